"""The data's own distribution function, set against a fitted one under any scheme but intervals."""

from typing import NamedTuple

import numpy as np

from withstand.engine.library import Array
from withstand.families.distribution import Distribution
from withstand.samples.rows import Rows

# The share of a law that counts as its tail in `tail_excesses`.
TAIL = 0.1


class Steps(NamedTuple):
    """A product-limit (Kaplan-Meier) estimate for each row, in rising order. A survivor's step has no height."""

    hazard: Array  # the fitted -log S of each value
    before: Array  # the estimated distribution function just below it
    after: Array  # and at it


def product_limit(rows: Rows, fitted: Distribution) -> Steps:
    """Of the residuals that the sample's scheme gives."""
    own = Rows(rows.plan, *rows.plan.residuals(rows, fitted))
    hazard, (failed, survived) = own.values, own.weights()
    # A value recorded at its very truncation was rounded; at a hazard of 0 it alone would reject any model.
    hazard = np.where(hazard > 0, hazard, np.where(failed > 0, 0.5 / own.entrants().sum(), np.finfo(float).tiny))
    if own.failed is None and own.survived is None:
        levels = np.linspace(0, 1, hazard.shape[1] + 1)[None]
        return Steps(np.sort(hazard), levels[:, :-1], levels[:, 1:])
    failed, survived = np.broadcast_to(failed, hazard.shape), np.broadcast_to(survived, hazard.shape)
    order = np.lexsort((failed == 0, hazard))
    hazard, failed, survived = (np.take_along_axis(part, order, axis=1) for part in (hazard, failed, survived))
    at_risk = np.cumsum((failed + survived)[:, ::-1], axis=1)[:, ::-1]
    after = 1 - np.cumprod(1 - failed / np.maximum(at_risk, np.maximum(failed, 1)), axis=1)
    return Steps(hazard, np.hstack([np.zeros((len(after), 1)), after[:, :-1]]), after)


def distances(steps: Steps) -> Array:
    """Rows of the Kolmogorov-Smirnov distance and the Anderson-Darling integral, as far as the data reach."""
    hazard, before, after = steps
    fitted = -np.expm1(-hazard)
    largest = np.maximum(after - fitted, fitted - before).max(axis=1)
    # Where the estimate stays at c, (c - u)^2 / (u (1 - u)) integrates to c^2 log u - (1 - c)^2 log(1 - u) - u.
    log_fitted = np.log(fitted)
    integral = (before[:, 1:] ** 2 * np.diff(log_fitted)).sum(axis=1)
    integral += ((1 - before) ** 2 * np.diff(hazard, prepend=0)).sum(axis=1)
    integral -= np.where(after[:, -1] == 1, log_fitted[:, -1] + 1, fitted[:, -1])
    return np.stack([largest, integral], axis=1)


def tail_excesses(steps: Steps) -> Array:
    """Rows of how far the data outweigh the fitted law in its lower tail, and in its upper one.

    With F_n the data's own distribution function, the first is the integral of (F_n - F) / F over F below TAIL. For
    complete data it sums log(TAIL / F) over the values in the tail, so it sees both many of them and a few far out.
    """
    hazard, before, after = steps
    log_cdf = np.minimum(np.log(-np.expm1(-hazard)), np.log(TAIL))
    lower = (after * np.diff(log_cdf, append=np.log(TAIL))).sum(axis=1) - TAIL
    beyond = np.maximum(hazard, -np.log(TAIL))
    upper = ((1 - before) * np.diff(beyond, prepend=-np.log(TAIL))).sum(axis=1) - TAIL
    upper += np.where(after[:, -1] < 1, np.exp(-beyond[:, -1]), 0)  # censored data say nothing of the rest
    return np.stack([lower, upper], axis=1)
