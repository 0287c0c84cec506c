"""Checks of the formulas that follow from the likelihood and R, and have no compiled function of their own."""

from collections.abc import Iterator
from typing import Any

import mpmath
import sympy
from sympy import Expr

from ..verify.quadrature import trapezoid
from .copula import LEVELS, SymbolicCopula
from .evaluation import Scope
from .formulas import Formulas
from .notation import At, Total
from .side import EXPONENTIAL
from .unbiased import Unbiased

# The part of the findings that it belongs to, and two numbers that must be equal.
Identity = tuple[str, Any, Any]
DIGITS = 20  # of a quadrature


def identities(formulas: Formulas, scope: Scope) -> Iterator[Identity]:
    values = {each.name: scope(each.total) for each in formulas.reduced}
    for shape, rate in formulas.posterior.priors.values():
        values |= {shape: 1 + mpmath.mpf(len(values) + 1) / 7, rate: mpmath.mpf(len(values) + 1) / 5}
    scope = Scope({**scope.values, **values}, scope.samples, scope.meanings)
    yield from _multipliers(formulas, scope)
    yield from _expected(formulas, scope)
    if formulas.model.copula:
        yield from _copula(formulas.model.copula, scope)
    if formulas.unbiased:
        yield from _unbiased(formulas, formulas.unbiased, scope)


def _copula(copula: SymbolicCopula, scope: Scope) -> Iterator[Identity]:
    """Each of its formulas is the slope of the one before."""
    scope = Scope({**scope.values, **dict(zip(LEVELS, (0.4, 0.45), strict=True))}, {}, scope.meanings)
    step = mpmath.sqrt(mpmath.eps)
    for whole, level, slope in (
        (copula.cdf, LEVELS[1], copula.conditional),
        (copula.conditional, LEVELS[0], copula.density),
    ):
        if whole is not None:
            yield "law", (scope.at(level, scope(level) + step)(whole) - scope(whole)) / step, scope(slope)
    yield "law", scope(copula.log_density), mpmath.log(scope(copula.density))


def _multipliers(formulas: Formulas, scope: Scope) -> Iterator[Identity]:
    """Each score is that of theta^d exp(-theta V), and the posterior is its marginal times its conditionals."""
    for each in formulas.reduced:
        theta, index = each.side.theta, (formulas.model.parameters.index(each.multiplier),)
        score = (each.count * sympy.log(theta) - theta * each.name).diff(each.multiplier)
        yield "likelihood", scope(score), scope(formulas.likelihood[index])
    posterior = formulas.posterior
    if posterior.conditionals:
        logs = [a * sympy.log(b) + (a - 1) * sympy.log(x) - b * x for x, (a, b) in posterior.conditionals.items()]
        yield "likelihood", mpmath.fsum(map(scope, [posterior.log_marginal, *logs])), scope(posterior.log_density)


def _expected(formulas: Formulas, scope: Scope) -> Iterator[Identity]:
    """The mean of each sum by quadrature, over the log of the standard exponential variable theta H."""
    if not formulas.expected:
        return
    means: dict[Expr, Any] = {}
    for side in formulas.model.sampled:
        totals = [each for index in formulas.expected for each in formulas.likelihood[index].atoms(Total)]
        totals = [each for each in set(totals) if each.args[1] == side.variable]

        def integrands(t: Any, side: Any = side, totals: Any = totals) -> list[Any]:
            v = mpmath.exp(t)
            weight = v * mpmath.exp(-v)
            here = Scope({**scope.values, EXPONENTIAL: v}, {}, scope.meanings)
            here = here.at(side.variable, here(side.from_exponential()))
            terms = [here(each.args[0]) for each in totals]
            return [weight, *(weight * each if mpmath.isfinite(each) else mpmath.mpf(0) for each in terms)]

        found = trapezoid(integrands, 0.0, 1.0)[1:]
        means |= {each: scope(each.args[3]) * mean for each, mean in zip(totals, found, strict=True)}
    averaged = Scope({**scope.values, **means}, {}, scope.meanings)
    for index, formula in formulas.expected.items():
        yield "likelihood", scope(formula), -averaged(formulas.likelihood[index])


def _unbiased(formulas: Formulas, found: Unbiased, scope: Scope) -> Iterator[Identity]:
    """U has the mean 1/(1 + nu), and the estimate is R with U in the place of those fractions."""
    assert formulas.reliability and formulas.reliability.power_sum
    ratio = formulas.reliability.power_sum.ratio
    in_means = found.estimate.replace(At, lambda _, t, point: 1 / (1 + point.xreplace({t: ratio})))
    yield "R", scope(in_means), scope(formulas.reliability.jet[()])
    first, second = (scope(each.count) for each in formulas.reduced)
    nu = mpmath.mpf(3) / 4

    def weighted(t: Any) -> Any:
        """t/nu is a ratio of gamma variables."""
        density = (t / nu) ** second / (1 + t / nu) ** (first + second) / (t * mpmath.beta(first, second))
        return density * scope.at(found.ratio, t)(found.single)

    with mpmath.workdps(DIGITS):
        mean = mpmath.quad(lambda t: weighted(t) + weighted(1 / t) / t**2, [0, 1], method="gauss-legendre")
    yield "R", mean, 1 / (1 + nu)
