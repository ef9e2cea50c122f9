"""A swinging cylinder as it is drawn: a barrel, with a piston and its rod."""

from collections.abc import Callable, Collection
from dataclasses import dataclass

from graphic.board.geometry import dot, rightward, sign, unit
from graphic.drawing.shapes import Figure
from plans.linkage.groups.cylinder import Cylinder
from plans.linkage.groups.ram import along_guide
from plans.linkage.kinematics.mechanism import Mechanism
from plans.linkage.kinematics.pairs import Slide

Placer = Callable[[int, complex], complex]  # where a point of a link, in its own axes, is on the figure
_BOTTOM, _MOUTH = 0.1, 0.9  # shares of the shortest distance between the hinges
_CLEAR = 0.055  # of that distance: what the piston leaves at each end of the barrel
_HALF_WIDTH, _THICK = 2.8, 1.8  # mm: of the barrel, and of the piston


@dataclass(frozen=True)
class Barrel:
    """The sizes of a cylinder, in metres along its guide. A task gives none, so the travel sets them."""

    slide: Slide
    bottom: float  # these two on the barrel
    mouth: float
    piston: float  # these two on the rod
    eye: float

    @classmethod
    def of(cls, mechanism: Mechanism) -> "Barrel | None":
        """That of a mechanism which a cylinder drives."""
        driver = mechanism.input
        if not isinstance(driver, Cylinder):
            return None
        slide, span = driver.slide, driver.span
        eye = along_guide(slide, mechanism.links[slide.slider], driver.held_at).real
        hinge, way = eye - driver.ram.closed.real, sign(driver.ram.closed.real + span.start)
        travel = min(span.start, span.end, key=lambda end: abs(eye + end - hinge))
        shortest = way * max(abs(eye + travel - hinge), 0.2 * span.period)
        room = abs(shortest) * (_MOUTH - _BOTTOM - 2 * _CLEAR)
        first = hinge + shortest * (_BOTTOM + _CLEAR) + way * max(0.0, room - span.period) / 2
        return cls(slide, hinge + shortest * _BOTTOM, hinge + shortest * _MOUTH, first - travel, eye)

    def reach(self, link: int) -> list[float]:
        """How far the barrel's or the rod's own line runs along the guide."""
        return [self.piston, self.eye] if link == self.slide.slider else [self.bottom, self.mouth]

    def ends(self, place: Placer, link: int) -> tuple[complex, complex]:
        """The barrel's bottom and mouth on a figure, or the rod's piston and eye."""
        through, direction = self.slide.line_in(link)
        first, last = (place(link, through + direction * at) for at in self.reach(link))
        return first, last

    def draw(self, figure: Figure, place: Placer, links: Collection[int], size: float, pen: str) -> None:
        """Draw the barrel and the piston over the links' lines."""
        barrel, rod = self.slide.links
        (bottom, mouth), (piston, eye) = self.ends(place, barrel), self.ends(place, rod)
        along = unit(mouth - bottom)
        side, thick = 1j * along * _HALF_WIDTH * size, along * _THICK * size
        if barrel in links and dot(piston - mouth + thick, along) > 0:  # a travel too long for one stage
            figure.line(piston, mouth, pen=pen)
            piston = mouth - 1.5 * thick
        if barrel in links:
            figure.data = {"link": str(barrel)}
            figure.polygon([bottom - side, mouth - side, mouth + side, bottom + side], pen, "white")
        if rod in links:
            figure.data = {"link": str(rod)}
            figure.line(piston, mouth if barrel in links else eye, pen=pen)
            corners = [piston + thick * x / 2 + side * y for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
            figure.polygon(corners, "fine", "black")

    def number_place(self, place: Placer, link: int, size: float) -> tuple[complex, complex]:
        """Where the barrel's or the rod's number stands, and the side that it stands on."""
        first, last = self.ends(place, link)
        side = -1j * rightward(unit(last - first))
        if link != self.slide.slider:
            return first + (last - first) * 0.3 + side * _HALF_WIDTH * size, side
        return (self.ends(place, self.slide.guide.link)[1] + last) / 2, side
