"""A beam's form, and the sketch beside it."""

from collections.abc import Callable
from typing import Any

from graphic.drawing.shapes import Figure
from plans.base.protocol.form import Entry, Form, Number, Rows, Switch, Way, Word
from plans.statics.beam.scheme import Scheme
from plans.statics.beam.task import MOST_LOADS, BeamTask
from plans.statics.profile.form import PARTS

_SKETCH = 110.0  # mm
_MOST_SUPPORTS = 3  # one more than a beam can have, so that a support may be added before another is removed


def _place(share: float) -> Callable[[BeamTask | None], str | int]:
    return lambda task: f"{1000 * share * task.length:g} mm" if task else 0


def _sketch(study: Any) -> Figure:
    figure = Figure()
    places = {station.x: _SKETCH * station.x / study.task.length for station in study.exact.stations}
    scheme = Scheme(figure, study.exact, places)
    scheme.draw()
    scheme.draw_dimensions()
    return figure


def _is_uneven(load: Any) -> bool:
    return isinstance(load.get("intensity"), list) and len(load["intensity"]) == 2


_AT = Number("at", "entry.at", "mm")
_SPREADS = [
    Way(
        "even",
        "entry.even",
        [Number("intensity", "entry.intensity", "kN/m")],
        {"intensity": "1 kN/m"},
        lambda load: not _is_uneven(load),
    ),
    Way(
        "uneven",
        "entry.uneven",
        [
            Number(("intensity", 0), "entry.intensity_from", "kN/m"),
            Number(("intensity", 1), "entry.intensity_to", "kN/m"),
        ],
        {"intensity": [0, "1 kN/m"]},
        _is_uneven,
    ),
]
_LOADS = [
    Way(
        "force",
        "entry.force",
        [_AT, Number("force", "entry.size", "kN"), Number("direction", "entry.direction", "°", -90)],
        {"at": _place(0.5), "force": "1 kN"},
    ),
    Way(
        "moment",
        "entry.couple",
        [_AT, Number("moment", "entry.anticlockwise", "kN·m")],
        {"at": _place(0.5), "moment": "1 kN·m"},
    ),
    Way(
        "intensity",
        "entry.spread",
        [
            Number("from", "entry.from", "mm"),
            Number("to", "entry.to", "mm"),
            Switch("", "entry.law", _SPREADS),
        ],
        {"from": 0, "to": _place(1), "intensity": "1 kN/m"},
    ),
]
_SUPPORT: list[Entry] = [
    Switch("type", "entry.type", [Way(kind, f"entry.{kind}") for kind in ("pin", "roller", "fixed")]),
    _AT,
]
FORM = Form(
    [
        Number("length", "entry.length", "mm"),
        Number("allowable", "calculation.allowable", "MPa", "—"),
        Rows(
            "supports",
            "entry.supports",
            "entry.support",
            _SUPPORT,
            lambda task: {"at": _place(1)(task), "type": "roller"},
            _MOST_SUPPORTS,
            named=True,
        ),
        Rows(
            "loads",
            "entry.loads",
            "entry.load",
            [Word("name", "entry.name"), Switch("", "entry.type", _LOADS)],
            lambda task: {"name": "F", "at": _place(0.5)(task), "force": "1 kN"},
            MOST_LOADS,
        ),
        PARTS,
    ],
    sketch=_sketch,
)
