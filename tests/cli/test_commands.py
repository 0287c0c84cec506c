import json
import os
import shutil
import subprocess
import sys

import pytest
from references import ROOT

import withstand as ws
from withstand.cli.main import COMMANDS, main
from withstand.generated import CATALOGUE

PAIR = ["--strength", "exponential(rate=2)", "--stress", "Weibull(shape=1, scale=1/3)"]


def printed_json(capsys, *arguments):
    assert main([*arguments, "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_reliability(capsys):
    assert printed_json(capsys, "reliability", *PAIR)["reliability"] == pytest.approx(0.6)
    laws = {"strength": ws.Exponential(rate=2).truncated(0.1), "stress": ws.Exponential(rate=3)}
    arguments = [*PAIR, "--strength", "exponential(rate=2).truncated(0.1)", "--system", "3/5,2/4"]
    want = ws.failure_probability(**laws, system=ws.System(3, 5, stresses=4, rank=2))
    assert printed_json(capsys, "reliability", *arguments)["failure_probability"] == pytest.approx(want)


@pytest.mark.parametrize(
    ("text", "law"),
    [
        ("lognormal(mean=480, sd=45)", ws.Lognormal.from_moments(mean=480, sd=45)),
        ("weibull(mean=480, cv=8%)", ws.Weibull.from_moments(mean=480, cv=0.08)),
        ("exponential(rate=0.01).shifted(250).truncated(280)", ws.Exponential(rate=0.01).shifted(250).truncated(280)),
        ("4e2", ws.Constant(400)),
        ("constant(400).shifted(by=-5)", ws.Constant(395)),
    ],
)
def test_the_forms_of_a_law(capsys, text, law):
    flags = ["--strength", text, "--stress", "gumbel(loc=200, scale=9)", "--system", "1e3/1e3", "--load-count", "1e6"]
    data = printed_json(capsys, "reliability", *flags)
    system = ws.System(1000, 1000, 10**6)
    assert data["reliability"] == ws.reliability(strength=law, stress=ws.Gumbel(loc=200, scale=9), system=system)
    assert data["strength"] == repr(law)


def test_a_structure_a_ceiling_and_a_copula(capsys):
    kinds = ["--strength", "weld=exponential(rate=1)", "--strength", "bolt=exponential(rate=2)"]
    flags = [*kinds, "--stress", "exponential(rate=5)", "--system", "series(weld, bolt=2)"]
    data = printed_json(capsys, "reliability", *flags)
    assert data["reliability"] == pytest.approx(5 / (5 + 1 + 2 * 2))
    assert data["importance"] == pytest.approx({"weld": 1 - (4 / 9) / 0.5, "bolt": 1 - (1 / 6) / 0.5})
    solved = printed_json(capsys, "solve", *flags, "--target", "0.625", "--vary", "bolt.rate")
    assert solved["value"] == pytest.approx(1)
    normal = ["--strength", "normal(mu=3, sigma=1)", "--stress"]
    paired = printed_json(capsys, "reliability", *normal, "normal(mu=0, sigma=1)", "--copula", "gaussian(theta=0.5)")
    assert paired["reliability_index"] == pytest.approx(3)
    assert printed_json(capsys, "reliability", *normal, "2", "--ceiling", "4")["reliability"] == pytest.approx(0.682689)


def test_solve_for_a_fixed_load(capsys):
    flags = ["--strength", "normal(mean=500, sd=10)", "--stress", "300", "--target", "0.975", "--vary", "stress.value"]
    assert printed_json(capsys, "solve", *flags)["value"] == pytest.approx(500 - 19.59964)


def test_the_help_of_fit_starts_with_the_everyday_flags(capsys):
    with pytest.raises(SystemExit):
        main(["fit", "--help"])
    text = capsys.readouterr().out
    places = [text.index(f"\n  --{flag}") for flag in ("load", "require", "report", "shared", "prior", "encoding")]
    assert places == sorted(places)


def test_a_high_reliability_is_not_rounded_to_one(capsys):
    main(["reliability", "--strength", "exponential(rate=3e-7)", "--stress", "exponential(rate=1)"])
    assert "R = 0.99999970" in capsys.readouterr().out


def test_solve(capsys):
    assert printed_json(capsys, "solve", *PAIR, "--target", "0.75", "--vary", "strength.rate")[
        "value"
    ] == pytest.approx(1)


def test_families(capsys):
    families = {family["name"]: family for family in printed_json(capsys, "families")["families"]}
    assert [*families] == [*CATALOGUE]
    assert [name for name, family in families.items() if not family["has_scale"]] == ["burr_xii", "kumaraswamy", "beta"]
    assert main(["families"]) == 0
    assert "weibull: shape, scale; also takes rate" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (["--strength", "weibull"], "family(name=value"),
        (["--strength", "weibull(shap=1, scale=2)"], "Did you mean 'shape'"),
        (["--strength", "weibull(shape=1,5, scale=2)"], "decimal point"),
        (["--stress", "weibull(shape=x, scale=2)"], "--stress"),
        (["--system", "2 of 4"], "2/4"),
        (["--system", "series(weld, bolt=2)"], "must start with one of them"),
        (["--strength", "bolt=3"], "--system"),
        (["--copula", "clayton"], "theta=2"),
        (["--stress", "weibull(mean=3, shape=2)"], "either mean="),
        (["--stress", "constant(3).truncated(1)"], "cannot follow"),
    ],
)
def test_a_mistake_gets_a_message_and_status_2(capsys, change, words):
    assert main(["reliability", *PAIR, *change]) == 2
    printed = capsys.readouterr()
    assert words in printed.err
    assert not printed.out


@pytest.mark.parametrize("command", COMMANDS)
def test_every_help_has_an_example(capsys, command):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    assert f"example:\n  withstand {command}" in capsys.readouterr().out


def test_no_command_writes_over_its_own_input(tmp_path, capsys):
    family, study = tmp_path / "mine.toml", tmp_path / "results.md"
    shutil.copy(ROOT / "derive" / "families" / "exponential.toml", family)
    shutil.copy(ROOT / "examples" / "study.toml", study)
    before = family.read_bytes(), study.read_bytes()
    for command in (
        ["derive", family, "-o", family],
        ["derive", "weibull", "--stress-law", f"{family}(rate=2)", "-o", family],
        ["simulate", study, "--output", tmp_path],
    ):
        assert main(list(map(str, command))) == 2
        assert "would overwrite" in capsys.readouterr().err
    assert (family.read_bytes(), study.read_bytes()) == before


def test_replications_that_could_never_finish_are_refused(tmp_path, capsys):
    for command in (
        ["fit", ROOT / "examples" / "bearings.csv"],
        ["simulate", ROOT / "examples" / "study.toml", "--output", tmp_path],
    ):
        assert main([*map(str, command), "--replications", str(10**15)]) == 2
        assert "finish" in capsys.readouterr().err
    with pytest.raises(ws.InputError, match="could not finish"):
        ws.fit(strength=[3, 5, 9], stress=[1, 2, 4]).interval(method="bootstrap", replications=10**12)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="no device that is always full")
def test_a_full_disk_gives_a_message():
    with open("/dev/full", "w") as full:
        command = [sys.executable, "-E", "-m", "withstand", "read", ROOT / "examples" / "hooks.csv"]
        run = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True)
    assert (run.returncode, run.stderr) == (2, "error: The disk is full, so the output is incomplete.\n")
