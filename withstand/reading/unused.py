"""Columns that were not read, judged by their content: could they be marks, counts, or groups that differ?"""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from withstand.reading.content import REPEATS, SIGNIFICANT, is_regular, label_key, levels, shape_of
from withstand.reading.header import Header
from withstand.reading.layout import Part, address
from withstand.reading.marks import which_way
from withstand.reading.numerals import is_number
from withstand.reading.options import flag
from withstand.reading.outcomes import NO, PASSED, YES, says_censored, says_excluded, state_of
from withstand.reading.table import HEAD_ROWS, Cell, Mask, Rows, Values, quoted, row_list, text_of
from withstand.reading.units import known_unit
from withstand.reading.words import is_bookkeeping, is_missing, is_summary, speaks_of_failure

_MAX_LEVELS = 200  # With more distinct cells than this, a column holds names or measurements.
_OUTCOMES = 4  # A column of marks has no more labels than this.
_HAS_A_WORD = re.compile("[A-Za-z]{2}").search  # A quick way past numbers and codes.
_COUNTING = 0.7  # Specimen numbers that start afresh in each batch still rise by 1 this often.
_SMALL_COUNT = 5  # Counts fall this low somewhere, as temperatures and years do not.


class Unused(NamedTuple):
    """An unused column, in the rows of one side's values."""

    header: Header
    parts: Sequence[Part]
    column: int
    values: Values
    exact: Mask
    labels: list[str]
    codes: Rows

    @property
    def name(self) -> str:
        return self.header.names[self.column]

    def message(self, problem: str) -> str:
        ignore = flag(ignore=self.header.address(self.column))
        return f"{self.header.table.name}: {self.header.label(self.column)} {problem}; if it does not matter, {ignore}."


def check_unused(
    header: Header, parts: Sequence[Part], column: int, rows: Rows, values: Values, exact: Mask, sought: set[str]
) -> bool:
    """Record any doubt about a column, and say whether there was one. `sought`: marks, counts and groups, if open."""
    cells = header.at(column, rows)
    distinct = dict.fromkeys(cells)
    remarks = [cell for cell in distinct if isinstance(cell, str) and _HAS_A_WORD(cell)]
    if "marks" in sought and _refuses_remarks(header, parts, column, rows[exact], distinct, remarks):
        return True
    code, doubt = "unclear-row", _odd_rows(header, column, rows, cells, set(filter(says_excluded, remarks)))
    if not doubt and 1 < len(distinct) <= _MAX_LEVELS:
        found = Unused(header, parts, column, values, exact, *levels(cells))
        if "marks" in sought and _is_yes_and_no(found):
            one_side = len({part.column for part in parts}) == 1 and not header.headings[column].role
            sure = (one_side or speaks_of_failure(found.name)) and "" not in found.labels
            if sure:
                header.table.faults.append(which_way(header, parts, column))
            else:
                header.table.warn("unread-marks", which_way(header, parts, column))
            return True
        checks = {"marks": _as_marks, "counts": _as_counts, "groups": _as_groups}
        for name, check in checks.items():
            if name in sought and not doubt:
                code, doubt = f"unread-{name}", check(found)
    if doubt:
        header.table.warn(code, doubt)
    return bool(doubt)


def _refuses_remarks(
    header: Header, parts: Sequence[Part], column: int, rows: Rows, distinct: Collection[Cell], texts: list[str]
) -> bool:
    """Beside "fail", "pass" may mean that the unit held, or only that it met a specification."""
    passes = len(distinct) <= _MAX_LEVELS and any(map(state_of, distinct))
    remarks = {cell for cell in texts if says_censored(cell) or (passes and label_key(cell) in PASSED)}
    found = [row for row in rows.tolist() if header.table.columns[column][row] in remarks] if remarks else []
    if found:
        label = text_of(header.table.columns[column][found[0]])
        choice = f"{address(header, parts, column)}={','.join(sorted(map(text_of, remarks)))}"
        level = f"if each test only shows pass or fail at its level, {flag(passed=choice)}; " * (len(distinct) == 2)
        named = f" or use {flag(censored=choice)}" * (len(distinct) == len(remarks) + 1 or all(map(text_of, distinct)))
        header.table.faults.append(
            f"{header.table.where(found[0], column)}: {quoted(label)} suggests a censored value. If so, write it as "
            f"15+{named}; {level}or ignore the remarks with {flag(censored='none')}."
        )
    return bool(found)


