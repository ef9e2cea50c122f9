"""The diesel's slider-crank at 12 positions by the `mechanism` package, and one figure of it."""

import matplotlib
import numpy as np

matplotlib.use("svg")

import matplotlib.pyplot as plt
from mechanism import Mechanism, Vector, get_joints

OMEGA = -1000 * np.pi / 30
pivot, pin, piston = get_joints("O A B")
crank, rod = Vector((pivot, pin), r=0.036), Vector((pin, piston), r=0.12)
travel = Vector((pivot, piston), theta=np.pi / 2, style="ground")
linkage = Mechanism(
    vectors=(crank, rod, travel),
    origin=pivot,
    loops=lambda unknown, given: crank(given) + rod(unknown[0]) - travel(unknown[1]),
    pos=np.radians(90 - 30 * np.arange(12.0)),
    vel=np.full(12, OMEGA),
    acc=np.zeros(12),
    guess=(np.array([1.5, 0.15]), np.ones(2), np.ones(2)),
)
linkage.iterate()
assert abs(piston.y_velocities[2] + 3.772) < 1e-3

for k in range(12):
    plt.plot([0, pin.x_positions[k], 0], [0, pin.y_positions[k], piston.y_positions[k]], "o-k")
plt.axis("equal")
plt.savefig("mechanism.svg")
