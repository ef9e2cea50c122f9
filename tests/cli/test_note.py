import re
from xml.etree import ElementTree

import docx
import pytest

from tests.kit.command import done, refused
from tests.kit.notes import spelled, table_rows


def test_the_default_is_a_word_file_named_after_the_task(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = done("note", "offset-slider", "--author", "A. <i>Name</i>", "--school", "R&D School")
    assert "offset-slider-note.docx" in result.out
    texts = [paragraph.text for paragraph in docx.Document("offset-slider-note.docx").paragraphs]
    assert texts[1] == "R&D School"
    assert "Student: A. <i>Name</i>" in texts


def test_the_title_page_and_the_questions(tmp_path):
    fields = "--ministry", "M <1>", "--department", "D", "--city", "Харків", "--year", "2031", "--work", "rgr"
    done("note", "offset-slider", "--lang", "uk", "--questions", *fields, "-o", tmp_path / "n.docx")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["n-key.docx", "n-questions.docx", "n.docx"]
    file = docx.Document(tmp_path / "n.docx")
    texts = [paragraph.text for paragraph in file.paragraphs]
    assert (texts[0], texts[2]) == ("M <1>", "D")
    assert texts[4].startswith("до розрахунково-графічної роботи")
    assert file.sections[0].first_page_footer.paragraphs[0].text == "Харків 2031"
    assert docx.Document(tmp_path / "n-key.docx").paragraphs[3].text.startswith("Відповідь.")
    assert "--work" in refused("note", "offset-slider", "--work", "thesis")


def test_the_extension_picks_the_form(tmp_path):
    done("note", "offset-slider", "--lang", "uk", "-o", tmp_path / "new" / "NOTE.HTML")
    assert "ЗМІСТ" in (tmp_path / "new" / "NOTE.HTML").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["note.pdf", "note"])
def test_another_extension_is_refused(tmp_path, name):
    assert f"“{name}” must end in .docx or .html" in refused("note", "diesel", "-o", tmp_path / name)
    assert list(tmp_path.iterdir()) == []


def test_an_unwritable_target_is_refused_and_nothing_is_left(tmp_path):
    (tmp_path / "file").write_text("kept")
    (tmp_path / "folder.html").mkdir()
    for target in (tmp_path / "file" / "note.html", tmp_path / "folder.html"):
        assert str(target) in refused("note", "offset-slider", "-o", target)
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["file", "folder.html"]


def test_a_note_that_was_edited_is_kept(tmp_path):
    target = tmp_path / "note.html"
    done("note", "offset-slider", "-o", target)
    target.write_text("my corrections")
    assert "note-kept.html" in done("note", "offset-slider", "-o", target).err
    assert (tmp_path / "note-kept.html").read_text() == "my corrections"


def test_the_note_and_its_questions_use_the_students_letters(tmp_path):
    done("note", "diesel", "--letters", "O=A,A=B,B=C", "--questions", "-o", tmp_path / "n.html")
    note, key = (
        " ".join(map(spelled, ElementTree.parse(tmp_path / name).iter("p")))
        for name in ("n.html", "n-key.html")
    )
    assert "slider 3 (point C)" in note
    assert "vector v_CB" in key
    assert not re.search(r"\bO\b|_OA", note + key)
    done("note", "piston-pump", "--letters", "O=A,A=B,B=F,O3=E", "-o", tmp_path / "n.html")
    root = ElementTree.parse(tmp_path / "n.html")
    rows = table_rows(next(root.iter("table")))
    assert rows[1:4] == [
        ["Length of the crank", "l_AB", "0.1 m"],
        ["Length of connecting rod 2", "l_BC", "0.26 m"],
        ["Distance from A to E", "l_AE", "0.24 m"],
    ]
    assert len(rows) == 18
    assert "pivot E is straight above A, with D on the arm EC" in " ".join(map(spelled, root.iter("p")))


def test_the_sheets_name_the_kind_of_work_too(tmp_path):
    done("sheets", "offset-slider", "--paper", "A3", "--lang", "ru", "--work", "rgr", "-o", tmp_path)
    assert "Расчётно-графическая" in (tmp_path / "sheet-1.svg").read_text(encoding="utf-8")
