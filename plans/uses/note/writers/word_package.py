"""The parts of a Word file, zipped. Nothing in it tells of the author, the date or the machine."""

import io
import zipfile
from collections.abc import Iterable, Sequence
from html import escape

from plans.uses.note.writers.word_styles import LOCALES, NUMBERING, SECTION, styles

_SCHEMAS = "http://schemas.openxmlformats.org"
_RELATIONS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_NAMESPACES = (
    f'xmlns:w="{_SCHEMAS}/wordprocessingml/2006/main" xmlns:m="{_SCHEMAS}/officeDocument/2006/math" '
    f'xmlns:r="{_RELATIONS}" xmlns:wp="{_SCHEMAS}/drawingml/2006/wordprocessingDrawing" '
    f'xmlns:a="{_SCHEMAS}/drawingml/2006/main" xmlns:pic="{_SCHEMAS}/drawingml/2006/picture"'
)
_TYPE = "application/vnd.openxmlformats-"
_SETTINGS = (
    '<w:updateFields w:val="true"/><w:compat><w:compatSetting w:name="compatibilityMode" '
    'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>'
    '<m:mathPr><m:mathFont m:val="Cambria Math"/><m:dispDef/></m:mathPr>'
)
_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'


def _relations(links: Iterable[tuple[str, str, str]]) -> str:
    """Each link is an identifier, a type and a target."""
    listed = "".join(f'<Relationship Id="{key}" Type="{kind}" Target="{to}"/>' for key, kind, to in links)
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{listed}</Relationships>'


def _kind(name: str) -> str:
    return name.rstrip("12")


def _types(names: Iterable[str]) -> str:
    kinds = {
        f"/word/{name}.xml": f"officedocument.wordprocessingml.{_kind(name)}{'.main' * (name == 'document')}"
        for name in names
    } | {"/docProps/core.xml": "package.core-properties"}
    return (
        f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        f'<Default Extension="rels" ContentType="{_TYPE}package.relationships+xml"/>'
        '<Default Extension="xml" ContentType="application/xml"/>'
        '<Default Extension="png" ContentType="image/png"/>'
        + "".join(
            f'<Override PartName="{part}" ContentType="{_TYPE}{kind}+xml"/>' for part, kind in kinds.items()
        )
        + "</Types>"
    )


def _properties(title: str, language: str) -> str:
    return (
        f'<cp:coreProperties xmlns:cp="{_SCHEMAS}/package/2006/metadata/core-properties" '
        f'xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>{escape(title[:255])}</dc:title>'
        f"<dc:language>{LOCALES[language]}</dc:language></cp:coreProperties>"
    )


def package(title: str, language: str, body: str, footers: tuple[str, str], images: Sequence[bytes]) -> bytes:
    """`footers` are the first page's and the others'. The body refers to its PNG images as image1, …"""
    own = {  # by name: the root element and what it holds
        "document": ("document", f"<w:body>{body}<w:sectPr>{SECTION}</w:sectPr></w:body>"),
        "styles": ("styles", styles(language)),
        "numbering": ("numbering", NUMBERING),
        "settings": ("settings", _SETTINGS),
        "footer1": ("ftr", footers[1]),
        "footer2": ("ftr", footers[0]),
    }
    media = {f"image{k}": image for k, image in enumerate(images, 1)}
    links = [(name, f"{_RELATIONS}/{_kind(name)}", f"{name}.xml") for name in own if name != "document"]
    links += [(name, f"{_RELATIONS}/image", f"media/{name}.png") for name in media]
    roots = (
        ("document", f"{_RELATIONS}/officeDocument", "word/document.xml"),
        ("core", f"{_SCHEMAS}/package/2006/relationships/metadata/core-properties", "docProps/core.xml"),
    )
    parts = {
        "[Content_Types].xml": _types(own),
        "_rels/.rels": _relations(roots),
        "docProps/core.xml": _properties(title, language),
        "word/_rels/document.xml.rels": _relations(links),
        **{
            f"word/{name}.xml": f"<w:{root} {_NAMESPACES}>{xml}</w:{root}>"
            for name, (root, xml) in own.items()
        },
    }
    result = io.BytesIO()
    with zipfile.ZipFile(result, "w") as file:
        for name, xml in parts.items():
            file.writestr(zipfile.ZipInfo(name), _DECLARATION + xml, zipfile.ZIP_DEFLATED)
        for name, image in media.items():
            file.writestr(zipfile.ZipInfo(f"word/media/{name}.png"), image)
    return result.getvalue()
