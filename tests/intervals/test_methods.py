"""The closed-form intervals, the bootstraps, and what all methods share."""

import subprocess
import sys

import numpy as np
import pytest
from references import BEARINGS, ROOT
from scipy import special, stats

import withstand as ws
from withstand.estimation.criteria import refit
from withstand.estimation.fits import fit_rows
from withstand.intervals.confidence import Confidence
from withstand.intervals.exact import log_f_quantile
from withstand.intervals.information import expected_information
from withstand.intervals.methods import bounds
from withstand.intervals.table import GENERAL_METHODS as METHODS
from withstand.samples.resampling import Resampler
from withstand.samples.rows import Rows
from withstand.samples.schemes.complete import COMPLETE

RNG = np.random.default_rng(5)
X, Y = np.sort(1.4 * RNG.weibull(3, 14)), np.sort(RNG.weibull(3, 11))
FIT = ws.fit(strength=X, stress=Y, shared="shape")
KNOWN = ws.fit(strength=X, stress=Y, known={"shape": 3})


def ends(interval):
    return np.array([interval.low, interval.high])


@pytest.mark.parametrize("level", [1e-200, 1e-9, 0.3, 0.5, 0.500001, 0.95, 1 - 1e-15])
def test_normal_deviates(level):
    assert Confidence(level, "lower").z == pytest.approx(stats.norm.ppf(level), rel=1e-13, abs=1e-15)


def test_wald_and_logit():
    margins = stats.norm.ppf([0.05, 0.95]) * FIT.standard_error
    assert ends(FIT.interval(0.9, "wald")) == pytest.approx(FIT.reliability + margins)
    on_logit = special.logit(FIT.reliability) + margins / (FIT.reliability * FIT.failure_probability)
    assert ends(FIT.interval(0.9, "logit")) == pytest.approx(special.expit(on_logit))


def test_wald_warns_when_it_leaves_the_range():
    with pytest.warns(ws.EstimateWarning, match=r"leaves \[0, 1\]"):
        assert ws.fit(strength=5 * X, stress=Y).interval(method="wald").failure_low < 0


def test_plugin_is_wald_with_the_shared_parameter_known():
    model = {"family": "generalized_exponential", "system": (1, 3), **BEARINGS}
    fit = ws.fit(shared="rate", **model)
    known = ws.fit(known={"rate": fit.parameters["stress.rate"]}, **model)
    assert ends(fit.interval(method="wald-plugin")) == pytest.approx(ends(known.interval(method="wald")))


def test_expected_information_of_complete_weibulls_has_its_closed_form():
    fit = ws.fit(strength=X, stress=Y)
    shape, mixed = fit.parameters["strength.shape"], np.euler_gamma - 1
    wanted = len(X) * np.array([[np.pi**2 / 6 + mixed**2, shape * mixed], [shape * mixed, shape**2]])
    assert expected_information(fit._fits)[0, :2, :2] == pytest.approx(wanted, rel=1e-9)


SAMPLES = {
    "counts": ws.Sample(X[::3], counts=[1, 4, 2, 3, 1]),
    "type2": ws.Sample(np.minimum(X, X[8]), X[8] < X),
    "replaced": ws.Sample.type2(X[:9], n=12, replaced=4),
    "progressive": ws.Sample.progressive(X[:5], [3, 0, 0, 2, 1]),
    "records": ws.Sample.records(X[-6:]),
    "type1": ws.Sample(np.minimum(X, 1.3), X > 1.3),
    "random with entry": ws.Sample(X, np.arange(14) % 4 == 1, entry=0.3 * X[0] * (np.arange(14) % 3)),
}


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize("truncated", [None, {"strength": 0.8 * X[0]}])
def test_expected_information_is_the_mean_of_the_observed(name, truncated):
    fits = ws.fit(strength=SAMPLES[name], stress=Y, truncated=truncated)._fits
    drawn = tuple(
        Resampler(rows, side, fits.phi[0]).draw(20_000, np.random.default_rng(1))
        for rows, side in zip(fits.samples, fits.model.sides, strict=True)
    )
    observed = -fit_rows(fits.model, drawn).batch.log_likelihood_jets(fits.model, fits.phi, 2)[:, 5:]
    error = observed.std(axis=0) / np.sqrt(len(observed))
    assert (np.abs(observed.mean(axis=0) - expected_information(fits).ravel()) <= 4 * error + 1e-9).all()


