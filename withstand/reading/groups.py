"""The layout with a row for each value, in which a column of labels says which side each row is."""

from collections.abc import Sequence

import numpy as np

from withstand.common.errors import InputError, unknown_name
from withstand.reading.content import label_key, levels, mostly_numbers
from withstand.reading.header import Header
from withstand.reading.header_rows import NoColumnsError
from withstand.reading.options import SIDES, Options, flag
from withstand.reading.outcomes import state_of
from withstand.reading.table import HEAD_ROWS, Cell, Rows, quoted, row_list, text_of
from withstand.reading.words import heading, is_summary, mentions, words_of


def group_column(
    header: Header, options: Options, sides: Sequence[str], by_column: bool, numeric: list[int]
) -> int | None:
    """The column of the sides' labels, if any. `by_column`: the headers name all sides. `numeric` may hold values."""
    if options.group is not None:
        return header.find(options.group)
    if by_column or all(options.choice(side) in header.names for side in options.sides):
        return None
    for column, meaning in sorted(enumerate(header.headings), key=lambda pair: pair[1].role != "group"):
        announced = meaning.role == "group" and not header.table.side
        if column in header.claimed or (meaning.role != "group" and mostly_numbers(header.head(column))):
            continue
        labels = [label for label in list(dict.fromkeys(header.cells(column)))[:HEAD_ROWS] if text_of(label)]
        found = {_label_side(label, options) for label in labels} - {None}
        if len(found) >= 2 or (found and (announced or found <= {*(options.kinds or ())})):
            return column
        values = [header.headings[other] for other in numeric if other != column]
        one_column = (len(values) == 1 and not values[0].side) or [each.role for each in values] == ["low", "high"]
        unsettled = tuple(sides) == SIDES and options.strength is None and not all(map(state_of, labels))
        if announced and one_column and unsettled and len(labels) > 1:
            first, second = (text_of(label)[:60] for label in labels[:2])
            raise NoColumnsError(
                f"{header.table.name}: {header.label(column)} holds {', '.join(map(quoted, labels[:8]))}. Say which is "
                f"which, as in {flag(strength=first, stress=second)}; if all are strengths, use {flag(stress='none')}."
            )
    return None


def _label_side(cell: Cell, options: Options) -> str | None:
    asked = {side: options.choice(side) for side in (*options.sides, *SIDES)}
    for side, choice in asked.items():
        if choice is not None and label_key(cell) == label_key(str(choice)):
            return side
    meaning = heading(cell)
    kinds = [kind for kind in options.kinds or () if mentions(text_of(cell), kind) and meaning.side != "stress"]
    named = max(kinds, key=len) if kinds else meaning.side if meaning.role == "value" else None
    if named is None or is_summary(cell):
        return None
    return named if asked[named] is None or words_of(cell) == words_of(str(asked[named])) else None


def rows_by_side(
    header: Header, options: Options, sides: Sequence[str], group: int, columns: set[int]
) -> dict[str, Rows]:
    """The rows of each side that has any. Only the strength or the stress of the only table may have none."""
    table = header.table
    labels, codes = levels(header.cells(group))
    owners = np.array([_label_side(label, options) or "" for label in labels])
    rows = {}
    for side in sides:
        own = np.flatnonzero(owners == side).tolist()
        asked = options.choice(side)
        if not own and side in SIDES and asked is None and not table.side and {*owners} & {*sides}:
            continue
        if not own:
            names = [label[:60] for label in labels[:20] if label]
            advice = f"it holds {', '.join(map(repr, names))}. Give the label with {options.flag(side, 'LABEL')}."
            if asked is not None:
                advice = unknown_name("label", asked, names)
            raise InputError(f"{table.name}: no row of {header.label(group)} is labelled as {side}; {advice}")
        for index in own[1:]:
            if _name_of(labels[index]) != _name_of(labels[own[0]]):
                raise InputError(
                    f"{table.where(header.start + int(np.argmax(codes == index)), group)}: both "
                    f"{quoted(labels[own[0]])} and {quoted(labels[index])} may be the {side}. Choose with "
                    f"{flag(strength='LABEL', stress='LABEL')}."
                )
        rows[side] = header.start + np.flatnonzero(np.isin(codes, own))
    for side in options.without:
        if side in owners and not options.is_off(side):
            table.warn(
                "unread-side",
                f"{table.name}: {header.label(group)} labels some rows as {side}, which were not used because the "
                f"{side} was given. If that is meant, use {options.flag(side, 'none')}.",
            )
    _account_for(header, options, group, columns, (header.start + np.flatnonzero((owners == "")[codes])).tolist())
    return rows


def _name_of(label: Cell) -> list[str]:
    return [word.removesuffix("es").rstrip("s") for word in words_of(label)]


def _account_for(header: Header, options: Options, group: int, columns: set[int], rows: list[int]) -> None:
    """Note the rows that belong to no side, or refuse them if they may be data."""
    table = header.table
    skipped: dict[str, list[int]] = {}
    refused = []
    all_chosen = all(options.choice(side) is not None for side in options.sides)
    for row in rows:
        label, value = table.columns[group][row], "".join(text_of(table.columns[column][row]) for column in columns)
        if table.is_empty(row):
            continue
        if text_of(label) and all_chosen:
            skipped.setdefault(f"another group, {quoted(label)}" if len(skipped) < 8 else "other groups", []).append(
                row
            )
        elif any(map(is_summary, table.row(row))):
            skipped.setdefault("a summary", []).append(row)
        elif not any(letter.isdigit() for letter in value):
            skipped.setdefault("having neither a side nor a value", []).append(row)
        else:
            refused.append(row)
    if refused:
        named = text_of(table.columns[group][refused[0]])
        problem = f"is neither {' nor '.join(options.sides)}" if named else "stands where the side is missing"
        advice = f"Correct it, choose two groups with {flag(strength='LABEL', stress='LABEL')}"
        table.refuse(refused, group, problem, advice, whole_rows=True)
    table.notes += [f"Skipped as {reason}: {row_list(found)}." for reason, found in skipped.items()]
