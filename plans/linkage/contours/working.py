"""One position worked out by contours, step by step as a student writes it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import product

from graphic.board.formula import Formula, Term, signed_sum
from graphic.board.record import Step
from plans.base.captions import worked
from plans.base.kit import Kit
from plans.linkage.contours.chains import Chains, Contour, Stage
from plans.linkage.contours.closing import Closing, linear_system, solved
from plans.linkage.contours.vectors import PRIMES, Addend, Coordinates, Variable, Vector, X, Y, total
from plans.linkage.kinematics.positions import Layout
from plans.linkage.task.model import FRAME
from scales.notation import indexed, symbol
from scales.wording import Message, message

_NOISE = 1e-9  # of a derivative's usual size: less is zero
_AT_REST = 1e-6  # of the same


@dataclass(frozen=True)
class Equations:
    """Equations with unknowns, as a value of a step's message. Each is its left side and its right."""

    sides: Sequence[tuple[Term, Term]]

    @property
    def lines(self) -> list[str]:
        """In the language in force."""
        return [" = ".join(side.text().removeprefix("+") for side in both) for both in self.sides]

    def __str__(self) -> str:
        return "; ".join(self.lines)


def parts_of(step: Step) -> tuple[Message, Equations]:
    """A step's words, and the equations that follow them."""
    lead, equations = (step.why.values.get(name) for name in ("lead", "equations"))
    if isinstance(lead, Message) and isinstance(equations, Equations):
        return lead, equations
    return step.why, Equations([])


def lines_of(step: Step) -> list[str]:
    """A step's equations and formulas, one to a line."""
    return [*parts_of(step)[1].lines, *map(worked, step.formulas)]


def _number(value: float) -> Term:
    return signed_sum([(-1, Term(-value))]) if value < 0 else Term(value)


def _barred(chain: Sequence[Vector]) -> Term:
    return total(Addend(own.sign, [Term(0.0, own.name)]) for own in chain)


