"""Advice on the kinematic diagrams: the scale of each axis, and the two pole distances."""

import math

from graphic.board.formula import Formula, Term
from plans.base.protocol.scales import GraphScale
from plans.linkage.cycle.diagrams import spans_of
from plans.linkage.cycle.open_axis import space_for
from plans.linkage.study.study import LinkageStudy
from scales.notation import symbol
from scales.wording import InputError, message

_KEYS = ("time", "displacement", "velocity_diagram", "acceleration_diagram")


def _coefficients(study: LinkageStudy) -> list[Term]:
    return [study.diagrams.displacement.axis.mu, *(graph.board.mu for graph in study.diagrams.graphs)]


def graph_scales(study: LinkageStudy) -> list[GraphScale]:
    """Those that the program takes for a task that fixes none."""
    if not study.has_diagrams:
        return []
    # A problem keeps its task's scales for the diagrams, so the free study cannot share it.
    free = type(study)(study.task.with_free_scales(), study.options) if study.task.fixes_scales else study
    advised, space, spans = _coefficients(free), space_for(study.cycle, free.space), spans_of(study.cycle)
    try:
        fixed = [float(mu.value) for mu in _coefficients(study)]
    except InputError:  # the task's own scales cannot be drawn at; the advice stands all the same
        fixed = [float(mu.value) for mu in advised]
    found = []
    for k, (key, unit) in enumerate(zip(_KEYS, ("time", "length", "velocity", "acceleration"))):
        mu, pole = advised[k], None
        if k > 1:
            space = space.after(spans[k - 1] / advised[k - 1].value, len(_KEYS) - k)
            if k > 2 or study.options.diagrams_from != "velocity":
                pole = Formula(symbol("H", k - 1), advised[k - 1] / (advised[0] * mu), "mm")
        found.append(
            GraphScale(
                key,
                message(f"advice.of_{key}", point=study.mechanism.output),
                Formula(mu.symbol, Term(mu.value), f"{unit}_per_mm"),
                spans[k],
                space.height if k else space.length,
                pole,
                space.pole,
                is_round=k > 0,
                in_use=None if math.isclose(fixed[k], mu.value) else fixed[k],
            )
        )
    return found
