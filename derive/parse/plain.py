"""The functions that formulas need and SymPy lacks, and formulas as mpmath functions."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import mpmath
import sympy
from sympy import Add, Expr, Mul, Symbol

from .elementary import GUARD_BITS, bounded_exp, erfc, log, power

if TYPE_CHECKING:

    class Function:
        """SymPy ships no types, and strict checking lets no class derive from an untyped one."""

        args: tuple[Any, ...]
        func: Any

        def __new__(cls, *args: Any) -> Any: ...
        def __getattr__(self, name: str) -> Any: ...
        def __neg__(self) -> Any: ...

else:
    Function = sympy.Function


_POWER = sympy.Function("bounded_power")
_LONG_SERIES = 1000  # the beta function's series has more terms than the sum of its shapes


class gammainc(Function):
    """The regularised lower incomplete gamma function P(a, u)."""

    def fdiff(self, argindex: int = 1) -> Expr:
        a, u = self.args
        if argindex == 1:
            raise sympy.core.function.ArgumentIndexError(self, argindex)
        return u ** (a - 1) * sympy.exp(-u) / sympy.gamma(a)

    def _eval_rewrite_as_lowergamma(self, a: Expr, u: Expr, **hints: Any) -> Expr:
        return sympy.lowergamma(a, u) / sympy.gamma(a)

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        raised = f"^{{{exp}}}" if exp else ""
        return rf"P{raised}\left({printer._print(self.args[0])}, {printer._print(self.args[1])}\right)"

    @staticmethod
    def _imp_(a: Any, u: Any) -> Any:
        if u > a + 1:
            return 1 - mpmath.gammainc(a, u, regularized=True)
        return mpmath.gammainc(a, 0, u, regularized=True)


class betainc(Function):
    """The regularised incomplete beta function I(a, b, u)."""

    def fdiff(self, argindex: int = 1) -> Expr:
        a, b, u = self.args
        if argindex < 3:
            raise sympy.core.function.ArgumentIndexError(self, argindex)
        return u ** (a - 1) * (1 - u) ** (b - 1) / beta(a, b)

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        a, b, u = map(printer._print, self.args)
        return rf"I_{{{u}}}{f'^{{{exp}}}' if exp else ''}\left({a}, {b}\right)"

    @staticmethod
    def _imp_(a: Any, b: Any, u: Any) -> Any:
        """By the hypergeometric series of positive terms, from whichever end it converges faster."""
        if not (0 <= u <= 1 and a > 0 and b > 0):
            return mpmath.nan
        if u > (a + 1) / (a + b + 2):
            return 1 - betainc._regularised(b, a, 1 - u)
        return betainc._regularised(a, b, u)

    @staticmethod
    def _regularised(a: Any, b: Any, u: Any) -> Any:
        return _partial_beta(a, b, u) / _beta(a, b, mpmath.mp.prec + -mpmath.mp.prec % 256)


def _partial_beta(a: Any, b: Any, u: Any) -> Any:
    """The integral up to u, with the series summed in whole numbers."""
    bits = mpmath.mp.prec + GUARD_BITS
    total = term = one = 1 << bits
    above, below, point = (mpmath.mpf(each).to_fixed(bits) for each in (a + b, a + 1, u))
    while term:
        term = term * above // below * point >> bits
        total, above, below = total + term, above + one, below + one
    return u**a * (1 - u) ** b / a * mpmath.ldexp(total, -bits)


@lru_cache(maxsize=512)
def _beta(a: Any, b: Any, bits: int) -> Any:
    """From its two halves: mpmath's gamma function takes seconds to prepare for each high precision."""
    with mpmath.workprec(bits):
        if a + b > _LONG_SERIES:
            return mpmath.beta(a, b)
        return _partial_beta(a, b, mpmath.mpf(0.5)) + _partial_beta(b, a, mpmath.mpf(0.5))


def beta(a: Expr, b: Expr) -> Expr:
    return sympy.gamma(a) * sympy.gamma(b) / sympy.gamma(a + b)


class probit(Function):
    """The standard normal quantile."""

    def fdiff(self, argindex: int = 1) -> Expr:
        return sympy.sqrt(2 * sympy.pi) * sympy.exp(sympy.Pow(self, 2) / 2)

    def _eval_is_real(self) -> bool:
        return True

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        text = rf"\Phi^{{-1}}\left({printer._print(self.args[0])}\right)"
        return f"{text}^{{{exp}}}" if exp else text

    @staticmethod
    def _imp_(p: Any) -> Any:
        if not 0 < p < 1:
            return mpmath.nan
        return _lower_quantile(p, mpmath.mp.prec) if p < 0.5 else -_lower_quantile(1 - p, mpmath.mp.prec)


