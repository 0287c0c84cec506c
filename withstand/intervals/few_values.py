"""The sizes at which the lower end of r* misses more than 3.2% for a nominal 2.5% (docs/accuracy.md)."""

import math

import numpy as np
from numpy.typing import NDArray

from withstand.common.checks import Check
from withstand.estimation.fits import Fits
from withstand.model.model import Model
from withstand.model.sides import Side

# Failures beyond a side's own parameters. This many are too few; one more is too few beside a side that is known well,
# which is one with this many.
TOO_FEW, WELL_KNOWN = 1, 10


def too_few(fits: Fits) -> dict[str, NDArray[np.bool_]]:
    """By side, the rows in which it has too few failures to show its own scatter. Sides with none such are left out."""
    short = [side for side, rows in fits.sampled if rows.failed is not None or len(rows.values.T) < WELL_KNOWN]
    if not short and not any(side.slopes for side in fits.model.estimated):
        return {}
    own = {side.name: _own_parameters(fits.model, side) for side in fits.model.estimated}
    spare = {side.name: rows.failures() - own[side.name] for side, rows in fits.sampled}
    has_law = any(side.kernel and side.name not in own for side in fits.model.sides)
    limit = TOO_FEW + (np.max([*spare.values()], axis=0, initial=math.inf if has_law else 0) >= WELL_KNOWN)
    return {name: rows for name in own if own[name] > 1 and (rows := spare[name] <= limit).any()}


def warning(side: str) -> Check:
    return Check(
        "approximate-level",
        f"The {side} has too few failures for the parameters that are fitted to it, so an end of the interval can miss "
        "about twice as often as its level says. Add data, or give a parameter as `known` or `shared`.",
    )


def _own_parameters(model: Model, side: Side) -> int:
    return sum(bool(model.keys[slot].side) for slot in side.free_slots)
