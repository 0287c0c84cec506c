"""A sheet's rows by their kind: empty, of words, or with numbers."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from withstand.reading.cells.headings import heading, is_called, stem_of
from withstand.reading.cells.numerals import holds_number, is_number, numeral, rough_value
from withstand.reading.cells.outcomes import state_of
from withstand.reading.cells.text import Cell, Rows, is_missing, shape_of, text_of
from withstand.reading.cells.units import known_unit
from withstand.reading.files.grid import HEAD_ROWS

_SPOILT_NUMBER = re.compile(r"#[A-Z]|\W*\d|(?i:(?:approx|about|ca?)\W*\d|-?inf(?:inity)?$)").match
_AHEAD = 20  # A header is held against this many rows under it.


class Lines:
    """`asked` are the names that the user gave for columns of values."""

    def __init__(self, columns: Sequence[Sequence[Cell]], height: int, asked: Sequence[str]) -> None:
        self.columns, self.height, self.asked = columns, height, asked
        wordy: Sequence[int] = range(height)
        # With the most numeric column first, few rows are left for the others to look at.
        for cells in sorted(columns, key=lambda cells: -sum(map(is_number, cells[:_AHEAD]))):
            wordy = [row for row in wordy if not is_number(cells[row])]
        wordy = [row for row in wordy if not self.numbers(row)]
        self.has_numbers, self.is_empty = np.ones(height, bool), np.zeros(height, bool)
        self.has_numbers[list(wordy)] = False
        self.numeric_names: set[int] = set()  # The rows whose numbers only name columns or groups.
        self.is_empty[[row for row in wordy if not self.filled(row)]] = True

    def cells(self, row: int) -> list[Cell]:
        return [cells[row] for cells in self.columns]

    def texts(self, row: int) -> list[str]:
        return [text_of(cells[row]) for cells in self.columns]

    def filled(self, row: int) -> dict[int, str]:
        """By column, the text of the cells that are not empty."""
        return {column: text for column, text in enumerate(self.texts(row)) if text}

    def numbers(self, row: int) -> list[int]:
        """The columns that have a number."""
        return [column for column, cells in enumerate(self.columns) if holds_number(cells[row])]

    def numeric_rows(self, start: int, end: int, most: int = _AHEAD) -> list[int]:
        return [
            start + int(row) for row in np.flatnonzero(self.has_numbers[start : min(end, start + HEAD_ROWS)])[:most]
        ]

    def run_from(self, start: int) -> list[int]:
        """The first rows with numbers from `start` on, up to the next row of words."""
        ahead = slice(start, start + HEAD_ROWS)
        wordy = np.flatnonzero(~self.has_numbers[ahead] & ~self.is_empty[ahead])
        return self.numeric_rows(start, start + wordy[0] if len(wordy) else self.height)

    def text_groups(self) -> Iterator[tuple[Rows, int]]:
        """Each group of rows of words that has numbers under it, and the first row of those."""
        numeric, wordy = np.flatnonzero(self.has_numbers), np.flatnonzero(~self.has_numbers & ~self.is_empty)
        following, starts = np.unique(np.searchsorted(numeric, wordy), return_index=True)
        for index, group in zip(following, np.split(wordy, starts[1:]), strict=False):
            if index < len(numeric):
                yield group, int(numeric[index])

    def is_apart(self, row: int) -> bool:
        """Whether an empty row parts this one from the numbers above, in a file where that is not the rule."""
        above = np.flatnonzero(self.has_numbers[max(row - HEAD_ROWS, 0) : row])[-2:] + max(row - HEAD_ROWS, 0)
        if not len(above):
            return True
        return bool(self.is_empty[above[-1] : row].any() and not self.is_empty[above[0] : above[-1]].any())

    def names_values(self, row: int, numeric: Sequence[int]) -> bool:
        """Whether a cell above one of the `numeric` columns is a name for values."""
        return any(self.is_name_of_values(text) for column, text in self.filled(row).items() if column in numeric)

    def is_name_of_values(self, text: str) -> bool:
        if any(is_called(text, name) for name in self.asked):
            return True
        return not is_number(text) and heading(text).role in ("value", "low", "high")

    def stands_for_numbers(self, row: int, numeric: Sequence[int]) -> bool:
        """Whether a row without numbers is a record all the same, whose values are missing or mistyped."""
        above = [text for column, text in self.filled(row).items() if column in numeric]
        if not above:
            return all(map(is_missing, self.filled(row).values()))
        if row in self.numeric_names or self.names_values(row, numeric) or _are_settings(above):
            return False
        return all(is_missing(text) or _SPOILT_NUMBER(text) for text in above)

    def is_numbered_like(self, row: int, other: int) -> bool:
        """Whether two rows have labels of one form in some column, as specimens S4 and S5 do."""
        shapes = zip(map(shape_of, self.texts(row)), map(shape_of, self.texts(other)), strict=True)
        return any(own == beside and "0" in own for own, beside in shapes)

    def is_units(self, row: int) -> bool:
        texts = list(self.filled(row).values())
        units = [text for text in texts if known_unit(text) and text != "A"]
        return bool(units) and all(t in units or is_missing(t) or heading(t).role == "unit" for t in texts)

    def take_headers_for_words(self) -> None:
        """A header may hold numbers, as "Specimen, 20, 80, 120" does, and a title may be one, as "80 °C" is."""
        rows = self.numeric_rows(0, self.height, HEAD_ROWS)
        firsts = [row for row in rows[:-1] if row == rows[0] or not self.has_numbers[row - 1]]
        for texts in {tuple(self.texts(row)) for row in firsts if self._is_header_with_numbers(row)}:
            column = next(column for column, text in enumerate(texts) if text)
            alike = [row for row, cell in enumerate(self.columns[column]) if text_of(cell) == texts[column]]
            self.numeric_names.update(row for row in alike if tuple(self.texts(row)) == texts)
        titles = [row for row in rows if re.fullmatch(r"-?\d+ ?°[CF]", "\n".join(self.filled(row).values()))]
        if 3 * len(titles) < len(rows):
            self.numeric_names.update(titles)
        self.has_numbers[list(self.numeric_names)] = False

    def _is_header_with_numbers(self, row: int) -> bool:
        below = self.run_from(row + 1)
        if not below:
            return False
        numeric, own = self.numbers(below[0]), self.numbers(row)
        texts, under = self.texts(row), self.texts(below[0])
        named = [column for column in numeric if self.is_name_of_values(texts[column])]
        if named and (len(named) > 1 or len(self.filled(row)) > 2 or not set(own) & set(numeric)):
            return True
        if len(own) < 2 or not set(own) <= set(numeric):
            return False
        if _are_settings([texts[column] for column in own]):
            return not _are_settings([under[column] for column in own])
        # Whole numbers that rise along the row, unlike any under them, after a word or a gap above the specimens.
        above = {self.texts(row - 1)[column] for column in own} if row else {""}
        if len(below) < 2 or ("" not in above and len(above) > 1):
            return False
        first = min(self.filled(below[0]))
        is_labelled = first < own[0] and shape_of(texts[first]) != shape_of(under[first])
        if not is_labelled or not all(texts[column].lstrip("-").isdecimal() for column in own):
            return False
        settings = np.array([float(texts[column]) for column in own])
        values = np.array([[rough_value(self.columns[column][each]) for column in own] for each in below])
        lowest, highest = np.fmin.reduce(values), np.fmax.reduce(values)
        are_unlike = (settings < lowest / 1.5) | (settings > highest * 1.5)
        is_tight = np.nanmax(highest) < 10 * np.nanmin(lowest)
        return bool((np.diff(settings) > 0).all() and 2 * are_unlike.sum() > len(own) and is_tight)


def _are_settings(texts: Sequence[str]) -> bool:
    """Whether several cells are different whole numbers with one word after them, such as "7 d" and "28 d"."""
    matches = [re.fullmatch(r"[-+]?\d+ ?([^\d+*.,()]{1,8})", text) for text in texts]
    suffixes = {match and match[1] for match in matches}
    if len(texts) < 2 or len(set(texts)) < len(texts) or len(suffixes) > 1 or not (suffix := suffixes.pop()):
        return False
    return not state_of(suffix)


def is_series(names: Sequence[str]) -> bool:
    """Whether headers differ only in their numbering, as "Lot A" and "Lot B" or "S1" and "S2" do."""
    return len(names) > 1 and len({"" if numeral(name) else stem_of(name) for name in names}) == 1
