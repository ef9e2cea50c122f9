"""The position plan, and the velocity and acceleration plans of the studied positions."""

from itertools import zip_longest

from graphic.board.formula import Formula
from plans.base.captions import ScaleInUse, worked
from plans.base.note.document import Document
from plans.base.note.steps import by_case, formulas_of, tables_needed, tell_steps, with_units
from plans.base.protocol.telling import show
from plans.linkage.drawings import plans as drawings
from plans.linkage.kinematics.assembly import reach
from plans.linkage.kinematics.images import ImagePlan
from plans.linkage.note.steps import named
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.span import Position
from scales.notation import indexed, millimetres, number
from scales.wording import say, words

VECTOR_PLANS = ("velocity", "acceleration")


def tell_scale(note: Document, scale: ScaleInUse) -> None:
    """A sentence on how a scale was chosen, and its formula."""
    what = words(f"note.of_{scale.kind}")
    if scale.origin == "segment":
        mm = scale.base.value / scale.mu
        note.text(words("note.scale_by_segment", what=what, segment=scale.segment, mm=mm))
    else:
        note.text(words("note.scale_chosen", what=what))
    note.formulas([scale.formula])


def position_plan(note: Document, study: LinkageStudy) -> None:
    """How the position plan was drawn."""
    drawing, task = drawings.position_plan(study), study.task
    note.subsection(words("note.positions"))
    note.text(
        words("note.positions_intro", figure=note.next_figure()),
        words("note.zero_extreme", point=indexed(study.mechanism.output))
        if isinstance(task.zero, str)
        else "",
        words("note.zero_angle", angle=round(float(study.cycle.zero), 2) % study.task.span.period),
        words("note.lengths_notation"),
        words("note.reduced_figures"),
    )
    if not study.cycle.turns_fully:
        note.text(words("report.no_full_turn", reach=reach(study.mechanism, study.cycle.branches)))
    tell_scale(note, study.scale("length"))
    note.text(words("note.positions_steps", position=named(study.overlay.bold)))
    tell_steps(note, [step for step in drawing.steps if step.why.values.get("points") != []])
    if "time_ratio" in study.overlay.board.quantities:
        names = [part.symbol for part in study.overlay.board.quantities["time_ratio"].term.parts]
        note.where(words("note.means_ratio"), words("note.means_angles", names=names))
    show(note, drawing)


def _own_formulas(plan: ImagePlan, told: ImagePlan) -> list[Formula]:
    """Without the first ones, of the crank, that are the same as on the plan that was told in full."""
    own, known = formulas_of(plan.board), formulas_of(told.board)
    same = [bool(a and b and worked(a) == worked(b)) for a, b in zip_longest(own, known)]
    return own[same.index(False) :] if False in same else own


def _head(position: Position) -> str:
    return say(position.words) if position.number is None else words("note.position", number=position.number)


def _segments(plan: ImagePlan) -> dict[str, str]:
    return {plan.board.shown(name): millimetres(segment.mm) for name, segment in plan.board.segments.items()}


def _quantities(plan: ImagePlan) -> dict[str, str]:
    """Linear quantities by their size, then angular ones with their signs."""
    found = plan.board.quantities
    links = {plan.rate_symbol(link)[0]: link for link in plan.mechanism.order}
    values = {key: formula.term.value for key, formula in found.items() if key not in links}
    values |= {key: plan.rates[link] for key, link in links.items() if key in found}
    return {with_units(found[key].symbol, found[key].unit): number(float(v)) for key, v in values.items()}


def vector_plans(note: Document, study: LinkageStudy, kind: str) -> None:
    """One position in words, the others by their formulas, and all of them in tables."""
    positions = list(dict.fromkeys(study.positions))
    first = study.bold if study.bold in positions else positions[0]
    plans = {position: study.state(position).plan(kind) for position in positions}
    note.subsection(words(f"note.{kind}"))
    note.text(words(f"note.{kind}_intro"), words("note.underlines") if kind == "velocity" else "")
    tell_scale(note, study.scale(kind))
    note.text(words("note.plan_steps", position=named(first), figure=note.next_figure()))
    tell_steps(note, plans[first].board.steps)
    show(note, drawings.vector_plan(study, kind, first))
    for position in positions:
        if position != first:
            note.text(words("note.plan_likewise", position=named(position), figure=note.next_figure()))
            note.formulas(_own_formulas(plans[position], plans[first]))
            show(note, drawings.vector_plan(study, kind, position))
    note.text(words("note.plan_tables", tables=note.next_table(2 * tables_needed(len(plans)))))
    for title, corner, read in (
        (words(f"note.{kind}_segments"), words("plan.segment"), _segments),
        (words(f"note.{kind}_values"), words("plan.quantity"), _quantities),
    ):
        by_case(note, title, corner, {_head(position): read(plan) for position, plan in plans.items()})
