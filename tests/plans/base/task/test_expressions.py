import math

import pytest

from plans.base.task.expressions import evaluate
from plans.base.task.values import Value
from scales.wording import InputError

NAMES = {"l_AB": Value(0.3, 0.3)}


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("1 + 2 * 3", 7),
        ("(1 + 2) * 3", 9),
        ("8 / 4 / 2", 1),
        ("8 - 4 - 2", 2),
        ("-2 ** 2", -4),
        ("2 ** 3 ** 2", 512),
        ("2^-1", 0.5),
        ("0,5 · l_АВ", 0.15),
        ("l_AB − 50 mm", 0.25),
        ("sqrt(9) + abs(-1)", 4),
        ("sin(30) + cos(60°) + tan(45)", 2),
        ("2 × π - pi", math.pi),
        ("1,8 кН", 1800),
    ],
)
def test_arithmetic(text, number):
    assert evaluate(text, NAMES).number == pytest.approx(number)


@pytest.mark.parametrize("text", ["1 / 0", "sqrt(-1)", "(-8) ** 0.5", "9 ** 9 ** 9 ** 9", "sin(1e999)"])
def test_no_value(text):
    with pytest.raises(InputError, match="no finite value"):
        evaluate(text, NAMES)


@pytest.mark.parametrize(
    "text", ["", "1 +", "(1", "1)", "2 l_AB", "1,2,3", "l_AB.real", "[1][0]", "1 if 1 else 2", "lambda: 1"]
)
def test_anything_but_arithmetic_is_refused(text):
    with pytest.raises(InputError):
        evaluate(text, NAMES)


def test_python_is_not_run(tmp_path):
    with pytest.raises(InputError, match="“open”"):
        evaluate(f"open({str(tmp_path / 'made')!r}, 'w')", NAMES)
    assert not list(tmp_path.iterdir())
