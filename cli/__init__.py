"""The commands and the browser page."""

from scales.wording import add_catalogues

add_catalogues(__file__)
