"""The interval methods, each once: when it applies, how its ends are found, and what it costs."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from withstand.estimation import regularity
from withstand.estimation.fits import Fits
from withstand.estimation.outcome import Bounds
from withstand.intervals import anova, bootstrap, edges, exact, generalised_pivot, profile, wald
from withstand.intervals.confidence import Confidence, Ends
from withstand.intervals.sanity import without_faults
from withstand.intervals.unloaded import minding_no_load


class Method(NamedTuple):
    title: str  # as in "bounds by ..."
    description: str  # for the reader of a report
    # Ends on the scale of psi; or Bounds, for a method that works on the quantity's own scale.
    ends: Callable[[Fits, Confidence], Ends | Bounds]
    why_not: Callable[[Fits], str | None] = lambda fits: None  # the precondition that these fits do not meet
    needs_mle: bool = True
    simulates: bool = False
    is_quick: bool = False  # it costs no more than the fit did, so a study takes it in long chunks
    keeps_level: bool = False  # in small samples too, so a bound by it needs no second opinion
    holds_estimate: bool = False
    pools_batches: bool = True  # one that does not is for a single fit


_FALLEN = (
    "The bound is the value at which the likelihood, with all else at its best, has fallen as far as the level allows"
)
_NORMAL_ERROR = "It takes the estimate's error as normal, which small samples do not bear out."
_RESAMPLED = "Many samples like the data were drawn from the fitted laws, and each was fitted in the same way."

METHODS = {
    "exact": Method(
        "an exact pivot",
        "The errors of the estimates have a known law, so the bound holds its level at any sample size. For one "
        "sample of a location-scale family, that law is taken given the pattern of the residuals (Lawless, 1982).",
        exact.exact_ends,
        exact.why_not,
        keeps_level=True,
    ),
    "pivotal": Method(
        "generalised pivots",
        "The errors of each sample's estimates have a known law, and the bound allows for both at once.",
        generalised_pivot.pivotal_ends,
        generalised_pivot.why_not,
        keeps_level=True,
    ),
    "rstar": Method(
        "the modified likelihood root r*",
        f"{_FALLEN}; a correction for small samples is added (Barndorff-Nielsen, 1986).",
        minding_no_load(profile.rstar_ends),
        lambda fits: regularity.why_not(fits.model),
        keeps_level=True,
    ),
    "profile": Method(
        "the profile likelihood",
        f"{_FALLEN}. With few values it is somewhat optimistic.",
        minding_no_load(edges.profile_ends),
        lambda fits: regularity.why_not(fits.model),
        holds_estimate=True,
    ),
    "logit": Method(
        "Wald's method on the logit or log scale", _NORMAL_ERROR, wald.logit_ends, is_quick=True, holds_estimate=True
    ),
    **{
        name: Method(title, _RESAMPLED, ends, needs_mle=False, simulates=True)
        for name, title, ends in (
            ("bootstrap", "the percentile bootstrap", bootstrap.percentile_ends),
            ("bootstrap-t", "the studentised bootstrap", bootstrap.studentised_ends),
            ("bca", "the BCa bootstrap", bootstrap.bca_ends),
        )
    },
    **{
        name: Method("Wald's method", _NORMAL_ERROR, partial(wald.wald_bounds, method=name), is_quick=True)
        for name in wald.PSI_ERRORS
    },
    "anova": Method(
        "the one-way ANOVA method",
        "It takes the values as normal about their batch's mean, and the batch means as normal too, so the bound is "
        "for a new batch. With few batches it is very cautious, and more batches raise it more than more specimens do.",
        anova.anova_bounds,
        needs_mle=False,
        keeps_level=True,
        pools_batches=False,
    ),
}
# The names that serve any target and a batch of fits.
GENERAL_METHODS = ("auto", *(name for name, method in METHODS.items() if method.pools_batches))


def ends_by(name: str, fits: Fits, confidence: Confidence) -> Ends | Bounds:
    """Every interval passes through here, and is checked."""
    found = METHODS[name].ends(fits, confidence)
    if isinstance(found, Bounds):  # the estimate and a margin, or a closed form
        return found
    return without_faults(found, fits, confidence, holds_estimate=METHODS[name].holds_estimate)


def psi_ends(name: str, fits: Fits, confidence: Confidence) -> Ends:
    """By a method that works on the scale of psi."""
    ends = ends_by(name, fits, confidence)
    assert isinstance(ends, Ends)
    return ends
