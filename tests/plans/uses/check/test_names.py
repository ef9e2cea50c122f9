"""A student writes what their book writes."""

import math

import pytest

from tests.kit.command import as_json, done, refused
from tests.kit.marking import checker_of, expected, mark, remarks, verdicts
from tests.kit.svg import Svg

DIESEL_OMEGA = 1000 * math.pi / 30


@pytest.mark.parametrize(
    ("task", "typed", "right"),
    [
        ("piston-named-p", "velocity mu=0.1 op=81.5 bp=68", [0.1, 78.6, 67.7]),
        ("four-bar-pqrs", "velocity omega_QR=1.9 acceleration alpha_RS=47.1", [1.98, 46.14]),
        ("diesel", "forces R_43=180.6", [171.7]),
    ],
)
def test_textbook_answers_are_read_and_pass(task, typed, right):
    marked = mark(task, typed)
    assert "wrong" not in verdicts(marked)
    assert [row.expected for row in marked.rows] == pytest.approx(right, rel=1e-3)


@pytest.mark.parametrize(
    ("task", "plan", "names"),
    [
        ("diesel", "velocity@2", "omega_2 omega_AB ω_BA wAB ω_{AS2}"),
        ("diesel", "velocity@2", "v_BA v_AB v_B/A VBA"),
        ("diesel", "velocity@2", "v_B v_BB0 v_B4B v_BO"),
        ("diesel", "acceleration@2", "epsilon_2 alpha_2 α_AB ε_BA eps2"),
        ("diesel", "acceleration@2", "an_BA ar_BA ar_AB a_BA^n a^r_BA aBAⁿ anBA"),
        ("diesel", "acceleration@2", "a_A an_A ar_A an_AO ar_OA an_1 W_A"),
        ("diesel", "acceleration@2", "n2b nb bn п2b"),
        ("diesel", "acceleration@2", "pb o'b' пb π_ab"),
        ("diesel", "forces", "R_03 R_43 R34 R_3,4 F_43"),
        ("diesel", "forces", "Rn_12 R_21^n R12n Rn_A"),
        ("diesel", "forces", "Fi_2 Pи2 Ф2"),
        ("shaper", "velocity@3", "omega_3 omega_BC omega_BA ω_A'B"),
        ("shaper", "velocity@3", "v_A3A v_A'A v_AA′ v_A3A2"),
        ("shaper", "acceleration@3", "ak_A3A ak_A'A ak_2 ak_BA a^k a^c_AA'"),
        ("shaper", "acceleration@3", "ar_A3A ar_A'A ar_2"),
        ("shaper", "acceleration@3", "an_A3B ar_A'B an_BA an_A'"),
        ("shaper", "forces", "R_05 R_65 R_56"),
        ("speeding-four-bar", "acceleration", "at_A at_AP1 at_P1A at_1 a_A^τ"),
        ("four-bar-pqrs", "acceleration", "a_RQ aRQ a_QR"),
        ("four-bar-pqrs", "acceleration", "a_Q ar_Q arQ ar_QP"),
        ("piston-named-p", "velocity", "op πp pvp"),
        ("piston-named-p", "velocity", "v_PB v_BP"),
        ("piston-named-p", "velocity", "bp pb"),
    ],
)
def test_these_names_mean_one_item(task, plan, names):
    first, *others = expected(task, plan, names)
    assert first > 0
    assert others == pytest.approx([first] * len(others))


def test_components_that_the_plan_does_not_draw_follow_from_the_rates():
    omega, epsilon = expected("shaper", "velocity@3", "omega_3") + expected("shaper", "acceleration@3", "e3")
    components = expected("shaper", "acceleration@3", "an_CB at_C at_AO ak_DC")
    assert components == pytest.approx([omega**2 * 0.93, epsilon * 0.93, 0, 0])
    assert expected("speeding-four-bar", "acceleration", "an_AP1 at_AP1") == pytest.approx([30, 9])


def test_a_name_of_both_a_segment_and_a_component_goes_by_its_value():
    rows = [mark("diesel", f"acceleration@2 an_2={value}").rows[0] for value in (8, 31.7)]
    assert [(row.unit, row.verdict) for row in rows] == [("mm", "ok"), ("acceleration", "ok")]


