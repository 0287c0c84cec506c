"""The UMVUE of R, where each sample reduces to a total with a gamma law."""

from dataclasses import dataclass

import sympy
from sympy import Expr, Sum, Symbol, gamma

from .model import SymbolicModel
from .notation import At
from .power_sum import PowerSum, alternating
from .reduction import Reduction


@dataclass(frozen=True)
class Unbiased:
    ratio: Symbol  # t, of the totals
    ratio_is: Expr
    single: Symbol  # U(t), whose mean is 1/(1 + nu)
    branches: tuple[Expr, Expr]  # for t up to 1, and above
    estimate: Expr


def derive_unbiased(model: SymbolicModel, power_sum: PowerSum, reduced: list[Reduction]) -> Unbiased | None:
    """None unless the model and the samples give the F pivot, which the exact interval needs too."""
    if not (len(reduced) == model.size == 2 and all(sampling.is_fixed for sampling in model.sampled.values())):
        return None
    (strength, stress), names, t = reduced, model.abbreviations, Symbol("t", positive=True)
    names.variables.append(t)
    branches = _series(t, strength.count, stress.count), 1 - _series(1 / t, stress.count, strength.count)
    single = names.define("U", "U", sympy.Piecewise((branches[0], t <= 1), (branches[1], True)))
    assert strength.side.form.power
    weight, term, limits = alternating(model, power_sum.ratio, sympy.S.One, upper=strength.side.form.power.tail == "sf")
    # Each fraction 1/(a nu + b) is 1/b of one component's R at a nu/b.
    (fraction,) = (each for each in term.atoms(sympy.Pow) if each.has(power_sum.ratio))
    a, b = fraction.base.diff(power_sum.ratio), fraction.base.subs(power_sum.ratio, 0)
    estimate = weight * term.xreplace({fraction: At(single, t, a * t / b) / b})
    estimate = Sum(estimate, *limits) if limits else estimate
    return Unbiased(t, power_sum.proportion * stress.name / strength.name, single, branches, estimate)


def _series(t: Expr, first: Expr, second: Expr) -> Expr:
    """The sum of (-nu)^j, with each power of a multiplier replaced by its unbiased estimate."""
    j = Symbol("j", nonnegative=True, integer=True)

    def moment(count: Expr, order: Expr) -> Expr:
        """Of the gamma law of theta V."""
        return gamma(count + order) / gamma(count)

    return Sum((-t) ** j / (moment(first, -j) * moment(second, j)), (j, 0, first - 1))
