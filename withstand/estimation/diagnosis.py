"""Says why a fit does not exist."""

import re
from typing import NoReturn

import numpy as np

from withstand.common.errors import EstimationError, InputError
from withstand.engine.library import lib
from withstand.estimation.fits import FIT_METHODS, Fits
from withstand.estimation.regularity import unbounded
from withstand.model.model import Model
from withstand.model.sides import Side
from withstand.samples.rows import Rows
from withstand.samples.terms import check_values

PROOF_TEST_ADVICE = "To bound R from few or no failures, use ws.proof_test, with a known shape or family=None."
CAUSES = {
    lib.WS_BAD_VALUE: "a value outside the support",
    lib.WS_NO_MAXIMUM: "no finite maximum",
    lib.WS_SEARCH_FAILED: "the search for a maximum failed",
}


def blamed(model: Model, status: int, code: int) -> list[int]:
    """The estimated sides that a row's status blames, if it has this cause."""
    sides, own = divmod(status, lib.WS_BLAME)
    return [index for index, place in enumerate(model.places) if own == code and sides >> place & 1]


def cause(model: Model, status: int) -> str:
    """A few words for a row's status, under which a study counts it."""
    for code, words in CAUSES.items():
        if sides := blamed(model, status, code):
            return f"{words} ({' and '.join(model.estimated[side].name for side in sides)})"
    return "the integral for R did not converge"


def check_supports(fits: Fits) -> None:
    for side, rows in fits.sampled:
        check_values(rows, side)


def raise_failure(fits: Fits) -> NoReturn:
    """The error for a single fit whose status is not 0."""
    status = int(fits.status[0])
    check_supports(fits)
    unfinished = blamed(fits.model, status, lib.WS_SEARCH_FAILED)
    if not (faulty := [fits.sampled[index] for index in unfinished or blamed(fits.model, status, lib.WS_NO_MAXIMUM)]):
        raise EstimationError(
            f"The fit failed: {cause(fits.model, status)}. The values may lie too close together, or too far out, for "
            "double precision. Try other units, or subtract a common offset."
        )
    criterion, lack, drift = "likelihood", "has no finite maximum", "rising"
    if fits.method != "mle":
        criterion, lack, drift = f"fit by {FIT_METHODS[fits.method]}", "does not exist", "improving"
    for side, rows in faulty:
        _check_magnitude(rows, side)
        if reason := _plain_reason(rows, side) or _label_without_failures(fits.model, rows, side):
            raise EstimationError(f"The {side.law.family.name} {criterion} of the {side.name} {lack}: {reason}")
    for side, _ in faulty:
        _check_pole(fits, side)
    names = " and the ".join(f"{side.name} ({side.law.family.name})" for side, _ in faulty)
    if unfinished:
        raise EstimationError(
            f"The search for the maximum of the {criterion} of the {names} failed, though there may be one. Try "
            "another family, give a parameter as `known`, or define the family with a `start` near the data."
        )
    families = [side.law.family for side, _ in faulty]
    local = " If a lower, local peak is what you want, define the family with a `start` near it."
    raise EstimationError(
        f"The {criterion} of the {names} {lack}: it keeps {drift}, or stays level, as a parameter runs to 0 or to "
        "infinity. Try another family, or give a parameter as `known`."
        + (local if any(each.declaration and len(each.forms[0].parameters) > 2 for each in families) else "")
    )


def _check_pole(fits: Fits, side: Side) -> None:
    from withstand.estimation.criteria import fit_by  # which a plain fit does not load

    if fits.method != "mle" or side not in unbounded(fits):
        return
    try:
        spacings_serve = fit_by(fits.model, fits.samples, None, "mps").converged[0]
    except InputError:
        spacings_serve = False
    if spacings_serve:
        raise EstimationError(
            f"The {side.law.family.name} likelihood of the {side.name} has no peak: it grows without bound as an end "
            "of the law nears the extreme value. The product of spacings has a maximum: use method='mps' "
            "(--fit-method mps)."
        )


def _check_magnitude(rows: Rows, side: Side) -> None:
    """The information about a location is 1 over a squared spread, which a double must hold."""
    largest = np.abs(rows.values[np.isfinite(rows.values)]).max(initial=0)
    if "real" in side.kernel.form.domains and largest and not 1e-140 < largest < 1e140:
        raise EstimationError(
            f"Values of the {side.name} near {largest:.0e} are beyond what {side.law.family.name} can be fitted to in "
            "double precision. Use other units."
        )


def _label_without_failures(model: Model, rows: Rows, side: Side) -> str | None:
    terms = {model.keys[slope.slot].term for slope in side.slopes}
    failed = rows.weights()[0] + (0 if rows.below is None else rows.below)
    failed = np.broadcast_to(failed, rows.values.shape)[0] > 0
    for name, column in (rows.covariates or {}).items():
        is_factor = any(re.match(rf"(factor\s*\(\s*)?{re.escape(name)}(\s*\))?\[", term) for term in terms)
        if is_factor and (labels := sorted(set(column.tolist()) - set(column[failed].tolist()))):
            return (
                f"no unit failed where {name} is {' or '.join(map(repr, labels))}, so nothing limits the {side.name} "
                "there. Leave those units out, or give them another label that has failures."
            )
    return None


def _plain_reason(rows: Rows, side: Side) -> str | None:
    if rows.upper is not None or not side.free_slots:
        return None
    x, failed = rows.values[0], rows.weights()[0]
    failures = x[failed > 0]
    advice = "Add data, or give a parameter as `known` or `shared`."
    if not failures.size:
        return f"every value is censored. At least one failure is needed. {PROOF_TEST_ADVICE}"
    if np.ptp(x) == 0:
        return (
            f"{'it has only one value,' if failed.sum() == 1 == x.size else 'all its values equal'} {x[0]:g}. {advice}"
        )
    if failures.min() == x.max():
        return f"its only failure value, {x.max():g}, is also its largest value. {advice} {PROOF_TEST_ADVICE}"
    return None
