"""exp, log, powers and erfc in mpmath, quick at the many neighbouring points that differences need."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import mpmath

GUARD_BITS = 32
# Beyond any double, so that b**a/(b + x)**a is still right at the largest a.
_LARGEST_EXPONENT = mpmath.mpf("1e400")
_NEXT_TO_ONE = 200  # bits, after which a few terms give the log
_CENTRE_BITS, _LAST_TAYLOR_POINT = 40, 1000  # beyond that point erfc's asymptotic series is short


def remembered(function: Callable[..., Any]) -> Callable[..., Any]:
    """Keeps the last few results at each precision. A step in one parameter leaves most parts of a formula alone."""

    @lru_cache(maxsize=256)
    def at_precision(bits: int, *arguments: Any) -> Any:
        return function(*arguments)

    return lambda *arguments: at_precision(mpmath.mp.prec, *arguments)


@remembered
def bounded_exp(y: Any) -> Any:
    """mpmath would set out to write down exp(exp(1e9)); far sooner than that, no probability changes any more."""
    if isinstance(y, mpmath.mpf) and mpmath.mag(y) < _CENTRE_BITS:
        return _exp_from_centre(y)
    return mpmath.exp(y if abs(y) < _LARGEST_EXPONENT else mpmath.sign(mpmath.re(y)) * _LARGEST_EXPONENT)


def _exp_from_centre(y: Any) -> Any:
    """By Taylor's series from y rounded to a few bits. The points of a difference share that one slow evaluation."""
    bits = max(mpmath.mp.prec, _CENTRE_BITS) + GUARD_BITS
    centre, step = divmod(y.to_fixed(bits), 1 << bits - _CENTRE_BITS)
    (term, exponent), total, n = _exp_at_centre(centre, bits), 0, 0
    while term:
        total, n = total + term, n + 1
        term = (term * step >> bits) // n
    return mpmath.mpf((total, exponent))


@lru_cache(maxsize=256)
def _exp_at_centre(centre: int, bits: int) -> tuple[int, int]:
    """As a whole number of this many bits, and a power of 2."""
    with mpmath.workprec(max(bits, 2 * _CENTRE_BITS)):
        fraction, exponent = mpmath.frexp(mpmath.exp(mpmath.mpf((centre, -_CENTRE_BITS))))
    return fraction.to_fixed(bits), exponent - bits


@remembered
def log(y: Any) -> Any:
    """Next to 1 by the series, where mpmath would raise its precision by all the leading zeros of y - 1."""
    excess = y - 1
    if not (excess and isinstance(excess, mpmath.mpf) and mpmath.mag(excess) < -_NEXT_TO_ONE):
        return mpmath.log(y)
    terms = mpmath.mp.prec // -mpmath.mag(excess) + 2
    return excess * mpmath.polyval([mpmath.mpf(1) / n for n in range(terms, 0, -1)], -excess)


@remembered
def power(base: Any, exponent: Any) -> Any:
    if not (isinstance(base, mpmath.mpf) and base > 0) and (base == 0 or abs(exponent) < 1e6):
        return mpmath.power(base, exponent)
    with mpmath.extraprec(GUARD_BITS):
        found = bounded_exp(exponent * log(base))
    return +found


def erfc(z: Any) -> Any:
    """By Taylor's series from a centre, as for exp."""
    if not 0.5 < z < _LAST_TAYLOR_POINT:
        return mpmath.erfc(z)
    bits = mpmath.mp.prec + GUARD_BITS
    centre = mpmath.ldexp(int(mpmath.ldexp(z, _CENTRE_BITS)), -_CENTRE_BITS)
    value, slope = _erfc_with_slope(centre, bits + -bits % 128)
    with mpmath.workprec(bits):
        # exp(-2 centre s - s**2) has terms with n a(n) = -2 centre s a(n - 1) - 2 s**2 a(n - 2), in whole numbers here.
        step = z - centre
        first, second = (-2 * centre * step).to_fixed(bits), (-2 * step * step).to_fixed(bits)
        before, term, total, n = 0, 1 << bits, 1 << bits, 1
        while abs(term) > 1 or abs(before) > 1:
            before, term = term, (first * term + second * before >> bits) // n
            n += 1
            total += term // n
        found = value + slope * step * mpmath.ldexp(total, -bits)
    return +found


@lru_cache(maxsize=256)
def _erfc_with_slope(z: Any, bits: int) -> tuple[Any, Any]:
    with mpmath.workprec(bits):
        return mpmath.erfc(z), -2 * mpmath.exp(-z * z) / mpmath.sqrt(mpmath.pi)
