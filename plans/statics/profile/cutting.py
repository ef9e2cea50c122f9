"""A polygon cut into rectangles and triangles, whose areas and centroids a student can find."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from graphic.board.geometry import cross
from plans.statics.profile.shapes import Part, edges_of, polygon

_NEAR = 1e-9  # of the polygon's size
Corners = Sequence[complex]


def _trapezoids(corners: Corners, near: float) -> Iterator[Corners]:
    """Between level lines through the corners. A trapezoid goes on as long as both its sides do."""
    heights = sorted(corner.imag for corner in corners)
    levels = [heights[0], *(high for low, high in pairwise(heights) if high - low > near)]
    edges = edges_of(corners)

    def at(edge: int, level: float) -> complex:
        a, b = edges[edge]
        return complex(a.real + (b.real - a.real) * (level - a.imag) / (b.imag - a.imag), level)

    reached: dict[tuple[int, int], tuple[float, float]] = {}  # by the two sides
    for low, high in pairwise(levels):
        middle = (low + high) / 2
        met = [k for k, (a, b) in enumerate(edges) if (a.imag > middle) != (b.imag > middle)]
        met = [k for _, k in sorted((at(k, middle).real, k) for k in met)]
        for sides in zip(met[::2], met[1::2]):
            reached[sides] = reached.get(sides, (low,))[0], high
    for (left, right), (low, high) in reached.items():
        yield at(left, low), at(right, low), at(right, high), at(left, high)


def _slices(corners: Corners, near: float) -> Iterator[Corners]:
    """Each trapezoid as a rectangle and the right triangles beside it, or else as two triangles."""
    for a, b, c, d in _trapezoids(corners, near):
        left, right = max(a.real, d.real), min(b.real, c.real)
        if right - left > near:
            inner = (
                complex(left, a.imag),
                complex(right, a.imag),
                complex(right, c.imag),
                complex(left, c.imag),
            )
            yield from (inner, (min(a, d, key=lambda p: p.real), inner[0], inner[3]))
            yield max(b, c, key=lambda p: p.real), inner[1], inner[2]
        else:
            yield from ((a, b, c), (a, c, d))


def _ears(corners: Corners) -> Iterator[Corners]:
    """Triangles cut off one after another, each at a convex corner and with no other corner in it."""
    left = list(corners)
    while len(left) > 3:
        ears = ((left[k - 2], left[k - 1], left[k]) for k in range(len(left)))
        for ear in sorted(ears, key=lambda ear: abs(ear[2] - ear[0])):  # short cuts leave no slivers
            inside = (all(cross(b - a, p - a) >= 0 for a, b in edges_of(ear)) for p in left if p not in ear)
            if cross(ear[1] - ear[0], ear[2] - ear[1]) > 0 and not any(inside):
                break
        left.remove(ear[1])
        yield ear
    yield left


def _without_straight_corners(corners: Corners, near: float) -> Corners:
    turns = zip([corners[-1], *corners], corners, [*corners[1:], corners[0]])
    return [b for a, b, c in turns if abs(cross(b - a, c - b)) > near * abs(c - a)]


def pieces(part: Part) -> list[Part]:
    """The fewest simple parts that make this one. Slices are preferred, since their formulas are shorter."""
    if part.kind != "polygon":
        return [part]
    near = _NEAR * abs(part.size)
    corners = _without_straight_corners(part.corners, near)
    turned = ([point / 1j for point in own] for own in _slices([point * 1j for point in corners], near))
    level, upright, triangles = (
        [piece for own in way if (piece := polygon(own, part.hole))]
        for way in (_slices(corners, near), turned, _ears(corners))
    )
    sliced = min(level, upright, key=len)
    best = sliced if len(corners) > 3 and len(sliced) <= len(triangles) + 1 else triangles
    return best if abs(sum(piece.area for piece in best) / part.area - 1) < 1e-8 else [part]


def cut_up(parts: Sequence[Part], most: int) -> tuple[Part, ...]:
    """The parts with their polygons cut, as long as that makes no more than `most` of them."""
    found: list[Part] = []
    for number, part in enumerate(parts, 1):
        own = pieces(part)
        found += own if len(found) + len(own) + len(parts) - number <= most else [part]
    return tuple(found)
