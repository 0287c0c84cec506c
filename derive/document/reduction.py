"""Samples of a power family that reduce to a count d and a total V, with the likelihood theta^d exp(-theta V)."""

from dataclasses import dataclass

from sympy import Expr, Symbol

from ..verify.differences import Index
from .likelihood import cumulative_of, terms_of, weighted_sum
from .model import SymbolicModel
from .side import SymbolicSide


@dataclass(frozen=True)
class Reduction:
    side: SymbolicSide
    multiplier: Symbol  # the parameter that the side's likelihood equation can be solved for, given the others
    count: Expr
    total: Expr
    name: Symbol  # the total's


def reductions(model: SymbolicModel) -> list[Reduction]:
    found = []
    for side, sampling in model.sampled.items():
        terms, power = terms_of(side, sampling), side.form.power
        if not power or model.is_paired or any(term.function not in ("pdf", power.tail) for term in terms):
            continue
        multiplier = side.values[power.multiplier.symbol]
        is_shared = any(multiplier in other.values.values() for other in model.sides if other is not side)
        if multiplier in model.parameters and not is_shared:
            total = weighted_sum(model, side, [(term, cumulative_of(model, side)) for term in terms])
            name = Symbol(f"V_{side.variable}")
            model.names[name] = f"V_{{{side.role.index}}}"
            found.append(Reduction(side, multiplier, sampling.failures, total, name))
    return found


def stand_alone(model: SymbolicModel, reduced: list[Reduction], formulas: list[Expr]) -> bool:
    """Whether each multiplier is its side's theta itself, and no abbreviation in these formulas hides it."""
    multipliers, names = [each.multiplier for each in reduced], model.abbreviations
    hidden = any(names.meanings[name].has(*multipliers) for name in names.used_by(formulas))
    return bool(reduced) and not hidden and all(each.side.theta == each.multiplier for each in reduced)


def profile_scores(model: SymbolicModel, jet: dict[Index, Expr], reduced: list[Reduction]) -> dict[int, Expr]:
    """The other scores with the multipliers at their estimates."""
    estimates = {each.multiplier: each.count / each.name for each in reduced}
    scores = {i: jet[(i,)] for i, each in enumerate(model.parameters) if each not in estimates}
    if not stand_alone(model, reduced, list(scores.values())):
        return {}
    return {i: score.xreplace(estimates) for i, score in scores.items()}
