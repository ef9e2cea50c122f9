"""Random linkages that a piston, a cylinder or a rocker drives."""

import cmath
import copy
import math
import random
import re
from contextlib import suppress

from hypothesis import strategies as st

from tests.kit.linkages import KINDS, Linkage, _Body, _sine, _UnfitError
from tests.kit.triads import LEASHES, TriadPicture, need_firm

INPUTS = ("piston", "cylinder", "hoist", "rocker")
MIDDLE = 6  # the number of the position that a linkage is first placed in


def _piston(picture):
    frame, piston = picture.bodies[0], _Body(picture.step(0.1, 0.3), picture.direction())
    piston.points["A"] = piston.origin + picture.perhaps(picture.step(0.02, 0.05))
    picture.join(frame, piston)
    picture.bodies[1] = piston


def _ram(picture):
    """Either end may be on the frame, and either hinge off the axis. Returns its pin and its direction."""
    frame, rng = picture.bodies[0], picture.rng
    pivot, way = frame.points["O"], picture.direction()
    pin = pivot + way * rng.uniform(0.3, 0.5)
    axis = way * cmath.rect(1, picture.perhaps(rng.uniform(-0.15, 0.15))) * rng.choice((1, 1, -1))
    rod, barrel = _Body(pin + picture.perhaps(picture.step(0.01, 0.04)), axis), picture.bar(pivot, pin)
    picture.bodies[1:] = rod, barrel
    picture.join(barrel, rod)
    foot, head = (rod, barrel) if rng.random() < 0.3 else (barrel, rod)
    foot.points["O"], head.points["A"] = pivot, pin
    return pin, way


def _cylinder(picture):
    """It moves a rocker or a slider."""
    frame, rng, (pin, way) = picture.bodies[0], picture.rng, _ram(picture)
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


def _hoist(picture):
    """A cylinder is one leash of a class III group; the other two are of any kinds."""
    pin, way = _ram(picture)
    before = picture.bodies
    while True:
        picture.bodies = copy.deepcopy(before)
        base = _Body(pin + picture.step(0.1, 0.2), picture.direction())
        base.points["A"] = pin
        picture.bodies.append(base)
        with suppress(_UnfitError):
            kinds = picture.rng.choice(LEASHES), picture.rng.choice((*LEASHES, "PP"))
            return need_firm([(pin, way), *(picture.leash(k, base, picture.bodies[0], False) for k in kinds)])


def driven(kind, dyads, seed, reach=1.0):
    """A linkage that is well conditioned at the position `MIDDLE`. `reach` stretches its short travel."""
    picture = TriadPicture(random.Random(seed))
    {"piston": _piston, "cylinder": _cylinder, "hoist": _hoist, "rocker": lambda _: None}[kind](picture)
    for dyad in dyads[1:] if kind in ("cylinder", "hoist") else dyads:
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
    dyads = st.lists(st.sampled_from((*KINDS, "RR-PR-RP")), min_size=1, max_size=2)
    return st.builds(driven, st.sampled_from(INPUTS), dyads, st.integers(0, 2**32))


# No link of it has a length, and its follower moves uniformly.
WEDGE = """
frame.guides = { x = { through = [0, 0], angle = 0 }, y = { through = [0.2, 0], angle = 90 } }
links.1 = { points = { A = 0 }, slides = "x", guides = { face = { through = 0, angle = 25 } } }
links.2 = { points = { B = 0 }, slides = "face" }
links.3 = { points = { B = 0 }, slides = "y", mass = 10, centre = "B" }
drive = { link = 1, speed = -0.2, travel = [0.15, 0] }
"""

# A tipper's body 5, which the cylinder raises through the lever 3 and the link 4.
LEVER_HOIST = """
frame.points = { O = [0, 0], C = [1.0, -0.4], E = [1.3, -0.3] }
links.1 = { points = { C = 0 }, guides = { bore = { through = 0, angle = 0 } } }
links.2 = { points = { A = 0 }, slides = "bore" }
links.3.points = { B = 0, D = 0.6, A = [0.25, 0.25] }
links.4.points = { E = 0, D = 1.2 }
links.5 = { points = { O = 0, B = 1.9, S5 = [1.6, 0.4] }, mass = 4000, centre = "S5" }
drive = { link = 2, speed = 0.05, travel = [1.2, 1.7] }
assembly.where = ["D right of E"]
"""
