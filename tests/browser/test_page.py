import cmath
import math
import tomllib

import pytest

from tests.browser.actions import (
    CRANK,
    LIT,
    SHAPER,
    TABS,
    enter,
    fetched,
    give,
    go,
    pick,
    settle,
    type_readings,
)
from tests.kit.pdf import Pdf
from tests.kit.source import ROOT

PX_PER_MM = """[...document.querySelectorAll('.figure svg')].filter(svg => svg.checkVisibility())
    .map(svg => svg.getScreenCTM().a)"""


def without_coriolis(crank, travel):
    """The shaper's acceleration plan in mm, in closed form, as drawn by one who forgets Coriolis."""
    pivots, lever, omega, mu = 0.5, 0.93, 72 * math.pi / 30, 0.1
    pin = cmath.rect(crank, math.pi + math.asin(crank / pivots) - math.radians(travel))
    slot = pin + pivots * 1j
    along = slot / abs(slot)
    normal = (-1j * omega * pin / along).imag ** 2 / abs(slot)
    under_pin = math.hypot(normal, (-(omega**2) * pin / along).imag)
    lengths = {"pa": omega**2 * crank, "pa3": under_pin, "pc": under_pin * lever / abs(slot)}
    return {item: f"{length / mu:.1f}" for item, length in lengths.items()}


def test_the_students_path(visit, expect):
    page = pick(visit())
    expect(page.locator("h1")).to_have_text("Shaping machine")
    enter(page, CRANK, "140 mm")
    enter(page, "#at", "2")

    go(page, "steps")
    page.select_option("#drawing", "velocity-2")
    pin = page.locator('#steps-figure [data-segment="pa"]')
    expect(pin).to_have_attribute("data-mm", "105.5")  # 0.14 m at 72 rpm, over 0.01 (m/s)/mm
    page.click("#step-next")
    expect(page.locator("#instruction")).to_contain_text("Step 1 of")
    expect(pin).to_be_hidden()
    page.click("#step-next")
    expect(pin).to_be_visible()
    page.click("#step-back")
    expect(pin).to_be_hidden()

    go(page, "check")
    type_readings(page, "acceleration", 2, without_coriolis(0.14, 60))
    page.click("#judge")
    expect(page.locator("[data-mistake=coriolis-omitted]")).to_contain_text("Coriolis")
    expect(page.locator("#blanks .verdict:not(:empty)").first).to_have_text("ok")
    expect(page.locator("#blanks .verdict.wrong").first).to_be_visible()
    expect(page.locator(".overlay svg")).to_be_visible()

    go(page, "print")
    plans = fetched(page, "#get-plans")
    assert plans.suggested_filename.endswith(".pdf")
    pdf = Pdf(plans.path())
    sizes = [tuple(sorted(map(round, size))) for size in pdf.sizes]
    assert (210, 297) in sizes
    assert set(sizes) <= {(210, 297), (297, 420), (420, 594)}
    lengths = (line.length for index in range(len(sizes)) for line in pdf.lines(index))
    assert any(abs(length - 105.5) < 0.25 for length in lengths)
    expect(page.locator("#downloads")).to_contain_text("is ready")


def test_an_error_stands_beside_its_field_and_the_drawing_stays(visit, expect):
    page = pick(visit())
    page.focus(CRANK)
    settle(page)
    drawn = page.inner_html("#preview")
    enter(page, CRANK, "fifteen")
    expect(page.locator(CRANK)).to_have_attribute("aria-invalid", "true")
    expect(page.locator('[id="settings.l_OA-error"]')).to_contain_text("fifteen")
    assert page.inner_html("#preview") == drawn

    page.reload()
    expect(page.locator(CRANK)).to_have_attribute("aria-invalid", "true")
    expect(page.locator(CRANK)).to_have_value("fifteen")
    expect(page.locator("#preview svg")).to_be_visible()

    enter(page, CRANK, "100,5")
    expect(page.locator(CRANK)).to_have_attribute("aria-invalid", "false")
    expect(page.locator('#preview [data-step="999"] .label')).to_have_attribute(
        "aria-label", "l_OA = 100.5 mm"
    )
    assert page.inner_html("#preview") != drawn


