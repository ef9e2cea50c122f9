"""The course: the task, its structure, each plan, and what is made of their records."""

from plans.api import draw, load, solve
from scales.wording import InputError, add_catalogues

__all__ = ["InputError", "draw", "load", "solve"]

add_catalogues(__file__)
