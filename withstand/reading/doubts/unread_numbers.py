"""Numbers that were not read, and could be values: in another column, outside the table, or on another sheet."""

from collections.abc import Iterator, Sequence

import numpy as np

from withstand.common.checks import Remedy
from withstand.reading.cells.headings import is_summary, is_yield, split_unit
from withstand.reading.cells.numerals import is_number, rough_value
from withstand.reading.cells.text import Cell, Values, quoted, text_of
from withstand.reading.cells.units import quantity_of
from withstand.reading.cells.vocabulary import AVERAGED, LIFE, PEAK, SPECIFIED, SUMMARY, has_word
from withstand.reading.options import priced, unpriced
from withstand.reading.roles.content import (
    REPEATS,
    are_near,
    could_be_among,
    is_dimension,
    is_flags,
    is_numbering,
    numbers_in,
)
from withstand.reading.roles.layout import Grounds, Layout, Part
from withstand.reading.roles.marks import ignoring
from withstand.reading.roles.relations import fills_gaps, is_level, share_rows, units_agree
from withstand.reading.roles.survivors import could_be_survivors
from withstand.reading.shape.lines import is_series
from withstand.reading.shape.table import Table, TableColumn

_OTHER_SCALE = 10  # A strength this many times the load is seldom meant to be compared with it.


def judge_unread_numbers(layout: Layout) -> None:
    _check_beyond_the_header(layout)
    for part in layout.parts:
        _check_outside_the_table(layout, part)
    parts = [part for part in layout.parts if not part.is_intact]
    for column in layout.table.columns:
        if not column.is_numeric or column.heading.role not in (None, "value") or column in layout.used:
            continue
        _doubt_scale_of_load(layout, parts[0], column)
        if column not in layout.free or is_numbering(column) or is_flags(column.head):
            continue
        if any(check(layout, part, column) for check in (_as_levels, _as_values) for part in parts):
            layout.explained.add(column)


def _as_levels(layout: Layout, part: Part, column: TableColumn) -> bool:
    levels = column.label_floats[column.label_floats > 0]
    if part.side == "stress" or not is_level(column, part.column) or not np.ptp(levels) > 0:
        return False
    name, highest = layout.flag_name(column), f"{levels.max():.10g}"
    curve = {
        "family": "lognormal",
        "regression": "mu=log(level)",
        "covariates": f"level={name}",
        "at": f"level={highest}",
    }
    remedies = [unpriced(f"A lognormal curve is wanted, at the level {highest}", **curve)]
    if layout.options.by is None and REPEATS * len(set(levels.tolist())) <= len(levels):
        remedies.append(unpriced("Each level is to be assessed by itself", by=name))
    if column.heading.side == "stress" and "stress" in layout.options.sides and not has_word(part.column.name, LIFE):
        remedies.append(unpriced("It is a load in service after all", stress=name))
    layout.log.doubt(
        "unread-groups",
        f"{layout.table.name}: {column} looks like the level at which each value of {part.column} was tested. It was "
        "not read, so the results of all levels were taken as one sample.",
        *remedies,
        ignoring(layout, column),
    )
    return True


def _as_values(layout: Layout, part: Part, column: TableColumn) -> bool:
    """Numbers in the gaps between the values are refused: leaving survivors out is no doubt, but a fault."""
    is_in_gaps, is_beside = fills_gaps(column, part.column), share_rows(column, part.column)
    is_rival = is_beside or part.high or column.heading.side == part.side or is_series([column.name, part.column.name])
    if part.grounds is Grounds.NAMED and column.name and is_rival:
        return False  # The user has chosen between them.
    if column.heading.side not in (None, part.side) and not is_in_gaps:
        return False
    is_something_else = not units_agree(column, part.column) or _says_what_it_is(column, part)
    if not _goes_on_under(column, part.column) and (is_something_else or not _are_like_values(column, part)):
        return False
    problem = f"{layout.table.name}: {column} holds numbers like the {part.side}'s, which were not read."
    remedies = [*_ways_to_read(layout, part, column, is_beside=is_beside), ignoring(layout, column)]
    cells = layout.table.cells_in_sheet(np.flatnonzero(column.filled), column)
    if is_in_gaps:
        layout.log.refuse(problem, *remedies, cells=cells)
    else:
        layout.log.doubt("unread-values", problem, *remedies, cells=cells)
    return True


