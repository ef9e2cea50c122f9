"""DXF in millimetres, with a layer for each pen. The only module that knows ezdxf.

A letter is a block of filled outlines, so it needs no font and keeps the place that it has on paper.
"""

import io
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from graphic.drawing.shapes import PENS, Ring, Stroke, Text
from graphic.paper.outlines import outlines
from graphic.paper.page import Page, Tone, tone_of

if TYPE_CHECKING:
    from ezdxf.document import Drawing
    from ezdxf.layouts.layout import Modelspace

APPLICATION = "KULMAN"  # of the extended data that names a measured segment
_LETTERING = "lettering"
_WEIGHTS = (5, 9, 13, 15, 18, 20, 25, 30, 35, 40, 50, 53, 60, 70, 80, 90, 100)  # that DXF has, in 0.01 mm
# Numbers of colours. The ink shows black or white, to suit the ground.
_INK, _GREY, _WHITE, _BY_BLOCK, _BY_LAYER = 7, 8, 255, 0, 256


def _pairs(points: Iterable[complex]) -> list[tuple[float, float]]:
    return [(round(float(point.real), 4), round(float(point.imag), 4)) for point in points]


def _layer(document: "Drawing", pen_name: str, tone: Tone) -> str:
    name = "-".join(filter(None, (tone.name, pen_name))).upper()
    if name not in document.layers:
        pen, linetype = PENS.get(pen_name, PENS["fine"]), "CONTINUOUS"
        if pen.dashes and (linetype := f"KULMAN_{pen_name.upper()}") not in document.linetypes:
            dashes = [-mm if k % 2 else mm for k, mm in enumerate(pen.dashes)]
            document.linetypes.add(linetype, [sum(pen.dashes), *dashes], description=pen_name)
        weight = min(_WEIGHTS, key=lambda weight: abs(weight - 100 * pen.width * tone.weight))
        layer = document.layers.add(name, color=_INK, linetype=linetype, lineweight=weight)
        if tone.grey:
            layer.color, layer.rgb = _GREY, (round(255 * tone.grey),) * 3
    return name


def _letter(document: "Drawing", character: str) -> str:
    name = f"LETTER_{ord(character):04X}"
    if name not in document.blocks:
        block = document.blocks.new(name)
        hatch = block.add_hatch(color=_BY_BLOCK)
        for contour in map(_pairs, outlines(character)):
            hatch.paths.add_polyline_path(contour, flags=0)
            block.add_lwpolyline(contour, close=True, dxfattribs={"color": _BY_BLOCK, "lineweight": 0})
    return name


def _text(document: "Drawing", text: Text, offset: complex, layer: str) -> None:
    for letter in text.lettering.letters:
        (at,) = _pairs([offset + text.at + letter.at])
        settings = {"layer": layer, "xscale": letter.height, "yscale": letter.height}
        settings["rotation"] = 90 * letter.turn.imag
        document.modelspace().add_blockref(_letter(document, letter.character), at, settings)


def _hatch(space: "Modelspace", corners: Sequence[tuple[float, ...]], white: bool, layer: str) -> None:
    hatch = space.add_hatch(color=_WHITE if white else _BY_LAYER, dxfattribs={"layer": layer})
    if white:
        hatch.rgb = (255, 255, 255)
    hatch.paths.add_polyline_path(corners)


def _ring(space: "Modelspace", ring: Ring, offset: complex, layer: str) -> None:
    centre = ring.centre + offset
    if ring.fill != "none":
        halves = [(x, y, 1) for x, y in _pairs([centre - ring.radius, centre + ring.radius])]
        _hatch(space, halves, ring.fill == "white", layer)
    space.add_circle(_pairs([centre])[0], ring.radius, {"layer": layer})


def _stroke(space: "Modelspace", stroke: Stroke, offset: complex, layer: str) -> None:
    points = _pairs(point + offset for point in stroke.points)
    if stroke.fill == "black" and len(points) == 3:
        space.add_solid(points, {"layer": layer})
    elif stroke.fill != "none":
        _hatch(space, points, stroke.fill == "white", layer)
    if len(points) == 2:
        line = space.add_line(points[0], points[1], {"layer": layer})
        if stroke.data and "segment" in stroke.data:
            line.set_xdata(APPLICATION, [(1000, stroke.data["segment"]), (1040, float(stroke.data["mm"]))])
    else:
        # Flag 128 runs the dashes on through the corners; a curve's chords are shorter than a dash.
        space.add_lwpolyline(points, close=stroke.closed, dxfattribs={"layer": layer, "flags": 128})


def to_dxf(page: Page) -> bytes:
    """A page as a DXF file for a CAD program, at true size in model space."""
    from ezdxf.filemanagement import new
    from ezdxf.units import MM

    document = new("R2010", units=MM)
    document.appids.add(APPLICATION)
    document.header["$LWDISPLAY"] = 1
    space = document.modelspace()
    space.reset_limits((0, 0), page.size)
    space.reset_extents((0, 0, 0), (*page.size, 0))
    document.set_modelspace_vport(1.05 * max(page.size), (page.size[0] / 2, page.size[1] / 2))
    for figure, offset in page.parts:
        for shape in sorted(figure.shapes, key=lambda shape: shape.step):
            if isinstance(shape, Stroke) and not PENS[shape.pen].width:
                continue
            layer = _layer(document, _LETTERING if isinstance(shape, Text) else shape.pen, tone_of(figure))
            if isinstance(shape, Text):
                _text(document, shape, offset, layer)
            elif isinstance(shape, Ring):
                _ring(space, shape, offset, layer)
            else:
                _stroke(space, shape, offset, layer)
    result = io.StringIO()
    document.write(result)
    return result.getvalue().encode()
