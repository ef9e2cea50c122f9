"""A linkage's options on the page. Its links are built on the drawing, so it has no entries."""

from plans.base.protocol.form import Form
from plans.linkage.screen.dimensions import numbered_sketch, point_out
from plans.linkage.task.letters import points_of

FORM = Form(
    options=(
        "positions",
        "flywheel",
        "diagrams_from",
        "method",
        "abscissa",
        "lever",
        "contours",
        "integrate",
        "common_scale",
    ),
    points=points_of,
    sketch=numbered_sketch,
    point_out=point_out,
)
