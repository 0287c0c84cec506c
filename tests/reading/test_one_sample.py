"""A file with one side alone."""

import pytest
from command_reading import read_data
from reading.test_workbooks import xlsx

import withstand as ws

pytestmark = pytest.mark.filterwarnings("error::withstand.EstimateWarning")
VALUES = [310.5, 298, 305.25]


@pytest.mark.parametrize(
    "text",
    [
        "310.5\n298\n305.25\n",
        "Strength\n310,5\n298\n305,25\n",
        "Lot 7\nHours\n310.5\n298\n305.25\n",
        "Specimen,Width (mm),Strength\n1,12.1,310.5\n2,12.4,298\n3,12.2,305.25\n",
        "distance,censored\n310.5,0\n298,0\n305.25,0\n",
        "level,count\n-,-\n310.5,1\n298,1\n305.25,1\n",
        "group,value\nstrength,310.5\nstrength,298\nstrength,305.25\n",
    ],
)
def test_strengths_alone(read, text):
    data = read(text)
    assert (data.keys(), data.stress, data.to_dict()["stress"]) == (("strength",), None, None)
    assert dict(**data)["strength"].values.tolist() == VALUES


def test_stresses_alone(read):
    text = "No.,Load\n1,310.5\n2,298\n3,305.25\n"
    data = read(text)
    assert (data.keys(), data.strength, data.stress.values.tolist()) == (("stress",), None, VALUES)
    assert read(text, strength="Load").keys() == ("strength",)
    assert read("x\n1\n", strength="none").keys() == read("x\n1\n", stress="x").keys() == ("stress",)


def test_a_side_that_a_flag_gives(command):
    def sides(text, *flags):
        return read_data(command([text], *flags), load=1).keys()

    assert sides("a,b\n1.5,2.5\n3.5,2.25\n", "--strength", "a") == ("strength",)
    for text in ("strength,stress\n3,1\n4,2\n", "group,value\nstrength,3\nstress,1\n"):
        with pytest.warns(ws.EstimateWarning, match="not used because the stress was given"):
            assert sides(text) == ("strength",)
        assert sides(text, "--stress", "none") == ("strength",)
    with pytest.raises(ws.InputError, match="--load 300"):
        read_data(command(["strength\n3\n4\n"], "--stress", "300"))


STRENGTHS = [512.3, 498.1, 476.4, 530.2, 455.9, 505.7, 489.0, 521.6]
WIDTHS = [9.1, 10.4, 12.2, 9.8, 11.5, 10.1, 8.7, 11.9]


@pytest.mark.parametrize("name", ["Peak Load", "Last (kN)", "Carga", "Peak stress"])
@pytest.mark.parametrize("widths", [[10] * 8, WIDTHS])
def test_a_machines_load_is_no_stress(read, table, name, widths):
    loads = [round(strength * width**2 / 1000, 2) for strength, width in zip(STRENGTHS, widths, strict=True)]
    text = table(Side=widths, **{name: loads}, Strength=STRENGTHS).replace("Side", "Width")
    with pytest.warns(ws.EstimateWarning, match="is exactly proportional to"):
        assert read(text).keys() == ("strength",)
    assert read(text, stress="B").stress.values.tolist() == loads


def test_a_machines_load_on_unstated_cross_sections(read, table):
    loads = [round(strength * (20 + 0.4 * (-1) ** index)) for index, strength in enumerate(STRENGTHS)]
    for name, sides in (("Peak load", ("strength",)), ("Load", ("strength", "stress"))):
        with pytest.warns(ws.EstimateWarning, match="roughly proportional"):
            assert read(table(Strength=STRENGTHS, **{name: loads})).keys() == sides


def test_loads_that_only_rise_with_the_strengths_are_stresses(read, table):
    assert read(table(Strength=sorted(STRENGTHS), Load=sorted(WIDTHS))).stress.n == 8
    paired = [strength / 2 + (-1) ** index * 2 for index, strength in enumerate(STRENGTHS)]
    assert read(table(Strength=STRENGTHS, Service_load=paired)).stress.n == 8


def test_the_sheet_that_names_the_strength(read):
    book = xlsx(Cover=[["Order", 12]], Tests=[["Strength"], *([value] for value in VALUES)])
    assert read(book).strength.values.tolist() == VALUES
