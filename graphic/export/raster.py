"""PNG and GIF, made from the SVG by CairoSVG or, on a machine without libcairo, by resvg."""

import io
import math
import os
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING

from graphic.export.svg import to_svg
from graphic.paper.page import Page
from scales.wording import refuse

if TYPE_CHECKING:
    from PIL.Image import Image

_MM_PER_INCH = 25.4
_MOST_PIXELS = 40e6
_GIF_DPI, _GIF_SIDE = 100, 1700  # the longer side has at most this many pixels


@cache
def _has_cairo() -> bool:
    try:
        import_module("cairosvg")
    except (ImportError, OSError):  # the second, when the system has no libcairo
        return False
    return True


def _rasterised(svg: str, width: int, height: int, dpi: float) -> bytes:
    if not os.environ.get("KULMAN_NO_CAIRO") and _has_cairo():
        from cairosvg import svg2png

        return bytes(
            svg2png(
                bytestring=svg.encode(), output_width=width, output_height=height, background_color="#fff"
            )
        )
    try:
        from resvg_py import svg_to_bytes
    except ImportError:
        raise refuse("page.no_rasteriser") from None
    # resvg rounds the page to whole pixels at `dpi` before it scales it, so `dpi` must be the real one.
    return bytes(
        svg_to_bytes(svg, width=width, height=height, dpi=dpi, background="#fff", skip_system_fonts=True)
    )


def to_image(page: Page, dpi: float) -> "Image":
    """The page as a grey Pillow image."""
    import PIL.Image

    width, height = (max(1, round(side / _MM_PER_INCH * dpi)) for side in page.size)
    png = _rasterised(to_svg(page), width, height, dpi)
    return PIL.Image.open(io.BytesIO(png)).convert("L").crop((0, 0, width, height))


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

    def drawn(page: Page, still: bool) -> "Image":
        parts = [(figure, at) for figure, at in page.parts if ((id(figure), at) in shared) == still]
        return to_image(replace(page, parts=parts), dpi)

    ground, greys = drawn(pages[0], True), [17 * round(level / 17) for level in range(256)]
    first, *rest = (ImageChops.darker(ground, drawn(page, False)).point(greys) for page in pages)
    result, times = io.BytesIO(), [round(1000 * time) for time in seconds]
    first.save(result, "GIF", save_all=True, append_images=rest, duration=times if rest else times[0], loop=0)
    return result.getvalue()
