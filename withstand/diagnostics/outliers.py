"""Outliers: by the maximum normed residual (Grubbs's test) of the raw values, and far out in a fitted law.

The second applies the same rule to the values' normal scores, so it suits any family, censoring and regressions. A
family with a long tail excuses values there that the first would flag.
"""

import math
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from withstand.common.checks import warn
from withstand.common.errors import InputError
from withstand.diagnostics.residuals import Spans, spans_of
from withstand.engine.library import Array, doubles
from withstand.estimation.fits import Fits, fit_rows
from withstand.families.distribution import Distribution
from withstand.families.engine_view import at_log_sf
from withstand.generated import Beta, Normal
from withstand.model.sides import Side
from withstand.model.specify import alone
from withstand.samples.rows import Rows
from withstand.samples.schemes.complete import Complete

# A design value warns of an outlier only at this level. At CMH-17's 0.05, every twentieth sound sample would warn.
GROSS_LEVEL = 0.001
# A sample that still sheds values after so many rounds is of another family.
MOST_ROUNDS = 20
MOST_SHOWN = 5

Mask = np.ndarray


def outliers(fits: Fits, level: float) -> dict[str, list[int]]:
    return {side.name: _flagged(fits, side, rows, level, by_batch=True) for side, rows in fits.sampled}


class NormedResidual(NamedTuple):
    statistic: float  # of the whole sample
    critical: float
    flagged: list[int]  # in the whole sample, or within a batch


def maximum_normed_residual(rows: Rows, level: float) -> NormedResidual | None:
    """None unless the sample is three or more plain values of one law."""
    if not isinstance(rows.plan, Complete) or not rows.plan.shows_the_law(rows) or rows.units < 3:
        return None
    values, counts = rows.values[0] / (np.abs(rows.values).max() or 1), rows.weights()[0]  # squares could overflow
    flagged = _screened(values, counts, level)
    if rows.batches is not None:
        for members in _batches(rows.batches):
            flagged[members] |= _screened(values[members], counts[members], level)
    statistic = float(_normed(values, counts, counts > 0).max()) if np.ptp(values) else 0.0
    return NormedResidual(statistic, critical_value(rows.units, level), np.flatnonzero(flagged).tolist())


def gross_outliers(fits: Fits, side: Side, rows: Rows) -> list[int]:
    return _flagged(fits, side, rows, GROSS_LEVEL, by_batch=False)


def gross_outlier_text(side: Side, values: str) -> str:
    return (
        f"The {side.name} holds {values}, far outside what the {side.title} law of the other values allows. Check the "
        "record and the specimen."
    )


def warn_of_outliers(fits: Fits, of: str | None) -> None:
    for side, rows in fits.sampled:
        if of in (None, side.name) and (found := gross_outliers(fits, side, rows)):
            advice = "Or try another family. Leave a value out only for a cause that you find."
            warn("outlier", f"{gross_outlier_text(side, outlier_text(rows, found))} {advice}")


def outlier_text(rows: Rows, indexes: list[int], cells: Mapping[int, str] | None = None) -> str:
    """`cells` says by index where a value stands in its file."""
    values, more = rows.plan.listing(rows).values, len(indexes) - MOST_SHOWN
    places = {index: f"cell {cells[index]}" if cells and index in cells else f"index {index}" for index in indexes}
    shown = ", ".join(f"{values[index]:.6g} ({places[index]})" for index in indexes[:MOST_SHOWN])
    return shown + (f" and {more:,} more" if more > 0 else "")


def _flagged(fits: Fits, side: Side, rows: Rows, level: float, *, by_batch: bool) -> list[int]:
    law = side.distribution(fits.phi[0], rows.regressors)
    if (spans := spans_of(rows, law)) is None:
        return []
    scores = _scores(spans, rows, law)

    def rescore(kept: Mask) -> Array:
        """An outlier bends the fitted law, and with it the scale on which the others are judged."""
        nonlocal scores
        if rows.plan.thins and (better := _law_of(fits, side, rows, spans.column[kept])):
            scores = _scores(spans_of(rows, better) or spans, rows, better)
        return scores

    if spans.exact.all():
        flagged = _screened(scores, spans.counts, level, rescore)
    else:  # censored values have no mean and deviation of their own, so those of the fitted law stand
        size = spans.counts.sum()
        flagged = np.abs(scores) * math.sqrt(1 - 1 / size) > critical_value(size, level)
    if by_batch and rows.batches is not None:
        for members in _batches(rows.batches[spans.column]):
            if spans.exact[members].all():
                flagged[members] |= _screened(scores[members], spans.counts[members], level)
    return np.unique(spans.column[flagged]).tolist()  # type: ignore[no-any-return]


def _batches(labels: np.ndarray) -> list[np.ndarray]:
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.unique(labels[order], return_index=True)[1][1:])


def _scores(spans: Spans, rows: Rows, law: Distribution) -> Array:
    """Normal scores. A censored unit has the least extreme one that it could have."""
    hazard, size = np.clip(math.log(2), spans.low, spans.high), spans.counts.sum()
    # A value at the very end of its range was rounded, or set that end. One whose F underflows is far out indeed.
    log_cdf = np.ravel(law.logcdf(rows.values))[spans.column]
    underflows = (log_cdf > -np.inf) & (np.exp(log_cdf) == 0)
    hazard = np.where(hazard > 0, hazard, np.where(underflows, np.finfo(float).tiny, 0.5 / size))
    return at_log_sf(Normal(mu=0, sigma=1), -np.where(hazard < np.inf, hazard, math.log(2 * size)))


def _law_of(fits: Fits, side: Side, rows: Rows, columns: np.ndarray) -> Distribution | None:
    """The law of every unit, fitted to some of them."""
    model, rest = alone(fits.model, side), rows.at_columns(columns)
    rest.regressors = None if rest.regressors is None else doubles(rest.regressors)
    try:
        again = fit_rows(model, [rest])
    except InputError:
        return None
    return model.estimated[0].distribution(again.phi[0], rows.regressors) if again.converged[0] else None


def _screened(scores: Array, counts: Array, level: float, rescore: Callable[[Mask], Array] | None = None) -> Mask:
    """Sets aside what lies beyond the critical value, and tests the rest again."""
    kept = np.ones(len(scores), dtype=bool)
    for _ in range(MOST_ROUNDS):
        size = counts[kept].sum()
        if size < 3 or not np.ptp(scores[kept]):
            break
        if not (beyond := kept & (_normed(scores, counts, kept) > critical_value(size, level))).any():
            break
        kept &= ~beyond
        scores = rescore(kept) if rescore else scores
    return ~kept


def _normed(scores: Array, counts: Array, kept: Mask) -> Array:
    """Each one's distance from the mean of those that are kept, in their standard deviations."""
    residuals = np.abs(scores - np.average(scores[kept], weights=counts[kept]))
    return np.asarray(residuals / math.sqrt(counts[kept] @ residuals[kept] ** 2 / (counts[kept].sum() - 1)))


@lru_cache(maxsize=256)
def critical_value(size: float, level: float) -> float:
    """A squared normed residual is a multiple of a beta variable, and each value has its share of the level."""
    if size < 3:
        return math.inf
    share = at_log_sf(Beta(a=0.5, b=size / 2 - 1), np.array(math.log(level / size)))
    return (size - 1) * math.sqrt(float(share) / size)
