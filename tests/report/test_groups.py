"""`--by`, and `--table`."""

import csv

import pytest

import withstand as ws
from withstand.report.page import PAGE_WIDTH, _fitting
from withstand.report.words import TextTable

GOOD, WEAK = ws.Weibull(shape=12, scale=100).sample((2, 12), rng=4).round(1) * [[1], [0.5]]
FLAGS = ["--by", "lot", "--family", "weibull", "--load", "30"]


@pytest.fixture
def lots(text_file):
    groups = {"=good": GOOD, "flat": [80, 80], "typo": [70, "7O", 75], "weak": WEAK}
    return text_file("lot,Strength (kN)", *(f"{label},{x}" for label, values in groups.items() for x in values))


def rows_of(path):
    with open(path, newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def test_each_group_is_what_its_own_run_gives_and_a_failure_stops_no_other(run, run_json, lots):
    groups = {each["label"]: each for each in run_json(lots, *FLAGS)["groups"]}
    for label in ("=good", "weak"):
        alone = run_json(lots, *FLAGS[2:], "--where", f"lot={label}" if label == "weak" else "lot!=flat,typo,weak")
        assert (groups[label]["error"], groups[label]["signed_bound"]) == (None, alone["signed_bound"])
    assert "all its values equal 80" in groups["flat"]["error"]
    assert "7O" in groups["typo"]["error"]
    text = run(lots, *FLAGS)
    assert "flat * no result" in text
    assert "Warning: lot flat: No result." in text


def test_a_requirement_must_be_met_by_every_group(run, run_json, lots):
    flags = [lots, *FLAGS, "--require", "0.999"]
    data = run_json(*flags, status=1)
    assert [each["requirement"]["met"] for each in data["groups"]] == [True, False, False, False]
    assert "not shown for lot flat, typo and weak" in run(*flags, status=1)
    assert run_json(*flags, "--where", "lot!=flat,typo,weak")["requirement"]["verdict"] == "met"
    assert "NOT MET" in run(*flags, "--where", "lot!=weak", status=1)


def test_a_fault_of_all_groups_is_said_once(run, lots):
    text = run(lots, "--by", "lot", "--family", "weibul", "--where", "lot!=typo", status=2)
    assert text.count("Did you mean 'weibull'") == 1


def test_a_warning_of_many_groups_is_given_once_but_each_keeps_its_own(run_json, text_file):
    path = text_file("lot,strength", *(f"L{lot},{x + lot}" for lot in range(3) for x in (*GOOD, 8)))
    data = run_json(path, *FLAGS)
    (warning,) = (each for each in data["warnings"] if "far outside" in each)
    assert warning.startswith("lot L0: The strength holds 8 ")
    assert warning.endswith("Likewise for lot L1 and L2.")
    assert "holds 10 " in str(data["groups"][2]["warnings"])


def test_a_table_too_wide_for_a_page_is_split_and_loses_no_cell():
    wide = TextTable("", ("lot", *(f"c{i}" for i in range(20))), [("A", *(f"1 - {i}.23e-15" for i in range(20)))], [])
    pieces = _fitting(wide)
    assert all(piece.rows[0][0] == "A" and len("  ".join(piece.rows[0])) <= PAGE_WIDTH for piece in pieces)
    assert [cell for piece in pieces for cell in piece.rows[0][1:]] == [*wide.rows[0][1:]]


def test_a_doubt_about_the_file_is_shown_even_if_no_fit_follows(run, text_file):
    path = text_file("strength,qq", *(f"{x + 50 * (i % 3)},{'KLM'[i % 3]}" for i, x in enumerate(GOOD)))
    assert "'qq'" in run(path, "--require", "0.9", status=2)


def test_the_table_has_a_line_for_each_group(run_json, lots, tmp_path):
    data = run_json(lots, *FLAGS, "--quantile", "0.1", "--table", tmp_path / "t.csv", "--report", tmp_path / "r.html")
    good, flat, _, weak = rows = rows_of(tmp_path / "t.csv")
    assert [row["lot"] for row in rows] == ["'=good", "flat", "typo", "weak"]
    bound = data["groups"][3]["design_values"][0]["bound"]["low"]
    assert bound - 0.01 < float(weak["10% quantile at least"]) <= bound
    assert float(good["mean"]) == pytest.approx(GOOD.mean(), rel=1e-4)
    assert (flat["failed"], flat["R at least"], flat["warnings"][:10]) == ("2", "", "No result.")
    page = (tmp_path / "r.html").read_text("utf-8")
    assert page.count("<img") == 2
    assert weak["10% quantile at least"] in page


def test_the_table_of_one_analysis_keeps_numbers_as_numbers(run_json, text_file, tmp_path):
    flags = ["--family", "normal", "--load", "-45", "--title", "@x", "--table", tmp_path / "t.csv"]
    data = run_json(text_file("strength", *(GOOD - 100).round(1)), *flags)
    (row,) = rows_of(tmp_path / "t.csv")
    assert (row["title"], row["load"]) == ("'@x", "-45")
    assert float(row["failure probability at most"]) == pytest.approx(data["signed_bound"]["failure_high"], rel=0.01)
