"""A PDF page as PDFium renders it. Points are complex, in mm from the top left, y down."""

import ctypes
import math

import numpy as np
import pypdfium2
from pypdfium2 import raw

_MM = 25.4 / 72


class Ink:
    """How dark each pixel of a part of the page is, from 0 to 1."""

    def __init__(self, darkness, corner, per_mm):
        self.darkness, self.corner, self.per_mm = darkness, corner, per_mm

    def at(self, points):
        """The darkness at these points of the page."""
        pixels = (np.asarray(points) - self.corner) * self.per_mm
        return self.darkness[pixels.imag.astype(int), pixels.real.astype(int)]

    def length_along(self, direction):
        """What a ruler that is laid in this direction reads from the first ink to the last."""
        rows, columns = np.nonzero(self.darkness > 0.5)
        return np.ptp(((columns + 1j * rows) / direction).real) * abs(direction) / self.per_mm


class Printed:
    """The first page of a PDF, given as its bytes or its Path."""

    def __init__(self, source):
        self._document = pypdfium2.PdfDocument(source)
        self._page = self._document[0]
        self._objects = [(each, self._points(each)) for each in self._page.get_objects(max_depth=1)]

    def _points(self, path):
        points, x, y = [], ctypes.c_float(), ctypes.c_float()
        for k in range(raw.FPDFPath_CountSegments(path)):
            raw.FPDFPathSegment_GetPoint(raw.FPDFPath_GetPathSegment(path, k), x, y)
            right, up = path.get_matrix().on_point(x.value, y.value)
            points.append(complex(right, self._page.get_height() - up) * _MM)
        return points

    def ink(self, around, margin=3, per_mm=20, only=None):
        """Render the box round some points. `only` keeps just the paths through these lists of points."""
        for each, points in self._objects:
            wanted = only is None or any(
                len(points) >= len(path) and all(abs(a - b) < 0.01 for a, b in zip(points, path))
                for path in only
            )
            raw.FPDFPageObj_SetIsActive(each, wanted)
        xs, ys = np.real(around), np.imag(around)
        corner, scale = complex(xs.min() - margin, ys.min() - margin), per_mm * _MM
        width, height = (math.ceil((np.ptp(side) + 2 * margin) * per_mm) for side in (xs, ys))
        bitmap = pypdfium2.PdfBitmap.new_native(width, height, raw.FPDFBitmap_Gray)
        raw.FPDFBitmap_FillRect(bitmap, 0, 0, width, height, 0xFFFFFFFF)
        matrix = raw.FS_MATRIX(scale, 0, 0, scale, -corner.real * per_mm, -corner.imag * per_mm)
        raw.FPDF_RenderPageBitmapWithMatrix(bitmap, self._page, matrix, raw.FS_RECTF(0, 0, width, height), 0)
        return Ink(1 - bitmap.to_numpy().reshape(height, width) / np.float32(255), corner, per_mm)
