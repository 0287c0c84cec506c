"""The layout with a row for each value, in which a column of labels says which side each row is."""

from collections.abc import Collection, Sequence

import numpy as np

from withstand.common.checks import refusal
from withstand.common.errors import InputError, unknown_name
from withstand.reading.cells.headings import heading, is_summary, mentions, names_modes
from withstand.reading.cells.outcomes import state_of
from withstand.reading.cells.text import Cell, Rows, label_key, levels, quoted, text_of, words_of
from withstand.reading.cells.vocabulary import PART, has_word
from withstand.reading.files.grid import HEAD_ROWS
from withstand.reading.options import SIDES, ReadOptions, unpriced
from withstand.reading.roles.candidates import headed, measurements
from withstand.reading.roles.content import is_regular
from withstand.reading.roles.layout import Claim, Grounds, Layout
from withstand.reading.roles.loads import doubt_unread_side
from withstand.reading.shape.table import TableColumn


def group_column(layout: Layout, sides: Sequence[str]) -> TableColumn | None:
    """The column of the sides' labels, if there is one."""
    table, options = layout.table, layout.options
    if options.group is not None:
        return _claimed(layout, table.find_one(options.group), Grounds.NAMED)
    has_columns = len(options.sides) > 1 and all(
        any(column.is_numeric for column in headed(layout, side)) for side in options.sides
    )
    if has_columns or all(
        options.named(side) and all(map(table.headed, options.named(side))) for side in options.sides
    ):
        return None
    titles = [table.made_up["table"]] if "table" in table.made_up else []
    for column in sorted([*layout.free, *titles], key=lambda column: column.heading.role != "group"):
        if column.heading.role != "group" and column.is_numeric:
            continue
        is_announced = column.heading.role == "group" and not table.side
        labels = [label for label in list(dict.fromkeys(column.cells))[:HEAD_ROWS] if text_of(label)]
        found = {_side_of(label, options) for label in labels} - {None}
        if len(found) >= 2 or (found and (is_announced or found <= {*(options.kinds or ())})):
            return _claimed(layout, column, Grounds.HEADER if is_announced else Grounds.GUESSED)
        if is_announced and tuple(sides) == SIDES and options.strength is None and not all(map(state_of, labels)):
            _ask_which_is_which(layout, column, labels)
    return None


def _claimed(layout: Layout, column: TableColumn, grounds: Grounds) -> TableColumn:
    layout.claims.append(Claim("group", None, column, grounds))
    return column


def _ask_which_is_which(layout: Layout, column: TableColumn, labels: Sequence[Cell]) -> None:
    """Two groups of values that no header names may well be the two sides."""
    values = [each.heading for each in measurements(layout, besides=[column])]
    is_one_column = (len(values) == 1 and not values[0].side) or [each.role for each in values] == ["low", "high"]
    if is_one_column and len(labels) > 1:
        first, second = (text_of(label)[:60] for label in labels[:2])
        raise refusal(
            f"{layout.table.name}: {column} holds {', '.join(map(quoted, labels[:8]))}, and none names a side.",
            unpriced("All are strengths", stress="none"),
            *(
                unpriced(f"{strength!r} is the strength and {stress!r} the stress", strength=strength, stress=stress)
                for strength, stress in ((first, second), (second, first))
            ),
        )


def _side_of(cell: Cell, options: ReadOptions) -> str | None:
    asked = {side: [*map(str, options.named(side))] for side in (*options.sides, *SIDES)}
    for side, names in asked.items():
        if label_key(cell) in map(label_key, names):
            return side
    meaning = heading(cell)
    kinds = [kind for kind in options.kinds or () if mentions(text_of(cell), kind) and meaning.side != "stress"]
    named = max(kinds, key=len) if kinds else meaning.side if meaning.role == "value" else None
    if named is None or is_summary(cell):
        return None
    return named if not asked.get(named) or words_of(cell) in map(words_of, asked[named]) else None


