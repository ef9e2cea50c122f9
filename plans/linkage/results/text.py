"""What `solve` prints: the structure and the readings, as text."""

from collections.abc import Iterator

from plans.base.captions import heading, to_peak, with_unit, worked
from plans.base.drawing import Drawing
from plans.base.files.table_writing import to_text
from plans.linkage.drawings.diagrams import comparison_header, comparison_rows
from plans.linkage.drawings.forces import lever_verdict, moment_header, moment_rows, worked_lines
from plans.linkage.drawings.plans import drawings
from plans.linkage.kinematics.assembly import reach
from plans.linkage.study.study import Study
from plans.linkage.task.span import Position
from scales.notation import millimetres, plain
from scales.wording import say, words


def _structure(study: Study) -> Iterator[str]:
    mechanism = study.mechanism
    mobility = mechanism.mobility
    yield words("report.mobility", n=mobility.links, p=mobility.pairs, w=mobility.value)
    yield words("report.formula", formula=mechanism.formula, rank="I" * mechanism.rank)
    for dyad in mechanism.groups:
        yield words("report.group", links=dyad.name, kind=dyad.kind, number=dyad.number)
    yield words("report.zero", angle=float(study.cycle.zero))
    if not study.cycle.turns_fully:
        yield words("report.no_full_turn", reach=reach(mechanism, study.cycle.branches))


def _readings(drawing: Drawing) -> Iterator[str]:
    yield f"\n{say(drawing.caption)}\n{drawing.scale_line}"
    header = [words(key) for key in ("plan.segment", "unit.mm", "plan.quantity", "plan.value")]
    rows = [
        [row.shown, millimetres(row.mm), row.symbol, with_unit(row.value, row.unit)] for row in drawing.rows
    ]
    yield to_text(header, rows, "lrlr")
    listed = {row.symbol for row in drawing.rows}
    for board in drawing.boards:
        yield from (worked(formula) for formula in board.quantities.values() if formula.symbol not in listed)


def _diagrams(study: Study, drawing: Drawing) -> Iterator[str]:
    yield f"\n{say(drawing.caption)}"
    yield from map(worked, (*drawing.scales, *drawing.inner_scales))
    graph = study.diagrams.displacement
    yield f"s, {words('unit.length')}: " + "; ".join(to_peak(graph.values(graph.ordinates[:-1])))
    for kind in study.comparison.columns:
        yield "\n" + words(f"diagram.table_{kind}", point=study.mechanism.output)
        yield to_text(comparison_header(kind), comparison_rows(study.comparison, kind), "rrrrrrr")
    yield words("diagram.star")
    if study.task.drive.epsilon:
        yield words("diagram.steady")
    yield say(study.comparison.verdict)


def _loads(study: Study, position: Position) -> Iterator[str]:
    yield say(lever_verdict(study, position))
    yield "\n" + words("force.caption_loads", position=position.words)
    yield from worked_lines(study.loaded_state(position).loads.board)


def report(study: Study) -> str:
    lines = [heading(study.task), *_structure(study)]
    for drawing in drawings(study):
        if drawing.boards and drawing.plan != "diagrams":
            lines += _readings(drawing)
        elif drawing.name == "diagrams":
            lines += _diagrams(study, drawing)
        if drawing.plan == "lever" and drawing.position:
            lines += _loads(study, drawing.position)
    if study.moments:
        lines += [
            "\n" + words("force.caption_moment"),
            to_text(moment_header(), moment_rows(study.moments), "rrrr"),
        ]
        lines += [words("force.mean", mean=with_unit(study.moments.mean, "moment")), words("diagram.star")]
    return plain("\n".join(lines))
