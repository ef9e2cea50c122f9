"""The teacher's answer key."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from plans.base.captions import sample_words
from plans.base.files.table_writing import Cell, to_xlsx
from plans.linkage.study.study import Study
from plans.linkage.task.span import Position
from plans.uses.batch.roster import Pupil
from scales.notation import plain
from scales.wording import InputError, words

KEY = "answer-key.xlsx"
_SUMMARY = ("title", "variant", "position", "speed", "acceleration", "moment", "lever", "force", "reaction")
_READINGS = ("title", "variant", "plan", "position", "quantity", "value", "unit", "segment", "mm", "mu")


class Answers(NamedTuple):
    summary: list[Cell]
    readings: list[list[Cell]]


def _short(value: float) -> float:
    return float(f"{value:.4g}") + 0.0


def _readings(study: Study, position: Position, kinds: Sequence[str]) -> Iterator[list[Cell]]:
    """Each absolute vector, ω, ε and reaction, with the segment that it is read from."""
    state = study.loaded_state(position) if "force" in kinds else study.state(position)
    for kind, board in [(each, own) for each in kinds for own in state.boards(each)]:
        sides = {segment.symbol: name for name, segment in board.segments.items()}
        plan = words(f"marking.plan_{'forces' if kind == 'force' else kind}")
        for key, formula in board.quantities.items():
            letter, _, index = key.partition("_")
            if letter in ("omega", "epsilon", "R") or (letter in ("v", "a") and index in state.layout.points):
                side = sides.get(formula.symbol)
                read: list[Cell] = (
                    [side, _short(board.segments[side].mm), _short(board.mu.value)] if side else [None] * 3
                )
                yield [
                    plan,
                    position.name,
                    key,
                    _short(formula.term.value),
                    words(f"unit.{formula.unit}"),
                    *read,
                ]


def answers_of(studies: Sequence[Study]) -> Answers:
    """Of one study, or of the two that the sheets are drawn from."""
    first, last = studies[0], studies[-1]
    task: list[Cell] = [sample_words(first.task.title), first.task.variant]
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
    values = [abs(state.velocities.absolute(output)), abs(state.accelerations.absolute(output))]
    if last.force_positions:
        balancing = state.statics.balancing
        values += [
            balancing.moment.value,
            state.lever.moment.value,
            balancing.force.value,
            state.statics.input.reactions[0].force.size.value,
        ]
    name = (last.force_positions or [last.bold])[0].name
    return Answers([*task, name, *map(_short, values)], [[*task, *row] for row in rows])


def _header(*keys: str) -> list[Cell]:
    return [plain(words(f"batch.column_{key}")) for key in keys]


def answer_key(done: Sequence[tuple[Pupil, Answers]], errors: Sequence[InputError]) -> bytes:
    """A row for each student; the readings of each task and variant, once; and the rows that failed."""
    students = [_header("student", "group", "folder", *_SUMMARY)]
    blank: list[Cell] = [None] * len(_SUMMARY)
    students += (
        [pupil.name, pupil.group, pupil.folder, *own.summary, *blank[len(own.summary) :]]
        for pupil, own in done
    )
    distinct = {(pupil.source, pupil.variant): own.readings for pupil, own in done}
    sheets = {
        words("batch.sheet_students"): students,
        words("batch.sheet_readings"): [
            _header(*_READINGS),
            *(row for rows in distinct.values() for row in rows),
        ],
    }
    if errors:
        sheets[words("batch.sheet_errors")] = [
            _header("error"),
            *(list[Cell]([error.text()]) for error in errors),
        ]
    return to_xlsx(sheets)
