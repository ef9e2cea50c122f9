"""Choosing a sheet's free scales: the smallest drawing grows by a step, again and again, while all fit."""

from collections.abc import Callable, Iterator, Mapping
from itertools import product

from plans.base.protocol.sheets import Knob, KnobSettings
from scales.paper import Size

Sizes = Callable[[KnobSettings], list[Size]]
_ENOUGH = 0.76  # of the working area: beyond it, no drawing grows out of proportion
_FULL = 0.76  # of the working area: with less, trading one drawing's size for others' is tried
_STEPS_BACK = (1, 2, 1)  # that a drawing gives up, in each round of such trades


class Growth:
    """The search for the knobs' settings with which the drawings fill an area, in mm², and still fit it."""

    def __init__(
        self, knobs: Mapping[str, Knob], sizes: Sizes, fits: Callable[[list[Size]], bool], area: float
    ) -> None:
        self.knobs, self._sizes, self._hold, self._area = knobs, sizes, fits, area
        self._modest: float = 0.3 * area**0.5

    def _choice(self, places: Mapping[str, int]) -> KnobSettings:
        return {name: self.knobs[name].values[place] for name, place in places.items()}

    def _cover(self, places: Mapping[str, int]) -> float:
        return sum(width * height for width, height in self._sizes(self._choice(places))) / self._area

    def _merit(self, places: Mapping[str, int]) -> float:
        """The cover, less a penalty for the drawing that is smallest for its kind and could be larger."""
        reaches = [
            knob.reaches[places[name]]
            for name, knob in self.knobs.items()
            if places[name] + 1 < len(knob.values)
        ]
        return self._cover(places) * min([self._modest, *reaches]) / self._modest

    def _fits(self, places: Mapping[str, int]) -> bool:
        return self._cover(places) < 0.95 and self._hold(self._sizes(self._choice(places)))

    def _grow(self, places: dict[str, int], held: str = "") -> list[dict[str, int]]:
        history, growing = [places], {name: None for name in places if name != held}
        while growing := {name: None for name in growing if places[name] + 1 < len(self.knobs[name].values)}:
            name = min(growing, key=lambda name: self.knobs[name].reaches[places[name] + 1])
            if self.knobs[name].reaches[places[name] + 1] > self._modest and self._cover(places) > _ENOUGH:
                break
            if self._fits(larger := {**places, name: places[name] + 1}):
                history.append(places := larger)
            else:
                del growing[name]
        return history

    def choices(self) -> Iterator[KnobSettings]:
        """The best choice first, then smaller ones to fall back on. There is always one to try."""
        best = self._grow(dict.fromkeys(self.knobs, 0))
        for steps, name in product(_STEPS_BACK, self.knobs):
            last = best[-1]
            if self._merit(last) >= _FULL:
                break
            if last[name] >= steps and self._fits(smaller := {**last, name: last[name] - steps}):
                traded = self._grow(smaller, name)
                if self._merit(traded[-1]) > self._merit(last):
                    best = best[:-1] + traded
        yield from map(self._choice, reversed(best))
