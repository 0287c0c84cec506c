import csv
import os
import re

import numpy as np
import pytest

import withstand as ws

RAO = ["--family", "generalized_exponential", "--shared", "rate", "--system", "1/3"]
SPREAD = ws.Normal(mu=0, sigma=1).quantile((np.arange(20) + 0.5) / 20)


def test_the_summary_leads_with_the_answer(run, bearings):
    text = run(bearings, *RAO)
    assert text.startswith("Reliability R = 0.8933, the chance that at least 1 of 3 strengths exceeds the stress")
    places = [text.index(words) for words in ("Failure probability 0.1067", "Lower bound", "23 values", "2.80809")]
    assert places == sorted(places)
    assert "speak against a shared rate" in text


def test_json_is_what_the_library_gives(run_json, bearings):
    data = run_json(bearings, *RAO)
    fit = ws.fit(**ws.read(bearings), family="generalized_exponential", shared="rate", system=(1, 3))
    assert data.items() >= fit.to_dict().items()
    assert data["interval"].items() <= fit.interval().to_dict().items()
    assert data["lower_bound"].items() <= fit.interval(side="lower").to_dict().items()
    assert data["shared_test"]["p_value"] == fit.shared_test().p_value


def test_flags_reach_the_model_and_the_interval(run_json, bearings):
    flags = "--family weibull,lognormal --known strength.shape=2 --truncated strength=10 --system 2/3,1/2 --level 90%"
    flags += " --interval bootstrap --side lower --seed 7 --replications 99"
    data = run_json(bearings, *flags.split())
    model = {"known": {"strength.shape": 2}, "truncated": {"strength": 10}, "system": ws.System(2, 3, 2, 1)}
    fit = ws.fit(**ws.read(bearings), family=("weibull", "lognormal"), **model)
    assert data["reliability"] == fit.reliability
    assert data["interval"]["low"] == fit.interval(0.9, "bootstrap", "lower", seed=7, replications=99).low


def test_flags_reach_the_schemes(run_json, data_file):
    path = data_file(["3", "4", "6", "9", "9+", "9+", "9+"], [1, 2, 4, 5])
    flags = [path, "--family", "exponential"]
    assert run_json(*flags)["schemes"] == {"strength": "type2", "stress": "complete"}
    assert run_json(*flags, "--scheme", "type1")["schemes"]["strength"] == "type1"
    data = run_json(*flags, "--scheme", "stress=records", "--replaced", "strength=2")
    samples = {"strength": ws.Sample.type2([3, 4, 6, 9], 5, 2), "stress": ws.Sample.records([1, 2, 4, 5])}
    assert data["reliability"] == ws.fit(**samples, family="exponential").reliability
    assert data["n"] == {"strength": 7, "stress": 4}


def test_estimators_and_priors(run, run_json, bearings):
    flags = [
        bearings,
        "--family",
        "exponential",
        "--prior",
        "strength.rate=gamma(shape=8, rate=200),stress.rate=vague(1)",
    ]
    names = "umvue,bayes,lindley,mcmc,linex(a=2),jensen,nonparametric"
    estimates = run_json(*flags, "--estimators", names, "--credible", "equal-tailed", "--seed", "3")["estimates"]
    fit = ws.fit(**ws.read(bearings), family="exponential")
    posterior = fit.posterior({"strength.rate": ws.Gamma(shape=8, rate=200), "stress.rate": ws.Vague(1)})
    assert {name: each["reliability"] for name, each in estimates.items()} == {
        "mle": fit.reliability,
        "umvue": fit.umvue(),
        "bayes": posterior.mean(),
        "lindley": posterior.mean("lindley"),
        "mcmc": posterior.sample(seed=3).mean(),
        "linex(a=2)": posterior.estimate("linex", 2),
        "jensen": None,
        "nonparametric": ws.nonparametric(**ws.read(bearings)).reliability,
    }
    assert estimates["bayes"]["interval"]["low"] == posterior.interval(method="equal-tailed").low
    assert estimates["jensen"]["bounds"] == list(posterior.bounds())
    assert f"Posterior mean {posterior.mean():.4f}" in run(*flags)


