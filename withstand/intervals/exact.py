"""Exact intervals: which applies, and those of power families with known H, where theta T is a gamma variable."""

import math
from functools import lru_cache

import numpy as np

from withstand.engine.library import Array, lib
from withstand.estimation import f_pivot
from withstand.estimation.fits import Fits
from withstand.families.kernel import LOG_CDF
from withstand.intervals import conditional
from withstand.intervals.confidence import Confidence, Ends
from withstand.model.sides import Side

# log theta is mostly linear in its coordinate, and the secant method then arrives at once.
SECANT_STEPS, SECANT_TOLERANCE = 50, 1e-13


def why_not(fits: Fits) -> str | None:
    """Why there is no exact interval, and what would give one; None if there is."""
    model = fits.model
    if model.event.kind == lib.WS_LIMIT_STATE and fits.target.is_of_r:
        return "no exact pivot is known for a limit state"
    if len(model.estimated) > 1:
        return f_pivot.why_not(fits) if fits.target.is_reliability else f"{fits.target.name} depends on two samples"
    if not model.size:
        return "every parameter is known"
    side = model.estimated[0]
    if model.event.kind == lib.WS_CEILING and fits.target.is_of_r:
        return "under a ceiling a stronger part is not always the safer"
    as_power = f_pivot.why_not_side(side) or f_pivot.why_not_samples(fits)
    if not as_power or (side.kernel.power and not side.law.family.location_scale):
        return as_power
    return conditional.why_not(fits)


def exact_ends(fits: Fits, confidence: Confidence) -> Ends:
    if len(fits.model.estimated) > 1:
        return _f_ends(fits, confidence)
    return (_chi_square_ends if has_closed_form(fits) else conditional.conditional_ends)(fits, confidence)


def has_closed_form(fits: Fits) -> bool:
    """Of fits that have an exact interval: it takes no integrals over the likelihood."""
    return not (any(map(f_pivot.why_not_side, fits.model.estimated)) or f_pivot.why_not_samples(fits))


def _f_ends(fits: Fits, confidence: Confidence) -> Ends:
    model = fits.model
    rising = 1 if model.power == LOG_CDF else -1  # whether R rises with the ratio
    shifts = [log_f_quantile(*f_pivot.counts(fits), sign * rising * confidence.log_odds) for sign in confidence.signs]
    estimate = f_pivot.log_ratio(model, fits.phi)
    return Ends([np.where(fits.converged, model.logit_at_ratio(estimate + shift)[:, 0], np.nan) for shift in shifts])


def _chi_square_ends(fits: Fits, confidence: Confidence) -> Ends:
    """The one free parameter orders the laws, so any target is monotone in it."""
    count, side = round(float(fits.samples[0].failures().max())), fits.model.estimated[0]
    rising, falling = (
        fits.model.jets(fits.target, _scaled(side, fits.phi, log_f_quantile(count, math.inf, odds)), 0)[0][:, 0]
        for odds in (abs(confidence.log_odds), -abs(confidence.log_odds))
    )
    return Ends(confidence.ordered(rising, falling))


def _scaled(side: Side, phi: Array, log_factor: float) -> Array:
    """The free coordinate at which theta is this many times what it is at `phi`."""

    def log_theta(at: Array) -> Array:
        return side.kernel.log_multiplier(side.coordinates(at))[:, None]

    wanted, last, at = log_theta(phi) + log_factor, phi, phi + 0.01
    last_miss = np.full(phi.shape, -log_factor)
    for _ in range(SECANT_STEPS):
        miss = log_theta(at) - wanted
        if not (going := (np.abs(miss) > SECANT_TOLERANCE * (1 + np.abs(wanted))) & (miss != last_miss)).any():
            break
        last, at, last_miss = at, at - going * miss * (at - last) / np.where(going, miss - last_miss, 1), miss
    return at


@lru_cache(maxsize=256)
def log_f_quantile(first: int, second: float, log_odds: float) -> float:
    """The log of a quantile of (G1 / first) / (G2 / second), for gamma variables of these whole shapes. With
    an infinite second it is that of G1 / first.

    Its cdf is a binomial tail. Summing that takes less time than importing SciPy does, which matters because this is
    the default interval wherever it exists.
    """
    if first > second:
        return -log_f_quantile(int(second), first, -log_odds)
    spread = math.sqrt(1 / first + 1 / second)
    width = int(25 * math.sqrt(first)) + 150
    counts = np.arange(max(first - width, 0), int(min(first + width, first + second - 1)) + 1)
    steps = np.log(first / counts[1:]) + np.log1p((first - counts[1:]) / second)
    log_terms, offsets = np.concatenate([[0], np.cumsum(steps)]), counts - first
    quantile = 0.0
    for _ in range(200):
        log_sums, means = [], []
        for half in (offsets < 0, offsets >= 0):
            logs = log_terms[half] + quantile * offsets[half]
            terms = np.exp(logs - logs.max())
            log_sums.append(logs.max() + math.log(terms.sum()))
            means.append(np.average(offsets[half], weights=terms))
        step = float((log_odds - log_sums[1] + log_sums[0]) / (means[1] - means[0]))
        quantile += min(step, spread) if step > 0 else max(step, -5 * spread)
        if abs(step) < 1e-9 * spread:
            break
    return quantile
