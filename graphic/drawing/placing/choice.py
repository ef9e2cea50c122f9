"""Choosing a place for every label at once, so that the sum of their costs is small."""

from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphic.drawing.lettering import stacked, upright
from graphic.drawing.placing.obstacles import FORBIDDEN, TANGLED, Obstacles, crosses, distance
from graphic.drawing.placing.places import ASTRAY, FORMS, LEADER, Form, Places, Survey
from graphic.drawing.shapes import Box, PendingLabel, Text

WORD_GAP = 2.3  # mm between labels side by side, lest they read as one
_LINE_GAP = 0.7  # mm between labels one above another
_BY_LEADER = 0.9  # mm between a leader and another's label, lest it seem to be that one's
_LEFT_OUT = 6.0  # the cost of leaving out an optional label, per mm of its height
_TRIES = 6  # better places that a label tries to take from others
_MOST_MOVED = 3  # labels that give way to one
_WORTH_TRYING = 1.5  # the least gain for which they do
_ROUNDS = 3
_MOST_OFFERED = 12_000  # places at one time
_CROWDED = 150  # labels: a figure with more gets less care, or the work would grow as their cube
_STEEP = 0.88  # the sine of the least slope of a line along which a label may stand upright
_NARROW = 4.0  # a vector's label in a place that costs more tries its narrower forms
_POOR = LEADER + 3.5  # a place that costs more is worse than one on a short leader
_DOUBTFUL = 12.0  # a place with no leader that costs more is too near another line, or another's head


class Placed(NamedTuple):
    """A label with its place, the ends of its leader if it has one, and how poor that place is."""

    label: PendingLabel
    text: Text
    leader: tuple[complex, complex] | None
    cost: float

    @property
    def is_poor(self) -> bool:
        """Whether a leader could do better."""
        return self.cost > _POOR

    @property
    def is_doubtful(self) -> bool:
        """Whether it names a vector, and a reader might take it for another's."""
        plain = LEADER + TANGLED if self.leader else _DOUBTFUL
        return self.label.enlargeable and self.label.to is not None and self.cost > plain

    @property
    def is_lost(self) -> bool:
        """Whether it names a vector, and stands nearer to another or has a leader that crosses one."""
        return self.label.enlargeable and self.label.to is not None and self.cost > LEADER + TANGLED


class _Seating:
    """Which of its places each label has. `pressure` is what the seated labels add to each place's cost."""

    def __init__(self, places: Places, count: int) -> None:
        self.places = places
        self.of = [
            slice(*ends) for ends in pairwise(np.searchsorted(places.label, range(count + 1)).tolist())
        ]
        self.seats: dict[int, int] = {}
        self.pressure = np.zeros(len(places.cost))
        self._x, self._y = places.centre.real.copy(), places.centre.imag.copy()
        self._wide, self._high = places.size.real + WORD_GAP / 2, places.size.imag + _LINE_GAP / 2
        self._led = np.flatnonzero(places.leader)
        self._leaders = places.leader_middle[self._led], places.leader[self._led]
        self._known: dict[int, NDArray[np.float64]] = {}

    def _clashes(self, seat: int) -> NDArray[np.float64]:
        """What a label in this place adds to the cost of every other label's places."""
        if seat not in self._known:
            places, x, y, wide, high = self.places, self._x, self._y, self._wide, self._high
            added = ((abs(x - x[seat]) < wide + wide[seat]) & (abs(y - y[seat]) < high + high[seat])) * float(
                FORBIDDEN
            )
            if len(self._led):
                struck = distance(places.centre[seat], places.size[seat], *self._leaders) < _BY_LEADER
                added[self._led[struck]] += 2 * TANGLED
            if places.leader[seat]:
                leader = places.leader_middle[seat], places.leader[seat]
                added += 2 * TANGLED * (distance(places.centre, places.size, *leader) < _BY_LEADER)
                added[self._led[crosses(*leader, *self._leaders) | crosses(*self._leaders, *leader)]] += (
                    2 * TANGLED
                )
            added[self.of[places.label[seat]]] = 0
            self._known[seat] = added
        return self._known[seat]

    def cost(self, label: int) -> float:
        """What a seated label's place costs among the others."""
        return float(self.places.cost[self.seats[label]] + self.pressure[self.seats[label]])

    def sit(self, label: int, seat: int | None = None) -> float:
        """Give a label this place, or else its cheapest. Returns what that adds to the sum of costs."""
        if seat is None:
            own = self.of[label]
            seat = own.start + int((self.places.cost[own] + self.pressure[own]).argmin())
        self.seats[label] = seat
        self.pressure += self._clashes(seat)
        return self.cost(label)

    def rise(self, label: int) -> float:
        """Take a label's place away. Returns what that takes off the sum of costs."""
        cost = self.cost(label)
        self.pressure -= self._clashes(self.seats.pop(label))
        return cost

    def _push_in(self, label: int, seat: int) -> bool:
        """Move a label to this place and those in its way to their next best, if that is better in all."""
        clashes = self._clashes(seat)
        others = [other for other, taken in self.seats.items() if clashes[taken]]
        if len(others) > _MOST_MOVED:
            return False
        seats, pressure = dict(self.seats), self.pressure.copy()
        gain = sum(map(self.rise, [label, *others])) - self.sit(label, seat) - sum(map(self.sit, others))
        if gain < 0.01:
            self.seats, self.pressure = seats, pressure
        return gain >= 0.01

    def _better(self, label: int) -> list[int]:
        """A few places that would be better than the label's own but for other labels, the freest first."""
        own = self.of[label]
        costs = self.places.cost[own]
        better = np.flatnonzero(costs < self.cost(label) - _WORTH_TRYING)
        if not len(better):
            return []
        ranked = better[
            np.argsort(
                costs[better] + np.minimum(self.pressure[own][better], 3 * FORBIDDEN) / FORBIDDEN * 4,
                kind="stable",
            )
        ]
        return list(own.start + ranked[: 3 * _TRIES : 3])

    def improve(self, labels: Iterable[int]) -> None:
        """Let these labels in turn take better places, until none can."""
        waiting = list(labels)
        for _ in range(_ROUNDS):
            moved = False
            for label in waiting:
                moved |= any(self._push_in(label, seat) for seat in self._better(label))
            if not moved:
                return


