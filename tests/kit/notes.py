"""Notes for the tests, and parsers that know nothing of the code that wrote them."""

import io
import re
import zipfile
from functools import cache
from xml.etree import ElementTree

from plans.base.note.options import NoteOptions
from plans.base.options import Options
from plans.base.task.source import find_source
from plans.kinds import open_study
from plans.uses.note.file import WRITERS, compose_note
from plans.uses.sheets.plan import plan_sheets
from scales.language import speaking

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
CASES = {
    "diesel": ("uk", {"abscissa": "angle", "integrate": True, "shifted": True}),
    "shaping-machine": ("ru", {}),
    "compressor": ("en", {"lever": "forces", "method": "tangents", "diagrams_from": "velocity"}),
    "conveyor": ("en", {}),
    "piston-pump": ("uk", {}),
    "scotch-yoke": ("en", {"hand": "ideal"}),
    "offset-slider": ("ru", {}),
}
_OTHERS = {"tractor": ("en", {"variant": "4"}), "piston-crank": ("en", {}), "punch-press": ("en", {})}


def _case(name):
    return CASES.get(name) or _OTHERS[name]


@cache
def study(name):
    return open_study(find_source(name), Options(paper="A1", **_case(name)[1]))


@cache
def sheets(name):
    with speaking(_case(name)[0]):
        return plan_sheets(study(name))


@cache
def composed(name, full=False, lang=None):
    with speaking(lang or _case(name)[0]):
        return compose_note(study(name), sheets(name), NoteOptions(full))


@cache
def written(name, form, full=False, lang=None):
    with speaking(lang or _case(name)[0]):
        return WRITERS[form](composed(name, full, lang))


def body(name, **settings):
    return ElementTree.fromstring(written(name, "html", **settings)).find("body")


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


def spelled(node):
    """HTML or MathML on one line, with indices as in a_BA^n, and fractions and powers in brackets."""
    inside = [spelled(child) for child in node]
    forms = {"msub": "{0}_{1}", "msubsup": "{0}_{1}^{2}", "mover": "{0}", "mfrac": "(({0})/({1}))"}
    if node.tag == "msup":
        return f"({inside[0]})²" if inside[1] == "2" else "{}^{}".format(*inside)
    if node.tag in forms:
        return forms[node.tag].format(*inside)
    text = (node.text or "") + "".join(own + (child.tail or "") for own, child in zip(inside, node))
    text = {"sub": "_", "sup": "^"}.get(node.tag, "") + text
    return re.sub(r"(\^\S)(_\w+)", r"\2\1", text) if node.tag in ("p", "td", "th") else text


def joined(lines):
    """A numbered formula's equations, without the sign that a break repeats."""
    whole = ""
    for line in (line.strip() for line in lines):
        assert not whole or whole[-1] in (";", line[0])
        whole += line if not whole or whole[-1] == ";" else line[1:]
    assert whole[-1] in ".,;"
    tidy = re.sub(r"\s*([-+=≈])\s*", r"\1", whole[:-1].translate(str.maketrans("−·⋅,", "-**.")))
    return [equation.strip() for equation in re.split(r";(?! \d+\))", tidy)]


def formulas(data, form):
    """The equations of each numbered formula."""
    if form == "docx":
        every = [list(row.iter(M + "oMath")) for row in part(data).iter(W + "tr")]
    else:
        root = ElementTree.fromstring(data)
        every = [list(div.iter("math")) for div in root.findall(".//div[@class='lines']")]
    return [joined(map(flat, maths)) for maths in every if maths]


def table_rows(table):
    return [[spelled(cell) for cell in row] for row in table.iter("tr")]
