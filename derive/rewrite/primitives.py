"""The stable functions that laws are rewritten in. Each keeps its relative accuracy at both ends of its range.

A primitive has a meaning, a first derivative in terms of primitives, and a way to be computed. Tests hold the last
two against the first.
"""

from typing import ClassVar

import sympy
from sympy import Expr, exp, log

from .operations import Below, Least, Log1p, LogOfRest, Magnitude, Most, Operation


class Primitive(Operation):
    sign: ClassVar[int] = 0  # where it has but one
    flattens: ClassVar[bool] = True  # its derivatives underflow to 0 while its argument's may overflow
    grows: ClassVar[bool] = False  # it can overflow where its argument is moderate

    def computed(self) -> Expr | None:
        """The same in operations, unless C has it already."""
        return None


class Ladder(Primitive):
    """f(n, y) is the nth derivative at y of the function `base`."""

    indices = 1

    @staticmethod
    def base(y: Expr) -> Expr:
        raise NotImplementedError

    def meaning(self) -> Expr:
        y = sympy.Symbol("y", real=True)
        return self.base(y).diff(y, self.args[0]).xreplace({y: self.args[1]})

    def fdiff(self, argindex: int) -> Expr:
        return self.func(self.args[0] + 1, self.args[1])


class Expm1(Primitive):
    c, cost, flattens, grows = "vexpm1_beside_exp({0})", "expm1", False, True

    def meaning(self) -> Expr:
        return exp(self.args[0]) - 1

    def fdiff(self, argindex: int) -> Expr:
        return exp(self.args[0])


class LogAbs(Primitive):
    c, cost, flattens = "vlog(vabs({0}))", "log", False

    @classmethod
    def eval(cls, y: Expr) -> Expr | None:
        return cls(-y) if y.could_extract_minus_sign() else None

    def meaning(self) -> Expr:
        return log(sympy.Abs(self.args[0]))

    def fdiff(self, argindex: int) -> Expr:
        return 1 / self.args[0]


class _Itself(Primitive):
    """Its argument, but for where rounding has left that at or just past 0."""

    flattens = False

    def meaning(self) -> Expr:
        return self.args[0]

    def fdiff(self, argindex: int) -> Expr:
        return sympy.S.One


class Gap(_Itself):
    """The distance from a moving end."""

    def computed(self) -> Expr:
        return Most(0, self.args[0])


class OffZero(_Itself):
    c = "voff_zero({0})"


class LogGap(Primitive):
    c, cost, flattens = "vlog_gap({0})", "log", False

    def meaning(self) -> Expr:
        return log(self.args[0])

    def fdiff(self, argindex: int) -> Expr:
        return 1 / self.args[0]


class Square(Primitive):
    """Keeps (x - mu)/sigma together. SymPy would square each factor, and either square alone can overflow."""

    def meaning(self) -> Expr:
        return self.args[0] ** 2

    def fdiff(self, argindex: int) -> Expr:
        return 2 * self.args[0]


class Softplus(Primitive):
    sign = 1

    def meaning(self) -> Expr:
        return log(1 + exp(self.args[0]))

    def fdiff(self, argindex: int) -> Expr:
        return Expit(0, self.args[0])

    def computed(self) -> Expr:
        return Most(0, self.args[0]) + Log1p(exp(-Magnitude(self.args[0])))


class Expit(Ladder):
    @staticmethod
    def base(y: Expr) -> Expr:
        return 1 / (1 + exp(-y))

    def computed(self) -> Expr:
        n, y = self.args
        small = exp(-Magnitude(y))
        if n == 0:
            return Below(y, 0, small, 1) / (1 + small)
        if n == 1:
            return small / (1 + small) ** 2
        return Expit(1, y) * (Expit(0, -y) - Expit(0, y))


class LogSum(Primitive):
    c, cost = "vlogaddexp({0}, {1})", "special"

    def meaning(self) -> Expr:
        return log(exp(self.args[0]) + exp(self.args[1]))

    def fdiff(self, argindex: int) -> Expr:
        return Expit(0, self.args[argindex - 1] - self.args[2 - argindex])


class LogDifference(Primitive):
    """The one primitive that cancels: the last resort for a difference whose sign the structure does not show."""

    c, cost = "vlogdiffexp({0}, {1})", "special"

    def meaning(self) -> Expr:
        return log(sympy.Abs(exp(self.args[0]) - exp(self.args[1])))

    def fdiff(self, argindex: int) -> Expr:
        return Geometric(self.args[2 - argindex] - self.args[argindex - 1])