def _goes_on_under(column: TableColumn, values: TableColumn) -> bool:
    """Whether just such numbers go on under the values, whatever the words between them say."""
    own = numbers_in(column)
    return column.place == values.place and len(own) > 2 * REPEATS and could_be_among(own, numbers_in(values))


def _are_like_values(column: TableColumn, part: Part) -> bool:
    values = numbers_in(part.column)
    if not len(values) or not len(own := _unexplained(column, part)):
        return False
    if fills_gaps(column, part.column):
        return could_be_survivors(column, part.column)
    if column.place == part.column.place:  # It stands under the values, after words that may be no header.
        return are_near(own, values, _OTHER_SCALE)
    if share_rows(column, part.column):  # One number in every row is a limit.
        return could_be_among(own, values) and own.min() < own.max()
    return could_be_among(own, values) or bool(values.min() <= np.median(own) <= 2 * values.max())


def _says_what_it_is(column: TableColumn, part: Part) -> bool:
    name = split_unit(column.name)[0]
    is_stated = has_word(name, AVERAGED | SPECIFIED) or (is_summary(name) and not has_word(name, PEAK))
    return is_stated or is_dimension(column) or is_yield(name) != is_yield(part.column.name)


def _unexplained(column: TableColumn, part: Part) -> Values:
    """Its numbers, unless they have labels of their own in a side panel, or are the means of the rows beside them."""
    rows, values = np.flatnonzero(~np.isnan(column.floats)), part.column.floats
    if not 0 < 2 * len(rows) < len(values):
        return column.floats[rows]
    labels = [each for each in column.table.columns if each.position == column.position - 1 and not each.is_numeric]
    if any(np.array_equal(each.filled, column.filled) for each in labels) and not _has_words(column.name):
        return column.floats[:0]
    for cuts in (rows[1:], rows[:-1] + 1):  # Each mean stands in the first row of its group, or in the last.
        means = np.array([np.nan if np.isnan(group).all() else np.nanmean(group) for group in np.split(values, cuts)])
        if (np.abs(column.floats[rows] - means) <= 0.03 * np.std(numbers_in(part.column))).all():
            return column.floats[:0]
    return column.floats[rows]


def _has_words(cell: Cell) -> bool:
    return bool(text_of(cell)) and not is_number(cell)


def _ways_to_read(layout: Layout, part: Part, column: TableColumn, *, is_beside: bool) -> Iterator[Remedy]:
    name = layout.table.flag_name

    def naming(*columns: TableColumn) -> dict[str, str]:
        return {"value": name(*columns)} if part.group else layout.options.naming(part.side, name(*columns))

    if not is_beside and part.high is None:
        yield priced("They are units still intact", censored=layout.flag_name_for(column, part.side))
    if part.high is None:
        own = [each.column for each in layout.parts if each.side == part.side and not each.is_intact]
        yield priced(f"They are more values of the {part.side}", **naming(*own, column))
        if is_beside and part.grounds is not Grounds.NAMED:
            yield priced(f"They are the {part.side} in its place", **naming(column))


def _doubt_scale_of_load(layout: Layout, part: Part, column: TableColumn) -> None:
    """A load without a unit is taken in that of the values, though the sheet may have forces that suit it better."""
    load, forces = layout.options.load, numbers_in(column)
    if not load or part.grounds is Grounds.NAMED or part.side != "strength" or not share_rows(column, part.column):
        return
    is_force = quantity_of(column.heading.unit) == "force" and not units_agree(column, part.column)
    if is_force and np.median(numbers_in(part.column)) / load > _OTHER_SCALE > np.median(forces) / load > 0.5:
        name = layout.table.flag_name
        layout.log.doubt(
            "load-unit",
            f"{layout.table.name}: the load of {load:.10g} was compared with {part.column}, but its size suits "
            f"{column}.",
            priced(f"The load is in {column.heading.unit}", strength=name(column)),
            unpriced(f"It is in {part.column.heading.unit}", strength=name(part.column)),
        )


