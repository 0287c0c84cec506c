"""Which unit the file states for each value, and bringing all to one."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from withstand.common.checks import refusal
from withstand.common.errors import InputError
from withstand.reading.cells.headings import heading
from withstand.reading.cells.text import Mask, Rows, Values, text_of
from withstand.reading.cells.units import factor, known_unit
from withstand.reading.options import ReadOptions, unpriced
from withstand.reading.shape.table import TableColumn
from withstand.reading.values.numbers import Numbers

_AS_WRITTEN = "as-written"


class Stated(NamedTuple):
    """A unit that the file states for some of an array of values."""

    unit: str  # Empty for bare numbers among others that have a unit.
    where: str
    values: Values
    chosen: Mask


def borrowed(stated: list[Stated], values: Values) -> list[Stated]:
    """An end that states no unit has that of the other end, if that has only one."""
    unit = "".join(only) if len(only := {each.unit for each in stated}) == 1 else ""
    return [Stated(unit, each.where, values, np.ones(len(values), bool)) for each in stated[:1]]


def stated_units(
    column: TableColumn,
    rows: Rows,
    numbers: Numbers,
    values: Values,
    units: TableColumn | None = None,
    group: TableColumn | None = None,
) -> list[Stated]:
    """The unit of each value: the one written after it, else the one beside it or in its label, else its header's."""
    stated = []
    remaining = ~np.isinf(values)  # An open end has no unit.

    def state(unit: str | None, chosen: Mask, source: TableColumn) -> None:
        chosen = chosen & remaining
        if unit and chosen.any():
            stated.append(Stated(unit, source.where(int(rows[chosen.argmax()])), values, chosen))
            remaining[chosen] = False

    for index, unit in enumerate(numbers.units, 1):
        state(unit, numbers.unit[rows] == index, column)
    for source in filter(None, (units, group)):
        cells = source.labels_at(rows)
        for cell in list(dict.fromkeys(cells))[:100]:
            if found := heading(cell).unit if source is group else text_of(cell):
                state(found, np.array([other == cell for other in cells]), source)
    if column.heading.unit and remaining.any():
        stated.append(Stated(column.heading.unit, column.where(column.header_row or 0), values, remaining))
    elif stated and remaining.any():  # Is 950 beside "1.2 kN" in kN, or in N?
        stated.append(Stated("", column.where(int(rows[remaining.argmax()])), values, remaining))
    return stated


def to_one_unit(parts: Sequence[tuple[str, list[Stated]]], options: ReadOptions) -> tuple[str | None, list[str]]:
    """Bring the values of each part, which comes with its side, in place to one unit. Returns it, and notes."""
    stated, asked = [each for _, units in parts for each in units], options.unit
    if asked == _AS_WRITTEN:
        return None, ["Took the numbers as written, whatever their units."]
    if not stated:
        return asked, []
    first = stated[0]
    target = asked or known_unit(first.unit) or first.unit
    notes = []
    for side, each in ((side, each) for side, units in parts for each in units):
        if not each.unit and not asked:
            problem = f"{each.where} has no unit, but {first.where} is in {first.unit!r}."
            raise refusal(f"{problem} Name the unit of the bare numbers.", unpriced(f"It is {target}", unit=target))
        scale = factor(each.unit or target, target)
        if scale is None or (asked is None and not np.isclose(scale, 1, rtol=1e-12, atol=0)):
            other = f"{target!r} was asked for" if asked else f"{first.where} is in {first.unit!r}"
            problem = f"The units differ: {each.where} is in {each.unit!r}, but {other}."
            remedies = [unpriced("Both are right, and are to be converted", unit=target)] if scale else []
            if not scale and side == "stress" != parts[0][0] and not options.named("stress"):
                remedies.append(unpriced("That is a test machine's load, and no stress", stress="none"))
            raise refusal(problem, *remedies, unpriced("The numbers are comparable as they stand", unit=_AS_WRITTEN))
        if scale != 1:
            each.values[each.chosen] *= scale
            notes.append(f"Converted {each.unit} to {target}, by a factor of {scale:.10g}.")
    return target, [f"The unit is {target}.", *notes, *_without_unit(parts, target, is_converted=bool(notes))]


def _without_unit(parts: Sequence[tuple[str, list[Stated]]], target: str, *, is_converted: bool) -> list[str]:
    sides = dict.fromkeys(side for side, units in parts if not units)
    if sides and is_converted:
        raise InputError(f"The {min(sides)} states no unit to convert from. Put one in its header.")
    return [f"The {side} states no unit, and is taken to be in {target} too." for side in sides]
