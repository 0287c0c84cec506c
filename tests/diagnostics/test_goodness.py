import itertools
import json

import numpy as np
import pytest
from scipy import integrate, stats

import withstand as ws
from withstand.diagnostics.goodness import goodness_of_fit
from withstand.diagnostics.thinning import thinned

LAW = ws.Weibull(shape=2, scale=3)
OTHER = LAW.sample(12, rng=99)


def strength_test(strength, replications=99, **model):
    return ws.fit(strength=strength, stress=OTHER, **model).goodness_of_fit(replications=replications)["strength"]


def test_complete_samples_match_scipy():
    x = stats.gumbel_r(10, 2).rvs(25, random_state=4)
    test = strength_test(x, 3999, family="normal")
    fitted = stats.norm(x.mean(), x.std())
    assert test.ks_statistic == pytest.approx(stats.kstest(x, fitted.cdf).statistic)
    u, i = fitted.cdf(np.sort(x)), np.arange(1, 26)
    assert test.ad_statistic == pytest.approx(-25 - np.mean((2 * i - 1) * np.log(u * (1 - u[::-1]))))
    # SciPy estimates sigma with n - 1, which changes the statistic a little and its p-value less.
    reference = stats.goodness_of_fit(stats.norm, x, statistic="ad", n_mc_samples=3999, rng=1)
    assert test.ad_p_value == pytest.approx(reference.pvalue, abs=0.03)
    assert test.ks_p_value < stats.kstest(x, fitted.cdf).pvalue / 1.5


def test_censored_statistics_are_those_of_the_kaplan_meier_estimate():
    x, limits = LAW.sample(30, rng=1), LAW.sample(30, rng=2) * 1.2
    values, intact = np.minimum(x, limits), x > limits
    values[0], intact[0] = 9.0, True
    fit = ws.fit(strength=ws.Sample(values, intact), stress=OTHER)
    test = fit.goodness_of_fit(replications=19)["strength"]
    estimate = stats.ecdf(stats.CensoredData.right_censored(values, intact)).cdf.evaluate
    grid = np.concatenate([values, values - 1e-10])
    assert test.ks_statistic == pytest.approx(np.abs(estimate(grid) - fit.strength.cdf(grid)).max(), abs=1e-8)

    def integrand(t):
        law = fit.strength
        return (estimate(t) - law.cdf(t)) ** 2 / (law.cdf(t) * law.sf(t)) * law.pdf(t)

    ends = np.sort([0, *values])
    area = sum(integrate.fixed_quad(integrand, a, b, n=40)[0] for a, b in itertools.pairwise(ends))
    assert test.ad_statistic == pytest.approx(30 * area, rel=1e-6)


def progressive(rng):
    removed = [3, 0, 0, 2, 0, 0, 0, 4, 0, 0, 0, 3]
    alive, failures = list(LAW.sample(24, rng)), []
    for count in removed:
        failures.append(alive.pop(int(np.argmin(alive))))
        alive = alive[count:]
    return ws.Sample.progressive(failures, removed), {}


def late_entry(rng):
    entry = rng.uniform(0, 3, 25)
    x = LAW.truncated(entry).sample(rng=rng)
    return ws.Sample(np.minimum(x, 5), x > 5, entry=entry), {}


def by_time(rng):
    x = LAW.sample(30, rng)
    return ws.Sample(np.minimum(x, 3), x > 3), {}


SCHEMES = {
    "complete": lambda rng: (LAW.sample(15, rng), {}),
    "shared": lambda rng: (LAW.sample(15, rng), {"shared": "shape", "stress": LAW.sample(15, rng)}),
    "type1": by_time,
    "type2": lambda rng: (ws.Sample.type2(np.sort(LAW.sample(30, rng))[:12], 30), {}),
    "progressive": progressive,
    "entry": late_entry,
    "truncated": lambda rng: (LAW.truncated(2).sample(30, rng), {"truncated": {"strength": 2}, "known": {"shape": 2}}),
    "records": lambda rng: (ws.Sample.records(3 * np.sqrt(np.cumsum(rng.exponential(size=12)))), {}),
    "thinned": lambda rng: (LAW.sample(2000, rng), {}),
}


