"""A linkage's note from its abstract to its last section."""

from plans.base.note.document import Document, Extent
from plans.linkage.drawings.forces import lever_verdict
from plans.linkage.note import diagrams, forces, given, kinematics, structure
from plans.linkage.note.steps import named
from plans.linkage.study.study import LinkageStudy
from scales.notation import indexed
from scales.wording import words


def _abstract(note: Document, kinematic: LinkageStudy, force: LinkageStudy | None) -> None:
    mechanism = kinematic.mechanism
    note.part(words("note.abstract"))
    note.blocks.append(Extent())
    note.text(
        words("note.sheets_two" if force else "note.sheets_one", paper=kinematic.options.paper),
        words("note.standards_used"),
    )
    note.text(words("note.object", title=note.title), words("note.aim_forces" if force else "note.aim"))
    note.text(
        words("note.done_structure", rank="I" * mechanism.rank),
        words("note.done_plans", count=len(set(kinematic.positions))),
        words("note.done_diagrams", point=indexed(mechanism.output)) if kinematic.has_diagrams else "",
    )
    if force:
        position = force.force_positions[0]
        found = lever_verdict(force, position).values
        note.text(words("note.done_forces", position=named(position), **found))
    step = kinematic.kit.hand.step
    note.text(words("note.by_ruler", step=float(step)) if step else words("note.by_ideal"))


def write_note(note: Document, first: LinkageStudy, second: LinkageStudy | None = None) -> None:
    """`first` is the study of the kinematic sheet, and `second` that of the force sheet."""
    _abstract(note, first, second)
    note.section(words("note.section_structure"))
    given.given_data(note, first)
    structure.structural_analysis(note, first)
    note.section(words("note.section_kinematics"))
    kinematics.position_plan(note, first)
    for kind in kinematics.VECTOR_PLANS:
        kinematics.vector_plans(note, first, kind)
    if first.has_diagrams:
        diagrams.kinematic_diagrams(note, first)
        diagrams.comparison(note, first)
    if second:
        note.section(words("note.section_forces"))
        forces.force_analysis(note, second, first)
