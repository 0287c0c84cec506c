"""The steps of CMH-17's route to a basis value. Each gives a check, whether it passes or fails.

A failed step is a warning if the handbook then wants the engineer's judgement, and a note if it only picks the method.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from withstand.analysis.from_data import fit
from withstand.common.checks import Check
from withstand.common.display import listed
from withstand.diagnostics.outliers import maximum_normed_residual
from withstand.engine.library import Array
from withstand.families.distribution import Distribution
from withstand.generated import Normal
from withstand.intervals.pooling import anderson_darling, statistic_variance
from withstand.samples.sample import rows_of
from withstand.standards.specimens import Specimens

LEVEL = 0.05  # of every test but that of the batches
LEAST_BATCHES, LEAST_ANOVA_BATCHES = {"B": 3, "A": 5}, 5
LEAST_SPECIMENS, LEAST_POOLED_SPECIMENS = {"B": 18, "A": 55}, {"B": 15, "A": 55}
FAMILY_TITLES = {"normal": "normal", "weibull": "Weibull", "lognormal": "lognormal"}
AN_ESTIMATE = "With fewer, the figure is only an estimate of a basis value."


class Step(NamedTuple):
    passed: bool
    check: Check


def _step(code: str, passed: bool, text: str, *, if_failed: str = "") -> Step:
    """`if_failed` says what the engineer must then weigh, and makes the check a warning."""
    if passed or not if_failed:
        return Step(passed, Check(code, text, severity="note"))
    return Step(False, Check(code, f"{text} {if_failed}"))


def enough_specimens(specimens: Specimens, kind: str, *, pooled: bool) -> Step:
    least = (LEAST_POOLED_SPECIMENS if pooled else LEAST_SPECIMENS)[kind]
    text = f"Specimens: {specimens.n}, where the {kind}-basis needs {least}."
    return _step("cmh17-specimen-count", specimens.n >= least, text, if_failed=AN_ESTIMATE)


def enough_batches(specimens: Specimens, kind: str, *, anova: bool = False) -> Step:
    least, needs = (LEAST_ANOVA_BATCHES, "the ANOVA method") if anova else (LEAST_BATCHES[kind], f"the {kind}-basis")
    count = len(specimens.batches)
    text = f"Batches: {'none named' if specimens.labels is None else count}, where {needs} needs {least}."
    return _step("cmh17-batch-count", count >= least, text, if_failed=AN_ESTIMATE)


def no_outliers(specimens: Specimens) -> Step:
    """By the maximum normed residual, within each batch and in the whole condition."""
    test = maximum_normed_residual(rows_of(specimens.sample()), LEVEL)
    values = [f"{value:.4g}" for value in sorted(specimens.values[test.flagged])] if test else []
    text = f"Outliers by the maximum normed residual, in a batch or in the condition: {listed(values) or 'none'}."
    kept = "They are kept. Leave one out only for a cause that you find."
    return _step("cmh17-outliers", not values, text, if_failed=kept)


def alike_batches(specimens: Specimens, *, if_failed: str = "") -> Step:
    """The k-sample Anderson-Darling test, against the handbook's critical value for 2.5%."""
    if specimens.labels is None:
        return _step("cmh17-adk", True, "No batches are named, so none could be compared.")
    test = anderson_darling("strength", specimens.values, np.ones(specimens.n), specimens.labels)
    if test.note:
        return _step("cmh17-adk", True, f"The batches were not compared. {test.note}")
    freedom, sizes = test.batches - 1, np.array([float(len(batch)) for batch in specimens.batches])
    deviates = 1.96 + 1.149 / math.sqrt(freedom) - 0.391 / freedom
    critical = 1 + deviates * math.sqrt(statistic_variance(sizes)) / freedom
    passed = test.statistic <= critical
    text = f"The batches {'are alike' if passed else 'differ'}: ADK = {test.statistic:.3f}, against {critical:.3f}."
    return _step("cmh17-adk", passed, text, if_failed=if_failed)


def fits_family(values: Array, family: str, *, of: str = "The values", if_failed: str = "") -> Step:
    """The Anderson-Darling test, by the handbook's formulas for its observed significance level (OSL)."""
    n, code = len(values), f"cmh17-{family}"
    if n < 4:
        return _step(code, True, f"{of} are too few to test, and are taken as {FAMILY_TITLES[family]}.")
    if family == "weibull":
        adjusted = (1 + 0.2 / math.sqrt(n)) * _anderson_darling(values, fit(strength=values).strength)
        log_odds = -0.10 + 1.24 * math.log(adjusted) + 4.48 * adjusted
    else:
        x = np.log(values) if family == "lognormal" else values
        adjusted = (1 + 4 / n - 25 / n**2) * _anderson_darling(x, Normal(mu=x.mean(), sigma=x.std(ddof=1)))
        log_odds = -0.48 + 0.78 * math.log(adjusted) + 4.58 * adjusted
    osl = math.exp(-float(np.logaddexp(0, log_odds)))
    text = f"{of} {'may be' if osl > LEVEL else 'are not'} {FAMILY_TITLES[family]}: OSL = {osl:.4g}, against {LEVEL}."
    return _step(code, osl > LEVEL, text, if_failed=if_failed)


def _anderson_darling(values: Array, law: Distribution) -> float:
    x, n = np.sort(values), len(values)
    return float(-n - (2 * np.arange(n) + 1) @ (law.logcdf(x) + law.logsf(x[::-1])) / n)


def equal_variances(groups: Sequence[Array], of: str, if_failed: str) -> Step:
    """Levene's test, about the medians."""
    from scipy import stats

    deviations = [np.abs(group - np.median(group)) for group in groups]
    if not any(np.ptp(each) > 1e-9 * each.max() for each in deviations):  # as in groups of one or two
        return _step("cmh17-levene", True, f"There are too few values for Levene's test of the {of}.")
    statistic, p_value = map(float, stats.levene(*groups, center="median"))
    outcome = "may be equal" if p_value > LEVEL else "differ"
    text = f"By Levene's test the {of} {outcome}: F = {statistic:.3f}, p = {p_value:.2g}."
    return _step("cmh17-levene", p_value > LEVEL, text, if_failed=if_failed)
