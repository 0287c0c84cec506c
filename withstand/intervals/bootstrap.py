"""Parametric bootstraps under the sample's own scheme."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from statistics import NormalDist

import numpy as np

from withstand.common.arguments import as_generator
from withstand.common.checks import Check
from withstand.common.errors import InputError
from withstand.common.progress import Progress
from withstand.engine.library import Array
from withstand.estimation import regularity
from withstand.estimation.criteria import refit
from withstand.estimation.fits import Fits
from withstand.intervals.confidence import Confidence, Ends
from withstand.samples.resampling import JointResampler

USUAL_REPLICATIONS, MOST_BY_DEFAULT = 1999, 199_999
MOST_REPLICATIONS = 10**8
# By default, this many replications fall beyond each end.
BEYOND = 10
# Values drawn at once, which bounds the memory.
BLOCK = 1_000_000
# Stands for an infinite psi, between which no quantile could be interpolated.
FAR = 1e300
# The least share that can be told from 0 when it is taken from 1.
TINY = 2.0**-53
# A log or a logit with no larger a standard error does not depend on the data, but for rounding.
STEADY = 1e-11


# The fits of the samples that are drawn from one row's fit, a block at a time.
Refits = Iterator[Fits]
# From a fit of one row, its refits, and the shares that the ends should have below them: the values of which the ends
# are quantiles, NaN for a sample that gives none, and at which shares.
Rule = Callable[[Fits, Refits, Array], tuple[Array, Array]]


def percentile_ends(fits: Fits, confidence: Confidence) -> Ends:
    return _warning_of_free_ends(fits, _ends(fits, confidence, _percentile, errors=False))


def studentised_ends(fits: Fits, confidence: Confidence) -> Ends:
    return _ends(
        fits, confidence, _studentised_coordinates if regularity.has_free_end(fits.model) else _studentised, errors=True
    )


def bca_ends(fits: Fits, confidence: Confidence) -> Ends:
    return _warning_of_free_ends(fits, _ends(fits, confidence, _accelerated, errors=not _is_efficient(fits)))


def _is_efficient(fits: Fits) -> bool:
    """The estimate moves with the score, to first order."""
    return fits.method in ("mle", "mps") and not regularity.has_free_end(fits.model)


def _warning_of_free_ends(fits: Fits, ends: Ends) -> Ends:
    check = Check(
        "interval-method",
        "Where an end of the support is estimated, this bootstrap can miss several times as often as it should. "
        "Use method='bootstrap-t'.",
    )
    return replace(ends, warnings=ends.warnings | {check: fits.converged & regularity.has_free_end(fits.model)})


def _percentile(fit: Fits, refits: Refits, shares: Array) -> tuple[Array, Array]:
    return np.concatenate([again.psi for again in refits]), shares


def _studentised(fit: Fits, refits: Refits, shares: Array) -> tuple[Array, Array]:
    psi, errors = np.hstack([(again.psi, again.psi_error) for again in refits])
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        return fit.psi - fit.psi_error * (psi - fit.psi) / errors, shares


def _studentised_coordinates(fit: Fits, refits: Refits, shares: Array) -> tuple[Array, Array]:
    """Where an end moves, psi may be infinite, and has no standard error. So each coordinate is studentised, and psi is
    taken there. That also bounds a failure probability that is fitted as 0."""
    values = []
    for again in refits:
        with np.errstate(divide="ignore", invalid="ignore"):
            ratio = np.sqrt(np.diag(fit.covariance[0]) / np.diagonal(again.covariance, axis1=1, axis2=2))
        phi = fit.phi - (again.phi - fit.phi) * np.where(np.isfinite(ratio) & (ratio > 0), ratio, 1)
        values.append(np.full(len(phi), np.nan))
        values[-1][again.converged] = fit.model.jets(fit.target, phi[again.converged], 0)[0][:, 0]
    return np.concatenate(values), shares


def _accelerated(fit: Fits, refits: Refits, shares: Array) -> tuple[Array, Array]:
    """Efron (1987). A share that the acceleration sends past the pole of the formula is 0 or 1."""
    psi, acceleration = (_by_score if _is_efficient(fit) else _by_errors)(fit, refits)
    normal, found = NormalDist(), psi[~np.isnan(psi)]
    bias = normal.inv_cdf((np.sum(found < fit.psi) + np.sum(found == fit.psi) / 2 + 0.5) / (len(found) + 1))
    z = bias + np.array([normal.inv_cdf(share) for share in shares.clip(TINY, 1 - TINY)])
    return psi, np.array([normal.cdf(each) for each in bias + z / np.maximum(1 - acceleration * z, TINY)])


def _by_score(fit: Fits, refits: Refits) -> tuple[Array, float]:
    """The refits' psi, and the acceleration: a sixth of the skewness of the score in the least favourable direction."""
    model, phi = fit.model, fit.phi
    direction = fit.covariance[0] @ model.jets(fit.target, phi, 1)[0][0, 1:]
    psi, scores = np.hstack(
        [(again.psi, again.batch.log_likelihood_jets(model, phi, 1)[:, 1:] @ direction) for again in refits]
    )
    scores = scores[np.isfinite(scores)]
    return psi, float(np.mean(_standardised(scores) ** 3) / 6) if scores.size else 0


