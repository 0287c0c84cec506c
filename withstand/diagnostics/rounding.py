"""Whether values that are fitted as exact were rounded so coarsely that it matters."""

from dataclasses import replace

import numpy as np

from withstand.common.checks import Check, Remedy
from withstand.common.errors import InputError
from withstand.estimation.criteria import refit
from withstand.estimation.fits import Fits
from withstand.samples.rows import Rows
from withstand.samples.schemes.intervals import Rounded

# Rounding adds step^2 / 12 to the variance (Sheppard). Below this many standard errors of that, no second fit is made.
WORTH_A_FIT = 0.05
# In standard errors: a shift this large takes the misses of a 95% bound from 5% to 9%.
MATTERS = 0.3
# How near a whole number of steps each gap between values must be.
ON_THE_GRID = 1e-6


def rounding_step(rows: Rows) -> float | None:
    """The step of a grid on which the failures lie, if some are tied and it is coarse beside their spread."""
    if rows.upper is not None or rows.below is not None or rows.plan.untestable:
        return None
    failed = rows.weights()[0]
    x, counts = rows.values[0, failed > 0], failed[failed > 0]
    gaps = np.diff(np.unique(x))
    if not gaps.size or gaps.size + 1 == counts.sum():
        return None
    step = gaps.min()
    if (np.abs(gaps / step - np.rint(gaps / step)) > ON_THE_GRID * gaps / step).any():
        return None
    steps = (x - x.min()) / step
    variance = np.average((steps - np.average(steps, weights=counts)) ** 2, weights=counts)
    return float(step) if (counts.sum() / 2) ** 0.5 / 12 / variance > WORTH_A_FIT else None


def rounding_warning(fits: Fits) -> Check | None:
    """Says so when a single fit's target would move on taking the values as intervals."""
    for index, (side, rows) in enumerate(fits.sampled):
        if (step := rounding_step(rows)) is None or (rows.weights()[1] < 0).any():
            continue
        samples = list(fits.samples)
        samples[index] = Rounded(resolution=step).of_points(_one_line_each(rows))
        try:
            again = refit(fits, samples)
        except InputError:
            continue
        with np.errstate(invalid="ignore"):
            change = abs(again.psi[0] - fits.psi[0]) + abs(again.psi_error[0] - fits.psi_error[0])
        if change > MATTERS * fits.psi_error[0] or not again.converged[0]:
            return Check(
                "rounded",
                f"The {side.name} looks rounded to the nearest {step:.6g}, which is coarse enough to move "
                f"{fits.target.name}, but it was fitted as exact. If it was rounded, give "
                f"Sample(values, resolution={step:.6g}), or --resolution {side.name}={step:.6g}.",
                (
                    Remedy(
                        f"The values were rounded to {step:.6g}",
                        {"resolution": f"{side.name}={step:.6g}"},
                        is_priced=True,
                    ),
                ),
            )
    return None


def _one_line_each(rows: Rows) -> Rows:
    """Failures and survivors in columns of their own."""
    failed, survived = rows.weights()
    both = rows.at_columns(np.append(np.flatnonzero(failed), np.flatnonzero(survived)))
    failures, survivors = failed[failed > 0], survived[survived > 0]
    return replace(both, failed=np.append(failures, 0 * survivors), survived=np.append(0 * failures, survivors))
