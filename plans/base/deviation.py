"""δ: how far two values of one quantity, found in two ways, are apart."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from graphic.board.formula import Formula, Term, signed_sum
from graphic.board.geometry import Flags, Reals

ACCEPTED = 5.0  # per cent
NEAR_ZERO = 0.2  # of the peak: below it, δ is taken against the peak


class Deviation(NamedTuple):
    """δ for one value, or for each of an array of them."""

    percent: Reals
    against_peak: Flags  # where the reference was so near zero that the peak took its place


def peak_of(values: ArrayLike) -> float:
    """The greatest size among the values that exist; 0 if none does."""
    return float(np.nanmax(np.abs(values), initial=0))


def deviation(value: ArrayLike, reference: ArrayLike, peak: float) -> Deviation:
    """δ = |value − reference| / |reference|, or over the reference's `peak` where it is near zero.

    With no peak (0) and a reference of zero, δ is taken against the value itself.
    """
    size = np.abs(reference)
    near_zero = size < NEAR_ZERO * peak
    base = np.where(near_zero, peak, np.where(size != 0, size, np.abs(value)))
    return Deviation(100 * np.abs(np.subtract(value, reference)) / np.where(base > 0, base, 1), near_zero)


def deviation_formula(value: Term, reference: Term, peak: Term) -> Formula | None:
    """δ to a tenth of a per cent, with the numbers that it comes from; None if its divisor is zero."""
    percent, against_peak = deviation(value.value, reference.value, peak.value)
    base = peak if against_peak else Term(abs(reference.value), f"|{reference.symbol}|")
    if not base.value > 1e-9:
        return None
    low, high = sorted((reference, value), key=lambda term: float(term.value))
    written = signed_sum([(1, high), (-1, low)]) / base * Term(100)
    return Formula("δ", Term(round(float(percent), 1), "", written.operation, written.parts), "percent")
