"""FORM: the likeliest values at which a limit state fails, and what follows from them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from withstand.common.checks import warn
from withstand.common.display import Result
from withstand.common.errors import EstimationError, InputError
from withstand.engine.library import Array, doubles, ffi, lib, pointer
from withstand.families.given import as_given
from withstand.model.limit_probability import NO_COORDINATES, given_model, given_sides
from withstand.model.limit_state import Correlations, LimitState, limit_sides
from withstand.model.model import Model

# A characteristic value has this share of its law on the unsafe side.
CHARACTERISTIC_TAIL = 0.05
# Nearer the origin than this, the point's own direction is rounding, and the gradient's stands in.
LEAST_INDEX = 1e-3


@dataclass(frozen=True, repr=False)
class DesignPoint(Result):
    """The point of the failure surface that is nearest the variables' medians, in normal scores.

    Attributes
    ----------
    index : float
        That distance, the first-order (FORM) reliability index. It is below 0 if the part fails at the medians.
    values : dict
        Each variable's value there.
    alpha : dict
        The point's scores are -alpha times the index, so it is positive for a strength, and 0 for a constant.
    shares : dict
        Each variable's share of the squared index, which is alpha squared unless it is correlated. They add up to 1.
    partial_factors : dict
        For a strength, its 5% quantile over its value. For a load, its value over its 95% quantile. A variable for
        which that ratio is not positive has none.
    points : int
        How many design points have a first-order probability within a factor of 10 of this one's, itself included.

    Examples
    --------
    >>> laws = {"S": ws.Normal(mu=50, sigma=4), "L": ws.Normal(mu=30, sigma=3)}
    >>> point = ws.design_point(limit_state="S > L", variables=laws)
    >>> round(point.shares["S"], 2), round(point.partial_factors["L"], 2)
    (0.64, 1.06)
    """

    index: float
    values: dict[str, float]
    alpha: dict[str, float]
    shares: dict[str, float]
    partial_factors: dict[str, float]
    points: int

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        rows = []
        for name, value in self.values.items():
            parts = [f"{value:.6g}"]
            if self.alpha[name]:
                parts += [f"alpha {self.alpha[name]:+.3f}", f"share {self.shares[name]:.1%}"]
            if name in self.partial_factors:
                parts.append(f"partial factor {self.partial_factors[name]:.3f}")
            rows.append((name, ", ".join(parts)))
        among = f", the nearest of {self.points} that matter" if self.points > 1 else ""
        return f"Design point{among}: first-order index {self.index:.4f}", rows

    def _data(self) -> dict[str, Any]:
        return dict(vars(self))


def design_point(*, limit_state: str, variables: Mapping[str, Any], correlation: Correlations = None) -> DesignPoint:
    """The design point of a limit state, by the first-order reliability method (FORM).

    Its index takes the failure surface as a plane. For the probability itself, use `failure_probability`.

    Parameters
    ----------
    limit_state, variables, correlation
        As for `reliability`.

    Returns
    -------
    DesignPoint

    Examples
    --------
    >>> laws = {"S": ws.Normal(mu=50, sigma=4), "L": ws.Normal(mu=30, sigma=3)}
    >>> point = ws.design_point(limit_state="S > L", variables=laws)
    >>> round(point.index, 3), round(point.values["S"], 1), round(point.alpha["L"], 2)
    (4.0, 37.2, -0.6)

    References
    ----------
    Hasofer and Lind (1974), Exact and invariant second-moment code format, Journal of the Engineering Mechanics
    Division 100, 111-121.
    """
    sides, state = limit_sides(limit_state, variables, correlation)
    laws = {name: as_given(law, f"variable {name}", scalar=True) for name, law in given_sides(sides).items()}
    return checked_design_point(given_model(laws, state), NO_COORDINATES)


def checked_design_point(model: Model, phi: Array) -> DesignPoint:
    point = design_point_of(model, phi)
    if point.points > 1:
        warn(
            "several-design-points",
            f"The limit state has {point.points} design points of like importance. The index and the shares are those "
            "of the nearest alone, so the index overstates the reliability. The failure probability allows for all.",
        )
    return point


def design_point_of(model: Model, phi: Array) -> DesignPoint:
    if not isinstance(state := model.system, LimitState):
        raise InputError("A design point is that of a limit state. Fit with limit_state='S > L' and `variables`.")
    model.require_reliability("A design point")
    index, table = ffi.new("double *"), np.empty((len(model.sides), 3))
    if (points := lib.ws_design_point(model.c, pointer(doubles(phi)), index, pointer(table))) < 0:
        raise MemoryError
    if not points:
        raise EstimationError(
            "There is no design point: no values were found at which the limit state changes its truth."
        )
    names, (values, scores, rates) = [side.name for side in model.sides], table.T
    alpha = -scores / index[0] + 0.0 if abs(index[0]) > LEAST_INDEX else rates
    shares = alpha * np.linalg.solve(state.correlations(names), alpha)
    factors = {}
    for name, law, value, own in zip(names, model.laws(phi).values(), values, alpha, strict=True):
        characteristic = float(law.quantile(CHARACTERISTIC_TAIL if own > 0 else 1 - CHARACTERISTIC_TAIL))
        if own and characteristic * value > 0:
            factors[name] = float(characteristic / value if own > 0 else value / characteristic)

    def by_name(column: Array) -> dict[str, float]:
        return {name: float(column[names.index(name)]) for name in state.names}

    factors = {name: factors[name] for name in state.names if name in factors}
    return DesignPoint(index[0], by_name(values), by_name(alpha), by_name(shares / shares.sum()), factors, points)
