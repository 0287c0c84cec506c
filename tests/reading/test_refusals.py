"""What is ambiguous is refused with its place, and the flag that the message names does settle it."""

import re
import tracemalloc

import pytest

import withstand as ws
from withstand.reading.files import grid, sources

HEAD = "strength,stress\n"
BODY = "310.5,120.3\n298.1,95.2\n305.7,131.9\n322.4,88.8\n"
STRENGTHS, STRESSES = [310.5, 298.1, 305.7, 322.4], [120.3, 95.2, 131.9, 88.8]


@pytest.mark.parametrize(
    "cell",
    ["approx 5", "inf", "1e999", "#DIV/0!", "#N/A", "1_000", "5-6", "12k", "1.2.3",
     "1 2", "12K", "l2.5", "2024-01-02", "5 ± 1", "(5)", "0x10", "1/2", "12\x003", "broke"],
)  # fmt: skip
@pytest.mark.parametrize("row", [0, 2, 4])
def test_a_cell_that_is_no_number(refusal, sides, cell, row):
    lines = BODY.splitlines()
    lines.insert(row, f"{cell},7.5")
    text = HEAD + "\n".join(lines)
    message = refusal(text)
    assert f"row {row + 2}, column A" in message
    assert f"--skip A{row + 2}" in message
    assert sides(text, skip=f"A{row + 2}")[0] == STRENGTHS


@pytest.mark.parametrize(
    ("text", "words", "options", "expected"),
    [
        (HEAD + '"1,234",987\n', "--decimal point", {"decimal": "point"}, ([1234], [987])),
        ("strength;stress\n1,234;2,345\n", "row 2, column A", {"decimal": "comma"}, ([1.234], [2.345])),
        ("strength;stress\n1.234;987\n", "--decimal comma", {"decimal": ","}, ([1234], [987])),
        ("strength;stress\n1.5;2\n2,5;3\n", "'1.5' in A2", {"skip": 3}, ([1.5], [2])),
        (HEAD + "1,234,567\n5,6\n", "row 2, column C", {"skip": "2"}, ([5], [6])),
        ("strength (GPa),stress [MPa]\n2,300\n", "--unit GPa", {"unit": "MPa"}, ([2000], [300])),
        ("strength_kN,stress_N\n2,300\n", "row 1, column B", {"unit": "N"}, ([2000], [300])),
        ("kN,N\nstrength,stress\n2,300\n", "units differ", {"unit": "N"}, ([2000], [300])),
        (HEAD + "kN,N\n2,300\n", "units differ", {"unit": "N"}, ([2000], [300])),
        (HEAD + "2 kN,300 N\n900 N,4 N\n", "units differ", {"unit": "N"}, ([2000, 900], [300, 4])),
        ("group,value,unit\nstrength,2,kN\nstress,3,N\n", "units differ", {"unit": "N"}, ([2000], [3])),
        ("group,value\nstrength (kN),2\nstress (N),3\n", "units differ", {"unit": "N"}, ([2000], [3])),
        ("strength (MPa),stress (kN)\n2,3\n", "--unit as-written", {"unit": "as-written"}, ([2], [3])),
        ("strength x1000 (psi),stress (psi)\n2,3\n", "units differ", {"unit": "as-written"}, ([2], [3])),
        ("strength kN/m,stress N/m\n2,3\n", "units differ", {"unit": "N/m"}, ([2000], [3])),
        ("strength_kN_max,Stress 2 N\n2,3\n", "units differ", {"unit": "N"}, ([2000], [3])),
        (HEAD + "1.2 kN,3\n950,4\n", "row 3, column A", {"unit": "as-written"}, ([1.2, 950], [3, 4])),
        ("x,y\n2,3\n", "--strength y --stress x", {"strength": "y", "stress": "A"}, ([3], [2])),
        ("2 3\n4 5\n", "--strength A --stress B", {"strength": 1, "stress": 2}, ([2, 4], [3, 5])),
        ("10 mm,20 mm\n2,3\n", "--strength", {"strength": "10 mm", "stress": "20 mm"}, ([2], [3])),
        ("yield strength,tensile strength,stress\n1,2,3\n", '--strength "yield strength"', {"strength": "B"},
         ([2], [3])),
        ("group,value\nA,1\nB,2\nC,3\n", "--strength A", {"strength": "B", "stress": "A"}, ([2], [1])),
        ("group,value\nstrength,1\nstress,2\nstrenght,3\n", "row 4, column A", {"skip": 4}, ([1], [2])),
        ("group,value\nstrength,1\n,5\nstress,2\n", "row 3, column A", {"skip": [3]}, ([1], [2])),
        ("group,a,b\nstrength,1,2\nstress,3,4\n", "--value b", {"value": "b"}, ([2], [4])),
        ("group,value\nstrength A,1\nstrength B,2\nstress,3\n", "both", {"strength": "strength B", "stress": "stress"},
         ([2], [3])),
        ("1,2\n" + HEAD + BODY, "above the header", {"skip": 1}, (STRENGTHS, STRESSES)),
    ],
)  # fmt: skip
def test_the_flag_settles_it(refusal, sides, text, words, options, expected):
    assert words in refusal(text)
    assert sides(text, **options) == expected


@pytest.mark.parametrize("label", ["Mean", "AVERAGE:", "Std. dev.", "S.D.", "Total", "Mittelwert", "n", "Max (MPa)"])
def test_a_labelled_summary_is_skipped(read, sides, label):
    text = "id," + HEAD + "".join(f"{n},{line}\n" for n, line in enumerate(BODY.split(), 1)) + f"{label},309,109\n"
    assert sides(text) == (STRENGTHS, STRESSES)
    assert "summary: row 6" in " ".join(read(text).notes)