def _check_beyond_the_header(layout: Layout) -> None:
    """In a text, a number that has no name above it may be the second half of the one before."""
    table, grid = layout.table, layout.table.grid
    if grid.delimiter is None or table.at.is_turned:
        return
    for column in table.columns:
        if column.name or column.header_row is None or grid.columns[column.position][column.header_row] is not None:
            continue
        before = grid.columns[column.position - 1]
        rows = np.flatnonzero(column.filled & ~table.is_kept(column)).tolist()
        rows = [row for row in rows if is_number(column.cells[row]) and is_number(before[row])]
        may_be_halves = grid.delimiter in (",", " ") and all(text_of(column.cells[row]).isdigit() for row in rows)
        if rows and (may_be_halves or column not in layout.used):
            table.refuse(
                rows,
                column,
                "lies beyond the header, so a number may have been split at its comma or blank",
                unpriced("It is a cell of its own", keep=table.typed(rows, column)),
                advice="Put such numbers in quotation marks, or name every column.",
                values=column,
            )


def _check_outside_the_table(layout: Layout, part: Part) -> None:
    """Details of the test may hold numbers, but none without words, and not several like the values."""
    table, columns = layout.table, layout.table.grid.columns
    if table.at.is_turned:
        return
    cells, values = columns[part.column.position], numbers_in(part.column)
    is_outside = ~table.at.covered(table.skipped, table.height, part.column.place)
    is_outside[table.rows] = is_outside[table.header_rows] = False
    bare, alike = [], []
    for row in np.flatnonzero(is_outside).tolist():
        if not is_number(cells[row]) or "°" in text_of(cells[row]):
            continue
        words = " ".join(text_of(each[row]) for each in columns if _has_words(each[row]))
        if not words:
            bare.append(row)
        elif could_be_among(np.array([rough_value(cells[row])]), values) and not has_word(words, SUMMARY | SPECIFIED):
            alike.append(row)
    if found := bare or (alike if len(alike) >= REPEATS else []):
        layout.log.refuse(
            f"{part.column.where(found[0])}: {quoted(cells[found[0]])} stands above the header. Move it under it.",
            unpriced("It is no result", skip=table.at.typed(found, 0, whole_rows=True)),
            cells=table.cells_in_sheet(found, part.column),
        )


def judge_other_sheets(used: Sequence[Layout], others: Sequence[Table]) -> None:
    """A column of numbers like the values, on a sheet that was passed over, may be another lot."""
    layout = used[0]
    if not layout.parts or not others:
        return
    part, option = layout.parts[0], "stress_sheet" if layout.table.side == "stress" else "sheet"
    names = [each.table.at.sheet_names[0] for each in used if each.table.side == layout.table.side]
    # A sheet of each side is then named, since one --sheet would end the search for the other.
    stress = {"stress_sheet": used[-1].table.at.sheet_names[0]} if used[-1].table.side != layout.table.side else {}
    for table in others:
        if column := next((each for each in table.columns if _are_more_values(each, part)), None):
            layout.log.doubt(
                "unread-values",
                f"{table.name}: {column} holds numbers like the {part.side}'s, but that sheet was not read.",
                priced("They are more of them", **{option: ",".join([*names, table.at.sheet_names[0]])}, **stress),
                unpriced("They are not", **{option: ",".join(names)}, **stress),
            )


def _are_more_values(column: TableColumn, part: Part) -> bool:
    """A sheet for a plot or a calculation repeats the same ones."""
    own, values = numbers_in(column), numbers_in(part.column)
    if len(np.unique(own)) <= REPEATS or np.isin(own, values).mean() > 0.8 or is_numbering(column):
        return False
    return could_be_among(own, values) and units_agree(column, part.column) and not _says_what_it_is(column, part)
