"""Puts one side's values, and each column beside them, to the checks of this package."""

from collections.abc import Callable, Sequence

import numpy as np

from withstand.reading.cells.text import Rows
from withstand.reading.doubts import labels
from withstand.reading.doubts.beside import Beside, columns_beside, is_open
from withstand.reading.doubts.groups import differing, doubt_groups, partition_of
from withstand.reading.doubts.own_values import judge_pass_or_fail, judge_signs, judge_trace
from withstand.reading.doubts.remarks import judge_remarks
from withstand.reading.options import MARKS
from withstand.reading.roles.layout import WHERE
from withstand.reading.shape.table import TableColumn
from withstand.reading.values.observations import Observed
from withstand.reading.values.rows import WHOLE


def judge_side(pieces: Sequence[Observed], doubted: set[TableColumn]) -> Rows:
    """Each column draws one doubt at most; `doubted` has those that did so for an earlier side.

    Returns a code for each value, which is equal within the groups that are known to differ.
    """
    for piece in pieces:
        judge_trace(piece)
        judge_pass_or_fail(piece)
    judge_signs(pieces[0])
    besides = columns_beside(pieces) if all(np.isfinite(piece.points).all() for piece in pieces) else []
    unsettled = [found for found in besides if is_open(found.layout, found.column) and found.column not in doubted]
    written = [found for found in unsettled if found.column.place is not None]
    doubted.update(found.column for found in written if _says_what_became_of_units(found.once()))
    candidates = [found for found in unsettled if found.column not in doubted and not _picks_rows(found)]
    settled = [found for found in besides if found not in candidates and found.distinct <= len(found.values) / 2 + 1]
    different = [] if "rank" in pieces[0].further else differing(candidates)
    # Groups that the user has already spoken of, under another column's name, are not asked about again.
    seen = set(map(partition_of, settled))
    for found in different:
        if partition_of(found) not in seen:
            doubt_groups(found)
        seen.add(partition_of(found))
        doubted.add(found.column)
    # This comes last, as it has the least evidence.
    remaining = [found for found in written if found.column not in doubted and _has_labels(found)]
    doubted.update(found.column for found in remaining if _seeks(found, MARKS) and labels.as_outcomes(found.once()))
    return _strata([*different, *differing(settled)], sum(len(piece.rows) for piece in pieces))


def _has_labels(found: Beside) -> bool:
    return 1 < found.distinct <= labels.MOST_LABELS


def _says_what_became_of_units(found: Beside) -> bool:
    if any(judge_remarks(piece, column, found.side) for piece, column in found.pairs if column):
        return True
    checks: list[Callable[[Beside], bool]] = [labels.as_modes]
    if _seeks(found, MARKS):
        checks = [labels.as_open_ends, labels.as_flags, labels.as_modes, labels.as_marks_at_the_top]
    if _seeks(found, WHOLE) and not _picks_rows(found):
        checks.append(labels.as_counts)
    return _has_labels(found) and any(check(found) for check in checks)


def _seeks(found: Beside, roles: Sequence[str]) -> bool:
    """Whether the side has no column in any of these roles, and the user has not said that there is none."""
    part = found.piece.block.part
    return not any(role in part.further for role in roles) and not found.layout.options.has_said(roles, part.side)


def _picks_rows(found: Beside) -> bool:
    return any(
        role.startswith(WHERE) and column is found.column for role, column in found.piece.block.part.further.items()
    )


def _strata(columns: Sequence[Beside], size: int) -> Rows:
    codes = np.zeros(size, np.intp)
    for found in columns:
        codes = np.unique(codes * len(found.groups[0]) + found.groups[1], return_inverse=True)[1]
    return codes
