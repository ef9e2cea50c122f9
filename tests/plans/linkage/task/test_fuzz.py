"""Whatever is done to a task file, the reader gives a task or a message."""

import cmath
import re
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from plans.base.files.reading import decode
from plans.base.options import Options
from plans.base.task.source import Source
from plans.kinds import read_task
from scales.language import LANGUAGES
from scales.wording import InputError

FOLDER = Path(__file__).parents[3] / "data" / "format-1"
TEXTS = st.sampled_from([path.read_text(encoding="utf-8") for path in sorted(FOLDER.glob("*.toml"))])
VALUE = re.compile(r'"[^"\n]*"|(?<![\w.])-?\d[\d.]*|\[[^\[\]\n]*\]|\{[^{}\n]*\}')
TOKENS = [*"()+-*/,.'°²_ 019lrwAВπ", "**", "1e308", "1e-320", "sqrt(", "tan(", " mm", " deg", "/mm", "top"]
EXPRESSIONS = st.lists(st.sampled_from(TOKENS), max_size=7).map("".join)
ATOMS = st.one_of(
    st.sampled_from(["0", "-1", "2", "nan", "inf", "1e-320", "true", "1979-05-27", "07:32:00", "9" * 400]),
    st.floats().map(repr),
    EXPRESSIONS.map('"{}"'.format),
)
VALUES = st.recursive(
    ATOMS,
    lambda inner: (
        st.lists(inner, max_size=3).map(lambda parts: f"[{', '.join(parts)}]")
        | st.builds("{{ {} = {} }}".format, st.sampled_from(["A", "segment", '""', "1"]), inner)
        | st.just("{}")
    ),
    max_leaves=4,
)
seeded = settings(max_examples=250, derandomize=True, deadline=None, database=None)


def check(data, **options):
    try:
        task = read_task(Source(decode(data), "task", "task.toml"), Options(**options))
    except InputError as error:
        assert all(0 < len(error.text(language)) < 1500 for language in LANGUAGES)
    else:
        assert task.drive.speed > 0
        assert all(cmath.isfinite(at) for link in task.links.values() for at in link.points.values())
        assert all(link.mass >= 0 and link.inertia >= 0 for link in task.moving)


@seeded
@given(TEXTS, VALUES, st.data())
def test_a_value_replaced(text, value, data):
    start, end = data.draw(st.sampled_from([found.span() for found in VALUE.finditer(text)]))
    check((text[:start] + value + text[end:]).encode())


@seeded
@given(TEXTS, st.binary(max_size=4) | st.text(max_size=4).map(str.encode), st.integers(0, 40), st.data())
def test_bytes_spliced(text, piece, cut, data):
    whole = text.encode(data.draw(st.sampled_from(["utf-8", "utf-16"])))
    start = data.draw(st.integers(0, len(whole)))
    check(whole[:start] + piece + whole[start + cut :])


@seeded
@given(TEXTS, st.data())
def test_lines_moved_or_lost(text, data):
    lines = text.split("\n")
    line = lines.pop(data.draw(st.integers(0, len(lines) - 1)))
    if data.draw(st.booleans()):
        lines.insert(data.draw(st.integers(0, len(lines))), line)
    check("\n".join(lines).encode())


@seeded
@given(
    TEXTS,
    st.none() | st.integers(-1, 300) | st.text(max_size=3),
    st.dictionaries(st.sampled_from(["l_OA", "r", "w"]), EXPRESSIONS | st.floats(), max_size=1),
)
def test_options(text, variant, values):
    check(text.encode(), variant=variant, settings=values)
