"""An interval by a method's name: for a batch of fits, and with warnings and errors for a single one."""

from withstand.common.checks import raise_check
from withstand.common.errors import EstimationError, InputError, unknown_name
from withstand.estimation.fits import Fits
from withstand.estimation.outcome import Bounds
from withstand.intervals import moving_ends
from withstand.intervals.automatic import automatic_ends
from withstand.intervals.confidence import Ends, Seed, as_confidence
from withstand.intervals.sanity import without_certainty
from withstand.intervals.table import GENERAL_METHODS, METHODS, ends_by


def bounds(
    fits: Fits,
    method: str,
    level: float,
    side: str = "two-sided",
    seed: Seed = None,
    replications: int | None = None,
) -> Bounds:
    """An interval for each row. It raises only when the method does not apply to any row."""
    confidence = as_confidence(level, side, seed, replications)
    found: Ends | Bounds
    if method == "auto":
        method, found = automatic_ends(fits, confidence)
    else:
        _require_applicable(fits, method)
        found = ends_by(method, fits, confidence)
    if isinstance(found, Bounds):
        return found
    return without_certainty(found, fits, confidence).bounds(fits.target, confidence, method)


def single_bounds(fits: Fits, level: float, method: str, side: str, seed: Seed, replications: int | None) -> Bounds:
    found = bounds(fits, method, level, side, seed, replications)
    for cause in found.missing:
        advice = "" if method == "auto" else " Try method='auto', which takes the best method that works."
        raise EstimationError(f"There is no {method} interval for this fit: {cause}.{advice}")
    for check, rows in (found.warnings | moving_ends.warnings(fits, found.method)).items():
        if rows[0]:
            raise_check(check)
    return found


def _require_applicable(fits: Fits, name: str) -> None:
    if not isinstance(name, str) or name not in METHODS:
        raise InputError(unknown_name("interval method", name, GENERAL_METHODS))
    if METHODS[name].needs_mle:
        bootstraps = ", ".join(repr(each) for each, method in METHODS.items() if method.simulates)
        fits.require_mle(f"The {name} interval", f"Use a bootstrap: {bootstraps}.")
    if reason := METHODS[name].why_not(fits):
        raise EstimationError(f"The {name} interval does not apply: {reason}. Use the default, method='auto'.")
