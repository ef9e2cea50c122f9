"""The marks of one student or of a class, and what they come to."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, get_args

from plans.uses.check.judging.checker import Checker
from plans.uses.check.model import Marked, Verdict, Work
from plans.uses.check.readings.completion import completed
from plans.uses.check.reports.hints import without_answers
from scales.wording import InputError, Message, say, words

VERDICTS: tuple[Verdict, ...] = get_args(Verdict)


class CommonMistake(NamedTuple):
    """A mistake, and the students of a class who made it."""

    mistake: str
    students: list[Marked]

    @property
    def name(self) -> str:
        """The mistake in words."""
        return mistake_name(self.students[0], self.mistake)


def mistake_name(marked: Marked, mistake: str) -> str:
    """A mistake's name in words."""
    return say(marked.scheme.mistake_title(mistake))


def counts(marked: Marked) -> dict[str, int]:
    """How many readings got each verdict."""
    found = Counter(row.verdict for row in marked.rows)
    return {verdict: found[verdict] for verdict in VERDICTS}


def mistakes(marked: Marked) -> list[str]:
    """The codes of a student's likely mistakes."""
    return list(dict.fromkeys(diagnosis.mistake for diagnosis in marked.diagnoses))


def outcome(marked: Marked) -> str:
    """The work in one word: passed, failed, unread or empty."""
    if marked.failed:
        return "failed"
    return "unread" if marked.errors else "passed" if marked.rows else "empty"


def who(marked: Marked) -> str:
    """A student's name and variant."""
    name = marked.student or words("marking.unnamed")
    return words("plan.variant", title=name, variant=marked.variant) if marked.variant else name


@dataclass
class Gradebook:
    """The marked work of everyone in one file of readings."""

    checker: Checker
    students: list[Marked]
    hints: bool = False  # the answers are withheld
    remarks: Sequence[Message] = ()  # on how the file was read

    @classmethod
    def of(cls, checker: Checker, works: Sequence[Work], file: str = "", hints: bool = False) -> "Gradebook":
        """`file` is where the readings came from, for the errors of their rows."""
        works, remarks = completed(checker, works)
        students = [without_answers(marked) if hints else marked for marked in map(checker.mark, works)]
        return cls(checker, [replace(s, errors=_addressed(s.errors, file)) for s in students], hints, remarks)

    @property
    def is_class(self) -> bool:
        """Whether there are several students."""
        return len(self.students) > 1

    @property
    def refused(self) -> bool:
        """A lone student mends bad rows first; in a class they must not stop the others."""
        return not self.is_class and any(marked.errors for marked in self.students)

    @property
    def status(self) -> int:
        """The exit status of `check`."""
        if not self.refused and any(marked.failed for marked in self.students):
            return 1
        return 2 if any(marked.errors for marked in self.students) else 0

    def complaints(self) -> Iterator[str]:
        """A line for each row that could not be read."""
        for marked in self.students:
            for error in marked.errors:
                yield f"{who(marked)}: {error}" if self.is_class else str(error)

    def commonest(self) -> list[CommonMistake]:
        """Mistakes that fit equally each count."""
        found: dict[str, list[Marked]] = {}
        for marked in self.students:
            for mistake in mistakes(marked):
                found.setdefault(mistake, []).append(marked)
        return sorted(
            (CommonMistake(*pair) for pair in found.items()), key=lambda common: -len(common.students)
        )


def _addressed(errors: Sequence[InputError], file: str) -> list[InputError]:
    """With their file, and in the order of its rows."""

    def row(error: InputError) -> tuple[int, ...]:
        values = {} if isinstance(error.place, str) else error.place.values
        return tuple(n if isinstance(n := values.get(key), int) else 0 for key in ("sheet", "row"))

    return [error.within(file=file) for error in sorted(errors, key=row)]
