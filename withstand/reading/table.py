"""A grid of cells, whatever file it came from, and the words that point into it."""

from collections.abc import Iterable, Sequence
from itertools import islice, zip_longest

import numpy as np
from numpy.typing import NDArray

from withstand.common.checks import Check
from withstand.common.errors import InputError
from withstand.reading.options import Options, column_letters, flag, places

MAX_FILE_BYTES = 256 * 2**20
MAX_UNPACKED_BYTES = 512 * 2**20
MAX_CELLS = 20_000_000
HEAD_ROWS = 500  # The header is looked for this far down.
_MAX_RUNS = 40  # A flag in a message lists no more runs of rows than this.

Cell = str | float | None  # None lies beyond the end of its line, and "" is an empty cell.
Rows = NDArray[np.intp]
Values = NDArray[np.float64]
Mask = NDArray[np.bool_]


class Table:
    """Cells by column. Rows and columns count from 0 here, and as a spreadsheet does in messages."""

    def __init__(self, name: str, rows: Iterable[Sequence[Cell]], delimiter: str | None = None) -> None:
        self.name = name
        self.delimiter = delimiter
        self.side: str | None = None  # Set when the table holds one side only.
        self.notes: list[str] = []
        self.warnings: list[Check] = []
        self.faults: list[str] = []  # Reading goes on after these, so that one refusal can list them all.
        self.kept: list[tuple[range, int | None]] = []
        self.columns: list[list[Cell]] = []
        self.height = 0
        self._merged: list[tuple[int, slice]] = []
        remaining = iter(rows)
        while block := list(islice(remaining, 256)):
            width = max(len(self.columns), *map(len, block))
            check_cells(name, self.height + len(block), width)
            self.columns += [[None] * self.height for _ in range(width - len(self.columns))]
            for column, cells in zip_longest(self.columns, zip_longest(*block)):
                column.extend(cells or [None] * len(block))
            self.height += len(block)

    def warn(self, code: str, text: str) -> None:
        self.warnings.append(Check(code, text))

    def row(self, row: int) -> list[Cell]:
        return [column[row] for column in self.columns]

    def is_empty(self, row: int) -> bool:
        return not any(text_of(column[row]) for column in self.columns)

    def apply(self, options: Options) -> None:
        """Empty the cells that the user skips, and remember those that they vouch for."""
        self.kept = places(options.keep, self.side)
        for rows, chosen in places(options.skip, self.side):
            if rows.start >= self.height or (chosen or 0) >= len(self.columns):
                raise InputError(f"{self.name} ends before {_span(rows, chosen)}, which was to be skipped.")
            for column in self.columns if chosen is None else [self.columns[chosen]]:
                for row in range(rows.start, min(rows.stop, self.height)):
                    column[row] = None if column[row] is None else ""
            self.notes.append(f"Skipped {_span(rows, chosen)}, as asked.")

    def merge(self, top: int, end: int, column: int) -> None:
        """What is merged down several rows belongs to each of them."""
        if column < len(self.columns) and top < self.height:
            cells = self.columns[column]
            cells[top:end] = [cells[top]] * len(cells[top:end])
            self._merged.append((column, slice(top + 1, end)))

    def unmerge(self, column: int) -> None:
        """But a merged value or count is only one."""
        cells = self.columns[column]
        for rest in (rest for merged, rest in self._merged if merged == column):
            cells[rest] = [""] * len(cells[rest])

    def is_kept(self, row: int, column: int | None = None) -> bool:
        return any(int(row) in rows and (column is None or chosen in (None, column)) for rows, chosen in self.kept)

    def where(self, row: int, column: int) -> str:
        return f"{self.name}, row {row + 1}, column {column_letters(column)}"

    def flag_for(self, option: str, rows: Sequence[int] | Rows, column: int | None = None) -> str:
        """The `skip` or `keep` flag for some rows, or for their cells in a column."""
        lead = (f"{self.side}:" if self.side else "") + ("" if column is None else column_letters(column))
        runs = np.split(np.asarray(rows) + 1, np.flatnonzero(np.diff(rows) != 1)[:_MAX_RUNS] + 1)[:_MAX_RUNS]
        return flag(**{option: ",".join(f"{lead}{run[0]}" + f"-{run[-1]}" * (len(run) > 1) for run in runs)})

    def refuse(
        self,
        rows: Sequence[int] | Rows,
        column: int,
        problem: str,
        advice: str = "Correct it",
        whole_rows: bool = False,
    ) -> None:
        """Record that these cells, if any, cannot be read; `problem` goes on from the first one's text."""
        if len(rows):
            cell = self.columns[column][rows[0]]
            shown = quoted(cell) if text_of(cell) else "an empty cell"
            others = f" Likewise {row_list(rows[1:])}." if len(rows) > 1 else ""
            self.faults.append(
                f"{self.where(rows[0], column)}: {shown} {problem}.{others} "
                f"{advice}, or leave it out with {self.flag_for('skip', rows, None if whole_rows else column)}."
            )


def check_cells(name: str, height: int, width: int) -> None:
    if height * width > MAX_CELLS:
        raise InputError(
            f"{name} spans at least {height:,} rows by {width:,} columns, and the limit is {MAX_CELLS:,} cells. "
            "Copy the data alone to a new file, or pass arrays to withstand.fit."
        )


def text_of(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell.strip()
    return "" if cell is None else f"{cell:.15g}"


def quoted(cell: Cell) -> str:
    """A cell for a message: short, and with control characters escaped."""
    text = text_of(cell)
    return repr(text if len(text) <= 60 else text[:57] + "...")


def row_list(rows: Sequence[int] | Rows) -> str:
    """As in "row 3" or "rows 3, 5, 8 and 20 more"."""
    more = f" and {len(rows) - 8:,} more" if len(rows) > 8 else ""
    return f"row{'s' * (len(rows) > 1)} {', '.join(str(row + 1) for row in rows[:8])}{more}"


def _span(rows: range, column: int | None) -> str:
    span = f"row {rows.stop}" if len(rows) == 1 else f"rows {rows.start + 1} to {rows.stop}"
    return span if column is None else f"{span} of column {column_letters(column)}"
