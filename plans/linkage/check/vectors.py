"""The items of a velocity plan, an acceleration plan or a lever, under the names that students give them."""

import re
from collections.abc import Collection
from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import Self

from plans.base.protocol.glossary import bare, spelled
from plans.base.protocol.items import Item, Stage
from plans.linkage.check.forces import balancing_name
from plans.linkage.check.glossary import LinkageGlossary
from plans.linkage.check.points import PlanPoints, splits, with_pole_spelled
from plans.linkage.check.replay import LinkageReplay, component_key
from plans.linkage.check.symbols import VectorName, rate_indices, vector_names
from plans.linkage.kinematics.images import POLE, LinkPoint
from plans.linkage.kinematics.pairs import Slide
from scales.wording import Message, message

_STARRED_P = POLE + "*"  # the board's own name for the image of a point called P


class ImageGlossary(LinkageGlossary):
    """The segment between any two images, on a plan or on the lever."""

    def __init__(self, run: LinkageReplay, plan: str, number: int) -> None:
        super().__init__(run, plan, number)
        self.drawn = run.state.plan("velocity" if plan == "lever" else plan)
        self.points = PlanPoints(self.drawn)
        self._images = self.points.images(p_is_pole=False)

    def as_used_with(self, names: Collection[str]) -> Self:
        """Whoever writes `p*` for the point P, as the keys of the results do, means the pole by `p`."""
        starred = _STARRED_P in self.drawn.board.points and any(_STARRED_P in bare(name) for name in names)
        return self._with_p_as_pole if starred else self

    @cached_property
    def _with_p_as_pole(self) -> Self:
        other = copy(self)
        other._images, other._found = self.points.images(p_is_pole=True), {}
        return other

    def written(self, item: Item) -> str:
        board = self.drawn.board
        if not item.ends or _STARRED_P not in board.points or board.same.get(_STARRED_P) == POLE:
            return item.name
        start, end = reversed(item.ends) if item.ends[0] == _STARRED_P else item.ends
        return "".join({POLE: "π", _STARRED_P: "p"}.get(name, name) for name in (start, end))

    def segment(self, typed: str) -> Item | None:
        text = bare(with_pole_spelled(typed))
        return (
            self._named_by(text, self._images)
            or self.segments.get(text)
            or self._with_component_end(text)
            or self._all_primed(text)
        )

    def _with_component_end(self, text: str) -> Item | None:
        """`nb` and `ak`: the end of a component without its number, where only one can be meant."""
        ends = [name for name in self.drawn.board.points if re.fullmatch(r"[nk]\d+\**", name)]
        found = {
            self.between(*pair)
            for end in ends
            for pair in splits(text, {end[0]: end} | self._images)
            if self.drawn.board.reading(*pair)
        }
        return found.pop() if len(found) == 1 else None

    def _all_primed(self, text: str) -> Item | None:
        """Many books prime every image on the acceleration plan: o′b′."""
        return self._named_by(text.replace("'", ""), self._images) if self.plan == "acceleration" else None

    def quantity(self, typed: str) -> Item | None:
        return self.quantities.get(balancing_name(bare(typed)))


