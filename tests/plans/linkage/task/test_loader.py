"""Ordinary files give the clean task; bad ones are refused with their place."""

import math
import re
import tomllib
from dataclasses import replace
from pathlib import Path

import pytest
from pytest import approx

import samples
from plans.base.options import Options
from plans.base.task import limits
from plans.base.task.source import Source, find_source
from plans.kinds import read_task
from plans.linkage.groups.analysis import analyse
from plans.linkage.kinematics.cycle import Cycle
from scales.language import LANGUAGES
from scales.wording import InputError, say
from tests.kit.triads import FOURTH_CLASS

ROOT = Path(__file__).parents[4]
DIESEL = re.sub(r"(?m)^#.*\n| +#.*", "", samples.text("diesel")).lstrip()
TYPED = (ROOT / "tests/data/format-1/typed.toml").read_text(encoding="utf-8")


def read(text, **options):
    return read_task(Source(text, "task", "task.toml"), Options(**options))


def edited(old, new, text=DIESEL):
    assert old in text
    return text.replace(old, new, 1)


def refusal(text, **options):
    with pytest.raises(InputError) as caught:
        Cycle(analyse(read(text, **options)))
    assert all(caught.value.text(language) for language in LANGUAGES)
    return caught.value


@pytest.mark.parametrize("name", samples.shelf("examples"))
def test_examples_are_plain_commented_toml(name):
    source = find_source(name.upper())
    assert source.text.startswith("# ")
    assert read_task(source).title == tomllib.loads(source.text)["title"]


def test_example_in_the_reference_assembles():
    page = (ROOT / "docs/task-file.md").read_text(encoding="utf-8")
    assert Cycle(analyse(read(re.search(r"```toml\n(.*?)```", page, re.DOTALL)[1]))).stroke == approx(0.1)


def test_a_file_comes_before_a_sample_but_a_folder_does_not(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("shaper").write_text(DIESEL, encoding="utf-8")
    Path("diesel").mkdir()
    assert find_source("shaper").text == DIESEL
    assert find_source("diesel").path is None
    with pytest.raises(InputError, match="Did you mean “planer”"):
        find_source("planner")
    with pytest.raises(InputError, match=r"absent\.toml: there is no such file"):
        find_source("absent.toml")


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251"]
)
def test_encodings_and_line_ends(tmp_path, encoding, newline):
    text = "# Вихідні дані до розрахунку\n" * 60 + edited("Diesel generator", "Дизель, її ґніт")
    path = tmp_path / "task.toml"
    path.write_bytes(text.replace("\n", newline).encode(encoding))
    assert replace(read_task(find_source(path)), file="task.toml", path=None) == read(text)


@pytest.mark.parametrize("every", [1, 2])
def test_cyrillic_look_alikes_even_when_mixed_with_latin(every):
    title, rest = edited('name = "F"', 'name = "P"').split("\n", 1)
    letters = iter(range(10_000))
    typed = re.sub(r"[ABOP]", lambda m: m[0] if next(letters) % every else "АВОР"["ABOP".index(m[0])], rest)
    assert not typed.isascii()
    assert read(f"{title}\n{typed}") == read(f"{title}\n{rest}")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("0.12", '"120 mm"'),
        ("0.12", '"0,12"'),
        ("0.12", '" 12см "'),
        ("4.5", '"4,5 Н"'),
        ("0.0009", '"0,0009 кг·м²"'),
        ("1000", '"1 000 об/хв"'),
        ("0.4e6", '"0,4 МПа"'),
        ("-90", '"−90°"'),
        ('"cw"', '"CW"'),
        ("rpm = ", "rpm\u00a0=\u00a0"),
        ("[2]", "2"),
        ('["B above A"]', '"B  Above A"'),
        ("segment = 30", 'segment = "3 cm"'),
        ("title", "\ufeffformat = 1\ntitle"),
    ],
)
def test_other_spellings_give_the_clean_task(old, new):
    assert read(edited(old, new)) == read(DIESEL)


def test_text_of_several_lines_is_kept_as_typed():
    task = read('assumed = """\nКривошип вращается.\nДлина = 5"""\n' + DIESEL)
    assert task.assumed == ("Кривошип вращается. Длина = 5",)


def test_long_row_without_spaces():
    row = ",".join(f"{k / 40:.3f}" for k in range(41))
    diagram = f'diagram.from = "top"\ndiagram.s = [{row}]\ndiagram.strokes = [\n[{row}],\n[{row}]]\nbore'
    assert read(edited("bore", diagram)).loads[0].diagram.rows[1][20] == 0.5


