"""Dyads whose inner pair is a block in a slot."""

import math
from abc import abstractmethod
from collections.abc import Sequence

from graphic.board.board import existing
from graphic.board.formula import Term
from graphic.board.geometry import Circle, Line, Real, cross, dot, leg, sign, unit, where
from graphic.board.record import Addend, Trace
from plans.linkage.forces.actions import Action, Force, pair_index
from plans.linkage.forces.free_body import FreeBody, Reaction, reaction_names
from plans.linkage.groups.dyad import Dyad
from plans.linkage.kinematics.images import ImagePlan, RelativeRotation, RelativeSliding
from plans.linkage.kinematics.pairs import Hinge, Pair, Slide, partner
from plans.linkage.kinematics.positions import Layout, Pose
from scales.notation import indexed, symbol, vector


class SlottedDyad(Dyad):
    """A block, hinged at the pin to a solved link, slides in the slot of the second link, its carrier."""

    inner: Slide

    def __init__(self, links: tuple[int, int], outer: tuple[Pair, Pair], inner: Slide) -> None:
        self.links, self.outer, self.inner = links, outer, inner

    def find_images(self, plan: ImagePlan) -> None:
        """The carrier's point under the pin slides past the pin, and moves as its outer pair lets it."""
        (block, carrier), pin = self.links, plan.own(self.pin)
        held = plan.held_by(self.outer[1], carrier, self.pin)
        plan.anchors[block] = pin
        turns_with = carrier if isinstance(held, RelativeRotation) else held.turns_with
        plan.find(
            plan.under(carrier, self.pin), self.links, [RelativeSliding(pin, self.inner, turns_with), held]
        )

    def balance(self, body: FreeBody) -> None:
        """The slot's force on the block is square to the slot. With it, the outer reactions follow."""
        polygon, (block, carrier), (hinge, outer) = body.polygon, self.links, self.outer
        couple = body.couple(carrier, block, self.pin)
        returned = [couple.opposed(carrier, symbol("M", pair_index(block, carrier)))] if couple else []
        middle = polygon.add(body.forces_on(block))
        polygon.add(body.forces_on(carrier))
        unknown = [
            Addend(vector(reaction_names(partner(pair, link), link)[1]), isinstance(pair, Slide))
            for link, pair in zip(self.links, self.outer)
        ]
        polygon.tell_known(unknown[:1], unknown[1:])
        corner = self._lay_slot_force(body, middle, returned)
        body.read_reaction(hinge, block, self.pin, corner, polygon.start)
        body.read_reaction(outer, carrier, self.pin, polygon.end, corner)
        body.tell_readings()
        body.reactions[0].couple = couple
        body.locate(body.reactions[0], self.inner)
        if isinstance(outer, Slide):
            body.reactions[-1].couple = body.couple(partner(outer, carrier), carrier, self.pin, returned)
            body.locate(body.reactions[-1], outer)

    @abstractmethod
    def _lay_slot_force(self, body: FreeBody, start: str, more: Sequence[Action]) -> str:
        """Draw the slot's force on the block from a corner of the polygon, and return the name of its head.

        `more` is what the block does to the carrier besides that force.
        """


