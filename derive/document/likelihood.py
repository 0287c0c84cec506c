"""The log-likelihood of the samples with its derivatives, and what the likelihood equations give in closed form."""

from collections.abc import Iterable

import sympy
from sympy import Add, Expr, Mul, S, Symbol

from ..verify.differences import Index, indices
from .model import SymbolicModel
from .notation import Total
from .schemes import LogTerm, Sampling
from .side import EXPONENTIAL, SymbolicSide


def terms_of(side: SymbolicSide, sampling: Sampling) -> list[LogTerm]:
    """The scheme's, and that of the truncation."""
    if not side.truncation:
        return sampling.terms
    return [*sampling.terms, LogTerm("sf", -sampling.entrants, point=side.truncation)]


def cumulative_of(model: SymbolicModel, side: SymbolicSide) -> Expr:
    """H, by its name if it is a sum."""
    if not side.cumulative.is_Add:
        return side.cumulative
    return model.abbreviations.define(f"H_{side.variable}", f"H_{{{side.role.index}}}", side.cumulative)


def _log(model: SymbolicModel, side: SymbolicSide, sampling: Sampling, function: str) -> Expr:
    if function == "interval":
        return sympy.log(side.sf - side.sf.xreplace({side.variable: sampling.symbols["upper"]}))
    if function == "cdf" and side.truncation:
        return sympy.log(side.kept() - side.sf)
    log = side.logs[function]
    if (power := side.form.power) and function in ("pdf", power.tail) and side.cumulative.is_Add:
        tail = side.logs[power.tail]
        if set(Add.make_args(tail)) <= set(Add.make_args(log)):
            return log - tail - side.theta * cumulative_of(model, side)
    return log


def log_likelihood_jet(model: SymbolicModel) -> dict[Index, Expr]:
    """To third order."""
    names, entries = model.abbreviations, indices(model.size, 3)
    jet = dict.fromkeys(entries, S.Zero)
    for side, sampling in model.sampled.items():
        terms = terms_of(side, sampling)
        jets = [names.jet(names.shorten(_log(model, side, sampling, term.function)), entries) for term in terms]
        for index in entries:
            jet[index] += weighted_sum(model, side, zip(terms, (each[index] for each in jets), strict=True))
    if model.copula and model.is_paired:
        (strength, sampling), _ = model.sampled.items()
        log = model.copula.at("Lambda", r"\Lambda", model.copula.log_density, [side.cdf for side in model.sides])
        for index, slope in names.jet(log, entries).items():
            jet[index] += Total(slope, strength.variable, 1, sampling.failures) if slope != 0 else 0
        return jet
    return {index: _counts_gathered(total, model) for index, total in jet.items()}


def weighted_sum(model: SymbolicModel, side: SymbolicSide, parts: Iterable[tuple[LogTerm, Expr]]) -> Expr:
    """The sum of each expression as its term says, with each factor that is free of the data taken out in front."""
    names = model.abbreviations

    def split(product: Expr) -> tuple[Expr, Expr]:
        inside = [each for each in Mul.make_args(product) if any(map(names.variables_in, each.free_symbols))]
        return Mul(*(each for each in Mul.make_args(product) if each not in inside)), Mul(*inside)

    weights: dict[tuple[LogTerm, Expr, Expr], Expr] = {}
    for term, expression in parts:
        where = LogTerm("pdf", last=term.last, first=term.first, point=term.point)
        for each in Add.make_args(expression):
            sign, rest = each.as_coeff_Mul()
            key = (where, *split(rest))
            weights[key] = weights.get(key, S.Zero) + sign * term.weight
    coefficients: dict[Expr, list[Expr]] = {}
    for (where, outside, inside), weight in weights.items():
        common, varying = split(sympy.factor_terms(weight))
        number, common = common.as_coeff_Mul()
        if where.point is not None:
            total = names.at(inside, side.variable, where.point)
        elif varying * inside == 1:
            total = where.last - where.first + 1
        else:
            total = Total(varying * inside, side.variable, where.first, where.last)
        coefficients.setdefault(Mul(common, total), []).append(number * outside)
    return Add(*(_times(outsides, total) for total, outsides in coefficients.items()))


