"""Values that are not independent specimens, and the price of a doubt about the file."""

import io
import re

import numpy as np
import pytest
from references import ROOT
from scipy import signal, stats

import withstand as ws
from withstand.diagnostics.serial import serial_correlation
from withstand.diagnostics.ties import crowd_at_the_top

FILES = ROOT / "tests" / "reading" / "files"


def codes(result, severity="warning"):
    return [check.code for check in result.checks if check.severity == severity]


def follow(source, options, check, index=0):
    return ws.assess(source, **options | check.remedies[index].options)


def test_a_load_log_is_withheld_and_a_sorted_or_shuffled_one_is_not(typical):
    drift = signal.lfilter([1], [1, -0.9], np.random.default_rng(1).normal(size=200))
    loads = np.sort(typical(ws.Normal(mu=20, sigma=3), 200))[stats.rankdata(drift).astype(int) - 1]
    options = {"family": "normal", "strength_law": 35, "require": 0.999}
    logged = ws.assess({"Time (s)": range(200), "Load (kN)": loads}, **options)
    assert (logged.verdict, codes(logged)) == ("withheld", ["serial-correlation"])
    for listed in (
        np.sort(loads),
        np.sort(loads.reshape(4, 50, order="F")).ravel(),
        np.random.default_rng(1).permutation(loads),
    ):
        assert ws.assess({"load": listed}, **options).verdict == "met"


def test_lots_show_in_a_bare_list_and_draw_one_doubt_where_they_are_named(typical):
    values = np.repeat([560.0, 640, 600, 680, 520], 8) + typical(ws.Normal(mu=0, sigma=15), 40)
    options = {"family": "normal", "load": 100, "require": 0.999}
    assert codes(ws.assess(values, **options)) == ["serial-correlation"]
    table = {
        "Erä": np.repeat(list("ABCDE"), 8),
        "Päivä": np.repeat([f"ma {day}" for day in range(5)], 8),
        "strength": values,
    }
    result = ws.assess(table, **options)
    assert (result.verdict, codes(result)) == ("withheld", ["unread-groups"])
    assert codes(follow(table, options, result.checks[0])) == ["unlike-batches"]
    assert follow(table, options, result.checks[0], 2).verdict == "met"


def test_sound_samples_seldom_seem_correlated_or_tied():
    rng, alarms = np.random.default_rng(1), 0
    for size, decimals in ((15, 0), (30, 1), (100, 0), (60, -1)):
        for values in (500 * rng.weibull(15, (150, size))).round(decimals):
            alarms += bool(serial_correlation(values, np.zeros(size, int)) or crowd_at_the_top(values, np.ones(size)))
    assert alarms <= 3


@pytest.mark.parametrize("overshoot", [0, 0.3])
def test_ties_at_a_rigs_limit_are_priced_as_runouts(typical, overshoot):
    true = typical(ws.Weibull(shape=6, scale=520), 25).round(1)
    values = np.where(true < 500, true, 500 + overshoot * np.random.default_rng(1).random(25)).round(2)
    marked = ws.fit(strength=ws.Sample(values, true >= 500), stress=ws.Constant(200)).interval(side="lower")
    options = {"family": "weibull", "load": 200, "require": marked.low + 1e-3}
    result = ws.assess(values, **options)
    [check] = [check for check in result.checks if check.code == "tied-at-limit"]
    assert result.verdict == "withheld" and check.withholds
    assert float(re.search(r"R is at least ([\d.]+), against", check.text)[1]) == pytest.approx(marked.low, abs=1e-4)
    mended = follow(values, options, check)
    assert (mended.verdict, mended.signed_bound.low) == ("not met", pytest.approx(marked.low, rel=1e-9))


@pytest.mark.parametrize(
    ("name", "options", "code"),
    [
        ("unmarked_runouts", {"family": "weibull", "load": 200_000, "require": 0.88}, "tied-at-limit"),
        ("failure_modes", {"family": "normal", "load": 200, "require": 0.9}, "failure-modes"),
        (
            "failure_modes",
            {"family": "normal", "load": 200, "require": 0.9, "system": "series(weld, plate)"},
            "failure-modes",
        ),
        ("lives_and_levels", {"family": "lognormal", "load": 1000, "require": 0.9}, "unread-groups"),
        ("negative_strengths", {"family": "normal", "load": -550, "require": 0.9}, "negative-values"),
    ],
)
def test_a_met_is_withheld(name, options, code):
    result = ws.assess(FILES / f"{name}.csv", **options)
    assert (result.verdict, codes(result)) == ("withheld", [code])


def test_the_curve_that_is_offered_for_lives_at_levels_is_the_least_squares_line():
    path = FILES / "lives_and_levels.csv"
    level, life = np.log(np.loadtxt(path, delimiter=",", skiprows=1).T)
    curve = follow(path, {"quantile": 0.5}, ws.assess(path, family="lognormal").checks[0])
    assert curve.design_values[0].estimate == pytest.approx(np.exp(np.polyval(np.polyfit(level, life, 1), np.log(240))))


def test_magnitudes_turn_the_load_too(sound):
    plain = ws.assess(sound, family="normal", load=30).signed_bound
    assert ws.assess(-sound, family="normal", load=-30, signs="magnitude").signed_bound == plain
    assert codes(ws.assess(sound, family="normal", load=-30)) == ["negative-values"]
    with pytest.raises(ws.InputError, match="magnitude"):
        ws.assess(-sound, stress_law="normal(mu=-30, sigma=2)", signs="magnitude")


def test_one_specimens_trace_has_no_bound():
    forces = np.loadtxt(FILES / "force_trace.csv", delimiter=",", skiprows=1)[:, 1]
    for source in (FILES / "force_trace.csv", forces, forces + np.random.default_rng(1).normal(0, 15, 40)):
        with pytest.raises(ws.InputError, match="trace of one specimen"):
            ws.assess(source, basis="B")


def test_a_doubt_about_the_file_is_a_note_a_warning_or_withholds_by_its_price(sound):
    def assessed(retests, require):
        return ws.assess({"strength": sound, "Uusinta": retests}, family="normal", load=40, require=require)

    assert codes(assessed([59.1, 61.3], 0.9), "note") == ["unread-values"]
    own = assessed([], 0.9).signed_bound.low
    other = ws.assess([*sound, 48.2, 48.9], family="normal", load=40).signed_bound.low
    spared, reversed_ = (assessed([48.2, 48.9], require) for require in (other - 1e-4, (own + other) / 2))
    assert (spared.verdict, codes(spared), reversed_.verdict) == ("met", ["unread-values"], "withheld")


def test_an_outlier_is_named_by_its_cell_and_skipping_it_comes_last(sound, slipped, csv):
    options = {"family": "normal", "load": 5}
    [check] = [check for check in ws.assess(csv(slipped), **options).checks if check.code == "outlier"]
    assert "6.1 (cell A27)" in check.text and "skip" not in check.remedies[0].options
    assert follow(csv(slipped), options, check, -1).signed_bound == ws.assess(sound, **options).signed_bound
    assert "6.1 (index 25)" in repr(ws.assess(slipped, **options))
    across = io.StringIO("strength," + ",".join(map(str, slipped)))
    assert "6.1 (cell AA1)" in repr(ws.assess(across, **options))


def test_an_honest_export_is_met_without_a_word():
    result = ws.assess(FILES / "honest_export.csv", family="normal", load=380, require=0.99)
    assert (result.verdict, result.checks) == ("met", ())
