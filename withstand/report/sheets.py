"""The plan of a reading: each sheet with what its cells were taken for, as text and as plain data."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from withstand.common.display import FORMAT_VERSION, plain
from withstand.common.escaping import printable
from withstand.reading.addresses import column_letters
from withstand.reading.cells.text import text_of
from withstand.reading.plan import CellRole, ColumnPlan, ReadingPlan, SheetPlan
from withstand.report.terminal import wrapped

GROUNDS = {"named": "as named", "header": "by header", "guessed": "guessed"}
# How a cell is marked, and what a row is called that has one.
MARKS = {CellRole.VALUE: "[{}]", CellRole.INTACT: "[{}]+", CellRole.BELOW: "<[{}]", CellRole.REFUSED: "?{}?"}
UNREMARKABLE = {CellRole.EMPTY, CellRole.VALUE, CellRole.FURTHER, CellRole.UNUSED}
LEGEND = "[x] is a value, [x]+ a unit still intact at x, <[x] one that failed below x, and ?x? a cell that is refused."
ALIKE_ROWS, MOST_ROWS = 12, 150  # A longer run of rows that were read alike is cut short, and so is a longer sheet.
MOST_COLUMNS, WIDEST = 14, 26


def plan_text(plan: ReadingPlan) -> str:
    """The refusals are left to the caller, as they go to standard error."""
    shown = [sheet for sheet in plan.sheets if sheet.is_read] or plan.sheets
    blocks = ["\n".join(_sheet_lines(sheet)) for sheet in shown]
    if shown:
        blocks.append(wrapped(LEGEND, ""))
    blocks.append("\n".join(wrapped(note, "") for note in plan.notes))
    doubts = (each.check for each in plan.objections if not each.is_refusal)
    blocks.append("\n".join(wrapped(f"{check.text} [{check.code}]", "Doubt: ") for check in doubts))
    return "\n\n".join(filter(None, blocks))


def _sheet_lines(sheet: SheetPlan) -> Iterator[str]:
    yield printable(sheet.at.name)
    filled = np.flatnonzero((sheet.roles != CellRole.EMPTY).any(axis=0)).tolist()
    is_used = (sheet.roles != CellRole.EMPTY) & ~np.isin(
        sheet.roles, [CellRole.UNUSED, CellRole.TITLE, CellRole.HEADER]
    )
    places = sorted(sorted(filled, key=lambda place: not is_used[:, place].any())[:MOST_COLUMNS])
    lines: list[list[str]] = [["", *map(column_letters, places), ""]]
    waiting = [] if sheet.at.is_turned else list(sheet.columns)
    for row in _rows_to_show(sheet.roles):
        if row is None:
            lines.append(["..."])
            continue
        roles = [CellRole(role) for role in sheet.roles[row].tolist()]
        if own := [each for each in waiting if (each.header_row or 0) <= row and CellRole.TITLE not in roles]:
            lines += _role_lines(own, places)
            waiting = [each for each in waiting if each not in own]
        cells = [_cell(sheet.cells[place][row], roles[place]) for place in places]
        lines.append([str(row + 1), *cells, _remark(sheet, row, roles)])
    full = [line for line in lines if len(line) > 1]
    widths = [max(map(len, column)) for column in zip(*full, strict=True)]
    yield from ("  " + "  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)
    if len(filled) > len(places):
        yield f"  {len(filled) - len(places):,} more columns are not shown."


def _rows_to_show(roles: np.ndarray) -> list[int | None]:
    """None stands for those that are left out."""
    rows = np.flatnonzero((roles != CellRole.EMPTY).any(axis=1))
    kinds = np.where(np.isin(roles[rows], [CellRole.INTACT, CellRole.BELOW]), CellRole.VALUE, roles[rows])
    kinds[np.isin(kinds, [CellRole.UNUSED, CellRole.FURTHER])] = CellRole.EMPTY
    shown: list[int | None] = []
    for run in np.split(rows, np.flatnonzero((kinds[1:] != kinds[:-1]).any(axis=1)) + 1):
        shown += run.tolist() if len(run) <= ALIKE_ROWS else [*run[: ALIKE_ROWS - 4].tolist(), None, *run[-2:].tolist()]
    return shown if len(shown) <= MOST_ROWS else [*shown[: MOST_ROWS - 20], None, *shown[-20:]]


def _role_lines(columns: Sequence[ColumnPlan], places: Sequence[int]) -> list[list[str]]:
    by_place = {column.place: column for column in columns}
    own = [by_place.get(place) for place in places]
    return [
        ["", *(_role(column) if column else "" for column in own), ""],
        ["", *(GROUNDS[column.grounds] if column and column.grounds else "" for column in own), ""],
    ]


def _role(column: ColumnPlan) -> str:
    return printable("-" if column.role == "unused" else column.role.upper())


def _cell(cell: Any, role: CellRole) -> str:
    text = printable(text_of(cell))
    if len(text) > WIDEST:
        text = text[: WIDEST - 3] + "..."
    return MARKS.get(role, "{}").format(text)


def _remark(sheet: SheetPlan, row: int, roles: Sequence[CellRole]) -> str:
    """In a sheet that was turned, the role of the row."""
    if sheet.at.is_turned and (column := next((each for each in sheet.columns if each.place == row), None)):
        return f"{_role(column)}, {GROUNDS[column.grounds]}" if column.grounds else "not used"
    kinds = set(roles) - UNREMARKABLE - {CellRole.INTACT, CellRole.BELOW}
    if CellRole.VALUE in roles:
        kinds.discard(CellRole.NOT_PICKED)
    return ", ".join(map(str, sorted(kinds)))


def plan_data(plan: ReadingPlan) -> dict[str, Any]:
    objections = [
        plain(each.check) | {"sheet": each.sheet, "cells": [f"{column_letters(c)}{r + 1}" for r, c in each.cells]}
        for each in plan.objections
    ]
    sheets = list(map(_sheet_data, plan.sheets))
    found = {"refused": plan.is_refused, "sheets": sheets, "notes": plain(plan.notes), "objections": objections}
    return {"format_version": FORMAT_VERSION, **found}


def _sheet_data(sheet: SheetPlan) -> dict[str, Any]:
    names = [str(role) for role in CellRole]
    return {
        "name": sheet.at.name,
        "read": sheet.is_read,
        "turned": sheet.at.is_turned,
        "columns": [plain(column._asdict()) for column in sheet.columns],
        "cells": [list(map(text_of, row)) for row in zip(*sheet.cells, strict=True)],
        "roles": [[names[role] for role in row] for row in sheet.roles.tolist()],
    }
