"""A velocity or acceleration plan, worked from the crank to the last group."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from graphic.board.formula import Formula, Term
from graphic.board.record import Step
from plans.base.note.document import Document
from plans.base.note.equations import vector_row
from plans.base.note.steps import tell_steps, told
from plans.base.note.terms import NOISE, formulas_of, is_zero
from plans.base.protocol.drawing import Drawing
from plans.base.protocol.telling import illustrate
from plans.linkage.drawings.plans import vector_plan
from plans.linkage.kinematics.images import ImagePlan
from plans.linkage.note.naming import named, sense
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.model import FRAME
from plans.linkage.task.span import Position
from scales.notation import indexed, runs, symbol, vector
from scales.wording import words

VECTOR_PLANS = ("velocity", "acceleration")
_KNOWN_PARTS = ("step.normal", "step.coriolis")
_WORKED = ("step.similar_figure", "step.tangential")


def telling_position(study: LinkageStudy) -> Position:
    """Of the studied positions, the one with the fewest zeros; the bold one if it is as good."""

    def zeros(position: Position) -> int:
        return sum(
            is_zero(formula.term) for formula in formulas_of(study.state(position).accelerations.board)
        )

    return min(study.positions, key=lambda position: (zeros(position), position != study.bold))


def turning_links(plan: ImagePlan) -> list[int]:
    """The links, other than the crank, whose ω or ε a plan works out."""
    links = [link for group in plan.mechanism.groups for link in sorted(group.links)]
    return [link for link in links if plan.rate_symbol(link)[0] in plan.board.quantities]


def why_sense(plan: ImagePlan, link: int) -> str:
    """A sentence that derives the sense of a link's ω or ε; "" if that is zero."""
    side, formula = plan.rate_side(link), plan.board.quantities[plan.rate_symbol(link)[0]]
    if side is None or abs(plan.rates[link]) < NOISE:
        return ""
    return words(
        f"note_motion.sense_{plan.kind}",
        vector=formula.term.parts[0].symbol,
        point=indexed(side.second.point),
        centre=indexed(side.first.point),
        name=formula.symbol,
        link=link,
        sense=sense(plan.rates[link]),
    )


def _mm(step: Step) -> float:
    return float(str(step.why.values["mm"]))


def _sentence(step: Step) -> object:
    """The same for the steps that are told together: points that are found on one line."""
    return step.why.values["base"] if step.why.key == "step.similar_on_line" else step.number


def _laid(steps: Sequence[Step]) -> dict[str, float]:
    """The length that was laid off for each segment that these steps work out."""
    return {formula.symbol: _mm(step) for step in steps for formula in step.formulas if formula.unit == "mm"}


