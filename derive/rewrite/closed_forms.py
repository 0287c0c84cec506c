"""What a law's form allows: a multiplier, and a closed R for a pair."""

from collections.abc import Sequence

import sympy
from sympy import Add, Expr, Mul, Symbol

from .logspace import exp_of, varies
from .primitives import LogSoftplus, LogSum
from .special import LogNormalCdf


def multiplied_out(total: Expr) -> tuple[Expr, ...]:
    """The terms of a sum, with products distributed over sums but the arguments of functions left alone."""
    return tuple(Add.make_args(Add(*(sympy.expand_mul(term, deep=False) for term in Add.make_args(total)))))


def find_multiplier(log_cumulative: Expr, coordinates: Sequence[Symbol]) -> tuple[int, Expr] | None:
    """The index of a coordinate that occurs in log(theta H) only in log theta, and that log theta."""
    found = []
    for index, coordinate in enumerate(coordinates):
        log_theta = Add(*(term for term in multiplied_out(log_cumulative) if term.has(coordinate)))
        slope, shape = log_theta.as_independent(coordinate, as_Add=False)
        # Both shapes run over the whole line, and the slope cannot vanish.
        onto = shape == coordinate or (isinstance(shape, LogSoftplus) and shape.args[1] in (coordinate, -coordinate))
        steady = all(part.is_number or isinstance(part, sympy.exp) for part in Mul.make_args(slope))
        if onto and steady and not varies(log_theta):
            found.append((not slope.is_number, index, log_theta))
    return min(found, key=lambda each: each[:2])[1:] if found else None


def pair_logit(
    log_sf: Expr, own: Sequence[Symbol], strength: Sequence[Symbol], stress: Sequence[Symbol]
) -> Expr | None:
    """logit R for two components of this law, if one function of x, free of the parameters, is normal in both."""
    if not isinstance(log_sf, LogNormalCdf):
        return None
    terms = multiplied_out(log_sf.args[1])
    moving = [term.as_independent(*own, as_Add=False) for term in terms if varies(term)]
    slopes = {sympy.Mul(*(part for part in Mul.make_args(slope) if not part.is_number)) for _, slope in moving}
    if len(slopes) != 1 or varies(slope := slopes.pop()) or not (slope == 1 or isinstance(slope, sympy.exp)):
        return None
    # S is Phi((centre - g(x)) slope), so g(x) is normal with that mean and the deviation 1/slope.
    centre = Add(*(term / slope for term in terms if not varies(term)))
    log_deviation = -slope.args[0] if slope != 1 else sympy.S.Zero
    sides = [dict(zip(own, side, strict=True)) for side in (strength, stress)]
    log_variance = LogSum(*(2 * log_deviation.xreplace(side) for side in sides))
    margin = (centre.xreplace(sides[0]) - centre.xreplace(sides[1])) * exp_of(-log_variance / 2)
    return LogNormalCdf(0, margin) - LogNormalCdf(0, -margin)
