"""Seeded questions on the choice of a scale, each with its worked answer."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from plans.base.kit import MU
from plans.uses.advice.reasons import inverse, mm, per_mm, unit_of
from scales.notation import number, symbol
from scales.ranking import ratio
from scales.series import rank_from, round_up, round_value
from scales.wording import words

# The powers of ten between which each kind of quantity lies in coursework.
_RANGES = {"velocity": (-0.3, 1.3), "acceleration": (0.5, 3.0), "force": (2.0, 4.3)}
_LETTERS = {"velocity": symbol("v", "B"), "acceleration": symbol("a", "B"), "force": "F"}


@dataclass(frozen=True)
class Question:
    """An exercise in words, its working, and its answer in numbers."""

    kind: str
    text: str
    working: str
    answer: dict[str, float]
    quantity: str  # that its scale is of
    drawn: float = 0.0  # mm of a segment to be measured on the sheet


def _three_digits(value: float) -> float:
    return float(f"{value:.3g}")


def _amount(value: float, kind: str) -> str:
    return f"{number(value)} {unit_of(kind)}"


def _quantity(random: Random) -> tuple[str, float, str]:
    """Its kind, its value, and both in words."""
    kind = random.choice(list(_RANGES))
    value = _three_digits(10 ** random.uniform(*_RANGES[kind]))
    return kind, value, f"{_LETTERS[kind]} = {_amount(value, kind)}"


def _scale(mu: float, kind: str) -> str:
    return f"{MU[kind]} = {per_mm(mu, kind)}"


def _question(
    kind: str, of: str, answer: dict[str, float], drawn: float = 0.0, /, **values: object
) -> Question:
    text, working = words(f"exercise.{kind}", **values), words(f"exercise.{kind}_key", **values)
    return Question(kind, text, working, answer, of, drawn)


def _lay_off(random: Random) -> Question:
    kind, value, quantity = _quantity(random)
    mu = round_up(value / random.uniform(60, 160))
    answer = {"mm": value / mu}
    return _question(
        "lay_off",
        kind,
        answer,
        quantity=quantity,
        scale=_scale(mu, kind),
        value=value,
        mu=mu,
        mm=mm(value / mu),
    )


def _measure(random: Random) -> Question:
    kind, value, _ = _quantity(random)
    mu, length = round_up(value / 100), float(random.randint(35, 110))
    return _question(
        "measure",
        kind,
        {"mm": length, "value": length * mu},
        length,
        letter=_LETTERS[kind],
        scale=_scale(mu, kind),
        mm=length,
        mu=mu,
        result=_amount(length * mu, kind),
    )


def _round_mu(random: Random) -> Question:
    kind, value, quantity = _quantity(random)
    room = random.randrange(60, 190, 10)
    mu = round_up(value / room)
    return _question(
        "round_mu",
        kind,
        {"mu": mu, "mm": value / mu},
        quantity=quantity,
        room=room,
        value=value,
        least=value / room,
        scale=_scale(mu, kind),
        mm=mm(value / mu),
    )


def _round_segment(random: Random) -> Question:
    crank, rpm = random.randrange(30, 205, 5), random.randrange(60, 1520, 20)
    segment, speed = random.choice((50, 60, 80, 100, 120)), math.pi * rpm / 30 * crank / 1000
    return _question(
        "round_segment",
        "velocity",
        {"mu": speed / segment},
        crank=crank,
        rpm=rpm,
        mm=segment,
        metres=crank / 1000,
        letter=symbol("v", "A"),
        speed=_amount(speed, "velocity"),
        scale=_scale(speed / segment, "velocity"),
    )


def _gost(random: Random) -> Question:
    mu = random.choice((0.0004, 0.0005, 0.002, 0.0025, 0.004, 0.005, 0.01))
    link = random.randrange(40, 150, 2) * mu
    return _question(
        "gost",
        "length",
        {"mu": mu, "mm": link / mu},
        ratio=ratio(mu),
        link=link,
        true=mu * 1000,
        scale=_scale(mu, "length"),
        mu=mu,
        mm=mm(link / mu),
    )


def _inverse(random: Random) -> Question:
    kind, value, _ = _quantity(random)
    mu, length = round_up(value / 100), random.randint(25, 140)
    return _question(
        "inverse",
        kind,
        {"mu": mu, "value": length * mu},
        inverse=inverse(mu, kind),
        mm=length,
        per_unit=1 / mu,
        scale=_scale(mu, kind),
        mu=mu,
        result=_amount(length * mu, kind),
    )


def _field(random: Random) -> Question:
    kind, wide, _ = _quantity(random)
    high = _three_digits(wide * random.uniform(0.5, 1.6))
    x, y = random.randrange(120, 200, 10), random.randrange(100, 260, 10)
    mu = round_up(max(wide / x, high / y))
    return _question(
        "field",
        kind,
        {"mu": mu, "width_mm": wide / mu, "height_mm": high / mu},
        plan=words(f"advice.of_{kind}"),
        wide=_amount(wide, kind),
        high=_amount(high, kind),
        x=x,
        y=y,
        across=wide / x,
        up=high / y,
        scale=_scale(mu, kind),
        size=f"{mm(wide / mu)} × {mm(high / mu)}",
    )


def _judge(random: Random) -> Question:
    kind, value, quantity = _quantity(random)
    room = random.randrange(100, 210, 10)
    best = rank_from(value / room)
    large, right, small = (round_value(best + step) for step in (-2, 0, random.choice((4, 5))))
    offered = random.sample((large, right, small), 3)
    return _question(
        "judge",
        kind,
        {"mu": right},
        quantity=quantity,
        room=room,
        offered="; ".join(per_mm(mu, kind) for mu in offered),
        right=right,
        right_mm=mm(value / right),
        large=large,
        large_mm=mm(value / large),
        small=small,
        small_mm=mm(value / small),
    )


_KINDS: tuple[Callable[[Random], Question], ...] = (
    _lay_off,
    _measure,
    _inverse,
    _gost,
    _round_segment,
    _round_mu,
    _judge,
    _field,
)


def questions(seed: int, sheet: int) -> list[Question]:
    """One of each kind, the easiest first. A sheet is the same however many others are made."""
    random = Random(f"{seed}/{sheet}")
    return [ask(random) for ask in _KINDS]
