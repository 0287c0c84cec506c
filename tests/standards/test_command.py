import json

import numpy as np
import pytest
from scipy import stats

import withstand as ws
from withstand.cli.main import main


def spaced(mean, sd, n):
    return mean + sd * stats.norm.ppf((np.arange(n) + 0.5) / n)


def table(**conditions):
    sizes = [len(values) for values in conditions.values()]
    batches = [f"L{i % 3}" for size in sizes for i in range(size)]
    return {
        "condition": np.repeat([*conditions], sizes),
        "batch": batches,
        "strength": np.concatenate([*conditions.values()]),
    }


COUPONS = table(RTD=spaced(100, 5, 18), ETW=spaced(70, 4.5, 21))
BY = {"by": "condition", "batch": "batch", "standard": "cmh17"}


def samples(columns):
    labels, values = np.array(columns["batch"]), columns["strength"]
    return {
        name: ws.Sample(values[own], batches=labels[own])
        for name in ("RTD", "ETW")
        for own in [columns["condition"] == name]
    }


@pytest.mark.parametrize("options", [{}, {"pooling": "sd"}, {"pooling": "cv", "modified_cv": True}])
def test_the_values_are_the_librarys_with_their_route_and_our_own_beside_them(options, tmp_path):
    result, wanted = ws.assess(COUPONS, **BY, **options), ws.handbook_basis(samples(COUPONS), "B", **options)
    for group in result.to_dict()["groups"]:
        [value] = group["design_values"]
        assert value["bound"]["low"] == pytest.approx(wanted[group["label"]].value)
        assert "CMH-17-1G (2012), section 8.3" in value["source"] and value["own"]["low"] > 0
        assert {check.code for check in wanted[group["label"]].checks} <= {check["code"] for check in group["checks"]}
        assert group["fit_to_sign"]
    result.report(tmp_path / "report.html")
    assert "Route to the B-basis of ETW" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_failed_step_stands_against_signing_until_it_is_accepted():
    few = table(RTD=spaced(100, 5, 12))
    assert not ws.assess(few, **BY).to_dict()["fit_to_sign"]
    assert ws.assess(few, **BY, accept="cmh17-specimen-count=screening only").to_dict()["fit_to_sign"]


def test_no_standard_is_named_unless_one_is_asked_for(tmp_path):
    result = ws.assess(COUPONS, by="condition", batch="batch", basis="B")
    result.report(tmp_path / "report.html")
    for text in (str(result), json.dumps(result.to_dict()), (tmp_path / "report.html").read_text(encoding="utf-8")):
        assert "CMH" not in text and "EN 1990" not in text


def test_a_lot_is_held_to_the_qualified_tests(tmp_path, capsys):
    qualified, lot, case = tmp_path / "qualified.csv", tmp_path / "lot.csv", tmp_path / "lot.toml"
    earlier = spaced(141, 6, 18)
    qualified.write_text("Strength (MPa)\n" + "\n".join(f"{x:.6f}" for x in earlier))
    limits = ws.acceptance_limits(mean=earlier.mean(), sd=earlier.std(ddof=1), n=5, alpha=0.01)
    flags = ["--standard", "cmh17", "--qualified", str(qualified), "--level", "0.99", "--json"]
    for values, status in [
        ([135, 137, 139, 141, 143], 0),
        ([120, 141, 142, 143, 144], 1),
        ([130, 131, 132, 133, 134], 1),
    ]:
        lot.write_text("Strength (GPa)\n" + "\n".join(f"{x / 1000:.4f}" for x in values))
        assert main(["fit", str(lot), *flags, "--save", str(case)]) == status
        found = json.loads(capsys.readouterr().out)["lot"]
        assert (found["limits"]["least"], found["limits"]["mean"]) == pytest.approx(
            (limits.least / 1000, limits.mean / 1000)
        )
        assert found["change"]["p_value"] == pytest.approx(stats.ttest_ind(earlier, values).pvalue, 1e-5)
    assert ws.assess(case).verdict == "not met" and "REJECTED" in str(ws.assess(case))


def test_each_condition_of_a_lot_has_its_own_limits():
    lot = table(RTD=spaced(99, 4, 6), ETW=spaced(62, 4, 6), CTD=spaced(120, 4, 6))
    groups = ws.assess(lot, **BY, qualified=COUPONS).to_dict()["groups"]
    assert [group["lot"] and group["lot"]["accepted"] for group in groups] == [True, False, None]
    assert "no such strengths" in groups[2]["error"]


def test_annex_d():
    values = [310.0, 352, 289, 377, 334, 398]
    logs = np.log(values)
    result = ws.assess(values, standard="en1990", family="lognormal")
    factors = stats.t.isf([0.05, 0.001], 5) * (7 / 6) ** 0.5
    assert [each.estimate for each in result.design_values] == pytest.approx(
        np.exp(logs.mean() - factors * logs.std(ddof=1))
    )
    assert "clause D7.3" in str(result) and "nan" not in str(result) + repr(result.design_values[0].bound)
    known = ws.assess([340], standard="en1990", known="sigma=20")
    assert known.design_values[0].value == pytest.approx(340 - 20 * 1.644854 * 2**0.5)


def test_annex_d_says_what_its_least_scatter_would_give_and_when_tests_are_too_few():
    result = ws.assess(strength_summary="mean=100, sd=5, n=5", standard="en1990")
    [check] = [each for each in result.checks if each.severity == "warning"]
    assert check.code == "en1990-small-scatter" and "76.65 and 21.42" in check.text
    three = ws.assess([80, 100, 120], standard="en1990")
    assert [each.name for each in three.design_values] == ["Characteristic value"]
    assert "en1990-few-tests" in [check.code for check in three.checks]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"pooling": "sd", "by": "condition"}, "needs --standard cmh17"),
        ({"standard": "cmh17", "pooling": "sd", "where": "condition=RTD"}, "--by"),
        ({"standard": "cmh17", "known": "shape=8"}, "--known"),
        ({"standard": "en1990", "basis": "B"}, "--basis"),
        ({"standard": "en1990", "family": "weibull", "where": "condition=RTD"}, "normal or the lognormal"),
        ({"standard": "en1990", "runout": 105, "where": "condition=RTD"}, "every test"),
    ],
)
def test_refusals(options, cause):
    with pytest.raises(ws.InputError, match=cause):
        ws.assess(COUPONS, **options)
