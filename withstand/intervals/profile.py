"""Intervals from the signed likelihood root r, and from its modification r*."""

from typing import Any

import numpy as np

from withstand.engine.library import Array, doubles, ffi, lib, pointer
from withstand.engine.threads import for_rows
from withstand.estimation.fits import Fits
from withstand.intervals.directions import direction_batches, is_moving
from withstand.intervals.request import Ends, Request

CAUSES = {
    lib.WS_END_UNSOLVED: "the profile likelihood could not be followed to an end",
    lib.WS_END_NO_MODIFICATION: "too little information for the r* modification",
    lib.WS_END_HIGHER_LIKELIHOOD: "the likelihood rises above the fit's elsewhere",
}
END_NAMES = {-1: "lower", 1: "upper"}


def profile_ends(fits: Fits, request: Request) -> Ends:
    return _ends(fits, request, ffi.NULL)


def rstar_ends(fits: Fits, request: Request) -> Ends:
    batches = direction_batches(fits)
    moving = [is_moving(rows) for rows in fits.samples]
    return _ends(fits, request, ffi.new("ws_directions *", (len(batches), [batch.c for batch in batches], moving)))


def signed_roots(fits: Fits, logits: Array) -> Array:
    """r at each logit of R, for a single fit. It falls as R rises, and is NaN where the model cannot give that R."""
    wanted = doubles(logits).ravel()
    offsets = wanted - fits.logit[0]
    outward = np.lexsort((np.abs(offsets), offsets > 0))
    found, roots = np.empty(wanted.size), np.empty(wanted.size)
    arguments = fits.model.c, fits.batch.c, pointer(fits.table), wanted.size, pointer(wanted[outward]), pointer(found)
    for_rows(lambda *_: lib.ws_signed_roots(*arguments), 1)
    roots[outward] = found
    return roots.reshape(np.shape(logits))


def _ends(fits: Fits, request: Request, directions: Any) -> Ends:
    z = request.z
    roots = [-sign * z for sign in request.signs]
    found = np.empty((len(fits.table), len(roots), 2))
    arguments = fits.model.c, fits.batch.c, directions, pointer(fits.table), len(roots), roots, pointer(found)
    for_rows(lambda *_: lib.ws_root_ends(*arguments), 1)
    ends, outcomes = Ends(list(found[:, :, 0].T)), found[:, :, 1]
    if not outcomes.any():
        return ends
    ends.missing.update({cause: outcomes.max(axis=1) == code for code, cause in CAUSES.items()})
    for sign, logit, outcome in zip(request.signs, ends.logits, outcomes.T, strict=True):
        for limit, beyond in ((0, logit < 0), (1, logit > 0)):
            ends.doubts[
                f"The interval's {END_NAMES[sign]} end is given as {limit}: at this level the data do not keep R away "
                f"from the {'highest' if limit else 'lowest'} value that the model and double precision allow."
            ] = (outcome == lib.WS_END_OPEN) & beyond
        ends.doubts[
            f"The interval's {END_NAMES[sign]} end is less accurate than usual: on the way there a parameter runs to "
            "its limit, or the r* modification breaks down, so the modification was held at an earlier value. Compare "
            "method='profile', and another family."
        ] = outcome == lib.WS_END_HELD
    return ends