@pytest.mark.parametrize(
    ("given", "drive"),
    [
        ("10 rad/s", 'omega = "x"'),
        ("10 rad/s", 'rpm = "x"'),
        ("20 rad/s", 'omega = "x / 2"'),
        ("10 rad/s", 'rpm = "30 * x / pi"'),
        (f"{300 / math.pi} rpm", 'omega = "x"'),
        (f"{300 / math.pi} rpm", 'omega = "pi * x / 30"'),
        (f"{600 / math.pi} rpm", 'rpm = "x / 2"'),
    ],
)
def test_speed_keeps_the_unit_it_was_written_in(given, drive):
    text = edited("[given]", f'[given]\nx = "{given}"', edited("rpm = 1000", drive))
    assert read(text).drive.speed == approx(10)


def test_brackets_in_a_scale_still_group():
    task = read(edited("length = { segment = 30 }", 'length = "(1 + 1) * 2 mm/mm"'))
    assert task.scales["length"] == (approx(0.004), False)


def test_settings_override_given_which_overrides_variants():
    text = TYPED + '[given]\nl = "5 * r"\n'
    assert read(text, variant=1).given == approx({"r": 0.05, "l": 0.25, "w": 20})
    assert read(text, settings={"r": "10 mm"}).given == approx({"r": 0.01, "l": 0.05, "w": 10})


def test_code_is_written_twice():
    rows = "".join(f"{name} = {list(range(10))}\n" for name in "abcdefg")
    text = f'code = ["a", "b", "c", "d", "e", ["f", "g"]]\n{DIESEL}[variants]\n{rows}'
    assert [read(text, variant="079").given[name] for name in "abcdefg"] == [0, 7, 9, 0, 7, 9, 9]


def test_studied_positions_keep_their_angles_under_another_count():
    assert [(p.phi, p.number) for p in read(TYPED, positions=36).study] == [(45, None), (100, 10)]


@pytest.mark.parametrize(
    ("options", "place", "cause"),
    [
        ({"variant": 3}, "--variant", "from 0 to 2"),
        ({"variant": "019"}, "--variant", "no variant 9"),
        ({"variant": "-1"}, "--variant", "not a variant"),
        ({"settings": {"ww": 1}}, "--set", "Did you mean “w”"),
        ({"settings": {"w": "fast"}}, "--set w", "“fast”"),
        ({"positions": 10**6}, "--positions", "720"),
    ],
)
def test_bad_options(options, place, cause):
    error = refusal(TYPED, **options)
    assert error.place == place
    assert cause in str(error)


@pytest.mark.parametrize(
    ("old", "new", "place", "cause"),
    [
        ("title", "titel", "titel", "Did you mean “title”"),
        ("centre", "center", "links.2.center", "Did you mean “centre”"),
        ('"l_AB"', '"l_ABB"', "links.2.points.B", "Did you mean “l_AB”"),
        ('slides = "cylinder"', 'slides = "cilinder"', "links.3.slides", "Did you mean “cylinder”"),
        ('output = "B"', 'output = "Z"', "cycle.output", "no point “Z”"),
        ('output = "B"', 'output = "O"', "cycle.output", "never moves"),
        ('at = "B"', 'at = "A"', "loads[1].at", "no point “A”"),
        ("link = 3", "link = 7", "loads[1].link", "no moving link 7"),
        ("-90", '"down"', "loads[1].direction", "against"),
        ("0.12", "nan", "given.l_AB", "not a finite"),
        ("0.12", "-inf", "given.l_AB", "not a finite"),
        ("0.12", '"1e999"', "given.l_AB", "not a finite"),
        ("0.12", "true", "given.l_AB", "a number is needed"),
        ("0.12", '"2 * l_AB"', "given.l_AB", "through each other"),
        ("0.036", "-0.036", "links.1.points.A", "negative"),
        ("0.036", '"36 kg"', "given.l_OA", "wrong kind of unit"),
        ("4.5", "-4.5", "links.2.weight", "negative"),
        ("0.0009", "-1", "links.2.inertia", "negative"),
        ("0.05", "-0.05", "loads[1].bore", "above zero"),
        ("1000", "0", "drive.rpm", "above zero"),
        ("1000", "1000\nomega = 5", "drive", "exactly one"),
        ('turn = "cw"', "", "drive.turn", "missing"),
        ("[2]", "[60]", "cycle.study[1]", "60deg"),
        ("S2 =", "А = 1, S2 =", "links.2.points", "given twice"),
        ("segment = 30", "segment = 0.03", "scales.length.segment", "0.03 mm"),
        ("title", "format = 2\nnovelty = 1\ntitle", "format", "newer kulman"),
        ("0.036", "0,036", "line 4", '"0,14"'),
        ("0.036", "0.036 m", "line 4", '"140 mm"'),
        ("0.036", "«0.036»", "line 4", "straight quotes"),
        ("0.12", "3 * l_OA", "line 5", "an expression goes in quotes"),
    ],
)
def test_bad_value_is_named(old, new, place, cause):
    error = refusal(edited(old, new))
    assert (error.file, say(error.place)) == ("task.toml", place)
    assert cause in str(error)


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        ("# nothing\n", "", "holds no task"),
        (edited('slides = "cylinder"', ""), "links", r"= 3, and it must be 1.*pairs: 3"),
        (edited("{ B = 0 }", "{ B = 0, O = 1 }"), "links", r"= -1, and it must be 1"),
        (edited("0.12", "0"), "links.2.points", "link 2 has no length"),
        (edited("0.12", "0.018"), "", r"links 2, 3 cannot reach.*from 60(\.1)?° to 1(20|19\.9)°.*“at”"),
        (edited('"B above A"', ""), "assembly.where", r'links 2, 3 .* two ways.*"B above A".*"B below A"'),
        (edited('"B above A"', '"B right of A"'), "assembly.where", "holds in no assembly"),
        (FOURTH_CLASS, "links", "links 2, 3, 4, 5 .* class IV"),
        (
            edited("angle = 90", "angle = 0", samples.text("scotch-yoke")),
            "",
            "2, 3 are parallel.*check the lengths.$",
        ),
    ],
    ids=["empty", "loose", "rigid", "no length", "reach", "undecided", "contrary", "class IV", "parallel"],
)
def test_bad_mechanism_is_named(text, place, cause):
    error = refusal(text)
    assert error.place == place
    assert re.search(cause, str(error))


