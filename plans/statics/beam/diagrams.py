"""From the two polygons to the diagrams of N, Q and M, and to the strength check."""

from graphic.board.board import Board
from graphic.board.formula import PI, Term, signed_sum
from graphic.board.geometry import Point
from plans.base.kit import Kit
from plans.base.strength import MPA, StrengthCheck
from plans.statics.agreement import cleaned
from plans.statics.beam.funicular import PLAN, Funicular
from plans.statics.beam.spans import Span, Station
from plans.statics.polygons import Turns, lowered, signed
from plans.statics.profile.formulas import area_of, own_inertia
from plans.statics.profile.shapes import MM, Profile
from scales.notation import indexed, symbol


def _inertia(board: Board, profile: Profile) -> Term:
    """In mm⁴, about the central axis x, by the theorem of parallel axes."""
    parts = list(enumerate(profile.parts, 1))
    terms = {n: [own_inertia(part, n, "x")] for n, part in parts}
    if not profile.is_lined_up(1j):
        areas = [board.compute("", symbol("A", n), area_of(part, n), "mm2") for n, part in parts]
        heights = [Term(round(part.centre.imag, 12), symbol("y", n)) for n, part in parts]
        signs = [part.sign for part in profile.parts]
        static = signed_sum([(sign, area * y) for sign, area, y in zip(signs, areas, heights)])
        centre = cleaned(static / signed_sum(list(zip(signs, areas))), profile.size)
        centre = board.compute("", symbol("y", "c"), centre, "mm1")
        for (n, _), area, y in zip(parts, areas, heights):
            terms[n].append(area * signed_sum([(1, y), (-1, centre)]).squared())
    total = signed_sum([(part.sign, term) for n, part in parts for term in terms[n]])
    return board.compute("I_x", symbol("I", "x"), total, "mm4")


def _modulus(board: Board, profile: Profile, polar: bool) -> Term:
    """In mm³, about the central axis x, or the polar one."""
    part, (upright, _, outermost) = profile.parts[0], profile.farthest
    if len(profile.parts) == 1 and part.kind == "circle":
        return PI * Term(part.size.real, "d").power(3) / Term(16 if polar else 32)
    if len(profile.parts) == 1 and part.kind == "rectangle":
        axial = Term(part.size.real, "b") * Term(part.size.imag, "h").squared() / Term(6)
    else:
        axial = _inertia(board, profile) / Term(abs((upright - profile.centroid).imag), symbol("y", "max"))
    return (
        Term((profile.inertia.x + profile.inertia.y) / abs(outermost - profile.centroid)) if polar else axial
    )


class Diagrams:
    """The ordinates of the diagrams, in mm with their signs, and the values that they stand for."""

    def __init__(self, funicular: Funicular, kit: Kit) -> None:
        self.funicular, self.task, self.turns = funicular, funicular.task, Turns()
        self.forces = kit.board(PLAN, "force", funicular.forces.mu.value)
        self.bending = kit.board(PLAN, "moment", funicular.polygon.mu.value)
        self.axial: dict[Span, tuple[Term, Term]] = {}  # the ordinate and the force
        self.shear: dict[tuple[Station, Span], tuple[Term, Term]] = {}
        self.check: StrengthCheck | None = None
        self.turns.tell(self.forces, "beam.scheme_again")
        self.turns.tell(self.forces, "beam.reactions_shown")
        self.axial_step = self._axial() if self.task.is_pulled else 0
        self.shear_step = self._shear()
        self.peak_at, self.peak = funicular.largest()
        largest = self.bending.compute("M_max", symbol("M", "max"), self.peak.size(), "moment")
        self.moment_step = self.turns.tell(self.bending, "beam.moments", point=indexed(self.peak_at.name))
        self._strength(largest * Term(MM))

    @property
    def boards(self) -> dict[str, Board]:
        """By their addresses, in the order of the work."""
        return {"force-diagrams": self.forces, "moment-diagram": self.bending}

    def _take(self, name: str, key: str, start: Point, end: Point, axis: complex) -> tuple[Term, Term]:
        """A segment of the force polygon, taken as an ordinate."""
        reading = self.forces.gauge(name, start, end, "listed", lowered(key))
        ordinate = signed(reading, ((end - start) / axis).real, lowered(name))
        return ordinate, self.forces.value_of(key, lowered(key), ordinate)

    def _axial(self) -> int:
        """N is minus the sum of the components to the left, the reaction among them."""
        funicular, points = self.funicular, self.funicular.pulls.points
        taken: dict[tuple[str, str], tuple[Term, Term]] = {}  # spans that share a segment share its reading
        for span, name in funicular.pulled.items():
            base = funicular.last_pull if span.left.x >= self.task.holding.at else funicular.first_pull
            if name != base and (name, base) not in taken:
                taken[name, base] = self._take(
                    f"u_{span.name}", f"N_{span.name}", points[name], points[base], 1
                )
            self.axial[span] = taken.get((name, base), (Term(0.0), Term(0.0)))
        return self.turns.tell(self.forces, "beam.axial")

    def _shear(self) -> int:
        """Q is the height of a section's point of the load line above the end of its base's ray."""
        funicular, points = self.funicular, self.funicular.forces.points
        for span, names in funicular.ends.items():
            base = funicular.base(span)[1]
            for station, other, name in zip((span.left, span.right), (span.right, span.left), names):
                index = station.name + other.name
                if name == base:
                    self.shear[station, span] = Term(0.0), Term(0.0)
                elif station == span.right and not span.is_loaded:
                    self.shear[station, span] = self.shear[other, span]
                else:
                    self.shear[station, span] = self._take(
                        f"h_{index}", f"Q_{index}", points[base], points[name], 1j
                    )
        is_fixed = self.funicular.task.holding.kind == "fixed"
        return self.turns.tell(self.forces, "beam.shear_fixed" if is_fixed else "beam.shear")

    def _strength(self, moment: Term) -> None:
        """`moment` is in N·mm. Without a section, the modulus that one must have is found."""
        board, profile = self.bending, self.task.profile
        allowable = Term(self.task.allowable / MPA, "[σ]") if self.task.allowable else None
        if profile:
            polar = self.funicular.slip.name == "polar-modulus"
            modulus = board.compute("W_x", symbol("W", "x"), _modulus(board, profile, polar), "mm3")
            stress = board.compute("sigma_max", symbol("σ", "max"), moment / modulus, "mpa")
            self.check = StrengthCheck(stress, allowable) if allowable else None
            self.turns.tell(board, "beam.stress")
            if self.check:
                self.turns.tell(board, "beam.verdict", verdict=self.check.verdict)
        elif allowable:
            board.compute("W_x", symbol("W", "x"), moment / allowable, "mm3")
            self.turns.tell(board, "beam.needed_modulus", allowable=allowable.value)