@pytest.mark.parametrize("name", ["type2", "replaced", "progressive", "records"])
def test_an_exponential_has_one_unit_of_information_a_failure(name):
    fits = ws.fit(strength=SAMPLES[name], stress=Y, family="exponential")._fits
    assert expected_information(fits)[0, 0, 0] == pytest.approx(SAMPLES[name].failures, rel=1e-8)


def test_intervals_have_no_expected_information():
    with pytest.raises(ws.EstimationError, match="inspection time"):
        ws.fit(strength=ws.Sample.intervals(X, X + 0.1), stress=Y).interval(method="wald-expected")


@pytest.mark.parametrize("counts", [(1, 1), (1, 5000), (12, 7), (300_000, 1_000_000)])
@pytest.mark.parametrize("tail", [0.5, 0.025, 1e-12])
def test_f_quantiles(counts, tail):
    for first, second in (counts, counts[::-1]):
        quantile = np.exp(log_f_quantile(first, second, special.logit(tail)))
        assert stats.f.cdf(quantile, 2 * first, 2 * second) == pytest.approx(tail, rel=1e-8)


@pytest.mark.parametrize(("family", "power"), [("weibull", 3), ("inverse_weibull", -3)])
def test_exact_interval_of_either_tail(family, power):
    ratios = np.mean(Y**power) / np.mean(X**power) * stats.f.ppf([0.025, 0.975], 2 * len(X), 2 * len(Y))
    interval = ws.fit(strength=X, stress=Y, family=family, known={"shape": 3}).interval()
    assert interval.method == "exact"
    assert ends(interval) == pytest.approx(np.sort(1 / (1 + ratios ** np.sign(power))), rel=1e-10)


def test_exact_says_why_it_does_not_apply():
    with pytest.raises(ws.EstimationError, match="shape must be known"):
        FIT.interval(method="exact")
    assert FIT.interval().method == "rstar"


@pytest.mark.parametrize("name", ["counts", "type2", "replaced", "progressive", "records"])
def test_bootstraps_of_a_pivot_approach_their_exact_limits(name):
    fit = ws.fit(strength=SAMPLES[name], stress=Y, known={"shape": 3})
    exact, centre = special.logit(ends(fit.interval())), special.logit(fit.reliability)
    for method, wanted in (("bootstrap-t", exact), ("bootstrap", 2 * centre - exact[::-1])):
        assert special.logit(ends(fit.interval(method=method, replications=20_000))) == pytest.approx(wanted, abs=0.04)


def test_bootstraps_are_seeded_and_count_their_failures():
    first, again, other = (FIT.interval(method="bootstrap", seed=seed) for seed in (3, 3, 4))
    assert first == again != other
    with pytest.warns(ws.EstimateWarning, match=r"\d+ of 999 bootstrap samples had no fit"):
        ws.fit(strength=ws.Sample([1, 1.2, 1.5], [0, 0, 1], [1, 1, 9]), stress=Y).interval(
            method="bootstrap", replications=999
        )
    with pytest.raises(ws.InputError, match="at least 1,999 replications"):
        FIT.interval(0.999, "bootstrap", replications=500)


def redrawn(sample):
    fits = ws.fit(strength=sample, stress=Y)._fits
    side = fits.model.sides[0]
    return Resampler(fits.samples[0], side, fits.phi[0]).draw(200, np.random.default_rng(0))


