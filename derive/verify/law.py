"""The declared formula as it was written, evaluated with as many bits as its cancellations take."""

import math
from collections.abc import Sequence
from functools import cache
from typing import Any

import mpmath
import numpy as np
import sympy

from withstand.derive.parse.declaration import Declaration, Parameter
from withstand.derive.parse.evaluation import Evaluation
from withstand.derive.parse.plain import in_mpmath, on_line, position

from .differences import Differences, Index, bits_for, extended
from .functions import with_quick_functions, without_complements
from .line import Array, LineMap

MOST_BITS = 20_000
# Precisions are multiples of this, since mpmath keeps tables for each.
BITS_APART = 64


class Unreachable(Exception):
    """The declared formula gives no probability here at any precision that is tried."""


def rounded_up(bits: int) -> int:
    return math.ceil(bits / BITS_APART) * BITS_APART


def natural_value(parameter: Parameter, coordinate: Any) -> Any:
    return +coordinate if parameter.domain == "real" else on_line(*parameter.numeric_bounds, coordinate)[0]


def coordinate_value(parameter: Parameter, value: Any) -> Any:
    return value if parameter.domain == "real" else position(*parameter.numeric_bounds, value)


def typical_coordinates(parameters: Sequence[Parameter], shares: Array) -> Array:
    """Rows of coordinates, each this share of the way through its typical range."""
    low, high = np.array([[float(coordinate_value(each, end)) for end in each.typical] for each in parameters]).T
    return np.asarray(low + shares * (high - low))


class Law:
    """One parametrisation of a declaration: 0 is the declared one, and the alternates follow."""

    def __init__(self, declaration: Declaration, form: int) -> None:
        self.declaration, self.line = declaration, LineMap(*declaration.support)
        declared = declaration.parameters
        self.size = len(declared)
        self.parameters, values = declared, [each.symbol for each in declared]
        if form:
            alternate = declaration.alternates[form - 1]
            self.parameters = tuple(alternate.parameter if each == alternate.replaces else each for each in declared)
            values[declared.index(alternate.replaces)] = alternate.by
        self._declared = in_mpmath(sympy.Tuple(*values), [each.symbol for each in self.parameters])
        self.evaluation = Evaluation(declaration)
        self.edges = self.evaluation.edges
        # Whether the tails have to be integrated; and whether the law is one smooth formula over a fixed support.
        self.is_density = not declaration.pieces
        self.is_regular = len(declaration.pieces) == 1 and not declaration.moving_ends
        formula = without_complements(declaration.density) if self.is_density else declaration.formula
        self._formula = in_mpmath(with_quick_functions(formula), [declaration.x, *(each.symbol for each in declared)])

    def declared_values(self, phi: Sequence[Any]) -> Sequence[Any]:
        values: Sequence[Any] = self._declared(*map(natural_value, self.parameters, map(mpmath.mpf, phi)))
        return values

    def given(self, x: Any, values: Sequence[Any]) -> Any:
        """The tail or the density; NaN where too few bits have led to a division by zero or the log of a negative."""
        try:
            given = mpmath.mpmathify(self._formula(x, *values))
        except (ArithmeticError, ValueError, TypeError):
            given = mpmath.nan
        return given if isinstance(given, mpmath.mpf) else mpmath.nan

    def tails(self, x: Any, values: Sequence[Any]) -> tuple[Any, Any]:
        """S and F, inside the support."""
        given = self.given(x, values)
        return (given, 1 - given) if self.declaration.tail == "sf" else (1 - given, given)


