"""Where a sheet's tables begin: one under another, on each page, or under a title for each lot."""

from collections import Counter
from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from withstand.reading.cells.headings import heading, is_summary, says_only_load, stem_of
from withstand.reading.cells.numerals import is_number, rough_value
from withstand.reading.cells.outcomes import state_of
from withstand.reading.cells.text import shape_of
from withstand.reading.shape.header import Header, find_header
from withstand.reading.shape.lines import Lines

_LEAST_ROWS = 3  # Fewer rows of numbers above a table may be details of the test.


class TableSection(NamedTuple):
    """It runs up to the `top` of the next."""

    top: int  # Its first row. Those before `start` that are not the header's are its title.
    header: Header | None  # None under a mere title, where the header before it still holds.
    start: int  # Its first row of records.


def find_sections(lines: Lines) -> list[TableSection]:
    """There must be a row with numbers."""
    groups = [(group.tolist(), below) for group, below in lines.text_groups()]
    lone = [texts for group, _ in groups if len(texts := lines.filled(group[-1])) == 1]
    stems = Counter(stem_of(text) for text in {text for texts in lone for text in texts.values()})
    title_stems = {stem for stem, count in stems.items() if count > 1}
    first = int(lines.has_numbers.argmax())
    sections = [] if groups and groups[0][1] == first else [TableSection(0, None, first)]
    for group, below in groups:
        header = find_header(lines, group, below, title_stems)
        title = group[-1] if _is_title(lines, group[-1], below, title_stems, sections) else None
        if header and title == header.main and sections and _has_title(lines, sections[-1]):
            header = None  # In a single column, only the titles before it tell a title from a header.
        if header and (not sections or _begins_a_table(lines, header, below, sections)):
            start = max(*header.rows, title or 0) + 1
            sections.append(TableSection(_top(lines, group, header.rows[0], below) if sections else 0, header, start))
        elif not sections:
            numeric = lines.numbers(below)
            records = [row for row in group if lines.stands_for_numbers(row, numeric)]
            sections.append(TableSection(0, None, min([*records, below])))
        elif title is not None:
            sections.append(TableSection(title, None, title + 1))
    return _with_recurring_details(lines, _without_details(lines, sections))


def title_rows(lines: Lines, section: TableSection) -> list[int]:
    header = section.header.rows if section.header else []
    return [row for row in range(section.top, section.start) if not lines.is_empty[row] and row not in header]


def _has_title(lines: Lines, section: TableSection) -> bool:
    """Whether a title stands directly above the section's records."""
    return section.start - 1 in title_rows(lines, section)


def _is_title(lines: Lines, row: int, below: int, title_stems: set[str], sections: Sequence[TableSection]) -> bool:
    """Whether words that stand alone in their row name the records under them, and take no value's place."""
    (column, text), *others = lines.filled(row).items()
    under = [lines.texts(each)[column] for each in lines.run_from(below)[:2]]
    if others or is_summary(text) or state_of(text) or shape_of(text) == shape_of(under[0]):
        return False
    if column == min(lines.filled(below)) and len(lines.filled(below)) > 1 and not is_number(under[0]):
        return text not in lines.columns[column][max(row - 20, 0) : row]  # Or it is a label whose value is missing.
    if not is_number(under[0]):
        return column <= min(lines.filled(below))
    above = lines.numeric_rows(sections[0].start, row) if len(sections) == 1 and lines.is_apart(row) else []
    if above and _are_details(lines, above) and len(lines.numbers(below)) > 1:
        return True
    if len(lines.filled(below)) > 1 and (under[0] in ("0", "1") or np.diff([*map(rough_value, under)]).sum() == 1):
        return True  # It stands among the specimen numbers.
    is_like_another = stem_of(text) in title_stems and not lines.stands_for_numbers(row, [column])
    return is_like_another and (not sections or any(title_rows(lines, each) for each in sections[-2:]))


