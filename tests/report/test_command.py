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
    assert re.match(r"Status NOT YET FIT TO SIGN, .* shared-parameter .* Signed bound R is at least 0\.", text)
    answer = "R = 0.8933, the estimated chance that at least 1 of 3 strengths exceeds the stress"
    places = [text.index(words) for words in ("Warning:", answer, "Failure probability 0.1067", "23 values", "2.80809")]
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


def test_other_methods_of_fitting(run, run_json, bearings):
    flags = [bearings, "--family", "weibull", "--replications", "99", "--fit-method", "mps"]
    data, samples = run_json(*flags, "--estimators", "mle,cvm,lindley"), ws.read(bearings)
    fits = {method: ws.fit(**samples, method=method) for method in ("mps", "mle", "cvm")}
    assert data.items() >= fits["mps"].to_dict().items()
    assert data["signed_bound"]["low"] == fits["mps"].interval(side="lower", replications=99).low
    assert all(data["estimates"][method]["parameters"] == fit.parameters for method, fit in fits.items())
    assert data["estimates"]["lindley"]["reliability"] == fits["mle"].posterior().mean("lindley")
    assert "By maximum product of spacings" in run(*flags)


def test_an_estimator_that_does_not_apply_stops_no_other(run, run_json, bearings):
    flags = [bearings, "--family", "normal", "--estimators", "umvue,jensen,nonparametric"]
    estimates = run_json(*flags)["estimates"]
    assert [each["applies"] for each in estimates.values()] == [True, False, False, True]
    assert estimates["nonparametric"]["reliability"] == ws.nonparametric(**ws.read(bearings)).reliability
    assert "Unbiased (UMVUE): not given. The UMVUE does not apply" in run(*flags)


@pytest.mark.parametrize(
    ("text", "values", "scheme"),
    [
        ("lower-records", [9, 7, 4, 3], ws.Scheme.records(lower=True)),
        ("records(lower)", [9, 7, 4, 3], ws.Scheme.records(lower=True)),
        ("hybrid(9, 6.5)", [3, 4, 6, *["6.5+"] * 7], ws.Scheme.hybrid(9, 6.5)),
        ("hybrid(2, time=6.5, last)", [3, 4, 6, *["6.5+"] * 7], ws.Scheme.hybrid(2, 6.5, "last")),
        (
            "progressive((1, 2*2, 0), time=3.5, adaptive)",
            [3, 4, 6, 9],
            ws.Scheme.progressive([1, 2, 2, 0], time=3.5, adaptive=True),
        ),
        ("progressive([1, 0*3], group_size=2)", [3, 4, 6, 9], ws.Scheme.progressive([1, 0, 0, 0], 2)),
    ],
)
@pytest.mark.filterwarnings("ignore:.*too few failures")
def test_a_plan_is_written_as_a_call(run_json, text_file, text, values, scheme):
    path = text_file("strength", *values)
    data = run_json(path, "--family", "weibull", "--load", "1", "--scheme", text)
    fit = ws.fit(**ws.read(path), stress=ws.Constant(1), scheme=scheme)
    assert data.items() >= fit.to_dict().items()
    assert data["signed_bound"]["low"] == fit.interval(side="lower").low


def test_resolution_settles_the_warning_of_rounding(run_json, data_file):
    strength = 4 * np.round((40 + 2 * ws.Normal(mu=0, sigma=1).sample(200, rng=1)) / 4)
    flags = [data_file(strength, 30 + SPREAD), "--family", "normal"]
    (advice,) = re.findall(r"--resolution \S+\d", str(run_json(*flags)["checks"]))
    data = run_json(*flags, *advice.split())
    assert "looks rounded" not in str(data["checks"])
    fit = ws.fit(strength=ws.Sample(strength, resolution=4), stress=30 + SPREAD, family="normal")
    assert data["failure_probability"] == fit.failure_probability


