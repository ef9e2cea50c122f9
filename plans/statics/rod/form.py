"""A stepped rod's form."""

from plans.base.protocol.form import Form, Number, Rows, Switch, Way
from plans.statics.bar.form import load_rows
from plans.statics.bar.spans import MOST_STEPS

_SECTIONS = [
    Way("diameter", "entry.round", [Number("diameter", "entry.diameter", "mm")], {"diameter": "20 mm"}),
    Way("area", "entry.by_area", [Number("area", "entry.area", "mm²")], {"area": "300 mm²"}),
]
FORM = Form(
    [
        Switch("fixed", "entry.built_in", [Way("start", "entry.left_end"), Way("end", "entry.right_end")]),
        Number("allowable", "calculation.allowable", "MPa", "—"),
        Number("modulus", "rod.modulus", "GPa", "—"),
        Rows(
            "steps",
            "entry.steps",
            "entry.step",
            [Number("length", "entry.length", "mm"), Switch("", "entry.section", _SECTIONS)],
            {"length": "100 mm", "diameter": "20 mm"},
            MOST_STEPS,
        ),
        load_rows(Number("force", "entry.rightward", "kN"), "F", "1 kN"),
    ]
)
