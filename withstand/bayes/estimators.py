"""Posterior means and credible intervals for a batch of fits."""

import numpy as np

from withstand.bayes.answers import APPROXIMATIONS, MEAN, Functional, approximate
from withstand.bayes.batch import Posteriors
from withstand.common.arguments import as_probability
from withstand.common.errors import InputError, unknown_name
from withstand.engine.library import Array, lib
from withstand.estimation.outcome import Bounds, Missing, Points, as_side
from withstand.model.targets import Target

MEAN_METHODS = ("auto", "quadrature", *APPROXIMATIONS, "mcmc")
CREDIBLE_METHODS = ("hpd", "equal-tailed", "hpd-mcmc", "equal-tailed-mcmc")


def posterior_means(posteriors: Posteriors, method: str, *, of_failure: bool = False) -> Points:
    check_mean_method(method)
    if method in APPROXIMATIONS:
        answers = approximate(posteriors.bayes, posteriors.fits, APPROXIMATIONS[method], posteriors.target)
    else:
        answers = posteriors.answers(MEAN._replace(target=posteriors.target), method)
    return Points(answers[:, 1 + of_failure], posteriors.missing(answers))


def credible_bounds(posteriors: Posteriors, method: str, level: float, side: str = "two-sided") -> Bounds:
    summary, source = interval_summary(method, level, side, posteriors.target)
    answers = posteriors.answers(summary, source)
    return as_bounds(answers[:, 1:], summary, method, side, posteriors.missing(answers))


def as_bounds(ends: Array, summary: Functional, method: str, side: str, missing: Missing | None = None) -> Bounds:
    low = np.where(np.isnan(ends[:, 0]), np.nan, -np.inf) if side == "upper" else ends[:, 0]
    return Bounds.from_psi(summary.target, method, low, ends[:, 1], missing)


def check_mean_method(method: str) -> None:
    if not isinstance(method, str) or method not in MEAN_METHODS:
        raise InputError(unknown_name("method for the posterior mean", method, MEAN_METHODS))


def interval_summary(method: str, level: float, side: str, target: Target) -> tuple[Functional, str]:
    """What to ask for, and of what: "auto" or "mcmc"."""
    outside = 1 - as_probability(level, "level")
    if not isinstance(method, str) or method not in CREDIBLE_METHODS:
        raise InputError(unknown_name("credible interval", method, CREDIBLE_METHODS))
    source = "mcmc" if method.endswith("-mcmc") else "auto"
    if as_side(side) != "two-sided":
        return Functional(lib.WS_QUANTILES, outside, outside * (side == "upper"), target), source
    if method.startswith("hpd"):
        return Functional(lib.WS_SHORTEST, outside, 0, target), source
    return Functional(lib.WS_QUANTILES, outside / 2, outside / 2, target), source
