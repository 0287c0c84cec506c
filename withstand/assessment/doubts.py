"""The checks of a model against its data, each with the other ways in which the same tests could be read."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from withstand.assessment.answer import Answer
from withstand.assessment.problem import Problem
from withstand.assessment.screening import Screening, failing_tail_p_value, is_rejected, is_rejected_in_tail
from withstand.assessment.selection import FEW_FAILURES, Selection
from withstand.common.checks import Check, Remedy, advised
from withstand.common.display import format_probability, listed
from withstand.common.errors import InputError
from withstand.diagnostics.choice import customary_laws
from withstand.diagnostics.extrapolation import overload_warning
from withstand.diagnostics.goodness import simulated_p_text, statistic_texts
from withstand.diagnostics.outliers import gross_outlier_text, gross_outliers, outlier_text
from withstand.families.catalogue import Law
from withstand.intervals.table import METHODS
from withstand.model.keys import Role
from withstand.model.sides import Side
from withstand.samples.rows import Rows
from withstand.samples.sample import Sample, as_sample, rows_of
from withstand.samples.schemes.summary import Summary

SHARING_LEVEL = 0.05
# A sample that stands for a summary has at most this many values.
MOST_STAND_INS = 5000
MOST_CELLS = 50
DEFAULT_METHOD = Remedy("The default method is used", {"interval": None}, is_priced=True)


class OtherReading(NamedTuple):
    """Another problem that the same tests could pose, where no option would pose it."""

    premise: str  # as in "If the value is a slip"
    problem: Problem


class Doubt(NamedTuple):
    """A check that has not been priced yet. Its priced remedies are further readings."""

    check: Check
    readings: Sequence[OtherReading] = ()
    is_of_family: bool = False  # then what the tests show under no family stands whatever the truth is


def doubt_of(check: Check, problem: Problem) -> Doubt:
    """For one that the reader or the library raised."""
    question = problem.question
    if check.code in ("approximate-level", "failed-replications"):
        stricter = problem.asking(level=1 - (1 - question.level) / 2)
        readings = [] if question.basis else [OtherReading("If it misses twice as often as it should", stricter)]
        return Doubt(check, readings, is_of_family=True)
    if check.code == "interval-method":
        return Doubt(replace(check, remedies=(DEFAULT_METHOD,)))
    return Doubt(check, is_of_family=check.code in ("value-outside-fit", "no-overlap", "lost-family"))


def model_doubts(problem: Problem, answer: Answer, selection: Selection, screening: Screening) -> Iterator[Doubt]:
    fits = selection.fits
    if fits.model.target and (overload := overload_warning(fits)):
        yield Doubt(overload)
    for side, rows in fits.sampled:
        if answer.rests_on_family:
            yield from _misfit(problem, selection, side, screening)
        if answer.rests_on_family or not problem.question.standard:  # the handbook has its own screen
            yield from _outliers(problem, selection, side, rows, screening)
    yield from _unnamed_summaries(problem, answer, selection)
    yield from _sharing(screening)
    yield from _interval_method(problem, selection)
    if answer.rests_on_family or not answer.lot:
        yield from map(Doubt, _weak_points(problem, selection))


def _misfit(problem: Problem, selection: Selection, side: Side, screening: Screening) -> Iterator[Doubt]:
    test, model = screening.goodness[side.name], selection.fits.model
    whose = f"Even the chosen family, {side.title}," if selection.choice else f"The {side.title} family"
    let_them_choose = Remedy("Let the data choose the family", {"family": None})
    remedies = (let_them_choose,) if _can_choose_family(problem, selection) else ()
    if is_rejected_in_tail(test, side, model):
        extreme = "largest" if side.role is Role.STRESS else "most extreme" if problem.has(Role.CEILING) else "lowest"
        text = (
            f"{whose} fits the {side.name} poorly just where parts fail: the {extreme} values lie further out than it "
            f"allows ({simulated_p_text(test, failing_tail_p_value(test, side, model))}). Look at the probability plot "
            "for a slip, a second kind of flaw or a mixed batch."
        )
        yield Doubt(Check("tail-misfit", text, remedies), is_of_family=True)
    elif is_rejected(test):
        ks, ad = statistic_texts(test)
        text = (
            f"{whose} fits the {side.name} poorly: Kolmogorov-Smirnov {ks}, Anderson-Darling {ad}. Look at its "
            "probability plot."
        )
        readings = [OtherReading("If the data choose the family", problem.asking(family=None))] if remedies else []
        if half := _failing_half(problem, side):
            premise = f"If only the {'higher' if side.role is Role.STRESS else 'lower'} half of the values is fitted"
            readings.append(OtherReading(premise, _named(problem, selection, {side.name: half})))
        yield Doubt(Check("misfit", text, remedies), readings, is_of_family=True)


def _can_choose_family(problem: Problem, selection: Selection) -> bool:
    """Whether the family was named, and need not have been."""
    needs_one = (
        problem.question.model.regression
        or problem.question.prior
        or problem.question.standard
        or selection.fits.method != "mle"
    )
    return not selection.choice and not needs_one


def _failing_half(problem: Problem, side: Side) -> Sample | None:
    """The sample with its safe half censored at the median, so that a misfit there cannot bend the other tail."""
    sample = problem.samples[side.name]
    rows = rows_of(sample)
    if rows.plan.untestable or not rows.plan.shows_the_law(rows) or side.slopes or problem.has(Role.CEILING):
        return None
    low, high = sample.values, np.where(sample.censored, np.inf, sample.values)
    median = np.quantile(sample.values, 0.5, weights=sample.counts, method="inverted_cdf")
    if side.role is not Role.STRESS:
        return Sample(np.minimum(low, median), sample.censored | (low > median), sample.counts)
    is_safe = high < median
    return Sample.intervals(np.where(is_safe, -np.inf, low), np.where(is_safe, median, high), sample.counts)


def _named(
    problem: Problem, selection: Selection, samples: Mapping[str, Sample], families: Mapping[str, Law] | None = None
) -> Problem:
    """With other samples, under the families that were fitted but for those that are given here."""
    fitted = {side.name: side.law for side in selection.fits.model.estimated}
    return replace(problem.asking(family={**fitted, **(families or {})}), samples={**problem.samples, **samples})


def _outliers(problem: Problem, selection: Selection, side: Side, rows: Rows, screening: Screening) -> Iterator[Doubt]:
    gross = gross_outliers(selection.fits, side, rows)
    screen = screening.outliers[side.name]
    indexes = gross or (screen.indexes if screen.normed_residual else [])
    if not indexes:
        return
    cells = _cells(problem, side, rows, indexes)
    values, typed = outlier_text(rows, indexes, cells if problem.has_cells else None), ",".join(cells.values())
    skip = (
        [Remedy("A cause outside the material spoilt the test", {"skip": typed})] if len(cells) == len(indexes) else []
    )
    if not gross:
        text = (
            f"The maximum normed residual flags {values} in the {side.name}, at 5%. That also happens to sound "
            "samples, so a value is kept unless a cause is found."
        )
        kept = [Remedy("None is found", {"keep": typed})] if skip else []
        yield Doubt(advised("normed-residual", text, *kept, *skip))
        return
    is_low = np.ravel(side.distribution(selection.fits.phi[0], rows.regressors).cdf(rows.values[0]))[gross] < 0.5
    is_unsafe = ~is_low if side.role is Role.STRESS else is_low
    remedies = (
        [] if not _can_choose_family(problem, selection) else [Remedy("Another family may suit", {"family": None})]
    )
    if skip and side.role is Role.STRENGTH and is_low.all():
        remedies.append(Remedy("The test ended early, with the specimen still whole", {"intact": typed}))
    remedies.append(Remedy("It is real, and you answer for the bound all the same", {"accept": "outlier"}))
    check = advised("outlier", gross_outlier_text(side, values), *remedies, *skip)
    if is_unsafe.any() or problem.has(Role.CEILING) or not rows.plan.thins or selection.fits.model.is_paired:
        # If such a value is real, parts like it exist, and the family says nothing of how many.
        yield Doubt(check, is_of_family=True)
        return
    others = rows.at_columns(np.setdiff1d(np.arange(rows.values.shape[1]), gross)).with_regressors(None)
    without = replace(problem, samples={**problem.samples, side.name: as_sample(others)})
    yield Doubt(check, [OtherReading("If it is a slip and is left out", without)], is_of_family=True)


def _cells(problem: Problem, side: Side, rows: Rows, indexes: Sequence[int]) -> dict[int, str]:
    """By index, the cell of each value that can be told."""
    if (origins := problem.origins.get(side.name)) is None or len(indexes) > MOST_CELLS:
        return {}
    values = rows.plan.listing(rows).values
    return {index: cell for index in indexes if (cell := origins.cell_of(values[index], index))}


def _unnamed_summaries(problem: Problem, answer: Answer, selection: Selection) -> Iterator[Doubt]:
    """Only the normal law can be fitted to a summary, so each customary family is tried on a sample that is typical of
    it and has those figures."""
    plans = {side: plan for side, rows in selection.fits.sampled if isinstance(plan := rows.plan, Summary)}
    if not plans or not selection.choice:
        return
    roles = list(dict.fromkeys(side.role for side in plans))
    readings = []
    for laws in product(sorted(customary_laws(), key=lambda law: law.family.name), repeat=len(roles)):
        families = {side.name: laws[roles.index(side.role)] for side in plans}
        with suppress(InputError):  # the family has no law with those moments
            samples = {side.name: _typical_sample(families[side.name], plan) for side, plan in plans.items()}
            premise = f"If {listed([f'the {side} is {law.family.title}' for side, law in families.items()])}"
            readings.append(OtherReading(premise, _named(problem, selection, samples, families)))
    text = (
        f"A summary has no values to choose a family with, and the {listed([side.name for side in plans])} was taken "
        "as normal. If a standard or earlier tests say that it is, name it with --family."
    )
    named = ",".join(f"{side.name}={side.law.family.name}" for side in selection.fits.model.estimated)
    remedies = (
        (Remedy("The law is known to be normal", {"family": named}),) if len(plans) == len(problem.samples) else ()
    )
    yield Doubt(Check("summary-family", text, remedies), readings, is_of_family=True)


def _typical_sample(law: Law, summary: Summary) -> Sample:
    size = min(summary.size, MOST_STAND_INS)
    return Sample(law.from_moments(mean=summary.mean, sd=summary.sd).quantile((np.arange(size) + 0.5) / size))


def _sharing(screening: Screening) -> Iterator[Doubt]:
    if screening.why_no_sharing_test:
        yield Doubt(Check("shared-parameter", screening.why_no_sharing_test, severity="note"))
    elif (test := screening.sharing) and test.p_value <= SHARING_LEVEL:
        text = f"The data speak against a shared {listed(test.shared)} (p = {test.p_value:.2g})."
        if not np.isnan(test.separate_failure_probability):
            text += f" Without it the failure probability is {format_probability(test.separate_failure_probability)}."
        remedy = Remedy("Nothing is shared", {"shared": None}, is_priced=True)
        yield Doubt(Check("shared-parameter", text, (remedy,)), is_of_family=True)


def _interval_method(problem: Problem, selection: Selection) -> Iterator[Doubt]:
    method = METHODS.get(problem.question.interval_method)
    if method and not method.keeps_level:
        text = f"The bound is by {method.title}, which can miss more often than its level says."
        yield Doubt(Check("interval-method", text, (DEFAULT_METHOD,)))


def _weak_points(problem: Problem, selection: Selection) -> Iterator[Check]:
    """What the answer hangs on, though no test can show it."""
    sides = selection.fits.model.estimated
    if problem.question.system.stresses > 1 and problem.question.fixed_load is not None:
        yield Check(
            "repeated-load",
            "A fixed load is the same every time, so the number of loads changes nothing: the model has no fatigue. "
            "For loads that vary, give --stress-law.",
        )
    counts = {side.name: problem.samples[side.name].failures for side in sides if side.free_slots}
    if few := [f"{count} for the {side}" for side, count in counts.items() if count < FEW_FAILURES]:
        yield Check("few-failures", f"There are too few uncensored values to check a family: {listed(few)}.")
    if unscaled := [*dict.fromkeys(side.title for side in sides if not side.law.family.has_scale)]:
        yield Check(
            "unit-dependence",
            f"With no scale in {listed(unscaled, 'or')}, the result depends on the units: the same data in another "
            "unit give another answer.",
        )
