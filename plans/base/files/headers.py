"""Finding a table's header among its rows, in any of the languages and in any order of columns."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import lru_cache

from plans.base.files.tables import TableRow
from scales.wording import InputError, quoted, refuse

# Either alphabet may stand in for the other, so both a name and what was typed are folded.
_ALIKE = str.maketrans("авсеёнкмортхуіїиєэ", "abceehkmoptxyiiiee", "ьъ")

STUDENT = (
    "student, student name, name, full name, surname, last name, студент, студентка, фио, фио студента, "
    "фамилия, фамилия ио, фамилия и имя, фамилия имя, имя, ученик, обучающийся, піб, піб студента, "
    "прізвище, прізвище та ім'я, ім'я, учень, здобувач"
)
VARIANT = (
    "variant, вариант, варіант, variant no, variant number, номер варианта, № варианта, номер варіанта, "
    "№ варіанта, var, вар, шифр"
)


@lru_cache(maxsize=4096)
def _folded(text: str) -> str:
    letters = unicodedata.normalize("NFKC", text[:200].replace("№", "")).casefold().replace("ʼ", "")
    return re.sub(r"[\W_]+", "", letters).translate(_ALIKE)


class Vocabulary:
    """Things under the names that people give them, whatever the case, spacing and punctuation."""

    def __init__(self, **names: str) -> None:
        """Each thing's names are separated by commas, and the best of them comes first."""
        self.spellings = [name for each in names.values() for name in each.split(", ")]
        self._known = {
            _folded(name): (thing, rank)
            for thing, each in names.items()
            for rank, name in enumerate(each.split(", "))
        }

    def ranked(self, text: str) -> tuple[str, int] | None:
        """A remark in brackets or after a comma is left out: "Value, mm"."""
        bare = re.split(r"[,(\[]", text, maxsplit=1)[0]
        return self._known.get(_folded(text)) or self._known.get(_folded(bare))

    def meaning(self, text: str) -> str | None:
        """The thing that a text names, if any."""
        found = self.ranked(text)
        return found[0] if found else None


def _named(line: TableRow, vocabulary: Vocabulary) -> dict[str, list[tuple[int, int]]]:
    """For each thing that the cells name, the ranks of those names and their columns, best first."""
    found: dict[str, list[tuple[int, int]]] = {}
    for column, cell in enumerate(line.cells):
        if cell and (named := vocabulary.ranked(cell)):
            found.setdefault(named[0], []).append((named[1], column))
    return {thing: sorted(columns) for thing, columns in found.items()}


def columns_of(line: TableRow, vocabulary: Vocabulary, required: Collection[str]) -> Mapping[str, int] | None:
    """The column of each thing, if this row is a header. Of two names for one thing, the better wins."""
    found = _named(line, vocabulary)
    if any(thing not in found for thing in required):
        return None
    for (rank, column), *others in found.values():
        if others and others[0][0] == rank:
            raise refuse("header.twice", line.place, name=quoted(line.cells[column]))
    return {thing: columns[0][1] for thing, columns in found.items()}


def no_header(lines: Iterable[TableRow], vocabulary: Vocabulary, required: Sequence[str]) -> InputError:
    """The error for a table without a header: it points at the row that comes nearest to one."""
    line = max(lines, key=lambda line: len(_named(line, vocabulary)))
    found = _named(line, vocabulary)
    if len(found) < 2:
        return refuse("header.absent", names=list(required))
    return refuse("header.lacks", line.place, names=[name for name in required if name not in found])
