"""Two ways in which a text's fields do not stand under their header: tabs that only align, and R's row names."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice

from withstand.reading.cells.headings import heading
from withstand.reading.cells.numerals import is_number
from withstand.reading.files.grid import HEAD_ROWS

Row = list[str]


def under_their_header(rows: Iterator[Row], delimiter: str, text: str) -> Iterator[Row]:
    head = list(islice(rows, HEAD_ROWS))
    first = next((index for index, row in enumerate(head) if any(map(is_number, row))), 0)
    top = next((index for index in reversed(range(first)) if any(head[index])), None)
    if top is None:
        return chain(head, rows)
    header, body = head[top], [row for row in head[first:] if any(map(is_number, row))]
    if delimiter == "\t" and _is_padded(header, body):
        return (list(filter(str.strip, row)) for row in chain(head, rows))
    if _has_row_names(header, body, delimiter, text):
        head[top] = ["", *header]
    return chain(head, rows)


def _places(row: Row) -> list[int]:
    return [index for index, cell in enumerate(row) if cell.strip()]


def _is_padded(header: Row, body: Sequence[Row]) -> bool:
    """Each row has a field for each name, but not always under it. So no empty field can stand for a missing value."""
    names = _places(header)
    if len(names) < 2 or not all(row[-1].strip() for row in (header, *body)):
        return False
    return all(len(_places(row)) == len(names) for row in body) and any(_places(row) != names for row in body)


def counts_the_rows(rows: Sequence[Row]) -> bool:
    """Whether the first of several fields runs 0, 1, 2 or 1, 2, 3."""
    firsts = [row[0].strip() if len(row) > 1 else "" for row in rows]
    return len(rows) > 2 and any(firsts == [str(start + index) for index in range(len(rows))] for start in (0, 1))


def _has_row_names(header: Row, body: Sequence[Row], delimiter: str, text: str) -> bool:
    """R gives the column of row names no header, so that each name stands one place too far to the left."""
    if not all(len(row) == len(header) + 1 and row[-1].strip() for row in body):
        return False
    is_quoted = f'"{header[-1]}"\n"{body[0][0]}"{delimiter}' in text[: 2**16]
    if is_quoted and any(is_number(cell) and f'"{cell}"' not in text[: 2**16] for cell in body[0][1:]):
        return True  # R quotes names, and not numbers.
    may_be_decimals = delimiter == "," and all(row[-1].strip().isdigit() for row in body)
    heads_values = len(header) == 1 or heading(header[0]).role == "value"
    return heads_values and counts_the_rows(body) and not may_be_decimals
