"""Bounds on a quantile that assume no family: an order statistic, or Hanson and Koopmans's where there are too few."""

import math
from bisect import bisect_right
from collections.abc import Callable
from functools import lru_cache

import numpy as np

from withstand.common.errors import EstimationError, InputError, unknown_name
from withstand.engine.library import Array
from withstand.estimation.estimate import Estimate, Limits
from withstand.estimation.tolerance import BASIS_CONTENT, BASIS_LEVEL
from withstand.generated import Beta
from withstand.intervals.confidence import as_confidence

METHODS = ("auto", "order-statistic")
# The value that CMH-17 pairs with the smallest for a B-basis, for 2 to 28 values. Any choice keeps the confidence, and
# these lose least. For other bounds it takes the largest.
B_BASIS_RANKS = (2, 3, 4, 4, 5, 5, 6, 6, 6, 7, 7, 7, 8, 8, 8, 8, 9, 9, 10, 10, 10, 11, 11, 11, 11, 11, 12)


class SampleQuantile(Estimate):
    """Of sorted `values`. Each interval calls `check`, which may warn."""

    __slots__ = ("_check", "_p", "_side", "_values")

    def __init__(self, values: Array, p: float, side: str, check: Callable[[], None]) -> None:
        self._values, self._p, self._side, self._check = values, p, side, check

    @property
    def quantity(self) -> str:
        return f"the {100 * self._p:.10g}% quantile of the {self._side}"

    @property
    def value(self) -> float:
        return float(np.quantile(self._values, self._p))

    @property
    def standard_error(self) -> float:
        """That of the nearest order statistic over all resamples."""
        from scipy import special

        size = len(self._values)
        rank = 1 + round(self._p * (size - 1))
        chances = np.diff(special.betainc(rank, size - rank + 1, np.linspace(0, 1, size + 1)))
        return math.sqrt(chances @ (self._values - chances @ self._values) ** 2)

    def interval(self, level: float = 0.95, method: str = "auto", side: str = "two-sided") -> Limits:
        if method not in METHODS:
            raise InputError(unknown_name("distribution-free method", method, METHODS) + " The others are a fit's.")
        confidence, size = as_confidence(level, side), len(self._values)
        ends, used = {-1: -math.inf, 1: math.inf}, "order-statistic"
        for sign in confidence.signs:
            inward, share = self._values[::-sign], self._p if sign < 0 else 1 - self._p
            if rank := bounding_rank(size, share, confidence.tail):
                ends[sign] = float(inward[rank - 1])
                continue
            second = _second_rank(size, share, confidence.tail)
            if method != "auto" or inward[0] == inward[second - 1]:
                tie = "" if method != "auto" else ", and the two from which Hanson-Koopmans would extrapolate are equal"
                raise EstimationError(
                    f"An order statistic bounds {self.quantity} only among "
                    f"{math.ceil(math.log(confidence.tail) / math.log1p(-share)):,} values or more. There are {size:,}"
                    f"{tie}. Add data, or assume a family and use `fit`."
                )
            factor = hanson_koopmans_factor(size, second, share, confidence.tail)
            ends[sign], used = self._extrapolated(inward[0], inward[second - 1], factor), "hanson-koopmans"
        self._check()
        return Limits(self.quantity, ends[-1], ends[1], confidence.level, used, side)

    def _extrapolated(self, outer: float, inner: float, factor: float) -> float:
        """In logs, as CMH-17 has it, if the values have logs."""
        if self._values[0] <= 0:
            return float(inner + factor * (outer - inner))
        with np.errstate(over="ignore"):
            return float(inner * np.power(outer / inner, factor))


def bounding_rank(size: int, share: float, tail: float) -> int:
    """The highest rank whose value exceeds the `share` quantile with a chance of at most `tail`; 0 for none."""
    return bisect_right(range(1, size + 1), tail, key=lambda r: Beta(a=r, b=size - r + 1).sf(share))


def _second_rank(size: int, share: float, tail: float) -> int:
    is_b_basis = math.isclose(share, 1 - BASIS_CONTENT["B"]) and math.isclose(tail, 1 - BASIS_LEVEL)
    return B_BASIS_RANKS[size - 2] if is_b_basis and size > 1 else size


@lru_cache(maxsize=256)
def hanson_koopmans_factor(size: int, rank: int, share: float, tail: float) -> float:
    """The z for which x(rank) + z (x(1) - x(rank)) bounds the quantile of any law whose log F is concave (Vangel 1994).

    The worst law has log F linear. Given F = v at x(rank), the lower values are uniform below v, and the bound misses
    if all of them lie above v (share / v)^(1 / z).
    """
    from scipy import integrate, optimize, special

    def given(chance: float, inverse: float) -> float:
        v = special.betainccinv(rank, size - rank + 1, chance)
        return float(max(-math.expm1(inverse * math.log(share / v)), 0) ** (rank - 1))

    def excess(inverse: float) -> float:
        reach = special.betaincc(rank, size - rank + 1, share)
        return float(integrate.quad(given, 0, reach, (inverse,), epsabs=1e-9 * tail, limit=200)[0] - tail)

    return 1.0 if excess(1) <= 0 else 1 / float(optimize.brentq(excess, 0, 1, xtol=1e-300, rtol=1e-10))
