"""A law's formula between two of its breaks, and that formula as a product of positive factors, or as their logs."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import mpmath
import numpy as np
import sympy
from sympy import Add, Expr, Mul, Symbol

from withstand.derive.parse.declaration import Parameter
from withstand.derive.parse.plain import expm1_over, in_mpmath, log1p_over, on_line

from ..verify.law import natural_value, typical_coordinates

SIGN_POINTS = 16  # typical points that settle the sign of a factor


def spread(points: int, size: int) -> Any:
    """Rows of shares between 0 and 1, spread evenly without a random generator."""
    return np.outer(np.arange(1.0, points + 1), np.sqrt([float(sympy.prime(n + 1)) for n in range(size)])) % 1


@dataclass(frozen=True)
class SmoothPiece:
    """In the symbols of the declaration."""

    start: Expr
    stop: Expr
    formula: Expr
    x: Symbol
    parameters: tuple[Parameter, ...]

    def product(self) -> Expr:
        return Mul(*(base**power for base, power in self._factors(self.formula).items()))

    def log(self, formula: Expr | None = None) -> Expr:
        """Of its own formula, or of another that is positive on it."""
        exponent, powers = sympy.S.Zero, defaultdict[Expr, Expr](int)
        for base, power in self._factors(self.formula if formula is None else formula).items():
            if base == sympy.E:
                exponent += power
                continue
            whole = sympy.loggamma(*base.args) if isinstance(base, sympy.gamma) else sympy.log(base)
            for term in Add.make_args(sympy.expand_log(whole, deep=False)):
                factor, log = term.as_coeff_Mul()
                powers[log] += factor * power
        return Add(exponent, *(power * log for log, power in powers.items()))

    def _factors(self, formula: Expr) -> dict[Expr, Expr]:
        """A positive formula as powers of positive bases. Factors that change sign stay together as one base."""
        powers: dict[Expr, Expr] = {}
        rest = sympy.S.One
        for factor in Mul.make_args(formula):
            base, power = factor.as_base_exp()
            sign = self._sign(base)
            if not sign:
                rest *= factor
                continue
            rest *= sympy.S(sign) ** power
            powers[sign * base] = powers.get(sign * base, 0) + power
        return {base: power for base, power in (powers | {rest: sympy.S.One}).items() if base != 1}

    def _sign(self, part: Expr) -> int:
        """The sign that it has at every typical point, or 0."""
        if part.is_positive or part.is_negative:
            return 1 if part.is_positive else -1
        function = in_mpmath(part, [self.x, *(each.symbol for each in self.parameters)])
        with mpmath.workdps(40):
            signs = {int(mpmath.sign(mpmath.re(function(*point)))) for point in self._typical_points} - {0}
        return signs.pop() if len(signs) == 1 else 0

    @cached_property
    def _typical_points(self) -> list[list[Any]]:
        """Rows of x and the parameters."""
        shares, points = spread(SIGN_POINTS, len(self.parameters) + 1), []
        ends = [in_mpmath(end, [each.symbol for each in self.parameters]) for end in (self.start, self.stop)]
        for share, phi in zip(shares[:, 0], typical_coordinates(self.parameters, shares[:, 1:]), strict=True):
            values = list(map(natural_value, self.parameters, map(mpmath.mpf, phi)))
            low, high = (mpmath.mpf(end(*values)) for end in ends)
            points.append([on_line(low, high, mpmath.mpf(4 * share - 2))[0], *values])
        return points


def pieces_of(formula: Expr, ends: tuple[Expr, ...], x: Symbol, parameters: tuple[Parameter, ...]) -> list[SmoothPiece]:
    formula = sympy.piecewise_fold(_written_out(formula)) if formula.has(sympy.Piecewise) else _written_out(formula)
    branches: Any = formula.args if isinstance(formula, sympy.Piecewise) else [(formula, True)]
    edges = [ends[0], *(condition.gts for _, condition in branches[:-1]), ends[1]]
    return [SmoothPiece(edges[n], edges[n + 1], branch, x, parameters) for n, (branch, _) in enumerate(branches)]


def _written_out(formula: Expr) -> Expr:
    """Without the forms that keep the compiled code finite at a removable singularity."""

    def power(exponent: Expr) -> Expr:
        factor, log = exponent.as_independent(sympy.log, as_Add=False)
        return log.args[0] ** factor if isinstance(log, sympy.log) else sympy.exp(exponent)

    if not formula.has(log1p_over, expm1_over):
        return formula
    formula = formula.replace(lambda each: isinstance(each, log1p_over | expm1_over), lambda each: each.written_out())
    return formula.replace(sympy.exp, power)
