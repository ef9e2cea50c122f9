"""The readings of a study as plain data: what `solve --json` prints."""

from collections.abc import Sequence

from graphic.board.board import Board
from graphic.board.geometry import Point
from plans.base.plain_data import Json, pair, series, tidy
from plans.linkage.cycle.moments import CycleMoments
from plans.linkage.cycle.state import State
from plans.linkage.forces.free_body import Reaction
from plans.linkage.kinematics.assembly import reach
from plans.linkage.kinematics.mechanism import Mechanism
from plans.linkage.kinematics.pairs import Hinge, Slide
from plans.linkage.kinematics.positions import Layout
from plans.linkage.study.cautions import all_cautions, position_cautions, task_cautions
from plans.linkage.study.diagram_advice import diagram_advice
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.span import Position
from scales.notation import plain
from scales.wording import say, words


def structure(mechanism: Mechanism) -> Json:
    """The mobility, the class, the groups and the pairs."""
    return {
        "mobility": mechanism.mobility.value,
        "class": mechanism.rank,
        "formula": mechanism.formula,
        "groups": [
            {"links": sorted(dyad.links), "kind": dyad.kind, "number": dyad.number}
            for dyad in mechanism.groups
        ],
        "pairs": [
            {
                "links": sorted(p.links),
                "kind": "R" if isinstance(p, Hinge) else "P",
                "name": p.point if isinstance(p, Hinge) else p.guide.name,
            }
            for p in mechanism.pairs
        ],
    }


def _segments(*boards: Board) -> dict[str, float]:
    return {name: tidy(segment.mm) for board in boards for name, segment in board.segments.items()}


def _force_segments(state: State) -> dict[str, float]:
    """The arms, and all the polygons' sides at the common μ_F, which `scales.force` gives."""
    found, common = dict[str, float](), state.mu("force")
    for body in state.statics.bodies:
        board = body.polygon.board
        found |= _segments(body.board, board)
        if (share := board.mu.value / common) != 1:
            found |= {name: tidy(board.hand.read(side.mm * share)) for name, side in board.segments.items()}
    return found


def _reaction(reaction: Reaction, force: Point, layout: Layout) -> Json:
    found: Json = {"force": pair(force), "size": tidy(abs(force))}
    if isinstance(reaction.pair, Slide):
        way, line = (1 if reaction.source < reaction.force.link else -1), layout.guide(reaction.pair)
        foot = line.foot(layout.points[reaction.force.at])
        found["at"] = pair(foot * layout.mu)
        found["couple"] = (
            tidy(way * reaction.couple.sense * reaction.couple.size.value) if reaction.couple else 0.0
        )
        found["supports"] = {
            name: pair(way * share.value * reaction.force.direction) for name, share in reaction.supports
        }
    return found


def balancing_values(state: State) -> dict[str, float]:
    """By the force plans and by the lever: what drives the input, signed, and a moment's force at the pin."""
    balancing, lever, effort = state.statics.balancing, state.lever, state.cycle.mechanism.input.effort
    signed = {effort: balancing.moment.value, f"lever_{effort}": lever.moment.value}
    return signed | {"force": balancing.force.value, "lever_force": abs(lever.force.value)} | signed


def _forces(study: LinkageStudy, position: Position) -> Json:
    state = study.loaded_state(position)
    statics, forces = state.statics, state.statics.reactions
    found = {tuple(sorted(r.pair.links)): (r, body.layout) for body in statics.bodies for r in body.reactions}
    return {
        "loads": {key: tidy(formula.term.value) for key, formula in state.loads.board.quantities.items()},
        "polygons": {
            body.name: {"mu": tidy(body.polygon.board.mu.value), "segments": _segments(body.polygon.board)}
            for body in statics.bodies
        },
        "reactions": {
            f"{i}-{j}": _reaction(found[i, j][0], force, found[i, j][1]) for (i, j), force in forces.items()
        },
        "balancing": {
            **{key: tidy(value) for key, value in balancing_values(state).items()},
            "power": tidy(statics.balancing.power.value),
            "delta_percent": tidy(study.disagreement(position)[0]),
        },
    }


def state_data(study: LinkageStudy, position: Position) -> Json:
    """The readings of one position's plans, and the warnings on them."""
    state = study.loaded_state(position)
    layout, velocities, accelerations = state.layout, state.velocities, state.accelerations
    read = layout.board.hand.read
    return {
        "position": position.name,
        **{
            key: tidy(value)
            for key, value in study.mechanism.input.readout(layout.coordinate, position.phi).items()
        },
        "scales": {kind: tidy(state.mu(kind)) for kind in ("length", "velocity", "acceleration", "force")},
        "points": {
            name: {
                "position": pair(complex(read(at.real), read(at.imag)) * layout.mu),
                "velocity": pair(velocities.absolute(name)),
                "acceleration": pair(accelerations.absolute(name)),
            }
            for name, at in layout.points.items()
        },
        "segments": {
            "positions": _segments(layout.board, velocities.distances),
            "velocity": _segments(velocities.board),
            "acceleration": _segments(accelerations.board),
            "forces": _force_segments(state),
            "lever": _segments(state.lever.board),
        },
        "links": {
            str(link): {"omega": tidy(velocities.rates[link]), "epsilon": tidy(accelerations.rates[link])}
            for link in sorted(study.mechanism.order[1:])
        },
        **_forces(study, position),
        "warnings": [caution.data for caution in position_cautions(study, position)],
    }


