"""The written notes, read back by parsers that know nothing of the code that wrote them."""

import io
import re
import zipfile
from functools import cache
from itertools import product
from xml.etree import ElementTree

import docx
import pytest

import samples
from graphic.drawing.shapes import Stroke
from plans.base.note.document import Display, Picture
from plans.base.note.equations import LINE, width
from plans.base.note.pictures import ROOM
from plans.base.options import Options
from plans.base.task.source import find_source
from plans.kinds import open_study
from plans.linkage.subject import Linkage
from plans.uses.note.file import WRITERS, compose_note, note_file
from plans.uses.sheets.plan import plan_sheets
from scales.language import speaking
from tests.kit.tasks import edited, task_of

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
CASES = {
    "diesel": ("uk", {"abscissa": "angle", "integrate": True, "shifted": True}),
    "shaper": ("ru", {}),
    "compressor": ("en", {"lever": "forces", "method": "tangents"}),
    "scotch-yoke": ("en", {"hand": "ideal"}),
    "offset-slider": ("ru", {}),
}


@cache
def study(name):
    return open_study(find_source(name), Options(paper="A1", **CASES[name][1]))


@cache
def composed(name):
    with speaking(CASES[name][0]):
        return compose_note(study(name))


@cache
def written(name, form):
    with speaking(CASES[name][0]):
        return WRITERS[form](composed(name))


def part(data, name="word/document.xml"):
    return ElementTree.fromstring(zipfile.ZipFile(io.BytesIO(data)).read(name))


def text_of(element):
    return "".join(element.itertext()).replace("\u00a0", " ")


def flat(node):
    """OMML or MathML as a line of arithmetic."""
    tag, inside = node.tag.removeprefix(M), [flat(child) for child in node]
    if tag in ("f", "mfrac"):
        return f"(({inside[0]})/({inside[1]}))"
    if tag in ("sSup", "msup"):
        return f"({inside[0]})^({inside[1]})"
    if tag == "d":
        return f"({inside[0]})"
    return (node.text or "") + "".join(inside)


def formulas(data, form):
    """Each numbered formula, its lines joined without the sign that a break repeats."""
    if form == "docx":
        every = [list(row.iter(M + "oMath")) for row in part(data).iter(W + "tr")]
    else:
        every = [
            list(div.iter("math")) for div in ElementTree.fromstring(data).findall(".//div[@class='lines']")
        ]
    for maths in filter(None, every):
        lines = [flat(math).translate(str.maketrans("−·⋅,", "-**.")).strip() for math in maths]
        assert [line[-1] for line in lines[:-1]] == [line[0] for line in lines[1:]]
        yield re.sub(r"\s*([-+=])\s*", r"\1", "".join(line[:-1] for line in lines[:-1]) + lines[-1])


class Span:
    """The values that a rounded number, or arithmetic on such numbers, may stand for."""

    def __init__(self, *values):
        self.ends = min(values), max(values)

    def _with(self, other, operation):
        return Span(*(operation(a, b) for a, b in product(self.ends, other.ends)))

    def __add__(self, other):
        return self._with(other, float.__add__)

    def __sub__(self, other):
        return self._with(other, float.__sub__)

    def __mul__(self, other):
        return self._with(other, float.__mul__)

    def __truediv__(self, other):
        return self._with(other, float.__truediv__)

    def __neg__(self):
        return Span(*(-end for end in self.ends))

    def __pow__(self, _two):
        return self * self


def printed(text, half=None):
    """Numbers have four significant digits, and whole ones all their digits."""
    value = float(text)
    half = half or (min(0.5, 0.5 * 10.0 ** (int(f"{value:e}".split("e")[1]) - 3)) if value else 1e-6)
    return Span(value - half, value + half)


def recomputed(formula):
    """The spans of a substitution and of its result; None where nothing is substituted."""
    *sides, last = formula.split("=")
    if len(sides) < 2:
        return None
    result, _, unit = last.partition("\u00a0")
    assert re.fullmatch(r"[-+*/^().\de]+", sides[-1]), formula
    code = re.sub(r"[\d.]+(e-\d+)?", lambda n: f"printed('{n[0]}')", sides[-1]).replace("^", "**")
    return eval(code, {"printed": printed}), printed(result, 0.05 if unit == "%" else None)


def holds(spans):
    return max(span.ends[0] for span in spans) <= min(span.ends[1] for span in spans)


def test_the_recomputation_notices_a_wrong_digit():
    assert holds(recomputed("v=w*l=7.54*0.15=1.131\u00a0m/s"))
    assert not holds(recomputed("v=w*l=7.54*0.15=1.134\u00a0m/s"))


