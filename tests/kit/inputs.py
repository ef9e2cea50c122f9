"""Random linkages that a piston, a cylinder or a rocker drives."""

import cmath
import math
import random
import re

from hypothesis import strategies as st

from tests.kit.linkages import KINDS, Linkage, _Body, _Picture, _sine

INPUTS = ("piston", "cylinder", "rocker")
MIDDLE = 6  # the number of the position that a linkage is first placed in


def _piston(picture):
    frame, piston = picture.bodies[0], _Body(picture.step(0.1, 0.3), picture.direction())
    piston.points["A"] = piston.origin + picture.perhaps(picture.step(0.02, 0.05))
    picture.join(frame, piston)
    picture.bodies[1] = piston


def _cylinder(picture):
    """Either end may be on the frame, and either hinge off the axis. It moves a rocker or a slider."""
    frame, rng = picture.bodies[0], picture.rng
    pivot, way = frame.points["O"], picture.direction()
    pin = pivot + way * rng.uniform(0.3, 0.5)
    axis = way * cmath.rect(1, picture.perhaps(rng.uniform(-0.15, 0.15))) * rng.choice((1, 1, -1))
    rod, barrel = _Body(pin + picture.perhaps(picture.step(0.01, 0.04)), axis), picture.bar(pivot, pin)
    picture.bodies[1:] = rod, barrel
    picture.join(barrel, rod)
    foot, head = (rod, barrel) if rng.random() < 0.3 else (barrel, rod)
    foot.points["O"], head.points["A"] = pivot, pin
    path = next(path for path in iter(picture.direction, None) if _sine(path, 1j * way) > 0.6)
    if rng.random() < 0.3:
        moved = _Body(pin, path)
        picture.join(frame, moved)
    else:
        frame.points["K"] = pin + 1j * path * rng.uniform(0.2, 0.4)
        moved = picture.bar(frame.points["K"], pin)
        moved.points["K"] = frame.points["K"]
    moved.points["A"] = pin
    picture.bodies.append(moved)


def driven(kind, dyads, seed, reach=1.0):
    """A linkage that is well conditioned at the position `MIDDLE`. `reach` stretches its short travel."""
    picture = _Picture(random.Random(seed))
    {"piston": _piston, "cylinder": _cylinder, "rocker": lambda _: None}[kind](picture)
    for dyad in dyads[1:] if kind == "cylinder" else dyads:
        picture.add(dyad)
    made, rng, driver = picture.written(dyads), picture.rng, picture.bodies[1]
    if kind == "rocker":
        at, half = math.degrees(cmath.phase(driver.axis)), 2.0
        motion = f"omega = {rng.uniform(1, 9):.2f}\nepsilon = {picture.perhaps(rng.randint(-50, 50))}"
    else:
        through, _ = next(
            body.guides[driver.slides] for body in picture.bodies if driver.slides in body.guides
        )
        at, half = ((driver.origin - through) / driver.axis).real, 0.003
        motion = f"speed = {rng.choice((1, -1)) * rng.uniform(0.2, 2):.2f}"
        motion += f"\nacceleration = {picture.perhaps(rng.randint(-9, 9))}"
    half *= reach * rng.choice((1, -1))
    motion += f"\ntravel = [{at - half!r}, {at + half!r}]\n[assembly]\nat = {at!r}"
    text = re.sub(r"turn = .*?\nat = \S+", motion, made.text, count=1, flags=re.DOTALL)
    return Linkage(re.sub(r"zero = .*\n", "", text), abs(half), made.kinds, made.places)


def driven_linkages():
    dyads = st.lists(st.sampled_from(KINDS), min_size=1, max_size=2)
    return st.builds(driven, st.sampled_from(INPUTS), dyads, st.integers(0, 2**32))
