"""Tables of readings as teachers keep them: any layout gives the same verdicts, and nothing goes unsaid."""

import csv
import io
from functools import cache

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from plans.base.options import Options
from plans.base.task.source import sample_source
from plans.uses.check import Checker, Gradebook, PlanNames, Reading, Work, read_works
from scales.wording import InputError, say
from tests.kit.source import ROOT

TABLES = ROOT / "tests" / "data" / "tables"


@cache
def checker(task="diesel"):
    return Checker(sample_source(task), Options())


def marks(data, task="diesel"):
    works = read_works(
        data.encode() if isinstance(data, str) else data, PlanNames(checker(task).scheme.plans)
    )
    return Gradebook.of(checker(task), works)


def readings(book):
    assert list(book.complaints()) == []
    rows = [(student, row) for student in book.students for row in student.rows]
    return [
        f"{s.student} {r.plan.key[:3]}@{r.case.name} {r.reading.item}={r.reading.value:g}".strip()
        for s, r in rows
    ]


def said(book):
    return " ".join(map(say, book.remarks))


def saved(name, task="diesel"):
    return marks((TABLES / name).read_bytes(), task)


def workbook(sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("namesakes.csv", "Иванов Пётр vel@2 pb=100|Иванов Олег vel@2 pb=52"),
        ("unit-in-header.csv", "for@2 R_12=706.5"),
        ("length-and-value.csv", "vel@2 pb=98|vel@2 v_B=3.69|vel@2 ab=48|vel@2 v_BA=1.81"),
        ("two-header-rows.csv", "vel@1 pb=61|vel@2 pb=98|vel@3 pb=100|vel@1 ab=87|vel@2 ab=48|vel@3 ab=0"),
        ("comma-form-in-russian-excel.csv", "pos@2 OA=36"),
    ],
)
def test_saved_tables(name, expected):
    assert readings(saved(name)) == expected.split("|")


def test_a_table_that_names_no_plan_gets_one_with_a_remark():
    book = saved("positions-across.csv")
    assert readings(book)[4:8] == ["vel@0 pb=0", "vel@1 pb=61", "vel@2 pb=98", "vel@3 pb=100"]
    assert "No plan is named for pa, pb, ab; taken: the velocity" in said(book)


def test_every_sheet_is_read():
    book = saved("25-sheets.xlsx")
    assert (len(book.students), book.status) == (25, 1)


def test_codes_are_read_as_in_a_class_list():
    assert [student.variant for student in saved("code-without-zero.csv", "press").students] == ["079", "3"]


@pytest.mark.parametrize(
    ("name", "count", "cause"),
    [("dates.csv", 5, "into the date"), ("formula-without-value.xlsx", 1, "row 3: the formula")],
)
def test_spoilt_numbers_are_reported(name, count, cause):
    assert [cause in complaint for complaint in saved(name).complaints()] == [True] * count


