"""What the note says, and in what voice; and the questions for its defence."""

import re
from collections import defaultdict

import pytest

from graphic.board.record import Step
from plans.base.note.document import Display, Document
from plans.base.note.equations import Name
from plans.base.note.steps import reason, told
from plans.linkage.drawings.plans import vector_plan
from plans.uses.note import question_papers
from plans.uses.note.writers.pagination import paginate
from plans.uses.pages.booklet import step_pages
from scales.language import speaking
from scales.wording import message
from tests.kit.notes import CASES, body, composed, joined, sheets, spelled, study, table_rows, text_of

MACHINES = ["shaping-machine", "compressor", "conveyor"]
# Symbols that one sentence defines for every index, and that sentence.
FAMILIES = {
    r"l_\w+": "l is the distance",
    r"m′?_\d": "m is a link's mass",
    r"J_\w+": "J is a link's moment of inertia",
    r"μ_.+": "μ is a drawing's scale coefficient",
    r"([A-Za-zπ](_\d)?){2}": "the names of two points stand for the segment",
    r"v_\w+": "v is the velocity of the point",
    r"ω_\d": "ω is a link's angular velocity",
    r"a_\w+": "a, with a point's index, is its acceleration",
    r"a_\w+\^n": "normal (n)",
    r"a_\w+\^τ": "tangential (τ)",
    r"a_\w+\^k": "Coriolis (k)",
    r"a_\w+\^r": "sliding (r)",
    r"ε_\d": "ε is a link's angular acceleration",
    r"y_\w+": "y, with the load's index, is",
    r"G_\d": "G is a link's weight",
    r"F_i\d": "F_i is the inertia force",
    r"M_i\d": "M_i is the inertia moment",
    r"h_i\d": "shifted by the arm h_i",
    r"R_\d\d": "R_ij is the reaction",
    r"R_\d\d\^[nτ]": "components along (n) and across (τ)",
    r"h_\d+": "h is an arm",
    r"h′_\d+": "h′ is an arm",
    r"h_\d+\^\*|M_b\^\*": "a star marks its arms h* and its results",
    r"F_M\w*": "a couple of forces F_M",
    r"M_\d\d": "R_ij is the reaction",
    r"h′*_[A-Z]\w*": "h is the projection",
    r"ΣM_\w+|π": "",
}


def prose_of(name, **settings):
    return " ".join(map(spelled, body(name, **settings).iter("p"))).replace("\u00a0", " ")


def undefined(blocks):
    """Symbols of formulas that no earlier text or table has named, nor the legend just below."""
    said = ""
    for k, block in enumerate(blocks):
        if block.get("class") != "formula":
            said += " " + " ".join(map(spelled, [*block.iter("p"), *block.iter("td")])).replace("\u00a0", " ")
            continue
        legend = " ".join(spelled(p) for p in blocks[k + 1 : k + 4] if p.get("class") == "legend")
        for row in block.iter("mrow"):
            is_name = len(row) and all(
                child.tag in ("mi", "msub", "msubsup", "msup", "mover") for child in row
            )
            if not is_name or row.find(".//mn") is not None:
                continue
            name = spelled(row).strip("|")
            named = re.search(rf"(?<![\w^]){re.escape(name)}(?![\w^′])", f"{said} {legend}")
            if not named and not any(
                re.fullmatch(f, name) and words in said for f, words in FAMILIES.items()
            ):
                yield name


@pytest.mark.parametrize("name", [*CASES, "punch-press"])
def test_every_symbol_is_defined_before_its_use(name):
    assert set(undefined(list(body(name, lang="en")))) == set()


def test_a_missing_definition_is_noticed():
    blocks = [block for block in body("conveyor", lang="en") if "is a link's weight" not in text_of(block)]
    assert {"G_2", "g"} <= set(undefined(blocks))


@pytest.mark.parametrize("name", MACHINES)
def test_no_symbol_stands_for_two_things(name):
    """Scales and segments belong to their drawings, and motion to its position; the rest has one value."""
    root, values = body(name, lang="en"), defaultdict(set)
    for _, own, value in table_rows(next(root.iter("table")))[1:]:
        values[own].add(float(value.split()[0].strip("°")) * (1000 if "kN" in value else 1))
    for div in root.findall(".//div[@class='lines']"):
        equations = joined(map(spelled, div.iter("math")))
        pairs = [(e.split("=")[-3], e.split("=")[-2]) for e in equations if e.count("=") > 2]
        pairs += [(equations[0].split("=")[1], equations[1][:-2])] if equations[0][0] == "Σ" else []
        for letters, numbers in pairs:
            for own, value in zip(
                *(re.split(r"(?<!\^)[-+*/]", re.sub(r"^-|\(-|[()²|]", "", s)) for s in (letters, numbers))
            ):
                if (
                    re.fullmatch(r"[\d.]+", value)
                    and re.fullmatch(r"[^μvaωε\d]′?(_.+)?", own)
                    and not own.startswith("l_BA")
                ):
                    values[own].add(float(value))
    assert len(values) > 35
    assert {own: found for own, found in values.items() if max(found) > 1.001 * min(found)} == {}


@pytest.mark.parametrize(("lang", "order"), [("ru", r"\w+[иь]те\b"), ("uk", r"\w+(?:[іи]ть|[йь]те)\b")])
@pytest.mark.parametrize("name", ["shaping-machine", "diesel"])
def test_the_note_gives_no_orders(name, lang, order):
    prose = " ".join(map(text_of, body(name, lang=lang, full=name == "diesel").iter("p")))
    assert set(re.findall(order, prose)) <= {
        "містить",
        "належить",
        "становить",
        "робить",
        "проходить",
        "відходить",
    }


