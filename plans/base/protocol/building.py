"""Building a task on its drawing: what the browser page asks for, and who answers."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from plans.base.options import Options
from plans.base.plain_data import Json
from plans.base.task.model import Task
from plans.base.task.source import Source


class Pick(NamedTuple):
    """A click on the drawing: the key of the part that it hit ("" for empty paper), and where, in metres."""

    part: str
    place: complex


@dataclass(frozen=True)
class Edit:
    """One thing that a user does to the drawing. With no `action`, the task is only looked at."""

    action: str = ""
    target: str = ""  # the key of a part or of a property, or the kind of thing to add
    value: str = ""  # as typed
    picks: tuple[Pick, ...] = ()
    coordinate: float | None = None  # where the input link stands on the drawing
    grid: float = 0.001  # m; lengths that come from picks are rounded to it
    trial: bool = False  # a drag under way, which needs a picture and no text


Admit = Callable[[Task], None]  # refuses a task that is more than the caller takes
Builder = Callable[[Source, Options, Edit, Admit], Json]
