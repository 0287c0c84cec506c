import dataclasses
import json
import re
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from references import ROOT
from scipy import stats

import withstand as ws
from withstand.assessment.codes import CODES
from withstand.cli import fit as command
from withstand.cli.main import main


def codes(result, severity="warning"):
    return [check.code for check in result.checks if check.severity == severity]


def test_a_sound_programme_is_met_without_a_word_and_states_its_assumption(sound):
    result = ws.assess(sound, family="normal", load=30, require=0.999)
    assert (result.verdict, result.checks, result.fit_to_sign) == ("met", (), True)
    data = result.to_dict()
    assert f"the weakest of 25 strengths is {sound.min()}" in data["assumptions"][-1]
    assert data["distribution_free"]["bound"]["low"] == pytest.approx(0.05 ** (1 / 25))
    t = np.sqrt(25) * (sound.mean() - 30) / sound.std(ddof=1)
    assert stats.nct.cdf(t, 24, 5 * result.signed_bound.index_low) == pytest.approx(0.95, abs=1e-6)


def test_the_three_forms_of_a_requirement_agree(sound):
    bound = ws.assess(sound, family="normal", load=20).signed_bound
    for name, edge, safer in (
        ("require_failure", bound.failure_high, 1.001),
        ("require_index", bound.index_low, 0.999),
    ):
        assert ws.assess(sound, family="normal", load=20, **{name: edge * safer}).verdict == "met"
        assert ws.assess(sound, family="normal", load=20, **{name: edge / safer}).verdict == "not met"
    with pytest.raises(ws.InputError, match="Give one of them"):
        ws.assess(sound, load=20, require=0.9, require_index=3)


def test_a_requirement_beyond_the_digits_of_r_has_its_load_factor(sound):
    [factor] = ws.assess(sound, family="weibull", load=1, require_failure=1e-20).design_values
    assert ws.assess(sound, family="weibull", load=factor.value).signed_bound.failure_high == pytest.approx(
        1e-20, 1e-4, 0
    )


@pytest.mark.parametrize("asked", [{"require": 1e-6}, {"require_failure": 0.999}, {"require_index": -3}])
def test_a_requirement_that_lets_most_parts_fail_is_questioned_and_its_remedy_settles_it(sound, asked):
    result = ws.assess(sound, family="normal", load=20, **asked)
    assert (result.verdict, codes(result)) == ("withheld", ["low-requirement"])
    mended = ws.assess(sound, family="normal", load=20, **asked | result.checks[0].remedies[0].options)
    assert mended.verdict == "met" and mended.to_dict()["requirement"]["target"] > 0.99


def test_a_slip_withholds_until_each_warning_is_accepted(slipped, csv, capsys, tmp_path):
    flags = ["fit", str(csv(slipped)), "--family", "normal", "--load", "5", "--require", "0.99"]
    assert main([*flags, "--json"]) == 1
    requirement = json.loads(capsys.readouterr().out)["requirement"]
    assert (requirement["met"], requirement["withheld_by"]) == (False, ["tail-misfit", "outlier"])
    assert main([*flags, "--accept", "outlier=grip failure, <NCR 12>"]) == 1
    capsys.readouterr()
    report = tmp_path / "report.html"
    assert (
        main([*flags, "--accept", "outlier=grip failure, <NCR 12>", "--accept", "tail-misfit", "--report", str(report)])
        == 0
    )
    first_screen = " ".join(capsys.readouterr().out.split("Reliability  ")[0].split())
    assert "MET" in first_screen and "outlier, for this reason: grip failure, <NCR 12>" in first_screen
    assert "grip failure, &lt;NCR 12&gt;" in report.read_text("utf-8").partition("How the bound was made")[0]


def test_only_a_met_is_withheld(slipped):
    requirement = ws.assess(slipped, family="normal", load=40, require=0.999).to_dict()["requirement"]
    assert (requirement["verdict"], requirement["withheld_by"]) == ("not met", [])


def test_without_a_requirement_a_doubted_figure_is_not_fit_to_sign(slipped):
    for asked in ({"load": 5}, {"basis": "A"}):
        result = ws.assess(slipped, family="normal", **asked)
        assert not result.fit_to_sign and repr(result).split()[:6] == ["Status", "NOT", "YET", "FIT", "TO", "SIGN,"]
        assert ws.assess(slipped, family="normal", accept="outlier,tail-misfit", **asked).fit_to_sign


