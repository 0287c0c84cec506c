"""The exact interval of a power pair with known H: each side's theta T is a gamma variable."""

import math
from functools import lru_cache

import numpy as np

from withstand.errors import EstimationError
from withstand.estimation.fits import Fits
from withstand.intervals.request import Ends, Request
from withstand.model.kernel import LOG_CDF
from withstand.samples.rows import SCHEME_TITLES


def obstacle(fits: Fits) -> str | None:
    """Why there is no exact pivot, or None when there is one."""
    model = fits.model
    for index, (side, rows) in enumerate(zip(model.sides, fits.samples, strict=True)):
        family, kernel = side.law.family.name, side.kernel
        if not kernel.power:
            return f"the {side.name}'s family, {family}, is not a power of a fixed survival function or cdf"
        if not side.h_is_known:
            free = [name for i, name in enumerate(side.parameters) if side.slots[i] >= 0 and i != kernel.multiplier]
            return f"the {side.name}'s {' and '.join(free)} is estimated, and would have to be `known`"
        if max(side.slots) < 0:
            continue
        if not rows.failures_are_fixed:
            how = SCHEME_TITLES[rows.scheme] + ("" if rows.entry is None else ", with delayed entry")
            return f"the {side.name}'s number of failures was not fixed beforehand (its sample is {how})"
        if not fits.batch.is_reducible(model, index):
            return f"{family} is a power of its cdf, and so needs a complete, untruncated {side.name} sample"
    if model.h_offset is None:
        return "the two sides are not powers of the same function: their families or known shapes differ"
    return None if model.power else "with these thresholds R does not depend on the ratio of the multipliers alone"


def exact_ends(fits: Fits, request: Request) -> Ends:
    if reason := obstacle(fits):
        raise EstimationError(f"There is no exact interval: {reason}. Use method='rstar', which is nearly exact.")
    model = fits.model
    if model.shared or not model.size:  # nothing that R depends on is estimated
        return Ends([fits.logit for _ in request.signs])
    first, second = (
        float(rows.failures()[0]) if max(side.slots) >= 0 else math.inf
        for side, rows in zip(model.sides, fits.samples, strict=True)
    )
    strength, stress = (side.kernel.log_multiplier(side.coordinates(fits.phi)) for side in model.sides)
    rising = 1 if model.power == LOG_CDF else -1  # whether R rises with the ratio
    odds = math.log(request.tail) - math.log1p(-request.tail) if request.tail < 1 else -math.log(request.level)
    shifts = [log_f_quantile(first, second, -sign * rising * odds) for sign in request.signs]
    return Ends([np.where(fits.converged, model.race(strength - stress + shift)[:, 0], np.nan) for shift in shifts])


@lru_cache(maxsize=256)
def log_f_quantile(first: float, second: float, log_odds: float) -> float:
    """The log of a quantile of (G1 / first) / (G2 / second), for gamma variables of these whole shapes.

    Its cdf is a binomial tail, or a Poisson one for an infinite shape. Summing that takes less time than importing
    SciPy does, which matters because this is the default interval wherever it exists.
    """
    if first > second:
        return -log_f_quantile(second, first, -log_odds)
    spread = math.sqrt(1 / first + 1 / second)
    reach = int(25 * math.sqrt(first)) + 150
    counts = np.arange(max(first - reach, 0), min(first + reach, first + second - 1) + 1)
    steps = np.log(first / counts[1:]) + np.log1p((first - counts[1:]) / second)
    log_terms, offsets = np.concatenate([[0], np.cumsum(steps)]), counts - first
    quantile = 0.0
    for _ in range(200):
        log_sums, means = [], []
        for half in (offsets < 0, offsets >= 0):
            logs = log_terms[half] + quantile * offsets[half]
            terms = np.exp(logs - logs.max())
            log_sums.append(logs.max() + math.log(terms.sum()))
            means.append(terms @ offsets[half] / terms.sum())
        step = float((log_odds - log_sums[1] + log_sums[0]) / (means[1] - means[0]))
        quantile += min(step, spread) if step > 0 else max(step, -5 * spread)
        if abs(step) < 1e-9 * spread:
            break
    return quantile
