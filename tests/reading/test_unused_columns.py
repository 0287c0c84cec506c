"""A column under an unknown header is judged by its content."""

import re

import numpy as np
import pytest
from scipy import stats

import withstand as ws
from withstand.reading.roles.relations import compare_groups

X = [512.3, 498.1, 476.4, 530.2, 455.9, 505.7, 489.0, 521.6, 467.2, 494.4, 483.5, 509.9]
STOPPED = [min(value, 500) for value in X]
AT_RANDOM = [0, 0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0]


def complaints(doubts, text):
    try:
        return " ".join(doubts(text))
    except ws.InputError as error:
        return str(error)


@pytest.mark.parametrize("stresses", [[], [200.5, 180, 230]])
@pytest.mark.parametrize(
    ("failure", "intact"),
    [("0", "1"), ("", "x"), ("", "*"), ("2", "1"), ("kapot", "heel"), ("Rompu", "Non rompu"), ("破断", "未破断"),
     ("igen", "nem"), ("B", "D"), ("Gebroken", "Heel"), ("FALSCH", "WAHR")],
)  # fmt: skip
def test_marks_in_any_words(doubts, table, failure, intact, stresses):
    for values, marks in ((STOPPED, [value == 500 for value in STOPPED]), (X, AT_RANDOM)):
        text = table(strength=values, Qz=[intact if mark else failure for mark in marks], stress=stresses)
        message = complaints(doubts, text if stresses else text.replace(",stress", ""))
        assert "'Qz'" in message and "--censored" in message


def test_a_label_names_the_mark(read, table):
    text = table(strength=STOPPED, Uitslag=["Heel" if value == 500 else "Kapot" for value in STOPPED])
    assert read(text, censored="Uitslag=heel").strength.failures == read(text, failed="B=Kapot").strength.failures == 7


@pytest.mark.parametrize(
    ("values", "counts"),
    [
        (X, [1, 2, 1, 5, 1, 3, 1, 4, 1, 1, 2, 1]),
        (X, [1] * 11 + [8]),
        (X, [1, 2, 1, 3, 1, 1, 2, 4, 1, 1, 2, 1]),
        ([40, 42, 44, 46], [1, 4, 3, 2]),
        ([400, 420, 440, 460, 480], [12, 17, 21, 16, 11]),
    ],
)
def test_counts(doubts, read, table, values, counts):
    text = table(strength=values, Darab=counts)
    assert "--count Darab" in complaints(doubts, text)
    assert (doubts(text, count="B"), read(text, count="B").strength.n) == ([], sum(counts))


@pytest.mark.parametrize("labels", [("Nass", "Trocken"), ("20", "80"), ("P1", "P2"), ("", "aged")])
def test_groups_that_differ(doubts, table, labels):
    text = table(strength=[value - 90 * (index < 6) for index, value in enumerate(X)], Zustand=np.repeat(labels, 6))
    assert "'Zustand'" in complaints(doubts, text)
    assert doubts(text, ignore="Zustand") == []


def test_censored_values_under_any_header(doubts, read, table):
    text = table(strength=X, Overleefd=[540, 540, 545])
    assert "--censored Overleefd" in complaints(doubts, text)
    assert read(text, censored="B").strength.n == 15
    assert read(table(Failures=X, Suspensions=[540, 540])).strength.n == 14


@pytest.mark.parametrize(
    "cells",
    [
        range(1, 13), range(101, 113), [3, 1, 2, 7, 5, 4, 6, 12, 9, 8, 11, 10], [f"S{n}" for n in range(12)],
        [*range(1, 6), *range(1, 8)],
        "ABABABABABAB", "ABBABAABBBAA", "AAAABBBBCCCC", [1, 2, 3] * 4, [1] * 6 + [2] * 6, ["tension"] * 12,
        ["M1", "M2", "M2", "M1"] * 3, ["JS", "MK", "MK", "JS"] * 3, ["Meyer"] * 7 + ["Kunz"] * 5, [23, 22, 23, 24] * 3,
        ["2024-03-01"] * 5 + ["2024-03-02"] * 7, [2.01, 2.03, 1.98, 2.0] * 3, ["links", "rechts"] * 6,
    ],
)  # fmt: skip
def test_bookkeeping_is_quiet_under_any_header(doubts, table, cells):
    assert doubts(table(Qz=cells, strength=X)) == doubts(table(strength=X, Qz=cells, stress=X[::-1] * 2)) == []


