"""The note's numbers: each follows from those before it, and is the one on the sheets."""

import re
from collections import defaultdict
from itertools import pairwise, product
from xml.etree import ElementTree

import pytest

from graphic.drawing.shapes import Stroke, Text
from plans.linkage.sheets import tables as sheet_tables
from scales.notation import number
from tests.kit.notes import (
    CASES,
    body,
    formulas,
    joined,
    sheets,
    spelled,
    study,
    table_rows,
    text_of,
    written,
)

NUMBER = r"\d+(?:\.\d+)?(?:e-\d+)?"
MACHINES = ["shaping-machine", "compressor", "conveyor"]


class Span:
    """The values that a rounded number, or arithmetic on such numbers, may stand for."""

    def __init__(self, *values):
        self.ends = min(values), max(values)

    def _with(self, other, operation):
        return Span(*(operation(a, b) for a, b in product(self.ends, other.ends)))

    def __add__(self, other):
        return self._with(other, float.__add__)

    def __sub__(self, other):
        return self._with(other, float.__sub__)

    def __mul__(self, other):
        return self._with(other, float.__mul__)

    def __truediv__(self, other):
        return self._with(other, float.__truediv__)

    def __neg__(self):
        return Span(*(-end for end in self.ends))

    def __pow__(self, _two):
        return self * self


def printed(text, half=None):
    """Numbers have four significant digits, and whole ones all their digits."""
    value = float(text)
    half = half or (min(0.5, 0.5 * 10.0 ** (int(f"{value:e}".split("e")[1]) - 3)) if value else 1e-6)
    return Span(value - half, value + half)


def evaluated(text):
    code = re.sub(NUMBER, lambda n: f"printed('{n[0]}')", text).replace("^", "**")
    return eval(code, {"printed": printed})


def recomputed(formula):
    """The spans of a substitution and of its result; None where nothing is substituted."""
    if formula.startswith("δ"):
        formula = formula.replace("≈", "=")
    *sides, last = formula.split("=")
    if len(sides) < 2 or not re.fullmatch(r"[-+*/^().\de]+", sides[-1]):
        return None
    result = re.match(f"-?{NUMBER}", last)[0]
    return evaluated(sides[-1]), printed(result, 0.05 if last.endswith("%") else None)


def holds(spans):
    return max(span.ends[0] for span in spans) <= min(span.ends[1] for span in spans)


def test_the_recomputation_notices_a_wrong_digit():
    assert holds(recomputed("v=w*l=7.54*0.15=1.131\u00a0m/s"))
    assert not holds(recomputed("v=w*l=7.54*0.15=1.134\u00a0m/s"))


@pytest.mark.parametrize(
    ("name", "form", "full"), [*product(CASES, ["docx", "html"], [False]), ("diesel", "html", True)]
)
def test_every_substitution_gives_its_printed_result(name, form, full):
    every = [text for own in formulas(written(name, form, full), form) for text in own]
    spans = [(text, found) for text in every if (found := recomputed(text))]
    assert len(spans) > 12
    assert [text for text, found in spans if not holds(found)] == []
    unchecked = [text for text in every if text.count("=") > 2 and not recomputed(text)]
    assert unchecked == []


def moment_equations(name):
    """Each sum in symbols, the same with numbers, and the unknown with the value that the text gives it."""
    blocks = list(ElementTree.fromstring(written(name, "html")).find("body"))
    for block, after in pairwise(blocks):
        if text_of(block).startswith("ΣM"):
            letters, numbers = joined(map(spelled, block.iter("math")))
            unknown, value = re.search(r"(\S+)\s=\s(\S+)", spelled(after)).groups()
            yield letters, numbers, unknown, value.replace("−", "-").replace(",", ".")


@pytest.mark.parametrize("name", [*MACHINES, "diesel"])
def test_every_moment_equation_is_a_sum_that_its_result_makes_zero(name):
    found = list(moment_equations(name))
    assert len(found) >= 3
    for letters, numbers, unknown, value in found:
        assert letters.endswith("=0")
        assert numbers.count(unknown) == 1
        low, high = evaluated(numbers.removesuffix("=0").replace(unknown, f"({value})")).ends
        assert low <= 0 <= high, numbers


