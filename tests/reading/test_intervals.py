"""Values known only as intervals, or to lie below a limit."""

import json

import pytest

ENDS = {"values": [None, 10, 20, 30, 25], "high": [10, 20, 30, None, 25], "counts": [1, 4, 6, 2, 1]}
MIN_TO_MAX = '--low "strength=strength min" --high "strength=strength max"'
ROWS = "{0},10,1\n10,20,4\n20,30,6\n30,{1},2\n25,25,1\n"


def long_form(header="low,high,count", open_ends=("", "")):
    rows = "".join(f"strength,{line}\n" for line in ROWS.format(*open_ends).split())
    return f"group,{header}\n{rows}stress,3,3,1\nstress,5,5,2\n"


def ends_of(data, side="strength"):
    found = json.loads(json.dumps(data.to_dict(), allow_nan=False))[side]
    return {key: found[key] for key in ENDS}


@pytest.mark.parametrize("open_ends", [("", ""), ("-inf", "Inf"), ("NA", "NA"), ("−∞", "+∞")])
@pytest.mark.parametrize("names", ["low,high", "Lower bound (MPa),Upper bound (MPa)", "left,right", "From,To (kN)"])
def test_long_form(read, names, open_ends):
    data = read(long_form(f"{names},count", open_ends))
    assert ends_of(data) == ENDS
    assert (data.strength.scheme, data.stress.scheme, data.stress.n) == ("intervals", "complete", 3)
    assert "14 values from 10 to 30, 2 censored, 11 known only as an interval" in data.notes[1]


def test_other_layouts(read, refusal):
    assert "--low a --high b" in refusal(long_form("a,b,count"))
    assert ends_of(read(long_form("a,b,count"), low="a", high="b")) == ENDS
    assert ends_of(read("low,high,count\n" + ROWS.format("", ""), "3\n5\n")) == ENDS
    wide = "strength min,strength max,stress\n,10,3\n10,20,5\n30,,\n"
    assert MIN_TO_MAX in refusal(wide)
    assert MIN_TO_MAX in refusal(wide, low="A", high="B")
    assert ends_of(read(wide, low="strength=A", high="strength=B"))["high"] == [10, 20, None]


def test_headers_of_two_rows(read, refusal):
    assert ends_of(read("Details,Values,,\n" + long_form())) == ENDS
    assert ends_of(read(long_form("low,high,count\n,-,-,-"))) == ENDS
    assert '--low "force low" --high high' in refusal(long_form("force low,high,count"))
    assert 'from" --high strength=to' in refusal("strength from,to,stress\n10,20,3\n")
    assert '--high "strength=strength high"' in refusal("strength,,stress\nlow,high,\n10,20,3\n")


def test_below_a_limit(read):
    data = read("strength;stress\n12,5;<5\n15+;≤ 2,5\n14;7\n13;>9\n")
    assert data.strength.scheme == "type1"
    assert ends_of(data, "stress") == {"values": [None, None, 7, 9], "high": [5, 2.5, 7, None], "counts": [1] * 4}


@pytest.mark.parametrize(("names", "scales"), [("low (kN),high", (1e3, 1e3)), ("low (N),high (kN)", (1, 1e3))])
def test_both_ends_are_converted(read, names, scales):
    found = ends_of(read(long_form(f"{names},count"), unit="N"))
    for key, scale in zip(("values", "high"), scales, strict=True):
        assert found[key] == [end and end * scale for end in ENDS[key]]


@pytest.mark.parametrize("name", ["value", "MPa"])
def test_limits_beside_the_values_are_not_intervals(sides, name):
    assert sides(f"group,{name},lower limit,upper limit\nstrength,12,10,20\nstress,3,1,5\n") == ([12], [3])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("low,high\nstrength,20,10\nstress,3,3", "row 2, column B: '20' is a low end above"),
        ("low,high\nstrength,10,2O\nstress,3,3", "row 2, column C"),
        ("low,high\nstrength,1,2\nstrength,,2O\nstress,3,3", "row 3, column C"),
        ("low,high\nstrength,1O,20\nstress,3,3", "row 2, column B"),
        ("low,high\nstrength,inf,20\nstress,3,3", "row 2, column B"),
        ("low,high\nstrength,10,20+\nstress,3,3", "row 2, column C"),
        ("low,high\nstrength,10,20\n,,30\nstress,3,3", "the side is missing"),
        ("low,high,entry\nstrength,10,20,25\nstress,3,3,", "an entry beyond"),
        ("value,low,high\nstrength,12,,\nstrength,,10,20\nstress,3,,", "--low low --high high"),
        ("value,censored\nstrength,12,0\nstress,<3,1", "--ignore censored"),
        ("value\nstrength,12\nstrength,10-20\nstress,3", "two columns, low and high"),
    ],
)
def test_refusals(refusal, text, expected):
    assert expected in refusal(f"group,{text}\n")
