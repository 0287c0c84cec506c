"""Tells a table's means, totals and subtotals from its data: by their labels, and by their arithmetic.

| the row's label             | it is a statistic of the values above     | it is none                           |
| a word such as "Mean"       | skipped                                   | skipped at a group's end, else asked |
| unlike those of the records | skipped                                   | asked at the foot, else a doubt      |
| none, or an ordinary one    | asked, unless that could well be by chance | data                                |
"""

from collections.abc import Iterator, Sequence

import numpy as np

from withstand.reading.cells.numerals import is_number
from withstand.reading.cells.text import Rows, Values, quoted, text_of
from withstand.reading.options import priced, unpriced
from withstand.reading.roles.layout import Part
from withstand.reading.values.row_labels import RowLabel, RowLabels
from withstand.reading.values.statistics import EXTREMES, USUAL, Arithmetic

TAIL = 20  # No footer has more rows than this.
_MOST_BLOCKS = 200
_COINCIDENCE = 0.002  # The share of honest files that may be refused because a last value looks like a statistic.
_SURE = 1e-4  # The chance of a coincidence below which labelled rows are skipped without a question.
_RECURRING = 0.02  # The same for a label that stands alone after several groups.

# By row and statistic. A row that fits both sides is less of a coincidence.
Chances = dict[tuple[int, str | None], float]