def rows_by_side(
    layout: Layout, sides: Sequence[str], group: TableColumn, values: Collection[TableColumn]
) -> dict[str, Rows]:
    """The rows of each side that has any. Only the strength or the stress of the only table may have none."""
    table, options = layout.table, layout.options
    records = group.rows[table.is_record[group.rows]]
    labels, codes = levels(group.labels_at(records))
    owners = np.array([_side_of(label, options) or "" for label in labels])
    rows = {}
    for side in sides:
        own = np.flatnonzero(owners == side).tolist()
        if own or side not in SIDES or options.named(side) or table.side or not {*owners} & {*sides}:
            _check_labels(layout, group, side, labels, [labels[index] for index in own])
            rows[side] = records[np.isin(codes, own)]
    for side in set(options.without) & {*owners} & {*SIDES}:
        doubt_unread_side(layout, side, f"{group} labels some rows as the {side}")
    _doubt_modes(layout, group, owners[codes][np.isin(owners, options.kinds or ())[codes]])
    _account_for(layout, group, values, records[(owners == "")[codes]])
    return rows


def _check_labels(layout: Layout, group: TableColumn, side: str, labels: Sequence[str], own: Sequence[str]) -> None:
    """A side has one label, in any spelling, unless the user named more."""
    options, names = layout.options, [label[:60] for label in labels[:20] if label]
    asked, lead = options.named(side), f"{layout.table.name}: no row of {group} is labelled as {side}"
    if absent := [name for name in asked if words_of(str(name)) not in map(words_of, own) and len(own) < len(asked)]:
        raise InputError(f"{lead}; {unknown_name('label', absent[0], names)}")
    if not own:
        choices = (unpriced(f"It is {name!r}", **options.naming(side, name)) for name in names[:4])
        raise refusal(f"{lead}; it holds {', '.join(map(repr, names))}.", *choices)
    spellings = {tuple(word.removesuffix("es").rstrip("s") for word in words_of(label)): label for label in own}
    if len(spellings) > 1 and not asked:
        # The label that is not chosen is passed over only if every side has been named.
        rest: dict[str, str] = {}
        for label in labels:
            if (other := _side_of(label, options)) and other != side:
                rest |= options.naming(other, label)
        first, second, *_ = map(quoted, spellings.values())
        raise refusal(
            f"{layout.table.name}, {group}: both {first} and {second} may be the {side}.",
            *(unpriced(f"It is {quoted(label)}", **rest | options.naming(side, label)) for label in own[:4]),
        )


def _doubt_modes(layout: Layout, group: TableColumn, kinds: np.ndarray) -> None:
    """Parts that were tested apart are listed kind by kind, or in turn. What broke first follows no such order."""
    if layout.options.group is not None or len(set(kinds.tolist())) < 2:
        return
    codes = np.unique(kinds, return_inverse=True)[1]
    is_mixed = not is_regular(codes) and np.count_nonzero(np.diff(codes)) > 2 * codes.max() + 1
    if names_modes(group.name) or group.heading.role == "failed" or (is_mixed and not has_word(group.name, PART)):
        layout.log.doubt(
            "failure-modes",
            f"{layout.table.name}: {group} was taken to say which kind of part was tested, but it may say which of "
            "several competing modes broke each specimen. Each specimen would then also be a survivor of the other "
            "modes, and fitting the kinds apart would be wrong. To allow for that, give each kind a column, and write "
            "the values at which another broke first as 15+.",
            unpriced("The kinds were tested apart", group=layout.table.flag_name(group)),
        )


def _account_for(layout: Layout, group: TableColumn, values: Collection[TableColumn], rows: Rows) -> None:
    """Note the rows that belong to no side, or refuse them if they may be data."""
    table, options = layout.table, layout.options
    skipped: dict[str, list[int]] = {}
    refused, all_are_named = [], all(map(options.named, options.sides))
    for row, label in zip(rows.tolist(), group.labels_at(rows), strict=True):
        if text_of(label) and all_are_named:
            reason = f"another group, {quoted(label)}" if len(skipped) < 8 else "other groups"
        elif any(is_summary(column.cells[row]) for column in table.columns):
            reason = "a summary"
        elif not any(letter.isdigit() for column in values for letter in text_of(column.cells[row])):
            reason = "having neither a side nor a value"
        else:
            refused.append(row)
            continue
        skipped.setdefault(reason, []).append(row)
    if refused:
        is_labelled = text_of(group.cells[refused[0]])
        problem = f"is neither {' nor '.join(options.sides)}" if is_labelled else "stands where the side is missing"
        advice = "Correct it, or name the label of each side with --strength and --stress."
        table.refuse(refused, group, problem, advice=advice, values=next(iter(values)))
    layout.log.notes += [f"Skipped as {reason}: {table.at.rows(found)}." for reason, found in skipped.items()]