class _Account:
    """Tells the steps of one plan in the order of a calculation: first the value, then its segment."""

    def __init__(self, note: Document, plan: ImagePlan, drawing: Drawing) -> None:
        self.note, self.plan, self.scale = note, plan, drawing.scales[0]

    def tell(self) -> None:
        """Go through all the steps."""
        _pole, first, *rest = self.plan.board.steps
        self._crank(first)
        waiting: list[Step] = []
        for step, *alike in (list(run) for _, run in groupby(rest, _sentence)):
            key = step.why.key
            if key in _KNOWN_PARTS or key == "step.translating":
                waiting.append(step)
                continue
            self._translating([own for own in waiting if own.why.key not in _KNOWN_PARTS])
            if key == "step.cross":
                self._crossing(step, [own for own in waiting if own.why.key in _KNOWN_PARTS])
            elif key == "step.measure":
                self._readings(step)
            elif key == "step.similar_on_line":
                self._similar([step, *alike])
            elif key in _WORKED:
                self._work(key.removeprefix("step."), step)
            else:
                tell_steps(self.note, [step])
            waiting = [own for own in waiting if own.why.key in _KNOWN_PARTS and key != "step.cross"]
        self._translating(waiting)

    def _work(self, key: str, step: Step, formulas: Sequence[Formula] = ()) -> None:
        """A step's formulas, with its segment rounded to the length that was laid off."""
        lead = words(f"note_motion.{key}", **step.why.values)
        self.note.work(lead, formulas or step.formulas, _laid([step]))

    def _similar(self, steps: Sequence[Step]) -> None:
        points, base = [step.why.values["point"] for step in steps], steps[0].why.values["base"]
        lead = words("note_motion.similar_on_line", point=points, base=base)
        self.note.work(lead, [formula for step in steps for formula in step.formulas], _laid(steps))

    def _crank(self, step: Step) -> None:
        note, plan, (*values, length) = self.note, self.plan, step.formulas
        driver = plan.mechanism.input
        lead = f"crank_{plan.kind}" + "_normal" * bool(plan.kind == "acceleration" and driver.drive.epsilon)
        note.add(words(f"note_motion.{lead}", point=indexed(driver.pin)))
        note.formulas(formula for formula in values if formula.term.parts)
        names = {"pole": plan.pole_shown, "pin": indexed(driver.pin), "pivot": indexed(driver.origin)}
        lay = words(f"note_motion.lay_{plan.kind}", **names)
        base = self.scale.term.parts[-1] if self.scale.term.parts else None
        if base and base.symbol == length.symbol:
            note.add(f"{lay} {words('step.reading', segment=base.symbol, mm=_mm(step))}.")
            note.work(words("note_motion.scale_follows"), [self.scale])
        else:
            note.work(words("note.scale_taken"), [replace(self.scale, term=Term(self.scale.term.value))])
            note.work(lay, [length], {length.symbol: _mm(step)})

    def _crossing(self, step: Step, parts: Sequence[Step]) -> None:
        note, plan = self.note, self.plan
        label = "".join(index for level, index in runs(step.equations[0][0].text) if level == "sub")
        under = next(
            (
                words("note_motion.under", link=link, point=indexed(point))
                for link in plan.mechanism.links
                for point in plan.images
                if label not in plan.images and label.rstrip("*") == f"{point}{link}"
            ),
            "",
        )
        key = f"note_motion.equations_{plan.kind}"
        under = under if plan.kind == "velocity" else ""
        note.text(words(key, point=indexed(label), under=under, equations=list(step.equations)))
        note.display(*map(vector_row, step.equations))
        bases = {
            vector(name): name for name in (plan.quantity(p)[1] for p in plan.mechanism.links[FRAME].points)
        }
        if fixed := [bases[addend.text] for row in step.equations for addend in row if addend.text in bases]:
            note.whence(words("note_motion.fixed", names=" = ".join(fixed)))
        for part in parts:
            name = part.why.key.removeprefix("step.")
            if is_zero(part.formulas[0].term):
                self._work(f"{name}_nil", part, part.formulas[:1])
            else:
                self._work(name, part)
                note.add("" if _mm(part) else words("note_motion.too_short"))
        note.add(told(step))

    def _readings(self, step: Step) -> None:
        note, plan = self.note, self.plan
        links = {plan.rate_symbol(link)[1]: link for link in turning_links(plan)}
        note.work(words("note_motion.read"), sorted(step.formulas, key=lambda f: f.symbol in links))
        note.add(*(why_sense(plan, links[f.symbol]) for f in step.formulas if f.symbol in links))

    def _translating(self, steps: Sequence[Step]) -> None:
        plan = self.plan
        for link in dict.fromkeys(step.why.values["link"] for step in steps):
            own = [f.symbol for step in steps if step.why.values["link"] == link for f in step.formulas]
            known = symbol(plan.letter, plan.anchors[int(str(link))].label)
            self.note.add(words("note_motion.translating", link=link, equal=" = ".join([*own, known])))


def tell_plan(note: Document, study: LinkageStudy, kind: str, position: Position, key: str) -> None:
    """Work one plan in full, after the sentence `key` that names its position."""
    drawing = vector_plan(study, kind, position)
    note.text(words(key, position=named(position)))
    _Account(note, study.state(position).plan(kind), drawing).tell()
    if note.options.full:
        illustrate(note, drawing)
