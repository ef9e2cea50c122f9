"""A drawing sheet's frame and title block (GOST 2.104, form 1)."""

import math
from dataclasses import dataclass

from graphic.drawing.lettering import wrap, write
from graphic.drawing.shapes import Box, Figure
from scales.paper import PAPER_SIZES, Size
from scales.wording import words

_LEFT, _EDGE = 20.0, 5.0
_BLOCK = 185.0, 55.0
_COLUMNS = (0, 7, 17, 40, 55, 65)  # of the block's left part
_AIR = 3.0  # mm between the frame and a drawing


@dataclass(frozen=True)
class TitleBlock:
    """What is written in the table at a sheet's lower right corner. It is sheet `number` of `count`."""

    work: str
    contents: str  # what the sheet shows
    title: str
    author: str
    teacher: str
    group: str
    school: str
    number: int
    count: int
    paper: str


def inner_frame(size: Size) -> Box:
    """The bold frame of a sheet of this size, with the binding margin on its left."""
    return Box(_LEFT, _EDGE, size[0] - _EDGE, size[1] - _EDGE)


def usual_size(paper: str) -> Size:
    """Of a framed sheet: A4 stands upright, and larger paper lies on its long side."""
    return PAPER_SIZES[paper] if paper == "A4" else PAPER_SIZES[paper][::-1]


def title_box(size: Size) -> Box:
    """Where the title block stands on a sheet of this size."""
    return Box(size[0] - _EDGE - _BLOCK[0], _EDGE, size[0] - _EDGE, _EDGE + _BLOCK[1])


def usable_area(size: Size) -> float:
    """The area inside the frame, less the title block, in mm²."""
    return math.prod(inner_frame(size).size) - math.prod(_BLOCK)


def working_area(size: Size) -> Box:
    """Where drawings may stand inside the frame. The title block takes its lower right corner."""
    return inner_frame(size).grown(-_AIR)


def _fill(figure: Figure, text: str, cell: Box, height: float) -> None:
    """Centred in its cell, on as many lines and as small as it needs."""
    width, room = cell.size[0] - 2, cell.size[1] - 1.5
    while len(lines := wrap(text, height, width)) * 1.6 * height > room and height > 0.6:
        height = round(height * 0.9, 2)
    for k, line in enumerate(lines):
        write(
            figure,
            line,
            cell.centre + 1j * height * (0.8 * (len(lines) - 1) - 1.6 * k - 0.45),
            height,
            "centre",
            width,
        )


def _rule(figure: Figure) -> None:
    for x in _COLUMNS:
        figure.line(complex(x, 30 if x == 7 else 0), complex(x, 55), pen="main")
    for y in range(5, 60, 5):
        figure.line(
            1j * y, complex(185 if y in (15, 40, 55) else 65, y), pen="main" if y in (30, 35, 55) else "thin"
        )
    for start, end in (
        (65 + 15j, 185 + 15j), (65 + 40j, 185 + 40j), (135, 135 + 40j), (135 + 20j, 185 + 20j),
        (135 + 35j, 185 + 35j), (150 + 20j, 150 + 40j), (167 + 20j, 167 + 40j), (155 + 15j, 155 + 20j),
    ):  # fmt: skip
        figure.line(start, end, pen="main")
    for x in (140, 145):
        figure.line(x + 20j, x + 35j)


def _title_block(block: TitleBlock) -> Figure:
    figure = Figure()
    _rule(figure)
    for left, right, key in zip(_COLUMNS, _COLUMNS[1:], ("change", "sheet", "document", "signature", "date")):
        write(
            figure,
            words(f"frame.{key}"),
            complex((left + right) / 2, 31.3),
            2.5,
            "centre",
            right - left - 1.4,
        )
    roles = {
        "author": block.author,
        "teacher": block.teacher,
        "technical": "",
        "": "",
        "standards": "",
        "approved": "",
    }
    for row, (key, name) in enumerate(roles.items()):
        write(figure, words(f"frame.{key}") if key else "", complex(0.9, 26.3 - 5 * row), width=15.2)
        write(figure, name, complex(17.9, 26.3 - 5 * row), width=21.2)
    for x, y, width, text in (
        (142.5, 36.3, 14, words("frame.letter")),
        (158.5, 36.3, 16, words("frame.mass")),
        (176, 36.3, 17, words("frame.scale")),
        (145, 16.3, 19, f"{words('frame.sheet')} {block.number}"),
        (170, 16.3, 29, f"{words('frame.sheets')} {block.count}"),
    ):
        write(figure, text, complex(x, y), 2.5, "centre", width)
    write(figure, words("frame.study_letter"), 142.5 + 25.8j, 3.5, "centre")
    _fill(figure, block.work, Box(65, 40, 185, 55), 4.2)
    _fill(figure, block.contents, Box(65, 15, 135, 40), 5)
    _fill(figure, block.title, Box(65, 0, 135, 15), 3.5)
    _fill(figure, ", ".join(filter(None, (block.school, block.group))), Box(135, 0, 185, 15), 3.5)
    return figure


def frame(size: Size, block: TitleBlock) -> Figure:
    """The frame of a sheet, with its title block filled in."""
    figure, box = Figure(), title_box(size)
    figure.polygon(inner_frame(size).corners, "main")
    figure.absorb(_title_block(block), complex(box.left, box.bottom))
    write(figure, words("frame.format", paper=block.paper), complex(box.right - 20, 1.4), 2.5, "centre")
    return figure
