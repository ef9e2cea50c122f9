"""Marking students' work on one task. What is costly is kept, so that a class shares it."""

import math
import re
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import replace
from functools import cache, lru_cache, partial

from plans.base.case import Case
from plans.base.options import Options, within
from plans.base.precision import Precision
from plans.base.protocol.glossary import Glossary, spelled
from plans.base.protocol.items import Item, Replay
from plans.base.protocol.marking import MarkScheme
from plans.base.protocol.study import Study
from plans.base.task import limits
from plans.base.task.source import Source
from plans.kinds import open_study
from plans.uses.check.judging.attempt import Attempt
from plans.uses.check.judging.drawn_scales import common_scale
from plans.uses.check.judging.entries import Entry, StatedScales
from plans.uses.check.judging.expectation import Expectation
from plans.uses.check.judging.remarks import remarks
from plans.uses.check.judging.verdicts import Marking
from plans.uses.check.model import Blank, Diagnosis, Judged, Marked, Reading, Work
from scales.units import WORKING_UNITS
from scales.wording import InputError, message, quoted, refuse, say

MOST_AT_POSITION = 1000  # readings of one student
_MU = re.compile(r"(mu|mю|k|scale|macшtaб)_?([a-zσφ]?|sigma|phi)")
_BOARDS_MU = re.compile(r"(?:mu|mю)_?[fpr]?[_,]?(\d[\d,]*)")  # with the numbers of a group's links
_UNIT_KINDS = {"mm": "length", "angular_velocity": "rotation"}


def _size(reading: Reading, item: Item, ideal: Replay) -> float:
    """Signs are a matter of convention, so sizes are compared."""
    if not abs(reading.value) <= limits.LARGEST:
        raise refuse("option.not_number", value=quoted(reading.value))
    if (working := WORKING_UNITS.get(item.unit)) and reading.unit == working.kind:
        return abs(reading.value) / (1000 if reading.unit == "length" else 1) / working.factor
    if (
        working
        and not reading.unit
        and 0.3 < abs(reading.value) / working.factor / (ideal.value(item) or math.inf) < 3
    ):
        return abs(reading.value) / working.factor  # a bare number that is plainly in SI
    if reading.unit == item.unit == "rotation":  # it was read into rad/s, and this item is in rpm
        return abs(reading.value) * 30 / math.pi
    if reading.unit not in ("", _UNIT_KINDS.get(item.unit, item.unit)):
        raise refuse("check.wrong_unit", name=quoted(reading.item), unit=message(f"unit.{item.unit}"))
    return abs(reading.value) / (1000 if reading.unit == item.unit == "length" else 1)


def _stated_scale(scheme: MarkScheme, reading: Reading, glossary: Callable[[], Glossary]) -> str | None:
    """The key of the scale that a `mu` row states, or None for any other row.

    `Ka` is a scale, and so is `ka` or `KA` where no segment has that name.
    """
    if not (found := _MU.fullmatch(spelled(reading.item))):
        free = scheme.plan(reading.plan).free_lengths
        return next((name for name in free if spelled(name) == spelled(reading.item)), None)
    if found[1] == "k" and "_" not in reading.item:
        if found[2] and found[2] not in scheme.scale_indices:
            return None
        sure = reading.unit.endswith("_per_mm") or (found[2] and reading.item.istitle() and not reading.unit)
        if not sure and (glossary().segment(reading.item) or glossary().quantity(reading.item)):
            return None
    return scheme.scale_named(scheme.plan(reading.plan), found[2])


def _board_scale(scheme: MarkScheme, reading: Reading, case: Case | None) -> str | None:
    """The key of the scale that a row such as `mu_2-3` states for one board, or None for any other row."""
    if not (found := _BOARDS_MU.fullmatch(spelled(reading.item))):
        return None
    boards = scheme.board_scales(case or scheme.usual_case(reading.plan), reading.plan)
    row = "mu_" + found[1].replace(",", "")
    return next((board.key for board in boards if spelled(board.row) == row), None)


def _coefficient(reading: Reading, unit: str) -> float:
    """Its unit may be given with or without "per mm"."""
    if (working := WORKING_UNITS.get(unit)) and reading.unit.removesuffix("_per_mm") == working.kind:
        in_si = reading.value / (1000 if reading.unit == "length" else 1)
        return within(in_si / working.factor, 1e-12, limits.LARGEST, "")
    if reading.unit not in ("", unit, f"{unit}_per_mm"):
        raise refuse("check.wrong_unit", name=quoted(reading.item), unit=message(f"unit.{unit}_per_mm"))
    return within(reading.value / (1000 if reading.unit == "length" else 1), 1e-12, limits.LARGEST, "")