@pytest.mark.parametrize(
    "text",
    [
        HEAD + BODY + "Mean,109.05\n",
        "strength,stress,\n" + BODY + "309.2,109.1,mean\n",
        "strength,stress,,,\n" + BODY.replace("120.3", "120.3,,Mean,309.2"),
    ],
)
def test_labels_in_other_places(sides, text):
    assert sides(text) == (STRENGTHS, STRESSES)


def test_a_summary_beside_the_data_of_a_longer_column(sides):
    text = "id,strength,id,stress\n1,10.5,1,3\n2,11.5,2,4\n3,14.5,Mean,3.5\n4,12.5,,\n"
    assert sides(text) == ([10.5, 11.5, 14.5, 12.5], [3, 4])


@pytest.mark.parametrize("foot", ["309.175,109.05", "309.2,109.1", "\n309,109", "\n10.2,20.4", "Mean\n300,100"])
def test_an_unlabelled_summary_is_refused(refusal, sides, foot):
    text = HEAD + BODY + foot
    rows = f"6-{5 + len(foot.splitlines())}"
    assert "--keep" in refusal(text)
    assert sides(text, skip=rows) == (STRENGTHS, STRESSES)
    assert len(sides(text, keep=rows)[0]) == 5


def test_an_unknown_label_among_specimen_numbers(refusal):
    assert "'B-basis'" in refusal("id,strength,stress\nS1,5,1\nS2,7,2\nS3,9,4\nB-basis,2,\n")


def test_small_whole_numbers_may_equal_their_mean(sides):
    assert sides(HEAD + "1,4\n2,5\n3,6\n2,5\n") == ([1, 2, 3, 2], [4, 5, 6, 5])


def test_one_number_or_two(refusal, sides):
    assert "--delimiter none" in refusal("1,25\n2,26\n3,24\n", "1\n")
    assert sides("1,25\n2,26\n3,24\n", "1\n", delimiter="comma")[0] == [25, 26, 24]
    assert sides("1,25\n2,26\n3,24\n", "1\n", delimiter="none")[0] == [1.25, 2.26, 3.24]


def test_one_side_among_several_columns(refusal, sides):
    assert sides("time,force\n0.1,10\n0.2,11\n", "1\n")[0] == [10, 11]
    assert "--strength y" in refusal("time,y\n0.1,10\n0.2,11\n", "1\n")
    assert "one number or several" in refusal("100 110\n130 140\n150\n", "1\n")


def test_files_in_the_wrong_order(refusal, sides):
    assert "strengths first" in refusal("stress\n1\n", "strength\n2\n")
    assert sides("strength\n1\n", "strength\n2\n", stress=1) == ([1], [2])


def test_rows_of_two_files_are_named_by_side(refusal, sides):
    assert "--skip stress:A2" in refusal("1\n2\n", "3\noops\n4\n")
    assert sides("1\n2\n", "3\noops\n4\n", skip="stress:A2") == ([1, 2], [3, 4])


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "is empty"),
        (HEAD, "no numbers"),
        (HEAD + "1,\n2,\n", "no stress values"),
        ("spec no strength stress width\n1 10 3 5\n", "more words"),
        ('strength,stress,note\n1,2,"\n3,4,x\n5,6,"\n', "quotation mark"),
        (bytes(range(256)), "neither text nor"),
        ("<html><table>", "HTML"),
        (b"PK\x03\x04 cut short", "cannot be opened"),
        (b"\xd0\xcf\x11\xe0 cut short", "cannot be opened"),
    ],
)
def test_files_without_usable_data(refusal, content, words):
    assert words in refusal(content)


@pytest.mark.parametrize(
    "options",
    [{"strength": "strenght"}, {"strength": 0}, {"strength": "B"}, {"decimal": "x"}, {"encoding": "x"}, {"skip": "x"},
     {"skip": 99}, {"delimiter": "ab"}, {"sheet": 1}, {"censored": {"load": "A"}}, {"censored": "A"}],
)  # fmt: skip
def test_bad_options(refusal, options):
    assert refusal(HEAD + BODY, **options)


def test_unreadable_sources(tmp_path):
    for source, words in ((tmp_path / "absent.csv", "No such file"), (tmp_path, "directory"), ([1, 2], "not list")):
        with pytest.raises(ws.InputError, match=words):
            ws.read(source)


def test_one_refusal_lists_every_fault(refusal, sides):
    first, second = "strength,status,count\n1O,1,1\n12,?,1\n1x,1,1\n14,0,1.5\n15,1,2\n", "stress\n3\nfour\n5\n"
    message = refusal(first, second)
    assert len(message.splitlines()) == 4
    skips = re.findall(r"--skip (\S+)", message)
    assert skips == ["strength:A2,strength:A4", "strength:3", "strength:5", "stress:A3"]
    assert sides(first, second, skip=skips) == ([15], [3, 5])


def test_too_many_rows_are_refused_before_they_are_held(tmp_path, monkeypatch):
    (tmp_path / "large.csv").write_text(HEAD + BODY * 400_000)
    monkeypatch.setattr(grid, "MAX_CELLS", 3_000_000)
    tracemalloc.start()
    with pytest.raises(ws.InputError, match="3,000,000 cells"):
        ws.read(tmp_path / "large.csv")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < (tmp_path / "large.csv").stat().st_size / 3


def test_size_limits(refusal, monkeypatch):
    assert "20,000,000 cells" in refusal(HEAD + "1,2" + "," * 100_000 + "\n1,2" * 300)
    monkeypatch.setattr(sources, "MAX_FILE_BYTES", 20)
    assert "larger than the limit" in refusal(HEAD + BODY)
