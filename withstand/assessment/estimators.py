"""Other estimators beside the fit's own."""

import math
import re
from collections.abc import Callable
from contextlib import nullcontext, suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from withstand.analysis.fit import Fit, fits_of
from withstand.assessment.answer import Answer
from withstand.assessment.problem import Problem
from withstand.assessment.selection import Selection
from withstand.bayes.posterior import Posterior
from withstand.common.checks import gathering
from withstand.common.display import format_probability
from withstand.common.errors import Error, EstimationError, InputError, unknown_name
from withstand.estimation.criteria import fit_by
from withstand.estimation.estimate import Limits
from withstand.estimation.fits import FIT_METHODS
from withstand.estimation.outcome import Interval
from withstand.intervals.distribution_free import nonparametric
from withstand.model.keys import Role
from withstand.model.system import System

TITLES = {
    **{name: title[0].upper() + title[1:] for name, title in FIT_METHODS.items()},
    "umvue": "Unbiased (UMVUE)",
    "nonparametric": "Nonparametric (no family)",
    "bayes": "Posterior mean",
    "quadrature": "Posterior mean by quadrature",
    "lindley": "Posterior mean by Lindley",
    "lindley-mode": "Posterior mean by Lindley at the mode",
    "tierney-kadane": "Posterior mean by Tierney-Kadane",
    "mcmc": "Posterior mean by MCMC",
    "jensen": "Jensen's bounds on the posterior mean",
    "linex": "Bayes under LINEX loss",
    "entropy": "Bayes under entropy loss",
}
# A report offers these unasked, where they apply. With more values than this, a sampler is slow and adds nothing.
OFFERED, MOST_VALUES_FOR_BAYES = ("umvue", "bayes", "nonparametric"), 2000


@dataclass
class OtherEstimate:
    name: str
    title: str
    reliability: float | None = None  # None where there is no single number
    failure_probability: float = math.nan
    interval: Interval | None = None
    notes: list[str] = field(default_factory=list)
    bounds: tuple[float, float] | None = None
    values: dict[str, float] = field(default_factory=dict)  # the design values, by name
    limits: dict[str, Limits] = field(default_factory=dict)  # and their bounds
    parameters: dict[str, float] = field(default_factory=dict)  # of a method of fitting
    applies: bool = True
    is_asked: bool = True  # or only offered by a report

    @property
    def is_unresolved(self) -> bool:
        """Its R or its failure probability is exactly 0 for want of data, and not by underflow."""
        return self.name not in FIT_METHODS and not (self.reliability and self.failure_probability)


class Estimators(NamedTuple):
    estimates: tuple[OtherEstimate, ...]  # the fit's own first
    posterior: Posterior | None
    prior_bound: Interval | None  # the credible lower bound on R, if a prior was given
    prior_limits: dict[str, Limits]  # and the credible bounds of the design values


def side_by_side(
    problem: Problem, answer: Answer, selection: Selection, interval: Interval | None, *, offered: bool
) -> Estimators:
    """The warnings of an estimator that was asked for are raised. Those of one that is only offered are its notes."""
    question, maker = problem.question, _Maker(problem, answer, selection, interval)
    asked = dict(map(_parse, question.estimators))
    under_prior = OtherEstimate("prior", "")
    if question.prior:
        with suppress(EstimationError):  # a slip in a prior stops the command, whichever estimators follow
            under_prior = maker.under_prior()
    own = dict([_parse(selection.fits.method)])
    estimates = [maker.attempt(name, *parsed) for name, parsed in (own | asked).items()]
    if offered and answer.bound:
        estimates += [maker.offer(name) for name in OFFERED if name not in asked]
    return Estimators(tuple(estimates), vars(maker).get("posterior"), under_prior.interval, under_prior.limits)


def _parse(text: str) -> tuple[str, tuple[str, float | None]]:
    """The name under which it is shown, with the estimator and its loss parameter."""
    name = text.lower().replace(" ", "")
    if loss := re.fullmatch(r"(linex|entropy)(?:\((?:a=)?([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\))?", name):
        return name, (loss[1], float(loss[2] or 1))
    if name not in TITLES:
        raise InputError(unknown_name("estimator", text, TITLES))
    return name, (name, None)


