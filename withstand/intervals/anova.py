"""CMH-17's bound on a quantile when batches differ: normal values about normal batch means."""

import math
from statistics import NormalDist

import numpy as np

from withstand.common.checks import warn
from withstand.common.errors import EstimationError, InputError
from withstand.engine.library import Array, lib
from withstand.estimation.fits import Fits
from withstand.estimation.outcome import Bounds
from withstand.intervals.confidence import Confidence
from withstand.model.sides import Side
from withstand.samples.rows import Rows


def anova_bounds(fits: Fits, confidence: Confidence) -> Bounds:
    """For a single fit. Only its values and their batches count."""
    target = fits.target
    if target.kind != lib.WS_QUANTILE:
        raise EstimationError(f"The anova method bounds a quantile or a basis value, and not {target.name}.")
    side, rows = fits.sampled[fits.model.places.index(target.side)]
    x, counts, batch = _batched_values(fits, side, rows)
    ends = {-1: target.low, 1: target.high}
    for sign in confidence.signs:
        deviate = -sign * NormalDist().inv_cdf(math.exp(target.level))
        ends[sign] = sign * _upper_bound(sign * x, counts, batch, deviate, confidence.tail)
    if ends[-1] < 0 < x.min() and -1 in confidence.signs:
        warn(
            "no-design-value",
            f"The anova bound is below 0: {batch.max() + 1} batches that differ so much support no design value. "
            "Test more batches.",
        )
    return Bounds("anova", *np.array([[ends[-1]], [ends[1]], [np.nan], [np.nan]]))


def why_not_anova(fits: Fits, side: Side, rows: Rows) -> str | None:
    """Why a sample that has batches has no such bound; None if it has."""
    reasons = {
        f"the {side.name} is {rows.plan.title}": rows.plan.untestable or rows.plan.listing(rows).censored.any(),
        f"the {side.name} is truncated": rows.entry is not None or side.truncation > -np.inf,
        f"the {side.name} has a regression": side.slopes,
        "this fit has a known or a shared parameter": side.known or fits.model.shared,
    }
    return next(filter(reasons.get, reasons), None)


def _batched_values(fits: Fits, side: Side, rows: Rows) -> tuple[Array, Array, np.ndarray]:
    if rows.batches is None:
        raise InputError(
            f"The anova method needs the batch of each value of the {side.name}. Give Sample(values, batches=labels), "
            "or --batch COLUMN."
        )
    listing, batch = rows.plan.listing(rows), np.unique(rows.batches, return_inverse=True)[1]
    if cause := why_not_anova(fits, side, rows) or (not batch.any() and "there is only one batch"):
        raise EstimationError(f"The anova method takes plain, complete values from several batches, and {cause}.")
    return listing.values, listing.counts, batch


def _upper_bound(x: Array, counts: Array, batch: np.ndarray, deviate: float, tail: float) -> float:
    """On the quantile that lies `deviate` standard deviations above the mean.

    The factor runs between two exact ones: that of n independent values, and that of the k batch means alone.
    """
    sizes, mean = np.bincount(batch, counts), float(np.average(x, weights=counts))
    n, k, offsets = sizes.sum(), len(sizes), np.bincount(batch, counts * (x - mean)) / sizes
    pooled, apart = normal_factor(n, n - 1, deviate, tail), normal_factor(k, k - 1, deviate, tail)
    between = sizes @ offsets**2 / (k - 1)
    if n == k:
        return mean + pooled * math.sqrt(between)
    within = counts @ (x - mean - offsets[batch]) ** 2 / (n - k)
    size = (n - sizes @ sizes / n) / (k - 1)  # the effective size of a batch
    variance = (between + (size - 1) * within) / size
    # Batch means that agree better than chance must not give a smaller factor than no batches would.
    least = 1 / math.sqrt(size)
    weight = max(math.sqrt(between / size / variance), least)
    return float(mean + (pooled + (apart - pooled) * (weight - least) / (1 - least)) * math.sqrt(variance))


def normal_factor(n: float, freedom: float, deviate: float, tail: float) -> float:
    """The tolerance factor for a mean of n values, and a standard deviation with these degrees of freedom."""
    from scipy import stats

    return float(stats.nct.isf(tail, freedom, deviate * math.sqrt(n))) / math.sqrt(n)
