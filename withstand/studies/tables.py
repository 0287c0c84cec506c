"""A grid's results as CSV, JSON, Markdown and LaTeX."""

import csv
import io
import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, fields
from typing import Any, NamedTuple

import withstand
from withstand.common.display import FORMAT_VERSION, format_probability, plain
from withstand.common.escaping import latex_text, markdown_text, spreadsheet_text
from withstand.studies.grid import Grid, label_text
from withstand.studies.results import EstimatorFigures, Figures, IntervalFigures, Study, format_figure

# A table for each of these: where its figure is, and its caption.
TABLES = (
    ("estimators", "bias", "Bias"),
    ("estimators", "mse", "Mean squared error"),
    ("intervals", "coverage", "Coverage"),
    ("intervals", "below", "How often {} fell below the interval"),
    ("intervals", "above", "How often {} fell above the interval"),
    ("intervals", "length", "Mean length"),
)
# More would run off a page.
METHODS_A_TABLE = 3
# In the body of a document these two commands mean the same error, so the file can tell whether it was \input.
LATEX_HEAD = r"""% Compile this file, or \input it in a document that uses the packages NAMES.
\ifx\documentclass\usepackage\def\withstandend{}\else\def\withstandend{\end{document}}
\documentclass{article}\usepackage[margin=2cm]{geometry}\usepackage{LIST}\begin{document}\fi
"""


@dataclass(frozen=True)
class StudyTable:
    """The first `words` columns hold text, and the others numbers."""

    caption: str
    header: list[str]
    rows: list[list[str]]
    words: int


class FigureText(NamedTuple):
    value: str
    error: str
    mark: str  # a star where some replications failed


def subject(grid: Grid) -> str:
    """The grid's title, and what is estimated if that is not R."""
    names = dict.fromkeys(cell.experiment.target.name for cell in grid.cells)
    return grid.title if list(names) == ["R"] or len(names) > 1 else f"{grid.title}: {''.join(names)}"


def as_json(grid: Grid, studies: list[Study]) -> dict[str, Any]:
    cells = [{"labels": cell.labels, **plain(study)} for cell, study in zip(grid.cells, studies, strict=True)]
    return {"format_version": FORMAT_VERSION, "withstand": withstand.__version__, "title": grid.title, "cells": cells}


def as_csv(grid: Grid, studies: list[Study]) -> str:
    """A row for each cell and method. The grid's columns are named as in the file: grid.n. Those that the first release
    lacked come last, so that the others keep their places."""
    figures = dict.fromkeys(field.name for kind in (EstimatorFigures, IntervalFigures) for field in fields(kind))
    del figures["outside"]
    sizes = {"strength": "strengths", "stress": "stresses"}
    header = [*(f"grid.{name}" for name in grid.columns), "reliability", "failure_probability", *sizes.values()]
    further = {side: f"size.{side}" for cell in grid.cells for side in cell.experiment.sizes if side not in sizes}
    header += ["kind", *figures, "failed", "causes", "format_version", "outside", "quantity", "value"]
    text = io.StringIO()
    writer = csv.DictWriter(text, [*header, *further.values()])
    writer.writeheader()
    for cell, study in zip(grid.cells, studies, strict=True):
        common: dict[str, Any] = {f"grid.{name}": label for name, label in cell.labels.items()}
        common |= {(sizes | further)[side]: size for side, size in cell.experiment.sizes.items()}
        common |= {
            key: plain(getattr(study, key)) for key in ("reliability", "failure_probability", "quantity", "value")
        }
        for kind, methods in (("estimator", study.estimators), ("interval", study.intervals)):
            for result in methods.values():
                failed = study.replications - result.replications
                row = common | plain(result) | {"kind": kind, "failed": failed, "format_version": FORMAT_VERSION}
                row["causes"] = study._failures() if failed else None
                writer.writerow({key: spreadsheet_text(v) if isinstance(v, str) else v for key, v in row.items()})
    return text.getvalue()


