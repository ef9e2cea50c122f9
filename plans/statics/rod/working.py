"""The method of sections for a rod: N from the forces on the free side, σ = N/A, and Δl = σ·l/E."""

from collections.abc import Callable, Sequence

from graphic.board.formula import PI, Term
from plans.base.calculation.working import THOUSAND, Working, exact_sum
from plans.base.kit import Kit
from plans.statics.bar.diagrams import Axis
from plans.statics.bar.spans import LETTERS, lay_spans, section_of
from plans.statics.rod.task import RodTask
from scales.notation import symbol
from scales.wording import message

FORCE = Axis("force", "N", "N", "force", "yN")
STRESS = Axis("stress", "σ", "sigma", "mpa", "yS")
DISPLACEMENT = Axis("displacement", "u", "u", "mm1", "yU", at_sections=True)


def _forces(working: Working, task: RodTask, slip: str) -> list[Term]:
    """A force that points away from the section stretches the rod."""
    loads = []
    for load in task.loads:
        at = section_of(task.edges, load.at)
        meaning = message("rod.force_right" if load.value >= 0 else "rod.force_left", section=LETTERS[at])
        stretches = (load.value >= 0) == (task.fixed == "start") or slip == "signs-ignored"
        loads.append(
            (at, 1 if stretches else -1, working.given(meaning, load.symbol, abs(load.value), "force"))
        )
    loads.sort(key=lambda load: load[0], reverse=task.fixed == "start")  # from the free end
    forces = []
    for span in range(1, len(task.edges)):
        free = [(sign, size) for at, sign, size in loads if (at >= span) == (task.fixed == "start")]
        forces.append(FORCE.find(working, span, exact_sum(free[-1:] if slip == "nearest-load" else free)))
    working.tell(f"rod.forces_{task.fixed}")
    return forces


def _areas(working: Working, task: RodTask, slip: str) -> list[Term]:
    """Of each span. A step's size has the number of its first span, and its other spans repeat its area."""
    areas: list[Term] = []
    for span in range(1, len(task.edges)):
        step, name = task.step_of(span - 1), symbol("A", span)
        ends = "".join(LETTERS[section_of(task.edges, x)] for x in (step.start, step.end))
        if areas and step is task.step_of(span - 2):
            areas.append(working.find(f"A_{span}", name, areas[-1], "mm2"))
        elif step.diameter:
            diameter = working.given(
                message("rod.diameter", ends=ends), symbol("d", span), step.diameter, "mm1"
            )
            circle = PI * diameter.squared()
            area = circle if slip == "diameter-for-radius" else circle / Term(4)
            areas.append(working.find(f"A_{span}", name, area, "mm2"))
        else:
            areas.append(working.given(message("rod.area", ends=ends), name, step.area or 0, "mm2"))
    if len(areas) > sum(not step.diameter for step in task.steps):
        working.tell("rod.areas")
    return areas


def _displacements(working: Working, task: RodTask, stretches: Sequence[Term], slip: str) -> None:
    """From the fixed end, which stays where it is; positive along +x."""
    count, forward = len(stretches), task.fixed == "start"
    moved = DISPLACEMENT.find(working, LETTERS[0 if forward else count], Term(0.0))
    for span in range(count) if forward else reversed(range(count)):
        terms = [(1, moved), (1 if forward else -1, stretches[span])]
        moved = DISPLACEMENT.find(working, LETTERS[span + forward], exact_sum(terms[slip == "not-summed" :]))
    working.tell("rod.displacements", section=LETTERS[0 if forward else count])


def work_rod(task: RodTask, kit: Kit, mu: Callable[[str], float], slip: str) -> Working:
    """The three diagrams, and the strength check."""
    working = Working(kit, "rod")
    lengths = lay_spans(working, task.edges, mu("length"))
    FORCE.open(working, mu)
    forces = _forces(working, task, slip)
    FORCE.lay(working)
    STRESS.open(working, mu)
    areas = _areas(working, task, slip)
    stresses = [STRESS.find(working, k + 1, force / areas[k]) for k, force in enumerate(forces)]
    working.tell("rod.stresses")
    STRESS.lay(working)
    if task.modulus:
        DISPLACEMENT.open(working, mu)
        modulus = working.given("rod.modulus", "E", task.modulus, "mpa")
        stretches = [
            working.find(f"dl_{k}", symbol("Δl", k), THOUSAND * stress * length / modulus, "mm1")
            for k, (stress, length) in enumerate(zip(stresses, lengths), 1)
        ]
        working.tell("rod.elongations")
        _displacements(working, task, stretches, slip)
        DISPLACEMENT.lay(working)
    worst = max(stresses, key=lambda stress: abs(stress.value))
    peak = working.find("sigma_max", symbol("σ", "max"), worst.size(), "mpa")
    spans = [k for k, stress in enumerate(stresses, 1) if abs(stress.value) >= abs(worst.value) * (1 - 1e-9)]
    working.tell("rod.peak", spans=spans)
    if task.allowable:
        working.check_strength(peak, working.given("calculation.allowable", "[σ]", task.allowable, "mpa"))
    return working
