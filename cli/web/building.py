"""The routes' side of building a mechanism on its drawing."""

import math

from cli.web.jobs import Fields, Job, limit
from plans.base.plain_data import Json
from plans.base.protocol.building import Edit, Pick
from plans.base.task import limits
from plans.base.task.model import Task
from plans.kinds import builder
from scales.wording import refuse

_MOST_PICKS = 8
_MM = 0.001
_FINEST_GRID = 0.001  # mm


def _number(fields: Fields, key: str, default: str = "") -> float:
    try:
        value = float(fields.text(key, default))
    except ValueError:
        value = math.nan
    if not abs(value) <= limits.LARGEST:
        raise refuse("builder.bad_number", key)
    return value


def _admit(task: Task) -> None:
    for what, count in task.counts.items():
        limit(what, count)


def built(fields: Fields) -> Json:
    """The request's task after the request's edit. The page gives places in mm."""
    job = Job.of(fields)
    picks = (
        Pick(pick.text("part"), _MM * complex(_number(pick, "x"), _number(pick, "y")))
        for pick in fields.objects("picks", _MOST_PICKS)
    )
    edit = Edit(
        fields.text("action"),
        fields.text("target"),
        fields.text("value"),
        tuple(picks),
        _number(fields, "coordinate") if fields.text("coordinate") else None,
        _MM * max(_number(fields, "grid", "1"), _FINEST_GRID),
        bool(fields.text("trial")),
    )
    return builder()(job.source, job.options(), edit, _admit)
