"""From rows of a part to its observations: each value with what is known of its unit."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from withstand.common.checks import Remedy
from withstand.reading.cells.outcomes import PASSED
from withstand.reading.cells.text import Mask, Rows, Values, is_missing, label_key, levels, quoted, text_of
from withstand.reading.options import MARKS, unpriced
from withstand.reading.roles.layout import COVARIATE
from withstand.reading.roles.marks import all_failed, ignoring, states_of, ways_to_open_ends, ways_to_read_label
from withstand.reading.shape.table import TableColumn
from withstand.reading.values.conversion import Stated, borrowed, stated_units
from withstand.reading.values.numbers import ask_about_remarks, refuse_unread
from withstand.reading.values.rows import WHOLE, Block

_SAID = {"censored": "censored", "failed": "a failure", "below": "a failure below the value"}


class Observed(NamedTuple):
    """Of one part, still in the file's units."""

    block: Block
    rows: Rows
    values: Values
    high: Values | None  # If the values are the low ends of intervals.
    above: Mask  # Still intact at the value.
    below: Mask  # Failed somewhere below it.
    further: dict[str, NDArray[Any]]  # By role.
    units: list[Stated]

    @property
    def side(self) -> str:
        return self.block.part.side

    @property
    def points(self) -> Values:
        """One finite number for each."""
        return self.values if self.high is None else np.where(np.isinf(self.values), self.high, self.values)

    @property
    def is_exact(self) -> Mask:
        return ~self.above & ~self.below

    def ends(self) -> tuple[Values, Values]:
        """Between what each value lies."""
        high = self.values if self.high is None else self.high
        return np.where(self.below, -np.inf, self.values), np.where(self.above, np.inf, high)


def observe(block: Block, rows: Rows) -> Observed:
    """Some of a block's rows."""
    part, numbers, table = block.part, block.numbers, block.layout.table
    for column in part.columns:
        rows = refuse_unread(column, numbers[column], rows, block.mark)
        ask_about_remarks(column, numbers[column], rows, may_be_intact=part.high is None)
    if "count" in part.further and (is_empty := numbers[part.further["count"]].values[rows] == 0).any():
        table.log.notes.append(f"Skipped in the {part.side} for a count of 0: {table.at.rows(rows[is_empty])}.")
        rows = rows[~is_empty]
    own = numbers[part.column]
    values, high, above, below = own.values[rows], None, own.above[rows] | part.is_intact, own.below[rows]
    if part.high is not None:
        values, high = _end(block, part.column, rows, -np.inf), _end(block, part.high, rows, np.inf)
    if block.layout.options.signs == "magnitude":
        values, high = _magnitudes(block, rows, values, high)
    if high is None:
        above, below = _marked(block, rows, above, below)
    else:
        values, high = _marked_ends(block, rows, values, high)
        above, below = high == np.inf, np.zeros(len(rows), bool)
    roles = [role for role in part.further if role in (*WHOLE, "entry", "batch") or role.startswith(COVARIATE)]
    further = {role: _further(block, role, rows) for role in roles}
    return Observed(block, rows, values, high, above, below, further, _units(block, rows, values, high, further))


def _end(block: Block, column: TableColumn, rows: Rows, open_end: float) -> Values:
    own = block.numbers[column]
    # >10 as a low end, or <20 as a high one, says no more than the column does.
    wrong = rows[(own.below if open_end < 0 else own.above)[rows]]
    column.table.refuse(wrong, column, "cannot be an interval's end", advice="Leave an open end empty.")
    return np.where(np.isnan(own.values[rows]), open_end, own.values[rows])


