"""The tidy table that the later stages see: named columns, and rows that are numbered as in the sheet."""

import re
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from withstand.common.checks import Remedy
from withstand.common.errors import InputError, unknown_name
from withstand.reading.addresses import Locator, Place, column_letters, column_number
from withstand.reading.cells.headings import heading, is_called
from withstand.reading.cells.numerals import holds_number, rough_numeral
from withstand.reading.cells.text import Cell, Mask, Rows, Values, is_missing, quoted, text_of
from withstand.reading.cells.vocabulary import REMARKS, has_word
from withstand.reading.files.grid import HEAD_ROWS, CellGrid
from withstand.reading.log import Log, NotFoundError
from withstand.reading.options import Name, unpriced
from withstand.reading.shape.header import ColumnName

# Labels that come from the layout, by the name that a flag calls them.
MADE_UP = {
    "column": "the column that a value stands in",
    "row": "the row that a value stands in",
    "table": "the table that a value stands in",
    "sheet": "the sheet that a value stands on",
}
_DITTOS = frozenset(['"', "''", "〃", "”", "„", "ditto", "do.", "dito"])


class TableColumn:
    """`cells` has one for each row of the sheet, and None outside its own `rows`. A made-up column has no `place`."""

    def __init__(self, table: "Table", place: int | None, header: ColumnName, cells: list[Cell], rows: Rows) -> None:
        self.table, self.place, self.header, self.cells, self.rows = table, place, header, cells, rows
        self.name = str(header)
        self.heading = heading("" if place is None else self.name)
        self.header_row: int | None = None

    def __str__(self) -> str:
        if self.place is None:
            return MADE_UP[self.name]
        return self.table.at.column(self.place) + (f" ({quoted(self.name)})" if self.name else "")

    @property
    def position(self) -> int:
        """Its place, or 0 if it has none."""
        return self.place or 0

    def at(self, rows: Rows) -> list[Cell]:
        return list(map(self.cells.__getitem__, rows.tolist()))

    def labels_at(self, rows: Rows) -> list[Cell]:
        return list(map(self._labels.__getitem__, rows.tolist()))

    def where(self, row: int) -> str:
        return self.table.at.where(row, self.position)

    @cached_property
    def filled(self) -> Mask:
        return np.array([bool(cell.strip()) if isinstance(cell, str) else cell is not None for cell in self.cells])

    @cached_property
    def head(self) -> list[Cell]:
        """Enough cells to judge it by."""
        return [cell for cell in self.at(self.table.head) if cell is not None]

    @cached_property
    def floats(self) -> Values:
        """Its numbers, or NaN, in the rows of the table's `head`, before the decimal mark is settled."""
        return _floats(self.at(self.table.head))

    @cached_property
    def label_floats(self) -> Values:
        """The same for a setting, such as a temperature, that may be written only where it changes."""
        return _floats(self.labels_at(self.table.head)) if self.is_filled_down else self.floats

    @cached_property
    def is_numeric(self) -> bool:
        filled = [cell for cell in self.head if text_of(cell) and not is_missing(cell)]
        return 4 * sum(map(holds_number, filled)) > len(filled)

    @cached_property
    def is_filled_down(self) -> bool:
        """Whether each label is written only in the first row of its group, as stray remarks and marks are not."""
        if all(text_of(cell) and cell not in _DITTOS for cell in self.head):
            return False
        rows = self.rows[self.table.is_record[self.rows]]
        starts = np.flatnonzero(self._has_label[rows])
        has_more = np.diff(starts, append=len(rows)) > 1
        if has_more.sum() < 2 or starts[0] or not has_more[0] or has_word(self.name, REMARKS):
            return False
        is_mostly_so = 2 * has_more.sum() > len(starts) or 2 * len(starts) <= len(rows)
        return bool(is_mostly_so) and all(
            first != second for first, second in pairwise(self.at(rows[starts[has_more]]))
        )

    @cached_property
    def _has_label(self) -> Mask:
        dittos = _DITTOS.intersection(self.head)
        return self.filled & ~np.isin(np.array(self.cells, object), list(dittos)) if dittos else self.filled

    @cached_property
    def _labels(self) -> list[Cell]:
        if not self.is_filled_down:
            return self.cells
        return self.at(np.maximum.accumulate(np.where(self._has_label, np.arange(len(self.cells)), 0)))

    def unmerge(self) -> None:
        """A label that is merged down several rows belongs to each, but a merged value or count is only one."""
        for place, rows in self.table.merged:
            if place == self.place:
                self.cells[rows.start + 1 : rows.stop] = [""] * (len(rows) - 1)
                self.filled[rows.start + 1 : rows.stop] = False


def _floats(cells: Sequence[Cell]) -> Values:
    found = list(map(rough_numeral, cells))
    mark = next((each.marks for each in found if each and len(each.marks) == 1), ".")
    return np.array([each.value(mark) if each and mark in each.marks else np.nan for each in found])


