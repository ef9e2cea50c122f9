"""The items of a linkage's plans at one position: what all share, the position plan, and the diagrams."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from graphic.board.record import Dot
from plans.base.protocol.glossary import Glossary, bare, recorded_items
from plans.base.protocol.items import Item, Stage, WorkOrder
from plans.linkage.check.points import PlanPoints, splits
from plans.linkage.check.replay import LinkageReplay, scale_of
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.span import Position
from scales.wording import refuse


class LinkageGlossary(Glossary):
    """The items of one plan, which is the `number`-th in the work. `run` is by the ideal hand."""

    def __init__(self, run: LinkageReplay, plan: str, number: int) -> None:
        self.run, self.number, self.mechanism = run, number, run.study.mechanism
        super().__init__(plan, list(self._recorded(plan)))

    def _recorded(self, plan: str) -> Iterator[Item]:
        return recorded_items(self.run, plan, self.number, scale_of)

    def _item(self, address: str, name: str, unit: str, step: int, stage: Stage) -> Item:
        order = WorkOrder(self.number, 0, step, stage)
        return Item(self.plan, address, scale_of(address), name, unit, order, None, name)

    def between(self, start: str, end: str) -> Item:
        """The segment between any two points of a plan that has one board."""
        address = self.run.addresses(self.plan)[0]
        board = self.run.board(address)
        known = board.reading(start, end)
        if known and bare(known.name) in self.segments:
            return self.segments[bare(known.name)]
        found = [
            step.number
            for step in board.steps
            if any(isinstance(mark, Dot) and mark.name in (start, end) for mark in step.marks)
        ]
        item = self._item(address, start + end, "mm", max(found, default=0) + 1, Stage.UNRECORDED_SEGMENT)
        return replace(item, ends=(start, end), key="")

    def _named_by(self, text: str, points: Mapping[str, str]) -> Item | None:
        return next((self.between(*ends) for ends in splits(text, points)), None)

    def _value_of(self, segment: Item, name: str) -> Item:
        """The quantity that a segment shows, where the construction does not work it out."""
        order = segment.order._replace(stage=Stage.UNRECORDED_QUANTITY)
        return replace(segment, name=name, unit=self.run.board(segment.board).unit, order=order, twin=segment)

    def relatives(self, item: Item) -> list[Item]:
        """For a point's absolute vector, the relative ones that end at the same point."""
        return []


class PositionGlossary(LinkageGlossary):
    """Any two points and their true distance, and the stroke H."""

    def __init__(self, run: LinkageReplay, plan: str, number: int) -> None:
        super().__init__(run, plan, number)
        board = run.board("length")
        self._points = {name: point.point for name, point in PlanPoints(run.state.velocities).named.items()}
        self._points |= {bare(name): name for name in reversed(board.points)}
        if run.study.has_diagrams and run.study.cycle.covers_span:
            self.segments["h"] = self._item("length", "H", "mm", len(board.steps), Stage.SUMMARY)
        for name, item in self.quantities.items():
            self.quantities[name] = replace(item, twin=self._named_by(name[1:], self._points))
        self.recorded = [
            item if item.is_segment else self.quantities[bare(item.name)] for item in self.recorded
        ]

    def segment(self, typed: str) -> Item | None:
        return super().segment(typed) or self._named_by(bare(typed), self._points)

    def quantity(self, typed: str) -> Item | None:
        text = bare(typed)
        segment = self._named_by(text[1:], self._points) if text.startswith("l") else None
        return super().quantity(typed) or (segment and self._value_of(segment, f"l_{segment.name}"))


def diagram_index(study: LinkageStudy, position: Position) -> int | None:
    """Which of the diagrams' ordinates is a position's; None if it has none."""
    span, stations = study.task.span, study.cycle.stations
    if study.cycle.covers_span or not stations:
        return None if position.number is None else position.number % span.count
    index = stations.nearest(position.phi, span.period)
    return index if abs(stations.phis[index] - position.phi % span.period) < 1e-9 else None


class DiagramGlossary(LinkageGlossary):
    """The ordinates of one numbered position, and their values."""

    def __init__(self, run: LinkageReplay, plan: str, number: int, position: Position) -> None:
        if (index := diagram_index(run.study, position)) is None:
            raise refuse("check.numbered_only")
        self._at = index
        super().__init__(run, plan, number)
        self.segments |= {f"{name}{position.number}": item for name, item in self.segments.items()}

    def _recorded(self, plan: str) -> Iterator[Item]:
        for index, letter in enumerate(self.run.addresses(plan)):
            board, key = self.run.board(letter), f"{letter}{self._at}"
            step = next(s.number for s in board.steps if board.segments[key] in s.marks)
            order = WorkOrder(self.number, index, step, Stage.SEGMENT)
            yield (ordinate := Item(plan, letter, letter, letter, "mm", order, None, key))
            yield replace(
                ordinate,
                name=f"{letter}_{self.mechanism.output}",
                unit=board.unit,
                order=order._replace(stage=Stage.WORKED_OUT_AFTER),
                twin=ordinate,
            )
