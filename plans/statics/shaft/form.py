"""A shaft's form."""

from plans.base.protocol.form import Form, Number, Rows, Word
from plans.statics.bar.spans import MOST_LOADS

FORM = Form(
    [
        Number("length", "entry.length", "mm"),
        Number("diameter", "entry.checked_diameter", "mm", "—"),
        Number("allowable", "shaft.allowable", "MPa"),
        Number("allowable_twist", "shaft.allowable_twist", "°/m", "—"),
        Number("shear_modulus", "shaft.modulus", "GPa", "—"),
        Rows(
            "loads",
            "entry.loads",
            "entry.load",
            [
                Word("name", "entry.name"),
                Number("at", "entry.at", "mm"),
                Number("moment", "entry.about_axis", "N·m", word="balance"),
            ],
            lambda task: {
                "name": "M",
                "at": f"{500 * task.edges[-1]:g} mm" if task else 0,
                "moment": "100 N·m",
            },
            MOST_LOADS,
        ),
    ]
)
