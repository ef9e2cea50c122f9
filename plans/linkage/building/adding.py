"""Adding a group or a point from a user's clicks. The mechanism is whole after each."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from graphic.board.geometry import dot, unit
from plans.base.protocol.building import Edit, Pick
from plans.linkage.building.assembling import Wish, as_it_stands
from plans.linkage.building.attaching import Anchor, Site, Track
from plans.linkage.building.draft import Draft, link_path
from plans.linkage.building.stance import Stance, rounded
from plans.linkage.task.model import FRAME
from scales.wording import Message, message, quoted, refuse

Places = dict[str, complex]  # where the new group's joints were clicked


class _Adding(Site):
    """One group being added. Each kind takes its picks in the order in which the page asks for them."""

    def __init__(self, draft: Draft, stance: Stance, grid: float, picks: Sequence[Pick]) -> None:
        super().__init__(draft, stance, grid)
        self._picks = iter(picks)
        self.first = max(stance.task.links) + 1
        self.second = self.first + 1

    def pick(self) -> Pick:
        if (found := next(self._picks, None)) is None:
            raise refuse("building.few_picks")
        return found

    def link(self, number: int, role: Message, origin: str, slides: str = "") -> None:
        self.put_point(number, origin, 0j)
        self.draft.remark(link_path(number), role)
        if slides:
            self.draft.put((*link_path(number), "slides"), slides)

    def bar(self, number: int, role: Message, start: Anchor, end: str, place: complex) -> None:
        self.link(number, role, start.name)
        self.put_point(number, end, self.length(start.place, place), start.name)

    def rod_and_rocker(self) -> Places:
        pin = self.draft.new_letter()
        ends = [self.anchor(self.pick(), pin) for _ in range(2)]
        _must_move(*ends)
        place = self.pick().place
        for number, end in enumerate(sorted(ends, key=lambda end: FRAME in end.links), self.first):
            role = message("building.rocker" if FRAME in end.links else "building.rod")
            self.bar(number, role, end, pin, place)
        return {pin: place}

    def rod_and_slider(self) -> Places:
        end, guide, place = self.anchor(self.pick()), self.pick(), self.pick().place
        track, pin = self.track(guide, self.second, place), self.draft.new_letter()
        _must_move(end, track)
        place = track.line.foot(place)
        self.bar(self.first, message("building.rod"), end, pin, place)
        self.link(self.second, message("building.slider"), pin, track.name)
        return {pin: place}

    def block_and_slotted_link(self) -> Places:
        hinge, pivot, place = self.anchor(self.pick()), self.anchor(self.pick()), self.pick().place
        _must_move(hinge, pivot)
        along, tip = unit(hinge.place - pivot.place), self.draft.new_letter()
        reach = dot(place - pivot.place, along)
        self.link(self.first, message("building.block"), hinge.name)
        self.link(self.second, message("building.slotted"), pivot.name)
        if length := rounded(reach, self.grid):
            self.put_point(self.second, tip, length, pivot.name)
        self.draft.put((*link_path(self.first), "slides"), self.put_guide(self.second, self.first))
        return {tip: pivot.place + along * reach}

    def two_sliders(self) -> Places:
        tracks = []
        for number in (self.first, self.second):
            guide = self.pick()
            directed = guide.part.startswith(("guide:", "link:"))
            tracks.append(self.track(guide, number, guide.place if directed else self.pick().place))
        _must_move(*tracks)
        pin = self.draft.new_letter()
        for number, track in enumerate(tracks, self.first):
            self.link(number, message("building.slider"), pin, track.name)
        return {}

    def block_and_yoke(self) -> Places:
        hinge, guide, place = self.anchor(self.pick()), self.pick(), self.pick().place
        track, point = self.track(guide, self.second, place), self.draft.new_letter()
        _must_move(hinge, track)
        self.link(self.first, message("building.block"), hinge.name)
        self.link(self.second, message("building.yoke"), point, track.name)
        self.put_point(self.second, point, rounded(dot(place - hinge.place, track.line.direction), self.grid))
        self.draft.put((*link_path(self.first), "slides"), self.put_guide(self.second, self.first, angle=90))
        return {}

    def triad(self, sliding: bool = False) -> Places:
        """Each leash is a bar from its anchor to a joint of the base link. The last one may be a slider."""
        base, places, holds = self.second, Places(), list[Anchor | Track]()
        for number in range(self.first, base + 3):  # so that they stand in the file in this order
            self.draft.put(link_path(number), {})
        for number in (self.first, base + 1, base + 2):
            outer, place, joint = self.pick(), self.pick().place, self.draft.new_letter()
            if sliding and number == base + 2:
                holds.append(track := self.track(outer, number, place))
                place = track.line.foot(place)
                self.link(number, message("building.slider"), joint, track.name)
            else:
                holds.append(anchor := self.anchor(outer, joint))
                self.bar(number, message("building.leash"), anchor, joint, place)
            places[joint] = place
        _must_move(*holds)
        (first, start), (second, end), (third, apex) = places.items()
        self.bar(base, message("building.base"), Anchor(first, start, frozenset()), second, end)
        self.put_point(base, third, self.snapped((apex - start) / unit(end - start)), first)
        return places

    def point(self) -> Places:
        if (link := self.link_of(self.pick())) == FRAME:
            raise refuse("building.not_moving")
        self.new_point(link, self.pick().place)
        return {}


def _must_move(*holds: Anchor | Track) -> None:
    """A group that hangs on one link alone is a rigid part of it."""
    if shared := frozenset.intersection(*(hold.links for hold in holds)):
        raise refuse("building.on_frame") if FRAME in shared else refuse("building.rigid", link=min(shared))


_KINDS: dict[str, Callable[[_Adding], Places]] = {
    "RRR": _Adding.rod_and_rocker,
    "RRP": _Adding.rod_and_slider,
    "RPR": _Adding.block_and_slotted_link,
    "PRP": _Adding.two_sliders,
    "RPP": _Adding.block_and_yoke,
    "triad": _Adding.triad,
    "sliding_triad": partial(_Adding.triad, sliding=True),
    "point": _Adding.point,
}


def add(draft: Draft, stance: Stance, edit: Edit) -> Wish:
    """Add the kind of group that the edit names, in the assembly that was clicked."""
    if edit.target not in _KINDS:
        raise refuse("building.no_part", part=quoted(edit.target))
    places = _KINDS[edit.target](_Adding(draft, stance, edit.grid, edit.picks))
    return replace(as_it_stands(stance), places={**stance.points, **places})
