"""The command line, run in this process."""

import contextlib
import io
import json
from typing import NamedTuple

from cli.main import run


class Result(NamedTuple):
    status: int
    out: str
    err: str


def kulman(*arguments):
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        status = run(list(map(str, arguments)))
    return Result(status, out.getvalue(), err.getvalue())


def done(*arguments):
    result = kulman(*arguments)
    assert result.status == 0, result.err
    return result


def as_json(*arguments):
    return json.loads(done(*arguments, "--json").out)


def refused(*arguments):
    """The message of a command that must exit with 2."""
    result = kulman(*arguments)
    assert (result.status, result.out) == (2, ""), result
    return result.err
