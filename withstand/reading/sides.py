"""From rows of a table to the observations of a side."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from withstand.reading.content import levels
from withstand.reading.conversion import Stated, borrowed, stated_units
from withstand.reading.ends import checked_ends
from withstand.reading.layout import address
from withstand.reading.marks import MARKS, STATES, ignoring, read_marks
from withstand.reading.options import Options, flag
from withstand.reading.roles import INTACT
from withstand.reading.rows import WHOLE, Block
from withstand.reading.table import Mask, Rows, Values, row_list
from withstand.reading.unused import check_unused
from withstand.reading.values import refuse_unread
from withstand.reading.words import is_missing


class Side(NamedTuple):
    """Observations of one side, still in the file's units."""

    name: str
    origin: str
    rows: Rows
    values: Values
    high: Values | None  # If the values are the low ends of intervals.
    above: Mask  # Still intact at the value.
    below: Mask  # Failed somewhere below it.
    further: dict[str, NDArray[Any]]  # By role.
    units: list[Stated]

    def ends(self) -> tuple[Values, Values]:
        """Between what each value lies."""
        high = self.values if self.high is None else self.high
        return np.where(self.below, -np.inf, self.values), np.where(self.above, np.inf, high)


def read_side(block: Block, rows: Rows, options: Options, doubted: set[int]) -> Side:
    """Some of a block's rows. `doubted` gathers the table's unused columns that have had their warning."""
    header, part, numbers = block.header, block.part, block.numbers
    for column in part.columns:
        rows = refuse_unread(header.table, rows, column, numbers[column], block.mark)
    if "count" in block.further and (empty := numbers[block.further["count"]].values[rows] == 0).any():
        header.table.notes.append(f"Skipped in the {part.side} for a count of 0: {row_list(rows[empty])}.")
        rows = rows[~empty]
    own = numbers[part.column]
    values, high, above, below = own.values[rows], None, own.censored[rows] | (INTACT in block.further), own.below[rows]
    if part.high is not None:
        values, high = checked_ends(header, (part.column, part.high), numbers, rows)
        above = high == np.inf
    above, below = _marked(block, rows, above, below, closed=below if high is None else ~above)
    further = {role: _further(block, role, rows) for role in block.further if role not in (*STATES, "unit", INTACT)}
    units = _units(block, rows, values, high, further.get("entry"))
    side = Side(part.side, _origin(block, rows, list(further)), rows, values, high, above, below, further, units)
    if len(rows):
        _check_unused(block, side, options, doubted)
        _check_levels(block, side, options)
    return side


def _marked(block: Block, rows: Rows, above: Mask, below: Mask, closed: Mask) -> tuple[Mask, Mask]:
    """Joins the signs written with the values to the columns of marks, and refuses a contradiction."""
    header, earlier = block.header, None
    for role in (role for role in STATES if role in block.further):
        column, faults = block.further[role], len(header.table.faults)
        marked, left = read_marks(header, block.parts, column, role, rows, block.part.side)
        if len(header.table.faults) > faults:
            continue
        advice = f"Correct it, ignore {header.label(column)} with {ignoring(role)}"
        # A column called left censored is silent on the rest.
        both = left.any() or (earlier is not None and earlier.any())
        clash = (
            (above | marked) & (below | left) if both else marked != above if earlier is not None else above & ~marked
        )
        for wrong, problem in (
            (clash & ~closed, "is censored by one mark and a failure by another"),
            (marked & closed, "has a high end, but is marked as still intact"),
        ):
            header.table.refuse(rows[wrong], block.part.column, problem, advice)
        above, below, earlier = above | marked, below | (left & (block.part.high is None)), left
    return above, below


