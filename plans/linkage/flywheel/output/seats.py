"""The cycle's velocity plans for a sheet, each at a scale at which its labels were tried and are plain."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from statistics import multimode
from typing import NamedTuple

import numpy as np

from graphic.board.geometry import Line, unit
from graphic.board.record import Polyline, Segment, Step, Trace
from graphic.drawing.ink import ink
from graphic.drawing.labels import bounds_of_size, place_labels
from graphic.drawing.lettering import write
from graphic.drawing.shapes import Box, Figure
from plans.base.captions import worked
from plans.linkage.flywheel.construction.scales import pin_speed
from plans.linkage.flywheel.design import Design
from plans.linkage.flywheel.output.plans import Stop, box_of, clear_steps, plan_at, stops, velocity_scale
from plans.linkage.kinematics.images import POLE
from plans.linkage.kinematics.velocities import VelocityPlan
from scales.filling import LONGEST
from scales.notation import number
from scales.paper import Size

# The mm that the crank pin's velocity may be given.
_BASES = (0.5, 1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 60, 70, 80, 100, 120, 150, 180, 220, 280)
# These are for plans of size 1, in mm.
_USUAL_BASE, _USUAL = 50, 100  # at most: the common base, and the longer side of nearly all plans at it
_LEAST, _MOST = 38, 175  # of the longer side of any plan
_EASED = 1.2  # the size to which a plan may grow in room that is left
_FOR_LABELS = 17 + 11j  # mm beside a plan, and above and below it
_FOR_VIEWS = 70.0  # mm more along its shorter side
_AIR = 3.0  # mm round a finished plan
_TITLE, _LETTERS = 3.5, 2.5  # mm, the heights of its title, and of its scale and its points' letters
_TITLE_ROOM, _SCALE_ROOM = (30.0, 6.0), (56.0, 5.0)  # the sizes that its title and its own scale take
_OVERSHOOT = 2.0  # mm by which a construction line runs past its crossing
_PER_FAULT = 9000.0  # mm² of paper that are worth giving for one fault
_VIEW, _OWN_SCALE = 0.35, 0.3  # of a fault, that an enlarged view counts for, and a scale of its own


class Seat(NamedTuple):
    """One plan, labelled, with the box of its ink. `is_common` says whether its scale is the block's."""

    stop: Stop
    mu: float
    figure: Figure
    ink: Box
    is_common: bool = False

    @property
    def faults(self) -> float:
        """What a larger scale might mend."""
        return self.figure.faults + _VIEW * self.figure.views

    @property
    def size(self) -> Size:
        """With its title."""
        heads = [_TITLE_ROOM] if self.is_common else [_TITLE_ROOM, _SCALE_ROOM]
        width = max(self.ink.size[0], *(head[0] for head in heads))
        height = self.ink.size[1] + sum(head[1] for head in heads)
        return math.ceil(width + 2 * _AIR), math.ceil(height + 2 * _AIR)


def _light(step: Step, name: str) -> Step:
    """Vectors are lighter, thin lines have no labels, and a segment's name says whose it is."""
    marks = []
    for mark in step.marks:
        if isinstance(mark, Segment):
            look = "component" if mark.look == "vector" else mark.look
            mark = replace(mark, name=f"{mark.name}_{name}", look=look)
        elif isinstance(mark, Trace) and isinstance(mark.locus, Line):
            start, end = mark.locus.through, mark.to
            along = unit(end - start) if abs(end - start) > 1e-6 else mark.locus.direction
            mark = Polyline((start, end + along * _OVERSHOOT), "fine")
        marks.append(mark)
    return replace(step, marks=marks)


def _inked(plan: VelocityPlan, name: str) -> Figure:
    """The points of the frame are not lettered: their images are the pole. A short h calls for no view."""

    def shown(point: str) -> str:
        return "" if plan.board.same.get(point) == POLE else plan.shown(point)

    figure = ink([_light(step, name) for step in clear_steps(plan)], shown, _LETTERS)
    projections = {
        f"{key}_{name}" for key, segment in plan.board.segments.items() if segment.look == "dimension"
    }
    figure.pending_labels = [
        label._replace(enlargeable=False) if label.of in projections else label
        for label in figure.pending_labels
    ]
    return figure


def _demerit(seat: Seat) -> float:
    return seat.faults + _OWN_SCALE * (not seat.is_common)


def _cost(seat: Seat) -> float:
    return math.prod(seat.size) + _PER_FAULT * _demerit(seat)


