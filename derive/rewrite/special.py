"""The special functions that the generator knows, as primitives: normal, gamma, and those defined by pieces."""

import sympy
from sympy import Expr, Rational, exp, log, pi

from .operations import Below, Least, Log1p, Magnitude, Operation
from .primitives import Expm1, Ladder, LogAbs, LogDifference, Primitive, Softplus, Square, polynomial


class NormalRemainder(Operation):
    """The part 3/(a + 4/(a + ...)) of the normal hazard's continued fraction."""

    c, cost = "vnormal_remainder({0})", "special"

    def meaning(self) -> Expr:
        a = self.args[0]
        return 2 / (1 / NormalExcess(a) - a) - a


class NormalExcess(Operation):
    """The normal hazard at a, less a."""

    c, cost = "vnormal_excess({0})", "special"

    def meaning(self) -> Expr:
        a = self.args[0]
        return sympy.sqrt(2 / pi) * exp(-(a**2) / 2) / sympy.erfc(a / sympy.sqrt(2)) - a


class NormalQuantile(Operation):
    """The standard normal quantile, from the log of the probability."""

    c, cost = "vnormal_quantile({0})", "special"

    def meaning(self) -> Expr:
        return sympy.sqrt(2) * sympy.erfinv(2 * exp(self.args[0]) - 1)


class LogNormalCdf(Ladder):
    c, cost, sign, grows = "vlog_normal_cdf({1})", "special", -1, True

    @staticmethod
    def base(y: Expr) -> Expr:
        return log(sympy.erfc(-y / sympy.sqrt(2), evaluate=False) / 2)

    def computed(self) -> Expr | None:
        n, y = self.args
        if n == 0:
            return None
        a = Least(10**100, Magnitude(y))
        excess, first = NormalExcess(a), LogNormalCdf(1, y)
        if n == 1:
            density = exp(-(a**2) / 2) / sympy.sqrt(2 * pi)
            return Below(y, 0, excess - y, density / (1 - density / (a + excess)))
        if n == 2:
            return -first * Below(y, 0, excess, a + first)
        inner = NormalRemainder(a)
        middle = 2 / (a + inner)
        return first * Below(y, 0, excess**2 * middle * (inner - middle), (a + first) * (a + 2 * first) - 1)


class Probit(Primitive):
    """The standard normal quantile, from the logit of the probability."""

    flattens = False

    def meaning(self) -> Expr:
        return sympy.sqrt(2) * sympy.erfinv(sympy.tanh(self.args[0] / 2))

    def fdiff(self, argindex: int) -> Expr:
        return 1 / (LogNormalCdf(1, self) + LogNormalCdf(1, -self))

    def computed(self) -> Expr:
        lower = NormalQuantile(-Softplus(Magnitude(self.args[0])))
        return Below(self.args[0], 0, lower, -lower)


class GammaShape(Operation):
    """All that gamma.h works out from the log of a shape alone."""

    c, c_type, cost = "vgamma_shape({order}, {0})", "ws_gamma_shape", "special"


class GammaJet(Operation):
    """GammaJet(upper, shape, z): the log of an incomplete gamma function with all its derivatives."""

    c, c_type, cost, indices = "vlog_gamma_tail({order}, {0}, &{1}, {2})", "ws_gamma_jet", "special", 1


class ArrayEntry(Operation):
    """Entry(k, values) is one of the values that gamma.h returns together."""

    c, cost, indices = "{1}.entry[{0}]", None, 1


class Stirling(Ladder):
    """a log a - a - log gamma(a), from log a. It is small, so that a large shape costs no accuracy."""

    flattens = False

    @staticmethod
    def base(y: Expr) -> Expr:
        return exp(y) * (y - 1) - sympy.loggamma(exp(y))

    def computed(self) -> Expr:
        return ArrayEntry(self.args[0], GammaShape(self.args[1]))


