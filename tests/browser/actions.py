"""What a student does on the page, for the browser tests."""

import re

from tests.kit.source import ROOT

TABS = ["task", "build", "motion", "steps", "scales", "check", "print", "help"]
SHAPER = (ROOT / "samples/examples/shaper.toml").read_text(encoding="utf-8")
CRANK = '[id="settings.l_OA"]'
LIT = re.compile(r"\blit\b")


_STAYS_IDLE = """async () => {
  for (let turn = 0; turn < 4; turn++) {
    await new Promise((go) => setTimeout(go, 15));
    if ("working" in document.body.dataset) return false;
  }
  return true;
}"""


def settle(page):
    """Waits until the page stays idle: one request often follows another after a moment."""
    page.wait_for_selector("body:not([data-working])")
    while not page.evaluate(_STAYS_IDLE):
        page.wait_for_selector("body:not([data-working])")


def pick(page, name="shaper"):
    page.click(f"[data-sample={name}]")
    page.wait_for_selector("#preview svg")
    return page


def go(page, tab):
    page.click(f"#tab-{tab}")
    settle(page)


def enter(page, field, text):
    page.fill(field, text)
    page.press(field, "Enter")
    settle(page)


def give(page, button, name, data):
    with page.expect_file_chooser() as chooser:
        page.click(button)
    chooser.value.set_files({"name": name, "mimeType": "application/octet-stream", "buffer": data})


def fetched(page, button):
    with page.expect_download() as download:
        page.click(button)
    return download.value


def type_readings(page, plan, position, readings):
    page.click(f'[data-group="{plan}|{position}"] summary')
    for item, value in readings.items():
        page.fill(f'[data-key="{plan}|{position}|{item}"]', value)
