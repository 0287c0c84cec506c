"""What an end of the support does to the likelihood equations, where it depends on a parameter."""

from dataclasses import dataclass

import sympy
from sympy import Add, Expr, Symbol

from ..verify.differences import Index
from .model import SymbolicModel
from .side import SymbolicSide


@dataclass(frozen=True)
class Limit:
    """An end at which the density stays positive, so that the estimate rests on the sample's extreme value."""

    side: SymbolicSide
    is_high: bool
    parameter: Symbol  # that it is solved for
    extreme: Symbol


@dataclass(frozen=True)
class Boundary:
    limits: list[Limit]
    estimates: dict[Symbol, Expr]  # of the limits' parameters, in the others
    equations: dict[int, Expr]  # for the others: the score along the limits

    @property
    def is_plain(self) -> bool:
        """The others' equations are their own scores."""
        return all(each.free_symbols <= {limit.extreme for limit in self.limits} for each in self.estimates.values())


def boundary_of(model: SymbolicModel, jet: dict[Index, Expr]) -> Boundary:
    limits = [limit for side in model.sampled for is_high in (False, True) if (limit := _limit(model, side, is_high))]
    ends = [limit.side.support[limit.is_high] - limit.extreme for limit in limits]
    # An end that two samples share has no one solution: it rests on the more extreme of the two.
    solved = sympy.solve(ends, list(dict.fromkeys(each.parameter for each in limits)), dict=True) if limits else []
    estimates = solved[0] if solved else {each.parameter: each.parameter for each in limits}
    place = model.parameters.index
    equations = {
        i: jet[(i,)] + Add(*(jet[(place(each),)] * value.diff(parameter) for each, value in estimates.items()))
        for i, parameter in enumerate(model.parameters)
        if parameter not in estimates
    }
    return Boundary(limits, estimates, equations)


def _limit(model: SymbolicModel, side: SymbolicSide, is_high: bool) -> Limit | None:
    """A term of the tail that vanishes at the end can hold the estimate away from it."""
    end, vanishing = side.form.ends[is_high], ("interval", "sf" if is_high else "cdf")
    if not (end and end.kind == "positive" and side.support[is_high].free_symbols):
        return None
    if any(term.function in vanishing for term in model.sampled[side].terms) or (side.truncation and not is_high):
        return None
    movers = [list(side.values.values())[end.moved_by], *model.parameters]
    parameter = next(each for each in movers if each in side.support[is_high].free_symbols)
    word = "max" if is_high else "min"
    extreme = Symbol(f"{word}_{side.variable}", **side.variable.assumptions0)
    model.names[extreme] = side.role.value(rf"\{word}")
    return Limit(side, is_high, parameter, extreme)
