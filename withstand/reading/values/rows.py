"""Which rows of each part are its data. Every other row gets the reason that it is left out."""

import re
from typing import NamedTuple

import numpy as np

from withstand.reading.cells.headings import is_summary
from withstand.reading.cells.text import Rows, is_missing, quoted, text_of
from withstand.reading.files.grid import STATISTIC
from withstand.reading.roles.layout import COVARIATE, WHERE, Layout, Part
from withstand.reading.shape.table import TableColumn
from withstand.reading.values.decimal_mark import DecimalMark, decimal_mark
from withstand.reading.values.numbers import Numbers, is_error, read_numbers
from withstand.reading.values.row_labels import RowLabel, RowLabels
from withstand.reading.values.selection import picked
from withstand.reading.values.summaries import TAIL, Chances, Summaries

WHOLE = ("count", "rank", "removed")  # The roles whose cells are whole numbers.
LABELLING = ("batch", "by", COVARIATE, WHERE)  # How the roles of labels begin.
_REASONS = {"summary": "a summary", "footnote": "a footnote", "missing": "missing"}


class Block(NamedTuple):
    """A part with its numbers, from which any of its rows can be read."""

    layout: Layout
    part: Part  # Its rows are the data, and the cells that ought to be numbers but are not.
    numbers: dict[TableColumn, Numbers]
    mark: DecimalMark


def find_blocks(layout: Layout) -> list[Block]:
    table, parts = layout.table, layout.parts
    mark, numbers = _numbers(layout)
    values = [column for part in parts for column in part.columns]
    used = {column for part in parts for role, column in part.further.items() if not role.startswith(LABELLING)}
    used |= {part.group for part in parts if part.group}
    labels = RowLabels(table, used, {column: numbers[column].unread for column in values})
    ends = [np.flatnonzero(~np.isnan(numbers[column].values))[-1:].tolist() for column in values]
    last_number, chances = max((row for end in ends for row in end), default=table.height), Chances()
    for part in parts:
        own = numbers[part.column] if part.high is None else _either_end(numbers[part.column], numbers[part.high])
        rows = _data_rows(part, own, labels, chances, last_number)
        if not len(rows) and not any(len(each.rows) for each in parts if each.side == part.side and each is not part):
            layout.log.refuse(f"{table.name}: {part.column} holds no {part.side} values.")
        _drop_silent_columns(part, rows, is_first=part.side == parts[0].side)
        part.rows = picked(layout, part, rows) if len(rows) else rows
        part.left_out["not picked"] = np.setdiff1d(rows, part.rows, assume_unique=True)
    return [Block(layout, part, numbers, mark) for part in parts]


def _numbers(layout: Layout) -> tuple[DecimalMark, dict[TableColumn, Numbers]]:
    """The decimal mark, and every column that is read as numbers."""
    ends: dict[TableColumn, str | None] = {}
    for part in layout.parts:
        ends |= {part.column: None} if part.high is None else {part.column: "low", part.high: "high"}
    further = [(role, column) for part in layout.parts for role, column in part.further.items()]
    for column in (*ends, *(column for role, column in further if role in WHOLE)):
        column.unmerge()
    for role, column in further:
        if role.startswith(COVARIATE):
            column.cells = column.labels_at(np.arange(layout.table.height))
        if role in (*WHOLE, "entry") or (role.startswith(COVARIATE) and column.is_numeric):
            ends.setdefault(column)
    others = [column for column in layout.table.columns if column not in ends and column.heading.role != "label"]
    mark = decimal_mark(layout.table, list(ends), others, layout.options.decimal)
    return mark, {column: read_numbers(column, mark, end) for column, end in ends.items()}


def _either_end(low: Numbers, high: Numbers) -> Numbers:
    """The low ends, filled up so that a row counts as data if anything stands at either end."""
    filler = high.values.copy()
    filler[high.unread] = 0
    filler[low.unread] = np.nan
    return low._replace(values=np.where(np.isnan(low.values), filler, low.values))


def _data_rows(part: Part, numbers: Numbers, labels: RowLabels, chances: Chances, last_number: int) -> Rows:
    table, cells = part.table, part.column.cells
    has_number = ~np.isnan(numbers.values[part.rows])
    rows = Summaries(part, numbers.values, labels, chances).data_among(part.rows[has_number])
    summaries = np.setdiff1d(part.rows[has_number], rows, assume_unique=True).tolist()
    left_out: dict[str, list[int]] = {"summary": summaries, "footnote": [], "missing": []}
    end, foot, unreadable = rows[-1] if len(rows) else -1, rows[-TAIL] if len(rows) >= TAIL else 0, []
    for row in part.rows[~has_number & table.is_record[part.rows]].tolist():
        cell, (_, is_named, is_unlike, _) = cells[row], labels.apart.get(row, RowLabel(part.column))
        if not numbers.unread[row]:
            # Where a column is simply the shorter one, nothing is missing.
            if is_missing(cell) or (not is_named and not part.is_intact and (row < end or part.group is not None)):
                left_out["missing"].append(row)
        elif cell == STATISTIC or (is_named and (row > end or is_unlike or (row >= foot and is_summary(cell)))):
            left_out["summary"].append(row)
        elif part.group is None and row > last_number and (is_unlike or _is_footnote(part, row, last_number)):
            left_out["footnote"].append(row)
        else:
            unreadable.append(row)
    for reason, found in left_out.items():
        part.left_out[reason] = np.array(sorted(found), np.intp)
        if found:
            label = labels.apart.get(min(found)) if reason == "summary" else None
            shown = (label.column.cells if label else cells)[min(found)]
            example = f" ({quoted(shown)})" if text_of(shown) and shown != STATISTIC else ""
            note = f"Skipped in the {part.side} as {_REASONS[reason]}: {table.at.rows(sorted(found))}{example}."
            table.log.notes.append(note)
    return np.union1d(rows, unreadable) if unreadable else rows


def _is_footnote(part: Part, row: int, last_number: int) -> bool:
    """Whether text under the last number of a table is a remark, and not a mistyped value."""
    table, text = part.table, text_of(part.column.cells[row])
    if is_error(text) or re.match(r"\W*\d(?!\) *[^\W\d])", text):
        return False
    is_marked = re.match(r"(?i)[*†‡¹²³]|\w\) |(?:notes?|source|remarks?|comments?|nb|end)\b", text)
    words = len(re.findall(r"[^\W\d]{2,}", text))
    is_apart = not table.is_record[last_number + 1 : row].all()
    return bool(is_marked) or words >= 4 or (is_apart and (words >= 2 or not re.search(r"\d", text)))


def _drop_silent_columns(part: Part, rows: Rows, *, is_first: bool) -> None:
    """A column that is empty in all of a part's rows says nothing of it. Only the first side needs every covariate."""
    for role, column in list(part.further.items()):
        if role in WHOLE or role.startswith(LABELLING):
            filled = column.filled[rows]
            if not (filled.all() if role.startswith(COVARIATE) and not is_first else filled.any()):
                del part.further[role]
            elif role not in WHOLE and column.is_filled_down:
                part.table.log.notes.append(f"Each label in {column} holds for the empty cells under it.")