class ContourWorking:
    """The contours of one position. `layout` only gives the input's coordinate, and tells the assembly."""

    def __init__(self, chains: Chains, layout: Layout) -> None:
        self.chains, self.mechanism, given = chains, chains.mechanism, chains.given
        self.board = Kit().board("contours", "length", 1.0)
        value = chains.read(given, layout)
        self.at = Coordinates(given, round(value, 10) % 360 if given.is_angle else value)
        self.drawn_at: dict[str, int] = {}  # for each contour's numeral, the step that draws it
        self.points = {name: [0j, 0j] for name in self.mechanism.links[FRAME].points}  # two derivatives each
        self.dead: list[Variable] = []  # of the links on the frame that are at the end of their stroke
        self.point_of: dict[str, str] = {}  # by the symbols of the points' formulas
        self._state_data()
        for stage in chains.stages:
            for contour in stage.contours:
                self._write(contour)
            Closing(self.board, self.at, stage, partial(chains.read, layout=layout)).solve()
            for order in (1, 2):
                self._differentiate(stage, order)
            self._tell_dead(stage)
        for order in (1, 2):
            self._find_points(order)
        self.points |= {name: self.points[first] for name, first in chains.twins.items()}
        self._find_motion()

    @property
    def contours(self) -> list[Contour]:
        """In the order of solving."""
        return [contour for stage in self.chains.stages for contour in stage.contours]

    @property
    def unknowns(self) -> list[Variable]:
        """In the order of solving."""
        return [unknown for stage in self.chains.stages for unknown in stage.unknowns]

    def unit(self, is_angle: bool, order: int) -> str:
        """Of an angle or a length, or of its derivative by the input's coordinate."""
        if self.chains.given.is_angle:
            return (("length", "length_per_rad", "length_per_rad2"), ("angle", "", ""))[is_angle][order]
        return (("length", "", "per_length"), ("angle", "rad_per_length", "rad_per_length2"))[is_angle][order]

    def _usual(self, is_angle: bool, order: int) -> float:
        """The size that a derivative is small or large against."""
        length = self.mechanism.input.length
        return (1 if is_angle else length) / (1 if self.chains.given.is_angle else length) ** order

    def _tell(self, lead: Message, sides: Iterable[tuple[Term, Term]]) -> int:
        return self.board.tell("contours.equations", lead=lead, equations=Equations(list(sides)))

    def _state_data(self) -> None:
        chains, given = self.chains, self.chains.given
        vectors = [own for contour in self.contours for own in contour.closed]
        vectors += (own for reach in chains.points.values() for own in reach.chain)
        self.board.compute("", given.symbol(), Term(self.at.term(given).value), self.unit(given.is_angle, 0))
        for term, unit in dict.fromkeys(constant for own in vectors for constant in own.constants):
            self.board.compute("", term.symbol, Term(term.value), unit)
        self.board.tell("contours.data", given=given.symbol())

    def _projections(self, contours: Sequence[Contour], order: int) -> Iterator[tuple[Term, Term]]:
        for contour, axis in product(contours, (X, Y)):
            left, right = (self.at.projected(side, axis, order) for side in (contour.left, contour.right))
            yield total(left), total(right)

    def _write(self, contour: Contour) -> None:
        """The vector equation and its two projections."""
        hinges = "".join(map(indexed, contour.hinges))
        lead = message("contours.contour", numeral=contour.numeral, hinges=hinges)
        self.drawn_at[contour.numeral] = self._tell(lead, [(_barred(contour.left), _barred(contour.right))])
        self._tell(message("contours.projections"), self._projections([contour], 0))

    def _differentiate(self, stage: Stage, order: int) -> None:
        """The projections' derivatives in symbols, then with the numbers put in, and their solution."""
        lead = message(f"contours.derivative_{order}", given=self.chains.given.symbol())
        self._tell(lead, self._projections(stage.contours, order))
        rows, sides = linear_system(self.at, stage, order)
        names = [self.at.term(unknown, order) for unknown in stage.unknowns]

        def left(row: Sequence[float]) -> Term:
            return total(
                Addend(1 if times > 0 else -1, [name] if abs(times) == 1 else [Term(abs(times)), name])
                for times, name in zip(row, names)
                if abs(times) > _NOISE * self.mechanism.input.length
            )

        least = _NOISE * self._usual(False, order)
        self._tell(
            message("contours.numbers"), zip(map(left, rows), (_number(s * (abs(s) > least)) for s in sides))
        )
        for unknown, value in zip(stage.unknowns, solved(rows, sides)):
            value = value if abs(value) > _NOISE * self._usual(unknown.is_angle, order) else 0.0
            self.at.values[unknown, order] = value
            self.board.compute("", unknown.symbol(order), Term(value), self.unit(unknown.is_angle, order))
        self.board.tell("contours.whence")

    def _tell_dead(self, stage: Stage) -> None:
        """A rocker or a slider of the frame whose first derivative is zero, and whose second is not."""
        on_frame = {link for pair in self.mechanism.pairs if FRAME in pair.links for link in pair.links}
        for unknown in stage.unknowns:
            first, second = (
                abs(self.at.values[unknown, order]) > _AT_REST * self._usual(unknown.is_angle, order)
                for order in (1, 2)
            )
            is_held = (
                unknown.link in on_frame if unknown.is_angle else self.mechanism.fixed_guide(unknown.link)
            )
            if is_held and second and not first:
                self.dead.append(unknown)
                self.board.tell("contours.dead", link=unknown.link, name=unknown.symbol(1))

    def _point_term(self, name: str, axis: int, order: int) -> Term:
        value = self.points[name][order - 1]
        return Term((value.real, value.imag)[axis], symbol("xy"[axis] + PRIMES[order], name))

    def _find_points(self, order: int) -> None:
        for name, (anchor, chain) in self.chains.points.items():
            rates = self.points.setdefault(name, [0j, 0j])
            for axis in (X, Y):
                start = [Addend(1, [self._point_term(anchor, axis, order)])] if anchor else []
                term = total([*start, *self.at.projected(chain, axis, order)])
                self.board.compute(
                    "", self._point_term(name, axis, order).symbol, term, self.unit(False, order)
                )
                self.point_of[self._point_term(name, axis, order).symbol] = name
                rates[order - 1] += term.value * (1, 1j)[axis]
        self.board.tell(f"contours.points_{order}")

    def _find_motion(self) -> None:
        """v = s′·ω₁ and a = s″·ω₁² + s′·ε₁, for each link that turns and each point."""
        drive, given, compute = self.mechanism.task.drive, self.chains.given, self.board.compute
        letters, units = ("ωε", "angular_") if given.is_angle else ("va", "")
        speed, gain = (
            compute("", symbol(letter, given.link), Term(drive.sense * value + 0.0), units + kind)
            for letter, value, kind in zip(
                letters, (drive.speed, drive.epsilon), ("velocity", "acceleration")
            )
        )
        self.board.tell("contours.input")

        def accelerated(first: Term, second: Term) -> Term:
            return total(
                [Addend(1, [second, speed.squared()]), *[Addend(1, [first, gain])] * bool(gain.value)]
            )

        def size(parts: Iterable[Term]) -> Term:
            return signed_sum([(1, part.squared()) for part in parts]).root()

        angles = [unknown for unknown in self.unknowns if unknown.is_angle]
        for angle in angles:
            first, second, link = self.at.term(angle, 1), self.at.term(angle, 2), angle.link
            compute(f"omega_{link}", symbol("ω", link), first * speed, "angular_velocity")
            compute(f"epsilon_{link}", symbol("ε", link), accelerated(first, second), "angular_acceleration")
        if angles:
            self.board.tell("contours.turning")
        for name in self.chains.points:
            firsts, seconds = ([self._point_term(name, axis, order) for axis in (X, Y)] for order in (1, 2))
            compute(f"v_{name}", symbol("v", name), speed.size() * size(firsts), "velocity")
            whole = size(map(accelerated, firsts, seconds)) if gain.value else speed.squared() * size(seconds)
            compute(f"a_{name}", symbol("a", name), whole, "acceleration")
            self.point_of |= {symbol(letter, name): name for letter in "va"}
        self.board.tell("contours.motion")

    @property
    def motion(self) -> dict[str, Formula]:
        """Each ω, ε, velocity and acceleration, under the name that readings give it."""
        return self.board.quantities