def test_the_data_are_the_assignments():
    rows = table_rows(next(body("shaping-machine").iter("table")))
    assert ["Сила резания", "P", "2 кН"] in rows
    assert len(rows) - 1 == len(study("shaping-machine").task.given)
    assert "m′_5 = m_5 + m_M = 1200 kg" in " ".join(map(spelled, body("conveyor").iter("p"))).replace(
        "\u00a0", " "
    )


def test_a_load_has_its_own_symbol_and_meaning():
    rows = table_rows(next(body("piston-pump").iter("table")))
    assert ["Сила опору під час нагнітання", "P_1", "760 Н"] in rows
    assert ["Відстань від O до O_3", "l_OO3", "0,24 м"] in rows
    prose = " ".join(map(spelled, body("piston-pump").iter("p")))
    assert "Сила опору під час нагнітання P_1 діє на ланку 5" in prose
    assert "down" not in text_of(body("piston-pump"))


def test_a_formula_is_punctuated_as_a_part_of_its_sentence():
    note = Document("")
    for after in (
        lambda: None,
        lambda: note.whence("whence"),
        lambda: note.where("x"),
        lambda: note.text("So."),
    ):
        note.display((Name("x"),))
        after()
    assert [block.punctuated[-1][-1].text for block in note.blocks if isinstance(block, Display)] == [*";,,."]


def test_numbers_that_the_file_does_not_describe_are_tabulated_too():
    rows = table_rows(next(body("diesel", lang="en").iter("table")))
    assert {"l_OA", "l_AB", "n_1", "G_2", "G_3", "J_S2", "p_F", "d_3"} <= {row[1] for row in rows}
    assert "m_2" not in {row[1] for row in rows}  # the file gives weights
    assert "m_2 = G_2/9.81 = 0.4587 kg" in prose_of("diesel", lang="en")


def test_the_load_is_tabulated_at_every_position():
    table = next(t for t in body("shaping-machine").iter("table") if "нагрузки за цикл" in text_of(t[0]))
    assert table_rows(table)[1] == ["P, Н", "0", *["2000"] * 6, *["0"] * 5]


@pytest.mark.parametrize("name", MACHINES)
def test_a_machines_note_is_short_and_has_no_zeros_worked_out(name):
    assert paginate(composed(name))[1] <= 18
    assert len(composed(name).pictures) == 2
    lines = [text_of(math) for math in body(name).iter("math")]
    assert [line for line in lines if re.search(r"[=·+−]0[·/]|·0(?![.,\d])", line)] == []


def test_the_long_form_works_every_position_and_shows_the_drawings():
    note = composed("diesel", full=True)
    count = len(sheets("diesel").studies[0].positions) + 1
    assert sum("План швидкостей" in picture.caption for picture in note.pictures) == count
    assert len(re.findall("Так само досліджуємо", text_of(body("diesel", full=True)))) == 2 * (count - 2)


def test_a_step_without_words_of_its_own_keeps_its_order():
    for key in ("step.reading", "common.known"):  # the second has no such topics at all
        step = Step(1, message(key, segment="ab", mm=5.0, names="x"))
        assert told(step) != ""
        assert reason(step) == ""


@pytest.mark.parametrize("name", ["shaping-machine", "diesel"])
def test_every_step_of_a_linkage_has_its_reason(name):
    steps = [step for own in sheets(name).studies for drawing in own.drawings() for step in drawing.steps]
    assert {step.why.key for step in steps if not reason(step)} == set()


def test_the_booklet_says_why():
    own = study("offset-slider")
    page = step_pages(own, vector_plan(own, "velocity", own.positions[0]))[1]
    texts = " ".join(getattr(shape, "lettering", ("",))[0] for shape, _ in page.shapes())
    assert "Why: The pin goes round a circle" in texts


def test_the_questions_come_without_their_answers():
    note = composed("shaping-machine")
    with speaking("ru"):
        asked, key = (" ".join(b.text for b in paper.blocks) for paper in question_papers(note).values())
    assert len(note.questions) >= 10
    assert paginate(question_papers(note)["questions"])[1] <= 1
    assert "Ответ" not in asked
    assert key.count("Ответ.") == len(note.questions)
    assert "W = 3·5 − 2·7 = 1" in key.replace("\u00a0", " ")
    assert "Кориолис" not in asked  # the student is to name it


def test_the_questions_avoid_a_dead_position():
    asked = " ".join(question.text for question in composed("tractor").questions)
    assert "Which way does link 2 turn at position 10?" in asked
    assert "position 0" not in asked


def test_a_force_that_a_moment_equation_lacks_is_accounted_for():
    prose = prose_of("conveyor")
    assert "G_5 has no arm about p." in prose  # the trough's weight is square to its velocity
    assert "P_2 has no arm" not in prose  # it does not act at all


def test_the_flywheel_keeps_its_own_letters():
    before, after = prose_of("punch-press").split("δ = 0.05", 1)
    assert "δ′ is the discrepancy" in before
    assert "We measure H′" in before
    assert not re.search(r"δ′|H′", after)


def test_a_piston_that_drives_is_told_in_its_own_terms():
    prose = prose_of("piston-crank")
    assert "The output link is crank 3" in prose
    assert prose.index("Δq") < prose.index("[Δq]")
    assert "v_1 = −v_B = 1.5 m/s" in prose
    assert "parallel to x" not in prose
