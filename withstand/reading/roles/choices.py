"""The question that is put where several columns could hold a side, with each way to read them."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from withstand.common.checks import Remedy, refusal
from withstand.common.display import listed
from withstand.common.errors import InputError
from withstand.reading.cells.headings import is_summary, is_yield
from withstand.reading.cells.units import is_load
from withstand.reading.cells.vocabulary import AVERAGED, has_word
from withstand.reading.options import SIDES, unpriced
from withstand.reading.roles.content import are_near, is_numbering, is_size, numbers_in
from withstand.reading.roles.ends import as_ends
from withstand.reading.roles.layout import Layout
from withstand.reading.roles.relations import fills_gaps, units_agree
from withstand.reading.shape.lines import is_series
from withstand.reading.shape.table import TableColumn

Columns = list[TableColumn]
Naming = Callable[[str], dict[str, Any]]  # From a column's name to the options that choose it.
NEAR = 3  # The lots or the temperatures of one property lie within this factor of one another.
MOST_OFFERED = 4


def undecided(layout: Layout, side: str, found: Columns, naming: Naming) -> InputError:
    table = layout.table
    if not found:
        numeric = [column for column in layout.free if column.is_numeric and not is_numbering(column)][:MOST_OFFERED]
        seen = f"Numbers stand in {in_words(numeric)}." if numeric else "No column of numbers is left for it."
        choices = (choosing(layout, column, naming) for column in numeric)
        return refusal(f"{table.name}: no header names the {side}. {seen}", *choices)
    if all(is_summary(column.name) for column in found) and any(has_word(each.name, AVERAGED) for each in found):
        return refusal(
            f"{table.name} has only statistics, in {in_words(found)}. List each specimen's own value, or give their "
            "mean, sd and n with --strength-summary."
        )
    if len(found) > 1 and all(map(is_size, found)):
        return refusal(
            f"{table.name} has only dimensions, in {in_words(found)}. If one is the {side}, name its column."
        )
    remedies = [*_as_a_pair(layout, side, found, naming), *_all_together(layout, side, found, naming)]
    likely = sorted(found, key=lambda column: (not is_load(column.heading.unit), _hardly_varies(column)))[:MOST_OFFERED]
    remedies += [choosing(layout, column, naming) for column in likely]
    if len(found) == 2 and _are_alike(*found) and not fills_gaps(*found):
        remedies += as_ends(layout, found[0], found[1], None if side == "value" else side)
    if table.grid.delimiter == "," and len(table.columns) == 2 and not any(each.name for each in found):
        remedies.append(unpriced("The comma is a decimal mark", delimiter="none"))
    return refusal(f"{table.name}: the {side} may be {in_words(found, 'or')}.", *remedies)


def _hardly_varies(column: TableColumn) -> bool:
    """As a machined dimension does, and no strength."""
    numbers = numbers_in(column)
    return len(numbers) > 2 and bool(np.std(numbers) < 0.01 * abs(np.mean(numbers)))


def _as_a_pair(layout: Layout, side: str, found: Columns, naming: Naming) -> Iterator[Remedy]:
    """Two columns may be the failures and the survivors, or the two sides. The likelier order comes first."""
    if len(found) != 2 or any(map(_hardly_varies, found)):
        return
    name = layout.table.flag_name
    low, high = sorted(found, key=lambda column: np.median(numbers_in(column)))
    are_both_sought = side == "strength" and layout.options.sides_in(layout.table.side) == SIDES
    for first, second in ((low, high), (high, low)):
        if fills_gaps(low, high):
            text = f"{_short(first)} has the failures and {_short(second)} the units still intact"
            yield unpriced(text, **naming(name(first)), censored=name(second))
        elif are_both_sought and not all(column.heading.side for column in found):
            text = f"{_short(second)} is the strength and {_short(first)} the stress"
            yield unpriced(text, strength=name(second), stress=name(first))


def _all_together(layout: Layout, side: str, found: Columns, naming: Naming) -> Iterator[Remedy]:
    """For the most columns that could hold one property."""
    found = [column for column in found if not is_summary(column.name)]
    sets = [
        [each for each in found if _are_alike(column, each) or _are_of_a_series(column, each)]
        for column in found[:MOST_OFFERED]
    ]
    if len(most := max(sets, key=len, default=[])) > 1:
        every = naming(layout.table.flag_name(*most))
        yield unpriced(f"Each is a lot of the {side}", **every, batch="column")
        if layout.options.by is None:
            yield unpriced("Each is a condition of its own", **every, by="column")


def _are_alike(first: TableColumn, second: TableColumn) -> bool:
    is_one_property = is_yield(first.name) == is_yield(second.name)
    return is_one_property and units_agree(first, second) and are_near(numbers_in(first), numbers_in(second), NEAR)


def _are_of_a_series(first: TableColumn, second: TableColumn) -> bool:
    has_numbering = len(first.name) > 1 and is_yield(first.name) == is_yield(second.name)
    return has_numbering and is_series([first.name, second.name])


def choosing(layout: Layout, column: TableColumn, naming: Naming) -> Remedy:
    options = naming(layout.table.flag_name(column))
    if in_gaps := [each for each in layout.free if each.is_numeric and fills_gaps(each, column)]:
        options["ignore"] = layout.table.flag_name(*in_gaps)
    return unpriced(f"It is {_short(column)} alone", **options)


def _short(column: TableColumn) -> str:
    is_unique = column.name and sum(each.name == column.name for each in column.table.columns) == 1
    return repr(column.name[:60]) if is_unique else column.table.at.column(column.position)


def in_words(columns: Sequence[TableColumn], conjunction: str = "and") -> str:
    more = [f"{len(columns) - 8:,} more"] if len(columns) > 8 else []
    return listed([*map(str, columns[:8]), *more], conjunction)
