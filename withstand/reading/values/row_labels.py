"""The rows whose labels set them apart from the records, as those of means and subtotals do."""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from withstand.reading.cells.headings import is_summary
from withstand.reading.cells.numerals import is_number
from withstand.reading.cells.text import Cell, Mask, Rows, is_missing, levels, shape_of, text_of, words_of
from withstand.reading.cells.vocabulary import PEOPLE, SPECIFIED, has_word
from withstand.reading.shape.table import Table, TableColumn

_MARGIN = 3  # A row's label is looked for in this many columns before the values.


class RowLabel(NamedTuple):
    column: TableColumn
    is_statistic: bool = False  # It is a word such as "Mean" or "Required".
    is_unlike: bool = False  # It is not what the records have there: a specimen number, or the name of their group.
    recurs: bool = False  # It stands alone like this in several places, as a subtotal's does, but so may a mark.


class RowLabels:
    def __init__(self, table: Table, used: Collection[TableColumn], unread: dict[TableColumn, Mask]) -> None:
        """`used` are the columns that hold no labels, and `unread` has the text in the columns of values."""
        self.records = table.rows[table.is_record[table.rows]]
        self.apart: dict[int, RowLabel] = {}
        self.group_starts: Rows = self.records[:0]  # The rows in which the name of a group changes.
        first = min(column.position for column in unread)
        margin = [column for column in table.columns if column.position < first and column not in used]
        for column in margin[:_MARGIN]:
            found = self._among_numbered(column) if _usual_numbering(column) else self._among_groups(column)
            for row, label in found:
                self.apart[row] = max(self.apart.get(row, label), label, key=lambda each: each[1:])
        for column in table.columns:
            if column in unread:
                rows = [row for row in np.flatnonzero(unread[column]).tolist() if is_summary(column.cells[row])]
            else:
                is_of_people = column.position and has_word(column.name, PEOPLE)
                rows = [] if column in used or is_of_people else _labelled_as_statistics(column)
            for row in rows:
                before = self.apart.get(row)
                if not before or not before.is_statistic:
                    self.apart[row] = RowLabel(
                        column, True, bool(before and before.column is column and before.is_unlike)
                    )

    def _among_numbered(self, column: TableColumn) -> Iterator[tuple[int, RowLabel]]:
        usual = _usual_numbering(column)
        is_usual = re.compile(
            r"\s*" + re.sub("^A(?![a-z])", "[A-Z]", re.escape(usual)).replace("0", r"\d+") + r"\s*"
        ).fullmatch
        cells = column.cells
        for row in self.records.tolist():
            cell = cells[row]
            if isinstance(cell, float) or (cell and is_usual(cell)):
                continue
            shape = shape_of(cell)
            beside = [shape_of(each) for each in (*cells[max(row - 1, 0) : row], *cells[row + 1 : row + 2])]
            # S9b, X 9 and "9 retest" still name a specimen.
            is_variant = "0" in shape and (shape[:2] == usual[:2] or len(re.findall(r"[^\W\d]", shape)) <= 3)
            if not shape:
                yield row, RowLabel(column)
            elif not (is_variant or shape in beside or is_missing(cell) or is_number(cell)):
                yield row, RowLabel(column, "0" not in shape and has_word(cell, SPECIFIED), is_unlike=True)

    def _among_groups(self, column: TableColumn) -> Iterator[tuple[int, RowLabel]]:
        """A label that stands alone between runs of equal ones, such as "A Average" after the rows of A."""
        head = column.labels_at(column.table.head)
        if 2 * sum(first == second for first, second in pairwise(head)) < len(head) - 1:
            return
        labels, codes = levels(column.labels_at(self.records))
        changes = np.diff(codes, prepend=-1, append=-1) != 0
        if not len(self.group_starts):
            self.group_starts = self.records[changes[:-1]]
        sizes, alone = np.bincount(codes), np.bincount(codes, changes[:-1] & changes[1:])
        group: list[str] = []
        for index in np.flatnonzero(changes[:-1]).tolist():
            words = words_of(labels[codes[index]])
            if not changes[index + 1]:
                group = words
            elif words:
                rest = " ".join((Counter(words) - Counter(group)).elements())
                is_of_group = bool(group) and set(group) < set(words)
                is_unlike = is_of_group or not (group or column.name)
                recurs = bool(1 < alone[codes[index]] == sizes[codes[index]])
                yield int(self.records[index]), RowLabel(column, is_of_group and is_summary(rest), is_unlike, recurs)


def _usual_numbering(column: TableColumn) -> str:
    """The form of the labels, such as "A-0" for S-12, if they number the specimens."""
    texts = [re.sub(r"^[A-Z](?=\W?\d)", "A", text) for text in map(text_of, column.head) if text]  # B1 follows A8.
    shape, count = Counter(map(shape_of, texts)).most_common(1)[0] if texts else ("", 0)
    own = [text for text in texts if shape_of(text) == shape]
    repeats = sum(first == second for first, second in pairwise(own))
    is_numbering = "0" in shape and not re.fullmatch(r"-?0[.,]0", shape) and 2 * repeats < count - 1
    return shape if is_numbering and 3 * count > len(column.head) else ""


def _labelled_as_statistics(column: TableColumn) -> list[int]:
    cells = column.cells
    found = set(filter(is_summary, set(cells)))
    rows = [row for row, cell in enumerate(cells) if cell in found] if found else []
    return [row for row in rows if _stands_alone(cells, row, found)]


def _stands_alone(cells: list[Cell], row: int, found: set[Cell]) -> bool:
    """A label that recurs at once, such as a load case "Max", names a group; and N may be "no"."""
    if cells[row] in (cells[row - 1], *cells[row + 1 : row + 2]):
        return False
    if len(text_of(cells[row])) > 1:
        return True
    is_among_others = any(cell in found for cell in (cells[row - 1], *cells[row + 1 : row + 2]))
    return is_among_others or (row >= len(cells) - 20 and cells.count(cells[row]) == 1 and "Y" not in cells)
