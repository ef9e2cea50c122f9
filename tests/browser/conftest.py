"""A real server on loopback, and headless Chromium to use it as a student would."""

import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.kit.source import ROOT

PATIENCE = 90  # seconds; generous, for a busy machine
OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]


def absent(what):
    (pytest.fail if os.environ.get("KULMAN_NEEDS_BROWSER") == "1" else pytest.skip)(
        f"{what} is not installed"
    )


@pytest.fixture(scope="module")
def chromium():
    try:
        from playwright.sync_api import expect, sync_playwright
    except ImportError:
        absent("playwright")
    if not (path := shutil.which("chromium") or shutil.which("chromium-browser")):
        absent("chromium")
    expect.set_options(timeout=PATIENCE * 1000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=OFFLINE)
        yield browser
        browser.close()


@pytest.fixture(scope="module")
def address(chromium):
    command = [sys.executable, "-u", "-X", "utf8", "-m", "cli", "serve", "--port", "0", "--no-browser"]
    with (
        subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, encoding="utf-8") as server,
        ThreadPoolExecutor(1) as reader,
    ):
        try:
            printed = (re.search(r"http://[\w.]+:\d+", line) for line in server.stdout)
            found = reader.submit(next, filter(None, printed), None).result(PATIENCE)
            assert found, "the server printed no address"
            yield found[0]
        finally:
            server.terminate()


@pytest.fixture
def expect(chromium):
    from playwright.sync_api import expect

    return expect


@pytest.fixture
def visit(chromium, address):
    """Opens the page in a fresh profile. A console error, or a request to another site, fails the test."""
    contexts, faults = [], []

    def opened(width=1280, locale="en-GB", link="", **options):
        contexts.append(
            chromium.new_context(viewport={"width": width, "height": 800}, locale=locale, **options)
        )
        page = contexts[-1].new_page()
        page.set_default_timeout(PATIENCE * 1000)
        page.on("console", lambda line: line.type == "error" and faults.append(line.text))
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("request", lambda request: address in request.url or faults.append(request.url))
        page.goto(link or address)
        return page

    yield opened
    for context in contexts:
        context.close()
    assert faults == []
