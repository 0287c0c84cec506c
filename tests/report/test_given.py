"""The command with a load or a strength that is given, and with one sample alone."""

import re

import numpy as np
import pytest
from scipy import stats

import withstand as ws
from withstand.report.words import odds

X = ws.Normal(mu=500, sigma=30).sample(20, rng=3).round(1)


@pytest.fixture
def strengths(text_file):
    return text_file("Strength (MPa)", *X)


def test_one_column_against_a_fixed_load(run, run_json, example):
    flags = [example("shackles"), "--family", "weibull", "--load", "42"]
    fit = ws.fit(**ws.read(flags[0]), stress=ws.Constant(42))
    data, text = run_json(*flags), run(*flags)
    assert data.items() >= fit.to_dict().items()
    assert data["signed_bound"].items() <= fit.interval(side="lower").to_dict().items()
    chance = stats.weibull_min.cdf(42, fit.strength.shape, scale=fit.strength.scale)
    assert f"Failure probability {chance:.4g}," in text
    assert f"reliability index {stats.norm.isf(chance):.3f}" in text
    assert (
        f"failed censored least largest strength {fit.samples['strength'].failures} {data['censored']['strength']} "
        in text
    )
    assert data["censored"]["strength"] > 0


def test_a_law_and_a_number_of_loads(run_json, strengths):
    data = run_json(strengths, "--family", "normal", "--stress-law", "gumbel(mean=200, cv=0.05)", "--load-count", "1e9")
    law = ws.Gumbel.from_moments(mean=200, cv=0.05)
    assert (
        data["reliability"]
        == ws.fit(strength=X, stress=law, family="normal", system=ws.System(1, 1, 10**9)).reliability
    )


def test_a_fixed_load_that_is_repeated_or_too_large_gets_a_word(run, strengths):
    assert "no fatigue" in run(strengths, "--family", "normal", "--load", "450", "--load-count", "1e6")
    assert "same unit" in run(strengths, "--family", "normal", "--load", "600")


def test_measured_loads_against_a_rating(run_json, text_file):
    path = text_file("stress", *X)
    data = run_json(path, "--family", "gumbel", "--strength-law", "700", "--quantile", "99%")
    fit = ws.fit(strength=ws.Constant(700), stress=X, family="gumbel")
    assert data["reliability"] == fit.reliability
    assert data["design_values"][0]["bound"]["high"] == fit.quantile(0.99).interval(side="upper").high


def test_strengths_alone(run, run_json, strengths):
    data, ranking = run_json(strengths), ws.compare(strength=X)
    assert data["parameters"] == ws.fit(strength=X, family="gumbel").parameters  # the best customary one
    assert data["comparison"]["compared"] == len(ranking)
    assert data["goodness_of_fit"]["strength"]["ad_p_value"] > 0.05
    assert (data["signed_bound"], [each["p"] for each in data["design_values"]]) == (None, [0.1, 0.01])
    for flags in ("--require 0.99", "--load-factor 0.99", "--system 2/3", "--load-count 10"):
        assert "--load or --stress-law" in run(strengths, *flags.split(), status=2)


def test_a_quantile_is_printed_on_the_safe_side(run, run_json, strengths):
    flags = [strengths, "--family", "weibull", "--quantile", "0.05", "--level", "0.9", "--estimators", "bayes,umvue"]
    fit = ws.fit(strength=X)
    data, bound = run_json(*flags), fit.quantile(0.05).interval(0.9, side="lower").low
    assert data["signed_bound"]["low"] == bound
    assert bound - 0.1 < float(re.match(r"5% quantile at least (\S+) MPa, with 90%", run(*flags))[1]) <= bound
    assert data["estimates"]["bayes"]["values"] == {"5% quantile": fit.posterior().quantile(0.05).value}
    assert not data["estimates"]["umvue"]["applies"]


@pytest.mark.parametrize("family", [["--family", "weibull"], []])
def test_the_load_that_is_offered_meets_the_requirement_and_no_larger_one_does(run, run_json, strengths, family):
    flags = [strengths, *family, "--require", "99.9%"]
    assert run_json(*flags, "--load", "400", status=1)["requirement"]["verdict"] == "not met"
    most = float(re.search(r"NOT MET.* a load of up to (\S+) MPa", run(*flags, "--load", "400", status=1))[1])
    assert run_json(*flags, "--load", most)["requirement"]["met"]
    assert "NOT MET" in run(*flags, "--load", most + 0.2, status=1)


def test_a_side_known_by_its_mean_and_deviation(run, run_json, strengths):
    flags = ["--family", "normal", "--load", "420"]
    summary = ["--strength-summary", f"mean={X.mean()}, sd={X.std(ddof=1)}, n=20"]
    assert run_json(*summary, *flags)["signed_bound"] == pytest.approx(run_json(strengths, *flags)["signed_bound"])
    assert "weakest" not in run(*summary, "--load", "300")
    both = run_json(strengths, "--family", "normal", "--stress-summary", "mean=400, sd=20, n=8")
    assert both["n"] == {"strength": 20, "stress": 8}
    assert "--strength-summary" in run("--load", "300", status=2)


def test_a_regression_at_the_condition_in_service(run, run_json, example):
    flags = [example("adhesive"), "--family", "weibull", "--regression", "scale=1/(temperature + 273)"]
    fit = ws.fit(
        **ws.read(flags[0], covariates=["temperature"]),
        stress=ws.Constant(9),
        regression={"scale": "1/(temperature + 273)"},
        at={"temperature": 70},
    )
    assert run_json(*flags, "--at", "temperature=70", "--load", "9").items() >= fit.to_dict().items()
    assert "outside the tested range" in run(*flags, "--at", "temperature=95")
    assert "--at" in run(*flags, "--load", "9", status=2)
    assert f"scale varies scale:1/(temperature + 273) {fit.parameters[fit.free_parameters[-1]]:.4g}"[:-2] in run(*flags)


def test_odds_that_bound_a_chance_never_flatter_it():
    for chance in 10 ** np.random.default_rng(1).uniform(-11, -0.01, 500):
        few, many = (float(each.replace(",", "")) for each in odds(chance, at_most=True).split(" in "))
        assert chance <= few / many < 1.25 * chance
