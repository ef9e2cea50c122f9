"""What constructions by a force polygon and a funicular polygon share, on the board and in ink."""

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count

from graphic.board.board import Board
from graphic.board.formula import Formula, Term
from graphic.board.geometry import Line, Point, Real, sign
from graphic.board.record import Dot, Mark, Polyline, Segment, Step
from graphic.drawing.ink import ink
from graphic.drawing.shapes import Figure, PendingLabel
from plans.base.captions import MeasuredRow, segment_rows, segment_table
from plans.base.note.terms import formulas_of
from scales.notation import symbol

POLE, CLOSING = "p", "s"  # points of a force polygon
MOST_NUMBERED = 12  # rays: more are drawn without their numbers
_RAY_LABELLED = 0.6  # of a ray, from the load line
_RAYS_APART = 5.5  # mm at the load line, that a number needs
_LETTERS = "abcdefghijmnqrtuvwz"
LANE, _LANES = 17.0, 4  # mm between arrows that would lie on one another, and the most lines of them
_ZERO = 1e-9  # mm


def letters(alphabet: str = _LETTERS, taken: Collection[str] = ()) -> Iterator[str]:
    """Names for points: the alphabet, and then the same letters with numbers."""
    names = (f"{letter}{number or ''}" for number in count() for letter in alphabet)
    return (name for name in names if name.lower() not in {other.lower() for other in taken})


class Turns:
    """The boards of one drawing take turns, and their steps are numbered as one series."""

    def __init__(self) -> None:
        self.count = 0

    def tell(self, board: Board, key: str, /, **values: object) -> int:
        """Close a step on a board, and return its number."""
        board.steps_before = self.count - len(board.steps)
        self.count = board.tell(key, **values)
        return self.count


def height_at(line: Line, x: Real) -> Real:
    """Where a side of a funicular polygon crosses the upright line at `x`."""
    return line.through.imag + (x - line.through.real) * line.direction.imag / line.direction.real


def signed(reading: Term, like: Real, name: str = "") -> Term:
    """A reading with the sign of the direction that its segment runs in, under a name of its own."""
    return Term(reading.value * sign(like + _ZERO), name or reading.symbol)


def lowered(name: str) -> str:
    """The symbol of an item such as y_C, whose index follows the underscore."""
    return symbol(*name.split("_", 1))


def rows_of(boards: Iterable[Board]) -> list[MeasuredRow]:
    """The segments that stand for a quantity, as rows of a table. A negative quantity stands between bars."""
    rows = []
    for board in boards:
        negative = {formula.symbol for formula in formulas_of(board) if formula.term.value < 0}
        for row in (row for row in segment_rows(board) if row.symbol):
            rows.append(
                row._replace(
                    shown=lowered(row.name) if "_" in row.name else row.shown,
                    symbol=f"|{row.symbol}|" if row.symbol in negative else row.symbol,
                )
            )
    return rows


def blank_table(rows: Iterable[MeasuredRow], others: Iterable[Formula] = ()) -> list[Figure]:
    """For a worksheet, which must not give the signs away."""
    return segment_table((row._replace(symbol=row.symbol.strip("|")) for row in rows), others, blank=True)


def _moved(mark: Mark, by: Point) -> Mark:
    if isinstance(mark, Dot):
        return replace(mark, at=mark.at + by)
    if isinstance(mark, Segment):
        return replace(mark, start=mark.start + by, end=mark.end + by)
    return replace(mark, points=tuple(p + by for p in mark.points)) if isinstance(mark, Polyline) else mark


def inked(steps: Sequence[Step], by: complex = 0, point_height: float = 3.5) -> Figure:
    """The figure of some steps, moved to its place in a drawing."""
    moved = [replace(step, marks=[_moved(mark, by) for mark in step.marks]) for step in steps]
    figure = ink(moved, point_height=point_height)
    poles = [mark.at for step in moved for mark in step.marks if isinstance(mark, Dot) and mark.name == POLE]
    rays = [label for label in figure.pending_labels if label.to in poles]
    figure.pending_labels = [label for label in figure.pending_labels if label not in rays]
    figure.pending_labels += _ray_numbers(rays)
    return figure


def _ray_numbers(rays: Sequence[PendingLabel]) -> Iterator[PendingLabel]:
    """A number stands on the freer side of its ray. In a close fan it would mislead, and is left out."""
    for ray in rays:
        run = (ray.to or 0) - ray.at
        gaps = [(other.at - ray.at).imag * run.real / abs(run) for other in rays if other is not ray]
        above, below = (min((g * way for g in gaps if g * way >= 0), default=math.inf) for way in (1, -1))
        if max(above, below) >= _RAYS_APART:
            side = 1j if above >= min(below, _RAYS_APART) else -1j
            yield ray._replace(to=ray.at + _RAY_LABELLED * run, towards=side)


def join(figure: Figure, other: Figure) -> None:
    """Take in another figure's shapes and waiting labels, where they are."""
    figure.shapes += other.shapes
    figure.pending_labels += other.pending_labels


def in_lanes(steps: Sequence[Step], aside: complex, apart: float = LANE) -> list[Step]:
    """The steps of a force polygon, with each arrow that would lie on an earlier one set `aside`."""
    lanes: list[list[list[float]]] = [[] for _ in range(_LANES)]

    def spread(mark: Mark) -> list[Mark]:
        if not isinstance(mark, Segment) or not mark.symbol:
            return [mark]
        low, high = ends = sorted((point / aside).imag for point in (mark.start, mark.end))
        shared = [sum(max(0.0, min(high, b) - max(low, a) - 0.3) for a, b in lane) for lane in lanes]
        number = shared.index(min(shared))
        lanes[number].append(ends)
        by = aside * apart * number
        carried = [Polyline((end, end + by + aside), "fine") for end in (mark.start, mark.end) if number]
        return [*carried, _moved(replace(mark, look="vector"), by)]

    return [replace(step, marks=[new for mark in step.marks for new in spread(mark)]) for step in steps]


def with_room(figure: Figure, beside: float = 6.0) -> Figure:
    """The finished figure, with room kept for the labels that stand outside all its lines."""
    box = figure.box().grown(6)
    figure.reserved, figure.step = box._replace(left=box.left + 6 - beside, right=box.right - 6 + beside), 0
    return figure