@dataclass
class _Maker:
    problem: Problem
    answer: Answer
    selection: Selection
    interval: Interval | None  # the fit's own

    @cached_property
    def posterior(self) -> Posterior:
        question = self.problem.question
        return Posterior(fits_of(self._fitted_by("mle")), question.prior, question.seed)

    def under_prior(self) -> OtherEstimate:
        estimate, question = OtherEstimate("prior", ""), self.problem.question
        self._design_values(estimate, self.posterior, lambda own, level, side: own.interval(level, side=side), "auto")
        if self.answer.bound:
            estimate.interval = self.posterior.interval(question.level, question.credible, "lower")
        return estimate

    def attempt(self, name: str, kind: str, a: float | None, *, is_asked: bool = True) -> OtherEstimate:
        estimate = OtherEstimate(name, TITLES[kind] + ("" if a is None else f", a = {a:g}"), is_asked=is_asked)
        try:
            self._fill(estimate, kind, a)
        except Error as error:
            return OtherEstimate(name, estimate.title, notes=[f"not given. {error}"], applies=False, is_asked=is_asked)
        return estimate

    def offer(self, name: str) -> OtherEstimate:
        if name == "bayes" and sum(rows.values.size for rows in self.selection.fits.samples) > MOST_VALUES_FOR_BAYES:
            note = "not given. With so many values it would be slow, and differ little from maximum likelihood."
            return OtherEstimate(name, TITLES[name], notes=[note], applies=False, is_asked=False)
        with gathering() as checks:
            estimate = self.attempt(name, name, None, is_asked=False)
        estimate.notes += [check.text for check in checks]
        return estimate

    def _fitted_by(self, method: str) -> Fit:
        fits = self.selection.fits
        if method == fits.method:
            return self.selection.fit
        return Fit(fit_by(fits.model, fits.samples, fits.target_if_any, method))

    def _fill(self, estimate: OtherEstimate, kind: str, a: float | None) -> None:
        if kind in FIT_METHODS:
            self._of_fit(estimate, self._fitted_by(kind))
        elif kind == "nonparametric":
            self._without_family(estimate)
        elif kind not in ("umvue", "jensen") and a is None:
            self._of_posterior(estimate, kind)
        elif not self.answer.bound:
            raise EstimationError("It estimates R, which needs both a strength and a load.")
        elif kind == "jensen":
            low, high = estimate.bounds = self.posterior.bounds()
            estimate.notes.append(f"{format_probability(low, toward=-1)} to {format_probability(high, toward=1)}.")
        else:
            value = self._fitted_by("mle").umvue() if a is None else self.posterior.estimate(loss=kind, a=a)
            estimate.reliability, estimate.failure_probability = value, 1 - value

    def _of_fit(self, estimate: OtherEstimate, fit: Fit) -> None:
        question, is_own = self.problem.question, fit is self.selection.fit
        if not is_own:  # an interval method that was named may need the likelihood
            question = replace(question, interval_method="auto")
        estimate.parameters = fit.parameters
        self._design_values(estimate, fit, lambda own, level, side: question.interval(own, side, level))
        if self.answer.bound:
            estimate.reliability, estimate.failure_probability = fit.reliability, fit.failure_probability
            estimate.interval = self.interval if is_own else question.interval(fit, question.interval_side)

    def _of_posterior(self, estimate: OtherEstimate, kind: str) -> None:
        method, question, posterior = "auto" if kind == "bayes" else kind, self.problem.question, self.posterior
        credible = {
            "bayes": question.credible,
            "quadrature": question.credible,
            "mcmc": f"{question.credible}-mcmc",
        }.get(kind)
        self._design_values(
            estimate, posterior, lambda own, level, side: credible and own.interval(level, credible, side), method
        )
        if self.answer.bound:
            estimate.reliability = posterior.mean(method)
            estimate.failure_probability = posterior.failure_probability(method)
            if credible:
                estimate.interval = posterior.interval(question.level, credible, question.interval_side)

    def _without_family(self, estimate: OtherEstimate) -> None:
        question, sides = self.problem.question, self.problem.sides
        further = {
            "ceiling": self.problem.has(Role.CEILING),
            "copula": question.model.copula,
            "regression": question.model.regression,
            "structure of unlike parts": not isinstance(question.system, System),
        }
        for name in filter(further.get, further):
            raise EstimationError(f"It takes no {name}.")
        free = nonparametric(**sides, system=question.system)
        self._design_values(estimate, free, lambda own, level, side: own.interval(level, side=side))
        if self.answer.bound:
            estimate.reliability, estimate.failure_probability = free.reliability, free.failure_probability
            estimate.interval = free.interval(question.level, side=question.interval_side)

    def _design_values(
        self, estimate: OtherEstimate, source: Any, bound: Callable[[Any, float, str], Any], mean: str | None = None
    ) -> None:
        """`mean` is the method for a posterior's mean. The estimator's R stands even where these cannot be had."""
        for each in filter(lambda each: not each.source, self.answer.design_values):
            # A posterior's load factor takes a root for every draw, so it must have been asked for.
            if not each.side and not (each.is_asked and estimate.is_asked and hasattr(source, "load_factor")):
                continue
            with suppress(Error) if self.answer.bound else nullcontext():
                own = source.quantile(each.p, each.side) if each.side else source.load_factor(each.p)
                estimate.values[each.name] = own.mean(mean) if mean else own.value
                with gathering() if each.pooled else nullcontext():  # of the batches, which the ANOVA value allows for
                    limits = bound(own, each.bound.level, each.bound.side)
                if limits:
                    estimate.limits[each.name] = limits
