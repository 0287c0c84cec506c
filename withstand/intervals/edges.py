"""The profile interval of a copula's parameter whose estimate lies on an edge of its range."""

import numpy as np

from withstand.engine.library import lib
from withstand.estimation.fits import Fits, fit_rows
from withstand.intervals import profile
from withstand.intervals.confidence import Confidence, Ends
from withstand.model.specify import respecify

# Halvings of the coordinate's range, which leave 1e-6 of it.
HALVINGS = 25


def profile_ends(fits: Fits, confidence: Confidence) -> Ends:
    """The engine's search starts from a peak. From an edge there is none, and one end is the edge itself."""
    ends, target = profile.profile_ends(fits, confidence), fits.target
    if target.kind != lib.WS_COORDINATE or target.index not in fits.model.copula_slots:
        return ends
    for row in np.flatnonzero(np.abs(fits.psi) >= lib.WS_EDGE).tolist():
        for sign, psi in zip(confidence.signs, ends.psi, strict=True):
            inward = sign * fits.psi[row] < 0 < confidence.z
            psi[row] = _inner_end(fits.take(slice(row, row + 1)), confidence.z) if inward else fits.psi[row] * np.inf
        for rows in (*ends.missing.values(), *ends.warnings.values()):
            rows[row] = False
    return ends


def _inner_end(fit: Fits, z: float) -> float:
    model, target = fit.model, fit.target
    inside, outside = fit.psi.item(), -fit.psi.item()
    for _ in range(HALVINGS):
        middle = (inside + outside) / 2
        known = (*model.specification.known, (target.key, float(target.value(middle))))
        held = fit_rows(respecify(model, known=known), fit.samples, errors=False)
        is_allowed = 2 * (fit.log_likelihood.item() - held.log_likelihood.item()) < z**2
        inside, outside = (middle, outside) if is_allowed else (inside, middle)
    return outside * np.inf if abs(outside) >= lib.WS_EDGE else outside
