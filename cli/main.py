"""The `kulman` command: it picks the language, runs a command, and turns bad input into exit status 2."""

import os
import signal
import sys
from collections.abc import Sequence
from importlib import import_module

import click

from cli import console, options
from cli.speech import Command, option, usage_error
from scales.language import LANGUAGES, speaking
from scales.wording import InputError, message, nearest, quoted, refuse, words

# A command's module is imported only when the command is run.
_COMMANDS = {
    "draw": "draw:draw",
    "solve": "draw:solve",
    "scales": "scales:scales",
    "form": "check:form",
    "check": "check:check",
    "differentiate": "tables:differentiate",
    "integrate": "tables:integrate",
    "sheets": "sheets:sheets",
    "note": "note:note",
    "batch": "batch:batch",
    "serve": "serve:serve",
    "samples": "samples:list_samples",
    "new": "samples:new",
}


class Commands(Command, click.Group):
    """The group of all commands, each imported only when it is run."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            if ctx.resilient_parsing:
                return None
            raise refuse("usage.no_command", name=quoted(cmd_name), hint=nearest(cmd_name, _COMMANDS))
        module, name = _COMMANDS[cmd_name].split(":")
        found: click.Command = getattr(import_module(f"cli.commands.{module}"), name)
        return found


@click.group(
    "kulman",
    cls=Commands,
    invoke_without_command=True,
    epilog="kulman samples\nkulman draw diesel\nkulman draw --help --lang ru",
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@option("--version", is_flag=True)
@options.lang
@click.pass_context
def kulman(context: click.Context, version: bool) -> None:
    """Without a command, print the version or the help."""
    if version:
        from importlib import metadata

        console.tell(f"kulman {metadata.version('kulman')}")
    elif not context.invoked_subcommand:
        console.tell(context.get_help())


def _language(arguments: Sequence[str]) -> str:
    asked = [os.environ.get("KULMAN_LANG", "")]
    asked += [
        b if a == "--lang" else b[7:]
        for a, b in zip(["", *arguments], arguments)
        if "--lang" in (a, b[:7].removesuffix("="))
    ]
    return next((code.lower() for code in reversed(asked) if code.lower() in LANGUAGES), "en")


def run(arguments: Sequence[str]) -> int:
    """Run a command line, and return its exit status."""
    with speaking(_language(arguments)):
        try:
            return int(
                kulman.main(list(arguments), "kulman", standalone_mode=False, windows_expand_args=False) or 0
            )
        except InputError as error:
            console.tell(f"{words('usage.error')} {error}", aside=True)
        except click.UsageError as error:
            console.tell(f"{words('usage.error')} {usage_error(error)}", aside=True)
            console.tell(
                message("usage.try_help", command=error.ctx.command_path if error.ctx else "kulman"),
                aside=True,
            )
        except click.Abort:
            console.tell(message("usage.interrupted"), aside=True)
            return 130
        return 2


def main() -> None:
    """The entry point of the `kulman` command."""
    console.prepare()
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # stop as on Ctrl+C, leaving no temporary file
    sys.exit(run(sys.argv[1:]))
