"""How two columns of numbers are related, which often tells what one of them is."""

import math
from collections.abc import Sequence
from itertools import combinations_with_replacement

import numpy as np

from withstand.reading.cells.text import Rows, Values
from withstand.reading.cells.units import factor, is_load, quantity_of
from withstand.reading.cells.vocabulary import LIFE, has_word
from withstand.reading.roles.content import REPEATS, is_setting
from withstand.reading.shape.table import TableColumn

SIGNIFICANT = 3.09  # The normal score of the 0.1% level; a file has several columns to try.
_EXACT = 0.05  # The scatter that rounding leaves in a ratio, as a share of the strength's own.
_ROUGH = 0.7  # The correlation of load and strength where the cross-sections scatter as much as the strengths.
_SIZES = 20  # A specimen's dimensions are looked for in this many columns.
_CHANCE = 1e-4  # How often unrelated columns may pass for proportional.
_STEEP = 3  # Lives scatter at least this many times as much as the levels at which they were tested.


def units_agree(first: TableColumn, second: TableColumn) -> bool:
    """Whether nothing in their headers says that they are in different units."""
    one, other = first.heading.unit, second.heading.unit
    if not (one and other and (quantity_of(one) or quantity_of(other))):
        return True
    return math.isclose(factor(one, other) or 0, 1)


def share_rows(first: TableColumn, second: TableColumn) -> bool:
    """Whether nearly every specimen has a number in both, or in neither."""
    one, other = ~np.isnan(first.label_floats), ~np.isnan(second.floats)
    return bool((one & other).sum() >= max(REPEATS, 0.85 * (one | other).sum()))


def fills_gaps(column: TableColumn, values: TableColumn) -> bool:
    """Whether a column has numbers only in rows that have no value, though they stand under one header."""
    own, other = ~np.isnan(column.floats), ~np.isnan(values.floats)
    return bool(own.any() and other.any() and not (own & other).any() and column.header_row == values.header_row)


def proportion(load: TableColumn, strength: TableColumn) -> str | None:
    """Whether a load is a strength times a cross-section: "exactly", with a constant, a column or the product of two;
    or "roughly", as with unstated ones that vary."""
    x, y = np.abs(strength.floats), np.abs(load.floats)
    if load is strength or not (x > 0).any():
        return None
    rows = (x > np.median(x[x > 0]) / 3) & (y > 0)  # A footer's SD and n lie far below the values.
    if rows.sum() < max(3, (y > 0).sum() / 2):
        return None
    x, y = np.log(x[rows]), np.log(y[rows])
    others = [np.log(each.floats[rows]) for each in load.table.columns[:_SIZES] if each not in (load, strength)]
    areas = [0, *others, *map(sum, combinations_with_replacement(others, 2))]
    if any(np.std(y - x - area) < min(_EXACT, _CHANCE ** (1 / (len(x) - 1))) * np.std(x) for area in areas):
        return "exactly"
    # Two sorted columns rise together whatever they hold.
    return "roughly" if _are_correlated(x, y) and not (is_sorted(x) and is_sorted(y)) else None


def _are_correlated(x: Values, y: Values) -> bool:
    r = np.corrcoef(x, y)[0, 1]
    return bool(r > _ROUGH and np.arctanh(r) * math.sqrt(len(x) - 3) > SIGNIFICANT)


def is_sorted(values: Values) -> bool:
    return bool((np.diff(values) >= 0).all() or (np.diff(values) <= 0).all())


def is_level(column: TableColumn, lives: TableColumn) -> bool:
    """Whether a column holds the level at which each life was tested, as the stress does in a fatigue test."""
    rows = (column.label_floats > 0) & (lives.floats > 0)
    if column is lives or not share_rows(column, lives) or rows.sum() < REPEATS:
        return False
    are_lives = has_word(lives.name, LIFE) or quantity_of(lives.heading.unit) in ("cycles", "time")
    is_stress = is_load(column.heading.unit) or column.heading.side == "stress"
    x, y = np.log(column.label_floats[rows]), np.log(lives.floats[rows])
    if are_lives and is_stress and (is_load(column.heading.unit) or is_setting(column)):
        return True
    return bool(np.std(y) > _STEEP * np.std(x) and np.ptp(y) > 1 and _are_correlated(-x, y))


def is_statistic_of(column: TableColumn, others: Sequence[TableColumn]) -> bool:
    """Whether, row by row, a column is the mean, the median, the least or the largest of some others."""
    values = np.array([other.floats for other in others])
    rows = ~np.isnan(column.floats) & (np.count_nonzero(~np.isnan(values), axis=0) > 1)
    if len(others) < 2 or rows.sum() < REPEATS:
        return False
    own, values = column.floats[rows], values[:, rows]
    tolerance = max(_EXACT * float(np.nanstd(values)), 0.5001 if (own == np.floor(own)).all() else 0)
    if tolerance > 0.2 * np.nanstd(values):  # Such coarse numbers would often match by chance.
        return False
    statistics = (statistic(values, axis=0) for statistic in (np.nanmean, np.nanmedian, np.nanmin, np.nanmax))
    return any(np.mean(np.abs(own - each) <= tolerance) > 0.75 for each in statistics)


def compare_groups(values: Values, codes: Rows) -> tuple[float, float]:
    """The one-way F test on the logs, if there are any, as a normal score (the cube root of F is nearly normal); and
    the share of the variance that lies between the groups."""
    y, codes = np.log(values) if (values > 0).all() else values, np.unique(codes, return_inverse=True)[1]
    sizes = np.bincount(codes)
    between, within = len(sizes) - 1, len(y) - len(sizes)
    if between < 1 or within < REPEATS or not np.ptp(y) > 0:
        return 0.0, 0.0
    fitted = (np.bincount(codes, y) / sizes)[codes]
    root = np.cbrt(np.var(fitted) * within / (max(np.var(y - fitted), 1e-12 * np.var(y)) * between))
    a, b = 2 / (9 * between), 2 / (9 * within)
    score = ((1 - b) * root - (1 - a)) / np.sqrt(a + b * root**2)
    return float(np.nan_to_num(score)), float(np.nan_to_num(np.var(fitted) / np.var(y)))
