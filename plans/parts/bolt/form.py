"""A threaded joint's form."""

from plans.base.calculation.keys import FIND
from plans.base.protocol.form import Form, Number, Switch, Way, Word
from plans.parts.bolt.task import LOAD_FACTOR, TIGHTENING
from plans.parts.form import strength

_FORCE = Number("force", "bolt.force", "kN", word=FIND)
_LOADED = [
    _FORCE,
    Number("angle", "bolt.angle", "°", "—"),
    Number("tightening", "bolt.tightening", "", TIGHTENING),
    Number("load_factor", "bolt.load_factor", "", LOAD_FACTOR),
]
_CASES = [
    Way("loose", "bolt.loose", [_FORCE]),
    Way("tightened", "bolt.tightened", [_FORCE._replace(label="bolt.preload")]),
    Way("loaded", "bolt.loaded", _LOADED),
]
FORM = Form(
    [
        Switch("case", "entry.joint", _CASES),
        Word("thread", "entry.thread", "", FIND),
        Switch(
            "pitches", "entry.pitches", [Way("coarse", "entry.coarse", unsaid=True), Way("any", "entry.any")]
        ),
        strength(Number("safety", "calculation.safety")),
    ]
)
