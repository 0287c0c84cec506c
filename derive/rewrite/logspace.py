"""Working expressions: sums of logs and their exponentials, in the quantities that a kernel is given."""

from collections.abc import Iterable

import sympy
from sympy import Add, Expr, Symbol, exp

from .primitives import LogAbs, LogDifference, LogSoftplus, LogSum, Primitive, ScaledSoftplus, Softplus

# The fields of ws_points, and what a quantile is found from.
X, LOG_ABOVE, LOG_BELOW, LOG_SF = sympy.symbols("x log_above log_below log_sf", real=True)
POINT = (X, LOG_ABOVE, LOG_BELOW, LOG_SF)


def point_at(support: tuple[Expr, Expr], t: Expr) -> dict[Symbol, Expr]:
    """The fields of the point at t on the line of point.h."""
    low, high = support
    if low.is_finite and high.is_finite:
        return {LOG_ABOVE: sympy.log(high - low) - Softplus(-t), LOG_BELOW: sympy.log(high - low) - Softplus(t)}
    return {X: t, LOG_ABOVE: t, LOG_BELOW: -t}


def line_of(support: tuple[Expr, Expr]) -> Expr:
    """t in the fields of a point."""
    low, high = support
    if low.is_finite:
        return LOG_ABOVE - LOG_BELOW if high.is_finite else LOG_ABOVE
    return -LOG_BELOW if high.is_finite else X


def log_jacobian(support: tuple[Expr, Expr]) -> Expr:
    """log(dx/dt)."""
    low, high = support
    if low.is_finite:
        return LOG_ABOVE + LOG_BELOW - sympy.log(high - low) if high.is_finite else LOG_ABOVE
    return LOG_BELOW if high.is_finite else sympy.S.Zero


def varies(expression: Expr) -> bool:
    """Whether it changes from one point to the next."""
    return bool(expression.has(*POINT))


def cancels(logarithm: Expr) -> bool:
    """Whether it takes the log of a difference that may lose its digits at some points."""
    return any(varies(part) and part.args[0] != LOG_SF for part in logarithm.atoms(LogAbs, LogDifference))


def split_fixed(total: Expr) -> tuple[Expr, Expr]:
    """The terms of a sum that are the same at every point, and the others."""
    terms = Add.make_args(total)
    return Add(*(term for term in terms if not varies(term))), Add(*filter(varies, terms))


def _is_tame(logarithm: Expr) -> bool:
    """Whether it stays about as small as log x, so that adding it and taking it away again costs nothing."""
    if not varies(logarithm) or logarithm in (LOG_ABOVE, LOG_BELOW):
        return True
    plain = logarithm.is_Add or logarithm.is_Mul or isinstance(logarithm, Softplus)
    return bool(plain) and all(map(_is_tame, logarithm.args))


def log_sum(logs: Iterable[Expr]) -> Expr:
    """The log of a sum, from the logs of its terms."""
    total, *rest = sorted(logs, key=lambda term: (varies(term), term != 0, not _is_tame(term)))
    for term in rest:
        if not varies(total) or (_is_tame(total) and _is_tame(term)):
            total += Softplus(term - total)
        else:
            total = LogSum(total, term)
    return total


def exp_of(logarithm: Expr) -> Expr:
    """The exponential, as one call on the whole sum, since any part of it may be out of range alone."""
    for term in Add.make_args(logarithm):
        rest = logarithm - term
        if isinstance(term, LogSoftplus):
            return exp(rest) * term.args[2] if rest.is_number else ScaledSoftplus(rest, *term.args[1:])
        if isinstance(term, LogSum):
            return exp_of(rest + term.args[0]) + exp_of(rest + term.args[1])
        if isinstance(term, Softplus) and varies(term):
            return exp_of(rest) + exp_of(rest + term.args[0])
    return exp(logarithm)


def logit_of(log_p: Expr, log_q: Expr) -> Expr:
    """log p - log q, in which Softplus(t) - Softplus(-t) is t."""
    logit = log_p - log_q
    for term in Add.make_args(logit):
        factor, part = term.as_coeff_Mul()
        if isinstance(part, Softplus) and factor > 0 and logit.coeff(Softplus(-part.args[0])) == -factor:
            logit += factor * (part.args[0] - part + Softplus(-part.args[0]))
    return logit


def is_negative_sum(total: Expr, negatives: Iterable[Symbol]) -> bool:
    """Whether every term is negative, so that the sum keeps its relative accuracy however small it is."""

    def sign(part: Expr) -> int:
        if part.is_Mul:
            return int(sympy.prod(map(sign, part.args)))
        if isinstance(part, Primitive):
            return part.sign
        if part.is_number:
            return int(sympy.sign(part)) if part.is_positive or part.is_negative else 0
        if isinstance(part, exp):
            return 1
        return -1 if part in negatives else 0

    return all(sign(term) < 0 for term in Add.make_args(total))
