"""Random beams and sections as task files, and their results worked out without the program."""

import json
import math
from itertools import pairwise

import numpy as np
import pytest
import tomlkit

from graphic.export.svg import to_svg
from plans.base.options import Options
from plans.base.task.source import Source
from plans.kinds import open_study
from tests.kit.source import ROOT

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(3)


def study_of(task, **options):
    """The study of a task that is given as a dict."""
    return open_study(Source(tomlkit.dumps(task), "task", "task.toml"), Options(**options))


def random_beam(chance):
    """A beam as an assignment would have it: two to five loads of like size, at twentieths of its length."""
    length = chance.choice([0.6, 1, 1.5, 2, 3, 4, 5, 6, 8, 10, 12])

    def place(low=0, high=20):
        return round(length * chance.randint(low, high) / 20, 6)

    if chance.random() < 0.25:
        supports = {"A": {"at": chance.choice([0, length]), "type": "fixed"}}
    else:
        kinds = chance.sample(["pin", "roller"], 2)
        supports = {"A": {"at": place(0, 5), "type": kinds[0]}, "B": {"at": place(14, 20), "type": kinds[1]}}
    loads = []
    for _ in range(chance.randint(2, 5)):
        size, kind = 500 * chance.randint(4, 40) * chance.choice([1, 1, 1, -1]), chance.random()
        if kind < 0.45:
            loads.append(
                {"at": place(), "force": size, "direction": chance.choice([-90, -90, -90, -60, -135, 30])}
            )
        elif kind < 0.65:
            loads.append({"at": place(), "moment": size * length / 5})
        else:
            start = chance.randint(0, 15)
            ends = chance.choice([(1, 1), (1, 1), (0, 2), (2, 0), (1, 2), (-1, 2)])
            intensity = [2 * size / length * end for end in ends]
            loads.append({"from": place(start, start), "to": place(start + 4), "intensity": intensity})
    return {"kind": "beam", "length": length, "supports": supports, "loads": loads}


def left_of(task, reactions, x, after=False):
    """N, Q and M at a section, summed over all that is left of it; spread loads by Gauss's rule."""
    acting = [
        (task["supports"][name]["at"], complex(*own["force"]), own["moment"])
        for name, own in reactions.items()
    ]
    for load in task["loads"]:
        if "intensity" not in load:
            angle = math.radians(load.get("direction", -90))
            acting.append(
                (
                    load["at"],
                    load.get("force", 0) * complex(math.cos(angle), math.sin(angle)),
                    load.get("moment", 0),
                )
            )
        elif (half := (min(x, load["to"]) - load["from"]) / 2) > 0:
            for node, weight in zip(load["from"] + half * (1 + _NODES), _WEIGHTS):
                intensity = np.interp(node, [load["from"], load["to"]], np.broadcast_to(load["intensity"], 2))
                acting.append((node, -1j * intensity * weight * half, 0))
    acting = [each for each in acting if each[0] < x or (after and each[0] == x)]
    force = sum(force for _, force, _ in acting)
    return -force.real, force.imag, sum(force.imag * (x - at) - couple for at, force, couple in acting)


def beam_misses(task, **options):
    """The ruler's worst miss in a reaction and in a moment, in per cent of the largest; and if it warns."""
    study, exact = study_of(task, **options), study_of(task, hand="ideal").results()

    def forces(data):
        return np.array([own["force"] for own in data["reactions"].values()]).ravel()

    def moments(data):
        fixing = [own["moment"] for own in data["reactions"].values()]
        return np.array(
            [*fixing, abs(data["peak"]["moment"]), *(m for s in data["stations"] for m in s["moment"])]
        )

    read = study.results()
    misses = [100 * abs(of(read) - of(exact)).max() / (abs(of(exact)).max() or 1) for of in (forces, moments)]
    return *misses, bool(study.warnings())


