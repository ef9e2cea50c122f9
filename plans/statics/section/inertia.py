"""The moments of inertia by parallel axes from measured distances, and the moduli."""

from collections import Counter
from collections.abc import Callable

import numpy as np

from graphic.board.board import Board
from graphic.board.formula import Term, signed_sum
from graphic.board.geometry import Point, where
from plans.base.kit import Kit, UndrawableError
from plans.statics.polygons import Turns, lowered, signed
from plans.statics.profile.formulas import own_inertia
from plans.statics.section.centroid import OUTSIDE, PLAN, Centroid
from plans.statics.section.mohr import Mohr
from scales.notation import symbol

_ZERO = 1e-7  # mm: what the ideal hand leaves of a zero
_LANE = {"x": 7.0, "y": 13.0}  # mm between two dimension lines along this axis
_WAYS = {"x": 1 + 0j, "y": 1j}


class Inertia:
    """The construction that follows the centroid's. `mu` gives the scale `inertia` of Mohr's circle."""

    def __init__(self, centroid: Centroid, kit: Kit, mu: Callable[[str], float]) -> None:
        self.centroid, self.profile, self.hand, self.turns = centroid, centroid.profile, kit.hand, Turns()
        self.section = kit.board(PLAN, "length", mu("length"))
        self.measured_to: dict[str, Point] = {}  # by the name of a dimension that stands outside the section
        self._lanes: Counter[tuple[str, bool]] = Counter()  # those taken, along an axis on each side of C
        self.turns.tell(self.section, "section.draw_again")
        self.section.put("C", centroid.at)
        moments = self._moments(self._distances())
        self._moduli(moments)
        self.mohr = Mohr(kit.board(PLAN, "mm4", mu("inertia")), moments, self.profile)

    @property
    def boards(self) -> dict[str, Board]:
        """By their addresses, in the order of the work."""
        return {"length-distances": self.section, "inertia": self.mohr.board}

    def _distance(self, name: str, stands_for: str, start: Point, end: Point, axis: complex = 0) -> Term:
        """A segment read off the section, as a size in mm. Along an `axis` it has a sign."""
        end = where(abs(end - start) > _ZERO, end, start)
        reading = self.section.gauge(name, start, end, "listed", stands_for)
        term = signed(reading, ((end - start) / axis).real if axis else 1.0, lowered(name))
        return self.centroid.real_size("", stands_for, term, self.section)

    def _offset(self, point: complex, axis: str) -> float:
        """A point's exact distance from C along an axis. It only lays the figure out."""
        return ((point - self.profile.centroid) / _WAYS[axis]).real

    def _dimension(self, name: str, stands_for: str, point: complex, at: Point, axis: str) -> Term:
        """From a central axis to a point that is drawn `at`; on either side of the section in turn."""
        way, side = _WAYS[axis], (axis, self._offset(point, axis) > 0)
        depth, far = divmod(self._lanes[side], 2)
        self._lanes[side] += 1
        across = [(self.centroid.on_paper(corner) / way).imag for corner in self.profile.box.corners]
        away = OUTSIDE + depth * _LANE[axis]
        lane = 1j * (max(across) + away if far else min(across) - away)
        start, end = (((own / way).real + lane) * way for own in (self.centroid.at, at))
        self.measured_to[name] = at
        return self._distance(name, stands_for, start, end, way if name[0] == "l" else 0)

    def _distances(self) -> dict[tuple[str, int], Term]:
        """Of the parts' centroids from the central axes, by axis and number. Those of zero are left out."""
        centroid, offsets = self.centroid, {}
        parts = list(zip(centroid.numbers, self.profile.parts, centroid.centres))
        for number, _, centre in parts:
            self.section.put(f"C{number}", centre)
        for axis in "xy":
            for _, k in sorted(
                (abs(self._offset(part.centre, axis)), k) for k, (_, part, _) in enumerate(parts)
            ):
                number, part, centre = parts[k]
                if abs(self._offset(part.centre, axis)) > 1e-9 * self.profile.size:
                    name, stands_for = f"l_{axis}{number}", symbol(f"Δ{axis}", number)
                    offsets[axis, number] = self._dimension(name, stands_for, part.centre, centre, axis)
        self.turns.tell(self.section, "section.distances" if offsets else "section.centred")
        return offsets

    def _own(self) -> dict[tuple[str, int], Term]:
        """Each part's moments about its own central axes, by axis and number."""
        own, swapped = {}, {"x": "y", "y": "x"} if self.centroid.slip == "sides-swapped" else {}
        for n, part in zip(self.centroid.numbers, self.profile.parts):
            for axis in ("x", "y", "xy") if part.inertia.xy and self.profile.inertia.xy else "xy":
                term = own_inertia(part, n, swapped.get(axis, axis) if part.kind == "rectangle" else axis)
                own[axis, n] = self.section.compute(f"I_{axis}{n}", symbol("I", f"{axis}{n}"), term, "mm4")
        self.turns.tell(self.section, "section.own")
        return own

    def _moments(self, offsets: dict[tuple[str, int], Term]) -> dict[str, Term]:
        board, centroid, own, moments = self.section, self.centroid, self._own(), {}
        carried = {} if centroid.slip == "parallel-axis-forgotten" else offsets
        for axis in ("x", "y", "xy") if self.profile.inertia.xy else "xy":
            terms = []
            for n, sign, area in zip(centroid.numbers, centroid.signs, centroid.areas):
                terms += [(sign, own[axis, n])] if (axis, n) in own else []
                first, second = (carried.get((other, n)) for other in {"x": "yy", "y": "xx"}.get(axis, axis))
                if first and second:
                    terms.append((sign, area * first * second if axis == "xy" else area * first.squared()))
            moments[axis] = board.compute(f"I_{axis}", symbol("I", axis), signed_sum(terms), "mm4")
        polar = signed_sum([(1, moments["x"]), (1, moments["y"])])
        moments["p"] = board.compute("I_p", symbol("I", "p"), polar, "mm4")
        self.turns.tell(board, "section.parallel_axes" if offsets else "section.added_up")
        if "xy" not in moments:  # by symmetry, as a rule; measured distances would leave a false remainder
            moments["xy"] = board.compute("I_xy", symbol("I", "xy"), Term(0.0), "mm4")
            self.turns.tell(board, "section.no_product")
        return moments

    def _moduli(self, moments: dict[str, Term]) -> None:
        laid, (high, wide, far) = self.centroid.laid, self.profile.farthest
        reaches = {
            "x": self._dimension("h_y", symbol("y", "max"), high, laid(high), "y"),
            "y": self._dimension("h_x", symbol("x", "max"), wide, laid(wide), "x"),
            "p": self._distance("h_p", symbol("ρ", "max"), self.centroid.at, laid(far)),
        }
        for axis, reach in reaches.items():
            if not np.any(reach.value):
                raise UndrawableError
            self.section.compute(f"W_{axis}", symbol("W", axis), moments[axis] / reach, "mm3")
        self.turns.tell(self.section, "section.moduli")
