import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from graphic.board.hands import IDEAL
from plans.base.graphs.function import Function
from plans.base.graphs.space import Space
from plans.base.graphs.tabulated import Settings, derivative, integral, result_table
from tests.kit.command import as_json, done, refused
from tests.kit.pages import assert_clean

ROWS = [(0.5 * k, 0.25 * k * k - 1) for k in range(9)]  # y = x² − 1


def saved(folder, text, encoding="utf-8"):
    (folder / "table.csv").write_bytes(text.encode(encoding))
    return folder / "table.csv"


def clean_text(rows=ROWS):
    return "t,s\n" + "".join(f"{x},{y}\n" for x, y in rows)


@pytest.mark.parametrize("method", ["chords", "tangents"])
def test_a_parabola_gives_its_derivative(tmp_path, method):
    table = saved(tmp_path, clean_text())
    for hand, within in (("ideal", 1e-9), ("ruler", 0.4)):
        found = as_json("differentiate", table, "--hand", hand, "--method", method)
        assert found["result"] == pytest.approx(2 * np.array(found["x"]), abs=within)


def test_a_sine_gives_its_integral(tmp_path):
    xs = np.linspace(0, 2 * np.pi, 25)
    found = as_json(
        "integrate", saved(tmp_path, clean_text(zip(xs, np.sin(xs)))), "--start", -1, "--periodic"
    )
    assert found["result"] == pytest.approx(-np.cos(xs), abs=0.04)


def test_integrating_the_written_derivative_returns_the_table(tmp_path):
    done("differentiate", saved(tmp_path, clean_text()), "--hand", "ideal", "-o", tmp_path, "--lang", "ru")
    found = as_json(
        "integrate",
        tmp_path / "derivative.csv",
        "--hand",
        "ideal",
        "--every",
        2,
        "--start",
        -1,
        "-o",
        tmp_path,
    )
    assert pytest.approx(np.array(ROWS), abs=1e-8) == np.array([found["x"], found["result"]]).T
    for name in ("derivative", "integral"):
        assert sorted(assert_clean(tmp_path / f"{name}.svg").size) == [210, 297]


@settings(max_examples=40)
@given(st.lists(st.tuples(st.floats(0.2, 3), st.integers(-50, 50)), min_size=3, max_size=20))
def test_any_table_comes_back(rows):
    def function(xs, ys):
        return Function(("x", "y"), np.array(xs), np.array(ys, float), [""] * len(xs))

    table = function(np.cumsum([gap for gap, _ in rows]), [y for _, y in rows])
    ideal = Settings(IDEAL, Space(120, 60))
    slopes = function(*zip(*result_table(table, derivative(table, ideal, "chords")[1])))
    assert slopes.ys[1::2] == pytest.approx(np.diff(table.ys) / np.diff(table.xs), abs=1e-8)
    back = integral(slopes, ideal, table.ys[0], 2)[1]
    assert back.values(back.ordinates) == pytest.approx(table.ys, abs=1e-7)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (
            "Ход толкателя\r\n\r\nВремя;Путь\r\n"
            + clean_text()[4:].replace(",", ";").replace(".", ",").replace("\n", "\r\n"),
            "cp1251",
        ),
        (clean_text().replace(",", "\t"), "utf-16"),
        (clean_text()[4:].replace(",", "   ").replace(".", ","), "utf-8-sig"),
        ("sep=;\n" + "".join(f";{x};{y};;\n" for x, y in ROWS), "utf-8"),
    ],
)
def test_tables_as_people_save_them(tmp_path, text, encoding):
    expected = as_json("differentiate", saved(tmp_path, clean_text()))
    assert as_json("differentiate", saved(tmp_path, text, encoding)) == expected


def test_a_workbook_is_read(tmp_path):
    book = openpyxl.Workbook()
    for row in [("Lift",), (), ("t", "s"), *ROWS]:
        book.active.append(row)
    book.save(tmp_path / "table.xlsx")
    assert as_json("integrate", tmp_path / "table.xlsx") == as_json(
        "integrate", saved(tmp_path, clean_text())
    )


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("0,0\n2,1\n1,4\n", "row 3: the abscissa 1 comes after 2"),
        ("0,0\n1,1\n1,4\n", "row 3: the abscissa 1 is repeated"),
        ("0,0\n,1\n2,4\n", "row 2: the abscissa is missing"),
        ("0,0\n1,\n2,4\n", "row 2: the value is missing"),
        ("0,0\n1,one\n2,4\n", "row 2: “one” is not a number"),
        ("0,0\n1,1\n", "from 3 to 1000"),
        ("0,5,0\n1,1\n2,4\n", "semicolons"),
        ("", "empty"),
        ("PK\3\4 damaged", "XLSX"),
    ],
)
def test_a_bad_table_is_named(tmp_path, text, said):
    error = refused("differentiate", saved(tmp_path, text), "--json")
    assert "table.csv" in error
    assert said in error


@pytest.mark.parametrize(("option", "value"), [("--pole", 0), ("--pole", -20), ("--mu-y", 0), ("--mu-x", -1)])
def test_a_bad_scale_is_named(tmp_path, option, value):
    assert option in refused("integrate", saved(tmp_path, clean_text()), option, value, "--json")