class Member:
    """One law of a family, and its neighbours a few short steps away in each coordinate."""

    def __init__(self, law: Law, phi: Sequence[float], order: int, step_bits: int) -> None:
        self.law, self.phi, self.size = law, [float(each) for each in phi], len(phi)
        self.step, self.bits = mpmath.ldexp(1, -step_bits), bits_for(order, step_bits)
        self.values = cache(self._values)
        # A parameter of 1e300 can magnify what rounding has hidden by as much.
        logs = [abs(each) for each, own in zip(phi, law.parameters, strict=True) if own.domain != "real"]
        self.magnification = mpmath.exp(sum(logs))
        # One of 1 - 1e-300 has that many digits before those that matter.
        domains = zip(phi, (own.domain for own in law.parameters), strict=True)
        logits = [each if kind == "unit" else abs(each) for each, kind in domains if kind not in ("real", "positive")]
        self._leading_bits = math.ceil(max([0, *logits]) / math.log(2))

    def _values(self, offset: Index) -> Sequence[Any]:
        with mpmath.workprec(self.bits + BITS_APART + self._leading_bits):
            return self.law.declared_values([each + offset.count(i) * self.step for i, each in enumerate(self.phi)])


class Site:
    """A member at a point of a line. The variables are its coordinates, and then t.

    Both tails keep `member.bits` bits, unless they lie below `floor`. `spare` is a first guess at the bits lost.
    """

    def __init__(self, member: Member, line: LineMap, t: Any, floor: Any = 0, spare: int = 0) -> None:
        self.member, self.line, self.t = member, line, mpmath.mpf(t)
        self.steps = [member.step] * member.size + [member.step * line.length(float(t))]
        self.place, self.tails = cache(self._place), cache(self._tails)
        self.precision = self._enough_bits(floor, member.bits + spare)

    def _smallest(self, x: Any) -> Any:
        """What has to keep its bits."""
        return min(self.member.law.tails(x, self.member.values(())))

    def _enough_bits(self, floor: Any, bits: int) -> int:
        def small_tail(precision: int) -> Any:
            with mpmath.workprec(precision):
                return self._smallest(self.line.exactly(self.t)[0])

        bits = rounded_up(bits)
        while bits < MOST_BITS:
            rough, fine = small_tail(bits), small_tail(bits + BITS_APART)
            size, error = max(fine, floor), abs(rough - fine)
            if not fine > 0:  # the tail has cancelled to nothing at both precisions, so their agreement says little
                error = max(error, mpmath.ldexp(self.member.magnification, -bits))
            if size > 0 and error < size / 1000:
                kept = min(bits, mpmath.mag(size) - mpmath.mag(error))
                return rounded_up(int(bits - kept + self.member.bits))
            bits = rounded_up(bits + bits // 2)
        raise Unreachable

    def _place(self, steps: int) -> tuple[Any, Any]:
        with mpmath.workprec(self.precision):
            return self.line.exactly(self.t + steps * self.steps[-1])

    def _at(self, offset: Index) -> tuple[Any, Any, Sequence[Any]]:
        """x, dx/dt and the parameters."""
        along = offset.count(self.member.size)
        return (*self.place(along), self.member.values(offset[: len(offset) - along]))

    def _tails(self, offset: Index) -> tuple[Any, Any]:
        x, _, values = self._at(offset)
        with mpmath.workprec(self.precision):
            return self.member.law.tails(x, values)

    def mass(self, offset: Index) -> Any:
        """dF/dt, from the smaller tail."""
        (sf, cdf), (next_sf, next_cdf) = self.tails(offset), self.tails(extended(offset, self.member.size))
        return (sf - next_sf if sf < cdf else next_cdf - cdf) / self.steps[-1]

    def log_pdf(self, offset: Index) -> Any:
        return _log(self.mass(offset) / self.place(offset.count(self.member.size))[1])

    def log_tail(self, which: int, offset: Index) -> Any:
        """log S for 0, and log F for 1."""
        own, other = self.tails(offset)[which], self.tails(offset)[1 - which]
        return _log(+own) if own < other else mpmath.log1p(-other)

    def differences(self, function: Any) -> Differences:
        return Differences(function, self.steps, self.member.bits)


def _log(value: Any) -> Any:
    return mpmath.log(value) if value > 0 else mpmath.nan
