"""Simulated students: careful hands, seeded apart from the checker's own, who fill in the form."""

import random
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from graphic.board.hands import CarefulHands
from plans.base.kit import Kit
from plans.base.protocol.items import Item
from plans.base.protocol.marking import NO_MISTAKE
from plans.linkage.check.mistakes import LinkageMistake
from plans.linkage.kit import Slip
from plans.linkage.task.span import Position
from plans.uses.check.judging.checker import Checker
from plans.uses.check.model import Reading, Work
from scales.series import rank_from, round_value

RPM = 30 / np.pi
SLIPS = {
    "coriolis-omitted": Slip(coriolis=0),
    "coriolis-reversed": Slip(coriolis=-1),
    "coriolis-halved": Slip(coriolis=0.5),
    "normal-omitted": Slip(normal=0),
    "normal-reversed": Slip(normal=-1),
    "wrong-turn": Slip(turn=-1),
    "similarity-mirrored": Slip(mirrored=True),
    "similarity-wrong-end": Slip(wrong_end=True),
    "rpm-as-omega": Slip(speed=RPM),
    "mm-as-metres": Slip(mm_as_metres=True),
    "inertia-reversed": Slip(inertia=-1),
    "inertia-moment-omitted": Slip(inertia_moment=0),
    "moment-not-scaled": Slip(moment_unscaled=True),
}
MISTAKES = [
    *SLIPS,
    "wrong-position",
    "other-assembly",
    "scale-mismatch",
    "scale-inverted",
    "decimal-slip",
    "relative-for-absolute",
]
_KINDS = {
    "positions": "length",
    "velocity": "velocity",
    "acceleration": "acceleration",
    "forces": "force",
    "lever": "lever",
}


@dataclass
class Classroom:
    """Students who all work one position of one task, and hand in these plans.

    With `few`, each reads only that many segments of each plan, picked by chance. With `unstated`, each
    draws at round scales of their own, or at the program's, and states none.
    """

    checker: Checker
    position: Position
    plans: tuple[str, ...] = tuple(_KINDS)
    few: int = 0
    unstated: bool = False

    def __post_init__(self) -> None:
        self.study, self.scheme = self.checker.study(), self.checker.scheme
        usual = partial(self.scheme.mu, self.position, {})
        ideal = self.scheme.replay(self.position, Kit(), usual, NO_MISTAKE)
        self.glossaries = {plan: self.scheme.glossary(self.position, plan, ideal) for plan in self.plans}
        self.items = [item for glossary in self.glossaries.values() for item in glossary.recorded]
        self.usual = {kind: usual(kind) for kind in _KINDS.values()}

    def student(self, seed: int, mistake: str = "", roughness: float = 1) -> Work:
        """Raises ArithmeticError if the mistaken construction cannot be drawn."""
        work = self._with_scales(seed, mistake, roughness)
        work.readings = [r for r in work.readings if not (self.unstated and r.item == "mu")]
        return work

    def _read_by(self, seed: int) -> list[Item]:
        if not self.few:
            return self.items
        chance, read = random.Random(-seed), []
        for glossary in self.glossaries.values():
            segments = [item for item in glossary.recorded if item.is_segment]
            read += chance.sample(segments, min(self.few, len(segments)))
        return [item for item in self.items if item in read]

    def _with_scales(self, seed: int, mistake: str, roughness: float) -> Work:
        chance, study = random.Random(seed), self.study
        drawn = {kind: self.usual[kind] for kind in ("velocity", "acceleration", "force", "lever")}
        if self.unstated:
            own = random.Random(f"scales {seed}")
            drawn = {
                kind: round_value(rank_from(mu) + own.choice([0, 0, 1, 2])) for kind, mu in drawn.items()
            }
        phi, flipped, pitch = self.position.phi, None, study.task.span.pitch
        if mistake == "wrong-turn":
            phi = phi // 360 * 360 + -phi % 360
        elif mistake == "wrong-position":
            phi = (phi + pitch * chance.choice([-2, -1, 1, 2])) % study.task.span.whole
        elif mistake == "other-assembly":
            flipped = chance.randrange(len(study.cycle.branches))
        elif mistake == "rpm-as-omega":
            drawn = {kind: mu * {"velocity": 10, "lever": 10}.get(kind, 100) for kind, mu in drawn.items()}
        stated, kind = dict(drawn), chance.choice(["velocity", "acceleration"])
        if mistake == "scale-mismatch":
            drawn[kind] = round_value(rank_from(drawn[kind]) + chance.choice([-2, -1, 1, 2]))
        elif mistake == "scale-inverted":
            stated[kind] = 1 / drawn[kind]
        hand = CarefulHands(1, 10**6 + seed, sigma_mm=0.2 * roughness, sigma_deg=0.2 * roughness)
        made = LinkageMistake(mistake, SLIPS.get(mistake, Slip()), phi, flipped)
        run = self.scheme.replay(
            self.position, Kit(hand), partial(self.scheme.mu, self.position, drawn), made
        )

        def value(item: Item) -> float:
            size = float(np.ravel(run.value(item))[0])
            if not np.isfinite(size):
                raise ArithmeticError
            return size / run.board(item.board).mu.value if item.is_segment else size

        values = {item: value(item) for item in self._read_by(seed)}
        self._slip_one(values, value, mistake, chance)
        name = self.position.name
        scales = [
            Reading("", plan, name, "mu", stated[_KINDS[plan]])
            for plan in self.plans
            if plan not in ("positions", "diagrams")
        ]
        return Work(
            f"simulated {seed}",
            "",
            [*scales, *(Reading("", i.plan, name, i.name, float(f"{v:.4g}")) for i, v in values.items())],
        )

    def _slip_one(
        self, values: dict[Item, float], value: Callable[[Item], float], mistake: str, chance: random.Random
    ) -> None:
        if mistake == "decimal-slip":
            slipping = [item for item in values if (self.few or not item.is_segment) and values[item]]
            values[chance.choice(slipping)] *= chance.choice([0.1, 10, 100])
        elif mistake == "relative-for-absolute":
            pairs = [
                (item, other)
                for item in values
                if item.is_segment
                for other in self.glossaries[item.plan].relatives(item)
            ]
            if not pairs:
                raise ArithmeticError
            item, other = chance.choice(pairs)
            values[item] = value(other)

    def shows(self, seed: int, mistake: str) -> bool:
        """Whether the mistake moves some reading by twice its tolerance, for a hand without scatter."""
        right, wrong = (self._with_scales(seed, name, roughness=0) for name in ("", mistake))
        usual, scales = (
            {r.plan: r.value for r in work.readings if r.item == "mu"} for work in (right, wrong)
        )
        rows = self.checker.mark(right).rows
        for row, own in zip(rows, wrong.readings):
            ratio = scales[own.plan] / usual[own.plan] if own.plan in scales and row.unit == "mm" else 1
            if own.item != "mu" and abs(own.value * ratio - row.reading.value) >= 2 * row.tolerance:
                return True
        return False
