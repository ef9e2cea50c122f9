"""The sketch of a threaded joint, in section. The parts have the usual proportions to the thread."""

from graphic.board.geometry import heading
from graphic.drawing import symbols
from graphic.drawing.shapes import Box, Figure, arc_points
from plans.base.calculation.dimensions import dimension
from plans.parts.bolt.working import MINOR, TIGHTENING_FORCE, BoltWorking
from plans.parts.sketch import cut
from scales.notation import number

# In nominal diameters; heights are from the face under the nut.
EXTENT = (4.4, 5.0)
_PLATE, _HOLE = 2.2, 0.56  # half widths
_NUT, _HEAD, _TIP, _THREADED = 0.8, 0.7, 1.2, -0.5
_JOINT, _UNDER = -1.0, -2.2


class BoltSketch:
    """A bolt with its nut up. What depends on a thread that is found appears at the step that finds it."""

    def __init__(self, working: BoltWorking, mu: float) -> None:
        self.working, self.figure = working, Figure(step=1)
        self.d = working.thread.diameter / 1000 / mu  # on paper
        self._nut_and_tip()
        if working.task.case == "loose":
            self._shackle()
        else:
            self._plates()

    def _at(self, x: float, y: float) -> complex:
        return complex(x, y) * self.d

    def _box(self, half: float, low: float, high: float) -> Box:
        return Box(-half * self.d, low * self.d, half * self.d, high * self.d)

    def _pair(self, x: float, low: float, high: float, pen: str) -> None:
        """An upright line on either side of the axis."""
        for side in (-x, x):
            self.figure.line(self._at(side, low), self._at(side, high), pen=pen)

    def _hexagon(self, low: float, high: float) -> None:
        self.figure.polygon(self._box(0.95, low, high).corners, "main")
        self._pair(0.475, low, high, "main")

    def _plate(self, half: float, low: float, high: float, slope: int) -> None:
        for left, right in ((-half, -_HOLE), (_HOLE, half)):
            cut(self.figure, Box(left * self.d, low * self.d, right * self.d, high * self.d), slope)

    def _force(self, start: complex, end: complex, letter: str) -> None:
        symbols.arrow(self.figure, start, end)
        self.figure.label(letter, start, end, height=3.5, towards=1j if (end - start).real else 1)

    def _nut_and_tip(self) -> None:
        figure, thread = self.figure, self.working.thread
        root, chamfered = thread.minor / thread.diameter / 2, _TIP - 0.5 + thread.minor / thread.diameter / 2
        self._hexagon(0, _NUT)
        side = ((0.5, _NUT), (0.5, chamfered), (root, _TIP))
        figure.line(*(self._at(*p) for p in side), *(self._at(-x, y) for x, y in side[::-1]), pen="main")
        self._pair(root, _NUT, _TIP, "thin")
        self._pair(root, _THREADED, 0, "thin")
        for y in (chamfered, _THREADED):
            figure.line(self._at(-0.5, y), self._at(0.5, y), pen="medium")
        figure.step = self.working.step_of("d")
        rise = (_TIP - chamfered) * self.d + 16
        dimension(figure, self._at(-0.5, chamfered), self._at(0.5, chamfered), 1j * rise, str(thread))
        figure.step, text = self.working.step_of("d_1"), f"{MINOR} = {number(thread.minor)}"
        dimension(figure, self._at(-root, _TIP), self._at(root, _TIP), 7j, text)
        figure.step = 1

    def _shackle(self) -> None:
        """The nut rests on a thrust bearing, and the load hangs in the eye."""
        figure, centre = self.figure, self._at(0, -2.75)
        for low, high in ((-0.14, 0), (-0.5, -0.36)):
            self._plate(1.15, low, high, -1)
        for x in (-0.86, 0.86):
            figure.ring(self._at(x, -0.25), 0.16 * self.d, "medium", "white")
        self._plate(_PLATE, -1.4, -0.5, 1)
        self._pair(0.5, -2.75 + 0.866, 0, "main")
        figure.line(*arc_points(centre, self.d, 2.0944, 5.236), pen="main")
        figure.ring(centre, 0.5 * self.d, "main")
        figure.line(self._at(0, _TIP) + 3j, self._at(0, -3.25), pen="axis")
        figure.line(centre - self.d - 3, centre + self.d + 3, pen="axis")
        symbols.arrow(figure, self._at(0, -3.25), self._at(0, -3.75) - 14j)
        figure.label("F", self._at(0, -3.75) - 10j, height=3.5, towards=1)

    def _plates(self) -> None:
        figure, task = self.figure, self.working.task
        self._plate(_PLATE, _JOINT, 0, 1)
        self._plate(_PLATE, _UNDER, _JOINT, -1)
        self._pair(0.5, _UNDER, 0, "main")
        self._hexagon(_UNDER - _HEAD, _UNDER)
        figure.line(self._at(0, _TIP) + 3j, self._at(0, _UNDER - _HEAD) - 3j, pen="axis")
        for side in (-1, 1):
            edge = self._at(side * _PLATE, _JOINT / 2)
            if task.angle:
                self._stay(edge, side, task.angle)
        if task.case == "tightened":  # the nut and the head press the plates together
            self._force(self._at(1.5, 0) + 16j, self._at(1.5, 0), TIGHTENING_FORCE)
            self._force(self._at(1.5, _UNDER) - 16j, self._at(1.5, _UNDER), TIGHTENING_FORCE)
        elif not task.angle:
            for side in (-1, 1):
                self._force(self._at(1.6 * side, 0), self._at(1.6 * side, 0) + 16j, "F/2")

    def _stay(self, at: complex, side: int, angle: float) -> None:
        along = heading(angle if side > 0 else 180 - angle)
        self._force(at, at + 24 * along, "F")
        self.figure.line(at, at + 18 * side, pen="fine")
        arc = [at + 14 * heading(angle * k / 12 if side > 0 else 180 - angle * k / 12) for k in range(13)]
        self.figure.line(*arc, pen="fine")
        self.figure.label(f"{number(angle)}°", arc[6], height=3, towards=side)
        symbols.hinge(self.figure, at)
