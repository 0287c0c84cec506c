"""The summary that the command prints."""

import textwrap

from withstand.assessment.findings import AnyFindings
from withstand.common.checks import Check
from withstand.common.escaping import printable
from withstand.report.diagram import Node, tree_lines
from withstand.report.document import document_of
from withstand.report.words import GLUE, Line, TextTable, glued

WIDTH, LABEL, HEADING_LINES = 100, 19, 3


def summary(result: AnyFindings) -> str:
    """The first screen holds the verdict, the bound, what it rests on, and the warnings."""
    document, question = document_of(result), result.question
    width = 2 + max([LABEL, *(len(line.label) for line in (*document.headline, *document.estimates))])
    blocks = [
        [wrapped(text, "") for text in (question.title, question.part and f"Part: {question.part}") if text],
        [_labelled(line, width) for line in document.headline],
        *map(_lines, document.answers),
        [_check(check) for check in document.checks if check.severity == "warning"],
        [_labelled(line, width) for line in document.estimates],
        _lines(document.structure) if document.structure else [],
        _tree(document.diagram) if document.diagram else [],
        [_check(check) for check in document.checks if check.severity == "note"],
        *map(_lines, [document.data._replace(notes=[*document.read, *document.data.notes]), *document.details]),
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block)


def _labelled(line: Line, width: int) -> str:
    return wrapped(", ".join(filter(None, (line.figure, line.meaning))), printable(line.label).ljust(width))


def _check(check: Check) -> str:
    code = check.code if check.accepted is None else f"{check.code}, accepted"
    return wrapped(f"{check.text} [{code}]", f"{check.severity.capitalize()}: ")


def _tree(diagram: Node) -> list[str]:
    return ["  " * (1 + depth) + printable(label) for depth, label in tree_lines(diagram)]


def wrapped(text: str, lead: str) -> str:
    return textwrap.fill(
        glued(printable(text)),
        WIDTH,
        initial_indent=lead,
        subsequent_indent=" " * len(lead),
        break_long_words=False,
        break_on_hyphens=False,
    ).replace(GLUE, " ")


def _lines(table: TextTable) -> list[str]:
    rows = [[*map(printable, row)] for row in table.rows]
    header = [*map(printable, table.header)]
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    heads = [header] if rows else []
    if sum(widths) + 2 * len(widths) > WIDTH:  # long headings then take several lines
        widths = [max([_least_width(head), *map(len, cells)]) for head, *cells in zip(header, *rows, strict=True)]
        pieces = [
            textwrap.wrap(head, width, break_on_hyphens=False) for head, width in zip(header, widths, strict=True)
        ]
        height = max(map(len, pieces))
        heads = [[*line] for line in zip(*([""] * (height - len(own)) + own for own in pieces), strict=True)]
    cells = ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in (*heads, *rows)]
    return [printable(table.title), *cells, *(wrapped(note, "  ") for note in table.notes)]


def _least_width(heading: str) -> int:
    widths = range(max(map(len, heading.split() or [" "])), len(heading) + 2)
    return next(
        width for width in widths if len(textwrap.wrap(heading, width, break_on_hyphens=False)) <= HEADING_LINES
    )