def test_whoever_stars_the_point_p_means_the_pole_by_p():
    pole_to_b, pole_to_p = expected("piston-named-p", "velocity mu=0.1", "pb pp*")
    assert (pole_to_b, pole_to_p) == pytest.approx((0.5 * 6 * math.pi / 0.1, 78.6), rel=1e-3)


@pytest.mark.parametrize("name", ["Kv", "kv", "K_v", "Кv", "μv", "K"])
def test_k_is_a_scale(name):
    marked = mark("diesel", f"velocity@2 {name}=0.05 pb=75.5")
    assert (verdicts(marked), remarks(marked)) == (["ok", "ok"], "")


def test_a_scale_goes_by_its_index_and_a_point_k_keeps_its_segments():
    assert verdicts(mark("diesel", "velocity@2 Ka=2 acceleration pb=69")) == ["ok", "ok"]
    marked = mark("diesel", "acceleration@2 Ka=2 ka=173.5", letters="B=K")
    assert [(row.unit, row.verdict) for row in marked.rows] == [("", "ok"), ("mm", "ok")]


@pytest.mark.parametrize(
    ("typed", "listed"),
    [
        ("velocity@2 omega_OB=1", "omega_1 (link 1, OA), omega_2 (link 2, AB)"),
        ("velocity@2 omega_7=1", "omega_2 (link 2, AB)"),
        ("velocity@2 pq2=1", "ps2 (v_S2)"),
        ("acceleration@2 a_C=1", "a_BA (B relative to A)"),
        ("forces R_13=1", "R_03 (between links 0 and 3)"),
    ],
)
def test_an_unknown_name_gets_a_list_and_no_guess(typed, listed):
    (error,) = map(str, mark("diesel", typed).errors)
    assert listed in error and "Did you mean" not in error


def test_only_a_misspelt_word_is_put_right():
    assert "Did you mean “omega_2”" in str(mark("diesel", "velocity@2 omga_AB=1").errors[0])


@pytest.mark.parametrize("letters", [None, "A=N,C=K,D=P,B=T,T=B", "A=R,C=E,D=W,O=P"])
def test_each_row_of_a_form_reads_back_as_its_own_item(letters):
    """Even where the points' letters are those of poles, components and rates."""

    def values(own):
        blanks = [blank for blank in checker_of("shaper", own).blanks() if not blank.item.startswith("mu")]
        return [
            value
            for plan in ("velocity", "acceleration")
            for value in expected(
                "shaper",
                f"{plan}@3 mu=0.02",
                " ".join(b.item for b in blanks if (b.plan.key, b.case.name) == (plan, "3")),
                own,
            )
        ]

    assert values(letters) == pytest.approx(values(None))
    assert len(values(letters)) > 50


def test_two_letters_may_be_swapped():
    speeds = expected("diesel", "velocity@2", "v_B omega_OB", "a = b; B=А")
    assert speeds == pytest.approx([0.036 * DIESEL_OMEGA, DIESEL_OMEGA])
    own, usual = (as_json("solve", "shaper", "--at", 2, *more) for more in (("--letters", "T=C,C=T"), ()))
    assert own["states"][0]["points"]["C"] == usual["states"][0]["points"]["T"]
    assert own["states"][0]["balancing"] == usual["states"][0]["balancing"]


def test_the_drawings_have_the_students_letters(tmp_path):
    done("draw", "diesel", "--letters", "O=M,A=N,B=P", "--at", 2, "-o", tmp_path)
    for name, wanted in (("positions", "MNP"), ("velocity-2", "πmnp"), ("lever-2", "πmnp")):
        texts = Svg((tmp_path / f"{name}.svg").read_text("utf-8")).texts
        letters = {letter for text in texts for letter in text.split(", ")}
        assert set(wanted) <= letters and not letters & {"O", "A", "B", "a", "b", "p*"}


@pytest.mark.parametrize(
    ("letters", "cause"),
    [
        ("A=B", "both be called B"),
        ("X=Y", "no point “X”"),
        ("A", "not a pair"),
        ("A=1", "cannot name"),
        ("A=C,A=D", "two"),
    ],
)
def test_bad_letters_are_refused(letters, cause):
    error = refused("check", "diesel", "velocity@2", "pb=1", "--letters", letters)
    assert "--letters" in error and cause in error
