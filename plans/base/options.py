"""How a task is to be worked: the choices that are not in its file."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from graphic.board.hands import IDEAL, Hand, RulerHand
from plans.base.graphs.construction import METHODS
from scales.paper import paper_named
from scales.wording import InputError, nearest, quoted, refuse

ABSCISSAS = ("time", "angle", "travel")
DIAGRAM_SOURCES = ("displacement", "velocity")
LEVERS = ("plan", "forces")
WORKS = ("coursework", "project", "rgr")  # the last is a calculation and graphic assignment
HANDS = ("ruler", "ideal")
RULER_STEPS = (0.01, 5.0)  # mm: the finest and the coarsest
# The options that mean something to some subjects only.
SUBJECT_OPTIONS = (
    *("at", "positions", "letters", "common_scale", "lever", "shifted", "flywheel", "contours"),
    *("method", "abscissa", "integrate", "diagrams_from"),
)


def one_of(value: str, known: Iterable[str], option: str) -> str:
    """A choice in any letter case."""
    names = {name.lower(): name for name in known}
    if str(value).strip().lower() not in names:
        raise refuse("option.choice", option, value=quoted(value), hint=nearest("", names.values()))
    return names[str(value).strip().lower()]


def within(value: float, least: float, most: float, option: str) -> float:
    """The value of an option, if it lies in its range."""
    if not (math.isfinite(value) and least <= value <= most):
        raise refuse("option.range", option, value=quoted(f"{value:g}"), least=least, most=most)
    return value


@dataclass
class Options:
    """The options that a study is made with, checked. Each subject reads those that concern it."""

    variant: int | str | None = None
    settings: Mapping[str, float | str] = field(default_factory=dict)
    at: Sequence[int | str] = ()
    positions: int | None = None
    hand: str = "ruler"
    ruler: float = 0.5
    paper: str = "A4"
    method: str | None = None  # of differentiation
    abscissa: str | None = None
    integrate: bool = False
    lever: str = "plan"  # what is turned on it
    shifted: bool = False
    author: str | None = None  # these four replace the task's, in title blocks and on the note
    teacher: str | None = None
    group: str | None = None
    school: str | None = None
    diagrams_from: str | None = None  # what the acceleration diagram is differentiated from
    letters: str | None = None  # the student's own letter for each point: "A=B,B=C"
    own_mu: Mapping[str, float | str] = field(default_factory=dict)  # by the scales' keys
    common_scale: bool = False  # one coefficient for all positions' plans of a kind
    flywheel: float | str | None = None  # the coefficient of speed fluctuation that one is wanted for
    contours: bool = False  # the second method too: closed vector contours
    work: str = WORKS[0]  # what the title blocks and the note's title page call it

    def __post_init__(self) -> None:
        self.at = [self.at] if isinstance(self.at, str | int) else self.at
        self.hand = one_of(self.hand, HANDS, "--hand")
        self.method = self.method and one_of(self.method, METHODS, "--method")
        self.abscissa = self.abscissa and one_of(self.abscissa, ABSCISSAS, "--abscissa")
        self.diagrams_from = self.diagrams_from and one_of(
            self.diagrams_from, DIAGRAM_SOURCES, "--diagrams-from"
        )
        self.lever = one_of(self.lever, LEVERS, "--lever")
        self.work = one_of(self.work, WORKS, "--work")
        within(self.ruler, *RULER_STEPS, "--ruler")
        try:
            self.paper = paper_named(self.paper)
        except InputError as error:
            raise error.within("--paper") from None

    @property
    def asks_diagrams(self) -> bool:
        """Whether any option of the diagrams was given, so that leaving them out would be an error."""
        return bool(self.method or self.abscissa or self.integrate or self.diagrams_from)

    def idle(self, used: Sequence[str]) -> list[str]:
        """The flags of those that were given to a subject that reads only the `used` ones."""
        usual = Options()
        return [
            "--" + name.replace("_", "-")
            for name in SUBJECT_OPTIONS
            if name not in used and getattr(self, name) and getattr(self, name) != getattr(usual, name)
        ]

    def the_hand(self) -> Hand:
        """The hand that draws: the ideal one, or one that rounds to the ruler's step."""
        return RulerHand(self.ruler) if self.hand == "ruler" else IDEAL
