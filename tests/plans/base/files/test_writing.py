import errno
import os
import sys

import pytest

from plans.base.files.writing import write_files
from scales.wording import InputError


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_makes_folders_and_replaces_old_files(tmp_path):
    files = {tmp_path / "a.svg": b"new", tmp_path / "планы" / "b.svg": b"b"}
    (tmp_path / "a.svg").write_bytes(b"old")
    assert write_files(files, [None]) == list(files)
    assert contents(tmp_path) == {"a.svg": b"new", "b.svg": b"b"}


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
