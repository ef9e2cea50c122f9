"""What a study warns of: plans that are far from the exact ones, and motions that need a word."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple
from weakref import WeakKeyDictionary

from plans.base.deviation import ACCEPTED
from plans.base.kit import UndrawableError
from plans.base.plain_data import Json
from plans.linkage.cycle.errors import PlanError, plan_error, shallowest_crossing
from plans.linkage.cycle.state import GROUP, State
from plans.linkage.kinematics.course import ChangePoint
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.span import Position
from scales.notation import plain
from scales.paper import from_paper
from scales.wording import InputError, Message, message, say

_SHALLOW = 30.0  # degrees between two lines; it doubles an error
_EARLIER = {"velocity": ["length"], "acceleration": ["length", "velocity"]}
_EARLIER["force"] = [*_EARLIER["acceleration"], "acceleration"]
_FINE_RULER = 0.1  # mm
_STRICT = 3.0  # per cent


class Caution(NamedTuple):
    """A warning, with a code that does not depend on the language."""

    code: str
    text: Message

    @property
    def data(self) -> Json:
        """As it stands in JSON."""
        return {"code": self.code, "text": plain(say(self.text))}


# The page, the terminal and the JSON all ask, and a remedy takes several trials.
_FOUND: WeakKeyDictionary[LinkageStudy, dict[tuple[Position, str], list[Caution]]] = WeakKeyDictionary()


def _error(study: LinkageStudy, position: Position, kind: str) -> PlanError | None:
    state = study.loaded_state(position) if kind == "force" else study.state(position)
    return plan_error(state, study.exact(position), kind)


def _limit(study: LinkageStudy) -> float:
    """The error in per cent above which a plan is warned of. A crank with dyads has the course's own."""
    return ACCEPTED if study.cycle.turns_fully and study.mechanism.rank <= 2 else _STRICT


def _cause(study: LinkageStudy, position: Position, kind: str, error: PlanError) -> Caution:
    """A shallow crossing; else the first earlier plan without whose errors half of this one is gone."""
    exact, drawn = study.exact(position), study.scales_at(position)
    angle, point = shallowest_crossing(exact)
    if angle < _SHALLOW:
        return Caution("shallow-crossing", message("caution.shallow", point=point, angle=round(angle, 1)))
    enlarged: set[str] = set()

    def mu(key: str) -> float:
        return drawn(key) / (1000 if ("length" if key.startswith(GROUP) else key) in enlarged else 1)

    for earlier in _EARLIER[kind]:
        enlarged.add(earlier)
        left = plan_error(State(study.cycle, study.kit, position.phi, mu), exact, kind)
        if not left or left.percent < error.percent / 2:
            return Caution("coarse-scale", message(f"caution.small_{earlier}"))
    return Caution("coarse-scale", message("caution.short_segment", mm=round(error.mm, 1)))


def _other_ways(study: LinkageStudy) -> Iterator[tuple[str, list[str], LinkageStudy]]:
    """The same work drawn more finely, the least trouble first: a message's name, the options, the study."""
    options, task, on_sheet = study.options, study.task, bool(study.part.positions)
    for paper in from_paper(options.paper):
        larger, typed = (
            replace(options, paper=paper),
            ["--paper", paper] * (paper != options.paper or on_sheet),
        )
        if typed:
            yield "with_options", typed, study.reworked(task, larger)
        if task.scales:
            name = "with_free_scales_and" if typed else "with_free_scales"
            yield name, typed, study.reworked(task.with_free_scales(), larger)
    if options.ruler > _FINE_RULER:
        finer = replace(options, ruler=_FINE_RULER)
        yield "with_finer_ruler", ["--ruler", str(_FINE_RULER)], study.reworked(task, finer)


def _remedy(study: LinkageStudy, position: Position, kind: str) -> Message:
    """The first other way that really brings this plan within the accepted error."""
    for name, typed, other in _other_ways(study):
        try:
            error = _error(other, position, kind)
        except (InputError, UndrawableError):
            continue
        if (left := error.percent if error else 0.0) <= _limit(study):
            remedy = message(f"caution.{name}", options=" ".join(typed), percent=round(left, 1))
            return message("caution.on_own_page", remedy=remedy) if study.part.positions else remedy
    return message("caution.no_remedy")


