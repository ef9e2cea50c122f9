"""Dyads whose inner pair is a hinge."""

from graphic.board.geometry import Locus, Real, cross, unit
from graphic.board.record import Addend
from plans.linkage.forces.free_body import FreeBody, reaction_names
from plans.linkage.groups.dyad import Dyad
from plans.linkage.kinematics.images import ImagePlan
from plans.linkage.kinematics.pairs import Hinge, Pair, Slide, partner
from plans.linkage.kinematics.positions import Layout, Pose
from scales.notation import indexed, vector
from scales.wording import message


class HingedDyad(Dyad):
    """Two links hinged together at the pin. Each is held by a hinge or by a guide."""

    def __init__(self, links: tuple[int, int], outer: tuple[Pair, Pair], inner: Hinge) -> None:
        self.links, self.outer, self.inner = links, outer, inner

    def place(self, layout: Layout, branch: int) -> None:
        """The inner hinge is on an arc about each outer hinge, and a line along each guide."""
        pin, loci, axes, told = self.pin, list[Locus](), {}, []
        sides: list[tuple[int, Pair]] = list(zip(self.links, self.outer))
        radii = {}
        for link, pair in sides:
            if isinstance(pair, Hinge):
                radii[link] = layout.board.hand.graduation(layout.scaled(link, pair.point, pin))
                loci.append(layout.board.arc(layout.points[pair.point], radii[link]))
                told.append(
                    message(
                        "step.arc",
                        centre=indexed(pair.point),
                        segment=indexed(pair.point + pin),
                        mm=radii[link],
                    )
                )
            else:
                track, axes[link] = layout.track(link, pair, layout.mechanism.links[link].points[pin])
                loci.append(track)
                told.append(message("step.track", link=link))
        at = layout.board.put(pin, layout.cross(loci, branch))
        for link, pair in sides:
            local = layout.mechanism.links[link].points
            if isinstance(pair, Hinge):
                start = layout.points[pair.point]
                layout.board.keep(pair.point, pin, radii[link], look="bar", tag=str(link))
                layout.settle(
                    link,
                    Pose(
                        local[pair.point],
                        start,
                        unit(at - start) * unit(local[pin] - local[pair.point]).conjugate(),
                    ),
                )
            else:
                layout.settle(link, Pose(local[pin], at, axes[link]))
        layout.board.tell("step.hinge", point=indexed(pin), first=told[0], second=told[1])

    def margin(self, layout: Layout) -> Real:
        first, second = (
            1j * unit(layout.board.vector(pair.point, self.pin))
            if isinstance(pair, Hinge)
            else layout.guide(pair).direction
            for pair in self.outer
        )
        return abs(cross(first, second))

    def find_images(self, plan: ImagePlan) -> None:
        """The pin moves with both links, so each outer pair gives one line through its image."""
        motions = [plan.held_by(pair, link, self.pin) for link, pair in zip(self.links, self.outer)]
        plan.find(plan.own(self.pin), self.links, motions)

    def balance(self, body: FreeBody) -> None:
        """Two normal reactions close the polygon; a line across it is the inner one."""
        polygon, sides = body.polygon, list(zip(self.links, self.outer))
        (one, _), (other, _) = sides
        parts = [
            body.tangential(link, pair, self.pin) if isinstance(pair, Hinge) else [] for link, pair in sides
        ]
        after_first = polygon.add(parts[0], "component")
        middle = polygon.add(body.forces_on(one))
        before_last = polygon.add(body.forces_on(other))
        polygon.add(parts[1], "component")
        normals = [
            reaction_names(partner(pair, link), link, "n" if own else "")
            for (link, pair), own in zip(sides, parts)
        ]
        polygon.tell_known(*([Addend(vector(name), 1)] for _, name in normals))
        lines = [
            (body.layout.board.vector(pair.point, self.pin), "∥" + indexed(pair.point + self.pin))
            if isinstance(pair, Hinge)
            else body.across(pair)
            for _, pair in sides
        ]
        x = polygon.close((polygon.start, *lines[0]), (polygon.end, *lines[1]))
        spans = ((x, polygon.start), (x, after_first)), ((polygon.end, x), (before_last, x))
        for (link, pair), normal, (part, whole), own in zip(sides, normals, spans, parts):
            if own:
                body.components.append(polygon.read(*part, *normal, link, own[0].at, "component"))
            body.read_reaction(pair, link, self.pin, *whole)
        body.read_reaction(self.inner, other, self.pin, x, middle, "component")
        body.tell_readings()
        for reaction in body.reactions:
            if isinstance(reaction.pair, Slide):
                reaction.couple = body.couple(reaction.source, reaction.force.link, self.pin)
                body.locate(reaction, reaction.pair)


class RodAndRocker(HingedDyad):
    """Three hinges, as in a four-bar linkage."""

    kind, number = "RRR", 1


class RodAndSlider(HingedDyad):
    """A rod hinged to a slider, as in a slider-crank."""

    kind, number = "RRP", 2


class TwoSliders(HingedDyad):
    """Two sliders hinged together where their tracks cross, as in a tangent mechanism."""

    kind, number = "PRP", 4
    assemblies, failure = (1,), "assembly.parallel"
