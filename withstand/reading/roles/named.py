"""The columns that the user named for anything but values. They are found first, and the values among the rest."""

from collections.abc import Mapping, Sequence
from typing import Any

from withstand.common.errors import unknown_name
from withstand.reading.cells.numerals import rough_value
from withstand.reading.cells.text import label_key, levels
from withstand.reading.conditions import conditions
from withstand.reading.log import NotFoundError
from withstand.reading.options import FURTHER, MARKS, SIDES, Name, each_of
from withstand.reading.roles.layout import COVARIATE, WHERE, Claim, Grounds, Layout, Legend
from withstand.reading.roles.marks import STATES
from withstand.reading.shape.table import Table, TableColumn


def claim_named(layout: Layout) -> None:
    options, table = layout.options, layout.table
    here = (None, table.side, *options.sides_in(table.side))
    for role in FURTHER:
        by_side = options.per_side(role)
        for side in filter(here.__contains__, by_side):
            for name in by_side[side]:
                if str(name).lower() != "none":
                    _claim_further(layout, role, name, side)
    covariates = options.covariates
    if not isinstance(covariates, Mapping):
        covariates = {_covariate_name(table, name): name for name in each_of(covariates)}
    terms = {term: term for term in options.terms if table.lookup(term, by_place=False)}
    for covariate, name in (terms | dict(covariates)).items():
        _claim(layout, COVARIATE + covariate, name)
    for index, condition in enumerate(conditions(options)):
        _claim(layout, f"{WHERE}{index}", condition.column)
    for role in ("ignore", "by"):
        for name in each_of(getattr(options, role)):
            _claim(layout, role, name)


def _covariate_name(table: Table, name: Name) -> str:
    """A covariate is called as the user called its column, unless that was by its place."""
    columns = [] if table.lookup(name, by_place=False) else table.lookup(name)
    return columns[0].name or str(name) if columns else str(name)


def _claim_further(layout: Layout, role: str, name: Name, side: str | None) -> None:
    """A column of marks may come with its labels, as in "Result=heel"."""
    labels = ""
    is_header = any(column.name.casefold() == str(name).strip().casefold() for column in layout.table.columns)
    if role in MARKS and "=" in str(name) and not is_header:
        name, labels = _split_at_labels(layout.table, str(name))
    for column in _claim(layout, role, name, side, by_place=True):
        if labels:
            yes, no = STATES[role]
            named = layout.legends[column].named if column in layout.legends else {}
            layout.legends[column] = Legend(named | dict.fromkeys(matching(layout, column, [labels]), yes), no)


def _split_at_labels(table: Table, text: str) -> tuple[str, str]:
    """A header may hold an equals sign, and so may a label such as "<="."""
    splits = [(text[:index], text[index + 1 :]) for index, sign in enumerate(text) if sign == "="]
    return next((split for split in reversed(splits) if table.headed(split[0]) and split[1]), splits[0])


def _claim(layout: Layout, role: str, name: Name, side: str | None = None, by_place: bool = False) -> list[TableColumn]:
    """Of two files, a letter means the first one's column unless `by_place`."""
    table, key = layout.table, (role.partition(" ")[0], str(name))
    owner, _, rest = str(name).partition(":")
    if table.side and owner in SIDES:
        return _claim(layout, role, rest, table.side, by_place=True) if owner == table.side else []
    is_second = table.side == "stress" and not side
    columns = table.lookup(name, by_place=by_place or not is_second)
    if is_second:  # What is meant for the strengths must not take the stresses' own column.
        columns = [column for column in columns if len(table.columns) > 1 and column.heading.role != "value"]
    if columns:
        layout.found.add(key)
    elif side and not table.at.is_one_of_several:
        raise NotFoundError(table.unknown(name))
    else:
        layout.lacks(key, table.unknown(name))
    for column in columns:
        if (claim := Claim(role, side, column, Grounds.NAMED)) not in layout.claims:
            layout.claims.append(claim)
        # A strength's own column stays its own, so that the clash can be named.
        is_clash = role in (*MARKS, "count") or role.startswith(WHERE)
        if not (is_clash and column.heading.role == "value" and column.heading.side != "stress"):
            layout.taken.add(column)
    return columns


def matching(layout: Layout, column: TableColumn, wanted: Sequence[Any]) -> set[str]:
    """The keys of the column's labels that the user means: as written, else as a number, else as a list."""
    labels = {label_key(label): label for label in levels(column.at(column.rows))[0]}
    found = set()
    for text in map(str, wanted):
        keys = {label_key(text)} & set(labels) or {key for key in labels if rough_value(key) == rough_value(text)}
        if keys:
            layout.found.add(("label", text))
        elif "," in text:
            keys = matching(layout, column, text.split(","))
        else:
            choices = [label[:60] for label in list(labels.values())[:20] if label]
            layout.lacks(("label", text), f"{layout.table.name}, {column}: {unknown_name('label', text, choices)}")
        found |= keys
    return found