def test_a_reload_that_overtakes_the_address_keeps_what_was_typed(visit, expect):
    page = pick(visit())
    enter(page, CRANK, "120")
    page.wait_for_url("**set.l_OA**")
    page.wait_for_timeout(400)
    page.evaluate("history.replaceState(null, '', '#sample=shaper')")

    page.reload()
    page.wait_for_selector("#preview svg")
    settle(page)
    assert page.input_value(CRANK) == "120"


def test_a_task_file_is_opened_mended_and_saved(visit, expect):
    page = visit()
    text = SHAPER.replace("Shaping machine", "Строгальный станок").replace("«", "").replace("²", "2")
    give(page, "#open", "mine.toml", text.replace("rpm = 72", "rpm = = 72").encode("cp1251"))
    page.click("#to-line")
    selected = page.eval_on_selector("#text", "e => e.value.slice(e.selectionStart, e.selectionEnd)")
    assert selected == "rpm = = 72"
    page.keyboard.insert_text("rpm = 60")
    expect(page.locator("h1")).to_have_text("Строгальный станок")
    enter(page, CRANK, "120")
    saved = fetched(page, "#save")
    assert saved.suggested_filename == "mine.toml"
    task = tomllib.loads(saved.path().read_text(encoding="utf-8"))
    assert (task["given"]["l_OA"], task["drive"]["rpm"]) == ("120 mm", 60)


def test_a_reload_keeps_what_was_typed(visit, expect):
    page = pick(visit(), "slotter")
    enter(page, "#variant", "3")
    enter(page, "#at", "2")
    go(page, "scales")
    enter(page, "#mu", "0,02")
    go(page, "print")
    page.fill("#author", "Ґудзь")
    go(page, "check")
    type_readings(page, "velocity", 2, {"pa": "51,5"})
    page.reload()
    expect(page.locator('[data-key="velocity|2|pa"]')).to_have_value("51,5")
    expect(page.locator("h1")).to_contain_text("3")
    for tab, field, value in [
        ("task", "#variant", "3"),
        ("scales", "#mu", "0,02"),
        ("print", "#author", "Ґудзь"),
    ]:
        go(page, tab)
        expect(page.locator(field)).to_have_value(value)


@pytest.mark.parametrize("kept", ['{"draft": {"te', '{"draft": 5, "tab": "x", "lang": [], "readings": null}'])
def test_damaged_storage_is_survived(visit, expect, kept):
    page = visit()
    page.evaluate("kept => localStorage.setItem('kulman', kept)", kept)
    page.reload()
    expect(pick(page).locator("h1")).to_have_text("Shaping machine")


def test_work_is_not_replaced_unasked(visit, expect):
    page = pick(visit())
    enter(page, CRANK, "120")
    page.click("#gallery summary")
    page.once("dialog", lambda dialog: dialog.dismiss())  # the click returns only when it is answered
    with page.expect_event("dialog"):
        page.click("[data-sample=diesel]")
    expect(page.locator(CRANK)).to_have_value("120")
    page.once("dialog", lambda dialog: dialog.accept())
    page.click("[data-sample=diesel]")
    expect(page.locator("h1")).to_contain_text("Diesel")


def test_markup_stays_text(visit, expect):
    page, markup = visit(), "<b id=planted>x</b> & y"
    give(page, "#open", "mine.toml", SHAPER.replace("Shaping machine", markup).encode())
    expect(page.locator("h1")).to_have_text(markup)
    go(page, "check")
    rows = f"student,plan,position,item,value\n{markup},velocity,3,pa,113\nB,velocity,3,v_A,11.3\n"
    give(page, "#upload", "class.csv", rows.encode())
    expect(page.locator("#verdicts summary").first).to_contain_text(markup)
    page.locator("#verdicts summary").last.click()
    expect(page.locator("#verdicts .verdict.wrong")).to_be_visible()
    expect(page.locator("#planted")).to_have_count(0)


