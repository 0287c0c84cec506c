"""What the tests show when no family is assumed."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from withstand.assessment.answer import Answer
from withstand.assessment.design import DesignFigure
from withstand.assessment.problem import Problem
from withstand.common.checks import gathering
from withstand.common.errors import Error, EstimationError
from withstand.estimation.outcome import Interval
from withstand.families.given import is_given
from withstand.intervals.distribution_free import nonparametric
from withstand.intervals.shares import clopper_pearson
from withstand.model.keys import Role, role_of
from withstand.model.probability import failure_probability
from withstand.model.system import System
from withstand.samples.sample import Sample, rows_of
from withstand.samples.schemes.summary import Summary

# Stands for an open end. Only its rank counts.
BEYOND_ALL = 1e300


def distribution_free(problem: Problem, answer: Answer) -> Answer:
    """The answer's figures, as far as the order of the values bounds them. The others are left out."""
    bound, values = None, []
    with gathering():  # unlike batches have their own check
        with suppress(Error):
            bound = answer.bound and _bound(problem)
        for value in answer.design_values:
            with suppress(Error):
                values += [_quantile(problem, value, value.side)] if value.side and not value.source else []
    return Answer(None, bound, tuple(values))


def _at_worst(sample: Sample, *, low_is_unsafe: bool) -> Sample:
    """Complete, with each censored value at the unsafe end of what is known of it. That can only lower a bound."""
    rows = rows_of(sample)
    if isinstance(rows.plan, Summary) or not rows.plan.shows_the_law(rows) or rows.covariates:
        raise EstimationError("The values are not a random sample of the law in service.")
    if rows.upper is not None and rows.plan.untestable:
        low, high = rows.values[0], rows.upper[0]
    else:
        low, high = sample.values, np.where(sample.censored, np.inf, sample.values)
    return Sample((low if low_is_unsafe else high).clip(-BEYOND_ALL, BEYOND_ALL), counts=sample.counts)


def _quantile(problem: Problem, value: DesignFigure, side: str) -> DesignFigure:
    sample = _at_worst(problem.samples[side], low_is_unsafe=value.bound.side == "lower")
    estimate = nonparametric(strength=sample).quantile(value.p)
    bound = estimate.interval(value.bound.level, "order-statistic", value.bound.side)
    if BEYOND_ALL in (-bound.low, bound.high):
        raise EstimationError("The bounding value is censored.")
    return replace(value, estimate=estimate.value, bound=replace(bound, quantity=value.bound.quantity), pooled=None)


def _bound(problem: Problem) -> Interval:
    question, sides, system = problem.question, problem.sides, problem.question.system
    if question.model.copula is not None:
        return _of_pairs(problem.samples, question.level)
    kinds = [side for side in sides if role_of(side) is Role.STRENGTH]
    if isinstance(system, System) and not problem.has(Role.CEILING):
        with suppress(EstimationError):  # the samples may be smaller than the system
            return _exceeds(sides[kinds[0]], sides["stress"], system, question.level)
    # A system can fail only if one of its parts does under one of its loads, so those chances add up to a bound.
    counts = {kinds[0]: system.k} if isinstance(system, System) else system.counts
    comparisons = [(sides[kind], sides["stress"], counts[kind] * system.stresses) for kind in kinds]
    if problem.has(Role.CEILING):
        comparisons.append((sides["ceiling"], sides[kinds[0]], 1))
    level = 1 - (1 - question.level) / len(comparisons)
    failure = sum(count * _exceeds(high, low, System(1, 1), level).failure_high for high, low, count in comparisons)
    return _lower_bound(min(failure, 1.0), question.level, "union")


def _exceeds(strength: Any, stress: Any, system: System, level: float) -> Interval:
    if is_given(strength) and is_given(stress):
        return _lower_bound(failure_probability(strength=strength, stress=stress, system=system), level, "exact")
    strength = strength if is_given(strength) else _at_worst(strength, low_is_unsafe=True)
    stress = stress if is_given(stress) else _at_worst(stress, low_is_unsafe=False)
    return nonparametric(strength=strength, stress=stress, system=system).interval(level, "lower")


def _of_pairs(samples: Mapping[str, Sample], level: float) -> Interval:
    """Each pair is a trial that fails or does not, however its two values depend on each other."""
    if len(samples) != 2:
        raise EstimationError("There are no pairs to count.")
    strength, stress = samples.values()
    strength, stress = _at_worst(strength, low_is_unsafe=True), _at_worst(stress, low_is_unsafe=False)
    failures = int(strength.counts[strength.values <= stress.values].sum())
    return _lower_bound(clopper_pearson(failures, strength.n, 1 - level)[0], level, "clopper-pearson")


def _lower_bound(failure: float, level: float, method: str) -> Interval:
    return Interval(1 - failure, 1.0, level, method, "lower", 0.0, failure)