def _times(coefficients: list[Expr], total: Expr) -> Expr:
    if total.is_Symbol:
        return Add(*(each * total for each in coefficients))
    coefficient = Add(*coefficients)
    if coefficient.is_Add and coefficient.is_rational_function() and not coefficient.has(sympy.Float):
        coefficient = min(coefficient, sympy.factor(coefficient), key=sympy.count_ops)
    return Mul(*Mul.make_args(coefficient), *Mul.make_args(total))


def _counts_gathered(total: Expr, model: SymbolicModel) -> Expr:
    """Writes n_x c + n_y c as (n_x + n_y) c."""
    if len(model.sampled) != 2:
        return total
    first, second = (sampling.failures for sampling in model.sampled.values())
    terms = set(Add.make_args(total))
    common = [term / first for term in terms if first in Mul.make_args(term) and term / first * second in terms]
    terms -= {each * count for each in common for count in (first, second)}
    return Add(*terms, *(each * (first + second) for each in common))


def exponential_of(log: Expr, parameters: list[Symbol]) -> tuple[Expr, Expr]:
    """exp(log) as powers of the parameters, and what remains in the exponent."""
    powers, rest = dict.fromkeys(parameters, sympy.S.Zero), []
    for term in Add.make_args(log):
        found = [each for each in parameters if sympy.log(each) in Mul.make_args(term)]
        if found and not term.has(Total):
            powers[found[0]] += term / sympy.log(found[0])
        else:
            rest.append(term)
    return Mul(*(base**power for base, power in powers.items())), Add(*rest)


def fixed_point(score: Expr, parameter: Symbol, totals: set[Symbol]) -> tuple[Expr, Expr] | None:
    """(c, d) where the score is c/parameter - d, so that its root has parameter = c/d."""
    simple = Add(*(term for term in Add.make_args(score) if not (term * parameter).has(parameter, *totals)))
    return (Add(*(term * parameter for term in Add.make_args(simple))), simple - score) if simple != 0 else None


def expected_information(model: SymbolicModel, jet: dict[Index, Expr]) -> dict[Index, Expr]:
    """-E L_ij, where every entry has a closed form; else nothing.

    In a power family v = theta H(x) is a standard exponential variable, and E v**a log(v)**b is the bth derivative of
    the gamma function at a + 1.
    """
    entries = [index for index in jet if len(index) == 2]
    for side, sampling in model.sampled.items():
        if (
            not (side.form.power and side.form.quantile)
            or side.has_breaks
            or side.truncation
            or sampling.plan.name != "complete"
        ):
            return {}
    if model.is_paired or model.abbreviations.used_by(jet[index] for index in entries):
        return {}
    means = {}
    for total in set().union(*(jet[index].atoms(Total) for index in entries)):
        side = next(side for side in model.sides if side.variable == total.args[1])
        if (mean := _mean(side, total.args[0])) is None:
            return {}
        means[total] = total.args[3] * mean
    counts = [sampling.failures for sampling in model.sampled.values()]
    return {index: sympy.collect(sympy.expand(-jet[index].xreplace(means)), counts, _tidy) for index in entries}


def _tidy(coefficient: Expr) -> Expr:
    return sympy.factor_terms(sympy.together(coefficient))


def _mean(side: SymbolicSide, term: Expr) -> Expr | None:
    v, log_v, order = EXPONENTIAL, Symbol("log_v", real=True), Symbol("order", positive=True)
    in_v = sympy.expand(sympy.powdenest(sympy.expand(term.xreplace({side.variable: side.from_exponential()}))))
    mean = sympy.S.Zero
    for each in Add.make_args(in_v.xreplace({sympy.log(v): log_v})):
        rest, b = each.as_coeff_exponent(log_v)
        rest, a = rest.as_coeff_exponent(v)
        if rest.has(v, log_v) or not (a.is_Integer and b.is_Integer and a >= 0 and b >= 0):
            return None
        mean += rest * sympy.gamma(order).diff(order, b).subs(order, a + 1)
    return mean
