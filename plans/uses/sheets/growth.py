"""Choosing a sheet's free scales: the drawing that needs it most grows by a step, for as long as all fit."""

from bisect import bisect_left
from collections.abc import Callable, Collection, Iterator, Mapping
from functools import cache

from plans.base.protocol.sheets import Knob, KnobSettings
from scales.paper import Size

Sizes = Callable[[KnobSettings], list[Size]]
Places = tuple[int, ...]  # for each knob, which of its values is taken
_ENOUGH = 0.7  # of the working area: beyond it, no drawing grows past its due
_MOST_COVER = 0.95
_MOST_STARTS = 8  # that are tried after the first


class Growth:
    """The search for the knobs' settings with which the drawings fill an area, in mm², and still fit it."""

    def __init__(
        self, knobs: Mapping[str, Knob], sizes: Sizes, fits: Callable[[list[Size]], bool], area: float
    ) -> None:
        self.knobs, self._hold, self._area = knobs, fits, area
        due = 0.3 * area**0.5
        # For each knob and each of its values: the drawing's size as a share of what is due to it.
        self._shares = [[reach / due for reach in knob.reaches] for knob in knobs.values()]
        self._sizes = cache(lambda places: sizes(self._choice(places)))
        self._fits = cache(self._fit)

    def _choice(self, places: Places) -> KnobSettings:
        return {name: knob.values[place] for (name, knob), place in zip(self.knobs.items(), places)}

    def _cover(self, places: Places) -> float:
        return sum(width * height for width, height in self._sizes(places)) / self._area

    def _fit(self, places: Places) -> bool:
        return self._cover(places) < _MOST_COVER and self._hold(self._sizes(places))

    def _want(self, places: Places) -> float:
        """What the drawings lack. One that has half of its due lacks far more than two that have 3/4."""
        return sum(own[place] ** -1.5 for own, place in zip(self._shares, places))

    def _steps(self, places: Places, by: int) -> list[tuple[float, int, Places]]:
        """Each knob that can go a step up or down: the share that it then has, its number, and the places."""
        return [
            (own[place + by], k, (*places[:k], place + by, *places[k + 1 :]))
            for k, (own, place) in enumerate(zip(self._shares, places))
            if 0 <= place + by < len(own)
        ]

    def _rising(self, places: Places, stopped: Collection[int]) -> Iterator[tuple[int, Places]]:
        """Ever larger places, each with the knob that moved: that of the smallest drawing."""
        while steps := [step for step in self._steps(places, 1) if step[1] not in stopped]:
            share, k, larger = min(steps)
            if share > 1 and self._cover(places) > _ENOUGH:
                return
            yield k, (places := larger)

    def _grown(self, places: Places) -> Places:
        """A knob stops at its first step that does not fit, and the others go on."""
        stopped: set[int] = set()
        while steps := list(self._rising(places, stopped)):
            taken = bisect_left(steps, True, key=lambda step: not self._fits(step[1]))
            places = steps[taken - 1][1] if taken else places
            if taken == len(steps):
                break
            stopped.add(steps[taken][0])
        return places

    def _best(self) -> Places:
        """The drawing that is left smallest gets a head start, if the sheet is the better for it."""
        start: Places = (0,) * len(self.knobs)
        best, refused = self._grown(start), set[int]()
        for _ in range(_MOST_STARTS):
            needy = [(self._shares[k][best[k]], k) for _, k, _ in self._steps(best, 1) if k not in refused]
            share, k = min(needy, default=(1, 0))
            if share >= 1:
                break
            ahead = (*start[:k], best[k] + 1, *start[k + 1 :])
            if self._fits(ahead) and self._want(grown := self._grown(ahead)) < self._want(best):
                start, best = ahead, grown
            else:
                refused.add(k)
        return best

    def choices(self) -> Iterator[KnobSettings]:
        """The best choice first, then smaller ones to fall back on. There is always one to try."""
        places = self._best()
        yield self._choice(places)
        while steps := self._steps(places, -1):
            yield self._choice(places := max(steps)[2])
