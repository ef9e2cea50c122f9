"""Marking students' work on one task. What is costly is kept, so that a class shares it."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from plans.base.options import Options, within
from plans.base.task import limits
from plans.base.task.source import Source
from plans.linkage.check.glossary import scale_kind
from plans.linkage.check.run import GRAPHS, Item
from plans.linkage.study.study import Study
from plans.linkage.task.span import Position
from plans.uses.advice.trials import Care
from plans.uses.check.judging.attempt import Entry, Script
from plans.uses.check.judging.expectation import Expectation
from plans.uses.check.judging.verdicts import Marking
from plans.uses.check.model import Blank, Diagnosis, Judged, Marked, Reading, Work
from scales.wording import InputError, message, quoted, refuse

MOST_AT_POSITION = 1000  # readings of one student
_UNIT_KINDS = {"mm": "length", "angular_velocity": "rotation"}


def _usual_position(study: Study, plan: str) -> Position:
    if plan in ("forces", "lever") and study.force_positions:
        return study.force_positions[0]
    if plan == "positions" or len(study.positions) == 1:
        return study.bold
    raise refuse("check.which_position", names=[position.name for position in study.positions])


def _size(reading: Reading, item: Item) -> float:
    """Signs are a matter of convention, so sizes are compared."""
    if not abs(reading.value) <= limits.LARGEST:
        raise refuse("option.not_number", value=quoted(reading.value))
    if reading.unit not in ("", _UNIT_KINDS.get(item.unit, item.unit)):
        raise refuse("check.wrong_unit", name=quoted(reading.item), unit=message(f"unit.{item.unit}"))
    return abs(reading.value) / (1000 if reading.unit == item.unit == "length" else 1)


def _coefficient(reading: Reading, kind: str) -> float:
    """Its unit may be given with or without "per mm"."""
    unit = {"s": "length", "v": "velocity", "lever": "velocity", "a": "acceleration"}.get(kind, kind)
    if reading.unit not in ("", unit, f"{unit}_per_mm"):
        raise refuse("check.wrong_unit", name=quoted(reading.item), unit=message(f"unit.{unit}_per_mm"))
    return within(reading.value / (1000 if reading.unit == "length" else 1), 1e-12, limits.LARGEST, "")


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
    def __init__(
        self, source: Source, options: Options, care: Care | None = None, limit: float = 5.0
    ) -> None:
        self.source, self.options, self.care = source, options, care or Care(options.ruler)
        self.limit = within(limit, 0, 100, "--limit")
        self.study = lru_cache(32)(self._study)
        self._expectation = lru_cache(48)(lambda study, position: Expectation(study, position, self.care))
        self.study("")

    def _study(self, variant: str = "") -> Study:
        return Study.of(self.source, replace(self.options, variant=variant) if variant else self.options)

    def blanks(self, variant: str = "") -> list[Blank]:
        return list(self._blanks(self.study(variant)))

    def _blanks(self, study: Study) -> Iterator[Blank]:
        wanted = [("positions", study.bold)]
        wanted += [
            (plan, position)
            for position in dict.fromkeys(study.positions)
            for plan in ("velocity", "acceleration")
        ]
        wanted += [
            ("diagrams", p)
            for p in dict.fromkeys(study.positions)
            if study.has_diagrams and p.number is not None
        ]
        wanted += [(plan, position) for position in study.force_positions for plan in ("forces", "lever")]
        for plan, position in wanted:
            expectation = self._expectation(study, position)
            items = sorted(expectation.glossary(plan).recorded, key=lambda item: item.order)
            boards = {item.kind: expectation.ideal.board(item.board) for item in items}
            for name in [f"mu_{kind}" for kind in GRAPHS] if plan == "diagrams" else ["mu"]:
                board = boards[scale_kind(plan, name) or ""]
                yield Blank(plan, position, name, board.mu.symbol, f"{board.unit}_per_mm")
            for item in items:
                board = expectation.ideal.board(item.board)
                known = board.quantities.get(item.key) or board.segments.get(item.key or item.name)
                yield Blank(plan, position, item.name, known.symbol if known else "", item.unit)

    def mark(self, work: Work) -> Marked:
        marked = Marked(work.student, work.variant, errors=list(work.errors))
        try:
            study = self.study(work.variant)
        except InputError as error:
            marked.errors.append(InputError(error.cause, work.readings[0].place if work.readings else ""))
            return marked
        marked.variant = study.task.variant
        scripts, judged = self._scripts(study, work, marked)
        markings = [Marking(script, self.limit) for script in scripts]
        for marking in markings:
            rows = list(marking.rows())
            judged |= {id(row.reading): row for row in rows}
            marked.remarks += marking.script.remarks
            marked.diagnoses += marking.findings.diagnoses
            wrong = [item for item, row in zip(marking.script.items, rows) if row.verdict == "wrong"]
            if wrong and not marked.first_wrong:
                marked.first_wrong = marking.script.blame(wrong[0])
            named = {name for diagnosis in marking.findings.diagnoses for name in diagnosis.items}
            if left := [
                row.reading.item for row in rows if row.verdict == "wrong" and row.reading.item not in named
            ]:
                marked.remarks.append(
                    message(
                        "check.unexplained",
                        items=list(map(quoted, left[:12])),
                        position=marking.script.position.words,
                    )
                )
        marked.rows = [judged[id(reading)] for reading in work.readings if id(reading) in judged]
        marked.diagnoses = _merged(marked.diagnoses)
        marked.versions = lambda: [version for marking in markings for version in marking.versions()]
        return marked

    def _scripts(self, study: Study, work: Work, marked: Marked) -> tuple[list[Script], dict[int, Judged]]:
        """The readings by position, and the rows that state a scale."""
        entries: dict[Position, list[Entry]] = {}
        scales: dict[str, dict[float | None, float]] = {}
        judged = {}
        for reading in work.readings:
            try:
                kind = scale_kind(reading.plan, reading.item)
                typed = study.position(reading.position) if reading.position else None
                if kind:
                    mu = _coefficient(reading, kind)
                    scales.setdefault(kind, {})[typed.phi if typed else None] = mu
                    judged[id(reading)] = Judged(reading, typed or study.bold, mu, 0.0, "ok", "")
                    continue
                position = typed or _usual_position(study, reading.plan)
                position = next((known for known in entries if known.phi == position.phi), position)
                if (position not in entries and len(entries) >= limits.STUDIED) or len(
                    entries.get(position, ())
                ) >= MOST_AT_POSITION:
                    raise refuse("check.too_many", positions=limits.STUDIED, readings=MOST_AT_POSITION)
                item = (
                    self._expectation(study, position).glossary(reading.plan).find(reading.item, reading.unit)
                )
                entry = Entry(reading, item, _size(reading, item))
                entries.setdefault(position, []).append(entry)
            except InputError as error:
                marked.errors.append(InputError(error.cause, reading.place))
        scripts = []
        for position, own in entries.items():
            stated = {
                kind: by_phi.get(position.phi) or by_phi.get(None) or next(iter(by_phi.values()))
                for kind, by_phi in scales.items()
            }
            scripts.append(Script(self._expectation(study, position), own, stated))
        return scripts, judged