@pytest.mark.parametrize("mark", ["X 3", "3*", "(3)", "ongeldig"])
def test_a_struck_out_row(doubts, table, mark):
    text = table(Nr=[1, 2, mark, *range(4, 13)], strength=X)
    assert re.search("--skip B?4 ", complaints(doubts, text))
    assert doubts(text, skip=4) == doubts(text, keep=4) == []


def test_a_remark_that_excludes(doubts, table):
    assert doubts(table(strength=X, Notes=["", "new grips"])) == []
    assert "--skip 3" in complaints(doubts, table(strength=X, Notes=["", "slipped - invalid"]))
    assert "'Notes'" in complaints(doubts, table(strength=[120, *X], Notes=["weggerutscht"]))


def test_pass_and_fail_at_levels(doubts, read, table):
    levels, fails = [300, 310, 300, 290, 300, 310, 320, 310], [0, 1, 1, 0, 0, 0, 1, 1]
    assert "--passed failed=0" in complaints(doubts, table(strength=levels, failed=fails))
    for name, marks, options in (
        ("failed", fails, {"passed": "B=0"}),
        ("Result", ["fail" if each else "pass" for each in fails], {"passed": "Result"}),
        ("Censoring", ["L" if each else "R" for each in fails], {}),
    ):
        found = read(table(strength=levels, **{name: marks}), **options).to_dict()["strength"]
        assert found["high"] == [level if fail else None for level, fail in zip(levels, fails, strict=True)]
        assert found["values"] == [None if fail else level for level, fail in zip(levels, fails, strict=True)]


def test_left_and_right_censored_columns(read):
    found = read("strength,left censored,right censored\n5,1,0\n7,0,0\n9,0,1\n").to_dict()["strength"]
    assert (found["values"], found["high"]) == ([None, 7, 9], [5, 7, None])


FOOTER = {"Gem.": np.mean(X), "Afw.": np.std(X, ddof=1), "Kleinste": min(X), "Aantal": len(X)}


@pytest.mark.parametrize(
    "names", [range(1, 13), [f"B-{n}" for n in range(12)], [letter * 3 for letter in "abcdefghijkl"]]
)
@pytest.mark.parametrize("order", [1, -1])
def test_a_footer_is_known_by_its_arithmetic(read, doubts, table, names, order):
    labels = list(FOOTER)[::order]
    text = table(Proef=[*names, *labels], strength=[*X, *(round(FOOTER[label], 1) for label in labels)])
    assert (read(text).strength.values.tolist(), doubts(text)) == (X, [])
    assert "--skip A14-17" in complaints(doubts, "".join(line.split(",")[1] + "\n" for line in text.splitlines()))


def test_last_rows_that_only_look_like_a_footer(read, table):
    assert read(table(Case=["Min"] * 6 + ["Max"] * 6, strength=X)).strength.n == 12
    assert read(table(Lot="AAAAAABBBBBBC", strength=[*X, max(X)])).strength.n == 13


@pytest.mark.parametrize(("groups", "size"), [(2, 4), (3, 6), (8, 20)])
def test_the_score_is_that_of_the_f_test(groups, size):
    codes = np.repeat(range(groups), size)
    logs = np.random.default_rng(1).normal(codes * 3 / groups / size**0.5, 1)
    exact = stats.norm.isf(stats.f_oneway(*logs.reshape(groups, size)).pvalue)
    assert compare_groups(np.exp(logs), codes)[0] == pytest.approx(exact, abs=0.05)