def _begins_a_table(lines: Lines, header: Header, below: int, sections: Sequence[TableSection]) -> bool:
    """Whether words among the numbers are a new header, and not a record with remarks in place of its values."""
    texts, numeric = lines.filled(header.main), lines.numbers(below)
    if before := next((each.header for each in reversed(sections) if each.header), None):
        earlier = lines.filled(before.main)
        stems = [{column: stem_of(text) for column, text in each.items()} for each in (texts, earlier)]
        if texts == earlier or (stems[0] == stems[1] and (any(stems[0].values()) or lines.is_apart(header.rows[0]))):
            return True
    if lines.is_numbered_like(header.main, below):
        return False
    is_remark = len(texts) == 1 and any(is_summary(text) or state_of(text) for text in texts.values())
    covers = 2 * sum(bool(str(header.names(lines)[column])) for column in numeric) > len(numeric)
    if lines.is_apart(header.rows[0]) and not is_remark and (covers or lines.names_values(header.main, numeric)):
        return True
    above = lines.numeric_rows(sections[-1].start, header.main)
    if len(sections) == 1 and (_are_details(lines, above) or (not sections[0].header and len(above) < _LEAST_ROWS)):
        is_table = len(texts) > 1 and covers and not _are_details(lines, lines.run_from(below))
        return is_table or lines.names_values(header.main, numeric)
    meanings = [(heading(text), text) for column, text in texts.items() if column in numeric]
    return covers and any(each.side == "strength" or (each.side and says_only_load(text)) for each, text in meanings)


def _top(lines: Lines, group: Sequence[int], header: int, below: int) -> int:
    """The rows of words above a later header are its title, unless they cling to the records before."""
    titles = [row for row in group if row < header and (lines.is_apart(row) or _is_in_margin(lines, row, below))]
    return min([*titles, header])


def _is_in_margin(lines: Lines, row: int, below: int) -> bool:
    is_lone = list(lines.filled(row)) == [min(lines.filled(below))] and len(lines.filled(below)) > 1
    return is_lone and not lines.is_numbered_like(row, below)


def _are_details(lines: Lines, rows: Sequence[int]) -> bool:
    """Whether each row begins with words of its own, as "Temperature, 23" and "Rate, 5" do."""
    keys = [next(iter(lines.filled(row).values())) for row in rows]
    return not any(map(is_number, keys)) and len(set(map(shape_of, keys))) == len(keys)


def _without_details(lines: Lines, sections: list[TableSection]) -> list[TableSection]:
    """What stands above the first real table becomes part of its title."""
    while len(sections) > 1:
        first, second, *rest = sections
        rows = lines.numeric_rows(first.start, second.top)
        numeric = sorted({column for row in rows for column in lines.numbers(row)})
        is_stray = bool(second.header) and not first.header and len(rows) < _LEAST_ROWS
        if not is_stray and (not _are_details(lines, rows) or _holds_values(lines, first, second, rows, numeric)):
            break
        sections = [second._replace(top=0), *rest]
    return [_past_details(lines, sections[0]), *sections[1:]]


def _past_details(lines: Lines, section: TableSection) -> TableSection:
    """A table without a header may follow the details after just an empty row."""
    rows = lines.run_from(section.start)
    count = next((index for index in range(1, len(rows)) if rows[index] > rows[index - 1] + 1), 0)
    if not count or not _are_details(lines, rows[:count]):
        return section
    numeric = [lines.numbers(row) for row in rows]
    is_headed = section.header and (
        len(lines.filled(section.header.main)) > 1 or lines.names_values(section.header.main, numeric[0])
    )
    is_another_form = max(map(len, numeric[:count])) == 1 and all(
        each not in numeric[:count] for each in numeric[count:]
    )
    return TableSection(0, None, rows[count]) if is_another_form and not is_headed else section


def _holds_values(lines: Lines, first: TableSection, second: TableSection, rows: list[int], numeric: list[int]) -> bool:
    """Whether rows that look like details are named specimens: their header goes on, or their numbers are alike."""
    names = lines.filled(first.header.main) if first.header else {}
    if len(names) > 1 and (not second.header or lines.filled(second.header.main) == names):
        return True
    columns = np.abs([[rough_value(lines.columns[column][row]) for row in rows] for column in numeric])
    return len(rows) >= _LEAST_ROWS and bool((columns.max(axis=1) < 2 * columns.min(axis=1)).any())


def _with_recurring_details(lines: Lines, sections: list[TableSection]) -> list[TableSection]:
    """The details above the first table, such as "Temperature, 23", are no records above a later one either."""

    def key(row: int) -> str:
        return stem_of(next(iter(lines.filled(row).values())))

    keys = set(map(key, title_rows(lines, sections[0]))) - {""}
    found = sections[:1]
    for section in sections[1:]:
        top = section.top
        if section.header:
            above = (row for row in reversed(range(found[0].start + 1, top)) if not lines.is_empty[row])
            top = min(takewhile(lambda row: key(row) in keys, above), default=top)
        while len(found) > 1 and not lines.has_numbers[found[-1].start : top].any():
            top = min(top, found.pop().top)
        found.append(section._replace(top=top))
    return found
