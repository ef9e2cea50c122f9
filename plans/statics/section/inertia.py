"""The moments of inertia by parallel axes from measured distances, the moduli, and Mohr's circle."""

from collections.abc import Callable

import numpy as np

from graphic.board.board import Board
from graphic.board.formula import PI, Term, signed_sum
from graphic.board.geometry import Circle, Line, Point, crossing, many, where
from graphic.board.record import Polyline
from plans.base.kit import Kit, UndrawableError
from plans.statics.polygons import Turns, lowered, signed
from plans.statics.profile.shapes import NOISE, Part
from plans.statics.section.centroid import OUTSIDE, PLAN, Centroid, sides_of
from scales.notation import symbol
from scales.wording import message

_ZERO = 1e-7  # mm: what the ideal hand leaves of a zero


def _own(part: Part, number: int, axis: str, slip: str) -> Term:
    """A part's moment of inertia about its own central axis."""
    width, height = sides_of(part, number)
    if part.kind == "circle":
        return PI * width.power(4) / Term(64)
    if part.kind == "rectangle":
        about_x = (axis == "x") != (slip == "sides-swapped")
        return (width * height.power(3) if about_x else height * width.power(3)) / Term(12)
    return Term(part.inertia.x if axis == "x" else part.inertia.y)


class Inertia:
    """The construction that follows the centroid's. `mu` gives the scale `inertia` of Mohr's circle."""

    def __init__(self, centroid: Centroid, kit: Kit, mu: Callable[[str], float]) -> None:
        self.centroid, self.profile, self.hand, self.turns = centroid, centroid.profile, kit.hand, Turns()
        self.section, self.circle = (
            kit.board(PLAN, "length", mu("length")),
            kit.board(PLAN, "mm4", mu("inertia")),
        )
        self.turns.tell(self.section, "section.draw_again")
        self.section.put("C", centroid.at)
        offsets = self._distances()
        moments = self._moments(offsets)
        self._moduli(moments)
        self.turns = Turns()  # Mohr's circle is a drawing of its own
        self.turns.tell(self.circle, "section.draw_again")
        self._mohr(moments)

    @property
    def boards(self) -> dict[str, Board]:
        """By their addresses, in the order of the work."""
        return {"length-distances": self.section, "inertia": self.circle}

    def _distance(self, name: str, stands_for: str, start: Point, end: Point, axis: complex = 0) -> Term:
        """A segment read off the section, as a size in mm. Along an `axis` it has a sign."""
        end = where(abs(end - start) > _ZERO, end, start)
        reading = self.section.gauge(name, start, end, "listed", stands_for)
        term = signed(reading, ((end - start) / axis).real if axis else 1.0, lowered(name))
        return self.centroid.real_size("", stands_for, term, self.section)

    def _distances(self) -> list[dict[str, Term]]:
        """Of each part's centre from the two central axes."""
        at, offsets = self.centroid.at, []
        for number, centre in zip(self.centroid.numbers, self.centroid.centres):
            self.section.put(f"C{number}", centre)
            feet = {"x": (at.real + 1j * centre.imag, 1 + 0j), "y": (centre.real + 1j * at.imag, 1j)}
            offsets.append(
                {
                    axis: self._distance(f"l_{axis}{number}", symbol(f"Δ{axis}", number), foot, centre, way)
                    for axis, (foot, way) in feet.items()
                }
            )
        self.turns.tell(self.section, "section.distances")
        return offsets

    def _moments(self, offsets: list[dict[str, Term]]) -> dict[str, Term]:
        board, centroid = self.section, self.centroid
        parts = list(zip(centroid.numbers, self.profile.parts))
        own = {
            (axis, n): board.compute(
                f"I_{axis}{n}", symbol("I", f"{axis}{n}"), _own(part, n, axis, centroid.slip), "mm4"
            )
            for n, part in parts
            for axis in "xy"
        }
        for n, part in parts:
            if part.inertia.xy:
                own["xy", n] = board.compute("", symbol("I", f"xy{n}"), Term(part.inertia.xy), "mm4")
        self.turns.tell(board, "section.own")
        moments: dict[str, Term] = {}
        for axis in ("x", "y", "xy"):
            terms = []
            for (n, _), sign, area, off in zip(parts, centroid.signs, centroid.areas, offsets):
                terms += [(sign, own[axis, n])] if (axis, n) in own else []
                carried = (
                    area * off["x"] * off["y"] if axis == "xy" else area * off["yx"[axis == "y"]].squared()
                )
                if centroid.slip != "parallel-axis-forgotten" and np.any(carried.value):
                    terms.append((sign, carried))
            total = signed_sum(terms)
            if axis == "xy" and np.all(abs(total.value) < NOISE * (moments["x"].value + moments["y"].value)):
                total = Term(0.0, "", total.operation, total.parts, total.signs)
            moments[axis] = board.compute(f"I_{axis}", symbol("I", axis), total, "mm4")
        polar = signed_sum([(1, moments["x"]), (1, moments["y"])])
        moments["p"] = board.compute("I_p", symbol("I", "p"), polar, "mm4")
        self.turns.tell(board, "section.parallel_axes")
        return moments

    def _moduli(self, moments: dict[str, Term]) -> None:
        centroid, box, at = self.centroid, self.profile.box, self.centroid.at
        high, wide, far = map(centroid.laid, self.profile.farthest())
        corner = centroid.on_paper(complex(box.left, box.top)) + OUTSIDE * (-1 + 1j)
        reaches = {
            "x": self._distance(
                "h_y", symbol("y", "max"), corner.real + 1j * at.imag, corner.real + 1j * high.imag
            ),
            "y": self._distance(
                "h_x", symbol("x", "max"), at.real + 1j * corner.imag, wide.real + 1j * corner.imag
            ),
            "p": self._distance("h_p", symbol("ρ", "max"), at, far),
        }
        self.outermost = {"h_y": high, "h_x": wide}
        for axis, reach in reaches.items():
            if not np.any(reach.value):
                raise UndrawableError
            self.section.compute(f"W_{axis}", symbol("W", axis), moments[axis] / reach, "mm3")
        self.turns.tell(self.section, "section.moduli")

    def _mohr(self, moments: dict[str, Term]) -> None:
        """D is (Ix, Ixy) and E is (Iy, −Ixy). The circle on DE cuts the axis at the principal moments."""
        board, laid = self.circle, []
        board.put("O", 0j)
        for start, end, way, axis in (
            ("O", "X", 1, "x"),
            ("O", "Y", 1, "y"),
            ("X", "D", 1j, "xy"),
            ("Y", "E", -1j, "xy"),
        ):
            moment = moments[axis]
            size = moment.size() if axis == "xy" else moment
            mm = board.length_for(start + end, size) if end != "E" else board.segments["XD"].mm
            way = way * where(moment.value < 0, -1.0, 1.0)
            segment = board.lay_off(start, end, way, mm, moment.symbol if end != "E" else "", "listed")
            laid.append(message("statics.reading", segment=segment.symbol, mm=segment.value))
        for foot, end in ("XD", "YE"):
            board.draw(Polyline((board.points[foot], board.points[end]), "medium"))
        self.turns.tell(board, "section.mohr_points", readings=laid)
        centre = board.put("K", (board.points["X"] + board.points["Y"]).real / 2 + 0j)
        radius = board.points["D"] - centre
        self.locus = Circle(centre, abs(radius))
        board.draw(Polyline((board.points["D"], board.points["E"])))
        for name, branch in (("U", 1), ("V", -1)):
            board.put(name, crossing(self.locus, Line(0j, 1), branch))
        self.circle_step = self.turns.tell(board, "section.mohr_circle")
        for name, key in (("U", "I_max"), ("V", "I_min")):
            board.value_of(key, lowered(key), board.measure("O", name, lowered(key), "listed"))
        self.principal_step = self.turns.tell(board, "section.principal")
        pole = board.put("P", board.points["Y"].real + 1j * board.points["D"].imag)
        for name in "UV":
            board.draw(Polyline((pole, board.points[name]), "medium"))
        board.draw(Polyline((board.points["D"], pole, board.points["Y"]), "dashed"))
        # The angle at U between the axis and UP is half the angle at the centre.
        aimed = self.hand.aim(radius.real - 1j * where(abs(radius.imag) > _ZERO, radius.imag, -0.0))
        degrees = np.degrees(np.arctan2(aimed.imag + 0.0, aimed.real)) / 2
        angle = where(
            abs(radius) > _ZERO, self.hand.graduation(many(degrees) if degrees.ndim else float(degrees)), 0.0
        )
        self.angle = board.compute("alpha", "α", Term(angle), "angle")
        self.axes_step = self.turns.tell(board, "section.axes")