@pytest.mark.parametrize("form", WRITERS)
@pytest.mark.parametrize("name", CASES)
def test_every_substitution_gives_its_printed_result(name, form):
    spans = [(text, found) for text in formulas(written(name, form), form) if (found := recomputed(text))]
    assert len(spans) > 15
    assert [text for text, found in spans if not holds(found)] == []


@pytest.mark.parametrize("name", ["shaper", "compressor"])
def test_segments_are_as_long_as_on_the_sheets(name):
    """Each segment that a sheet draws on a plan is tabulated or told in the note with the same length."""
    with speaking(CASES[name][0]):
        pages = plan_sheets(study(name)).pages
    drawn = {
        sheet: {
            (shape.data["segment"], float(shape.data["mm"]))
            for shape, _ in page.shapes()
            if isinstance(shape, Stroke) and "segment" in (shape.data or {})
        }
        for sheet, page in pages.items()
    }
    root = ElementTree.fromstring(written(name, "html"))
    tabulated = {
        (text_of(row[0]).replace("π", "p"), float(cell.text.replace(",", ".")))
        for table in root.iter("table")
        if text_of(table.find("caption")).endswith((", mm", ", мм"))
        for row in table.find("tbody")
        for cell in row[1:]
    }
    on_plans = {(segment, mm) for segment, mm in drawn["sheet-1"] if segment in dict(tabulated)}
    assert len(on_plans) > 20
    assert on_plans <= tabulated
    prose = " ".join(map(text_of, root.iter("p")))
    told = {(s, float(mm.replace(",", "."))) for s, mm in re.findall(r"(\w+) = ([\d.,]+) (?:mm|мм)", prose)}
    arms = {(segment, mm) for segment, mm in drawn["sheet-2"] if re.fullmatch(r"h\d+", segment)}
    assert len(arms) > 5
    assert arms <= told


def test_published_results_are_in_the_note():
    found = list(formulas(written("diesel", "docx"), "docx"))
    assert "vA=ω1*lOA=104.7*0.036=3.77\u00a0м/с" in found
    assert "W=3*n-2*p5-p4=3*3-2*4-0=1" in found
    assert any(text.startswith("F=") and text.endswith("=785.4\u00a0Н") for text in found)


@pytest.mark.parametrize("name", CASES)
def test_formulas_and_figures_keep_within_the_text(name):
    blocks = composed(name).blocks
    assert max(width(line) for b in blocks if isinstance(b, Display) for line in b.lines) <= LINE
    for picture in (block for block in blocks if isinstance(block, Picture)):
        assert all(side <= room + 0.01 for side, room in zip(picture.page.size, ROOM)), picture.caption


def test_a_figure_is_true_to_size_unless_its_caption_says_otherwise():
    figures = list(ElementTree.fromstring(written("diesel", "html")).iter("figure"))
    plan = next(figure for figure in figures if "План швидкостей" in text_of(figure[1]))
    pa = plan.find(".//*[@data-segment='pa']")
    x1, y1, x2, y2 = (float(pa.get(key)) for key in ("x1", "y1", "x2", "y2"))
    assert abs(complex(x2 - x1, y2 - y1)) == pytest.approx(100, abs=0.01)
    assert "зменшено" not in text_of(plan[1])
    overlay = next(p for p in composed("shaper").pictures if "План положений" in p.caption)
    assert re.search(r"уменьшено, 1:\d", overlay.caption)  # the slotted link alone is 232.5 mm long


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
    data = written("shaper", "docx")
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
    assert len(list(part(data).iter(W + "tblHeader"))) == len(composed("shaper").tables)
    assert len(file.inline_shapes) == len(composed("shaper").pictures)


def test_the_contents_are_a_field_that_is_filled_in():
    data = written("shaper", "docx")
    paragraphs, root = docx.Document(io.BytesIO(data)).paragraphs, part(data)
    headings = [p.text for p in paragraphs if p.style.name.startswith("Heading")]
    entries = [p.text.split("\t") for p in paragraphs if p.style.name.startswith("toc")]
    assert [re.sub(r"^[\d.]+ ", "", title) for title, _ in entries] == headings
    pages = [int(page) for _, page in entries]
    assert pages == sorted(pages)
    assert pages[:2] == [2, 3]
    assert sum(code.text.split()[0] == "TOC" for code in root.iter(W + "instrText")) == 1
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
    """The offset slider has no loads, and its crank cannot turn fully."""
    titles = " ".join(heading.text.lower() for heading in composed("offset-slider").headings)
    assert "планы ускорений" in titles
    assert "диаграмм" not in titles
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