def test_without_a_family_it_chooses_and_shows_the_others(run, run_json, bearings):
    data, ranking = run_json(bearings), ws.compare(**ws.read(bearings))
    customary = ws.compare(**ws.read(bearings), families=["weibull", "normal", "lognormal", "gamma", "gumbel"])
    assert data["reliability"] == customary.best.reliability != ranking.best.reliability
    assert data["comparison"]["failure_range"] == list(ranking.failure_range)
    assert data["signed_bound"] == data["comparison"]["lowest_bound"]
    assert data["signed_bound"]["low"] == ranking.interval().low <= data["lower_bound"]["low"]
    assert run(bearings).startswith(f"Signed bound R is at least {np.floor(1e4 * ranking.interval().low) / 1e4:.4f},")
    assert f"{len(ranking.plausible)} of {len(ranking)} models" in run(bearings)


def test_the_comparison_is_written_for_a_paper(run, bearings, tmp_path):
    run(bearings, "--family", "weibull", "--replications", "19", "--comparison-table", tmp_path / "fits.tex")
    table = ws.compare(**ws.read(bearings)).table(replications=19)
    assert (tmp_path / "fits.tex").read_text("utf-8") == table.to_latex()


@pytest.mark.parametrize("gap", [7, 12, 80])
def test_a_high_reliability_is_neither_one_nor_overstated(run, run_json, data_file, gap):
    flags = [data_file(100 + gap + SPREAD, 100 + SPREAD), "--family", "normal"]
    text, bound = run(*flags), run_json(*flags)["lower_bound"]
    assert re.search(r"Reliability R (= 0\.999999\d+|= 1 - \d\.\d\de-\d+|above 1 - 1e-300),", text)
    assert bound["failure_high"] <= float(re.search(r"at most ([\d.e-]+)", text)[1]) > 0
    assert not re.search(r"R (is at least|=) 1(?! -)", text)
    assert "Assumption the family holds beyond the data" in text and "Warning" not in text


def test_checks(run_json, data_file):
    def warnings(strength, stress, *flags):
        return " ".join(check["text"] for check in run_json(data_file(strength, stress), *flags)["checks"])

    assert warnings(12 + SPREAD, 10 + SPREAD) == ""
    assert "look swapped" in warnings(10 + SPREAD, 12 + SPREAD)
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
        ("--load 1,5", "decimal point"),
        ("--load 5 --stress-law 5", "one of them"),
        ("--load 5 --stress B", "cannot also be read"),
        ("--load-count 10 --system 1/1,2/3", "already says"),
        ("--load-count 1.000", "thousands"),
        ("--load-count 1e13", "at most 1e+12"),
        ("--require 99.99", "write 0.9999"),
        ("--quantile strenght=0.1", "Did you mean 'strength'"),
        ("--strength-summary mean=3,sd=1", "three figures"),
        ("--resolution 1 --scheme type2 --resolution 2", "twice"),
        ("--scheme hybird(3,2)", "Did you mean 'hybrid'"),
        ("--scheme hybrid(3)", "hybrid(failures, time, stop)"),
        ("--scheme progressive(5,0)", "brackets of their own"),
        ("--scheme progressive((0*1e9))", "100,000 removals"),
        ("--regression scale=x", "--family"),
        ("--at x=1", "--regression"),
        ("--fit-method mps", "--family"),
        ("--fit-method msp", "Did you mean 'mps'"),
        ("--basis C", "A, B"),
        ("--proof-test", "--load or --stress-law"),
        ("--derivation", "--report"),
        ("--table out.xlsx", ".csv"),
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


@pytest.mark.parametrize("flag", ["--csv", "--table", "--report"])
def test_an_output_never_replaces_the_input(run, data_file, tmp_path, flag):
    path = data_file(12 + SPREAD, 10 + SPREAD)
    before = path.read_bytes()
    os.symlink(path, tmp_path / "soft")
    os.link(path, tmp_path / "hard")
    for name in (path, tmp_path / "soft", tmp_path / "hard"):
        assert "would overwrite" in run(path, flag, name, status=2)
    assert path.read_bytes() == before


@pytest.mark.parametrize(("shape", "size", "family"), [(25, 40, "lognormal"), (0.5, 400, "inverse_gaussian")])
def test_a_reserve_family_gives_the_estimates_only_with_a_clear_lead(run_json, text_file, shape, size, family):
    values = ws.InverseGaussian(mu=1, shape=shape).quantile((np.arange(size) + 0.5) / size)
    assert ws.compare(strength=values)[0].family == ("inverse_gaussian",)
    assert run_json(text_file("strength", *values), "--load", 0.01)["family"]["strength"] == family
