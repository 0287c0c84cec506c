import json

import pytest

import withstand as ws
from withstand.cli.main import COMMANDS, main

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


def test_a_high_reliability_is_not_rounded_to_one(capsys):
    main(["reliability", "--strength", "exponential(rate=3e-7)", "--stress", "exponential(rate=1)"])
    assert "R = 0.99999970" in capsys.readouterr().out


def test_solve(capsys):
    assert printed_json(capsys, "solve", *PAIR, "--target", "0.75", "--vary", "strength.rate")[
        "value"
    ] == pytest.approx(1)


def test_families(capsys):
    families = {family["name"]: family for family in printed_json(capsys, "families")["families"]}
    assert len(families) == 17
    assert [name for name, family in families.items() if not family["has_scale"]] == ["burr_xii", "kumaraswamy"]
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
