"""Whether the largest values crowd at one level, as they do where a rig stopped or a sensor reached its range."""

import math
from typing import NamedTuple

import numpy as np

from withstand.engine.library import Array

LEVEL = 0.002
NEIGHBOURS = 8  # The crowd is held against at least this many values below it.
MOST_DISTINCT = 60  # A rig that stops at a load overshoots it a little, so the crowd need not be one value.
TIGHT = 0.05  # Such a crowd takes up no more than this share of the range that it spans with those neighbours.


class Crowd(NamedTuple):
    limit: float  # its least value
    size: int


@np.errstate(all="ignore")
def crowd_at_the_top(values: Array, counts: Array) -> Crowd | None:
    """A density falls towards the top, so values are at most as dense there as just below. The number that fall in the
    crowd's share of that range is then at most binomial."""
    distinct, which = np.unique(-values, return_inverse=True)
    depths, totals = distinct - distinct[0], np.cumsum(np.bincount(which, counts))
    if len(distinct) < 3 or not np.isfinite(depths[-1]):
        return None
    best: tuple[float, Crowd | None] = LEVEL, None
    grain = _grain(distinct[: NEIGHBOURS + 1], has_ties=len(distinct) - 1 < totals[-1] - totals[0])
    for index in np.flatnonzero(totals[: min(MOST_DISTINCT, len(distinct) - 2)] > 1).tolist():
        count = totals[index]
        last = min(max(int(np.searchsorted(totals, count + max(NEIGHBOURS, count))), index + 2), len(distinct) - 1)
        share = (depths[index] + grain) / (depths[last] + grain)
        if index and (share > TIGHT or count < 4):
            continue
        chance = _binomial_tail(count - 1, totals[last] - 2, share)
        # A wider crowd is one of several that were tried, and a round limit is a second coincidence.
        chance *= (index + 1) ** 2 if index else _roundness(-distinct[0], grain)
        if chance < best[0]:
            best = chance, Crowd(float(-distinct[index]), int(count))
    return best[1]


def _grain(values: Array, *, has_ties: bool) -> float:
    """The step to which some sorted values were rounded. Their digits show it, unless they were computed from coarser
    readings, as further ties or very many digits suggest. Their least gap is then the most that it can be."""
    unit = 10.0 ** (math.floor(math.log10(np.abs(values).max())) - 6)
    steps = values / unit
    if has_ties or not np.allclose(steps, np.rint(steps), rtol=0, atol=1e-6):
        return float(np.diff(values).min())
    return unit * float(np.gcd.reduce(np.diff(np.rint(steps)).astype(np.int64)))


def _binomial_tail(hits: float, trials: float, chance: float) -> float:
    """Chernoff's bound on the chance of at least so many hits."""
    share = hits / trials
    if share <= chance or not chance > 0:
        return 1.0
    rest = (1 - share) * math.log((1 - share) / (1 - chance)) if share < 1 else 0
    return math.exp(-trials * (share * math.log(share / chance) + rest))


def _roundness(value: float, grain: float) -> float:
    """The chance that a value has only two significant digits, if it has; else 1."""
    if not value or float(f"{value:.2g}") != value:
        return 1.0
    return min(1.0, float(grain / 10.0 ** (math.floor(math.log10(abs(value))) - 1)))
