"""The force analysis: the plans of its position, the loads, each group, the crank and the lever."""

from collections.abc import Iterator

from graphic.board.formula import Formula, Term
from plans.base.captions import own_scale, with_unit, worked
from plans.base.deviation import ACCEPTED, NEAR_ZERO, deviation_formula
from plans.base.note.document import Document
from plans.base.note.steps import formulas_of, tell_steps
from plans.base.protocol.telling import show
from plans.linkage.cycle.moments import CycleMoments
from plans.linkage.cycle.state import State
from plans.linkage.drawings import forces as drawn
from plans.linkage.drawings.plans import vector_plan
from plans.linkage.figures.positions import layout_figure
from plans.linkage.forces.free_body import FreeBody, InputBody
from plans.linkage.note.kinematics import VECTOR_PLANS, tell_scale
from plans.linkage.note.steps import moment_sum, named
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.span import Position
from scales.notation import BALANCING, INERTIA, indexed, number, symbol
from scales.wording import words


def _same_on_first_sheet(study: LinkageStudy, first: LinkageStudy, position: Position, kind: str) -> bool:
    if position not in first.positions:
        return False
    own, other = (list(map(worked, formulas_of(s.state(position).plan(kind).board))) for s in (study, first))
    return own == other


def _plans(note: Document, study: LinkageStudy, first: LinkageStudy, position: Position) -> None:
    state = study.loaded_state(position)
    note.subsection(words("note.force_plans"))
    note.text(words("note.force_intro"))
    note.text(words("note.force_position", position=named(position), figure=note.next_figure()))
    tell_scale(note, study.scale("length"))
    note.text(words("note.force_lengths"))
    note.formulas(formulas_of(state.layout.board))
    note.figure(layout_figure(state.layout, study.outline), words("note.layout", position=position.words))
    for kind in VECTOR_PLANS:
        if _same_on_first_sheet(study, first, position, kind):
            note.text(words(f"note.{kind}_same"))
            continue
        tell_scale(note, study.scale(kind))
        note.text(words(f"note.{kind}_again", figure=note.next_figure()))
        note.formulas(formulas_of(state.plan(kind).board))
        show(note, vector_plan(study, kind, position))


def _loads(note: Document, study: LinkageStudy, position: Position) -> None:
    note.subsection(words("note.loads"))
    for drawing in drawn.load_diagrams(study, position):
        name, figure = drawing.caption.values["name"], note.next_figure()
        note.text(words("note.load_diagram", name=name, figure=figure, scale=drawing.scale_line))
        tell_steps(note, drawing.steps)
        show(note, drawing)
    note.text(
        words("note.loads_intro", force=symbol("F", INERTIA), moment=symbol("M", INERTIA)),
        words("note.shifted", arm=symbol("h", INERTIA)) if study.options.shifted else "",
    )
    for step in study.loaded_state(position).loads.board.steps:
        note.text(words(step.why.key, **step.why.values))
        note.formulas(step.formulas)


def _body(note: Document, study: LinkageStudy, position: Position, body: FreeBody, opening: bool) -> None:
    """A moment equation that needs a force from the polygon is told after the polygon."""
    free, polygon = drawn.free_body(study, position, body), drawn.polygon(study, position, body)
    values = {"links": body.name, "figure": note.next_figure(), "scale": free.scale_line}
    if isinstance(body, InputBody):
        note.subsection(words("note.crank"))
        note.text(
            words(
                "note.crank_intro",
                moment=body.balancing.moment.symbol,
                force=body.balancing.force.symbol,
                **values,
            )
        )
    else:
        note.subsection(words("note.group", links=body.name))
        note.text(words("note.group_intro", **values))
    if opening:
        note.text(words("note.reactions_notation", reaction=symbol("R", "ij")))
    steps = body.board.steps[1:]
    late = [step for step in steps if step.why.key in ("force.step_supports", "force.step_offset")]
    show(note, free)
    count = 1
    if early := [step for step in steps if step not in late]:
        note.text(words("note.moment_steps"))
        count = tell_steps(note, early, opening=moment_sum)
    if opening:
        tell_scale(note, study.force_scale(position))
    note.text(
        words("note.polygon_steps", figure=note.next_figure(), scale=worked(own_scale(polygon.boards[0])))
    )
    tell_steps(note, [*polygon.steps, *late], count)
    show(note, polygon)


