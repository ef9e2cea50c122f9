"""What the verdicts on one case leave unsaid."""

from collections.abc import Iterator, Sequence

from plans.uses.check.judging.verdicts import Marking
from plans.uses.check.model import Judged
from scales.wording import Message, message, quoted

_MOST_NAMED = 12  # items in one remark


def _names(rows: Sequence[Judged]) -> list[str]:
    return [quoted(row.reading.item) for row in rows[:_MOST_NAMED]] + ["…"] * (len(rows) > _MOST_NAMED)


def remarks(marking: Marking, rows: Sequence[Judged]) -> Iterator[Message]:
    """The scales that were taken, the readings that nothing explains, and those that cannot be marked."""
    attempt, scheme = marking.attempt, marking.attempt.scheme
    for scale in (scale for scale in attempt.inferred if scale not in attempt.doubtful):
        plan = scheme.plan(scheme.scale(scale).plan).in_sentence
        yield message("check.implied", plan=plan, at=attempt.at, mu=float(f"{attempt.mu(scale):.3g}"))
    for board, mu in attempt.apart.items():
        yield message(
            "check.implied_apart", board=board.title, at=attempt.at, mu=float(f"{mu:.4g}"), row=board.row
        )
    for row in rows:
        if row.sense and row.sense != row.reading.sense:
            sense = message("check.anticlockwise" if row.sense > 0 else "check.clockwise")
            yield message("check.turns", item=quoted(row.reading.item), at=attempt.at, sense=sense)
    named = {name for diagnosis in marking.findings.diagnoses for name in diagnosis.items}
    left = [k for k, row in enumerate(rows) if row.verdict == "wrong" and row.reading.item not in named]
    if left:
        yield message("check.unexplained", items=_names([rows[k] for k in left]), at=attempt.at)
    for scale in attempt.doubtful:
        if scale in attempt.inferred or (
            scale not in attempt.carried and attempt.segments_of(scale)[left].any()
        ):
            plan, mu = scheme.plan(scheme.scale(scale).plan).in_sentence, attempt.mu(scale)
            yield message("check.assumed", plan=plan, at=attempt.at, mu=mu)
    loose = [(row, wide) for row, wide in zip(rows, marking.wide) if row.loose]
    for key in dict.fromkeys(row.plan.key for row, wide in loose if wide):
        own = [row for row, wide in loose if wide and row.plan.key == key]
        yield message("check.unmarkable", plan=scheme.plan(key).in_sentence, at=attempt.at, items=_names(own))
    if small := [row for row, wide in loose if not wide]:
        yield message("check.too_small", items=_names(small), at=attempt.at)
