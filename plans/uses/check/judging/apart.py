"""Boards that a student has drawn at scales of their own, apart from the rest of their plan.

Force polygons are such boards. They are marked together at the plan's one scale unless there is proof of
another, because a mistake may well stretch all of a small polygon's sides alike.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from plans.base.protocol.items import Item
from plans.base.protocol.marking import BoardScale
from plans.uses.check.judging.drawn_scales import Length, agreeing, snapped
from plans.uses.check.judging.entries import Entry, StatedScales
from plans.uses.check.judging.expectation import Expectation

_TELLING = 10.0  # mm: a shorter segment fits too many scales
_ANOTHER = 1.2  # times: coefficients that differ less are one, roughly drawn

Lengths = Mapping[BoardScale, Sequence[Length]]


def _copied(lengths: Lengths, shared: Sequence[float], carried: Mapping[str, float]) -> dict[str, float]:
    """Boards that fit the program's scale for them, or one stated elsewhere, and no `shared` one."""

    def fits_better(own: Sequence[Length], mu: float) -> bool:
        return len(agreeing(own, mu)) > max(len(agreeing(own, other)) for other in shared)

    found = {}
    for board, own in lengths.items():
        rest = [length for other in lengths if other != board and not other.own for length in lengths[other]]
        for mu in filter(None, (board.own, carried.get(board.key))):
            if fits_better(own, mu) and not fits_better(rest, mu):
                found[board.key] = mu
    return found


def _by_shape(lengths: Lengths) -> dict[str, float]:
    """If every board is right in shape, those that are plainly not at the scale of the largest forces."""
    implied = {}
    for board, own in lengths.items():
        if len(own) > 1:
            implied[board] = snapped(sum(x.value for x in own) / sum(x.mm for x in own), 0.01)
            if not implied[board] or len(agreeing(own, implied[board])) < len(own):
                return {}
    if len(implied) < 2:
        return {}
    common = implied[max(implied, key=lambda board: max(length.value for length in lengths[board]))]
    return {board.key: mu for board, mu in implied.items() if abs(math.log(mu / common)) > math.log(_ANOTHER)}


def _unstated(
    expectation: Expectation, boards: Sequence[BoardScale], entries: Sequence[Entry], stated: StatedScales
) -> dict[str, float]:
    """The coefficients that the segments show, for boards of one plan whose scales no row states."""
    shared = expectation.scheme.scale(boards[0].key).follows
    lengths = {
        board: [
            Length(value, float(expectation.ideal.value(item)), False)
            for _, item, value in entries
            if item.is_segment and item.board == board.key and value > _TELLING
        ]
        for board in boards
    }
    if shared in stated.here:
        return _copied(lengths, [stated.here[shared]], stated.carried)
    usual = [expectation.mu(stated.carried, shared), expectation.mu({}, shared)]
    return _by_shape(lengths) | _copied(lengths, [*usual, *expectation.other_mus(shared)], stated.carried)


def _at_own_scale(item: Item) -> Item:
    return replace(item, scale=item.board, twin=item.twin and _at_own_scale(item.twin))


def set_apart(
    expectation: Expectation, entries: Sequence[Entry], stated: StatedScales
) -> tuple[list[Entry], StatedScales, dict[BoardScale, float]]:
    """The entries and scales with each such board at its own, and the coefficients that no row stated."""
    plans, scheme = dict.fromkeys(entry.item.plan for entry in entries), expectation.scheme
    taken: dict[BoardScale, float] = {}
    keys: set[str] = set()
    for boards in (scheme.board_scales(expectation.case, plan) for plan in plans):
        keys.update(board.key for board in boards)
        if silent := [board for board in boards if board.key not in stated.here]:
            found = _unstated(expectation, silent, entries, stated)
            taken |= {board: found[board.key] for board in silent if board.key in found}
    here = {**stated.here, **{board.key: mu for board, mu in taken.items()}}
    carried = {key: mu for key, mu in stated.carried.items() if key not in keys}
    apart = keys.intersection(here)
    moved = [e._replace(item=_at_own_scale(e.item)) if e.item.board in apart else e for e in entries]
    return moved, StatedScales(here, carried), taken
