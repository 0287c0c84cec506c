"""From an xlsx, xls or ods workbook to grids."""

import io
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

from withstand.common.errors import InputError
from withstand.reading.cells.text import Cell
from withstand.reading.files.grid import CellGrid, check_cells
from withstand.reading.files.raised import raised_in_runs

ZIP_SIGNATURE = b"PK\x03\x04"
XLS_SIGNATURE = b"\xd0\xcf\x11\xe0"


class Sheet(NamedTuple):
    """A sheet whose cells are loaded on demand."""

    name: str
    hidden: bool
    load: Callable[[], CellGrid]


def sheets_of(name: str, content: bytes) -> list[Sheet]:
    reader = _zipped_sheets if content.startswith(ZIP_SIGNATURE) else _xls_sheets
    return _guarded(name, reader, name, content)  # type: ignore[no-any-return]


def _guarded(name: str, action: Callable[..., Any], *arguments: object) -> Any:
    """Turn whatever a library raises on a damaged file, a Rust panic included, into a refusal."""
    try:
        return action(*arguments)
    except (InputError, KeyboardInterrupt, SystemExit, MemoryError):
        raise
    except BaseException as error:
        raise InputError(
            f"{name} cannot be opened as a workbook ({str(error)[:100]}). It may be damaged, or protected by a "
            "password. Open it in a spreadsheet program, and save it as xlsx or CSV."
        ) from error


def _sheet(file: str, name: str, hidden: bool, cells: Callable[[str, str], CellGrid]) -> Sheet:
    def load() -> CellGrid:
        grid: CellGrid = _guarded(file, cells, f"{file}, sheet {name!r}", name)
        grid.sheet = name
        grid.notes.insert(0, f"Read {grid.name}.")
        return grid

    return Sheet(name, hidden, load)


def _zipped_sheets(file: str, content: bytes) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    from withstand.reading.files.archives import prepared

    content, hides_rows, merged = prepared(file, content)
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))

    def cells(title: str, name: str) -> CellGrid:
        sheet = book.get_sheet_by_name(name)
        if sheet.start is None or sheet.end is None:
            return CellGrid(title, [])
        check_cells(title, sheet.end[0] + 1, sheet.end[1] + 1)
        grid = CellGrid(title, sheet.iter_rows())  # type: ignore[arg-type]
        # The rows come from the first one down, but the columns only from the first that is in use.
        for column in grid.columns:
            column[:] = [cell if type(cell) in (float, str) else _plain(cell) for cell in column]
        grid.columns[:0] = [[""] * grid.height for _ in range(sheet.end[1] + 1 - len(grid.columns))]
        for (top, left), (bottom, _) in sheet.merged_cell_ranges or merged.get(book.sheet_names.index(name), []):
            grid.merge(top, bottom + 1, left)
        if hides_rows:
            grid.notes.append("The workbook has hidden or filtered rows; they are read like any other.")
        return grid

    return [
        _sheet(file, sheet.name, sheet.visible != SheetVisibleEnum.Visible, cells)
        for sheet in book.sheets_metadata
        if sheet.typ == SheetTypeEnum.WorkSheet
    ]


def _plain(cell: object) -> Cell:
    if isinstance(cell, bool):
        return str(cell).upper()
    return float(cell) if isinstance(cell, int) else f"#DATE {cell}"


def _xls_sheets(file: str, content: bytes) -> list[Sheet]:
    import xlrd  # Calamine would give an error cell of an xls file as an empty one.

    book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), formatting_info=True, ragged_rows=True)

    def plain(cell: Any) -> Cell:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(cell.value, "#ERROR!"))
        if cell.ctype == xlrd.XL_CELL_DATE:
            with suppress(OverflowError, ValueError):  # No such date: the number is all that there is.
                return _plain(xlrd.xldate_as_datetime(cell.value, book.datemode))
        return _plain(bool(cell.value)) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    def cells(title: str, name: str) -> CellGrid:
        sheet = book.sheet_by_name(name)
        grid = CellGrid(title, (list(map(plain, row)) for row in sheet.get_rows()))
        for (row, column), runs in sheet.rich_text_runlist_map.items():
            raised = [(offset, book.font_list[font].escapement == 1) for offset, font in runs]
            grid.columns[column][row] = raised_in_runs(sheet.cell_value(row, column), raised)
        for top, end, left, _ in sheet.merged_cells:
            grid.merge(top, end, left)
        return grid

    return [_sheet(file, sheet.name, bool(sheet.visibility), cells) for sheet in book.sheets()]
