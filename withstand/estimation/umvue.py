"""The unbiased estimate of R with the least variance, for a power pair with H known."""

import math
from dataclasses import astuple

import numpy as np

from withstand.common.checks import warn
from withstand.common.errors import EstimationError
from withstand.engine.library import Array
from withstand.estimation import f_pivot
from withstand.estimation.fits import Fits
from withstand.estimation.outcome import Points
from withstand.estimation.unbiased.contour import by_contour, by_shifted_contour
from withstand.estimation.unbiased.group import TOLERANCE, Group
from withstand.estimation.unbiased.precise import by_precise_series
from withstand.estimation.unbiased.series import by_series
from withstand.families.kernel import LOG_SF
from withstand.model.model import Model
from withstand.model.system import LARGEST, System

# The log of a ratio of totals is held within this, where the estimate has long reached 0 or 1.
LARGEST_LOG = 700.0
TOO_LARGE = "the UMVUE is beyond the range of a double"


def groups_of(model: Model, counts: tuple[int, int]) -> tuple[Group, Group]:
    """The group that must come in first for the system to work, and the other. A power of F counts down from the
    top."""
    assert isinstance(model.system, System)
    s, k, stresses, rank = astuple(model.system)
    if model.estimated[0].kernel.power == LOG_SF:
        return Group(stresses, rank, counts[1]), Group(k, k - s + 1, counts[0])
    return Group(k, s, counts[0]), Group(stresses, stresses - rank + 1, counts[1])


def _is_probability(groups: tuple[Group, Group]) -> bool:
    """The samples are large enough to stage the whole system, so the estimate is the chance of an event."""
    return all(group.count >= group.needed for group in groups)


def _log_totals(model: Model, counts: tuple[int, int], log_ratio: Array) -> Array:
    """log(the first group's total / the second's)."""
    sign = 1 if model.estimated[0].kernel.power == LOG_SF else -1
    return sign * (log_ratio + (model.h_offset or 0.0) + math.log(counts[1] / counts[0]))


def umvue_at(model: Model, counts: tuple[int, int], log_ratio: Array, *, of_failure: bool = False) -> Array:
    """The UMVUE at each maximum-likelihood estimate of log(strength's theta / stress's); NaN at NaN."""
    groups, log_totals = groups_of(model, counts), _log_totals(model, counts, log_ratio)
    if of_failure:
        groups, log_totals = groups[::-1], -log_totals
    ratio = np.exp(np.clip(log_totals, -LARGEST_LOG, LARGEST_LOG))
    values, rows = np.full(len(ratio), np.nan), np.flatnonzero(~np.isnan(ratio))
    for route in (by_series, by_contour, by_shifted_contour, by_precise_series):
        if rows.size:
            values[rows] = route(*groups, ratio[rows])
            rows = rows[np.isnan(values[rows])]
    if _is_probability(groups):
        return values.clip(0, 1)
    return np.where((values > 1) & (values < 1 + TOLERANCE), 1, values)


def umvue_knots(model: Model, counts: tuple[int, int]) -> Array:
    """The log ratios at which `umvue_at` changes from one polynomial to the next, in order."""
    first, second = groups_of(model, counts)
    knots = np.log(np.unique(np.divide.outer(first.paces, second.paces)))
    start, end = _log_totals(model, counts, np.arange(2.0))
    return np.sort(knots - start if end > start else start - knots)


def _with_unlike_truncations(fits: Fits, counts: tuple[int, int], of_failure: bool) -> Array:
    """The side with the lower truncation must first reach the higher one, which uses up part of its total."""
    model = fits.model
    lower = int(model.estimated[1].truncation < model.estimated[0].truncation)
    side, count = model.estimated[lower], counts[lower]
    truncations = np.array([side.truncation, model.estimated[1 - lower].truncation])
    phi = np.nan_to_num(fits.phi)
    log_sf = side.kernel.evaluate(LOG_SF, side.coordinates(phi)[:, None], truncations)
    used = (log_sf[:, 0] - log_sf[:, 1]) / count
    reaches = used < 1
    log_left = np.log1p(-np.where(reaches, used, 0))
    log_chance = np.where(reaches, (count - 1) * log_left, -np.inf)
    log_ratio = f_pivot.log_ratio(model, phi) + (2 * lower - 1) * log_left
    beyond = np.exp(log_chance) * umvue_at(model, counts, log_ratio, of_failure=of_failure)
    return np.where(fits.converged, beyond - np.expm1(log_chance) if lower != of_failure else beyond, np.nan)


def umvues(fits: Fits, *, of_failure: bool = False) -> Points:
    model = fits.model
    if not fits.target.is_reliability:
        f_pivot.refuse("The UMVUE", "it is of R alone", "The maximum-likelihood estimate and the posterior mean apply.")
    fits.require_mle("The UMVUE")
    cause = f_pivot.why_not(fits, unlike_truncations=True)
    if not cause and isinstance(model.system, System) and max(model.system.k, model.system.stresses) > LARGEST:
        cause = f"it is for up to {LARGEST:,} strengths and stresses"
    if not cause and not model.power and model.system != System(1, 1):
        cause = f"with two different truncations it is for a single component, not {model.system}. Truncate both alike"
    f_pivot.refuse("The UMVUE", cause, "The maximum-likelihood estimate and the posterior mean apply as things are.")
    if not fits.converged.any():
        return Points(np.full(len(fits.table), np.nan))
    counts = f_pivot.counts(fits)
    if not model.power:
        return Points(_with_unlike_truncations(fits, counts, of_failure))
    log_ratio = np.where(fits.converged, f_pivot.log_ratio(model, fits.phi), np.nan)
    values = umvue_at(model, counts, log_ratio, of_failure=of_failure)
    infinite = np.isinf(values)
    return Points(np.where(infinite, np.nan, values), {TOO_LARGE: infinite} if infinite.any() else {})


def single_umvue(fits: Fits) -> float:
    value = umvues(fits).values.item()
    if not 0 <= value <= 1:
        groups = groups_of(fits.model, f_pivot.counts(fits))
        stress, strength = groups if fits.model.power == LOG_SF else groups[::-1]
        advice = (
            f"For this system it is sure to lie inside with {strength.needed} or more strength failures and "
            f"{stress.needed} or more stress failures; these samples have {strength.count} and {stress.count}. "
            "Prefer the maximum-likelihood estimate or the posterior mean."
        )
        if math.isnan(value):
            raise EstimationError(f"Far outside [0, 1], {TOO_LARGE}. {advice}")
        shown = f"1 + {value - 1:.2g}" if 1 < value < 1.00001 else f"{value:.6g}"
        warn("estimate-out-of-range", f"The UMVUE, {shown}, lies outside [0, 1]. {advice}")
    return value
