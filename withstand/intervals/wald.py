"""Intervals of the form estimate ± z standard errors."""

import numpy as np

from withstand.common.checks import Check
from withstand.engine.library import Array
from withstand.estimation.fits import Fits
from withstand.estimation.outcome import Bounds
from withstand.intervals.confidence import Confidence, Ends


def logit_ends(fits: Fits, confidence: Confidence) -> Ends:
    """On the scale of psi: the logit of R, the log of a positive quantity."""
    return Ends([fits.psi + sign * confidence.z * fits.psi_error for sign in confidence.signs])


def wald_bounds(fits: Fits, confidence: Confidence, method: str) -> Bounds:
    """On the scale of the quantity itself, so the ends may leave its range."""
    margin = confidence.z * PSI_ERRORS[method](fits) * fits.slope
    lost, value, failure = np.isnan(margin), fits.value, fits.failure_probability
    low, high, failure_low, failure_high = value - margin, value + margin, failure - margin, failure + margin
    if confidence.side == "lower":
        high, failure_low = np.where(lost, np.nan, fits.target.high), np.where(lost, np.nan, 0.0)
    if confidence.side == "upper":
        low, failure_high = np.where(lost, np.nan, fits.target.low), np.where(lost, np.nan, 1.0)
    lost &= fits.converged
    missing = {"an information matrix that is singular or cannot be computed": lost} if lost.any() else {}
    least, most = fits.target.low, fits.target.high
    outside = (np.minimum(low, high) < least) | (np.maximum(low, high) > most)
    outside |= fits.target.is_reliability & (np.minimum(failure_low, failure_high) < 0)
    text = (
        f"The {method} interval leaves [{least:g}, {most:g}], a sign that it is not to be trusted here. "
        "Use method='auto'."
    )
    return Bounds(method, low, high, failure_low, failure_high, missing, {Check("interval-method", text): outside})


def _expected_error(fits: Fits) -> Array:
    from withstand.intervals.information import expected_information

    return np.sqrt(_inverse_form(expected_information(fits), _gradient(fits)))


def _plugin_error(fits: Fits) -> Array:
    """Takes out of the variance the part that the shared parameters explain."""
    shared = [fits.model.names.index(name) for name in fits.model.shared]
    if not shared:
        return fits.psi_error
    rows = fits.covariance[:, shared]
    explained = _inverse_form(rows[:, :, shared], np.einsum("rij,rj->ri", rows, _gradient(fits)))
    return np.sqrt(np.maximum(fits.psi_error**2 - explained, 0))


def _gradient(fits: Fits) -> Array:
    return fits.model.jets(fits.target, fits.phi, 1)[0][:, 1:]


def _inverse_form(matrices: Array, vectors: Array) -> Array:
    """v' M^-1 v for each row; NaN where M is not positive definite."""
    with np.errstate(invalid="ignore", divide="ignore"):
        scale = np.einsum("rii->ri", matrices) ** -0.5
        scaled = matrices * scale[:, :, None] * scale[:, None, :]
    usable = np.isfinite(scaled).all(axis=(1, 2))
    values, axes = np.linalg.eigh(np.where(usable[:, None, None], scaled, 0))
    along = np.einsum("rij,ri->rj", axes, np.where(usable[:, None], vectors * scale, 0))
    return np.asarray((along**2 / np.where(values > 0, values, np.nan)).sum(axis=1))


PSI_ERRORS = {"wald": lambda fits: fits.psi_error, "wald-expected": _expected_error, "wald-plugin": _plugin_error}
