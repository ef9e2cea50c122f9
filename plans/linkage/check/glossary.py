"""The items of one plan at one position, and how a typed name finds its item."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from graphic.board.board import Board
from graphic.board.record import Dot, Segment
from plans.base.files.reading import folded
from plans.linkage.check.run import POLYGON, Item, Run
from plans.linkage.kinematics.images import POLE
from plans.linkage.task.span import Position
from plans.uses.check.model import PLANS
from scales.wording import nearest, quoted, refuse

_GREEK = str.maketrans({"π": "p", "ω": "omega", "ε": "epsilon", "μ": "mu", "τ": "t", "п": "n", "м": "m"})
_POLES = ("pv", "pa", "pw", "pi", "n")  # the last is how a Cyrillic п for π is folded
_SHORT = (
    (r"^w(?=_?\d)", "omega"),
    (r"^(e|eps)(?=_?\d)", "epsilon"),
    (r"^([mf])_?(b|yp|y|зp|bal|ur)$", r"\1"),
)
_MU = re.compile(r"(mu|mю|мю|k|scale|macшtaб)_?([a-z]?)")


@lru_cache(maxsize=4096)
def spelled(typed: str) -> str:
    """In one alphabet and one letter case, with an index's underscore kept."""
    text = folded(unicodedata.normalize("NFKC", typed[:80]).replace("′′", "''")).lower()
    return re.sub(r"[\s{}()|$\\*·\-–—]+", lambda gap: "*" * gap[0].count("*"), folded(text).translate(_GREEK))


def scale_kind(plan: str, typed: str) -> str | None:
    """The kind of scale that a `mu` row states, or None for any other row."""
    found = _MU.fullmatch(spelled(typed))
    if not found or (found[1] == "k" and "_" not in typed):
        return None
    if plan == "diagrams":
        return {"": "s", "s": "s", "v": "v", "a": "a", "t": "time"}.get(found[2])
    return "length" if plan == "positions" or found[2] == "l" else "force" if plan == "forces" else plan


def _bare(name: str) -> str:
    return spelled(name).replace("_", "").replace("^", "")


