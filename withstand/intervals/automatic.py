"""method="auto": the first of RULES that applies gives the interval."""

from collections.abc import Callable

import numpy as np

from withstand.common.checks import Check
from withstand.estimation import regularity
from withstand.estimation.fits import Fits
from withstand.intervals import exact, few_values, generalised_pivot, moving_ends
from withstand.intervals.confidence import Confidence, Ends
from withstand.intervals.table import METHODS, psi_ends

BEST_FIRST = ("rstar", "profile", "logit")
# Beyond this many values r* agrees with the conditional interval to about 1e-5 of its width, in a fiftieth of the time.
MANY_VALUES = 20_000

# The method that was used, and its ends. A rule that does not apply gives None.
Answer = tuple[str, Ends]
Rule = Callable[[Fits, Confidence], Answer | None]


def automatic_ends(fits: Fits, confidence: Confidence) -> Answer:
    return next(answer for rule in RULES if (answer := rule(fits, confidence)))


def _bootstrap_for_other_estimators(fits: Fits, confidence: Confidence) -> Answer | None:
    return None if fits.method == "mle" else _by("bootstrap-t", fits, confidence)


def _exact(fits: Fits, confidence: Confidence) -> Answer | None:
    if METHODS["exact"].why_not(fits):
        return None
    if exact.has_closed_form(fits):
        return _by("exact", fits, confidence)
    return _first_that_works(fits, confidence, ("exact", *BEST_FIRST)) if fits.batch.values <= MANY_VALUES else None


def _without_likelihood_theory(fits: Fits, confidence: Confidence) -> Answer | None:
    if not METHODS["rstar"].why_not(fits):
        return None
    return _by("bootstrap-t" if METHODS["pivotal"].why_not(fits) else "pivotal", fits, confidence)


def _pivotal_for_few_values(fits: Fits, confidence: Confidence) -> Answer | None:
    """With few values r* falls short at the end nearer to R = 1/2, and the pivotal interval at the other. So each
    end is the farther of the two."""
    if not few_values.too_few(fits) or METHODS["pivotal"].why_not(fits) or not generalised_pivot.resolves(confidence):
        return None
    method, ends = _first_that_works(fits, confidence, ("pivotal", *BEST_FIRST))
    for sign, own, other in zip(confidence.signs, ends.psi, psi_ends("rstar", fits, confidence).psi, strict=True):
        np.copyto(own, other, where=np.isfinite(other) & (sign * other > sign * own))
    return method, ends


def _likelihood(fits: Fits, confidence: Confidence) -> Answer:
    choose = moving_ends.end_by_end(_first_that_works) if regularity.has_free_end(fits.model) else _first_that_works
    method, ends = choose(fits, confidence, BEST_FIRST)
    ends.warnings.update({few_values.warning(side): rows for side, rows in few_values.too_few(fits).items()})
    return method, ends


RULES: tuple[Rule, ...] = (
    _bootstrap_for_other_estimators,
    _exact,
    _without_likelihood_theory,
    _pivotal_for_few_values,
    _likelihood,
)


def _by(method: str, fits: Fits, confidence: Confidence) -> Answer:
    return method, psi_ends(method, fits, confidence)


def _first_that_works(fits: Fits, confidence: Confidence, methods: tuple[str, ...]) -> Answer:
    """A row for which a method fails takes the next best. The name is that of the best that any row took."""
    found, left, used = Ends.unknown(confidence, len(fits.table)), np.flatnonzero(fits.converged), list[str]()
    for method in methods:
        if not left.size:
            break
        is_every_row = left.size == len(fits.table)
        ends = psi_ends(method, fits if is_every_row else fits.take(left), confidence)
        lost = np.isnan(ends.psi).any(axis=0)
        if method == methods[0] and is_every_row and not lost.any():
            return method, ends
        if not lost.all():
            used.append(method)
        warnings = {check: rows & ~lost for check, rows in ends.warnings.items()}
        for cause, rows in ends.missing.items():
            text = f"A less accurate method stands in for {method}, which failed: {cause}."
            warnings[Check("approximate-level", text)] = rows
        found.fill(left, Ends(ends.psi, warnings=warnings))
        left = left[lost]
    found.missing["no method that works"] = np.isnan(found.psi).any(axis=0) & fits.converged
    return (used or methods)[0], found
