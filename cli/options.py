"""Options that commands share, and the study that they describe."""

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import fields
from pathlib import Path
from typing import Any

import click

import samples
from cli.console import tell, tell_remarks
from cli.speech import Decorator, Function, option
from plans.base.bundle import read_formats
from plans.base.graphs.construction import METHODS
from plans.base.options import ABSCISSAS, DIAGRAM_SOURCES, HANDS, LEVERS, WORKS, Options, one_of
from plans.base.protocol.study import Study
from plans.base.task.model import SIGNATURES
from plans.base.task.source import find_source
from plans.kinds import open_study
from scales.language import LANGUAGES
from scales.paper import PAPER_SIZES
from scales.units import amount
from scales.wording import message, quoted, refuse


def _named(parameter: click.Parameter | None) -> str:
    return max(parameter.opts, key=len) if parameter else ""


class NumberType(click.ParamType):  # type: ignore[type-arg,unused-ignore]
    """A number as people type it: with a decimal comma, and a length on paper with "mm"."""

    name = "number"

    def __init__(self, whole: bool = False) -> None:
        self.whole = whole

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> float:
        number, unit = amount(str(value).removesuffix("mm").removesuffix("мм").removesuffix("%")) or (
            None,
            None,
        )
        if number is None or unit or not abs(number) < 1e15 or (self.whole and number != int(number)):
            raise refuse(
                "option.not_whole" if self.whole else "option.not_number", _named(param), value=quoted(value)
            )
        return int(number) if self.whole else number


def offering(names: Iterable[str]) -> Callable[[click.Context, click.Parameter, str], list[str]]:
    """Shell completion from a list of names."""
    return lambda _context, _parameter, begun: [name for name in names if name.startswith(begun)]


def choice(name: str, known: Iterable[str], default: str | None = None, **settings: Any) -> Decorator:
    """An option that takes one of some words, in any letter case."""
    names = list(known)
    return option(
        name,
        default=default,
        metavar="|".join(names),
        shell_complete=offering(names),
        callback=lambda _context, _parameter, value: None if value is None else one_of(value, names, name),
        **settings,
    )


def _complete_task(_context: click.Context, _parameter: click.Parameter, begun: str) -> list[Any]:
    from click.shell_completion import CompletionItem

    found = [name for name in samples.names() if name.startswith(begun)]
    return found if begun and found else [CompletionItem(begun, type="file")]


def _pairs(_context: click.Context, parameter: click.Parameter, typed: Iterable[str]) -> dict[str, str]:
    for setting in typed:
        if "=" not in setting:
            raise refuse("option.bad_setting", _named(parameter), value=quoted(setting))
    return {name: value for name, _, value in (setting.partition("=") for setting in typed)}


def _formats(_context: click.Context, _parameter: click.Parameter, typed: Iterable[str]) -> list[str]:
    return read_formats(",".join(typed))


def _idle_formats(context: click.Context, _parameter: click.Parameter, typed: Sequence[str]) -> None:
    if typed and not context.resilient_parsing:
        tell(message("usage.idle_format", command=context.command_path), aside=True)


def together(*decorators: Callable[[Any], Any]) -> Decorator:
    """Several options as one decorator."""

    def decorate(function: Function) -> Function:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return decorate


def paper(default: str = "A4") -> Decorator:
    """The option --paper, with a command's own default."""
    return option(
        "--paper",
        default=default,
        metavar="A4..A0",
        shell_complete=offering(PAPER_SIZES),
        help=f"paper_{default}",
    )


def output(key: str, metavar: str = "DIR") -> Decorator:
    """The option -o; `key` is that of its help."""
    return option(
        "-o", "--output", metavar=metavar, type=click.Path(path_type=Path, readable=False), help=key
    )


def task(required: bool = True) -> Decorator:
    """The argument TASK: a file, or a sample's name."""
    return click.argument("task", required=required, shell_complete=_complete_task)


# The language is read before the command line is parsed, so that a usage error is in it too.
lang: Decorator = choice("--lang", LANGUAGES, expose_value=False)
as_json: Decorator = option("--json", "as_json", is_flag=True)
formats: Decorator = option(
    "--format", "formats", default=["svg"], multiple=True, metavar="LIST", callback=_formats
)
# For commands that write no drawing files, so that a script can pass the same options to every command.
idle_formats: Decorator = option(
    "--format", multiple=True, hidden=True, expose_value=False, callback=_idle_formats
)
data: Decorator = together(
    option("--variant", metavar="N"),
    option("--set", "settings", multiple=True, metavar="NAME=VALUE", callback=_pairs),
)
hand: Decorator = together(
    choice("--hand", HANDS, "ruler"), option("--ruler", default="0.5", type=NumberType(), metavar="MM")
)
method: Decorator = choice("--method", METHODS)
diagrams: Decorator = together(method, choice("--abscissa", ABSCISSAS), option("--integrate", is_flag=True))
forces: Decorator = together(choice("--lever", LEVERS, "plan"), option("--shifted", is_flag=True))
contours: Decorator = option("--contours", is_flag=True)
signatures: Decorator = together(
    *(option(f"--{key}", metavar="TEXT") for key in SIGNATURES), choice("--work", WORKS, WORKS[0])
)
# For `scales`, whose own --mu asks about a coefficient and does not set it.
shared_but_mu: Decorator = together(
    option("--at", multiple=True, metavar="POS"),
    data,
    option("--letters", metavar="A=B,B=C"),
    choice("--diagrams-from", DIAGRAM_SOURCES),
    option("--positions", type=NumberType(whole=True), metavar="N"),
    option("--common-scale", is_flag=True),
    option("--flywheel", metavar="DELTA", help="flywheel.help"),
    hand,
    lang,
)
shared: Decorator = together(
    option("--mu", "own_mu", multiple=True, metavar="PLAN=VALUE", callback=_pairs), shared_but_mu
)


def options_of(given: dict[str, Any]) -> Options:
    """The options of a study, from all that a command was given."""
    return Options(**{field.name: given[field.name] for field in fields(Options) if field.name in given})


def study_of(name: str, given: dict[str, Any]) -> Study:
    """The study of a task file or a sample, with the options that a command was given."""
    study = open_study(find_source(name), options_of(given))
    if idle := study.options.idle(study.OPTIONS):
        tell_remarks([message("usage.idle_options", options=idle)])
    return study


def default_name(study: Study, ending: str) -> Path:
    """diesel-plans, or slotter-3-plans for variant 3."""
    variant = study.task.variant if study.options.variant is not None else ""
    return Path("-".join(filter(None, (study.task.name, variant, ending))))


def file_at(output: Path | None, usual: Path | str) -> Path:
    """`-o` names the file, or a folder for its usual name. A name like a file's always means a file."""
    path = output or Path()
    named_like_file = path.suffix.lower() in (".toml", ".csv", ".xlsx", ".docx", ".html", ".htm")
    return path / usual if os.path.isdir(path) and not named_like_file else path  # noqa: PTH112 (it never raises)
