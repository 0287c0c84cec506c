"""What a side's values show by themselves: one specimen's trace, a sign convention, or tests of pass and fail."""

import numpy as np

from withstand.reading.cells.text import Values, text_of
from withstand.reading.cells.units import quantity_of
from withstand.reading.options import priced, unpriced
from withstand.reading.roles.content import is_clock, is_running_number, numbers_in
from withstand.reading.roles.relations import is_sorted
from withstand.reading.shape.table import TableColumn
from withstand.reading.values.observations import Observed

_LEAST_READINGS = 10
_MOST_READINGS = 200  # A longer record is thinned, so that the noise of its sensor does not hide its course.
# Between sorted specimens, one gap differs from the next by about its own size. Along a curve it is far less.
_SMOOTH = 0.3


def judge_trace(piece: Observed) -> None:
    """A test machine's record of one specimen rises from nothing, each reading close to the last."""
    column, size = piece.block.part.column, np.abs(piece.points)
    if len(size) < _LEAST_READINGS or "count" in piece.further or not piece.is_exact.all():
        return
    if piece.side == "stress" and _turns_often(size):
        return  # The test of serial correlation sees such a record.
    if column.table.is_kept(column)[piece.rows].all() or not _is_trace(size, column):
        return
    problem = (
        f"{column.table.name}: {column} looks like the trace of one specimen, a curve whose readings follow one "
        "another, and not like a sample."
    )
    keep = unpriced("Each row is a test of its own after all", keep=column.table.typed(piece.rows, column))
    if piece.side == "stress":
        column.table.log.doubt("serial-correlation", problem, keep)
    else:
        column.table.log.refuse(f"{problem} It gives no bound: list the peak of each specimen's test.", keep)


def _is_trace(size: Values, column: TableColumn) -> bool:
    table = column.table
    others = [each for each in table.columns if each.is_numeric and not any(each in own for own in table.values)]
    axes = [each for each in others if not is_running_number(each) and _is_axis(numbers_in(each))]
    is_timed = any(is_clock(each) and quantity_of(each.heading.unit) in ("time", "length", "share") for each in axes)
    # Lives start near nothing too, but most of them are far below the longest.
    rises_from_nothing = size[0] < 0.15 * size.max() and np.median(size) > 0.25 * size.max()
    if not (rises_from_nothing or (is_timed and size[0] < 0.5 * size.max())):
        return False
    is_in_order = is_sorted(size)
    if axes or not is_in_order:
        size = size[:: len(size) // _MOST_READINGS + 1]
    steps = np.diff(size)
    if not np.mean(steps**2) < 0.3 * np.var(size):
        return False
    is_smooth = np.median(np.abs(np.diff(steps))) < _SMOOTH * np.median(np.abs(steps))
    if is_in_order:  # A law's own quantiles are smooth too, but they spread out at the top.
        return bool(is_timed or (is_smooth and (axes or steps[-1] < 0.5 * np.median(steps))))
    # Groups that were sorted one by one fall back a long way, and a noisy trace only a little.
    return bool(axes or is_smooth or -np.median(steps[steps < 0]) < 0.1 * np.ptp(size))


def _turns_often(values: Values) -> bool:
    """More often than a list does that was sorted group by group."""
    steps = np.diff(values)
    return bool(min(np.mean(steps > 0), np.mean(steps < 0)) > 0.15)


def _is_axis(numbers: Values) -> bool:
    """Whether some numbers rise steadily from about nothing, as time and stroke do."""
    size = np.abs(numbers)
    return bool(len(size) >= _LEAST_READINGS and size[0] < 0.15 * size[-1] and np.mean(np.diff(size) > 0) > 0.9)


def judge_signs(piece: Observed) -> None:
    """Compression is often written with a minus sign, and then the lowest values are the strongest."""
    layout, values = piece.block.layout, piece.points
    if layout.options.signs is None and len(values) > 2 and np.mean(values < 0) >= 0.9:
        layout.log.doubt(
            "negative-values",
            f"{layout.table.name}: the {piece.side} in {piece.block.part.column} is negative, and was read as it "
            "stands, so that the most negative value counts as the least.",
            unpriced("The sign only gives the direction, and the magnitude counts", signs="magnitude"),
            unpriced("The values are signed, as levels in decibels are", signs="as-written"),
        )


def judge_pass_or_fail(piece: Observed) -> None:
    """Where most levels have both failures and survivors, each test may show only that the unit passed or failed."""
    layout, part = piece.block.layout, piece.block.part
    roles = [role for role in ("censored", "failed") if role in part.further and not layout.options.per_side(role)]
    if not roles or piece.below.any() or piece.high is not None:
        return
    shared, column = np.intersect1d(piece.values[piece.above], piece.values[~piece.above]), part.further[roles[0]]
    if len(shared) >= 2 and 2 * len(shared) >= len(np.unique(piece.values)):
        name, label = layout.flag_name_for(column, part.side), text_of(column.cells[piece.rows[piece.above][0]])
        layout.log.doubt(
            "pass-or-fail",
            f"{layout.table.name}: units both failed and survived at {len(shared)} levels, and each failure was read "
            "as exactly at its level.",
            priced("A failure lies anywhere below its level, as in a test of pass or fail", passed=f"{name}={label}"),
            unpriced("It is exactly there", **{roles[0]: name}),
        )
