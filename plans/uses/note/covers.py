"""What stands before and after the main part: the title page and the list of standards."""

from plans.base.note.document import Document, TitlePage
from plans.base.task.model import Task
from scales.notation import clean
from scales.wording import words

_BLANK = "_" * 18  # to be filled in by hand
_STANDARDS = ("text", "formats", "title_block", "lines", "lettering")


def title_page(note: Document, task: Task) -> None:
    """The school, the kind of work, the task's title and the signatures."""
    signed = {role: clean(name) for role, name in task.signatures.items()}
    lines = [
        words(f"note.by_{role}", name=signed.get(role) or _BLANK) for role in ("author", "group", "teacher")
    ]
    kind = words("note.note").upper(), words("note.course")
    subject = words("note.subject", title=note.title)
    note.blocks.append(TitlePage(signed.get("school", ""), kind, subject, lines))


def standards(note: Document) -> None:
    """The list of the standards that the work follows."""
    note.part(words("note.literature"))
    for k, name in enumerate(_STANDARDS, 1):
        note.text(f"{k}.\u00a0" + words(f"note.gost_{name}"))
