"""The items of a linkage's plan at one position, under all the names that students give them."""

import re
from collections.abc import Iterator
from dataclasses import replace

from graphic.board.record import Dot
from plans.base.protocol.glossary import Glossary, bare, recorded_items, spelled
from plans.base.protocol.items import Item, Stage, WorkOrder
from plans.linkage.check.replay import POLYGON, LinkageReplay, scale_of
from plans.linkage.kinematics.images import POLE
from plans.linkage.task.span import Position
from scales.wording import refuse

_POLES = ("pv", "pa", "pw", "pi", "n")  # the last is how a Cyrillic п for π is folded
_SHORT = (
    (r"^w(?=_?\d)", "omega"),
    (r"^(e|eps)(?=_?\d)", "epsilon"),
    (r"^([mf])_?(b|yp|y|зp|bal|ur)$", r"\1"),
)


class LinkageGlossary(Glossary):
    """Knows the segment between any two points, and textbooks' names. `run` is by the ideal hand."""

    def __init__(self, run: LinkageReplay, plan: str, number: int, position: Position) -> None:
        self.run, self._number = run, number
        super().__init__(
            plan, list(self._ordinates(position) if plan == "diagrams" else self._recorded(plan))
        )
        self._points: dict[str, str] = {}  # by their bare names
        self._add_other_names(position)

    def _recorded(self, plan: str) -> Iterator[Item]:
        """A group's own lengths are left out, and a load is not taken for the balancing force."""
        for item in recorded_items(self.run, plan, self._number, scale_of):
            if item.board == "loads" and item.key in ("M", "F", "N"):
                yield replace(item, name=f"load_{item.key}")
            elif (
                plan != "forces"
                or item.ends
                or not item.is_segment
                or self.run.board(item.board).segments[item.name].look != "listed"
            ):
                yield item

    def _item(self, address: str, name: str, unit: str, step: int, stage: Stage) -> Item:
        order = WorkOrder(self._number, 0, step, stage)
        return Item(self.plan, address, scale_of(address), name, unit, order, None, name)

    def segment(self, typed: str) -> Item | None:
        return super().segment(typed) or self._between(bare(typed))

    def looks_like_quantity(self, typed: str) -> bool:
        return super().looks_like_quantity(typed) or (self.plan == "forces" and typed[:1].isupper())

    def _ordinates(self, position: Position) -> Iterator[Item]:
        if position.number is None:
            raise refuse("check.numbered_only")
        number, point = position.number % self.run.study.task.span.positions, self.run.study.mechanism.output
        for index, letter in enumerate(self.run.addresses("diagrams")):
            board, key = self.run.board(letter), f"{letter}{number}"
            step = next(s.number for s in board.steps if board.segments[key] in s.marks)
            for name, unit, stage in (
                (letter, "mm", Stage.SEGMENT),
                (f"{letter}_{point}", board.unit, Stage.WORKED_OUT_AFTER),
            ):
                yield Item(
                    "diagrams",
                    letter,
                    letter,
                    name,
                    unit,
                    WorkOrder(self._number, index, step, stage),
                    None,
                    key,
                )

    def _add_other_names(self, position: Position) -> None:
        run, mechanism = self.run, self.run.study.mechanism
        if self.plan == "diagrams":
            self.segments |= {f"{name}{position.number}": item for name, item in self.segments.items()}
        elif self.plan == "forces":
            for name, item in list(self.quantities.items()):
                if pair := re.fullmatch(r"(r[tn]?|m)(\d)(\d)", name):
                    for digits in (pair[2] + pair[3], pair[3] + pair[2]):
                        self.quantities |= {
                            pair[1] + digits: item,
                            f"r{digits}{pair[1][1:]}" if pair[1] != "m" else name: item,
                        }
            polygons = [item for item in self.recorded if item.ends and item.board.startswith(POLYGON)]
            self.segments = {
                bare("".join(reversed(item.ends or ()))): item for item in polygons
            } | self.segments
        else:
            self._points = {
                bare(name): name for name in reversed(run.board(run.addresses(self.plan)[0]).points)
            }
        if self.plan == "positions" and run.study.has_diagrams:
            self.segments["h"] = self._item(
                "length", "H", "mm", len(run.board("length").steps), Stage.SUMMARY
            )
        if self.plan in ("velocity", "acceleration", "lever"):
            self._points = dict.fromkeys(_POLES, POLE) | self._points
            for name in list(self._points.values()):
                if (
                    under := re.fullmatch(r"(\D+)\d+", name)
                ) and name not in run.state.velocities.images.values():
                    self._points.setdefault(bare(under[1]) + "'", name)
        if self.plan in ("velocity", "acceleration"):
            plan = run.state.plan(self.plan)
            for link in mechanism.order[1:]:
                key, _, unit = plan.rate_symbol(link)
                self.quantities.setdefault(
                    bare(key), self._item(self.plan, key, unit, len(plan.board.steps), Stage.SUMMARY)
                )

    def _between(self, text: str) -> Item | None:
        """The segment between any two points."""
        for cut in range(1, len(text)):
            if (start := self._points.get(text[:cut])) and (end := self._points.get(text[cut:])):
                address = self.run.addresses(self.plan)[0]
                known = self.run.board(address).reading(start, end)
                if known and bare(known.name) in self.segments:
                    return self.segments[bare(known.name)]
                found = [
                    step.number
                    for step in self.run.board(address).steps
                    if any(isinstance(mark, Dot) and mark.name in (start, end) for mark in step.marks)
                ]
                item = self._item(
                    address, start + end, "mm", max(found, default=0) + 1, Stage.UNRECORDED_SEGMENT
                )
                return replace(item, ends=(start, end), key="")
        return None

    def quantity(self, typed: str) -> Item | None:
        text = spelled(typed)
        for pattern, full in _SHORT:
            text = re.sub(pattern, full, text)
        text = re.sub(r"^a_?([^^]+)\^([ntkr])$", r"a\2\1", text).replace("_", "").replace("^", "")
        if text in self.quantities:
            return self.quantities[text]
        letter = {"velocity": "v", "acceleration": "a", "positions": "l"}.get(self.plan)
        if not letter or not text.startswith(letter):
            return None
        if text[1:2] in tuple("ntkr"):  # a component, with its two points named in the other order
            for cut in range(3, len(text)):
                if swapped := self.quantities.get(text[:2] + text[cut:] + text[2:cut]):
                    return swapped
        segment = (
            self._between(POLE + text[1:])
            if text[1:] in self._points and letter != "l"
            else self._between(text[1:])
        )
        unit = self.run.board(segment.board).unit if segment else ""
        return segment and replace(
            segment,
            name=f"{letter}_{text[1:].upper()}",
            unit=unit,
            order=segment.order._replace(stage=Stage.UNRECORDED_QUANTITY),
        )

    def relatives(self, item: Item) -> list[Item]:
        """For a point's absolute vector, the relative ones that end at the same point."""
        if self.plan not in ("velocity", "acceleration") or item.unit not in ("mm", self.plan):
            return []
        board = self.run.board(item.board)
        ends = item.ends or (POLE, self._points.get(bare(item.key)[1:], ""))
        if (
            ends[0] != POLE
            or ends[1] not in board.points
            or (ends[1].startswith(("n", "k")) and ends[1][1:].isdigit())
        ):
            return []
        images = set(self.run.state.plan(self.plan).images.values())
        starts = [
            s for s, e in board.names.values() if e == ends[1] and s in images and board.same.get(s) != POLE
        ]
        return [replace(item, name=start + ends[1], ends=(start, ends[1]), key="") for start in starts]
