"""What one column's cells show, whatever its header says."""

from collections.abc import Sequence

import numpy as np

from withstand.reading.cells.text import Cell, Rows, Values, label_key, levels, text_of
from withstand.reading.cells.units import is_load, quantity_of
from withstand.reading.cells.vocabulary import CONDITION, SIZE, has_word
from withstand.reading.shape.table import TableColumn

REPEATS = 3  # A setting, such as a test voltage, recurs at least this often on average.


def numbers_in(column: TableColumn) -> Values:
    return column.floats[~np.isnan(column.floats)]


def is_running_number(column: TableColumn) -> bool:
    """Whether it numbers the specimens: 1, 2, 3 and so on, afresh in each lot, or on from where a series left off."""
    numbers = numbers_in(column)
    if len(numbers) < 3 or (numbers != np.floor(numbers)).any() or quantity_of(column.heading.unit):
        return False
    breaks = numbers[1:][np.diff(numbers) != 1]
    if numbers[0] > 1:
        return len(numbers) > 4 and not len(breaks) and column.heading.role is None
    gaps = np.count_nonzero(breaks != numbers[0])
    allowed_gaps = 1 if len(numbers) > 4 else 0
    return bool(numbers[0] >= 0 and gaps <= allowed_gaps and REPEATS * len(breaks) < len(numbers) and numbers.max() > 1)


def _is_row_index(column: TableColumn) -> bool:
    """Whether it holds the row names that R and pandas write, which sorting or filtering leaves in any order."""
    numbers = numbers_in(column)
    has_header = any(other.name for other in column.table.columns)
    is_whole = (numbers == np.floor(numbers)).all() and len(set(numbers)) == len(numbers)
    return bool(column.place == 0 and not column.name and has_header and is_whole)


def is_numbering(column: TableColumn) -> bool:
    """Whether it only tells the specimens apart."""
    return is_running_number(column) or _is_row_index(column) or _are_serial_numbers(column)


def _are_serial_numbers(column: TableColumn) -> bool:
    """Whole numbers that rise, and differ only in their last digits."""
    numbers = numbers_in(column)
    if len(numbers) < 2 * REPEATS or column.heading.unit or column.heading.role == "value":
        return False
    are_whole = (numbers == np.floor(numbers)).all()
    return bool(are_whole and np.diff(numbers).min() > 0 and np.ptp(numbers) < 0.02 * numbers[0])


def is_clock(column: TableColumn) -> bool:
    """Whether it rises in even steps, as the time does in a record."""
    numbers = numbers_in(column)
    steps = np.diff(numbers)
    if len(steps) <= 2 * REPEATS or is_load(column.heading.unit):
        return False
    is_from_a_start = numbers[0] < 0.2 * numbers[-1] or quantity_of(column.heading.unit) == "time"
    return bool(is_from_a_start and steps.min() > 0 and np.ptp(steps) < 0.5 * steps.min())


def is_dimension(column: TableColumn) -> bool:
    """Whether its header says that it describes the specimen or the test, as a width or a temperature does."""
    is_condition = quantity_of(column.heading.unit) in ("share", "Celsius", "Fahrenheit") or has_word(
        column.name, CONDITION
    )
    return column.heading.side is None and (is_condition or is_size(column))


def is_size(column: TableColumn) -> bool:
    return quantity_of(column.heading.unit) == "length" or has_word(column.name, SIZE)


def in_blocks(codes: Rows) -> bool:
    """Whether the rows of each label stand together."""
    return int(np.count_nonzero(np.diff(codes))) == len(np.unique(codes)) - 1


def is_regular(codes: Rows) -> bool:
    """Whether recurring labels follow a plan, in blocks or in turn, as outcomes would not."""
    sizes = np.unique(codes, return_counts=True)[1]
    in_turn = np.array_equal(codes[len(sizes) :], codes[: -len(sizes)])
    return len(codes) >= 2 * len(sizes) and ((in_blocks(codes) and sizes.min() > 1) or in_turn)


def is_flags(cells: Sequence[Cell]) -> bool:
    return len(cells) >= REPEATS and set(map(label_key, cells)) - {""} == {"0", "1"}


def is_setting(column: TableColumn) -> bool:
    """Whether a column of numbers holds flags or a test's planned levels, rather than measurements."""
    labels, codes = levels([cell for cell in column.labels_at(column.table.head) if text_of(cell)])
    are_codes = len(codes) > REPEATS and set(map(label_key, labels)) <= {"0", "1", "2"}
    return is_flags(column.head) or are_codes or (len(codes) >= REPEATS * len(labels) > 0 and is_regular(codes))


def are_near(first: Values, second: Values, factor: float) -> bool:
    """Whether the medians of two sets of numbers have one sign, and lie within this factor of each other."""
    if not len(first) or not len(second):
        return False
    low, high = sorted((float(np.median(first)), float(np.median(second))), key=abs)
    return (low < 0) == (high < 0) and abs(high) <= factor * abs(low)


def could_be_among(numbers: Values, values: Values) -> bool:
    """Whether some numbers could be more of these values: most lie in their range, or not far beyond it."""
    if not are_near(numbers, values, 3):
        return False
    low, high = np.sort(values)[[len(values) // 10, -1 - len(values) // 10]]
    reach = max(high / 4 - low / 4, abs(low / 2 + high / 2) / 10)
    return bool(np.mean((low - reach <= numbers) & (numbers <= high + reach)) >= 0.5)