def _item_of(reading: Reading, glossary: Glossary, expectation: Expectation) -> Item:
    """Of a segment and a quantity that books call alike, the one that the value is nearer to."""
    item = glossary.find(reading.item, reading.unit)
    if not reading.unit and reading.value and glossary.is_ambiguous(reading.item):

        def distance(own: Item) -> float:
            size = expectation.ideal.value(own) / (expectation.mu({}, own.scale) if own.is_segment else 1)
            return abs(math.log((size + 1e-12) / abs(reading.value)))

        item = min(
            filter(None, (glossary.segment(reading.item), glossary.quantity(reading.item))), key=distance
        )
    if reading.sense and expectation.ideal.turning(item) is None:
        raise refuse("check.no_sense", name=quoted(reading.item))
    return item


def _stated_for(
    scheme: MarkScheme, case: Case, scales: Mapping[str, Mapping[Hashable, float]]
) -> StatedScales:
    """A drawing that serves all cases has one scale, in whichever row it is stated."""
    here, carried = {}, {}
    for key, by_case in scales.items():
        own, first, scale = (
            by_case.get(case.key) or by_case.get(None),
            next(iter(by_case.values())),
            scheme.scale(key),
        )
        if own or scale.inherited or not scale.redrawn:
            here[key] = own or first
        else:
            carried[key] = first
    return StatedScales(here, carried)


def _implied_by_all(attempts: Sequence[Attempt]) -> dict[str, list[float]]:
    """For each scale that is in doubt in some case, the coefficients that the cases show together."""
    found = {}
    for scale in {scale for attempt in attempts for scale in attempt.doubtful}:
        drawn = [attempt for attempt in attempts if attempt.segments_of(scale).any()]
        lengths = [length for attempt in drawn for length in attempt.lengths(scale)]
        common = common_scale(lengths, drawn[0].base(scale).value) if len(drawn) > 1 else None
        if mus := [one.mu(scale) for one in drawn if scale not in one.doubtful] + (
            [common] if common else []
        ):
            found[scale] = mus
    return found


def _merged(diagnoses: list[Diagnosis]) -> list[Diagnosis]:
    """One diagnosis for each mistake, wherever it was made, the likeliest first."""
    found: dict[str, Diagnosis] = {}
    for diagnosis in diagnoses:
        first = found.setdefault(diagnosis.mistake, diagnosis)
        if first is not diagnosis:
            first.items += diagnosis.items
            first.evidence = max(first.evidence, 0) + max(diagnosis.evidence, 0)
            first.equally = [name for name in first.equally if name in diagnosis.equally]
    # One that only tied with a mistake which is sure elsewhere is that mistake again.
    sure = {name for name, diagnosis in found.items() if not diagnosis.equally}
    return sorted((d for d in found.values() if not sure.intersection(d.equally)), key=lambda d: -d.evidence)


