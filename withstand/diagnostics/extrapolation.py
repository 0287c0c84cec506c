"""Where the model's failures happen, and whether the data say anything about that region."""

from dataclasses import replace

import numpy as np

from withstand.common.checks import Check
from withstand.engine.library import Array
from withstand.estimation.fits import Fits
from withstand.families.coordinates import expit
from withstand.families.engine_view import at_log_sf
from withstand.families.given import Constant
from withstand.model.keys import Role, role_of
from withstand.model.probability import Laws, logit_with_error
from withstand.model.sides import Side
from withstand.model.system import System, SystemOfParts, parts_of
from withstand.samples.rows import Rows
from withstand.samples.schemes.summary import Summary

# A level is far beyond a sample that would be expected to hold fewer values past it than this.
FEW_EXPECTED = 0.2
# The logits of the quantiles that make the grid: close in the bulk, and out to 1e-300.
GRID = np.sinh(np.linspace(-7.23, 7.23, 241))


def failure_level(laws: Laws, system: SystemOfParts) -> float:
    """The median of the decisive stress, given that it breaks the system; NaN if it cannot. Accurate to a grid step.
    Where a side is a constant, it is that. Dependence and a ceiling are left aside."""
    stress, strengths = laws["stress"], {name: law for name, law in laws.items() if role_of(name) is Role.STRENGTH}
    for law in (stress, *(strengths.values() if len(strengths) == 1 else ())):
        if isinstance(law, Constant):
            return float(law.value)
    x = np.unique([at_log_sf(law, -np.logaddexp(0, GRID)) for law in (stress, *strengths.values())])
    x = x[np.isfinite(x)]
    once = System(system.s, system.k) if isinstance(system, System) else replace(system, stresses=1)
    holds = logit_with_error(strengths | {"stress": Constant(x[:-1] / 2 + x[1:] / 2)}, once)[0]
    below = logit_with_error({"strength": Constant(x), "stress": stress}, System(1, 1, system.stresses, system.rank))[0]
    with np.errstate(all="ignore"):
        mass = np.where(below[1:] < 0, np.diff(expit(below)), -np.diff(expit(-below)))
        log_mass = np.log(mass) - np.logaddexp(0, holds)
    usable = np.isfinite(log_mass)
    if not usable.any():
        return np.nan
    total = np.cumsum(np.exp(log_mass[usable] - log_mass[usable].max()))
    return float(np.interp(total[-1] / 2, total, x[1:][usable]))


def data_range(rows: Rows) -> tuple[float, float]:
    """The least and the largest finite value, censored or not."""
    values = rows.values if rows.upper is None else np.hstack([rows.values, rows.upper])
    finite = values[np.isfinite(values)]
    return float(finite.min()), float(finite.max())


def inspection_levels(rows: Rows) -> Array | None:
    """For a sample of intervals alone, the levels at which it tells the share of values below. A 0 tells nothing."""
    if rows.upper is None or (rows.values == rows.upper).any():
        return None
    ends = np.append(rows.values[rows.values != 0], rows.upper)
    return np.unique(ends[np.isfinite(ends)])


def reach_beyond_data(fits: Fits) -> str | None:
    """Says so when the typical failure needs a strength or a stress far from any that was seen."""
    level = failure_level(fits.model.laws(fits.phi[0]), parts_of(fits.model.system))
    gaps = [gap for side, rows in fits.sampled if (gap := gap_to(level, side, rows, fits.phi[0]))]
    return f"A part would fail at about {level:.4g}, but {' and '.join(gaps)}." if gaps else None


def gap_to(level: float, side: Side, rows: Rows, phi: Array) -> str | None:
    """Where the sample ends, if that is well short of the level. A summary has no range, and that of a regression's
    values says nothing of the condition in service."""
    if side.role is Role.CEILING or isinstance(rows.plan, Summary) or side.slopes:
        return None
    law, (least, largest), units = side.distribution(phi), data_range(rows), rows.units
    survived = rows.weights()[1] if rows.upper is None else rows.upper[0] == np.inf
    if level < least and (rows.values[0] == -np.inf).any():
        return f"no {side.name} was measured below {least:.4g}"
    if side.role is Role.STRENGTH and level < least and units * law.cdf(level) < FEW_EXPECTED:
        whose = "" if side.name == "strength" else f" of {side.name}"
        return f"the weakest of {units:,} strengths{whose} is {least:.4g}"
    if level > largest and (survived[rows.values[0] == largest] > 0).any():
        return f"the {side.name} test stopped at {largest:.4g}"
    if side.role is Role.STRESS and level > largest and units * law.sf(level) < FEW_EXPECTED:
        return f"the largest of {units:,} stresses is {largest:.4g}"
    return None


def overload_warning(fits: Fits) -> Check | None:
    """Says so when the typical stress is above the typical strength, whatever the system makes of that."""
    model = fits.model
    medians = {name: float(law.quantile(0.5)) for name, law in model.laws(fits.phi[0]).items()}
    strength, stress = max(medians[kind] for kind in model.kinds), medians["stress"]
    if not strength < stress:
        return None
    if [side.role for side in model.estimated] == [Role.STRENGTH, Role.STRESS]:
        text = (
            f"The columns look swapped: the median strength, {strength:.4g}, is below the median stress, {stress:.4g}. "
            "Check which is which, and that both are in the same unit."
        )
    else:
        text = (
            f"The typical load, {stress:.4g}, is above the median strength, {strength:.4g}. Check that both are in the "
            "same unit."
        )
    return Check("overload", text)