class Table:
    """Made by tidy.py. Tables that stand one under another are one here, and share the columns that they have alike."""

    def __init__(self, grid: CellGrid, at: Locator, height: int) -> None:
        self.grid, self.at, self.height = grid, at, height
        self.name, self.side = at.name, at.side
        self.log = Log(grid.name, grid.notes)
        self.columns: list[TableColumn] = []
        self.made_up: dict[str, TableColumn] = {}
        self.rows: Rows = np.arange(0)  # Those under a header, empty ones too.
        self.is_record: Mask = np.zeros(height, bool)  # Those of them that are not empty.
        self.head: Rows = self.rows  # The first records of each table, by which a column's content is judged.
        self.starts: list[int] = []  # The first row under each header or title.
        self.header_rows: list[int] = []
        self.merged: list[tuple[int, range]] = []
        self.values: list[tuple[TableColumn, ...]] = []  # Once they are found: each a column, or an interval's two.
        self.skipped: list[Place] = []
        self.kept: list[Place] = []
        self.intact: list[Place] = []

    def make_up(self, name: str, cells: list[Cell]) -> TableColumn:
        return TableColumn(self, None, ColumnName(name), cells, self.rows)

    def is_kept(self, column: TableColumn | None) -> Mask:
        """By row, whether the user vouches for the cell of this column, or with None for any."""
        return self.at.covered(self.kept + self.intact, self.height, column.place if column else None)

    def headed(self, name: Name) -> list[TableColumn]:
        """The columns that a name means as a header: in full, else without its unit, else by one of its rows."""
        if not isinstance(name, str) or not name.strip():
            return []
        text, named = name.strip(), [column for column in self.columns if column.name]
        return (
            [column for column in named if column.name.casefold() == text.casefold()]
            or [column for column in named if is_called(column.name, text)]
            or [column for column in named if any(is_called(part, text) for part in column.header[:2])]
        )

    def lookup(self, name: Name, *, by_place: bool = True) -> list[TableColumn]:
        """The columns that a user means: by header, else by letter or number from 1, else as a list or a range."""
        text = str(name).strip()
        if found := self.headed(name) or [column for key, column in self.made_up.items() if key == text.casefold()]:
            return found
        if "," in text:
            lists = [self.lookup(item, by_place=by_place) for item in text.split(",")]
            return [column for found in lists for column in found] if all(lists) else []
        first, _, last = text.partition(":")
        places = range(_place(first), _place(last or first) + 1) if by_place else range(0)
        if not places or places.start < 0 or places.stop > len(self.columns):
            return []
        # Of tables that stand one under another, a letter means the first.
        by_letter = {column.place: column for column in reversed(self.columns)}
        return [by_letter[place] for place in places if place in by_letter]

    def find(self, name: Name) -> list[TableColumn]:
        if found := self.lookup(name):
            return found
        raise NotFoundError(self.unknown(name))

    def find_one(self, name: Name) -> TableColumn:
        first, *others = self.find(name)
        if others:
            raise InputError(f"{self.name}: {name!r} means both {first} and {others[0]}. Give one letter.")
        return first

    def unknown(self, name: Name) -> str:
        names = [column.name or column_letters(column.position) for column in self.columns[:30]]
        return f"{self.name}: {unknown_name('column', name, names)} The first is also A or 1."

    def flag_name(self, *columns: TableColumn) -> str:
        """How a flag names these columns: by their headers where that is safe, else by their letters."""
        names = dict.fromkeys(self._flag_name(column, columns) for column in columns)
        return ",".join(names)

    def _flag_name(self, column: TableColumn, named_with: Sequence[TableColumn]) -> str:
        if column.place is None:
            return column.name
        header = " ".join(re.sub(r"""[,=<>!:"'`$\\]|^-""", " ", column.name).split())
        is_safe = len(header) <= 50 and header.isprintable() and header not in ("", "none")
        letter = str(column.place + 1) if self.at.is_turned else column_letters(column.place)
        for name in (header if is_safe else "", letter):
            if column in (found := self.lookup(name)) and set(found) <= set(named_with):
                return name
        return str(column.place + 1)

    def cells_in_sheet(self, rows: Sequence[int] | Rows, column: TableColumn) -> list[tuple[int, int]]:
        return [self.at.in_sheet(int(row), column.position) for row in rows[:HEAD_ROWS]]

    def typed(self, rows: Sequence[int] | Rows, column: TableColumn, *, whole_rows: bool = False) -> str:
        """For `skip`, `keep` or `intact`. It takes in both ends of an interval, and no other column's value."""
        own = next((columns for columns in self.values if column in columns), None)
        if whole_rows and (own is None or len(set(self.values)) == 1):
            return self.at.typed(rows, column.position, whole_rows=True)
        return ",".join(self.at.typed(rows, each.position) for each in own or [column])

    def about(self, rows: Sequence[int] | Rows, column: TableColumn, problem: str) -> str:
        """A sentence on some cells; `problem` goes on from the first one's text."""
        cell = column.cells[rows[0]]
        others = f" Likewise {self.at.rows(rows[1:])}." if len(rows) > 1 else ""
        return f"{column.where(rows[0])}: {quoted(cell) if text_of(cell) else 'an empty cell'} {problem}.{others}"

    def refuse(
        self,
        rows: Sequence[int] | Rows,
        column: TableColumn,
        problem: str,
        *remedies: Remedy,
        advice: str = "Correct it.",
        values: TableColumn | None = None,
        may_skip: bool = True,
    ) -> None:
        """Refuse these cells, if there are any. The last remedy is to leave them out. If they only say more about some
        `values`, it is to leave out their rows, unless those are a good part of the data."""
        if not len(rows):
            return
        if may_skip and (values is None or len(rows) <= max(2, self.is_record.sum() / 4)):
            cells = self.typed(rows, values or column, whole_rows=values is not None)
            remedies += (unpriced("It is no result", skip=cells),)
        text = f"{self.about(rows, column, problem)} {advice}".rstrip()
        self.log.refuse(text, *remedies, cells=self.cells_in_sheet(rows, column))


def _place(text: str) -> int:
    """From a letter or a number from 1. It is negative for any other text."""
    if text.isdecimal() and len(text) < 10:
        return int(text) - 1
    return column_number(text) if re.fullmatch("[A-Za-z]{1,3}", text) else -1
