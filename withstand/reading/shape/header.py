"""The header among the rows of words above some numbers, and the name that its rows give each column."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from withstand.reading.cells.headings import heading, stem_of
from withstand.reading.cells.outcomes import state_of
from withstand.reading.cells.text import is_missing
from withstand.reading.cells.units import known_unit
from withstand.reading.options import SIDES
from withstand.reading.shape.lines import Lines, is_series


class ColumnName(NamedTuple):
    own: str = ""
    above: str = ""  # A header over several columns.
    unit: str = ""  # From a row of its own.

    def __str__(self) -> str:
        words = dict.fromkeys(filter(None, (self.above, self.own)))
        return " ".join([*words, f"({self.unit})"] if self.unit else words)


class Header(NamedTuple):
    """Its rows."""

    main: int
    above: int | None = None  # of names over several columns
    units: int | None = None

    @property
    def rows(self) -> list[int]:
        return sorted(row for row in self if row is not None)

    def names(self, lines: Lines) -> list[ColumnName]:
        own = lines.texts(self.main)
        above = [""] * len(own) if self.above is None else _spread(lines.texts(self.above), own)
        units = [""] * len(own) if self.units is None else lines.texts(self.units)
        units = ["" if is_missing(unit) or unit == name else unit for unit, name in zip(units, own, strict=True)]
        return [
            ColumnName("", top, name) if known_unit(name) and top and name != "A" else ColumnName(name, top, unit)
            for name, top, unit in zip(own, above, (unit.strip("()[]") for unit in units), strict=True)
        ]


def _spread(upper: list[str], lower: list[str]) -> list[str]:
    """A name that is merged across columns is saved in the first of them."""
    spread = [""]
    for name, under in zip(upper, lower, strict=True):
        spread.append(name or (spread[-1] if under else ""))
    return spread[1:]


def find_header(lines: Lines, group: Sequence[int], below: int, title_stems: Collection[str]) -> Header | None:
    """`below` is the first row of numbers under the group. `title_stems` are those of titles that recur."""
    numeric = sorted({column for row in lines.run_from(below) for column in lines.numbers(row)})
    rows = [row for row in group if not lines.stands_for_numbers(row, numeric)]
    while len(rows) > 1 and _is_under_the_header(lines, rows[-1], rows[-2], below, title_stems):
        rows.pop()
    if not rows:
        return None
    main, units = rows.pop(), None
    if rows and _are_units_of(lines, main, rows[-1], numeric):
        main, units = rows.pop(), main
    elif rows and lines.is_units(rows[-1]):
        units = rows.pop()
    if rows and _spans(lines, rows[-1], main, numeric):
        return Header(main, rows[-1], units)
    is_title = len(lines.filled(main)) == 1 < len(lines.filled(below)) and min(lines.filled(main)) == 0
    has_unit = known_unit(heading(lines.texts(main)[0]).unit or "")
    return None if is_title and not (has_unit or lines.names_values(main, numeric)) else Header(main, None, units)


def _is_under_the_header(lines: Lines, row: int, above: int, below: int, title_stems: Collection[str]) -> bool:
    """Whether a row of words is the first record, or the title of the first group, under the row `above`."""
    texts = lines.filled(row)
    (column, text), *others = texts.items()
    if any(map(lines.is_name_of_values, texts.values())) or lines.is_units(row):
        return False
    if lines.is_numbered_like(row, below):
        return True
    if others:
        return False
    is_mistyped = bool(re.search("[0-9]", text)) and not re.search(r"[(\[/ ]", text)
    is_in_margin = len(lines.filled(above)) > 1 and column == min(lines.filled(above)) < max(lines.filled(below))
    heads_it = lines.is_name_of_values(lines.texts(above)[column])
    return is_in_margin or (heads_it and bool(is_mistyped or state_of(text) or stem_of(text) in title_stems))


def _are_units_of(lines: Lines, row: int, above: int, numeric: Sequence[int]) -> bool:
    """Under a full row of names, any short words are taken for units, so that unknown ones can still clash."""
    own, names = lines.filled(row), lines.filled(above)
    if lines.is_units(row):
        return len(names) >= len(own) or (len(own) == 1 and lines.names_values(above, numeric))
    if not own.keys() <= names.keys() or any(heading(text).role or heading(text).unit for text in own.values()):
        return any(map(known_unit, own.values())) and own.keys() <= names.keys() and len(own) < len(names)
    has_units = any(known_unit(text) for text in own.values() if len(text) > 1)
    return above == row - 1 and (has_units or lines.names_values(above, numeric))


def _spans(lines: Lines, upper: int, lower: int, numeric: Sequence[int]) -> bool:
    """Whether a row's names go with those under it, and are not just a title."""
    above, own = lines.filled(upper), lines.filled(lower)
    if _sides(above) == set(SIDES) != _sides(own):
        return True
    if len(above) > 1 and len(set(own.values())) < len(own):
        return True
    if lines.names_values(lower, numeric):
        return False
    if len(above) > 1:
        fills_a_gap = any(column in numeric and own.get(column, text) == text for column, text in above.items())
        return upper == lower - 1 and (fills_a_gap or lines.names_values(upper, numeric))
    under = [text for column, text in own.items() if column >= min(above)]
    if not lines.names_values(upper, numeric):
        return is_series(under) and bool(known_unit(heading(above[min(above)]).unit or ""))
    return is_series(under) or (min(above) > min(own) and len(under) > 1) or len(own) == 1


def _sides(texts: dict[int, str]) -> set[str]:
    return {meaning.side for meaning in map(heading, texts.values()) if meaning.side and meaning.plain}
