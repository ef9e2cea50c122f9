import io
import math
import zipfile
from functools import partial
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from plans.linkage.check import plans as linkage
from plans.uses import check
from plans.uses.check.readings.cells import PlanNames, read_value
from plans.uses.check.readings.table import MOST_READINGS, MOST_STUDENTS
from scales.language import LANGUAGES, speaking
from scales.wording import InputError, catalogue, words

NAMES = PlanNames(linkage.PLANS)
PLANS = list(NAMES.plans)
read_works, read_typed = (partial(read, plans=NAMES) for read in (check.read_works, check.read_typed))
FROZEN = Path(__file__).parents[3] / "data" / "format-1"
HEADER = "plan,position,item,value\n"
CLEAN = [("velocity", "2", "pb", 98), ("velocity", "2", "v_B", 3.69), ("acceleration", "3", "n2b", 88.5)]


def rows(work):
    assert work.errors == []
    return [(r.plan, r.position, r.item, r.value) for r in work.readings]


def read(text):
    return read_works(text.encode())


def workbook(*sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for lines in sheets:
        sheet = book.create_sheet()
        for line in lines:
            sheet.append(line)
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1251"])
@pytest.mark.parametrize(
    "text",
    [
        HEADER + 'velocity,2,pb,98\nvelocity,2,v_B,"3,69"\nacceleration,3,n2b,88.5',
        "Замеры, лист 1\n\nПЛАН;Положение;Отрезок;Значение, мм\r\nПлан скоростей;2;pb;98 мм\r\n;;ab;\r\n"
        ";;v_B;3,69 м/с\r\n;;;\r\nУСКОРЕНИЯ;3;n2b;8,85 см\r\nИтого;;;190\r\n",
        "№\tЗначення\tВідрізок\tПлан\tПоложення\n1\t98\tpb\tшвидкостей\t2\n2\t3,69\tv_B\n3\t—\tab\n"
        "4\t88,5\tn2b\tплан прискорень\t3",
        "Plan;Pos.;Quantity;Segment;Value;Unit\nVelocities;2;v_B;pb;9.8;cm\n;;;v_B;3690;mm/s\n"
        "Plan;Pos.;Quantity;Segment;Value;Unit\nacc;3;;n2b;88.5 mm;m",
    ],
)
def test_files_as_people_save_them(text, encoding):
    (work,) = read_works(text.encode(encoding))
    assert rows(work) == CLEAN


def test_every_sheet_with_a_header_is_read():
    header = ["plan", "position", "item", "value"]
    data = workbook([["Notes"]], [["Title"], [], header, *CLEAN[:2]], [header, CLEAN[2], ["x", 1, "pb", 1]])
    (work,) = read_works(data)
    assert [(r.plan, r.position, r.item, r.value) for r in work.readings] == CLEAN
    assert str(work.errors[0]).startswith("sheet 3, row 3: there is no plan “x”")


@pytest.mark.parametrize(
    ("text", "value", "kind"),
    [
        ("−1 200,5", -1200.5, ""),
        ("2,895.2", 2895.2, ""),
        ("2.895,2", 2895.2, ""),
        ("９８", 98, ""),
        ("3,948", 3.948, ""),
        ("5·10⁻⁴", 0.0005, ""),
        ("98мм", 98, "length"),
        ("0,098 m", 98, "length"),
        ("1,8 кН", 1800, "force"),
        ("15,08 1/с", 15.08, "rotation"),
        ("60 rpm", 2 * math.pi, "rotation"),
        ("0,04 (м/с)/мм", 0.04, "velocity_per_mm"),
        ("0,04 м·с⁻¹/мм", 0.04, "velocity_per_mm"),
        ("4 м/(с²·мм)", 4, "acceleration_per_mm"),
        ("25 mm/(m/s)", 0.04, "velocity_per_mm"),
    ],
)
def test_values(text, value, kind):
    assert read_value(text) == (pytest.approx(value), kind)


@pytest.mark.parametrize("code", LANGUAGES)
def test_what_forms_print_reads_back(code):
    with speaking(code):
        assert [NAMES.read(words(f"marking.plan_{plan}")) for plan in PLANS] == list(PLANS)
    for key in ("moment", "angular_acceleration", "power", "force_per_mm", "time_per_mm"):
        assert read_value("2", catalogue(code, "unit")[key]) == (2, key)


def test_blank_cells_mean_as_above():
    first, second, third = read(
        "student,variant,plan,position,item,value\n'=1+1,3,velocity,2,pa,1\n,,Velocities,,pb,2\n"
        ",,forces,,M,'-3\nB,,velocity,,pb,4\nC,1,velocity,,pb,\n'=1+1,,lever,5,M,5\n"
    )
    assert [(w.student, w.variant) for w in (first, second, third)] == [("=1+1", "3"), ("B", ""), ("C", "1")]
    assert [row[1::2] for row in rows(first)] == [("2", 1), ("2", 2), ("", -3), ("5", 5)]
    assert (rows(second), rows(third)) == ([("velocity", "", "pb", 4)], [])


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("velocty,2,pb,98", "Did you mean “velocity”?"),
        (",2,pb,98", "the plan is missing"),
        ("velocity,2,,98", "no segment or quantity"),
        ("velocity,2,pb,9.8.1", "not a number"),
        ("velocity,2,pb,98 furlongs", "“furlongs” is not known"),
        ("velocity,2,pb,1e999", "too large"),
        ("velocity,2,pb,2026-05-03", "date"),
        ("velocity,2,v_B,3,69", "“3,69” stands in two cells"),
    ],
)
def test_a_bad_row_is_named_and_the_rest_are_read(row, cause):
    (work,) = read(f"{HEADER}{row}\nvelocity,2,ab,48\n")
    (error,) = map(str, work.errors)
    assert error.startswith("row 2: ") and cause in error
    assert [reading.item for reading in work.readings] == ["ab"]


