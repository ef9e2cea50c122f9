"""The position of a stage from its projections: by formulas for a dyad, and by iteration for any other."""

from collections.abc import Callable, Sequence
from itertools import product

import numpy as np

from graphic.board.board import Board
from graphic.board.formula import Term, arccosine, arcsine, cosine, signed_sum, sine
from graphic.board.geometry import heading
from plans.linkage.contours.chains import Stage
from plans.linkage.contours.vectors import Addend, Coordinates, Variable, Vector, X, Y, total
from scales.notation import symbol

_HALF_TURN = Term(180, "180°")
_SINGULAR = 1e-7  # the determinant of a system whose columns have unit length
_ITERATIONS = 12


class DeadPositionError(ArithmeticError):
    """A stage's equations do not settle how it moves."""


def linear_system(at: Coordinates, stage: Stage, order: int) -> tuple[list[list[float]], list[float]]:
    """The coefficients of the unknown derivatives in each projection, and the right sides."""
    names, rows, sides = [unknown.symbol(order) for unknown in stage.unknowns], [], []
    for contour, axis in product(stage.contours, (X, Y)):
        groups: dict[str, list[Addend]] = {name: [] for name in (*names, "")}
        for sign, factors in at.projected(contour.closed, axis, order):
            name = next((factor.symbol for factor in factors if factor.symbol in names), "")
            groups[name].append(Addend(sign, [f for f in factors if not name or f.symbol != name]))
        rows.append([total(groups[name]).value for name in names])
        sides.append(0.0 - total(groups[""]).value)
    return rows, sides


def solved(rows: Sequence[Sequence[float]], sides: Sequence[float]) -> list[float]:
    """Raises DeadPositionError where the determinant vanishes."""
    matrix = np.array(rows, float)
    if not abs(np.linalg.det(matrix)) > _SINGULAR * np.linalg.norm(matrix, axis=0).prod():
        raise DeadPositionError
    return [float(value) for value in np.linalg.solve(matrix, sides)]


def _squares(*terms: Term, less: Sequence[Term] = ()) -> Term:
    return signed_sum([*((1, term.squared()) for term in terms), *((-1, term.squared()) for term in less)])


def _direction(x: Term, y: Term, length: Term) -> Term:
    """The angle of a vector, by whichever of its projections gives it more sharply."""
    if abs(x.value) > abs(y.value):
        angle = arcsine(y / length)
        return angle if x.value * length.value > 0 else signed_sum([(1, _HALF_TURN), (-1, angle)])
    angle = arccosine(x / length)
    return angle if y.value * length.value > 0 else signed_sum([(-1, angle)])


