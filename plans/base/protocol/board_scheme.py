"""The mark scheme of a subject with one case, all of whose boards are made by one function."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import TypeAlias

from graphic.board.board import Board
from plans.base.case import Case
from plans.base.kit import Kit
from plans.base.protocol.items import Replay
from plans.base.protocol.marking import BaseSegment, MarkedScale, MarkScheme, Mistake, Plan
from plans.base.protocol.study import Study
from scales.wording import Message, message

# From a kit, each scale's coefficient by its key, and a mistake's code ("" for none): boards by plan and
# address. An address is the key of the board's scale, with "-" and any word after it where several share one.
BoardMaker: TypeAlias = Callable[[Kit, Callable[[str], float], str], Mapping[str, Mapping[str, Board]]]


class BoardScheme(MarkScheme):
    """`slips` are the codes of the mistakes that this task leaves room for.

    For the code `hole-added`, the catalogue `topic` holds its title `name_hole_added` and its advice
    `hole_added`.
    """

    def __init__(
        self,
        study: Study,
        plans: Sequence[Plan],
        boards: BoardMaker,
        topic: str = "",
        slips: Sequence[str] = (),
        scales: Mapping[str, MarkedScale] | None = None,
    ) -> None:
        self.study, self.plans, self.scales = study, plans, scales or {}
        self._boards, self._topic, self._slips = boards, topic, slips

    def replay(self, case: Case, kit: Kit, mu: Callable[[str], float], mistake: Mistake) -> Replay:
        return Replay(kit.hand, lambda: self._boards(kit, mu, mistake.name))

    def usual_mu(self, case: Case, scale: str) -> float:
        return self.study.mu(scale)

    def base(self, case: Case, scale: str, ideal: Replay) -> BaseSegment:
        drawn = self.study.plan_scale(scale)
        return BaseSegment(drawn.base.value, drawn.segment)

    def scale_of(self, address: str) -> str:
        return address.partition("-")[0]

    def scale_named(self, plan: Plan, index: str) -> str | None:
        rows = {name.lower(): scale for name, scale in plan.scale_rows.items()}
        return rows.get(f"mu_{index}") or super().scale_named(plan, index)

    def mistakes(self, case: Case, plans: Collection[str]) -> Iterable[Mistake]:
        return [Mistake(name) for name in self._slips]

    def mistake_title(self, name: str) -> Message:
        if name not in self._slips:
            return super().mistake_title(name)
        return message(f"{self._topic}.name_{name.replace('-', '_')}")

    def advice(self, mistake: Mistake) -> Message:
        if mistake.name not in self._slips:
            return super().advice(mistake)
        return message(f"{self._topic}.{mistake.name.replace('-', '_')}")
