"""Whether batches may be pooled: the k-sample Anderson-Darling test of Scholz and Stephens (1987)."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from withstand.common.checks import Check
from withstand.common.display import Result
from withstand.engine.library import Array

# The level at which CMH-17 takes batches to differ.
POOLING_LEVEL = 0.025
# The inversion below has an absolute error far under this, and no smaller p-value is stated.
LEAST_P_VALUE = 1e-9
# The variance of the limiting law for each degree of freedom.
LIMIT_VARIANCE = 2 * (math.pi**2 - 9) / 3


@dataclass(frozen=True, repr=False)
class BatchTest(Result):
    """A small `p_value` says that the batches of a sample are not from one population.

    Attributes
    ----------
    side : str
    method : {"anderson-darling", "wilcoxon"}
    batches : int
    statistic : float
        For "anderson-darling", CMH-17's ADK, which is near 1 when batches are alike. For "wilcoxon", a chi-square.
    p_value : float
        NaN where there is nothing to test.
    note : str
        Why there is nothing to test.
    differ : bool
        Whether the p-value is below 0.025, CMH-17's level.

    Examples
    --------
    >>> sample = ws.Sample([51, 53, 54, 56, 60, 62, 63, 66], batches=list("ABABBABA"))
    >>> test = ws.fit(strength=sample).batch_test()
    >>> test.batches, test.differ
    (2, False)
    """

    side: str
    method: str
    batches: int
    statistic: float = math.nan
    p_value: float = math.nan
    note: str = ""

    @property
    def differ(self) -> bool:
        return self.p_value < POOLING_LEVEL

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        rows = [] if self.note else [("statistic", f"{self.statistic:.4g}")]
        rows.append(("batches", outcome_text(self)))
        return f"k-sample {self.method.title()} test of the {self.side}", rows

    def _data(self) -> dict[str, Any]:
        return vars(self) | {"differ": self.differ}


def p_text(test: BatchTest) -> str:
    return f"p = {test.p_value:.2g}" if test.p_value > LEAST_P_VALUE else f"p < {LEAST_P_VALUE:.0e}"


def outcome_text(test: BatchTest) -> str:
    return test.note or f"{test.batches:,} that {'differ' if test.differ else 'may be pooled'} ({p_text(test)})"


def pooling_warning(test: BatchTest, way_out: str) -> Check:
    return Check(
        "unlike-batches",
        f"The batches of the {test.side} differ ({p_text(test)}). This bound pools them as if every value were "
        f"independent, and may promise too much for a new batch. {way_out}",
    )


def nothing_to_test(sizes: Array) -> str:
    if len(sizes) < 2:
        return "There is only one batch."
    if sizes.max() == 1:
        return "Each value is from a batch of its own, so they are independent already."
    return "There are too few values to compare batches." if sizes.sum() < 4 else ""


def anderson_darling(side: str, values: Array, counts: Array, labels: np.ndarray) -> BatchTest:
    batch, place = (np.unique(each, return_inverse=True)[1] for each in (labels, values))
    sizes = np.bincount(batch, counts).astype(float)
    if note := nothing_to_test(sizes) or ("" if place.any() else "All the values are equal."):
        return BatchTest(side, "anderson-darling", len(sizes), note=note)
    freedom, statistic = len(sizes) - 1, _statistic(place, batch, counts, sizes)
    # The statistic is given the variance of its limiting law, as in the paper and the handbook.
    scaled = freedom + (statistic - freedom) * math.sqrt(freedom * LIMIT_VARIANCE / statistic_variance(sizes))
    return BatchTest(side, "anderson-darling", len(sizes), statistic / freedom, _limit_tail(scaled, freedom))


def _statistic(place: np.ndarray, batch: np.ndarray, counts: Array, sizes: Array) -> float:
    """A^2_akN, in which a tied value counts half. It is summed over the steps of each batch's distribution function,
    so that the work does not grow with the number of batches."""
    total, ties = sizes.sum(), np.bincount(place, counts)
    below = np.cumsum(ties) - ties / 2
    weights = ties / (below * (total - below) - total * ties / 4)
    later = np.cumsum(weights[::-1])[::-1] - weights
    steps, step = np.unique(batch * len(ties) + place, return_inverse=True)
    (owner, at), height = np.divmod(steps, len(ties)), np.bincount(step, counts)
    before = np.cumsum(height) - height - (np.cumsum(sizes) - sizes)[owner]
    squares = height * (weights[at] * (before + height / 4) + later[at] * (2 * before + height))
    return max(float((total - 1) * (squares @ (1 / sizes[owner]) - weights @ below**2 / total)), 0.0)


def statistic_variance(sizes: Array) -> float:
    """Of the statistic over all ways to deal untied values to batches. The letters are the paper's."""
    n, k, big_h = float(sizes.sum()), len(sizes), float((1 / sizes).sum())
    i = np.arange(1.0, n)
    harmonic = np.cumsum(1 / i)
    h, g = harmonic[-1], (harmonic[-1] - harmonic) @ (1 / (n - i))
    a = (4 * g - 6) * (k - 1) + (10 - 6 * g) * big_h
    b = (2 * g - 4) * k**2 + 8 * h * k + (2 * g - 14 * h - 4) * big_h - 8 * h + 4 * g - 6
    c = (6 * h + 2 * g - 2) * k**2 + (4 * h - 4 * g + 6) * k + (2 * h - 6) * big_h + 4 * h
    d = (2 * h + 6) * k**2 - 4 * h * k
    return float(np.polyval([a, b, c, d], n) / ((n - 1) * (n - 2) * (n - 3)))


def _limit_tail(x: float, freedom: int) -> float:
    """That the sum over j of chi-square(freedom) / (j (j + 1)) exceeds x, by inverting its characteristic function.

    SciPy interpolates a table of it, and gives no p-value outside 0.001 to 0.25.
    """
    reach = 30 + 8 * math.sqrt(freedom)  # the law has under 1e-12 further than this from its mean
    if abs(x - freedom) > reach:
        return LEAST_P_VALUE if x > freedom else 1.0
    step, last = math.pi / reach, 500 / freedom + 12 / math.sqrt(freedom)  # where the function is under 1e-12
    t = np.arange(step / 2, last, step)
    ratio = -2j * math.pi * t / np.cos(math.pi / 2 * np.sqrt(1 + 8j * t))
    terms = np.abs(ratio) ** (freedom / 2) * np.sin(freedom / 2 * np.unwrap(np.angle(ratio)) - t * x) / t
    return min(max(0.5 + step / math.pi * float(terms.sum()), LEAST_P_VALUE), 1.0)
