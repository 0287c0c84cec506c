"""A reproduction as tables, CSV and JSON."""

import csv
import io
import math
from dataclasses import asdict
from typing import Any

import withstand
from withstand.common.display import FORMAT_VERSION, plain
from withstand.studies import tables
from withstand.studies.papers.comparison import REACH, Comparison, Value
from withstand.studies.papers.reproduction import Reproduction
from withstand.studies.results import format_figure
from withstand.studies.tables import StudyTable

VERDICTS = {True: "agrees", False: "DIFFERS", None: "not judged"}
COUNTS = {"agree": True, "differ": False, "not judged": None}
RULE = (
    f"A value agrees when it is within {REACH} standard errors of ours, the paper's Monte Carlo error and ours taken "
    "together, plus half its last printed digit. By chance alone about 1 simulated value in 370 differs."
)


def _numbers(value: Value) -> list[str]:
    if math.isnan(value.ours):
        return [value.printed, "", ""]
    ours = "{} ({})".format(*format_figure(value.ours, value.our_error)) if value.our_error else f"{value.ours:.7g}"
    return [value.printed, f"{ours}*" if value.failed else ours, "" if value.agrees is None else f"{value.allowed:.2g}"]


def _table(comparison: Comparison) -> StudyTable:
    values = comparison.values
    counts = ", ".join(f"{count} {word}" for word, agrees in COUNTS.items() if (count := comparison.count(agrees)))
    failures = "* Some of our replications failed." if any(value.failed for value in values) else ""
    caption = " ".join(filter(None, [f"{comparison.title}: {counts}.", comparison.note, failures]))
    words = [*values[0].labels, "figure", "verdict"]
    rows = [[*value.labels.values(), value.figure, VERDICTS[value.agrees], *_numbers(value)] for value in values]
    return StudyTable(caption, [*words, "printed", "ours (error)", "allowed gap"], rows, len(words))


def value_tables(reproduction: Reproduction) -> list[StudyTable]:
    return [_table(comparison) for comparison in reproduction.comparisons]


def summary_table(reproductions: list[Reproduction]) -> StudyTable:
    rows = [
        [done.paper.name, comparison.title, *(str(comparison.count(agrees)) for agrees in COUNTS.values())]
        for done in reproductions
        for comparison in done.comparisons
    ]
    return StudyTable(RULE, ["paper", "part", *COUNTS], rows, 2)


def _value_data(value: Value) -> dict[str, Any]:
    data: dict[str, Any] = plain(asdict(value) | {"allowed": value.allowed, "agrees": value.agrees})
    return data


def as_json(reproductions: list[Reproduction]) -> dict[str, Any]:
    papers = [
        {
            "name": done.paper.name,
            "title": done.paper.title,
            "tables": [
                {"title": own.title, "note": own.note, "values": list(map(_value_data, own.values))}
                for own in done.comparisons
            ],
            "figures": [tables.as_json(own.grid, own.studies) | {"note": own.note} for own in done.curves],
        }
        for done in reproductions
    ]
    return {"format_version": FORMAT_VERSION, "withstand": withstand.__version__, "papers": papers}


def as_csv(reproduction: Reproduction) -> str:
    rows = [
        {"table": comparison.title}
        | _value_data(value)
        | {"labels": "; ".join(map(" = ".join, value.labels.items())), "format_version": FORMAT_VERSION}
        for comparison in reproduction.comparisons
        for value in comparison.values
    ]
    writer = csv.DictWriter(text := io.StringIO(), list(rows[0]))
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()