class Closing:
    """Finds a stage's unknowns. The plan's values, `drawn`, only say which assembly is meant."""

    def __init__(
        self, board: Board, at: Coordinates, stage: Stage, drawn: Callable[[Variable], float]
    ) -> None:
        self.board, self.at, self.stage, self.drawn = board, at, stage, drawn
        self.numeral, closed = stage.contours[0].numeral, stage.contours[0].closed
        self.open = [vector for vector in closed if set(vector.variables) & set(stage.unknowns)]
        self.open.sort(key=lambda vector: (vector.angle not in stage.unknowns, not self._slides(vector)))
        self.known = [vector for vector in closed if vector not in self.open]

    def solve(self) -> None:
        """Work the unknowns out on the board, in one step or two."""
        if not (way := self._way()):
            self._iterate()
            return
        if self.open[0].sign < 0:
            self.open = [vector.negated() for vector in self.open]
        else:
            self.known = [vector.negated() for vector in self.known]
        self.x, self.y = (
            self._aside(letter, total(self.at.projected(self.known, axis)), "length")
            for axis, letter in enumerate("XY")
        )
        self.board.tell("contours.known", names=[self.x.symbol, self.y.symbol])
        way(*self.open)

    def _slides(self, vector: Vector) -> bool:
        return vector.length in self.stage.unknowns

    def _way(self) -> Callable[..., None] | None:
        """The formulas that suit the vectors with unknowns, if any do."""
        if len(self.stage.contours) > 1 or len(self.open) > 2:
            return None
        first, *others = self.open
        turning = [vector for vector in self.open if vector.angle in self.stage.unknowns]
        if not turning:
            return self._two_sliders
        if first.offset.value:
            return None
        if self._slides(first):
            return self._slot if all(v in turning and v.offset.value % 180 == 90 for v in others) else None
        if len(turning) == 1:
            return self._rod_and_slider
        return None if turning[1].offset.value else self._two_rods

    def _aside(self, letter: str, term: Term, unit: str) -> Term:
        return self.board.compute("", symbol(letter, self.numeral), term, unit)

    def _take(self, variable: object, *roots: Term) -> Term:
        """Of the roots of an equation, the one of the assembly that is drawn."""
        assert isinstance(variable, Variable)
        drawn = self.drawn(variable)
        if variable.is_angle:
            root = min(roots, key=lambda root: abs(heading(root.value) - heading(drawn)))
        else:
            root = min(roots, key=lambda root: abs(root.value - drawn))
        self.at.values[variable, 0] = root.value
        return self.board.compute("", variable.symbol(), root, "angle" if variable.is_angle else "length")

    def _left(self, rod: Vector, axis: int, sign: int) -> Term:
        """What a rod that is found leaves of X or Y."""
        rest = [Addend(1, [(self.x, self.y)[axis]]), *self.at.projected([rod.negated()], axis)]
        return total(addend.times(sign=sign) for addend in rest)

    def _across(self, vector: Vector, sign: int = 1) -> Term:
        """Y·cos θ − X·sin θ: the part of (X, Y) that is square to a vector."""
        return total(
            [
                *(part.times(self.y, sign=sign) for part in self.at.along(vector, X)),
                *(part.times(self.x, sign=-sign) for part in self.at.along(vector, Y)),
            ]
        )

    def _two_rods(self, first: Vector, second: Vector) -> None:
        """A triangle with three known sides."""
        near, far = self.at.length(first), self.at.length(second)
        side = self._aside("d", _squares(self.x, self.y).root(), "length")
        if not side.value > 0:
            raise DeadPositionError
        slope = self._aside("ψ", _direction(self.x, self.y, side), "angle")
        corner = self._aside(
            "γ", arccosine(_squares(near, side, less=[far]) / (Term(2) * near * side)), "angle"
        )
        self._take(first.angle, *(signed_sum([(1, slope), (sign, corner)]) for sign in (1, -1)))
        x, y = (self._left(first, axis, second.sign) for axis in (X, Y))
        self._take(second.angle, _direction(x, y, far))
        self.board.tell("contours.two_rods")

    def _rod_and_slider(self, rod: Vector, slider: Vector) -> None:
        """Across the guide, only the rod has a projection."""
        tilt, guide = arcsine(self._across(slider) / self.at.length(rod)), self.at.direction(slider)
        start = [Addend(1, [guide])] if slider.angle or guide.value else []
        turns = [Addend(1, [tilt])], [Addend(1, [_HALF_TURN]), Addend(-1, [tilt])]
        self._take(rod.angle, *(total([*start, *turn]) for turn in turns))
        way = heading(guide.value)
        axis = X if abs(way.real) >= abs(way.imag) else Y
        ((sign, shares),) = self.at.along(slider, axis)
        left = self._left(rod, axis, sign * slider.sign)
        self._take(slider.length, left / shares[0] if shares else left)
        self.board.tell("contours.rod_and_slider")

    def _slot(self, slot: Vector, offset: Vector | None = None) -> None:
        """The distance along the slot and its offset are the legs of a right triangle."""
        legs = [self.at.length(offset)] if offset else []
        root = _squares(self.x, self.y, less=legs).root()
        run = self._take(slot.length, root, signed_sum([(-1, root)]))
        if not offset:
            self._take(slot.angle, _direction(self.x, self.y, run))
        else:
            side = offset.sign * (1 if offset.offset.value == 90 else -1)
            x = signed_sum([(1, self.x * run), (side, self.y * legs[0])])
            y = signed_sum([(1, self.y * run), (-side, self.x * legs[0])])
            self._take(slot.angle, _direction(x, y, _squares(run, *legs)))
        self.board.tell("contours.slot")

    def _two_sliders(self, first: Vector, second: Vector) -> None:
        """Two linear equations, by Cramer's rule."""
        between = signed_sum([(1, self.at.direction(second)), (-1, self.at.direction(first))])
        determinant = sine(Term(between.value % 360) if first.angle == second.angle else between)
        if abs(determinant.value) < _SINGULAR:
            raise DeadPositionError
        is_square = first.angle == second.angle and not cosine(between).value
        for vector, other, sign in ((first, second, -1), (second, first, second.sign)):
            top = self._across(other, sign * (round(determinant.value) if is_square else 1))
            self._take(vector.length, top if is_square else top / determinant)
        self.board.tell("contours.two_sliders")

    def _iterate(self) -> None:
        """Newton's method from rough values. Its matrix is that of the first derivatives."""
        at, stage = self.at, self.stage
        for unknown in stage.unknowns:
            drawn = self.drawn(unknown)
            at.values[unknown, 0] = round(drawn, 1) if unknown.is_angle else float(f"{drawn:.4g}")
        for _ in range(_ITERATIONS):
            gaps = [sum(map(at.value, contour.closed)) for contour in stage.contours]
            misses = [-part for gap in gaps for part in (gap.real, gap.imag)]
            for unknown, step in zip(stage.unknowns, solved(linear_system(at, stage, 1)[0], misses)):
                at.values[unknown, 0] += float(np.degrees(step)) if unknown.is_angle else step
        if max(map(abs, misses)) > 1e-11:
            raise DeadPositionError
        for unknown in stage.unknowns:
            self._take(unknown, Term(at.values[unknown, 0]))
        self.board.tell("contours.iterated")
