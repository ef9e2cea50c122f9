"""The points of a velocity or acceleration plan, under the names that textbooks give them."""

import re
from collections.abc import Iterator, Mapping
from typing import TypeVar

from plans.base.protocol.glossary import bare
from plans.linkage.kinematics.images import POLE, ImagePlan, LinkPoint
from plans.linkage.kinematics.mechanism import Mechanism
from plans.linkage.task.model import FRAME

_POLES = (POLE, "pv", "pa", "pw", "pi")
_Named = TypeVar("_Named")


def frame_numbers(mechanism: Mechanism) -> tuple[int, int]:
    """The frame is link 0, or in many manuals the one after the last."""
    return FRAME, max(mechanism.links) + 1


def with_pole_spelled(typed: str) -> str:
    """π, and a Cyrillic п that is no n₂, as `pi`: so they stay apart from points called P and N."""
    return re.sub(r"(?:[πΠ]|[пП](?![_\s{]*[\d₀-₉]))(?:_\{?[avwа]\}?(?=.))?", "pi", typed)


def splits(text: str, names: Mapping[str, _Named]) -> Iterator[tuple[_Named, _Named]]:
    """Each way to read a text as two of these names."""
    for cut in range(1, len(text)):
        if text[:cut] in names and text[cut:] in names:
            yield names[text[:cut]], names[text[cut:]]


class PlanPoints:
    """The mechanism's points and those that lie under them: A, A3 or A′, and A1 for A itself."""

    def __init__(self, plan: ImagePlan) -> None:
        self.plan, self.mechanism = plan, plan.mechanism
        self.named = {bare(name): plan.own(name) for name in plan.images}
        self._carriers = {plan.own(name): set(self.mechanism.carriers(name)) for name in plan.images}
        for name in plan.images:
            for link in self.mechanism.links:
                if link in self._carriers[plan.own(name)]:
                    self.named.setdefault(bare(f"{name}{link}"), plan.own(name))
                elif under := self._under(name, link):
                    self._carriers[under] = {link}
                    for other in (under.label, f"{name}'"):
                        self.named.setdefault(bare(other), under)
            for number in frame_numbers(self.mechanism) if self._on_fixed_guide(name) else ():
                self.named.setdefault(bare(f"{name}{number}"), LinkPoint(name, "", POLE))
        self._add_special_points()

    def _add_special_points(self) -> None:
        for link, side in self.plan.special_sides.items():
            if side:
                self.named.setdefault(bare(side.first.point), side.first)
                self._carriers[side.first] = {link}

    def _on_fixed_guide(self, name: str) -> bool:
        return any(map(self.mechanism.fixed_guide, self.mechanism.carriers(name)))

    def _under(self, name: str, link: int) -> LinkPoint | None:
        """The point of a link under a named one, if the plan has found its image."""
        label = f"{name}{link}" + "*" * (f"{name}{link}" in self.plan.images)
        board, symbol = self.plan.board, self.plan.quantity(label)[1]
        found = next((s.name for s in board.segments.values() if s.symbol == symbol), None)
        return LinkPoint(name, label, board.names[found][1]) if found else None

    def images(self, p_is_pole: bool) -> dict[str, str]:
        """The plan's points by every bare name. A point called P takes `p` from the pole, unless told."""
        drawn = {bare(name): name for name in reversed(self.plan.board.points)}
        points = {name: point.image for name, point in self.named.items()}
        own = {bare(name): image for name, image in self.plan.images.items() if not p_is_pole}
        return dict.fromkeys(_POLES, POLE) | points | drawn | own

    def links_of(self, *points: LinkPoint) -> set[int]:
        """The links that have all these points."""
        return set.intersection(*(self._carriers.get(point, {FRAME}) for point in points))

    def on_one_link(self, first: LinkPoint, second: LinkPoint) -> tuple[int, LinkPoint, LinkPoint] | None:
        """The moving link that two points name. A slotted link may be named by the pin in its slot."""
        firsts, seconds = ([p for p in self._carriers if p.point == own.point] for own in (first, second))
        for pairs in ([(first, second)], [(one, other) for one in firsts for other in seconds]):
            found = [(link, *pair) for pair in pairs for link in self.links_of(*pair) - {FRAME}]
            if len(found) == 1 and first.point != second.point:
                return found[0]
        return None

    def link(self, index: str) -> int | None:
        """The moving link that an index names: by its number, or by two or three of its points."""
        if index.isdecimal():
            return int(index) if int(index) in self.mechanism.order[1:] else None
        pairs = list(splits(index, self.named))
        links = {found[0] for pair in pairs if (found := self.on_one_link(*pair))}
        for cut in range(1, len(index)) if not pairs else ():
            for pair in splits(index[cut:], self.named) if index[:cut] in self.named else ():
                links |= self.links_of(self.named[index[:cut]], *pair) - {FRAME}
        return links.pop() if len(links) == 1 else None

    def pivot(self, point: LinkPoint) -> LinkPoint | None:
        """The point of the frame that a point turns about, if there is just one."""
        fixed = map(self.plan.own, self.mechanism.links[FRAME].points)
        found = [pivot for pivot in fixed if pivot != point and self.links_of(pivot, point) - {FRAME}]
        return found[0] if len(found) == 1 else None
