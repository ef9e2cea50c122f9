"""A number's place in the task file, and how a new value gets there without spoiling its expression."""

import math
import re
from dataclasses import dataclass, replace
from typing import Any

from plans.base.files.reading import latin
from plans.base.task.expressions import evaluate, names_in
from plans.base.task.fields import Field
from plans.base.task.numbers import Numbers
from plans.base.task.rewriting import Path
from plans.base.task.values import Value, measured
from plans.linkage.building.draft import Draft, link_path, short
from plans.linkage.task.model import FRAME
from scales.units import amount, unit_named, unit_text
from scales.wording import InputError, Message, message, quoted, refuse

# The unit that each kind of quantity is typed and shown in.
UNITS = {
    "length": "mm",
    "angle": "°",
    "mass": "kg",
    "inertia": "kg·m²",
    "force": "N",
    "moment": "N·m",
    "pressure": "MPa",
    "rotation": "rpm",
    "angular_velocity": "rad/s",
    "angular_acceleration": "rad/s²",
    "velocity": "m/s",
    "acceleration": "m/s²",
}
_ALONE = re.compile(r"\s*([-−]?)\s*([^\W\d]\w*'*)\s*")
_GEOMETRY = ("points", "guides")


def _one(unit: str) -> float:
    """What one of a unit comes to in an expression."""
    found = unit_named(unit)
    return measured(found.factor, found).number if found else 1.0


def _same(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=1e-8, abs_tol=1e-12)


@dataclass(frozen=True)
class Slot:
    """One number of the file. `name` and `meaning` are for the given that it gets if it needs one.

    With no `name`, it is written as a plain number.
    """

    path: Path
    kind: str
    name: str
    meaning: Message
    axis: int | None = None  # of a place, which is [x, y] or a distance along a link's axis

    @property
    def key(self) -> str:
        """Its name for the page."""
        return ".".join(map(str, self.path if self.axis is None else (*self.path, self.axis)))

    def raw(self, draft: Draft) -> Any:
        """What the file has here."""
        found = draft.get(self.path)
        if self.axis is not None:
            found = (found if isinstance(found, list) else [found, 0])[self.axis]
        return found or 0

    def write(self, draft: Draft, raw: object) -> None:
        """Put a number or an expression here."""
        if self.axis is not None:
            old = draft.get(self.path) or 0
            pair = list(old) if isinstance(old, list) else [old, 0]
            pair[self.axis] = raw
            on_axis = pair[1] == 0 and self.path[0] != "frame" and not isinstance(old, list)
            raw = pair[0] if on_axis else pair
        draft.put(self.path, raw)

    def value(self, draft: Draft, numbers: Numbers | None = None) -> float:
        """Its value as the task holds it."""
        field = Field(self.raw(draft), self.key, draft.numbers if numbers is None else numbers)
        return field.converted(field.value(), self.kind)

    def shown(self, value: float) -> float:
        """A value in the unit that it is typed in."""
        return value / _one(UNITS[self.kind])

    def fill(self, draft: Draft, value: float) -> None:
        """Give it a named number of its own. A length is named by its size, and its side is a minus here."""
        if self.name:
            minus = "-" if self.kind == "length" and value < 0 else ""
            size = self.shown(-value if minus else value)
            self.write(draft, minus + draft.new_given(self.name, size, UNITS[self.kind], self.meaning))
        else:
            self.write(draft, short(value))

    def set(self, draft: Draft, value: float) -> None:
        """Make it this value: through its given if it has one, so that all that depends on that follows."""
        raw = self.raw(draft)
        numbers = draft.numbers if isinstance(raw, str) else Numbers()
        if _same(self.value(draft, numbers), value):
            return
        if raw == 0:
            self.fill(draft, value)
        elif isinstance(raw, str) and names_in(raw) & numbers.keys():
            self._set_expression(draft, numbers, raw, value)
        else:
            self.write(draft, _restated(raw, value, ""))

    def _set_expression(self, draft: Draft, numbers: Numbers, raw: str, value: float) -> None:
        now, alone = self.value(draft, numbers), _ALONE.fullmatch(raw)
        if alone and self.kind == "length" and now * value < 0 and _uses(draft, latin(alone[2])) == 1:
            raw, now = ("" if alone[1] else "-") + alone[2], -now
            self.write(draft, raw)
        target = value * (evaluate(raw, numbers).number / now if now else 1)
        if not _steer(draft, numbers, raw, target, shared=any(key in self.path for key in _GEOMETRY)):
            draft.notes.append(message("building.replaced", expression=raw))
            self.fill(draft, value)

    def type_in(self, draft: Draft, typed: str, keep_side: bool = False) -> None:
        """Take what a user typed: a number in the shown unit, one with its own unit, or an expression.

        With `keep_side` the number is a size, and a minus asks for the other side.
        """
        numbers = draft.numbers
        side = -1 if keep_side and self.value(draft, numbers) < 0 else 1
        if not re.search(r"\d", typed) and not names_in(typed) & numbers.keys():
            raise refuse("building.not_number", typed=quoted(typed))
        field = Field(typed, "", numbers)
        value = field.value()
        number = field.converted(value, self.kind)
        if names_in(typed) & numbers.keys():
            self.write(draft, typed if side > 0 else f"-({typed})")
        else:
            self.set(draft, side * number * (_one(UNITS[self.kind]) if value.bare else 1))


