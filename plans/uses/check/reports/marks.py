"""The marks of one student or of a class, and what they come to."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, get_args

from plans.uses.check.judging.checker import Checker
from plans.uses.check.model import Marked, Verdict, Work
from scales.wording import InputError, words

VERDICTS: tuple[Verdict, ...] = get_args(Verdict)


class Common(NamedTuple):
    mistake: str
    students: list[Marked]


def mistake_name(mistake: str) -> str:
    return words(f"mistake.name_{mistake.replace('-', '_')}")


def counts(marked: Marked) -> dict[str, int]:
    found = Counter(row.verdict for row in marked.rows)
    return {verdict: found[verdict] for verdict in VERDICTS}


def mistakes(marked: Marked) -> list[str]:
    return list(dict.fromkeys(diagnosis.mistake for diagnosis in marked.diagnoses))


def outcome(marked: Marked) -> str:
    if marked.failed:
        return "failed"
    return "unread" if marked.errors else "passed" if marked.rows else "empty"


def who(marked: Marked) -> str:
    name = marked.student or words("marking.unnamed")
    return words("plan.variant", title=name, variant=marked.variant) if marked.variant else name


@dataclass
class Marks:
    checker: Checker
    students: list[Marked]

    @classmethod
    def of(cls, checker: Checker, works: Sequence[Work], file: str = "") -> "Marks":
        """`file` is where the readings came from, for the errors of their rows."""
        students = [checker.mark(work) for work in works]
        return cls(checker, [replace(s, errors=_addressed(s.errors, file)) for s in students])

    @property
    def is_class(self) -> bool:
        return len(self.students) > 1

    @property
    def refused(self) -> bool:
        """A lone student mends bad rows first; in a class they must not stop the others."""
        return not self.is_class and any(marked.errors for marked in self.students)

    @property
    def status(self) -> int:
        if not self.refused and any(marked.failed for marked in self.students):
            return 1
        return 2 if any(marked.errors for marked in self.students) else 0

    def complaints(self) -> Iterator[str]:
        for marked in self.students:
            for error in marked.errors:
                yield f"{who(marked)}: {error}" if self.is_class else str(error)

    def commonest(self) -> list[Common]:
        """Mistakes that fit equally each count."""
        found: dict[str, list[Marked]] = {}
        for marked in self.students:
            for mistake in mistakes(marked):
                found.setdefault(mistake, []).append(marked)
        return sorted((Common(*pair) for pair in found.items()), key=lambda common: -len(common.students))


def _addressed(errors: Sequence[InputError], file: str) -> list[InputError]:
    """With their file, and in the order of its rows."""

    def row(error: InputError) -> tuple[int, ...]:
        values = {} if isinstance(error.place, str) else error.place.values
        return tuple(n if isinstance(n := values.get(key), int) else 0 for key in ("sheet", "row"))

    return [error.within(file=file) for error in sorted(errors, key=row)]
