"""What intervals from the likelihood need besides, where an end of a support is estimated."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from withstand.common.checks import Check
from withstand.common.errors import InputError
from withstand.estimation import regularity
from withstand.estimation.batch import Batch
from withstand.estimation.criteria import check_method
from withstand.estimation.fits import Fits
from withstand.estimation.outcome import Flagged
from withstand.estimation.spacings import spacing_terms
from withstand.intervals.confidence import Confidence, Ends
from withstand.intervals.profile import profile_ends
from withstand.intervals.wald import PSI_ERRORS

Chooser = Callable[[Fits, Confidence, tuple[str, ...]], tuple[str, Ends]]
SIDES = {-1: "lower", 1: "upper"}
BY_ERROR = ("logit", *PSI_ERRORS)


def end_by_end(choose: Chooser) -> Chooser:
    """The profile can run into a pole of the density on the way to one end, which should not cost the other. The
    product of spacings has no pole, and stands in. A standard error cannot, so an end still missing is left open."""

    def chosen(fits: Fits, confidence: Confidence, methods: tuple[str, ...]) -> tuple[str, Ends]:
        found, names = Ends([]), []
        methods = tuple(method for method in methods if method not in BY_ERROR)
        for sign in confidence.signs:
            name, end = choose(fits, one := Confidence(1 - confidence.tail, SIDES[sign]), methods)
            if (rows := np.flatnonzero(np.isnan(end.psi[0]) & fits.converged)).size:
                for marked in end.warnings.values():
                    marked[rows] = False
                end.fill(rows, _by_spacings(fits.take(rows), one))
            _widen_where_steep(fits, one, end)
            lost = np.isnan(end.psi[0]) & fits.converged
            names.append(name)
            found.psi.append(np.where(lost, sign * np.inf, end.psi[0]))
            found.warnings.update(
                {why: rows & ~lost | found.warnings.get(why, False) for why, rows in end.warnings.items()}
            )
            text = (
                f"The interval's {SIDES[sign]} end is left open: the likelihood cannot be followed that far. Compare "
                "another family."
            )
            found.warnings[Check("open-end", text)] = lost
        return min(names, key=methods.index), found

    return chosen


def _widen_where_steep(fits: Fits, confidence: Confidence, end: Ends) -> None:
    """Without its theory, r* may shorten the interval a great deal. So there it may only lengthen the profile's."""
    steep = np.any(list(regularity.steep_ends(fits).values()), axis=0)
    if (rows := np.flatnonzero(steep & np.isfinite(end.psi[0]))).size:
        farther = np.fmin if confidence.side == "lower" else np.fmax
        plain = profile_ends(fits.take(rows), confidence).psi[0]
        if (lost := np.isnan(plain)).any():
            plain[lost] = _by_spacings(fits.take(rows[lost]), confidence).psi[0]
        end.psi[0][rows] = farther(end.psi[0][rows], plain)


def _by_spacings(fits: Fits, confidence: Confidence) -> Ends:
    model = fits.model
    try:
        check_method(model, fits.samples, "mps")
    except InputError:
        return Ends.unknown(confidence, len(fits.table))
    batch = Batch(model, len(fits.table), list(map(spacing_terms, fits.samples, model.estimated)))
    ends = profile_ends(replace(fits, batch=batch, table=batch.maximise(model, fits.target)), confidence)
    text = (
        f"The likelihood cannot be followed to the interval's {confidence.side} end, which is that of the product of "
        "spacings, and less accurate than usual."
    )
    ends.warnings[Check("approximate-level", text)] = np.ones(len(fits.table), dtype=bool)
    return ends


def warnings(fits: Fits, method: str) -> Flagged:
    """What a single fit's interval by this method warns of."""
    certain = regularity.certainty(fits)
    if method in BY_ERROR and (regularity.why_not(fits.model) or any(rows[0] for rows in certain.values())):
        text = f"The estimate is far from normal here, so the {method} interval cannot be trusted. Use method='auto'."
        return {Check("interval-method", text): fits.converged}
    return certain | (regularity.steep_ends(fits) if method in ("rstar", "profile", *BY_ERROR) else {})
