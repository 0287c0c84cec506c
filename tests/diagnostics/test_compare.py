import json

import numpy as np
import pytest
from scipy import stats

import withstand as ws
from withstand.analysis.arguments import ModelOptions
from withstand.analysis.compare import family_choice

DATA = {
    "strength": ws.Weibull(shape=8, scale=30).sample(40, rng=1),
    "stress": ws.Lognormal(mu=2, sigma=0.5).sample(25, rng=2),
}


def test_every_line_is_that_of_its_own_fit():
    ranking = ws.compare(**DATA, system=(2, 3), truncated={"strength": 5})
    assert sum(each.weight for each in ranking) == pytest.approx(1)
    assert np.diff([each.aicc for each in ranking]).min() > -1e-5
    for each in ranking.candidates[::7]:
        fit = ws.fit(**DATA, family=each.family, system=(2, 3), truncated={"strength": 5})
        sizes = [(len(getattr(fit, side).parameters), n) for side, n in fit.n.items()]
        assert each.aicc == pytest.approx(-2 * fit.log_likelihood + sum(2 * k * n / (n - k - 1) for k, n in sizes))
        assert each.failure_probability == pytest.approx(fit.failure_probability, rel=1e-7)
        assert each.weight / ranking[0].weight == pytest.approx(np.exp((ranking[0].aicc - each.aicc) / 2))
    low, high = ranking.failure_range
    assert low <= ranking.best.failure_probability <= high


def test_each_side_gets_its_own_true_family():
    large = {
        "strength": ws.Weibull(shape=8, scale=30).sample(3000, 1),
        "stress": ws.Gumbel(loc=5, scale=3).sample(3000, 2),
    }
    ranking = ws.compare(**large)
    assert ranking[0].family == ("weibull", "gumbel")
    assert ranking.left_out["weibull"] == "the stress: a value outside the support"
    on_the_line = ("normal", "gumbel", "gumbel_min", "logistic")
    assert {each.family for each in ws.compare(**large, mixed=False)} == {(name, name) for name in on_the_line}


@pytest.mark.parametrize("shared", [None, "shape", "rate", "scale"])
def test_the_choice_is_the_same_in_any_units(shared):
    usual = ws.compare(**DATA, shared=shared)
    for factor in (1e-9, 0.02, 1e6):
        other = ws.compare(**{side: x * factor for side, x in DATA.items()}, shared=shared)
        assert [each.family for each in other.plausible] == [each.family for each in usual.plausible]
        assert other.failure_range == pytest.approx(usual.failure_range, rel=1e-6)


def test_a_shared_weibull_rate_is_not_chosen_automatically():
    assert "depend on the units" in ws.compare(**DATA, shared="rate").left_out["weibull"]


def test_shared_and_known_are_honoured():
    ranking = ws.compare(**DATA, shared="shape")
    fit = ranking.best
    assert fit.strength.shape == fit.stress.shape
    assert ranking[0].aicc == pytest.approx(-2 * fit.log_likelihood + 2 * 3 * 65 / (65 - 3 - 1))
    assert "no parameter called shape" in ranking.left_out["normal"]
    ranking = ws.compare(**DATA, known={"stress.sigma": 0.5})
    assert {each.family[1] for each in ranking} == {"normal", "lognormal"}
    assert ranking.best.stress.sigma == 0.5
    assert ranking[0].log_likelihood == pytest.approx(ranking.best.log_likelihood)


def test_a_family_without_a_scale_comes_only_by_name_and_with_a_note():
    assert not any("burr_xii" in each.family for each in ws.compare(**DATA))
    ranking = ws.compare(**DATA, families=["burr_xii", ws.Weibull, "kumaraswamy"])
    assert "depend on the units" in repr(ranking)
    assert "outside the support" in json.loads(json.dumps(ranking.to_dict()))["left_out"]["kumaraswamy"]


def test_three_values_do_not_force_a_family_of_one_parameter():
    ranking = ws.compare(strength=[100, 101, 103], stress=[80, 82, 83])
    assert ranking.best.reliability > 0.99
    assert "plain AIC" in ranking.notes[0]


def test_screening_changes_nothing_that_is_plausible():
    large = {"strength": ws.Gamma(shape=40, rate=1).sample(16_000, rng=1), "stress": DATA["stress"]}
    screened = ws.Comparison(family_choice(large, None, ModelOptions(), screened=True))
    whole = ws.compare(**large)
    assert len(screened) < len(whole)
    assert [(each.family, each.aicc) for each in screened.plausible] == [(e.family, e.aicc) for e in whole.plausible]


