"""The flywheel's tables: a row for each position of the cycle."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from graphic.board.formula import Term
from graphic.board.geometry import Reals
from plans.base.captions import to_peak
from plans.base.note.steps import with_units
from plans.linkage.flywheel.construction.graphs import INERTIA, MOMENT, CycleGraph
from plans.linkage.flywheel.construction.speed import SpeedGraph
from plans.linkage.flywheel.construction.stations import travels
from plans.linkage.flywheel.construction.whole import Construction
from scales.notation import millimetres, number, symbol
from scales.wording import words


class Column(NamedTuple):
    """One quantity at every position. `earlier` has the values that it comes with where it jumps."""

    name: str
    unit: str
    values: Sequence[float] | Reals
    earlier: Mapping[int, float] | None = None
    digits: int = 4
    given: bool = False  # a worksheet prints it too

    @property
    def cells(self) -> list[str]:
        """Its values as printed; at a jump, the one before it and the one after."""
        earlier = self.earlier or {}
        every = [*self.values, *earlier.values()]
        if self.unit == "mm":
            texts = [millimetres(value) if np.isfinite(value) else "—" for value in every]
        else:
            texts = to_peak(
                [value if abs(value) > 1e-10 or np.isnan(value) else 0 for value in every], self.digits
            )
        texts = [text.replace("-", "−") for text in texts]
        cells = texts[: len(self.values)]
        for k, text in zip(earlier, texts[len(cells) :]):
            cells[k] = cells[k] if text == cells[k] else f"{text} / {cells[k]}"
        return cells


class Table(NamedTuple):
    """Columns as text, after the positions' names."""

    header: list[str]
    rows: list[list[str]]


def table(made: Construction, columns: Sequence[Column], blank: bool = False) -> Table:
    """A `blank` one keeps only the positions, their angles and what is given."""
    header = [words("flywheel.column_position"), "φ, °", *(with_units(own.name, own.unit) for own in columns)]
    angles = [number(round(phi, 1)) for phi in travels(made.stations)]
    cells = [[""] * len(angles) if blank and not column.given else column.cells for column in columns]
    return Table(header, [list(row) for row in zip((own.name for own in made.stations), angles, *cells)])


def _read(made: Construction, term: Term, unit: str) -> Column:
    return Column(term.symbol, unit, np.where(made.reduction.absent, np.nan, term.value))


def _ordinates(graph: CycleGraph, earlier: Mapping[int, float] | None = None) -> Column:
    return Column(symbol("y", graph.letter), "mm", graph.ordinates, earlier)


def projections(made: Construction) -> list[Column]:
    """What the reduced moment takes from the plans, after their scales if those differ."""
    scales = _read(made, made.reduction.plan.board.mu, "velocity_per_mm")._replace(digits=5)
    return [
        *[scales] * bool(made.scales.own_velocity),
        *(_read(made, own.mm, "mm") for own in made.reduction.projections.values()),
    ]


def speeds(made: Construction) -> list[Column]:
    """What the reduced inertia takes from the plans, and a given moment too."""
    reduction = made.reduction
    return [
        *(_read(made, mm, "mm") for mm in reduction.speeds.values()),
        *(_read(made, rate, "angular_velocity") for rate in reduction.rates.values()),
    ]


def moments(made: Construction) -> list[Column]:
    """The loads that vary, and the reduced moment with its ordinates."""
    reduction, moment, found = made.reduction, made.moment, []
    for load, sizes in zip(reduction.cycle.task.loads, reduction.loads):
        if load.diagram:
            before, after = (reduction.spread(size.value) for size in sizes)
            earlier = {k: before[k] for k in moment.earlier if k < len(after) - 1}
            unit = "moment" if load.is_moment else "force"
            found.append(Column(sizes[0].symbol, unit, [*after[:-1], before[-1]], earlier, given=True))
    earlier = {k: value for k, value in moment.earlier.items() if k < len(made.stations) - 1}
    laid = {k: moment.board.hand.graduation(value / moment.board.mu.value) for k, value in earlier.items()}
    return [*found, Column(MOMENT, "moment", moment.quantities, earlier), _ordinates(moment, laid)]


def works(made: Construction) -> list[Column]:
    """The work, and its gaps from the closing line."""
    return [
        _ordinates(made.work),
        Column("A", "energy", made.work.quantities),
        Column("Δy", "mm", made.work.gaps),
    ]


def energies(made: Construction) -> list[Column]:
    """ΔT with its ordinates."""
    return [Column("ΔT", "energy", made.energy.quantities), _ordinates(made.energy)]


def inertias(made: Construction) -> list[Column]:
    """The reduced inertia with its ordinates."""
    return [Column(INERTIA, "inertia", made.inertia.quantities), _ordinates(made.inertia)]


def omegas(speed: SpeedGraph) -> list[Column]:
    """ω to as many digits as show its changes, with its ordinates."""
    digits = 3 + int(np.ceil(np.log10(max(speed.quantities) / max(float(np.ptp(speed.quantities)), 1e-9))))
    return [Column("ω", "angular_velocity", speed.quantities, digits=min(digits, 10)), _ordinates(speed)]