def test_stray_quotes_never_hide_rows():
    (work,) = read(HEADER + 'velocity,2,"pa,100\nvelocity,2,pb,98\nvelocity,2,ab",48\n')
    assert "quotation mark" in str(work.errors[0])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a,b\n1,2", "no row is a header"),
        ("Title\nplan,position,item\nvelocity,2,pb", "row 2: the header lacks these columns: value"),
        ("plan,item,value,Value\nvelocity,pb,1,2", "two columns"),
        (HEADER + "velocity,2,pb,", "no value is filled in"),
        (HEADER + 'velocity,2,pa,100,"good\nvelocity,2,pb,98', "row 2: a quotation mark"),
    ],
)
def test_refused_files(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_limits():
    header = "student,plan,item,value\n"
    with pytest.raises(InputError, match=f"{MOST_STUDENTS} students"):
        read(header + "".join(f"s{k},velocity,pb,1\n" for k in range(MOST_STUDENTS + 1)))
    many, one = read(header + "A,velocity,pb,1\n" * (MOST_READINGS + 1) + "B,velocity,pb,1")
    assert (many.readings, len(many.errors), len(one.readings)) == ([], 1, 1)
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(65 * 2**20))
    with pytest.raises(InputError, match="64 MiB"):
        read_works(file.getvalue())


@pytest.mark.parametrize(
    "text",
    [
        "velocity@2 pb=98 v_B=3,69 acceleration@3 n2b=88.5",
        "План скоростей @ 2: pb = 98 мм, v_B = 3,69 м/с; ab=?\nускорения 3\nn2b 88,5  # measured twice",
    ],
)
def test_typed(text):
    assert rows(read_typed(text)) == CLEAN


def test_typed_accelerations_keep_the_position_of_their_velocities():
    work = read_typed("velocity@45 deg pb=1 acceleration pb=2 forces M=3")
    assert [reading.position for reading in work.readings] == ["45 deg", "45 deg", ""]


@pytest.mark.parametrize("name", ["readings.csv", "readings-cp1251.csv", "readings.xlsx"])
def test_files_of_format_1_open_in_every_release(name):
    first, second = read_works((FROZEN / name).read_bytes())
    assert (first.student, first.variant, rows(first)) == ("Студент 1", "3", CLEAN)
    assert (second.student, second.variant) == ("=1+1", "")
    assert rows(second) == [("forces", "60deg", "R_12", 1800), ("lever", "", "M", -24.5)]


PIECES = st.sampled_from(
    [*",,;\t\n\n\"'=@-/( ", "velocity", "силы", "pb", "98", "3,5", "1e400", "0", "мм", "mm/", "·10^", HEADER]
)
TEXTS = st.lists(PIECES | st.text(max_size=3), max_size=40).map("".join)
CELLS = st.lists(PIECES, max_size=4).map("".join)
BOOK = (FROZEN / "readings.xlsx").read_bytes()


@settings(max_examples=400)
@given(
    st.binary(max_size=60)
    | TEXTS.map(lambda text: (HEADER + text).encode())
    | CELLS.map(lambda cell: f"{HEADER}velocity,2,pb,1{cell}".encode("utf-16"))
    | st.builds(lambda k, b: BOOK[:k] + b + BOOK[k + 2 :], st.integers(0, len(BOOK)), st.binary(max_size=3))
)
def test_any_file_gives_works_or_an_input_error(data):
    try:
        works = read_works(data)
    except InputError as error:
        assert str(error)
    else:
        assert works and all(str(error) for work in works for error in work.errors)
        readings = [reading for work in works for reading in work.readings]
        assert all(
            r.plan in ("", *PLANS) and math.isfinite(r.value) for r in readings
        )  # a plan may be unnamed


@settings(max_examples=200)
@given(TEXTS)
def test_any_typed_line_gives_a_work_or_an_input_error(text):
    try:
        assert read_typed("velocity pb=1 " + text).readings
    except InputError as error:
        assert str(error)
