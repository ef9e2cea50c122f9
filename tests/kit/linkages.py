"""Random dyad linkages as task files.

A linkage is first placed in the plane, with wide angles between the loci of every dyad, and its
dimensions are taken from that picture. So one position is known without solving anything.
"""

import cmath
import copy
import math
import random
from dataclasses import dataclass, field

from hypothesis import strategies as st

KINDS = ("RRR", "RRP", "RPR", "PRP", "RPP")
_WIDE = 0.6  # the least sine between two loci


@dataclass(frozen=True)
class Linkage:
    text: str
    phi: float  # a crank travel at which every dyad is well conditioned
    kinds: tuple[str, ...]
    places: dict[str, complex] = field(repr=False)  # of every point at that travel, in metres


@dataclass
class _Body:
    """A link in the picture. All its coordinates are the world's."""

    origin: complex
    axis: complex
    points: dict = field(default_factory=dict)
    guides: dict = field(default_factory=dict)
    slides: str = ""

    def local(self, point):
        return (point - self.origin) / self.axis


class _UnfitError(Exception):
    """This try at a dyad is ill conditioned or cannot be written down."""


def _need(condition):
    if not condition:
        raise _UnfitError


def _sine(a, b):
    return abs(math.sin(cmath.phase(a) - cmath.phase(b)))


def _pair(z):
    return f"[{round(z.real, 13) + 0.0!r}, {round(z.imag, 13) + 0.0!r}]"


