import numpy as np
import pytest
from PIL import Image, ImageFilter

from graphic.drawing.lettering import upright, write
from graphic.drawing.shapes import PENS, Figure, Text
from graphic.export.pdf import to_pdf
from graphic.export.raster import to_image
from graphic.paper.correction import corrected
from graphic.paper.page import Page, Tone, TonedFigure
from graphic.paper.tiles import Tiling
from scales.notation import symbol
from scales.wording import words
from tests.kit.pdf import Pdf
from tests.kit.printed import Printed


def specimen(tone):
    """Every pen and fill, sharp corners, lettering, and a later step that was added before an earlier one."""
    figure = TonedFigure(tone=tone, step=2)
    figure.ring(50 + 12j, 4, "main", "white")
    figure.step = 1
    for k, pen in enumerate(PENS):
        figure.line(complex(4, 4 + 3 * k), complex(36, 5 + 3 * k), complex(28, 6 + 3 * k), pen=pen)
    figure.polygon((42 + 4j, 58 + 4j, 50 + 14j), "fine", "black")
    figure.polygon((46 + 5j, 52 + 5j, 52 + 7j), "medium", "white")
    figure.ring(50 + 22j, 3, "medium")
    figure.ring(42 + 22j, 1, "fine", "black")
    write(figure, f"Їжак й ω ⊥ {symbol('a', 'BA', 'n')} 图", 4 + 30j, 5)
    figure.shapes.append(Text(upright("Fb (4)", 3), 59 + 15j))
    return Page((62, 40), "Specimen", parts=[(figure, 1 + 1j)])


@pytest.mark.usefixtures("converter")
@pytest.mark.parametrize("tone", [Tone(), Tone("faint", 0.5, 0.75), Tone("new", 0, 1.7), Tone("cut", 0, 0)])
def test_a_pdf_looks_as_the_svg_does(tone):
    page = specimen(tone)
    from_svg = 1 - np.asarray(to_image(page, 20 * 25.4)) / 255
    from_pdf = Printed(to_pdf([page])).ink([0, complex(*page.size)], margin=0).darkness
    assert from_pdf.sum() == pytest.approx(from_svg.sum(), rel=0.02)
    difference = Image.fromarray(np.uint8(255 * abs(from_pdf - from_svg)))
    assert np.asarray(difference.filter(ImageFilter.BoxBlur(1))).max() < 100  # no more than smoothed edges


def test_each_page_has_a_bookmark_and_namesakes_are_told_apart():
    titles = [
        ("План (1) \\ ω", ""),
        ("a) \\", ""),
        ("a) \\", ""),
        ("Steps", "Перший"),
        ("Steps", symbol("v", "B")),
    ]
    pdf = Pdf(to_pdf(Page((50, 50), title, subtitle=subtitle) for title, subtitle in titles))
    assert pdf.bookmarks == [
        ("План (1) \\ ω", 0, []),
        ("a) \\", 1, [("Page 1 of 2", 1, []), ("Page 2 of 2", 2, [])]),
        ("Steps", 3, [("Перший", 3, []), ("v_B", 4, [])]),
    ]


@pytest.mark.parametrize("bar", [100, 96])
def test_the_bookmarks_of_tiles_name_them(bar):
    figure = Figure()
    figure.line(20 + 20j, 480 + 30j)
    (sheet,) = Pdf(
        to_pdf(Tiling("sheet", Page((500, 50), "", parts=[(figure, 0j)]), "A4", bar).pages())
    ).bookmarks
    names = [words("tiles.map", name="sheet"), "sheet, tile 1-1", "sheet, tile 1-2"]
    assert [mark.title for mark in sheet.under] == names


def test_the_same_pages_give_the_same_bytes_and_store_a_letter_once():
    page = specimen(Tone())
    pages = [page, corrected(page, 96), page]
    assert to_pdf(pages) == to_pdf(pages)
    assert len(to_pdf([page] * 11)) - len(to_pdf([page])) < 10 * len(to_pdf([page])) / 3