def plan_cautions(study: LinkageStudy, position: Position, kind: str) -> list[Caution]:
    """For a "velocity", "acceleration" or "force" plan that is far off: by how much, why, and what helps."""
    found = _FOUND.setdefault(study, {})
    if (position, kind) not in found:
        found[position, kind] = _judged(study, position, kind)
    return found[position, kind]


def _judged(study: LinkageStudy, position: Position, kind: str) -> list[Caution]:
    error = _error(study, position, kind) if study.kit.hand.step else None
    if not error or error.percent <= _limit(study):
        return []
    code, cause = _cause(study, position, kind, error)
    text = message(
        "caution.off",
        plan=message(f"caution.plan_{kind}", position=position.words),
        name=error.symbol,
        drawn=float(error.drawn),
        exact=float(f"{error.exact:.4g}") if error.exact > 1e-9 * error.drawn else 0.0,
        unit=message(f"unit.{error.unit}"),
        percent=round(error.percent, 1),
        cause=cause,
        remedy=_remedy(study, position, kind),
    )
    return [Caution(code, text)]


def _by_group(study: LinkageStudy, key: str, points: list[ChangePoint]) -> Iterator[Caution]:
    for group in dict.fromkeys(point.group for point in points):
        places = (
            round(point.coordinate, 2) % study.task.span.period for point in points if point.group is group
        )
        angles = [message("caution.degrees", angle=float(place)) for place in sorted(set(places))]
        yield Caution("change-point", message(key, links=sorted(group.links), angles=angles))


def motion_cautions(study: LinkageStudy) -> Iterator[Caution]:
    """Change points, and a motion that does not repeat just once in a turn."""
    cycle, turn = study.cycle, study.task.span.period
    yield from _by_group(study, "caution.change_point", cycle.course.change_points)
    yield from _by_group(study, "caution.near_change_point", cycle.course.near_misses)
    if cycle.onward < 0:
        yield Caution("running-back", message("travel.running_back", link=study.mechanism.input.link))
    if not study.output_moves:
        return
    if cycle.period > turn:
        yield Caution("repeating-motion", message("caution.several_turns", turns=cycle.course.laps))
    if cycle.output_period < turn:
        text = message("caution.repeats", point=study.mechanism.output, angle=float(cycle.output_period))
        yield Caution("repeating-motion", text)
    if not cycle.has_time_ratio:
        yield Caution("repeating-motion", message("caution.no_time_ratio", point=study.mechanism.output))


def task_cautions(study: LinkageStudy) -> Iterator[Caution]:
    """All that concerns no drawn plan in particular."""
    yield from (Caution("unlikely-size", warning) for warning in study.task.warnings)
    yield from motion_cautions(study)
    for position in study.problem.unbuilt:
        cause = study.problem.why_unbuilt(position)
        yield Caution("change-point", message("caution.unbuilt", position=position.words, cause=cause))


def position_cautions(study: LinkageStudy, position: Position) -> Iterator[Caution]:
    """All that concerns the plans of one position."""
    yield from plan_cautions(study, position, "velocity")
    yield from plan_cautions(study, position, "acceleration")
    if any(position.phi == loaded.phi for loaded in study.force_positions):
        yield from plan_cautions(study, position, "force")
        span = study.task.span
        known, names = study.task.forces_at, [load.name for load in study.task.loads if load.one_position]
        if names and known and span.wrapped(abs(position.phi - known.phi), span.whole):
            text = message("caution.load_elsewhere", loads=names, known=known.words, position=position.words)
            yield Caution("load-elsewhere", text)


def all_cautions(study: LinkageStudy) -> list[Caution]:
    """The task's, and then those of each position."""
    own = (each for position in dict.fromkeys(study.positions) for each in position_cautions(study, position))
    return [*task_cautions(study), *own]
