"""The commands' options that the page offers as fields. A subject's form says which of them concern it."""

from collections.abc import Mapping, Sequence
from typing import Any

from cli.options import NumberType
from plans.base.graphs.construction import METHODS
from plans.base.options import ABSCISSAS, DIAGRAM_SOURCES, LEVERS, one_of
from plans.base.plain_data import Json
from scales.notation import number
from scales.wording import InputError, words

FREE_SCALES = "free_scales"  # the page's own: on a command line, one deletes [scales] from the file
_NUMBERS = {"positions": NumberType(whole=True), "ruler": NumberType()}
_LISTS = {"diagrams_from": DIAGRAM_SOURCES, "method": METHODS, "abscissa": ABSCISSAS, "lever": LEVERS}
_TICKS = ("contours", "integrate", "common_scale", FREE_SCALES)
_TEXTS = ("letters", "flywheel")


def read_options(typed: Mapping[str, str]) -> dict[str, Any]:
    """The fields of `Options` for what was typed or chosen. An empty text leaves an option as usual."""
    options: dict[str, Any] = {}
    for key, value in typed.items():
        name = one_of(key, [*_NUMBERS, *_LISTS, *_TICKS, *_TEXTS], "options")
        if name == FREE_SCALES or not value.strip():
            continue
        try:
            options[name] = _NUMBERS[name].convert(value, None, None) if name in _NUMBERS else value
        except InputError as error:
            raise error.within(f"--{name}") from None
    return options | dict.fromkeys(options.keys() & _TICKS, True)


def describe(names: Sequence[str], frees_scales: bool, usual: Mapping[str, float]) -> list[Json]:
    """A field for each of these options. A list's first choice is the usual one, and has no value."""
    return [
        {
            "name": name,
            "label": words(f"choice.{name}"),
            "type": "tick" if name in _TICKS else "list" if name in _LISTS else "number",
            "usual": number(usual[name]) if usual.get(name) else "",
            "choices": [
                [value if place else "", words(f"choice.{name}_{value}")]
                for place, value in enumerate(_LISTS.get(name, ()))
            ],
        }
        for name in dict.fromkeys(["ruler", *names, *[FREE_SCALES] * frees_scales])
    ]