@pytest.mark.parametrize(
    "more", [{}, {"system": "2/2"}, {"ceiling_law": 1000}, {"load": None, "stress_law": "normal(mu=2, sigma=0.1)"}]
)
def test_a_rejected_family_does_not_withhold_what_the_values_show_by_themselves(typical, more):
    heavy = 60 + np.maximum(stats.t(3).ppf((np.arange(3000) + 0.5) / 3000), -20)
    options = {"family": "normal", "load": 30} | more
    assert ws.assess(heavy, require=0.995, **options).verdict == "met"
    assert ws.assess(heavy, require=0.99999, **options).verdict == "withheld"


def test_survivors_count_towards_the_bound_with_no_family(csv):
    values = [*np.linspace(41, 59, 10), *["60+"] * 19]
    free = ws.assess(csv(values), family="weibull", load=30, basis="B").to_dict()["distribution_free"]
    assert free["bound"]["low"] == pytest.approx(0.05 ** (1 / 29))
    assert free["design_values"]["B-basis"]["low"] == 41


def test_a_doubt_is_a_note_a_warning_or_withholds_by_its_price(typical):
    """The Wald bound is the more optimistic, the fewer the values."""
    options = {"family": "weibull", "load": 30, "interval": "wald"}
    many, few = (typical(ws.Weibull(shape=8, scale=60), n) for n in (20_000, 8))
    assert codes(ws.assess(many, **options), "note") == ["interval-method"]
    own, other = (ws.assess(few, **options | {"interval": name}).signed_bound for name in ("wald", "auto"))
    assert own.index_low - other.index_low > 0.1
    spared, reversed_ = (ws.assess(few, **options, require=r) for r in (other.low - 1e-4, other.low + 1e-4))
    assert (spared.verdict, codes(spared), reversed_.verdict) == ("met", ["interval-method"], "withheld")
    figures = re.search(r"R is at least ([\d.]+), against ([\d.]+)\.", spared.checks[0].text).groups()
    assert [*map(float, figures)] == pytest.approx([other.low, own.low], abs=1e-4)


def test_a_slip_on_the_safe_side_is_priced_by_leaving_it_out(sound):
    result = ws.assess(np.append(sound, 590), family="normal", load=30)
    [check] = [check for check in result.checks if check.code == "outlier"]
    without = ws.assess(sound, family="normal", load=30).signed_bound.low
    assert check.severity == "note" and without > result.signed_bound.low


def test_a_stress_is_tested_in_its_upper_tail():
    heavy = stats.lognorm(0.5).ppf((np.arange(200) + 0.5) / 200)
    assert "tail-misfit" in codes(ws.assess({"stress": heavy}, family="normal", strength_law=6))
    result = ws.assess({"stress": 10 - heavy}, family="normal", strength_law=11)
    assert "tail-misfit" not in codes(result) and "misfit" in codes(result, "note")


def test_a_summary_is_met_only_if_every_customary_family_agrees():
    options = {"strength_summary": {"mean": 97.3, "sd": 6, "n": 30}, "load": 63}
    doubted = ws.assess(**options, require=0.99999)
    assert (doubted.verdict, codes(doubted)) == ("withheld", ["summary-family"])
    assert "Weibull" in doubted.checks[0].text
    assert ws.assess(**options, require=0.99).verdict == "met"
    assert ws.assess(**options, require=0.99999, **doubted.checks[0].remedies[0].options).verdict == "met"


def test_the_estimates_take_a_customary_family_unless_another_leads_clearly(typical):
    near = typical(ws.GumbelMin(loc=60, scale=5), 30)
    result = ws.assess(near, load=30, quantile=0.001, load_factor=0.99)
    assert ws.compare(strength=near)[0].family != ("weibull",) and result.fit.strength.family.name == "weibull"
    own = ws.fit(strength=near, stress=ws.Constant(30))
    assert [each.estimate for each in result.design_values] == [own.quantile(0.001).value, own.load_factor(0.99).value]
    assert result.signed_bound.low <= min(
        own.interval(side="lower").low, ws.compare(strength=near, stress=ws.Constant(30)).interval().low
    )
    assert ws.assess(typical(ws.InverseWeibull(shape=3, scale=1), 300)).fit.strength.family.name == "inverse_weibull"


