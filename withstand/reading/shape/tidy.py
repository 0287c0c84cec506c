"""Makes the tidy table of a sheet."""

import re
from collections.abc import Sequence

import numpy as np

from withstand.reading.addresses import Locator, Place, column_letters
from withstand.reading.cells.headings import is_summary
from withstand.reading.cells.text import Cell, Rows, quoted, text_of
from withstand.reading.files.grid import HEAD_ROWS, UNSAVED, CellGrid
from withstand.reading.log import NotFoundError
from withstand.reading.options import ReadOptions, each_of
from withstand.reading.shape.header import ColumnName, Header
from withstand.reading.shape.lines import Lines
from withstand.reading.shape.sections import TableSection, find_sections, title_rows
from withstand.reading.shape.table import Table, TableColumn
from withstand.reading.shape.turning import first_row_across


def tidy(grid: CellGrid, at: Locator, options: ReadOptions) -> Table:
    skipped = at.own(options.skip)
    lines = Lines(_prepared(grid, skipped), grid.height, _asked(options))
    if not lines.has_numbers.any():
        raise NotFoundError(_without_numbers(grid))
    top = None if _names_by_place(lines, options) else first_row_across(lines)
    unnamed = ColumnName()
    if top is not None:
        unnamed = _title_as_name(lines, top)
        turned = [[None] * len(lines.columns) if row < top else lines.cells(row) for row in range(grid.height)]
        lines = Lines(turned, len(lines.columns), lines.asked)
    lines.take_headers_for_words()
    table = Table(grid, at._replace(is_turned=top is not None), lines.height)
    table.skipped, table.kept, table.intact = skipped, at.own(options.keep), at.own(options.intact)
    table.merged = grid.merged if top is None else []
    table.log.notes += [f"Skipped {place}, as asked." for place in skipped]
    if top is not None:
        table.log.notes.append("The values run along the rows, so each row was read as a column.")
    sections = find_sections(lines)
    bodies = [np.arange(each.start, end) for each, end in zip(sections, _ends(sections, lines), strict=True)]
    table.rows, table.starts = np.concatenate(bodies), [each.start for each in sections]
    table.is_record[table.rows] = ~lines.is_empty[table.rows]
    _add_columns(table, lines, sections, bodies, unnamed)
    _add_labels(table, lines, sections, bodies)
    _note_titles(table, lines, sections)
    return table


def _ends(sections: Sequence[TableSection], lines: Lines) -> list[int]:
    return [*(each.top for each in sections[1:]), lines.height]


def _prepared(grid: CellGrid, skipped: Sequence[Place]) -> list[list[Cell]]:
    """The cells, with each merged one in all its rows, and without those that the user skips."""
    columns = [list(cells) for cells in grid.columns] if grid.merged or skipped else grid.columns
    for column, rows in grid.merged:
        columns[column][rows.start : rows.stop] = [columns[column][rows.start]] * len(rows)
    for place in skipped:
        if place.rows.start >= grid.height or (place.column or 0) >= len(columns):
            raise NotFoundError(f"{grid.name} ends before {place}, which was to be skipped.")
        for cells in columns if place.column is None else [columns[place.column]]:
            for row in range(place.rows.start, min(place.rows.stop, grid.height)):
                cells[row] = None if cells[row] is None else ""
    return columns


def _named(options: ReadOptions) -> list[str]:
    """What the user called the columns of values."""
    sides = options.sides if options.group is None else ()
    names = [*each_of(options.value), *(name for side in sides for name in options.named(side))]
    return [item.strip() for name in map(str, names) for item in {name, *name.split(",")}]


def _asked(options: ReadOptions) -> list[str]:
    return [name for name in _named(options) if not re.fullmatch(r"[\d.]+", name)]


def _names_by_place(lines: Lines, options: ReadOptions) -> bool:
    """A letter means a column of the sheet as the user sees it, which must then not be turned."""
    labels = {text_of(cell).casefold() for cells in lines.columns[:3] for cell in cells[:HEAD_ROWS]}
    return any(
        re.fullmatch("[A-Z]{1,2}(:[A-Z]{1,2})?", name) and name.casefold() not in labels for name in _named(options)
    )


