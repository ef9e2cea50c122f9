"""A value of the task file together with its place, so that every error can say where it is."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from plans.base.files.reading import latin
from plans.base.task import limits
from plans.base.task.expressions import evaluate, names_in
from plans.base.task.numbers import Numbers, Use
from plans.base.task.values import Value, measured
from scales.notation import clean
from scales.wording import InputError, Message, message, nearest, quoted, refuse

TOP_KEYS = (
    "format",
    "kind",
    "title",
    "gravity",
    "assumed",
    "code",
    "variant",
    "author",
    "teacher",
    "group",
    "school",
)


@dataclass(frozen=True)
class Field:
    """False if the file leaves it out."""

    raw: object
    place: str
    names: Mapping[str, Value]

    def __bool__(self) -> bool:
        return self.raw is not None

    def error(self, key: str, /, **values: object) -> InputError:
        """An error at this place of the file."""
        return refuse(key, self.place, **values)

    def _expected(self, what: str) -> InputError:
        return self.error(f"field.{what}", value=quoted(self.raw)) if self else self.error("field.missing")

    def _child(self, key: str, raw: object) -> "Field":
        return Field(raw, f"{self.place}.{quoted(key)}" if self.place else quoted(key), self.names)

    def entries(self, most: int = limits.NAMES) -> dict[str, "Field"]:
        """A table whose keys are the user's own names."""
        if not self:
            return {}
        if not isinstance(self.raw, dict):
            raise self._expected("table")
        if len(self.raw) > most:
            raise self.error("field.too_many", count=len(self.raw), most=most)
        found: dict[str, Field] = {}
        for key, raw in self.raw.items():
            name = latin(key.strip())
            if name in found:
                raise self.error("field.repeated", name=quoted(name))
            found[name] = self._child(name, raw)
        return found

    def named(self, most: int = limits.NAMES) -> dict[str, "Field"]:
        """A table whose keys must be usable as names."""
        found = self.entries(most)
        for name, field in found.items():
            if not name.rstrip("'").isidentifier() or len(name) > limits.NAME_LENGTH or clean(name) != name:
                raise field.error("field.bad_name", most=limits.NAME_LENGTH)
        return found

    def table(self, *known: str) -> dict[str, "Field"]:
        """A table with fixed keys; each of them is in the result, given or not."""
        found = self.entries()
        for key, field in found.items():
            if key not in known and key in TOP_KEYS:
                raise field.error("field.belongs_on_top")
            if key not in known:
                raise field.error("field.unknown_key", hint=nearest(key, known))
        return {key: found.get(key, self._child(key, None)) for key in known}

    def items(self, most: int, length: int | None = None) -> list["Field"]:
        """A list of at most `most` values, or of exactly `length`."""
        if not isinstance(self.raw, list):
            raise self._expected("list")
        if length is not None and len(self.raw) != length:
            raise self.error("field.wrong_length", count=len(self.raw), length=length)
        if len(self.raw) > most:
            raise self.error("field.too_many", count=len(self.raw), most=most)
        return [Field(raw, f"{self.place}[{k}]", self.names) for k, raw in enumerate(self.raw, 1)]

    def one_or_more(self, most: int) -> list["Field"]:
        """A list, a single value as a list of one, or nothing as an empty list."""
        return self.items(most) if isinstance(self.raw, list) else [self] if self else []

    def text(self, default: str | None = None) -> str:
        """A string, cleaned of control characters."""
        if not self and default is not None:
            return default
        if not isinstance(self.raw, str):
            raise self._expected("text")
        if len(self.raw) > limits.TEXT_LENGTH:
            raise self.error("field.too_long", most=limits.TEXT_LENGTH)
        return clean(self.raw)

    def choice(self, known: Collection[str], default: str | None = None) -> str:
        """One of the program's own words, in any letter case."""
        word = latin(self.text(default)).lower()
        if word not in known:
            raise self.error("field.unknown_word", word=quoted(word), hint=nearest("", known))
        return word

    def reference(self, known: Collection[str], what: str) -> str:
        """The name of a point or a guide that the task has."""
        name = latin(self.text())
        if name not in known:
            raise self.error(f"field.unknown_{what}", name=quoted(name), hint=nearest(name, known))
        return name

    def value(self) -> Value:
        """A number or an expression, with what its unit measures."""
        if isinstance(self.raw, str):
            try:
                value = evaluate(self.raw, self.names)
            except InputError as error:
                raise error.within(self.place) from None
        elif isinstance(self.raw, int | float) and not isinstance(self.raw, bool):
            value = measured(float(self.raw) if abs(self.raw) < 1e300 else math.inf)
        else:
            raise self._expected("number")
        if not abs(value.number) <= limits.LARGEST:
            raise self.error("field.not_finite", value=quoted(self.raw), most=f"{limits.LARGEST:g}")
        return value

    def number(self, kind: str | None, default: float | None = None) -> float:
        """A number that measures `kind`; None is a pure number."""
        if not self and default is not None:
            return default
        value = self.value()
        number = self.converted(value, kind)
        if kind and isinstance(self.names, Numbers):
            self.names.uses.append(Use(self.place, kind, number, value))
        return number

    def converted(self, value: Value, kind: str | None) -> float:
        """This field's value as a quantity of this kind. A unit of another dimension is refused."""
        number = value.as_kind(kind)
        if number is None:
            wanted = message(f"unit.{kind}") if kind else message("field.no_unit")
            raise self.error("field.wrong_unit", value=quoted(self.raw), unit=wanted)
        return number

    def origin(self) -> Message | str:
        """A sentence on the given numbers that this value is worked out from, if there are any."""
        used = sorted(names_in(self.raw) & self.names.keys()) if isinstance(self.raw, str) else []
        given = [message("field.given", name=name, value=float(self.names[name].as_written)) for name in used]
        return message("field.origin", given=given) if given else ""

    def size(self, kind: str | None, default: float | None = None) -> float:
        """A number that is not negative."""
        number = self.number(kind, default)
        if number < 0:
            raise self.error("field.negative", value=number, origin=self.origin())
        return number

    def positive(self, kind: str | None) -> float:
        """A number above zero."""
        number = self.number(kind)
        if number < limits.SMALLEST:
            raise self.error("field.not_positive", value=number, origin=self.origin())
        return number

    def whole(self, least: int, most: int, default: int | None = None) -> int:
        """A whole number in a range."""
        number = self.number(None, default)
        if number != int(number) or not least <= number <= most:
            raise self.error("field.not_whole", value=float(number), least=least, most=most)
        return int(number)

    def point(self, on_axis: bool) -> complex:
        """[x, y]; where `on_axis`, also a distance along the link's axis."""
        if on_axis and not isinstance(self.raw, list):
            return complex(self.number("length"))
        return complex(*(part.number("length") for part in self.items(2, 2)))