def test_without_a_family_it_chooses_and_shows_the_others(run, run_json, bearings):
    data, ranking = run_json(bearings), ws.compare(**ws.read(bearings))
    assert data["reliability"] == ranking.best.reliability
    assert data["comparison"]["failure_range"] == list(ranking.failure_range)
    lowest = min(each.fit.interval(side="lower").low for each in ranking.plausible)
    assert data["comparison"]["lowest_bound"]["low"] == pytest.approx(lowest, abs=0.01)
    assert "run from {:.4f} to {:.4f}".format(*ranking.failure_range) in run(bearings)


@pytest.mark.parametrize("gap", [7, 12, 80])
def test_a_high_reliability_is_neither_one_nor_overstated(run, run_json, data_file, gap):
    flags = [data_file(100 + gap + SPREAD, 100 + SPREAD), "--family", "normal"]
    text, bound = run(*flags), run_json(*flags)["lower_bound"]
    assert re.match(r"Reliability R (= 0\.999999\d+|= 1 - \d\.\d\de-\d+|above 1 - 1e-300),", text)
    assert bound["failure_high"] <= float(re.search(r"at most ([\d.e-]+)", text)[1]) > 0
    assert not re.search(r"R (is at least|=) 1(?! -)", text)
    assert "tails far beyond the data" in text


def test_warnings(run_json, data_file):
    def warnings(strength, stress, *flags):
        return " ".join(run_json(data_file(strength, stress), *flags)["warnings"])

    assert warnings(12 + SPREAD, 10 + SPREAD) == ""
    assert "look swapped" in warnings(10 + SPREAD, 12 + SPREAD)
    assert "choice of family matters" in warnings(18 + SPREAD, 10 + SPREAD)
    assert "fits the strength poorly" in warnings(12 + SPREAD, 10 + SPREAD, "--family", "exponential")
    assert "depends on the units" in warnings(np.exp(SPREAD), np.exp(SPREAD - 1), "--family", "burr_xii")
    assert "3 for the stress" in warnings(12 + SPREAD, [9, 10, 12])
    assert "leaves [0, 1]" in warnings(14 + SPREAD, 10 + SPREAD, "--family", "normal", "--interval", "wald")


def test_csv_holds_the_json_and_no_formula(run_json, data_file, tmp_path):
    path = data_file(12 + SPREAD, 10 + SPREAD)
    data = run_json(path, "--csv", tmp_path / "out.csv", "--unit", "=1+1")
    with open(tmp_path / "out.csv", newline="", encoding="utf-8") as file:
        lines = dict(csv.reader(file))
    assert float(lines["lower_bound.low"]) == data["lower_bound"]["low"]
    assert float(lines["log_likelihood"]) < 0
    assert (lines["format_version"], lines["unit"]) == ("1", "'=1+1")


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--family weibul", "Did you mean 'weibull'"),
        ("--family a,b,c", "one family"),
        ("--shared shap", "Did you mean 'shape'"),
        ("--level 95", "write 0.95"),
        ("--interval rstra", "Did you mean 'rstar'"),
        ("--estimators umvu", "Did you mean 'umvue'"),
        ("--family normal --estimators umvue", "UMVUE"),
        ("--family weibull --prior gamma(shape=1,rate=1)", "NAME=LAW"),
        ("--family weibull --prior shap=vague", "Did you mean 'shape'"),
        ("--prior shape=vague", "--family"),
        ("--scheme strenght=type1", "Did you mean 'strength'"),
        ("--scheme stress=records", "stress"),
        ("--replaced strength=1", "Type II"),
        ("--seed -1", "at least 0"),
        ("--report report.pdf", "print that from a browser"),
        ("--report no/such/folder.html", "folder that exists"),
    ],
)
def test_mistakes_get_a_message(run, bearings, flags, words):
    assert words in run(bearings, *flags.split(), status=2)


@pytest.mark.parametrize("flag", ["--csv", "--report"])
def test_an_output_never_replaces_the_input(run, data_file, tmp_path, flag):
    path = data_file(12 + SPREAD, 10 + SPREAD)
    before = path.read_bytes()
    os.symlink(path, tmp_path / "soft")
    os.link(path, tmp_path / "hard")
    for name in (path, tmp_path / "soft", tmp_path / "hard"):
        assert "would overwrite" in run(path, flag, name, status=2)
    assert path.read_bytes() == before