@pytest.mark.parametrize(
    ("change", "error", "words"),
    [
        ({"shared": "shap"}, ws.InputError, "Did you mean 'shape'"),
        ({"known": {"stres.mu": 1}}, ws.InputError, "stress.mu"),
        ({"truncated": {"strength": 29}}, ws.InputError, "truncated at 29"),
        ({"families": []}, ws.InputError, "empty"),
        ({"stress": [1, np.nan]}, ws.InputError, "stress holds nan"),
        ({"stress": [4, 4, 4, 4]}, ws.EstimationError, "every measured value is 4"),
        ({"stress": [-1, 2, 3], "families": "weibull"}, ws.EstimationError, "outside the support"),
    ],
)
def test_refusals(change, error, words):
    with pytest.raises(error, match=words):
        ws.compare(**DATA | change)


def test_many_sides_list_only_the_best_combinations():
    kinds = {f"k{i}": ws.Weibull(shape=9, scale=40).sample(12, rng=i) for i in range(5)}
    ranking = ws.compare(strength=kinds, stress=DATA["stress"], system=ws.series(*kinds))
    assert len(ranking) == 1000
    assert "combinations of families" in ranking.notes[0]
    alone = [ws.compare(strength=x) for x in (*kinds.values(), DATA["stress"])]
    assert ranking[0].family == tuple(each[0].family[0] for each in alone)
    assert ranking[1].delta == pytest.approx(min(each[1].delta for each in alone), abs=1e-5)
    assert ranking[0].failure_probability == ranking.best.failure_probability


def test_a_regression_is_scored_and_leaves_out_families_without_its_parameter():
    heat = np.repeat([20.0, 60, 100], 8)
    sample = ws.Sample(ws.Weibull(shape=9, scale=50).sample(24, rng=1) / heat**0.2, covariates={"heat": heat})
    model = {"regression": {"strength.scale": "log(heat)"}, "at": {"heat": 40}}
    ranking = ws.compare(strength=sample, stress=DATA["stress"], **model)
    assert ranking[0].log_likelihood == pytest.approx(ranking.best.log_likelihood)
    assert "no parameter called scale" in ranking.left_out["normal"]
    assert ranking.interval().low < ranking.best.interval(side="lower").low


@pytest.mark.parametrize("more", [{"ceiling": ws.Constant(36)}, {"copula": "frank"}])
def test_a_ceiling_and_a_copula_reach_each_candidate(more):
    data = {"strength": DATA["strength"][:25], "stress": DATA["stress"]}
    ranking = ws.compare(**data, **more, families=["weibull", "lognormal"])
    assert ranking[1].reliability == ws.fit(**data, **more, family=ranking[1].family).reliability
    assert ranking.interval().low < ranking.best.interval(side="lower").low


def test_the_table_of_a_real_data_section():
    x, censored = DATA["strength"], ws.Sample.type2(np.sort(DATA["stress"])[:20], n=25)
    table = ws.compare(strength=x, stress=censored, families=["lognormal", "log_logistic"]).table(replications=199)
    row = next(row for row in table.rows if row[:2] == ("strength", "lognormal"))
    law = stats.lognorm(np.log(x).std(), scale=np.exp(np.log(x).mean()))
    deviance = -2 * law.logpdf(x).sum()
    assert row.estimates == pytest.approx({"mu": np.log(x).mean(), "sigma": np.log(x).std()})
    assert row.standard_errors["mu"] == pytest.approx(np.log(x).std() / 40**0.5)
    assert (row.aic, row.bic) == pytest.approx((deviance + 4, deviance + 2 * np.log(40)))
    assert (row.ks_statistic, row.classical_p_value) == pytest.approx(stats.kstest(x, law.cdf)[:2])
    assert row.refitted_p_value < row.classical_p_value
    assert [np.isnan(row.classical_p_value) for row in table.rows] == [False, False, True, True]
    for text in (table.to_markdown(), table.to_latex()):
        assert all(part in text for part in (r"log\_logistic", f"{row.bic:.2f}", "n/a", "too large"))
    assert len(json.loads(json.dumps(table.to_dict()))["rows"]) == 4
