"""The cases of a task: a linkage is worked at several positions, and a beam or a bolt just once."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass

from scales.wording import Message, say


@dataclass(frozen=True)
class Case:
    """One of the situations that a task is worked for. By itself it is the only one, and has no name."""

    @property
    def name(self) -> str:
        """Its name in file names, tables and readings."""
        return ""

    @property
    def words(self) -> Message | str:
        """Its name in a sentence."""
        return ""

    @property
    def key(self) -> Hashable:
        """What is equal for one case, however it was typed."""
        return self.name

    @property
    def data(self) -> Mapping[str, float]:
        """The keys that place it in JSON."""
        return {}

    def after(self, title: Message | str) -> str:
        """A title followed by the case: "Velocity plan, position 2"."""
        return ", ".join(filter(None, (say(title), say(self.words))))


ONLY_CASE = Case()
