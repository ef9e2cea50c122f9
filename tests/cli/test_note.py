import docx
import pytest

from tests.kit.command import done, refused


def test_the_default_is_a_word_file_named_after_the_task(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = done("note", "offset-slider", "--author", "A. <i>Name</i>", "--school", "R&D School")
    assert "offset-slider-note.docx" in result.out
    texts = [paragraph.text for paragraph in docx.Document("offset-slider-note.docx").paragraphs]
    assert texts[0] == "R&D School"
    assert "Student: A. <i>Name</i>" in texts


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