@pytest.mark.parametrize("family", [None, "weibull", "normal", "lognormal"])
def test_a_basis_value_has_the_maximum_normed_residual_of_the_raw_values(typical, family):
    values = np.append(typical(ws.Normal(mu=102, sigma=5.5), 17), 80)
    result = ws.assess(values, family=family, basis="B")
    t = stats.t.isf(0.05 / 36, 16)
    statistic, critical = (values.mean() - 80) / values.std(ddof=1), 17 / np.sqrt(18) * np.sqrt(t**2 / (16 + t**2))
    assert result.to_dict()["outliers"] == {"strength": [80]}
    assert f"{statistic:.3g}, against {critical:.3g}" in " ".join(repr(result).split())
    assert codes(result, "note") == ["normed-residual"] or family == "lognormal"


def test_a_load_is_converted_to_the_unit_of_the_data(sound, csv):
    plain = ws.assess(csv(sound), family="normal", load=24).signed_bound
    for load in ("24 kN", "24kN", "2.4e4 N"):
        assert ws.assess(csv(sound), family="normal", load=load).signed_bound.failure_high == pytest.approx(
            plain.failure_high, 1e-9, 0
        )
    with pytest.raises(ws.InputError, match="cannot be converted"):
        ws.assess(csv(sound), load="24 MPa")
    assert ws.assess(sound, family="normal", load="24 kN", require=0.99).verdict == "met"
    assert codes(ws.assess(1000 * sound, family="normal", load="24 kN", require=0.99)) == ["load-unit"]


def test_the_first_page_has_a_parts_basis_and_the_bound_under_a_prior(sound):
    prior = {"shape": ws.Gamma(shape=100, rate=8)}
    result = ws.assess(sound, family="weibull", load=30, system=(3, 3), basis="B", prior=prior)
    first = " ".join(repr(result).split("\n\n")[0].split())
    bound = ws.fit(strength=sound, stress=ws.Constant(30), system=(3, 3)).posterior(prior).interval(side="lower")
    assert "of a single part, and not of the system" in first
    assert float(re.search(r"With the prior R is at least ([\d.]+)", first)[1]) == pytest.approx(bound.low, abs=1e-4)


def test_one_doubted_group_withholds_the_whole(sound, slipped):
    table = {"lot": ["A"] * len(sound) + ["B"] * len(slipped), "strength": np.append(sound, slipped)}
    result = ws.assess(table, by="lot", family="normal", load=5, require=0.99)
    assert (result.verdict, result.groups["A"].verdict, result.groups["B"].verdict) == ("withheld", "met", "withheld")
    with pytest.raises(ws.InputError, match="groups"):
        _ = result.signed_bound


def test_assessments_on_threads_keep_their_own_checks_and_raise_no_warning(sound, slipped):
    with warnings.catch_warnings(action="error"), ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda x: codes(ws.assess(x, family="normal", load=5)), [sound, slipped] * 12))
    assert found == [[], ["tail-misfit", "outlier"]] * 12


def test_a_result_cannot_be_changed(sound):
    known = {"sigma": 5}
    result = ws.assess(sound, family="normal", load=5, require=1e-3, known=known)
    known["sigma"] = 50
    assert result.to_dict()["known"] == {"strength.sigma": 5}
    with pytest.raises(AttributeError):
        result.verdict = "met"
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.checks[0].accepted = ""


def test_a_crash_has_a_status_of_its_own(monkeypatch, csv, sound, capsys):
    monkeypatch.setattr(command, "assess_request", lambda *_: 1 / 0)
    assert main(["fit", str(csv(sound))]) not in (0, 1, 2)
    assert "ZeroDivisionError" in capsys.readouterr().err


def test_a_flag_given_twice_is_not_dropped_in_silence(csv, sound, capsys):
    assert main(["fit", str(csv(sound)), "--load", "30", "--load", "20", "--json"]) == 0
    assert "--load was given twice, as 30 and as 20" in json.loads(capsys.readouterr().out)["warnings"][0]


def test_a_warning_has_its_code_and_every_code_is_listed():
    with pytest.warns(ws.EstimateWarning) as caught:
        ws.Lognormal(mu=480, sigma=45)
    assert caught[0].message.code == "mean-as-location"
    source = " ".join(path.read_text("utf-8") for path in (ROOT / "withstand").rglob("*.py"))
    assert set(re.findall(r'\b(?:warn|Check)\(\s*"([^"]+)"', source)) <= CODES.keys()
