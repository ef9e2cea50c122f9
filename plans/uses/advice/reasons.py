"""Why a coefficient wins or loses, in plain words."""

import math

from plans.base.captions import has_ratio
from plans.uses.advice.advice import Advice
from scales.filling import RULER
from scales.notation import decimals, number, with_comma
from scales.ranking import LIMIT, READABLE, Candidate, is_gost, ratio
from scales.series import is_round
from scales.wording import catalogue, say, words


def mm(value: float) -> str:
    """A length on paper, to a tenth of a millimetre."""
    return with_comma(decimals(value, 1)) if value >= 1 else number(value, 2)


def percent(value: float) -> str:
    """A percentage, to two digits."""
    return number(round(value, 6), 2)


def size(sides: tuple[float, float]) -> str:
    """Width × height."""
    return " × ".join(number(side, 2) for side in sides)


def unit_of(quantity: str) -> str:
    """A quantity's unit, or the word for units where it has none."""
    return words(f"unit.{quantity}") if quantity else words("advice.units")


def _bracketed(quantity: str) -> str:
    unit = unit_of(quantity)
    return f"({unit})" if "/" in unit or "·" in unit else unit


def per_mm(mu: float, quantity: str) -> str:
    """A coefficient with its unit."""
    known = f"{quantity}_per_mm" in catalogue("en", "unit")
    unit = words(f"unit.{quantity}_per_mm") if known else f"{_bracketed(quantity)}/{words('unit.mm')}"
    return f"{number(mu)} {unit}"


def inverse(mu: float, quantity: str) -> str:
    """The same scale in mm per unit."""
    return f"{number(1 / mu)} {words('unit.mm')}/{_bracketed(quantity)}"


def shortest(advice: Advice) -> str:
    """The shortest segment's name, with its position if several are drawn."""
    if advice.shortest_at:
        return words("advice.segment_at", segment=advice.shortest, position=advice.shortest_at)
    return advice.shortest


def coefficient(advice: Advice, mu: float) -> str:
    """μ with its index, its value and its unit."""
    return f"{advice.mu_symbol} = {per_mm(mu, advice.quantity)}"


def notations(advice: Advice, mu: float) -> str:
    """The inverse notation, and for lengths the drawing scale."""
    text = words("advice.inverse", inverse=inverse(mu, advice.quantity))
    if has_ratio(advice.quantity):
        text += " " + words("advice.gost" if is_gost(mu) else "advice.not_gost", ratio=ratio(mu))
    return text


def _overflow(advice: Advice, candidate: Candidate) -> str:
    if advice.bare:
        return words("advice.overlong", mm=mm(candidate.base), room=mm(advice.room[0]))
    if advice.longest:
        return words("advice.past_ruler", mm=mm(advice.longest / candidate.mu), ruler=RULER)
    paper = advice.paper_for(candidate.mu)
    return " ".join(
        (
            words("advice.overflows", size=size(candidate.size), room=size(advice.room), paper=advice.paper),
            words("advice.needs_paper", paper=paper) if paper else words("advice.no_paper"),
        )
    )


def _accuracy(advice: Advice, candidate: Candidate) -> str:
    """What a smaller drawing costs in its own error, and what the error then is in all."""
    trial, best = candidate.trial, advice.ranking.advised
    if math.isnan(trial.error):
        return words("advice.undrawable")
    if trial.failed > LIMIT:
        return words("advice.fails", failed=percent(trial.failed))
    error, other = percent(trial.own_error), percent(best.trial.own_error)
    own = "" if advice.bare else "own_"
    if trial.own_error > best.trial.own_error and error != other:
        text = words(f"advice.{own}error_grows", error=error, best=other)
    elif advice.bare and candidate.mu > best.mu and error != other:
        text = words("advice.error_lucky", error=error, best=other)
    else:
        text = words(f"advice.{own}error_is", error=error)
    if own:
        text += " " + words("advice.in_all", error=percent(trial.error))
    if candidate.coarse:
        text += " " + words("advice.over_limit", limit=LIMIT)
    if candidate.mu > best.mu and not advice.bare:
        text += " " + words(
            "advice.shortest_shrinks",
            segment=advice.shortest,
            mm=mm(candidate.shortest),
            best=mm(best.shortest),
        )
    return text


def reason(advice: Advice, candidate: Candidate) -> str:
    """Why a candidate gets its verdict."""
    verdict, fill = advice.ranking.verdict(candidate), percent(100 * candidate.fill)
    if verdict == "too_large":
        return _overflow(advice, candidate)
    if verdict == "advised":
        opening = "advice.largest"
    else:
        opening = "advice.smaller" if candidate.mu > advice.ranking.advised.mu else "advice.larger"
    best = percent(100 * advice.ranking.advised.fill)
    return f"{words(opening, fill=fill, best=best)} {_accuracy(advice, candidate)}"


def judgement(advice: Advice, candidate: Candidate) -> str:
    """The reason for a verdict on somebody's own coefficient, with what else they should know of it."""
    parts = [reason(advice, candidate)]
    if slip := advice.ranking.likely_mistake(candidate.mu):
        parts.append(words(f"advice.slip_{slip}", inverse=1 / candidate.mu))
    elif not is_round(candidate.mu):
        whole = math.isclose(candidate.base, round(candidate.base), rel_tol=1e-3)
        parts.append(words("advice.by_segment" if whole else "advice.neither_round"))
    return " ".join([*parts, notations(advice, candidate.mu)])


def warnings(advice: Advice) -> list[str]:
    """What even the advised scale cannot mend."""
    best, found = advice.ranking.advised, []
    if best.coarse:
        found.append(words("advice.still_coarse_bare" if advice.bare else "advice.still_coarse"))
    if best.shortest < READABLE and not advice.bare:
        found.append(words("advice.unreadable", segment=advice.shortest, least=READABLE))
    return found


def inheritance(advice: Advice) -> list[str]:
    """The errors that no scale of this plan can mend, and the earlier plan that limits it."""
    error, key, title, its_error = advice.inherited
    lines = [words("advice.directions", error=percent(advice.of_directions))] * (advice.of_directions > 1e-6)
    if not key:
        return lines
    limits = error > math.hypot(advice.ranking.advised.trial.own_error, advice.of_directions)
    values = {"error": percent(error), "plan": say(title).lower(), "its": percent(its_error)}
    return [*lines, words("advice.limited" if limits else "advice.inherits", **values)]
