"""Every remedy of a refusal or a doubt is followed, as it is typed and as its options, and gives the right sample."""

import ast
import io
import re
import shlex
import sys
from pathlib import Path

import numpy as np
import pytest
from reading.test_workbooks import xlsx

import withstand as ws
from withstand import reading
from withstand.assessment.case_file import request_for
from withstand.assessment.problem import read_groups
from withstand.assessment.reading_plan import reading_plan
from withstand.cli.flags import given_options
from withstand.cli.main import build_parser
from withstand.common.checks import gathering
from withstand.reading.options import priced, unpriced
from withstand.samples.sample import rows_of

X = [512, 498, 476, 530, 455, 505, 489, 522]
ALL = " ".join(map(str, X))
TRACE = [round(1000 * (1 - (1 - step / 12) ** 2)) for step in range(12)]
LOTS = [10, 12, 11, 13, 91, 82, 95, 88]


def beside(name, cells, values=X, header="strength"):
    return f"{name},{header}\n" + "".join(f"{cell},{value}\n" for cell, value in zip(cells, values, strict=True))


def marked(form, *places, values=X):
    """The values, with those at some places written in another form, or for "" left out."""
    return " ".join(filter(None, (form.format(x) if index in places else str(x) for index, x in enumerate(values))))


def others(*places):
    return set(range(len(X))) - set(places)


def sheet(header, values):
    return [[header], *([value] for value in values)]


def shown(group):
    """As "10 15+ <5 3x2 7@A / 4": each side's values, with marks, counts, and batches or covariates."""
    sides = []
    for sample in group.problem.samples.values():
        upper, words = rows_of(sample).upper, []
        labels = next(iter(sample.covariates.values()), sample.batches)
        for index, (low, count) in enumerate(zip(sample.values, sample.counts, strict=True)):
            high = np.inf if sample.censored[index] else low if upper is None else upper[0, index]
            word = f"<{high:g}" if low == -np.inf else f"{low:g}" + {low: "", np.inf: "+"}.get(high, f"..{high:g}")
            words.append(word + (f"x{count}" if count > 1 else "") + ("" if labels is None else f"@{labels[index]}"))
        sides.append(" ".join(words))
    return " / ".join(sides)