@lru_cache(maxsize=1024)
def _lower_quantile(p: Any, bits: int) -> Any:
    """Newton's method on the log of the cdf, from its own result in half the bits. mpmath's erfinv needs 1 - p."""
    with mpmath.workprec(bits + GUARD_BITS):
        z = _lower_quantile(p, bits // 2 + GUARD_BITS) if bits > 128 else -mpmath.sqrt(-2 * mpmath.log(2 * p))
        step = mpmath.inf
        while abs(step) > mpmath.ldexp(1 - z, -bits // 2 - 8):
            cdf = erfc(-z / mpmath.sqrt(2)) / 2
            step = mpmath.log(cdf / p) * cdf / mpmath.npdf(z)
            z -= step
        return z


class log1p_over(Function):
    """log(1 + k z)/k, which is z where k is 0. No declaration spells this or the next."""

    def written_out(self) -> Expr:
        return sympy.log(1 + self.args[0] * self.args[1]) / self.args[0]


class expm1_over(Function):
    """(exp(k z) - 1)/k, the inverse of log1p_over in z."""

    def written_out(self) -> Expr:
        return (sympy.exp(self.args[0] * self.args[1]) - 1) / self.args[0]


def tidied(formula: Expr, variable: Symbol) -> Expr:
    """After a change of variable: each sum that holds it is multiplied out, where terms then cancel."""

    def tidy(part: Expr) -> Expr:
        if not (part.is_Add and part.has(variable)):
            return part
        hidden = {each: sympy.Dummy() for each in part.atoms(sympy.Function, sympy.Pow) if not is_rational(each)}
        short = sympy.factor(part.xreplace(hidden)).xreplace({dummy: each for each, dummy in hidden.items()})
        return min(part, short, key=sympy.count_ops)

    def is_rational(part: Expr) -> bool:
        return bool(part.is_Pow and part.exp.is_Integer)

    return sympy.bottom_up(formula, tidy)


def cancelled(density: Expr, x: Symbol) -> Expr:
    """The slope of a sum often has terms that cancel once they are multiplied out."""
    sums = [each for each in Mul.make_args(density) if each.is_Add and not each.is_rational_function(x)]
    if not sums:
        return density
    terms = map(sympy.powsimp, Add.make_args(sympy.expand_mul(density, deep=False)))
    alike = Add(*terms).replace(sympy.exp, lambda each: sympy.exp(sympy.factor(each)))
    alike = sympy.powsimp(sympy.factor_terms(sympy.expand_power_exp(sympy.expand_power_base(alike))))
    alike = alike.replace(lambda each: each.is_Add and each.is_polynomial(), sympy.factor)
    return alike if 2 * sympy.count_ops(alike) <= sympy.count_ops(density) else density


def as_mpf(number: Expr) -> Any:
    """At the working precision."""
    return number._to_mpmath(mpmath.mp.prec, allow_ints=False) if number.is_finite else mpmath.mpf(float(number))


def on_line(low: Any, high: Any, t: Any) -> tuple[Any, Any]:
    """x and dx/dt, where t grows as the log of the distance from a finite end, and else as log |x|."""
    if mpmath.isinf(low) and mpmath.isinf(high):
        return mpmath.sinh(t), mpmath.cosh(t)
    gap = mpmath.exp(-t if mpmath.isinf(low) else t)
    if mpmath.isinf(low) or mpmath.isinf(high):
        return high - gap if mpmath.isinf(low) else low + gap, gap
    return (low + high * gap) / (1 + gap), (high - low) * gap / (1 + gap) ** 2


def position(low: Any, high: Any, x: Any) -> Any:
    """The t of `on_line`."""
    logs = [side * mpmath.log(side * (x - end)) for side, end in ((1, low), (-1, high)) if mpmath.isfinite(end)]
    return sum(logs) if logs else mpmath.asinh(x)


def in_mpmath(formula: Expr, arguments: Sequence[Symbol]) -> Callable[..., Any]:
    """`formula` as a function at mpmath's working precision. Users' names do not reach the code that SymPy writes."""
    safe = [Symbol(f"argument{index}") for index in range(len(arguments))]
    formula = formula.xreplace(dict(zip(arguments, safe, strict=True)))
    formula = formula.replace(lambda part: part.is_Pow and not part.exp.is_number, lambda part: _POWER(*part.args))
    functions = {"exp": bounded_exp, "log": log, "bounded_power": power}
    function: Callable[..., Any] = sympy.lambdify(safe, formula, [functions, "mpmath"])
    return function
