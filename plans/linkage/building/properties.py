"""What can be typed or chosen for the machine and for each of its parts."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial

from plans.base.task.rewriting import Path
from plans.linkage.building.draft import Draft
from plans.linkage.building.slots import UNITS, Slot
from scales.notation import number
from scales.units import respelt
from scales.wording import Message, quoted, refuse

Setter = Callable[[Draft, str], object]


@dataclass(frozen=True)
class Property:
    """A field of the page: its present value as text, and the function that takes a new one."""

    key: str
    label: Message
    value: str
    setter: Setter
    unit: str = ""
    choices: Mapping[str, Message | str] = field(default_factory=dict)

    def set(self, draft: Draft, typed: str) -> None:
        """Change the draft."""
        if self.choices and typed not in self.choices:
            raise refuse("building.no_part", part=quoted(typed))
        self.setter(draft, typed)


def numeric(draft: Draft, slot: Slot, setter: Setter | None = None) -> Property:
    """The property of a number."""
    shown = number(slot.shown(slot.value(draft)), 6)
    return Property(slot.key, slot.meaning, shown, setter or slot.type_in, respelt(UNITS[slot.kind]))


def worded(
    path: Path, label: Message, value: str, choices: Mapping[str, Message | str] | None = None
) -> Property:
    """The property of a text or a word that goes into the file as it is."""
    return Property(".".join(map(str, path)), label, value, partial(_put, path), choices=choices or {})


def _put(path: Path, draft: Draft, typed: str) -> None:
    draft.put(path, typed.strip())


Properties = Iterator[Property]
