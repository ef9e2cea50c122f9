"""The diagrams against the plans, finite differences and the exact values."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphic.board.geometry import Flags, Reals, many
from plans.base.deviation import ACCEPTED, Deviation, deviation, peak_of
from plans.linkage.cycle.diagrams import Diagrams, along_travel, spans_of
from plans.linkage.cycle.state import exact_state
from plans.linkage.kit import LinkageKit
from scales.wording import Message, message

_COUNTS = (24, 36, 48, 72, 96, 144, 240)


def _peaks(diagrams: Diagrams, plans: tuple[Reals, Reals]) -> tuple[float, float]:
    """What δ of a velocity and of an acceleration is taken against near a zero; 1 for an output at rest.

    An output that moves uniformly, as a wedge's follower does, has only rounding for a peak of
    acceleration. It is judged against the one that would give it its speed in the time of the travel.
    """
    seconds, _, speed, acceleration = spans_of(diagrams.cycle)
    uniform = acceleration < 1e-6 * speed / seconds
    return peak_of(plans[0]) or 1.0, speed / seconds if uniform else peak_of(plans[1]) or 1.0


def _against(values: Reals, reference: Reals, peak: float) -> Deviation:
    """δ over the cycle. A missing value is judged against the peak."""
    percent, against_peak = deviation(values, reference, peak)
    return Deviation(percent, against_peak | np.isnan(reference))


@dataclass(frozen=True)
class Compared:
    """One quantity at every position, in SI units, as each method gives it, and δ of diagram against plan."""

    plan: Reals
    diagram: Reals
    finite_difference: Reals
    exact: Reals
    delta: Reals
    against_peak: Flags
    transfer: Reals  # by the input's travel in SI units, from the diagram


class Agreement(NamedTuple):
    """How the diagrams agree with the plans at some of the positions."""

    worst: float  # the largest δ there
    missed: list[int]  # those of them where δ is above the accepted one


def _drawn(diagrams: Diagrams) -> list[Reals]:
    return [diagrams.readings(graph) for graph in diagrams.graphs]


def largest_delta(diagrams: Diagrams, plans: tuple[Reals, Reals]) -> float:
    """The largest δ of the diagrams against the velocities and accelerations of every position."""
    deltas = [_against(*own).percent for own in zip(_drawn(diagrams)[1:], plans, _peaks(diagrams, plans))]
    return float(np.nan_to_num(deltas).max())


class Comparison:
    """The diagrams' velocity and acceleration beside the plans', and the positions where δ is too large."""

    def __init__(self, diagrams: Diagrams, plans: tuple[Reals, Reals]) -> None:
        self.diagrams = diagrams
        omega, stations = diagrams.cycle.task.drive.speed, diagrams.stations
        step = diagrams.cycle.mechanism.input.duration(stations.extent).value / stations.intervals
        s, *drawn = _drawn(diagrams)
        beside = np.pad(s, 1, "wrap") if stations.periodic else np.pad(s, 1, constant_values=np.nan)
        ahead, behind = beside[2:], beside[:-2]
        differences = (ahead - behind) / (2 * step), (ahead - 2 * s + behind) / step**2
        exact = along_travel(exact_state(diagrams.cycle, many(diagrams.phis)))
        peaks = _peaks(diagrams, plans)
        self.columns = {
            kind: Compared(
                plan,
                drawn[k],
                differences[k],
                exact[k],
                *_against(drawn[k], plan, peaks[k]),
                drawn[k] / omega ** (k + 1),
            )
            for k, (kind, plan) in enumerate(zip(("velocity", "acceleration"), plans))
        }
        self.worst, self.missed = self.at(range(len(s)))

    def at(self, numbers: Iterable[int]) -> Agreement:
        """The agreement at just these positions."""
        deltas = np.nan_to_num([column.delta for column in self.columns.values()]).max(axis=0)
        found = {number: float(deltas[number]) for number in numbers}
        return Agreement(
            max(found.values(), default=0.0), [n for n in found if round(found[n], 1) > ACCEPTED]
        )

    def named(self, numbers: Iterable[int]) -> list[str]:
        """What the diagrams call the positions that they have at these places."""
        labels = self.diagrams.stations.labels
        return [labels[number] for number in numbers]

    def verdict_at(self, numbers: Iterable[int]) -> Message:
        """In words: whether the diagrams agree with the plans at just these positions."""
        listed = list(numbers)
        worst, missed = self.at(listed)
        values = {"worst": round(worst, 1), "accepted": ACCEPTED}
        if missed:
            return message("diagram.miss_at", positions=self.named(missed), **values)
        return message("diagram.agree_at", positions=self.named(listed), **values)

    def _method_holds(self, count: int) -> bool:
        """Whether this many positions are enough for the method itself, drawn by the ideal hand."""
        ideal = Diagrams(self.diagrams.cycle, LinkageKit(), self.diagrams.scales, count, self.diagrams.method)
        return largest_delta(ideal, along_travel(exact_state(ideal.cycle, many(ideal.phis)))) <= ACCEPTED

    @cached_property
    def enough(self) -> int | None:
        """How many positions the method itself needs, whatever the hand; None if no usual number does."""
        count = self.diagrams.count
        return next(
            (
                n
                for n in (count, *_COUNTS)
                if (n == count and not self.missed) or (n >= count and self._method_holds(n))
            ),
            None,
        )

    @property
    def verdict(self) -> Message:
        """In words: whether the diagrams agree with the plans at every position."""
        if self.missed:
            return self.miss(message("diagram.rely_on_plans"))
        return message(
            "diagram.agree", count=len(self.diagrams.phis), worst=round(self.worst, 1), accepted=ACCEPTED
        )

    def miss(self, advice: Message) -> Message:
        """In words: where the diagrams miss the plans and by how much, followed by some advice."""
        listed = [*self.named(self.missed[:12]), *["…"] * (len(self.missed) > 12)]
        values = {"count": len(self.diagrams.phis), "worst": round(self.worst, 1), "accepted": ACCEPTED}
        return message("diagram.miss", positions=listed, advice=advice, **values)
