"""Both sheets of a task, or what would make them fit."""

import math
from dataclasses import dataclass, field, replace

from graphic.paper.frame import TitleBlock, frame, usable_area
from graphic.paper.page import Page
from plans.base.captions import heading
from plans.base.task.model import SIGNATURES
from plans.linkage.sheets.contents import Contents, Forces, Kinematics
from plans.linkage.study.study import Study
from plans.uses.sheets.sheet import Sheet
from scales.paper import from_paper
from scales.wording import InputError, Message, message, refuse, words

_THIN = 0.45  # of the working area


@dataclass
class Sheets:
    """Each study is at the scales of its sheet."""

    kinematic: Study
    force: Study | None = None
    pages: dict[str, Page] = field(default_factory=dict)
    remarks: list[Message] = field(default_factory=list)


def _drawn(contents: Contents, paper: str) -> tuple[Study, Page] | None:
    return (
        Sheet(contents, paper, upright=paper == "A4").drawn()
        or Sheet(contents, paper, upright=paper != "A4").drawn()
    )


def _no_room(contents: Contents, number: int, whole: Study) -> InputError:
    task, paper = whole.task, whole.options.paper
    ways: list[Message] = []
    if task.scales or task.pole_distances:
        freed = Study(replace(task, scales={}, pole_distances=None), whole.options)
        if found := _drawn(type(contents)(freed), paper):
            scales = [f"{kind} = {found[0].mu(kind):g}" for kind in found[0].kinds]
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
    sheets, signed = Sheets(study), study.task.signatures
    with study.naming_the_file():
        every = [Kinematics(study), *([Forces(study)] if study.force_positions else [])]
        for number, contents in enumerate(every, 1):
            if not (found := _drawn(contents, study.options.paper)):
                raise _no_room(contents, number, study)
            own, page = found
            cover = sum(math.prod(figure.box().size) for figure, _ in page.parts) / usable_area(page.size)
            if cover < _THIN and study.task.scales:
                sheets.remarks.append(message("sheet.thin", number=number, percent=round(100 * cover)))
            page.title = words(f"sheet.{contents.subject}")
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
            sheets.kinematic, sheets.force = (own, None) if number == 1 else (sheets.kinematic, own)
    if not study.has_diagrams:
        sheets.remarks.append(message("diagram.left_out", cause=study.why_no_diagrams()))
    if not study.force_positions:
        sheets.remarks.append(message("sheet.no_forces"))
    return sheets