def _discrepancy(study: LinkageStudy, position: Position) -> Formula | None:
    """δ as the sheet prints it, with the quantities that it was taken from."""
    state = study.loaded_state(position)
    by_lever = Term(state.lever.moment.value, symbol("M", BALANCING, "*"))
    peak = Term(study.moments.peak if study.moments else 0.0, symbol("M", "max"))
    return deviation_formula(by_lever, state.statics.balancing.moment, peak)


def _lever(note: Document, study: LinkageStudy, position: Position) -> None:
    drawing, (delta, against_peak) = drawn.lever(study, position), study.disagreement(position)
    note.subsection(words("note.lever"))
    note.text(words("note.lever_intro", figure=note.next_figure(), scale=drawing.scale_line))
    tell_steps(note, drawing.steps, opening=moment_sum)
    show(note, drawing)
    if formula := _discrepancy(study, position):
        note.text(words("note.discrepancy"))
        note.formulas([formula])
        note.where(
            words("note.means_by_plans", name=symbol("M", BALANCING)),
            words("note.means_by_lever", name=symbol("M", BALANCING, "*")),
            *([words("note.means_peak", name=symbol("M", "max"))] if against_peak else []),
        )
    note.text(words("note.lever_agrees" if delta <= ACCEPTED else "note.lever_misses", accepted=ACCEPTED))


def _results(state: State) -> Iterator[list[str]]:
    for body in state.statics.bodies:
        for reaction in body.reactions:
            what = words("note.result_reaction", source=reaction.source, link=reaction.force.link)
            yield [what, reaction.force.size.symbol, with_unit(reaction.force.size.value, "force")]
            for name, share in reaction.supports:
                what = words("note.result_support", name=indexed(name))
                yield [what, share.symbol, with_unit(share.value, "force")]
    balancing, lever = state.statics.balancing, state.lever
    for key, name, value, unit in (
        ("force", balancing.force.symbol, balancing.force.value, "force"),
        ("lever_force", symbol("F", BALANCING, "*"), abs(lever.force.value), "force"),
        ("moment", balancing.moment.symbol, balancing.moment.value, "moment"),
        ("lever_moment", symbol("M", BALANCING, "*"), lever.moment.value, "moment"),
        ("power", balancing.power.symbol, balancing.power.value, "power"),
    ):
        yield [words(f"note.result_{key}"), name, with_unit(value, unit)]


def _cycle(note: Document, moments: CycleMoments) -> None:
    note.subsection(words("force.caption_moment"))
    note.text(
        words("note.cycle", table=note.next_table(), figure=note.next_figure()),
        words("force.mean", mean=with_unit(round(moments.mean, 9), "moment")),
    )
    note.table(words("force.caption_moment"), drawn.moment_header(), drawn.moment_rows(moments))
    if moments.against_peak.any():
        note.footnote(words("note.star", share=100 * NEAR_ZERO))
    chart = drawn.moment_chart(moments)
    note.figure(chart.figure(), f"{words('force.caption_moment')}, {chart.scale_line}")


def force_analysis(note: Document, study: LinkageStudy, first: LinkageStudy) -> None:
    """`study` is that of the second sheet, and `first` that of the first."""
    position = study.force_positions[0]
    state = study.loaded_state(position)
    _plans(note, study, first, position)
    _loads(note, study, position)
    for k, body in enumerate(state.statics.bodies):
        _body(note, study, position, body, k == 0)
    _lever(note, study, position)
    note.subsection(words("note.results"))
    note.text(words("note.results_intro", table=note.next_table()))
    delta = [words("note.result_delta"), "δ", number(round(study.disagreement(position)[0], 1)) + " %"]
    header = [words("plan.quantity"), words("note.symbol"), words("plan.value")]
    note.table(words("note.results_title", position=position.words), header, [*_results(state), delta], 2.8)
    if study.moments:
        _cycle(note, study.moments)
