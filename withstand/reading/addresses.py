"""Places in a sheet, as a user types them and as messages give them. In the code, rows and columns count from 0."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from withstand.common.errors import InputError
from withstand.reading.cells.text import Mask, Rows
from withstand.reading.options import Places, each_of

MOST_RUNS = 200  # A flag lists no more runs of rows than this. The next run of the command gives the rest.
_PLACE = r"(?:(strength|stress):)?(?:(.+)!)?\s*([A-Za-z]{1,3})?([1-9]\d{0,8})\s*(?:-\s*(\d{1,9}))?"


def column_number(letters: str) -> int:
    """A is 0, and AA is 26."""
    number = 0
    for letter in letters.upper():
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1


def column_letters(number: int) -> str:
    """The inverse of `column_number`."""
    return (column_letters(number // 26 - 1) if number >= 26 else "") + chr(ord("A") + number % 26)


def row_list(rows: Sequence[int] | Rows, *, as_columns: bool = False) -> str:
    """As in "row 3" or "rows 3, 5, 8 and 20 more"."""
    names = [column_letters(row) if as_columns else str(row + 1) for row in rows[:8]]
    noun = ("column" if as_columns else "row") + ("s" if len(rows) > 1 else "")
    return f"{noun} {', '.join(names)}" + (f" and {len(rows) - 8:,} more" if len(rows) > 8 else "")


class Place(NamedTuple):
    """Some rows of a sheet, or their cells in one column."""

    side: str | None
    sheet: str | None
    rows: range
    column: int | None

    def __str__(self) -> str:
        rows = f"row {self.rows.stop}" if len(self.rows) == 1 else f"rows {self.rows.start + 1} to {self.rows.stop}"
        return rows if self.column is None else f"{rows} of column {column_letters(self.column)}"


def parse_places(setting: Places | None) -> list[Place]:
    """From "12,15-17,B20". "stress:12" is in that side's own file, and "Lot A!B20" on that sheet."""
    found = []
    for item in filter(None, map(str.strip, ",".join(map(str, each_of(setting))).split(","))):
        match = re.fullmatch(_PLACE, item)
        if not match or int(match[5] or match[4]) < int(match[4]):
            raise InputError(f"{item!r} is not a row, a range of rows or a cell. Write them as in 12,15-17,B20.")
        side, sheet, letters, first, last = match.groups()
        rows = range(int(first) - 1, int(last or first))
        found.append(Place(side, sheet and sheet.strip("' "), rows, column_number(letters) if letters else None))
    return found


class Locator(NamedTuple):
    """Points from a table's rows and columns into the sheet that it came from."""

    name: str  # of the file, with its sheet
    side: str | None = None  # If the table holds one side only.
    sheet_names: tuple[str, ...] = ()  # What a flag may call the sheet. The first is how advice does.
    is_one_of_several: bool = False  # Other sheets are read with it.
    is_turned: bool = False  # The table's rows are the sheet's columns.

    def in_sheet(self, row: int, column: int) -> tuple[int, int]:
        return (column, row) if self.is_turned else (row, column)

    def cell(self, row: int, column: int) -> str:
        row, column = self.in_sheet(row, column)
        return f"{column_letters(column)}{row + 1}"

    def where(self, row: int, column: int) -> str:
        row, column = self.in_sheet(row, column)
        return f"{self.name}, row {row + 1}, column {column_letters(column)}"

    def column(self, column: int) -> str:
        return row_list([column], as_columns=not self.is_turned)

    def rows(self, rows: Sequence[int] | Rows) -> str:
        return row_list(rows, as_columns=self.is_turned)

    def span(self, first: int, last: int) -> str:
        if self.is_turned:
            return f"columns {column_letters(first)} to {column_letters(last)}"
        return f"rows {first + 1:,} to {last + 1:,}"

    def typed(self, rows: Sequence[int] | Rows, column: int, *, whole_rows: bool = False) -> str:
        """For `skip`, `keep` or `intact`: the cells of a column in these rows, or if it can be said the whole rows."""
        lead = (f"{self.side}:" if self.side else "") + (f"{self.sheet_names[0]}!" if self.is_one_of_several else "")
        if self.is_turned:
            return ",".join(lead + self.cell(row, column) for row in rows[:MOST_RUNS])
        lead += "" if whole_rows else column_letters(column)
        runs = np.split(np.asarray(rows) + 1, np.flatnonzero(np.diff(rows) != 1)[:MOST_RUNS] + 1)[:MOST_RUNS]
        return ",".join(f"{lead}{run[0]}" if len(run) == 1 else f"{lead}{run[0]}-{run[-1]}" for run in runs)

    def own(self, setting: Places | None) -> list[Place]:
        """Those of the user's places that lie in this sheet."""
        found, names = [], {name.casefold() for name in self.sheet_names}
        for place in parse_places(setting):
            if self.side and not place.side:
                raise InputError(
                    f"With two files or sheets, say whose {place} is meant, as in strength:12 or stress:12."
                )
            if place.side and not self.side:
                raise InputError(f"There is only one table, so leave out '{place.side}:' before {place}.")
            if place.side == self.side and self.is_one_of_several and not place.sheet:
                raise InputError(f"With several sheets, say where {place} is, as in '{self.sheet_names[0]}!12'.")
            if place.side == self.side and (not place.sheet or place.sheet.casefold() in names):
                found.append(place)
        return found

    def covered(self, places: Sequence[Place], height: int, column: int | None) -> Mask:
        """By the table's rows, whether the places take in the cell of this column, or with None any cell."""
        mask = np.zeros(height, bool)
        for place in places:
            if not self.is_turned and (column is None or place.column in (None, column)):
                mask[place.rows.start : place.rows.stop] = True
            elif self.is_turned and (column is None or column in place.rows):
                mask[slice(None) if place.column is None else slice(place.column, place.column + 1)] = True
        return mask