def test_a_bad_reading_is_flagged_in_its_row(visit, expect):
    page = pick(visit())
    go(page, "check")
    type_readings(page, "velocity", 3, {"pa": "113", "pc": "long"})
    page.click("#judge")
    expect(page.locator("#blanks [aria-invalid=true]")).to_have_attribute("data-key", "velocity|3|pc")
    expect(page.locator("#blanks [aria-invalid=true]")).to_be_focused()


def test_a_refused_download_points_to_its_field(visit, expect):
    page = pick(visit())
    go(page, "print")
    page.fill("#printed_bar", "5")
    page.click("#get-plans")
    expect(page.locator("#printed_bar-error")).to_contain_text("80")
    expect(page.locator("#printed_bar")).to_be_focused()


def test_every_blank_has_a_label_of_its_own(visit):
    page = pick(visit())
    go(page, "check")
    labels = page.locator('[data-group="acceleration|3"] label').all_text_contents()
    assert "πa (aA)" in labels
    assert "" not in labels
    assert len(set(labels)) == len(labels)


def test_the_crank_turns_and_the_latest_move_wins(visit, expect):
    page = pick(visit())
    go(page, "motion")
    boxes = ["#motion-mechanism", "#motion-velocity", "#motion-acceleration"]
    before, sent = [page.inner_html(box) for box in boxes], []
    page.on("request", lambda asked: "/frame" in asked.url and sent.append(asked.post_data_json["phi"]))
    drag = "e => { for (e.value = 0; e.value < 200; ) { e.stepUp(); e.dispatchEvent(new Event('input')); } }"
    page.eval_on_selector("#phi", drag)
    expect(page.locator("#motion-caption")).to_contain_text("200")
    assert sent == [1, 200]
    assert all(page.inner_html(box) != old for box, old in zip(boxes, before))
    page.click("#run")
    expect(page.locator("#motion-caption")).not_to_contain_text("200")
    page.click("#run")
    expect(page.locator("#run")).to_have_text("Run")


def test_with_reduced_motion_the_crank_goes_by_positions(visit):
    page = pick(visit(reduced_motion="reduce"))
    go(page, "motion")
    start = int(page.input_value("#phi"))
    with page.expect_request("**/api/frame") as moved:
        page.click("#run")
    assert moved.value.post_data_json["phi"] % 30 == 0
    assert moved.value.post_data_json["phi"] != start


def test_pointing_lights_the_segment_its_row_and_its_link(visit, expect):
    page = pick(visit())
    go(page, "steps")
    box = page.locator('#steps-figure [data-segment="pa"]').bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2 + 4)
    expect(page.locator("#segments tr.lit")).to_have_attribute("data-part", "pa")
    assert set(page.eval_on_selector_all("#steps-sketch .lit", "all => all.map(e => e.dataset.link)")) == {
        "1"
    }
    page.hover('#segments [data-part="pc"]')
    expect(page.locator('#steps-figure [data-segment="pc"]')).to_have_class(LIT)
    expect(page.locator('#steps-figure [data-segment="pa"]')).not_to_have_class(LIT)


def test_the_advice_follows_the_scale(visit, expect):
    page = pick(visit())
    go(page, "scales")
    verdict = page.locator("#scales-verdict")
    advised = verdict.inner_text()
    enter(page, "#mu", "0.001")  # the crank pin's 1.13 m/s takes more than a metre
    expect(verdict).to_have_class("too-large")
    assert verdict.inner_text() != advised
    enter(page, "#mu", "much")
    expect(page.locator("#mu-error")).to_contain_text("much")
    page.click("#candidates .advised button")
    expect(verdict).to_have_text(advised)
    expect(page.locator("#mu-error")).to_be_empty()


