"""The course: the task, its structure, each plan, and what is made of their records."""

from scales.wording import add_catalogues

add_catalogues(__file__)
