"""The drafting board: instruments, hands, the record of a construction, and its way to paper."""

from scales.wording import add_catalogues

add_catalogues(__file__)
