"""From a task's `kind` to its subject. This is the only way from a use to a subject."""

from importlib import import_module

from plans.base.options import Options
from plans.base.protocol.building import Builder
from plans.base.protocol.study import Study
from plans.base.task.fields import Field
from plans.base.task.file import TaskFile, parse_task
from plans.base.task.model import Task
from plans.base.task.source import Source
from scales.wording import InputError

# Each kind's subclass of Study, as "module:class". A module is imported when a task first needs it.
SUBJECTS = {
    "linkage": "plans.linkage.subject:Linkage",
    "beam": "plans.statics.beam.subject:Beam",
    "section": "plans.statics.section.subject:Section",
    "rod": "plans.statics.rod.subject:Rod",
    "shaft": "plans.statics.shaft.subject:Shaft",
    "drive": "plans.parts.drive.subject:Drive",
    "weld": "plans.parts.weld.subject:Weld",
    "bolt": "plans.parts.bolt.subject:Bolt",
}
_USUAL = "linkage"
_BUILDING = "plans.linkage.building.edits"  # the one kind that is built on its drawing


def _subject(whole: Field) -> type[Study]:
    stated = whole.entries().get("kind")
    module, name = SUBJECTS[stated.choice(SUBJECTS) if stated else _USUAL].split(":")
    subject: type[Study] = getattr(import_module(module), name)
    return subject


def subject_of(source: Source) -> type[Study]:
    """The subject of a task's text, which need not make a whole task."""
    return _subject(parse_task(source))


def _read(source: Source, options: Options) -> tuple[type[Study], Task]:
    try:
        whole = parse_task(source)
        subject = _subject(whole)
        file = TaskFile(source, whole, subject.KEYS, options.variant, options.settings)
        return subject, subject.read_task(file, options)
    except InputError as error:
        raise error.within(file=source.file) from None


def read_task(source: Source, options: Options | None = None) -> Task:
    """A task's data, checked, with nothing constructed yet."""
    return _read(source, options or Options())[1]


def open_study(source: Source, options: Options) -> Study:
    """The task, ready to be worked by its own subject."""
    subject, task = _read(source, options)
    return subject(task, options)


def builder() -> Builder:
    """The function that makes an edit of a linkage's task."""
    build: Builder = import_module(_BUILDING).build
    return build
