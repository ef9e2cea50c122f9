"""The centroid: the parts' areas are parallel forces, and each funicular polygon finds their resultant.

The second polygon is for the same forces turned through a right angle, so its sides are square to the rays.
"""

from collections.abc import Callable
from itertools import accumulate

import numpy as np

from graphic.board.board import Board
from graphic.board.formula import Term, signed_sum
from graphic.board.geometry import Line, Point, crossing
from graphic.board.record import Dot, Polyline
from plans.base.kit import Kit, UndrawableError
from plans.statics.polygons import MOST_NUMBERED, POLE, Turns, letters, lowered, signed
from plans.statics.profile.formulas import area_of
from plans.statics.profile.shapes import MM, Profile
from scales.notation import indexed, symbol
from scales.wording import message

PLAN = "section"
OUTSIDE = 9.0  # mm from the section to a dimension line beside it
_POLE_SHARE = 0.7  # of the load line's length: the outer rays then meet at a good angle
_OVERSHOOT = 4.0  # mm
_NUMBERED = 2.0  # mm: a shorter side bears no number


def own_origin(profile: Profile) -> complex:
    """The task's origin, unless it is far from the section; then the lower left corner of its box."""
    box = profile.box
    near = box.grown(0.25 * profile.size)
    return (
        0j if near.left <= 0 <= near.right and near.bottom <= 0 <= near.top else complex(box.left, box.bottom)
    )


def load_line_length(profile: Profile) -> float:
    """In mm² of area, with the parts taken from left to right."""
    ends = [0.0, *accumulate(p.sign * p.area for p in sorted(profile.parts, key=lambda p: p.centre.real))]
    return max(ends) - min(ends)


