import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from scales.units import amount


@pytest.mark.parametrize(
    ("text", "value", "kind"),
    [
        ("140 mm", 0.14, "length"),
        ("14см", 0.14, "length"),
        ("−0,5 м", -0.5, "length"),
        ("1,8 кН", 1800, "force"),
        ("1 800 Н", 1800, "force"),
        ("12\u00a0500,5 N", 12500.5, "force"),
        ("140\u00a0мм", 0.14, "length"),
        ("25 Н·м", 25, "moment"),
        ("2 kN m", 2000, "moment"),
        ("0,05 кг·м²", 0.05, "inertia"),
        ("9e-4 kg*m^2", 0.0009, "inertia"),
        ("3,2 МПа", 3.2e6, "pressure"),
        ("72 об/хв", 72, "rotation"),
        ("10 с⁻¹", 300 / math.pi, "rotation"),
        ("60°", 60, "angle"),
        ("1 rad", 180 / math.pi, "angle"),
        ("9.81 m/s²", 9.81, "acceleration"),
    ],
)
def test_an_amount_with_its_unit(text, value, kind):
    found, unit = amount(text)
    assert (found, unit.kind) == (pytest.approx(value), kind)


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_a_bare_number_with_a_point_or_a_comma(value):
    assert amount(repr(value)) == amount(repr(value).replace(".", ",")) == (value, None)


@pytest.mark.parametrize("text", ["", "mm", "l_OA", "2 * 3", "5 furlongs", "1,2,3", "nan", "inf", "1 2"])
def test_other_text_is_no_amount(text):
    assert amount(text) is None


@pytest.mark.parametrize(
    ("text", "value", "kind"),
    [
        ("12 кН/м", 12e3, "force_per_length"),
        ("160 N/mm²", 160e6, "pressure"),
        ("2 кгс/см2", 196133, "pressure"),
        ("572 cm^4", 572e-8, "second_moment"),
        ("5 кН.м", 5e3, "moment"),
        ("3 м·с⁻²", 3, "acceleration"),
        ("4 рад/с²", 4, "angular_acceleration"),
        ("0,5 град/м", 0.5, "twist"),
        ("90 m/min", 1.5, "velocity"),
        ("6 °/s", 1, "rotation"),
    ],
)
def test_units_are_made_of_simple_ones(text, value, kind):
    found, unit = amount(text)
    assert (found, unit.kind) == (pytest.approx(value), kind)
