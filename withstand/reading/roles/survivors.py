"""Units that did not fail, whose values stand in a column of their own."""

from dataclasses import replace

import numpy as np

from withstand.reading.cells.numerals import is_number
from withstand.reading.cells.text import Rows, is_missing, levels, text_of
from withstand.reading.options import MARKS, priced, unpriced
from withstand.reading.roles.content import is_dimension, numbers_in
from withstand.reading.roles.layout import Claim, Grounds, Layout, Part
from withstand.reading.roles.marks import states_of
from withstand.reading.roles.relations import units_agree
from withstand.reading.shape.table import TableColumn

INTACT = "intact"  # The role of such a column, until it has become a part.


def could_be_survivors(column: TableColumn, values: TableColumn) -> bool:
    """Whether a column's numbers are of the size of the values, or of a limit at which a test would be stopped."""
    own, others = np.abs(numbers_in(column)), np.abs(numbers_in(values))
    if not len(own) or not len(others) or np.isin(own, (0, 1, 2)).all():
        return False
    return bool(others.min() / 3 <= np.median(own) <= 10 * others.max())


def holds_intact_values(layout: Layout, claim: Claim, part: Part) -> bool:
    """Whether a column called censored holds the censored values themselves, and not marks."""
    column = claim.column
    if part.high is not None or not column.is_numeric or column in layout.legends:
        return False
    # A number in every row may be the limit that each test would have stopped at.
    is_apart = (np.isnan(column.floats) != np.isnan(part.column.floats)).any()
    return could_be_survivors(column, part.column) and bool(claim.grounds is Grounds.NAMED or is_apart)


def add_survivors(layout: Layout, part: Part) -> None:
    """Also for rows that are marked as intact but have no value, which must never pass for merely missing."""
    column, lacking = part.further.pop(INTACT, None), _marked_without_a_value(layout, part)
    grounds = next((claim.grounds for claim in layout.claims if claim.column is column), Grounds.GUESSED)
    if column is None and len(lacking):
        column = _column_with(layout, part, lacking)
    if column is None:
        return
    rows = lacking if len(lacking) else part.rows
    part.rows = np.setdiff1d(part.rows, lacking, assume_unique=True)
    further = {role: each for role, each in part.further.items() if role not in MARKS}
    own = replace(part, column=column, rows=rows, grounds=grounds, is_intact=True, further=further, left_out={})
    layout.parts.insert(layout.parts.index(part) + 1, own)
    layout.taken.add(column)
    for role in {"count", "rank", "removed", "entry"} & further.keys():
        if (column.filled & part.column.filled)[rows].any():
            problem = f"{layout.table.name}: {further[role]} cannot serve two values in one row. Give each value a row."
            layout.log.refuse(problem, unpriced("The column does not matter", ignore=layout.flag_name(further[role])))


def _marked_without_a_value(layout: Layout, part: Part) -> Rows:
    role = next((role for role in ("censored", "failed") if role in part.further), None)
    if role is None or part.high is not None:
        return part.rows[:0]
    marks, table = part.further[role], layout.table
    labels, codes = levels(marks.at(part.rows))
    intact = [index for index, state in enumerate(states_of(layout, marks, role, labels)) if state == "censored"]
    is_skipped = table.at.covered(table.skipped, table.height, part.column.place)
    rows = part.rows[np.isin(codes, intact) & ~is_skipped[part.rows]]
    return np.compress([not text_of(cell) or is_missing(cell) for cell in part.column.at(rows)], rows)


def _column_with(layout: Layout, part: Part, rows: Rows) -> TableColumn | None:
    """The one column that has a value for each of these rows, or else a doubt."""
    table = layout.table
    found = [
        column
        for column in layout.free
        if all(map(is_number, column.at(rows))) and column.heading.role in ("value", None) and not is_dimension(column)
    ]
    found = [column for column in found if units_agree(column, part.column) and could_be_survivors(column, part.column)]
    # It is no mere limit of the rig if the failures have nothing there, or their own values.
    if len(found) == 1 and not (np.abs(found[0].floats - part.column.floats) > 0).any():
        return found[0]
    layout.explained.update(found)
    layout.log.doubt(
        "unread-values",
        table.about(rows, part.column, "stands where a unit that is marked as still intact should have its value")
        + " Leaving survivors out distorts the fit, so fill in what each had reached.",
        *(priced(f"That is in {each}", censored=layout.flag_name_for(each, part.side)) for each in found[:3]),
        unpriced("They were never tested", skip=table.typed(rows, part.column, whole_rows=True)),
        cells=table.cells_in_sheet(rows, part.column),
    )
    return None
