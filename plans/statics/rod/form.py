"""A stepped rod's form."""

from plans.base.protocol.form import Form, Number, Rows, Switch, Way, Word
from plans.statics.bar.spans import MOST_LOADS, MOST_STEPS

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
        Rows(
            "loads",
            "entry.loads",
            "entry.load",
            [
                Word("name", "entry.name"),
                Number("at", "entry.at", "mm"),
                Number("force", "entry.rightward", "kN"),
            ],
            lambda task: {"name": "F", "at": f"{500 * task.edges[-1]:g} mm" if task else 0, "force": "1 kN"},
            MOST_LOADS,
        ),
    ]
)