def _odd_rows(header: Header, column: int, rows: Rows, cells: list[Cell], odd: set[Cell]) -> str | None:
    """The rows whose cell is `odd`, or is a specimen number struck out ("X 3", "3*") or replaced by a word."""
    head = [text_of(cell) for cell in cells[:HEAD_ROWS]]
    ((shape, count),) = Counter(map(shape_of, head)).most_common(1)
    numbered = "0" in shape and not re.search(r"0[.,]0", shape) and 2 * len(set(head)) > len(head) < 1.5 * count
    if numbered and count >= REPEATS and (column == 0 or header.headings[column].role == "label"):
        usual = re.escape(shape).replace("0", r"\d+")
        is_usual, is_struck = re.compile(usual).fullmatch, re.compile(rf"[xX\W]*{usual}[xX\W]*|\D+").fullmatch
        texts = ((cell, cell.strip()) for cell in cells if isinstance(cell, str))
        odd |= {cell for cell, text in texts if not is_usual(text) and is_struck(text) and not is_missing(text)}
    table = header.table
    found = [row for row, cell in zip(rows, cells, strict=True) if cell in odd] if odd else []
    if not (found := [row for row in found if not table.is_kept(row)]):
        return None
    return (
        f"{table.where(found[0], column)}: {quoted(table.columns[column][found[0]])} may exclude its row, but "
        f"{row_list(found)} went into the data. To exclude, use {table.flag_for('skip', found)}; if not, "
        f"{table.flag_for('keep', found)}."
    )


def _is_yes_and_no(found: Unused) -> bool:
    keys = set(map(label_key, found.labels))
    planned = is_bookkeeping(found.name) and is_regular(found.codes)  # Batches may be numbered from 0.
    return bool(keys & YES and keys & {*NO, ""}) and keys <= {*YES, *NO, ""} and not planned


def _as_marks(found: Unused) -> str | None:
    """A label whose values all stand at the top, as where a test was stopped; or words that may be outcomes."""
    labels, codes, top = found.labels, found.codes, found.values == found.values.max()
    if len(codes) <= REPEATS or 2 * len(labels) > len(codes) + 1 or any(map(is_summary, labels)):
        return None
    index = int(codes[top.argmax()])
    own = codes == index
    stopped = top[own].all() and top.sum() <= 2 * own.sum() and len(np.unique(found.values)) > len(labels)
    if not (stopped and own.sum() >= (2 if len(labels) <= _OUTCOMES else REPEATS)):
        if len(labels) > _OUTCOMES or is_bookkeeping(found.name) or not _may_be_outcomes(found):
            return None
        index = int(np.bincount(codes).argmin())
    return which_way(found.header, found.parts, found.column, labels[index] or labels[index - 1])


def _may_be_outcomes(found: Unused) -> bool:
    """Labels of which one is a known outcome or is part of the other, as in "non rompu"; or two that follow no plan."""
    if any(state_of(label) for label in found.labels if label_key(label) not in ("left", "right")):
        return True
    if len(found.labels) != 2 or all(map(is_number, found.labels)):
        return False
    short, long = sorted(found.labels, key=len)
    if shape_of(short) == shape_of(long) or (len(short) == len(long) == 1 and abs(ord(short) - ord(long)) == 1):
        return False  # Codes, such as M1 and M2, or A and B.
    initials = all(label.isupper() and 2 <= len(label) <= 3 for label in found.labels)
    by_outcome = (np.diff(found.values[found.codes == 0]) >= 0).all() and not _as_groups(
        found
    )  # Failures listed first.
    return label_key(short) in label_key(long) or not (initials or (is_regular(found.codes) and not by_outcome))


