"""What `scales` prints: the candidates and the reasons, as text or as plain data."""

import math
import re
import textwrap
from collections.abc import Iterator, Sequence

from plans.base.captions import has_ratio
from plans.base.files.table_writing import to_text
from plans.base.plain_data import Json, tidy
from plans.base.precision import HAND_COUNT, Precision
from plans.base.protocol.scales import GraphScale
from plans.uses.advice import reasons
from plans.uses.advice.advice import Advice
from plans.uses.advice.graphs import graph_data, graph_working
from plans.uses.advice.reasons import coefficient, mm, percent
from plans.uses.advice.working import working, working_data
from scales.notation import number, plain
from scales.ranking import Candidate, is_gost, ratio
from scales.wording import say, words

_WIDTH = 100


def _wrapped(text: str) -> str:
    tied = re.sub(r" ([=/×]) ", "\u00a0\\1\u00a0", plain(text))  # no line breaks inside a formula
    return textwrap.fill(tied, _WIDTH, subsequent_indent="  ", break_on_hyphens=False).replace("\u00a0", " ")


def _cells(advice: Advice, candidate: Candidate) -> dict[str, str]:
    """A row of the table, under its headings."""
    cells = {advice.mu_symbol: number(candidate.mu), "1/μ": number(1 / candidate.mu)}
    if has_ratio(advice.quantity):
        cells[words("advice.column_ratio")] = ratio(candidate.mu) + (" " if is_gost(candidate.mu) else "*")
    cells[f"{advice.segment or words('plan.segment')}, {words('unit.mm')}"] = mm(candidate.base)
    if not advice.bare:
        cells[words("advice.column_size")] = reasons.size(candidate.size)
    cells[words("advice.column_fits")] = words("common.yes" if candidate.fits else "common.no")
    if not advice.bare:
        cells[words("advice.column_shortest")] = mm(candidate.shortest)
    if not advice.bare:
        cells[words("advice.column_own")] = percent(candidate.trial.own_error)
    cells[words("advice.column_error" if advice.bare else "advice.column_in_all")] = percent(
        candidate.trial.error
    )
    return cells | {"": words(f"advice.{advice.ranking.verdict(candidate)}")}


def _table(advice: Advice, candidates: Sequence[Candidate]) -> str:
    rows = [_cells(advice, candidate) for candidate in candidates]
    return to_text(list(rows[0]), [list(row.values()) for row in rows], "r" * (len(rows[0]) - 1) + "l")


def _subject(advice: Advice) -> str:
    value = f"{number(advice.ranking.unscaled.base)} {reasons.unit_of(advice.quantity)}"
    if advice.bare:
        return words("advice.bare_subject", value=value, room=mm(advice.room[0]))
    return words(
        "advice.subject",
        segment=advice.segment,
        quantity=f"{advice.symbol} = {value}",
        shortest=reasons.shortest(advice),
    )


def _judged(key: str, advice: Advice, candidate: Candidate) -> str:
    verdict = words(f"advice.{advice.ranking.verdict(candidate)}")
    opening = words(key, mu=coefficient(advice, candidate.mu), mm=mm(candidate.base), verdict=verdict)
    return _wrapped(f"{opening} {reasons.judgement(advice, candidate)}")


def _section(advice: Advice) -> Iterator[str]:
    ranking, title = advice.ranking, say(advice.title)
    best, by_segment = ranking.advised, ranking.best_segment
    yield f"{title}\n{'=' * len(title)}\n{_wrapped(_subject(advice))}"
    yield f"\n{words('advice.working')}"
    yield from (_wrapped(f"{k}. {line}") for k, line in enumerate(working(advice), 1))
    yield f"\n{words('advice.habit_mu')}\n{_table(advice, ranking.round_mu)}"
    yield f"\n{words('advice.habit_segment')}\n{_table(advice, ranking.round_segment)}"
    if has_ratio(advice.quantity) and not all(
        is_gost(c.mu) for c in ranking.round_mu + ranking.round_segment
    ):
        yield words("advice.star")
    opening = words("advice.take", mu=coefficient(advice, best.mu), mm=mm(best.base))
    yield "\n" + _wrapped(f"{opening} {reasons.reason(advice, best)} {reasons.notations(advice, best.mu)}")
    for other in (ranking.neighbour(-1), ranking.neighbour(1)):
        yield _wrapped(words("advice.why_not", mu=other.mu, reason=reasons.reason(advice, other)))
    yield _wrapped(
        words("advice.take_segment", mm=mm(by_segment.base), mu=coefficient(advice, by_segment.mu))
    )
    yield from map(_wrapped, [*reasons.inheritance(advice), *reasons.warnings(advice)])
    if (advice.polygons or any(not math.isclose(mu, best.mu) for _, mu in advice.own)) and not advice.task:
        yield _wrapped(words("advice.own_scales"))
        for case, mu in advice.own:
            base = f"{advice.segment} = {mm(ranking.unscaled.base / mu)} {words('unit.mm')}"
            yield f"  {say(case.words)}: {coefficient(advice, mu)}; {base}"
        for own in advice.polygons:
            yield f"  {own.case.after(own.title)}: {coefficient(advice, own.mu)}"
    if advice.task:
        yield _judged("advice.tasks_own", advice, advice.task)
    yield from (_judged("advice.your_own", advice, candidate) for candidate in advice.chosen)
    yield ""


