"""Building a mechanism on its drawing: by mouse, by touch and by keyboard."""

import cmath
import math
import re
import tomllib

import pytest

from tests.browser.actions import SHAPER, enter, fetched, give, go, settle
from tests.kit.command import as_json
from tests.kit.source import ROOT
from tests.kit.tasks import reference_states, task_of

CALM = {"reduced_motion": "reduce"}  # no turn is shown after each step, which spares the processor


def place(page, point):
    """Where a point is on the screen, with y down."""
    box = page.locator(f'[data-part="point:{point}"]').bounding_box()
    return complex(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def given(page):
    settle(page)
    return tomllib.loads(page.input_value("#text"))["given"]


class Student:
    """A mouse and typed numbers. A click, a choice from a list or a typed number is one action."""

    def __init__(self, page):
        self.page, self.actions = page, 0

    def done(self):
        self.actions += 1
        settle(self.page)

    def press(self, selector):
        self.page.click(selector)
        self.done()

    def click(self, point, right=0, up=0):
        at = place(self.page, point) + complex(right, -up)
        self.page.mouse.click(at.real, at.imag)
        self.done()

    def type(self, selector, number):
        self.press(selector)
        self.page.keyboard.type(f"{number}\n")
        self.done()

    def choose(self, selector, value):
        self.page.select_option(selector, value)
        self.done()


def test_a_shaper_is_built_from_an_empty_page_in_thirty_actions(visit, expect, tmp_path):
    page = visit(**CALM)
    student = Student(page)
    student.press("#new-mechanism")
    student.press("[data-input=crank]")
    student.type('[data-size="links.1.points.A.0"]', 150)
    student.press("[data-kind=RPR]")
    student.click("A")
    student.click("O", 4, -160)
    student.click("A", 12, 120)
    student.press("[data-kind=RRP]")
    student.click("C")
    student.click("C", -220, -25)
    student.click("C", -110, -22)
    student.type('[data-size="frame.points.B.1"]', 500)
    student.type('[data-size="links.3.points.C.0"]', 930)
    student.type('[data-size="links.4.points.D.0"]', 320)
    student.type('[data-size="frame.guides.ways5.through.1"]', 410)
    student.type('[data-property="drive.rpm"]', 72)
    student.press("[data-does=turn]")
    student.choose('[data-property="cycle.extreme"]', "left")
    fetched(page, "#build-save").save_as(tmp_path / "mine.toml")
    student.done()
    assert student.actions <= 30

    exact = reference_states("shaper")[1:4]
    options = [f"--at={state['phi']} deg" for state in exact]
    result = as_json("solve", tmp_path / "mine.toml", "--hand", "ideal", *options)
    assert [group["kind"] for group in result["structure"]["groups"]] == ["RPR", "RRP"]
    for ours, theirs in zip(result["states"], exact, strict=True):
        for kind in ("position", "velocity", "acceleration"):
            assert ours["points"]["D"][kind] == pytest.approx(theirs["points"]["D"][kind], abs=1e-5)

    page.click("#share")
    expect(page.locator("#link")).to_have_value(re.compile("task="))
    other = visit(link=page.input_value("#link"), **CALM)
    expect(other.locator('[data-size="links.3.points.C.0"]')).to_have_value("930")
    assert other.input_value("#text") == (tmp_path / "mine.toml").read_text(encoding="utf-8")


def test_a_drag_that_cannot_assemble_keeps_the_last_good_mechanism(visit, expect):
    page, text = visit(**CALM), SHAPER.replace('name = "P"', 'name = "<img src=x>"')
    give(page, "#open", "mine.toml", text.encode())
    go(page, "build")
    expect(page.locator("#build-labels")).to_contain_text("<img src=x>")
    pivot = place(page, "B")
    page.mouse.move(pivot.real, pivot.imag)
    page.mouse.down()
    for rise in (15, 260):
        page.mouse.move(pivot.real, pivot.imag - rise)
        settle(page)
    expect(page.locator("#build-error")).to_contain_text("cannot reach")
    page.mouse.up()
    expect(page.locator("#text")).not_to_have_value(text)
    expect(page.locator("#build-error")).to_contain_text("cannot reach")
    assert place(page, "B") == pytest.approx(pivot - 15j, abs=4)
    lines = zip(text.split("\n"), page.input_value("#text").split("\n"), strict=True)
    assert [re.sub(r"[\d.]+", "N", new) for old, new in lines if old != new] == [
        "l_OB = N  # between the two pivots"
    ]
    moved = page.input_value("#text")
    page.click("#build-undo")
    expect(page.locator("#text")).to_have_value(text)
    page.keyboard.press("Control+y")
    expect(page.locator("#text")).to_have_value(moved)


def test_building_by_touch_at_phone_width(visit, expect):
    page = visit(width=380, locale="uk", has_touch=True, is_mobile=True, **CALM)
    fingers = page.context.new_cdp_session(page)

    def touch(kind, *places):
        points = [{"x": at.real, "y": at.imag, "id": k} for k, at in enumerate(places)]
        fingers.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        settle(page)

    for button in ("#new-mechanism", "[data-input=crank]", "[data-kind=RRR]"):
        page.tap(button)
    expect(page.locator("#build-prompt")).to_contain_text("1/3. Вкажіть")
    for at in (place(page, "A") + 6 - 7j, place(page, "O") + 110 + 4j, place(page, "O") + 100 - 90j):
        page.touchscreen.tap(at.real, at.imag)
    expect(page.locator("#build-structure")).to_contain_text("II(2,3)")
    before, joint = given(page), place(page, "B")
    touch("touchStart", joint + 8)
    touch("touchMove", joint + 8 - 30j)
    touch("touchEnd")
    expect(page.locator('[data-size="links.3.points.B.0"]')).not_to_have_value(str(before["l_CB"]))
    assert place(page, "B") == pytest.approx(joint - 30j, abs=6)

    page.tap('[data-does="flip link:2"]')
    settle(page)
    assert place(page, "B").imag > place(page, "C").imag
    middle, apart = place(page, "O") - 80, abs(place(page, "C") - place(page, "O"))
    touch("touchStart", middle - 60j, middle + 60j)
    touch("touchMove", middle - 30j, middle + 30j)
    touch("touchEnd")
    assert abs(place(page, "C") - place(page, "O")) == pytest.approx(apart / 2, abs=2)
    assert page.evaluate("document.documentElement.scrollWidth") <= 380


def test_building_by_keyboard_alone(visit, expect, tmp_path):
    page = visit()

    def reach(selector, keys="\n", key="Tab"):
        """Moves the focus there with Tab alone, and types."""
        page.wait_for_selector(selector)
        for _ in range(60):
            if page.evaluate("selector => document.activeElement.matches(selector)", selector):
                page.keyboard.type(keys)
                return settle(page)
            page.keyboard.press(key)
        raise AssertionError(f"Tab does not reach {selector}")

    reach("#tab-task", "")
    page.keyboard.press("ArrowRight")
    reach("[data-input=crank]")
    reach("[data-kind=RRP]")
    reach('[data-pick="point:A"]')
    for x, y in ((0, -20), (400, -20)):
        reach("#build-x", str(x))
        reach("#build-y", f"{y}\n")
    expect(page.locator("#build-moving .block")).to_be_attached()  # it moves at once
    page.emulate_media(**CALM)
    reach('[data-size="links.2.points.B.0"]', "350\n")
    reach('[data-part="point:B"]', "", "Shift+Tab")
    page.keyboard.press("Shift+ArrowRight")
    assert given(page)["l_AB"] > 360
    page.keyboard.press("Control+z")
    expect(page.locator('[data-size="links.2.points.B.0"]')).to_have_value("350")
    settle(page)
    page.keyboard.type("\nD\n")
    expect(page.locator('[data-part="point:D"]')).to_be_attached()
    settle(page)
    reach("[data-action=load]")
    reach('[data-property="loads.0.force"]', "2 kN\n")
    task = task_of(page.input_value("#text"))
    assert [(load.at, load.size) for load in task.loads] == [("D", 2000)]
    (tmp_path / "mine.toml").write_text(page.input_value("#text"), encoding="utf-8")
    (state,) = as_json("solve", tmp_path / "mine.toml", "--hand", "ideal", "--at", "1")["states"]
    pin = cmath.rect(0.1, math.radians(30))
    assert state["points"]["D"]["position"] == pytest.approx([pin.real + math.sqrt(0.35**2 - 0.07**2), -0.02])


def test_a_cylinder_is_drawn_out_by_its_eye_and_its_plans_follow(visit, expect):
    page = visit(**CALM)
    student = Student(page)
    student.press("#new-mechanism")
    student.press("[data-input=cylinder]")
    expect(page.locator("#build-pose-value")).to_have_text("500 mm")
    pivot, eye = place(page, "O"), place(page, "A")
    beyond = pivot + (eye - pivot) * cmath.rect(1, -1.2)
    page.mouse.move(eye.real, eye.imag)
    page.mouse.down()
    page.mouse.move(beyond.real, beyond.imag)
    page.mouse.up()
    expect(page.locator("#build-pose-value")).to_have_text("600 mm")  # the end of its travel
    student.type('[data-property="drive.travel.1"]', 750)
    expect(page.locator("#build-error")).to_contain_text("dead point at 0.7 m")
    enter(page, '[data-property="drive.travel.1"]', "650")
    go(page, "motion")
    page.press("#phi", "End")
    expect(page.locator("#motion-caption")).to_contain_text("q = 0.65 m")


def test_a_class_iii_group_is_clicked_together_and_a_click_gives_its_link_a_mass(visit, expect):
    page = visit(**CALM)
    student = Student(page)
    for button in ("#new-mechanism", "[data-input=crank]", "[data-kind=triad]"):
        student.press(button)
    student.click("A")
    for right, up in ((150, 130), (60, -160), (130, -10), (340, -130), (270, 40)):
        student.click("O", right, up)
    expect(page.locator("#build-structure")).to_contain_text("class III")
    middle = (place(page, "A") + place(page, "B")) / 2
    page.mouse.click(middle.real, middle.imag)
    enter(page, '[data-property="links.2.mass"]', "2,5")
    link = task_of(page.input_value("#text")).links[2]
    assert (link.mass, link.points[link.centre]) == (2.5, link.points["B"] / 2)
    go(page, "steps")
    expect(page.locator('#steps-figure [data-segment="pb"]')).to_be_visible()


def test_a_mechanism_that_cannot_be_solved_yet_says_why_and_can_be_mended(visit, expect, address):
    page, rod = (
        visit(link=f"{address}/#sample=punch-press&tab=build", **CALM),
        '[data-size="links.2.points.B.0"]',
    )
    enter(page, rod, "60")
    expect(page.locator("#build-unsolved")).to_contain_text("A flywheel needs a crank that turns fully")
    enter(page, rod, "300")
    expect(page.locator("#build-unsolved")).to_be_empty()
    go(page, "task")
    expect(page.locator("#unaccepted")).to_be_hidden()


def test_the_builder_and_its_catalogue_have_the_same_words():
    source = "".join(
        path.read_text(encoding="utf-8") for path in (ROOT / "cli/web/static/builder").glob("*.js")
    )
    keys = tomllib.loads((ROOT / "cli/words/en/builder.toml").read_text(encoding="utf-8")).keys()
    pictures = {f"kind_{kind}" for kind in re.findall(r"^  (\w+): \{ (?:bars|blocks)", source, re.MULTILINE)}
    asked = re.findall(
        r'(?:\b(?:phrase|button|sign|typed)\(|"data-(?:phrase|tip)": |"(?=ask_))"?(\w+)"', source
    )
    assert {*asked, *pictures} - keys == set()
    assert keys - {*re.findall(r'"(\w+)"', source), *pictures} == {"bad_number"}
