"""What a student has handed in for one case: readings with their items, and the scales that are stated."""

from typing import NamedTuple

from plans.base.protocol.items import Item
from plans.base.protocol.marking import Coefficients
from plans.uses.check.model import Reading


class Entry(NamedTuple):
    """A reading with the item that it names."""

    reading: Reading
    item: Item
    value: float  # its size, in mm or SI units


class StatedScales(NamedTuple):
    """A student's coefficients for one case, and those of others, which hold while the segments agree."""

    here: Coefficients
    carried: Coefficients
