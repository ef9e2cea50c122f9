import pytest

from plans.base.files.reading import decode, latin, read_bytes
from scales.wording import InputError


def test_size_limit_is_exact(tmp_path):
    path = tmp_path / "task.toml"
    path.write_bytes(b"x" * 2049)
    assert len(read_bytes(path, 2049)) == 2049
    with pytest.raises(InputError, match=r"task\.toml: .* limit of 2 KiB"):
        read_bytes(path, 2048)


def test_folder_is_refused(tmp_path):
    with pytest.raises(InputError) as caught:
        read_bytes(tmp_path, 10)
    assert caught.value.file == str(tmp_path)


@pytest.mark.parametrize("mark", [b"", b"\xef\xbb\xbf"])
def test_stray_byte_in_utf8_is_not_taken_for_cp1251(mark):
    with pytest.raises(InputError, match=r"line 2: .* another encoding"):
        decode(mark + "Дизель\n".encode() + b"\xb0\n")


@pytest.mark.parametrize("text", ["Відрізок", "Ні, Діаграма", "А = 0"])
def test_cp1251_that_is_partly_valid_utf8(text):
    assert decode(text.encode("cp1251")) == text


def test_padding_and_old_line_ends_are_dropped():
    assert decode(b"a\r\r\nb\rc\x1a\0\0\0") == "a\nb\nc"


def test_binary_file_is_refused():
    with pytest.raises(InputError, match="not text"):
        decode(b"PK\x03\x04\x14\0\0\0\0\0\x08\0\xff\xd8")


def test_only_look_alikes_are_folded():
    assert [latin(name) for name in ("l_ОА", "С’", "шатун")] == ["l_OA", "C'", "шатун"]
