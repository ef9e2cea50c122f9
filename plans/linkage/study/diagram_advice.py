"""Options with which the diagrams agree with the plans. Each is tried just as a user would run it."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import product
from typing import NamedTuple, TypeVar

from plans.base.deviation import ACCEPTED
from plans.base.graphs.construction import METHODS
from plans.base.options import DIAGRAM_SOURCES
from plans.base.plain_data import Json, tidy
from plans.linkage.cycle.comparison import largest_delta
from plans.linkage.study.scales import Part
from plans.linkage.study.study import LinkageStudy
from scales.paper import PAPER_SIZES, from_paper
from scales.wording import InputError, Message, message

Own = TypeVar("Own", bound=LinkageStudy)
_COUNTS = (12, 24, 36, 48, 72)
_IDEAL_COUNTS = (*_COUNTS, 96, 144, 240)  # a hand that rounds gains nothing from these
_MOST_FROM_DISPLACEMENT = 24  # positions; with more, the other source does better
_LUCK = 2.5  # δ falls about as the paper's side grows, and by chance up to this many times more
_MOST_SHEETS = 4  # that are laid out on trial
_WORTH = 0.8  # of the present δ: what advice must reach, if it cannot reach the accepted δ


class _Way(NamedTuple):
    """One way to draw the diagrams."""

    source: str
    positions: int
    method: str
    paper: str


_FLAGS = ("--diagrams-from", "--positions", "--method", "--paper")  # in the order of a way's fields


class DiagramAdvice(NamedTuple):
    """Options to add to the command, and the largest δ that they give."""

    options: list[str]
    delta: float

    @property
    def data(self) -> Json:
        """As it stands in JSON."""
        return {"options": self.options, "delta_percent": tidy(self.delta)}


def _other_ways(study: LinkageStudy, now: _Way) -> list[_Way]:
    """The least trouble first. A larger sheet counts 1; tangents are harder to draw truly than chords."""
    rounds = bool(study.kit.hand.step)
    papers = [paper for paper in from_paper(now.paper) if paper == now.paper or (rounds and paper != "A0")]
    if {"length", "velocity", "acceleration", "time", "displacement"} <= study.task.scales.keys():
        papers = papers[:1] if study.task.pole_distances else papers

    def trouble(way: _Way) -> float:
        changes = 0.6 * (way.source != now.source) + 1.7 * (way.method != now.method)
        return changes + papers.index(way.paper) + 1.5 * abs(math.log2(way.positions / now.positions))

    counts = dict.fromkeys((now.positions, *(_COUNTS if rounds else _IDEAL_COUNTS)))
    ways = map(_Way._make, product(DIAGRAM_SOURCES, counts, METHODS, papers))
    hopeful = (
        way
        for way in ways
        if way != now and (way.source == "velocity" or not rounds or way.positions <= _MOST_FROM_DISPLACEMENT)
    )
    return sorted(hopeful, key=trouble)


def _out_of_reach(way: _Way, found: dict[_Way, float]) -> bool:
    """Whether the same way was so far off on smaller paper that this size cannot make up for it."""
    width = PAPER_SIZES[way.paper][0]
    return any(
        delta * PAPER_SIZES[tried.paper][0] / width > _LUCK * ACCEPTED
        for tried, delta in found.items()
        if tried._replace(paper=way.paper) == way
    )


def _way_of(study: LinkageStudy) -> _Way:
    return _Way(study.diagrams.source, study.diagrams.count, study.diagrams.method, study.options.paper)


def _options(way: _Way, now: _Way) -> list[str]:
    """What to add to the command."""
    return [str(word) for flag, new, old in zip(_FLAGS, way, now) if new != old for word in (flag, new)]


def _trials(study: LinkageStudy) -> Iterator[DiagramAdvice]:
    now = _way_of(study)

    @cache
    def reworked(positions: int, paper: str) -> LinkageStudy:
        if paper != now.paper:
            same = reworked(positions, now.paper)
            return same.reworked(same.task, replace(same.options, paper=paper))
        if positions == now.positions:
            return study
        return study.reworked(study.task.renumbered(positions), replace(study.options, positions=positions))

    found = {now: study.comparison.worst}
    for way in _other_ways(study, now):
        if _out_of_reach(way, found):
            continue
        try:
            other = reworked(way.positions, way.paper)
            delta = largest_delta(other.diagrams_by(way.source, way.method), other.cycle_plans)
        except InputError:
            continue
        found[way] = delta
        yield DiagramAdvice(_options(way, now), delta)


def _sheet_trials(whole: Own, drawn: Own, on_sheet: Callable[[Own], Own | None]) -> Iterator[DiagramAdvice]:
    """Every way is tried at the sheet's present scales, and the likeliest on a new sheet."""
    now, hopes = _way_of(drawn), {}
    scales = {key: drawn.mu(key) for key in ("length", "velocity", "acceleration")}

    @cache
    def renumbered(count: int) -> Own:
        if count == now.positions:
            return whole
        return whole.reworked(whole.task.renumbered(count), replace(whole.options, positions=count))

    rescaled = cache(lambda count: renumbered(count).narrowed(Part(space=drawn.space), scales))
    for way in (way for way in _other_ways(drawn, now) if way.paper == now.paper):
        with suppress(InputError):
            other = rescaled(way.positions)
            hopes[way] = largest_delta(other.diagrams_by(way.source, way.method), other.cycle_plans)
    for way in sorted(hopes, key=lambda way: max(hopes[way], ACCEPTED))[:_MOST_SHEETS]:
        other = renumbered(way.positions)
        options = replace(other.options, diagrams_from=way.source, method=way.method)
        with suppress(InputError):
            if found := on_sheet(other.reworked(other.task, options)):
                yield DiagramAdvice(_options(way, now), found.comparison.worst)