def assumptions(precision: Precision) -> str:
    """The sentence on the simulated hands that the errors come from."""
    return words(
        "advice.assumptions",
        hands=HAND_COUNT,
        ruler=float(precision.ruler),
        mm=precision.sigma_mm,
        deg=precision.sigma_deg,
    )


def advice_text(
    every: Sequence[Advice], precision: Precision, heading: str = "", graphs: Sequence[GraphScale] = ()
) -> str:
    """What `scales` prints."""
    lines = [f"{heading}\n"] if heading else []
    lines += [line for advice in every for line in _section(advice)]
    for scale in graphs:
        title = plain(say(scale.title))
        lines += [f"{title}\n{'=' * len(title)}", _wrapped(" ".join(graph_working(scale))), ""]
    method = "" if every[0].bare else " " + words("advice.method")
    return plain("\n".join([*lines, _wrapped(assumptions(precision) + method)]))


def _figure(value: float) -> float | None:
    return float(f"{value:.4g}") if math.isfinite(value) else None


def _candidate(advice: Advice, candidate: Candidate, own: bool = False) -> Json:
    found: Json = {
        "mu": tidy(candidate.mu),
        "mm_per_unit": tidy(1 / candidate.mu),
        "base_mm": tidy(candidate.base),
        "size_mm": list(map(tidy, candidate.size)),
        "fits": bool(candidate.fits),
        "fill_percent": _figure(100 * candidate.fill),
        "shortest_mm": tidy(candidate.shortest),
        "error_percent": _figure(candidate.trial.error),
        "own_error_percent": _figure(candidate.trial.own_error),
        "shortest_error_percent": _figure(candidate.trial.shortest_error),
        "failed_percent": _figure(candidate.trial.failed),
        "verdict": advice.ranking.verdict(candidate),
        "reason": plain((reasons.judgement if own else reasons.reason)(advice, candidate)),
    }
    if has_ratio(advice.quantity):
        found |= {"ratio": ratio(candidate.mu).replace(",", "."), "gost": is_gost(candidate.mu)}
    return found


def _data(advice: Advice) -> Json:
    ranking = advice.ranking
    return {
        "advised": ranking.advised.mu,
        "candidates": [_candidate(advice, candidate) for candidate in ranking.round_mu],
        "by_segment": {
            "advised_mm": tidy(ranking.best_segment.base),
            "candidates": [_candidate(advice, candidate) for candidate in ranking.round_segment],
        },
        "base": tidy(ranking.unscaled.base),
        "room_mm": list(map(tidy, advice.room)),
        "task": _candidate(advice, advice.task, own=True) if advice.task else None,
        "chosen": [_candidate(advice, candidate, own=True) for candidate in advice.chosen],
        "own": [
            {"position": case.name, "mu": tidy(mu), "base_mm": tidy(ranking.unscaled.base / mu)}
            for case, mu in advice.own
        ],
        "polygons": [
            {"position": own.case.name, "group": own.group, "mu": tidy(own.mu)} for own in advice.polygons
        ],
        "working": working_data(advice),
        "inherited_error_percent": _figure(advice.inherited.error),
        "direction_error_percent": _figure(advice.of_directions),
        "limited_by": advice.inherited.key or None,
        "warnings": list(map(plain, reasons.warnings(advice))),
    }


def advice_data(every: Sequence[Advice], graphs: Sequence[GraphScale] = ()) -> Json:
    """What `scales --json` prints."""
    found = {advice.key: _data(advice) for advice in every}
    return found | {scale.key: graph_data(scale) for scale in graphs}
