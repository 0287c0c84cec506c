"""Bounds that allow for the data having chosen the family."""

import json

import numpy as np
import pytest

import withstand as ws
from withstand.diagnostics import choice

CUSTOMARY = {"weibull", "normal", "lognormal", "gamma", "gumbel"}
DATA = {
    "strength": ws.Lognormal(mu=1, sigma=0.08).sample(20, rng=3),
    "stress": ws.Normal(mu=1.2, sigma=0.15).sample(20, rng=4),
}


def test_the_bound_is_the_lowest_of_the_candidates_at_their_own_levels():
    ranking = ws.compare(**DATA, families=["weibull", "lognormal", "log_logistic"])
    tails = {each: 0.05 * 0.6**2 * np.exp(each.delta / 2) for each in ranking}
    own = {each: each.fit.interval(1 - tail, side="lower").failure_high for each, tail in tails.items() if tail < 0.5}
    bound, lowest = ranking.interval(), max(own, key=own.get)
    assert (bound.level, bound.side, bound.high) == (0.95, "lower", 1)
    assert bound.failure_high == pytest.approx(own[lowest], 1e-6)
    assert tuple(bound.set_by["low"].values()) == lowest.family
    assert set(json.loads(json.dumps(bound.to_dict()))["families"]["stress"]) == {
        "weibull",
        "lognormal",
        "log_logistic",
    }


def test_one_family_leaves_nothing_to_allow_for():
    ranking, fit = ws.compare(**DATA, families="gumbel"), ws.fit(**DATA, family="gumbel")
    assert ranking.interval(side="two-sided").low == pytest.approx(fit.interval().low, 1e-12)
    assert ranking.basis("A") == pytest.approx(fit.basis("A"), 1e-12)


def test_by_default_it_names_the_customary_families_and_holds_the_best_fits_own_interval():
    ranking = ws.compare(**DATA)
    both, own = ranking.interval(0.9, side="two-sided"), ranking.best.interval(0.9)
    assert both.failure_low <= own.failure_low < own.failure_high <= both.failure_high
    assert both.failure_high == pytest.approx(ranking.interval().failure_high, 1e-6)
    assert all(set(names) >= CUSTOMARY for names in both.families.values())
    assert all(name in repr(both) for name in CUSTOMARY)


def test_data_of_another_family_bring_in_every_plausible_one():
    ranking = ws.compare(strength=DATA["strength"] * 3, stress=ws.InverseWeibull(shape=2, scale=1).sample(100, rng=1))
    bound = ranking.interval()
    assert bound.low <= min(each.fit.interval(side="lower").low for each in ranking.plausible)
    assert "inverse_weibull" in bound.families["stress"]
    assert "speak against" in bound.explanation


def test_enough_data_rule_the_other_families_out():
    ranking = ws.compare(strength=ws.Lognormal(mu=1, sigma=0.4).sample(3000, rng=1))
    assert ranking.quantile(1e-4).interval().set_by["low"] == {"strength": "lognormal"}


def test_a_quantile_ignores_the_other_side_and_agrees_with_r_and_the_load_factor():
    basis = ws.compare(**DATA).basis("B")
    assert basis == pytest.approx(ws.compare(strength=DATA["strength"]).basis("B"))
    loaded = ws.compare(strength=DATA["strength"], stress=ws.Constant(basis))
    assert loaded.interval().low == pytest.approx(0.9, 1e-5)
    assert loaded.load_factor(0.9).interval(side="lower").low == pytest.approx(1, 1e-5)


def test_a_family_that_fails_without_load_brings_the_load_factor_to_zero():
    wide = ws.Gamma(shape=9, rate=1).sample(12, rng=1)
    ranking = ws.compare(strength=wide, stress=DATA["stress"], families=["gamma", "normal"])
    with pytest.warns(ws.EstimateWarning, match="even without a load"):
        assert ranking.load_factor(0.99).interval(side="lower").low == 0


def test_changing_one_family_at_a_time_finds_the_bound_of_three_sides(monkeypatch):
    kinds = {"weld": DATA["strength"], "bolt": ws.Weibull(shape=12, scale=3).sample(15, rng=1)}
    ranking = ws.compare(
        strength=kinds, stress=DATA["stress"], system=ws.series(*kinds), families=["weibull", "lognormal", "gumbel"]
    )
    climbed = ranking.interval()
    monkeypatch.setattr(choice, "FEW_CHOICES", 3)
    assert climbed == ranking.interval()


def test_the_bound_keeps_its_level_where_the_best_fits_own_does_not():
    law, rng = ws.Weibull(shape=12, scale=1), np.random.default_rng(1)
    rankings = [ws.compare(strength=law.sample(20, rng=rng), families=["weibull", "lognormal"]) for _ in range(150)]
    bounds = [[each.quantile(1e-4).interval(0.9, side="lower").low for each in (one, one.best)] for one in rankings]
    allowing, ignoring = np.mean(np.array(bounds) > law.quantile(1e-4), axis=0)
    assert allowing < 0.13 < ignoring


def test_r_needs_both_sides():
    with pytest.raises(ws.InputError, match="needs a stress too"):
        ws.compare(strength=DATA["strength"]).interval()


def test_a_family_fitted_with_no_failures_still_has_its_own_bound():
    loads = [91, 91, 92, 94, 96, 101, 102, 102, 103, 104, 106, 106, 111, 112, 115]
    sides = {"stress": loads, "strength": ws.Constant(175)}
    with pytest.warns(ws.EstimateWarning):
        own = ws.fit(**sides, family="gev").interval(side="lower").failure_high
        assert ws.compare(**sides, families=["gev", "normal"]).interval().failure_high > own / 30 > 1e-5


def test_a_bound_says_which_families_a_regression_shuts_out():
    heat = np.repeat([20, 60, 100], 8)
    sample = ws.Sample(100 - heat / 4 + ws.Normal(mu=0, sigma=5).sample(24, rng=1), covariates={"T": heat})
    with pytest.warns(ws.EstimateWarning, match="being gamma, gumbel or weibull"):
        ws.compare(strength=sample, stress=ws.Constant(55), regression={"mu": "T"}, at={"T": 20}).interval()
