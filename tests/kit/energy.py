"""The flywheel from the energy equation, with none of the program's constructions.

It takes the task's data and the links' exact places, and nothing else: velocities are differences of
places, the work is the sum of force times displacement, and the flywheel is found by trying.
"""

import numpy as np

from plans.linkage.kit import LinkageKit

SIDES = {"left": -1, "right": 1, "top": 1j, "bottom": -1j}


def _factor(cycle, load, phis, points):
    """The load's diagram at each step. `points` are the places of its point at those steps."""
    diagram = load.diagram
    if not diagram:
        return np.ones(len(phis))
    if not diagram.extreme:
        return np.interp(phis, diagram.abscissas, diagram.rows[0])
    if diagram.extreme in SIDES:
        height = (points * np.conj(SIDES[diagram.extreme])).real
    else:
        pivot = cycle.task.links[0].points[cycle.mechanism.input.origin]
        height = abs(points - pivot) * (1 if diagram.extreme == "far" else -1)
    shares = abs(points - points[height.argmax()]) / abs(points[height.argmin()] - points[height.argmax()])
    returning = np.roll(height, -1) > np.roll(height, 1)
    first = int(returning[0]) if diagram.first is None else diagram.first - 1
    rows = (first + np.cumsum(np.append(False, returning[1:] != returning[:-1]))) % len(diagram.rows)
    return np.choose(rows, [np.interp(shares, diagram.abscissas, row) for row in diagram.rows])


def energy_and_inertia(cycle, steps=3600):
    """ΔT and the reduced inertia at the middle of each step of the cycle."""
    task, count = cycle.task, steps * cycle.span.turns
    edges = np.linspace(0, cycle.span.whole, count + 1)
    phis, step = (edges[:-1] + edges[1:]) / 2, 2 * np.pi / steps
    ends, middles = (cycle.layout(LinkageKit(), 1.0, at) for at in (edges, phis))

    def moved(point):
        return np.diff(np.broadcast_to(ends.points[point], count + 1))

    def turned(link):
        axes = np.broadcast_to(ends.poses[link].axis, count + 1)
        return np.angle(axes[1:] / axes[:-1])

    work, inertia = np.zeros(count), np.zeros(count)
    for link in task.moving:
        inertia += link.inertia * (turned(link.number) / step) ** 2
        if link.centre:
            inertia += link.mass * abs(moved(link.centre) / step) ** 2
            work -= link.weight * moved(link.centre).imag
    for load in task.loads:
        size = load.size * _factor(cycle, load, phis, middles.points[load.at or cycle.mechanism.output])
        if load.is_moment:
            work += size * turned(load.link)
        elif load.direction is None:
            work -= size * abs(moved(load.at))
        else:
            work += size * (moved(load.at) * np.exp(-1j * np.radians(load.direction))).real
    work -= work.mean()
    return np.cumsum(work) - work / 2, inertia


def fluctuation_with(energy, inertia, omega):
    """δ of a machine with this whole inertia, when its extreme speeds have the mean ω."""
    low, high = -energy.min(), inertia.max() * omega**2 - energy.min()
    for _ in range(60):
        start = (low + high) / 2
        speeds = np.sqrt(2 * (start + energy) / inertia)
        low, high = (start, high) if speeds.max() + speeds.min() < 2 * omega else (low, start)
    return np.ptp(speeds) / omega


def exact_flywheel(cycle, fluctuation, steps=3600):
    """The least inertia to add for this δ."""
    (energy, inertia), omega = energy_and_inertia(cycle, steps), cycle.task.drive.speed
    low, high = 0.0, (np.ptp(energy) + 2 * inertia.max() * omega**2) / (omega**2 * fluctuation) + 1e-9
    for _ in range(24):
        added = (low + high) / 2
        rough = fluctuation_with(energy, inertia + added, omega) > fluctuation
        low, high = (added, high) if rough else (low, added)
    return low
