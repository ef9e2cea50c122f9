"""The task and the view in the address: Back, two tabs, links, and work kept by the earlier release."""

import base64
import json
import re
import zlib

from tests.browser.actions import CRANK, SHAPER, enter, give, go, pick, settle, type_readings

READING = '[data-key="velocity|3|pa"]'


def packed(data):
    return base64.urlsafe_b64encode(zlib.compress(data)).decode().rstrip("=")


def test_a_link_opens_the_same_task_and_view_in_a_fresh_profile(visit, expect):
    page, text = visit(), SHAPER.replace("Shaping machine", "Верстат <b id=planted>")
    give(page, "#open", "mine.toml", text.encode())
    enter(page, CRANK, "140 mm")
    go(page, "steps")
    page.select_option("#drawing", "acceleration-3")
    settle(page)
    page.click("#step-next")
    page.click("#share")
    expect(page.locator("#link")).to_have_value(re.compile("step=1.*task="))
    expect(page).to_have_url(page.input_value("#link"))

    other = visit(link=page.url)
    expect(other.locator("#instruction")).to_contain_text("Step 1 of")
    assert other.inner_html("#steps-figure") == page.inner_html("#steps-figure")
    assert (other.input_value("#text"), other.inner_text("h1")) == (text, "Верстат <b id=planted>")


def test_back_changes_the_view_and_loses_no_work(visit, expect):
    page = pick(visit())
    go(page, "steps")
    go(page, "check")
    type_readings(page, "velocity", 3, {"pa": "113"})
    page.go_back()
    expect(page.locator("#steps-figure svg")).to_be_visible()
    page.go_back()
    expect(page.locator(CRANK)).to_be_visible()
    page.go_back()
    expect(page.locator("#tab-steps")).to_be_disabled()
    expect(page.locator("[data-sample=diesel]")).to_be_visible()
    for _ in range(3):
        page.go_forward()
    expect(page.locator(READING)).to_have_value("113")


def test_two_tabs_keep_their_own_work(visit, expect, address):
    first = pick(visit())
    enter(first, CRANK, "120")
    second = first.context.new_page()
    second.goto(address)
    expect(second.locator(CRANK)).to_have_value("120")
    enter(second, CRANK, "130")
    first.reload()
    expect(first.locator(CRANK)).to_have_value("120")
    first.close()
    second.click("#gallery summary")
    second.once("dialog", lambda dialog: dialog.accept())
    second.click("#recent button")
    expect(second.locator(CRANK)).to_have_value("120")


def test_a_link_is_a_strangers_data(visit, expect, address):
    page = pick(visit())
    enter(page, CRANK, "120")
    for fragment, reason in [
        (f"task={packed(b'#' * 50_000_000)}", "256 KiB"),
        (f"task={packed(SHAPER.encode())[:-40]}", "cut short"),
        ("sample=nothing", "nothing"),
    ]:
        page.goto(f"{address}/#{fragment}")
        expect(page.locator("#page-error")).to_contain_text(reason)
    with page.expect_event("dialog") as asked:
        page.goto(f"{address}/#sample=slotter&variant=3")
    asked.value.dismiss()
    expect(page).to_have_url(re.compile("sample=shaper"))
    expect(page.locator(CRANK)).to_have_value("120")
    page.once("dialog", lambda dialog: dialog.accept())
    page.goto(f"{address}/#sample=slotter&variant=3")
    expect(page.locator("h1")).to_contain_text("variant 3")
    page.go_back()
    expect(page.locator(CRANK)).to_have_value("120")


def test_a_link_is_held_to_the_pages_limits(visit, expect, address):
    text = SHAPER.replace("[cycle]", "[cycle]\npositions = 720")
    page = visit(link=f"{address}/#tab=steps&task={packed(text.encode())}")
    expect(page.locator("#text-error")).to_contain_text("the page takes 144")
    expect(page.locator("#tab-steps")).to_be_disabled()


def test_work_kept_by_the_earlier_release_opens(visit, expect, address):
    job = {"text": SHAPER, "name": "shaper", "variant": "", "settings": {"l_OA": "0.12"}, "at": ""}
    kept = {"lang": "uk", "tab": "check", "draft": job, "good": job, "original": SHAPER}
    kept |= {"readings": {"velocity|3|pa": "90,5"}, "print": {"author": "Ґудзь"}}
    origin = {"origin": address, "localStorage": [{"name": "kulman", "value": json.dumps(kept)}]}
    page = visit(storage_state={"cookies": [], "origins": [origin]})
    expect(page.locator(READING)).to_have_value("90,5")
    go(page, "print")
    expect(page.locator("#author")).to_have_value("Ґудзь")
    go(page, "task")
    expect(page.locator(CRANK)).to_have_value("120")
