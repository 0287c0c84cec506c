"""The partial fractions in double precision: the quickest route for a small system."""

from functools import lru_cache

import numpy as np

from withstand.engine.library import Array, lib, pointer
from withstand.estimation.unbiased.group import EPSILON, TOLERANCE, Group, term_ratios

# Past this many products a row, or this much weight, the contour integral is quicker or the series seldom holds.
MOST_PRODUCTS, MOST_LOG_WEIGHT = 4000, 10.0


@lru_cache(maxsize=64)
def _terms(first: Group, second: Group) -> tuple[Array, Array, Array] | None:
    if first.log_weight + second.log_weight > MOST_LOG_WEIGHT:
        return None
    with np.errstate(over="ignore"):
        both = [np.cumprod(np.r_[1, term_ratios(*pair)]) for pair in ((second, first), (first, second))]
    both = [own[own > 1e-20 * own[:2].min()] for own in both]
    degrees = max(map(len, both))
    if degrees * first.needed * second.needed > MOST_PRODUCTS or max(own.max() for own in both) > 1e280:
        return None
    paces = np.array([j / i for i in first.paces for j in second.paces])
    weights = np.outer(first.weights, second.weights).astype(np.float64).ravel()
    return paces, weights, np.array([np.pad(own, (0, degrees - len(own))) for own in both])


def by_series(first: Group, second: Group, ratio: Array) -> Array:
    """The UMVUE at each ratio of the totals; NaN where too many digits cancel."""
    terms = _terms(first, second)
    if terms is None:
        return np.full(len(ratio), np.nan)
    paces, weights, (below, above) = terms
    value, magnitude = np.empty((2, len(ratio)))
    lib.ws_umvue_series(
        len(paces), pointer(paces), pointer(weights), len(below), pointer(below), pointer(above),
        len(ratio), pointer(ratio), pointer(value), pointer(magnitude),
    )  # fmt: skip
    return np.where(4 * EPSILON * magnitude <= TOLERANCE * np.abs(value), value, np.nan)
