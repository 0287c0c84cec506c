"""The numbers of one column, and why any other cell is none."""

import math
import re
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from withstand.common.checks import Remedy
from withstand.reading.cells.numerals import PLAIN, is_footnote_sign, numeral, with_remark
from withstand.reading.cells.outcomes import POSITIONS, remark_state, state_of
from withstand.reading.cells.text import Mask, Rows, Values, is_missing, quoted, text_of, words_of
from withstand.reading.files.grid import UNSAVED
from withstand.reading.options import priced, unpriced
from withstand.reading.shape.table import TableColumn
from withstand.reading.values.decimal_mark import NAMES, DecimalMark

_NO_LIMIT = "says that the unit did not fail, but not at what value"
_INFINITE = {"low": r"(?i)[-−–] ?(?:inf|infinity|∞)", "high": r"(?i)\+? ?(?:inf|infinity|∞)"}


class Numbers(NamedTuple):
    """A column, indexed by the table's rows."""

    values: Values  # NaN where there is no number.
    above: Mask  # Written as 15+, >15 or "15 (run-out)".
    below: Mask  # Written as <5.
    compared: Mask  # Written with < or >.
    unread: Mask  # The cell holds something else.
    remarks: dict[int, str]  # What follows a number and has no known meaning.
    units: list[str]  # Those written after a number.
    unit: NDArray[np.uint16]  # Which of them, from 1; 0 for none.


def read_numbers(column: TableColumn, mark: DecimalMark, end: str | None = None) -> Numbers:
    """In a column of low or high ends, one that is infinite is open, like an empty one."""
    values = [math.nan] * len(column.cells)
    is_plain, has_comma, others = PLAIN[mark.sign], mark.sign == ",", []
    for row, cell in enumerate(column.cells):
        if not isinstance(cell, str):
            if cell is not None:
                values[row] = cell if cell == cell else math.inf
        elif is_plain(cell):
            values[row] = float(cell.replace(",", ".") if has_comma else cell)
        elif cell.strip():
            others.append((row, cell))
    above, below, compared, unread = np.zeros((4, len(values)), bool)
    numbers = Numbers(np.array(values), above, below, compared, unread, {}, [], np.zeros(len(values), np.uint16))
    for row, cell in others:
        if not _read_cell(numbers, row, cell, column.heading.unit, mark):
            unread[row] = not is_missing(cell) and not (end and re.fullmatch(_INFINITE[end], cell.strip()))
    unread |= np.isinf(numbers.values)
    numbers.values[unread] = np.nan
    return numbers


def _read_cell(numbers: Numbers, row: int, cell: str, unit: str | None, mark: DecimalMark) -> bool:
    found, remark = numeral(cell, unit), ""
    if not found and (remarked := with_remark(cell, unit)):
        found, remark = remarked
    if not found or mark.sign not in found.marks:
        return False
    state = None
    if remark and POSITIONS.isdisjoint(words_of(remark)):
        state = state_of(remark) or remark_state(remark)
    if remark and (state is None or (found.bound and state == "failed")):
        numbers.remarks[row] = remark
    numbers.values[row], numbers.compared[row] = found.value(mark.sign), found.bound in ("<", ">")
    numbers.above[row] = found.bound in (">", "+") or (state == "censored" and not found.bound)
    numbers.below[row] = found.bound == "<" or (state == "below" and not found.bound)
    if found.unit:
        if found.unit not in numbers.units:
            numbers.units.append(found.unit)
        numbers.unit[row] = numbers.units.index(found.unit) + 1
    return True


def ask_about_remarks(column: TableColumn, numbers: Numbers, rows: Rows, *, may_be_intact: bool) -> None:
    """A footnote's sign leaves the number clear, and is a doubt. Words such as "million" may not, and are refused."""
    table = column.table
    if not numbers.remarks:
        return
    is_settled = table.is_kept(column)
    by_remark: dict[str, list[int]] = {}
    for row in rows[np.isin(rows, list(numbers.remarks)) & ~is_settled[rows]].tolist():
        by_remark.setdefault(numbers.remarks[row], []).append(row)
    for remark, found in list(by_remark.items())[:20]:
        cells = table.typed(found, column)
        remedies = [unpriced(f"The number stands as it is, whatever {quoted(remark)} says", keep=cells)]
        if may_be_intact:
            remedies.insert(0, priced(f"{quoted(remark)} means that the unit was still intact", intact=cells))
        if is_footnote_sign(remark):
            problem = table.about(found, column, "has a footnote's sign, and was read without it")
            remedies.append(priced("The test was not valid", skip=cells))
            table.log.doubt("unclear-row", problem, *remedies, cells=table.cells_in_sheet(found, column))
        else:
            table.refuse(found, column, "has words after its number", *remedies, advice="")


def refuse_unread(column: TableColumn, numbers: Numbers, rows: Rows, mark: DecimalMark) -> Rows:
    """Refuse the cells that are no numbers, together where the reason is the same. Returns the other rows."""
    reasons: dict[tuple[str, str], list[int]] = {}
    for row in rows[numbers.unread[rows]].tolist():
        reasons.setdefault(_reason(text_of(column.cells[row]), mark), []).append(row)
    for (problem, advice), found in reasons.items():
        column.table.refuse(
            found, column, problem, *_other_mark(column, mark, problem), advice=advice, may_skip=problem != _NO_LIMIT
        )
    return rows[~numbers.unread[rows]]


def _other_mark(column: TableColumn, mark: DecimalMark, problem: str) -> list[Remedy]:
    """It is a remedy only if every number of the column can be read under it."""
    other = "," if mark.sign == "." else "."
    if str(mark) not in problem or any(other not in found.marks for found in map(numeral, column.head) if found):
        return []
    return [unpriced(f"It is a {NAMES[other]}", decimal=NAMES[other])]


def _reason(text: str, mark: DecimalMark) -> tuple[str, str]:
    """Why a cell is not a number, and what to do."""
    found = numeral(text)
    if text == UNSAVED:
        advice = "Open the workbook in a spreadsheet program and save it."
        return "stands for a formula whose result was never saved", advice
    if text.startswith("#DATE"):
        return "is a date or a time", "Format the cell as a number and check its value."
    if re.fullmatch(r"[\d.,]+ ?(?:[-–]|to) ?[\d.,]+", text):
        return "is not a number", "Put an interval's ends in two columns, low and high."
    if found and mark.sign not in found.marks:
        return f"is not a number if the {mark}", "Correct it."
    if found or re.fullmatch(r"(?i)[-+]?(?:inf|infinity|∞)", text):
        return "is not a finite number", "Correct it."
    if is_error(text):
        return "is a spreadsheet error", "Correct it."
    if remark_state(text) == "censored":
        return _NO_LIMIT, "Write what it had reached, as in 15+. Leaving survivors out would distort the fit."
    return "is not a number", "Correct it. If the unit did not fail, write what it had reached, as in 15+."


def is_error(text: str) -> bool:
    return bool(re.match(r"#[A-ZА-Я#]|Err:\d", text))
