"""What must hold of every interval, whatever method found it. A search can fail in ways that it does not notice."""

from dataclasses import replace

import numpy as np

from withstand.common.checks import Check
from withstand.engine.library import Array
from withstand.estimation import regularity
from withstand.estimation.fits import Fits
from withstand.intervals.confidence import Confidence, Ends
from withstand.model.keys import Role
from withstand.model.limit_state import LimitState
from withstand.model.sides import Side
from withstand.model.system import System

# In psi, relative to its size: ends that cross by less differ by rounding alone.
ROUNDING = 1e-9
CERTAIN = Check(
    "certain-bound",
    "Even at this confidence the fitted laws do not overlap, which would make the bound certain. That rests on an "
    "estimated end, which no finite sample can show, so the bound is only that of the part of each law that may lie "
    "beyond its whole sample. Compare a family without such an end. If the values are peaks over a threshold, fit "
    "their excess over it.",
)


def without_faults(ends: Ends, fits: Fits, confidence: Confidence, *, holds_estimate: bool) -> Ends:
    """Rows that break a rule lose their ends, as if the search had failed. Only some intervals must hold their
    estimate: the MLE is biased, and the others correct for that."""
    estimate, faults = fits.psi, {}
    with np.errstate(invalid="ignore"):
        slack = ROUNDING * np.abs(np.where(np.isfinite(estimate), estimate, 0))
        if len(ends.psi) == 2:
            faults["ends that are out of order"] = ends.psi[0] - ends.psi[1] > slack
        inward = [sign * (estimate - end) for sign, end in zip(confidence.signs, ends.psi, strict=True)]
        if holds_estimate and confidence.tail < 0.5:
            faults["an end on the wrong side of the estimate"] = np.fmax.reduce(inward) > slack
        if fits.target.is_reliability and not regularity.has_free_end(fits.model):
            faults["a certain bound, though the estimate is not"] = np.fmax.reduce(inward) == np.inf
    if not (faults := {cause: rows for cause, rows in faults.items() if rows.any()}):
        return ends
    lost = np.any(list(faults.values()), axis=0)
    return replace(ends, psi=[np.where(lost, np.nan, end) for end in ends.psi], missing=ends.missing | faults)


def without_certainty(ends: Ends, fits: Fits, confidence: Confidence) -> Ends:
    """Only the model can make R exactly 1 or 0, as a guaranteed strength above a fixed load does. An estimated end
    cannot, however far from the other side it lies."""
    if not fits.target.is_reliability or not regularity.has_free_end(fits.model):
        return ends
    psi, changed = list(ends.psi), np.zeros(len(fits.table), dtype=bool)
    for i, sign in enumerate(confidence.signs):
        if (certain := psi[i] == -sign * np.inf).any() and not _is_forced(fits, sign):
            psi[i] = np.where(certain, sign * _unseen_logit(fits, confidence.tail), psi[i])
            changed |= certain
    return replace(ends, psi=psi, warnings=ends.warnings | {CERTAIN: changed})


def _is_forced(fits: Fits, sign: int) -> bool:
    """Whether the laws that the model allows are all apart: each strength above the stress, or for sign 1 below it."""
    if isinstance(fits.model.system, LimitState):
        return False
    ranges: dict[Role, list[tuple[float, float]]] = {}
    for side in fits.model.sides:
        if isinstance(side, Side):
            low, high = max(side.law.family.support[0], side.truncation), side.law.family.support[1]
        else:
            low, high = side.distribution(fits.phi[0]).quantile([0, 1])
        ranges.setdefault(side.role, []).append((low, high))
    (lows, highs), [(least_stress, most_stress)] = zip(*ranges[Role.STRENGTH], strict=True), ranges[Role.STRESS]
    if sign > 0:
        return bool(max(highs) <= least_stress)
    return min(lows) >= most_stress and all(max(highs) <= low for low, _ in ranges.get(Role.CEILING, ()))


def _unseen_logit(fits: Fits, tail: float) -> Array:
    """The logit of a bound on the chance that some part or load lies beyond its whole sample (Wilks 1941). The values
    of a regression or of a truncated test are no sample of the law in service, and bound nothing."""
    system, chance = fits.model.system, 0.0
    for side, rows in fits.sampled:
        if side.role is Role.STRESS or isinstance(system, LimitState):
            draws = system.stresses
        else:
            draws = system.k if isinstance(system, System) else system.counts.get(side.name, 1)
        is_random = rows.plan.shows_the_law(rows)
        chance += draws * -np.expm1(np.log(tail / len(fits.samples)) / rows.units) if is_random else 1
    with np.errstate(divide="ignore"):
        return np.asarray(np.log(chance) - np.log1p(-min(chance, 1)))
