"""Could a column that was not read say what became of each unit, or how many units a row stands for?"""

from collections import Counter

import numpy as np

from withstand.reading.cells.headings import is_summary, names_modes
from withstand.reading.cells.numerals import is_number
from withstand.reading.cells.outcomes import NO, POSITIONS, YES, state_of
from withstand.reading.cells.text import is_missing, label_key, quoted, shape_of
from withstand.reading.cells.units import known_unit
from withstand.reading.cells.vocabulary import AT_FAILURE, BOOKKEEPING, FAILED, has_word
from withstand.reading.doubts.beside import Beside
from withstand.reading.doubts.groups import differ_clearly
from withstand.reading.options import priced, unpriced
from withstand.reading.roles.content import REPEATS, is_regular
from withstand.reading.roles.marks import (
    all_failed,
    ignoring,
    ways_to_open_ends,
    ways_to_read_flags,
    ways_to_read_label,
)

MOST_LABELS = 200  # With more distinct cells than this, a column holds names or measurements.
_OUTCOMES = 4  # A column of marks has no more labels than this.
_COUNTING = 0.7  # Specimen numbers that start afresh in each batch still rise by 1 this often.
_SMALL_COUNT = 5  # Counts fall this low somewhere, as temperatures and years do not.


def as_flags(found: Beside) -> bool:
    """0 and 1, or yes and no. Beside a single column of values there is little else that they could be."""
    layout, column, (labels, codes) = found.layout, found.column, found.marks
    keys = set(map(label_key, labels))
    is_planned = has_word(column.name, BOOKKEEPING) and is_regular(codes)  # Batches may be numbered from 0.
    if not (keys & YES and keys & {*NO, ""} and keys <= {*YES, *NO, ""}) or is_planned:
        return False
    usual = labels[np.bincount(codes).argmax()]
    remedies = ways_to_read_flags(layout, column, found.side)
    if usual:
        remedies.append(
            priced(f"Only the rows with {quoted(usual)} are valid", where=f"{layout.flag_name(column)}={usual}")
        )
    is_alone = len({part.column for part in layout.parts}) == 1 and not column.heading.role
    problem = f"{found.subject} may mark censoring."
    if (is_alone or has_word(column.name, FAILED | AT_FAILURE)) and "" not in labels:
        layout.log.refuse(problem, *remedies, all_failed(layout, column))
    else:
        layout.log.doubt("unread-marks", problem, *remedies, all_failed(layout, column))
    return True


def as_modes(found: Beside) -> bool:
    """Under a header that says so. The values seldom show it, as the mode that rules the low tail may be rare."""
    layout, column, (labels, codes) = found.layout, found.column, found.marks
    counts = Counter(labels[code] for code in codes[found.is_exact].tolist())
    modes = [label for label, _ in counts.most_common() if label and not is_missing(label)]
    is_measured = column.is_numeric and not all(label_key(label).isdecimal() and len(label) < 3 for label in modes)
    if len(modes) < 2 or not names_modes(column.name) or found.piece.side == "stress" or is_measured:
        return False
    name = layout.flag_name_for(column, found.side)
    fixture = [
        unpriced(
            f"{quoted(label)} is a failure of the fixture, or none, so the specimen held at least that",
            censored=f"{name}={label}",
        )
        for label in reversed(modes[-REPEATS:])
        if not layout.options.has_said(["censored"], found.side)
    ]
    layout.log.doubt(
        "failure-modes",
        f"{found.subject} names {len(modes)} modes of failure, among them {quoted(modes[0])} and {quoted(modes[-1])}, "
        "but one law was fitted to them all. Where competing flaws scatter differently, the wider one rules the low "
        "tail, and one law can be far too hopeful there.",
        ignoring(layout, column, "They are all one kind of flaw"),
        *fixture,
    )
    return True


def as_open_ends(found: Beside) -> bool:
    """Labels that set the rows with equal ends apart from the intervals, as "Left" and "Right" do."""
    labels, codes = found.marks
    if any(piece.high is None for piece, _ in found.pairs) or len(labels) > _OUTCOMES:
        return False
    if found.column.is_numeric and any(len(label) > 1 for label in labels):
        return False
    is_point = np.concatenate([piece.values == piece.high for piece, _ in found.pairs])
    if not is_point.any() or is_point.all() or np.isin(codes[is_point], codes[~is_point]).any():
        return False
    limits = {
        labels[code]: value for code, value in zip(codes[is_point], found.values[is_point], strict=True) if labels[code]
    }
    if limits:
        remedies = ways_to_open_ends(found.layout, found.column, found.side, limits)
        problem = (
            f"{found.subject} may say which end is open in the rows whose ends are equal. Those were read as exact."
        )
        found.layout.log.refuse(problem, *remedies, ignoring(found.layout, found.column, "They are exact"))
    return bool(limits)


