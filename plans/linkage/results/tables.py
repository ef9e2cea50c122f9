"""A linkage's results as rows: for `draw`'s CSV files, and for a teacher's key."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

import numpy as np

from plans.base.files.table_writing import Cell, Rows
from plans.base.plain_data import series
from plans.base.protocol.study import Answers
from plans.base.protocol.telling import four_digits, key_cells
from plans.linkage.results.data import balancing_values
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.span import Position
from scales.notation import plain
from scales.wording import say, words

_SUMMARY = ("position", "speed", "acceleration", "moment", "lever", "force", "reaction")


def _comparison(study: LinkageStudy) -> Iterator[Sequence[Cell]]:
    columns = study.comparison.columns
    yield "quantity", "position", *vars(columns["velocity"])
    for kind, column in columns.items():
        every = zip(*(series(values.astype(float)) for values in vars(column).values()))
        for position, cells in zip(study.diagrams.stations.positions, every):
            yield kind, position.name if position.number is None else position.number, *cells


def tables(study: LinkageStudy) -> dict[str, Rows]:
    """The diagrams against the plans, and the balancing moment over the cycle."""
    found: dict[str, Rows] = {"comparison": _comparison(study)} if study.has_diagrams else {}
    if moments := study.moments:
        places = [study.task.span.position(phi).data for phi in np.asarray(moments.state.phi).tolist()]
        (where,), effort = places[0], moments.driver.effort
        columns = map(
            series, (np.array([at[where] for at in places]), moments.moment, moments.by_lever, moments.delta)
        )
        rows = ((number, *cells) for number, cells in enumerate(zip(*columns)))
        found["moments"] = [("position", where, effort, f"lever_{effort}", "delta"), *rows]
    return found


def _readings(study: LinkageStudy, position: Position, kinds: Sequence[str]) -> Iterator[list[Cell]]:
    """Each absolute vector, ω, ε and reaction, with the segment that it is read from."""
    state = study.loaded_state(position) if "force" in kinds else study.state(position)
    for kind, board in [(each, own) for each in kinds for own in state.boards(each)]:
        plan = words(f"marking.plan_{'forces' if kind == 'force' else kind}")
        for key in board.quantities:
            letter, _, index = key.partition("_")
            if letter in ("omega", "epsilon", "R") or (letter in ("v", "a") and index in state.layout.points):
                yield [plan, position.name, *key_cells(board, key)]


def answers_of(studies: Sequence[LinkageStudy]) -> Answers:
    """Of one study, or of the two that the sheets are drawn from."""
    first, last = studies[0], studies[-1]
    rows = [
        row
        for p in dict.fromkeys(first.positions)
        for row in _readings(first, p, ("velocity", "acceleration"))
    ]
    for position in last.force_positions:
        rows += _readings(
            last, position, ("force",) if last is first else ("velocity", "acceleration", "force")
        )
    state, output = (
        last.loaded_state(last.force_positions[0]) if last.force_positions else last.state(last.bold),
        last.mechanism.output,
    )
    values: list[float | None] = [
        abs(state.velocities.absolute(output)),
        abs(state.accelerations.absolute(output)),
    ]
    if last.force_positions:
        found = balancing_values(state)
        values += map(found.get, ("moment", "lever_moment", "force"))
        values.append(state.statics.input.reactions[0].force.size.value)
    name = (last.force_positions or [last.bold])[0].name
    cells: list[Cell] = [name, *(None if value is None else four_digits(value) for value in values)]
    summary = zip_longest(_SUMMARY, cells)
    return Answers(
        {plain(say(last.mechanism.input.say(f"batch.column_{key}"))): cell for key, cell in summary}, rows
    )
