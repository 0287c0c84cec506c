"""The value of a formula exactly as it is printed, with its names, sums and integrals, in mpmath."""

from collections.abc import Mapping, Sequence
from typing import Any

import mpmath
import numpy as np
import sympy
from sympy import Expr, Integral, Symbol

from withstand.derive.parse.elementary import bounded_exp
from withstand.derive.parse.plain import as_mpf, on_line, probit

from ..verify.functions import saturating_erfc, series_erf
from ..verify.line import LineMap
from ..verify.quadrature import Finish, trapezoid
from .notation import INSIDE, At, BetaI, Between, GammaP, Level, Tail, Total

# The nodes come within 1e-47 of a finite end, and go as far as 1e47.
REACH = 4.7
LEAST_LEVEL = 1e-45  # keeps 15 of the 60 digits in which formulas are checked
_FUNCTIONS: dict[Any, Any] = {
    sympy.exp: lambda power: mpmath.nan if power == mpmath.inf else bounded_exp(power),  # as from log(1 - 1)
    sympy.erf: series_erf._imp_,
    sympy.erfc: saturating_erfc._imp_,
    sympy.uppergamma: mpmath.gammainc,
    BetaI: BetaI._imp_,
    Between: lambda low, x, high: mpmath.mpf(low <= x < high),
    GammaP: GammaP._imp_,
    probit: probit._imp_,
    Level: lambda p: min(max(p, LEAST_LEVEL), 1 - mpmath.mpf(LEAST_LEVEL)),
}


def nodes(low: Any, high: Any, density: int) -> list[tuple[Any, Any]]:
    """The points and weights of the double exponential rule, which allows a singular end, with so many to a unit."""
    found = []
    for n in range(-int(REACH * density), int(REACH * density) + 1):
        u = mpmath.mpf(n) / density
        x, stretch = on_line(low, high, 2 * mpmath.sinh(u))
        found.append((x, stretch * 2 * mpmath.cosh(u) / density))
    return [(x, weight) for x, weight in found if low < x < high]


class Scope:
    """Values of the symbols, the samples' columns by their symbols, and the meanings of the abbreviations."""

    def __init__(
        self, values: Mapping[Symbol, Any], samples: Mapping[Symbol, Sequence[float]], meanings: Mapping[Symbol, Expr]
    ) -> None:
        self.values, self.samples, self.meanings = values, samples, meanings
        self._known: dict[Expr, Any] = {symbol: mpmath.mpf(value) for symbol, value in values.items()}
        self._inner: dict[tuple[Symbol, Any], Scope] = {}
        self._rows: dict[int, Scope] = {}

    def at(self, symbol: Symbol, value: Any) -> "Scope":
        if (symbol, value) not in self._inner:
            self._inner[symbol, value] = Scope({**self.values, symbol: value}, self.samples, self.meanings)
        return self._inner[symbol, value]

    def _row(self, i: int) -> "Scope":
        if i not in self._rows:
            row = {symbol: column[i] for symbol, column in self.samples.items() if i < len(column)}
            self._rows[i] = Scope({**self.values, **row}, self.samples, self.meanings)
        return self._rows[i]

    def _holds(self, condition: Expr) -> bool:
        return bool(condition if condition.is_Atom else condition.func(*map(self, condition.args)))

    def __call__(self, formula: Expr) -> Any:
        if (value := self._known.get(formula)) is None:
            try:
                value = self._value(formula)
            except (ArithmeticError, ValueError, TypeError):
                value = mpmath.nan
            self._known[formula] = value
        return value

    def _value(self, formula: Expr) -> Any:
        if formula.is_Atom:
            return self(self.meanings[formula]) if formula.is_Symbol else as_mpf(formula)
        if isinstance(formula, Total):
            term, _, first, last = formula.args
            return mpmath.fsum(self._row(i)(term) for i in range(int(self(first)) - 1, int(self(last))))
        if isinstance(formula, At):
            name, variable, point = formula.args
            return self.at(variable, self(point))(name)
        if isinstance(formula, Tail):
            log, factor, low, high = formula.args
            integrand = factor * sympy.exp(log)
            return mpmath.fsum(weight * self.at(INSIDE, v)(integrand) for v, weight in nodes(self(low), self(high), 32))
        if isinstance(formula, sympy.Piecewise):
            return self(next(piece for piece, condition in formula.args if self._holds(condition)))
        if isinstance(formula, sympy.Sum | sympy.Product):
            *inner, (index, low, high) = formula.limits
            term = formula.func(formula.function, *inner) if inner else formula.function
            terms = [self.at(index, i)(term) for i in range(int(self(low)), int(self(high)) + 1)]
            return mpmath.fsum(terms) if isinstance(formula, sympy.Sum) else mpmath.fprod(terms)
        parts = [self(part) for part in formula.args]
        if formula.is_Add:
            return mpmath.fsum(parts)
        if formula.is_Mul:  # a factor of 0, such as s - 1, rules out a term whatever else it holds
            return mpmath.mpf(0) if 0 in parts else mpmath.fprod(parts)
        if formula.is_Pow:
            return parts[0] ** parts[1]
        if formula.func in _FUNCTIONS:
            return _FUNCTIONS[formula.func](*parts)
        return getattr(mpmath, formula.func.__name__)(*parts)


def integrate(integral: Integral, scopes: Sequence[Scope], landmarks: Sequence[float], finish: Finish) -> list[Any]:
    """`finish` of its values in each scope, on the same nodes. The integrand changes around the `landmarks`."""
    ((variable, *ends),) = integral.limits
    line = LineMap(*(sympy.Rational(scopes[0].values[end]) if end.is_Symbol else end for end in ends))

    def integrands(t: Any) -> list[Any]:
        x, stretch = line.exactly(mpmath.mpf(t))
        values = [Scope({**each.values, variable: x}, {}, each.meanings)(integral.function) for each in scopes]
        # Far out a tail rounds to 0 or 1. Were such a node not negligible, the check would fail for its loss.
        usable = all(isinstance(each, mpmath.mpf) and mpmath.isfinite(each) for each in values)
        return [each * stretch if usable else mpmath.mpf(0) for each in values]

    places = sorted({float(line.position(np.array(x))) for x in landmarks if line.low < x < line.high}) or [0.0]
    centre = max(places, key=lambda t: integrands(t)[0])
    width = sorted(abs(t - centre) for t in places)[len(places) // 3] if len(places) > 5 else 1.0
    return trapezoid(integrands, centre, width, finish)
