"""The cells of a text file or of a sheet, just as they stand."""

from collections.abc import Iterable, Sequence
from itertools import islice, zip_longest

from withstand.common.errors import InputError
from withstand.reading.cells.text import Cell

MAX_FILE_BYTES = 256 * 2**20
MAX_UNPACKED_BYTES = 512 * 2**20
MAX_CELLS = 20_000_000
HEAD_ROWS = 500  # A file's form, and a column's content, are judged by this many rows.
# What stands in a workbook's cell in place of a formula: a statistic of its own column, or one with no saved result.
STATISTIC, UNSAVED = "#SUMMARY", "#FORMULA"


class CellGrid:
    """Cells by column."""

    def __init__(self, name: str, rows: Iterable[Sequence[Cell]], delimiter: str | None = None) -> None:
        self.name = name
        self.delimiter = delimiter  # None in a workbook
        self.sheet: str | None = None
        self.notes: list[str] = []  # The first says what was read.
        self.comments: dict[int, str] = {}  # By row, the lines of a text that were not split into cells.
        self.merged: list[tuple[int, range]] = []  # The column and the rows of each cell that is merged downwards.
        self.columns: list[list[Cell]] = []
        self.height = 0
        remaining = iter(rows)
        while block := list(islice(remaining, 256)):
            width = max(len(self.columns), *map(len, block))
            check_cells(name, self.height + len(block), width)
            self.columns += [[None] * self.height for _ in range(width - len(self.columns))]
            for column, cells in zip_longest(self.columns, zip_longest(*block)):
                column.extend(cells or [None] * len(block))
            self.height += len(block)

    def merge(self, top: int, end: int, column: int) -> None:
        if column < len(self.columns) and top + 1 < min(end, self.height):
            self.merged.append((column, range(top, min(end, self.height))))


def check_cells(name: str, height: int, width: int) -> None:
    if height * width > MAX_CELLS:
        raise InputError(
            f"{name} spans at least {height:,} rows by {width:,} columns, and the limit is {MAX_CELLS:,} cells. "
            "Copy the data alone to a new file, or pass arrays to withstand.fit."
        )