class Checker:
    """Marks work on one task, in any of its variants. `limit` is the per cent that a teacher lets pass."""

    def __init__(
        self, source: Source, options: Options, precision: Precision | None = None, limit: float = 5.0
    ) -> None:
        self.source, self.options, self.precision = source, options, precision or Precision(options.ruler)
        self.limit = within(limit, 0, 100, "--limit")
        self._opened = lru_cache(32)(self._open)
        self._expectation = lru_cache(48)(lambda scheme, case: Expectation(scheme, case, self.precision))
        self.scheme = self._opened("")[1]  # of the options' own variant

    def _open(self, variant: str) -> tuple[Study, MarkScheme]:
        study = open_study(self.source, replace(self.options, variant=variant) if variant else self.options)
        return study, study.mark_scheme()

    def study(self, variant: str = "") -> Study:
        """Of a student's variant, or else of the options' own."""
        return self._opened(variant)[0]

    def glossary(self, variant: str, position: str, plan: str) -> Glossary:
        """The items of a plan at a position as it is typed; "" is the plan's usual one."""
        study, scheme = self._opened(variant)
        case = study.case(position) if position else scheme.usual_case(plan)
        return self._expectation(scheme, case).glossary(plan)

    def blanks(self, variant: str = "", short: bool = False) -> list[Blank]:
        """The rows of a form: each plan's scales, then its items in the order of the work.

        A `short` one has only the segments that a student reads off the drawing.
        """
        scheme, blanks = self._opened(variant)[1], []
        for key, case in scheme.form():
            plan, expectation = scheme.plan(key), self._expectation(scheme, case)
            items = sorted(expectation.glossary(key).recorded, key=lambda item: item.order)
            boards = {item.scale: expectation.ideal.board(item.board) for item in items}
            for name, scale in plan.scale_rows.items():
                blanks.append(
                    Blank(plan, case, name, boards[scale].mu.symbol, f"{boards[scale].unit}_per_mm")
                )
            for apart in (board for board in scheme.board_scales(case, key) if board.own):
                board = expectation.ideal.board(apart.key)
                symbol = f"{board.mu.symbol} ({say(apart.title)})"
                blanks.append(Blank(plan, case, apart.row, symbol, f"{board.unit}_per_mm"))
            blanks += (Blank(plan, case, name, name, "mm") for name in plan.free_lengths)
            by_name = {}  # one segment may be read twice, for two equal reactions
            for item in expectation.measured(items) if short else items:
                board = expectation.ideal.board(item.board)
                known = board.quantities.get(item.key) or board.segments.get(item.key or item.name)
                name = expectation.glossary(key).written(item)
                turns = expectation.ideal.turning(item) is not None
                by_name[name] = Blank(plan, case, name, known.symbol if known else "", item.unit, item, turns)
            blanks += by_name.values()
        return blanks

    def mark(self, work: Work) -> Marked:
        """The verdict on each of a student's readings, and the likely mistakes."""
        marked = Marked(work.student, work.variant, self.scheme, errors=list(work.errors))
        try:
            study, marked.scheme = self._opened(work.variant)
        except InputError as error:
            marked.errors.append(InputError(error.cause, work.readings[0].place if work.readings else ""))
            return marked
        marked.variant = study.task.variant
        attempts, judged = self._attempts(study, work, marked)
        markings = [Marking(attempt, self.limit) for attempt in attempts]
        for marking in markings:
            rows = list(marking.rows())
            judged |= {id(row.reading): row for row in rows}
            marked.remarks += remarks(marking, rows)
            marked.diagnoses += marking.findings.diagnoses
            wrong = [item for item, row in zip(marking.attempt.items, rows) if row.verdict == "wrong"]
            if wrong and not marked.first_wrong:
                marked.first_wrong = marking.attempt.blame(wrong[0])
        marked.rows = [judged[id(reading)] for reading in work.readings if id(reading) in judged]
        marked.diagnoses = _merged(marked.diagnoses)
        marked.versions = lambda: [version for marking in markings for version in marking.versions()]
        return marked

    def _attempts(self, study: Study, work: Work, marked: Marked) -> tuple[list[Attempt], dict[int, Judged]]:
        """The readings by case, and the rows that state a scale."""
        scheme, entries, judged = marked.scheme, dict[Case, list[Entry]](), {}
        scales: dict[str, dict[Hashable, float]] = {}  # by the key of the case; None where a row names none
        names = {reading.item for reading in work.readings}

        @cache
        def glossary(case: Case | None, plan: str) -> Glossary:
            expectation = self._expectation(scheme, case or scheme.usual_case(None))
            return expectation.glossary(plan).as_used_with(names)

        for reading in work.readings:
            try:
                typed = study.case(reading.position) if reading.position else None
                scale = _stated_scale(scheme, reading, partial(glossary, typed, reading.plan))
                if scale := scale or _board_scale(scheme, reading, typed):
                    mu = _coefficient(reading, scheme.scale(scale).quantity)
                    scales.setdefault(scale, {})[typed.key if typed else None] = mu
                    plan, case = scheme.plan(reading.plan), typed or scheme.usual_case(None)
                    judged[id(reading)] = Judged(reading, plan, case, mu, 0.0, "ok", "")
                    continue
                case = typed or scheme.usual_case(reading.plan)
                case = next((known for known in entries if known.key == case.key), case)
                crowded = len(entries.get(case, ())) >= MOST_AT_POSITION
                if crowded or (case not in entries and len(entries) >= limits.STUDIED):
                    raise refuse("check.too_many", positions=limits.STUDIED, readings=MOST_AT_POSITION)
                item = _item_of(reading, glossary(case, reading.plan), self._expectation(scheme, case))
                entry = Entry(reading, item, _size(reading, item, self._expectation(scheme, case).ideal))
                entries.setdefault(case, []).append(entry)
            except InputError as error:
                marked.errors.append(InputError(error.cause, reading.place))
        stated = {case: _stated_for(scheme, case, scales) for case in entries}
        attempts = [Attempt(self._expectation(scheme, c), own, stated[c]) for c, own in entries.items()]
        if len(attempts) > 1 and (elsewhere := _implied_by_all(attempts)):
            attempts = [
                Attempt(one.expectation, entries[one.case], stated[one.case], elsewhere)
                if one.doubtful
                else one
                for one in attempts
            ]
        return attempts, judged