def tab_to(page, selector, key="Tab"):
    page.wait_for_selector(selector)
    for _ in range(60):
        if page.evaluate("selector => document.activeElement.matches(selector)", selector):
            return
        page.keyboard.press(key)
    pytest.fail(f"{key} does not reach {selector}")


def test_the_keyboard_is_enough(visit, expect):
    page = visit()
    press = page.keyboard.press
    tab_to(page, "[data-sample=shaper]")
    press("Enter")
    tab_to(page, CRANK)
    page.keyboard.type("100\n")
    settle(page)
    tab_to(page, "#tab-task", "Shift+Tab")
    tab_to(page, "#tab-steps", "ArrowRight")
    expect(page.locator('#steps-figure [data-segment="pa"]')).to_have_attribute("data-mm", "75.5")
    tab_to(page, "#step-next")
    expect(page.locator("#step-next")).to_have_css("outline-style", "solid")
    press("Enter")
    press("ArrowRight")
    expect(page.locator("#instruction")).to_contain_text("Step 2 of")
    tab_to(page, "#segments tbody tr")
    expect(page.locator('#steps-figure [data-segment="pa"]')).to_have_class(LIT)
    press("ArrowDown")
    expect(page.locator("#segments tbody tr").nth(1)).to_have_class(LIT)
    tab_to(page, "#tab-steps", "Shift+Tab")
    tab_to(page, "#tab-check", "ArrowRight")
    tab_to(page, '[data-group="velocity|3"] summary')
    press("Enter")
    tab_to(page, '[data-key="velocity|3|pa"]')
    page.keyboard.type("75.5\n")
    expect(page.locator("#verdicts .verdict")).to_have_text("ok")


@pytest.mark.parametrize(
    ("locale", "lang", "tab", "step"),
    [
        ("de-DE", "en", "Task", "Step 1"),
        ("ru-RU", "ru", "Задание", "Шаг 1"),
        ("uk-UA", "uk", "Завдання", "Крок 1"),
    ],
)
def test_each_language_fits_a_phone(visit, expect, locale, lang, tab, step):
    page = visit(width=375, locale=locale)
    overflow = "document.documentElement.scrollWidth - document.documentElement.clientWidth"
    page.wait_for_selector("[data-sample]")
    assert page.evaluate(overflow) == 0
    expect(page.locator("html")).to_have_attribute("lang", lang)
    expect(page.locator("#tab-task")).to_have_text(tab)
    go(pick(page), "steps")
    page.click("#step-next")
    page.click("#steps [data-enlarges]")
    expect(page.locator("#instruction")).to_contain_text(step)
    go(page, "check")
    give(page, "#upload", "shaper.csv", (ROOT / "samples/readings/shaper.csv").read_bytes())
    page.wait_for_selector(".overlay svg")
    for name in TABS:
        go(page, name)
        assert page.evaluate(overflow) == 0, name
        assert min(page.evaluate(PX_PER_MM), default=9) > 3, name  # 2.5 mm letters, as in a font of 11 px


def test_changing_the_language_redoes_the_verdicts(visit, expect):
    page = pick(visit())
    go(page, "check")
    type_readings(page, "velocity", 3, {"pa": "113"})
    page.click("#judge")
    expect(page.locator("#verdicts .verdict")).to_have_text("ok")
    page.select_option("#lang", "uk")
    expect(page.locator("#verdicts .verdict")).to_have_text("правильно")
    page.reload()
    expect(page.locator("#judge")).to_have_text("Перевірити")


def test_the_commands_language_opens_the_page_in_it(visit, expect):
    page = visit()
    page.goto(page.url + "?lang=uk")
    expect(page.locator("html")).to_have_attribute("lang", "uk")
    page.select_option("#lang", "ru")
    page.reload()
    expect(page.locator("html")).to_have_attribute("lang", "ru")
