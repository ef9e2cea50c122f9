"""Tables of results, for the room that a sheet's drawings leave."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from graphic.board.formula import Formula
from graphic.drawing import blocks
from graphic.drawing.shapes import Figure
from plans.base.captions import with_unit
from plans.base.protocol.drawing import Drawing
from plans.linkage.cycle.moments import CycleMoments
from plans.linkage.drawings.diagrams import comparison_header, comparison_rows
from plans.linkage.drawings.forces import moment_header, moment_rows
from plans.linkage.kinematics.images import POLE, ImagePlan
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.span import Position
from scales.notation import number
from scales.wording import Message, message, words

_MOST_ROWS = 24


def _table(
    caption: Message, widths: Sequence[float], header: Sequence[str], rows: Sequence[Sequence[str]]
) -> Drawing:
    def figure() -> Figure:
        whole = Figure()
        for k, part in enumerate(blocks.tables(widths, header, rows, _MOST_ROWS)):
            whole.absorb(part, k * (sum(widths) + 3))
        return whole

    return Drawing("table", "", None, caption, [], [], [], figure, list)


def _size(plan: ImagePlan, point: str) -> float:
    """As it was worked out: the crank pin's comes from ω, and not back from its rounded segment."""
    found = plan.board.quantities.get(plan.quantity(point)[0])
    return found.term.value if found else abs(plan.absolute(point))


def motion(study: LinkageStudy, kind: str) -> Drawing:
    """The points' velocities or accelerations and the links' ω or ε, a column for each position."""
    plans = [study.state(position).plan(kind) for position in study.positions]
    first = plans[0]
    unit = words(f"unit.{kind}")
    points = [name for name in first.layout.points if first.own(name).image != POLE]
    rows = [
        [f"{first.quantity(name)[1]}, {unit}", *(number(_size(plan, name)) for plan in plans)]
        for name in points
    ]
    for link in (link for link in sorted(first.known_sides) if first.known_sides[link]):
        _, name, rate_unit = first.rate_symbol(link)
        rows.append(
            [f"{name}, {words(f'unit.{rate_unit}')}", *(number(plan.rates[link] + 0.0) for plan in plans)]
        )
    header = [
        words("diagram.column_position"),
        *(position.name.replace("deg", "°") for position in study.positions),
    ]
    return _table(message(f"sheet.table_{kind}"), [26, *[17] * len(plans)], header, rows)


def comparison(study: LinkageStudy, kind: str) -> Drawing:
    """The diagrams against the plans, at the studied positions."""
    rows = list(comparison_rows(study.comparison, kind, study.compared))
    caption = message(f"diagram.table_{kind}", point=study.mechanism.output)
    return _table(caption, [18, 17, 20, 20, 17, 13, 20], comparison_header(study, kind), rows)


def _values(caption: Message, formulas: Iterable[Formula], more: Iterable[Sequence[str]] = ()) -> Drawing:
    rows = [[formula.symbol, with_unit(formula.term.value, formula.unit)] for formula in formulas]
    return _table(caption, [30, 30], [words("plan.quantity"), words("plan.value")], [*rows, *more])


def reactions(study: LinkageStudy, position: Position) -> Drawing:
    """The reactions, the balancing moment by both methods, and δ."""
    state = study.loaded_state(position)
    sizes = [r.force.size for body in state.statics.bodies for r in body.reactions]
    read = dict(state.statics.input.polygon.board.quantities)
    if study.mechanism.input.effort == "force":  # signed along the guide, as the lever's is
        read["F"] = replace(read["F"], term=state.statics.balancing.moment)
    found = [
        *(Formula(size.symbol, size, "force") for size in sizes),
        *state.statics.input.board.quantities.values(),
        *(formula for key, formula in read.items() if key in ("F", "N")),
    ]
    lever = [words("force.by_lever"), with_unit(state.lever.moment.value, study.mechanism.input.effort)]
    return _values(
        message("sheet.table_reactions"),
        found,
        [lever, ["δ", with_unit(round(study.disagreement(position)[0], 1), "percent")]],
    )


def loads(study: LinkageStudy, position: Position) -> Drawing:
    """The weights, inertia loads and given loads at a position."""
    return _values(message("sheet.table_loads"), study.loaded_state(position).loads.board.quantities.values())


def moments(cycle: CycleMoments) -> Drawing:
    """The balancing moment at every position."""
    rows = moment_rows(cycle)
    return _table(
        cycle.driver.say("force.caption_moment"),
        [19, 22, 22, 14],
        moment_header(cycle),
        rows[:: -(-len(rows) // _MOST_ROWS)],
    )