def _without_numbers(grid: CellGrid) -> str:
    filled = [(row, place) for place, cells in enumerate(grid.columns) for row, c in enumerate(cells) if text_of(c)]
    if not filled:
        return f"{grid.name} is empty."
    row, place = max(filled)
    cell = grid.columns[place][row]
    text = f"{grid.name} holds no numbers: row {row + 1}, column {column_letters(place)} is {quoted(cell)}."
    if cell == UNSAVED:
        text += " Its formulas have no saved results: open it in a spreadsheet program and save it."
    return text


def _title_as_name(lines: Lines, top: int) -> ColumnName:
    """Rows without labels are called by a title such as "Load (kN)" just above them."""
    title = " ".join(lines.filled(top - 1).values()) if top else ""
    return ColumnName(title if lines.is_name_of_values(title) else "")


def _add_columns(
    table: Table, lines: Lines, sections: Sequence[TableSection], bodies: Sequence[Rows], unnamed: ColumnName
) -> None:
    """One for each place and name, with the rows of every section that has it."""
    found: dict[tuple[int, str], tuple[ColumnName, Header | None, list[Rows]]] = {}
    names, header = [unnamed] * len(lines.columns), None
    heads: dict[tuple[ColumnName, ...], list[int]] = {}
    for section, body in zip(sections, bodies, strict=True):
        if section.header:
            names, header = section.header.names(lines), section.header
            table.header_rows += header.rows
        for place, name in enumerate(names):
            found.setdefault((place, str(name).casefold()), (name, header, []))[2].append(body)
        head = heads.setdefault(tuple(names), [])
        head += body[table.is_record[body]][: HEAD_ROWS - len(head)].tolist()
    table.head = _without_summaries(lines, sorted(row for head in heads.values() for row in head))
    for (place, _), (name, header, own) in found.items():
        cells: list[Cell] = [None] * lines.height
        for body in filter(len, own):
            cells[body[0] : body[-1] + 1] = lines.columns[place][body[0] : body[-1] + 1]
        table.columns.append(TableColumn(table, place, name, cells, np.concatenate(own)))
        table.columns[-1].header_row = header and header.main


def _without_summaries(lines: Lines, rows: list[int]) -> Rows:
    labels = {cell for cells in lines.columns for cell in map(cells.__getitem__, rows) if isinstance(cell, str)}
    labels = {label for label in labels if len(label) > 1 and is_summary(label)}
    data = [row for row in rows if labels.isdisjoint(lines.cells(row))] if labels else rows
    return np.array(data if 2 * len(data) > len(rows) else rows, np.intp)


def _add_labels(table: Table, lines: Lines, sections: Sequence[TableSection], bodies: Sequence[Rows]) -> None:
    """The columns that the layout gives. Those for "column" and "row" are filled for each column of values."""
    table.made_up = {name: table.make_up(name, []) for name in ("column", "row")}
    if table.grid.sheet is not None:
        table.made_up["sheet"] = table.make_up("sheet", [table.grid.sheet] * table.height)
    if len(sections) == 1:
        return
    titles = [[" ".join(lines.filled(row).values()) for row in title_rows(lines, each)] for each in sections]
    common = set(titles[0]).intersection(*titles[1:])
    titles[0] = titles[0][-max(map(len, titles[1:])) :] if any(titles[1:]) else []  # Above those is the sheet's own.
    cells: list[Cell] = [None] * table.height
    for number, (own, body) in enumerate(zip(titles, bodies, strict=True), 1):
        label = ", ".join(title for title in own if title not in common) or str(number)
        for row in body.tolist():
            cells[row] = label
    table.made_up["table"] = table.make_up("table", cells)
    # Labels that each have a row to themselves belong to the column that they stand in.
    places = {min(lines.filled(row)) for each in sections[1:] for row in title_rows(lines, each)}
    for column in table.columns:
        if {column.place} == places and column.name and not any(map(text_of, column.cells)):
            column.cells = cells


def _note_titles(table: Table, lines: Lines, sections: Sequence[TableSection]) -> None:
    notes, first = table.log.notes, sections[0]
    if above := title_rows(lines, first):
        shown = quoted(" ".join(lines.filled(above[0]).values()))
        notes.append(f"Skipped above the table: {table.at.rows(above)} ({shown}).")
    if first.header and len(first.header.rows) > 1:
        notes.append(f"Read {table.at.rows(first.header.rows)} together as the header.")
    if len(sections) > 1:
        notes.append(f"A new header or title stands at {table.at.rows([each.top for each in sections[1:]])}.")
