"""Random linkages with class III groups, made in the same way as those of dyads."""

import copy
import random
import re

from hypothesis import strategies as st

import samples
from tests.kit.linkages import KINDS, _Body, _need, _Picture, _sine, _UnfitError

LEASHES = ("RR", "PR", "RP")  # the outer pair, and the inner one


def _cross(a, b):
    return (a.conjugate() * b).imag


def need_firm(axes):
    """The leashes' axes must be far from meeting in one point. A yoke has None for its own."""
    axes = [axis for axis in axes if axis]
    if len(axes) == 2:
        _need(_sine(axes[0][1], axes[1][1]) > 0.6)
    else:
        firm = sum(_cross(*axes[k]) * _cross(axes[k - 2][1], axes[k - 1][1]) for k in range(3))
        _need(abs(firm) > 0.15)


class TriadPicture(_Picture):
    def name(self):
        used = {name for body in self.bodies for name in body.points}
        return next(
            name for lap in ("", "x") for letter in "BCDEFGHJLMQRTU" if (name := letter + lap) not in used
        )

    def _slide_on_base(self, base, leash):
        carrier, slider = (leash, base) if leash.slides or self.rng.random() < 0.2 else (base, leash)
        self.join(carrier, slider)
        return slider.axis

    def leash(self, kind, base, host, moving):
        """Hang a leash between the host and the base link. Returns a point of its axis, and the direction."""
        joint = base.origin + self.step(0.1, 0.25)
        if kind[0] == "R":
            name, hinge = self.hinge_on(host, moving)
            _need(abs(hinge - joint) > 0.15)
            leash, axis = self.hinged_bar(name, hinge, joint), (joint - hinge) / abs(joint - hinge)
        else:
            leash, track = self.sliding_on(host, joint)
            axis = 1j * track
        if kind[1] == "R":
            name = self.name()
            base.points[name] = leash.points[name] = joint
            return joint, axis
        slot = self._slide_on_base(base, leash)
        if kind == "PP":
            _need(_sine(slot, track) > 0.6)
            return None
        return hinge, 1j * slot

    def _triad(self, kinds):
        solved = list(self.bodies)
        first = self.rng.choice(solved[1:][-3:])
        base = _Body(first.origin + self.step(0.3, 0.5), self.direction())
        self.bodies.append(base)
        hosts = [first, solved[0], self.rng.choice([solved[0], solved[0], *solved])]
        need_firm([self.leash(kind, base, host, host is first) for kind, host in zip(kinds, hosts)])

    def add(self, kind):
        if "-" not in kind:
            return super().add(kind)
        before = self.bodies
        while True:
            self.bodies = copy.deepcopy(before)
            try:
                return self._triad(kind.split("-"))
            except _UnfitError:
                continue


def linkage(kinds, seed):
    """`kinds` are those of dyads, such as "RRP", and of class III groups, such as "RR-PR-RP"."""
    picture = TriadPicture(random.Random(seed))
    for kind in kinds:
        picture.add(kind)
    return picture.written(kinds)


def triad_linkages():
    """A class III group with any leashes, and perhaps a dyad before it and one after it."""
    leash = st.sampled_from(LEASHES)
    triad = st.tuples(leash, leash, st.sampled_from((*LEASHES, "PP"))).map("-".join)
    dyads = st.lists(st.sampled_from(KINDS), max_size=1)
    kinds = st.builds(lambda before, own, after: [*before, own, *after], dyads, triad, dyads)
    return st.builds(linkage, kinds, st.integers(0, 2**32))


# Four links hinged into a ring, of which two opposite ones are held from outside.
FOURTH_CLASS = """
frame.points = { O = [0, 0], F = [0.6, 0] }
links.1.points = { O = 0, A = 0.04 }
links.2.points = { A = 0, B = [0.1, 0.1], C = [0.1, -0.1] }
links.3.points = { B = 0, D = 0.3 }
links.4.points = { C = 0, E = 0.35 }
links.5.points = { F = 0, D = [-0.1, 0.1], E = [-0.1, -0.1] }
drive = { link = 1, rpm = 60, turn = "ccw" }
"""


def piston_press():
    """The sample press with a piston in place of its crank, and a constant load."""
    text = samples.text("third-class-press")
    for old, new in (
        ("guides = { ways", "guides = { bore = { through = [0, 0], angle = 10 }, ways"),
        ('{ O = 0, A = "l_OA" }', '{ A = 0 }\nslides = "bore"'),
        ('rpm = "n1"', "speed = -1.2\nacceleration = 5\ntravel = [0.08, -0.08]"),
        ("at = 0\n", "at = 0.08\n"),
    ):
        assert old in text
        text = text.replace(old, new)
    return re.sub(r"(?s:diagram\.from.*?\n\]\n)|(?m:^(turn|zero) = .*\n)", "", text)
