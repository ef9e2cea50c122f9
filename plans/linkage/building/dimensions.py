"""The dimensions that stand on the drawing, where they can be typed over."""

import cmath
import math
from collections.abc import Iterator
from typing import NamedTuple

from plans.linkage.building.slots import Slot, guide_slots, point_slots
from plans.linkage.building.stance import Posture, origin_of
from plans.linkage.task.model import FRAME


class Dimension(NamedTuple):
    """A number of the file, measured between two places in a link's own axes. An angle has one place."""

    slot: Slot
    value: float
    link: int
    start: complex
    end: complex
    part: str  # the key of the part that it places
    minor: bool = False  # shown only while that part or its link is selected


def _legs(slots: tuple[Slot, ...], link: int, place: complex, part: str, minor: bool) -> Iterator[Dimension]:
    """Along the axis to the foot of the place, and then across."""
    if place.real:
        yield Dimension(slots[0], place.real, link, 0j, complex(place.real), part, minor)
    if place.imag:
        yield Dimension(slots[1], place.imag, link, complex(place.real), place, part, minor)


def dimensions(posture: Posture) -> Iterator[Dimension]:
    """Every coordinate that is not zero, and the angle of every slanting guide."""
    for link in posture.task.links.values():
        origin = origin_of(link) if link.number != FRAME else ""
        for name, local in link.points.items():
            minor = name == link.centre and len(posture.mechanism.carriers(name)) == 1
            yield from _legs(
                point_slots(link.number, name, origin), link.number, local, f"point:{name}", minor
            )
        for name, guide in link.guides.items():
            slots, part = guide_slots(link.number, name, posture.slider_on(name)), f"guide:{name}"
            yield from _legs(slots, link.number, guide.through, part, False)
            if guide.direction.real * guide.direction.imag:
                angle = math.degrees(cmath.phase(guide.direction))
                yield Dimension(slots[2], angle, link.number, guide.through, guide.through, part)