def as_marks_at_the_top(found: Beside) -> bool:
    """A label whose values are all the largest, as where a test was stopped."""
    (labels, codes), is_top = found.marks, found.values == found.values.max()
    if not _may_be_marks(found):
        return False
    index = int(codes[is_top.argmax()])
    own = codes == index
    is_stopped = is_top[own].all() and is_top.sum() <= 2 * own.sum() and len(np.unique(found.values)) > len(labels)
    return bool(is_stopped and own.sum() >= (2 if len(labels) <= _OUTCOMES else REPEATS)) and _doubt_label(found, index)


def as_outcomes(found: Beside) -> bool:
    """Labels of which one is a known outcome or is part of the other, as in "non rompu"; or two that follow no plan."""
    labels, codes = found.marks
    if not _may_be_marks(found) or len(labels) > _OUTCOMES or has_word(found.column.name, BOOKKEEPING):
        return False
    if not any(state_of(label) for label in labels if label_key(label) not in POSITIONS):
        if len(labels) != 2 or all(map(is_number, labels)):
            return False
        short, long = sorted(labels, key=len)
        if shape_of(short) == shape_of(long) or (len(short) == len(long) == 1 and abs(ord(short) - ord(long)) == 1):
            return False  # Codes, such as M1 and M2, or A and B.
        are_initials = all(label.isupper() and 2 <= len(label) <= 3 for label in labels)
        are_failures_first = (np.diff(found.values[codes == 0]) >= 0).all() and not differ_clearly(found)
        if label_key(short) not in label_key(long) and (are_initials or (is_regular(codes) and not are_failures_first)):
            return False
    return _doubt_label(found, int(np.bincount(codes).argmin()))


def _may_be_marks(found: Beside) -> bool:
    labels, codes = found.marks
    return len(codes) > REPEATS and 2 * len(labels) <= len(codes) + 1 and not any(map(is_summary, labels))


def _doubt_label(found: Beside, index: int) -> bool:
    layout, column, labels = found.layout, found.column, found.marks[0]
    label = labels[index] or labels[index - 1]
    intact, failed = ways_to_read_label(layout, column, found.side, label)
    remedies = [intact, failed]
    if "" in labels and labels[index]:  # A rare mark among blanks does not make all the others survivors.
        name = layout.flag_name_for(column, found.side)
        remedies = [intact, priced("It means that the value is somewhere below", below=f"{name}={label}")]
        remedies.append(priced("It marks a test that is not valid", where=f"{layout.flag_name(column)}!={label}"))
    problem = f"{found.subject} may mark censoring, or competing modes of failure."
    layout.log.doubt("unread-marks", problem, *remedies, all_failed(layout, column))
    return True


def as_counts(found: Beside) -> bool:
    """Small whole numbers that neither number the specimens nor follow a plan."""
    layout, column, (labels, codes) = found.layout, found.column, found.marks
    keys = [label_key(label) for label in labels if label]
    if (
        not all(key.isdecimal() and len(key) < 10 for key in keys)
        or len(keys) < 2
        or has_word(column.name, BOOKKEEPING)
    ):
        return False
    numbers = np.array(keys, dtype=int)
    are_consecutive = np.ptp(numbers) < len(numbers)
    steps = np.diff(found.values)
    are_classes = len(steps) >= REPEATS and steps[0] != 0 and np.allclose(steps, steps[0])  # As in a frequency table.
    in_rows = np.array([int(label_key(label) or -1) for label in labels])[codes]
    are_distinct = (
        len(keys) == len(in_rows)
        and not are_classes
        and (are_consecutive or (np.diff(numbers) > 0).all() or not column.name)
    )
    is_serial = are_distinct or np.mean(np.diff(in_rows) == 1) > _COUNTING
    is_planned = is_regular(found.groups[1]) and (are_consecutive or differ_clearly(found))
    if is_serial or is_planned or column.heading.side or known_unit(column.heading.unit or ""):
        return False
    if not are_classes and not (numbers.min() <= _SMALL_COUNT and numbers.max() >= 2 * numbers.min()):
        return False
    name = layout.flag_name_for(column, found.side)
    remedies = [priced("It says how many units each row stands for", count=name)]
    if numbers.min() == 0:
        remedies.append(priced("It counts the units withdrawn at each failure", removed=name))
    if len(keys) == 2:
        remedies += [priced(f"{key} means still intact", censored=f"{name}={key}") for key in sorted(keys)]
    layout.log.doubt("unread-counts", f"{found.subject} may hold counts.", *remedies, ignoring(layout, column))
    return True
