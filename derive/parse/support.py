"""The ends of a support: numbers, or formulas in the parameters, and the interval that holds all the supports."""

import itertools
import math
from collections.abc import Mapping, Sequence
from typing import Any

import mpmath
import sympy
from sympy import Expr, Symbol, oo

from withstand.common.errors import DefinitionError

from .formula import parse
from .plain import as_mpf, in_mpmath, on_line
from .singularities import removable_bases

Interval = tuple[Expr, Expr]
_INFINITY = Symbol("inf", positive=True)
# The hull is read off at the edges of the parameters' domains, which are this far out on the line.
EDGE, UNBOUNDED = 200, 1e30


def to_line(interval: Interval, value: Expr) -> Expr:
    """The t of kernel.h: log(value - low) - log(high - value) without the term of an infinite end, or the value."""
    low, high = interval
    if low == -oo:
        return value if high == oo else -sympy.log(high - value)
    return sympy.log(value - low if high == oo else (value - low) / (high - value))


def from_line(interval: Interval, t: Expr) -> Expr:
    low, high = interval
    if low == -oo:
        return t if high == oo else high - sympy.exp(-t)
    return low + (sympy.exp(t) if high == oo else (high - low) / (1 + sympy.exp(-t)))


def read_interval(ends: Any, names: Mapping[str, Symbol], what: str) -> Interval:
    """Two numbers, or formulas such as "pi/2" or, in `names`, "loc + scale"."""
    if not isinstance(ends, list | tuple) or len(ends) != 2:
        raise DefinitionError(f"{what} must be two numbers, low and high, not {ends!r}.")
    low, high = (_end(end, names, what) for end in ends)
    if (low < high) is sympy.false:
        raise DefinitionError(f"{what} must have its low end below its high end, unlike {ends!r}.")
    return low, high


def _end(end: object, names: Mapping[str, Symbol], what: str) -> Expr:
    text = str(end).strip()
    if text.lower().lstrip("+-") in ("inf", "infinity", "oo", "∞"):
        return -oo if text.startswith("-") else oo
    kinds = 'two numbers, such as 0, inf or "pi/2"'
    if names:
        kinds += ", or formulas in the parameters"
    try:
        value = parse(text, {"inf": _INFINITY, **names})
    except DefinitionError as error:
        raise DefinitionError(f"{what} must be {kinds}, and {end!r} is not one. {error}") from None
    value = value if "inf" in names else value.xreplace({_INFINITY: oo})
    if not value.free_symbols and not (value.is_real and math.isfinite(value)):
        raise DefinitionError(f"{what} must be {kinds}, and {end!r} is not one.")
    return value


def with_implied_ends(ends: Interval, formula: Expr, x: Symbol, crossing: Sequence[Symbol]) -> Interval:
    """(1 + k z)**(-1/k) ends where its base is 0: below for one sign of k, and above for the other."""
    low, high = ends
    for base in removable_bases(formula, x, crossing):
        if not (slope := sympy.factor(base.diff(x))).has(x):
            root = sympy.expand(x - base / slope)
            sign = sympy.Mul(*(part for part in sympy.Mul.make_args(slope) if not part.is_positive))
            low = sympy.Piecewise((root, sign > 0), (low, True)) if low == -oo else low
            high = sympy.Piecewise((root, sign < 0), (high, True)) if high == oo else high
    return low, high


def hull(ends: Interval, domains: Mapping[Symbol, Interval]) -> Interval:
    """The least of the low ends and the largest of the high ones."""

    def extreme(end: Expr, pick: Any) -> Expr:
        symbols = [symbol for symbol in domains if end.has(symbol)]
        if not symbols:
            return end
        function, values = in_mpmath(end, symbols), []
        for corner in itertools.product(*(_edges(*domains[symbol]) for symbol in symbols)):
            try:
                values.append(mpmath.re(function(*corner)))
            except (ArithmeticError, ValueError):
                continue
        value = pick(values)
        if abs(value) > UNBOUNDED:
            return oo if value > 0 else -oo
        # An end that comes to its bound slowly, or between the corners, is not trusted to have one.
        return sympy.Integer(0) if abs(value) < 1 / UNBOUNDED else _simple(value) or (oo if pick is max else -oo)

    with mpmath.workdps(EDGE):
        return extreme(ends[0], min), extreme(ends[1], max)


def _simple(value: Any) -> Expr | None:
    number = sympy.Rational(float(value)).limit_denominator(10**6)
    return number if abs(value * number.q - number.p) < 1 / UNBOUNDED else None


def _edges(low: Expr, high: Expr) -> list[Any]:
    places = [on_line(as_mpf(low), as_mpf(high), t)[0] for t in (-EDGE, EDGE, -0.7, 0.7)]
    return places + [side * mpmath.exp(-EDGE) for side in (-1, 1) if low < 0 < high]