class BlockAndSlottedLink(SlottedDyad):
    """A block in a link that swings about a hinge, as in a shaper."""

    kind, number = "RPR", 3
    must_be_chosen = False

    def __init__(self, links: tuple[int, int], hinge: Hinge, slot: Slide, pivot: Hinge) -> None:
        super().__init__(links, (hinge, pivot), slot)
        self.pivot = pivot

    def place(self, layout: Layout, branch: int) -> None:
        """The slot runs along the tangent from the block's hinge to the circle of the offset.

        On branch +1 the block lies on the slot's positive side of the slotted link's hinge.
        """
        slot, pivot = self.inner, self.pivot
        hinges = dict(zip(self.links, (self.pin, pivot.point)))
        local = {link: layout.mechanism.links[link].points[name] for link, name in hinges.items()}
        across = [cross(slot.line_in(link)[1], local[link] - slot.line_in(link)[0]) for link in self.links]
        offset = layout.board.hand.lay((across[0] - across[1]) / layout.mu)
        centre, between = layout.points[pivot.point], layout.board.vector(pivot.point, self.pin)
        run = branch * leg(abs(between), offset)
        # The block passing through the hinge leaves the slot without a direction.
        direction = existing(
            unit(between) * unit(run - 1j * offset) * where(abs(between) * layout.mu > 1e-9, 1, math.nan)
        )
        if across[0] != across[1]:
            foot = centre + 1j * direction * offset
            layout.board.draw(Trace(Circle(centre, abs(offset)), foot))
            layout.board.draw(Trace(Line(layout.points[self.pin], direction), foot))
        for link, name in hinges.items():
            layout.settle(
                link, Pose(local[link], layout.points[name], direction * slot.line_in(link)[1].conjugate())
            )
        reach = layout.board.measure(pivot.point, self.pin, look="listed")
        layout.board.value_of(f"l_{pivot.point}{self.pin}", symbol("l", pivot.point + self.pin), reach)
        layout.board.tell(
            "step.slot" if across[0] == across[1] else "step.offset_slot",
            link=self.links[1],
            pivot=indexed(pivot.point),
            pin=indexed(self.pin),
            offset=abs(offset),
            segment=reach.symbol,
            mm=reach.value,
        )

    def margin(self, layout: Layout) -> Real:
        """It also falls to 0 as the block comes up to the slotted link's hinge."""
        between, base = (
            layout.board.vector(self.pivot.point, self.pin),
            layout.mechanism.input.length / layout.mu,
        )
        run = abs(dot(between, layout.guide(self.inner).direction))
        return run / where(abs(between) > base, abs(between), base)

    def _lay_slot_force(self, body: FreeBody, start: str, more: Sequence[Action]) -> str:
        force, board = self._slot_force(body, more), body.polygon.board
        end = body.polygon.lay(start, force, "component")
        board.tell("force.step_inner", start=start, name=force.size.symbol, mm=board.segments[start + end].mm)
        body.reactions.append(Reaction(self.links[1], self.inner, force))
        return end

    def _slot_force(self, body: FreeBody, more: Sequence[Action]) -> Force:
        """ΣM about the slotted link's hinge gives the slot's force, guessed to turn it anticlockwise."""
        (block, carrier), slot, pivot = self.links, self.inner, self.pivot
        along = body.layout.guide(slot).direction
        along = along * sign(dot(along, body.layout.board.vector(pivot.point, self.pin)))
        term = body.opposing(body.moments(carrier, pivot.point, more)) / body.arm(
            pivot.point, self.pin, along
        )
        found = body.board.compute(*reaction_names(block, carrier), term, "force")
        body.tell_equation(carrier, pivot.point, found)
        return Force(
            block,
            self.pin,
            Term(abs(found.value), reaction_names(carrier, block)[1]),
            -1j * along * sign(found.value),
        )


class BlockAndYoke(SlottedDyad):
    """A block in a link that itself slides on ways, as in a Scotch yoke."""

    kind, number = "RPP", 5
    assemblies, failure = (1,), "assembly.parallel"

    def __init__(self, links: tuple[int, int], hinge: Hinge, slot: Slide, ways: Slide) -> None:
        super().__init__(links, (hinge, ways), slot)
        self.ways = ways

    def place(self, layout: Layout, branch: int) -> None:
        """The yoke keeps its direction; its slot passes through the block and crosses its track."""
        (block, yoke), inner, outer = self.links, self.inner, self.ways
        through, direction = inner.line_in(yoke)
        track, axis = layout.track(yoke, outer, through)
        block_axis = axis * direction * inner.line_in(block)[1].conjugate()
        layout.settle(
            block, Pose(layout.mechanism.links[block].points[self.pin], layout.points[self.pin], block_axis)
        )
        slot = layout.guide(inner, block)
        layout.settle(
            yoke, Pose(through, layout.cross([layout.board.line(slot.through, slot.direction), track]), axis)
        )
        layout.board.tell("step.yoke", link=yoke, pin=indexed(self.pin))

    def margin(self, layout: Layout) -> Real:
        return abs(cross(layout.guide(self.inner).direction, layout.guide(self.ways).direction))

    def _lay_slot_force(self, body: FreeBody, start: str, more: Sequence[Action]) -> str:
        polygon = body.polygon
        end = polygon.close((start, *body.across(self.inner)), (polygon.end, *body.across(self.ways)))
        body.read_reaction(self.inner, self.links[0], self.pin, start, end, "component")
        return end
