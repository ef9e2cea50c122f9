"""What stands before and after the main part: the title page and the list of sources."""

from plans.base.note.document import Document, TitlePage
from plans.base.protocol.study import Study
from scales.notation import clean
from scales.wording import words

_BLANK = "_" * 18  # to be filled in by hand
_STANDARDS = ("text", "title_block")


def title_page(note: Document, study: Study) -> None:
    """The ministry, the school and the department; the work; the signatures; the city and the year."""
    signed, options = {role: clean(name) for role, name in study.task.signatures.items()}, note.options
    named = {"ministry": options.ministry, "school": signed.get("school"), "department": options.department}
    school = [name or words(f"note.blank_{key}", blank=2 * _BLANK) for key, name in named.items()]
    lines = [
        words(f"note.by_{role}", name=signed.get(role) or _BLANK) for role in ("author", "group", "teacher")
    ]
    kind = words("note.note").upper(), words(f"note.work_{study.options.work}", course=note.course).strip()
    imprint = f"{options.city or words('note.blank_city', blank=_BLANK)} {options.year or '20__'}"
    note.blocks.insert(0, TitlePage(school, kind, words("note.subject", title=note.title), lines, imprint))


def sources(note: Document) -> None:
    """The subject's sources, and the standards of the layout. Only the long form gives them a page."""
    note.part(words("note.literature"), new_page=note.options.full)
    for k, source in enumerate([*note.sources, *(words(f"note.source_{name}") for name in _STANDARDS)], 1):
        note.text(f"{k}.\u00a0{source}")
