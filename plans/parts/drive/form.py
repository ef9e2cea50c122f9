"""A drive's form."""

from plans.base.protocol.form import Entry, Form, Number, Rows, Switch, Tick, Way, Word
from plans.parts.drive.tables import MOST_MOTORS
from plans.parts.drive.task import MOST_STAGES, NUMERALS, SHAPES

_RATIO, _TEETH = Number("ratio", "entry.ratio", "", "—"), Number("teeth", "entry.driving_teeth", "", "—")
_SIZES = {"coupling": [], "belt": [_RATIO]}
_TYPES = [
    Way(kind, f"gearing.type_{kind.replace('-', '_')}", _SIZES.get(shape, [_RATIO, _TEETH]))
    for kind, shape in SHAPES.items()
]
_COUNT = Number("count", "entry.count", "", 1)


def _way(key: str, unit: str, start: float, *more: Entry) -> Way:
    label = f"entry.{key}"
    return Way(key, label, [Number(key, label, unit), *more], {key: f"{start} {unit}"})


_OUTPUT: list[Entry] = [
    Number("shaft", "entry.on_shaft", "", "—"),
    Switch(
        "",
        "entry.loaded_by",
        [_way("power", "kW", 1), _way("force", "kN", 1, _COUNT), _way("torque", "N·m", 100, _COUNT)],
    ),
    Switch(
        "", "entry.moving_at", [_way("rpm", "rpm", 60), _way("omega", "rad/s", 6), _way("speed", "m/s", 1)]
    ),
    Number("diameter", "entry.drum", "mm", "—"),
    Number("pitch", "entry.chain_pitch", "mm", "—"),
    Number("teeth", "entry.sprocket", "", "—"),
    Tick("rack", "entry.rack"),
]
_MOTOR: list[Entry] = [
    Word("name", "entry.name", ""),
    Number("power", "entry.power", "kW"),
    Number("rpm", "entry.rpm", "rpm"),
]
FORM = Form(
    [
        Word("motor", "entry.motor"),
        Rows(
            "stages",
            "entry.stages",
            "entry.stage",
            [Switch("type", "entry.type", _TYPES), Number("efficiency", "entry.efficiency", "", "—")],
            {"type": "coupling"},
            MOST_STAGES,
        ),
        Rows(
            "outputs", "entry.outputs", "entry.output", _OUTPUT, {"power": "1 kW", "rpm": 60}, len(NUMERALS)
        ),
        Rows(
            "motors",
            "entry.motors",
            "entry.own_motor",
            _MOTOR,
            {"name": "M", "power": "4 kW", "rpm": 1430},
            MOST_MOTORS,
        ),
    ]
)