# The files and any flags; then what each remedy must give, in order. A bar parts the groups of --by.
CASES = [
    (["strength\n1.5\nabc\n2.5\n"], "1.5 2.5"),
    (["strength\n10 (heel)\n12\n"], "10+ 12", "10 12", "12"),
    (["strength\n298¹\n312\n"], "298+ 312", "298 312", "312"),
    (["strength;stress\n1,234;2,345\n"], "1234 / 2345", "1.234 / 2.345"),
    (["strength;stress\n1.234;2.345\n"], "1.234 / 2.345", "1234 / 2345"),
    (["strength;stress\n1.5;2\n2,5;3\n"], "1.5 / 2 3"),
    (["strength\n1,5\n2,5\n", "--decimal point"], "1.5 2.5", None),
    (["strength,stress\n1,234,567\n5,6\n"], "1 5 / 234 6", "5 / 6"),
    (["1,2\nstrength,stress\n5,6\n"], "5 / 6", "5 / 6"),
    (["strength (GPa),stress (MPa)\n2,300\n"], "2 / 0.3", "2 / 300"),
    (["strength (MPa),load (kN)\n200,3\n"], "200", "200 / 3"),
    (["strength\n1.2 kN\n950\n"], "1.2 950"),
    (["x,y\n2,3\n4,5\n"], "3 5 / 2 4", "2 4 / 3 5", "2@x 4@x 3@y 5@y", "2 4 | 3 5", "2 4", "3 5", "2..3 4..5"),
    (["Breuk,Heel\n10,\n,15\n12,\n"], "10 12 15+", "15 10+ 12+", "10@Breuk 12@Breuk 15@Heel", "10 12 | 15",
     "10 12", "15"),
    (["1,25\n2,26\n3,24\n", "1\n"], "1.25 2.26 3.24 / 1", "25 26 24 / 1"),
    (["time,wear\n20,10.5\n30,11\n", "--strength time"], "20 30 / 10.5 11", "20 30"),
    (["Load (kN);Lujuus (MPa)\n3;30\n4;40\n5;52\n", "--load 1"], "3 4 5", "30 40 52"),
    (["Load,Kracht\n3,30\n4,20\n5,52\n"], "30 20 52 / 3 4 5", "3 4 5", "3 4 5"),
    (["Rp0.2,Rm\n300,500\n310,480\n"], "500 480", "300 310"),
    (["Wind load\n3\n4\n"], "3 4", "3 4"),
    (["Mean strength\n500\n480\n"], "500 480"),
    ([beside("Ist", X, [450] * 8)], ALL, " ".join(["450"] * 8)),
    (["group,value\nA,1\nB,2\n"], "1 2", "1 / 2", "2 / 1"),
    (["group,value\nstrength,1\nstress,2\nother,3\n"], "1 / 2"),
    (["group,value\nstrength A,1\nstrength B,2\nstress,3\n"], "1 / 3", "2 / 3"),
    (["group,a,b\nstrength,1,20\nstress,3,40\n"], "1 / 3", "20 / 40"),
    (["strength from,to,stress\n1,2,3\n"], "1..2 / 3", "1 / 3"),
    (["a,b,stress\n1,2,3\n", "--low A --high B"], "1..2 / 3"),
    (["value,low,high\n12,12,12\n,10,20\n"], "12 10..20", "12"),
    (["low,high\n20,10\n1,2\n"], "1..2"),
    (["low,high,status\n1,2,intact\n3,4,failed\n"], "1..2 3..4", "3..4"),
    (["von;bis;Art\n1;1;links\n1;2;innen\n3;3;rechts\n"], "<1 1..2 3+", "1 1..2 3+", "<1 1..2 3", "1 1..2 3"),
    (["low,high,event\n1,1,2\n1,2,3\n2,2,1\n3,3,0\n"],
     "<1 1..2 2 3+", "1 1..2 2 3+", "<1 1..2 2 3", "1 1..2 2 3", "2 3+"),
    (["stress\n1\n", "strength\n2\n"], "1 / 2"),
    (["strength,stress\n3,1\n4,2\n", "--strength B"], "1 2"),
    (["strength,censor\n1.5,0\n2,1\n"], "1.5 2+", "1.5+ 2", "1.5 <2", "1.5 2"),
    (["strength,stress,censored\n10,3,0\n15,4,1\n"], "10 15+ / 3 4", "10 15 / 3 4+", "10 15 / 3 4"),
    (["strength,censored,runout\n10,0,1\n15,1,0\n"], "10 15+", "10+ 15"),
    # In R's survival package, 2 is a failure.
    (["strength,status\n10,2\n15,1\n12,2\n13,2\n"], "10 15+ 12 13", "10+ 15 12+ 13+", "10 15 12 13"),
    (["strength,status\n10,kapot\n15,F\n16,S\n"], "10+ 15 16+", "10 15 16+", "10 15 16", "15 16+"),
    (["strength,status\n10,pass\n15,fail\n"], "10+ 15", "10 15", "10+ <15", "10 15", "15"),
    (["strength,censored\n10,0\n15+,0\n"], "10 15+", "10"),
    (["strength,result\n10,pass\n15,fail\n"], "10+ 15", "10+ <15", "10 15"),
    (["strength,note\n10,<\n15,new grips\n12,\n"], "<10 15 12", "10 15 12"),
    (["strength,note\n10,runout at 10\n15,no failure seen\n12,\n"], "10+ 15+ 12", "10 15 12"),
    (["strength,status,Limit\n10,F,20\n,S,20\n12,F,20\n14,F,20\n"], "10 12 14 20+", "10 12 14"),
    (["strength,n\n10,4\n15,2\n"], "10x4 15x2", "10 15"),
    (["strength,count\n10,1.5\n12,1\n"], "12"),
    (["strength,censored,count\n10,15,2\n12,,1\n"], "10 12 15+"),
    (["strength,Overleefd\n10,15\n12,\n14,\n"], "10 12 14 15+", "10 12 14 15", "10 12 14"),
    (["strength,Ist\n10,11\n12,14\n14,12\n"], "10 12 14 11 14 12", "11 14 12", "10 12 14"),
    (["strength,lot\n10,A\n12,\n", "--where lot=A"], "10 12", "10"),
    (["strength,R\n10+,2\n12,0\n", "--removed R"], "10+ 12"),
    (["strength\n-10\n-12+\n-11\n"], "10 12+ 11", "-10 -12+ -11"),
    (["strength,stress\n3,1\n", "--load 2"], "3 / 1", "3"),
    (["group,value\nstrength,3\nstress,1\n", "--load 2"], "3 / 1", "3"),
    ([beside("Fmax (kN)", [x // 20 for x in X], header="Rm (MPa)"), "--load 15"],
     marked("", values=[x // 20 for x in X]), ALL),
    ([beside("Qz", [1, 0, 0, 1, 0, 0, 0, 0])], marked("{}+", 0, 3), marked("{}+", *others(0, 3)), marked("<{}", 0, 3),
     marked("", 0, 3), ALL),
    ([beside("Qz", [1, 1, 2, 1, 1, 1, 2, 1])], marked("{}x2", 2, 6), marked("{}+", *others(2, 6)),
     marked("{}+", 2, 6), ALL),
    ([beside("Qz", ["it's $1", "kapot", "kapot", "kapot"] * 2)], marked("{}+", 0, 4),
     marked("{}+", *others(0, 4)), ALL),
    ([beside("Qz", ["", "u", "", "", "", "u", "", ""])], marked("{}+", 1, 5), marked("<{}", 1, 5),
     marked("", 1, 5), ALL),
    ([beside("Failure mode", ["gauge", "grip", *["gauge"] * 6])], ALL, marked("{}+", 1), marked("{}+", *others(1))),
    ([beside("Nr", [1, 2, "X 3", 4, 5, 6, 7, 8])], ALL, marked("{}+", 2), marked("", 2)),
    ([beside("Nr", [1, 2, "ongeldig", 4, 5, 6, 7, 8])], ALL, marked("", 2)),
    ([beside("Nr", [*range(1, 9), "B-basis"], [*X, 400])], f"{ALL} 400", ALL),
    ([beside("Nr", [*range(1, 9), "Gem", "Afw", "B"], [*X, 498.38, 24.72, 400])], f"{ALL} 400", ALL),
    ([beside("Nr", [""] * 9, [*X, 498.38])], f"{ALL} 498.38", ALL),
    ([beside("Wet or dry", "WWWWDDDD", LOTS)], "10@W 12@W 11@W 13@W 91@D 82@D 95@D 88@D", "10 12 11 13 | 91 82 95 88",
     marked("", values=LOTS), "10 12 11 13"),
    ([beside("Stress (MPa)", [300] * 4 + [200] * 4, LOTS, "Cycles")],
     "10@300.0 12@300.0 11@300.0 13@300.0 91@200.0 82@200.0 95@200.0 88@200.0", "10 12 11 13 | 91 82 95 88",
     marked("", values=LOTS)),
    ([beside("Peak load", [2 * x for x in X])], f"{ALL} / {marked('', values=[2 * x for x in X])}", ALL),
    ([beside("failed", [0, 1, 1, 0, 0, 1], [30, 31, 30, 29, 31, 31])],
     "30+ <31 <30 29+ 31+ <31", "30+ 31 30 29+ 31+ 31"),
    ([beside("Time (s)", range(12), TRACE, "Force")], marked("", values=TRACE)),
    (["strength,mode\n10,weld\n12,bolt\n11,weld\n", "--system 'series(weld, bolt)'"], "10 11 / 12"),
    (["part,strength\nweld,10\nM8,12\n", "--system 'series(weld, bolt)'"], None, "10 / 12"),
    ([xlsx(A=sheet("Strength", [3]), B=sheet("Strength", [4]))], "3@A 4@B", "3 | 4", "3", "4"),
    ([xlsx(A=sheet("Strength", X[:4]), B=sheet("Strenght", X[4:]))], ALL, "512 498 476 530"),
    ([xlsx(A=sheet("Strength", [3]), B=sheet("Strength", [4, "?"])), "--sheet all"], "3 4"),
]  # fmt: skip
PARSER = build_parser("read")
FLAGS = re.compile(r"""(?i)use ((?:--[a-z-]+[ =](?:"[^"]*"|(?:'[^']*'|"'")+|[^\s"']+) )+)""")


def request_of(given, flags=""):
    """From a case's files and flags, with more flags typed after those."""
    files = [each for each in given if each[:2] != "--"]
    words = shlex.split(" ".join([*(each for each in given if each not in files), flags]))
    streams = [io.BytesIO(each if isinstance(each, bytes) else each.encode()) for each in files]
    with gathering():
        options = given_options(PARSER.parse_args(["read", *words]))
    return request_for(streams[0], options | dict(zip(["stress_data"], streams[1:], strict=False)))


def result_of(request):
    with gathering() as checks:
        groups = list(read_groups(request))
    assert {check.code for check in checks} <= {"pairs"} and not any(group.checks or group.error for group in groups)
    return " | ".join(map(shown, groups))


@pytest.mark.parametrize("case", CASES, ids=range(len(CASES)))
def test_each_remedy_gives_the_sample_that_it_describes(case):
    given, *expected = case
    request = request_of(given)
    checks = [each.check for each in reading_plan(request).objections]
    offers = [(check, remedy) for check in checks for remedy in check.remedies]
    assert len(offers) == len(expected), [check.text for check in checks]
    for (check, remedy), sample in zip(offers, expected, strict=True):
        if sample is None:  # It would not be true of this file, and leads to another refusal.
            assert reading_plan(request.changed(remedy.options)).is_refused
            continue
        assert result_of(request.changed(remedy.options)) == sample, remedy
        clause = re.split(r"; (?=use|leave out)", check.text)[check.remedies.index(remedy)]
        if None not in remedy.options.values():
            assert result_of(request_of(given, FLAGS.findall(clause)[-1])) == sample, clause
    for check in checks:
        assert len(check.remedies) < 2 or not {"skip", "where"} & check.remedies[0].options.keys()


def test_every_function_that_offers_a_remedy_has_a_case():
    offering = {
        function.name
        for path in Path(reading.__file__).parent.rglob("*.py")
        for function in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(function, ast.FunctionDef) and re.search(r"\b(?:un)?priced\(", ast.unparse(function.body))
    }

    def record(frame, event, _):
        if event == "call" and frame.f_code in (priced.__code__, unpriced.__code__):
            while frame := frame.f_back:
                offering.discard(frame.f_code.co_name)

    for given, *_ in CASES:
        request = request_of(given)
        sys.setprofile(record)
        try:
            reading_plan(request)
        finally:
            sys.setprofile(None)
    assert not offering


def test_a_remedy_keeps_what_was_given_before(read):
    text = "strength\n10\nabc\n12\nxyz\n"
    for function in (ws.read, ws.assess):
        with pytest.raises(ws.InputError) as caught:
            function(io.StringIO(text), skip="A3")
        assert [remedy.options for remedy in caught.value.remedies] == [{"skip": ["A3", "A5"]}]
    with pytest.warns(ws.EstimateWarning, match="as in intact='A2'") as caught:
        read("strength\n298*\n312\n")
    assert read("strength\n298*\n312\n", **caught[0].message.remedies[0].options).strength.failures == 1


def test_a_survivor_without_a_value_is_not_offered_for_skipping(read):
    with pytest.raises(ws.InputError, match="Write what it had reached") as caught:
        read("strength\n10\nrunout\n12\n")
    assert not caught.value.remedies