class VectorGlossary(ImageGlossary):
    """A velocity or acceleration plan: its segments, the vectors that they show, and the links' ω or ε."""

    def __init__(self, run: LinkageReplay, plan: str, number: int) -> None:
        super().__init__(run, plan, number)
        self._by_key = {item.key: item for item in self.recorded if not item.is_segment}
        self._last_step = len(self.drawn.board.steps)

    def is_ambiguous(self, typed: str) -> bool:
        """an_2 is the segment from a to n₂, or the normal component of link 2."""
        return bool(re.fullmatch(r"a[nk](_\d+)?", spelled(typed)))

    def quantity(self, typed: str) -> Item | None:
        for index in rate_indices(typed, self.plan):
            if link := self.points.link(index):
                return self._rate(link)
        for rank in vector_names(typed, self.plan):
            if found := {item for name in rank if (item := self._vector(name))}:
                return found.pop() if len(found) == 1 else None
        return self._by_key.get(typed)

    def _recorded_of(self, first: LinkPoint, second: LinkPoint, part: str = "") -> Item | None:
        """The relative vector or its component, whichever way round the construction names it."""
        labels = (first.label + second.label, second.label + first.label)
        keys = (self.drawn.quantity(label, part)[0] for label in labels)
        return next((self._by_key[key] for key in keys if key in self._by_key), None)

    def _rate(self, link: int) -> Item:
        """It is read off the link's relative segment, or its tangential one."""
        key, _, unit = self.drawn.rate_symbol(link)
        item = self._by_key.get(key) or self._item(self.plan, key, unit, self._last_step, Stage.SUMMARY)
        side = self.drawn.known_sides[link]
        if side is None or side.link in self.mechanism.input.own_links:
            return item
        shown = self._of_pair("t" if self.plan == "acceleration" else "", side.first, side.second)
        length = self.run.distance(side.first.point, side.second.point)
        return replace(item, twin=shown.twin, per_twin=1 / length) if shown and length else item

    def _vector(self, name: VectorName) -> Item | None:
        part, index = name
        if part and self.plan == "velocity":
            return None
        if point := self.points.named.get(index):
            pivot = self.points.pivot(point)
            if not part:
                return self._absolute(point)
            return self._of_pair(part, point, pivot) if pivot else None
        for pair in splits(index, self.points.named):
            return self._of_pair(part, *pair)
        if part and not index:
            return self._in_slot(part, None)
        link = self.points.link(index) if part and index.isdecimal() else None
        return self._of_link(part, link) if link else None

    def _absolute(self, point: LinkPoint) -> Item:
        key = self.drawn.quantity(point.label)[0]
        return self._by_key.get(key) or self._value_of(self.between(POLE, point.image), key)

    def _of_pair(self, part: str, first: LinkPoint, second: LinkPoint) -> Item | None:
        known = self._recorded_of(first, second, "r" if part == "rel" else part)
        if not part:
            segment = self.between(second.image, first.image)
            key = self.drawn.quantity(first.label + second.label)[0]
            return replace(known, twin=segment) if known else self._value_of(segment, key)
        if known:
            return known
        if first.point == second.point and not (first.label and second.label):  # on a fixed guide
            sliding = self._absolute(first if first.label else second)
            return self._computed("k", 0, first, second) if part == "k" else None if part == "n" else sliding
        if not (found := self.points.on_one_link(first, second)):
            return None
        link, first, second = found
        if part in ("k", "rel"):
            slides = self._slides(link)
            return self._in_slot(part, link) if slides or part == "rel" else self._computed("k", *found)
        part, crank = part.replace("r", "n"), self.mechanism.input
        if link in crank.own_links and {first.label, second.label} == {crank.origin, crank.pin}:  # one letter
            keys = [
                self.drawn.quantity(crank.pin, own)[0] for own in ((part, "") if part == "n" else (part,))
            ]
            known = next((self._by_key[key] for key in keys if key in self._by_key), None)
        return known or self._recorded_of(first, second, part) or self._computed(part, *found)

    def _of_link(self, part: str, link: int) -> Item | None:
        """`ar` of a slotted link could be its radial or its sliding component, and is not guessed."""
        side, slides = self.drawn.known_sides[link], self._slides(link)
        if part == "r" and slides:
            return self._in_slot(part, link) if all(slide.slider == link for slide in slides) else None
        return self._of_pair(part, side.second, side.first) if side else None

    def _slides(self, link: int | None) -> list[Slide]:
        """The pairs that slide along a turning guide: those of one link, or all."""
        slides = (pair for pair in self.mechanism.pairs if isinstance(pair, Slide))
        return [s for s in slides if self.drawn.known_sides[s.slider] and link in (None, *s.links)]

    def _in_slot(self, part: str, link: int | None) -> Item | None:
        """The Coriolis or the sliding component of a link's only slot, or of the mechanism's."""
        if part not in ("k", "r", "rel"):
            return None
        found, points = set(), set(self.points.named.values())
        for slide in self._slides(link):
            ones, others = ([p for p in points if own in self.points.links_of(p)] for own in slide.links)
            pairs = ((one, other) for one in ones for other in others if one.point == other.point)
            found |= {item for pair in pairs if (item := self._recorded_of(*pair, part[0]))}
        return found.pop() if len(found) == 1 else None

    def _computed(self, part: str, link: int, first: LinkPoint, second: LinkPoint) -> Item:
        """A component that the construction has no need of: ω²·l, ε·l, or a Coriolis one that is nil."""
        name = self.drawn.quantity(first.label + second.label, part)[0]
        item = self._item(self.plan, name, "acceleration", self._last_step, Stage.SUMMARY)
        return replace(item, key=component_key(part, link, first.point, second.point))

    def meaning(self, item: Item) -> Message | str:
        stem, _, index = item.name.partition("_")
        if item.is_segment:
            return super().meaning(item)
        if index.isdecimal():
            side = self.drawn.known_sides[int(index)]
            ends = side.first.label + side.second.label if side else ""
            return message("meaning.link", link=index, points=ends)
        pair = (
            None if bare(index) in self.points.named else next(splits(bare(index), self.points.named), None)
        )
        whose = (
            message("meaning.relative", point=pair[0].label, base=pair[1].label)
            if pair
            else message("meaning.point", point=index)
        )
        return message(f"meaning.part_{stem[1:]}", whose=whose) if stem[1:] else whose

    def relatives(self, item: Item) -> list[Item]:
        shown = item if item.is_segment else item.twin if item.unit == self.plan else None
        board, images = self.drawn.board, {point.image for point in self.points.named.values()}
        if not shown or not shown.ends or shown.ends[0] != POLE or shown.ends[1] not in images:
            return []
        end, own = shown.ends[1], set(self.drawn.images.values())
        starts = [s for s, e in board.names.values() if e == end and s in own and board.same.get(s) != POLE]
        return [replace(item, name=start + end, ends=(start, end), key="") for start in starts]
