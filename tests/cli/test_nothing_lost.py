"""No command destroys a user's work, or leaves a folder as a silent mixture of two runs."""

import pytest

from tests.kit.command import done


def batch(folder, machine, parts, student="A"):
    (folder / "class.csv").write_text(f"student,machine\n{student},{machine}\n")
    return done("batch", folder / "class.csv", "-o", folder, "--make", parts, "--jobs", 1).err


def test_a_filled_form_stays_where_it_is_until_the_machine_changes(tmp_path):
    batch(tmp_path, "offset-slider", "form")
    (tmp_path / "A" / "form.xlsx").write_bytes(b"filled")
    batch(tmp_path, "offset-slider", "form,task")
    assert (tmp_path / "A" / "form.xlsx").read_bytes() == b"filled"
    assert "form-kept.xlsx" in batch(tmp_path, "scotch-yoke", "form,task")
    assert {path.name for path in (tmp_path / "A").iterdir()} == {"form.xlsx", "form-kept.xlsx", "task.toml"}
    assert (tmp_path / "A" / "form-kept.xlsx").read_bytes() == b"filled"


def test_another_machines_files_go_unless_they_were_changed(tmp_path):
    batch(tmp_path, "offset-slider", "plans")
    (tmp_path / "A" / "plans" / "positions.svg").write_bytes(b"edited")
    batch(tmp_path, "offset-slider", "task")
    assert (tmp_path / "A" / "plans" / "segments.csv").exists()
    assert "positions.svg" in batch(tmp_path, "scotch-yoke", "task")
    assert {path.name for path in (tmp_path / "A").rglob("*.*")} == {"task.toml", "positions.svg"}
    assert "not in this key: A" in batch(tmp_path, "scotch-yoke", "task", student="B")


@pytest.mark.parametrize(
    ("command", "name"),
    [
        (["note", "offset-slider", "-o"], "note.html"),
        (["check", "offset-slider", "velocity", "pa=50", "--summary"], "marks.xlsx"),
    ],
)
def test_a_file_in_the_way_is_kept_and_named(tmp_path, command, name):
    (tmp_path / name).write_bytes(b"mine")
    kept = tmp_path / name.replace(".", "-kept.")
    assert str(kept) in done(*command, tmp_path / name).err
    assert kept.read_bytes() == b"mine" != (tmp_path / name).read_bytes()


def test_drawings_of_an_earlier_run_are_named(tmp_path):
    assert "earlier" not in done("draw", "offset-slider", "--at", 1, "-o", tmp_path).err
    told = done("draw", "offset-slider", "--at", 2, "-o", tmp_path).err
    assert "earlier run" in told and "velocity-1.svg" in told
    assert not [path for path in tmp_path.iterdir() if "kept" in path.name or path.name.startswith(".")]
