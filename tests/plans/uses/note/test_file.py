"""The note's files: their layout, their fields and their figures."""

import io
import re
import zipfile
from xml.etree import ElementTree

import docx
import pytest

import samples
from graphic.drawing.shapes import Text
from plans.base.note.document import Display, Picture
from plans.base.note.equations import LINE, width
from plans.base.note.pictures import ROOM
from plans.base.options import Options
from plans.linkage.subject import Linkage
from plans.uses.note.file import note_file
from tests.kit.notes import CASES, W, composed, part, text_of, written
from tests.kit.tasks import edited, task_of


@pytest.mark.parametrize("name", CASES)
def test_formulas_and_figures_keep_within_the_text(name):
    blocks = composed(name).blocks
    assert max(width(line) for b in blocks if isinstance(b, Display) for line in b.lines) <= LINE
    for picture in (block for block in blocks if isinstance(block, Picture)):
        assert all(side <= room + 0.01 for side, room in zip(picture.page.size, ROOM)), picture.caption


def test_a_figure_is_true_to_size_unless_its_caption_says_otherwise():
    figures = list(ElementTree.fromstring(written("diesel", "html", True)).iter("figure"))
    plan = next(figure for figure in figures if "План швидкостей" in text_of(figure[1]))
    pa = plan.find(".//*[@data-segment='pa']")
    x1, y1, x2, y2 = (float(pa.get(key)) for key in ("x1", "y1", "x2", "y2"))
    assert abs(complex(x2 - x1, y2 - y1)) == pytest.approx(100, abs=0.01)
    assert "зменшено" not in text_of(plan[1])


def test_a_reduced_figure_keeps_its_lettering_legible():
    pictures = composed("diesel", True).pictures
    assert any("(зменшено)" in picture.caption for picture in pictures)
    for picture in pictures:
        texts = [shape.lettering for shape, _ in picture.page.shapes() if isinstance(shape, Text)]
        assert min(max(letter.height for letter in text.letters) for text in texts) >= 2, picture.caption


def test_formula_numbers_are_fields():
    root = part(written("shaping-machine", "docx"))
    numbers = [text_of(p) for p in root.iter(W + "p") if "SEQ" in text_of(p)]
    blocks = [block for block in composed("shaping-machine").blocks if isinstance(block, Display)]
    assert numbers == [rf"({b.section}. SEQ Formula{b.section} \* ARABIC {b.number})" for b in blocks]


def test_numbers_run_within_sections_and_every_figure_and_table_is_referred_to():
    root = ElementTree.fromstring(written("compressor", "html"))
    prose = " ".join(map(text_of, root.iter("p")))
    figures, tables = (
        [text_of(c).split()[1].strip(".") for c in root.iter(t)] for t in ("figcaption", "caption")
    )
    numbers = [span.text.strip("()") for span in root.findall(".//div[@class='formula']/span")]
    for labels in (figures, tables, numbers):
        sections = [label.split(".")[0] for label in labels]
        assert labels == [f"{s}.{sections[: k + 1].count(s)}" for k, s in enumerate(sections)]
    assert re.findall(r"Figure (\d\.\d+)", prose) == figures
    mentioned = re.findall(r"Tables? (\d\.\d+)(?:–(\d\.\d+))?", prose)
    assert [label for pair in mentioned for label in pair if label] == tables
    assert f"{len(figures)} figures and {len(tables)} tables" in prose


def test_the_word_file_is_laid_out_as_the_manual_asks():
    data = written("shaping-machine", "docx")
    file = docx.Document(io.BytesIO(data))
    page, body = file.sections[0], file.styles["Body Text"].paragraph_format
    sizes = page.page_width, page.page_height, page.left_margin, page.right_margin, page.top_margin
    assert [round(size.mm) for size in (*sizes, page.bottom_margin)] == [210, 297, 30, 15, 20, 20]
    assert (body.line_spacing, body.first_line_indent.cm, body.alignment.name) == (1.5, 1.27, "JUSTIFY")
    assert file.styles["Heading 1"].paragraph_format.page_break_before
    default = part(data, "word/styles.xml").find(f".//{W}rPrDefault/{W}rPr")
    assert default.find(W + "rFonts").get(W + "ascii") == "Times New Roman"
    assert [default.find(W + key).get(W + "val") for key in ("sz", "lang")] == ["28", "ru-RU"]
    assert "PAGE" in text_of(part(data, "word/footer1.xml"))
    tables = composed("shaping-machine").tables
    assert len(list(part(data).iter(W + "tblHeader"))) == sum(1 + bool(table.groups) for table in tables)
    assert len(file.inline_shapes) == len(composed("shaping-machine").pictures)


def test_the_contents_pages_are_fields_that_are_filled_in():
    data = written("shaping-machine", "docx")
    paragraphs, root = docx.Document(io.BytesIO(data)).paragraphs, part(data)
    headings = [p.text for p in paragraphs if p.style.name.startswith("Heading")]
    entries = [p.text.split("\t") for p in paragraphs if p.style.name.startswith("toc")]
    assert [re.sub(r"^[\d.]+ ", "", title) for title, _ in entries] == headings
    pages = [int(page) for _, page in entries]
    assert pages == sorted(pages)
    assert pages[:2] == [2, 3]
    assert sum(code.text.split()[0] == "PAGEREF" for code in root.iter(W + "instrText")) == len(pages)
    links = [link.get(W + "anchor") for link in root.iter(W + "hyperlink")]
    assert links == [mark.get(W + "name") for mark in root.iter(W + "bookmarkStart")]


def test_the_properties_hold_the_title_and_the_language_alone():
    data = written("diesel", "docx")
    assert [child.tag.split("}")[1] for child in part(data, "docProps/core.xml")] == ["title", "language"]
    names = zipfile.ZipFile(io.BytesIO(data)).namelist()
    assert [name for name in names if name.startswith("docProps")] == ["docProps/core.xml"]


@pytest.mark.parametrize("name", CASES)
def test_the_page_needs_no_other_file_and_shows_no_marks(name):
    page = written(name, "html")
    root = ElementTree.fromstring(page)
    assert root.get("lang") == CASES[name][0]
    assert not re.search(r'src=|url\(|href="[^#]|<script|[\ue000-\uf8ff]', page.decode())
    assert not re.search("[\ue000-\uf8ff]", text_of(part(written(name, "docx"))))


def test_parts_without_data_are_left_out():
    """The offset slider has no loads."""
    titles = " ".join(heading.text.lower() for heading in composed("offset-slider").headings)
    assert "планы ускорений" in titles
    assert "силовой" not in titles


def test_markup_in_a_title_stays_text():
    title = "<b>R&D</b> {x} </title><w:p/>"
    old = re.search("title = .*", samples.text("offset-slider"))[0]
    marked = Linkage(task_of(edited("offset-slider", old, f'title = "{title}"')), Options(paper="A1"))
    page = ElementTree.fromstring(note_file(marked, "html").data)
    assert page.find(".//title").text == title
    assert title in text_of(page.find(".//header"))
    assert page.find(".//b") is None
    file = docx.Document(io.BytesIO(note_file(marked, "docx").data))
    assert sum(title in paragraph.text for paragraph in file.paragraphs) == 2