class Geometric(Primitive):
    def meaning(self) -> Expr:
        return 1 / (1 - exp(self.args[0]))

    def fdiff(self, argindex: int) -> Expr:
        return -self * Geometric(-self.args[0])

    def computed(self) -> Expr:
        return -1 / Expm1(self.args[0])


def _within_range(u: Expr) -> Expr:
    """Outside this range every function of u below has reached its limit."""
    return Least(800, Most(sympy.Rational(1, 10**305), u))


def _bernoulli(u: Expr) -> tuple[Expr, Expr]:
    """u/expm1(u), and its derivative in log u, which near 0 needs the series of 1 - u/expm1(u)."""
    ratio = -u * exp(-u) / Expm1(-u)
    return ratio, ratio * (_shortfall(u, ratio) - u)


def _shortfall(u: Expr, ratio: Expr) -> Expr:
    even = polynomial([sympy.bernoulli(n) / sympy.factorial(n) for n in (2, 4, 6, 8)], u**2)
    return Below(u, sympy.Rational(1, 10), u * (sympy.S.Half - u * even), 1 - ratio)


def polynomial(coefficients: list[Expr], y: Expr) -> Expr:
    """Horner's form, from the constant term upwards."""
    result = sympy.S.Zero
    for coefficient in reversed(coefficients):
        result = coefficient + y * result
    return result


class LogOnset(Ladder):
    """log(1 - exp(-u)) from z = log u: the log of one tail from the log of minus the log of the other."""

    sign = -1

    @staticmethod
    def base(y: Expr) -> Expr:
        return log(1 - exp(-exp(y)))

    def computed(self) -> Expr:
        n, z = self.args
        u = _within_range(exp(z))
        if n == 0:
            return Below(z, -40, z, LogOfRest(exp(-u), -Expm1(-u)))
        first, second = _bernoulli(u)
        return (first, second, second * (_shortfall(u, first) - u) - first * (second + u))[n - 1]


class LogSoftplus(Primitive):
    """LogSoftplus(n, t, s) is the nth derivative in t of log s, where s = Softplus(t) is at hand already."""

    indices = 1

    def meaning(self) -> Expr:
        y = sympy.Symbol("y", real=True)
        return log(log(1 + exp(y))).diff(y, self.args[0]).xreplace({y: self.args[1]})

    def fdiff(self, argindex: int) -> Expr:
        return self.func(self.args[0] + 1, *self.args[1:]) if argindex == 2 else sympy.S.Zero

    def computed(self) -> Expr:
        n, t, s = self.args
        if n == 0:
            return Below(t, -40, t, LogAbs(s))
        u = _within_range(s)
        ratio, bend = _bernoulli(u)
        first, shortfall = LogSoftplus(1, t, s), _shortfall(u, ratio)
        return (1 / (ratio + s), -(first**2) * shortfall, first**3 * (2 * shortfall**2 + bend))[n - 1]


class ScaledSoftplus(Primitive):
    """ScaledSoftplus(h, t, s) is exp(h) s with s = Softplus(t), right even where exp(h) or s is out of range."""

    sign, grows = 1, True

    def meaning(self) -> Expr:
        return exp(self.args[0]) * log(1 + exp(self.args[1]))

    def fdiff(self, argindex: int) -> Expr:
        h, t, _ = self.args
        return (self, exp(h - Softplus(-t)), sympy.S.Zero)[argindex - 1]

    def computed(self) -> Expr:
        return exp(self.args[0] + LogSoftplus(0, *self.args[1:]))


class Log1pSquare(Primitive):
    """log(1 + y**2). Its slope is a product of factors that stay in range as long as 1/y does."""

    c, cost, sign, flattens = "vlog1p_square({0})", "log", 1, False

    def meaning(self) -> Expr:
        return log(1 + self.args[0] ** 2)

    def fdiff(self, argindex: int) -> Expr:
        return 2 * SineOfSlope(self.args[0]) * exp(-self / 2)


class SineOfSlope(Primitive):
    flattens = False

    def meaning(self) -> Expr:
        return self.args[0] / sympy.sqrt(1 + self.args[0] ** 2)

    def fdiff(self, argindex: int) -> Expr:
        return exp(-3 * Log1pSquare(self.args[0]) / 2)

    def computed(self) -> Expr:
        return self.args[0] * exp(-Log1pSquare(self.args[0]) / 2)


class Asinh(Primitive):
    c, cost, flattens = "vasinh({0})", "special", False

    def meaning(self) -> Expr:
        return sympy.asinh(self.args[0])

    def fdiff(self, argindex: int) -> Expr:
        return 2 * exp(-LogSum(self, -self))
