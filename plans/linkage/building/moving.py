"""Dragging and flipping. A drag changes only the dimensions that place the dragged thing."""

import cmath
import math
from dataclasses import replace

from graphic.board.geometry import cross, dot, unit
from plans.base.protocol.building import Edit
from plans.linkage.building.assembling import Wish, as_it_stands, branches_of, closing, own_points
from plans.linkage.building.attaching import Site
from plans.linkage.building.draft import Draft
from plans.linkage.building.slots import guide_slots, point_slots
from plans.linkage.building.stance import Stance, origin_of, rounded
from plans.linkage.groups.cylinder import Cylinder
from plans.linkage.groups.piston import Piston
from plans.linkage.kinematics.mechanism import Mechanism
from plans.linkage.kinematics.pairs import Hinge, Slide, partner
from plans.linkage.kinematics.parts import AnyGroup
from plans.linkage.task.model import FRAME
from scales.wording import refuse

_PULL = 4  # steps of the grid: a point stays on its link's axis or on its circle until pulled farther


class _Drag(Site):
    """One point or guide taken to a new place."""

    def set_point(self, link: int, name: str, local: complex) -> None:
        """A coordinate that moves by less than half a step is left as it was typed."""
        found = self.stance.task.links[link]
        old, slots = found.points[name], point_slots(link, name, origin_of(found))
        for slot, now, value in zip(slots, (old.real, old.imag), (local.real, local.imag)):
            if abs(value - now) > self.grid / 2:
                slot.set(self.draft, rounded(value, self.grid))

    def stretch(self, link: int, fixed: str, moved: str, length: float) -> None:
        """Change the distance between two points of a link. The one at its origin stays there."""
        points = self.stance.task.links[link].points
        fixed, moved = (moved, fixed) if points[moved] == 0 else (fixed, moved)
        if length < self.grid / 2:
            raise refuse("building.too_short")
        self.set_point(link, moved, points[fixed] + unit(points[moved] - points[fixed]) * length)

    def carried(self, name: str, place: complex) -> None:
        """A pivot, or a point that rides on a link."""
        link = self.stance.carrier(name)
        local = self.stance.local(link, place)
        on_axis = link != FRAME and self.stance.task.links[link].points[name].imag == 0
        self.set_point(link, name, local.real if on_axis and abs(local.imag) < _PULL * self.grid else local)

    def crank_pin(self, place: complex) -> float:
        """Turn the crank to the pointer, and return its coordinate. It keeps its length unless pulled."""
        crank, points = self.stance.mechanism.input, self.stance.points
        arm = place - points[crank.origin]
        if abs(abs(arm) - crank.length) > _PULL * self.grid:
            self.stretch(crank.link, crank.origin, crank.pin, abs(arm))
        turn = math.degrees(cmath.phase(arm / (points[crank.pin] - points[crank.origin])))
        angle = round(self.stance.coordinate + turn)
        return angle % 360 if crank.span.periodic else angle

    def piston_pin(self, piston: Piston, place: complex) -> float:
        """Slide the piston toward the pointer, and return its coordinate."""
        way = dot(place - self.stance.points[piston.pin], piston.slide.guide.direction)
        return rounded(self.stance.coordinate + float(way), self.grid)

    def rod_eye(self, cylinder: Cylinder, place: complex) -> float:
        """Draw the rod out to the pointer, and return its coordinate. A pull stretches the rocker."""
        ram, group, points = cylinder.ram, cylinder.group, self.stance.points
        if group.rank == 2 and isinstance(outer := group.outer[1], Hinge):
            arm, length = place - points[outer.point], abs(points[cylinder.pin] - points[outer.point])
            if abs(abs(arm) - length) > _PULL * self.grid:
                self.stretch(ram.moved, outer.point, cylinder.pin, abs(arm))
            elif arm:
                place = points[outer.point] + unit(arm) * length
        along = math.sqrt(max(abs(place - points[cylinder.origin]) ** 2 - ram.closed.imag**2, 0))
        return math.copysign(along, ram.closed.real + self.stance.coordinate) - ram.closed.real

    def joint(self, group: AnyGroup, name: str, place: complex) -> complex:
        """A group's own hinge: its links take the lengths to meet there. Returns the place on its guide."""
        stance = self.stance
        links = [link for link in group.links if name in stance.task.links[link].points]
        slides = [
            (link, s) for s in group.outer for link in links if isinstance(s, Slide) and link in s.links
        ]
        if len(slides) > 1:
            raise refuse("building.at_crossing", point=name)
        for link, slide in slides:
            way = stance.layout.guide(slide, partner(slide, link)).direction
            place -= 1j * way * cross(way, place - stance.points[name])
        places = {**stance.points, name: place}
        for link in links:
            local = stance.task.links[link].points
            hinges = [p.point for p in group.pairs if isinstance(p, Hinge) and link in p.links]
            first, *others = sorted(hinges, key=lambda hinge: (local[hinge] != 0, local[hinge].imag != 0))
            if others:
                way = places[others[0]] - places[first]
                self.stretch(link, first, others[0], abs(way))
                turn = unit(local[others[0]] - local[first]) / unit(way)
                for other in others[1:]:
                    self.set_point(link, other, local[first] + (places[other] - places[first]) * turn)
        return place

    def guide(self, name: str, place: complex) -> None:
        """It moves across itself, to pass through the place."""
        guide = self.stance.task.guides[name]
        shift = (
            1j
            * guide.direction
            * cross(guide.direction, self.stance.local(guide.link, place) - guide.through)
        )
        x, y, _ = guide_slots(guide.link, name, self.stance.slider_on(name))
        for slot, now, step in ((x, guide.through.real, shift.real), (y, guide.through.imag, shift.imag)):
            if abs(step) > self.grid / 2:
                slot.set(self.draft, rounded(now + step, self.grid))