class LogGammaDensity(Primitive):
    """log(u**a exp(-u)/gamma(a)), from log a and z = log u."""

    flattens, grows = False, True

    def meaning(self) -> Expr:
        log_a, z = self.args
        return exp(log_a) * z - exp(z) - sympy.loggamma(exp(log_a))

    def fdiff(self, argindex: int) -> Expr:
        log_a, z = self.args
        return exp(log_a) * (z - log_a) + Stirling(1, log_a) if argindex == 1 else ExpGap(log_a, z)

    def computed(self) -> Expr:
        log_a, z = self.args
        return exp(log_a) * (z - log_a - Expm1(z - log_a)) + Stirling(0, log_a)


class ExpGap(Primitive):
    flattens, grows = False, True

    def meaning(self) -> Expr:
        return exp(self.args[0]) - exp(self.args[1])

    def fdiff(self, argindex: int) -> Expr:
        return exp(self.args[0]) if argindex == 1 else -exp(self.args[1])

    def computed(self) -> Expr:
        return -exp(self.args[0]) * Expm1(self.args[1] - self.args[0])


class LogGammaTail(Primitive):
    """LogGammaTail(upper, i, j, log a, z): log P(a, exp z), or log Q, differentiated i times in log a and j in z."""

    sign, grows, indices = -1, True, 3

    def meaning(self) -> Expr:
        upper, i, j, *values = self.args
        log_a, z = sympy.symbols("log_a z", real=True)
        tail = (sympy.uppergamma if upper else sympy.lowergamma)(exp(log_a), exp(z)) / sympy.gamma(exp(log_a))
        if i + j == 0:
            return log(tail).xreplace(dict(zip((log_a, z), values, strict=True)))
        return sympy.Subs(sympy.Derivative(log(tail), (log_a, i), (z, j)), (log_a, z), values)

    def fdiff(self, argindex: int) -> Expr:
        upper, i, j, log_a, z = self.args
        return self.func(upper, i + int(argindex == 4), j + int(argindex == 5), log_a, z)

    def computed(self) -> Expr:
        upper, i, j, log_a, z = self.args
        return ArrayEntry((i + j) * (i + j + 1) // 2 + j, GammaJet(upper, GammaShape(log_a), z))


class Pieces(Ladder):
    """A function with another formula in each range. SymPy differentiates each."""

    @staticmethod
    def pieces(y: Expr) -> list[tuple[Expr, Expr]]:
        """Each formula with the bound below which it holds."""
        raise NotImplementedError

    def computed(self) -> Expr:
        y = sympy.Symbol("y", real=True)
        result = None
        for bound, formula in reversed(self.pieces(y)):
            derivative = formula.diff(y, self.args[0])
            if derivative.is_polynomial(y):
                derivative = polynomial(sympy.Poly(derivative, y).all_coeffs()[::-1], y)
            result = derivative if result is None else Below(y, bound, derivative, result)
        assert result is not None
        return result.xreplace({y: self.args[1]})


def _log_sinhc(square: Expr, terms: int) -> Expr:
    """The series of log(sinh(w/2)/(w/2)) in the square of w."""
    return sum(sympy.bernoulli(2 * k) / (2 * k * sympy.factorial(2 * k)) * square**k for k in range(1, terms + 1))


class LogExprel(Pieces):
    """log(expm1(y)/y), which takes the 0/0 out of laws such as (a**G - 1)/(a - 1)."""

    @staticmethod
    def base(y: Expr) -> Expr:
        return log((exp(y) - 1) / y)

    @staticmethod
    def pieces(y: Expr) -> list[tuple[Expr, Expr]]:
        far = LogDifference(y, 0) - LogAbs(y)
        return [(-sympy.S.Half, far), (sympy.S.Half, y / 2 + _log_sinhc(y**2, 9)), (sympy.oo, far)]


class ExpRest(Pieces):
    """(exp(y) - 1 - y)/y**2."""

    flattens, grows = False, True

    @staticmethod
    def base(y: Expr) -> Expr:
        return (exp(y) - 1 - y) / y**2

    @staticmethod
    def pieces(y: Expr) -> list[tuple[Expr, Expr]]:
        series = sum(y**n / sympy.factorial(n + 2) for n in range(24))
        return [(-2, ExpRest.base(y)), (2, series), (sympy.oo, ExpRest.base(y))]


class Log1pOver(Primitive):
    """Log1pOver(k, z) is log(1 + k z)/k, which takes the 0/0 out of laws such as (1 + k z)**(-1/k)."""

    c, cost, flattens = "vlog1p_over({0}, {1})", "log", False

    def meaning(self) -> Expr:
        k, z = self.args
        return log(1 + k * z) / k

    def fdiff(self, argindex: int) -> Expr:
        y = -self.args[0] * self
        return -Square(self) * ExpRest(0, y) if argindex == 1 else exp(y)


class LogErlang(Primitive):
    """LogErlang(j, n, z): log P(n, u) for a small whole n, differentiated j times in z = log u.

    Up to u = n it is a series of positive terms, and beyond that 1 less a short sum. Each derivative follows from the
    first, g: the next is g (n - u - g).
    """

    sign, indices = -1, 2

    def meaning(self) -> Expr:
        j, n, z = self.args
        y = sympy.Symbol("y", real=True)
        tail = 1 - exp(-exp(y)) * sum(exp(k * y) / sympy.factorial(k) for k in range(n))
        return log(tail).diff(y, j).xreplace({y: z})

    def fdiff(self, argindex: int) -> Expr:
        return self.func(self.args[0] + 1, *self.args[1:])

    def computed(self) -> Expr:
        j, n, z = self.args
        u, edge = Least(800, exp(z)), n - Rational(1, 2)
        terms = [edge**k / sympy.rf(n + 1, k) for k in range(1, 60)]
        kept = [term / edge**k for k, term in enumerate(terms, start=1) if term > Rational(1, 10**17)]
        series, short = u * polynomial(kept, u), polynomial([1 / sympy.factorial(k) for k in range(n)], u)
        upper = exp(-u) * short
        if j == 0:
            return Below(u, edge, n * z - u - sympy.log(sympy.factorial(n)), 0) + Log1p(Below(u, edge, series, -upper))
        first = Below(u, edge, n / (1 + series), u**n * exp(-u) / (sympy.factorial(n - 1) * (1 - upper)))
        fall = Below(u, edge, series * first, n - first) - u  # n - u - g, in which n - g would cancel
        return first * (1, fall, fall**2 - u - first * fall)[j - 1]


class LogSine(Pieces):
    """log sin(p pi/2), from log p."""

    @staticmethod
    def base(y: Expr) -> Expr:
        return log(sympy.sin(pi * exp(y) / 2))

    @staticmethod
    def pieces(y: Expr) -> list[tuple[Expr, Expr]]:
        return [(-2, log(pi / 2) + y + _log_sinhc(-(pi**2) * exp(2 * y), 8)), (sympy.oo, LogSine.base(y))]


class LogArctan(Pieces):
    """log(atan(u) 2/pi), from log u."""

    @staticmethod
    def base(y: Expr) -> Expr:
        return log(2 * sympy.atan(exp(y)) / pi)

    @staticmethod
    def pieces(y: Expr) -> list[tuple[Expr, Expr]]:
        terms = [Rational(*each) for each in ((-1, 3), (13, 90), (-251, 2835), (3551, 56700), (-22417, 467775))]
        series = polynomial(terms, exp(2 * y))
        return [
            (-4, log(2 / pi) + y + exp(2 * y) * series),
            (0, LogArctan.base(y)),
            (sympy.oo, log(1 - 2 * sympy.atan(exp(-y)) / pi)),
        ]
