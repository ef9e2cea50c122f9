"""What a table leaves unsaid and the task can tell: a plan, what a value stands for, a code's zero."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

from plans.base.files.cells import whole_code
from plans.base.files.names import listed
from plans.base.protocol.glossary import Glossary, spelled
from plans.base.protocol.items import Item
from plans.uses.check.judging.checker import Checker
from plans.uses.check.model import Reading, Work
from scales.notation import plain
from scales.wording import InputError, Message, message, quoted, refuse

_TRIED = 24  # readings that are marked on trial, to tell two plans apart


def _found(glossary: Glossary, reading: Reading) -> Item | None:
    try:
        return glossary.find(reading.item)
    except InputError:
        return None


def _shown_by(segment: Item, glossary: Glossary) -> str | None:
    """The name of the quantity that a segment shows."""
    recorded = (item for item in glossary.recorded if item.twin == segment and item.per_twin == 1)
    item = (segment.symbol and glossary.quantity(plain(segment.symbol))) or next(recorded, None)
    return glossary.written(item) if item else None


def _under_its_header(reading: Reading, glossary: Glossary) -> Reading:
    """In the row of pb, the column of values holds v_B; in the row of v_B, the column of lengths holds pb."""
    item = _found(glossary, reading)
    if reading.column == "mm":  # such a header stands over all kinds of rows, and speaks of lengths alone
        return reading if item and item.unit in ("mm", "length") else replace(reading, unit="")
    if item is None or item.is_segment == (reading.column == "length"):
        is_scale = item is None and reading.column == "length"
        return replace(reading, unit="") if is_scale else reading
    if item.is_segment:
        name = _shown_by(item, glossary)
    else:
        name = glossary.written(item.twin) if item.twin else None
    if name is None:
        raise refuse("reading.no_twin", name=quoted(reading.item))
    return replace(reading, item=name)


class _Completion:
    """Completes the works of one file. A table that all students share gets the same plans for all."""

    def __init__(self, checker: Checker) -> None:
        self.checker, self.remarks = checker, list[Message]()
        self.plans = [plan.key for plan in checker.scheme.plans]
        self._having = cache(self._plans_having)
        self._chosen: list[tuple[int, set[str], str]] = []  # which run of its position, its items, its plan

    def _plans_having(self, variant: str, position: str, item: str) -> frozenset[str]:
        found, reading = set(), Reading("", "", position, item, 0)
        for plan in self.plans:
            try:
                if _found(self.checker.glossary(variant, position, plan), reading):
                    found.add(plan)
            except InputError:
                continue
        return frozenset(found)

    def _runs(self, work: Work) -> Iterator[tuple[list[Reading], set[str]]]:
        """Readings that name no plan, in runs that can share one. A repeated item starts a new run."""
        run, possible = list[Reading](), set(self.plans)
        seen: set[tuple[str, str, str]] = set()
        bare = [reading for reading in work.readings if not reading.plan]
        for reading in sorted(bare, key=lambda each: each.position):
            own = self._having(work.variant, reading.position, reading.item) or set(self.plans)
            key = (reading.position, reading.item.replace("π", "p"), reading.column)
            if run and (key in seen or not possible & own or reading.position != run[0].position):
                yield run, possible
                run, possible, seen = [], set(self.plans), set()
            run.append(reading)
            seen.add(key)
            possible &= own
        if run:
            yield run, possible

    def _fit(self, work: Work, readings: Sequence[Reading], plan: str) -> tuple[int, bool]:
        """How many readings are not wrong on a plan, and whether its form lists them all."""
        trial = self._headed(Work("", work.variant, [replace(r, plan=plan) for r in readings[:_TRIED]]))
        listed_there = {spelled(b.item) for b in self.checker.blanks(work.variant) if b.plan.key == plan}
        right = sum(row.verdict != "wrong" for row in self.checker.mark(trial).rows)
        return right, all(spelled(reading.item) in listed_there for reading in readings)

    def _choose(self, work: Work, turn: int, readings: Sequence[Reading], possible: set[str]) -> str:
        items = dict.fromkeys(reading.item for reading in readings)
        for its_turn, its_items, plan in self._chosen:
            if its_turn == turn and plan in possible and its_items & items.keys():
                return plan
        candidates = [plan for plan in self.plans if plan in possible]
        if len(candidates) > 1:
            candidates.sort(key=lambda plan: self._fit(work, readings, plan), reverse=True)
        name = self.checker.scheme.plan(candidates[0]).in_sentence
        self._chosen.append((turn, set(items), candidates[0]))
        self.remarks.append(message("reading.plan_taken", items=listed(map(quoted, items)), plan=name))
        return candidates[0]

    def _planned(self, work: Work) -> Work:
        """The first run of every position is one table, the second another, and so on."""
        tables: list[tuple[int, list[Reading], set[str]]] = []
        turns, plans = Counter[str](), dict[int, str]()
        for run, possible in self._runs(work):
            turns[run[0].position] += 1
            turn = turns[run[0].position]
            if table := next((each for each in tables if each[0] == turn and each[2] & possible), None):
                table[1].extend(run)
                table[2].intersection_update(possible)
            else:
                tables.append((turn, run, possible))
        for turn, readings, possible in tables:
            plans |= dict.fromkeys(map(id, readings), self._choose(work, turn, readings, possible))
        return replace(work, readings=[replace(r, plan=r.plan or plans[id(r)]) for r in work.readings])

    def _headed(self, work: Work) -> Work:
        done = replace(work, readings=[], errors=list(work.errors))
        for reading in work.readings:
            try:
                if reading.column:
                    glossary = self.checker.glossary(work.variant, reading.position, reading.plan)
                    reading = _under_its_header(reading, glossary)
                done.readings.append(reading)
            except InputError as error:
                done.errors.append(InputError(error.cause, reading.place))
        return done

    def complete(self, work: Work) -> Work:
        if self.checker.study().task.coded:
            work = replace(work, variant=whole_code(work.variant))
        try:
            self.checker.study(work.variant)
        except InputError:
            return work  # marking it reports the variant
        return self._headed(work if all(reading.plan for reading in work.readings) else self._planned(work))


def completed(checker: Checker, works: Sequence[Work]) -> tuple[list[Work], list[Message]]:
    """The works ready to be marked, and all that the user must be told of how they were read."""
    completion = _Completion(checker)
    ready, task = list(map(completion.complete, works)), checker.study().task
    remarks = [remark for work in works for remark in work.remarks] + completion.remarks
    unvaried = checker.options.variant is None and not any(work.variant for work in works)
    if task.variant_count and unvaried and any(work.student for work in works):
        remarks.append(message("table.no_variants", variant=task.variant))
    return ready, remarks