def _further(block: Block, role: str, rows: Rows) -> NDArray[Any]:
    """A further column in these rows, as numbers or as labels."""
    table, column = block.header.table, block.further[role]
    if column not in block.numbers:
        labels, codes = levels(block.header.at(column, rows))
        absent = np.array([not label or (role == "batch" and is_missing(label)) for label in labels], bool)
        table.refuse(rows[absent[codes]], column, f"names no {role}", "Fill it in", whole_rows=True)
        return np.array(labels, str)[codes]
    numbers = block.numbers[column]
    values, bounded = numbers.values[rows], numbers.censored[rows] | numbers.below[rows]
    if role in WHOLE:
        least = int(role == "rank")
        wrong, problem = (
            ~(values >= least) | (values != np.floor(values)) | (values > 2**53),
            f"a {role}, which is a whole number from {least} up",
        )
    elif role == "entry":
        wrong, problem = numbers.unread[rows], "an entry, which is a plain number"
    else:
        wrong = np.isnan(values) | (numbers.unit[rows] != numbers.unit[rows[:1]])
        problem = f"a number like the others of the {role}"
    table.refuse(rows[wrong | bounded], column, f"is not {problem}".replace("a removed", "a count"), whole_rows=True)
    return values


def _units(block: Block, rows: Rows, values: Values, high: Values | None, entry: Values | None) -> list[Stated]:
    header, part = block.header, block.part

    def stated(column: int, array: Values, *beside: int | None) -> list[Stated]:
        return stated_units(header, column, beside, rows, block.numbers[column], array)

    units = stated(part.column, values, block.further.get("unit"), part.group)
    if part.high is not None and high is not None:
        own = stated(part.high, high, block.further.get("unit"), part.group)
        units = (units or borrowed(own, values)) + (own or borrowed(units, high))
    if entry is not None:
        if not (own := stated(block.further["entry"], entry)):
            late = rows[entry > (values if high is None else high)]
            header.table.refuse(late, block.further["entry"], "is an entry beyond the unit's own value")
        units += own or (borrowed(units, entry) if high is not None else [u._replace(values=entry) for u in units])
    return units


def _origin(block: Block, rows: Rows, roles: list[str]) -> str:
    header, part = block.header, block.part
    origin = " to ".join(map(header.label, part.columns)) + (f" of {header.table.name}" if header.table.side else "")
    origin += f", rows {rows[0] + 1:,} to {rows[-1] + 1:,}" if len(rows) else ""
    origin += "" if part.group is None else f", as labelled in {header.label(part.group)}"
    return ", ".join([origin, *(f"{role} from {header.label(block.further[role])}" for role in roles)])


def _check_unused(block: Block, side: Side, options: Options, doubted: set[int]) -> None:
    def is_open(*roles: str) -> bool:
        return not any(role in block.further or {None, side.name} & set(options.per_side(role)) for role in roles)

    sought = {"marks": is_open(*MARKS), "counts": is_open(*WHOLE), "groups": "rank" not in block.further}
    values = side.values if side.high is None else np.where(np.isinf(side.values), side.high, side.values)
    for column in set(block.unused) - doubted if np.isfinite(values).all() else ():
        open_now = {name for name in sought if sought[name] and (name == "marks" or column not in block.header.claimed)}
        if check_unused(block.header, block.parts, column, side.rows, values, ~side.above & ~side.below, open_now):
            doubted.add(column)


def _check_levels(block: Block, side: Side, options: Options) -> None:
    """Where most levels have both failures and survivors, each test may show only that the unit passed or failed."""
    roles = [role for role in ("censored", "failed") if role in block.further and not options.per_side(role)]
    if not roles or side.below.any() or side.high is not None:
        return
    shared, column = np.intersect1d(side.values[side.above], side.values[~side.above]), block.further[roles[0]]
    if len(shared) >= 2 and 2 * len(shared) >= len(np.unique(side.values)):
        (label,), _ = levels(block.header.at(column, side.rows[side.above][:1]))
        choice = address(block.header, block.parts, column)
        block.header.table.warn(
            "pass-or-fail",
            f"{block.header.table.name}: units both failed and survived at {len(shared)} levels, and each failure was "
            f"read as exactly at its level. If so, confirm with {flag(**{roles[0]: choice})}; if it lies anywhere "
            f"below, as in a pass or fail test, use {flag(passed=f'{choice}={label}')}.",
        )
