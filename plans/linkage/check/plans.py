"""The plans of a linkage as readings name them, and their scales."""

from plans.base.protocol.marking import MarkedScale, Plan
from plans.linkage.check.replay import GRAPHS
from scales.wording import message

_SPELLINGS = {
    "positions": "positions, position, position plan, plan of positions, mechanism, положения, "
    "положений, положение, план положений, механизм, план механизма, положення, положень, "
    "план положень, план механізму",
    "velocity": "velocity, velocities, velocity plan, plan of velocities, vel, speed, скорости, "
    "скорость, скоростей, план скоростей, швидкості, швидкість, швидкостей, план швидкостей",
    "acceleration": "acceleration, accelerations, acceleration plan, plan of accelerations, acc, accel, "
    "ускорения, ускорение, ускорений, план ускорений, прискорення, прискорень, план "
    "прискорень",
    "diagrams": "diagrams, diagram, kinematic diagrams, graphs, диаграммы, диаграмма, диаграмм, "
    "графики, кинематические диаграммы, діаграми, кінематичні діаграми",
    "forces": "forces, force, force plan, force plans, force analysis, силы, сила, сил, план сил, "
    "планы сил, силовой расчёт, силовой анализ, сили, плани сил, силовий розрахунок, "
    "силовий аналіз",
    "lever": "lever, Zhukovsky's lever, Zhukovsky lever, Zhukovsky, рычаг, рычаг Жуковского, "
    "Жуковский, важіль, важіль Жуковського, Жуковський",
}


def _plan(key: str, scale_rows: dict[str, str], follows: str = "") -> Plan:
    name, in_sentence = message(f"marking.plan_{key}"), message(f"check.plan_{key}")
    checked = message(f"marking.title_{key}")
    return Plan(
        key, name, in_sentence, checked, _SPELLINGS[key], scale_rows, follows, curved=key == "diagrams"
    )


PLANS = (
    _plan("positions", {"mu": "length"}),
    _plan("velocity", {"mu": "velocity"}),
    _plan("acceleration", {"mu": "acceleration"}, follows="velocity"),
    _plan("diagrams", {f"mu_{letter}": letter for letter in GRAPHS}),
    _plan("forces", {"mu": "force"}),
    _plan("lever", {"mu": "lever"}, follows="forces"),
)

SCALES = {
    "length": MarkedScale("length", "positions", inherited=True),
    "velocity": MarkedScale("velocity", "velocity"),
    "acceleration": MarkedScale("acceleration", "acceleration"),
    "time": MarkedScale("time", "diagrams"),
    "s": MarkedScale("length", "diagrams", redrawn=False),
    "v": MarkedScale("velocity", "diagrams", redrawn=False),
    "a": MarkedScale("acceleration", "diagrams", redrawn=False),
    "force": MarkedScale("force", "forces"),
    "lever": MarkedScale("velocity", "lever", follows="velocity"),
}
GROUP_SCALE = MarkedScale("length", "forces", follows="length", inferred=False)  # of a group drawn free
POLYGON_SCALE = MarkedScale("force", "forces", follows="force")  # of a polygon that has left the common one
