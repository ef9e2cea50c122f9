"""Fields, scales, advice, readings and forms, as a student uses them."""

import tomllib

import pytest

from tests.browser.actions import CRANK, LIT, enter, fetched, go, pick, settle
from tests.kit.pdf import Pdf

PASTE = """(field, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    field.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
}"""


def reading(item, plan="velocity"):
    return f'[data-key="{plan}|3|{item}"]'


def test_a_number_is_in_its_fields_unit_and_its_warning_stands_there(visit, expect, address):
    page, force = visit(link=f"{address}/#sample=slotter"), '[id="settings.P_kN"]'
    expect(page.locator('[data-given="P_kN"]')).to_contain_text("kN")
    enter(page, force, "150000")
    expect(page.locator('[id="settings.P_kN-warning"]')).to_contain_text("150000000 N")
    enter(page, force, "1800 N")
    page.hover('[data-given="l_CD"] label')
    expect(page.locator('#preview [data-step="999"] .label')).to_have_attribute("aria-label", "l_CD = 400 mm")
    page.focus(CRANK)
    expect(page.locator(force)).to_have_value("1.8")
    expect(page.locator('[id="settings.P_kN-warning"]')).to_be_empty()


def test_a_chosen_scale_and_applied_advice_reach_the_steps_and_one_plans_pdf(visit, expect):
    page = pick(visit())
    go(page, "scales")
    expect(page.locator("#scale-working li")).to_have_count(5)
    page.click('#candidates button[value="0.02"]')
    expect(page.locator("#in-use")).to_contain_text("your μ = 0.02")
    enter(page, '[id="answer.lay_off.mm"]', "120,4")  # 6.02 m/s² at 0.05
    expect(page.locator("#score")).to_contain_text("1 of 8")
    go(page, "steps")
    expect(page.locator('#steps-figure [data-segment="pa"]')).to_have_attribute("data-mm", "56.5")
    pdf = Pdf(fetched(page, "#steps-files [data-format=pdf]").path())
    assert len(pdf.sizes) == 1
    assert any(abs(line.length - 56.5) < 0.05 for line in pdf.lines(0))
    page.click("#steps [data-advice] .apply")
    page.select_option("#drawing", "diagrams")
    expect(page.locator("#steps-caption")).to_contain_text("v from the plans")
    expect(page.locator("#option-positions")).to_have_value("24")


def test_readings_are_picked_pasted_relettered_and_lead_to_the_wrong_step(visit, expect):
    page = pick(visit())
    go(page, "check")
    segment = page.locator('#plan-figure [data-segment="pc"]')
    box = page.locator('#plan-figure [data-segment="aa3"]').bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    expect(page.locator(reading("aa3"))).to_be_focused()
    page.eval_on_selector(reading("aa3"), PASTE, "μ\t1,131/56,5\r\npa\t56,5\r\npc\t20\r\n")
    expect(page.locator("#verdicts .verdict")).to_have_text(["ok", "ok", "wrong"])
    page.focus(reading("pc"))
    expect(segment).to_have_class(LIT)
    page.fill(reading("omega_1"), "7,54")
    page.locator(f".reading:has({reading('omega_1')})").get_by_title("Anticlockwise").click()
    page.click("#letters-box summary")
    enter(page, '#letters [data-point="C"]', "M")
    expect(page.locator(reading("pm"))).to_have_value("20")
    page.press(reading("omega_1"), "Enter")
    expect(page.locator(f".reading:has({reading('omega_1')}) .verdict")).to_have_text("wrong")
    page.fill(reading("omega_1"), "")
    page.press(reading("omega_1"), "Enter")
    settle(page)
    page.click("#verdicts .to-step")
    expect(page.locator('#steps-figure .current [data-segment="pm"]')).to_be_visible()
    page.go_back()
    expect(page.locator(reading("pm"))).to_be_visible()


def test_a_beam_is_set_in_its_form(visit, expect):
    page = pick(visit(width=375), "beam-spread")
    expect(page.locator("#tab-motion")).to_be_hidden()
    page.click('[id="entry.loads-add"]')
    page.select_option('[id="entry.loads[3]:force"]', "moment")
    enter(page, '[id="entry.loads[3].moment"]', "-2,5")
    expect(page.locator('#preview [aria-label*="2500 N·m"]')).to_be_visible()
    enter(page, '[id="entry.loads[3].at"]', "7000")
    expect(page.locator('[id="entry.loads[3].at-error"]')).to_contain_text("7 m")
    enter(page, '[id="entry.loads[3].at"]', "1000")
    page.get_by_title("Remove: Support B").click()
    expect(page.locator('[id="entry.supports-error"]')).not_to_be_empty()
    page.select_option('[id="entry.supports.A.type:pin"]', "fixed")
    expect(page.locator("#unaccepted")).to_be_hidden()
    expect(page.locator("#text")).to_be_hidden()
    text = fetched(page, "#save").path().read_text(encoding="utf-8")
    task = tomllib.loads(text)
    assert task["supports"] == {"A": {"at": 0, "type": "fixed"}}
    assert task["loads"][2] == {"name": "F1", "at": "1000 mm", "moment": "-2,5 kN·m"}
    assert 'intensity = "q"  # downward' in text


@pytest.mark.parametrize(
    ("sample", "field", "typed", "label"),
    [
        ("beam-bending", "settings.F1", "3,5", "3500"),
        ("angle-section", "settings.b1", "31", "31"),
        ("stepped-rod", "settings.d2", "23", "23"),
        ("shaft", "settings.M1", "215", "215"),
        ("conveyor-drive", "settings.F", "2,5", "100S4"),
        ("lap-weld", "settings.b", "47", "47"),
        ("cover-bolt", "entry.thread", "M16", "M16"),
    ],
)
def test_each_kind_has_a_live_drawing_and_fits_a_phone(visit, expect, address, sample, field, typed, label):
    page = visit(width=375, locale="ru", link=f"{address}/#sample={sample}")
    labelled = page.locator(f'#preview [aria-label*="{label}"]')
    page.wait_for_selector("#preview svg")
    expect(labelled).to_have_count(0)
    enter(page, f'[id="{field}"]', typed)
    expect(labelled.first).to_be_attached()
    for tab in ("task", "build", "steps", "scales", "check", "print"):
        go(page, tab)
        assert page.locator(".error:not(:empty):visible").all_inner_texts() == [], tab
        assert page.evaluate("document.documentElement.scrollWidth") <= 375, tab


def test_a_flywheel_and_contours_are_asked_for_in_the_form(visit, expect):
    page = pick(visit(), "diesel")
    enter(page, "#option-flywheel", "2")
    expect(page.locator("#option-flywheel-error")).to_contain_text("between 0 and 1")
    enter(page, "#option-flywheel", "")
    page.check("#option-contours")
    go(page, "steps")
    page.select_option("#drawing", "contours-2")
    expect(page.locator("#steps-caption")).to_contain_text("contours")
    go(page, "task")
    page.click("#gallery summary")
    pick(page, "punch-press")
    expect(page.locator("h1")).to_contain_text("Punching")
    enter(page, "#option-flywheel", "1/25")
    go(page, "steps")
    page.select_option("#drawing", "flywheel-diagram")
    expect(page.locator("#steps-caption")).to_contain_text("Wittenbauer")
    page.click("#step-back")
    expect(page.locator("#instruction")).to_contain_text("0.04")
