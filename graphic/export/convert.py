"""PDF and PNG at true size: by CairoSVG, or by converters that come as wheels where libcairo is absent."""

import io
import math
import os
from collections.abc import Iterable
from functools import cache
from typing import Any

from graphic.export.svg import to_svg
from graphic.paper.page import Page

_MM_PER_INCH = 25.4
_MOST_PIXELS = 40e6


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
    if cairo := _cairo():
        return bytes(cairo.svg2pdf(bytestring=svg.encode()))
    import svg2pdf_py

    return bytes(svg2pdf_py.svg_to_pdf(svg, svg2pdf_py.FontDatabase()))


def to_pdf(pages: Iterable[Page]) -> bytes:
    from pypdf import PdfReader, PdfWriter
    from pypdf.generic import NameObject

    writer = PdfWriter()
    for page in pages:
        leaf = writer.add_page(PdfReader(io.BytesIO(_one_pdf(to_svg(page)))).pages[0])
        # Converters disagree on the size of a pixel; the page's stated size decides.
        factor = page.size[0] / _MM_PER_INCH * 72 / float(leaf.mediabox.width)
        if abs(factor - 1) > 1e-5:
            _rescale(leaf, factor)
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
