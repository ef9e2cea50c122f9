"""The diesel's slider-crank at 12 positions by `pylinkage`, and one figure of it."""

import math

import matplotlib

matplotlib.use("svg")

import matplotlib.pyplot as plt
from pylinkage import Crank, Ground, Linkage, RRPDyad

pivot, above = Ground(0, 0, name="O"), Ground(0, 1, name="guide")
crank = Crank(pivot, 0.036, angular_velocity=-math.pi / 6, initial_angle=math.pi / 2, name="A")
piston = RRPDyad(crank.output, pivot, above, 0.12, x=0, y=0.156, name="B")
linkage = Linkage([pivot, above, crank, piston])
linkage.set_input_velocity(crank, -1000 * math.pi / 30)
states = list(linkage.step_with_derivatives(iterations=12))
assert abs(states[1][1][3][1] + 3.772) < 1e-3

for (_, _, pin, slider), _, _ in states:
    plt.plot([0, pin[0], slider[0]], [0, pin[1], slider[1]], "o-k")
plt.axis("equal")
plt.savefig("pylinkage.svg")
