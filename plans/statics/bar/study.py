"""The study of a bar: a scale of lengths, and one for each diagram."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from functools import cached_property

from graphic.board.board import Board
from graphic.board.formula import Formula, Term
from plans.base.calculation.study import Calculation, OwnTask
from plans.base.calculation.telling import Summary, signed
from plans.base.case import Case
from plans.base.kit import Kit
from plans.base.note.steps import with_units
from plans.base.protocol.scales import PlanScale
from plans.statics.bar.diagrams import Axis, is_crowded
from plans.statics.study import Enlarged
from scales.notation import symbol
from scales.paper import PAPER_SIZES, Room, Size
from scales.series import rank_from, round_up, round_value
from scales.wording import message, words

_BESIDE = 48.0  # mm of the paper's width for its margins, the diagrams' titles and the loads at the ends
_ABOVE_AND_BELOW = 177.0  # mm of its height for the captions, the scheme, the gaps and the table
_HEIGHT = 0.25  # on a sheet, a diagram grows by this share of what the bar does
_NO_INDEX = symbol("", 1).replace("1", "")  # what is left of an index that was only a number
_MEAN_SPAN = 14.0  # mm, the least
_LOWEST, _TALLEST = 12.0, 100.0  # mm, of a diagram on any paper


class Bar(Calculation[OwnTask]):
    """Its one drawing is the scheme with the diagrams under it."""

    SOURCE, IN_NOTE = "strength", 128.0

    @property
    @abstractmethod
    def axes(self) -> Sequence[Axis]:
        """The diagrams that the task has data for."""

    @cached_property
    def _sizes(self) -> dict[str, Size]:
        """Of the scheme and of each diagram that is not zero throughout, in their own units."""
        sizes = {"length": (sum(span.mm for span in self.exact.boards["length"].segments.values()), 0.0)}
        for axis in self.axes:
            if any(values := axis.values(self.exact)):
                sizes[axis.scale] = 0.0, max(0, *values) - min(0, *values)
        return sizes

    @property
    def scale_keys(self) -> Sequence[str]:
        return list(self._sizes)

    def mu(self, key: str) -> float:
        """A bar of many spans is drawn longer than the paper asks, so that each span can bear its values."""
        if key not in self._sizes:
            return 1.0
        mu = super().mu(key)
        if key == "length" and key not in self.task.scales and key not in self.coefficients:
            roomy = self._sizes[key][0] / (_MEAN_SPAN * len(self.exact.boards[key].segments))
            return min(mu, round_value(rank_from(roomy * (1 + 1e-6)) - 1))
        return mu

    def own_scales(self, key: str) -> Sequence[tuple[Case, float]]:
        return [(Enlarged(), self.mu(key))] if key == "length" else []

    @property
    def lists_data(self) -> bool:
        return is_crowded(self.working)

    def _room(self, paper: str) -> Room:
        width, height = PAPER_SIZES[paper]
        return Room(((width - _BESIDE, min(_TALLEST, (height - _ABOVE_AND_BELOW) / 3)),))

    def plan_scale(self, key: str) -> PlanScale:
        def boards(kit: Kit, mu: float) -> list[Board]:
            return [self.work(kit, lambda scale: mu if scale == key else 1.0, "").boards[key]]

        exact = self.exact.boards[key]
        base = max(exact.segments.values(), key=lambda segment: segment.mm)
        return PlanScale(
            message(f"bar.{key}_diagram"),
            exact.mu.symbol,
            exact.unit,
            Term(base.mm, base.symbol),
            base.name,
            [self._sizes[key]],
            self._room,
            boards,
            self.drawing,
        )

    def at_width(self, mm: float) -> Mapping[str, float]:
        room = Room(((mm, min(_TALLEST, max(_LOWEST, _HEIGHT * (mm - 45)))),))
        return {key: round_up(room.share([size])) for key, size in self._sizes.items()}

    def scale_formulas(self) -> Sequence[Formula]:
        boards = [self.working.boards[key] for key in self.scale_keys]
        return [Formula(board.mu.symbol, Term(board.mu.value), f"{board.unit}_per_mm") for board in boards]

    def mu_rows(self) -> Mapping[str, str]:
        rows = {"mu_l": "length", **{f"mu_{axis.key}": axis.scale for axis in self.axes}}
        return {row: key for row, key in rows.items() if key in self._sizes}

    def span_table(self, stems: Sequence[str]) -> Summary:
        """A row for each span, and a column for each of these quantities that the task has."""
        found, spans = self.working.quantities, self.working.boards["length"].segments
        own = [stem for stem in stems if f"{stem}_1" in found]
        header = [
            with_units(
                found[f"{stem}_1"].symbol.replace("1", "").removesuffix(_NO_INDEX), found[f"{stem}_1"].unit
            )
            for stem in own
        ]
        rows = [
            [f"{k} ({ends})", *(signed(found[f"{stem}_{k}"].term.value) for stem in own)]
            for k, ends in enumerate(spans, 1)
        ]
        return Summary(message("bar.by_spans"), [words("bar.span"), *header], rows, [20, *[21] * len(own)])
