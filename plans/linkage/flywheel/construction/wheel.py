"""The size of a rim or a disc that has the flywheel's moment of inertia."""

import math

from graphic.board.board import Board
from graphic.board.formula import PI, Term, signed_sum
from graphic.board.hands import IDEAL
from plans.base.kit import MU
from plans.linkage.flywheel.task import MATERIALS, Wanted
from scales.notation import FLYWHEEL, symbol
from scales.series import round_up

BORE = 0.8  # a rim's inner diameter, as a share of the outer
WIDTHS = {"rim": 0.15, "disc": 0.1}  # the usual width, as a share of the diameter
_DRAWN = 110.0  # mm that the wheel may take on A4


def _two_digits(value: float) -> float:
    """Rounded down, so that a limit still holds."""
    step = 10.0 ** (math.floor(math.log10(value)) - 1)
    return float(f"{math.floor(value / step + 1e-9) * step:.2g}")


class Wheel:
    """J = π·ρ·b·(D⁴ − D₀⁴) / 32, with D₀ = 0 for a disc. A rim's hub and web are not counted.

    Unless the task gives D, it is that of the usual proportions, or less if the rim would run too fast.
    """

    def __init__(self, inertia: Term, omega: Term, wanted: Wanted, size: float = 1.0) -> None:
        self.wanted, self.material = wanted, MATERIALS[wanted.material]
        bore, density = BORE * (wanted.shape == "rim"), Term(self.material.density, "ρ")
        usual = (32 * inertia.value / (math.pi * density.value * WIDTHS[wanted.shape] * (1 - bore**4))) ** 0.2
        largest = 2 * self.material.fastest / omega.value
        self.slowed = not wanted.diameter and largest < usual
        self.outer = outer = Term(wanted.diameter or _two_digits(min(usual, largest)), "D")
        width = 32 * inertia.value / (math.pi * density.value * outer.value**4 * (1 - bore**4))
        mu = round_up(max(outer.value, 2 * width) / (_DRAWN * size))
        self.board = board = Board(IDEAL, Term(mu, MU["length"]), "length")
        board.compute("D", "D", Term(outer.value), "length")
        self.inner = board.compute("D_0", symbol("D", 0), Term(bore) * outer, "length") if bore else None
        board.tell(f"flywheel.step_{wanted.shape}")

        def ring(degree: int) -> Term:
            whole = outer.power(degree)
            return signed_sum([(1, whole), (-1, self.inner.power(degree))]) if self.inner else whole

        self.width = board.compute("b", "b", Term(32) * inertia / (PI * density * ring(4)), "length")
        self.mass = board.compute(
            "m", symbol("m", FLYWHEEL), PI * density * self.width * ring(2) / Term(4), "mass"
        )
        self.speed = board.compute("v", "v", omega * outer / Term(2), "velocity")
        board.tell("flywheel.step_width", density=float(density.value), fastest=float(self.material.fastest))
