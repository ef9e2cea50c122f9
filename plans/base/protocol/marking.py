"""The mark scheme: all that the checker needs to know of a subject."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from plans.base.case import ONLY_CASE, Case
from plans.base.kit import Kit
from plans.base.protocol.glossary import Glossary, recorded_items
from plans.base.protocol.items import Item, Replay
from scales.wording import Message, message

Coefficients: TypeAlias = Mapping[str, float]  # those that a student has chosen, by the scale's key


@dataclass(frozen=True)
class Plan:
    """A part of the work that readings are handed in for: what their column `plan` names."""

    key: str
    name: Message  # in tables
    in_sentence: Message
    checked: Message  # the caption of its overlay
    spellings: str  # what people call it, with commas between
    scale_rows: Mapping[str, str] = field(default_factory=dict)  # of a form: its item, and the scale's key
    follows: str = ""  # the plan that it is usually drawn after, for the same case
    free_lengths: Sequence[str] = ()  # that a student chooses, as a pole distance; each is a key of `scales`
    curved: bool = False  # it is read off curves, which a student may even out or draw through every point


class MarkedScale(NamedTuple):
    """How a scale is treated when readings are marked."""

    quantity: str  # what a millimetre stands for
    plan: str
    follows: str = ""  # the scale that it equals, where a student states that one alone
    inferred: bool = True  # it has a base segment, and a student's segments show what it really was
    redrawn: bool = True  # if not, readings are converted by it, and nothing is drawn again at it
    inherited: bool = False  # all later plans take directions from the drawing at this scale


@dataclass(frozen=True)
class BoardScale:
    """A scale that one board may have apart from the rest of its plan, as a force polygon may."""

    key: str  # which is the board's address too; the scale `follows` its plan's
    row: str  # the item that states it
    title: Message = field(compare=False)  # of what is drawn on the board
    own: float | None  # the coefficient, where the program itself draws the board apart


class BaseSegment(NamedTuple):
    """The segment that a scale is chosen by."""

    value: float  # in SI units
    name: str
    sure: bool = True  # no mistake of construction can change it


@dataclass(frozen=True)
class Mistake:
    """A student's mistake, as a change to the construction. A subject adds fields that say what changes."""

    name: str = ""  # its code; "" is the right way
    rarity: float = field(default=4.5, kw_only=True)  # what it costs to propose it, as a log-likelihood

    @property
    def enlarges(self) -> Mapping[str, float]:
        """How many times too large it makes all the values at each scale, if it does."""
        return {}

    def after(self, first: "Mistake") -> "Mistake | None":
        """This mistake on top of another, if one construction can hold both."""
        return None


NO_MISTAKE = Mistake()


class Misreading(NamedTuple):
    """A slip in single readings off a right drawing. For each item: a factor, or another item read for it."""

    name: str
    rarity: float
    factors: Sequence[float] = ()
    instead: Sequence[Item | None] = ()


class MarkScheme(ABC):
    """How a study's readings are marked. The defaults suit a subject with one case."""

    plans: Sequence[Plan]  # in the order of the work
    scales: Mapping[str, MarkedScale] = {}  # one that has any also gives `usual_mu` and `base`
    enlarging: Sequence[Mistake] = ()  # the mistakes that pass for a change of scale
    scale_indices: Collection[str] = ()  # the letters that make a scale's name of K, as in Kv

    @abstractmethod
    def replay(self, case: Case, kit: Kit, mu: Callable[[str], float], mistake: Mistake) -> Replay:
        """The constructions of a case, with this kit and this mistake. `mu` gives each scale by its key."""

    def usual_mu(self, case: Case, scale: str) -> float:
        """The coefficient that the study itself draws at."""
        raise KeyError(scale)

    def other_mus(self, case: Case, scale: str) -> Sequence[float]:
        """Other coefficients that the program draws at, or once did; a student may have copied one."""
        return ()

    def base(self, case: Case, scale: str, ideal: Replay) -> BaseSegment:
        """The base segment of a scale; `ideal` is the right construction by the ideal hand."""
        raise KeyError(scale)

    def mistakes(self, case: Case, plans: Collection[str]) -> Iterable[Mistake]:
        """Every mistake of construction that could show in these plans."""
        return ()

    def rarity(self, mistake: Mistake, items: Sequence[Item]) -> float:
        """What it costs to propose a mistake to a student who has handed in these items."""
        return mistake.rarity

    def misreadings(
        self, items: Sequence[Item], glossary: Callable[[str], Glossary], mu: Callable[[str], float]
    ) -> Iterable[Misreading]:
        """The subject's own slips in reading these items. Decimal slips are known for every subject."""
        return ()

    def mistake_title(self, name: str) -> Message:
        """A mistake's name in words."""
        return message(f"mistake.name_{name.replace('-', '_')}")

    def advice(self, mistake: Mistake) -> Message:
        """What was probably done, and how to mend it."""
        return message(f"mistake.{mistake.name.replace('-', '_')}")

    def form(self) -> list[tuple[str, Case]]:
        """The plans that a blank form asks for, each with its case."""
        return [(plan.key, ONLY_CASE) for plan in self.plans]

    def usual_case(self, plan: str | None) -> Case:
        """For a reading that names none; with no plan, the case that stands for the whole work."""
        return ONLY_CASE

    def scale_of(self, address: str) -> str:
        """The key of the scale that a board is drawn at. One that is not in `scales` is never judged."""
        return address

    def scale_named(self, plan: Plan, index: str) -> str | None:
        """The scale that a row of this plan states, by the index of its μ."""
        return plan.scale_rows.get(f"mu_{index}") or next(iter(plan.scale_rows.values()), None)

    def board_scales(self, case: Case, plan: str) -> Sequence[BoardScale]:
        """Those of a plan's boards that a student may draw at another scale than the plan's."""
        return ()

    def glossary(self, case: Case, plan: str, ideal: Replay) -> Glossary:
        """The items of one plan; `ideal` is the right construction by the ideal hand."""
        return Glossary(plan, list(recorded_items(ideal, plan, self.number(plan), self.scale_of)))

    def overlay_name(self, item: Item) -> str | None:
        """For a file that shows the student's version of the item's board; None if that is not drawn."""
        return item.board if item.ends else None

    def number(self, plan: str) -> int:
        """A plan's place in the order of the work."""
        return [each.key for each in self.plans].index(plan)

    def plan(self, key: str) -> Plan:
        """The plan with this key."""
        return self.plans[self.number(key)]

    def scale(self, key: str) -> MarkedScale:
        """How a scale is treated, one of a board that holds only formulas too."""
        return self.scales.get(key) or MarkedScale("", "", inferred=False)

    def mu(self, case: Case, chosen: Coefficients, scale: str) -> float:
        """The student's own coefficient; else the one that follows from theirs; else the study's."""
        return chosen.get(scale) or chosen.get(self.scale(scale).follows) or self.usual_mu(case, scale)
