"""A mechanism's contours, found from its pairs alone, so that they suit any group and any input link.

Links that slide on one another keep their angle between them, so such a *family* has one variable φ. Between
two hinges a chain stays within one family: it is a constant vector there, and one for each sliding pair.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from graphic.board.formula import Term
from graphic.board.geometry import cross, dot, unit
from plans.linkage.contours.vectors import Variable, Vector
from plans.linkage.kinematics.pairs import Hinge, Pair, Slide, partner
from plans.linkage.kinematics.positions import Layout
from plans.linkage.task.model import FRAME
from scales.notation import indexed, symbol, vector

_NOTHING = 1e-10  # m
_NUMERALS = (("X", 10), ("IX", 9), ("V", 5), ("IV", 4), ("I", 1))


class Contour(NamedTuple):
    """Two chains of vectors that lead from the hinge `start` to one and the same hinge."""

    numeral: str
    start: str
    left: Sequence[Vector]
    right: Sequence[Vector]
    hinges: Sequence[str]  # in the order of going round

    @property
    def closed(self) -> list[Vector]:
        """Its vectors, signed so that they add up to zero."""
        return [*self.left, *(vector.negated() for vector in self.right)]


class Stage(NamedTuple):
    """Contours that are solved together, with two unknowns each: one of a dyad, or two of a triad."""

    contours: Sequence[Contour]
    unknowns: Sequence[Variable]


class Reach(NamedTuple):
    """A point as the end of a chain from an earlier one. `anchor` is "" where that one is at rest."""

    anchor: str
    chain: Sequence[Vector]


class _Ruler(NamedTuple):
    """How a slider's variable is counted: s = sense · (travel + shift)."""

    sense: int = 1
    shift: float = 0.0
    way: int = 1  # its vector points along the slider's axis, or against it


def _roman(number: int) -> str:
    return next((letters + _roman(number - worth) for letters, worth in _NUMERALS if number >= worth), "")


def _path(pairs: Sequence[Pair], start: int, end: int) -> list[Pair] | None:
    """The fewest pairs that lead from one link to another."""
    reached, queue = {start: list[Pair]()}, [start]
    for link in queue:
        for pair in pairs:
            if link in pair.links and (other := partner(pair, link)) not in reached:
                reached[other] = [*reached[link], pair]
                queue.append(other)
    return reached.get(end)


def _alike(pair: Pair, joined: Sequence[Pair]) -> list[Pair]:
    """A link that comes onto a pin is hinged to every link that is on it already."""
    if not isinstance(pair, Hinge):
        return [pair]
    on_pin = {
        k for other in joined if isinstance(other, Hinge) and other.point == pair.point for k in other.links
    }
    new = [link for link in pair.links if link not in on_pin]
    return [Hinge(pair.point, (link, new[0])) for link in sorted(on_pin)] if len(new) == 1 else [pair]


def _travel(layout: Layout, slide: Slide) -> float:
    """Of the slider's origin along its guide, in m."""
    line = layout.guide(slide)
    return float(dot(layout.place(slide.slider, 0j) - line.through, line.direction) * layout.mu)


