"""The drawings of the force analysis."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from graphic.board.board import Board
from graphic.board.formula import Formula, Term
from graphic.drawing import blocks
from graphic.drawing.shapes import Figure
from plans.base.captions import own_scale, segment_rows, segment_table, to_peak, with_unit, worked
from plans.base.deviation import ACCEPTED
from plans.base.kit import MU
from plans.base.protocol.drawing import Drawing
from plans.linkage.cycle.moments import CycleMoments
from plans.linkage.drawings.worksheets import free_body_start, lever_start, polygon_start
from plans.linkage.figures import cycle_charts, forces
from plans.linkage.forces.actions import Action, Couple
from plans.linkage.forces.free_body import FreeBody
from plans.linkage.forces.load_diagram import load_symbol
from plans.linkage.study.cautions import plan_cautions
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.span import Position
from scales.notation import number
from scales.wording import Message, message, say, words

_TEXT = 186.0  # mm, the width of worked formulas on a page


def worked_lines(board: Board) -> list[str]:
    """A board's formulas with their numbers, leaving out those that only give a segment's length."""
    return [worked(formula) for step in board.steps for formula in step.formulas if formula.unit != "mm"]


def _text(lines: Sequence[str]) -> list[Figure]:
    return [blocks.paragraph(lines[k : k + 12], _TEXT) for k in range(0, len(lines), 12)]


def _arms_panel(board: Board, loads: Sequence[Action], more: Sequence[str] = ()) -> list[Figure]:
    """The worked equations, the arms, and the loads that stand in them."""
    known = [Formula(a.size.symbol, a.size, "moment" if isinstance(a, Couple) else "force") for a in loads]
    return [*_text([*worked_lines(board), *more]), *segment_table(segment_rows(board), known, most=6)]


def _file_name(body: FreeBody) -> str:
    return f"group-{body.name}" if len(body.links) > 1 else body.layout.mechanism.input.noun


def free_body(study: LinkageStudy, position: Position, body: FreeBody) -> Drawing:
    """A group or the crank drawn free, with its loads, reactions and arms."""
    return Drawing(
        f"forces-{_file_name(body)}-{position.name}",
        "forces",
        position,
        message("force.caption_free", subject=body.title, position=position.words),
        [own_scale(body.board)],
        [body.board],
        segment_rows(body.board),
        partial(forces.free_body_figure, body, study.outline),
        partial(_arms_panel, body.board, body.known),
        worksheet=lambda *_: free_body_start(study, body),
    )


def force_coefficient(study: LinkageStudy, position: Position, body: FreeBody) -> Formula:
    """A polygon's μ_F. It was chosen for an exact force, so it is worked out only if the drawn one agrees."""
    scale, loads = study.polygon_scale(position, body.name), study.loaded_state(position).loads.on.values()
    drawn = {(action.size.symbol, number(abs(action.size.value))) for own in loads for action in own}
    same = (scale.base.symbol, number(scale.base.value)) in drawn
    return scale.formula if same else replace(scale.formula, term=Term(scale.mu))


def polygon(study: LinkageStudy, position: Position, body: FreeBody) -> Drawing:
    """A group's or the crank's force polygon."""
    board = body.polygon.board
    return Drawing(
        f"forces-{_file_name(body)}-polygon-{position.name}",
        "forces",
        position,
        message("force.caption_polygon", subject=body.title, position=position.words),
        [force_coefficient(study, position, body)],
        [board],
        segment_rows(board),
        partial(forces.polygon_figure, board),
        lambda: [*segment_table(segment_rows(board)), blocks.closed_sum(board.equations[0])],
        worksheet=lambda *_: polygon_start(body),
        warnings=lambda: [caution.text for caution in plan_cautions(study, position, "force")],
    )


