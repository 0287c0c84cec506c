"""The two columns of values that are known only to lie between two ends."""

from collections.abc import Callable
from typing import Any

import numpy as np

from withstand.common.checks import Remedy, refusal
from withstand.common.errors import InputError
from withstand.reading.cells.vocabulary import ENDS, has_word
from withstand.reading.options import unpriced
from withstand.reading.roles.layout import Layout
from withstand.reading.shape.table import TableColumn

EndColumns = tuple[TableColumn, TableColumn]


def chosen_ends(layout: Layout, side: str | None) -> EndColumns | None:
    """The low and the high column that the user named for a side, or with None for no side in particular."""
    low, high = (layout.options.per_side(end).get(side, []) for end in ("low", "high"))
    if not low and not high:
        return None
    if len(low) != 1 or len(high) != 1:
        raise InputError("An interval has two ends. Name one column for each, as in --low B --high C.")
    ends = layout.table.find_one(low[0]), layout.table.find_one(high[0])
    if ends[0] is ends[1]:
        raise InputError(f"{layout.table.name}: {ends[0]} cannot be both ends of an interval.")
    return ends


def as_ends(layout: Layout, low: TableColumn, high: TableColumn, side: str | None) -> list[Remedy]:
    """The remedy that reads two columns as intervals, if they could be."""
    if (low.floats > high.floats).any() or low.header_row != high.header_row:
        return []
    lead, name = f"{side}=" if side else "", layout.table.flag_name
    text = f"They are the ends of the {side}'s intervals" if side else "They are the ends of intervals"
    return [unpriced(text, low=lead + name(low), high=lead + name(high))]


def headed_ends(layout: Layout, others: list[TableColumn]) -> EndColumns | None:
    """The columns called low and high, unless they stand beside `others` with values, as a tolerance's limits do."""
    low, high = ([column for column in layout.free if column.heading.role == end] for end in ("low", "high"))
    if len(low) != 1 or len(high) != 1:
        return None
    values = next((column for column in others if column.name and column not in (*low, *high)), None)
    if values is None:
        return low[0], high[0]
    lacking = np.isnan(values.floats) & ~(np.isnan(low[0].floats) & np.isnan(high[0].floats))
    if lacking.any():
        raise refusal(
            f"{values.where(layout.table.head[lacking.argmax()])}: there is no value, but there is an interval. Give "
            "each exact value as both ends.",
            *as_ends(layout, low[0], high[0], None),
            unpriced("Only the values count", value=layout.table.flag_name(values)),
        )
    return None


def check_not_an_end(
    layout: Layout, column: TableColumn, side: str | None, naming: Callable[[str], dict[str, Any]]
) -> None:
    """Refuse to take "strength low" for the values, when "high" stands beside it. Groups share no `side`."""
    for other in layout.table.columns:
        if abs(other.position - column.position) != 1 or other.heading.side not in (None, side or "strength"):
            continue
        low, high = sorted((column, other), key=lambda each: each.position)
        if has_word(low.name, ENDS["low"]) and has_word(high.name, ENDS["high"]):
            raise refusal(
                f"{layout.table.name}: {low} and {high} may be the ends of intervals.",
                *as_ends(layout, low, high, side),
                unpriced(f"Only {column.name!r} counts", **naming(layout.table.flag_name(column))),
            )
