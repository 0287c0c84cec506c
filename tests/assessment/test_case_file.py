import shutil
import tomllib

import pandas as pd
import pytest
from references import ROOT

import withstand as ws
from withstand.cli.main import main

DOUBTED = {"family": "normal", "load": 5, "require": 0.99}


def figures(result):
    return {key: value for key, value in result.to_dict().items() if key != "read"}


@pytest.mark.parametrize(
    "options",
    [
        {"family": ws.Weibull, "load": "24 kN", "require_index": 3, "basis": ["A", "B"], "title": 'A "quoted"\ntitle'},
        {
            "family": "weibull",
            "stress_law": ws.Gumbel(loc=20 / 3, scale=1).truncated(2).shifted(1 / 7),
            "system": ws.System(2, 3, 4, 2),
        },
        {"family": "weibull", "load": 24, "known": {"shape": 8}, "prior": {"scale": ws.Vague(2)}, "quantile": 0.1},
        {"family": "normal", "stress_law": ws.Normal(mu=30, sigma=2), "copula": ws.Copula("frank", theta=2)},
    ],
)
@pytest.mark.parametrize("inline", [False, True])
def test_a_saved_case_gives_the_same_figures(csv, sound, tmp_path, options, inline):
    first = ws.assess(csv(sound), **options)
    first.save(tmp_path / "case.toml", inline=inline)
    if inline:
        (tmp_path / "tests.csv").unlink()
    assert figures(ws.assess(tmp_path / "case.toml")) == figures(first)


def test_a_case_moves_with_its_folder_and_names_no_output(csv, sound, tmp_path, monkeypatch):
    csv(sound)
    monkeypatch.chdir(tmp_path)
    (tmp_path / "cases").mkdir()
    assert main(["fit", "tests.csv", "--load", "30", "--save", "cases/a.toml", "--table", "out.csv"]) == 0
    assert tomllib.loads((tmp_path / "cases/a.toml").read_text()) == {
        "format_version": 1,
        "data": "../tests.csv",
        "load": "30",
    }
    monkeypatch.chdir(ROOT)
    assert ws.assess(tmp_path / "cases/a.toml").fit.n == {"strength": 25}


def test_a_workbook_and_a_frame_go_inline(tmp_path, sound):
    for source in (shutil.copy(ROOT / "examples/brackets.xlsx", tmp_path), pd.DataFrame({"strength": sound / 50})):
        first = ws.assess(source, family="weibull")
        first.save(tmp_path / "case.toml", inline=True)
        assert ws.assess(tmp_path / "case.toml").fit.parameters == first.fit.parameters
    assert first.fit.samples["strength"].values.tolist() == (sound / 50).tolist()


def test_flags_override_a_case(tmp_path, sound):
    case = tmp_path / "case.toml"
    case.write_text(f'data = {sound.tolist()}\nfamily = "normal"\nload = 30\nrequire = 0.999\n')
    assert main(["fit", str(case)]) == 0
    assert main(["fit", str(case), "--require-failure", "1e-15"]) == 1
    assert main(["fit", str(case), "--stress-law", "normal(mu=55, sigma=1)"]) == 1
    assert ws.assess(case, require=None).verdict is None


def test_an_acceptance_lapses_when_the_data_change_and_saving_does_not_renew_it(csv, slipped, tmp_path):
    case, again = tmp_path / "case.toml", tmp_path / "again.toml"
    ws.assess(csv(slipped), **DOUBTED, accept={"outlier": "NCR 12", "tail-misfit": "the same"}).save(case)
    path = csv(slipped)
    path.write_bytes(path.read_bytes().replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"))
    assert ws.assess(case).verdict == "met"
    assert ws.assess(case, skip=2).verdict == "withheld"
    csv([*slipped, 61])
    lapsed = ws.assess(case)
    assert lapsed.verdict == "withheld" and lapsed.checks[-1].code == "lapsed-acceptance"
    lapsed.save(again)
    assert ws.assess(again).verdict == "withheld"
    assert ws.assess(again, accept="outlier").verdict == "withheld"
    assert ws.assess(again, accept=["outlier", "tail-misfit"]).verdict == "met"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('report = "x.html"', "names none"),
        ("lod = 24", "Did you mean 'load'"),
        ("format_version = 2", "Upgrade"),
        ("load = ", "not valid TOML"),
        ('proof_test = "no"', "true or false"),
        ("load = true", "load takes"),
        ('accept = "outliers"', "Did you mean 'outlier'"),
        ("load = [1, 2]", "one finite number"),
    ],
)
def test_a_faulty_case_is_refused_with_its_cause(tmp_path, text, words):
    (tmp_path / "case.toml").write_text(f"data = [3, 4, 6]\n{text}\n")
    with pytest.raises(ws.InputError, match=words):
        ws.assess(tmp_path / "case.toml")


def test_nothing_is_written_over_an_input(csv, sound, tmp_path, capsys):
    path = csv(sound)
    result, before = ws.assess(path, family="normal"), path.read_bytes()
    for write in (result.save, result.report):
        with pytest.raises(ws.InputError, match="overwrite"):
            write(path)
    result.save(tmp_path / "case.toml")
    assert main(["fit", str(tmp_path / "case.toml"), "--table", str(path)]) == 2
    assert "overwrite" in capsys.readouterr().err and path.read_bytes() == before
