import json
from pathlib import Path

import numpy as np
import pytest

import withstand as ws
from withstand.cli.main import main


@pytest.fixture
def bearings():
    return Path(ws.__file__).parents[1] / "examples" / "bearings.csv"


@pytest.fixture
def run(capsys):
    """Runs `withstand fit`, and gives what it printed, with its lines unwrapped; for a refusal, the message."""

    def run(*arguments, status=0):
        assert main(["fit", *map(str, arguments)]) == status
        out, err = capsys.readouterr()
        assert not (status and out)
        return " ".join((err if status else out).split())

    return run


@pytest.fixture
def run_json(run):
    return lambda *arguments: json.loads(run(*arguments, "--json"))


@pytest.fixture
def data_file(tmp_path):
    def write(strength, stress, header="strength,stress", name="data.csv"):
        rows = max(len(strength), len(stress))
        columns = [[*np.asarray(side).astype(str), *[""] * rows][:rows] for side in (strength, stress)]
        path = tmp_path / name
        path.write_text("\n".join([header, *map(",".join, zip(*columns, strict=True))]), encoding="utf-8")
        return path

    return write
