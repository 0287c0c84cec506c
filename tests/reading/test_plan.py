"""The plan gives every cell a role, and `withstand read` shows it."""

import io
import json
from pathlib import Path

import numpy as np
import pytest
from reading.lab_sheets import LabSheet

from withstand.cli.main import main
from withstand.reading.cells.numerals import rough_numeral
from withstand.reading.cells.text import text_of
from withstand.reading.options import ReadOptions
from withstand.reading.plan import CellRole, plan_of

FILES = Path(__file__).parent / "files"
SHEET = "Bolts\n# rig 4\nNo,Lot,Strength,Note\n1,A,10.5,\n2,A,15+,\n3,A,n/a,\n4,B,11,\n5,A,<9,new\n6,A,99,\nMean,,12,\n"


def test_the_cells_that_are_values_are_the_data_set():
    for sheet in map(LabSheet, range(1000, 1030)):
        plan, values = plan_of(io.BytesIO(sheet.content), None, ReadOptions(**sheet.options)), []
        for each in plan.sheets:
            cells = np.array(each.cells, object).T
            assert ((each.roles == CellRole.EMPTY) == np.vectorize(lambda cell: not text_of(cell))(cells)).all()
            found = map(rough_numeral, cells[np.isin(each.roles, [CellRole.VALUE, CellRole.INTACT])])
            values += [number.value(number.marks[0]) for number in found]
        assert sorted(values) == sorted(np.concatenate(sheet.lots))


def test_each_role_and_its_grounds():
    plan = plan_of(io.StringIO(SHEET), None, ReadOptions(where="Lot=A", skip="C9"))
    [sheet] = plan.sheets
    assert [str(CellRole(role)) for role in sheet.roles[:, 2]] == [
        "empty", "empty", "header", "value", "intact", "missing", "not picked", "below", "skipped", "summary",
    ]  # fmt: skip
    assert sheet.roles[:2, 0].tolist() == [CellRole.TITLE, CellRole.COMMENT]
    assert [(column.name, column.role, column.grounds) for column in sheet.columns] == [
        ("No", "unused", None), ("Lot", "where", "named"), ("Strength", "strength", "header"), ("Note", "unused", None),
    ]  # fmt: skip


def test_the_command_shows_the_sheet_and_takes_the_flags_of_a_fit(capsys):
    assert main(["read", str(FILES / "intact_elsewhere.csv"), "--family", "weibull", "--load", "120"]) == 0
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert lines[2:4] == ["FAILED STRENGTH CENSORED", "by header by header guessed"]
    assert lines[6:8] == ["3 Y [178]", "4 N [205]+"]


@pytest.mark.parametrize(
    ("content", "cells"), [("strength\n10\n1\x1b[2JO\n12\n", ["A3"]), ("x;y\n1;2\n", []), ("words alone\n", [])]
)
def test_a_file_that_is_refused_has_a_plan(tmp_path, capsys, content, cells):
    (path := tmp_path / "tests.csv").write_text(content)
    assert main(["read", str(path), "--json"]) == 2
    plan = json.loads(capsys.readouterr().out)
    assert plan["refused"] and [each["cells"] for each in plan["objections"]] == [cells]
    assert plan["sheets"][0]["cells"] == [line.split(";") for line in content.splitlines()]
    assert main(["read", str(path)]) == 2
    shown, error = capsys.readouterr()
    assert content[0] in shown and "\x1b" not in shown + error and error.startswith("error: ")
