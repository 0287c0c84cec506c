"""Whether values that follow one another are alike, as the readings of a load log are."""

import math

import numpy as np

from withstand.engine.library import Array

# Independent values pass this normal score at the first lag in about 1 of 1,000 samples,
NEIGHBOURS_SCORE = 3.0
# and this one, of either sign, at any of the first few lags almost never. A record of vibration shows there.
ANY_LAG_SCORE, LAGS = 4.5, 4
# A weaker correlation hardly moves a bound, however many values show it.
WEAKEST = 0.2
LEAST_VALUES = 12
# Independent values rise about as often as they fall, and so do a log's. A sorted list hardly ever turns.
LEAST_TURNS = 0.2


def is_in_order(values: Array) -> bool:
    """Whether they were sorted, as a whole or within groups."""
    signs = np.sign(np.diff(values))
    rises, falls = np.count_nonzero(signs > 0), np.count_nonzero(signs < 0)
    return bool(min(rises, falls) <= LEAST_TURNS * (rises + falls))


def serial_correlation(values: Array, strata: np.ndarray) -> tuple[int, float] | None:
    """The lag and the rank correlation at it, if that is clear. Differences between the `strata` do not count.

    Over all orders of the values, such a correlation has a mean of -1 / n and a variance of about 1 / n.
    """
    size = len(values)
    if size < LEAST_VALUES or is_in_order(values) or _is_in_order_within(values, strata):
        return None
    _, which, counts = np.unique(values, return_inverse=True, return_counts=True)
    ranks = (np.cumsum(counts) - counts / 2)[which]
    strata = np.unique(strata, return_inverse=True)[1]
    ranks -= (np.bincount(strata, ranks) / np.bincount(strata))[strata]
    if not (total := ranks @ ranks) > 0:
        return None
    for lag in range(1, LAGS + 1):
        correlation = float(ranks[lag:] @ ranks[:-lag] / total)
        score = (correlation + 1 / size) * math.sqrt(size)
        # Taking out the means of many strata makes neighbours unlike by itself.
        are_unlike = -score > ANY_LAG_SCORE and not strata.any()
        are_alike = score > (NEIGHBOURS_SCORE if lag == 1 else ANY_LAG_SCORE)
        if (are_alike or are_unlike) and abs(correlation) > WEAKEST:
            return lag, correlation
    return None


def _is_in_order_within(values: Array, strata: np.ndarray) -> bool:
    return bool(strata.any()) and is_in_order(values[np.argsort(strata, kind="stable")])
