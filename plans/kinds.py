"""From a task file to its subject."""

from collections.abc import Mapping

from plans.base.options import Options
from plans.base.task.file import TaskFile, parse_task
from plans.base.task.source import Source
from plans.linkage.task.loader import TABLES, read_linkage
from plans.linkage.task.model import LinkageTask
from scales.wording import InputError


def read_task(
    source: Source,
    variant: int | str | None = None,
    settings: Mapping[str, float | str] | None = None,
    positions: int | None = None,
) -> LinkageTask:
    try:
        return read_linkage(
            TaskFile(source, parse_task(source), TABLES, variant, settings or {}),
            Options(positions=positions),
        )
    except InputError as error:
        raise error.within(file=source.file) from None