class _Picture:
    def __init__(self, rng):
        self.rng = rng
        pivot, arm = self.perhaps(self.step(0.05, 0.2)), self.step(0.04, 0.1)
        self.bodies = [_Body(0j, 1 + 0j, {"O": pivot}), self.bar(pivot, pivot + arm)]
        self.bodies[1].points |= {"O": pivot, "A": pivot + arm}

    def perhaps(self, value):
        """The value or zero: textbook schemes without offsets are cases of their own."""
        return value * self.rng.randrange(2)

    def direction(self):
        if self.rng.random() < 0.2:
            return self.rng.choice((1 + 0j, 1j, -1 + 0j, -1j))
        return cmath.rect(1, self.rng.uniform(0, math.tau))

    def step(self, least, most):
        return self.rng.uniform(least, most) * self.direction()

    def bar(self, start, towards):
        """A link whose own axes run between these points, or lie anyhow."""
        if self.rng.randrange(2):
            return _Body(start, (towards - start) / abs(towards - start))
        return _Body(start + self.step(0.02, 0.1), self.direction())

    def name(self):
        used = {name for body in self.bodies for name in body.points}
        return next(name for name in "BCDEFGHJLMQRTU" if name not in used)

    def hinge_on(self, host, moving):
        """A pin that the host already has, or a new one."""
        pins = [name for name in host.points if not (moving and name in self.bodies[0].points)]
        if pins and self.rng.randrange(2):
            name = self.rng.choice(pins)
        else:
            name = self.name()
            along = host.axis * self.rng.uniform(0.05, 0.12 if host is self.bodies[1] else 0.3)
            host.points[name] = host.origin + along + self.perhaps(self.step(0.02, 0.04))
            host.points[name] += self.step(0.1, 0.4) if host is self.bodies[0] else 0
        return name, host.points[name]

    def join(self, carrier, slider):
        """Give the carrier a guide along the slider's axis."""
        _need(not slider.slides and slider is not self.bodies[0])
        slider.slides = f"g{sum(bool(body.slides) for body in self.bodies) + 1}"
        through = slider.origin + slider.axis * self.rng.uniform(-0.2, 0.2)
        carrier.guides[slider.slides] = through, slider.axis

    def sliding_on(self, host, near):
        """A new link in a sliding pair with the host, either way round, and the pair's direction."""
        body = _Body(near + self.perhaps(self.step(0.01, 0.05)), self.direction())
        self.bodies.append(body)
        carrier, slider = (body, host) if self.rng.random() < 0.25 else (host, body)
        self.join(carrier, slider)
        return body, slider.axis

    def hinged_bar(self, name, start, towards):
        self.bodies.append(self.bar(start, towards))
        self.bodies[-1].points[name] = start
        return self.bodies[-1]

    def _hinged(self, kind, hosts):
        outer = [self.hinge_on(h, h is hosts[0]) if p == "R" else None for p, h in zip(kind[::2], hosts)]
        pin = (outer[0][1] if outer[0] else hosts[0].origin) + self.step(0.25, 0.5)
        loci = []
        for hinge, host in zip(outer, hosts):
            if hinge:
                _need(abs(pin - hinge[1]) > 0.15)
                self.hinged_bar(*hinge, pin)
                loci.append(1j * (pin - hinge[1]))
            else:
                loci.append(self.sliding_on(host, pin)[1])
        _need(_sine(*loci) > _WIDE)
        name = self.name()
        for body in self.bodies[-2:]:
            body.points[name] = pin

    def _slotted(self, hosts):
        (name, pin), (other, pivot) = self.hinge_on(hosts[0], True), self.hinge_on(hosts[1], False)
        _need(abs(pin - pivot) > 0.15)
        bodies = self.hinged_bar(name, pin, 2 * pin - pivot), self.hinged_bar(other, pivot, pin)
        carrier, slider = self.rng.sample(bodies, 2)
        slider.axis *= self.rng.choice((1, 1, -1))
        _need(_sine(slider.axis, 1j * (pin - pivot)) > _WIDE)
        self.join(carrier, slider)

    def _yoke(self, hosts):
        name, pin = self.hinge_on(hosts[0], True)
        block = self.hinged_bar(name, pin, pin + self.direction())
        yoke, track = self.sliding_on(hosts[1], pin + self.step(0.05, 0.2))
        carrier, slider = self.rng.sample((block, yoke), 2)
        _need(_sine(slider.axis, track) > _WIDE)
        self.join(carrier, slider)

    def add(self, kind):
        """Hang a dyad between a moving link and some other link, most often the frame."""
        before = self.bodies
        while True:
            self.bodies = copy.deepcopy(before)
            first = self.rng.choice(self.bodies[1:][-3:])
            others = [body for body in self.bodies if body is not first]
            hosts = first, self.rng.choice([self.bodies[0], self.rng.choice(others)])
            try:
                if kind[1] == "R":
                    self._hinged(kind, hosts)
                else:
                    (self._slotted if kind == "RPR" else self._yoke)(hosts)
            except _UnfitError:
                continue
            return

    def geometry(self, body):
        points = ", ".join(f"{name} = {_pair(body.local(at))}" for name, at in body.points.items())
        yield f"points = {{ {points} }}"
        for name, (through, direction) in body.guides.items():
            angle = round(math.degrees(cmath.phase(direction / body.axis)), 12)
            yield f"guides.{name} = {{ through = {_pair(body.local(through))}, angle = {angle!r} }}"
        if body.slides:
            yield f'slides = "{body.slides}"'

    def loads(self, number, body):
        rng = self.rng
        if rng.random() < 0.4:
            yield f'[[loads]]\nlink = {number}\nat = "{rng.choice(list(body.points))}"'
            yield f"force = {rng.randint(50, 2000)}\ndirection = {rng.randrange(360)}"
        if rng.random() < 0.3:
            yield f"[[loads]]\nlink = {number}\nmoment = {rng.choice((-1, 1)) * rng.randint(5, 200)}"

    def written(self, kinds):
        rng, moving = self.rng, self.bodies[1:]
        numbers = list(range(1, len(moving) + 1))
        if rng.random() < 0.3:
            rng.shuffle(numbers)
        lines = [f"gravity = {rng.choice((0, 9.81, 9.81))}", "[frame]", *self.geometry(self.bodies[0])]
        for number, body in zip(numbers, moving):
            along = body.axis * rng.uniform(0.12, 0.25)
            body.points[f"S{number}"] = body.origin + along + self.perhaps(self.step(0.01, 0.015))
            lines += [f"[links.{number}]", *self.geometry(body), f'centre = "S{number}"']
            lines += [f"mass = {rng.uniform(0.5, 20):.2f}", f"inertia = {rng.uniform(0.005, 0.5):.3f}"]
        places = {name: at for body in self.bodies for name, at in body.points.items()}
        angle, zero = math.degrees(cmath.phase(moving[0].axis)), self.perhaps(rng.randrange(360))
        sense = rng.choice((1, -1))
        lines += ["[drive]", f"link = {numbers[0]}", f'turn = "{"ccw" if sense > 0 else "cw"}"']
        lines += [f"omega = {rng.uniform(5, 30):.2f}", f"epsilon = {self.perhaps(rng.randint(-200, 200))}"]
        lines += ["[assembly]", f"at = {angle!r}"]
        lines += [f"near.{name} = {_pair(at)}" for name, at in places.items()]
        lines += ["[cycle]", f'output = "S{numbers[-1]}"', f"zero = {zero}"]
        for number, body in zip(numbers, moving):
            lines += self.loads(number, body)
        return Linkage("\n".join(lines) + "\n", sense * (angle - zero) % 360, tuple(kinds), places)


def linkage(kinds, seed):
    picture = _Picture(random.Random(seed))
    for kind in kinds:
        picture.add(kind)
    return picture.written(kinds)


def linkages(most=3):
    """Chains of one to `most` dyads, with masses and constant loads. The crank may not turn fully."""
    kinds = st.lists(st.sampled_from(KINDS), min_size=1, max_size=most)
    return st.builds(linkage, kinds, st.integers(0, 2**32))