def test_moments_are_positive_anticlockwise():
    """The weight of the conveyor's rod 4 acts left of D, and that of the ram right of it."""
    assert next(moment_equations("conveyor"))[0].startswith("ΣM_D=G_4*")
    assert "-G_5*" in next(moment_equations("shaping-machine"))[0]


@pytest.mark.parametrize("name", MACHINES)
def test_the_senses_in_words_are_those_of_the_table(name):
    root = ElementTree.fromstring(written(name, "html", lang="en"))
    prose = " ".join(map(spelled, root.iter("p"))).replace("\u00a0", " ")
    position = re.search(r"We work position (\d+)", prose)[1]
    told = {n: s for s, n in re.findall(r"(\w+wise) about \w+, and that is the sense of (ω_\d)", prose)}
    told |= dict(re.findall(r"(ε_\d) is (\w+wise)", prose))
    signed = {}
    for top, _, *rows in (table_rows(t) for t in root.iter("table") if "plans and" in text_of(t[0])):
        column = top.index(f"Position {position}")
        signed |= {row[0][:3]: row[column] for row in rows if row[0][0] in "ωε"}
    assert len(told) == 4 + 2 * (name == "conveyor")
    told["ω_1"] = re.search(r"The crank turns (\w+wise)", prose)[1]
    assert told == {n: "clockwise" if v[0] == "−" else "anticlockwise" for n, v in signed.items() if v != "0"}


def tidy(text):
    return text.replace("−", "-").replace(",", ".").replace("\u00a0", " ")


def stated(name):
    """Every number that the note prints for each symbol or segment, in its formulas, tables and text."""
    root, found = ElementTree.fromstring(written(name, "html")), defaultdict(set)
    for div in root.findall(".//div[@class='lines']"):
        for *names, last in (text.split("=") for text in joined(map(spelled, div.iter("math")))):
            for own in names:
                found[own] |= set(re.findall(f"-?{NUMBER}", last))
    for letters, numbers, *_ in moment_equations(name):
        for own, value in zip(
            *(re.split(r"(?<!\^)[-+*/=]", s.lstrip("-")) for s in (letters.split("=", 1)[1], numbers))
        ):
            found[own.replace("′", "").replace("^*", "")].add(value)
    prose = tidy(" ".join(map(spelled, root.iter("p"))))
    for own, value in re.findall(rf"([^\s(]+) = (?:\S+/\S+ = )*(-?{NUMBER})", prose):
        found[own].add(value)
    for rows in map(table_rows, root.iter("table")):
        for first, *cells in rows:
            for own in [*first.split(", "), *cells[:1]]:
                found[own] |= set(map(tidy, cells))
        for own, cell in zip(*rows[:2]):
            found[own].add(tidy(cell))
    return found


def sheet_rows(page):
    """The texts of each drawing or table, line by line."""
    for figure, _ in page.parts:
        lines = defaultdict(list)
        for shape in figure.shapes:
            if isinstance(shape, Text):
                lines[round(shape.at.imag, 1)].append((shape.at.real, shape.lettering.text))
        yield from ([text for _, text in sorted(line)] for line in lines.values())


@pytest.mark.parametrize("name", MACHINES)
def test_every_number_that_the_sheets_share_with_the_note_is_equal(name):
    note, shared = stated(name), []
    for page in sheets(name).pages.values():
        for first, *cells in sheet_rows(page):
            own = first.split(", ")[0]
            if own in note and re.fullmatch(r"[^\d]_.+|N|δ", own) and cells:
                values = [re.fullmatch(rf"(-?{NUMBER})( \D+)?", tidy(cell)) for cell in cells]
                shared += [(own, value[1]) for value in values if all(values)]
            for text in (first, *cells):
                shared += re.findall(rf"(μ_[lvaF]) = (?:\S+ = )*({NUMBER}) ", tidy(text))
    assert len(shared) > 10
    assert [(own, value) for own, value in shared if value not in note[own]] == []


