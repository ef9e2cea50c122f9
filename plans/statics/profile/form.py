"""The parts of a cross-section as rows of a form."""

from typing import Any

from plans.base.protocol.form import Number, Rows, Switch, Tick, Way
from plans.statics.profile.reading import MOST_CORNERS, MOST_PARTS


def _new_part(task: Any) -> dict[str, Any]:
    """A rectangle on top of the parts that there are, so that it overlaps none."""
    if not (task and task.profile):
        return {"rectangle": ["40 mm", "80 mm"]}
    box = task.profile.box
    width, height = box.size[0], float(f"{box.size[1] / 5:.1g}")
    return {
        "rectangle": [f"{width:g} mm", f"{height:g} mm"],
        "at": [f"{box.centre.real:g} mm", f"{box.top + height / 2:g} mm"],
    }


_CENTRE = [Number(("at", 0), "entry.centre_x", "mm", 0), Number(("at", 1), "entry.centre_y", "mm", 0)]
_SHIFT = [Number(("at", 0), "entry.shift_x", "mm", 0), Number(("at", 1), "entry.shift_y", "mm", 0)]
_SIDES = [Number(("rectangle", 0), "entry.width", "mm"), Number(("rectangle", 1), "entry.height", "mm")]
_CORNER = [Number(0, "entry.x", "mm"), Number(1, "entry.y", "mm")]
_CORNERS = Rows("polygon", "entry.corners", "entry.corner", _CORNER, [0, 0], MOST_CORNERS)
_SHAPES = [
    Way("rectangle", "entry.rectangle", [*_SIDES, *_CENTRE], {"rectangle": ["10 mm", "10 mm"]}),
    Way("circle", "entry.circle", [Number("circle", "entry.diameter", "mm"), *_CENTRE], {"circle": "10 mm"}),
    Way(
        "polygon",
        "entry.polygon",
        [*_SHIFT, _CORNERS],
        {"polygon": [[0, 0], ["10 mm", 0], [0, "10 mm"]]},
        lambda part: not part.keys() & {"rectangle", "circle"},
    ),
]
PARTS = Rows(
    "parts",
    "entry.parts",
    "entry.part",
    [Switch("", "entry.shape", _SHAPES), Tick("hole", "entry.hole")],
    _new_part,
    MOST_PARTS,
)
