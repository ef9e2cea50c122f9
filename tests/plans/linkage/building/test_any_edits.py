"""Whatever is done on the drawing, the file opens, says what the drawing shows, and keeps its comments."""

import re
import tomllib

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import samples
from plans.linkage.kit import LinkageKit
from tests.kit.building import Bench, RefusedError
from tests.kit.tasks import cycle_of

LINKAGES = [
    name for name in samples.names() if "drive" in (t := tomllib.loads(samples.text(name))) and "links" in t
]
INPUTS = ["crank", "rocker", "piston", "cylinder"]
CLICKS = {"RRR": 3, "RRP": 3, "RPR": 3, "PRP": 4, "RPP": 3, "point": 2}


def random_edit(bench, random):
    """One edit that the page offers, with a check of its own result."""
    size, keys = bench.scene["size"], [part["key"] for part in bench.parts[1:]]

    def near(place, reach):
        return place + size * reach * complex(random.uniform(-1, 1), random.uniform(-1, 1))

    def click():
        key = random.choice([*(key for key in keys if not key.startswith("load")), *[""] * (len(keys) // 2)])
        return key[6:] if key.startswith("point") else (key, near(0j, 4))

    action = random.choice(["add", "add", "move", "size", "set", "button"])
    if action == "add":
        kind = random.choice(list(CLICKS))
        bench.add(kind, *(click() for _ in range(CLICKS[kind])))
    elif action == "move":
        key = random.choice([key for key in keys if key.startswith(("point", "guide"))])
        bench.move(key, near(bench.places.get(key[6:], 0j), 0.5))
    elif action == "size" and bench.scene["dimensions"]:
        old = random.choice(bench.scene["dimensions"])
        value = round(float(old["value"]) * random.uniform(0.8, 1.2), 1) or 1
        sizes = {
            each["key"]: each["value"] for each in bench.do("size", old["key"], value).scene["dimensions"]
        }
        assert old["angle"] or float(sizes[old["key"]]) == pytest.approx(value, rel=1e-4)
    elif action == "set":
        old = random.choice(random.choice(bench.parts)["properties"])
        if old["choices"] or not old["unit"]:
            bench.do("set", old["key"], random.choice(old["choices"] or "ABKДO")[0])
        else:
            value = round(float(old["value"]) * random.uniform(0.8, 1.2), 2) or 2
            fields = [
                each for part in bench.do("set", old["key"], value).parts for each in part["properties"]
            ]
            now = next(each["value"] for each in fields if each["key"] == old["key"])
            assert float(now) == pytest.approx(value, rel=1e-5)
    else:
        part = random.choice([part for part in bench.parts if part["actions"]])
        action = random.choice(part["actions"])["action"]
        bench.do(action, part["key"])
    return action


def check_edits(sample, random, count):
    bench = Bench(start=sample) if sample in INPUTS else Bench.of(sample)
    for _ in range(count):
        before = bench.text
        try:
            action = random_edit(bench, random)
        except RefusedError as refusal:
            assert not re.search("cannot be written|cannot be told|unknown|here$", str(refusal))
            continue
        coordinate = bench.scene["coordinates"][bench.scene["rest"]]
        layout = cycle_of(bench.text).course.layout(LinkageKit(), 0.001, coordinate)
        for name, place in bench.places.items():
            assert place == pytest.approx(layout.points[name], abs=0.05, rel=1e-4)
        old, new = (tomllib.loads(text).get("variants", {}) for text in (before, bench.text))
        assert list(new.values()) == list(old.values())
        if action != "remove":
            assert [
                line
                for line in re.findall("^# .*", before, re.MULTILINE)
                if line not in bench.text and "diagram" not in line
            ] == []


@settings(max_examples=12, deadline=None, derandomize=True, phases=[Phase.generate])
@given(st.sampled_from(INPUTS * 3 + LINKAGES), st.randoms(use_true_random=True))
def test_any_edits_leave_a_task_that_shows_what_was_drawn(sample, random):
    check_edits(sample, random, 6)
