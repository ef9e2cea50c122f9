import errno
import os
import sys

import pytest

from plans.base.files.writing import write_files
from scales.wording import InputError


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_makes_folders_and_replaces_its_own_files(tmp_path):
    assert write_files({tmp_path / "a.svg": b"old"}) == []
    assert write_files({tmp_path / "a.svg": b"new", tmp_path / "планы" / "b.svg": b"b"}, [None]) == []
    assert contents(tmp_path) == {"a.svg": b"new", "b.svg": b"b"}


def test_a_foreign_or_changed_file_is_kept_beside_the_new_one(tmp_path):
    path = tmp_path / "note.docx"
    for mine in (b"foreign", b"edited"):
        path.write_bytes(mine)
        (remark,) = write_files({path: b"new"})
        assert remark.values["kept"].read_bytes() == mine
    assert contents(tmp_path) == {
        "note.docx": b"new",
        "note-kept.docx": b"foreign",
        "note-kept-2.docx": b"edited",
    }


def test_without_a_cache_nothing_is_lost(tmp_path, monkeypatch):
    monkeypatch.setenv("KULMAN_CACHE", __file__)
    for data in (b"first", b"first", b"second"):
        write_files({tmp_path / "a.svg": data})
    assert contents(tmp_path) == {"a.svg": b"second", "a-kept.svg": b"first"}


@pytest.mark.parametrize("step", ["rename", "replace"])
def test_a_file_held_open_leaves_all_as_it_was(tmp_path, monkeypatch, step):
    names, usual = ("a.svg", "b.svg", "held.csv", "new.svg"), getattr(os, step)
    write_files({tmp_path / name: b"old" for name in names[:3]})
    (tmp_path / "b.svg").write_bytes(b"edited")

    def refusing(source, target):
        if tmp_path / "held.csv" in (source, target):
            raise PermissionError(errno.EACCES, "held")
        usual(source, target)

    monkeypatch.setattr(os, step, refusing)
    with pytest.raises(InputError, match=r"held\.csv: .*another program.*No file was changed"):
        write_files({tmp_path / name: b"new" for name in names})
    assert contents(tmp_path) == {"a.svg": b"old", "b.svg": b"edited", "held.csv": b"old"}


@pytest.mark.parametrize(
    ("failure", "raised"),
    [(OSError(errno.ENOSPC, "full"), InputError), (KeyboardInterrupt(), KeyboardInterrupt)],
)
def test_failure_at_the_second_file_leaves_all_as_it_was(tmp_path, monkeypatch, failure, raised):
    synced = []

    def fsync(descriptor):
        if synced:
            raise failure
        synced.append(descriptor)

    (tmp_path / "a.svg").write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", fsync)
    with pytest.raises(raised):
        write_files({tmp_path / "a.svg": b"new", tmp_path / "b.svg": b"new"})
    assert contents(tmp_path) == {"a.svg": b"old"}


@pytest.mark.parametrize("name", ["task.toml", "new/../task.toml", "link.toml"])
def test_input_is_never_overwritten(tmp_path, name):
    task = tmp_path / "task.toml"
    task.write_bytes(b"mine")
    os.link(task, tmp_path / "link.toml")
    with pytest.raises(InputError, match="is an input"):
        write_files({tmp_path / "a.svg": b"new", tmp_path / name: b"new"}, [task])
    assert contents(tmp_path) == {"task.toml": b"mine", "link.toml": b"mine"}


@pytest.mark.parametrize(("name", "cause"), [("folder", "is a folder"), ("file/a.svg", "a file stands")])
def test_target_of_the_wrong_kind(tmp_path, name, cause):
    (tmp_path / "folder").mkdir()
    (tmp_path / "file").write_bytes(b"old")
    with pytest.raises(InputError, match=cause):
        write_files({tmp_path / name: b"new"})
    assert contents(tmp_path) == {"file": b"old"}


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere file names are always Unicode")
def test_a_name_outside_the_system_encoding_is_refused(tmp_path):
    with pytest.raises(InputError, match="PYTHONUTF8"):
        write_files({tmp_path / "\ud800.svg": b"new"})
    assert contents(tmp_path) == {}