def _worth_keeping(places: Places, count: int) -> Places:
    """Without the places on bold lines, but with at least one for each label."""
    keep = places.cost < FORBIDDEN
    keep[np.searchsorted(places.label, range(count))] = True
    return places.where(keep)


def _left_out(labels: Sequence[PendingLabel]) -> Places:
    """For each optional label, a place that is nowhere."""
    which = np.flatnonzero([label.optional for label in labels])
    nothing = np.zeros(len(which), complex)
    costs = np.array([_LEFT_OUT * labels[k].height for k in which.tolist()])
    return Places(which, nothing + complex(np.nan), nothing, costs, nothing, nothing)


def _thinned(places: Places, most: int) -> Places:
    """No more than about so many in all: each label's cheapest, and every second or third after it."""
    if len(places.label) <= most:
        return places
    ranked = places.where(np.lexsort((places.cost, places.label)))
    rank = np.arange(len(ranked.label)) - np.searchsorted(ranked.label, ranked.label)
    return ranked.where(rank % -(-len(rank) // most) == 0)


class Arrangement:
    """A place for each label. At first all stand close by; `rescued` then helps those with no good one.

    Labels with the least choice are seated first. Then they give way to one another while the sum falls.
    """

    def __init__(self, labels: Sequence[PendingLabel], obstacles: Obstacles, bounds: Box | None) -> None:
        self.labels, self.obstacles, count = labels, obstacles, len(labels)
        self._survey = Survey(labels, obstacles, bounds)
        places = _worth_keeping(self._survey.close_by(np.arange(count)), count)
        if any(label.optional for label in labels):
            places = places.joined(_left_out(labels))
        self._seating = _Seating(places, count)
        choice = np.bincount(places.label, np.exp(-places.cost / 3), count).round(6)
        for label in np.argsort(choice, kind="stable").tolist():
            self._seating.sit(label)
        self._seating.improve(range(count))
        narrowed = [k for k in self._costing(_NARROW) if labels[k].of and labels[k].to is not None]
        forms: dict[Form, list[int]] = {
            stacked: narrowed,
            upright: [k for k in narrowed if abs(self._survey.along[k, 0].imag) > _STEEP],
        }
        if more := [self._survey.close_by(np.array(own), form) for form, own in forms.items() if own]:
            self._offer(reduce(Places.joined, more), narrowed)

    def _costing(self, least: float) -> list[int]:
        return [label for label in range(len(self.labels)) if self._seating.cost(label) > least]

    def _offer(self, more: Places, to: Sequence[int]) -> None:
        """Seat some labels again, with more places to choose from."""
        old = self._seating
        present = np.array([old.cost(label) for label in range(len(self.labels))])
        more = more.where(more.cost < np.minimum(FORBIDDEN, present + _WORTH_TRYING)[more.label])
        if not len(more.label):
            return
        more = _thinned(more, _MOST_OFFERED if len(self.labels) <= _CROWDED else _MOST_OFFERED // 8)
        self._seating = new = _Seating(old.places.joined(more), len(self.labels))
        for label, seat in old.seats.items():
            new.sit(label, seat - old.of[label].start + new.of[label].start)
        for label in to:
            new.rise(label)
            new.sit(label)
        new.improve(to if len(to) <= _CROWDED // 3 else ())

    def rescued(self) -> list[Placed]:
        """Offer leaders to the labels in poor places, and ever longer ones to those that have none at all."""
        stretch, least = 1.0, _POOR
        while stranded := self._costing(least):
            self._offer(self._survey.on_leaders(np.array(stranded), stretch), stranded)
            stretch, least = stretch * 1.9, (1.5 * ASTRAY if stretch == 1 else FORBIDDEN / 2)
        return self.placed()

    def placed(self) -> list[Placed]:
        """The labels where they now stand, without those that are left out."""
        every, places = [], self._seating.places
        for number, label in enumerate(self.labels):
            seat = self._seating.seats[number]
            middle, half = complex(places.leader_middle[seat]), complex(places.leader[seat])
            if places.size[seat]:
                leader = (middle - half, middle + half) if half else None
                forms = (form(label.text, label.height) for form in FORMS)
                letters = next(each for each in forms if complex(*each.box.size) / 2 == places.size[seat])
                text = Text(letters, complex(places.centre[seat]) - letters.box.centre, label.step)
                every.append(Placed(label, text, leader, self._seating.cost(number)))
        return every
