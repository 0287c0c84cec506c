"""From the columns that could hold a side's values to those that do, or else to a question."""

from collections.abc import Sequence

import numpy as np

from withstand.reading.cells.headings import is_yield, mentions, stem_of
from withstand.reading.cells.text import words_of
from withstand.reading.cells.units import quantity_of
from withstand.reading.cells.vocabulary import LOT, has_word
from withstand.reading.options import SIDES, priced, unpriced
from withstand.reading.roles import content
from withstand.reading.roles.choices import MOST_OFFERED, NEAR, Columns, Naming, in_words, undecided
from withstand.reading.roles.content import are_near, could_be_among, is_numbering, numbers_in
from withstand.reading.roles.layout import Layout
from withstand.reading.roles.relations import is_level, proportion, share_rows, units_agree
from withstand.reading.roles.stand_ins import measured
from withstand.reading.shape.lines import is_series
from withstand.reading.shape.table import TableColumn


def headed(layout: Layout, side: str) -> Columns:
    """The free columns whose headers name a side or a kind of part."""
    if side in SIDES:
        found = [column for column in layout.free if column.heading[:2] == ("value", side)]
    else:
        found = [each for each in layout.free if each.heading.role in ("value", None) and mentions(each.name, side)]
        found = [column for column in found if words_of(column.name) == words_of(side)] or found
    if len(found) == 1 and content.is_running_number(found[0]) and not all(each.name for each in measurements(layout)):
        return []  # It is a title, above specimen numbers and their values.
    return [column for column in found if column.is_numeric] or found[:1]


def measurements(layout: Layout, besides: Sequence[TableColumn] = ()) -> Columns:
    """The free columns that may hold values, whatever side they name. Each preference narrows them if it can."""
    numeric = [column for column in layout.free if column not in besides and column.is_numeric]
    found = [column for column in numeric if column.heading.role in ("value", "low", "high", None)]
    if not found:  # "Failures" may head the values themselves.
        found = [column for column in numeric if column.heading.role == "failed" and (column.floats > 2).any()]
    if not found:  # So may "Lot 7" or "Test", beside nothing else.
        found = [column for column in numeric if has_word(column.name, LOT) and not content.is_setting(column)]
    for is_unlikely in (is_numbering, content.is_dimension, content.is_setting, content.is_clock, _is_an_end):
        found = [column for column in found if not is_unlikely(column)] or found
    if len(found) <= MOST_OFFERED:
        found = [column for column in found if not any(is_level(column, other) for other in found)] or found
    return found


def _is_an_end(column: TableColumn) -> bool:
    return column.heading.role in ("low", "high")


def resolve(layout: Layout, side: str, found: Columns, naming: Naming) -> Columns:
    """Several are all of the side only if they form a series, such as a column for each lot."""
    found = measured(layout, side, found, naming)
    found = [column for column in found if column.heading.plain] or found
    found = [column for column in found if column.heading.role == "value"] or found
    found = _one_property(layout, side, _without_restatements(layout, found), naming)
    if found and set(found) <= set(wrapped := _with_continuations(layout, found[0])):
        for column in wrapped:
            column.heading = wrapped[0].heading
        return wrapped
    asks_for_all = any(claim.column is layout.table.made_up["column"] for claim in layout.claims)
    if found and (asks_for_all or _are_one_series(layout, side, found)):
        return found
    raise undecided(layout, side, found, naming)


def _without_restatements(layout: Layout, found: Columns) -> Columns:
    """Of a force and the stress that it makes, or of one result in two units, the first stress is enough."""
    if len(found) > MOST_OFFERED or not all(column.heading.role == "value" for column in found):
        return found
    kept: Columns = []
    for column in sorted(found, key=lambda column: quantity_of(column.heading.unit) != "pressure"):
        is_force = quantity_of(column.heading.unit) == "force"
        repeats = (
            not units_agree(column, each) and (proportion(column, each) or (is_force and share_rows(column, each)))
            for each in kept
        )
        if not any(repeats):
            kept.append(column)
    return [column for column in found if column in kept]


def _one_property(layout: Layout, side: str, found: Columns, naming: Naming) -> Columns:
    """Where no header has the word strength, the ultimate one is taken before the yield, with a doubt."""
    ultimate = [column for column in found if not is_yield(column.name)]
    if len(ultimate) != 1 or len(found) == 1 or any(column.heading.plain for column in found):
        return found
    yields, name = [column for column in found if column not in ultimate], layout.table.flag_name
    layout.explained.update(yields)
    layout.log.doubt(
        "guessed-column",
        f"{layout.table.name}: {ultimate[0]} was read as the {side}, and not {in_words(yields)}.",
        unpriced("A part fails when it breaks", **naming(name(ultimate[0]))),
        *(priced(f"It fails when it reaches {column.name!r}", **naming(name(column))) for column in yields),
    )
    return ultimate


def _with_continuations(layout: Layout, first: TableColumn) -> Columns:
    """A long list may go on in the next columns, which then have no header."""
    found, values = [first], numbers_in(first)
    if not first.name:
        return found
    for column in (each for each in layout.free if each.position > first.position and not each.name):
        numbers = numbers_in(column)
        follows = column.place == found[-1].position + 1 and column.header_row == first.header_row
        is_long = 2 * len(numbers) >= len(values) or len(found) > 1
        if not (follows and is_long and could_be_among(numbers, values) and (len(found) > 1 or np.ptp(numbers) > 0)):
            break
        found.append(column)
    return found


def _are_one_series(layout: Layout, side: str, found: Columns) -> bool:
    names = [column.name for column in found]
    spans = {column.header.above for column in found}
    is_spanned = len(spans) == 1 and spans != {""}
    if not (is_spanned or is_series(names)) or len({is_yield(name) for name in names}) > 1:
        return False
    first, *others = map(numbers_in, found)
    is_repeated = len(set(names)) == 1 and len(names[0]) > 1
    if is_repeated or all(column.heading.side == side for column in found) or has_word(names[0], LOT):
        return all(are_near(first, numbers, NEAR) for numbers in others)
    if len(found) == 2 and (len(layout.options.sides_in(layout.table.side)) > 1 or not stem_of(names[0])):
        return False  # They may well be the two sides, or the ends of intervals.
    if all(len(name) < 2 for name in names):  # Such names say nothing, so the numbers must.
        return all(are_near(first, numbers, 1.25) or could_be_among(numbers, first) for numbers in others)
    return all(are_near(first, numbers, NEAR) for numbers in others)
