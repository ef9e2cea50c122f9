"""Tasks from text, and the reference values of the examples."""

import json
from pathlib import Path

import samples
from plans.base.task.source import Source
from plans.kinds import read_task
from plans.linkage.groups.analysis import analyse
from plans.linkage.kinematics.accelerations import AccelerationPlan
from plans.linkage.kinematics.cycle import Cycle
from plans.linkage.kinematics.velocities import VelocityPlan
from plans.linkage.kit import LinkageKit

REFERENCE = Path(__file__).parents[1] / "data" / "reference"
DYAD_EXAMPLES = sorted(path.stem for path in REFERENCE.glob("*.json") if path.stem != "third-class")


def reference_states(name):
    return json.loads((REFERENCE / f"{name}.json").read_text(encoding="utf-8"))["states"]


def task_of(text):
    return read_task(Source(text, "task", "task.toml"))


def cycle_of(text):
    return Cycle(analyse(task_of(text)))


def edited(sample, old, new):
    """A sample's text with one change."""
    text = samples.text(sample)
    assert old in text
    return text.replace(old, new)


def ideal_plans(cycle, phi, length=0.002, velocity=0.05, acceleration=2.5):
    """The layout, the velocity plan and the acceleration plan by the ideal hand."""
    layout = cycle.layout(LinkageKit(), length, phi)
    velocities = VelocityPlan(layout, LinkageKit(), velocity)
    return layout, velocities, AccelerationPlan(velocities, LinkageKit(), acceleration)