@pytest.mark.parametrize("ending", ["xls", "ods"])
def test_other_workbooks(ending):
    first, second = (book := saved(f"two-students.{ending}")).students
    assert (first.student, [row.reading.value for row in first.rows]) == ("Іваненко", [63, 100, 2.38, 3.77])
    assert second.student == "Müller"
    assert [error.cause.key for error in second.errors] == ["table.date", "reading.not_number"]
    assert "each sheet is taken for a student" in said(book)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("№ положения;pb, мм;v_B, м/с\n1;63;2,38\n2;100;—", "vel@1 pb=63|vel@1 v_B=2.38|vel@2 pb=100"),
        ("№;pb;ab\n;см;мм\n2;10;52", "vel@2 pb=100|vel@2 ab=52"),
        ("φ, град;pb;ab\n60;100;52", "vel@60deg pb=100|vel@60deg ab=52"),
        ("φ, град;30;60\npb;63;100", "vel@30deg pb=63|vel@60deg pb=100"),
        (";Пол. 1;Пол. 2\nОтрезок pb, мм;63;100", "vel@1 pb=63|vel@2 pb=100"),
        (
            "Положение;1;2\nПлан скоростей\npb;63;100\nПлан ускорений\npb;;35",
            "vel@1 pb=63|vel@2 pb=100|acc@2 pb=35",
        ),
        ("Таблица 2. Ускорения\nВеличина;Ед. изм.;1;2\npb;см;;3,5", "acc@2 pb=35"),
        (
            ";План скоростей;;План ускорений\nПоложение;pb;ab;pb\n2;100;52;35",
            "vel@2 pb=100|vel@2 ab=52|acc@2 pb=35",
        ),
        (
            "Положение;План скоростей;;План ускорений\n;pb;ab;pb\n2;100;52;35",
            "vel@2 pb=100|vel@2 ab=52|acc@2 pb=35",
        ),
        (";Положения;\nОтрезок;1;2\npb;63;100", "vel@1 pb=63|vel@2 pb=100"),
        (
            "Отрезок;Положение 1;;Положение 2\n;длина;значение;длина;значение\npb;63;2,38;100;3,77",
            "vel@1 pb=63|vel@1 v_B=2.38|vel@2 pb=100|vel@2 v_B=3.77",
        ),
        (
            "Величина;Длина отрезка, мм;Значение\nv_B;100;3,77\nmu;;0,0377",
            "vel@2 pb=100|vel@2 v_B=3.77|vel@2 mu=0.0377",
        ),
        ("Отрезок;мм;Величина;м/с\npb;100;v_B;3,77", "vel@2 pb=100|vel@2 v_B=3.77"),
        ("Отрезок;Длина, мм;Скорость, м/с\npb;100;3,77", "vel@2 pb=100|vel@2 v_B=3.77"),
        ("item;value, mm\npb;100\nv_B;3,77\nmu;0,0377", "vel@2 pb=100|vel@2 v_B=3.77|vel@2 mu=0.0377"),
        ("item;value in kN\nR_12;0,7\nR_23;650 N", "for@2 R_12=700|for@2 R_23=650"),
        (
            "item;value\npb;100\nv_B;3,77\nπb;35\na_B;138",
            "vel@2 pb=100|vel@2 v_B=3.77|acc@2 πb=35|acc@2 a_B=138",
        ),
        ("Параметр;Положение механизма\n;0, 12;1\nω2, с-1;31,4;27,5", "vel@0 ω2=31.4|vel@1 ω2=27.5"),
        (
            "№ пол.;Отрезки, мм;;Скорости, м/с\n;pb;ab;VB\n1;63;87;2,38",
            "vel@1 pb=63|vel@1 ab=87|vel@1 VB=2.38",
        ),
        ("Отрезок;Иванов;Петров\npb;100;52", "Иванов vel@2 pb=100|Петров vel@2 pb=52"),
        ("Прізвище;Ім’я;pb\nКоваль;Іван;100\n;Олег;99", "Коваль Іван vel@2 pb=100|Коваль Олег vel@2 pb=99"),
        ("Name;Value\npb;100", "vel@2 pb=100"),
        (
            "Отрезок;1;2\npb;63;100\nab;87\nОтрезок;1;2\npb;;35",
            "vel@1 pb=63|vel@2 pb=100|vel@1 ab=87|acc@2 pb=35",
        ),
        ("Отрезок;Величина\npb;100", "vel@2 pb=100"),
        (
            "Last name,First name,pb,ab\nSmith,Ann,100,52\nSmith,Bob,99,",
            "Smith Ann vel@2 pb=100|Smith Ann vel@2 ab=52|Smith Bob vel@2 pb=99",
        ),
        (
            "ФИО;Группа;pb\nИванов;М-1;100\nИванов;М-2;99",
            "Иванов (М-1) vel@2 pb=100|Иванов (М-2) vel@2 pb=99",
        ),
        (
            "Студент:;Петров\nПлан скоростей, положение 1\n"
            "Отрезок;Длина\n1;2\npb;63\nСтудент: Сидоров\npb;62",
            "Петров vel@1 pb=63|Сидоров vel@1 pb=62",
        ),
        ('plan;position;item;value;unit,\nvelocity;2;pb;;mm,"99,5"', "vel@2 pb=99.5"),
        ("| item | 1 | 2 |\n|---|---|---|\n| pb | 63 | 100 |", "vel@1 pb=63|vel@2 pb=100"),
    ],
)
def test_layouts(text, expected):
    assert readings(marks(text)) == expected.split("|")


@pytest.mark.parametrize(
    "text",
    [
        "item;value\nomega_2;16,3 по часовой\nepsilon_2;2879 ↺",
        "Величина;Значення;Напрям обертання\nomega_2;16,3;за годинниковою\nepsilon_2;2879;проти годинникової",
        "position;omega_2;direction of omega_2;epsilon_2;direction\n2;16,3;cw;2879;ccw",
    ],
)
def test_a_sense_in_the_cell_or_beside_it(text):
    assert [row.reading.sense for row in marks(text).students[0].rows] == [-1, 1]


