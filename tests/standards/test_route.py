import json
import math

import numpy as np
import pytest
from scipy import stats

import withstand as ws
from withstand.standards.specimens import Specimens, modified_cv

LOTS = np.tile(["A", "B", "C"], 20)


def spaced(law, n=60):
    return law.ppf((np.arange(n) + 0.5) / n)


def route(values, kind="B", lots=LOTS, **options):
    return ws.handbook_basis({"RTD": ws.Sample(values, batches=lots[: len(values)])}, kind, **options)["RTD"]


def failed(result):
    return [check.code for check in result.checks if check.severity == "warning"]


def test_the_first_family_that_fits_is_taken():
    normal, skewed = spaced(stats.norm(100, 5)), spaced(stats.lognorm(0.6, scale=100))
    assert route(normal).value == pytest.approx(ws.fit(strength=normal, family="normal").basis("B"))
    assert route(spaced(stats.weibull_min(1.1, scale=100))).method == "weibull"
    wide = spaced(stats.lognorm(0.6, scale=100), 150)
    result = route(wide, lots=np.tile(LOTS, 3))
    assert [check.code for check in result.checks[-3:]] == ["cmh17-normal", "cmh17-weibull", "cmh17-lognormal"]
    assert result.value == pytest.approx(ws.fit(strength=wide, family="lognormal").basis("B"))
    assert route(skewed).method != "normal"


def test_two_clusters_take_an_order_statistic():
    values = np.append(spaced(stats.norm(80, 1), 30), spaced(stats.norm(120, 1), 30))
    assert (route(values).method, route(values).value) == ("order-statistic", values[1])
    assert route(values, "A").method == "hanson-koopmans"


def test_the_significance_level_follows_from_scipys_statistic():
    x = np.random.default_rng(3).normal(100, 5, 24)
    fitted = stats.goodness_of_fit(stats.norm, x, statistic="ad", n_mc_samples=1).statistic
    adjusted = fitted * (1 + 4 / 24 - 25 / 24**2)
    osl = 1 / (1 + math.exp(-0.48 + 0.78 * math.log(adjusted) + 4.58 * adjusted))
    assert f"OSL = {osl:.4g}," in next(check.text for check in route(x).checks if check.code == "cmh17-normal")


def test_unlike_batches_take_levenes_test_and_the_anova_value():
    values = spaced(stats.norm(100, 2), 24) + np.tile([0, 5, 10], 8)
    result = route(values)
    assert result.value == ws.fit(strength=ws.Sample(values, batches=LOTS[:24])).basis("B", "anova")
    assert (result.method, failed(result)) == ("anova", ["cmh17-batch-count"])
    unequal = 100 + (spaced(stats.norm(), 60) + np.tile([0, 5, 5], 20)) * np.tile([1, 1, 6], 20)
    assert "cmh17-levene" in failed(route(unequal))


def test_counts_and_outliers_fail_by_name_and_an_outlier_is_kept():
    assert failed(route(spaced(stats.norm(100, 5), 18))) == []
    assert failed(route(spaced(stats.norm(100, 5), 17))) == ["cmh17-specimen-count"]
    assert failed(route(spaced(stats.norm(100, 5), 60), "A")) == ["cmh17-batch-count"]
    low = route(np.append(61.25, spaced(stats.norm(100, 5), 29)))
    assert low.value < route(spaced(stats.norm(100, 5), 29)).value - 4
    assert "61.25" in next(check.text for check in low.checks if check.code == "cmh17-outliers")


def test_the_modified_cv():
    assert [modified_cv(cv) for cv in (0.01, 0.04, 0.06, 0.08, 0.1)] == pytest.approx([0.06, 0.06, 0.07, 0.08, 0.1])
    values = spaced(stats.norm(100, 2), 18)
    assert route(values, modified_cv=True).value == pytest.approx(100 - 1.9738 * 6, abs=0.001)
    specimens = Specimens(values + np.tile([0, 1, 2], 6), LOTS[:18])
    widened = specimens.with_modified_cv()
    assert widened.cv == pytest.approx(0.06)
    assert [each.mean() for each in widened.batches] == pytest.approx([each.mean() for each in specimens.batches])


def test_a_modified_cv_that_cannot_be_applied_says_so():
    values = np.append(spaced(stats.norm(80, 1), 30), spaced(stats.norm(120, 1), 30))
    result = route(values, modified_cv=True)
    assert (result.value, failed(result)) == (route(values).value, ["cmh17-modified-cv"])


def test_pooling_tests_the_conditions_together():
    def sample(mean, sd, shifts=(0, 0, 0)):
        return ws.Sample(spaced(stats.norm(mean, sd), 30) + np.tile(shifts, 10), batches=LOTS[:30])

    one_cv = {"RTD": sample(100, 5), "ETW": sample(30, 1.5)}
    assert failed(ws.handbook_basis(one_cv, "B", "cv")["RTD"]) == []
    assert failed(ws.handbook_basis(one_cv, "B", "sd")["RTD"]) == ["cmh17-levene"]
    found = ws.handbook_basis({"RTD": sample(100, 5), "ETW": sample(90, 3, (-5, 0, 5))}, "B", "sd")
    assert failed(found["RTD"]) == failed(found["ETW"]) == ["cmh17-adk"]
    assert json.dumps(found["RTD"].to_dict())


def test_a_tally_counts_each_specimen():
    tally = ws.handbook_basis({1: ws.Sample([98, 99, 100, 101, 102], counts=[1, 2, 3, 2, 1])}, "B")[1]
    assert tally == ws.handbook_basis({1: [98, 99, 99, 100, 100, 100, 101, 101, 102]}, "b")[1]


@pytest.mark.parametrize(
    ("conditions", "options", "cause"),
    [
        ([1, 2, 3], {}, "dict by test condition"),
        ({"RTD": ws.Sample([5, 6, 7], censored=[False, False, True])}, {}, "RTD is censored"),
        ({"RTD": ws.Sample.summary(mean=5, sd=1, n=9)}, {}, "every specimen"),
        ({"RTD": [-5, -6, -7]}, {}, "magnitude"),
        ({"RTD": [5, 5, 5]}, {}, "two different values"),
        ({"RTD": [5, 6, 7]}, {"pooling": "sd"}, "two or more"),
        ({"RTD": [5, 6, 7]}, {"pooling": "variance"}, "pooling"),
        ({"RTD": [5, 6, 7]}, {"modified_cv": "no"}, "True or False"),
    ],
)
def test_refusals(conditions, options, cause):
    with pytest.raises(ws.InputError, match=cause):
        ws.handbook_basis(conditions, "B", **options)


@pytest.mark.parametrize("n", [2, 6, 40])
def test_acceptance_limits_reject_their_share_of_sound_lots(n):
    limits, lots = (
        ws.acceptance_limits(mean=50, sd=2, n=n, alpha=0.05),
        np.random.default_rng(1).normal(50, 2, (200_000, n)),
    )
    by_least, by_mean = lots.min(axis=1) < limits.least, lots.mean(axis=1) < limits.mean
    assert (by_least | by_mean).mean() == pytest.approx(0.05, abs=0.002)
    assert by_least.mean() == pytest.approx(by_mean.mean(), abs=0.002)
