"""Mohr's circle on D (Ix, Ixy) and E (Iy, −Ixy). It cuts the axis at the principal moments."""

from collections.abc import Mapping

import numpy as np

from graphic.board.board import Board
from graphic.board.formula import Term, signed_sum
from graphic.board.geometry import Circle, Line, Point, Real, crossing, many, where
from graphic.board.record import Polyline
from plans.statics.polygons import lowered
from plans.statics.profile.shapes import Profile
from scales.wording import message

_SHORT = 30.0  # mm: a shorter OV would be read over 1% out
_SMALL = 15.0  # mm, the radius of a circle that is too small to take directions from


def _degrees(direction: Point) -> Real:
    angle = np.degrees(np.angle(direction))
    return many(angle) if angle.ndim else float(angle)


class Mohr:
    """The construction, made at once. The exact `profile` only decides what is large enough to be read."""

    def __init__(self, board: Board, moments: Mapping[str, Term], profile: Profile) -> None:
        self.board, self.moments, self.is_inclined = board, moments, bool(profile.inertia.xy)
        major, minor = (value / board.mu.value for value in profile.inertia.principal[:2])
        board.tell("section.draw_again")
        self._points()
        self.locus = self._circle()
        self.circle_step = board.tell("section.mohr_circle" if self.is_inclined else "section.mohr_level")
        self.principal_step = self._principal(minor < _SHORT)
        self.axes_step = self._axes((major - minor) / 2 < _SMALL)
        self.angle = board.quantities["alpha"].term.value

    def _points(self) -> None:
        board, laid = self.board, []
        board.put("O", 0j)
        across = [("X", "D", 1j, "xy"), ("Y", "E", -1j, "xy")] if self.is_inclined else []
        for start, end, way, axis in [("O", "X", 1 + 0j, "x"), ("O", "Y", 1 + 0j, "y"), *across]:
            moment = self.moments[axis]
            size = moment.size() if axis == "xy" else moment
            mm = board.length_for(start + end, size) if end != "E" else board.segments["XD"].mm
            sense = where(moment.value < 0, -1.0, 1.0)
            segment = board.lay_off(start, end, way * sense, mm, moment.symbol * (end != "E"), "listed")
            laid.append(message("statics.reading", segment=segment.symbol, mm=segment.value))
        for foot, end, *_ in across:
            board.draw(Polyline((board.points[foot], board.points[end]), "medium"))
        board.tell("section.mohr_points" if across else "section.mohr_axial", readings=laid)

    def _circle(self) -> Circle:
        board, points = self.board, self.board.points
        centre = board.put("K", (points["X"] + points["Y"]).real / 2 + 0j)
        locus = Circle(centre, abs(points.get("D", points["X"]) - centre))
        if self.is_inclined:
            board.draw(Polyline((points["D"], points["E"])))
        for name, branch in (("U", 1), ("V", -1)):
            board.put(name, crossing(locus, Line(0j, 1), branch))
        return locus

    def _principal(self, is_short: bool) -> int:
        """Imax·Imin = Ix·Iy − Ixy², which gives the minor moment where OV is too short to be read."""
        board, x, y, xy = self.board, *(self.moments[axis] for axis in ("x", "y", "xy"))
        major = board.value_of("I_max", lowered("I_max"), board.measure("O", "U", lowered("I_max"), "listed"))
        if is_short:
            product = signed_sum([(1, x * y), (-1, xy.squared())]) if self.is_inclined else x * y
            board.compute("I_min", lowered("I_min"), product / major, "mm4")
        else:
            board.value_of("I_min", lowered("I_min"), board.measure("O", "V", lowered("I_min"), "listed"))
        return board.tell("section.principal_short" if is_short else "section.principal")

    def _axes(self, is_small: bool) -> int:
        board, points = self.board, self.board.points
        x, y, xy = (self.moments[axis].value for axis in ("x", "y", "xy"))
        if not self.is_inclined:
            key, angle = "section.axes_known", where(y > x * (1 + 1e-9), 90.0, 0.0)
        elif is_small:
            key, angle = "section.axes_small", _degrees(x - y - 2j * xy) / 2
        else:
            pole = board.put("P", points["Y"].real + 1j * points["D"].imag)
            for name in "UV":
                board.draw(Polyline((pole, points[name]), "medium"))
            board.draw(Polyline((points["D"], pole, points["Y"]), "dashed"))
            # The longer of the two chords gives the better direction.
            along, square = points["U"] - pole, (points["V"] - pole) * 1j
            aimed = board.hand.aim(where(abs(along) > abs(square), along, square))
            key, angle = "section.axes", board.hand.graduation(90 - (90 - _degrees(aimed)) % 180)
        board.compute("alpha", "α", Term(angle), "angle")
        return board.tell(key)
