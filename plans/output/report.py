"""What `solve` prints: the structure and the readings, as text."""

from collections.abc import Iterator

from plans.figures.captions import heading, with_unit, worked
from plans.kinematics.assembly import reach
from plans.kinematics.structure import KINDS
from plans.output.tables import to_text
from plans.study.drawings import Drawing, drawings
from plans.study.study import Study
from scales.notation import millimetres, plain
from scales.wording import say, words


def _structure(study: Study) -> Iterator[str]:
    mechanism = study.mechanism
    yield words("report.mobility", n=len(study.task.moving), p=len(mechanism.pairs))
    yield words("report.formula", formula=mechanism.formula, rank="I" * mechanism.rank)
    for dyad in mechanism.dyads:
        yield words("report.group", links=dyad.name, kind=dyad.kind, number=KINDS.index(dyad.kind) + 1)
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


def report(study: Study) -> str:
    lines = [heading(study.task), *_structure(study)]
    for drawing in drawings(study):
        lines += _readings(drawing)
    return plain("\n".join(lines))
