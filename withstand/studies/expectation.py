"""Adaptive quadrature of many integrals at once, so that each round is one batch for an estimator."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from withstand.engine.library import Array

# From points, and the integral that each belongs to, to a row of values for each point.
Integrand = Callable[[Array, NDArray[np.intp]], Array]
# From the integrals so far, a row each, to the errors that they may have.
Allowance = Callable[[Array], Array]
ROUNDS, MOST_PANELS = 40, 3000


def _clenshaw_curtis(order: int) -> tuple[Array, Array]:
    """On [0, 1]. The rule has nodes at the ends, so a kink or a jump cannot hide beside one."""
    nodes = np.cos(np.linspace(np.pi, 0, order + 1))
    moments = [0 if degree % 2 else 1 / (1 - degree**2) for degree in range(order + 1)]
    weights = np.linalg.solve(np.polynomial.chebyshev.chebvander(nodes, order).T, moments)
    return (1 + nodes) / 2, weights.astype(np.float64)


NODES, FINE = _clenshaw_curtis(32)
COARSE = _clenshaw_curtis(16)[1]


class Integrals(NamedTuple):
    value: Array  # (integrals, values)
    error: Array


def integrate(integrand: Integrand, edges: Array, allowance: Allowance, count: int = 1) -> Integrals:
    """`count` integrals over one range, which starts as the panels between `edges`."""
    start, width = np.tile(edges[:-1], count), np.tile(np.diff(edges), count)
    owner = np.repeat(np.arange(count), len(edges) - 1)
    value, error = _panels(integrand, start, width, owner)
    for _ in range(ROUNDS):
        allowed = allowance(_sums(value, owner, count))
        unmet = _sums(error, owner, count) > allowed
        share = np.where(unmet, allowed / np.bincount(owner)[:, None], np.inf)
        split = (error > share[owner]).any(axis=1)
        if not split.any() or not np.isfinite(value).all() or len(owner) > MOST_PANELS + 100 * count:
            break
        half = width[split] / 2
        new = np.r_[start[split], start[split] + half], np.tile(half, 2), np.tile(owner[split], 2)
        parts = zip((start, width, owner, value, error), (*new, *_panels(integrand, *new)), strict=True)
        start, width, owner, value, error = (np.r_[old[~split], added] for old, added in parts)
    return Integrals(_sums(value, owner, count), _sums(error, owner, count))


def _panels(integrand: Integrand, start: Array, width: Array, owner: NDArray[np.intp]) -> tuple[Array, Array]:
    points = (start[:, None] + width[:, None] * NODES).ravel()
    values = integrand(points, np.repeat(owner, len(NODES))).reshape(len(start), len(NODES), -1) * width[:, None, None]
    with np.errstate(invalid="ignore"):
        return FINE @ values, np.abs(FINE @ values - COARSE @ values[:, ::2])


def _sums(values: Array, owner: NDArray[np.intp], count: int) -> Array:
    return np.stack([np.bincount(owner, column, count) for column in values.T], axis=1).astype(np.float64)


def edges_about_zero(log_density: Callable[[Array], Array], width: float, depth: float) -> Array:
    """Panels that double in width away from a peak at 0, until the log density has fallen by `depth`."""
    sides = []
    for sign in (-1, 1):
        reach = np.minimum(width * 2 ** np.arange(1, 11, 1 / 16), 700)
        with np.errstate(over="ignore"):
            end = reach[np.count_nonzero(log_density(sign * reach[:-1]) > -depth)]
        inner = reach[16::16]
        sides.append(sign * np.r_[inner[inner < end / 1.5], end])
    return np.unique(np.r_[sides[0], 0, sides[1]])