class Chains:
    """The stages in the order of solving, and the way to each moving point.

    `sample` is any position: it decides which way each slider's distance is counted.
    """

    def __init__(self, sample: Layout) -> None:
        self._sample, self.mechanism = sample, sample.mechanism
        self._slides = [pair for pair in self.mechanism.pairs if isinstance(pair, Slide)]
        self._heads: dict[int, int] = {}  # for each link, the one that its family is named after
        self._axes: dict[int, complex] = {}  # each link's axis, in the axes of that one
        self._zeros = {FRAME: 1 + 0j}  # by a family's head: the direction whose angle is φ
        self._rulers: dict[int, _Ruler] = {}  # by the slider
        self._constants: dict[tuple[str, float], Term] = {}
        self._gather_families()
        self.given = self._input_variable()
        self.stages = list(self._stages())
        self.twins: dict[str, str] = {}  # a point that moves just as an earlier one does, and that one
        self.points = self._reaches()

    def angle_of(self, link: int) -> Variable | None:
        """The variable that a link turns with; None if it does not turn."""
        return Variable("φ", self._heads[link]) if self._heads[link] != FRAME else None

    def leading_to(self, name: str) -> list[str]:
        """A point, and those that its formulas go back to."""
        name = self.twins.get(name, name)
        return [name, *self.leading_to(self.points[name].anchor)] if name in self.points else []

    def read(self, variable: Variable, layout: Layout) -> float:
        """A variable's value on a position plan."""
        if variable.is_angle:
            return math.degrees(cmath.phase(layout.poses[variable.link].axis * self._zeros[variable.link]))
        ruler, slide = self._rulers[variable.link], next(s for s in self._slides if s.slider == variable.link)
        return ruler.sense * (_travel(layout, slide) + ruler.shift)

    def _gather_families(self) -> None:
        mechanism = self.mechanism
        crank = [mechanism.input.link] if isinstance(mechanism.input.pair, Hinge) else []
        guides = [link for link in mechanism.order if not mechanism.links[link].slides]
        for head in (FRAME, *crank, *guides, *mechanism.order):
            family = [] if head in self._heads else [(head, 1 + 0j)]
            for link, axis in family:
                self._heads[link], self._axes[link] = head, axis
                for slide in self._slides:
                    if link in slide.links and (other := partner(slide, link)) not in self._heads:
                        family.append((other, axis * slide.line_in(link)[1] / slide.line_in(other)[1]))

    def _input_variable(self) -> Variable:
        driver = self.mechanism.input
        if isinstance(driver.pair, Slide):
            self._rulers[driver.pair.slider] = _Ruler()
            return Variable("s", driver.pair.slider)
        points = self.mechanism.links[driver.link].points
        self._zeros[driver.link] = unit(points[driver.pin] - points[driver.origin])
        return Variable("φ", driver.link)

    # Vectors

    def _constant(self, letter: str, value: float) -> Term:
        """A number that has no name in the task gets a letter and the next index."""
        index = 1 + sum(own == letter for own, _ in self._constants)
        return self._constants.setdefault((letter, round(value, 9)), Term(value, symbol(letter, index)))

    def _vector(self, length: Variable | Term, link: int, direction: complex, sign: int = 1) -> Vector:
        """`direction` is in the axes of the link's family. The family's first vector is the one at φ."""
        zero = self._zeros.setdefault(self._heads[link], unit(direction))
        degrees = round(math.degrees(cmath.phase(direction / zero)), 10) % 360
        whole = round(degrees) % 360
        offset = Term(whole, f"{whole}°") if abs(degrees - round(degrees)) < 1e-8 else None
        name = vector(length.symbol() if isinstance(length, Variable) else length.symbol)
        return Vector(name, length, self.angle_of(link), offset or self._constant("β", degrees), sign)

    def _count_from(self, slides: Sequence[tuple[Slide, int]], rest: complex) -> None:
        """Count the new sliders' distances from where they leave the least of the constant vector `rest`."""
        ways = [sign * self._axes[slide.slider] for slide, sign in slides]
        shifts = [dot(rest, ways[0]), *[0.0] * (len(ways) - 1)]
        if len(ways) > 1 and abs(sine := cross(ways[0], ways[1])) > 1e-6:
            shifts[:2] = cross(rest, ways[1]) / sine, cross(ways[0], rest) / sine
        for (slide, sign), shift in zip(slides, shifts):
            axis = self._axes[slide.slider]
            on_axis = not self.angle_of(slide.slider) and abs(axis.real * axis.imag) < 1e-12
            ahead = axis.real + axis.imag if on_axis else _travel(self._sample, slide) + shift
            sense = 1 if ahead >= 0 else -1
            self._rulers[slide.slider] = _Ruler(sense, shift, sense if on_axis else sense * sign)

    def _run(self, link: int, start: str, through: Sequence[Pair], end: str) -> list[Vector]:
        """From a point of a link, through sliding pairs, to a point of the link that they lead to."""
        links, slides = self.mechanism.links, list[tuple[Slide, int]]()
        rest = -self._axes[link] * links[link].points.get(start, 0j)
        for slide in (pair for pair in through if isinstance(pair, Slide)):
            link = partner(slide, link)
            slides.append((slide, 1 if link == slide.slider else -1))
            rest += slides[-1][1] * self._axes[slide.guide.link] * slide.guide.through
        rest += self._axes[link] * links[link].points[end]

        def counted(slide: Slide, sign: int) -> complex:
            return sign * self._rulers.get(slide.slider, _Ruler()).shift * self._axes[slide.slider]

        if new := [each for each in slides if each[0].slider not in self._rulers]:
            self._count_from(new, rest - sum(counted(*each) for each in slides))
        rest -= sum(counted(*each) for each in slides)
        chain = []
        for slide, sign in slides:
            sense, _, way = self._rulers[slide.slider]
            direction = way * self._axes[slide.slider]
            chain.append(self._vector(Variable("s", slide.slider), link, direction, sign * sense * way))
        if abs(rest) > _NOTHING and (start or self.angle_of(link)):
            length = self._constant("e", abs(rest)) if slides else Term(abs(rest), symbol("l", start + end))
            # It stands on the guides' own link, so that each slider's vector runs along its guide.
            chain.insert(sum(sign < 0 for _, sign in slides), self._vector(length, link, rest))
            if not slides:
                chain = [chain[0]._replace(name=vector(indexed(start)) + vector(indexed(end)))]
        return chain

    # Contours

    def _chain(self, start: Hinge, pairs: Sequence[Pair]) -> list[Vector]:
        """From a hinge through some pairs, the last of which is a hinge."""
        link = next(link for link in start.links if link in pairs[0].links)
        chain, first, name, through = [], link, start.point, list[Pair]()
        for pair in pairs:
            link = partner(pair, link)
            through.append(pair)
            if isinstance(pair, Hinge):
                chain += self._run(first, name, through, pair.point)
                first, name, through = link, pair.point, []
        return chain

    def _contour(self, number: int, ring: Sequence[Pair]) -> Contour:
        """It starts at the hinge that is solved first, and ends at the one that is solved last."""
        order = self.mechanism.order
        hinges = [pair for pair in ring if isinstance(pair, Hinge)]
        start, *_, end = sorted(hinges * 2, key=lambda hinge: sorted(map(order.index, hinge.links)))
        at = ring.index(start)
        onward = [*ring[at + 1 :], *ring[:at]]
        if min(start.links, key=order.index) in onward[0].links:  # the left side leaves the earlier link
            onward.reverse()
        cut = [*onward, start].index(end)
        left = self._chain(start, [*onward, start][: cut + 1])
        right = self._chain(start, onward[cut:][::-1]) if end != start else []
        names = dict.fromkeys(pair.point for pair in (start, *onward) if isinstance(pair, Hinge))
        return Contour(_roman(number), start.point, left, right, list(names))

    def _stages(self) -> Iterator[Stage]:
        """Each pair that joins two links which are joined already closes a contour."""
        joined, known, waiting, count = list[Pair](), {self.given}, list[Contour](), 0
        for pair in self.mechanism.pairs:
            ways = _alike(pair, joined)
            if rings := [[*path, way] for way in ways if (path := _path(joined, *way.links))]:
                count += 1
                waiting.append(self._contour(count, min(rings, key=len)))
                every = (own for contour in waiting for v in contour.closed for own in v.variables)
                unknowns = [variable for variable in dict.fromkeys(every) if variable not in known]
                if len(unknowns) <= 2 * len(waiting):
                    yield Stage(waiting, unknowns)
                    known, waiting = known | set(unknowns), []
            joined += ways

    def _reaches(self) -> dict[str, Reach]:
        """Each point is reached from the known one of its family that gives the shortest formula."""
        mechanism, found = self.mechanism, dict[str, Reach]()
        links, fixed = mechanism.links, mechanism.links[FRAME].points
        for name in (name for link in mechanism.order for name in links[link].points):
            if name in fixed or name in found:
                continue
            ways = [
                (len(path) + (anchor in found) + bool(self.angle_of(link)), link, anchor, path)
                for own in mechanism.carriers(name)
                for link in mechanism.order
                if self._heads[link] == self._heads[own]
                for path in [_path(self._slides, link, own) or []]
                for anchor in ([""] if link == FRAME else links[link].points)
                if link == FRAME or anchor in fixed or anchor in found
            ]
            _, link, anchor, path = min(ways, key=lambda way: way[0])
            chain = [own for own in self._run(link, anchor, path, name) if own.variables]
            found[name] = Reach(self.twins.get(anchor, anchor) if anchor in found else "", chain)
            if (first := next(other for other in found if found[other] == found[name])) != name:
                self.twins[name] = first
        return {name: reach for name, reach in found.items() if name not in self.twins}
