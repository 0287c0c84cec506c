"""Where the theory of the likelihood fails: at an estimated end of a support, and at an estimated break in a law."""

from functools import lru_cache

import numpy as np

from withstand.common.checks import Check
from withstand.estimation.fits import Fits
from withstand.estimation.outcome import Flagged
from withstand.families.kernel import LOG_PDF, Kernel
from withstand.model.model import Model
from withstand.model.sides import Side

END_NAMES = ("lower", "upper")
# The density goes as the distance from an end to the power alpha - 1. Above this alpha the theory holds (Smith 1985).
REGULAR_ALPHA = 2
# Coordinates at which a family is tried. A real shape's sign may decide which end there is, so they have both.
PROBES = np.array([[0.5], [-0.5], [3], [-3]])


def free_ends(side: Side) -> tuple[bool, ...]:
    """Whether the low end, and the high, move with a parameter that is estimated."""
    return _free_ends(side.kernel, tuple(side.slots)) if side.law.family.moving_ends else (False, False)


def has_free_end(model: Model) -> bool:
    return any(any(free_ends(side)) for side in model.estimated)


@lru_cache(maxsize=256)
def _free_ends(kernel: Kernel, slots: tuple[int, ...]) -> tuple[bool, ...]:
    slopes = kernel.end_jets(PROBES * np.ones(kernel.size))[..., 1 : 1 + kernel.size]
    return tuple(bool(slopes[:, end, np.array(slots) >= 0].any()) for end in range(2))


def _breaks_move(side: Side) -> bool:
    return any(moves and slot >= 0 for moves, slot in zip(side.kernel.form.moves_breaks, side.slots, strict=False))


def _probed_alphas(side: Side, size: int) -> np.ndarray:
    """(probes, ends), and inf where an end is not estimated."""
    marks = side.kernel.landmarks(side.coordinates(PROBES * np.ones(size)))
    return np.where(np.isfinite(marks.ends) & free_ends(side), marks.alphas, np.inf)


def why_not(model: Model) -> str | None:
    """Why the likelihood ratio is not chi-square whatever the parameters are; None if it may be."""
    for side in model.estimated:
        name = f"the {side.name}'s {side.law.family.name}"
        if any(free_ends(side)) and (_probed_alphas(side, model.size) == 1).all(axis=0).any():
            return f"the density of {name} stays positive at an end that is estimated"
        if _breaks_move(side):
            return f"the formula of {name} changes at a point that is estimated"
    return None


def unbounded(fits: Fits) -> list[Side]:
    """The sides whose likelihood grows without bound as an end nears a value, since the density can have a pole."""
    return [
        side
        for side, terms in zip(fits.model.estimated, fits.batch.terms, strict=True)
        if any(free_ends(side)) and LOG_PDF in terms and (_probed_alphas(side, fits.model.size) < 1).any()
    ]


def steep_ends(fits: Fits) -> Flagged:
    """A warning for each estimated end, with the rows in which the fitted density rises too steeply from it."""
    warnings = {}
    for side in fits.model.estimated:
        for end in np.flatnonzero(free_ends(side)):
            marks = side.kernel.landmarks(side.coordinates(fits.phi))
            text = (
                f"The {side.name}'s fitted density rises so steeply from its {END_NAMES[end]} end that the usual "
                "theory of the likelihood does not hold, and the interval's level is only approximate."
            )
            warnings[Check("approximate-level", text)] = np.isfinite(marks.ends[:, end]) & (
                marks.alphas[:, end] <= REGULAR_ALPHA
            )
    return warnings


def certainty(fits: Fits) -> Flagged:
    """The rows whose R is exactly 0 or 1 by an estimated end, under what must be said of them."""
    if not (fits.target_if_any and fits.target_if_any.is_reliability and has_free_end(fits.model)):
        return {}
    warnings = {}
    for name, psi in (("failure probability", np.inf), ("reliability", -np.inf)):
        text = (
            f"The {name} is fitted as exactly 0, because the fitted laws do not overlap. That rests on an estimated "
            "end of a law, beyond the data: rely on the confidence bound, and compare a family without such an end."
        )
        warnings[Check("no-overlap", text)] = fits.psi == psi
    return warnings
