"""Picking rows, groups, batches, covariates, ranks, removals, ceilings and kinds of part."""

import pytest
from command_reading import read_data, read_groups

import withstand as ws

pytestmark = pytest.mark.filterwarnings("error::withstand.EstimateWarning")
TESTS = "Test,Voltage (kV),Lot,Strength\nWT,20,A,10.5\nFC,20,A,oops\nwt,30.0,B,12.25\nWT,30,A,9.5\nFC,40,B,7.5\n"


@pytest.mark.parametrize(
    ("where", "values"),
    [
        ({"test": "WT"}, [10.5, 12.25, 9.5]),
        ({"Test": "WT", "Voltage": 30}, [12.25, 9.5]),
        ({"B": [30, 40.0]}, [12.25, 9.5, 7.5]),
        ("Test=WT,Lot!=B", [10.5, 9.5]),
        (["Voltage (kV)>=30", "Voltage<40"], [12.25, 9.5]),
        ("Voltage=30,40", [12.25, 9.5, 7.5]),
    ],
)
def test_where(read, where, values):
    assert read(TESTS, where=where).strength.values.tolist() == values
    assert read(TESTS, "No,Load\n1,3\n2,4\n", where=where).stress.n == 2


@pytest.mark.parametrize(
    ("where", "words"),
    [("Test=WX", "Choose from: WT, FC"), ("Tset=WT", "Did you mean 'Test'"), ("Test", "not a condition"),
     ("Test=WT,Voltage=40", "no row"), ("Voltage>high", "compares numbers"), ("Strength>9", "cannot also be")],
)  # fmt: skip
def test_conditions_that_cannot_be_met(refusal, where, words):
    assert words in refusal(TESTS, where=where)
    assert words in refusal(TESTS, "3\n4\n", where=where)


def test_where_leaves_a_side_that_has_no_labels_and_warns_of_a_gap(read):
    text = "group,value,lot\nstrength,10,A\nstrength,12,B\nstress,3,\nstress,4,\n"
    assert [sample.n for sample in dict(**read(text, where="lot=A")).values()] == [1, 2]
    with pytest.warns(ws.EstimateWarning, match="row 6"):
        read(text + "strength,11,\n", where="lot=A")


def test_a_group_with_a_fault_stops_no_other(command):
    (first, data), (second, error) = read_groups(command([TESTS, "3\n4\n"]), "Test")
    assert (first, data.strength.values.tolist(), data.stress.n) == ("WT", [10.5, 12.25, 9.5], 2)
    assert (second, type(error)) == ("FC", ws.InputError)
    assert "row 3, column D" in str(error)
    groups = dict(read_groups(command([TESTS], "--where", "Test=WT"), "Voltage"))
    assert {label: data.strength.n for label, data in groups.items()} == {"20": 1, "30.0": 2}


def test_batches_and_covariates(read, refusal, command):
    sample = read(TESTS, skip=3, batch="Lot", covariates=["Voltage", "A"]).strength
    assert list(sample.batches) == ["A", "B", "A", "B"]
    assert {name: list(cells) for name, cells in sample.covariates.items()} == {
        "Voltage": [20, 30, 30, 40],
        "Test": ["WT", "WT", "WT", "FC"],
    }
    args = command([TESTS], "--skip", "3", "--covariates", "v=B")
    assert set(read_data(args, family="weibull", regression="scale=log(v) + lot + c").strength.covariates) == {
        "v",
        "lot",
    }


def test_a_gap_in_a_further_column(refusal):
    assert "row 4, column B" in refusal(TESTS.replace("30.0", "3O"), skip=3, covariates="Voltage")
    assert "names no batch" in refusal(TESTS.replace("B,7.5", ",7.5"), skip=3, batch="Lot")


def test_ranked_sets(read, refusal):
    text = "rank,strength\n1,10.5\n2,12\n1,9\n2,14.5\n"
    for options, size in (({}, 2), ({"set_size": 3}, 3)):
        expected = ws.Sample.ranked_set([10.5, 12, 9, 14.5], [1, 2, 1, 2], size)
        found = read(text, rank="rank", **options).strength
        assert ws.fit(strength=found).log_likelihood == ws.fit(strength=expected).log_likelihood
    assert "cannot go with censoring" in refusal(text + "1,15+\n", rank="A")


def test_removals(read):
    sample = read("strength,R\n12,0\n10.5,2\n14,3\n", removed="R").strength
    assert (sample.scheme, sample.n, sample.values[sample.censored].tolist()) == ("progressive", 8, [10.5, 14])


def test_a_ceiling(read):
    wide, long = "strength,stress,top (N)\n10,3,15\n12,4,\n", "group,value\nstrength,10\nTop,15\nstress,3\n"
    for text in (wide, long):
        data = read(text, ceiling="top")
        assert (data.keys(), data.ceiling.values.tolist()) == (("strength", "stress", "ceiling"), [15])


@pytest.mark.parametrize(
    ("texts", "options"),
    [
        (["Weld strength,Bolts,bolt censored,Load\n10,20,0,3\n12,25,1,\n"], {}),
        (["weld,censored,bolt,censored\n10,0,20,0\n12,0,25,1\n", "3\n"], {}),
        (["part,value\nweld,10\nBolt,20\nweld,12\nbolt,25+\nstress,3\n"], {}),
        (["Part,Strength\nweld,10\nbolt,20\nweld,12\nbolt,25+\n", "3\n"], {}),
        (["p,q,stress\n10,20,3\n12,25+,\n"], {"strength": "weld=p,bolt=q"}),
    ],
)
def test_kinds_of_part(read, texts, options):
    data = read(*texts, kinds=("weld", "bolt"), **options)
    found = {kind: (sample.values.tolist(), sample.failures) for kind, sample in data.strength.items()}
    assert (found, data.stress.n) == ({"weld": ([10, 12], 2), "bolt": ([20, 25], 1)}, 1)
    assert data.to_dict()["strength"]["bolt"]["censored"] == [False, True]


def test_pairs(read):
    assert read("strength,stress\n10,3\nNA,NA\n12,4\n")._paired
    assert not read("strength,stress\n10,3\n11,\n,5\n")._paired
    assert not read("10\n12\n", "3\n4\n")._paired
    assert not read("group,value\nstrength,10\nstress,3\n")._paired
