"""How a student's beam is marked, and the slips that are looked for in it."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from typing import TypeAlias

from graphic.board.board import Board
from plans.base.case import Case
from plans.base.kit import Kit
from plans.base.plain_data import tidy
from plans.base.protocol.board_scheme import BoardScheme
from plans.base.protocol.glossary import Glossary, bare
from plans.base.protocol.items import Item, Replay
from plans.base.protocol.marking import Coefficients, MarkedScale, Misreading, Mistake, Plan
from plans.base.protocol.study import Study
from plans.statics.beam.funicular import PLAN, BeamSlip
from plans.statics.beam.task import BeamTask
from scales.wording import message

SLIPS = ("couple-sign", "resultant-misplaced", "pole-distance-forgotten", "sine-for-cosine", "polar-modulus")
_SPELLINGS = "beam, reactions, diagrams, балка, реакции, эпюры, реакції, епюри"
_OTHER_NAMES = {"σ": "sigma_max", "σmax": "sigma_max", "sigma": "sigma_max", "w": "W_x", "m": "M_max"}
Boards: TypeAlias = Callable[[Kit, Callable[[str], float], BeamSlip], Mapping[str, Board]]


class _BeamGlossary(Glossary):
    """Also knows σ and W, and R_Ay for a reaction that has no other component."""

    def quantity(self, typed: str) -> Item | None:
        name = bare(typed)
        upright = name.removesuffix("y") if name.startswith("r") else name
        return super().quantity(name) or super().quantity(_OTHER_NAMES.get(name, upright))


def _slips(task: BeamTask) -> Iterator[BeamSlip]:
    if len(task.couples) > 1:
        yield BeamSlip("couple-sign")
    yield from (BeamSlip("couple-sign", k) for k in range(len(task.couples)))
    for k, load in enumerate(task.spreads):
        places = [0.0, 1.0]
        if load.first != load.last and load.first * load.last >= 0:  # the middle, or the other third
            places += [0.5, (2 * load.first + load.last) / (3 * (load.first + load.last))]
        yield from (BeamSlip("resultant-misplaced", k, place) for place in places)
    yield from (BeamSlip("sine-for-cosine", k) for k, force in enumerate(task.forces) if force.slope % 45)
    if task.profile:
        yield BeamSlip("polar-modulus")


class BeamScheme(BoardScheme):
    """All readings belong to one plan. The funicular polygon is at the scale μM = H·μl·μF."""

    scale_indices = ("l", "f", "m")

    def __init__(self, study: Study, task: BeamTask, boards: Boards) -> None:
        names = message("beam.plan"), message("beam.of_plan"), message("beam.checked")
        plan = Plan(PLAN, *names, _SPELLINGS, {"mu_l": "length", "mu_F": "force"}, free_lengths=["H"])
        scales = {key: MarkedScale(key, PLAN) for key in plan.scale_rows.values()}
        scales["H"] = MarkedScale("mm1", PLAN, inferred=False)
        super().__init__(study, [plan], lambda *_: {}, "beam", SLIPS, scales)
        self.task, self._make = task, boards

    def scale(self, key: str) -> MarkedScale:
        """μM is not among `scales`, since it follows from them and is never guessed from the readings."""
        return MarkedScale(key, PLAN, inferred=False) if key == "moment" else super().scale(key)

    def scale_named(self, plan: Plan, index: str) -> str | None:
        return {"m": "moment", "q": "force", "p": "force"}.get(index) or super().scale_named(plan, index)

    def usual_mu(self, case: Case, scale: str) -> float:
        mu = self.study.mu
        return mu("moment") / (mu("length") * mu("force")) if scale == "H" else mu(scale)

    def mu(self, case: Case, chosen: Coefficients, scale: str) -> float:
        """A stated μM that is just μl·μF has lost its H, and the ordinates are judged as if it had it."""
        if scale != "moment" or not chosen:
            return super().mu(case, chosen, scale)
        bare_mu = self.mu(case, chosen, "length") * self.mu(case, chosen, "force")
        stated = chosen.get(scale, bare_mu)
        return tidy(bare_mu * self.mu(case, chosen, "H")) if math.isclose(stated, bare_mu) else stated

    def replay(self, case: Case, kit: Kit, mu: Callable[[str], float], mistake: Mistake) -> Replay:
        slip = mistake if isinstance(mistake, BeamSlip) else BeamSlip()
        return Replay(kit.hand, lambda: {PLAN: self._make(kit, mu, slip)})

    def mistakes(self, case: Case, plans: Collection[str]) -> Iterable[Mistake]:
        return _slips(self.task)

    def misreadings(
        self, items: Sequence[Item], glossary: Callable[[str], Glossary], mu: Callable[[str], float]
    ) -> Iterable[Misreading]:
        """M = y·μl·μF. The stress, and a modulus that is found from the moment, follow it."""
        pole_distance = mu("moment") / (mu("length") * mu("force"))
        units = ("moment", "mpa") if self.task.profile else ("moment", "mm3")
        factors = [1 / pole_distance if item.unit in units else 1.0 for item in items]
        return [Misreading("pole-distance-forgotten", 3.0, factors)]

    def glossary(self, case: Case, plan: str, ideal: Replay) -> Glossary:
        return _BeamGlossary(plan, super().glossary(case, plan, ideal).recorded)

    def overlay_name(self, item: Item) -> str | None:
        return {"force": "force-polygon", "moment": "funicular-polygon"}.get(item.board)
