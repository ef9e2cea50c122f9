"""Numbers as they stand in JSON."""

import math
from collections.abc import Iterable
from typing import Any

from graphic.board.geometry import Point

Json = dict[str, Any]


def tidy(value: float) -> float:
    """Without the last digits of rounding noise, and without a negative zero."""
    return float(f"{value:.12g}") + 0.0


def pair(point: Point) -> list[float]:
    """A point as [x, y]. A part that is only rounding noise beside the other is 0."""
    noise = 1e-12 * abs(point)
    return [tidy(part) if abs(part) > noise else 0.0 for part in (point.real, point.imag)]


def series(values: Iterable[float]) -> list[float | None]:
    """Tidy numbers, with null where there is no value."""
    return [tidy(value) if math.isfinite(value) else None for value in values]
