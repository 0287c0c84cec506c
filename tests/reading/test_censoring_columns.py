"""Censoring, counts and entry, in both layouts."""

import pytest

EXPECTED = ([10, "15+"], [3])


@pytest.mark.parametrize("cell", ["15+", "15 +", ">15", "> 15", ">=15", "≥15", "15+ kN", "15 kN+"])
def test_signs(sides, cell):
    assert sides(f"strength,stress\n10,+3\n{cell},\n", unit="kN") == EXPECTED


@pytest.mark.parametrize(
    ("name", "failure", "intact"),
    [
        ("censored", "0", "1"), ("Censored?", "no", "YES"), ("is_censored", "FALSE", "TRUE"), ("cens", "F", "T"),
        ("censored", "", "x"), ("Run-out", "N", "Y"), ("suspended", "0.0", "1.0"), ("censored", "F", "S"),
        ("status", "1", "0"), ("event", "1", "0"), ("Failed", "yes", "no"), ("failed", "T", "F"),
        ("status", "F", "S"), ("status", "failed", "censored"), ("State", "broke", "did not fail"),
        ("uncensored", "1", "0"), ("not censored", "1", "0"), ("not failed", "0", "1"), ("observed", "1", "0"),
        ("status (1=censored)", "0", "1"), ("censor (0 = censored; 1 = failed)", "1", "0"),
        ("anything", "F", "S"), ("rank", "F", "S"), ("result", "Failure", "Runout"),
    ],
)  # fmt: skip
def test_marks(sides, name, failure, intact):
    assert sides(f"group,value,{name}\nstrength,10,{failure}\nstrength,15,{intact}\nstress,3,{failure}\n") == EXPECTED
    assert sides(f"strength,{name},stress\n10,{failure},3\n15,{intact},\n") == EXPECTED


@pytest.mark.parametrize(
    "text",
    [
        "strength,censored,stress,censored\n10,0,3,1\n15,1,4,0\n",
        "censored,strength,censored,stress\n0,10,1,3\n1,15,0,4\n",
        "strength,stress,stress_failed,strength_censored\n10,3,0,0\n15,4,1,1\n",
        "strength,stress,stress failure,strength status\n10,3,0,1\n15,4,1,0\n",
        "Strength,,Stress,\nvalue,censored,value,failed\n10,0,3,0\n15,1,4,1\n",
        "strength,censored,stress,failed\n10,0,3,0\n15,1,4,1\n",
    ],
)
def test_a_column_for_each_side(sides, text):
    assert sides(text) == ([10, "15+"], ["3+", 4])


def test_a_column_of_no_side(refusal, sides):
    text = "strength,stress,censored\n10,3,0\n15,4,1\n"
    assert "--censored strength=censored" in refusal(text)
    assert sides(text, censored="strength=C") == sides(text, censored={"strength": 3}) == ([10, "15+"], [3, 4])
    assert sides(text, censored="none") == ([10, 15], [3, 4])
    assert sides(text.replace("15,4", "15,")) == EXPECTED


@pytest.mark.parametrize(
    ("rest", "words"),
    [
        ("status\nstrength,10,2\nstrength,15,1\nstress,3,2\n", "row 2, column C"),
        ("failed\nstrength,10,1\nstrength,15,\nstress,3,1\n", "row 3, column C"),
        ("censored\nstrength,10,0\nstrength,15+,0\nstress,3,0\n", "row 3, column B"),
        ("censored,failed\nstrength,10,0,0\nstress,3,0,1\n", "row 2, column B"),
        ("d\nstrength,10,1\nstrength,15,0\nstress,3,1\n", "--failed d"),
        ("failed/censored\nstrength,10,1\nstrength,15,0\nstress,3,1\n", '--failed "failed/censored"'),
        ("Number of failures\nstrength,10,2\nstress,3,1\n", '--count "Number of failures"'),
        ("interval censored\nstrength,10,1\nstress,3,0\n", "row 2, column C"),
        ("notes\nstrength,10,fine\nstrength,15,runout at 15\nstress,3,\n", "row 3, column C"),
        ("count\nstrength,10,1.5\nstress,3,1\n", "row 2, column C"),
        ("count\nstrength,10,2\nstrength,11,\nstress,3,1\n", "row 3, column C"),
        ("n\nstrength,10,4\nstress,3,2\n", "--count n"),
        ("entry\nstrength,10,1\nstrength,11,2\nstress,5,3\n", "--entry none"),
        ("entry\nstrength,10,soon\nstress,3,2\n", "row 2, column C"),
        ("entry\nstrength,10,12\nstress,3,2\n", "row 2, column C"),
    ],
)
def test_unclear_further_columns(refusal, rest, words):
    assert words in refusal("group,value," + rest)


def test_ignoring_one_column_leaves_the_other(sides):
    text = "group,value,censored,status\nstrength,10,0,ok\nstrength,15,1,ok\nstress,3,0,ok\n"
    assert sides(text, failed="none") == EXPECTED


def test_counts_and_entry(read):
    text = "group,value (kN),count,entry\nstrength,10,3,2\nstrength,11,0,\nstrength,15+,2,\nstress,3,1,\n"
    data = read(text, unit="N")
    assert data.to_dict()["strength"] == {
        "high": None,
        "values": [10_000, 15_000], "censored": [False, True], "counts": [3, 2], "entry": [2000, None]
    }  # fmt: skip
    assert "5 values from 10000 to 15000, 2 censored" in data.notes[1]
