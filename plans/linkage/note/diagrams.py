"""The kinematic diagrams, and their comparison with the plans."""

from graphic.board.formula import PI, Formula, Term
from plans.base.captions import to_peak
from plans.base.deviation import ACCEPTED, NEAR_ZERO
from plans.base.note.document import Document
from plans.base.note.steps import tell_steps, with_units
from plans.base.protocol.telling import show
from plans.linkage.drawings.diagrams import comparison_rows, diagram_plan, integration_plan
from plans.linkage.study.study import LinkageStudy
from scales.notation import indexed, millimetres, symbol
from scales.wording import words


def _ordinates(note: Document, study: LinkageStudy) -> None:
    graphs = study.diagrams.graphs
    header = [
        words("diagram.column_position"),
        with_units("s", "length"),
        *(with_units(symbol("y", graph.letter), "mm") for graph in graphs),
    ]
    travels = to_peak(graphs[0].values(graphs[0].ordinates[:-1]))
    rows = ([str(k), s, *(millimetres(float(g.ordinates[k])) for g in graphs)] for k, s in enumerate(travels))
    note.text(words("note.ordinates", table=note.next_table()))
    note.table(words("note.ordinates_title", point=indexed(study.mechanism.output)), header, rows)


def kinematic_diagrams(note: Document, study: LinkageStudy) -> None:
    """How the three diagrams were drawn, with their scales and ordinates."""
    diagrams, drawing = study.diagrams, diagram_plan(study)
    note.subsection(words("note.diagrams"))
    note.text(
        words(
            "note.diagrams_intro",
            point=indexed(study.mechanism.output),
            figure=note.next_figure(),
            method=words(f"note.by_{diagrams.method}"),
        )
    )
    note.text(words("note.time_scale"))
    omega = Term(study.task.drive.speed, symbol("ω", study.mechanism.input.link))
    note.formulas([Formula("T", Term(2) * PI / omega, "time"), diagrams.scales.time])
    note.where(words("note.means_period"), words("note.means_axis"))
    number = 1
    for graph in diagrams.graphs:
        note.text(words(f"note.graph_{graph.letter}"))
        number = tell_steps(note, graph.board.steps, number)
        note.text(words("note.ordinate_scale"))
        note.formulas([graph.scale])
    if study.options.abscissa == "angle":
        note.text(words("note.by_angle"))
        note.formulas(diagrams.by_angle())
    show(note, drawing, tall=True)
    _ordinates(note, study)
    if study.options.integrate:
        back = integration_plan(study)
        note.text(words("note.integration", figure=note.next_figure()))
        tell_steps(note, back.steps)
        note.text(words("note.ordinate_scale"))
        note.formulas(back.inner_scales[1:])
        show(note, back, tall=True)


def comparison(note: Document, study: LinkageStudy) -> None:
    """The diagrams against the plans, and whether they agree."""
    found = study.comparison
    note.subsection(words("note.comparison"))
    note.text(
        words("note.comparison_intro", tables=note.next_table(len(found.columns))),
        words("diagram.steady") if study.task.drive.epsilon else "",
    )
    header = [*(words(f"diagram.column_{key}") for key in ("position", "plan", "diagram")), "δ, %"]
    for kind, column in found.columns.items():
        title = words(f"diagram.table_{kind}", point=indexed(study.mechanism.output))
        note.table(title, header, ([*row[:3], row[5]] for row in comparison_rows(found, kind)))
        if column.against_peak.any():
            note.footnote(words("note.star", share=100 * NEAR_ZERO))
    values = {"worst": round(found.worst, 1), "accepted": ACCEPTED}
    if not found.missed:
        note.text(words("note.diagrams_agree", **values))
        return
    cause = "note.miss_ruler" if found.enough == found.diagrams.count else "note.miss_method"
    note.text(words("note.diagrams_miss", positions=found.missed, **values), words(cause))
