"""The equilibrium of each group and of the crank: moment equations, then the force plan."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from graphic.board.formula import Term
from graphic.board.geometry import cross, sign
from graphic.board.record import Segment, Step
from plans.base.captions import own_scale
from plans.base.note.document import Document
from plans.base.note.equations import vector_row
from plans.base.note.steps import tell_steps, told
from plans.base.note.terms import is_zero, restated
from plans.base.protocol.telling import illustrate
from plans.linkage.drawings import forces as drawn
from plans.linkage.forces.actions import pair_index
from plans.linkage.forces.free_body import GROUP_MOMENTS, LINK_MOMENTS, FreeBody, InputBody, Reaction
from plans.linkage.kinematics.pairs import Hinge, Slide
from plans.linkage.note.moment_sums import moment_sum, tell_sum
from plans.linkage.note.naming import marked, pair_of, sense, spelled
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.model import FRAME, LinkageTask
from plans.linkage.task.span import Position
from scales.notation import indexed, runs, symbol, vector
from scales.wording import Message, message, words

_LATE = ("force.step_supports", "force.step_offset")  # they need a force from the polygon


def _arm_names(study: LinkageStudy, bodies: list[FreeBody]) -> dict[str, str]:
    """The arms take primes if the assignment has an h₁ or the like of its own."""
    arms = [indexed(name) for body in bodies for name in body.board.segments if name[0] == "h"]
    taken = {spelled(given.symbol) for given in study.task.givens}
    return {arm: marked(arm, "′") for arm in arms} if taken & set(map(spelled, arms)) else {}


def _opposed(reaction: Reaction) -> str:
    """The third law for a pair: R21 = −R12."""
    back = symbol("R", pair_index(reaction.force.link, reaction.source))
    return f"{vector(back)} =\u00a0−{vector(reaction.force.size.symbol)}"


def _unknowns(body: FreeBody) -> Iterator[str]:
    """What is known of the directions of the reactions that are sought."""
    parts, split = {force.size.symbol for force in body.components}, []
    for reaction in body.reactions:
        pair, name = reaction.pair, reaction.force.size.symbol
        if not isinstance(pair, Hinge):
            key = "across_guide" if pair.guide.link == FRAME else "across_slot"
            yield words(f"note_forces.{key}", name=name if pair.guide.link == FRAME else _opposed(reaction))
        elif symbol("R", pair_index(reaction.source, reaction.force.link), "τ") in parts:
            split.append(name)
    if split:
        yield words("note_forces.split", names=split)


def _moments(note: Document, body: FreeBody, step: Step) -> None:
    (solved,), values = step.formulas, step.why.values
    tangential = ("sup", "τ") in runs(solved.symbol)  # the record takes it to turn its link clockwise
    moments = moment_sum(str(values["point"]), solved, note.names, -1 if tangential else 1)
    slide = solved.unit == "moment" and solved.symbol != body.layout.mechanism.input.effort_symbol
    lead = words("note_forces.moments_slide" if slide else "note_forces.moments", **values)
    tell_sum(note, words("triad.note_moments", **values) if step.why.key in GROUP_MOMENTS else lead, moments)
    if is_zero(solved.term):
        return
    if solved.unit == "moment":
        note.add(words("note_forces.moment_sense", sense=sense(solved.term.value)))
    elif solved.term.value < 0:
        note.add(words("note_forces.reversed"))


def _supports(note: Document, body: FreeBody, step: Step) -> None:
    (far, near), values = step.formulas, step.why.values
    lead = words("note_forces.supports", near=near.symbol, far=far.symbol, **values)
    reaction = next(r for r in body.reactions if r.force.size.symbol == values["name"])
    tell_sum(note, lead, moment_sum(str(values["first"]), far, note.names, _turn(body, reaction)))
    note.add(f"{words('note_motion.hence')} {note.inline(near)}.")
    if min(far.term.value, near.term.value) < 0:
        note.add(words("note_forces.opposite", name=values["name"]))


def _turn(body: FreeBody, reaction: Reaction) -> float:
    """The sense in which a support's reaction, taken along the whole one, turns about a point behind it."""
    assert isinstance(reaction.pair, Slide)
    return float(sign(cross(body.layout.guide(reaction.pair).direction, reaction.force.direction)))


def _known(note: Document, body: FreeBody, step: Step, scale: str) -> None:
    """The equation of the forces and the known ones laid off, without those that are zero."""
    nil = {f.term.parts[0].symbol for f in step.formulas if is_zero(f.term)}
    laid = [mark for mark in step.marks if isinstance(mark, Segment) and mark.symbol not in nil]
    sides = [message("force.side", force=s.symbol, segment=indexed(s.name), mm=s.mm) for s in laid if s.mm]
    note.add(
        words("note_forces.equilibrium_crank" if isinstance(body, InputBody) else "note_forces.equilibrium")
    )
    note.display(vector_row([a for a in step.equations[0] if a.text not in map(vector, nil)]))
    note.add(scale)
    if sides:
        note.add(told(replace(step, why=replace(step.why, values={**step.why.values, "forces": sides}))))
    if small := [segment.symbol for segment in laid if not segment.mm]:
        note.add(words("note_forces.negligible", names=small))