def lever_verdict(study: LinkageStudy, position: Position) -> Message:
    """Whether the lever agrees with the force plans, and by how much."""
    state = study.loaded_state(position)
    (delta, against_peak), unit = study.disagreement(position), study.mechanism.input.effort
    return message(
        "force.agree" if delta <= ACCEPTED else "force.disagree",
        moment=with_unit(state.statics.balancing.moment.value, unit),
        lever=with_unit(state.lever.moment.value, unit),
        delta=round(delta, 1),
        base=message("force.of_peak") if against_peak else "",
        accepted=ACCEPTED,
    )


def lever(study: LinkageStudy, position: Position) -> Drawing:
    """Zhukovsky's lever."""
    state = study.loaded_state(position)
    board = state.lever.board
    return Drawing(
        f"lever-{position.name}",
        "lever",
        position,
        message("force.caption_lever", position=position.words),
        [study.lever_scale(position).formula],
        [board],
        segment_rows(board),
        partial(forces.lever_figure, state.lever),
        lambda: _arms_panel(board, [], [say(lever_verdict(study, position))]),
        worksheet=lambda *_: lever_start(state.lever),
    )


def load_diagrams(study: LinkageStudy, position: Position) -> Iterator[Drawing]:
    """The diagram of each load that varies, read at this position."""
    every = study.moments.state.loads.readings if study.moments else None
    for k, reading in enumerate(study.loaded_state(position).loads.readings):
        key = "force.caption_indicator" if reading.kind == "pressure" else "force.caption_load"
        yield Drawing(
            f"forces-load-{study.task.loads.index(reading.load) + 1}-{position.name}",
            "forces",
            position,
            message(key, name=load_symbol(reading.load), position=position.words),
            [own_scale(reading.board)],
            [reading.board],
            segment_rows(reading.board),
            partial(cycle_charts.load_figure, reading, every[k] if every else None),
            partial(
                _text,
                [*worked_lines(reading.board), *([words("force.rows")] if reading.diagram.extreme else [])],
            ),
        )


def moment_header(moments: CycleMoments) -> list[str]:
    """The headings of `moment_rows`."""
    name = f"{moments.driver.effort_symbol}, {words(f'unit.{moments.driver.effort}')}"
    return [words("diagram.column_position"), name, words("force.by_lever"), "δ, %"]


def moment_rows(moments: CycleMoments) -> list[list[str]]:
    """The balancing moment at each position by both methods, and δ."""
    deltas = [
        number(round(float(delta), 1)) + "*" * bool(star)
        for delta, star in zip(moments.delta, moments.against_peak)
    ]
    return [
        [str(k), *cells]
        for k, cells in enumerate(zip(to_peak(moments.moment), to_peak(moments.by_lever), deltas))
    ]


def mean_moment(moments: CycleMoments) -> str:
    """In words: which way is positive, and the mean over the cycle."""
    return say(moments.driver.say("force.mean", mean=with_unit(moments.mean, moments.driver.effort)))


def moment_chart(moments: CycleMoments) -> Drawing:
    """The balancing moment over the cycle, or the driving force over the travel."""
    effort = moments.driver.effort

    def panel() -> list[Figure]:
        rows = moment_rows(moments)
        table = blocks.tables((19, 22, 22, 14), moment_header(moments), rows[:: -(-len(rows) // 24)], 12)
        return [
            *_text([mean_moment(moments), words("diagram.star")]),
            *table,
        ]

    return Drawing(
        "forces-moment",
        "forces",
        None,
        moments.driver.say("force.caption_moment"),
        [Formula(MU[effort], Term(cycle_charts.moment_scale(moments)), f"{effort}_per_mm")],
        [],
        [],
        lambda: cycle_charts.moment_figure(moments, words("force.moment_legend")),
        panel,
    )


def force_drawings(study: LinkageStudy, position: Position) -> Iterator[Drawing]:
    """All the drawings of one position's force analysis, in the order of the work."""
    yield from load_diagrams(study, position)
    for body in study.loaded_state(position).statics.bodies:
        yield free_body(study, position, body)
        yield polygon(study, position, body)
    yield lever(study, position)
