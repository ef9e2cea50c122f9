"""Marking a calculation: it has one plan, and a quantity answers to its key or to its printed symbol."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import TypeAlias

from graphic.board.board import Board
from plans.base.calculation.working import Working
from plans.base.case import Case
from plans.base.kit import Kit, UndrawableError
from plans.base.protocol.board_scheme import BoardScheme
from plans.base.protocol.glossary import Glossary
from plans.base.protocol.items import Item, Replay
from plans.base.protocol.marking import MarkedScale, Plan
from plans.base.protocol.study import Study
from scales.language import LANGUAGES
from scales.notation import plain
from scales.wording import catalogue, message

# From a kit, each scale's coefficient by its key, and the code of a student's slip ("" for none).
Work: TypeAlias = Callable[[Kit, Callable[[str], float], str], Working]
_INDICES = {"σ": "sigma", "s": "sigma", "φ": "phi", "f": "phi"}  # of μ, as a form spells them


class SymbolGlossary(Glossary):
    """Takes `σ1` for `sigma_1`. A symbol is matched in its own letter case, since τ and T both occur."""

    def quantity(self, typed: str) -> Item | None:
        wanted = "".join(typed.split()).replace("_", "")
        printed = (item for item in self.quantities.values() if plain(item.symbol).replace("_", "") == wanted)
        return next(printed, None) or super().quantity(typed)


class CalculationScheme(BoardScheme):
    """`rows` are a form's rows for μ, each with its scale's key. `topic` also holds the plan's names."""

    def __init__(
        self, study: Study, kind: str, topic: str, work: Work, slips: Sequence[str], rows: Mapping[str, str]
    ) -> None:
        def boards(kit: Kit, mu: Callable[[str], float], slip: str) -> Mapping[str, Mapping[str, Board]]:
            try:
                return {kind: work(kit, mu, slip).boards}
            except (ArithmeticError, ValueError) as error:  # a student's own number, such as 0, leads nowhere
                raise UndrawableError from error

        spellings = ", ".join(
            catalogue(code, topic)[key] for code in LANGUAGES for key in ("name", "spellings")
        )
        name = message(f"{topic}.name")
        plan = Plan(kind, name, message(f"{topic}.in_sentence"), name, spellings, rows)
        scales = {key: MarkedScale(study.SCALES[key], kind) for key in rows.values()}
        super().__init__(study, [plan], boards, topic, slips, scales)

    def scale_named(self, plan: Plan, index: str) -> str | None:
        return super().scale_named(plan, _INDICES.get(index, index))

    def glossary(self, case: Case, plan: str, ideal: Replay) -> Glossary:
        """A value is worked out before it is drawn, so it does not get the tolerance of its ordinate."""
        recorded = super().glossary(case, plan, ideal).recorded
        return SymbolGlossary(plan, [replace(item, twin=None) for item in recorded])
