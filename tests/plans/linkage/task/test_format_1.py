"""Files of format 1 open whole in every release. The files in tests/data/format-1 are never edited."""

import math
from pathlib import Path

from pytest import approx

from plans.base.options import Options
from plans.base.task.source import find_source
from plans.kinds import read_task

FOLDER = Path(__file__).parents[3] / "data" / "format-1"


def opened(name, variant=None):
    return read_task(find_source(FOLDER / f"{name}.toml"), Options(variant))


def test_shaper():
    task = opened("shaper")
    assert (task.title, task.gravity, task.output, task.zero) == ("Shaping machine", 10, "D", "left")
    assert [link.points for link in task.links.values()] == [
        {"O": 0, "B": -0.5j},
        {"O": 0, "A": 0.15},
        {"A": 0},
        {"B": 0, "S3": 0.465, "C": 0.93},
        {"C": 0, "S4": 0.16, "D": 0.32},
        {"D": 0, "S5": 0.17, "T": 0.8 - 0.11j},
    ]
    assert [(k.slides, k.centre, k.mass, k.weight, k.inertia) for k in task.moving[1:]] == [
        ("slot", None, 0, 0, 0),
        (None, "S3", 20, 200, 1.5),
        (None, "S4", 5, 50, 0.05),
        ("ways", "S5", 70, 700, 0),
    ]
    assert [(g.link, g.through, g.direction) for g in task.guides.values()] == [(0, 0.41j, 1), (3, 0, 1)]
    assert (task.drive.speed, task.drive.sense, task.drive.balance) == (approx(2.4 * math.pi), -1, "force")
    assert task.assembly.where == (("D", "left of", "C"),)
    assert [position.phi for position in (*task.study, task.forces_at)] == [0, 90, 300, 77.46]
    assert [(p.name, p.link, p.at, p.size, p.direction) for p in task.loads] == [("P", 5, "T", 1800, None)]
    assert task.scales == {
        "length": (0.004, False),
        "velocity": (0.01, False),
        "acceleration": (0.1, False),
        "time": (180, True),
        "displacement": (0.004, False),
    }
    assert task.pole_distances == (30, 15)


def test_tractor():
    task = opened("tractor", 2)
    assert (task.variant, task.variant_count, task.span.turns, len(task.assumed)) == ("2", 10, 2, 3)
    assert task.links[1].points == {"O": 0, "A": 0.08, "C": -0.08}
    assert [link.mass for link in task.moving] == [12, 3.6, 3.2, 3.6, 3.2]
    assert (task.drive.rpm, task.zero, task.forces_at.phi) == (1500, "near", 210)
    for load, first in zip(task.loads, (2, 3), strict=True):
        assert (load.size, load.direction) == (approx(2.5e6 * math.pi * 0.03**2), -90)
        assert (load.diagram.extreme, load.diagram.first, load.diagram.abscissas[1]) == ("far", first, 0.025)
        assert [row[1] for row in load.diagram.rows] == [0, 0.23, 1, 0.01]


def test_file_as_a_student_types_it():
    task = opened("typed", "201")
    assert task.given == approx({"r": 0.06, "l": 0.2, "w": 20})
    assert list(task.signatures.values()) == ["Студент", "Преподаватель", "1-21", "Университет"]
    rod = task.links[2]
    assert rod.points == {"A": 0, "S2": 0.1 + 0.01j, "B": 0.2}
    assert (rod.mass, rod.inertia) == approx((2, 0.02))
    assert (task.guides["x"].through, task.guides["x"].supports) == (0.01j, {"K": 0.1, "L": 0.5})
    assert (task.drive.speed, task.drive.epsilon) == approx((20, -3))
    assert (task.assembly.near, task.zero, task.span.positions) == ({"B": 0.3}, 30, 8)
    assert [(position.phi, position.number) for position in task.study] == [(45, 1), (100, None)]
    (load,) = task.loads
    assert (load.is_moment, load.size) == (True, -1500)
    assert (load.diagram.abscissas, load.diagram.rows) == ((0, 180, 180, 360), ((1, 1, 0, 0),))
    assert task.scales == {"velocity": (0.01, False), "force": (100, True)}
