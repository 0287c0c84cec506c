"""Intervals of the form estimate ± z standard errors."""

import numpy as np

from withstand.engine.library import Array
from withstand.estimation.fits import Fits
from withstand.estimation.outcome import Bounds
from withstand.intervals.request import Ends, Request


def logit_ends(fits: Fits, request: Request) -> Ends:
    return Ends([fits.logit + sign * request.z * fits.logit_error for sign in request.signs])


def wald_bounds(fits: Fits, request: Request, method: str) -> Bounds:
    """On the scale of R itself, so the ends may leave [0, 1]."""
    logit_error = LOGIT_ERRORS[method](fits)
    reliability, failure = fits.reliability, fits.failure_probability
    margin = request.z * logit_error * reliability * failure
    lost = np.isnan(margin)
    if request.side == "lower":
        high, failure_low = np.where(lost, np.nan, 1.0), np.where(lost, np.nan, 0.0)
    else:
        high, failure_low = reliability + margin, failure - margin
    lost &= fits.converged
    missing = {"an information matrix that is singular or cannot be computed": lost} if lost.any() else {}
    return Bounds(method, reliability - margin, high, failure_low, failure + margin, missing)


def _expected_error(fits: Fits) -> Array:
    from withstand.intervals.information import expected_information

    return np.sqrt(_inverse_form(expected_information(fits), _gradient(fits)))


def _plugin_error(fits: Fits) -> Array:
    """Takes out of the variance the part that the shared parameters explain."""
    shared = [fits.model.names.index(name) for name in fits.model.shared]
    if not shared:
        return fits.logit_error
    rows = fits.covariance[:, shared]
    explained = _inverse_form(rows[:, :, shared], np.einsum("rij,rj->ri", rows, _gradient(fits)))
    return np.sqrt(np.maximum(fits.logit_error**2 - explained, 0))


def _gradient(fits: Fits) -> Array:
    return fits.model.logit_jets(fits.phi, 1)[0][:, 1:]


def _inverse_form(matrices: Array, vectors: Array) -> Array:
    """v' M^-1 v for each row, by elimination; NaN where M is not positive definite."""
    total = np.zeros(len(vectors))
    while vectors.shape[1]:
        pivot = np.where(matrices[:, 0, :1] > 0, matrices[:, 0, :1], np.nan)
        factors = matrices[:, 1:, 0] / pivot
        total += vectors[:, 0] * (vectors[:, 0] / pivot[:, 0])
        vectors = vectors[:, 1:] - factors * vectors[:, :1]
        matrices = matrices[:, 1:, 1:] - factors[:, :, None] * matrices[:, :1, 1:]
    return total


LOGIT_ERRORS = {"wald": lambda fits: fits.logit_error, "wald-expected": _expected_error, "wald-plugin": _plugin_error}
