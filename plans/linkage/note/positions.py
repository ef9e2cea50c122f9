"""The position plan."""

from graphic.board.record import Segment, Step
from plans.base.note.document import Document
from plans.base.note.steps import told
from plans.base.note.terms import formulas_of
from plans.base.protocol.telling import illustrate
from plans.linkage.drawings.plans import position_plan
from plans.linkage.note.naming import head, named
from plans.linkage.study.cautions import motion_cautions
from plans.linkage.study.study import LinkageStudy
from scales.notation import indexed
from scales.wording import message, say, words


def _opening(note: Document, study: LinkageStudy) -> None:
    task, scale = study.task, study.scale("length").formula
    step = study.kit.hand.step
    note.text(
        words("note_motion.positions_intro"),
        words("note_motion.by_ruler", step=float(step)) if step else words("note_motion.by_ideal"),
    )
    zero = round(float(study.cycle.zero), 2) % task.span.period if task.span.periodic else task.span.start
    note.text(
        words(
            "note_motion.zero_extreme",
            point=indexed(study.mechanism.output),
            side=words(f"note_motion.side_{task.zero}"),
        )
        if isinstance(task.zero, str)
        else words("note_motion.zero_angle", angle=zero),
        words("note_motion.travel"),
    )
    if scale.term.parts:
        length, segment = scale.term.parts
        reading = words("step.reading", segment=segment.symbol, mm=float(segment.value))
        note.add(words("note_motion.base_drawn", name=length.symbol, reading=reading))
        note.work(words("note_motion.scale_follows"), [scale])
        note.add(words("note_motion.others_divided"))
    else:
        note.work(words("note.scale_taken"), [scale])
        crank = next(formula for formula in formulas_of(study.overlay.board) if formula.unit == "mm")
        laid = {crank.symbol: study.kit.hand.graduation(crank.term.value)}
        note.work(words("note_motion.crank_drawn"), [crank], laid)


def _stroke(note: Document, study: LinkageStudy, step: Step) -> None:
    lead = words("note_motion.stroke", point=step.why.values["point"], name=step.formulas[0].symbol)
    if ratio := study.overlay.board.quantities.get("time_ratio"):
        forward, back = (part.symbol for part in ratio.term.parts)
        lead += words("note_motion.ratio", ratio=note.name("K"), forward=forward, back=back)
    note.text(words("note_motion.measure_stroke", point=step.why.values["point"], segment=note.name("H")))
    note.work(lead, step.formulas)


def _other_special_points(note: Document, study: LinkageStudy) -> None:
    """Where a class III group takes another pair of leashes than in the first position."""
    for position in dict.fromkeys(study.positions) if study.mechanism.rank > 2 else ():
        for step in study.state(position).layout.board.steps:
            if (
                step.why.key == "triad.special"
                and step.why.values["point"] not in study.overlay.layout.special
            ):
                note.add(words("triad.note_other_pair", position=head(position)), told(step))


def tell_positions(note: Document, study: LinkageStudy) -> None:
    """How the position plan was drawn, and the stroke."""
    board = study.overlay.board
    note.subsection(words("note_motion.positions"))
    _opening(note, study)
    note.add(words("note_motion.first_position", position=named(study.overlay.bold)))
    for step in board.steps:
        if step.why.key == "step.paths":
            note.add(told(step) if note.options.full and step.why.values["points"] else "")
        elif any(formula is board.quantities.get("stroke") for formula in step.formulas):
            _stroke(note, study, step)
        else:
            note.add(told(step))
            lead = "cylinder_length" if step.why.key == "travel.step_cylinder" else "true_length"
            note.work(words(f"note_motion.{lead}"), [f for f in step.formulas if f.unit == "length"])
            marked = [
                message("step.reading", segment=board.shown(mark.name), mm=mark.mm)
                for mark in step.marks
                if isinstance(mark, Segment) and mark.look == "listed" and mark.tag
            ]
            note.add(words("note_motion.other_points", segments=marked) if marked else "")
    _other_special_points(note, study)
    if not study.cycle.covers_span:
        note.add(words("note_motion.no_full_turn"))
    special = (caution.text for caution in motion_cautions(study))
    note.add(*(say(text) for text in special if text.key != "caution.near_change_point"))  # that is advice
    if unbuilt := [head(position) for position in study.problem.unbuilt]:
        note.add(words("note_motion.unbuilt", positions=unbuilt))
    if note.options.full:
        illustrate(note, position_plan(study))