def _by_errors(fit: Fits, refits: Refits) -> tuple[Array, float]:
    """The same to second order for any estimator: how fast its standard error grows with it, less a third of its
    skewness."""
    psi, errors = np.hstack([(again.psi, again.psi_error) for again in refits])
    if not (usable := np.isfinite(psi) & (errors > 0)).any():
        return psi, 0
    z, errors = _standardised(psi[usable]), errors[usable]
    return psi, float(np.mean(z * errors) / errors.mean() - np.mean(z**3) / 3)


def _standardised(values: Array) -> Array:
    centred = values - values.mean()
    centred /= np.abs(centred).max() or 1  # their squares could overflow
    return np.asarray(centred / (centred.std() or 1))


def _ends(fits: Fits, confidence: Confidence, rule: Rule, *, errors: bool) -> Ends:
    wanted, rng = _replications(confidence), as_generator(confidence.seed)
    asked = np.array([confidence.tail if sign < 0 else 1 - confidence.tail for sign in confidence.signs])
    ends = np.full((len(asked), len(fits.table)), np.nan)
    failed, extreme = np.zeros(len(fits.table), dtype=np.int64), np.zeros(len(fits.table), dtype=bool)
    steady = 0 if fits.target.has_units else STEADY
    for row in np.flatnonzero(fits.converged).tolist():
        if fits.psi_error[row] <= steady and not regularity.has_free_end(fits.model):
            ends[:, row] = fits.psi[row]
            continue
        fit = fits.take(slice(row, row + 1))
        source = (
            replace(fit, target_if_any=None) if rule is _studentised_coordinates else fit
        )  # which needs no refit's psi
        values, shares = rule(fit, _refits(source, wanted, rng, errors), asked)
        values = values[~np.isnan(values)].clip(-FAR, FAR)
        failed[row] = wanted - len(values)
        if 2 * len(values) > wanted:
            # The k-th smallest of B values stands for the quantile k / (B + 1).
            ends[:, row] = np.quantile(values, shares, method="weibull")
            extreme[row] = np.minimum(shares, 1 - shares).min() * (wanted + 1) < 1 - 1e-6
    warnings = {}
    for count in np.unique(failed[failed > 0]):
        text = f"{count:,} of {wanted:,} bootstrap samples had no fit, and the interval rests on the others."
        warnings[Check("failed-replications", text)] = failed == count
    text = (
        f"An end lies beyond all {wanted:,} bootstrap estimates, so the interval is too short. Raise `replications`, "
        "or use method='bootstrap-t'."
    )
    warnings[Check("few-replications", text)] = extreme
    ends[np.abs(ends) == FAR] *= np.inf
    return Ends(list(ends), {"no fit for half or more of the bootstrap samples": 2 * failed >= wanted}, warnings)


def check_replications(count: int) -> int:
    if count > MOST_REPLICATIONS:
        raise InputError(
            f"{count:,} replications could not finish: an interval keeps every estimate, and takes at most "
            f"{MOST_REPLICATIONS:,}. A few thousand are enough for most."
        )
    return count


def _replications(confidence: Confidence) -> int:
    tail = max(min(confidence.tail, 1 - confidence.tail), 1e-18)
    least = math.ceil(1 / tail - 1e-6) - 1
    wanted = confidence.replications or min(max(USUAL_REPLICATIONS, BEYOND * (least + 1) - 1), MOST_BY_DEFAULT)
    check_replications(wanted)
    if wanted < least:
        raise InputError(
            f"A bootstrap at level {confidence.level:.10g} needs at least {least:,} replications, and has {wanted:,}. "
            "Raise `replications`, or use method='rstar' on the MLE."
        )
    return wanted


def _refits(fit: Fits, count: int, rng: "np.random.Generator", errors: bool) -> Refits:
    source = JointResampler(fit.model, fit.samples, fit.phi[0])
    step, fit = max(BLOCK // source.steps, 1), replace(fit, model=fit.model.roughly)
    with Progress(count) as progress:
        for first in range(0, count, step):
            yield refit(fit, source.draw(min(step, count - first), rng), errors=errors)
            progress.show(min(first + step, count))
