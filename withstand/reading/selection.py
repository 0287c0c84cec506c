"""The rows that `where` picks."""

import operator
import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from withstand.common.errors import InputError, unknown_name
from withstand.reading.content import label_key, levels
from withstand.reading.header import Header
from withstand.reading.numerals import rough_value
from withstand.reading.options import Column, Options, flag, listed
from withstand.reading.table import Rows, row_list

_ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_CONDITION = re.compile(r"\s*((?:\([^)]*\)|[^<>=!])+?)\s*(==?|!=|[<>]=?)\s*(.*?)\s*").fullmatch


class Condition(NamedTuple):
    column: Column
    relation: str
    wanted: list[Any]  # Any one of them will do.


def conditions(options: Options) -> list[Condition]:
    """From a mapping, or from texts such as "test=WT,voltage>=30"."""
    if isinstance(options.where, Mapping):
        return [Condition(column, "=", listed(wanted) or [""]) for column, wanted in options.where.items()]
    found: dict[tuple[str, str], list[str]] = {}
    for text in listed(options.where):
        for item in re.split(r"(?<=[^,]),(?=[^,]*[<>=])", str(text)):
            if not (match := _CONDITION(item)):
                raise InputError(f"{item!r} is not a condition on rows. Write one as in {flag(where='COLUMN=LABEL')}.")
            found.setdefault((match[1], match[2].replace("==", "=")), []).append(match[3])
    return [Condition(*key, wanted) for key, wanted in found.items()]


def matching(header: Header, column: int, wanted: Sequence[Any]) -> set[str]:
    """The keys of the column's labels that the user means: as written, else as a number, else as a list."""
    labels = {label_key(label): label for label in levels(header.cells(column))[0]}
    found = set()
    for text in map(str, wanted):
        keys = {label_key(text)} & set(labels) or {key for key in labels if rough_value(key) == rough_value(text)}
        if not keys and "," not in text:
            choices = [label[:60] for label in list(labels.values())[:20] if label]
            raise InputError(f"{header.table.name}, {header.label(column)}: {unknown_name('label', text, choices)}")
        found |= keys or matching(header, column, text.split(","))
    return found


def picked(header: Header, options: Options, side: str, rows: Rows) -> Rows:
    """Those of a side's rows that meet every condition. A column that is empty in all of them says nothing of it."""
    table, chosen = header.table, np.ones(len(rows), bool)
    unknown = {}
    for index, (_, relation, wanted) in enumerate(conditions(options)):
        column = header.claimed_as(f"where {index}")
        if column is None or not header.filled(column)[rows].any():
            continue
        labels, codes = levels(header.at(column, rows))
        if relation in _ORDERS:
            numbers, limits = np.array(list(map(rough_value, labels))), list(map(rough_value, wanted))
            if np.isnan(limits).any():
                raise InputError(f"{relation} compares numbers, and cannot take {', '.join(map(repr, wanted))}.")
            meets, blank = _ORDERS[relation](numbers[:, None], limits).all(axis=1), np.isnan(numbers)
        else:
            keys = matching(header, column, wanted)
            meets = np.array([label_key(label) in keys for label in labels]) != (relation == "!=")
            blank = (np.array(labels) == "") & ~meets & (relation == "=")
        chosen &= (meets | blank)[codes]
        unknown[column] = blank[codes]
    for column, blank in unknown.items():
        if len(left := rows[chosen & blank]):
            table.warn(
                "unclear-row",
                f"{table.name}: {header.label(column)} does not tell whether to pick {row_list(left)}, so the {side} "
                f"there was left out. Fill it in, or confirm with {table.flag_for('skip', left)}.",
            )
        chosen &= ~blank
    if not chosen.all():
        table.notes.append(f"Picked {chosen.sum():,} of the {side}'s {len(rows):,} rows, as asked.")
    return rows[chosen]
