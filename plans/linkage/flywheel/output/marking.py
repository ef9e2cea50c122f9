"""A linkage's mark scheme with one more plan: the flywheel's items and its usual slips."""

import re
from collections.abc import Callable, Collection, Hashable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from graphic.board.board import Board
from graphic.board.hands import CarefulHands
from plans.base.case import ONLY_CASE, Case
from plans.base.kit import Kit
from plans.base.protocol.glossary import bare, recorded_items
from plans.base.protocol.items import Item, Replay
from plans.base.protocol.marking import BaseSegment, MarkedScale, Mistake, Plan
from plans.linkage.check.glossary import LinkageGlossary
from plans.linkage.check.mistakes import LinkageMistake
from plans.linkage.check.replay import LinkageReplay
from plans.linkage.check.scheme import LinkageScheme
from plans.linkage.flywheel.construction.graphs import PLAN
from plans.linkage.flywheel.construction.stations import numbered
from plans.linkage.flywheel.construction.whole import Construction
from plans.linkage.flywheel.design import Design
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.span import Position
from scales.wording import Message, message

_OWN = "flywheel "  # starts the address of each of its boards
_ENERGY = _OWN + "diagram"  # the one whose scale a student states
# By the index of μ: a scale's key and its quantity. The others may be stated too, and change nothing.
_SCALES = {
    **dict.fromkeys(("", "t", "e"), (_ENERGY, "energy")),
    **dict.fromkeys("ji", (_OWN + "inertia", "inertia")),
    "m": (_OWN + "moment", "moment"),
    "a": (_OWN + "work", "energy"),
}
_SPELLINGS = (
    "flywheel, Wittenbauer, Wittenbauer's diagram, dynamics, маховик, маховика, расчёт маховика, "
    "диаграмма Виттенбауэра, Виттенбауэр, динамика, розрахунок маховика, діаграма Віттенбауера, динаміка"
)
_FLYWHEEL = Plan(
    PLAN,
    message("flywheel.plan"),
    message("flywheel.plan_in_sentence"),
    message("flywheel.plan_checked"),
    _SPELLINGS,
    {"mu_T": _ENERGY},
)


def _any_of(names: str) -> str:
    return "|".join(re.escape(bare(name)) for name in names.split())


_REDUCED = f"(?:{_any_of('red r пр п зв')})?"
_AT_POSITION = {"M": f"m{_REDUCED}", "J": f"[ji]{_REDUCED}", "dT": _any_of("dT ΔT ΔE dE ΔЕ ΔТ")}
_OTHER_NAMES = {
    "J_f": f"[ji](?:{_any_of('f fw м мах m')})",
    "M_c": f"m(?:{_any_of('c d r д дв с о р руш')})",
    "A": f"a(?:{_any_of('ц cycle')})?",
}


@dataclass(frozen=True)
class FlywheelMistake(LinkageMistake):
    """A slip in the flywheel's construction, which knows it by its name."""

    def advice(self, study: LinkageStudy) -> Message:
        return message(f"flywheel_mistake.{self.name.replace('-', '_')}")


class FlywheelReplay(LinkageReplay):
    """The plans of one position, and the flywheel's boards too."""

    def __init__(self, plans: LinkageReplay, construct: Callable[[], Construction]) -> None:
        super().__init__(plans.study, plans.state)
        self._construct = construct

    @cached_property
    def _own(self) -> dict[str, Board]:
        return {_OWN + name: board for name, board in self._construct().boards.items()}

    def addresses(self, plan: str) -> list[str]:
        return list(self._own) if plan == PLAN else super().addresses(plan)

    def board(self, address: str) -> Board:
        return self._own[address] if address.startswith(_OWN) else super().board(address)

    def value(self, item: Item) -> float:
        return Replay.value(self, item) if item.plan == PLAN else super().value(item)

    def turning(self, item: Item) -> float | None:
        return None if item.plan == PLAN else super().turning(item)


class FlywheelGlossary(LinkageGlossary):
    """The values at the numbered positions, and the results. Ordinates depend on a student's own scales.

    In the row of a position, `M` means that position's.
    """

    def __init__(self, run: LinkageReplay, number: int, case: Case) -> None:
        super().__init__(run, PLAN, number)
        self._at = case.name if isinstance(case, Position) else ""

    def _recorded(self, plan: str) -> Iterator[Item]:
        for item in recorded_items(self.run, plan, self.number, str):
            if item.name == "kl" or not item.is_segment:
                yield replace(item, twin=None, ends=None, key=item.name)

    def quantity(self, typed: str) -> Item | None:
        text = bare(typed)
        names = [name for name, pattern in _OTHER_NAMES.items() if re.fullmatch(pattern, text)]
        for letter, pattern in _AT_POSITION.items():
            if found := re.fullmatch(rf"(?:{pattern})(\d*)", text):
                names.insert(0, f"{letter}_{found[1] or self._at}")
        return next(filter(None, (self.quantities.get(bare(name)) for name in (typed, *names))), None)

    def meaning(self, item: Item) -> Message | str:
        stem, _, index = item.name.partition("_")
        return message(f"flywheel.meaning_{stem if index.isdigit() else item.name}", position=index)


