"""A welded joint's form."""

from plans.base.calculation.keys import FIND
from plans.base.protocol.form import Form, Number, Switch, Way
from plans.parts.form import strength
from plans.parts.weld.task import SAFETY, THROAT

_WIDTH, _THICKNESS, _LENGTH, _LEG = (
    Number(key, f"weld.{key}", "mm", word=FIND) for key in ("width", "thickness", "length", "leg")
)
_LAP = [
    _WIDTH,
    _THICKNESS._replace(usual="—", word=""),
    _LENGTH,
    _LEG,
    Number("throat", "weld.throat", "", THROAT),
]
_JOINTS = [
    Way("butt", "weld.butt", [_WIDTH, _THICKNESS], {"thickness": "10 mm"}),
    Way("lap", "weld.lap", _LAP, {"length": "100 mm", "leg": "8 mm"}),
]
_LOADS = [
    Way("force", "weld.force", [Number("force", "weld.force", "kN", word=FIND)], {"force": "10 kN"}),
    Way("moment", "weld.moment", [Number("moment", "weld.moment", "N·m", word=FIND)], {"moment": "100 N·m"}),
]
FORM = Form(
    [
        Switch("joint", "entry.joint", _JOINTS),
        Switch("", "entry.loaded_by", _LOADS),
        strength(
            Number("safety", "calculation.safety", "", SAFETY), Number("factor", "weld.factor", "", "—")
        ),
    ]
)
