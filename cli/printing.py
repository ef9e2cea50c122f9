"""Options for the printer, for tracing and for teaching."""

from dataclasses import fields
from typing import Any

from cli.options import NumberType, offering, together
from cli.speech import Decorator, option
from plans.base.printing import TILES, Printing

printer: Decorator = together(
    option("--tile", metavar="|".join(TILES), shell_complete=offering(TILES), help="printing_help.tile"),
    option("--printed-bar", default="100", type=NumberType(), metavar="MM", help="printing_help.printed_bar"),
)
teaching: Decorator = together(
    option("--faint", is_flag=True, help="printing_help.faint"),
    option("--worksheet", is_flag=True, help="printing_help.worksheet"),
    option("--grid", is_flag=True, help="printing_help.grid"),
    option("--booklet", is_flag=True, help="printing_help.booklet"),
    option("--gif", is_flag=True, help="printing_help.gif"),
)


def printing_of(given: dict[str, Any]) -> Printing:
    """How to print, from all that a command was given."""
    return Printing(**{field.name: given[field.name] for field in fields(Printing) if field.name in given})
