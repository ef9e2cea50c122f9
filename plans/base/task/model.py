"""What every task has, whatever its subject."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import ClassVar, NamedTuple, Self

from plans.base.task.numbers import Given, Numbers
from plans.base.task.unlikely import USUAL, Usual, unlikely
from scales.wording import Message

SIGNATURES = ("author", "teacher", "group", "school")


class FixedScale(NamedTuple):
    """A scale that the task prescribes: a coefficient, or the length of the base segment in mm."""

    value: float
    by_segment: bool = False

    def mu(self, base: float) -> float:
        """The coefficient, for a base segment that stands for this quantity."""
        return base / self.value if self.by_segment else self.value


@dataclass(frozen=True)
class Task:
    """A checked task, with its variant and expressions worked out. A subject adds its own data."""

    name: str  # for the names of output files
    file: str  # for messages
    path: Path | None
    title: str
    assumed: tuple[str, ...]
    signatures: Mapping[str, str]  # by the keys of SIGNATURES
    given: Mapping[str, float]  # each in its own unit, as --set takes a bare number
    numbers: Numbers = field(compare=False, repr=False)
    variant: str  # "" if the task has no variants
    variant_count: int
    coded: bool  # whether a three-digit code picks its columns
    scales: Mapping[str, FixedScale]

    usual: ClassVar[Mapping[str, Usual]] = USUAL  # by kind of quantity; a subject may have its own

    @property
    def givens(self) -> tuple[Given, ...]:
        """The named numbers with their symbols, meanings and units, in the language in force."""
        return self.numbers.givens()

    def with_symbols(self, text: str) -> str:
        """A statement of the task's author, with each given name in it set as its symbol."""
        return self.numbers.with_symbols(text)

    @property
    def warnings(self) -> tuple[Message, ...]:
        """A sentence for each kind of quantity that is far outside real machines, with the likely cause."""
        return unlikely(self.numbers.uses, self.usual)

    @property
    def fixes_scales(self) -> bool:
        """Whether the task prescribes anything about the size of its drawings."""
        return bool(self.scales)

    def with_free_scales(self) -> Self:
        """The same task, with every scale left to the program."""
        return replace(self, scales={})

    @property
    def counts(self) -> Mapping[str, int]:
        """How many it has of each thing that makes work, for a server to set its limits on."""
        return {}
