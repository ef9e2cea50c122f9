"""A shaft's form."""

from plans.base.protocol.form import Form, Number
from plans.statics.bar.form import load_rows

FORM = Form(
    [
        Number("length", "entry.length", "mm"),
        Number("diameter", "entry.checked_diameter", "mm", "—"),
        Number("allowable", "shaft.allowable", "MPa"),
        Number("allowable_twist", "shaft.allowable_twist", "°/m", "—"),
        Number("shear_modulus", "shaft.modulus", "GPa", "—"),
        load_rows(Number("moment", "entry.about_axis", "N·m", word="balance"), "M", "100 N·m"),
    ]
)
