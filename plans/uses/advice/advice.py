"""Advice on each scale of a task, or on the scale of one bare quantity."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from plans.base.case import Case
from plans.base.kit import MU
from plans.base.options import one_of
from plans.base.precision import Precision
from plans.base.protocol.scales import PolygonScale
from plans.base.protocol.study import Study
from plans.uses.advice.choices import OwnScale, Quantity
from plans.uses.advice.trials import Trials, lone_trial
from scales.filling import RULER
from scales.paper import from_paper
from scales.ranking import Candidate, Ranking, Unscaled, rank
from scales.series import round_up
from scales.wording import InputError, Message, message, refuse


class Inherited(NamedTuple):
    """The error, in per cent, that a plan has from earlier ones however large it is drawn."""

    error: float = 0.0
    key: str = ""  # of the earlier scale that gives most of it
    title: Message | str = ""
    its_error: float = 0.0  # from that one alone


class Resulting(NamedTuple):
    """A segment of the construction that takes most room, and the value that it stands for."""

    name: str
    value: float


@dataclass(frozen=True)
class Advice:
    """The candidates for one scale, and what is needed to say why one of them wins."""

    key: str  # its name in JSON and in file names
    title: Message
    quantity: str  # "" for a number without a unit
    mu_symbol: str
    ranking: Ranking
    symbol: str  # of the base quantity
    segment: str  # the base segment's name
    shortest: str = ""  # the shortest segment's name; a bare quantity has none
    shortest_at: Message | str = ""  # its case, where there are several
    paper: str = ""
    room: tuple[float, float] = (0, 0)  # mm
    tightest_on: dict[str, float] = field(default_factory=dict)  # the least μ that fits each larger paper
    task: Candidate | None = None
    chosen: Sequence[Candidate] = ()
    inherited: Inherited = field(default_factory=Inherited)
    of_directions: float = 0.0  # per cent of error that the set square adds at any scale
    segments: Sequence[Resulting] = ()  # in the order of the work
    largest_at: Message | str = ""  # the case of that construction, where there are several
    own: Sequence[tuple[Case, float]] = ()  # the coefficient that each case is really drawn at
    longest: float = 0.0  # the longest segment's value, where the ruler's length is what limits the drawing
    polygons: Sequence[PolygonScale] = ()

    @property
    def bare(self) -> bool:
        """Whether it is for one quantity alone, with no plan and no paper."""
        return not self.paper

    def paper_for(self, mu: float) -> str | None:
        """The smallest larger paper that holds the plan at this coefficient, if any does."""
        return next((name for name, least in self.tightest_on.items() if least <= mu), None)


def drawable(study: Study) -> Study:
    """The study with the advised scale for any that `draw` would refuse, so that it can still be judged."""
    for key in study.scale_keys:
        try:
            study.mu(key)
        except InputError:
            study = study.rescaled({key: study.advised(key)})
    return study


def _inherited(study: Study, key: str, trials: Trials) -> Inherited:
    """Each earlier scale is tried alone, to find the one that limits this plan."""
    mu, keys = study.advised(key), list(study.scale_keys)
    earlier = {other: study.plan_scale(other) for other in keys[: keys.index(key)]}
    errors = {other: trials.inherited(mu, scale.symbol) for other, scale in earlier.items()}
    if not (errors := {other: error for other, error in errors.items() if error > 1e-6}):
        return Inherited()
    worst = max(errors, key=errors.__getitem__)
    return Inherited(trials.inherited(mu), worst, earlier[worst].title, errors[worst])


def advice_on(study: Study, key: str, precision: Precision, choices: Sequence[OwnScale]) -> Advice:
    """Rank the candidates for one scale, and judge the task's own and the student's."""
    scale, paper, fixed = study.plan_scale(key), study.options.paper, study.task.scales.get(key)
    room, trials = scale.room(paper), Trials(scale, precision)
    size = max(scale.sizes, key=lambda size: room.share([size]))
    longest = max(segment.value for segment in trials.measured)
    # On large paper it may be the ruler's length, and not the room, that limits the advised drawing.
    by_ruler = longest / RULER if study.advised(key) > round_up(room.share([size])) else 0.0
    unscaled = Unscaled(trials.base, size, trials.shortest.value, max(room.share([size]), by_ruler), trials)
    _, index, shortest = trials.shortest
    largest = min(scale.sizes.index(size), len(trials.exact) - 1)
    return Advice(
        key,
        scale.title,
        scale.quantity,
        scale.symbol,
        rank(unscaled, study.advised(key)),
        scale.base.symbol,
        scale.segment,
        trials.exact[index].shown(shortest),
        scale.cases[index].words if scale.cases else "",
        paper,
        min(room.spaces, key=lambda space: (max(size[0] / space[0], size[1] / space[1]), -sum(space))),
        {larger: max(scale.room(larger).share(scale.sizes), by_ruler) for larger in from_paper(paper)[1:]},
        unscaled.at(fixed.mu(trials.base)) if fixed else None,
        [unscaled.at(choice.mu(scale.quantity, trials.base)) for choice in choices],
        _inherited(study, key, trials),
        trials.of_directions(study.advised(key)),
        [Resulting(trials.exact[k].shown(name), value) for value, k, name in trials.measured if k == largest],
        scale.cases[largest].words if scale.cases else "",
        study.own_scales(key),
        longest if by_ruler else 0.0,
        scale.polygons(),
    )


def advise(study: Study, precision: Precision, choices: Sequence[OwnScale] = ()) -> list[Advice]:
    """Advice on every scale of a study."""
    if not study.scale_keys:
        raise refuse("advice.no_scales").within(file=study.task.file)
    for choice in choices:
        if not choice.key:
            raise refuse("advice.no_kind", choice.option, value=choice.typed, kinds=study.scale_keys)
    kinds = [one_of(choice.key, study.scale_keys, choice.option) for choice in choices]
    sound = drawable(study)
    return [
        advice_on(sound, kind, precision, [choice for choice, its in zip(choices, kinds) if its == kind])
        for kind in study.scale_keys
    ]


def advise_quantity(
    quantity: Quantity, into: float, precision: Precision, choices: Sequence[OwnScale] = ()
) -> Advice:
    """For one segment that may be `into` mm long at most."""
    value, kind = quantity
    for choice in choices:
        if choice.key not in ("", kind):
            raise InputError(message("advice.bare_kind", kind=choice.key), choice.option)
    unscaled = Unscaled(value, (value, 0), value, value / into, partial(lone_trial, value, precision))
    chosen = [unscaled.at(choice.mu(kind, value)) for choice in choices]
    return Advice(
        kind or "value",
        message("advice.of_quantity"),
        kind,
        MU.get(kind, "μ"),
        rank(unscaled),
        "",
        "",
        room=(into, 0),
        chosen=chosen,
    )