class Summaries:
    """Of one part."""

    def __init__(self, part: Part, values: Values, labels: RowLabels, chances: Chances) -> None:
        self.part, self.table, self.labels, self.chances = part, part.table, labels, chances
        self.arithmetic = Arithmetic(part.column.cells, values)
        self.is_kept = self.table.is_kept(part.column)
        self.apart = {row: each for row, each in labels.apart.items() if self._is_for_this_part(row, each)}

    def data_among(self, rows: Rows) -> Rows:
        """The `rows` of numbers, without the statistics and without those that were refused as doubtful."""
        is_data = np.ones(len(rows), bool)
        places = np.flatnonzero(np.isin(rows, list(self.apart)))
        runs = np.split(places, np.flatnonzero(np.diff(places) > 1) + 1) if len(places) else []
        start = 0
        for index, run in enumerate(runs):
            section = max(each for each in self.table.starts if each <= rows[run[0]])
            first = max(start, int(np.searchsorted(rows, section)))
            # A group may go on over a page's header, and a grand total is of all the groups.
            firsts = dict.fromkeys([first, start, 0] if index >= len(runs) - 2 else [first, start])
            blocks = [rows[each : run[0]][is_data[each : run[0]]] for each in firsts]
            following = int(rows[run[-1] + 1]) if run[-1] + 1 < len(rows) else None
            if found := self._summaries_in(rows[run].tolist(), blocks, following):
                is_data[run[np.isin(rows[run], found)]], start = False, run[-1] + 1
        data = rows[is_data]
        data = data[~np.isin(data, self._unlabelled(data, rows[~is_data]))]
        self._ask_under_label(data)
        return data

    def _is_for_this_part(self, row: int, label: RowLabel) -> bool:
        """A label far to the right may head a panel of its own, with its number beside it."""
        if self.is_kept[row]:
            return False
        beside = [each for each in self.table.columns if each.position == label.column.position + 1]
        is_far = label.column.position > self.part.column.position + 1
        return not (is_far and any(is_number(each.cells[row]) for each in beside))

    def _summaries_in(self, run: list[int], blocks: Sequence[Rows], following: int | None) -> list[int]:
        """Of a run of rows that their labels set apart, those that are no data."""
        named = [row for row in run if self.apart[row].is_statistic]
        found = [row for row in named if self._is_as_named(row, blocks, following)]
        unknown = [row for row in run if row not in named] if len(run) - len(named) <= TAIL else []
        for start in range(len(unknown)):
            for block in blocks:
                if self._are_statistics(unknown[start:], np.append(block, unknown[:start]).astype(np.intp), len(found)):
                    return found + unknown[start:]
        for end in reversed(range(1, len(unknown))):  # A subtotal, and then a grand one.
            if any(self._are_statistics(unknown[:end], block, len(found)) for block in blocks[:-1]):
                found, unknown = found + unknown[:end], unknown[end:]
                if self._are_statistics(unknown, blocks[-1], len(found)):
                    return found + unknown
                break
        if unlike := [row for row in unknown if self.apart[row].is_unlike]:
            problem = f"is labelled {self._label(unlike[0])}, unlike the other rows"
            if following is None:
                self._ask(unlike, problem)
                return found + unlike
            self._doubt(unlike, f"{problem}, and was read as data", is_read=True)
        return found

    def _is_as_named(self, row: int, blocks: Sequence[Rows], following: int | None) -> bool:
        label, own = self.apart[row], self.part.column.position
        between = [each.cells[row] for each in self.table.columns if label.column.position < each.position < own]
        leads = label.column.position < own and not any(text_of(c).isalnum() and not is_number(c) for c in between)
        ends_a_group = following is None or label.is_unlike or not self.table.is_record[row:following].all()
        if (leads and ends_a_group) or any(self.arithmetic.matches([row], block)[0] for block in blocks):
            return True
        is_another_sides = label.column.position > own and label.column.name and label.column.is_numeric
        if label.column.position > own and (is_another_sides or self._is_before_values(label)):
            return False
        self._ask([row], f"stands in a row labelled {self._label(row)}, so it may be a summary")
        return True

    def _is_before_values(self, label: RowLabel) -> bool:
        return any(each.position > label.column.position and each.heading.side for each in self.table.columns)

    def _are_statistics(self, foot: list[int], above: Rows, vouching: int) -> bool:
        """`vouching` rows beside them have the name of a statistic."""
        names = self.arithmetic.matches(foot, above, loosely=True)
        hits, are_unlike = len({*names} - {None}) + vouching, all(self.apart[row].is_unlike for row in foot)
        if not any(names) or 2 * hits < len(foot) or not (vouching or {*names} - {None, *EXTREMES}):
            return False
        if hits > 1:
            is_sure = are_unlike or bool(vouching and all(names)) or self.arithmetic.chance(foot, names, above) < _SURE
        else:
            recurs = self.apart[foot[0]].recurs and self.arithmetic.chance(foot, names, above) < _RECURRING
            is_sure = (are_unlike or recurs) and names[0] in USUAL
        if is_sure and (unmatched := [row for row, name in zip(foot, names, strict=True) if not name]):
            problem = f"went with the summaries as {self._label(unmatched[0])}, but matches no statistic"
            self._doubt(unmatched, problem, is_read=False)
        return is_sure

    def _unlabelled(self, rows: Rows, summaries: Rows) -> list[int]:
        """Rows that only their arithmetic sets apart: at the end of every group, or at the foot of the table."""
        feet, chance = list[int](), 1.0
        for block in self._blocks(rows, summaries):
            foot, names, own = min(self._footers(block), key=lambda each: each[2], default=([], [None], 1.0))
            if names[0] not in USUAL or own == 1:
                break
            feet, chance = feet + foot, chance * own
        else:
            if feet and chance < _COINCIDENCE:
                self._ask(feet, "is a statistic of the group above it, as the last value of each group is")
                return feet
        return [] if len(rows) and (summaries > rows[-1]).any() else self._footer(rows)

    def _blocks(self, rows: Rows, summaries: Rows) -> list[Rows]:
        """The rows between titles, empty rows and changes of label, if those make several groups."""
        gaps = self.table.rows[~self.table.is_record[self.table.rows]]
        breaks = np.concatenate([self.table.starts, gaps, summaries, self.labels.group_starts])
        cuts = np.unique(np.searchsorted(rows, breaks))
        cuts = cuts[np.diff(cuts, append=len(rows)) > 2]  # A few rows after a break are the foot of the group before.
        return np.split(rows, cuts[cuts > 0]) if 0 < np.count_nonzero(cuts) < _MOST_BLOCKS else []

    def _footers(self, rows: Rows) -> Iterator[tuple[list[int], list[str | None], float]]:
        """Each way to end the rows in a statistic and a few more, the longest first: those rows, what they match, and
        the chance of that."""
        values = self.arithmetic.values
        for start in range(max(3, len(rows) - TAIL), len(rows)):
            above, foot = rows[:start], [row for row in rows[start:].tolist() if not self.is_kept[row]]
            if foot[:1] != [rows[start]] or (
                start > _MOST_BLOCKS and not _may_be_usual(values[above], values[foot[0]])
            ):
                continue
            names = self.arithmetic.matches(foot, above)
            if names[0] and len(foot) <= max(min(3, len(above) // 2), 2 * len({*names} - {None}) - 2):
                yield foot, names, self.arithmetic.chance(foot, names, above) * len(foot) ** 2

    def _footer(self, rows: Rows) -> list[int]:
        for foot, names, chance in self._footers(rows):
            chance = self.chances[foot[0], names[0]] = chance * min(self.chances.get((foot[0], names[0]), 1.0), 1.0)
            above = rows[rows < foot[0]]
            is_apart = foot[0] > above[-1] + 1 and above[-1] - above[0] == len(above) - 1 and self.part.group is None
            problem = f"equals the {names[0]} of the {len(above):,} values above it"
            if chance < _SURE * len(foot) ** 2 and all(names) and len(foot) > 1 and self._have_names(foot):
                return foot
            if (is_apart and np.ptp(self.arithmetic.values[above]) > 0) or chance < _COINCIDENCE:
                self._ask(foot, f"{problem}, so it may be a summary")
                return foot
            if len(foot) == 1 and chance < 1:
                note = f"The last {self.part.side} value ({self.table.at.rows(foot)}) {problem}; it was read as data."
                self.table.log.notes.append(note)
        return []

    def _have_names(self, rows: list[int]) -> bool:
        """Whether some column gives each of these rows words of its own."""
        names = ({text_of(column.cells[row]) for row in rows} for column in self.table.columns)
        return any(len(own) == len(rows) and all(text and not is_number(text) for text in own) for own in names)

    def _ask_under_label(self, data: Rows) -> None:
        """A few last values without labels, under a label such as "Mean"."""
        own = self.part.column
        named = [
            row for row, label in self.apart.items() if label.is_statistic and label.column.position <= own.position
        ]
        if not named or self.part.group is not None or max(named) in data or max(named) < self.table.starts[-1]:
            return
        after = data[(data > max(named)) & ~self.is_kept[data]].tolist()
        column = self.apart[max(named)].column
        if 0 < len(after) <= TAIL // 2 and (column is own or not text_of(column.cells[after[0]])):
            self._ask(after, f"stands under the {self._label(max(named))} of {self.table.at.rows([max(named)])}")

    def _label(self, row: int) -> str:
        return quoted(self.apart[row].column.cells[row])

    def _ask(self, rows: list[int], problem: str) -> None:
        keep = unpriced("It is a result", keep=self.table.typed(rows, self.part.column))
        self.table.refuse(rows, self.part.column, problem, keep, advice="")

    def _doubt(self, rows: list[int], problem: str, *, is_read: bool) -> None:
        table, column = self.table, self.part.column
        keep, skip = (unpriced, priced) if is_read else (priced, unpriced)
        cells = table.typed(rows, column)
        remedies = keep("It is a result", keep=cells), skip("It is no result", skip=cells)
        table.log.doubt(
            "unclear-row", table.about(rows, column, problem), *remedies, cells=table.cells_in_sheet(rows, column)
        )


def _may_be_usual(data: Values, value: float) -> bool:
    """A quick way past the last values of a long column."""
    return bool(abs(value - data.mean()) < 0.1 * data.std() or value > 2 * data.max())
