"""The kinematic scheme of a drive, with the symbols of GOST 2.770.

Shafts run to the right or downward, and each stage steps on in one of those directions, so no two parts
overlap. The wheels of a pair are in the proportion of its ratio, as far as they stay legible.
"""

from graphic.drawing import symbols
from graphic.drawing.lettering import write
from graphic.drawing.shapes import Figure
from plans.parts.drive.task import SHAPES, Output, Stage
from plans.parts.drive.working import DriveWorking
from scales.notation import number, symbol

_SMALLEST, _USUAL, _LARGEST = 2.5, 5.0, 18.0  # mm: the radii of wheels
_FACE = 2.0  # mm, half the width of a wheel
_OVERHUNG = ("coupling", "bevel")  # these sit on a shaft's end, outside its bearings


def _radii(ratio: float) -> tuple[float, float]:
    """Of the driving wheel and of the driven one."""
    small = max(_SMALLEST, min(_USUAL, _LARGEST / max(ratio, 1 / ratio)))
    large = min(small * max(ratio, 1 / ratio), _LARGEST * 1.15)
    return (small, large) if ratio >= 1 else (large, small)


class DriveScheme:
    """It is drawn from the motor on. `at` is the place reached on the shaft that runs `along`."""

    def __init__(self, working: DriveWorking, zoom: float) -> None:
        self.working, self.zoom = working, zoom
        self.figure, self._wheels = Figure(step=1), Figure(step=1)  # wheels are drawn over the shafts
        self.at, self.along = 0j, 1 + 0j
        stages, outputs = working.task.stages, {output.shaft: output for output in working.task.outputs}
        self._motor(SHAPES[stages[0].type])
        for stage, following in zip(stages, [*stages[1:], None]):
            self._stage(stage)
            exit_shape = SHAPES[following.type] if following else ""
            self._shaft(stage.number, SHAPES[stage.type], outputs.get(stage.number), exit_shape)
        self.figure.absorb(self._wheels)

    @property
    def across(self) -> complex:
        """The other of the two directions, to the right and downward."""
        return -1j if self.along == 1 else 1

    def _place(self, ahead: float, aside: float = 0) -> complex:
        return self.at + self.zoom * (ahead * self.along + aside * self.across)

    def _rectangle(self, half: float, radius: float, aside: float = 0, pen: str = "main") -> None:
        corners = ((-half, -radius), (half, -radius), (half, radius), (-half, radius))
        self._wheels.polygon([self._place(x, y + aside) for x, y in corners], pen, "white")

    def _wheel(self, radius: float, half: float = _FACE) -> None:
        """With the cross that says that it is fixed on its shaft."""
        self._rectangle(half, radius)
        for side in (-1, 1):
            self._wheels.line(self._place(-1, side), self._place(1, -side), pen="medium")

    def _label(self, text: str, at: complex, towards: complex, step: int = 1) -> None:
        self.figure.step = step
        self.figure.label(text, at, height=2.5 * min(max(self.zoom, 1), 1.4), towards=towards)
        self.figure.step = 1

    def _run(self, length: float) -> None:
        self.figure.line(self.at, self._place(length), pen="main")
        self.at = self._place(length)

    def _bearing(self, ahead: float = 0) -> None:
        for side in (-1, 1):
            start, end = self._place(ahead - 2, 1.3 * side), self._place(ahead + 2, 1.3 * side)
            hatched_right = ((end - start) * -1j * (side * self.across).conjugate()).real > 0
            symbols.hatching(
                self.figure, *((start, end) if hatched_right else (end, start)), 0.75 * self.zoom
            )

    def _number(self, shaft: int, ahead: float) -> None:
        """A shaft's number, in a circle on a short leader."""
        size = min(max(self.zoom, 1), 1.6)
        foot = self._place(ahead)
        centre = foot - self.across * (4.5 * self.zoom + 2.4 * size)
        self.figure.line(foot, centre, pen="fine")
        self.figure.ring(centre, 2.4 * size, "thin", "white")
        write(self.figure, str(shaft), centre - 1.25j * size, 2.5 * size, "centre")

    def _motor(self, exit_shape: str) -> None:
        centre = self._place(-7)
        self.figure.ring(centre, 7 * self.zoom, "main")
        write(self.figure, "M", centre - 2.5j * self.zoom, 5 * self.zoom, "centre")
        self._label(self.working.motor.name, centre - 7j * self.zoom, -1j, self.working.step_of("n_0"))
        self._number(0, 4)
        self._run(12 if exit_shape in _OVERHUNG else 15)

    def _shaft(self, number: int, entry: str, output: Output | None, exit_shape: str) -> None:
        """From the driven wheel to the next driving one, on two bearings."""
        if entry in _OVERHUNG:
            self._run(7)
            self._bearing()
        else:
            behind = 10 if entry == "worm" else 6
            self.figure.line(self._place(-behind - 3), self.at, pen="main")
            self._bearing(-behind)
            self._run(4 if entry == "worm" else 0.5)
        self._number(number, 6)
        self._run(6)
        if output:
            self._run(9)
            self._output(output)
            self._run(4)
        if exit_shape in _OVERHUNG or not exit_shape:
            self._run(6)
            self._bearing()
            self._run(7 if exit_shape else 3)
        else:
            self._run(13 if exit_shape == "worm" else 8)
            beyond = 23 if exit_shape == "worm" else 6
            self.figure.line(self.at, self._place(beyond + 3), pen="main")
            self._bearing(beyond)

    def _output(self, output: Output) -> None:
        """A drum, a sprocket, a pinion on its rack, or a plain disc."""
        if output.rack:
            self._rectangle(2.8, 13, pen="medium")
            for tooth in (*range(-12, -5, 2), *range(6, 13, 2)):
                self._wheels.line(self._place(-2.8, tooth), self._place(2.8, tooth))
        drum = "diameter" in output.values and not output.rack
        self._wheel(7 if drum else 4.5, 5 if drum else _FACE)
        reach = 13 if output.rack else 7 if drum else 4.5
        symbols.arrow(self.figure, self._place(0, -reach), self._place(0, -reach - 7), "medium")
        self._label(symbol("P", output.numeral), self._place(0, -reach - 7), -self.across)

    def _cone(self, radius: float, to_apex: float) -> None:
        """A bevel wheel whose base is at this place. Its apex is behind it if `to_apex` is negative."""
        share = min(0.5, 4 / abs(complex(radius, to_apex)))
        rim = ((0, radius), (share * to_apex, (1 - share) * radius))
        corners = [*rim, *((x, -y) for x, y in rim[::-1])]
        self._wheels.polygon([self._place(*corner) for corner in corners], "main", "white")

    def _stage(self, stage: Stage) -> None:
        """Draw it from the place reached, and go on to its driven wheel."""
        shape = SHAPES[stage.type]
        if shape == "coupling":
            for _ in range(2):
                self.figure.line(self._place(0, -3.5), self._place(0, 3.5), pen="main")
                self.at = self._place(1.2)
            self.at = self._place(-1.2)
            return
        driving, driven = _radii(self.working.ratio(stage))
        first = self._place(0, -driving), -self.across
        if shape == "bevel":
            self._cone(driving, driven)
            self.at, self.along = self._place(driven, driving), self.across
            self._cone(driven, -driving)
        elif shape == "worm":  # seen from above: the wheel lies over the worm, and their shafts cross
            self.at, self.along = self._place(8), self.across
            self._rectangle(4.5, 7, pen="medium")
            for turn in range(-6, 5, 2):
                self._wheels.line(self._place(-4.5, turn), self._place(4.5, turn + 2))
            driven = 11
            self._wheel(driven)
        else:
            self._wheel(driving)
            apart = driving + driven + (0 if shape == "gears" else 14)
            if shape != "gears":
                for edge, pen in ((0, "axis"),) if shape == "chain" else ((-1, "medium"), (1, "medium")):
                    self.figure.line(self._place(edge, driving), self._place(edge, apart - driven), pen=pen)
            self.at = self._place(0, apart)
            self._wheel(driven)
        self._name_wheels(stage, first, (self._place(0, driven), self.across))

    def _name_wheels(self, stage: Stage, *places: tuple[complex, complex]) -> None:
        """Each wheel's teeth, or else the stage's ratio at its driven wheel."""
        if teeth := self.working.teeth(stage):
            for index, (count, place) in enumerate(zip(teeth, places), self.working.wheels[stage.number]):
                self._label(f"{symbol('z', index)} = {count}", *place, self.working.step_of(f"z_{index}"))
        else:
            text = f"{symbol('u', stage.number)} = {number(self.working.ratio(stage))}"
            self._label(text, *places[1], self.working.step_of(f"u_{stage.number}"))
