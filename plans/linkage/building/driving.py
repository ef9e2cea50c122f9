"""The input link's motion: its numbers, and a travel that the links can follow."""

import math

import numpy as np

from graphic.board.geometry import many
from plans.linkage.building.draft import Draft
from plans.linkage.building.properties import Properties, numeric, worded
from plans.linkage.building.slots import Slot
from plans.linkage.building.stance import Posture
from plans.linkage.kinematics.assembly import assembled, exact
from plans.linkage.task.span import Span
from scales.wording import message

SPEED = Slot(("drive", "speed"), "velocity", "v1", message("building.speed"))
RPM = Slot(("drive", "rpm"), "rotation", "n1", message("building.rpm"))
OMEGA = Slot(("drive", "omega"), "angular_velocity", "omega1", message("building.omega"))
_ACCELERATION = Slot(("drive", "acceleration"), "acceleration", "a1", message("building.acceleration"))
_EPSILON = Slot(("drive", "epsilon"), "angular_acceleration", "epsilon1", message("building.epsilon"))
_SAMPLES = 360
_CLEAR = 0.15  # a group's margin at the end of a shortened travel


def travel_slots(kind: str) -> tuple[Slot, Slot]:
    """Where a travel of this kind, "angle" or "length", starts and ends."""
    path, stem = ("drive", "travel"), "alpha" if kind == "angle" else "q"
    return (
        Slot(path, kind, f"{stem}_0", message(f"building.start_{kind}"), 0),
        Slot(path, kind, f"{stem}_n", message(f"building.end_{kind}"), 1),
    )


def drive_properties(draft: Draft) -> Properties:
    """The input's speed, sense and acceleration, and its travel if it does not go round."""
    drive, span = draft.task.drive, draft.task.span
    if span.gauge.kind == "length":
        yield from (numeric(draft, slot) for slot in (SPEED, _ACCELERATION))
    else:
        yield numeric(draft, OMEGA if drive.rpm is None else RPM)
        senses = {"ccw": message("building.ccw"), "cw": message("building.cw")}
        yield worded(("drive", "turn"), message("building.turn"), "ccw" if drive.sense > 0 else "cw", senses)
        yield numeric(draft, _EPSILON)
    if not span.periodic:
        yield from (numeric(draft, slot) for slot in travel_slots(span.gauge.kind))


def in_travel(span: Span, coordinate: float) -> float:
    """The nearest coordinate that the input takes. A rocker's angle is counted as its travel counts it."""
    if span.periodic:
        return coordinate
    low, high = sorted((span.start, span.end))
    if span.gauge.kind == "angle":
        coordinate -= 360 * round((coordinate - (low + high) / 2) / 360)
    return min(max(coordinate, low), high)


def shorten_travel(draft: Draft, posture: Posture, branches: tuple[int, ...]) -> bool:
    """Cut the travel down to the part around a posture that keeps clear of dead points, if there is one."""
    mechanism, span = posture.mechanism, posture.task.span
    coordinates = span.start + span.sense * span.divided(_SAMPLES)
    sweep = exact(mechanism, branches, many(coordinates))
    clear = np.broadcast_to(assembled(sweep), len(coordinates))
    for group in mechanism.groups:
        clear = clear & (np.nan_to_num(group.margin(sweep)) > _CLEAR)
    here, gaps = int(np.argmin(abs(coordinates - posture.coordinate))), np.flatnonzero(~clear)
    first, last = max(gaps[gaps <= here], default=-1) + 1, min(gaps[gaps >= here], default=_SAMPLES + 1) - 1
    if last - first < _SAMPLES / 20:
        return False
    step, ends = 10 ** math.floor(math.log10(span.period / 50)), [span.start, span.end]
    for side, (index, inward) in enumerate([(first, span.sense), (last, -span.sense)]):
        if 0 < index < _SAMPLES:
            ends[side] = inward * math.ceil(inward * coordinates[index] / step) * step
            travel_slots(span.gauge.kind)[side].set(draft, ends[side])
    start, end = map(span.gauge.stated, ends)
    draft.notes.append(message("building.shortened", start=start, end=end))
    return True
