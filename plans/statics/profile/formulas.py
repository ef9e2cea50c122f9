"""A simple part's area and own moments of inertia, as the handbook's formulas with its sizes put in."""

from graphic.board.formula import PI, Term, signed_sum
from graphic.board.geometry import sign
from plans.statics.profile.shapes import Part
from scales.notation import symbol


def _sides(part: Part, number: int | str) -> tuple[Term, Term]:
    """Its width and its height, or a circle's diameter twice."""
    wide, high = "bh" if part.corners else "dd"
    return Term(part.size.real, symbol(wide, number)), Term(part.size.imag, symbol(high, number))


def _is_right(part: Part) -> bool:
    """Whether it is a right triangle with its legs along the axes."""
    near, runs = 1e-9 * abs(part.size), [b - a for a, b in part.edges]
    return part.kind == "triangle" and all(
        any(abs((run / way).real) < near for run in runs) for way in (1, 1j)
    )


def area_of(part: Part, number: int | str) -> Term:
    """In mm². A polygon that was too intricate to be cut has only its value."""
    width, height = _sides(part, number)
    if part.kind == "circle":
        return PI * width.squared() / Term(4)
    if part.kind == "rectangle":
        return width * height
    if _is_right(part):
        return width * height / Term(2)
    if part.kind == "triangle":
        a, b = (corner - part.corners[0] for corner in part.corners[1:])
        return signed_sum([(1, Term(a.real) * Term(b.imag)), (-1, Term(a.imag) * Term(b.real))]) / Term(2)
    return Term(part.area)


def own_inertia(part: Part, number: int | str, axis: str) -> Term:
    """In mm⁴, about its own central axis x or y; `xy` is the product of inertia."""
    width, height = _sides(part, number)
    if part.kind == "circle":
        return PI * width.power(4) / Term(64)
    if part.kind == "rectangle" or _is_right(part):
        if axis == "xy":
            return signed_sum([(sign(part.inertia.xy), width.squared() * height.squared() / Term(72))])
        cubed = width * height.power(3) if axis == "x" else height * width.power(3)
        return cubed / Term(12 if part.kind == "rectangle" else 36)
    if part.kind == "triangle":  # a twelfth of its area at each corner
        offsets = [corner - part.centre for corner in part.corners]
        x, y = ([Term(round((offset / way).real, 12)) for offset in offsets] for way in (1, 1j))
        squares = (
            [a * b for a, b in zip(x, y)]
            if axis == "xy"
            else [a.squared() for a in (y if axis == "x" else x)]
        )
        return Term(part.area, symbol("A", number)) * signed_sum([(1, term) for term in squares]) / Term(12)
    return Term(getattr(part.inertia, axis))
