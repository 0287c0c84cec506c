"""The batch test, and the warning that a pooled bound gives."""

import warnings

import numpy as np
import pytest
from scipy import stats

import withstand as ws
from withstand.intervals.pooling import _limit_tail, statistic_variance

LABELS = np.repeat(list("ABC"), 8)
ALIKE = ws.Normal(mu=100, sigma=4).sample(24, 3)
APART = ALIKE + np.repeat([0, 12, -9], 8)


def fitted(values, batches=LABELS, family="normal", **more):
    return ws.fit(strength=ws.Sample(values, batches=batches, **more), stress=ws.Constant(70), family=family)


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("step", [1e-9, 3])
def test_the_statistic_is_scipys_with_ties_counts_and_batches_of_one(step):
    x, labels = np.round(ALIKE / step) * step, np.array([*"AAAAAAAAAABBBBBBBCCCCCDE"])
    counts = 1 + np.arange(24) % 3 * (labels < "D")
    groups = [np.repeat(x[labels == each], counts[labels == each]) for each in "ABCDE"]
    spread = statistic_variance(np.array([len(each) for each in groups], dtype=float)) ** 0.5
    found = fitted(x, labels, counts=counts).batch_test()
    assert 4 * (found.statistic - 1) / spread == pytest.approx(stats.anderson_ksamp(groups).statistic)


@pytest.mark.parametrize("freedom", [1, 2, 9, 400])
def test_the_limiting_law_has_its_mean_and_variance(freedom):
    x = np.linspace(max(0, freedom - 8 * freedom**0.5), freedom + 12 + 8 * freedom**0.5, 401)
    tail = np.array([_limit_tail(each, freedom) for each in x])
    mean = np.trapezoid(tail, x)
    assert x[0] + mean == pytest.approx(freedom, rel=1e-5)
    assert np.trapezoid(2 * (x - x[0]) * tail, x) - mean**2 == pytest.approx(0.57974 * freedom, rel=2e-3)


@pytest.mark.parametrize("family", ["normal", "weibull"])
def test_every_pooled_bound_warns_and_its_advice_works(family):
    fit = fitted(APART, family=family)
    free = ws.nonparametric(strength=fit.samples["strength"], stress=[70, 80])
    for call in (lambda: fit.basis("B"), fit.interval, fit.load_factor(0.99).interval, free.interval):
        with pytest.warns(ws.EstimateWarning, match="batches of the strength differ.*anova"):
            call()
    with pytest.warns(ws.EstimateWarning, match="batches of the strength differ"):
        free.basis("B", of="strength")
    assert "3 that differ" in repr(fit)
    with warnings.catch_warnings(action="error"):
        assert fit.basis("B", "anova") < fitted(APART, None).basis("B")
        assert fitted(ALIKE).basis("B") == fitted(ALIKE, None).basis("B")


def test_censored_values_are_compared_by_their_scores():
    fit = fitted(np.minimum(APART, 105), censored=APART > 105)
    assert (fit.batch_test().method, fit.batch_test().differ) == ("wilcoxon", True)
    with pytest.warns(ws.EstimateWarning, match=r"new batch\. Fit each batch"):
        fit.basis("B")
    binned = np.floor(APART / 5) * 5
    assert ws.fit(strength=ws.Sample.intervals(binned, binned + 5, batches=LABELS)).batch_test().differ


def test_batches_censored_unlike_do_not_differ_for_that():
    rng, limits = np.random.default_rng(1), np.repeat([98, 102, 120], 8)
    samples = ws.Normal(mu=100, sigma=4).sample((300, 24), rng)
    p_values = [fitted(np.minimum(x, limits), censored=x > limits).batch_test().p_value for x in samples]
    assert 0.05 < np.mean(np.less(p_values, 0.1)) < 0.15


def test_a_regression_is_tested_on_its_residuals():
    heat = np.repeat([0.0, 4, -3], 8) + np.tile([0, 1], 12)
    sample = ws.Sample(ALIKE + 3 * heat, batches=LABELS, covariates={"heat": heat})
    assert ws.fit(strength=sample, family="normal").batch_test().differ
    assert not ws.fit(strength=sample, family="normal", regression={"mu": "heat"}).batch_test().differ


@pytest.mark.parametrize(("labels", "note"), [(np.zeros(24), "one batch"), (np.arange(24), "of its own")])
def test_nothing_to_compare_is_said_and_does_not_warn(labels, note):
    fit = fitted(APART, labels)
    assert note in fit.batch_test().note
    assert fit.batch_test().to_dict()["p_value"] is None
    with warnings.catch_warnings(action="error"):
        fit.interval()


def test_which_sample():
    both = ws.fit(strength=ws.Sample(APART, batches=LABELS), stress=ws.Sample(ALIKE - 30, batches=LABELS))
    assert [both.batch_test(side).differ for side in ("strength", "stress")] == [True, False]
    with pytest.raises(ws.InputError, match="Say which side"):
        both.batch_test()
    with pytest.raises(ws.InputError, match="has no batches"):
        fitted(ALIKE, None).batch_test()