def _uses(draft: Draft, name: str) -> int:
    return draft.used_names().count(name)


def _restated(raw: object, number: float, declared: str) -> object:
    """A number in the unit that `raw` was written in, or else bare in the declared one."""
    if isinstance(raw, str) and amount(raw) and (unit := unit_text(raw)):
        return f"{short(number / _one(unit))} {unit}"
    return short(number / _one(declared))


def _steer(draft: Draft, numbers: Numbers, expression: str, target: float, shared: bool) -> bool:
    """Change one given so that the expression comes to the target. False if none will do.

    A given that stands alone somewhere is that dimension itself, and is left to it: to move the centre
    at "l_AB / 2" is not to change the link's length. Unless `shared`, so is one that others use too.
    """
    if alone := _ALONE.fullmatch(expression):
        _set_given(draft, numbers, latin(alone[2]), -target if alone[1] else target, shared)
        return True
    taken = {latin(found[2]) for _, text in draft.expressions() if (found := _ALONE.fullmatch(text))}
    free = {name: _uses(draft, name) for name in sorted((names_in(expression) & numbers.keys()) - taken)}
    for name in sorted(free, key=free.__getitem__):
        if (shared or free[name] == 1) and (root := _solved(expression, numbers, name, target)) is not None:
            _set_given(draft, numbers, name, root, shared)
            draft.notes.append(message("building.through", name=name, expression=expression))
            return True
    return False


def _set_given(draft: Draft, numbers: Numbers, name: str, number: float, shared: bool) -> None:
    """A row of [variants] stays as it is, and is overridden in [given]."""
    raw, entry = draft.get(("given", name)), numbers.entries[name]
    if entry.derived and isinstance(raw, str):
        now = numbers[name].number
        if _steer(draft, numbers, raw, number * (evaluate(raw, numbers).number / now if now else 1), shared):
            return
        draft.notes.append(message("building.replaced", expression=raw))
    if raw is None:
        draft.notes.append(message("building.overridden", name=name))
        if entry.unit and numbers[name].unit_factor == 1 and _one(entry.unit) != 1:
            raw = f"1 {entry.unit}"  # the row's cells carry their unit, and nothing declares it
    draft.put(("given", name), _restated(raw, number, entry.unit))


def _solved(expression: str, numbers: Numbers, name: str, target: float) -> float | None:
    """The value of the name at which the expression hits the target, by secants; of the same sign."""
    own: Value = numbers[name]

    def miss(number: float) -> float:
        trial = replace(own, number=number, as_written=number / own.unit_factor)
        return evaluate(expression, {**numbers, name: trial}).number - target

    last, now = own.number, own.number * 1.01 or 0.01
    try:
        for _ in range(60):
            if abs(miss(now)) <= 1e-11 * (abs(target) or 1):
                return now
            ahead = now - miss(now) * (now - last) / (miss(now) - miss(last))
            last, now = now, ahead if ahead * own.number >= 0 else now / 2
    except (InputError, ZeroDivisionError):
        pass
    return None


def point_slots(link: int, point: str, origin: str) -> tuple[Slot, Slot]:
    """A point's two coordinates on a link. `origin` names the point that they are measured from, if any."""
    path, stem = (*link_path(link), "points", point), point.replace("'", "1")
    if link == FRAME:
        return (
            Slot(path, "length", f"x_{stem}", message("building.x_of", point=point), 0),
            Slot(path, "length", f"y_{stem}", message("building.y_of", point=point), 1),
        )
    along = (
        message("building.length_of", first=origin, second=point, link=link)
        if origin
        else message("building.along_of", point=point, link=link)
    )
    return (
        Slot(path, "length", f"l_{origin}{stem}", along, 0),
        Slot(path, "length", f"h_{stem}", message("building.across_of", point=point, link=link), 1),
    )


def guide_slots(link: int, guide: str, slider: int) -> tuple[Slot, Slot, Slot]:
    """The two coordinates of the place that a guide passes through, and its angle."""
    path = (*link_path(link), "guides", guide)
    letters = "xy" if link == FRAME else "ae"
    first, second = (
        (message("building.guide_x", link=slider), message("building.guide_y", link=slider))
        if link == FRAME
        else (message("building.slot_along", link=link), message("building.slot_across", link=link))
    )
    return (
        Slot((*path, "through"), "length", f"{letters[0]}{slider}", first, 0),
        Slot((*path, "through"), "length", f"{letters[1]}{slider}", second, 1),
        Slot((*path, "angle"), "angle", f"beta{slider}", message("building.guide_angle", link=slider)),
    )