class Centroid:
    """The construction, made at once. `mu` gives the scales by their keys; `slip` is a mistake's code."""

    def __init__(self, profile: Profile, kit: Kit, mu: Callable[[str], float], slip: str) -> None:
        self.profile, self.slip, self.hand, self.turns = profile, slip, kit.hand, Turns()
        self.section, self.under, self.beside = (kit.board(PLAN, "length", mu("length")) for _ in range(3))
        self.forces = kit.board(PLAN, "mm2", mu("area"))
        self.origin = own_origin(profile)
        self.numbers = range(1, len(profile.parts) + 1)
        self.signs = [1 if slip == "hole-added" else part.sign for part in profile.parts]
        self.order = sorted(range(len(profile.parts)), key=lambda k: profile.parts[k].centre.real)
        self.turns.tell(self.section, "section.draw")
        self.centres = self._centres()
        self.areas = self._areas()
        rays = [] if profile.is_lined_up(1) and profile.is_lined_up(1j) else self._force_polygon()
        self.upright = self._funicular(self.under, rays, 1)
        self.level = self._funicular(self.beside, rays, 1j)
        self.at = self.section.put("C", self.upright.real + 1j * self.level.imag)
        self._read()

    @property
    def boards(self) -> dict[str, Board]:
        """By their addresses."""
        return {
            "area": self.forces,
            "length-under": self.under,
            "length-beside": self.beside,
            "length": self.section,
        }

    def on_paper(self, point: complex) -> complex:
        """Where a point of the section is drawn."""
        return (point - self.origin) / (MM * self.section.mu.value)

    def laid(self, point: complex) -> Point:
        """The same, as the hand lays it off from the two axes."""
        at = self.on_paper(point)
        return self.hand.lay(at.real) + 1j * self.hand.lay(at.imag)

    def _centres(self) -> list[Point]:
        parts = zip(self.numbers, self.profile.parts)
        centres = [self.section.put(f"C{number}", self.laid(part.centre)) for number, part in parts]
        self.turns.tell(self.section, "section.centres", points=[indexed(f"C{n}") for n in self.numbers])
        return centres

    def _areas(self) -> list[Term]:
        board, parts = self.forces, zip(self.numbers, self.profile.parts)
        areas = [board.compute(f"A_{n}", symbol("A", n), area_of(part, n), "mm2") for n, part in parts]
        self.area = board.compute("A", "A", signed_sum(list(zip(self.signs, areas))), "mm2")
        self.turns.tell(board, "section.areas_holes" if -1 in self.signs else "section.areas")
        return areas

    def _force_polygon(self) -> list[Point]:
        """The areas head to tail, downward; a hole's upward. Returns the rays' directions."""
        board, names, laid = self.forces, letters(), []
        board.put(last := next(names), 0j)
        for k in self.order:
            start, last = last, next(names)
            mm = board.length_for(start + last, self.areas[k])
            segment = board.lay_off(start, last, -1j * self.signs[k], mm, self.areas[k].symbol)
            laid.append(message("statics.reading", segment=segment.symbol, mm=segment.value))
        self.turns.tell(board, "section.load_line", readings=laid)
        ends, length = list(board.points.values()), load_line_length(self.profile) / board.mu.value
        if self.profile.area / board.mu.value < 2 * self.hand.step:
            raise UndrawableError
        distance = max(5.0, 5 * round(_POLE_SHARE * length / 5))
        pole = board.put(POLE, self.hand.lay(distance) + 0.5j * ends[-1].imag)
        self.numbered = len(ends) <= MOST_NUMBERED
        for number, end in enumerate(ends, 1):
            board.draw(Polyline((end, pole), note=str(number) if self.numbered else ""))
        self.turns.tell(board, "section.pole", count=len(ends))
        return [pole - end for end in ends]

    def _funicular(self, board: Board, rays: list[Point], turn: complex) -> Point:
        """The point where the outer sides cross. `turn` is 1 for upright forces, and 1j for level ones."""
        if self.profile.is_lined_up(turn):
            self.turns.tell(board, "section.one_vertical" if turn == 1 else "section.one_level")
            return self.centres[0]
        actions = [Line(self.centres[k], 1j * turn) for k in self.order]
        corners = [actions[0].foot(0j)]
        for number, (ray, action) in enumerate(zip(rays[1:], actions[1:]), 2):
            corners.append(crossing(board.line(corners[-1], ray * turn), action))
            named = self.numbered and np.all(abs(corners[-1] - corners[-2]) > _NUMBERED)
            board.draw(Polyline((corners[-2], corners[-1]), "medium", str(number) if named else ""))
        outer = board.line(corners[0], rays[0] * turn), board.line(corners[-1], rays[-1] * turn)
        meeting = crossing(*outer)
        for side, way, number in zip(outer, (-1, 1), (1, len(rays))):
            along = ((meeting - side.through) / side.direction).real * way
            back, on = (along - abs(along)) / 2 - _OVERSHOOT, (along + abs(along)) / 2 + 2 * _OVERSHOOT
            ends = (side.through + way * side.direction * back, side.through + way * side.direction * on)
            board.draw(Polyline(ends, "medium", str(number) if self.numbered else ""))
        for corner in corners:
            board.draw(Dot("", corner))
        name = "K" if turn == 1 else "L"
        board.put(name, meeting)
        self.turns.tell(board, "section.upright" if turn == 1 else "section.level", point=name)
        return meeting

    def real_size(self, key: str, name: str, reading: Term, board: Board, start: Term | None = None) -> Term:
        """The size in mm that a segment stands for, added to `start`."""
        size = reading * board.mu * Term(MM)
        whole = signed_sum([(1, start), (1, size)]) if start else size
        return board.compute(key, name, whole, "mm1")

    def _read(self) -> None:
        board, box = self.section, self.profile.box
        corner = self.on_paper(complex(box.right, box.bottom))
        low, right = 1j * (min(0.0, corner.imag) - OUTSIDE), max(0.0, corner.real) + OUTSIDE
        readings = []
        for axis, start, run, origin in (
            ("x", low, self.at.real + 0j, self.origin.real),
            ("y", right + 0j, 1j * self.at.imag, self.origin.imag),
        ):
            name, key = f"l_{axis}", f"{axis}_C"
            if self.profile.is_lined_up(
                1 if axis == "x" else 1j
            ):  # nothing was constructed, so nothing is read
                known = self.profile.centroid.real if axis == "x" else self.profile.centroid.imag
                board.compute(key, lowered(key), Term(round(known, 12), symbol(axis, 1)), "mm1")
                continue
            shift = Term(origin, symbol(axis, 0)) if origin else None  # of the axis that is drawn
            stands_for = f"{lowered(key)} − {shift.symbol}" if shift else lowered(key)
            reading = board.gauge(name, start, start + run, "listed", stands_for)
            self.real_size(
                key, lowered(key), signed(reading, run.real + run.imag, lowered(name)), board, shift
            )
            readings.append(message("statics.reading", segment=lowered(name), mm=reading.value))
        self.turns.tell(
            board, "section.centroid" if readings else "section.centroid_known", readings=readings
        )
