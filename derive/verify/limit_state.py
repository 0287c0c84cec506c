"""Holds the engine's margin of a limit state, and two gradients of it, against mpmath.

The engine carries derivatives back through its steps, and SymPy differentiates the formula. The reference is a central
difference of the formula in 50 digits, which shares no rule with either.
"""

from collections.abc import Callable, Mapping

import mpmath
import numpy as np
import sympy
from sympy import Expr, Symbol

from .findings import WorstErrors, errors
from .line import Array

DIGITS, STEP = 50, "1e-20"


def check_margin(
    margin: Expr, gradient: Mapping[str, Expr], symbols: Mapping[str, Symbol], points: Array,
    compiled: Array, tally: WorstErrors
) -> None:  # fmt: skip
    """`compiled` has the engine's margin and gradient at each row of `points`. One with no real margin is skipped."""
    arguments = list(symbols.values())
    value = sympy.lambdify(arguments, margin, "mpmath", dummify=True)
    slopes = sympy.lambdify(arguments, list(gradient.values()), "mpmath", dummify=True)
    with mpmath.workdps(DIGITS):
        for point, found in zip(points, compiled, strict=True):
            at = [mpmath.mpf(each) for each in point]
            if (true := _true_jet(value, at)) is None:
                continue
            # A margin is a difference, so it is measured against how far it moves with its inputs.
            size = abs(true[0]) + np.abs(true[1:] * point).sum()
            context = size / np.concatenate([[1], np.where(point == 0, 1, np.abs(point))])
            place = ", ".join(f"{name} = {each:.17g}" for name, each in zip(symbols, point, strict=True))
            derived = np.array([float(each) for each in slopes(*at)])
            tally.add("margin", errors(found[:1], true[:1], context[:1]), lambda _: place)  # noqa: B023
            tally.add("engine's gradient", errors(found[1:], true[1:], context[1:]), lambda _: place)  # noqa: B023
            tally.add("derived gradient", errors(derived, true[1:], context[1:]), lambda _: place)  # noqa: B023


def _true_jet(value: Callable[..., mpmath.mpf], at: list[mpmath.mpf]) -> Array | None:
    """None where the margin is undefined, or has a kink or a jump at this very point."""
    try:
        jet = [value(*at)]
        for i, each in enumerate(at):
            step = mpmath.mpf(STEP) * (abs(each) or 1)
            up, down = (value(*at[:i], each + sign * step, *at[i + 1 :]) for sign in (1, -1))
            if abs(up + down - 2 * jet[0]) > 1e-10 * abs(up - down) + 1e-35 * abs(jet[0]):
                return None
            jet.append((up - down) / (2 * step))
        return np.array([float(each) for each in jet])
    except (TypeError, ZeroDivisionError):
        return None
