"""An Assur group in equilibrium: its moment equations and its force polygon."""

from collections.abc import Sequence

from graphic.board.board import NoCrossingError
from graphic.board.formula import Term, signed_sum
from graphic.board.geometry import Point, dot, sign, unit
from graphic.board.record import Addend, Look
from plans.linkage.forces.actions import Action, Couple, Force, is_nil, pair_index
from plans.linkage.forces.arms import moment_of
from plans.linkage.forces.free_body import FreeBody, Reaction, naming
from plans.linkage.kinematics.positions import UnassembledError
from plans.linkage.kinematics.structure import Dyad, Hinge, Pair, Slide, partner
from plans.linkage.task.model import FRAME
from scales.notation import indexed, symbol, vector
from scales.wording import message


class Group(FreeBody):
    """Each unknown force passes through the pin or an outer hinge, so an equation has one unknown."""

    def solve(self, dyad: Dyad) -> None:
        self.dyad, self.pin = dyad, dyad.pin
        try:
            if isinstance(dyad.inner, Hinge):
                self._hinged()
            else:
                self._slotted(dyad.inner)
        except NoCrossingError:
            raise UnassembledError(dyad) from None

    def _across(self, slide: Slide) -> tuple[Point, str]:
        return 1j * self.layout.guide(slide).direction, "⊥" + self.layout.mechanism.guide_name(slide)

    def _tangential(self, link: int, hinge: Hinge) -> list[Force]:
        """ΣM about the pin: R^τ · AB + ΣF·h + ΣM/μ_l = 0. The guess: it turns the link clockwise."""
        guess = 1j * unit(self.layout.board.vector(hinge.point, self.pin))
        if not (terms := self.moments(link, self.pin)):
            self.board.tell("force.step_unloaded", link=link, line=indexed(hinge.point + self.pin))
            return []
        term = self.opposing(terms, -1) / self.arm(hinge.point, self.pin)
        found = self.board.compute(*naming(partner(hinge, link), link, "τ"), term, "force")
        self.tell_equation(link, self.pin, found)
        self.components.append(
            Force(link, hinge.point, Term(abs(found.value), found.symbol), guess * sign(found.value))
        )
        return self.components[-1:]

    def _hinged(self) -> None:
        """RRR, RRP, PRP: two normal reactions close the polygon; a line across it is the inner one."""
        polygon, sides = self.polygon, list(zip(self.dyad.links, self.dyad.outer))
        (one, _), (other, _) = sides
        parts = [self._tangential(link, pair) if isinstance(pair, Hinge) else [] for link, pair in sides]
        after_first = polygon.add(parts[0], "component")
        middle = polygon.add(self.forces_on(one))
        before_last = polygon.add(self.forces_on(other))
        polygon.add(parts[1], "component")
        normals = [
            naming(partner(pair, link), link, "n" if own else "") for (link, pair), own in zip(sides, parts)
        ]
        polygon.tell_known(*([Addend(vector(name), 1)] for _, name in normals))
        lines = [
            (self.layout.board.vector(pair.point, self.pin), "∥" + indexed(pair.point + self.pin))
            if isinstance(pair, Hinge)
            else self._across(pair)
            for _, pair in sides
        ]
        x = polygon.close((polygon.start, *lines[0]), (polygon.end, *lines[1]))
        spans = ((x, polygon.start), (x, after_first)), ((polygon.end, x), (before_last, x))
        for (link, pair), normal, (part, whole), own in zip(sides, normals, spans, parts):
            if own:
                self.components.append(polygon.read(*part, *normal, link, own[0].at, "component"))
            self._read(pair, link, *whole)
        self._read(self.dyad.inner, other, x, middle, "component")
        self._tell_readings()
        for reaction in self.reactions:
            if isinstance(reaction.pair, Slide):
                reaction.couple = self._couple(reaction.source, reaction.force.link)
                self._locate(reaction, reaction.pair)

    def _slotted(self, slot: Slide) -> None:
        """RPR, RPP: the force between the block and the slot is square to the slot."""
        polygon, (block, carrier), (hinge, outer) = self.polygon, self.dyad.links, self.dyad.outer
        couple = self._couple(carrier, block)
        returned = [couple.opposed(carrier, symbol("M", pair_index(block, carrier)))] if couple else []
        middle = polygon.add(self.forces_on(block))
        polygon.add(self.forces_on(carrier))
        unknown = [
            Addend(vector(naming(partner(p, link), link)[1]), isinstance(p, Slide))
            for link, p in ((block, hinge), (carrier, outer))
        ]
        polygon.tell_known(unknown[:1], unknown[1:])
        if isinstance(outer, Hinge):
            inner = self._across_slot(slot, outer, returned)
            x = polygon.lay(middle, inner, "component")
            polygon.board.tell(
                "force.step_inner",
                start=middle,
                name=inner.size.symbol,
                mm=polygon.board.segments[middle + x].mm,
            )
            self.reactions.append(Reaction(carrier, slot, inner))
        else:
            x = polygon.close((middle, *self._across(slot)), (polygon.end, *self._across(outer)))
            self._read(slot, block, middle, x, "component")
        self._read(hinge, block, x, polygon.start)
        self._read(outer, carrier, polygon.end, x)
        self._tell_readings()
        self.reactions[0].couple = couple
        self._locate(self.reactions[0], slot)
        if isinstance(outer, Slide):
            self.reactions[-1].couple = self._couple(partner(outer, carrier), carrier, returned)
            self._locate(self.reactions[-1], outer)

    def _across_slot(self, slot: Slide, pivot: Hinge, more: Sequence[Action]) -> Force:
        """ΣM about the slotted link's hinge gives the slot's force, guessed to turn it anticlockwise."""
        block, carrier = self.dyad.links
        along = self.layout.guide(slot).direction
        along = along * sign(dot(along, self.layout.board.vector(pivot.point, self.pin)))
        term = self.opposing(self.moments(carrier, pivot.point, more)) / self.arm(
            pivot.point, self.pin, along
        )
        found = self.board.compute(*naming(block, carrier), term, "force")
        self.tell_equation(carrier, pivot.point, found)
        return Force(
            block,
            self.pin,
            Term(abs(found.value), naming(carrier, block)[1]),
            -1j * along * sign(found.value),
        )

    def _read(self, pair: Pair, link: int, start: str, end: str, look: Look = "vector") -> None:
        source, at = partner(pair, link), pair.point if isinstance(pair, Hinge) else self.pin
        self.reactions.append(
            Reaction(source, pair, self.polygon.read(start, end, *naming(source, link), link, at, look))
        )

    def _tell_readings(self) -> None:
        board = self.polygon.board
        board.tell(
            "step.measure",
            readings=[
                message("step.reading", segment=indexed(s.name), mm=s.mm) for s in board.pending_segments()
            ],
        )

    def _couple(self, source: int, link: int, more: Sequence[Action] = ()) -> Couple | None:
        """ΣM about the pin gives the couple in a link's sliding pair, if any load is off the pin."""
        terms = self.moments(link, self.pin, more)
        if not terms:
            return None
        index = pair_index(source, link)
        found = self.board.compute(
            f"M_{index}", symbol("M", index), self.opposing(terms) * self.board.mu, "moment"
        )
        self.tell_equation(link, self.pin, found)
        return Couple(link, Term(abs(found.value), found.symbol), sign(found.value))

    def _locate(self, reaction: Reaction, slide: Slide) -> None:
        """A sliding pair's force is shared between its two supports, or stands x = M / R along the guide."""
        board, force, couple, line = self.board, reaction.force, reaction.couple, self.layout.guide(slide)
        turn = sign(dot(force.direction, 1j * line.direction))  # of the force about a point behind it
        if len(slide.guide.supports) == 2 and slide.guide.link == FRAME:
            (first, behind), (second, ahead) = sorted(slide.guide.supports.items(), key=lambda item: item[1])
            start, end = (
                self.layout.place(FRAME, slide.guide.through + slide.guide.direction * at)
                for at in (behind, ahead)
            )
            terms = moment_of(
                board, self.names.arms, start, self.layout.points[self.pin], force.size, force.direction
            )
            terms += [(couple.sense, couple.size / board.mu)] if couple else []
            share = signed_sum([(sense * turn, term) for sense, term in terms]) / board.gauge(
                first + second, start, end, "listed"
            )
            far = board.compute(f"R_{second}", symbol("R", second), share, "force")
            near = board.compute(
                f"R_{first}", symbol("R", first), signed_sum([(1, force.size), (-1, far)]), "force"
            )
            reaction.supports = (first, near), (second, far)
            board.tell(
                "force.step_supports", name=force.size.symbol, first=indexed(first), second=indexed(second)
            )
        elif couple and not is_nil(force.size.value):
            index = pair_index(reaction.source, force.link)
            offset = board.compute(f"x_{index}", symbol("x", index), couple.size / force.size, "length")
            reaction.offset = offset.value * couple.sense * turn
            board.tell(
                "force.step_offset",
                name=force.size.symbol,
                point=indexed(self.pin),
                mm=board.hand.graduation(offset.value / self.layout.mu),
            )
