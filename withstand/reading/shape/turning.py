"""Whether a sheet's values run along its rows, so that it must be turned before it is read."""

import numpy as np

from withstand.reading.cells.headings import heading, is_summary
from withstand.reading.cells.numerals import holds_number, is_number, rough_value
from withstand.reading.cells.units import known_unit
from withstand.reading.shape.lines import Lines, is_series

_MOST_ROWS = 40  # A sheet with more rows of numbers has a row for each specimen.
_LEAST_VALUES = 3
_ALIKE = 3  # The values of one quantity lie within this factor of one another.


def first_row_across(lines: Lines) -> int | None:
    """The row at which such a table begins, or None for one that runs down."""
    numeric = lines.numeric_rows(0, lines.height, _MOST_ROWS + 1)
    rows = [row for row in numeric if len(lines.numbers(row)) >= _LEAST_VALUES]
    if not rows or len(numeric) > _MOST_ROWS or sum(row > rows[0] for row in numeric) >= 2 * len(rows):
        return None
    top, start = rows[0], lines.numbers(rows[0])[0]
    if any(is_number(next(iter(lines.filled(row).values()))) for row in numeric if row < top):
        return None
    if len(rows) > 1 and (np.diff(_values(lines, top)) == 1).all() and not is_number(lines.texts(top)[0]):
        rows = rows[1:]  # The first numbers the specimens.
    elif (above := _header_above(lines, top, start)) is not None:
        names = [text for column, text in lines.filled(above).items() if column >= start]
        if not is_series(names) or len(names) < _LEAST_VALUES or lines.has_numbers[above:top].any():
            return None
        top = above
    if len(rows) == 1:
        return top
    labels = [" ".join(lines.texts(row)[:start]).strip() for row in rows]
    values = [_values(lines, row) for row in rows]
    is_wide = max(map(len, values)) > len(rows)
    if not any(labels):
        return top if top == rows[0] and min(map(len, values[:-1])) > 2 * len(rows) + 1 else None
    if len(set(labels)) < len(labels) and not (is_wide and top < rows[0]):  # A long row may go on further down.
        return None
    quantities = [label for label in labels if not is_summary(label)]
    if any(lines.is_name_of_values(label) or known_unit(heading(label).unit or "") for label in quantities):
        return top
    is_tight = all(np.abs(own).max() < _ALIKE * np.abs(own).min() for own in values)
    middles = [abs(np.median(own)) for own, label in zip(values, labels, strict=True) if label in quantities]
    differ = bool(middles) and max(middles) > _ALIKE * min(middles)
    # Rows of one quantity under a header are lots, which a column of labels serves as it stands.
    return top if is_tight and is_wide and (differ or top == rows[0]) else None


def _values(lines: Lines, row: int) -> np.ndarray:
    return np.array([rough_value(text) for text in lines.texts(row) if holds_number(text)])


def _header_above(lines: Lines, row: int, start: int) -> int | None:
    """The nearest row that has several names from the column `start` on."""
    for above in reversed(range(row)):
        names = [text for column, text in lines.filled(above).items() if column >= start]
        if len(names) > 1 and not lines.has_numbers[above] and not lines.is_units(above):
            return above
    return None
