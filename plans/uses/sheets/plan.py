"""The sheets of a task, or what would make them fit."""

import math
from dataclasses import dataclass, field, replace
from functools import partial

from graphic.paper.frame import TitleBlock, frame, usable_area
from graphic.paper.page import Page
from plans.base.captions import heading
from plans.base.protocol.sheets import SheetContents
from plans.base.protocol.study import Study
from plans.base.task.model import SIGNATURES
from plans.uses.sheets.sheet import Sheet, SqueezedSheet
from scales.paper import from_paper
from scales.wording import InputError, Message, message, refuse, say, words

_THIN = 0.45  # of the working area


@dataclass
class Sheets:
    """A task's framed sheets by their files' names, and the study at each sheet's own scales.

    A sheet that continues another has that one's study.
    """

    studies: list[Study] = field(default_factory=list)
    pages: dict[str, Page] = field(default_factory=dict)
    remarks: list[Message] = field(default_factory=list)


def _drawn(contents: SheetContents[Study], paper: str, in_order: bool = True) -> tuple[Study, Page] | None:
    """On the paper turned the usual way if that can be, and in rows and columns if that can be."""
    for turned in (False, True):
        found = Sheet(contents, paper, turned).drawn() if in_order else None
        if found := found or SqueezedSheet(contents, paper, turned, in_order).drawn():
            return found
    return None


def _contents(study: Study) -> list[SheetContents[Study]]:
    """The contents of all the sheets, with those that continue another."""
    paper = study.options.paper
    return [
        part
        for contents in study.sheets()
        for part in contents.spread(lambda own: Sheet(own, paper).has_room())
    ]


def _no_room(contents: SheetContents[Study], number: int, whole: Study) -> InputError:
    task, paper = whole.task, whole.options.paper
    ways: list[Message] = []
    if task.fixes_scales and not contents.continues:
        freed = type(whole)(task.with_free_scales(), replace(whole.options, own_mu={}))
        if found := _drawn(_contents(freed)[number - 1], paper):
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


def _on_sheet(number: int, whole: Study) -> Study | None:
    """The study at the scales that one of its sheets would have."""
    contents, paper = whole.sheets()[number - 1], whole.options.paper
    found = _drawn(contents, paper) or _drawn(contents, paper, in_order=False)
    return found[0] if found else None


def plan_sheets(study: Study, advise: bool = False) -> Sheets:
    """Choose each sheet's scales and lay it out. Raises InputError, with advice, if one does not fit.

    To `advise` on what falls short takes several more layouts.
    """
    sheets, signed = Sheets(), study.task.signatures
    with study.naming_the_file():
        every = _contents(study)
        for number, contents in enumerate(every, 1):
            if not (found := _drawn(contents, study.options.paper)):
                if not (found := _drawn(contents, study.options.paper, in_order=False)):
                    raise _no_room(contents, number, study)
                sheets.remarks.append(message("sheet.out_of_order", number=number, paper=study.options.paper))
            own, page = found
            if contents.continues:
                own = sheets.studies[-1]
            cover = sum(math.prod(figure.box().size) for figure, _ in page.parts) / usable_area(page.size)
            if cover < _THIN and study.task.scales:
                sheets.remarks.append(message("sheet.thin", number=number, percent=round(100 * cover)))
            page.title = say(contents.title)
            author, teacher, group, school = (signed.get(key, "") for key in SIGNATURES)
            block = TitleBlock(
                words(f"{contents.course}.work_{study.options.work}"),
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
            sheets.remarks += [warning for warning in own.warnings() if warning not in sheets.remarks]
            sheets.remarks += contents.advice(own, partial(_on_sheet, number)) if advise else []
    sheets.remarks += (remark for contents in every for remark in contents.remarks)
    return sheets
