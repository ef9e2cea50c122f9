"""The sketch of a welded joint. Sizes come in metres, and shapes are in mm on paper."""

import cmath
import math
from collections.abc import Mapping

from graphic.board.geometry import unit
from graphic.drawing import symbols
from graphic.drawing.shapes import Box, Figure
from plans.base.calculation.dimensions import dimension
from plans.base.calculation.working import Working
from plans.parts.weld.task import WeldTask
from plans.parts.weld.working import LETTERS
from scales.notation import number
from scales.paper import Size

_STRIP = 0.75  # of its width: how much of a strip is shown beyond the welds
_GUSSET = 0.3  # of the strip's width: how far the gusset is shown round the welds
_RIPPLE = 1.5  # mm between the strokes of a weld's face


def extent(joint: str, sizes: Mapping[str, float]) -> Size:
    """The width and the height of the parts that are shown."""
    width = sizes["width"]
    if joint == "butt":
        return 2 * _STRIP * width, width + sizes["thickness"]
    return sizes["length"] + (_GUSSET + _STRIP) * width, (1 + 2 * _GUSSET) * width + 2 * sizes["leg"]


def _break(figure: Figure, x: float, low: float, high: float) -> None:
    """The wavy line where a part is broken off."""
    wave = min(1.0, (high - low) / 12)
    figure.line(
        *(complex(x + wave * math.sin(k * math.pi / 8), low + (high - low) * k / 24) for k in range(25))
    )


def _strip(figure: Figure, box: Box, broken: tuple[float, ...]) -> None:
    """Its two edges, and the ends that are broken off."""
    for y in (box.bottom, box.top):
        figure.line(complex(box.left, y), complex(box.right, y), pen="main")
    for x in broken:
        _break(figure, x, box.bottom, box.top)


def _weld(figure: Figure, box: Box, upright: bool) -> None:
    """The face of a weld, with strokes across it."""
    figure.polygon(box.corners, "medium")
    corner, (width, height) = complex(box.left, box.bottom), box.size
    along, across = (1j * height, width + 0j) if upright else (width + 0j, 1j * height)
    count = max(2, round(abs(along) / _RIPPLE))
    for k in range(1, count):
        figure.line(corner + along * k / count, corner + along * k / count + across, pen="fine")


class WeldSketch:
    """A joint with its sizes and its load. A size that is found appears at the step that finds it."""

    def __init__(self, task: WeldTask, working: Working, sizes: Mapping[str, float], mu: float) -> None:
        self.task, self.working, self.sizes = task, working, sizes
        self.mm = {key: size / mu for key, size in sizes.items()}
        self.figure = Figure(step=1)
        if task.joint == "butt":
            self._butt()
        else:
            self._lap()

    def _dimension(self, key: str, start: complex, end: complex, offset: complex) -> None:
        self.figure.step = self.working.step_of(key)
        dimension(self.figure, start, end, offset, f"{LETTERS[key]} = {number(1000 * self.sizes[key])}")
        self.figure.step = 1

    def _load(self, x: float, side: int) -> None:
        """At the end of a strip, on its right (+1) or its left."""
        letter = LETTERS[self.task.load]
        if self.task.load == "force":
            symbols.arrow(self.figure, x + 0j, x + 16 * side + 0j)
            self.figure.label(letter, x + 13 * side + 0j, height=3.5, towards=1j)
        else:
            centre = x - 8 * side + 0j
            arc = [centre + side * cmath.rect(16, side * math.radians(angle)) for angle in range(-45, 36, 5)]
            self.figure.line(*arc, pen="main")
            tip = centre + side * cmath.rect(16, side * math.radians(47))
            symbols.arrowhead(self.figure, tip, unit(tip - arc[-1]), "main")
            self.figure.label(letter, arc[12], height=3.5, towards=side)

    def _butt(self) -> None:
        figure, half, thickness = self.figure, self.mm["width"] / 2, self.mm["thickness"]
        end, seam = 2 * _STRIP * half, min(max(0.6 * thickness, 1.0), half / 4)
        _strip(figure, Box(-end, -half, end, half), (-end, end))
        _weld(figure, Box(-seam, -half, seam, half), upright=True)
        figure.line(-end - 3 + 0j, end + 3 + 0j, pen="axis")
        edge = Box(-end, -half - 12 - thickness, end, -half - 12)  # the view from above
        _strip(figure, edge, (-end, end))
        groove = (
            complex(-seam, edge.top),
            1j * (edge.top + seam / 4),
            complex(seam, edge.top),
            1j * edge.bottom,
        )
        figure.polygon(groove, "thin", "black")
        self._dimension("width", complex(-end / 2, -half), complex(-end / 2, half), 0)
        self._dimension("thickness", complex(end, edge.bottom), complex(end, edge.top), 7)
        for side in (-1, 1):
            self._load(side * end, side)

    def _lap(self) -> None:
        figure, half = self.figure, self.mm["width"] / 2
        leg, length, margin = self.mm["leg"], self.mm["length"], 2 * _GUSSET * half
        end, top = length + 2 * _STRIP * half, half + leg + margin
        _strip(figure, Box(-margin, -top, length, top), (-margin,))
        _strip(figure, Box(0, -half, end, half), (end,))
        figure.line(-1j * half, 1j * half, pen="main")
        figure.line(complex(length, -half), complex(length, half), pen="dashed")
        for side in (-1, 1):
            figure.line(complex(length, side * half), complex(length, side * top), pen="main")
            low, high = sorted((side * half, side * (half + leg)))
            _weld(figure, Box(0, low, length, high), upright=False)
        figure.line(-3 + 0j, end + 3 + 0j, pen="axis")
        self._dimension("length", 1j * (half + leg), complex(length, half + leg), 1j * (margin + 7))
        self._dimension("leg", complex(length, half), complex(length, half + leg), 7)
        across = length + (end - length) * 0.3
        self._dimension("width", complex(across, -half), complex(across, half), 0)
        if "thickness" in self.sizes:
            text = f"{LETTERS['thickness']} = {number(1000 * self.sizes['thickness'])}"
            figure.label(text, complex((length + end) / 2, -half), height=3, towards=-1j)
        self._load(end, 1)
