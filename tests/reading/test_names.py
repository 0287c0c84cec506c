"""Headers in other words and languages, and files that only look doubtful."""

import pytest


@pytest.mark.parametrize(
    "header",
    ["Load capacity;Load", "Burst pressure (bar);Operating pressure (bar)", "Breaking force;Applied force",
     "Bruchlast [kN];Betriebslast [kN]", "Druckfestigkeit;Last (MPa)", "Bruchspannung;Betriebsspannung",
     "Résistance (kN);Charge (kN)", "Charge de rupture;Charge appliquée", "Carga de rotura;Carga aplicada",
     "Treksterkte;Belasting", "Wytrzymałość;Naprężenie", "抗拉强度(MPa);工作应力(MPa)", "인장강도;응력",
     "Strength (2023);Stress (2024)", "Lower yield strength;High stress"],
)  # fmt: skip
def test_names_in_either_order(sides, header):
    strength, stress = header.split(";")
    assert sides(f"{header}\n31;12\n35;9\n") == sides(f"{stress};{strength}\n12;31\n9;35\n") == ([31, 35], [12, 9])


@pytest.mark.parametrize("other", ["Charge", "Last", "Pressure", "Strain"])
def test_other_columns_are_not_taken_for_the_stress(read, other):
    assert read(f"Festigkeit;{other}\n31.5;12.5\n35;9.5\n").keys() == ("strength",)


def test_one_flag_settles_two_columns(sides, read):
    assert sides("12,31\n9,35\n", strength=2) == sides("x,y\n12,31\n9,35\n", stress="x") == ([31, 35], [12, 9])
    assert read("12,31,7\n9,35,8\n", strength=2).keys() == ("strength",)


@pytest.mark.parametrize("column", ["result,fail,pass", "result,Failed,OK", "Bruch,ja,nein"])
def test_doubtful_outcomes_are_not_ignored(refusal, column):
    assert f"--ignore {column.partition(',')[0]}" in refusal(
        "strength,{},stress\n12,{},5\n13,{},4\n".format(*column.split(","))
    )


@pytest.mark.parametrize("column", ["ruptured,yes,no", "Durchläufer,0,1"])
def test_more_names_for_outcomes(sides, column):
    assert sides("strength,{},stress\n12,{},5\n13,{},4\n".format(*column.split(",")))[0] == [12, "13+"]


def test_a_coarsely_rounded_value_may_equal_the_mean(read, refusal):
    data = read("3000\n3500\n2500\n3200\n2800\n3000\n", "5\n")
    assert data.strength.n == 6
    assert "equals the mean" in " ".join(data.notes)
    assert "equals the mean" in refusal("3001\n3503\n2497\n3210\n2789\n3000\n", "5\n")
