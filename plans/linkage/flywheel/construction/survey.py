"""The cycle by the ideal hand at closely set positions. It plans and judges the drawing."""

import numpy as np

from graphic.board.geometry import Reals
from graphic.board.hands import IDEAL
from plans.linkage.flywheel.construction.reduction import ASIDE, Reduction
from plans.linkage.kinematics.cycle import Cycle

_SAMPLES = 1440  # in a turn
_JUMP = 0.01  # of the moment's range: a smaller step is no jump
_MOST_JUMPS = 16
_CORNER = 0.005  # of the moment's range per degree: a smaller change of slope is no corner
_FINER = 64  # parts into which the step that holds a jump is cut


def span_of(values: Reals) -> float:
    """The height that a graph of these values takes, with its axis."""
    return float(np.ptp(np.append(values, 0)))


class Survey:
    """The exact reduced moment, work, ΔT and reduced inertia at the travels `phis`, in degrees."""

    def __init__(self, cycle: Cycle) -> None:
        self.cycle, self.whole, self.omega = cycle, cycle.span.whole, cycle.task.drive.speed
        self._step = cycle.span.period / _SAMPLES
        even = cycle.span.divided(_SAMPLES, cycle.span.turns) + self._step / 2
        reduction = self._reduced(even)
        moment = reduction.values(reduction.after)
        self.plan = reduction.plan
        self.jumps = self._jumps(even, moment)
        self.corners = self._corners(even, moment)  # the change of slope at each, by its travel
        self.peaks = [phi for _, size in reduction.loads if (phi := self._peak(even, size.value)) is not None]
        ends = np.array([0.0, *self.jumps, self.whole])
        sides = np.concatenate([ends[:-1] + 2 * ASIDE, ends[1:] - 2 * ASIDE])
        self.phis = np.union1d(even[abs(even[:, None] - ends).min(axis=1) > 3 * ASIDE], sides)
        reduction = self._reduced(self.phis)
        self.moment, self.inertia = reduction.values(reduction.after), reduction.values(reduction.inertia)
        turned, moment = np.radians([0, *self.phis, self.whole]), np.pad(self.moment, 1, "edge")
        work = np.cumsum(np.diff(turned) * (moment[:-1] + moment[1:]) / 2)
        self.work, self.cycle_work = work[:-1], float(work[-1])
        self.energy = self.work - self.cycle_work * self.phis / self.whole
        kinetic = self.inertia * self.omega**2 / 2
        # Joules, against which a smaller change of energy is only rounding noise.
        self.noise = 1e-7 * (span_of(self.work) + span_of(kinetic)) + 1e-12
        self.is_steady = max(span_of(self.energy), float(np.ptp(kinetic))) < self.noise

    def _reduced(self, phis: Reals) -> Reduction:
        return Reduction(self.cycle, IDEAL, phis, 1.0, 1.0)

    def _jumps(self, phis: Reals, moment: Reals) -> list[float]:
        """A jump is a step of the moment far larger than the steps beside it."""
        steps = abs(np.roll(moment, -1) - moment)
        sudden = (steps > 3 * (np.roll(steps, 2) + np.roll(steps, -2))) & (steps > _JUMP * span_of(moment))
        sudden &= (steps >= np.roll(steps, 1)) & (steps > np.roll(steps, -1)) & (steps > 1e-9)
        starts = phis[sudden][np.argsort(-steps[sudden])[:_MOST_JUMPS]]
        if not len(starts):
            return []
        finer = starts[:, None] + np.linspace(0, self._step, _FINER + 1)
        reduction = self._reduced(finer.ravel() % self.whole)
        steepest = abs(np.diff(reduction.values(reduction.after).reshape(finer.shape))).argmax(axis=1)
        found = starts + (steepest + 0.5) * self._step / _FINER + ASIDE
        return sorted({round(float(phi), 2) % self.whole for phi in found} - {0.0})

    def _corners(self, phis: Reals, moment: Reals) -> dict[float, float]:
        bends = abs(np.roll(moment, 1) - 2 * moment + np.roll(moment, -1))
        pairs = bends + np.roll(bends, -1)  # a corner between two samples is shared by them
        sharp = (pairs >= np.roll(pairs, 1)) & (pairs > np.roll(pairs, -1))
        sharp &= (
            pairs > np.roll(pairs, 3) + np.roll(pairs, -3) + _CORNER * self._step * span_of(moment) + 1e-9
        )
        places = phis[sharp] + self._step * np.roll(bends, -1)[sharp] / pairs[sharp]
        return {round(float(phi), 1): float(bend) for phi, bend in zip(places, pairs[sharp])}

    def _peak(self, phis: Reals, size: Reals | float) -> float | None:
        """Where a load is greatest, if that is at a point and not along a stretch."""
        sizes = np.nan_to_num(abs(np.broadcast_to(size, len(phis))))
        if np.sum(sizes >= sizes.max() * (1 - 1e-9)) > 2:
            return None
        phi = float(phis[sizes.argmax()])
        return next((corner for corner in self.corners if abs(corner - phi) < 2 * self._step), round(phi, 0))

    def at(self, values: Reals, phis: Reals) -> Reals:
        """Some of its values, at other travels."""
        return np.asarray(np.interp(phis, self.phis, values))

    def surplus(self, omega: float) -> Reals:
        """ΔT − J·ω²/2: the energy that is left for the flywheel if the crank turns at this speed."""
        return np.asarray(self.energy - self.inertia * omega**2 / 2)

    def flywheel(self, fluctuation: float) -> float:
        """From the energy equation. It is negative where the links have more inertia than is needed."""
        fastest, slowest = (self.surplus(self.omega * (1 + side * fluctuation / 2)) for side in (1, -1))
        return float(fastest.max() - slowest.min()) / (self.omega**2 * fluctuation)
