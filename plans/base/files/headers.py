"""What a column is, from the words of its header, in any of the languages."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from plans.base.files.tables import MOST_LETTERS
from scales.notation import clean
from scales.wording import quoted, refuse

# Either alphabet may stand in for the other, so both a name and what was typed are folded.
_ALIKE = str.maketrans("авсеёнкмортхуіїиєэ", "abceehkmoptxyiiiee", "ьъ")

# Each role with the words that tell it; a star stands for any ending. Where a header has words of several
# roles, the first role here wins: "segment length" is a length, and "name of the group" is a group.
_ROLES = (
    ("other", "teacher* tutor преподават* руководит* викладач* керівник* expected correct right exact "
     "true reference эталон* еталон* правильн* верн* ожидаем* очікуван* точн* tolerance "
     "допуск* error погрешн* похибк* verdict grade mark score оценк* оцінк* балл* бал date "
     "дата id email mail почт* пошт* phone телефон* comment* note* remark* комментар* "
     "коментар* примечан* примітк* list список ведомост* відомост* table таблиц*"),
    ("meaning", "stands meaning изображает зображує "
     "смысл означает означає зміст description описание опис"),
    ("unit", "unit units dimension единиц* ед размерн* одиниц* од розмірн*"),
    ("sense", "sense direction* направлен* напрям*"),
    ("variant", "variant* var вариант* вар"),
    ("length", "length* длин* довжин*"),
    ("value", "value* result* answer* magnitude значен* результат* ответ* відповід* модуль"),
    ("position", "position* pos положен* полож пол позици* поз"),
    ("segment", "segment* отрез* відріз* vector* вектор*"),
    ("item", "item* элемент* объект* пункт* обозначен* позначен* symbol* символ*"),
    ("quantity", "quantit* parameter* variable* параметр* величин* показател* показник*"),
    ("value", "reading* measured measurement* измерен* замер* вимір* отсчёт* відлік*"),
    ("plan", "plan plans drawing* план планы плана плану чертёж* построени* креслен* побудов*"),
    ("group", "group* class групп* груп* гр класс клас"),
    ("variant", "code шифр* код"),
    ("task", "machine* task* sample* scheme* mechanism* file* assignment* машин* задани* механизм* "
     "схем* тема образец файл* завдан* зразок"),
    ("student", "student* pupil* learner* name names surname* lastname firstname fullname forename* "
     "vorname nachname prénom patronymic initials author "
     "студент* фио фамили* имя отчеств* инициал* ученик* учащ* "
     "обучающ* слушател* курсант* автор исполнител* выполнил* піб піп прізвищ* імя батькові "
     "учень учня здобувач* виконав*"),
    ("quantity", "наименован* названи* найменуван* назва"),
    ("angle", "phi φ ϕ angle угол кут"),
    ("length", "mm мм"),
    ("number", "no n nr num number номер пп зп"),
)  # fmt: skip
_MOST_WORDS = 8  # in a header


@lru_cache(maxsize=4096)
def _folded(text: str) -> str:
    letters = unicodedata.normalize("NFKC", text[:200].replace("№", "")).casefold().replace("ʼ", "")
    return re.sub(r"[\W_]+", "", letters).translate(_ALIKE)


class Vocabulary:
    """Things under the names that people give them, whatever the case, spacing and punctuation."""

    def __init__(self, **names: str) -> None:
        """Each thing's names are separated by commas."""
        self.spellings = [name for each in names.values() for name in each.split(", ")]
        self._known = {_folded(name): thing for thing, each in names.items() for name in each.split(", ")}

    def meaning(self, text: str) -> str | None:
        """The thing that a text names, if any. A remark in brackets or after a comma is left out."""
        bare = re.split(r"[,(\[]", text, maxsplit=1)[0]
        return self._known.get(_folded(text)) or self._known.get(_folded(bare))


_WORDS = [
    (role, re.compile("|".join(_folded(word) + ".*" * word.endswith("*") for word in words.split())))
    for role, words in _ROLES
]
_TOTALS = Vocabulary(total="total, sum, итого, всего, сумма, разом, усього, всього, сума")


@lru_cache(maxsize=4096)
def role_of(header: str) -> str | None:
    """What a column holds, by the words of its header. A remark after a comma or in brackets counts last."""
    if len(header) > MOST_LETTERS or re.search(r"\w\.toml", header):
        return None
    spaced = re.sub(r"(?<=[a-zа-я]{2})(?=[A-ZА-Я])|[_/\\-]", " ", header)
    for text in (re.split(r"[,(\[]", spaced, maxsplit=1)[0], spaced):
        words = [_folded(word) for word in re.split(r"\s+|(?<=\w\w)\.", text)]
        words = [word for word in words if word != "n" or "_" not in header]  # N_1 and mu_N are symbols
        whole = _folded(text)  # "Ф. И. О."
        for role, pattern in _WORDS if len(words) <= _MOST_WORDS else ():
            if any(map(pattern.fullmatch, words)) or (len(whole) < 4 and pattern.fullmatch(whole)):
                return role
    return "number" if header.startswith(("№", "#")) and not re.search(r"\d|#\w", header) else None


def is_total(cells: Iterable[str]) -> bool:
    """Whether a row sums up the others."""
    return any(_TOTALS.meaning(re.split(r"[:\s]", cell, maxsplit=1)[0]) for cell in cells if cell)


@lru_cache(maxsize=1024)  # a class repeats its names and items
def one_line(cell: str) -> str:
    """A cell that serves as a name. One that is too long is refused, never cut."""
    if len(cell) > 4 * MOST_LETTERS or len(text := clean(cell)) > MOST_LETTERS:
        raise refuse("table.cell_too_long", text=quoted(cell, 30), most=MOST_LETTERS)
    return text


def full_name(parts: Iterable[str]) -> str:
    """A name from its columns. A part that another one holds already is not repeated."""
    names = [name for name in map(one_line, parts) if name]
    return " ".join(
        name for name in names if not any(f" {name} " in f" {other} " and name != other for other in names)
    )


def refuse_multiplier(header: str) -> None:
    """Books differ on whether "F·10³" heads thousands or thousandths."""
    if re.search(r"(?<!\d)10\s*(\^|\*\*|[⁻¹²³⁴⁵⁶⁷⁸⁹])|[·×*]\s*10", header):
        raise refuse("table.multiplier", text=quoted(header))
