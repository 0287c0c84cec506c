"""Intervals from the signed likelihood root r, and from its modification r*."""

import numpy as np
from numpy.typing import NDArray

from withstand.common.checks import Check
from withstand.engine.library import Array, doubles, lib, pointer
from withstand.estimation.fits import Fits
from withstand.intervals.confidence import Confidence, Ends
from withstand.samples.rows import Holds, Rows

CAUSES = {
    lib.WS_END_UNSOLVED: "the profile likelihood could not be followed to an end",
    lib.WS_END_NO_MODIFICATION: "too little information for the r* modification",
    lib.WS_END_HIGHER_LIKELIHOOD: "the likelihood rises above the fit's elsewhere",
}
WARNINGS = {
    lib.WS_END_HELD: "is less accurate than usual: on the way there a parameter runs to its limit, or the r* "
    "modification breaks down, so the modification was held at an earlier value. Compare method='profile', and another "
    "family.",
    lib.WS_END_SECOND_PEAK: "allows for a second peak of the likelihood, which is nearly as high as the fit's. The "
    "estimate could as well lie there, and the level is only approximate.",
}
END_NAMES = {-1: "lower", 1: "upper"}
# About how many evaluations of the likelihood and the target an end takes.
END_PASSES = 15


def profile_ends(fits: Fits, confidence: Confidence) -> Ends:
    return _ends(fits, confidence, modified=False)


def rstar_ends(fits: Fits, confidence: Confidence) -> Ends:
    """The engine takes one kind of direction for all rows of a side, so rows that differ in it are worked apart."""
    by_side = [_continuous(rows) for rows in fits.samples]
    if all(isinstance(continuous, bool) for continuous in by_side):
        for place, continuous in zip(fits.model.places, by_side, strict=True):
            fits.batch.c.block[place].continuous = continuous
        return _ends(fits, confidence, modified=True)
    ends, kinds = Ends.unknown(confidence, len(fits.table)), np.column_stack(np.broadcast_arrays(*by_side))
    for kind in np.unique(kinds, axis=0):
        rows = np.flatnonzero((kinds == kind).all(axis=1))
        ends.fill(rows, rstar_ends(fits.take(rows), confidence))
    return ends


def _continuous(rows: Rows) -> bool | NDArray[np.bool_]:
    """Whether r* can move the values: one answer, or one a row if they differ. A test that could have stopped at a
    time, but ended at a failure, gave a Type II sample."""
    if (smooth := rows.holds(Holds.CONTINUOUS)) or rows.upper is not None:
        return smooth
    failed, survived = rows.weights()
    last_failure = np.where(failed > 0, rows.values, -np.inf).max(axis=1, keepdims=True)
    timed = ((survived > 0) & (failed == 0) & (rows.values != last_failure)).any(axis=1)
    return np.asarray(~timed) if timed.any() != timed.all() else not timed.any()


def signed_roots(fits: Fits, psi: Array) -> Array:
    """r at each psi, for a single fit. It falls as psi rises, and is NaN where the model cannot give that value."""
    wanted = doubles(psi).ravel()
    offsets = wanted - fits.psi[0]
    outward = np.lexsort((np.abs(offsets), offsets > 0))
    found, roots = np.empty(wanted.size), np.empty(wanted.size)
    arguments = fits.batch.c, pointer(fits.table), wanted.size, pointer(wanted[outward]), pointer(found)
    fits.batch.run(lambda *_: lib.ws_signed_roots(fits.model.c, fits.target.c, *arguments), wanted.size * _cost(fits))
    roots[outward] = found
    return roots.reshape(np.shape(psi))


def _cost(fits: Fits) -> int:
    return END_PASSES * (fits.batch.values + fits.model.cost_of(fits.target))


def _ends(fits: Fits, confidence: Confidence, *, modified: bool) -> Ends:
    z, target = confidence.z, fits.target
    roots = [-sign * z for sign in confidence.signs]
    found = np.empty((len(fits.table), len(roots), 2))
    problem, out = (fits.model.c, target.c, fits.batch.c, pointer(fits.table)), pointer(found)
    fits.batch.run(
        lambda *rows: lib.ws_root_ends(*problem, *rows, modified, len(roots), roots, out), len(roots) * _cost(fits)
    )
    ends, outcomes = Ends(list(found[:, :, 0].T)), found[:, :, 1]
    if not outcomes.any():
        return ends
    ends.missing.update({cause: outcomes.max(axis=1) == code for code, cause in CAUSES.items()})
    for sign, psi, outcome in zip(confidence.signs, ends.psi, outcomes.T, strict=True):
        end = f"The interval's {END_NAMES[sign]} end"
        for status, text in WARNINGS.items():
            ends.warnings[Check("approximate-level", f"{end} {text}")] = outcome == status
        for limit, word, beyond in ((target.low, "lowest", psi < 0), (target.high, "highest", psi > 0)):
            text = (
                f"{end} is given as {limit:g}: at this level the data do not keep {target.name} away from the {word} "
                "value that the model and double precision allow."
            )
            ends.warnings[Check("open-end", text)] = (outcome == lib.WS_END_OPEN) & beyond
    return ends
