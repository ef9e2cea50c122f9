"""SVG at true size: one user unit is one millimetre. The only module that knows svgwrite."""

from functools import lru_cache
from itertools import groupby
from xml.etree.ElementTree import Element, SubElement, tostring

from graphic.drawing.lettering import glyph
from graphic.drawing.shapes import PENS, Ring, Shape, Stroke, Text
from graphic.paper.page import Page, tone_of
from scales.notation import decimals, plain

_LABEL = {"class": "label", "role": "img", "stroke": "none", "fill": "currentColor"}
_FILLS = {"white": "#fff", "black": "currentColor"}


@lru_cache(maxsize=8192)
def _outline(character: str, size: complex) -> tuple[complex, str]:
    """A letter's first point, and the rest of it in relative commands that serve at any place.

    `size` is its height times its turn.
    """
    contours = [
        [[(round((p * size).real * 100), -round((p * size).imag * 100)) for p in piece] for piece in contour]
        for contour in glyph(character).contours
    ]  # in whole hundredths of a mm, so that no error gathers
    first = x, y = contours[0][0][0]
    commands = []
    for contour in contours:
        for k, piece in enumerate(contour):
            moves = " ".join([f"{(to_x - x) / 100:g} {(to_y - y) / 100:g}" for to_x, to_y in piece])
            commands.append(("m" if k == 0 else "l" if len(piece) == 1 else "q") + moves)
            x, y = piece[-1]
        commands.append("z")
        x, y = contour[0][0]
    return complex(*first) / 100, "".join(commands[1:])


def _run_of(shape: Shape) -> object:
    """Plain lines that follow one another with one pen make one element."""
    if isinstance(shape, Stroke) and shape.fill == "none" and not shape.data and shape.pen != "leader":
        return shape.step, shape.pen
    return object()


def _path(stroke: Stroke, origin: complex) -> str:
    x, y = origin.real, origin.imag
    return "M" + "L".join([f"{x + p.real:.3f} {y - p.imag:.3f}" for p in stroke.points]) + "Z" * stroke.closed


def _add(group: Element, shape: Shape, more: list[Shape], origin: complex, weight: float) -> None:
    """`origin` is where the shape's own origin lies in the SVG, whose y runs down."""
    if isinstance(shape, Text):
        start, letters = origin + shape.at.conjugate(), []
        for letter in shape.lettering.letters:
            first, rest = _outline(letter.character, letter.height * letter.turn)
            at = start + letter.at.conjugate() + first
            letters.append(f"M{at.real:.2f} {at.imag:.2f}{rest}")
        label = SubElement(group, "g", {**_LABEL, "aria-label": shape.lettering.text})
        if shape.of:
            label.set("data-of", shape.of)
        SubElement(label, "path", d="".join(letters))
        return
    if isinstance(shape, Ring):
        at = origin + shape.centre.conjugate()
        element = SubElement(
            group, "circle", cx=f"{at.real:.3f}", cy=f"{at.imag:.3f}", r=f"{shape.radius:.3f}"
        )
    else:
        if len(shape.points) == 2 and not more:
            a, b = (origin + point.conjugate() for point in shape.points)
            element = SubElement(
                group, "line", x1=f"{a.real:.3f}", y1=f"{a.imag:.3f}", x2=f"{b.real:.3f}", y2=f"{b.imag:.3f}"
            )
        else:
            element = SubElement(
                group,
                "path",
                d="".join([_path(stroke, origin) for stroke in (shape, *more) if isinstance(stroke, Stroke)]),
            )
        for key, value in (shape.data or {}).items():
            element.set(f"data-{key}", value)
    if shape.pen == "leader":
        element.set("class", "leader")
    pen = PENS[shape.pen]
    element.set("stroke-width", f"{pen.width * weight:.3g}")
    if pen.dashes:
        element.set("stroke-dasharray", " ".join(map(str, pen.dashes)))
    if shape.fill != "none":
        element.set("fill", _FILLS[shape.fill])


def to_svg(page: Page) -> str:
    """A page as the text of an SVG file.

    svgwrite makes the document and its groups; for speed, the thousands of shapes go straight into its tree.
    """
    import svgwrite

    width, height = (decimals(side) for side in page.size)
    drawing = svgwrite.Drawing(
        size=(f"{width}mm", f"{height}mm"), viewBox=f"0 0 {width} {height}", debug=False
    )
    drawing.set_desc(title=plain(page.title))
    drawing.add(drawing.rect((0, 0), (width, height), fill="#fff"))
    root = drawing.get_xml()
    for figure, offset in page.parts:
        tone, origin = tone_of(figure), complex(offset.real, page.size[1] - offset.imag)
        colour = "#" + f"{round(255 * tone.grey):02x}" * 3 if tone.grey else "#000"
        stroke = "currentColor" if tone.weight else "none"
        groups = {0: drawing.g(fill="none", stroke=stroke, color=colour, stroke_linejoin="round").get_xml()}
        if figure.name:
            groups[0].set("data-drawing", figure.name)
        root.append(groups[0])
        for _, run in groupby(sorted(figure.shapes, key=lambda shape: shape.step), _run_of):
            shape, *more = run
            if shape.step not in groups:
                groups[shape.step] = drawing.g(data_step=shape.step).get_xml()
                groups[0].append(groups[shape.step])
            _add(groups[shape.step], shape, more, origin, tone.weight)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{tostring(root, encoding="unicode")}\n'