def _magnitudes(block: Block, rows: Rows, values: Values, high: Values | None) -> tuple[Values, Values | None]:
    column = block.part.column
    if high is not None:
        is_negative = high <= 0
        column.table.refuse(rows[np.isfinite(values) & (values < 0) & (high > 0)], column, "has no one magnitude")
        return np.where(is_negative, -high, values), np.where(is_negative, -values, high)
    unclear = rows[block.numbers[column].compared[rows] & (values < 0)]
    advice = "Write a unit that was still intact as -15+, or write magnitudes."
    column.table.refuse(unclear, column, "may speak of the signed value or of its magnitude", advice=advice)
    return np.abs(values), None


def _marked(block: Block, rows: Rows, above: Mask, below: Mask) -> tuple[Mask, Mask]:
    """Joins the signs that are written with the values to the columns of marks, and refuses a contradiction."""
    layout, part, earlier = block.layout, block.part, None
    for role in (role for role in MARKS if role in part.further):
        if (marks := _read_marks(block, role, rows)) is None:
            continue
        up, down = marks
        # A column for "below" is silent on the rest.
        if down.any() or role == "below" or (earlier is not None and earlier.any()):
            clash = (above | up) & (below | down)
        else:
            clash = (above & ~up if earlier is None else above != up) | (up & below)
        ignore = ignoring(layout, part.further[role], f"The marks in {part.further[role]} do not matter")
        layout.table.refuse(rows[clash], part.column, "is censored by one mark and a failure by another", ignore)
        above, below, earlier = above | up, below | down, down
    told = layout.table.at.covered(layout.table.intact, layout.table.height, part.column.place)[rows]
    return above | told, below & ~told


def _marked_ends(block: Block, rows: Rows, low: Values, high: Values) -> tuple[Values, Values]:
    """Beside a mark that opens one end, the limit may be written as either end or as both."""
    layout, part = block.layout, block.part
    for role in (role for role in MARKS if role in part.further):
        if (marks := _read_marks(block, role, rows)) is None:
            continue
        (up, down), has_one_limit = marks, (low == high) | np.isinf(low) | np.isinf(high)
        ignore = ignoring(layout, part.further[role], f"The marks in {part.further[role]} do not matter")
        layout.table.refuse(rows[up & ~has_one_limit], part.column, "has a high end, but is marked as intact", ignore)
        limit = np.where(np.isinf(low), high, low)
        low = np.select([up, down & has_one_limit], [limit, -np.inf], low)
        high = np.select([up, down & has_one_limit], [np.inf, limit], high)
    told = layout.table.at.covered(layout.table.intact, layout.table.height, part.column.place)[rows]
    return low, np.where(told, np.inf, high)


def _read_marks(block: Block, role: str, rows: Rows) -> tuple[Mask, Mask] | None:
    """Which of the rows lie above their value, and which below it. None if that is refused."""
    layout, side, column = block.layout, block.part.side, block.part.further[role]
    labels, codes = levels(column.at(rows))
    states = states_of(layout, column, role, labels)
    if labels == [""]:
        layout.log.notes.append(f"No {side} value is marked in {column}, so all count as failures.")
    elif None in states:
        unclear = [index for index, state in enumerate(states) if state is None]
        layout.table.refuse(
            rows[np.isin(codes, unclear)],
            column,
            f"does not say whether the {side} value is censored",
            *_ways_to_read(block, column, dict(zip(labels, states, strict=True))),
            all_failed(layout, column),
            advice="Write 1 or 0, yes or no, failed or censored.",
            values=block.part.column,
        )
        return None
    elif labels:
        means = [
            f"{quoted(label)} is {_SAID[state]}" for label, state in zip(labels, states, strict=True) if label and state
        ]
        layout.log.notes.append(f"For the {side}, {' and '.join(means[:6])} in {column}.")
    each = np.array(states, dtype=object)
    return (each == "censored")[codes], (each == "below")[codes]


