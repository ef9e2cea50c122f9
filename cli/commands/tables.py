"""kulman differentiate, kulman integrate"""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from cli import options
from cli.commands.draw import deliver
from cli.console import print_json, tell_remarks
from cli.speech import command, option
from plans.base.files.reading import read_bytes
from plans.base.files.tables import MOST_BYTES
from plans.base.graphs.construction import Graph
from plans.base.graphs.function import Function
from plans.base.graphs.function_reading import read_function
from plans.base.graphs.space import space_on
from plans.base.graphs.tabulated import Settings, derivative, integral
from plans.base.options import within
from plans.base.task import limits
from plans.uses.pages import table_pages, table_results
from scales.wording import InputError, quoted

_table_options = options.together(
    click.argument("table", type=click.Path(path_type=Path, readable=False)),
    options.output("table_folder"),
    option("--columns", metavar="X,Y", help="table.columns_help"),
    option("--mu-x", type=options.NumberType(), metavar="MU"),
    option("--mu-y", type=options.NumberType(), metavar="MU"),
    option("--pole", type=options.NumberType(), metavar="MM"),
    option("--periodic", is_flag=True),
    options.as_json,
    options.formats,
    options.paper(),
    options.hand,
    options.lang,
)


def _work(
    name: str, construct: Callable[[Function, Settings], tuple[Graph, Graph]], given: dict[str, Any]
) -> None:
    chosen, table = options.options_of(given), given["table"]
    for key in ("mu_x", "mu_y", "pole"):
        if given[key] is not None:
            within(given[key], limits.SMALLEST, limits.LARGEST, "--" + key.replace("_", "-"))
    settings = Settings(
        chosen.the_hand(),
        space_on(chosen.paper, 2),
        given["mu_x"],
        given["mu_y"],
        given["pole"],
        given["periodic"],
    )
    try:
        function = read_function(read_bytes(table, MOST_BYTES), given["columns"])
        tell_remarks(function.remarks)
        graphs = construct(function, settings)
        if given["as_json"] and not given["output"]:
            print_json(table_results(function, graphs))
            return
        bundle = table_pages(name, function, graphs, quoted(table.name), given["formats"], chosen.paper)
    except InputError as error:
        raise error.within(file=str(table)) from None
    deliver(bundle, given["output"] or Path(f"{table.stem}-plans"), table, aside=given["as_json"])
    if given["as_json"]:
        print_json(table_results(function, graphs))


@command(
    "differentiate", "differentiate lift.csv", "differentiate lift.csv --periodic --method tangents --pole 30"
)
@_table_options
@options.method
def differentiate(method: str | None, **given: Any) -> None:
    """Differentiate a user's table on the board."""
    _work("derivative", lambda function, settings: derivative(function, settings, method or "chords"), given)


@command("integrate", "integrate moment.csv", "integrate lift-plans/derivative.csv --every 2 -o back")
@_table_options
@option("--start", type=options.NumberType(), default="0", metavar="VALUE")
@option("--every", type=options.NumberType(whole=True), default="1", metavar="N")
def integrate(start: float, every: int, **given: Any) -> None:
    """Integrate a user's table on the board."""
    within(every, 1, 1000, "--every")
    _work("integral", lambda function, settings: integral(function, settings, start, every), given)
