"""The functions of a formula on which mpmath is too slow for thousands of calls. Tests hold these against mpmath's."""

import math
from functools import lru_cache
from typing import Any

import mpmath
import sympy
from sympy import Expr

from withstand.derive.parse.elementary import GUARD_BITS, erfc
from withstand.derive.parse.plain import Function, gammainc

MOST_TERMS = 100_000


class series_gammainc(Function):
    """P(a, u) to the working precision. Near 1 that asks for few bits of 1 - P, which is where the time is saved."""

    @staticmethod
    def _imp_(a: Any, u: Any) -> Any:
        a, u = mpmath.mpf(a), mpmath.mpf(u)
        if not (a > 0 and u > 0):
            return mpmath.mpf(0) if u == 0 else mpmath.nan
        bits = mpmath.mp.prec + GUARD_BITS
        if u > a + 1:
            with mpmath.workprec(64):
                hidden = -_log_front(a, u) / math.log(2) - GUARD_BITS  # the leading zeros of 1 - P, at least
            if hidden > bits:
                return mpmath.mpf(1)
            if hidden > bits / 2 and (upper := _upper(a, u, bits - int(hidden))) is not None:
                return 1 - upper
        return +_lower(a, u, bits)


class series_erf(Function):
    @staticmethod
    def _imp_(z: Any) -> Any:
        size = abs(z)
        if size < 1:
            return mpmath.erf(z)
        shown = mpmath.mp.prec - int(min(z * z, mpmath.mp.prec) / math.log(2))  # the bits of erfc that 1 - erfc has
        with mpmath.workprec(max(shown, 0) + GUARD_BITS):
            rest = erfc(size) if shown > -GUARD_BITS else 0
        return mpmath.sign(z) * (1 - rest)


class saturating_erfc(Function):
    @staticmethod
    def _imp_(z: Any) -> Any:
        return 1 - series_erf._imp_(z) if z < 3 else erfc(min(z, 2**32))


class cached_gamma(Function):
    """A density's constant is the same at every node of a quadrature."""

    @staticmethod
    def _imp_(a: Any) -> Any:
        return _gamma(a, mpmath.mp.prec)


@lru_cache(maxsize=1024)
def _gamma(a: Any, bits: int) -> Any:
    with mpmath.workprec(bits):
        return mpmath.gamma(a)


def without_complements(density: Expr) -> Expr:
    """1 + erf(z) as erfc(-z), which needs no thousand bits in a far tail."""

    def direct(part: Expr) -> Expr:
        constant, rest = part.as_coeff_Add()
        factor, function = rest.as_coeff_Mul()
        if isinstance(function, sympy.erf) and abs(factor) == abs(constant):
            return constant * saturating_erfc(-factor / constant * function.args[0])
        return part

    return density.replace(lambda part: part.is_Add, direct)


def with_quick_functions(formula: Expr) -> Expr:
    functions = {gammainc: series_gammainc, sympy.erf: series_erf, sympy.erfc: saturating_erfc}
    functions[sympy.gamma] = cached_gamma
    for slow, quick in functions.items():
        formula = formula.replace(slow, quick)
    return formula


@lru_cache(maxsize=512)
def _log_gamma(a: Any, bits: int) -> Any:
    with mpmath.workprec(bits):
        return mpmath.loggamma(a)


def _log_front(a: Any, u: Any) -> Any:
    """log(u**a exp(-u)/gamma(a))."""
    return a * mpmath.log(u) - u - _log_gamma(a, mpmath.mp.prec + -mpmath.mp.prec % 128)


def _lower(a: Any, u: Any, bits: int) -> Any:
    """P, by the series 1 + u/(a + 1) + u**2/((a + 1)(a + 2)) + ..., summed in whole numbers."""
    total = term = one = 1 << bits
    shape, point = a.to_fixed(bits), u.to_fixed(bits)
    for n in range(1, MOST_TERMS):
        term = term * point // (shape + n * one)
        total += term
        if not term:
            with mpmath.workprec(bits):
                return mpmath.exp(_log_front(a, u)) * mpmath.ldexp(total, -bits) / a
    return mpmath.nan


def _upper(a: Any, u: Any, bits: int) -> Any:
    """1 - P, by the asymptotic series 1 + (a - 1)/u + (a - 1)(a - 2)/u**2 + ...; None if that falls short."""
    total = term = one = 1 << bits
    shape, point = a.to_fixed(bits), u.to_fixed(bits)
    for n in range(1, min(int(a + u), MOST_TERMS)):
        term = term * (shape - n * one) // point
        total += term
        if abs(term) < 2:
            with mpmath.workprec(bits + GUARD_BITS):
                return mpmath.exp(_log_front(a, u)) * mpmath.ldexp(total, -bits) / u
    return None
