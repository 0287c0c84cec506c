"""The partial fractions with as many digits as cancel. It always works, and is the slowest route.

A power of x = j t / i splits into a factor for each group, so a term of the polynomial costs one pass over each
group, not one over their pairs. `decimal` does the arithmetic: it is compiled, and its precision is per thread.
"""

import math
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, localcontext
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from withstand.engine.library import Array
from withstand.estimation.unbiased.group import Group, term_ratios

# Absolute errors are aimed at as powers of ten: first this, and at the least one below every double.
FIRST_AIM, LAST_AIM, DIGITS = -25, -330, 14


@lru_cache(maxsize=64)
def _decimals(group: Group) -> tuple[NDArray[Any], NDArray[Any]]:
    paces, weights = (np.array([Decimal(n) for n in whole]) for whole in (group.paces, group.weights))
    return paces, weights


def _context(digits: int) -> Context:
    return Context(prec=digits, Emax=MAX_EMAX, Emin=MIN_EMIN)


class _Polynomial:
    """The sum of c_i c_j 2F1(1 - d_top, 1; d_bottom; j t / i) over the first `cuts[i]` of top's j for each i."""

    def __init__(self, top: Group, bottom: Group, t: Fraction, cuts: NDArray[np.int64], aim: int) -> None:
        self.top, self.bottom, self.t, self.cuts, self.used = top, bottom, t, cuts[cuts > 0], cuts > 0
        self.terms, self.digits, self.products = 0, 1, len(set(self.cuts.tolist()))
        if self.products:
            widest = ((top.paces[0] - 1 + self.cuts) / np.array(bottom.paces)[self.used]).max()
            sizes = np.cumsum(np.r_[0, np.log(term_ratios(top, bottom) * widest) + math.log(t)])
            sizes = (sizes + top.log_weight + bottom.log_weight + 2 * math.log(len(sizes))) / math.log(10) - aim
            self.terms, self.digits = int(np.count_nonzero(sizes > 0)), math.ceil(sizes.max()) + 6

    @property
    def cost(self) -> float:
        """In products of machine words."""
        words = self.digits / 19
        return self.terms * (3 * (self.top.needed + self.bottom.needed) * (words + 10) + self.products * words**2)

    def total(self) -> Decimal:
        (top_paces, tops), (bottom_paces, bottoms) = _decimals(self.top), _decimals(self.bottom)
        bottom_paces, bottoms = bottom_paces[self.used], bottoms[self.used]
        cuts, starts = np.unique(self.cuts, return_index=True)
        with localcontext(_context(self.digits)):
            total, coefficient, t = Decimal(0), Decimal(1), Decimal(self.t.numerator) / self.t.denominator
            for m in range(self.terms):
                total += coefficient * np.dot(np.add.reduceat(bottoms, starts), np.cumsum(tops)[cuts - 1])
                coefficient *= -t * (self.top.count - 1 - m) / (self.bottom.count + m)
                tops, bottoms = tops * top_paces, bottoms / bottom_paces
        return total


def _cuts(top: Group, bottom: Group, t: Fraction, *, ties: bool) -> NDArray[np.int64]:
    """For each i, how many of top's j have j t / i below 1."""
    last = [min((i * t.denominator - (not ties)) // t.numerator, top.size) for i in bottom.paces]
    return np.array([max(j - top.paces[0] + 1, 0) for j in last])


def _residues(top: Group, bottom: Group, t: Fraction, cuts: NDArray[np.int64]) -> Decimal:
    """What the pairs past x = 1 add to the polynomial that holds below it."""
    power, (paces, weights) = top.count + bottom.count - 2, _decimals(top)
    reaches = paces * t.numerator / t.denominator
    weights = weights / reaches ** (bottom.count - 1)
    total = Decimal(0)
    for i, weight, cut in zip(*_decimals(bottom), cuts, strict=True):
        total += weight / i ** (top.count - 1) * np.dot(weights[cut:], (reaches[cut:] - i) ** power)
    return total / math.comb(power, top.count - 1) * (1 if top.count % 2 == 0 else -1)


def _within(first: Group, second: Group, t: Fraction, aim: int) -> Decimal:
    """The UMVUE to an absolute error of 10^aim, by the cheaper of two equal forms."""
    sides = [(second, first, t), (first, second, 1 / t)]
    cuts = [_cuts(*sides[0], ties=True), _cuts(*sides[1], ties=False)]
    below, above = (_Polynomial(*side, own, aim) for side, own in zip(sides, cuts, strict=True))
    # When one sample is far the larger, its polynomial is long. The other's, with residues, then serves throughout.
    short = int(first.count < second.count)
    top, bottom, _ = sides[short]
    whole = _Polynomial(*sides[short], np.full(bottom.needed, top.needed), aim)
    power = first.count + second.count
    digits = whole.digits + len(str(power))
    pairs = int((top.needed - cuts[short]).sum()) + top.needed + bottom.needed
    with localcontext(_context(max(digits, below.digits, above.digits))) as context:
        if below.cost + above.cost <= whole.cost + pairs * 1.5 * math.log2(power) * (digits / 19 + 3) ** 2:
            ends = np.cumsum(np.r_[0, _decimals(first)[1]])[cuts[1]]
            return below.total() - above.total() + Decimal(np.dot(_decimals(second)[1], ends))
        context.prec = digits
        total = whole.total() + _residues(*sides[short], cuts[short])
        return 1 - total if short else total


def _precisely(first: Group, second: Group, t: Fraction) -> float:
    aim = FIRST_AIM
    while (value := _within(first, second, t, aim)).copy_abs() < Decimal(f"1e{aim + DIGITS}") and aim > LAST_AIM:
        aim = max(3 * aim, LAST_AIM)
    return float(value) + 0.0  # never -0.0


def by_precise_series(first: Group, second: Group, ratio: Array) -> Array:
    """The UMVUE at each ratio of the totals. It is infinite where it lies beyond the doubles."""
    return np.array([_precisely(first, second, Fraction(t)) for t in ratio.tolist()])