@pytest.mark.parametrize("scheme", SCHEMES)
def test_p_values_are_uniform_when_the_model_is_right(scheme):
    rng, p_values = np.random.default_rng(5), []
    for seed in range(150):
        strength, model = SCHEMES[scheme](rng)
        fit = ws.fit(**{"strength": strength, "stress": OTHER} | model)
        test = fit.goodness_of_fit(seed=seed, replications=39)["strength"]
        p_values.append((test.ks_p_value, test.ad_p_value))
    # Three standard errors. P-values that ignored the estimation would average above 0.75.
    assert np.mean(p_values, axis=0) == pytest.approx([0.5125] * 2, abs=0.071)
    assert np.mean(np.less_equal(p_values, 0.1), axis=0) == pytest.approx([0.1] * 2, abs=0.074)


def test_a_wrong_family_is_rejected_through_censoring():
    x = LAW.sample(120, rng=3)
    test = strength_test(ws.Sample(np.minimum(x, 3), x > 3), family="exponential")
    assert test.ad_p_value == test.ks_p_value == 0.01
    assert "p <= 0.01" in repr(test)


def test_counts_are_the_same_as_repeated_values():
    values, counts = [1.0, 2.0, 2.5, 4.0, 4.0], [2, 3, 1, 2, 4]
    intact = np.array([0, 0, 0, 0, 1])
    counted = strength_test(ws.Sample(values, intact, counts))
    listed = strength_test(ws.Sample(np.repeat(values, counts), np.repeat(intact, counts)))
    assert counted.to_dict() == pytest.approx(listed.to_dict())


def test_intervals_are_not_tested_but_the_other_side_is():
    low = np.floor(LAW.sample(30, rng=1))
    tests = ws.fit(strength=ws.Sample.intervals(low, low + 1), stress=OTHER).goodness_of_fit(replications=99)
    assert "do not apply" in tests["strength"].note
    assert json.loads(json.dumps(tests["strength"].to_dict()))["ad_p_value"] is None
    assert tests["stress"].replications == 99


def test_a_value_on_its_threshold_does_not_reject_the_model():
    x = LAW.truncated(1).sample(30, rng=8)
    assert strength_test(x, truncated={"strength": x.min()}).ad_p_value > 0.05


def test_rounding_is_told_only_where_it_matters():
    x = LAW.sample(3000, rng=2)
    assert "rounding" in strength_test(x.round(0) + 0.5, 19).note
    assert "rounding" not in strength_test(x.round(3).clip(0.001), 19).note
    assert "rounding" not in strength_test(np.repeat(x[:1000], 3), 19).note


def test_work_is_capped_and_thinning_is_told():
    fit = ws.fit(strength=LAW.sample(50_000, rng=1), stress=OTHER)
    test = goodness_of_fit(fit._fits, work=30_000)["strength"]
    assert test.replications == 100
    assert "300 of the 50,000" in test.note


def test_huge_counts_are_not_simulated_unit_by_unit():
    sample = ws.Sample([1.0, 2.0, 2.5, 2.8, 3.0], [0, 0, 0, 0, 1], [1, 1, 1, 1, 10**9])
    assert "too many censored" in strength_test(sample).note


def test_thinning_keeps_the_shape_and_the_censored_share():
    x = LAW.sample(20_000, rng=1)
    small = thinned(ws.Sample(np.minimum(x, 4), x > 4)._rows, 0.01)
    assert small.units == 200
    assert small.survived.sum() == pytest.approx(200 * np.mean(x > 4), abs=0.5)
    assert small.values[0, 99] == pytest.approx(np.median(x), rel=0.01)


def test_the_tail_tests_keep_their_level_and_see_only_their_own_tail():
    rng, law = np.random.default_rng(5), ws.Normal(mu=10, sigma=1)
    tests = [
        ws.fit(strength=law.sample(30, rng=rng), family="normal").goodness_of_fit(replications=99)["strength"]
        for _ in range(200)
    ]
    for tail in ([each.lower_tail_p_value for each in tests], [each.upper_tail_p_value for each in tests]):
        assert 0.04 < np.mean(np.array(tail) <= 0.1) < 0.17
    skewed = ws.GumbelMin(loc=10, scale=1).quantile((np.arange(200) + 0.5) / 200)
    test = ws.fit(strength=skewed, family="normal").goodness_of_fit(replications=199)["strength"]
    assert test.lower_tail_p_value <= 0.01 and test.upper_tail_p_value > 0.9
