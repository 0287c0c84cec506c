"""Columns that only stand in for the measurements: their mean, or what they had to reach."""

import numpy as np

from withstand.common.checks import refusal
from withstand.reading.cells.headings import is_yield, mentions, split_unit, stem_of
from withstand.reading.cells.vocabulary import AVERAGED, SCATTER, SPECIFIED, has_word
from withstand.reading.options import unpriced
from withstand.reading.roles import content
from withstand.reading.roles.choices import MOST_OFFERED, Columns, Naming, choosing, in_words
from withstand.reading.roles.content import are_near, is_numbering, numbers_in
from withstand.reading.roles.layout import Layout
from withstand.reading.roles.relations import is_statistic_of, share_rows, units_agree
from withstand.reading.shape.lines import is_series
from withstand.reading.shape.table import TableColumn

_MOST_COMPARED = 50  # Beyond this many columns, none is held against all the others.


def measured(layout: Layout, side: str, found: Columns, naming: Naming) -> Columns:
    """Puts the measurements in the place of any such column among those that were found."""
    rivals = [each for each in layout.free if each.is_numeric and each.heading.side in (None, side)]
    rivals = [each for each in rivals if each.heading.role in ("value", None) and not _is_stated(each, side, found)]
    rivals = [each for each in rivals if not is_numbering(each) and not content.is_dimension(each)]
    measurements: Columns = []
    for column in found[:_MOST_COMPARED]:
        near = [each for each in rivals[:_MOST_COMPARED] if each is not column and _could_stand_for(each, column)]
        sources = _sources(column, near)
        if not sources and _is_stated(column, side, found):
            sources = [each for each in near if share_rows(column, each) or each in found]
        elif not sources and len(found) == 1 and _looks_set(column):
            _ask_if_specified(layout, side, column, near, naming)
        for source in sources:
            source.heading = source.heading._replace(unit=source.heading.unit or column.heading.unit)
        if sources:
            layout.explained.add(column)
            layout.log.notes.append(f"Read {in_words(sources)} as the measurements, and not {column}.")
        measurements += sources
    kept = [column for column in dict.fromkeys(measurements or found) if column not in layout.explained]
    kept = [column for column in kept if not _is_stated(column, side, found)] or kept
    if len(kept) == 1:
        _doubt_means(layout, side, kept[0], naming)
    return kept


def _doubt_means(layout: Layout, side: str, column: TableColumn, naming: Naming) -> None:
    scatters = [each for each in layout.table.columns if has_word(each.name, SCATTER) and share_rows(each, column)]
    if scatters or _is_stated(column, side, []):
        evidence = f"beside {scatters[0]} it may hold means" if scatters else "it may hold means or specified values"
        layout.log.doubt(
            "guessed-column",
            f"{layout.table.name}: {column} was read as the {side}, but {evidence}. Those scatter less than single "
            "specimens do, and would give too good a bound.",
            unpriced("Each is the result of one specimen", **naming(layout.table.flag_name(column))),
        )


def _looks_set(column: TableColumn) -> bool:
    """Values that keep recurring, or are all round, were set and not measured."""
    numbers = numbers_in(column)
    return len(numbers) > 3 and bool(len(numbers) >= 2 * len(np.unique(numbers)) or not (numbers % 5).any())


def _is_stated(column: TableColumn, side: str, beside: Columns) -> bool:
    """Whether the header speaks of a mean or a specification. So does a maximum, if a minimum stands beside it."""
    name = split_unit(column.name)[0]
    if has_word(name, AVERAGED) or (side != "stress" and has_word(name, SPECIFIED)):
        return True
    return column in beside and mentions(name, "max") and any(mentions(each.name, "min") for each in beside)


def _could_stand_for(rival: TableColumn, column: TableColumn) -> bool:
    is_same_property = is_yield(column.name) or not is_yield(rival.name)
    return is_same_property and units_agree(rival, column) and are_near(numbers_in(rival), numbers_in(column), 2)


def _sources(column: TableColumn, near: Columns) -> Columns:
    """The columns of which this one is a statistic, row by row."""
    series = [[each for each in near if stem_of(each.name) == stem] for stem in {stem_of(each.name) for each in near}]
    is_one_of_them = any(column.name and is_series([column.name, each.name]) for each in near)
    return next((own for own in [near, *series] if not is_one_of_them and is_statistic_of(column, own)), [])


def _ask_if_specified(layout: Layout, side: str, column: TableColumn, near: Columns, naming: Naming) -> None:
    if varying := [each for each in near if share_rows(column, each) and not _looks_set(each)]:
        raise refusal(
            f"{layout.table.name}: {column} has round or recurring values, as a specification would, and "
            f"{in_words(varying)} beside it may hold the measured {side}.",
            *(choosing(layout, each, naming) for each in (*varying[:MOST_OFFERED], column)),
        )
