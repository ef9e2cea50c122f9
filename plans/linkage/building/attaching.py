"""What a click makes for a new group to hang on: a pivot, a point of a link, a guide."""

import cmath
import math
from typing import NamedTuple

from graphic.board.geometry import Line, heading
from plans.base.protocol.building import Pick
from plans.linkage.building.draft import Draft, link_path
from plans.linkage.building.slots import guide_slots, point_slots
from plans.linkage.building.stance import Stance, origin_of, rounded
from plans.linkage.task.model import FRAME
from scales.wording import refuse

_SHORT = 4  # steps of the grid; two clicks nearer than this give no direction
_ROUND_ANGLES = ((90, 7), (15, 3), (1, 1))  # a click this near to a multiple of that means the multiple


class Anchor(NamedTuple):
    """A point that a group hangs on, and the links that have it already."""

    name: str
    place: complex
    links: frozenset[int]


class Track(NamedTuple):
    """A guide that a group slides on, and the link that has it."""

    name: str
    line: Line
    links: frozenset[int]


def _slope(way: complex) -> float:
    """A line's angle, above −90° and up to 90°, drawn to the round ones."""
    angle = math.degrees(cmath.phase(way))
    angle = next(
        near for step, reach in _ROUND_ANGLES if abs((near := rounded(angle, step)) - angle) <= reach
    )
    return 90 - (90 - angle) % 180


class Site:
    """A draft with the drawing that its user clicks on."""

    def __init__(self, draft: Draft, stance: Stance, grid: float) -> None:
        self.draft, self.stance, self.grid = draft, stance, grid

    def snapped(self, place: complex) -> complex:
        """The nearest place on the grid."""
        return complex(rounded(place.real, self.grid), rounded(place.imag, self.grid))

    def length(self, first: complex, second: complex) -> float:
        """The length of a new link between two places."""
        if not (length := rounded(abs(second - first), self.grid)):
            raise refuse("building.too_short")
        return length

    def put_point(self, link: int, name: str, local: complex, origin: str = "") -> None:
        """Write a new point, with a given for each coordinate that is not zero."""
        self.draft.put((*link_path(link), "points", name), [0, 0] if link == FRAME else 0)
        for slot, value in zip(point_slots(link, name, origin), (local.real, local.imag)):
            if value:
                slot.fill(self.draft, value)

    def new_point(self, link: int, place: complex, *avoided: str) -> Anchor:
        """A new point of a link or of the frame, at a place of the drawing."""
        name, local = self.draft.new_letter(*avoided), self.snapped(self.stance.local(link, place))
        self.put_point(link, name, local, origin_of(self.stance.task.links[link]))
        return Anchor(name, complex(self.stance.layout.place(link, local)), frozenset([link]))

    def link_of(self, pick: Pick) -> int:
        """The link that was clicked, or whose point or guide was. Empty paper is the frame."""
        if not pick.part:
            return FRAME
        kind, name = self.stance.part(pick.part, "point", "link", "guide")
        if kind == "point":
            return self.stance.carrier(name)
        return int(name) if kind == "link" else self.stance.task.guides[name].link

    def anchor(self, pick: Pick, *avoided: str) -> Anchor:
        """The point that was clicked; or a new one, on the clicked link or else on the frame."""
        if not pick.part.startswith("point:"):
            return self.new_point(self.link_of(pick), pick.place, *avoided)
        _, name = self.stance.part(pick.part, "point")
        return Anchor(name, self.stance.points[name], frozenset(self.stance.mechanism.carriers(name)))

    def put_guide(self, link: int, slider: int, through: complex = 0j, angle: float = 0) -> str:
        """Write a new guide for a slider, and return its name."""
        name = f"{'ways' if link == FRAME else 'slot'}{slider}"
        while name in self.stance.task.guides:
            name += "a"
        self.draft.put(
            (*link_path(link), "guides", name), {"through": [0, 0] if link == FRAME else 0, "angle": 0}
        )
        x, y, tilt = guide_slots(link, name, slider)
        for slot, value in ((x, through.real), (y, through.imag), (tilt, angle if angle % 90 else 0)):
            if value:
                slot.fill(self.draft, value)
        if angle % 90 == 0:
            tilt.write(self.draft, int(angle))
        return name

    def track(self, pick: Pick, slider: int, toward: complex) -> Track:
        """The guide that was clicked; or a new one, along the clicked link or else fixed in the frame."""
        if pick.part.startswith("guide:"):
            _, name = self.stance.part(pick.part, "guide")
            return Track(name, self.stance.line(name), frozenset([self.stance.task.guides[name].link]))
        if not pick.part.startswith("link:"):
            return self._fixed_track(pick, slider, toward)
        link = self.stance.task.links[self.link_of(pick)]
        # A slider's own axis lies along its guide, so its slot goes across.
        through, angle = (
            (self.snapped(self.stance.local(link.number, pick.place)).real, 90) if link.slides else (0, 0)
        )
        line = self.stance.layout.line(link.number, complex(through), heading(angle))
        return Track(self.put_guide(link.number, slider, through, angle), line, frozenset([link.number]))

    def _fixed_track(self, pick: Pick, slider: int, toward: complex) -> Track:
        """A guide through a clicked pivot is written with that pivot's coordinates, and so follows it."""
        pivot = self.anchor(pick) if pick.part and self.link_of(pick) == FRAME else None
        place = pivot.place if pivot else self.snapped(pick.place)
        angle = _slope(toward - place) if abs(toward - place) > _SHORT * self.grid else 0
        through = complex(place.real * (angle != 0), place.imag * (angle != 90))
        name = self.put_guide(FRAME, slider, 0j if pivot else through, angle)
        if pivot:
            pairs = zip(guide_slots(FRAME, name, slider), point_slots(FRAME, pivot.name, ""))
            for (own, pivots), needed in zip(pairs, (angle != 0, angle != 90)):
                own.write(self.draft, pivots.raw(self.draft) if needed else 0)
        return Track(name, Line(through, heading(angle)), frozenset([FRAME]))