def _cycle(study: LinkageStudy) -> Json:
    cycle, found = study.cycle, study.overlay.board.quantities
    span, zero = cycle.span, cycle.zero if cycle.course.laps == 1 else cycle.coordinate(0)
    return {
        "output": study.mechanism.output,
        "zero_crank_angle": tidy(zero) if span.gauge.kind == "angle" else None,
        **({} if span.periodic else {"travel": series([span.start, span.end])}),
        "turns_fully": cycle.turns_fully,
        "extremes": [
            tidy(value) for phi in study.overlay.extremes for value in span.position(phi).data.values()
        ]
        or None,
        **{key: tidy(found[key].term.value) if key in found else None for key in ("stroke", "time_ratio")},
    }


def _abscissas(positions: Sequence[Position]) -> Json:
    return {key: series([position.data[key] for position in positions]) for key in positions[0].data}


def _diagrams(study: LinkageStudy) -> Json:
    diagrams, comparison = study.diagrams, study.comparison
    graphs = dict(zip(("displacement", "velocity", "acceleration"), diagrams.graphs))
    chords = (
        diagrams.velocity
        if diagrams.velocity.means
        else diagrams.derivative(diagrams.displacement, "velocity", "chords")
    )
    back = diagrams.integrated[1]
    return {
        "point": study.mechanism.output,
        **({} if diagrams.stations.periodic else _abscissas(diagrams.stations.positions)),
        "method": diagrams.method,
        "from": diagrams.source,
        "scales": {
            "time": tidy(diagrams.scales.time.term.value),
            **{kind: tidy(g.board.mu.value) for kind, g in graphs.items()},
        },
        "pole_distances": series(diagrams.scales.poles),
        **{kind: series(diagrams.readings(graph)) for kind, graph in graphs.items()},
        "chord_velocity": series(chords.values(chords.means)),
        "integrated_displacement": series(diagrams.readings(back)),
        "comparison": {
            kind: {
                name: values.tolist() if name == "against_peak" else series(values)
                for name, values in vars(column).items()
            }
            for kind, column in comparison.columns.items()
        },
        "delta_percent": tidy(comparison.worst),
        "advice": advice.data if (advice := diagram_advice(study)) else None,
        "missed_positions": comparison.missed,
        "positions_needed": comparison.enough,
    }


def _moments(moments: CycleMoments) -> Json:
    effort = moments.driver.effort
    columns = {effort: moments.moment, f"lever_{effort}": moments.by_lever, "delta_percent": moments.delta}
    return {**{name: series(values) for name, values in columns.items()}, "mean": tidy(moments.mean)}


def results(study: LinkageStudy) -> Json:
    """All that was read off the drawings, under the keys that docs/commands.md lists."""
    diagrams = _diagrams(study) if study.has_diagrams or study.options.asks_diagrams else None
    return {
        "title": study.task.title,
        "warnings": [caution.data for caution in all_cautions(study)],
        "structure": structure(study.mechanism),
        "cycle": _cycle(study),
        "states": [state_data(study, position) for position in study.positions],
        "balancing_cycle": _moments(study.moments) if study.moments else None,
        "diagrams": diagrams if study.cycle.covers_span else None,
        **({} if study.cycle.covers_span else {"reach_diagrams": diagrams}),
    }


def _slider(study: LinkageStudy) -> Json:
    """What the two ends of the page's slider stand for, where they are not those of a turn."""
    span = study.task.span
    ends = [value for phi in (0.0, span.period) for value in span.position(phi).data.values()]
    label = plain(say(study.mechanism.input.say("travel.slider")))
    return {"ends": series(ends), "unit": words(f"unit.{span.gauge.kind}"), "label": label}


def overview(study: LinkageStudy) -> Json:
    """What the browser page shows of a linkage, and needs for its slider."""
    mechanism, cycle = study.mechanism, study.cycle
    stuck = (
        [] if cycle.covers_span else [words("report.no_full_turn", reach=reach(mechanism, cycle.branches))]
    )
    return {
        "structure": words("report.formula", formula=mechanism.formula, rank="I" * mechanism.rank),
        "positions": study.task.span.positions,
        "turns": study.task.span.turns,
        "phi": round(study.bold.phi / cycle.span.grain, 9),
        **({} if cycle.span.periodic else {"slider": _slider(study)}),
        "turns_fully": cycle.turns_fully,
        "remarks": [*map(plain, stuck), *(caution.data["text"] for caution in task_cautions(study))],
    }