def test_all_that_is_left_unread_is_named():
    table = [["Autumn term"], ["item", "value", "Expected value"], ["pb", 99, 100, None, "?!"], ["Total", 99]]
    book = marks(workbook({"Marks": table, "Notes": [["Ask again"]]}))
    assert readings(book) == ["vel@2 pb=99"]
    for part in ("Rows 1, 4 are not read", "Columns C (Expected value), E are not", "Notes. Nothing there"):
        assert part in said(book)


def test_an_item_that_is_spelt_like_a_headers_word_starts_no_new_table():
    book = marks("plan,position,item,value,unit\nforces,2,id,30,mm\n,,N,9,W\nforces,2,R_12,700,N\n")
    assert readings(book) == ["for@2 id=30", "for@2 N=9", "for@2 R_12=700"]


def test_a_bad_row_of_a_long_table_is_not_taken_for_a_wide_tables_header():
    book = marks("student,plan,position,item,value\nA,velocity,2,длинный вектор,100\nA,velocity,2,pb,99\n")
    assert ["row 2" in str(error) for error in book.complaints()] == [True]
    with pytest.raises(InputError, match="item"):
        marks("student,plan,position,value,unit\nA,velocity,2,100,mm\nA,velocity,2,52,mm\n")


def test_a_title_with_numbers_in_it_is_named_as_unread():
    book = marks("Velocity plan,,12,37\nitem,value\npb,99\n")
    assert readings(book) == ["vel@2 pb=99"]
    assert "Row 1 is not read" in said(book)


def test_a_doubtful_number_and_a_missing_variant_are_remarked_on():
    assert "1,234 is read as a decimal" in said(marks('item,value\npb,99.5\nR_12,"1,234"'))
    assert "everyone gets variant 0" in said(marks("student,plan,item,value\nA,velocity,pa,50", "press"))


def test_a_limit_refuses():
    assert "200 characters" in next(marks(f"student;item;value\n{'A' * 201};pb;100").complaints())
    with pytest.raises(InputError, match="1100 columns"):
        marks(workbook({"Wide": [["item", "value"], ["pb", 100, *[None] * 2000, 5]]}))
    with pytest.raises(InputError, match="power of ten"):
        marks("item;value·10³\nR_12;0,7")


# One set of readings: by plan, item and the kind of its unit, for positions 1 and 2 of two students.
SET = {
    ("velocity", "pb", "length"): [63, 98, 63.5, 52],
    ("velocity", "v_B", "velocity"): [2.38, 3.69, 2.39, 1.96],
    ("acceleration", "n2b", "length"): [48.5, 88.5, 30, 88],
    ("forces", "R_12", "force"): [600, 706.5, 450, 1400],
}
STUDENTS = {
    "en": ["Müller José", "Müller Zoë"],
    "ru": ["Иванов Пётр", "Иванов Олег"],
    "uk": ["Їжак Євген", "Їжак Ліна"],
}
ENCODINGS = {"en": ["cp1252"], "ru": ["cp1251", "cp866", "koi8-r"], "uk": ["cp1251", "koi8-u"]}
WORDS = {
    "student": ["Student's name/Full name", "Ф.И.О./Фамилия, имя студента", "ПІБ здобувача/Прізвище та ім'я"],
    "surname": ["Last name/SURNAME", "Фамилия", "Прізвище"],
    "name": ["First name", "Имя", "Ім'я"],
    "plan": ["plan/Name of the plan", "План/Вид плана", "План/Креслення"],
    "position": ["Position no./pos", "Номер положения/Пол.", "Положення механізму/Номер положення"],
    "item": ["Item/Segment or quantity", "Обозначение/Параметры", "Позначення відрізка/Величина"],
    "value": ["Measured value/Answer", "Результат измерения/Значения", "Відповідь студента/Значення"],
    "unit": ["Units", "Ед. изм./Размерность", "Одиниці виміру"],
    "velocity": ["velocity/Velocity plan", "план скоростей/Скорости", "План швидкостей"],
    "acceleration": ["Acceleration plan", "План ускорений/ускорения", "прискорень/План прискорень"],
    "forces": ["forces/Force analysis", "План сил/Силовой расчёт", "План сил"],
}
UNITS = {
    "length": [("mm", "мм", 1), ("cm", "см", 10), ("m", "м", 1000)],
    "velocity": [("m/s", "м/с", 1), ("mm/s", "мм/с", 0.001)],
    "force": [("N", "Н", 1), ("kN", "кН", 1000)],
}


