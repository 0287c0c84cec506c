"""The value of a formula exactly as it is printed, with its names, sums and integrals, in mpmath."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import mpmath
import sympy
from sympy import Expr, Integral, Symbol

from ..verify.functions import saturating_erfc, saturating_exp, series_erf
from ..verify.line import Line
from ..verify.quadrature import trapezoid
from .notation import GammaP, Total

_FUNCTIONS: dict[Any, Any] = {
    sympy.exp: saturating_exp,
    sympy.erf: series_erf,
    sympy.erfc: saturating_erfc,
    GammaP: GammaP,
}


class Scope:
    """Values of the symbols, the samples by their variables, and the meanings of the abbreviations."""

    def __init__(
        self, values: Mapping[Symbol, Any], samples: Mapping[Symbol, Sequence[float]], meanings: Mapping[Symbol, Expr]
    ) -> None:
        self.values, self.samples, self.meanings = values, samples, meanings
        self._known: dict[Expr, Any] = {symbol: mpmath.mpf(value) for symbol, value in values.items()}
        self._inner: dict[tuple[Symbol, Any], Scope] = {}

    def at(self, symbol: Symbol, value: Any) -> "Scope":
        if (symbol, value) not in self._inner:
            self._inner[symbol, value] = Scope({**self.values, symbol: value}, self.samples, self.meanings)
        return self._inner[symbol, value]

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
            return self(self.meanings[formula]) if formula.is_Symbol else formula._to_mpmath(mpmath.mp.prec, False)
        if isinstance(formula, Total):
            term, variable = formula.args
            return mpmath.fsum(self.at(variable, each)(term) for each in self.samples[variable])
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
            return _FUNCTIONS[formula.func]._imp_(*parts)
        return getattr(mpmath, formula.func.__name__)(*parts)

    def integrate(self, formulas: Sequence[Expr], landmarks: Sequence[float]) -> None:
        """Works out every integral in these. Those over one range share their nodes, which the first one steers.

        `landmarks` are values of the variable around which the integrands change.
        """
        ranges: dict[Any, list[Integral]] = {}
        for formula in formulas:
            for integral in formula.atoms(Integral):
                ranges.setdefault(integral.limits[0], []).append(integral)
        for (variable, *ends), integrals in ranges.items():
            line = Line(*(sympy.Rational(self.values[end]) if end.is_Symbol else end for end in ends))
            self._known |= zip(integrals, self._quadrature(integrals, variable, line, landmarks), strict=True)

    def _quadrature(
        self, integrals: list[Integral], variable: Symbol, line: Line, landmarks: Sequence[float]
    ) -> list[Any]:
        def integrands(t: Any, wanted: list[Integral] = integrals) -> list[Any]:
            x, stretch = line.exactly(mpmath.mpf(t))
            scope = Scope({**self.values, variable: x}, self.samples, self.meanings)
            values = (scope(each.function) * stretch for each in wanted)
            # Far out a tail rounds to 0 or 1. Were such a node not negligible, the check would fail for its loss.
            return [
                each if isinstance(each, mpmath.mpf) and mpmath.isfinite(each) else mpmath.mpf(0) for each in values
            ]

        inside = [float(line.position(x)) for x in landmarks if line.low < x < line.high]  # type: ignore[arg-type]
        places = sorted({t for t in inside if math.isfinite(t)}) or [0.0]
        centre = max(places, key=lambda t: integrands(t, integrals[:1])[0])
        width = sorted(abs(t - centre) for t in places)[len(places) // 3] if len(places) > 5 else 1.0
        return trapezoid(integrands, centre, width)
