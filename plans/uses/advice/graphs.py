"""The working for the scales of graphs and for their pole distances, as text and as plain data."""

from collections.abc import Iterator

from plans.base.captions import with_unit, worked
from plans.base.plain_data import Json, tidy
from plans.base.protocol.scales import GraphScale
from plans.uses.advice.reasons import mm
from scales.notation import number, plain
from scales.series import rank_from, round_value
from scales.wording import words


def _pole_at(scale: GraphScale, mu: float) -> float | None:
    """A curve is as much taller as its pole is farther."""
    return scale.pole.term.value * scale.mu.term.value / mu if scale.pole else None


def graph_working(scale: GraphScale) -> Iterator[str]:
    """The span, the room, the division, the rounding and the pole distance."""
    mu, least = scale.mu.term.value, scale.span / scale.room
    yield words(
        "advice.graph_divide",
        span=with_unit(scale.span, scale.mu.unit.removesuffix("_per_mm")),
        room=mm(scale.room),
        divided=f"{number(scale.span)} / {mm(scale.room)} = {number(least)}",
    )
    if not scale.is_round:
        yield words("advice.graph_whole", mu=worked(scale.mu))
    else:
        yield words("advice.graph_round", mu=worked(scale.mu), mm=mm(scale.span / mu))
    if scale.pole:
        yield words("advice.graph_pole", pole=worked(scale.pole), most=mm(scale.farthest_pole))
    if scale.in_use:
        yield words("advice.graph_fixed", mu=scale.in_use, mm=mm(scale.span / scale.in_use))


def graph_data(scale: GraphScale) -> Json:
    """The advised coefficient and pole distance, and their round neighbours."""
    mu = scale.mu.term.value

    def candidate(own: float) -> Json:
        pole, height = _pole_at(scale, own), scale.span / own
        return {
            "mu": tidy(own),
            "size_mm": [0.0, tidy(height)] if scale.is_round else [tidy(height), 0.0],
            "shortest_mm": None,
            "error_percent": None,
            "pole_mm": pole and tidy(pole),
            "fits": bool(height <= scale.room + 1e-6 and (pole or 0) <= scale.farthest_pole + 1e-6),
        }

    near = [round_value(rank_from(mu) + step) for step in (-1, 0, 1)] if scale.is_round else [mu]
    return {
        "advised": tidy(mu),
        "pole_mm": candidate(mu)["pole_mm"],
        "candidates": list(map(candidate, near)),
        "task": candidate(scale.in_use) if scale.in_use else None,
        "working": {"steps": list(map(plain, graph_working(scale)))},
    }
