"""The command's flags reach the reader, which stays light."""

import argparse
import inspect
import subprocess
import sys

from command_reading import read_data

import withstand as ws
from withstand.assessment.options import READING
from withstand.cli.fit import add_arguments


def parse(*words):
    parser = argparse.ArgumentParser()
    add_arguments(parser)
    return parser.parse_args(list(map(str, words)))


def test_every_keyword_has_a_flag():
    keywords = list(inspect.signature(ws.read).parameters)
    flags = [option.name for option in READING.options]
    assert flags == [name for name in keywords[2:] if name != "kinds"]  # Those come from --system.
    assert vars(parse("-")).keys() >= set(flags)


def test_two_files_and_repeated_flags(tmp_path):
    (tmp_path / "a.txt").write_text("1,234\n?\n2,345\n")
    (tmp_path / "b.txt").write_text("5\n6\n7\n")
    flags = ["--decimal", "comma", "--skip", "strength:2", "--skip", "stress:3"]
    data = read_data(parse(tmp_path / "a.txt", tmp_path / "b.txt", *flags)).to_dict()
    assert (data["strength"]["values"], data["stress"]["values"]) == ([1.234, 2.345], [5, 6])


def test_plain_text_loads_no_workbook_or_encoding_library():
    program = "import sys, withstand; withstand.read('-'); print(*sys.modules)"
    run = subprocess.run(
        [sys.executable, "-c", program], input=b"strength,stress\n2,1", capture_output=True, check=True
    )
    assert not {"python_calamine", "xlrd", "charset_normalizer"} & set(run.stdout.decode().split())
