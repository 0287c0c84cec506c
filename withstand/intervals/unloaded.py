"""A load factor whose lower end is 0, because the data do not show the target even for a part without load.

That can happen to a strength whose family has negative values. A search along the profile would chase the end down the
whole range of a double, with an integral inside a root at every step, so R without load is bounded first.
"""

from collections.abc import Callable
from functools import wraps

import numpy as np
from numpy.typing import NDArray

from withstand.common.checks import Check
from withstand.engine.library import lib
from withstand.estimation.fits import Fits, fit_rows
from withstand.families.given import ByValue, Constant
from withstand.intervals.confidence import Confidence, Ends
from withstand.model.keys import Role
from withstand.model.limit_state import LimitState
from withstand.model.specify import with_sides

Method = Callable[[Fits, Confidence], Ends]
NO_LOAD_WILL_DO = Check(
    "open-end",
    "The interval's lower end is given as 0: at this level the data do not show that R reaches its target even without "
    "a load, since the strength's family allows negative values.",
)


def minding_no_load(method: Method) -> Method:
    @wraps(method)
    def ends_of(fits: Fits, confidence: Confidence) -> Ends:
        if fits.target.kind != lib.WS_LOAD_FACTOR or not (short := _falls_short(fits, confidence, method)).any():
            return method(fits, confidence)
        ends, rows = Ends.unknown(confidence, len(short)), np.flatnonzero(short)
        if (others := np.flatnonzero(~short)).size:
            ends.fill(others, method(fits.take(others), confidence))
        upper = method(fits.take(rows), Confidence(1 - confidence.tail, "upper")) if 1 in confidence.signs else Ends([])
        warnings = upper.warnings | {NO_LOAD_WILL_DO: short[rows]}
        ends.fill(rows, Ends([np.full(rows.size, -np.inf), *upper.psi], upper.missing, warnings))
        return ends

    return ends_of


def _falls_short(fits: Fits, confidence: Confidence, method: Method) -> NDArray[np.bool_]:
    model, others = fits.model, [(side, rows) for side, rows in fits.sampled if side.role is not Role.STRESS]
    can_be_negative = any(max(side.law.family.support[0], side.truncation) < 0 for side, _ in others)
    if (
        not can_be_negative
        or model.is_coupled
        or model.copula
        or isinstance(model.system, LimitState)
        or -1 not in confidence.signs
    ):
        return np.zeros(len(fits.table), dtype=bool)
    sides = {name: ByValue(Constant(0)) if name == "stress" else law for name, law in model.specification.sides}
    unloaded = with_sides(model, sides)
    again = fit_rows(unloaded, [rows for _, rows in others], unloaded.target)
    return (
        np.asarray(method(again, Confidence(1 - confidence.tail, "lower")).psi[0] <= fits.target.level) & fits.converged
    )
