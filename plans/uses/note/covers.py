"""What stands before and after the main part: the title page, the abstract and the list of standards."""

from plans.base.note.document import Document, Extent, TitlePage
from plans.base.note.steps import named
from plans.base.task.model import Task
from plans.linkage.drawings.forces import lever_verdict
from plans.linkage.study.study import Study
from scales.notation import clean, indexed
from scales.wording import words

_BLANK = "_" * 18  # to be filled in by hand
_STANDARDS = ("text", "formats", "title_block", "lines", "lettering")


def title_page(note: Document, task: Task) -> None:
    signed = {role: clean(name) for role, name in task.signatures.items()}
    lines = [
        words(f"note.by_{role}", name=signed.get(role) or _BLANK) for role in ("author", "group", "teacher")
    ]
    kind = words("note.note").upper(), words("note.course")
    subject = words("note.subject", title=note.title)
    note.blocks.append(TitlePage(signed.get("school", ""), kind, subject, lines))


def abstract(note: Document, kinematic: Study, force: Study | None) -> None:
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


def standards(note: Document) -> None:
    note.part(words("note.literature"))
    for k, name in enumerate(_STANDARDS, 1):
        note.text(f"{k}.\u00a0" + words(f"note.gost_{name}"))
