"""Class lists and graphs' tables, as people keep them."""

from pathlib import Path

import pytest

from plans.base.files.reading import decode
from plans.base.graphs.function_reading import read_function
from plans.base.task.source import sample_source
from plans.uses.batch import read_roster
from scales.wording import InputError, say
from tests.kit.source import ROOT


def data(source):
    is_file = source.endswith(".csv")
    return (ROOT / "tests" / "data" / "tables" / source).read_bytes() if is_file else source.encode()


@pytest.mark.parametrize(
    ("source", "students", "remark"),
    [
        ("variant-header.csv", "Іваненко 3|Петренко 7", ""),
        ("full-name-header.csv", "Иванов 3", ""),
        ("cp1252.csv", "José Müller 3", "cp1252"),
        ("№ п/п;Фамилия;Имя;Отчество;Вар-т\n1;Иванов;Пётр;Ильич;4", "Иванов Пётр Ильич 4", ""),
        (
            "Student ID,Student Name,Task variant,E-mail\n17,Ann Lee,2,x",
            "Ann Lee 2",
            "A (Student ID), D (E-mail)",
        ),
        (
            "Студенты группы\nФ. И. О.;Шифр группы;Вариант задания\nПетров;М-1;5\nВсего: 1",
            "Петров 5",
            "Rows 1, 4",
        ),
        ("ПІБ;Білет\nКоваль;3", "Коваль ", "everyone gets variant 0"),
        ("name\nStudent A\nStudent B", "Student A |Student B ", "variant 0"),
        ("ФИО;Вариант\nГруппа М-21\nПетров;5", "Петров 5", ""),
        ("Иванов Иван;3\nПетров Пётр;7", None, ""),
    ],
)
def test_class_lists(source, students, remark):
    if students is None:
        with pytest.raises(InputError, match="header"):
            read_roster(data(source), Path("absent"), sample_source("slotter"))
        return
    roster = read_roster(data(source), Path("absent"), sample_source("slotter"))
    assert ([f"{pupil.name} {pupil.variant}" for pupil in roster.pupils], roster.errors) == (
        students.split("|"),
        [],
    )
    assert remark in say(roster.remarks) and bool(remark) == bool(roster.remarks)


LIFT = [0, 30, 60, 90, 120], [0, 2.5, 8.75, 15.5, 21.25]
LINE = [0, 10, 20], [0, 5, 10]


@pytest.mark.parametrize(
    ("source", "numbers", "remark"),
    [
        ("row-numbers.csv", LIFT, "s, мм (column C) by φ, град (column B)"),
        ("horizontal.csv", LIFT, "by rows"),
        ("units-in-cells.csv", LINE, ""),
        ("Положение;0;1;2\nφ;0;10;20\ns;0;5;10", LINE, "s (row 3) by φ (row 2)"),
        ("0;10;20\n0;5;10", LINE, "by rows"),
        ("t;s;v\nс;мм;мм/с\n0;0;1\n10;0,5 см;1\n20;10;1\nИтого;15", LINE, "Not read: v, мм/с"),
        ("x;y\n0;0\n10 mm;5\n20;10", LINE, "taken in mm"),
        ("Variant;3\nx;y\n0;0\n10;5\n20;10", LINE, "Row 1"),
    ],
)
def test_functions(source, numbers, remark):
    function = read_function(data(source))
    assert (list(function.xs), list(function.ys)) == numbers
    assert remark in say(function.remarks) and bool(remark) == bool(function.remarks)


def test_columns_are_picked_by_name_or_letter():
    assert list(read_function(b"t;s;v, m/s\n0;0;7\n1;1;8\n2;4;9", "A,v").ys) == [7, 8, 9]


@pytest.mark.parametrize(
    ("cell", "cause"), [("5 kg", "cannot be converted to mm"), ("03.май", "date"), ("=A2*2", "formula")]
)
def test_a_spoilt_cell_of_a_function_is_named(cell, cause):
    with pytest.raises(InputError, match=f"row 3: .*{cause}"):
        read_function(f"x;y, mm\n0;0\n1;{cell}\n2;4".encode())


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("García;3\nMuñoz;4", "cp1252"),
        ("Hélène Dupré", "cp1252"),
        ("Åsa Öberg;Weiß", "cp1252"),
        ("Łukasz Wałęsa;Dvořák", "cp1250"),
        ("φ;60°".replace("φ", "phi"), "cp1252"),
        ("ФИО;Вариант\nИванов;3", "cp866"),
        ("ФИО;Вариант\nИванов;3", "koi8-r"),
        ("ФИО;ВАРИАНТ\nИВАНОВ;3", "cp1251"),
        ("student;variant\nЮщук;3", "cp1251"),
        ("velocity;2;рb;98 мм\npositions;2;ОА;36", "cp1251"),
        ("l_ОА = 1\nl_АВС = 2\nmachine = diеsel", "cp1251"),
    ],
)
def test_a_code_page_is_told_by_its_words(text, encoding):
    assert decode(text.encode(encoding)) == text
