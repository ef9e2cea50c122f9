"""A study for a screen: fields, and drawings without paper, margins or a check bar."""

from plans.uses.screen.advice import advice_view
from plans.uses.screen.forms import TaskForm
from plans.uses.screen.givens import change_of, nudged, pointed_view
from plans.uses.screen.texts import rich, text
from plans.uses.screen.views import (
    drawing_named,
    drawing_view,
    frame_view,
    sketch_view,
    task_view,
    unmeasured_view,
)

__all__ = [
    "TaskForm",
    "advice_view",
    "change_of",
    "drawing_named",
    "drawing_view",
    "frame_view",
    "nudged",
    "pointed_view",
    "rich",
    "sketch_view",
    "task_view",
    "text",
    "unmeasured_view",
]
