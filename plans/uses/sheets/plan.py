"""The sheets of a task, or what would make them fit."""

import math
from dataclasses import dataclass, field, replace

from graphic.paper.frame import TitleBlock, frame, usable_area
from graphic.paper.page import Page
from plans.base.captions import heading
from plans.base.protocol.sheets import SheetContents
from plans.base.protocol.study import Study
from plans.base.task.model import SIGNATURES
from plans.uses.sheets.sheet import Sheet
from scales.paper import from_paper
from scales.wording import InputError, Message, message, refuse, say, words

_THIN = 0.45  # of the working area


@dataclass
class Sheets:
    """A task's framed sheets by their files' names, and the study at each sheet's own scales."""

    studies: list[Study] = field(default_factory=list)
    pages: dict[str, Page] = field(default_factory=dict)
    remarks: list[Message] = field(default_factory=list)


def _drawn(contents: SheetContents[Study], paper: str) -> tuple[Study, Page] | None:
    return (
        Sheet(contents, paper, upright=paper == "A4").drawn()
        or Sheet(contents, paper, upright=paper != "A4").drawn()
    )


def _no_room(contents: SheetContents[Study], number: int, whole: Study) -> InputError:
    task, paper = whole.task, whole.options.paper
    ways: list[Message] = []
    if task.fixes_scales:
        freed = type(whole)(task.with_free_scales(), replace(whole.options, own_mu={}))
        if found := _drawn(freed.sheets()[number - 1], paper):
            scales = [f"{key} = {found[0].mu(key):g}" for key in found[0].scale_keys]
            ways.append(message("sheet.free_scales", scales=scales))
    if larger := next((name for name in from_paper(paper)[1:] if _drawn(contents, name)), None):
        ways.append(message("sheet.larger_paper", paper=larger))
    advice = (
        message("sheet.two_ways", first=ways[0], second=ways[1])
        if len(ways) > 1
        else ways or message("sheet.fewer")
    )
    return refuse("sheet.no_room", number=number, paper=paper, advice=advice).within(file=task.file)


def plan_sheets(study: Study) -> Sheets:
    """Choose each sheet's scales and lay it out. Raises InputError, with advice, if one does not fit."""
    sheets, signed = Sheets(), study.task.signatures
    with study.naming_the_file():
        every = study.sheets()
        for number, contents in enumerate(every, 1):
            if not (found := _drawn(contents, study.options.paper)):
                raise _no_room(contents, number, study)
            own, page = found
            cover = sum(math.prod(figure.box().size) for figure, _ in page.parts) / usable_area(page.size)
            if cover < _THIN and study.task.scales:
                sheets.remarks.append(message("sheet.thin", number=number, percent=round(100 * cover)))
            page.title = say(contents.title)
            author, teacher, group, school = (signed.get(key, "") for key in SIGNATURES)
            block = TitleBlock(
                words("sheet.work"),
                page.title,
                heading(study.task),
                author,
                teacher,
                group,
                school,
                number,
                len(every),
                page.paper,
            )
            page.parts.append((frame(page.size, block), 0))
            sheets.pages[f"sheet-{number}"] = page
            sheets.studies.append(own)
    sheets.remarks += (remark for contents in every for remark in contents.remarks)
    return sheets
