"""Between a parameter and its working coordinate: log(value - low) - log(high - value), for the ends that it has."""

import numpy as np
from numpy.typing import ArrayLike

from withstand.common.arguments import first_where
from withstand.common.errors import InputError
from withstand.engine.library import Array
from withstand.families.family import Domain

BOUNDS = {"positive": (0, np.inf), "real": (-np.inf, np.inf), "unit": (0, 1)}
WORDS = {"positive": "positive and finite", "real": "finite", "unit": "strictly between 0 and 1"}


def expit(logit: ArrayLike) -> Array:
    """The probability with this logit, at full relative accuracy however small."""
    odds = np.exp(-np.abs(logit))
    return np.asarray(np.where(np.greater(logit, 0), 1, odds) / (1 + odds))


def bounds(domain: Domain) -> tuple[float, float]:
    return BOUNDS[domain] if isinstance(domain, str) else domain


def in_words(domain: Domain) -> str:
    if isinstance(domain, str):
        return WORDS[domain]
    low, high = domain
    if np.isinf(low) or np.isinf(high):
        return f"finite and below {high:g}" if np.isinf(low) else f"finite and above {low:g}"
    return f"strictly between {low:g} and {high:g}"


def to_working(value: Array, domain: Domain, what: str) -> Array:
    low, high = bounds(domain)
    inside = (value > low) & (value < high)
    if not inside.all():
        raise InputError(f"{what} must be {in_words(domain)}; got {first_where(value, np.asarray(~inside))}.")
    if high == np.inf:
        return value if low == -np.inf else np.log(value - low)
    below = np.log1p(-value) if domain == "unit" else np.log(high - value)
    return -below if low == -np.inf else np.log(value - low) - below


def to_natural(coordinate: Array, domain: Domain) -> Array:
    """A positive parameter beyond the range of a double comes out as 0 or inf; its coordinate stays right."""
    if domain == "real":
        return coordinate
    low, high = bounds(domain)
    if -np.inf < low and high < np.inf:
        return low + (high - low) * expit(coordinate)
    with np.errstate(over="ignore"):
        return low + np.exp(coordinate) if high == np.inf else high - np.exp(-coordinate)


def natural_slope(coordinate: Array, domain: Domain) -> Array:
    """How fast a parameter moves with its coordinate. It always rises."""
    if domain == "real":
        return np.ones_like(coordinate)
    low, high = bounds(domain)
    if -np.inf < low and high < np.inf:
        return (high - low) * expit(coordinate) * expit(-coordinate)
    return to_natural(coordinate if high == np.inf else -coordinate, "positive")
