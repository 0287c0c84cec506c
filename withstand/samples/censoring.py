"""What several schemes need: units one by one, and the limits to which they were or would have been watched."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from withstand.engine.library import Array
from withstand.samples.rows import Plan, Rows

# Its multiples spread over (0, 1) as evenly as any sequence does.
GOLDEN = (5**0.5 - 1) / 2


def other_tail(log_tail: Array) -> Array:
    """log(1 - p) from log p."""
    with np.errstate(divide="ignore"):
        return np.where(log_tail > -0.7, np.log(-np.expm1(log_tail)), np.log1p(-np.exp(log_tail)))


def censored_at(plan: Plan, complete: Rows, limits: Array | float) -> Rows:
    intact = (complete.values > limits).astype(np.float64)
    return replace(complete, plan=plan, values=np.minimum(complete.values, limits), failed=1 - intact, survived=intact)


def each_unit(rows: Rows) -> tuple[NDArray[np.intp], NDArray[np.bool_]]:
    """For each unit of a single sample, its column and whether it was still intact."""
    failed, survived = (np.atleast_2d(weight)[0] for weight in rows.weights())
    counts = np.concatenate([failed, np.maximum(survived, 0)]).astype(np.int64)
    return np.repeat(np.tile(np.arange(len(failed)), 2), counts), np.arange(counts.sum()) >= failed.sum()


def censoring_times(x: Array, censored: NDArray[np.bool_], entry: Array | None = None) -> Array:
    """A censored unit keeps its own time. The others get later ones, spread evenly over the Kaplan-Meier estimate of
    the law of the censoring times; so a test that stopped at one time gives that time to all."""
    times, leaving = np.unique(x[censored], return_counts=True)
    at_risk = leaving + len(x) - np.searchsorted(np.sort(x), times, side="right")
    if entry is not None:
        at_risk -= len(x) - np.searchsorted(np.sort(entry), times, side="right")
    hazard = np.concatenate([[0], np.cumsum(-np.log(np.maximum(1 - leaving / at_risk, 1e-30)))])
    shares = np.empty(len(x))
    shares[np.lexsort((x, censored))] = (0.5 + GOLDEN * np.arange(len(x))) % 1
    reached = hazard[np.searchsorted(times, x)] - np.log1p(-shares)
    return np.where(censored, x, np.append(times, np.inf)[np.searchsorted(hazard, reached, side="right") - 1])
