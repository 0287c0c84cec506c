"""The BCa bootstrap, and the bootstraps of fits other than the MLE."""

import numpy as np
import pytest
from scipy import stats

import withstand as ws
from withstand.estimation.criteria import fit_by
from withstand.intervals.methods import bounds, single_bounds
from withstand.model import quantities

X = ws.Exponential(rate=0.5).sample(8, rng=1)
FIT = ws.fit(strength=X, stress=ws.Constant(0.3), family="exponential")


def refit(method):
    model = FIT._fits.model
    return fit_by(model, FIT._fits.samples, quantities.parameter(model, "rate"), method)


def test_bca_all_but_reaches_the_exact_interval_of_any_target():
    """With 8 values the percentile interval is a quarter off."""
    rates = stats.gamma.ppf([0.05, 0.95], 8) / X.sum()
    options = dict(level=0.9, method="bca", replications=40_000)
    rate, median, r = (each.interval(**options) for each in (FIT.parameter("rate"), FIT.quantile(0.5), FIT))
    assert [rate.low, rate.high] == pytest.approx(rates, rel=0.025)
    assert [median.high, median.low] == pytest.approx(np.log(2) / rates, rel=0.025)
    assert [r.high, r.low] == pytest.approx(np.exp(-0.3 * np.array([rate.low, rate.high])), rel=1e-6)


@pytest.mark.parametrize("method", ["mps", "ls"])
def test_about_another_estimate_bca_nears_the_exact_studentised_interval(method):
    """The estimate over the true rate is a pivot, whatever the estimator."""
    rng = np.random.default_rng(2)
    found = [bounds(refit(method), name, 0.9, seed=rng, replications=20_000) for name in ("bootstrap", "bca", "auto")]
    percentile, bca, exact = (np.log([each.low, each.high]) for each in found)
    assert found[2].method == "bootstrap-t"
    assert abs(bca - exact).sum() < abs(percentile - exact).sum() / 2


def test_an_end_beyond_the_replicates_is_doubted():
    with pytest.warns(ws.EstimateWarning, match="beyond all 39"):
        FIT.interval(method="bca", replications=39)


def test_an_interval_that_needs_the_mle_says_so():
    with pytest.raises(ws.EstimationError, match=r"rstar interval needs the MLE.*spacings.*'bca'"):
        single_bounds(refit("mps"), 0.95, "rstar", "lower", 1, None)
    with pytest.raises(ws.InputError, match="Did you mean 'bca'"):
        single_bounds(refit("mps"), 0.95, "bcaa", "lower", 1, None)
