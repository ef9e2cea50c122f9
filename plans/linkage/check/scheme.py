"""A linkage's mark scheme."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import zip_longest

from plans.base.case import Case
from plans.base.kit import Kit
from plans.base.protocol.glossary import Glossary
from plans.base.protocol.items import Item, Replay
from plans.base.protocol.marking import (
    BaseSegment,
    BoardScale,
    MarkedScale,
    MarkScheme,
    Misreading,
    Mistake,
    Plan,
)
from plans.linkage.check.forces import ForceGlossary
from plans.linkage.check.glossary import DiagramGlossary, LinkageGlossary, PositionGlossary, diagram_index
from plans.linkage.check.mistakes import RPM_AS_OMEGA, LinkageMistake, mistakes
from plans.linkage.check.plans import GROUP_SCALE, PLANS, POLYGON_SCALE, SCALES
from plans.linkage.check.replay import GRAPHS, LinkageReplay, scale_of
from plans.linkage.check.vectors import ImageGlossary, VectorGlossary
from plans.linkage.cycle.state import GROUP, POLYGON, State, common_kind
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.span import Position
from scales.notation import plain
from scales.wording import InputError, Message, refuse

_RATES = ("angular_velocity", "angular_acceleration")
_FORCE_PLANS = ("forces", "lever")
_GLOSSARIES: dict[str, type[LinkageGlossary]] = {
    "positions": PositionGlossary,
    "velocity": VectorGlossary,
    "acceleration": VectorGlossary,
    "forces": ForceGlossary,
    "lever": ImageGlossary,
}
_INDICES = {  # of μ or K
    **dict.fromkeys("ls", "length"),
    "v": "velocity",
    **dict.fromkeys("aw", "acceleration"),
    **dict.fromkeys("fpr", "force"),
}


def _position(case: Case) -> Position:
    assert isinstance(case, Position)
    return case


class LinkageScheme(MarkScheme):
    """Each position is marked by itself, through all its plans."""

    plans, scale_indices = PLANS, (*_INDICES, "t")

    def __init__(self, study: LinkageStudy) -> None:
        self.study, self.scales = study, SCALES
        self.enlarging = (RPM_AS_OMEGA,) if study.task.span.gauge.kind == "angle" else ()

    def replay(self, case: Case, kit: Kit, mu: Callable[[str], float], mistake: Mistake) -> LinkageReplay:
        study, position = self.study, _position(case)
        study.exact(position)
        made = mistake if isinstance(mistake, LinkageMistake) else LinkageMistake()
        own = replace(study.kit, hand=kit.hand, own_board=kit.own_board, slip=made.slip, shifted=False)
        return LinkageReplay(
            study, State(made.cycle(study), own, position.phi if made.phi is None else made.phi, mu)
        )

    def usual_mu(self, case: Case, scale: str) -> float:
        if scale in GRAPHS:
            return float(self.study.diagrams.graphs[GRAPHS.index(scale)].board.mu.value)
        return self.study.scales_at(_position(case))(common_kind(scale))

    def other_mus(self, case: Case, scale: str) -> list[float]:
        """The one that is common to all positions, and the one of the first release."""
        study, found = self.study, []
        if scale.startswith(POLYGON):
            return []
        if not study.task.span.periodic:  # which the first release did not know
            return [study.mu(scale)] if scale in ("velocity", "acceleration") else []
        if scale in (*GRAPHS, "time") or (scale in ("force", "lever") and not study.task.loaded):
            return []
        with suppress(InputError):
            found += [study.mu(scale)] if scale in ("velocity", "acceleration") else []
            found += [study.former_mu(scale, _position(case))]
        return found

    def base(self, case: Case, scale: str, ideal: Replay) -> BaseSegment:
        mechanism = self.study.mechanism
        if scale_of(scale) == "force":  # the largest force may itself be a mistaken one
            found = self.study.force_scale(_position(case))
            return BaseSegment(float(found.base.value), plain(found.segment), sure=False)
        if scale == "length" or scale.startswith(GROUP):
            return BaseSegment(mechanism.input.length, plain(mechanism.input.base_length[1]))
        board = ideal.board(scale)
        if scale in GRAPHS:
            highest = max(segment.mm for segment in board.segments.values() if segment.symbol)
            return BaseSegment(highest * board.mu.value, "")
        kind = "velocity" if scale == "lever" else scale
        name = mechanism.input.base_segment(self.study.exact(_position(case)).plan(kind)).name
        return BaseSegment(self.study.base(kind, _position(case))[0].value, name)

    def mistakes(self, case: Case, plans: Collection[str]) -> Iterator[Mistake]:
        return mistakes(self.study, _position(case), any(plan in plans for plan in _FORCE_PLANS))

    def rarity(self, mistake: Mistake, items: Sequence[Item]) -> float:
        """With no ω or ε to show it, a length in mm is only a roundabout way to lose a Coriolis term."""
        unseen = mistake.name == "mm-as-metres" and not any(item.unit in _RATES for item in items)
        return mistake.rarity + 1.5 * unseen

    def misreadings(
        self, items: Sequence[Item], glossary: Callable[[str], Glossary], mu: Callable[[str], float]
    ) -> Iterator[Misreading]:
        for factor in (mu("length"), 1e-3):
            yield Misreading("mm-as-metres", 3.5, [factor if item.unit in _RATES else 1 for item in items])
        relatives = (
            own.relatives(item) if isinstance(own := glossary(item.plan), LinkageGlossary) else []
            for item in items
        )
        for instead in zip_longest(*relatives):
            yield Misreading("relative-for-absolute", 5, instead=instead)

    def advice(self, mistake: Mistake) -> Message:
        return mistake.advice(self.study) if isinstance(mistake, LinkageMistake) else super().advice(mistake)

    def form(self) -> list[tuple[str, Case]]:
        study, positions = self.study, list(dict.fromkeys(self.study.positions))
        return [
            ("positions", study.bold),
            *((plan, position) for position in positions for plan in ("velocity", "acceleration")),
            *(
                ("diagrams", p)
                for p in positions
                if study.has_diagrams and diagram_index(study, p) is not None
            ),
            *((plan, position) for position in study.force_positions for plan in _FORCE_PLANS),
        ]

    def usual_case(self, plan: str | None) -> Position:
        study = self.study
        if plan in _FORCE_PLANS and study.force_positions:
            return study.force_positions[0]
        if plan in (None, "positions") or len(study.positions) == 1:
            return study.bold
        raise refuse("check.which_position", names=[position.name for position in study.positions])

    def scale(self, key: str) -> MarkedScale:
        if key.startswith(POLYGON):
            return POLYGON_SCALE
        return GROUP_SCALE if key.startswith(GROUP) else super().scale(key)

    def scale_of(self, address: str) -> str:
        return scale_of(address)

    def board_scales(self, case: Case, plan: str) -> list[BoardScale]:
        """Each force polygon may have its own μ_F."""
        if plan != "forces":
            return []
        study, position = self.study, _position(case)
        apart = study.polygons_apart(position)
        return [
            BoardScale(POLYGON + body.name, f"mu_{body.name}", body.title, apart.get(body.name))
            for body in study.exact(position).statics.bodies
        ]

    def scale_named(self, plan: Plan, index: str) -> str | None:
        if plan.key == "diagrams":
            return {"": "s", "t": "time", "w": "a"}.get(index) or plan.scale_rows.get(f"mu_{index}")
        if (plan.key, index) == ("lever", "v") or index not in _INDICES:
            return super().scale_named(plan, index)
        return _INDICES[index]

    def glossary(self, case: Case, plan: str, ideal: Replay) -> LinkageGlossary:
        assert isinstance(ideal, LinkageReplay)
        if plan == "diagrams":
            return DiagramGlossary(ideal, plan, self.number(plan), _position(case))
        return _GLOSSARIES[plan](ideal, plan, self.number(plan))

    def overlay_name(self, item: Item) -> str | None:
        if item.plan != "forces":
            return item.plan if item.ends or item.plan == "lever" else None
        group = item.board.removeprefix(POLYGON)
        body = (
            self.study.mechanism.input.noun
            if group == str(self.study.mechanism.input.link)
            else f"group-{group}"
        )
        return f"forces-{body}-polygon" if item.ends else None
