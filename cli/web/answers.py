"""What the page is told about a task, its drawings and its scales."""

from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

import samples
from cli.web.choices import describe
from cli.web.jobs import Fields, Job, OpenJob
from plans.base.captions import sample_words
from plans.base.files.names import safe_name
from plans.base.files.reading import decode, too_large
from plans.base.options import Options
from plans.base.plain_data import Json
from plans.base.task import limits
from plans.base.task.editing import edited
from plans.base.task.scales_table import with_scales
from plans.base.task.source import sample_source
from plans.kinds import open_study, read_task
from plans.uses.advice import offer, quiz
from plans.uses.screen import (
    TaskForm,
    advice_view,
    change_of,
    drawing_view,
    frame_view,
    nudged,
    pointed_view,
    sketch_view,
    task_view,
    unmeasured_view,
)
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
    view = task_view(current.study)
    usual = {"positions": view.get("positions", 0), "ruler": Options.ruler}
    return view | {"options": describe(view["options"], current.job.frees_scales, usual)}


def saved(current: OpenJob, _: Fields) -> Json:
    """The task's text with the changed numbers and the chosen scales written in."""
    job = current.job
    return {"text": with_scales(edited(job.source.text, job.variant, dict(job.settings)), dict(job.own_mu))}


def frame(current: OpenJob, fields: Fields) -> Json:
    """The pictures at the slider's value."""
    return frame_view(current.study, fields.text("phi", "0"), fields.room())


def drawing(current: OpenJob, fields: Fields) -> Json:
    """One drawing with its steps."""
    return drawing_view(current.study, fields.text("drawing"), fields.room())


def unmeasured(current: OpenJob, fields: Fields) -> Json:
    """One drawing without its lengths."""
    return unmeasured_view(current.study, fields.text("drawing"), fields.room())


def sketch(current: OpenJob, fields: Fields) -> Json:
    """The task's sketch, with a `given` number or an `entry` of its form pointed out on it."""
    job, own, change = current.job, current.study.task, None
    name, entry = fields.text("given"), fields.text("entry")
    with suppress(InputError):  # a task at the very edge of what is allowed has no larger number
        if name in own.given:
            options = job.options(settings={**dict(job.settings), name: nudged(own, name)})
            change = change_of(own, read_task(job.source, options), name)
        elif entry:
            nudged_source = replace(job.source, text=TaskForm(job.source, job.options()).nudged(entry))
            change = change_of(own, read_task(nudged_source, job.options()), "")
    return pointed_view(current.study, change, fields.room())


def form(fields: Fields) -> Json:
    """The form of a text that need not be a whole task. With an `entry`, the text after a change there."""
    job, name = Job.of(fields), fields.text("entry")
    if name:
        typed = None if fields.text("remove") else fields.text("value")
        job = replace(
            job, text=TaskForm(replace(job.source, text=job.text), job.options()).changed(name, typed)
        )
    return {"text": job.text, **TaskForm(job.source, job.options()).view()}


def advice(current: OpenJob, _: Fields) -> Json:
    """What falls short in the work as a whole, with the options that mend it."""
    return {"notes": list(map(advice_view, current.advice))}


def exercises(fields: Fields) -> Json:
    """A set of exercises on scales, with the answers so far marked."""
    return quiz(fields.whole("seed", 0, 999_999_999, 1), dict(fields.pairs("answers", 40)))


def scales(current: OpenJob, fields: Fields) -> Json:
    """One scale's candidates, and the verdict on the student's own."""
    return offer(current.study, fields.text("kind", "velocity"), fields.text("mu").strip(), fields.room())
