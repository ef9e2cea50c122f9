"""The readings of a study as plain data: what `solve --json` prints."""

from graphic.board.board import Board
from graphic.board.geometry import Point
from plans.base.plain_data import Json, pair, series, tidy
from plans.linkage.cycle.moments import CycleMoments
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
from scales.wording import words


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


def _forces(study: LinkageStudy, position: Position) -> Json:
    state = study.loaded_state(position)
    statics, lever, forces = state.statics, state.lever, state.statics.reactions
    found = {tuple(sorted(r.pair.links)): (r, body.layout) for body in statics.bodies for r in body.reactions}
    return {
        "loads": {key: tidy(formula.term.value) for key, formula in state.loads.board.quantities.items()},
        "reactions": {
            f"{i}-{j}": _reaction(found[i, j][0], force, found[i, j][1]) for (i, j), force in forces.items()
        },
        "balancing": {
            "moment": tidy(statics.balancing.moment.value),
            "lever_moment": tidy(lever.moment.value),
            "force": tidy(statics.balancing.force.value),
            "lever_force": tidy(abs(lever.force.value)),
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
        "phi": tidy(position.phi),
        "crank_angle": tidy(layout.coordinate),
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
            "forces": _segments(
                *(board for body in state.statics.bodies for board in (body.board, body.polygon.board))
            ),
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
    return {
        "output": study.mechanism.output,
        "zero_crank_angle": tidy(cycle.zero if cycle.course.laps == 1 else cycle.coordinate(0)),
        "turns_fully": cycle.turns_fully,
        "extremes": [tidy(phi) for phi in study.overlay.extremes] or None,
        **{key: tidy(found[key].term.value) if key in found else None for key in ("stroke", "time_ratio")},
    }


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
        "method": diagrams.method,
        "from": diagrams.source,
        "scales": {
            "time": tidy(diagrams.scales.time.term.value),
            **{kind: tidy(g.board.mu.value) for kind, g in graphs.items()},
        },
        "pole_distances": series(diagrams.scales.poles),
        **{kind: series(graph.values(graph.ordinates[:-1])) for kind, graph in graphs.items()},
        "chord_velocity": series(chords.values(chords.means)),
        "integrated_displacement": series(back.values(back.ordinates[:-1])),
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
    columns = {"moment": moments.moment, "lever_moment": moments.by_lever, "delta_percent": moments.delta}
    return {**{name: series(values) for name, values in columns.items()}, "mean": tidy(moments.mean)}


def results(study: LinkageStudy) -> Json:
    """All that was read off the drawings, under the keys that docs/commands.md lists."""
    return {
        "title": study.task.title,
        "warnings": [caution.data for caution in all_cautions(study)],
        "structure": structure(study.mechanism),
        "cycle": _cycle(study),
        "states": [state_data(study, position) for position in study.positions],
        "balancing_cycle": _moments(study.moments) if study.moments else None,
        "diagrams": _diagrams(study) if study.has_diagrams or study.options.asks_diagrams else None,
    }


def overview(study: LinkageStudy) -> Json:
    """What the browser page shows of a linkage, and needs for its slider."""
    mechanism, cycle = study.mechanism, study.cycle
    stuck = (
        [] if cycle.turns_fully else [words("report.no_full_turn", reach=reach(mechanism, cycle.branches))]
    )
    return {
        "structure": words("report.formula", formula=mechanism.formula, rank="I" * mechanism.rank),
        "positions": study.task.span.positions,
        "turns": study.task.span.turns,
        "phi": study.bold.phi,
        "turns_fully": cycle.turns_fully,
        "remarks": [*map(plain, stuck), *(caution.data["text"] for caution in task_cautions(study))],
    }
