"""Text as people save it gives the values of a clean file."""

import io
import sys

import pytest

import withstand as ws

CLEAN = "strength,stress\n310.5,120\n298,95.25\n1305.75,\n"
VALUES = ([310.5, 298, 1305.75], [120, 95.25])

SAME = {
    "clean": CLEAN,
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "commas in names": "Strength, MPa;Stress, MPa\n310,5;120\n298;95,25\n1305,75;\n",
    "sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "fence": f"```csv\n{CLEAN}```\n",
    "markdown": "| strength | stress |\n|---|---|\n| 310.5 | 120 |\n| 298 | 95.25 |\n| 1305.75 | |\n",
    "title": "Strength and stress of bolts, 2024\n\n" + CLEAN,
    "title like a header": "Bolt strength, service stress\n" + CLEAN,
    "details": "Load rate,5\nTest type,Strength\nTemperature,23\n\n" + CLEAN,
    "empty rows": "\n\n" + CLEAN.replace("\n", "\n,\n \n"),
    "short line": CLEAN.replace("1305.75,", "1305.75"),
    "upper case": CLEAN.upper(),
    "synonyms": CLEAN.replace("strength,stress", "Capacity,Demand"),
    "failure load": CLEAN.replace("strength,stress", "Failure load,Service load"),
    "remarks": CLEAN.replace("strength,stress", "Specimen strength (batch A),Stress (in service)"),
    "operators": "id,by,strength,stress\n1,Jo,310.5,120\n2,Max,298,95.25\n3,Max,1305.75,\n",
    "yield stress": CLEAN.replace("strength,stress", "YieldStress,applied_stress"),
    "units row": CLEAN.replace("stress\n", "stress\nMPa,N/mm²\n"),
    "units after values": "strength,stress\n310.5 MPa,120MPa\n298 MPa,95.25 MPa\n1305.75 MPa,\n",
    "quoted thousands": CLEAN.replace("1305.75", '"1,305.75"'),
    "quoted decimal commas": 'strength,stress\n"310,5",120\n298,"95,25"\n"1.305,75",\n',
    "fixed space": "strength;stress\n310,5;120\n298;95,25\n1\u202f305,75;\n",
    "apostrophe": CLEAN.replace("1305", "1'305"),
    "full width": CLEAN.replace("310.5", "３１０．５"),
    "powers": CLEAN.replace("310.5", "3.105E+02").replace("298", "2.98×10²"),
    "specimens": "No.,Stress,Notes,Strength\n1,120,,310.5\n2,95.25,ok,298\n3,,,1305.75\n",
    "markers": "strength,stress\n310.5,120\nNA,-\n298,95.25\n1305.75,n/a\n",
    "blanks": "strength stress\n310.5 120\n298 95.25\n1305.75\n",
    "aligned": "Strength (MPa)   Stress (MPa)\n   310.5         120\n     298         95.25\n 1305.75\n",
    "savetxt": "# strength stress\n310.5 120\n298 95.25\n1305.75 nan\n",
    "comments": "# rig 4, 20 kN\n" + CLEAN + "# end\n",
    "footnote": CLEAN + "\n* tested at 23 C\n",
    "long": "group,value\nstrength,310.5\nstress,120\nStrength ,298\nSTRESS,95.25\nstrength,1305.75\n",
    "long, no header": "strength,310.5\nstress,120\nstrength,298\nstress,95.25\nstrength,1305.75\n",
    "long, other names": "id,a,b\n1,capacity,310.5\n2,load,120\n3,capacity,298\n4,load,95.25\n5,capacity,1305.75\n",
    "two header rows": "Strength,,Stress,\nSpecimen,Load,Specimen,Load\n1,310.5,1,120\n2,298,2,95.25\n3,1305.75,,\n",
}


@pytest.mark.parametrize("name", SAME)
def test_same_values(sides, name):
    assert sides(SAME[name]) == VALUES


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(read, sides, encoding):
    content = CLEAN.replace("strength,stress", "Strength (N/mm²),Stress (N/mm²)").encode(encoding)
    assert sides(content) == VALUES
    assert read(content).unit == "N/mm2"


@pytest.mark.parametrize(
    ("header", "encoding"), [("Прочность,Напряжение", "cp1251"), ("强度,应力", "gbk"), ("強度,応力", "cp932")]
)
def test_headers_in_code_pages(sides, header, encoding):
    assert sides(CLEAN.replace("strength,stress", header).encode(encoding)) == VALUES


@pytest.mark.parametrize(
    "text",
    [
        "310.5\n298\n1305.75\n",
        "310,5\n298\n1305,75\n",
        "Tensile strength\n310,5\n298\n1 305,75\n",
        "Strength, MPa\n310,5\n298,0\n1305,75\n",
        "Strength\n310.5\n298\n1,305.75\n",
        "Specimen,Result\n1,310.5\n2,298\n3,1305.75\n",
        "1 310.5\n2 298\n3 1305.75\n",
        "Lot 7, heat 12\nStrength\n310,5\n298\n1305,75\n",
        "Lot 7\nHours\n310.5\n298\n1305.75\n",
        "Stress (MPa)\n310.5\n298\n1305.75\n",
        CLEAN,
        SAME["long"],
    ],
)
def test_a_file_for_each_side(sides, text):
    assert sides(text, "120\n95.25") == VALUES


def test_a_short_row_is_placed_by_position(sides):
    assert sides("strength  stress\n    10.5     3.5\n             4.5\n") == ([10.5], [3.5, 4.5])
    assert sides("strength stress\n10.5 3.5\n 4.5\n") == ([10.5], [3.5, 4.5])


def test_unicode_minus(sides):
    assert sides("strength,stress\n−1.5,–2\n") == ([-1.5], [-2])


def test_the_rest_of_the_file_settles_a_comma(sides):
    assert sides("strength;stress\n1,234;2,5\n") == ([1.234], [2.5])
    assert sides("strength;stress\n1,234;2.5\n") == ([1234], [2.5])
    assert sides("strength;stress\n1.234;2,5\n") == ([1234], [2.5])
    assert sides("strength;stress;width\n1,234;2;0,5\n") == ([1.234], [2])


def test_paths_streams_and_standard_input(tmp_path, monkeypatch):
    path = tmp_path / "really text.xlsx"
    path.write_text(CLEAN)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(CLEAN.encode("utf-16"))))
    for source in (path, str(path), io.StringIO(CLEAN), "-"):
        assert ws.read(source).to_dict()["stress"]["values"] == VALUES[1]


def test_the_notes_say_what_was_read(read):
    data = read("Bolts\nid;Strength (kN);Stress (kN)\n1;10,5;3\n2;n/a;4\n3;15+;\n4;;\n5;11;\nMean;12;3,5\n")
    assert data.unit == "kN"
    assert data.notes == (
        "Read the open file as text (UTF-8), semicolon-separated.",
        "Strength: 3 values from 10.5 to 15, 1 censored, in column B ('Strength (kN)'), rows 3 to 7.",
        "Stress: 2 values from 3 to 4, in column C ('Stress (kN)'), rows 3 to 4.",
        "The unit is kN.",
        "Skipped above the table: row 1 ('Bolts').",
        "The decimal mark is a comma, as '10,5' in B3 shows.",
        "Skipped in the strength as a summary: row 8 ('Mean').",
        "Skipped in the strength as missing: rows 4, 6 ('n/a').",
        "Skipped in the stress as a summary: row 8 ('Mean').",
        "Not used: column A ('id').",
    )
    assert data.notes[1] in repr(data)
    assert dict(**data) == {"strength": data.strength, "stress": data.stress}
