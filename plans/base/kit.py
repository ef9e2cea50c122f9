"""What a construction is made with: a hand, and clean boards."""

from collections.abc import Callable
from dataclasses import dataclass

from graphic.board.board import Board
from graphic.board.formula import Term
from graphic.board.geometry import Real
from graphic.board.hands import IDEAL, Hand
from scales.notation import symbol

MU = {
    "length": symbol("μ", "l"),
    "velocity": symbol("μ", "v"),
    "acceleration": symbol("μ", "a"),
    "force": symbol("μ", "F"),
    "moment": symbol("μ", "M"),
    "pressure": symbol("μ", "p"),
    "time": symbol("μ", "t"),
    "angle": symbol("μ", "φ"),
    "displacement": symbol("μ", "s"),
    "mpa": symbol("μ", "σ"),
    "mm2": symbol("μ", "A"),
    "mm4": symbol("μ", "J"),  # a lettered I would pass for the l of length
}


@dataclass(frozen=True)
class Kit:
    """A hand, and the boards that it draws on. A subject adds its conventions and a student's slips."""

    hand: Hand = IDEAL
    # The checker hands out boards of its own, which follow a student's readings on the plan named.
    own_board: Callable[[str, Hand, Term, str], Board] | None = None

    def board(self, plan: str, scale: str, mu: Real, own_symbol: str = "") -> Board:
        """A clean board for one of the plans, on which a mm stands for `mu`.

        `scale` is a key of `MU`, or else any key of the `unit` catalogue, with μ's own symbol.
        """
        term, quantity = Term(mu, own_symbol or MU[scale]), "length" if scale == "displacement" else scale
        if self.own_board:
            return self.own_board(plan, self.hand, term, quantity)
        return Board(self.hand, term, quantity)


class UndrawableError(ArithmeticError):
    """A construction cannot be carried on: at this size, or with these numbers, its lines do not meet."""
