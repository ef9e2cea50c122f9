"""Choosing a sheet's free scales: the drawing that needs it most grows by a step, for as long as all fit."""

from collections.abc import Callable, Iterator, Mapping
from functools import cache
from itertools import islice

from plans.base.protocol.sheets import Knob, KnobSettings
from scales.paper import Size

Sizes = Callable[[KnobSettings], list[Size]]
Places = tuple[int, ...]  # for each knob, which of its values is taken
_ENOUGH = 0.7  # of the working area: beyond it, no drawing grows past its due
_MOST_COVER = 0.95
_STEPS_BACK = 5  # that the others may give up for one drawing's step
_DARING = 1.08  # times worse that a trade may make the sheet, before the room that it frees is used
_MOST_TRADES = 14  # that are tried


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

    def _grown(self, places: Places) -> Places:
        stopped: set[int] = set()
        while steps := [step for step in self._steps(places, 1) if step[1] not in stopped]:
            share, k, larger = min(steps)
            if share > 1 and self._cover(places) > _ENOUGH:
                break
            if self._fits(larger):
                places = larger
            else:
                stopped.add(k)
        return places

    def _shrinking(self, places: Places, held: int = -1) -> Iterator[Places]:
        """These places, then ever smaller ones: each time the drawing that can best afford it steps back."""
        yield places
        while steps := [step for step in self._steps(places, -1) if step[1] != held]:
            places = max(steps)[2]
            yield places

    def _traded(self, places: Places, k: int, larger: Places) -> Places:
        """With one drawing a step larger at the others' cost, if the sheet is the better for it."""
        one_pays = [smaller for _, other, smaller in self._steps(larger, -1) if other != k]
        all_pay = list(islice(self._shrinking(larger, k), _STEPS_BACK + 1))
        worthwhile = [each for each in (*one_pays, *all_pay) if self._want(each) < _DARING * self._want(places)]
        for smaller in filter(self._fits, sorted(worthwhile, key=self._want)):
            return min(places, self._grown(smaller), key=self._want)
        return places

    def choices(self) -> Iterator[KnobSettings]:
        """The best choice first, then smaller ones to fall back on. There is always one to try."""
        best = self._grown((0,) * len(self.knobs))
        refused: set[int] = set()
        for _ in range(_MOST_TRADES):
            needy = [
                (self._shares[k][best[k]], k, larger)
                for _, k, larger in self._steps(best, 1)
                if k not in refused and self._shares[k][best[k]] < 1
            ]
            if not needy:
                break
            _, k, larger = min(needy)
            if (traded := self._traded(best, k, larger)) == best:
                refused.add(k)
            best = traded
        yield from map(self._choice, self._shrinking(best))