def _as_counts(found: Unused) -> str | None:
    """Small whole numbers that neither number the specimens nor follow a plan."""
    keys = [label_key(label) for label in found.labels if label]
    meaning = found.header.headings[found.column]
    if not all(key.isdecimal() and len(key) < 10 for key in keys) or len(keys) < 2 or is_bookkeeping(found.name):
        return None
    numbers = np.array(keys, dtype=int)
    consecutive = np.ptp(numbers) < len(numbers)
    steps = np.diff(found.values)
    classes = len(steps) >= REPEATS and steps[0] != 0 and np.allclose(steps, steps[0])  # As in a frequency table.
    in_rows = np.array([int(label_key(label) or -1) for label in found.labels])[found.codes]
    distinct = len(keys) == len(in_rows) and not classes and (consecutive or (np.diff(numbers) > 0).all())
    serial = distinct or np.mean(np.diff(in_rows) == 1) > _COUNTING
    planned = is_regular(found.codes) and (consecutive or _as_groups(found))
    if serial or planned or meaning.side or known_unit(meaning.unit or ""):
        return None
    if not classes and not (numbers.min() <= _SMALL_COUNT and numbers.max() >= 2 * numbers.min()):
        return None
    choice = address(found.header, found.parts, found.column)
    problem = f"may say how many units each row stands for. If so, use {flag(count=choice)}"
    if numbers.min() == 0:
        problem += f"; if it counts the units withdrawn at each failure, {flag(removed=choice)}"
    if len(keys) == 2:
        problem += f"; if {keys[0]} means still intact, {flag(censored=f'{choice}={keys[0]}')}"
    return found.message(problem)


def _as_groups(found: Unused) -> str | None:
    labels, codes, values = found.labels, found.codes[found.exact], found.values[found.exact]
    measured = all(is_number(label) for label in labels if label) and not is_bookkeeping(found.name)
    repeats = 2 * REPEATS if measured and not is_regular(found.codes) else 2  # A coarse measurement recurs too.
    if repeats * len(labels) > len(codes) or _score(values, codes) < SIGNIFICANT:
        return None
    means = sorted((values[codes == index].mean(), labels[index]) for index in np.unique(codes))
    ends = (f"{mean:.4g} for {quoted(label)}" for mean, label in (means[0], means[-1]))
    name = found.header.address(found.column)
    batch = "" if "" in labels else f"; for batches of one product, {flag(batch=name)}"
    return found.message(
        f"divides the values into groups that differ, with means from {' to '.join(ends)}, but they were read as one "
        f"sample. Pick one, as in {flag(where=f'{name}={labels[np.bincount(codes).argmax()]}')}{batch}"
    )


@np.errstate(all="ignore")
def _score(values: Values, codes: Rows) -> float:
    """The one-way F test on the logs, if there are any, as a normal score: the cube root of F is nearly normal."""
    y, codes = np.log(values) if (values > 0).all() else values, np.unique(codes, return_inverse=True)[1]
    sizes = np.bincount(codes)
    between, within = len(sizes) - 1, len(y) - len(sizes)
    if between < 1 or within < REPEATS or not np.ptp(y) > 0:
        return 0.0
    fitted = (np.bincount(codes, y) / sizes)[codes]
    root = np.cbrt(np.var(fitted) * within / (max(np.var(y - fitted), 1e-12 * np.var(y)) * between))
    a, b = 2 / (9 * between), 2 / (9 * within)
    return float(np.nan_to_num(((1 - b) * root - (1 - a)) / np.sqrt(a + b * root**2)))


def check_for_more_values(header: Header, parts: Sequence[Part], column: int) -> None:
    """Numbers like the only side's own, but not one for each of its rows, may be the censored ones."""
    meaning, unit = header.headings[column], header.headings[parts[0].column].unit
    if meaning.role not in (None, "value") or meaning.side or meaning.unit not in (None, unit):
        return
    own, values = header.floats(column), header.floats(parts[0].column)
    elsewhere = 4 * np.sum(np.isnan(own) != np.isnan(values)) >= np.sum(~np.isnan(values)) > 0
    if not header.names[column] or not elsewhere or np.isnan(own).all():
        return
    if np.nanmin(values) <= np.nanmedian(own) <= 2 * np.nanmax(values):
        header.table.warn(
            "unread-values",
            f"{header.table.name}: {header.label(column)} holds numbers like the {parts[0].side}'s, which were not "
            f"read. If they are units still intact, use {flag(censored=address(header, parts, column))}; if it does "
            f"not matter, {flag(ignore=header.address(column))}.",
        )
        header.claimed.add(column)
