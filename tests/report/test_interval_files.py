"""The command on values known only as intervals."""

import csv
import io
import re

import numpy as np
import pytest

import withstand as ws
from withstand.report.spreadsheet import csv_text

LOW, HIGH, COUNTS = [-np.inf, 300, 325, 350, 375], [300, 325, 350, 375, np.inf], [2, 5, 11, 8, 3]
STRESS = [210, 255, 231, 290, 244, 268]


@pytest.fixture
def inspections(tmp_path):
    strengths, stresses = tmp_path / "a.csv", tmp_path / "b.csv"
    np.savetxt(strengths, np.column_stack([LOW, HIGH, COUNTS]), "%g", ",", header="low,high,count", comments="")
    stresses.write_text("\n".join(["<200", *map(str, STRESS)]))
    return strengths, stresses


def test_agrees_with_the_library(run_json, inspections):
    samples = {
        "strength": ws.Sample.intervals(LOW, HIGH, COUNTS),
        "stress": ws.Sample.intervals([-np.inf, *STRESS], [200, *STRESS]),
    }
    assert (
        run_json(*inspections, "--family", "weibull")["reliability"] == ws.fit(**samples, family="weibull").reliability
    )
    chosen = run_json(*inspections)
    assert chosen["reliability"] == pytest.approx(ws.fit(**samples, family=chosen["family"]).reliability)
    assert chosen["signed_bound"]["low"] == pytest.approx(ws.compare(**samples).interval().low)


def test_report_lists_the_intervals(run, inspections, tmp_path, no_plots):
    assert "no strength was measured below 300" in run(
        *inspections, "--family", "weibull", "--report", tmp_path / "r.html"
    )
    page = " ".join(re.sub("<[^>]*>", "", (tmp_path / "r.html").read_text("utf-8")).split())
    assert "&lt;300 ×2, 300 to 325 ×5, 325 to 350 ×11, 350 to 375 ×8, 375+ ×3" in page
    assert "&lt;200, 210, 255" in page


def test_one_level_shows_no_scatter(run, data_file):
    path = data_file(["<300"] * 2 + ["300+"] * 9, STRESS)
    assert "compared with one level only" in run(path, status=2)
    assert "no finite maximum" in run(path, "--family", "gumbel", status=2)
    assert "R = " in run(path, "--family", "exponential")


def test_csv_text_stays_text_under_any_delimiter():
    text = csv_text({"unit": 'a;=1+1\t@b\n-c;"=d'})
    for delimiter in ",;\t":
        cells = [cell for row in csv.reader(io.StringIO(text), delimiter=delimiter) for cell in row]
        assert not [cell for cell in cells if cell.startswith(tuple("=@-"))]
