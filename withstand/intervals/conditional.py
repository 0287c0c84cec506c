"""The exact conditional interval for one sample of a location-scale family (Lawless 1982).

It needs a target that is constant along the straight lines of one family in the pivots a and b, and monotone across
them. The engine finds the line that cuts off a tail, and the interval's end is the target's value on it.
"""

from functools import lru_cache

import numpy as np

from withstand.engine.library import Array, lib
from withstand.estimation.fits import Fits
from withstand.families.kernel import LOG_SF
from withstand.intervals import location_scale
from withstand.intervals.confidence import Confidence, Ends
from withstand.intervals.location_scale import Pivots, on_axis
from withstand.model.keys import Role
from withstand.model.model import Model
from withstand.model.targets import Target


def why_not(fits: Fits) -> str | None:
    """For a model with one estimated side: why it has no such interval; None if it has."""
    model, target, ((side, rows),) = fits.model, fits.target, fits.sampled
    if cause := location_scale.why_not_side(side, rows):
        return cause
    moves = location_scale.moves_of(side)
    assert moves
    if target.is_of_r:
        if moves.stretches and _constant(model) is None:
            return f"with the {side.name}'s scale estimated, {target.name} has one only against a ws.Constant"
    elif target.kind != lib.WS_QUANTILE and moves.shifts and moves.stretches and not _parameter_lines(model, target):
        return f"{target.name} is neither a quantile, nor a function of the scale or of the chance below one value"
    return None


def conditional_ends(fits: Fits, confidence: Confidence) -> Ends:
    found = Pivots(fits, fits.model.estimated[0])
    kind, at = _lines(fits, found)
    # Against a constant outside the support, every law gives the fit's R.
    settled = ~np.isfinite(at) & np.isinf(fits.psi) & fits.target.is_reliability
    quantiles = found.quantiles(kind, [-confidence.log_odds, confidence.log_odds], at)
    if kind in (lib.WS_PIVOT_SCALE, lib.WS_PIVOT_STRETCH):
        a, log_b = np.zeros(quantiles.shape), quantiles
    else:  # each line is met where b is 1
        a, log_b = (quantiles - at[:, None]) * (-1 if kind == lib.WS_PIVOT_QUANTILE else 1), np.zeros(quantiles.shape)
    phi = np.empty((*a.shape, fits.model.size))
    phi[..., found.slots] = found.coordinates(a, log_b)
    psi = np.where(settled[:, None], fits.psi[:, None], fits.model.jets(fits.target, phi, 0)[0][..., 0])
    return Ends(confidence.ordered(*psi.T), {location_scale.UNRESOLVED: np.isnan(psi).any(axis=1) & fits.converged})


def _constant(model: Model) -> float | None:
    """The value of the one other side, if that is a constant."""
    others = [side for side in model.sides if side not in model.estimated]
    return others[0].fields()["shift"] if len(others) == 1 and others[0].kernel is None else None


def _lines(fits: Fits, found: Pivots) -> tuple[int, Array]:
    """The engine's name for the target's family of lines, and each row's `at`."""
    model, target, side, zeros = fits.model, fits.target, fits.model.estimated[0], np.zeros(len(fits.table))
    if not (found.moves.shifts and found.moves.stretches):
        return lib.WS_PIVOT_LOCATION if found.moves.shifts else lib.WS_PIVOT_STRETCH, zeros
    if target.kind == lib.WS_QUANTILE:
        kind, anchor = lib.WS_PIVOT_QUANTILE, fits.psi
    elif target.is_of_r:
        # The load factor carries the constant to a quantile of the strength, or a quantile of the stress to it.
        factor = 1 if target.is_reliability else np.exp(-fits.psi if side.role is Role.STRESS else fits.psi)
        kind = lib.WS_PIVOT_TAIL if target.is_reliability else lib.WS_PIVOT_QUANTILE
        anchor = on_axis(side.kernel, zeros + factor * (_constant(model) or 0))
    else:
        kind, fixed = _parameter_lines(model, target) or (0, 0)
        is_quantile = kind == lib.WS_PIVOT_QUANTILE
        anchor = on_axis(side.kernel, side.kernel.quantiles(found.own, zeros + fixed)) if is_quantile else zeros + fixed
    return kind, (anchor - found.centre) / found.unit


@lru_cache(maxsize=256)
def _parameter_lines(model: Model, target: Target) -> tuple[int, float] | None:
    """A parameter's family of lines: with the T whose tail settles it, or the log S of the quantile that does."""
    side = model.estimated[0]
    kernel = target.kernel or side.kernel
    index = target.index if target.kernel else side.slots.index(target.index)
    role, number = kernel.form.axis_roles[index]
    if role == "spread":
        return lib.WS_PIVOT_SCALE, 0
    if role == "tail":
        return lib.WS_PIVOT_TAIL, number
    if role != "location":
        return None
    # A location is the same quantile of every law with these shapes, so any one of them gives its level.
    own = side.kernel.convert(side.coordinates(np.zeros(model.size)), kernel)
    anchor = np.asarray(number * own[index])
    level = kernel.evaluate(LOG_SF, own, np.exp(anchor) if kernel.family.location_scale == "log" else anchor)
    return lib.WS_PIVOT_QUANTILE, float(level)