class Glossary:
    """`run` is by the ideal hand."""

    def __init__(self, run: Run, plan: str, position: Position) -> None:
        self.run, self.plan = run, plan
        self.recorded: list[Item] = []  # in the order of the construction
        self._orders: dict[str, tuple[int, int, int]] = {}  # of each point
        if plan == "diagrams":
            self._ordinates(position)
        else:
            for index, address in enumerate(run.addresses(plan)):
                self.recorded += self._record(address, run.board(address), PLANS.index(plan) * 1000 + index)
        self._segments = {_bare(item.name): item for item in self.recorded if item.is_segment}
        self._quantities = {_bare(item.name): item for item in self.recorded if not item.is_segment}
        self._points: dict[str, str] = {}
        self._add_other_names(position)
        self._found: dict[str, Item] = {}

    def _record(self, address: str, board: Board, rank: int) -> Iterator[Item]:
        keys = {id(formula): key for key, formula in board.quantities.items()}
        for step in board.steps:
            segments = [mark for mark in step.marks if isinstance(mark, Segment)]
            self._orders |= {
                mark.name: (rank, step.number, 500) for mark in step.marks if isinstance(mark, Dot)
            }
            for place, segment in enumerate(segments):
                ends = board.names.get(segment.name)
                if ends or self.plan != "forces" or segment.look != "listed":
                    yield Item(
                        self.plan,
                        address,
                        segment.name,
                        "mm",
                        (rank, step.number, 100 + place),
                        ends,
                        "" if ends else segment.name,
                    )
            for place, formula in enumerate(step.formulas):
                if key := keys.get(id(formula)):
                    # A quantity comes before a segment that is laid off, and after a measured one.
                    early = any(later.unit == "mm" for later in step.formulas[place:])
                    name = f"load_{key}" if address == "loads" and key in ("M", "F", "N") else key
                    yield Item(
                        self.plan,
                        address,
                        name,
                        formula.unit,
                        (rank, step.number, place + 200 * (not early)),
                        None,
                        key,
                    )

    def _ordinates(self, position: Position) -> None:
        if position.number is None:
            raise refuse("check.numbered_only")
        number, point = position.number % self.run.study.task.span.positions, self.run.study.mechanism.output
        for index, letter in enumerate(self.run.addresses("diagrams")):
            board, key = self.run.board(letter), f"{letter}{number}"
            step = next(s.number for s in board.steps if board.segments[key] in s.marks)
            order = PLANS.index("diagrams") * 1000 + index, step
            self.recorded.append(Item("diagrams", letter, letter, "mm", (*order, 0), None, key))
            self.recorded.append(
                Item("diagrams", letter, f"{letter}_{point}", board.unit, (*order, 1), None, key)
            )

    def _add_other_names(self, position: Position) -> None:
        run, mechanism = self.run, self.run.study.mechanism
        if self.plan == "diagrams":
            self._segments |= {f"{name}{position.number}": item for name, item in self._segments.items()}
        elif self.plan == "forces":
            for name, item in list(self._quantities.items()):
                if pair := re.fullmatch(r"(r[tn]?|m)(\d)(\d)", name):
                    for digits in (pair[2] + pair[3], pair[3] + pair[2]):
                        self._quantities |= {
                            pair[1] + digits: item,
                            f"r{digits}{pair[1][1:]}" if pair[1] != "m" else name: item,
                        }
            polygons = [item for item in self.recorded if item.ends and item.board.startswith(POLYGON)]
            self._segments = {
                _bare("".join(reversed(item.ends or ()))): item for item in polygons
            } | self._segments
        else:
            self._points = {
                _bare(name): name for name in reversed(run.board(run.addresses(self.plan)[0]).points)
            }
        if self.plan == "positions" and run.study.has_diagrams:
            self._segments["h"] = Item(
                "positions", "length", "H", "mm", (0, len(run.board("length").steps), 900), None, "H"
            )
        if self.plan in ("velocity", "acceleration", "lever"):
            self._points = dict.fromkeys(_POLES, POLE) | self._points
            for name in list(self._points.values()):
                if (
                    under := re.fullmatch(r"(\D+)\d+", name)
                ) and name not in run.state.velocities.images.values():
                    self._points.setdefault(_bare(under[1]) + "'", name)
        if self.plan in ("velocity", "acceleration"):
            plan = run.state.plan(self.plan)
            for link in mechanism.order[1:]:
                key, _, unit = plan.rate_symbol(link)
                order = PLANS.index(self.plan) * 1000, len(plan.board.steps), 900
                self._quantities.setdefault(
                    _bare(key), Item(self.plan, self.plan, key, unit, order, None, key)
                )

    def _between(self, text: str) -> Item | None:
        """The segment between any two points."""
        for cut in range(1, len(text)):
            if (start := self._points.get(text[:cut])) and (end := self._points.get(text[cut:])):
                address = self.run.addresses(self.plan)[0]
                known = self.run.board(address).reading(start, end)
                if known and _bare(known.name) in self._segments:
                    return self._segments[_bare(known.name)]
                order = max(self._orders.get(name, (0, 0, 0)) for name in (start, end))
                return Item(
                    self.plan, address, start + end, "mm", (order[0], order[1] + 1, 500), (start, end)
                )
        return None

    def _quantity(self, text: str) -> Item | None:
        for pattern, full in _SHORT:
            text = re.sub(pattern, full, text)
        text = re.sub(r"^a_?([^^]+)\^([ntkr])$", r"a\2\1", text).replace("_", "").replace("^", "")
        if text in self._quantities:
            return self._quantities[text]
        letter = {"velocity": "v", "acceleration": "a", "positions": "l"}.get(self.plan)
        if not letter or not text.startswith(letter):
            return None
        if text[1:2] in tuple("ntkr"):  # a component, with its two points named in the other order
            for cut in range(3, len(text)):
                if swapped := self._quantities.get(text[:2] + text[cut:] + text[2:cut]):
                    return swapped
        segment = (
            self._between(POLE + text[1:])
            if text[1:] in self._points and letter != "l"
            else self._between(text[1:])
        )
        unit = self.run.board(segment.board).unit if segment else ""
        return segment and replace(
            segment, name=f"{letter}_{text[1:].upper()}", unit=unit, order=(*segment.order[:2], 800)
        )

    def find(self, typed: str, unit: str = "") -> Item:
        """A name with an underscore, or a value with a unit that is no length, is a quantity first."""
        if (key := f"{unit} {typed}") not in self._found:
            text = spelled(typed)
            segment, quantity = (
                self._segments.get(_bare(typed)) or self._between(_bare(typed)),
                self._quantity(text),
            )
            capital = self.plan == "forces" and typed[:1].isupper()
            item = (
                quantity or segment
                if "_" in text or capital or unit not in ("", "length")
                else segment or quantity
            )
            if not item:
                names = ["mu", *(item.name for item in self.recorded)]
                raise refuse(
                    "check.unknown_item", name=quoted(typed), plan=self.plan, hint=nearest(text, names)
                )
            self._found[key] = item
        return self._found[key]

    def relatives(self, item: Item) -> list[Item]:
        """For a point's absolute vector, the relative ones that end at the same point."""
        if self.plan not in ("velocity", "acceleration") or item.unit not in ("mm", self.plan):
            return []
        board = self.run.board(item.board)
        ends = item.ends or (POLE, self._points.get(_bare(item.key)[1:], ""))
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
        return [
            Item(self.plan, item.board, start + ends[1], item.unit, item.order, (start, ends[1]))
            for start in starts
        ]