def test_the_crank_pins_velocity_is_the_same_on_the_sheet():
    table = sheet_tables.motion(sheets("shaping-machine").studies[0], "velocity").figure()
    texts = [tidy(shape.lettering.text) for shape in table.shapes if isinstance(shape, Text)]
    assert texts[texts.index("v_A. m/s") + 1] == "0.5131"  # π · 70 / 30 · 0.07
    assert "0.5131" in stated("shaping-machine")["v_A"]


@pytest.mark.parametrize("name", MACHINES)
def test_segments_are_as_long_as_on_the_sheets(name):
    note = {re.sub("_", "", own).replace("π", "p"): set() for own in stated(name)}
    for own, values in stated(name).items():
        note[own.replace("_", "").replace("π", "p")] |= values
    drawn = {
        (figure.name, shape.data["segment"], float(shape.data["mm"]))
        for page in sheets(name).pages.values()
        for figure, _ in page.parts
        for shape in figure.shapes
        if isinstance(shape, Stroke) and "segment" in (shape.data or {})
    }
    shared = {
        (where, s, mm) for where, s, mm in drawn if re.match("velocity|acceleration", where) and s in note
    }
    worked = re.search(r"We work position\s(\d+)", text_of(body(name, lang="en")))[1]
    # A segment that only leads to a centre of mass, such as as₂, is printed for the worked position alone.
    plans = {(s, mm) for where, s, mm in shared if where.endswith(f"-{worked}") or not re.match("[^p]s", s)}
    arms = {(s, mm) for _, s, mm in drawn if re.fullmatch(r"h\d+", s) and s in note and mm}
    assert len(plans) > 30
    assert len(arms) > 5
    assert [(s, mm) for s, mm in plans | arms if f"{mm:g}" not in note[s]] == []


@pytest.mark.parametrize("name", MACHINES)
def test_the_comparison_repeats_the_values_of_the_plans(name):
    root = ElementTree.fromstring(written(name, "html", lang="en"))
    tables = {text_of(table[0]).split(" ", 2)[2]: table_rows(table) for table in root.iter("table")}
    point = study(name).mechanism.output
    compared = next(rows for title, rows in tables.items() if "both methods" in title)[2:]
    for letter, title, column in (("v", "velocities", 1), ("a", "accelerations", 4)):
        top, _, *rows = tables[f"Segments of the plans and {title}"]
        values = next(row for row in rows if f"{letter}_{point}" in row[0].split(", "))[3::2]
        planned = dict(zip(top[2:], map(float, values)))
        for row in compared:
            last_place = 10.0 ** -len(row[column].partition(".")[2])
            assert abs(float(tidy(row[column]))) == pytest.approx(
                planned[f"Position {row[0]}"], abs=0.51 * last_place
            )


def test_published_results_are_in_the_note():
    found = [text for own in formulas(written("diesel", "docx"), "docx") for text in own]
    assert "vA=ω1*lOA=104.7*0.036=3.77\u00a0м/с" in found
    assert "W=3*n-2*p5-p4=3*3-2*4-0=1" in found
    assert any(text.startswith("F=") and text.endswith("=785.4\u00a0Н") for text in found)


def test_a_force_scale_does_not_restate_its_force_differently():
    """The tractor's μ_F is chosen for the exact F_i3, which is a little off the drawn one."""
    study = sheets("tractor").studies[1]
    position = study.force_positions[0]
    drawn, exact = (
        number(state.loads.board.quantities["Fi_3"].term.value)
        for state in (study.loaded_state(position), study.exact(position))
    )
    assert drawn != exact == number(study.force_scale(position).base.value)
    texts = [text for page in sheets("tractor").pages.values() for row in sheet_rows(page) for text in row]
    for printed_text in (" ".join(texts), text_of(body("tractor"))):
        assert drawn in printed_text
        assert exact not in printed_text


def test_a_final_five_rounds_up_as_by_hand():
    assert [number(mm * 0.0025) for mm in (133.5, 42.5, -62.5)] == ["0.3338", "0.1063", "-0.1563"]
