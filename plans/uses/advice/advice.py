"""Advice on each scale of a task, or on the scale of one bare quantity."""

import copy
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from plans.base.kit import MU
from plans.base.options import one_of
from plans.linkage.study.study import Study
from plans.uses.advice.choices import Choice, Quantity
from plans.uses.advice.trials import Care, Trials, lone_trial
from scales.paper import from_paper
from scales.ranking import Candidate, Ranking, Unscaled, rank
from scales.wording import InputError, Message, message, refuse


@dataclass(frozen=True)
class Advice:
    kind: str  # "" for a number without a unit
    ranking: Ranking
    symbol: str  # of the base quantity
    segment: str  # the base segment's name
    shortest: str = ""  # the shortest segment's name; a bare quantity has none
    shortest_at: Message | None = None  # its position, where there are several
    paper: str = ""
    room: tuple[float, float] = (0, 0)  # mm
    tightest_on: dict[str, float] = field(default_factory=dict)  # the least μ that fits each larger paper
    task: Candidate | None = None
    chosen: Sequence[Candidate] = ()

    @property
    def bare(self) -> bool:
        return not self.paper

    @property
    def mu_symbol(self) -> str:
        return MU.get(self.kind, "μ")

    def paper_for(self, mu: float) -> str | None:
        return next((name for name, least in self.tightest_on.items() if least <= mu), None)


def _tightest_on(study: Study, kind: str, paper: str) -> float:
    other = copy.copy(study)
    other.options = replace(study.options, paper=paper)
    return other.room(kind).share(study.sizes(kind))


def drawable(study: Study) -> Study:
    """The study with the advised scale for any that `draw` would refuse, so that it can still be judged."""
    for kind in study.kinds:
        try:
            study.scale(kind)
        except InputError:
            study = study.rescaled({kind: study.advised(kind)})
    return study


def advice_on(study: Study, kind: str, care: Care, choices: Sequence[Choice]) -> Advice:
    room, trials = study.room(kind), Trials(study, kind, care)
    size = max(study.sizes(kind), key=lambda size: room.share([size]))
    unscaled = Unscaled(trials.base, size, trials.shortest.value, room.share([size]), trials)
    (base, segment), fixed = study.base(kind), study.task.scales.get(kind)
    _, index, shortest = trials.shortest
    several = len(trials.exact) == len(study.positions) > 1
    return Advice(
        kind,
        rank(unscaled, study.advised(kind)),
        base.symbol,
        segment,
        trials.exact[index].shown(shortest),
        study.positions[index].words if several and kind != "length" else None,
        study.options.paper,
        min(room.spaces, key=lambda space: (max(size[0] / space[0], size[1] / space[1]), -sum(space))),
        {paper: _tightest_on(study, kind, paper) for paper in from_paper(study.options.paper)[1:]},
        unscaled.at(fixed.mu(trials.base)) if fixed else None,
        [unscaled.at(choice.mu(kind, trials.base)) for choice in choices],
    )


def advise(study: Study, care: Care, choices: Sequence[Choice] = ()) -> list[Advice]:
    for choice in choices:
        if not choice.kind:
            raise refuse("advice.no_kind", choice.option, value=choice.typed, kinds=study.kinds)
    kinds = [one_of(choice.kind, study.kinds, choice.option) for choice in choices]
    sound = drawable(study)
    return [
        advice_on(sound, kind, care, [choice for choice, its in zip(choices, kinds) if its == kind])
        for kind in study.kinds
    ]


def advise_quantity(quantity: Quantity, into: float, care: Care, choices: Sequence[Choice] = ()) -> Advice:
    """For one segment that may be `into` mm long at most."""
    value, kind = quantity
    for choice in choices:
        if choice.kind not in ("", kind):
            raise InputError(message("advice.bare_kind", kind=choice.kind), choice.option)
    unscaled = Unscaled(value, (value, 0), value, value / into, partial(lone_trial, value, care))
    chosen = [unscaled.at(choice.mu(kind, value)) for choice in choices]
    return Advice(kind, rank(unscaled), "", "", room=(into, 0), chosen=chosen)