def diagram_advice(study: LinkageStudy) -> DiagramAdvice | None:
    """The easiest options that reach the accepted δ, or else the best. None if none are needed or help."""
    return _best(study, _trials(study)) if study.comparison.missed else None


def _best(study: LinkageStudy, trials: Iterator[DiagramAdvice]) -> DiagramAdvice | None:
    tried = []
    for trial in trials:
        if trial.delta <= ACCEPTED:
            return trial
        tried.append(trial)
    best = min(tried, key=lambda trial: trial.delta, default=None)
    return best if best and best.delta < _WORTH * study.comparison.worst else None


def _obstacle(study: LinkageStudy) -> Message:
    """Why no options reach the accepted δ."""
    if not study.kit.hand.step or study.cycle.course.near_misses or study.comparison.enough is None:
        return message("diagram.too_sharp")
    return message("diagram.fixed_scales" if study.task.fixes_scales else "diagram.ruler_limits")


def advised_verdict(study: LinkageStudy) -> Message:
    """In words: whether the diagrams agree with the plans, and if not, what helps or why nothing does."""
    if not study.comparison.missed:
        return study.comparison.verdict
    advice = diagram_advice(study)
    if not advice:
        return study.comparison.miss(message("diagram.nothing_helps", cause=_obstacle(study)))
    return _missed(study, advice)


def sheet_verdict(whole: Own, drawn: Own, on_sheet: Callable[[Own], Own | None]) -> Message:
    """The same for a sheet that is `drawn` for the `whole` study. `on_sheet` lays it out for another."""
    advice = _best(drawn, _sheet_trials(whole, drawn, on_sheet))
    return _missed(drawn, advice) if advice else drawn.comparison.verdict


def _missed(study: LinkageStudy, advice: DiagramAdvice) -> Message:
    values = {"options": " ".join(advice.options), "delta": round(advice.delta, 1)}
    if advice.delta > ACCEPTED:
        text = message("diagram.best_found", cause=_obstacle(study), **values)
    else:
        text = message("diagram.would_do", **values)
    if "--positions" in advice.options and any(str(typed).isdigit() for typed in study.options.at):
        text = message("diagram.renumbered", advice=text)
    return study.comparison.miss(text)