def test_redrawn_samples_keep_their_censoring_times_and_inspections():
    timed = redrawn(SAMPLES["type1"])
    assert set(timed.values[timed.survived > 0]) == {1.3} == {timed.values.max()}
    grid = redrawn(ws.Sample.intervals([0, 0.5, 1, 2], [0.5, 1, 2, np.inf], [2, 4, 6, 3]))
    cells = set(zip(grid.values.flat, grid.upper.flat, strict=True))
    assert cells == {(-np.inf, 0.5), (0.5, 1), (1, 2), (2, np.inf)}
    rounded = redrawn(ws.Sample.intervals(np.floor(4 * X) / 4, np.floor(4 * X) / 4 + 0.25))
    assert set((rounded.upper - rounded.values).flat) == {0.25}
    times, failed = np.linspace(0.5, 2, 8), np.array([0, 0, 1, 0, 1, 0, 1, 1], dtype=bool)
    once = redrawn(ws.Sample.intervals(np.where(failed, 0, times), np.where(failed, times, np.inf)))
    assert (np.where(once.upper < np.inf, once.upper, once.values) == times).all()


@pytest.mark.parametrize("method", METHODS)
def test_a_lower_bound_is_the_lower_end_of_a_wider_interval(method):
    lower, both = KNOWN.interval(0.95, method, "lower"), KNOWN.interval(0.9, method)
    assert (lower.low, lower.failure_high) == pytest.approx((both.low, 1 - both.low))
    assert (lower.high, lower.failure_low) == (1, 0)


@pytest.mark.parametrize("method", [name for name in METHODS if name not in ("exact", "pivotal")])
def test_a_constant_reliability_has_a_point_for_its_interval(method):
    for fixed in ({"shared": ["shape", "scale"]}, {"known": {"shape": 2, "scale": 1}}):
        assert ends(ws.fit(strength=X, stress=Y, **fixed).interval(method=method)) == pytest.approx([0.5, 0.5])


@pytest.mark.parametrize("method", ["auto", "profile", "logit", "wald", "wald-expected", "wald-plugin"])
def test_a_row_has_the_same_interval_in_any_batch(method):
    strengths, stresses = 1.4 * RNG.weibull(3, (11, 9)), RNG.weibull(3, (11, 7))
    strengths[4] = np.nan
    fits = refit(FIT._fits, (Rows(COMPLETE, strengths), Rows(COMPLETE, stresses)))
    together = bounds(fits, method, 0.9)
    alone = [bounds(fits.take(slice(row, row + 1)), method, 0.9).low[0] for row in range(11)]
    assert together.low == pytest.approx(alone, rel=1e-12, nan_ok=True)
    assert np.flatnonzero(np.isnan(together.high)).tolist() == [4]
    assert not together.missing


def test_each_tail_of_the_default_keeps_its_promise_at_ten():
    pair = {"strength": ws.Weibull(shape=3, scale=3), "stress": ws.Weibull(shape=3, scale=1), "shared": "shape"}
    found = ws.simulate(**pair, sizes=(10, 10), intervals=["auto", "profile"], replications=8000, threads=1).intervals
    assert (found["auto"].below, found["auto"].above) == pytest.approx((0.025, 0.025), abs=0.006)
    assert found["profile"].below > 0.04


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"level": 95}, "0.95"),
        ({"method": "r*"}, "rstar"),
        ({"side": "both"}, "lower"),
        ({"replications": 0}, "least"),
    ],
)
def test_bad_options(options, words):
    with pytest.raises(ws.InputError, match=words):
        FIT.interval(**options)


def test_the_default_does_not_import_scipy():
    code = (
        "import sys, withstand as ws\n"
        "for family in 'weibull', 'exponential':\n"
        "    ws.fit(strength=[2, 3, 5], stress=[1, 2, 3], family=family).interval()\n"
        "assert 'scipy' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], check=True, cwd=ROOT)
