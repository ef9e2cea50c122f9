"""How the senses of ω, ε and the Coriolis acceleration are found, shown as a textbook shows it."""

import cmath
import math

from graphic.board.geometry import unit
from graphic.board.record import Segment
from graphic.drawing import symbols
from graphic.drawing.labels import place_labels
from graphic.drawing.shapes import Figure, arc_points
from plans.linkage.kinematics.accelerations import AccelerationPlan
from plans.linkage.kinematics.images import ImagePlan, KnownSide, RelativeRotation

_CARRIED = 8.0  # mm, the arrow of a vector that is carried onto its link
_TURNED, _TURN_RADIUS = 12.0, 7.0  # mm: the arrows of the Coriolis rule, and the arc between them


def _arrow(figure: Figure, start: complex, run: complex, name: str, pen: str) -> None:
    symbols.arrow(figure, start, start + run, pen)
    figure.label(name, start + run, towards=unit(run), clearance=0.5, reach=abs(run) / 2)


def carry_vector(figure: Figure, plan: ImagePlan, side: KnownSide, centre: complex, to: complex) -> None:
    """Draw v_BA or a_BA^τ at B, square to the link: the way that it points about A is that of ω or ε."""
    name = plan.unknown_part(RelativeRotation(side.first, side.link), side.second)[1]
    _arrow(figure, to, 1j * unit(to - centre) * math.copysign(_CARRIED, plan.rates[side.link]), name, "thin")


def _quarter_turn(laid: Segment, velocity: str, omega: str, sense: float) -> Figure:
    """The sliding velocity, and its turn by 90° in the sense of ω into the vector that was laid off."""
    figure, quarter, direction = Figure(), math.copysign(math.pi / 2, sense), unit(laid.end - laid.start)
    sliding = direction * cmath.rect(1, -quarter)
    _arrow(figure, 0j, sliding * _TURNED, velocity, "thin")
    _arrow(figure, 0j, direction * _TURNED, laid.symbol, "medium")
    arc = arc_points(0j, _TURN_RADIUS, cmath.phase(sliding), quarter)
    figure.line(*arc)
    symbols.arrowhead(figure, arc[-1], unit(arc[-1] - arc[-4]))
    between = unit(sliding + direction)
    figure.label(f"{omega}, 90°", between * _TURN_RADIUS, towards=4 * between, clearance=0.4)
    return place_labels(figure)


def show_coriolis(figure: Figure, plan: AccelerationPlan) -> None:
    """Ask for an inset of the 90° turn near each Coriolis vector, in the step that lays it off."""
    for step in plan.board.steps:
        for laid in step.marks if step.why.key == "step.coriolis" else ():
            if isinstance(laid, Segment) and laid.mm:
                velocity, omega = (str(step.why.values[key]) for key in ("velocity", "omega"))
                figure.step = step.number
                figure.inset(
                    _quarter_turn(laid, velocity, omega, plan.velocities.rates[int(laid.tag)]), laid.start
                )
    figure.step = 0