def tables(grid: Grid, studies: list[Study]) -> Iterator[StudyTable]:
    columns, starts, truth = grid.columns, row_starts(grid, studies), truth_title(studies)
    for kind, figure, title in TABLES:
        names = method_names(studies, kind)
        caption = title.format("R" if truth == "true R" else "the true value")
        caption += f"{levels(studies) if kind == 'intervals' else ''}, from {replication_counts(studies)} replications."
        parts = math.ceil(len(names) / METHODS_A_TABLE)
        for part in range(parts):
            chosen = names[part * len(names) // parts : (part + 1) * len(names) // parts]
            entries = [
                [
                    f"{own.value} ({own.error}){own.mark}" if own else ""
                    for own in figure_texts(studies, kind, name, figure)
                ]
                for name in chosen
            ]
            rows = [start + [own[row] for own in entries] for row, start in enumerate(starts)]
            note = " * Some replications failed." if any("*" in text for own in entries for text in own) else ""
            header = [*columns, truth, *chosen]
            yield StudyTable(f"{caption} Monte Carlo errors are in brackets.{note}", header, rows, len(columns))
    failures = [
        [*start[:-1], cause, str(count)]
        for start, study in zip(starts, studies, strict=True)
        for cause, count in study.failed.items()
    ]
    if failures:
        caption = "Replications without an estimate, which the figures leave out."
        yield StudyTable(caption, [*columns, "cause", "count"], failures, len(columns) + 1)


def method_names(studies: list[Study], kind: str) -> list[str]:
    """Those of all the "estimators", or of all the "intervals"."""
    return list(dict.fromkeys(name for study in studies for name in getattr(study, kind)))


def truth_title(studies: list[Study]) -> str:
    return "true R" if all(study._experiment.target.is_reliability for study in studies) else "true value"


def replication_counts(studies: list[Study]) -> str:
    return " or ".join(f"{count:,}" for count in sorted({study.replications for study in studies}))


def levels(studies: list[Study]) -> str:
    described = [study._data() for study in studies if study.intervals]
    return " ({})".format(", ".join(dict.fromkeys(f"{100 * data['level']:.10g}% {data['side']}" for data in described)))


def row_starts(grid: Grid, studies: list[Study]) -> list[list[str]]:
    """Each cell's labels, and its true value."""
    columns, starts = grid.columns, []
    for cell, study in zip(grid.cells, studies, strict=True):
        is_r = cell.experiment.target.is_reliability
        truth = format_probability(study.reliability, study.failure_probability) if is_r else f"{study.value:.6g}"
        starts.append([*(label_text(cell.labels.get(name, "")) for name in columns), truth])
    return starts


def figure_texts(studies: list[Study], kind: str, method: str, figure: str) -> list[FigureText | None]:
    """One figure of a method in each cell that has it, with the same decimals where their errors allow."""
    results = [getattr(study, kind).get(method) for study in studies]
    finest = min((error for own in results if own and (error := getattr(own, f"{figure}_error")) > 0), default=0)

    def entry(study: Study, own: Figures) -> FigureText:
        value, error = format_figure(getattr(own, figure), getattr(own, f"{figure}_error"), finest)
        return FigureText(value, error, "*" if own.replications < study.replications else "")

    return [entry(study, own) if own else None for study, own in zip(studies, results, strict=True)]


def _aligned(table: StudyTable, word: Callable[[str], str], number: Callable[[str], str]) -> list[list[str]]:
    """The header and the rows, escaped and padded to one width a column."""
    body = [[*map(word, row[: table.words]), *map(number, row[table.words :])] for row in table.rows]
    rows = [list(map(word, table.header)), *body]
    widths = [max(3, *map(len, column)) for column in zip(*rows, strict=True)]
    return [
        [(str.ljust if i < table.words else str.rjust)(text, widths[i]) for i, text in enumerate(row)] for row in rows
    ]


def as_text(title: str, shown: list[StudyTable]) -> str:
    """For a terminal, which must not be sent a file's control characters."""

    def word(text: str) -> str:
        return "".join(character if character.isprintable() else " " for character in text)

    blocks = ["\n".join([table.caption, *map("  ".join, _aligned(table, word, str))]) for table in shown]
    return "\n\n".join([word(title), *blocks])


def as_markdown(title: str, shown: list[StudyTable]) -> str:
    blocks = [f"# {markdown_text(title)}"]
    for table in shown:
        header, *rows = _aligned(table, markdown_text, markdown_text)
        rule = ["-" * (len(text) - 1) + ("-" if i < table.words else ":") for i, text in enumerate(header)]
        blocks += [markdown_text(table.caption), "\n".join(f"| {' | '.join(row)} |" for row in [header, rule, *rows])]
    return "\n\n".join(blocks) + "\n"


def as_latex(title: str, shown: list[StudyTable]) -> str:
    lines = [r"\footnotesize"]
    for table in shown:
        header, *rows = map(latex_row, _aligned(table, latex_text, latex_number))
        lines += [
            rf"\begin{{longtable}}{{{'l' * table.words}{'r' * (len(table.header) - table.words)}}}",
            rf"\caption{{{latex_text(f'{title}. {table.caption}')}}} \\",
            *(r"\toprule", header, r"\midrule \endfirsthead", r"\toprule", header, r"\midrule \endhead"),
            *(r"\bottomrule \endfoot", *rows, r"\end{longtable}", ""),
        ]
    return latex_document("booktabs,longtable", lines)


def latex_document(packages: str, lines: list[str]) -> str:
    head = LATEX_HEAD.replace("NAMES", packages.replace(",", " and ")).replace("LIST", packages)
    return "\n".join([head, r"\begingroup", *lines, r"\endgroup\withstandend", ""])


def latex_row(cells: list[str]) -> str:
    """The braces keep a row that begins with * from being read as part of the line break before it."""
    line = " & ".join(cells) + r" \\"
    return "{}" + line if line.startswith("*") else line  # or the line break before it would take the star


def latex_number(text: str) -> str:
    powers = re.sub(r"e([-+]\d+)", lambda match: rf"\cdot10^{{{int(match[1])}}}", text)
    for sign, written in ((" (", r"\ ("), ("*", "{}^*"), ("n/a", r"\mathrm{n/a}"), ("inf", r"\infty")):
        powers = powers.replace(sign, written)
    return f"${powers}$" if text else ""