def _force_scale(note: Document, study: LinkageStudy, position: Position, body: FreeBody) -> str:
    """A sentence on a force plan's scale, which is worked out unless the plan before it has the same."""
    bodies = study.loaded_state(position).statics.bodies
    if (k := bodies.index(body)) and bodies[k - 1].polygon.board.mu.value == body.polygon.board.mu.value:
        return words("note_forces.polygon_again")
    scale, own = drawn.force_coefficient(study, position, body), map(indexed, body.polygon.board.segments)
    if scale.term.parts and scale.term.parts[-1].symbol not in own:  # the segment is on another plan
        scale = replace(scale, term=Term(scale.term.value))
    return words("note_forces.polygon", scale=note.inline(scale))


def _by_guides(step: Step, task: LinkageTask) -> Step:
    """A line that closes a polygon is told by the guide or slot that it follows, not by the file's name."""
    guides, values = {indexed(name): guide for name, guide in task.guides.items()}, dict(step.why.values)
    for key, line in step.why.values.items():
        if isinstance(line, Message) and (guide := guides.get(indexed(str(line.values.get("line", ""))))):
            way = "along" if line.key == "force.line_along" else "across"
            values[key] = message(f"note_forces.line_{way}_{'guide' if guide.link == FRAME else 'slot'}")
    return replace(step, why=replace(step.why, values=values))


def _polygon(note: Document, task: LinkageTask, body: FreeBody, scale: str) -> None:
    for step in body.polygon.board.steps:
        if step.why.key in ("force.step_known", "force.step_none"):
            _known(note, body, step, scale)
            continue
        if step.why.key != "step.measure":
            note.add(told(_by_guides(step, task)))
        if any(formula.unit == "power" for formula in step.formulas):  # it is not read off the plan
            note.formulas(step.formulas)
            continue
        for inner in body.reactions if step.why.key == "step.measure" else ():
            if inner.source in body.links and isinstance(inner.pair, Hinge):
                values = {"point": indexed(inner.pair.point), "link": inner.force.link}
                note.add(words("note_forces.inner", name=inner.force.size.symbol, **values))
        note.work(words("note_motion.read"), [formula for formula in step.formulas if formula.unit != "mm"])


def _balancing(note: Document, body: InputBody, step: Step) -> None:
    force, power = step.formulas
    size: Mapping[str, str] = {body.balancing.moment.symbol: f"|{body.balancing.moment.symbol}|"}
    note.work(words("note_forces.balancing", force=force.symbol), [restated(force, size), power])


def _body(note: Document, study: LinkageStudy, position: Position, body: FreeBody) -> None:
    scale, links = note.inline(own_scale(body.board)), pair_of(body.links)
    bodies = study.loaded_state(position).statics.bodies
    earlier = (r for other in bodies[: bodies.index(body)] for r in other.reactions)
    returned = [_opposed(r) for r in earlier if r.source in body.links]
    known = words("note_forces.returned", reactions=returned) if returned else ""
    if isinstance(body, InputBody):
        names = {"name": body.balancing.moment.symbol, "force": body.balancing.force.symbol}
        by_force = study.task.drive.balance == "force" and names["name"] != names["force"]
        note.text(
            words("note_forces.crank_intro", scale=scale),
            words("note_forces.means_force" if by_force else "note_forces.means_balancing", **names),
            known,
        )
    else:
        note.text(words("note_forces.group_intro", links=links, scale=scale), known, *_unknowns(body))
    if note.options.full:
        illustrate(note, drawn.free_body(study, position, body))
    for step in body.board.steps[1:]:
        if step.why.key in (*LINK_MOMENTS, *GROUP_MOMENTS):
            _moments(note, body, step)
        elif isinstance(body, InputBody) and step.why.key == "force.step_balance":
            _balancing(note, body, step)
        elif step.why.key not in _LATE:
            tell_steps(note, [step])
    _polygon(note, study.task, body, _force_scale(note, study, position, body))
    if note.options.full:
        illustrate(note, drawn.polygon(study, position, body))
    for step in body.board.steps:
        if step.why.key == "force.step_supports":
            _supports(note, body, step)
        elif step.why.key == "force.step_offset" and not is_zero(step.formulas[0].term):
            note.work(
                words("note_forces.offset", offset=step.formulas[0].symbol, **step.why.values), step.formulas
            )


def tell_equilibrium(note: Document, study: LinkageStudy, position: Position) -> None:
    """Each group from the last one, and then the crank."""
    bodies = study.loaded_state(position).statics.bodies
    primed = _arm_names(study, bodies)
    note.names |= primed
    for body in bodies:
        crank = isinstance(body, InputBody)
        note.subsection(
            words("note_forces.crank") if crank else words("note_forces.group", links=pair_of(body.links))
        )
        if body is bodies[0]:
            arm = words("note_forces.arm_primed" if primed else "note_forces.arm")
            note.text(words("note_forces.notation", reaction=symbol("R", "ij"), arm=arm))
        _body(note, study, position, body)
    for arm in primed:
        del note.names[arm]
