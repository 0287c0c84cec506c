"""What the routes to R have in common."""

from dataclasses import dataclass
from typing import Literal

import sympy
from sympy import Add, Expr, Mul, Symbol

from ..verify.differences import Index
from .model import SymbolicModel
from .power_sum import PowerSum, rank_factor
from .side import SymbolicSide


@dataclass(frozen=True)
class Reliability:
    route: Literal["power_sum", "normal", "constant", "closed", "integral", "overlap", "structure", "ceiling", "copula"]
    jet: dict[Index, Expr]  # to second order, or to first where an end or a break moves
    power_sum: PowerSum | None = None
    # For an integral that has a closed form: both.
    integral: Expr | None = None
    closed: Expr | None = None
    gates: tuple[tuple[Symbol, str], ...] = ()  # the chance and the text of each level of a structure, the whole last

    @property
    def is_integral(self) -> bool:
        return bool(self.jet[()].has(sympy.Integral))


def survival(model: SymbolicModel, side: SymbolicSide, letter: str, at: Expr) -> Symbol:
    names = model.abbreviations
    sf = side.sf / side.kept() if model.is_regular or letter == "Q" else side.everywhere("sf")
    return names.define(letter, letter, names.shorten(sf.xreplace({side.variable: at})))


def log_density_of(model: SymbolicModel, side: SymbolicSide) -> Symbol:
    """b, for the side that R is integrated over. Of several stresses it is for the one that decides."""
    names, y = model.abbreviations, side.variable
    log_density = side.logs["pdf"] - (side.logs["sf"].xreplace({y: side.truncation}) if side.truncation else 0)
    log_density = names.shorten(log_density)
    if model.system.stresses > 1:
        above = survival(model, side, "Q", y)
        factors = Mul.make_args(rank_factor(model, above, 1 - above))
        log_density += Add(*(power * sympy.log(base) for base, power in (each.as_base_exp() for each in factors)))
    return names.define("b", "b", log_density)