class FlywheelScheme(LinkageScheme):
    """The flywheel is of the whole cycle, so its readings need name no position."""

    def __init__(self, design: Design) -> None:
        super().__init__(design.study)
        self.design, self.plans = design, (*self.plans, _FLYWHEEL)  # type: ignore[assignment]
        own = {key: MarkedScale(quantity, PLAN, inferred=False) for key, quantity in _SCALES.values()}
        self.scales = {**self.scales, **own}
        self._made: dict[Hashable, Construction] = {}

    def _position(self, case: Case) -> Case:
        return self.study.bold if case == ONLY_CASE else case

    def _construction(self, kit: Kit, energy: float, slip: str) -> Construction:
        """Those that follow no student are kept, since no mistake on the plans changes them."""
        design, hand = self.design, kit.hand
        key = hand.step, getattr(hand, "count", 0), energy, slip
        if kit.own_board or key not in self._made:
            stations = numbered(design.survey) if slip == "positions-not-added" else design.stations
            scales = replace(design.construction.scales, energy=energy)
            own = replace(kit, hand=hand.reseeded(1)) if isinstance(hand, CarefulHands) else kit
            made = Construction(self.study.cycle, own, stations, scales, design.wanted.fluctuation, slip)
            if kit.own_board:
                return made
            self._made[key] = made
        return self._made[key]

    def replay(self, case: Case, kit: Kit, mu: Callable[[str], float], mistake: Mistake) -> LinkageReplay:
        slip = mistake.name if isinstance(mistake, FlywheelMistake) else ""
        plans = super().replay(self._position(case), kit, mu, mistake)
        return FlywheelReplay(plans, lambda: self._construction(kit, mu(_ENERGY), slip))

    def usual_mu(self, case: Case, scale: str) -> float:
        if scale.startswith(_OWN):
            return float(self.design.construction.boards[scale.removeprefix(_OWN)].mu.value)
        return super().usual_mu(self._position(case), scale)

    def other_mus(self, case: Case, scale: str) -> list[float]:
        return [] if scale.startswith(_OWN) or case == ONLY_CASE else super().other_mus(case, scale)

    def base(self, case: Case, scale: str, ideal: Replay) -> BaseSegment:
        if scale.startswith(_OWN):
            diagram = self.design.construction.diagram
            return BaseSegment(abs(diagram.segment.value) * diagram.board.mu.value, "kl", sure=False)
        return super().base(self._position(case), scale, ideal)

    @cached_property
    def _slips(self) -> list[str]:
        """Those that this machine leaves room for."""
        task, made = self.study.task, self.design.construction
        possible = {
            "weights-omitted": any(link.weight for link in task.moving),
            "rotation-omitted": any(task.links[link].inertia for link in made.reduction.rates),
            "ratio-not-squared": bool(made.reduction.speeds or made.reduction.rates),
            "positions-not-added": any(station.reason != "numbered" for station in made.stations),
            "cycle-of-one-turn": task.span.turns > 1,
            **dict.fromkeys(("tangents-level", "omega-not-squared", "rpm-for-mean-speed"), True),
        }
        return [name for name, room in possible.items() if room]

    def mistakes(self, case: Case, plans: Collection[str]) -> Iterator[Mistake]:
        if set(plans) - {PLAN}:
            yield from super().mistakes(case, plans)
        if PLAN in plans:
            yield from map(FlywheelMistake, self._slips)

    def mistake_title(self, name: str) -> Message:
        if name in self._slips:
            return message(f"flywheel_mistake.name_{name.replace('-', '_')}")
        return super().mistake_title(name)

    def form(self) -> list[tuple[str, Case]]:
        return [*super().form(), (PLAN, ONLY_CASE)]

    def usual_case(self, plan: str | None) -> Case:  # type: ignore[override]
        return ONLY_CASE if plan == PLAN else super().usual_case(plan)

    def scale_named(self, plan: Plan, index: str) -> str | None:
        if plan.key != PLAN:
            return super().scale_named(plan, index)
        return _SCALES[index][0] if index in _SCALES else None

    def glossary(self, case: Case, plan: str, ideal: Replay) -> LinkageGlossary:
        if plan != PLAN:
            return super().glossary(self._position(case), plan, ideal)
        assert isinstance(ideal, LinkageReplay)
        return FlywheelGlossary(ideal, self.number(plan), case)

    def overlay_name(self, item: Item) -> str | None:
        return None if item.plan == PLAN else super().overlay_name(item)
