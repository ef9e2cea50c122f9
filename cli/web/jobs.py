"""A request's fields, checked; the task that they describe; and the limits on a request."""

import base64
import threading
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

from cli.web.choices import FREE_SCALES, read_options
from plans.base.files.names import safe_name
from plans.base.options import Options
from plans.base.protocol.study import Study
from plans.base.task import limits
from plans.base.task.fields import Field
from plans.base.task.scales_table import without_scales
from plans.base.task.source import Source
from plans.kinds import open_study, read_task
from plans.uses.check import Checker
from scales.paper import Size
from scales.wording import InputError, Message, refuse

MOST_BYTES = 1024 * 1024  # of a request
# A page serves many people, so it takes less than a command does.
MOST = {
    "links": 21,
    "points": 100,
    "positions": 144,
    "studied": 12,
    "loads": 12,
    "students": 60,
    "checked": 24,
}
_MOST_OPTIONS = 30
_LEAST_ROOM = 50  # mm


def limit(what: str, count: int) -> None:
    """Refuse a count that is more than the page takes."""
    if count > MOST[what]:
        raise refuse(f"server.most_{what}", count=count, most=MOST[what])


class Fields:
    """The JSON object of a request. No field is ever used as a path."""

    def __init__(self, body: object) -> None:
        if not isinstance(body, dict):
            raise refuse("server.not_json")
        self._body: Mapping[str, Any] = body

    def text(self, key: str, default: str = "", most: int = limits.TEXT_LENGTH) -> str:
        """A field that holds text or a number, as text."""
        return self._text(self._body.get(key), key, most) or default

    @staticmethod
    def _text(value: object, key: str, most: int = limits.TEXT_LENGTH) -> str:
        if isinstance(value, list | dict | bool) or len(text := "" if value is None else str(value)) > most:
            raise refuse("server.bad_text", key, most=most)
        return text.encode(errors="replace").decode()  # JSON can carry half a surrogate pair

    def _many(self, key: str, kind: type[list[Any]] | type[dict[str, Any]], most: int) -> Any:
        value = self._body.get(key) or kind()
        if not isinstance(value, kind) or len(value) > most:
            raise refuse("server.bad_list", key, most=most)
        return value

    def texts(self, key: str, most: int) -> tuple[str, ...]:
        """A field that holds a list of texts."""
        return tuple(self._text(value, key) for value in self._many(key, list, most))

    def pairs(self, key: str, most: int) -> tuple[tuple[str, str], ...]:
        """A field that holds names with their values."""
        found = self._many(key, dict, most).items()
        return tuple(
            (self._text(name, key), self._text(value, f"--set {name[:30]}")) for name, value in found
        )

    def objects(self, key: str, most: int) -> list["Fields"]:
        """A field that holds a list of objects."""
        return list(map(Fields, self._many(key, list, most)))

    def whole(self, key: str, least: int, most: int, default: int) -> int:
        """A field that holds a whole number."""
        return Field(self.text(key) or None, key, {}).whole(least, most, default)

    def room(self) -> Size | None:
        """The mm of a drawing that can be read in the box that is to show it, if the page tells them."""
        width, height = (self.whole(key, 0, 10_000, 0) for key in ("width", "height"))
        return (max(width, _LEAST_ROOM), max(height, _LEAST_ROOM)) if width else None

    def file(self) -> bytes:
        """The uploaded file, which comes in base64."""
        try:
            return base64.b64decode(self.text("file", most=MOST_BYTES), validate=True)
        except ValueError:
            raise refuse("server.bad_file") from None


@dataclass(frozen=True)
class Job:
    """The task and the options that a request is about. Equal jobs share their constructions."""

    text: str
    name: str
    variant: str
    settings: tuple[tuple[str, str], ...]
    hand: str
    paper: str
    at: tuple[str, ...]
    own_mu: tuple[tuple[str, str], ...] = ()
    chosen: tuple[tuple[str, str], ...] = ()  # further options, as typed

    @classmethod
    def of(cls, fields: Fields) -> "Job":
        """The job that a request describes."""
        return cls(
            fields.text("text", most=limits.FILE_BYTES).replace("\r\n", "\n"),
            safe_name(fields.text("name").removesuffix(".toml"), "task"),
            fields.text("variant").strip(),
            fields.pairs("settings", limits.NAMES),
            fields.text("hand", "ruler"),
            fields.text("paper", "A4"),
            fields.texts("at", MOST["studied"]),
            fields.pairs("own_mu", _MOST_OPTIONS),
            fields.pairs("options", _MOST_OPTIONS),
        )

    @property
    def frees_scales(self) -> bool:
        """Whether the scales that the task's file prescribes are set aside."""
        return bool(dict(self.chosen).get(FREE_SCALES))

    @cached_property
    def source(self) -> Source:
        """The task's text, with no file behind it."""
        return Source(without_scales(self.text) if self.frees_scales else self.text, self.name, "")

    def options(self, **more: Any) -> Options:
        """The job's options, with some changed."""
        own = Options(self.variant or None, dict(self.settings), self.at, hand=self.hand, paper=self.paper)
        return replace(own, **{"own_mu": dict(self.own_mu), **read_options(dict(self.chosen)), **more})

    def study(self, **more: Any) -> Study:
        """A new study of the job, if the task keeps within the page's limits."""
        options = self.options(**more)
        for what, count in read_task(self.source, options).counts.items():
            limit(what, len(options.at) if what == "studied" and options.at else count)
        return open_study(self.source, options)

    def culprit(self) -> str:
        """The latest of the changed numbers without which the task works, if there is one."""
        for name, _ in self.settings[:-7:-1]:
            try:
                replace(self, settings=tuple(pair for pair in self.settings if pair[0] != name)).study()
            except InputError:
                continue
            return name
        return ""


class OpenJob:
    """What is kept of a job between requests. Constructions are made lazily, so each use holds its lock."""

    def __init__(self, job: Job) -> None:
        self.job, self.study = job, job.study()
        self.lock, self.checking, self.advising = threading.Lock(), threading.Lock(), threading.Lock()

    @cached_property
    def advice(self) -> list[Message]:
        """Found by trial, on a study of its own, so that it holds up no drawing."""
        return self.job.study().advice()

    @cached_property
    def checker(self) -> Checker:
        """The checker of the job's task."""
        return Checker(self.job.source, self.job.options())


@lru_cache(maxsize=40)
def open_job(job: Job) -> OpenJob:
    """The job with its study, kept from an earlier request if there was one."""
    return OpenJob(job)
