"""The kinematic diagrams, and their comparison with the plans."""

from graphic.board.formula import Formula
from plans.base.captions import to_peak
from plans.base.deviation import ACCEPTED, NEAR_ZERO
from plans.base.note.document import Document
from plans.base.note.steps import tell_steps, with_units
from plans.base.protocol.telling import illustrate
from plans.linkage.drawings.diagrams import comparison_rows, diagram_plan, integration_plan
from plans.linkage.study.study import LinkageStudy
from scales.notation import indexed, millimetres, symbol
from scales.wording import words


def _graphs(note: Document, study: LinkageStudy) -> None:
    diagrams = study.diagrams
    duration = study.mechanism.input.duration(diagrams.stations.extent)
    key = "note_motion.time_scale" if study.cycle.turns_fully else "note_motion.time_of_travel"
    note.work(
        words(key, period=note.name("T"), axis=note.name("L"), travel=duration.parts[0].symbol),
        [Formula("T", duration, "time"), diagrams.scales.time],
    )
    for graph, kind in zip(diagrams.graphs, ("displacement", "velocity", "acceleration")):
        if kind == "displacement" or kind == diagrams.source:
            opening = words(f"note_motion.plotted_{kind}")
        else:
            pole = diagrams.pole(kind)
            method = words(f"note_motion.by_{diagrams.method}")
            opening = words(
                f"note_motion.derived_{kind}", method=method, pole=pole.symbol, mm=float(pole.value)
            )
        if note.options.full:
            note.text(opening)
            tell_steps(note, graph.board.steps)
        else:
            note.add(opening)
        if kind == "displacement" and graph.scale.term.parts:
            stroke, ordinate = (part.symbol for part in graph.scale.term.parts)
            note.add(words("note_motion.highest", stroke=stroke, ordinate=ordinate))
        note.work(words("note_motion.ordinate_scale"), [graph.scale])
    if study.options.abscissa in ("angle", "travel"):
        note.work(words("note_motion.by_angle"), diagrams.by_angle())


def _ordinates(note: Document, study: LinkageStudy) -> None:
    graphs = study.diagrams.graphs
    travels = to_peak(study.diagrams.readings(graphs[0]))
    rows = [
        [words("diagram.column_position"), *study.diagrams.stations.labels],
        [with_units("s", "length"), *travels],
        *(
            [
                with_units(symbol("y", graph.letter), "mm"),
                *(millimetres(float(y)) for y in graph.ordinates[: len(travels)]),
            ]
            for graph in graphs
        ),
    ]
    names = [symbol("y", graph.letter) for graph in graphs]
    note.add(words("note_motion.ordinates", names=names, table=note.next_table()))
    note.wide_table(words("note_motion.ordinates_title", point=indexed(study.mechanism.output)), rows)


def diagrams_verdict(study: LinkageStudy) -> str:
    """Whether the diagrams agree with the plans at the studied positions."""
    worst, missed = study.comparison.at(study.compared)
    key = "note_motion.diagrams_miss" if missed else "note_motion.diagrams_agree"
    return words(key, worst=round(worst, 1), accepted=ACCEPTED, positions=study.comparison.named(missed))


def _comparison(note: Document, study: LinkageStudy) -> None:
    found, numbers, point = study.comparison, study.compared, study.mechanism.output
    note.text(
        words("note_motion.comparison", table=note.next_table(), delta=note.name("δ")),
        words("diagram.steady") if study.task.drive.epsilon else "",
    )
    columns = [list(comparison_rows(found, kind, numbers)) for kind in found.columns]
    rows = [[own[0][0], *(cell for row in own for cell in (*row[1:3], row[5]))] for own in zip(*columns)]
    heads = [words("diagram.column_plan"), words("diagram.column_diagram"), f"{note.name('δ')}, %"]
    groups = [("", 1), *((words(f"note_motion.compared_{kind}"), 3) for kind in found.columns)]
    header = [words("diagram.column_position"), *heads * len(columns)]
    note.table(words("note_motion.comparison_title", point=indexed(point)), header, rows, groups=groups)
    if any("*" in cell for row in rows for cell in row):
        note.footnote(words("note.star", share=100 * NEAR_ZERO).replace("δ", note.name("δ")))
    note.text(diagrams_verdict(study))
    if found.at(numbers).missed:
        by_ruler = found.enough == found.diagrams.count
        note.add(
            words("note_motion.miss_ruler" if by_ruler else "note_motion.miss_method"),
            words("note_motion.needs_positions", count=found.enough) if found.enough and not by_ruler else "",
        )


def kinematic_diagrams(note: Document, study: LinkageStudy) -> None:
    """How the three diagrams were drawn, with their scales and ordinates, and how they bear the plans out."""
    note.subsection(words("note_motion.diagrams"))
    note.text(words("note_motion.diagrams_intro", point=indexed(study.mechanism.output)))
    _graphs(note, study)
    if note.options.full:
        illustrate(note, diagram_plan(study))
    _ordinates(note, study)
    if study.options.integrate:
        back = integration_plan(study)
        note.text(words("note_motion.integration"))
        tell_steps(note, back.steps)
        note.work(words("note_motion.ordinate_scale"), back.inner_scales[1:])
        illustrate(note, back)  # the sheets do not have it
    _comparison(note, study)