def _ways_to_read(block: Block, column: TableColumn, states: dict[str, str | None]) -> list[Remedy]:
    """For marks of which some have no known meaning. A 1 beside a 2 has none either: in R it is the censored one."""
    layout, side = block.layout, block.part.side
    name, labels = layout.flag_name_for(column, side), [label for label in states if label]
    unclear = [label for label in labels if states[label] is None]
    if not unclear or column in layout.legends:
        return []
    if block.part.high is not None:
        low, high = (block.numbers[end].values for end in block.part.columns)
        limits = {text_of(column.cells[row]): low[row] for row in block.part.rows.tolist() if low[row] == high[row]}
        return ways_to_open_ends(layout, column, side, limits) if limits else []
    if all(label_key(label).lstrip("-").isdecimal() for label in labels):
        remedies = [ways_to_read_label(layout, column, side, label)[1] for label in sorted(labels, reverse=True)[:3]]
        if len(labels) > 2:
            remedies += [ways_to_read_label(layout, column, side, label)[0] for label in sorted(labels)[:3]]
            if column.heading.role == "failed":
                remedies.append(unpriced("It counts the failures at each value", count=name))
        return remedies
    intact = [label for label in labels if states[label] == "censored"]
    failed = [label for label in labels if states[label] == "failed"]
    remedies = [
        unpriced(
            f"Of the unknown marks, only {quoted(label)} means still intact",
            censored=f"{name}={','.join([label, *intact])}",
        )
        for label in unclear[:3]
    ]
    if intact or failed:
        remedies.append(unpriced("The unknown marks mean failures", failed=f"{name}={','.join([*unclear, *failed])}"))
    if PASSED.intersection(map(label_key, labels)):
        remedies.append(unpriced("Each test only shows pass or fail at its level", passed=name))
    return remedies


def _further(block: Block, role: str, rows: Rows) -> NDArray[Any]:
    """A further column in these rows, as numbers or as labels."""
    table, column, values = block.layout.table, block.part.further[role], block.part.column
    if column not in block.numbers or role == "batch":
        labels, codes = levels(column.labels_at(rows))
        is_absent = np.array([not label or (role == "batch" and is_missing(label)) for label in labels], bool)
        table.refuse(rows[is_absent[codes]], column, f"names no {role}", advice="Fill it in.", values=values)
        return np.array(labels, str)[codes]
    own = block.numbers[column]
    numbers, is_qualified = own.values[rows], own.above[rows] | own.below[rows] | np.isin(rows, list(own.remarks))
    if role in WHOLE:
        least = int(role == "rank")
        is_wrong = ~(numbers >= least) | (numbers != np.floor(numbers)) | (numbers > 2**53)
        wanted = f"a {'rank' if least else 'count'}, which is a whole number from {least} up"
    elif role == "entry":
        is_wrong, wanted = own.unread[rows], "an entry, which is a plain number"
        numbers = np.abs(numbers) if block.layout.options.signs == "magnitude" else numbers
    else:
        is_wrong = np.isnan(numbers) | (own.unit[rows] != own.unit[rows[:1]])
        wanted = f"a number like the others of the {role}"
    table.refuse(rows[is_wrong | is_qualified], column, f"is not {wanted}", values=values)
    return numbers


def _units(block: Block, rows: Rows, values: Values, high: Values | None, further: dict[str, Any]) -> list[Stated]:
    part, entry = block.part, further.get("entry")

    def stated(column: TableColumn, array: Values) -> list[Stated]:
        beside = () if array is entry else (part.further.get("unit"), part.group)
        return stated_units(column, rows, block.numbers[column], array, *beside)

    units = stated(part.column, values)
    if part.high is not None and high is not None:
        own = stated(part.high, high)
        units = (units or borrowed(own, values)) + (own or borrowed(units, high))
    if entry is not None:
        if not (own := stated(part.further["entry"], entry)):
            late = rows[entry > (values if high is None else high)]
            part.table.refuse(
                late, part.further["entry"], "is an entry beyond the unit's own value", values=part.column
            )
        units += own or (borrowed(units, entry) if high is not None else [u._replace(values=entry) for u in units])
    return units
