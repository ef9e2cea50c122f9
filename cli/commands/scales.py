"""kulman scales"""

from pathlib import Path
from typing import Any

import click
from click.core import ParameterSource

from cli import options
from cli.console import print_json, tell, tell_remarks
from cli.speech import Decorator, command, option
from plans.base.bundle import Bundle
from plans.base.captions import heading
from plans.base.precision import Precision
from plans.uses.advice import (
    Advice,
    add_exercises,
    add_ladders,
    advice_data,
    advice_text,
    advise,
    advise_quantity,
    exercise_data,
    make_sheets,
    read_choices,
    read_millimetres,
    read_quantity,
)
from scales.wording import message, refuse

# An option, and the parameters of which it needs one to mean anything.
_NEEDS = {
    "value": ("into",),
    "into": ("value",),
    "seed": ("exercises",),
    **dict.fromkeys(("ladder", "at", "variant", "settings", "positions", "paper"), ("task",)),
    **dict.fromkeys(("mu", "segment"), ("task", "value")),
    **dict.fromkeys(("output", "formats"), ("ladder", "exercises")),
}


def _option(name: str, **settings: Any) -> Decorator:
    return option(name, help=f"scales_help.{name[2:].replace('-', '_')}", **settings)


def _check_together(context: click.Context) -> None:
    names = {
        p.name: max(p.opts, key=len) if isinstance(p, click.Option) else p.human_readable_name
        for p in context.command.params
        if p.name
    }
    typed = {name for name in names if context.get_parameter_source(name) == ParameterSource.COMMANDLINE}
    if {"task", "value"} <= typed:
        raise refuse("advice.task_and_value")
    for name, needed in _NEEDS.items():
        if name in typed and typed.isdisjoint(needed):
            raise refuse("advice.needs", names[name], other=" / ".join(names[other] for other in needed))
    if typed.isdisjoint(("task", "value", "exercises")):
        raise refuse("advice.nothing_asked")


@command(
    "scales",
    "scales diesel --paper A3",
    "scales my-task.toml --mu velocity=0.05 --segment acceleration=100",
    'scales --value "1.13 m/s" --into 150',
    "scales shaper --ladder --format pdf",
    "scales --exercises 25 --seed 7 --format pdf",
)
@options.task(required=False)
@options.as_json
@options.paper()
@_option("--mu", multiple=True, metavar="KIND=MU")
@_option("--segment", multiple=True, metavar="KIND=MM")
@_option("--value", metavar="QUANTITY")
@_option("--into", metavar="MM")
@_option("--sigma-mm", default="0.2", type=options.NumberType(), metavar="MM")
@_option("--sigma-deg", default="0.2", type=options.NumberType(), metavar="DEG")
@_option("--ladder", is_flag=True)
@_option("--exercises", type=options.NumberType(whole=True), metavar="N")
@_option("--seed", default="1", type=options.NumberType(whole=True), metavar="S")
@options.output("scales_help.folder")
@options.formats
@options.shared_but_mu
def scales(task: str | None, as_json: bool, output: Path | None, formats: list[str], **given: Any) -> None:
    """Advise on the scales of a task or of one quantity, or make exercises on them."""
    _check_together(click.get_current_context())
    precision = Precision(given["ruler"], given["sigma_mm"], given["sigma_deg"])
    choices = read_choices(given["mu"], given["segment"])
    sheets = [] if given["exercises"] is None else make_sheets(given["exercises"], given["seed"])
    study = None if task is None else options.study_of(task, given)
    bundle, advice = Bundle(), list[Advice]()
    if study and not (study.scale_keys or choices):
        tell(message("usage.no_scales"), aside=as_json)
    elif study:
        advice = advise(study, precision, choices)
        if given["ladder"]:
            add_ladders(bundle, study, advice, precision, formats)
    elif given["value"] is not None:
        quantity, into = read_quantity(given["value"], "--value"), read_millimetres(given["into"], "--into")
        advice = [advise_quantity(quantity, into, precision, choices)]
    if sheets:
        add_exercises(bundle, sheets, given["seed"], formats)
    folder = output or (options.default_name(study, "scales") if study else Path("scale-exercises"))
    if bundle.files:
        bundle.write(folder, [study.task.path] if study else [])

    graphs = study.graph_scales() if study else ()
    if as_json:
        print_json(advice_data(advice, graphs) if study or advice else exercise_data(sheets))
    elif advice:
        tell(advice_text(advice, precision, heading(study.task) if study else "", graphs))
    tell_remarks(bundle.remarks)
    if bundle.files:
        tell(message("usage.written", folder=folder, files=list(bundle.files)), aside=as_json)
