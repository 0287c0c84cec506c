"""Whether the batches of a fitted sample differ."""

import numpy as np

from withstand.common.checks import Check
from withstand.common.errors import InputError
from withstand.diagnostics.residuals import Spans, spans_of
from withstand.estimation.fits import Fits
from withstand.intervals.anova import why_not_anova
from withstand.intervals.pooling import LEAST_P_VALUE, BatchTest, anderson_darling, nothing_to_test, pooling_warning
from withstand.model.quantities import estimated_side
from withstand.model.sides import Side
from withstand.samples.rows import MOST_UNITS, Rows


def batch_test(fits: Fits, of: str | None) -> BatchTest:
    batched = [side.name for side, rows in fits.sampled if rows.batches is not None]
    if batched:
        side = estimated_side(fits.model, batched[0] if of is None and len(batched) == 1 else of)
        if side.name in batched:
            return _tested(fits, side, fits.samples[fits.model.estimated.index(side)])
    raise InputError(f"The {of or 'sample'} has no batches. Give Sample(values, batches=labels), or --batch COLUMN.")


def batch_warnings(fits: Fits) -> list[Check]:
    """For a bound that pools batches which differ."""
    warnings = []
    for side, rows in fits.sampled:
        if rows.batches is not None and (test := _tested(fits, side, rows)).differ:
            anova = "For a basis value or a quantile, method='anova' allows for that. Otherwise fit"
            opening = "Fit" if why_not_anova(fits, side, rows) else anova
            warnings.append(pooling_warning(test, f"{opening} each batch by itself, and take the worst bound."))
    return warnings


def _tested(fits: Fits, side: Side, rows: Rows) -> BatchTest:
    spans = spans_of(rows, side.distribution(fits.phi[0], rows.regressors))
    assert spans
    assert rows.batches is not None
    labels = rows.batches[spans.column]
    if not spans.exact.all() or spans.counts.sum() > MOST_UNITS:
        return _wilcoxon(side.name, spans, labels)
    values = rows.values[0, spans.column] if rows.plan.shows_the_law(rows) else spans.low
    return anderson_darling(side.name, values, spans.counts, labels)


def _wilcoxon(side: str, spans: Spans, labels: np.ndarray) -> BatchTest:
    """For censored values, which have no ranks. A unit's score is the mean of 2 F - 1 over its span. Under the fitted
    model that averages 0, and its variance is known, however each batch was censored."""
    from scipy import special

    batch = np.unique(labels, return_inverse=True)[1]
    sizes = np.bincount(batch, spans.counts).astype(float)
    above_low, above_high = np.exp(-spans.low), np.exp(-spans.high)
    sums = np.bincount(batch, spans.counts * (1 - above_low - above_high))
    variances = np.bincount(batch, spans.counts * (1 - (above_low - above_high) ** 2) / 3)
    sums, variances = sums[variances > 0], variances[variances > 0]
    if note := nothing_to_test(sizes) or ("" if len(sums) > 1 else "Only one batch was loaded far enough to tell."):
        return BatchTest(side, "wilcoxon", len(sizes), note=note)
    statistic = float(variances @ (sums / variances - sums.sum() / variances.sum()) ** 2)
    p_value = max(float(special.chdtrc(len(sums) - 1, statistic)), LEAST_P_VALUE)
    return BatchTest(side, "wilcoxon", len(sizes), statistic, p_value)