class Seating:
    """The plans of a design, for blocks that are no larger than `room`, in mm."""

    def __init__(self, design: Design, room: Size) -> None:
        self.design, self._made, self._speed = design, design.construction, pin_speed(design.survey)
        self._room = room[0] - 2 * _AIR - 2, room[1] - 2 * _AIR - _TITLE_ROOM[1] - _SCALE_ROOM[1] - 2
        self._shapes = {stop: self._shape(stop) for stop in stops(self._made)}
        self._tried = cache(self._try)

    def _shape(self, stop: Stop) -> Size:
        """A plan's size when its base is 1 mm."""
        plan = plan_at(self._made, stop)
        (width, height), base = box_of(plan).size, self._speed / float(plan.board.mu.value)
        return width / base, height / base

    def _try(self, stop: Stop, base: float) -> Seat:
        mu = self._speed / base
        figure = _inked(plan_at(self._made, stop, mu), self._made.stations[stop.k].name)
        width, height = figure.box().size
        wide = width > height
        width += 2 * _FOR_LABELS.real + _FOR_VIEWS * (not wide)
        height += 2 * _FOR_LABELS.imag + _FOR_VIEWS * wide
        place_labels(figure, bounds_of_size(figure, (min(width, self._room[0]), min(height, self._room[1]))))
        return Seat(stop, mu, figure, figure.box())

    def _largest(self, stop: Stop, size: float) -> float:
        """The longest base at which a plan keeps to its size, to the room and to the ruler."""
        width, height = self._shapes[stop]
        overrun = max(
            max(width, height) / (_MOST * size),
            math.hypot(width, height) / LONGEST,
            width / (self._room[0] - 2 * _FOR_LABELS.real),
            height / (self._room[1] - 2 * _FOR_LABELS.imag),
        )
        return _at_most(1 / overrun)

    def _common(self, size: float) -> float:
        """The few largest plans, near a dead position, do not count."""
        longest = float(np.percentile([max(shape) for shape in self._shapes.values()], 85))
        return _at_most(size * min(_USUAL_BASE, _USUAL / longest))

    def _best(self, stop: Stop, common: float, size: float) -> Seat:
        """A plan grows from the common scale for as long as the paper that it takes may mend its faults."""
        largest = self._largest(stop, size)
        least = min(largest, max(common, _LEAST * math.sqrt(size) / max(self._shapes[stop])))
        best, *larger = (base for base in _BASES if least <= base <= largest)
        seat = self._tried(stop, best)._replace(is_common=best == common)
        for base in larger:
            if not seat.faults or math.prod(self._shapes[stop]) * base**2 > _cost(seat):
                break
            seat = min(seat, self._tried(stop, base), key=_cost)
        return seat

    def at(self, size: float) -> list[Seat]:
        """All the plans, so many times their usual size."""
        first = self._common(size)
        tried = [self._best(stop, first, size) for stop in self._shapes]
        common = max(first, _at_most(self._speed / common_mu(tried)))  # if more plans have grown to another
        seats = [self._best(stop, common, size) for stop in self._shapes]
        if self.design.study.options.common_scale:
            wanted = self._speed / float(np.percentile([seat.mu for seat in seats], 25))
            base = min(_at_most(wanted), *(self._largest(stop, math.inf) for stop in self._shapes))
            seats = [self._tried(stop, base) for stop in self._shapes]
        return _marked(seats)

    def eased(self, seats: Sequence[Seat], fits: Callable[[list[Seat]], bool]) -> list[Seat]:
        """Room that is left mends faults, the worst first, then brings small plans to the common scale."""
        eased = list(seats)
        if self.design.study.options.common_scale:
            return eased
        for k, seat in sorted(enumerate(seats), key=lambda pair: -pair[1].faults):
            largest = self._largest(seat.stop, _EASED)
            for base in (base for base in _BASES if self._speed / base < seat.mu and base <= largest):
                if eased[k].faults or self._speed / base == common_mu(eased):
                    trial = _marked([*eased[:k], self._tried(seat.stop, base), *eased[k + 1 :]])
                    eased = trial if _demerit(trial[k]) < _demerit(eased[k]) and fits(trial) else eased
        return eased

    def _write_head(self, figure: Figure, seat: Seat, top: complex) -> None:
        """A plan's title, and its scale if that is its own, under the middle of its seat's top."""
        stop, at = seat.stop, top - 1j * (_AIR + _TITLE)
        numbered = self._made.stations[stop.k].reason == "numbered"
        title = stop.names if numbered else f"{stop.names} ({number(round(stop.phi, 1))}°)"
        write(figure, title, at, _TITLE, "centre", seat.size[0] - _AIR)
        if not seat.is_common:
            scale = worked(velocity_scale(self.design, seat.mu))
            write(figure, scale, at - 1j * _SCALE_ROOM[1], _LETTERS, "centre", seat.size[0] - _AIR)

    def put(self, figure: Figure, seat: Seat, top: complex) -> None:
        """Draw a plan under its head, with the middle of its seat's top here."""
        self._write_head(figure, seat, top)
        bottom = top - 1j * (seat.size[1] - _AIR)
        figure.absorb(seat.figure, bottom - complex(seat.ink.centre.real, seat.ink.bottom))
        if seat.figure.views:  # or they might be taken for a neighbour's
            width, height = seat.size
            figure.polygon(Box(-width / 2, -height, width / 2, 0).grown(-1).moved(top).corners, "fine")


def _at_most(mm: float) -> float:
    return max((base for base in _BASES if base <= mm * (1 + 1e-9)), default=_BASES[0])


def common_mu(seats: Sequence[Seat]) -> float:
    """The coefficient that the most of these plans share."""
    return max(multimode(seat.mu for seat in seats))


def _marked(seats: Sequence[Seat]) -> list[Seat]:
    common = common_mu(seats)
    return [seat._replace(is_common=seat.mu == common) for seat in seats]
