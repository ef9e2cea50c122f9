"""What the page is told about a task, its drawings and its scales."""

from functools import lru_cache

import samples
from cli.web.jobs import Fields, OpenJob
from plans.base.captions import sample_words
from plans.base.files.names import safe_name
from plans.base.files.reading import decode, too_large
from plans.base.options import Options
from plans.base.plain_data import Json
from plans.base.task import limits
from plans.base.task.editing import edited
from plans.base.task.source import sample_source
from plans.kinds import open_study, read_task
from plans.uses.advice import offer
from plans.uses.screen import drawing_view, frame_view, sketch_view, task_view
from scales.language import speaking
from scales.wording import InputError


@lru_cache(maxsize=3)
def gallery(lang: str) -> list[Json]:
    """The samples that can be drawn, with their titles."""
    shelved = [
        (shelf, read_task(sample_source(name))) for shelf in samples.SHELVES for name in samples.shelf(shelf)
    ]
    with speaking(lang):
        return [
            {
                "name": task.name,
                "shelf": shelf,
                "title": sample_words(task.title),
                "variants": task.variant_count,
            }
            for shelf, task in shelved
            if thumbnail(task.name)
        ]


@lru_cache(maxsize=64)
def thumbnail(name: str) -> str:
    """Empty for a sample that only shows what is refused."""
    source = sample_source(name)
    try:
        with speaking("en"):
            return sketch_view(open_study(source, Options()))
    except InputError:
        return ""


def opened(fields: Fields) -> Json:
    """The text and the name of an uploaded task file."""
    if len(data := fields.file()) > limits.FILE_BYTES:
        raise too_large(limits.FILE_BYTES)
    return {"text": decode(data), "name": safe_name(fields.text("name").removesuffix(".toml"), "task")}


def task(current: OpenJob, _: Fields) -> Json:
    """The task's title, numbers and drawings."""
    return task_view(current.study)


def saved(current: OpenJob, _: Fields) -> Json:
    """The task's text with the changed numbers written in."""
    return {"text": edited(current.job.text, current.job.variant, dict(current.job.settings))}


def frame(current: OpenJob, fields: Fields) -> Json:
    """The pictures at the slider's value."""
    return frame_view(current.study, fields.text("phi", "0"))


def drawing(current: OpenJob, fields: Fields) -> Json:
    """One drawing with its steps."""
    return drawing_view(current.study, fields.text("drawing"))


def scales(current: OpenJob, fields: Fields) -> Json:
    """One scale's candidates, and the verdict on the student's own."""
    return offer(current.study, fields.text("kind", "velocity"), fields.text("mu").strip())
