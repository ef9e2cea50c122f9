"""A flywheel's results: as JSON, as text, as a table, for a teacher's key, and as advice on its scales."""

from collections.abc import Iterator
from dataclasses import replace

from graphic.board.formula import Formula, Term
from plans.base.captions import worked
from plans.base.files.table_writing import Cell, Rows, to_text
from plans.base.plain_data import Json, series, tidy
from plans.base.protocol.scales import GraphScale
from plans.base.protocol.study import Answers
from plans.base.protocol.telling import four_digits, key_cells
from plans.linkage.flywheel.construction.scales import moment_room, work_room
from plans.linkage.flywheel.construction.survey import span_of
from plans.linkage.flywheel.design import Design
from plans.linkage.flywheel.output import columns, drawings
from plans.linkage.flywheel.output.plans import velocity_scale
from scales.notation import plain
from scales.wording import InputError, message, say, words


def _series(design: Design) -> dict[str, list[float | None]]:
    made = design.construction
    graphs = {"moment": made.moment, "work": made.work, "energy": made.energy, "inertia": made.inertia}
    before = [made.moment.earlier.get(k, value) for k, value in enumerate(made.moment.quantities)]
    return {
        "phi": series(station.phi for station in made.stations),
        "moment_before": series(before),
        **{name: series(graph.quantities) for name, graph in graphs.items()},
        "omega": series(design.speed.quantities),
    }


def data(design: Design) -> Json:
    """What `solve --json` has under `flywheel`."""
    found: Json = {
        "inertia": tidy(design.inertia),
        "needed": design.inertia > 0,
        "fluctuation": tidy(design.wanted.fluctuation),
        "exact_inertia": tidy(design.exact),
        "error_percent": tidy(design.error),
    }
    if not design.is_drawn:
        return found
    made, wheel = design.construction, design.wheel
    graphs = {"moment": made.moment, "work": made.work, "energy": made.energy, "inertia": made.inertia}
    sizes = {"diameter": "D", "inner_diameter": "D_0", "width": "b", "mass": "m", "rim_speed": "v"}
    return found | {
        "fluctuation_drawn": tidy(design.speed.fluctuation.value),
        "cycle_work": tidy(made.work.whole.value),
        "constant_moment": tidy(made.work.constant.value),
        "constant_inertia": tidy(made.scales.constant),
        "segment_mm": tidy(made.diagram.segment.value),
        "slopes": series(own.slope.value for own in (made.diagram.upper, made.diagram.lower)),
        "pole_distance": tidy(made.work.distance.value),
        "scales": {
            "velocity": tidy(made.scales.velocity),
            "angle": tidy(made.axis.mu.value),
            **{
                name: tidy(graph.board.mu.value) for name, graph in (graphs | {"omega": design.speed}).items()
            },
        },
        "positions": {
            "name": [station.name for station in made.stations],
            "reason": [station.reason for station in made.stations],
            **_series(design),
            "mu_velocity": series(made.reduction.spread(made.reduction.plan.board.mu.value)),
        },
        "wheel": wheel
        and {
            "shape": design.wanted.shape,
            "material": design.wanted.material,
            **{
                name: tidy(wheel.board.quantities[key].term.value if key in wheel.board.quantities else 0)
                for name, key in sizes.items()
            },
        },
    }


def tables(design: Design) -> dict[str, Rows]:
    """The values at every position, for a CSV file."""
    if not design.is_drawn:
        return {}
    found, names = _series(design), (station.name for station in design.stations)
    return {"flywheel": [("position", *found), *zip(names, *found.values())]}


def report(design: Design) -> Iterator[str]:
    """What `solve` prints."""
    yield "\n" + words("flywheel.caption_joined")
    if not design.is_drawn:
        yield say(design.verdict)
        return
    made = design.construction
    graphs = (made.moment, made.work, made.energy, made.inertia)
    common = [] if made.scales.own_velocity else [velocity_scale(design)]
    yield from map(worked, (*common, made.axis.scale, *(graph.scale for graph in graphs)))
    yield from drawings.formula_lines(design)
    own = [*columns.moments(made)[:-1], columns.works(made)[1], columns.energies(made)[0]]
    header, rows = columns.table(made, [*own, columns.inertias(made)[0], columns.omegas(design.speed)[0]])
    yield to_text(header, rows, "l" + "r" * (len(header) - 1))
    yield from drawings.worked_out(made.work.board)
    yield from drawings.result_lines(design)
    if wheel := design.wheel:
        yield "\n" + words(f"flywheel.caption_{design.wanted.shape}")
        yield from map(worked, wheel.board.quantities.values())


def with_answers(answers: Answers, design: Design) -> Answers:
    """A teacher's key with the flywheel in its summary, and all that the checker asks for in its readings."""
    boards = design.construction.boards.values() if design.is_drawn else ()
    plan = words("flywheel.plan")
    rows: list[list[Cell]] = [
        [plan, "", *key_cells(board, key)] for board in boards for key in board.quantities
    ]
    summary = answers.summary | {plain(words("flywheel.column_key")): four_digits(design.inertia)}
    return Answers(summary, answers.readings + rows)


def graph_scales(design: Design) -> list[GraphScale]:
    """Those that the program takes for a task that fixes none."""
    if not design.is_drawn:
        return []
    study, survey, room = design.study, design.survey, design.room
    made = Design(
        study.reworked(study.task.with_free_scales(), replace(study.options, own_mu={}))
    ).construction
    try:
        in_use = design.construction
    except InputError:  # the task's own scales cannot be drawn at; the advice stands all the same
        in_use = made
    spans = {
        "moment": span_of(survey.moment),
        "energy": span_of(survey.energy),
        "inertia": float(survey.inertia.max()) - made.scales.constant,
    }

    def graph(key: str) -> GraphScale:
        mu, own = (float(each.boards[key].mu.value) for each in (made, in_use))
        scale = Formula(made.boards[key].mu.symbol, Term(mu), f"{key}_per_mm")
        title = message(f"flywheel.scale_{key}")
        height = moment_room(survey, room) if key == "moment" else room.height(key)
        return GraphScale(key, title, scale, spans[key], height, in_use=None if own == mu else own)

    work, turns = made.work, study.task.span.turns
    pole = Formula("H", work.board.mu / (made.moment.board.mu * made.axis.mu), "mm")
    return [
        graph("moment"),
        GraphScale(
            "work",
            message("flywheel.scale_work"),
            Formula(work.scale.symbol, work.scale.term, "energy_per_mm"),
            span_of(survey.work),
            work_room(survey, room, made.scales.moment),
            pole,
            room.pole(turns),
        ),
        graph("energy"),
        graph("inertia"),
    ]
