"""What every cell of a file was taken for, as plain data. A file that is refused has a plan too, as far as it got."""

from collections.abc import Iterator, Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from withstand.common.errors import InputError
from withstand.reading.addresses import Locator
from withstand.reading.cells.text import Cell, text_of
from withstand.reading.files.sources import Source
from withstand.reading.log import Objection
from withstand.reading.options import ReadOptions
from withstand.reading.reader import Reader
from withstand.reading.roles.layout import Grounds, Layout
from withstand.reading.shape.table import TableColumn
from withstand.reading.values.observations import Observed


class CellRole(IntEnum):
    EMPTY = 0
    TITLE = 1  # It stands outside every table.
    COMMENT = 2
    HEADER = 3
    VALUE = 4
    INTACT = 5  # The value of a unit that did not fail.
    BELOW = 6  # A value that the true one lies below.
    FURTHER = 7  # It says more about a value. Its column's role says what.
    UNUSED = 8
    SUMMARY = 9
    FOOTNOTE = 10
    MISSING = 11
    NOT_PICKED = 12  # by `where`, by a side's label or by a count of 0
    SKIPPED = 13  # by `skip`
    REFUSED = 14

    def __str__(self) -> str:
        return self.name.lower().replace("_", " ")


class ColumnPlan(NamedTuple):
    """In a sheet that was turned, this is of a row."""

    place: int
    header_row: int | None
    header: str
    name: str  # what a flag calls it
    role: str  # the option that gives this role, such as "strength" or "batch"; or "unit", or "unused"
    sides: tuple[str, ...]  # that it speaks of
    grounds: Grounds | None


class SheetPlan(NamedTuple):
    at: Locator  # Its name, and how a flag addresses its cells.
    is_read: bool
    cells: Sequence[Sequence[Cell]]  # by column
    roles: NDArray[np.uint8]  # a CellRole by row and column
    columns: tuple[ColumnPlan, ...]


class ReadingPlan(NamedTuple):
    sheets: tuple[SheetPlan, ...]
    notes: tuple[str, ...]
    objections: tuple[Objection, ...]

    @property
    def is_refused(self) -> bool:
        return any(each.is_refusal for each in self.objections)


def sheet_plan(
    layout: Layout, pieces: Sequence[Observed], objections: Sequence[Objection], *, is_read: bool
) -> SheetPlan:
    """`pieces` and `objections` may be of other sheets too. Each role is painted over the more general ones."""
    table, grid = layout.table, layout.table.grid
    cells = [list(column) for column in grid.columns] or [[None] * grid.height]
    for row, text in grid.comments.items():
        if row < grid.height:
            cells[0][row] = text
    roles = np.full(
        (grid.height, len(cells)), CellRole.TITLE if is_read and table.columns else CellRole.UNUSED, np.uint8
    )
    if is_read:
        _paint(
            roles.T if table.at.is_turned else roles, layout, [each for each in pieces if each.block.layout is layout]
        )
    for place in table.skipped:
        roles[place.rows.start : place.rows.stop, slice(None) if place.column is None else place.column] = (
            CellRole.SKIPPED
        )
    roles[[row for row in grid.comments if row < grid.height]] = CellRole.COMMENT
    roles[np.array([[not text_of(cell) for cell in column] for column in cells], bool).T] = CellRole.EMPTY
    for objection in objections:
        if objection.is_refusal and objection.sheet == grid.name:
            for row, column in objection.cells:
                roles[row, column] = CellRole.REFUSED
    return SheetPlan(table.at, is_read, cells, roles, tuple(_columns(layout)) if is_read else ())


def _paint(roles: NDArray[np.uint8], layout: Layout, pieces: Sequence[Observed]) -> None:
    """`roles` is by the table's rows and columns."""
    table = layout.table
    roles[table.rows], roles[table.header_rows] = CellRole.UNUSED, CellRole.HEADER
    for part in layout.parts:
        for column in part.columns:
            roles[column.rows, column.position] = CellRole.NOT_PICKED
    for part in layout.parts:
        for reason, rows in part.left_out.items():
            for column in part.columns:
                roles[rows, column.position] = CellRole[reason.upper().replace(" ", "_")]
    for piece in pieces:
        part = piece.block.part
        for column in filter(None, (part.group, *part.further.values())):
            if column.place is not None:
                roles[piece.rows, column.place] = CellRole.FURTHER
        states = np.select([piece.above, piece.below], [CellRole.INTACT, CellRole.BELOW], CellRole.VALUE)
        for column in part.columns:
            roles[piece.rows, column.position] = states


def _columns(layout: Layout) -> Iterator[ColumnPlan]:
    for column in layout.table.columns:
        if column.filled.any() or column.name:
            name = layout.table.flag_name(column)
            yield ColumnPlan(column.position, column.header_row, column.name, name, *_use(layout, column))


def _use(layout: Layout, column: TableColumn) -> tuple[str, tuple[str, ...], Grounds | None]:
    """Its role, the sides that it speaks of, and the grounds for that."""
    if parts := [part for part in layout.parts if column in part.columns]:
        part, sides = parts[0], tuple(dict.fromkeys(part.side for part in parts))
        if part.high is not None:
            return "high" if column is part.high else "low", sides, part.grounds
        return "censored" if part.is_intact else "value" if part.group else part.side, sides, part.grounds
    served = [part for part in layout.parts if column in (part.group, *part.further.values())]
    for claim in layout.claims:
        if claim.column is column and (served or claim.grounds is Grounds.NAMED):
            role = claim.role.partition(" ")[0].replace("covariate", "covariates")
            return role, tuple(dict.fromkeys(part.side for part in served)), claim.grounds
    return "unused", (), None


def plan_of(path: Source, stress_path: Source | None, options: ReadOptions) -> ReadingPlan:
    """With `by`, the notes and the objections are those of every group."""
    reader = Reader(path, stress_path, options)
    objections, readings = list(reader.objections), []
    try:
        if options.by is not None and not any(each.is_refusal for each in objections):
            readings = [reading for _, reading in reader.groups()]
    except InputError as error:
        reader.log.record(error)
    readings = readings or [reader.read()]
    objections = list(
        {each.check: each for each in (*objections, *(o for r in readings for o in r.objections))}.values()
    )
    pieces = [piece for reading in readings for piece in reading.pieces]
    sheets = [sheet_plan(layout, pieces, objections, is_read=True) for layout in reader.layouts]
    sheets += [sheet_plan(layout, [], [], is_read=False) for layout in reader.passed_over]
    notes = dict.fromkeys(note for reading in readings for note in reading.notes)
    return ReadingPlan(tuple(sheets), tuple(notes), tuple(objections))
