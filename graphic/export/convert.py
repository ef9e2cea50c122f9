"""PDF and PNG at true size. Each has two converters, so that a machine may lack either one.

PDF is by svg2pdf-py, which is the faster, or else CairoSVG; PNG is by CairoSVG, or else resvg.
"""

import io
import math
import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

from graphic.export.svg import to_svg
from graphic.paper.page import Page
from scales.notation import plain

_MM_PER_INCH = 25.4
_MOST_PIXELS = 40e6
_GIF_DPI, _GIF_SIDE = 100, 1700  # the longer side has at most this many pixels


@cache
def _cairosvg() -> Any:
    try:
        import cairosvg
    except (ImportError, OSError):
        return None
    return cairosvg


def _cairo() -> Any:
    return None if os.environ.get("KULMAN_NO_CAIRO") else _cairosvg()


def _one_pdf(svg: str) -> bytes:
    try:
        import svg2pdf_py
    except ImportError:
        if not (cairo := _cairo()):
            raise
        return bytes(cairo.svg2pdf(bytestring=svg.encode()))
    return bytes(svg2pdf_py.svg_to_pdf(svg, svg2pdf_py.FontDatabase()))


def to_pdf(pages: Iterable[Page], bookmarks: bool = False) -> bytes:
    """With `bookmarks`, each run of pages under one title gets one."""
    from pypdf import PdfReader, PdfWriter
    from pypdf.generic import NameObject

    writer, title = PdfWriter(), None
    for number, page in enumerate(pages):
        leaf = writer.add_page(PdfReader(io.BytesIO(_one_pdf(to_svg(page)))).pages[0])
        # Converters disagree on the size of a pixel; the page's stated size decides.
        factor = page.size[0] / _MM_PER_INCH * 72 / float(leaf.mediabox.width)
        if abs(factor - 1) > 1e-5:
            _rescale(leaf, factor)
        if bookmarks and page.title != title:
            writer.add_outline_item(title=plain(title := page.title), page_number=number)
    writer.create_viewer_preferences()[NameObject("/PrintScaling")] = NameObject("/None")
    result = io.BytesIO()
    writer.write(result)
    return result.getvalue()


def _rescale(leaf: Any, factor: float) -> None:
    """Scale a page without parsing its content, which pypdf's own scaling would do slowly."""
    from pypdf.generic import ContentStream, RectangleObject

    content = ContentStream(None, None)
    content.set_data(b"%.8f 0 0 %.8f 0 0 cm\n" % (factor, factor) + leaf["/Contents"].get_data())
    leaf.replace_contents(content.flate_encode())
    leaf.mediabox = RectangleObject([float(side) * factor for side in leaf.mediabox])


def to_image(page: Page, dpi: float) -> Any:
    """The page as a grey Pillow image."""
    from PIL import Image

    width, height = (max(1, round(side / _MM_PER_INCH * dpi)) for side in page.size)
    svg = to_svg(page)
    if cairo := _cairo():
        data = cairo.svg2png(
            bytestring=svg.encode(), output_width=width, output_height=height, background_color="#fff"
        )
    else:
        import resvg_py

        data = resvg_py.svg_to_bytes(
            svg, width=width, height=height, dpi=96, background="#fff", skip_system_fonts=True
        )
    return Image.open(io.BytesIO(bytes(data))).convert("L").crop((0, 0, width, height))


def to_png(page: Page, dpi: float = 200) -> bytes:
    """A PNG that carries its resolution, which is lowered on very large paper to bound memory."""
    dpi = min(dpi, math.floor(_MM_PER_INCH * math.sqrt(_MOST_PIXELS / (page.size[0] * page.size[1]))))
    result = io.BytesIO()
    to_image(page, dpi).save(result, "PNG", dpi=(dpi, dpi))
    return result.getvalue()


def to_gif(pages: Sequence[Page], seconds: Sequence[float]) -> bytes:
    """Pages of one size as the frames of a loop. The parts that all of them share are drawn once."""
    from PIL import ImageChops

    dpi = min(_GIF_DPI, _GIF_SIDE * _MM_PER_INCH / max(pages[0].size))
    shared = set.intersection(*({(id(figure), at) for figure, at in page.parts} for page in pages))

    def drawn(page: Page, still: bool) -> Any:
        parts = [(figure, at) for figure, at in page.parts if ((id(figure), at) in shared) == still]
        return to_image(replace(page, parts=parts), dpi)

    ground, greys = drawn(pages[0], True), [17 * round(level / 17) for level in range(256)]
    first, *rest = (ImageChops.darker(ground, drawn(page, False)).point(greys) for page in pages)
    result, times = io.BytesIO(), [round(1000 * time) for time in seconds]
    first.save(result, "GIF", save_all=True, append_images=rest, duration=times if rest else times[0], loop=0)
    return result.getvalue()


def joined_pdf(documents: Iterable[bytes]) -> bytes:
    from pypdf import PdfWriter

    first, *others = documents
    if not others:
        return first
    writer, result = PdfWriter(clone_from=io.BytesIO(first)), io.BytesIO()
    for document in others:
        writer.append(io.BytesIO(document))
    writer.write(result)
    return result.getvalue()
