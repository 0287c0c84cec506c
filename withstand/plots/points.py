"""A sample as the panels draw it."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from withstand.diagnostics.empirical import product_limit
from withstand.engine.library import Array
from withstand.families.distribution import Distribution
from withstand.families.engine_view import at_log_sf
from withstand.samples.rows import Rows
from withstand.samples.schemes.summary import Summary

MOST_MARKS = 400
MOST_CELLS, TURNBULL_STEPS = 1000, 500


class PlottingPositions(NamedTuple):
    """Where the data's own distribution function steps up, with its value below and at each step."""

    x: Array
    before: Array
    after: Array


def has_values(rows: Rows) -> bool:
    """A sample that is known by its moments alone has only stand-ins for them."""
    return not isinstance(rows.plan, Summary)


def points_of(rows: Rows, fitted: Distribution, own: Distribution | None = None) -> PlottingPositions:
    """A value that is no plain draw from `fitted` is moved to where one with its residual would lie. In a regression,
    `own` is each unit's law."""
    if not has_values(rows):
        return PlottingPositions(*np.empty((3, 0)))
    if rows.upper is not None:
        return _turnbull(rows if own is None else _moved(rows, own, fitted))
    hazard, before, after = (part[0] for part in product_limit(rows, own or fitted))
    x = np.sort(rows.values[0]) if rows.plan.shows_the_law(rows) else at_log_sf(fitted, -hazard)
    steps = after > before
    return PlottingPositions(x[steps], before[steps], after[steps])


def _moved(rows: Rows, own: Distribution, fitted: Distribution) -> Rows:
    assert rows.upper is not None
    low, high = (
        np.where(np.isfinite(ends), at_log_sf(fitted, np.asarray(own.logsf(ends))), ends)
        for ends in (rows.values, rows.upper)
    )
    return replace(rows, values=low, upper=high)


def _turnbull(rows: Rows) -> PlottingPositions:
    """The self-consistent estimate for intervals. It is known only at their ends, where it has one value."""
    assert rows.upper is not None
    chosen = some_of(np.argsort(rows.values[0]), MOST_CELLS, tails=False)
    low, high, counts = rows.values[0, chosen], rows.upper[0, chosen], rows.weights()[0][chosen]
    ends = np.unique(high)
    holds = (((low[:, None] < ends) & (ends <= high[:, None])) | (ends == high[:, None])).astype(float)
    mass = np.full(len(ends), 1 / len(ends))
    for _ in range(TURNBULL_STEPS):
        mass *= (counts / (holds @ mass)) @ holds / counts.sum()
    level = np.cumsum(mass)
    kept = np.isfinite(ends) & (mass > 1e-3 / counts.sum()) & (level < 1 - 1e-3 / counts.sum())
    return PlottingPositions(ends[kept], level[kept], level[kept])


def some_of(ordered: np.ndarray, most: int = MOST_MARKS, *, tails: bool = True) -> np.ndarray:
    """At most `most` entries; with `tails`, crowded toward both ends, where failures are decided."""
    size = len(ordered)
    if size <= most:
        return ordered
    ranks = np.linspace(0, size - 1, most)
    if tails:
        ranks = (size + 1) / (1 + np.exp(np.linspace(np.log(size), -np.log(size), most))) - 1
    return ordered[np.unique(np.rint(ranks).astype(np.int64))]


def seen(rows: Rows) -> tuple[Array, Array]:
    """The values at which units failed, and those at which some were still intact; each in rising order."""
    x, intact, _ = rows.plan.listing(rows)
    if rows.upper is None or not rows.plan.untestable:
        return np.sort(x[~intact & has_values(rows)]), np.sort(x[intact])
    return np.sort(x[x == rows.upper[0]]), np.sort(x[(rows.upper[0] == np.inf) & np.isfinite(x)])
