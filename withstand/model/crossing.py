"""Where a costly function crosses 0, nearest a starting point. It may be noisy, and undefined in places."""

import math
from collections.abc import Callable, Iterator
from itertools import zip_longest

# The distance from the start doubles this many times: from a thousandth of its size, to 1e12 times that size.
DOUBLINGS = 50
# Relative to the crossing's distance from the start. It is far below what the data can show, and spares a noisy search.
TOLERANCE = 1e-7
HUGE = 1e4  # stands for an infinite logit


def nearest_crossing(
    function: Callable[[float], float], start: float, step: float, ways: tuple[int, ...] = (1, -1)
) -> float:
    """Looks up and down in turn, or only in the `ways` given. NaN if there is no crossing."""
    from scipy.optimize import brentq

    seen: dict[float, float] = {}

    def bounded(at: float) -> float:
        if at not in seen:
            seen[at] = max(min(function(at), HUGE), -HUGE)
        return seen[at]

    last = dict.fromkeys(ways, start)
    for points in zip_longest(*(_points(start, way * step) for way in ways)):
        for way, at in zip(ways, points, strict=True):
            if at is None or way not in last:
                continue
            if math.isnan(bounded(at)):
                del last[way]
            elif bounded(at) * bounded(start) <= 0:
                return float(brentq(bounded, last[way], at, xtol=TOLERANCE * abs(at - last[way])))
            else:
                last[way] = at
    return math.nan


def _points(start: float, step: float) -> Iterator[float]:
    """A dimension or a life has its crossing above 0 if it has one, so 0 is approached by steps before it is passed."""
    at = start
    for doubling in range(DOUBLINGS):
        following = start + step * 2.0**doubling
        if at > 0 >= following - at / 2 and at > start / 2:
            yield from (at * 0.5 ** (2.0**k) for k in range(6))
        if not 0 < following <= at / 2:
            yield following
        at = following
