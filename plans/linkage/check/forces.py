"""The items of a linkage's force analysis, under the names that students give them."""

import re
from collections.abc import Iterator
from dataclasses import replace

from plans.base.protocol.glossary import bare, spelled
from plans.base.protocol.items import Item
from plans.linkage.check.glossary import LinkageGlossary
from plans.linkage.check.points import frame_numbers, splits
from plans.linkage.check.replay import LinkageReplay
from plans.linkage.cycle.state import POLYGON
from plans.linkage.forces.actions import pair_index
from plans.linkage.kinematics.pairs import Hinge
from plans.linkage.task.model import FRAME
from scales.wording import Message, message


def _any_of(indices: str) -> str:
    return "|".join(map(spelled, indices.split()))


_BALANCING = re.compile(f"([mfp])(?:{_any_of('b bal у ур ur зр зрів вр')})")
_INERTIA = re.compile(rf"(?:([mfp])(?:{_any_of('i in u и ин ін ф')})|ф)(\d+)")
_OF_PAIR = re.compile(r"(?P<letter>[rfpnm])(?P<before>[nt]?)(?P<index>\d[\d,]*?)(?P<after>[nt]?)")
_AT_HINGE = re.compile(r"r\^?(?P<before>[nt]?)_(?P<index>[^^]+)(?:\^(?P<after>[nt]))?")


def balancing_name(text: str) -> str:
    """The bare name `m` or `f` for M_b, M_ур, P_ур and the like; any other as it is."""
    return found[1].replace("p", "f") if (found := _BALANCING.fullmatch(text)) else text


class ForceGlossary(LinkageGlossary):
    """Loads, arms, the polygons' sides, and reactions by their links or their hinge."""

    def __init__(self, run: LinkageReplay, plan: str, number: int) -> None:
        super().__init__(run, plan, number)
        sides = [item for item in self.recorded if item.ends and item.board.startswith(POLYGON)]
        self.segments = {bare("".join(reversed(item.ends or ()))): item for item in sides} | self.segments
        self._by_key = {item.name: item for item in self.recorded if not item.is_segment}
        self._links = {str(link): link for link in self.mechanism.links}
        self._links |= dict.fromkeys(map(str, frame_numbers(self.mechanism)), FRAME)

    def _recorded(self, plan: str) -> Iterator[Item]:
        """A group's own lengths are left out, and a load is not taken for the balancing force."""
        for item in super()._recorded(plan):
            if item.board == "loads" and item.key in ("M", "F", "N"):
                yield replace(item, name=f"load_{item.key}")
            elif (
                item.ends
                or not item.is_segment
                or self.run.board(item.board).segments[item.name].look != "listed"
            ):
                yield item

    def looks_like_quantity(self, typed: str) -> bool:
        return super().looks_like_quantity(typed) or typed[:1].isupper()

    def quantity(self, typed: str) -> Item | None:
        text = bare(typed)
        if known := self.quantities.get(text) or self.quantities.get(balancing_name(text)):
            return known
        if found := _INERTIA.fullmatch(text):
            return self._by_key.get(f"{'M' if found[1] == 'm' else 'F'}i_{found[2]}")
        if found := _OF_PAIR.fullmatch(text):
            first, comma, second = found["index"].partition(",")
            pairs = (
                [(self._links.get(first), self._links.get(second))] if comma else splits(first, self._links)
            )
            letter = "M" if found["letter"] == "m" else "R" + found["before"] + found["after"]
            return self._only([self._of_pair(letter, *pair) for pair in pairs])
        if found := _AT_HINGE.fullmatch(spelled(typed)):
            letter = "R" + found["before"] + (found["after"] or "")
            hinges = (pair for pair in self.mechanism.pairs if isinstance(pair, Hinge))
            at = bare(found["index"])
            return self._only([self._of_pair(letter, *h.links) for h in hinges if bare(h.point) == at])
        return None

    def _of_pair(self, letter: str, first: int | None, second: int | None) -> Item | None:
        if first is None or second is None:
            return None
        keys = (f"{letter}_{pair_index(*links)}" for links in ((first, second), (second, first)))
        return next((self._by_key[key] for key in keys if key in self._by_key), None)

    def _only(self, items: list[Item | None]) -> Item | None:
        found = set(filter(None, items))
        return found.pop() if len(found) == 1 else None

    def meaning(self, item: Item) -> Message | str:
        stem, _, index = item.name.partition("_")
        if item.is_segment:
            return super().meaning(item) if item.ends else message("meaning.arm")
        if item.name in ("M", "F", "N") or (index and stem in ("G", "Fi", "Mi")):
            return self.mechanism.input.say(f"meaning.force_{stem}", link=index)
        for pair in self.mechanism.pairs if stem in ("R", "Rn", "Rt") else ():
            if index == pair_index(*sorted(pair.links)):
                first, second = sorted(pair.links)
                whose = message("meaning.reaction", first=first, second=second)
                return message(f"meaning.part_{stem[1:]}", whose=whose) if stem[1:] else whose
        return super().meaning(item)
