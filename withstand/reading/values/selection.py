"""The rows that `where` picks."""

import operator

import numpy as np

from withstand.common.errors import InputError
from withstand.reading.cells.numerals import rough_value
from withstand.reading.cells.text import Rows, label_key, levels
from withstand.reading.conditions import conditions
from withstand.reading.options import priced, unpriced
from withstand.reading.roles.layout import WHERE, Layout, Part
from withstand.reading.roles.named import matching

_ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


def picked(layout: Layout, part: Part, rows: Rows) -> Rows:
    """Those of a part's rows that meet every condition."""
    table, chosen = layout.table, np.ones(len(rows), bool)
    unknown = []
    for index, (_, relation, wanted) in enumerate(conditions(layout.options)):
        if (column := part.further.get(f"{WHERE}{index}")) is None:
            continue
        labels, codes = levels(column.labels_at(rows))
        if relation in _ORDERS:
            numbers, limits = np.array(list(map(rough_value, labels))), list(map(rough_value, wanted))
            if np.isnan(limits).any():
                raise InputError(f"{relation} compares numbers, and cannot take {', '.join(map(repr, wanted))}.")
            meets, is_blank = _ORDERS[relation](numbers[:, None], limits).all(axis=1), np.isnan(numbers)
        else:
            keys = matching(layout, column, wanted)
            meets = np.array([label_key(label) in keys for label in labels]) != (relation == "!=")
            is_blank = (np.array(labels) == "") & ~meets & (relation == "=")
        chosen &= (meets | is_blank)[codes]
        unknown.append((column, is_blank[codes] & ~table.is_kept(part.column)[rows]))
    for column, is_blank in unknown:
        if len(left := rows[chosen & is_blank]):
            cells = table.typed(left, part.column)
            layout.log.doubt(
                "unclear-row",
                f"{table.name}: {column} does not tell whether to pick {table.at.rows(left)}, so the {part.side} there "
                "was left out.",
                priced("It is to be picked", keep=cells),
                unpriced("It is not", skip=cells),
                cells=table.cells_in_sheet(left, column),
            )
        chosen &= ~is_blank
    if not chosen.all():
        layout.log.notes.append(f"Picked {chosen.sum():,} of the {part.side}'s {len(rows):,} rows, as asked.")
    return rows[chosen]