def random_section(chance):
    """Rectangles stacked one on another, some with a round hole, and perhaps a triangle on top. In metres."""
    parts, floor, middle, unit = [], 0.0, 0.0, chance.choice([0.001, 0.002, 0.005])
    for _ in range(chance.randint(1, 4)):
        width, height = (unit * chance.randint(6, 50) for _ in range(2))
        middle += chance.randint(-4, 4) * width / 10
        parts.append({"rectangle": [width, height], "at": [middle, floor + height / 2]})
        if chance.random() < 0.4:
            at = [middle + width * chance.randint(-2, 2) / 10, floor + height / 2]
            parts.append({"circle": min(width, height) / 2, "at": at, "hole": True})
        floor += height
    if chance.random() < 0.4:
        corners = [
            [middle - width / 2, floor],
            [middle + width / 2, floor],
            [middle + width / 2, floor + 20 * unit],
        ]
        parts.append({"polygon": corners[:: chance.choice([1, -1])]})
    return {"kind": "section", "parts": parts}


def closed_forms(task):
    """The area, the centroid and the tensor [[Iy, Ixy], [Ixy, Ix]], from the handbook's formulas."""
    own = []
    for part in task["parts"]:
        if "rectangle" in part:
            b, h = part["rectangle"]
            area, centre, tensor = b * h, part["at"], np.diag([h * b**3, b * h**3]) / 12
        elif "circle" in part:
            area, centre, tensor = (
                math.pi * part["circle"] ** 2 / 4,
                part["at"],
                np.eye(2) * math.pi * part["circle"] ** 4 / 64,
            )
        else:  # a right triangle, with the right angle at its lower right
            (left, low), (right, high) = np.min(part["polygon"], axis=0), np.max(part["polygon"], axis=0)
            b, h = right - left, high - low
            area, centre = b * h / 2, [right - b / 3, low + h / 3]
            tensor = np.array([[h * b**3 / 36, (b * h) ** 2 / 72], [(b * h) ** 2 / 72, b * h**3 / 36]])
        sign = -1 if part.get("hole") else 1
        own.append((sign * area, np.array(centre), sign * tensor))
    area = sum(each[0] for each in own)
    centroid = sum(a * centre for a, centre, _ in own) / area
    return area, centroid, sum(t + a * np.outer(c - centroid, c - centroid) for a, c, t in own)


def section_misses(task, **options):
    """The ruler's miss in the centroid, in per cent of the size, and its worst in a principal moment."""
    study, (_, centroid, tensor) = study_of(task, **options), closed_forms(task)
    read, size = study.results(), study.task.profile.size / 1000
    principal = np.array([read["inertia"]["minor"], read["inertia"]["major"]]) / np.linalg.eigvalsh(tensor)
    return (
        100 * math.dist(read["centroid"], centroid) / size,
        100 * abs(principal - 1).max(),
        bool(study.warnings()),
    )


def places_along(task, count=40):
    """Sections all along a beam, close enough together to find a peak to a small part of a per cent."""
    edges = sorted(
        {
            0,
            task["length"],
            *(load[key] for load in task["loads"] for key in ("at", "from", "to") if key in load),
            *(own["at"] for own in task["supports"].values()),
        }
    )
    return [x for left, right in pairwise(edges) for x in np.linspace(left, right, count)]


def reference(name):
    """An independent solver's results for a sample."""
    return json.loads(
        (ROOT / "tests" / "data" / "reference" / "mechanics" / f"{name}.json").read_text("utf-8")
    )


def assert_holds(found, wanted):
    """`found` has every key of `wanted`, with its numbers to 1e-6."""
    if isinstance(wanted, dict):
        for key, value in wanted.items():
            assert_holds(found[key], value)
    elif isinstance(wanted, list):
        for own, value in zip(found, wanted, strict=True):
            assert_holds(own, value)
    else:
        assert found == (pytest.approx(wanted, rel=1e-6, abs=0) if isinstance(wanted, float) else wanted)


def written(task, folder):
    """The path of a task that is given as a dict."""
    (folder / "task.toml").write_text(tomlkit.dumps(task), encoding="utf-8")
    return folder / "task.toml"


def drawn(study):
    """The first page of each drawing, as the text of its SVG."""
    return {drawing.name: to_svg(study.pages(drawing.plate())[0]) for drawing in study.drawings()}