def lines(pattern, count):
    return "".join(pattern.replace("@", str(k + 10)) for k in range(count + 1))


PAST_LIMITS = {
    "file": (DIESEL + "#" * limits.FILE_BYTES, 256),
    "links": (DIESEL + lines("[links.@]\n", limits.LINKS), limits.LINKS),
    "points on a link": (edited("S2 =", lines("P@ = 1, ", 30) + "S2 ="), limits.POINTS_ON_LINK),
    "points": (DIESEL + lines("[links.@]\n" + "".join(f"points.P@_{k} = 1\n" for k in range(20)), 20), 400),
    "names": (edited("l_OA =", lines("x@ = 1\n", limits.NAMES) + "l_OA ="), limits.NAMES),
    "name": (edited("l_OA =", "x" * 25 + " = 1\nl_OA ="), limits.NAME_LENGTH),
    "text": (edited("Diesel", "x" * 301), limits.TEXT_LENGTH),
    "expression": (edited("0.12", '"' + "1+" * 150 + '1"'), limits.EXPRESSION_LENGTH),
    "brackets": (edited("0.12", '"' + "(" * 31 + "1" + ")" * 31 + '"'), limits.EXPRESSION_DEPTH),
    "positions": (edited("study", "positions = 721\nstudy"), limits.POSITIONS),
    "studied": (edited("[2]", str([1] * 73)), limits.STUDIED),
    "loads": (DIESEL + "[[loads]]\n" * limits.LOADS, limits.LOADS),
    "diagram": (edited("bore", f"diagram.s = {[0] * 1001}\nbore"), limits.DIAGRAM_VALUES),
    "number": (edited("0.12", "2e12"), "1e+12"),
    "long integer": (edited("0.12", "0x" + "f" * 5000), "1e+12"),
    "nested lists": ("title = " + "[" * 5000 + "]" * 5000, limits.NESTING),
    "nested tables": ("title = " + "{a.a.a.a.a.a.a.a.a.a = " * 200 + "1" + "}" * 200, limits.NESTING),
    "dotted key": ('"a" . ' * 40_000 + "a = 1", limits.NESTING),
}


@pytest.mark.parametrize("name", PAST_LIMITS)
def test_limit_is_stated(name):
    text, limit = PAST_LIMITS[name]
    assert re.search(rf"(limit of|limit is|to) {re.escape(str(limit))}\b", str(refusal(text)))


@pytest.mark.parametrize("piece", [".   ", '"""\\', "'", " ", "a"])
def test_repeated_piece_does_not_stall_the_reader(piece):
    assert all(refusal(piece * count + "=").cause.key == "task.bad_line" for count in (29, 50_000))


@pytest.mark.parametrize("line", ["gravity = 0", 'author = "A"', "variant = 0"])
def test_a_top_level_key_at_the_end_is_sent_to_the_top(line):
    assert "belongs at the top" in str(refusal(f"{DIESEL}\n{line}\n"))


def test_gravity_among_the_given_numbers_is_not_silently_ignored():
    text = edited("l_OA =", "gravity = 5\nl_OA =", re.sub("(?m)^gravity.*", "", DIESEL))
    assert "given.gravity: this key belongs at the top" in str(refusal(text))
    assert read_task(Source(f'gravity = "gravity"\n{text}', "task", "task.toml")).gravity == 5


def test_a_negative_length_names_the_given_number_behind_it():
    error = refusal(edited("l_BC = 0.93", "l_BC = -1", samples.text("shaper")))
    assert error.place == "links.3.points.C"
    assert "l_BC = -1." in str(error)
