"""Each flag that a message offers is typed as it stands, and the message goes away."""

import ast
import re
import shlex
import sys
import warnings
from pathlib import Path

import pytest
from command_reading import read_data
from reading.test_workbooks import xlsx

import withstand as ws
from withstand import reading
from withstand.reading.options import flag

X = [512.3, 498.1, 476.4, 530.2, 455.9, 505.7, 489.0, 521.6]
BOTH = [["strength", "stress"], [3, 1]]


def beside(name, cells, values=X):
    return f"{name},strength\n" + "".join(f"{cell},{value}\n" for cell, value in zip(cells, values, strict=True))


# Files, and the flags that lead to the message. A dict fills in what a message leaves to the user.
CASES = [
    ["strength\n1.5\nabc\n2.5\nxyz\n"], ["strength;stress\n1,234;2,345\n"], ["strength;stress\n1.234;2.345\n"],
    ["strength;stress\n1.5;2\n2,5;3\n", {"comma": None}], ["strength,stress\n1,234,567\n5,6\n"],
    ["strength (GPa),stress (MPa)\n2,300\n"], ["strength\n1.2 kN\n950\n"], ["x,y\n2.5,3.5\n4.5,5.5\n"],
    ["b,a\n2.5,3.5\n4.5,5.5\n"], ["12,5\n13,5\n"], ["1,25\n2,26\n3,24\n", "1\n"], ["time,y\n0.1,10\n0.2,11\n", "1\n"],
    ["time,wear\n0.1,10.5\n0.2,11\n", ("--strength", "time")], ["group,value\nA,1\nB,2\n"],
    ["group,value\nstrength,1\nstress,2\nother,3\n", {"LABEL": ["strength", "stress"]}],
    ["group,a,b\nstrength,1,2\nstress,3,4\n"], ["strength min,strength max\n1,2\n"],
    ["strength from,to,stress\n1,2,3\n"],
    ["a,b,stress\n1,2,3\n", ("--low", "A", "--high", "B")], ["value,low,high\n12,12,12\n,10,20\n"],
    ["low,high\n20,10\n1,2\n"], ["stress\n1\n", "strength\n2\n"], ["strength,censor\n1.5,0\n2,1\n"],
    ["strength,stress,censored\n10,3,0\n15,4,1\n"], ["strength,censored,runout\n10,0,0\n15,1,1\n"],
    ["strength,status\n10,kapot\n15,F\n"], ["strength,status\n10,pass\n15,fail\n"],
    ["strength,censored\n10,0\n15+,0\n"],
    ["strength,result\n10,pass\n15,fail\n"], ["strength,n\n10,4\n15,2\n"],
    ["strength,count\n10,1.5\n12,1\n"],
    ["strength,censored,count\n10,15,2\n12,,1\n"], ["strength,Overleefd\n10,15\n12,\n14,\n"],
    ["strength,lot\n10,A\n12,\n", ("--where", "lot=A")], ["strength,removed\n10,2\n12,2\n"],
    ["strength,R\n10+,2\n12,0\n", ("--removed", "R")], [beside("Qz", [1, 0, 0, 2, 0, 5, 0, 1])],
    [beside("Qz", [1, 1, 2, 1, 1, 1, 2, 1])], [beside("Qz", ["it's $1", "kapot", "kapot", "kapot"] * 2)],
    [beside("Nr", [1, 2, "X 3", 4, 5, 6, 7, 8])], [beside("Nr", [*range(1, 9), "B-basis"], [*X, 400])],
    [beside("Nr", [*range(1, 9), "Gem", "Afw", "B"], [*X, 498.65, 24.42, 400])], [beside("Nr", [""] * 9, [*X, 498.65])],
    [beside("Wet or dry", "WWWWDDDD", [1, 2, 1.5, 1.2, 9, 8, 9.5, 8.2])],
    [beside("Peak load", [2 * x for x in X])],
    [beside("Load", [2 * x for x in X]).replace("strength", "Tensile stress")],
    [beside("failed", [0, 1, 1, 0, 0, 0, 1, 1], [30, 31, 30, 29, 30, 31, 32, 31])],
    [xlsx(Old=BOTH, New=BOTH)], [xlsx(A=[[1]], B=[[2]]), ("--stress-sheet", "B"), {"NAME": ["A"]}],
    [b"\xff\xfe1\x00\n", {"NAME": None}], ["strength,R\n10,1\n", ("--set-size", "2"), {"COLUMN": ["R"]}],
    ["strength,lot\n10,A\n", ("--where", "lot"), {"COLUMN=LABEL": ["lot=A"]}],
    ["group,value\nstrength,1\nstress,2\n", ("--group", "A"), "without"], ["strength,stress\n3,1\n", "without"],
    ["group,value\nstrength,1\nstress,2\n", "without"], ["weld,q\n3,1\n", "kinds"], ["Stress\n3\n", "without"],
]  # fmt: skip
OFFER = re.compile(r"""((?:--[a-z-]+ (?:"[^"]*"|(?:'[^']*'|"'")+|[^\s"']+) )+)\(in Python, (.*?['"])\)""")


def messages(args, case):
    settings = {"load": 1} if "without" in case else {}
    settings |= {"system": "series(weld, bolt)"} if "kinds" in case else {}
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            read_data(args, **settings)
        except ws.InputError as error:
            return str(error).splitlines()
    return [str(each.message) for each in caught]


def parts_of(case):
    files = [each for each in case if isinstance(each, str | bytes) and each not in ("without", "kinds")]
    flags = next((each for each in case if isinstance(each, tuple)), ())
    return files, dict(zip(flags[::2], flags[1::2], strict=True)), next((c for c in case if isinstance(c, dict)), {})


@pytest.mark.parametrize("case", CASES, ids=range(len(CASES)))
def test_the_advice_works(command, case):
    files, flags, blanks = parts_of(case)
    (message,) = messages(command(files, *sum(flags.items(), ())), case)
    offers = OFFER.findall(message)
    assert len(offers) == message.count("in Python") > 0
    for typed, keywords in offers:
        words = shlex.split(typed)
        in_python = {each.arg: each.value.value for each in ast.parse(f"f({keywords})").body[0].value.keywords}
        assert [name[2:].replace("-", "_") for name in words[::2]] == list(in_python)
        assert words[1::2] == list(in_python.values())
        values = blanks.get(words[1], words[1::2])
        if values is not None:  # None marks a choice that would not be true of this file.
            followed = flags | dict(zip(words[::2], values, strict=True))
            assert messages(command(files, *sum(followed.items(), ())), case) == [], typed


def test_every_function_that_offers_a_flag_has_a_case(command):
    offering = {
        function.name
        for path in Path(reading.__file__).parent.glob("*.py")
        for function in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(function, ast.FunctionDef) and re.search(r"\bflag(?:_for)?\(", ast.unparse(function.body))
    }

    def record(frame, event, _):
        if event == "call" and frame.f_code is flag.__code__:
            while frame := frame.f_back:
                offering.discard(frame.f_code.co_name)

    for case in CASES:
        files, flags, _ = parts_of(case)
        args = command(files, *sum(flags.items(), ()))
        sys.setprofile(record)
        try:
            messages(args, case)
        finally:
            sys.setprofile(None)
    assert not offering