def verdicts(book):
    assert list(book.complaints()) == []
    return [
        sorted((r.plan.key, r.case.name, r.reading.item, r.reading.value, r.verdict) for r in s.rows)
        for s in book.students
    ]


@cache
def right_verdicts():
    def work(k):
        cells = [
            (plan, at, item, row[2 * k + at - 1]) for (plan, item, _), row in SET.items() for at in (1, 2)
        ]
        return Work(str(k), "", [Reading("", plan, str(at), item, value) for plan, at, item, value in cells])

    return verdicts(Gradebook.of(checker(), [work(0), work(1)]))


def random_table(random, lang, comma):
    word = {key: random.choice(each[list(STUDENTS).index(lang)].split("/")) for key, each in WORDS.items()}
    layout = random.choice(["long", "across", "down", "sections"])
    in_cells, two_rows, split = (random.random() < 0.5 for _ in range(3))
    unit = {key: random.choice(UNITS[key[2]]) for key in SET}
    sign = {key: unit[key][lang != "en"] for key in SET}
    who = [word["surname"], word["name"]] if split else [word["student"]]
    names = [name.split() if split else [name] for name in STUDENTS[lang]]

    def value(key, k, at):
        text = f"{SET[key][2 * k + at - 1] / unit[key][2]:.10g}".replace(".", "," if comma else ".")
        return f"{text} {sign[key]}" if in_cells else text

    def label(key):
        return key[1] if in_cells else f"{key[1]}, {sign[key]}" if comma else f"{key[1]} ({sign[key]})"

    cases = [(k, at) for k in (0, 1) for at in (1, 2)]
    if layout == "long":
        rows = [[*who, *(word[key] for key in ("plan", "position", "item", "value", "unit"))]]
        for k, at in cases:
            rows += [[*names[k], word[key[0]], at, key[1], value(key, k, at), sign[key]] for key in SET]
        order = random.sample(range(len(rows[0])), len(rows[0]))
        return [[row[k] for k in order] for row in rows]
    if layout == "down":
        rows = [
            [*who, word["position"], *(word[key[0]] for key in SET)],
            [""] * (len(who) + 1) + list(map(label, SET)),
        ]
        return rows + [[*names[k], at, *(value(key, k, at) for key in SET)] for k, at in cases]
    first = [*who, word["plan"], word["item"]] if layout == "across" else [word["item"]]
    header = [[*first, word["position"], ""], [""] * len(first) + [1, 2]] if two_rows else [[*first, 1, 2]]
    rows = list(header) if layout == "across" else []
    for k in (0, 1):
        rows += [[f"{word['surname']}:", STUDENTS[lang][k]], *header] if layout == "sections" else []
        for key in SET:
            start = [*names[k], word[key[0]]] if layout == "across" else []
            rows += [[word[key[0]]]] if layout == "sections" else []
            rows.append([*start, label(key), value(key, k, 1), value(key, k, 2)])
    return rows


@settings(max_examples=40)
@given(st.randoms(use_true_random=True))
def test_one_set_of_readings_gets_the_same_verdicts_however_it_is_written(random):
    lang = random.choice(list(STUDENTS))
    rows = [["Autumn 2026"], []] * random.randint(0, 1) + random_table(random, lang, random.random() < 0.5)
    encoding = random.choice(["utf-8", "utf-8-sig", "utf-16", "xlsx", *ENCODINGS[lang] * 2])
    text = io.StringIO()
    csv.writer(text, delimiter=random.choice(",;\t")).writerows(rows)
    book = marks(workbook({"Marks": rows}) if encoding == "xlsx" else text.getvalue().encode(encoding))
    assert [set(each.student.split()) for each in book.students] == [set(n.split()) for n in STUDENTS[lang]]
    assert verdicts(book) == right_verdicts(), text.getvalue()


def test_that_set_has_right_and_wrong_readings():
    assert {"ok", "rough", "wrong"} <= {row[-1] for rows in right_verdicts() for row in rows}


@pytest.mark.parametrize("corner", ["Звено", "Point", "Що шукаємо"])
def test_any_word_may_stand_in_the_corner_of_a_wide_table(corner):
    assert readings(marks(f"{corner};1;2\nv_B;2,38;3,77\n")) == ["vel@1 v_B=2.38", "vel@2 v_B=3.77"]
