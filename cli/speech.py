"""Click in three languages: help and usage errors come from the catalogues."""

import difflib
from collections.abc import Callable, Sequence
from typing import Any, Protocol, TypeVar

import click

from cli.console import echo
from scales.wording import InputError, Message, message, quoted, words

Function = TypeVar("Function", bound=Callable[..., Any])


class Decorator(Protocol):
    """The type of a decorator that leaves its function's type as it is."""

    def __call__(self, function: Function, /) -> Function: ...


class Formatter(click.HelpFormatter):
    """Lays help out with its headings in the language in force."""

    def write_usage(self, prog: str, args: str = "", prefix: str | None = None) -> None:
        super().write_usage(prog, args, words("usage.usage") + " ")

    def write_heading(self, heading: str) -> None:
        super().write_heading(words("usage.commands" if heading == "Commands" else "usage.options"))


class Context(click.Context):
    """A context that uses that formatter."""

    formatter_class = Formatter


class Option(click.Option):
    """Its help is a catalogue key, of the topic `help` unless it names another."""

    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        record, key = super().get_help_record(ctx), self.help or ""
        return record and (record[0], words(key if "." in key else f"help.{key}"))


def option(*names: str, **settings: Any) -> Decorator:
    """An option whose help stands in the catalogue under its long name, unless `help` gives another key."""
    settings.setdefault("help", next(name for name in names if name.startswith("--"))[2:].replace("-", "_"))
    return click.option(*names, cls=Option, **settings)


def _show_help(context: click.Context, _parameter: click.Parameter, asked: bool) -> None:
    if asked and not context.resilient_parsing:
        echo(context.get_help())
        context.exit()


class Command(click.Command):
    """Its help stands under its name in the `command` catalogue, and its epilog holds examples."""

    context_class = Context

    def get_help_option(self, ctx: click.Context) -> click.Option | None:
        found = super().get_help_option(ctx)
        if found:
            found.help, found.callback = words("help.help"), _show_help
        return found

    def get_short_help_str(self, limit: int = 45) -> str:
        return words(f"command.{self.name}").split("\n")[0]

    def format_help_text(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        formatter.write_paragraph()
        with formatter.indentation():
            formatter.write_text(words(f"command.{self.name}").replace("\n", "\n\n"))

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        formatter.write(f"\n{words('usage.examples')}\n")
        for line in (self.epilog or "").split("\n"):
            formatter.write(f"  {line}\n")


def command(name: str, *examples: str) -> Callable[[Callable[..., Any]], Command]:
    """A command whose help ends with these example command lines."""
    return click.command(name, cls=Command, epilog="\n".join(f"kulman {example}" for example in examples))


def _names(parameter: click.Parameter | None) -> str:
    if isinstance(parameter, click.Option):
        return max(parameter.opts, key=len)
    return parameter.human_readable_name if parameter else ""


def _nearest_option(typed: str, parameters: Sequence[click.Parameter]) -> Message | str:
    """The dashes are left out of the comparison, or every option would be like every other."""
    known = [name[2:] for parameter in parameters for name in parameter.opts if name.startswith("--")]
    close = difflib.get_close_matches(typed.lstrip("-").lower()[:60], known, n=1, cutoff=0.65)
    return message("common.did_you_mean", name=f"--{close[0]}") if close else ""


def usage_error(error: click.UsageError) -> InputError:
    """The same complaint in the language in force."""
    cause: Message
    if isinstance(error, click.NoSuchOption):
        hint = _nearest_option(error.option_name, error.ctx.command.params if error.ctx else ())
        cause = message("usage.no_option", name=quoted(error.option_name), hint=hint)
    elif isinstance(error, click.MissingParameter):
        cause = message("usage.missing", name=_names(error.param))
    elif isinstance(error, click.BadOptionUsage):
        cause = message(
            "usage.needs_value" if "requires" in error.message else "usage.takes_no_value",
            name=error.option_name,
        )
    elif "extra argument" in error.message:
        cause = message("usage.extra", arguments=quoted(error.message.partition("(")[2][:-1]))
    else:
        cause = message("usage.other", cause=error.format_message())
    return InputError(cause)
