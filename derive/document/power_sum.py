"""R for two powers of one tail with a common H: a finite sum in the ratio of their multipliers."""

from dataclasses import dataclass

import sympy
from sympy import Add, Expr, Integral, Mul, Product, Sum, Symbol, binomial

from ..verify.differences import Index, indices
from .model import NEEDED, RANK, STRENGTHS, STRESSES, SYSTEM, SymbolicModel

_I, _J, _L = sympy.symbols("i j l", nonnegative=True, integer=True)


@dataclass(frozen=True)
class PowerSum:
    integral: Expr  # in v = H(y)
    ratio: Symbol
    proportion: Expr  # of the strength's H to the stress's
    product: Expr | None  # R without a sum, for one stress


def _survivors(model: SymbolicModel, sf: Expr, cdf: Expr) -> Expr:
    """The chance that at least s of k strengths exceed a level."""
    if model.system.k == 1:
        return sf
    return Sum(binomial(STRENGTHS, _I) * sf**_I * cdf ** (STRENGTHS - _I), (_I, NEEDED, STRENGTHS))


def rank_factor(model: SymbolicModel, sf: Expr, cdf: Expr) -> Expr:
    """The density of the stress that counts, over that of one stress."""
    if model.system.stresses == 1:
        return sympy.S.One
    return RANK * binomial(STRESSES, RANK) * cdf ** (RANK - 1) * sf ** (STRESSES - RANK)


def power_sum(model: SymbolicModel) -> tuple[dict[Index, Expr], PowerSum]:
    strength, stress = model.sides
    assert strength.form.power
    upper, names = strength.form.power.tail == "sf", model.abbreviations
    proportion = sympy.simplify(strength.cumulative.xreplace({strength.variable: stress.variable}) / stress.cumulative)
    if proportion.free_symbols:  # it is a constant that SymPy does not see
        proportion = sympy.Float(proportion.subs(dict.fromkeys(proportion.free_symbols, 0.7)))
    first, second = strength.theta * proportion, stress.theta
    ratio = names.define("ratio", r"\nu", sympy.powsimp(first / second))
    if first in model.parameters and second in model.parameters and first != second:
        weight, term, limits = alternating(model, first, second, upper=upper)
        slopes = {
            index: term.diff(*(model.parameters[i] for i in index)) if index else term
            for index in indices(model.size, 2)
        }
        jet = {index: _summed(weight, _over_one_denominator(slope), limits) for index, slope in slopes.items()}
    else:
        first, second = ratio, sympy.S.One
        weight, term, limits = alternating(model, first, second, upper=upper)
        ladder = [_summed(weight, _over_one_denominator(term.diff(ratio, n)), limits) for n in range(3)]
        jet = names.jet(names.function("R", ratio, ladder), indices(model.size, 2)) | {(): ladder[0]}
    v = Symbol("v", positive=True)
    powers = sympy.exp(-first * v), sympy.exp(-second * v)
    tails = [(own, 1 - own) if upper else (1 - own, own) for own in powers]
    integrand = _survivors(model, *tails[0]) * rank_factor(model, *tails[1]) * second * sympy.exp(-second * v)
    lowest = NEEDED if upper else STRENGTHS - NEEDED + 1
    product = Product(_J * ratio / (_J * ratio + 1), (_J, lowest, STRENGTHS))
    if model.system.stresses > 1 or model.system.k == 1:
        product = None
    elif upper:
        product = 1 - product
    return jet, PowerSum(Integral(integrand, (v, 0, sympy.oo)), ratio, proportion, product)


Limits = list[tuple[Symbol, Expr, Expr]]


def alternating(model: SymbolicModel, first: Expr, second: Expr, *, upper: bool) -> tuple[Expr, Expr, Limits]:
    """The integral term by term, once each power of 1 - exp(-theta v) is multiplied out. The innermost sum is first."""
    weight, limits = sympy.S.One, []
    strengths = stresses = sympy.S.One
    if model.system.stresses > 1:
        other = RANK - 1 if upper else STRESSES - RANK
        weight *= RANK * binomial(STRESSES, RANK) * binomial(other, _L) * (-1) ** _L
        stresses = STRESSES - other + _L
        limits.append((_L, 0, other))
    if model.system.k > 1 or (not upper and limits):
        s, k = (NEEDED, STRENGTHS) if model.system.k > 1 else (1, 1)
        other = k - _I if upper else _I
        weight *= binomial(k, _I) * binomial(other, _J) * (-1) ** _J
        strengths = k - other + _J
        limits += [(_J, 0, other), (_I, s, k)]
    elif not upper:
        return weight, 1 - second / (first + second), limits
    return weight, second / (first * strengths + second * stresses), limits


def _over_one_denominator(slope: Expr) -> Expr:
    """Factored, with sums of the indices kept whole."""
    sums = [each for each in slope.atoms(Add) if each.free_symbols <= {_I, _J, _L, *SYSTEM}]
    signed = [-each if each.could_extract_minus_sign() else each for each in sums]
    stand_ins = {each.primitive()[1]: sympy.Dummy() for each in signed}
    held = {
        each: factor * dummy
        for each in sums
        for own, dummy in stand_ins.items()
        if (factor := sympy.cancel(each / own)).is_number
    }
    factor, rest = sympy.factor(slope.xreplace(held)).as_coeff_Mul()
    return factor * rest.xreplace({dummy: own for own, dummy in stand_ins.items()})


def _summed(weight: Expr, term: Expr, limits: Limits) -> Expr:
    if term == 0 or not limits:
        return term
    signs = [each for each in Mul.make_args(weight) if each.is_Pow and each.base == -1]
    power = Add(*(each.exp for each in signs))
    factor, rest = term.as_coeff_Mul()
    return Sum(weight / Mul(*signs) * (-1) ** (power + int(bool(factor < 0))) * abs(factor) * rest, *limits)
