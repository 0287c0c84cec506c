"""The columns that were not read, lined up with a side's values from all its parts."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from withstand.reading.cells.text import Cell, Rows, levels
from withstand.reading.options import MARKS
from withstand.reading.roles.further import nearest, panel_of, parts_beside
from withstand.reading.roles.layout import WHERE, Layout, Part
from withstand.reading.shape.table import TableColumn
from withstand.reading.values.observations import Observed


class Beside:
    """One column, or its like in each of several tables, in the rows of some values."""

    def __init__(self, pairs: Sequence[tuple[Observed, TableColumn | None]]) -> None:
        self.pairs = pairs
        self.piece, self.column = next((piece, column) for piece, column in pairs if column)
        self.layout = self.piece.block.layout
        self.values = np.concatenate([piece.points for piece, _ in pairs])
        self.is_exact = np.concatenate([piece.is_exact for piece, _ in pairs])

    @property
    def side(self) -> str:
        """The one that it most likely speaks of."""
        parts = [part for part in self.layout.parts if not part.is_intact]
        return self.piece.side if parts[0].group else nearest(parts, self.column).side

    @property
    def subject(self) -> str:
        return f"{self.layout.table.name}: {self.column}"

    def cells(self, *, filled_down: bool = False) -> list[Cell]:
        cells: list[Cell] = []
        for piece, column in self.pairs:
            if column is None:
                cells += [""] * len(piece.rows)
            else:
                cells += column.labels_at(piece.rows) if filled_down else column.at(piece.rows)
        return cells

    @cached_property
    def distinct(self) -> int:
        return len(set(self.cells()))

    @cached_property
    def marks(self) -> tuple[list[str], Rows]:
        """The distinct labels as they stand, and each value's index among them."""
        return levels(self.cells())

    @cached_property
    def groups(self) -> tuple[list[str], Rows]:
        """The same, where a label may be written only in the first row of its group."""
        return levels(self.cells(filled_down=True))

    def once(self) -> "Beside":
        """Without the repeats that arise where one row has several values."""
        firsts = {column: (piece, column) for piece, column in reversed(self.pairs) if column}
        return self if len(firsts) == len(self.pairs) else Beside(list(firsts.values())[::-1])


def columns_beside(pieces: Sequence[Observed]) -> list[Beside]:
    """The sheet's own columns first, and then the labels that its layout gives."""
    found: dict[tuple[bool, object], list[TableColumn | None]] = {}
    for index, piece in enumerate(pieces):
        for column in _candidates(piece):
            key = column.place is None, column.name.casefold() or column.place
            found.setdefault(key, [None] * len(pieces))[index] = column
    keys = sorted(found, key=lambda key: key[0])
    return [Beside(list(zip(pieces, found[key], strict=True))) for key in keys]


def is_open(layout: Layout, column: TableColumn) -> bool:
    """Whether nothing has said what a column is. One that only picks rows may still mark them."""
    claimed = layout.table.made_up[column.name] if column.place is None else column
    is_settled = column in layout.explained or column.heading.role in (*MARKS, "count", "entry")
    return not is_settled and all(claim.role.startswith(WHERE) for claim in layout.claims if claim.column is claimed)


def _candidates(piece: Observed) -> Iterator[TableColumn]:
    layout, part = piece.block.layout, piece.block.part
    parts = [each for each in layout.parts if not each.is_intact]
    values = {column for each in layout.parts for column in (*each.columns, each.group)}
    for column in layout.table.columns:
        if column not in values and _may_speak_of(column, part, parts_beside(parts, column)):
            yield column
    made_up = (layout.table.made_up | part.made_up).values()
    yield from (column for column in made_up if column.cells and column is not part.group)


def _may_speak_of(column: TableColumn, part: Part, parts: Sequence[Part]) -> bool:
    """Not if it is another panel's, or fills just the rows of another side."""
    if len(parts) == 1 or part not in parts:
        return part in parts
    twins = [each for each in column.table.columns if (each.name, each.header_row) == (column.name, column.header_row)]
    if column.name and len(twins) > 1 and panel_of(parts, column, twins) not in (None, part):
        return False
    if len({each.column for each in parts}) == 1:
        return True
    sides = {each.side for each in parts if np.array_equal(column.filled, each.column.filled)}
    return not sides or part.side in sides
