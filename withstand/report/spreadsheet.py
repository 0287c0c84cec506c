"""The findings as CSV: a table for a person, and every value of the JSON form for a program."""

import csv
import io
import re
from collections.abc import Iterator
from typing import Any

from withstand.assessment.findings import AnyFindings, Findings
from withstand.common.escaping import spreadsheet_text
from withstand.report.results import Entry, entries, headings

# Without this mark, Excel takes UTF-8 for the local code page.
BYTE_ORDER_MARK = "\ufeff"


def table_text(result: AnyFindings) -> str:
    """A column for each result, and a line for each group."""
    question = result.question
    names = [Entry(heading, text) for heading, text in (("title", question.title), ("part", question.part)) if text]
    if isinstance(result, Findings):
        lines = [[*names, *_line(result)]]
    else:
        lines = [[*names, Entry(result.by, group.label or ""), *_line(group)] for group in result.groups]
    header = headings(sorted(lines, key=len, reverse=True), brief=False)
    texts = [{entry.heading: entry.text for entry in line} for line in lines]
    out = io.StringIO()
    for row in (header, *([own.get(heading, "") for heading in header] for own in texts)):
        csv.writer(out).writerow(text if re.fullmatch(r"-[\d.]+(e[-+]\d+)?", text) else _inert(text) for text in row)
    return out.getvalue() if out.getvalue().isascii() else BYTE_ORDER_MARK + out.getvalue()


def _line(findings: Findings) -> list[Entry]:
    warnings = [f"No result. {findings.error}"] if findings.error else []
    warnings += [check.text for check in findings.checks if check.severity == "warning"]
    accepted = {check.code: check.accepted for check in findings.checks if check.accepted is not None}
    line = entries(findings)
    if accepted:
        line.append(
            Entry("accepted", "; ".join(f"{code}: {why or 'no reason given'}" for code, why in accepted.items()))
        )
    return [*line, Entry("warnings", " ".join(warnings))]


def csv_text(data: dict[str, Any]) -> str:
    out = io.StringIO()
    csv.writer(out).writerows([("name", "value"), *_lines(data, ())])
    return out.getvalue()


def _lines(value: Any, path: tuple[str, ...]) -> Iterator[tuple[str, Any]]:
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value, 1):
            yield from _lines(item, (*path, str(key)))
    else:
        yield _inert(".".join(path)), _inert(value) if isinstance(value, str) else value


def _inert(text: str) -> str:
    """A spreadsheet that expects semicolons or tabs starts a cell after each, and after a line break, quoted or not."""
    return re.sub(r"""(?<=[;\t\r\n])(?=[ "]*[-=+@])""", "'", spreadsheet_text(text))
