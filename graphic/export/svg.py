"""SVG at true size: one user unit is one millimetre. The only module that knows svgwrite."""

from functools import lru_cache
from typing import Any

from graphic.drawing.lettering import glyph
from graphic.drawing.shapes import PENS, Ring, Shape, Text
from graphic.paper.page import Page, tone_of
from scales.notation import decimals, plain

_FILLS = {"white": "#fff", "black": "currentColor"}


@lru_cache(maxsize=8192)
def _outline(character: str, height: float) -> tuple[complex, str]:
    """A letter's first point, and the rest of it in relative commands that serve at any place."""

    def rounded(point: complex) -> complex:
        return complex(round(point.real * height, 2), -round(point.imag * height, 2))

    contours = glyph(character).contours
    first = pen = rounded(contours[0][0][0])
    commands = []
    for contour in contours:
        for k, piece in enumerate(contour):
            points = [rounded(point) for point in piece]
            moves = " ".join(f"{decimals((p - pen).real)} {decimals((p - pen).imag)}" for p in points)
            commands.append(("m" if k == 0 else "l" if len(piece) == 1 else "q") + moves)
            pen = points[-1]
        commands.append("z")
        pen = rounded(contour[0][0])
    return first, "".join(commands[1:])


def _element(drawing: Any, shape: Shape, origin: complex, weight: float) -> Any:
    """`origin` is where the shape's own origin lies in the SVG, whose y runs down."""
    if isinstance(shape, Text):
        start, letters = origin + shape.at.conjugate(), []
        for letter in shape.lettering.letters:
            first, rest = _outline(letter.character, letter.height)
            at = start + letter.at.conjugate() + first
            letters.append(f"M{at.real:.2f} {at.imag:.2f}{rest}")
        label = drawing.g(class_="label", role="img", stroke="none", fill="currentColor")
        label["aria-label"] = shape.lettering.text
        label.add(drawing.path(d="".join(letters)))
        return label
    if isinstance(shape, Ring):
        at = origin + shape.centre.conjugate()
        element = drawing.circle((f"{at.real:.3f}", f"{at.imag:.3f}"), f"{shape.radius:.3f}")
    else:
        points = [(f"{origin.real + p.real:.3f}", f"{origin.imag - p.imag:.3f}") for p in shape.points]
        if len(points) == 2:
            element = drawing.line(*points)
        else:
            element = drawing.path(d="M" + "L".join(map(" ".join, points)) + ("Z" if shape.closed else ""))
        for key, value in (shape.data or {}).items():
            element[f"data-{key}"] = value
    pen = PENS[shape.pen]
    element["stroke-width"] = round(pen.width * weight, 3)
    if pen.dashes:
        element["stroke-dasharray"] = " ".join(map(str, pen.dashes))
    if shape.fill != "none":
        element["fill"] = _FILLS[shape.fill]
    return element


def to_svg(page: Page) -> str:
    import svgwrite

    width, height = (decimals(side) for side in page.size)
    drawing = svgwrite.Drawing(
        size=(f"{width}mm", f"{height}mm"), viewBox=f"0 0 {width} {height}", debug=False
    )
    drawing.set_desc(title=plain(page.title))
    drawing.add(drawing.rect((0, 0), (width, height), fill="#fff"))
    for figure, offset in page.parts:
        tone, origin = tone_of(figure), complex(offset.real, page.size[1] - offset.imag)
        colour = "#" + f"{round(255 * tone.grey):02x}" * 3 if tone.grey else "#000"
        stroke = "currentColor" if tone.weight else "none"
        part = drawing.add(drawing.g(fill="none", stroke=stroke, color=colour, stroke_linejoin="round"))
        groups = {0: part}
        for shape in sorted(figure.shapes, key=lambda shape: shape.step):
            if shape.step not in groups:
                groups[shape.step] = part.add(drawing.g(data_step=shape.step))
            groups[shape.step].add(_element(drawing, shape, origin, tone.weight))
    return '<?xml version="1.0" encoding="utf-8"?>\n' + str(drawing.tostring()) + "\n"
