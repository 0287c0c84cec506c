"""The intervals that a study can name, and the choice of all its methods, each with its options bound."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from withstand.bayes.batch import Posteriors
from withstand.bayes.bayes_model import Priors
from withstand.bayes.estimators import CREDIBLE_METHODS, credible_bounds
from withstand.common.errors import InputError, unknown_name
from withstand.estimation.fits import FIT_METHODS, Fits
from withstand.estimation.outcome import Bounds, as_side
from withstand.intervals.methods import bounds
from withstand.intervals.table import GENERAL_METHODS
from withstand.model.specify import Names
from withstand.studies.estimators import ESTIMATORS, Estimator, Truth, as_estimator, refitted

__all__ = ["ESTIMATORS", "Estimator", "IntervalMethod", "Method", "Truth", "choose_methods", "interval_parts"]

INTERVALS = (*GENERAL_METHODS, *CREDIBLE_METHODS)


@dataclass(frozen=True)
class IntervalMethod:
    name: str
    prior: Priors | None  # None for a confidence interval
    level: float
    side: str
    resamples: int | None

    @property
    def label(self) -> str:
        return f"{self.name} interval"

    @property
    def needs_mle(self) -> bool:
        return self.prior is None and interval_parts(self.name)[1] == "mle"

    def __call__(self, fits: Fits, posteriors: Posteriors, rng: np.random.Generator) -> Bounds:
        if self.prior is not None:
            return credible_bounds(posteriors, self.name, self.level, self.side)
        method, fitted_by = interval_parts(self.name)
        own, missing = refitted(fits, fitted_by)
        found = bounds(own, method, self.level, self.side, rng, self.resamples)
        return replace(found, missing=missing | found.missing)


Method = Estimator | IntervalMethod


def interval_parts(name: str) -> tuple[str, str]:
    """The interval's method and the fit's, from "bca(mps)". A bare name is about the MLE."""
    found = re.fullmatch(r"([\w-]+)\(([\w-]+)\)", name.replace(" ", ""))
    return (found[1], found[2]) if found else (name, "mle")


def choose_methods(
    estimators: Names, intervals: Names, prior: Priors | None, level: float, side: str, resamples: int | None
) -> tuple[Method, ...]:
    if not isinstance(prior, Mapping | None):
        raise InputError(f"prior takes a dict, such as {{'shape': ws.Gamma(shape=3, rate=1)}}; got {prior!r}.")
    priors, side = dict(prior or {}), as_side(side)
    methods: list[Method] = [as_estimator(name, priors) for name in _listed(estimators)]
    for name in map(_checked_interval, _listed(intervals)):
        methods.append(IntervalMethod(name, priors if name in CREDIBLE_METHODS else None, level, side, resamples))
    if not methods:
        raise InputError("There is nothing to study: name at least one of estimators or intervals.")
    return tuple({method.label: method for method in methods}.values())


def _listed(given: Names) -> list[object]:
    return [] if given is None else [given] if isinstance(given, str) or not isinstance(given, Iterable) else [*given]


def _checked_interval(name: object) -> str:
    if not isinstance(name, str) or interval_parts(name)[0] not in INTERVALS:
        raise InputError(unknown_name("interval", name, INTERVALS))
    method, fitted_by = interval_parts(name)
    if method != name and method in CREDIBLE_METHODS:
        raise InputError(f"A credible interval rests on no fit, so write {method!r} in place of {name!r}.")
    if fitted_by not in FIT_METHODS:
        raise InputError(unknown_name(f"method of fitting in {name!r}:", fitted_by, FIT_METHODS))
    return name
