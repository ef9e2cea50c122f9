"""Questions for the defence, about the student's own plans, with their answers."""

from plans.base.captions import with_unit
from plans.base.note.document import Document
from plans.base.note.terms import NOISE, is_zero
from plans.base.protocol.telling import ask_segment
from plans.linkage.drawings.plans import vector_plan
from plans.linkage.forces.free_body import Reaction
from plans.linkage.note.naming import head, pair_of, sense
from plans.linkage.note.plans import telling_position, turning_links, why_sense
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.span import Position
from scales.notation import indexed
from scales.wording import words


def _ask(note: Document, key: str, answer: str = "key", /, **values: object) -> None:
    note.ask(words(f"defence.{key}", **values), words(f"defence.{key}_{answer}", **values))


def largest_reaction(study: LinkageStudy) -> Reaction:
    """At the position of the force analysis."""
    bodies = study.loaded_state(study.force_positions[0]).statics.bodies
    return max((r for body in bodies for r in body.reactions), key=lambda r: r.force.size.value)


def _untold_position(study: LinkageStudy) -> Position:
    """One whose answers the note does not spell out, and where the links move."""

    def moving(position: Position) -> int:
        state = study.state(position)
        rates = (*state.velocities.rates.values(), *state.accelerations.rates.values())
        return sum(abs(rate) > NOISE for rate in (*rates, state.velocities.absolute(study.mechanism.output)))

    return max(study.positions, key=lambda position: (moving(position), position != telling_position(study)))


def _on_motion(note: Document, study: LinkageStudy) -> None:
    position, mechanism = _untold_position(study), study.mechanism
    state, at = study.state(position), head(position)
    speeds, plan = state.velocities, state.accelerations
    drawing = vector_plan(study, "velocity", position)
    for row in [row for row in drawing.rows if row.symbol and row.mm][2:3]:
        ask_segment(note, drawing, row)
    links = [k for k in turning_links(speeds) if abs(speeds.rates[k] * plan.rates[k]) > NOISE]
    for link in links[:1]:
        _ask(note, "omega", link=link, position=at, why=why_sense(speeds, link))
    for link in links[-1:]:
        values = {"omega": sense(speeds.rates[link]), "epsilon": sense(plan.rates[link])}
        faster = speeds.rates[link] * plan.rates[link] > 0
        _ask(note, "speeding", "up" if faster else "down", link=link, position=at, **values)
    parts = {
        step.why.key: step for step in plan.board.steps[1 + len(mechanism.input.own_links) :] if step.formulas
    }
    for key in ("step.normal", "step.coriolis"):
        if (step := parts.get(key)) and not is_zero(step.formulas[0].term):
            size = step.formulas[0]
            _ask(
                note,
                key.removeprefix("step."),
                name=size.symbol,
                position=at,
                worked=note.inline(size),
                **step.why.values,
            )
    if "step.coriolis" not in parts:
        _ask(note, "no_coriolis")
    if not study.task.drive.epsilon:
        v, a = (abs(own.absolute(mechanism.output)) for own in (speeds, plan))
        values = {"v": with_unit(2 * v, "velocity"), "a": with_unit(4 * a, "acceleration")}
        _ask(note, "doubled", point=indexed(mechanism.output), position=at, **values)
    if study.has_diagrams:
        stations = study.diagrams.stations
        ordinates = study.diagrams.velocity.ordinates[: len(stations.positions)]
        fastest = max(range(len(ordinates)), key=lambda k: abs(ordinates[k]))
        if stations.periodic or 0 < fastest < stations.intervals:  # at an end it may still be speeding up
            mm = abs(float(ordinates[fastest]))
            _ask(note, "fastest", point=indexed(mechanism.output), position=stations.labels[fastest], mm=mm)


def _on_forces(note: Document, study: LinkageStudy) -> None:
    state = study.loaded_state(study.force_positions[0])
    inertia = {key: f for key, f in state.loads.board.quantities.items() if key.startswith("Fi_")}
    for key in sorted(inertia, key=lambda key: inertia[key].term.value)[-1:]:
        link = study.task.links[int(key.removeprefix("Fi_"))]
        _ask(
            note,
            "inertia",
            link=link.number,
            point=indexed(link.centre or ""),
            worked=note.inline(inertia[key]),
        )
    if study.mechanism.groups:
        _ask(note, "order", links=pair_of(state.statics.bodies[0].links))
    largest, balancing = largest_reaction(study), state.statics.balancing
    size = with_unit(largest.force.size.value, "force")
    _ask(note, "largest", links=pair_of(largest.pair.links), name=largest.force.size.symbol, value=size)
    if abs(balancing.power.value) > NOISE:
        values = {"sense": sense(balancing.moment.value), "power": with_unit(balancing.power.value, "power")}
        _ask(
            note,
            "power",
            "in" if balancing.power.value > 0 else "out",
            position=head(study.force_positions[0]),
            **values,
        )
    _ask(note, "lever")


def ask_questions(note: Document, first: LinkageStudy, second: LinkageStudy | None) -> None:
    """On the structure, the first sheet and the second."""
    mobility = first.mechanism.mobility
    _ask(note, "mobility", links=mobility.links, pairs=mobility.pairs)
    _on_motion(note, first)
    if second:
        _on_forces(note, second)