def _without(wish: Wish, group: AnyGroup, places: dict[str, complex]) -> Wish:
    """The wish with one group left to take the assembly nearest to these places."""
    branches = {name: branch for name, branch in wish.branches.items() if name != group.name}
    return replace(wish, branches=branches, places={**wish.places, **places})


def move(draft: Draft, stance: Stance, edit: Edit) -> Wish:
    """Take a point or a guide to the edit's one pick. The input link stays put, unless it is what moves."""
    kind, name = stance.part(edit.target, "point", "guide")
    if not edit.picks:
        raise refuse("building.few_picks")
    drag, place = _Drag(draft, stance, edit.grid), edit.picks[0].place
    wish, driver = replace(as_it_stands(stance), roam=False), stance.mechanism.input
    if kind == "guide":
        drag.guide(name, place)
        return wish
    if name == driver.pin and isinstance(driver, Piston):
        return replace(wish, coordinate=drag.piston_pin(driver, place))
    if name == driver.pin and isinstance(driver, Cylinder):
        return replace(wish, coordinate=drag.rod_eye(driver, place))
    if name == driver.pin:
        return replace(wish, coordinate=drag.crank_pin(place))
    group = stance.group_of(stance.carrier(name))
    if group and sum(link in group.links for link in stance.mechanism.carriers(name)) > 1:
        return _without(wish, group, {name: drag.joint(group, name, place)})
    drag.carried(name, place)
    return wish


def can_flip(mechanism: Mechanism, group: AnyGroup) -> bool:
    """Whether a group has several assemblies, and a point to tell them by."""
    return len(group.assemblies) > 1 and bool(own_points(mechanism, group))


def flip(_: Draft, stance: Stance, edit: Edit) -> Wish:
    """Put the group of a link into its next assembly."""
    group, mechanism = stance.group_of(int(stance.part(edit.target, "link")[1])), stance.mechanism
    wish = as_it_stands(stance)
    if not group or not can_flip(mechanism, group):
        raise refuse("building.one_assembly")
    before = branches_of(mechanism, stance.layout)[: mechanism.groups.index(group)]
    own = own_points(mechanism, group)
    ways = [
        {name: layout.points[name] for name in own}
        for _, layout in closing(mechanism, before, wish.coordinate)
    ]
    if len(ways) < 2:
        raise refuse("building.one_assembly")
    now = min(range(len(ways)), key=lambda k: sum(abs(ways[k][name] - stance.points[name]) for name in own))
    return _without(wish, group, ways[(now + 1) % len(ways)])
