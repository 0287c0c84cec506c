"""Rows under or among the data that are not data: means, totals and footnotes."""

import math
import re
from collections import Counter
from collections.abc import Collection, Iterator

import numpy as np

from withstand.reading.content import shape_of
from withstand.reading.header import Header
from withstand.reading.layout import Part
from withstand.reading.numerals import is_number, numeral
from withstand.reading.table import Cell, Mask, Rows, Table, Values, quoted, row_list, text_of
from withstand.reading.values import is_error
from withstand.reading.words import holds_names, is_summary

TAIL = 20  # A footer is looked for among this many last values.
_PATTERN = 200  # The labels of this many rows above a footer show what the data's labels look like.
_COINCIDENCE = 0.002  # The share of honest files that may be refused because a last value looks like a statistic.
_SURE = 1e-4  # The chance of a coincidence below which rows are skipped without a question.
_USUAL = ("mean", "sum")  # Only these stand alone at the foot of a column.
_CHOICES = 5  # About this many statistics lie among the values, for an honest one to hit.


class Summaries:
    """Tells a table's statistics from its data, by a known label such as "Mean" or else by their arithmetic."""

    def __init__(self, header: Header, used: Collection[int], unread: dict[int, Mask]) -> None:
        """`used` are the columns that hold no labels, and `unread` has the text in the columns of values."""
        self.header, self.table, self.used = header, header.table, used
        self.labels: dict[int, int] = {}  # The column of the label, in each row that has one.
        self._chances: dict[tuple[int, str | None], float] = {}  # A row that fits both sides is less of a coincidence.
        for column, cells in enumerate(self.table.columns):
            if column in unread:
                rows = [row for row in np.flatnonzero(unread[column]).tolist() if is_summary(cells[row])]
            elif column in used or (column and holds_names(header.names[column])):
                continue
            else:
                found = set(filter(is_summary, set(header.cells(column))))
                rows = [row for row in range(header.start, len(cells)) if cells[row] in found] if found else []
                rows = [row for row in rows if _stands_alone(cells, row, found)]
            self.labels = dict.fromkeys(rows, column) | self.labels

    def data_among(self, part: Part, rows: Rows, values: Values) -> Rows:
        """A side's `rows` of numbers, without the statistics and without those that were refused as doubtful."""
        labelled = [row for row in rows[np.isin(rows, list(self.labels))].tolist() if self._is_for(part, row)]
        data = rows[~np.isin(rows, labelled)]
        footer = self._labelled_footer(part, data, values, labelled) or self._bare_footer(part, data, values)
        data = data[~np.isin(data, footer)]
        doubtful, others = list[int](), list[int]()
        for row in labelled:
            label, last = self.labels[row], not len(data) or data[-1] < row
            between = self.table.row(row)[label + 1 : part.column]
            fits = label < part.column and not any(text_of(c).isalnum() and not is_number(c) for c in between)
            checked = row in labelled[-TAIL:]  # Each check takes a pass over the data.
            if not (last and fits) and not (checked and self._matches(part, [row], data[data < row], values)[0]):
                (doubtful if label < part.column or max(self.used) <= label else others).append(row)
        if doubtful:
            self._ask(part, doubtful, f"stands in a row labelled {self._label(doubtful[0])}, so it may be a summary")
        data = np.union1d(data, others) if others else data
        for row in sorted(self.labels)[-TAIL:] if part.group is None else ():
            after = [each for each in data[data > row][: TAIL + 1] if not self.table.is_kept(each, part.column)]
            if self.labels[row] <= part.column and row not in data and 0 < len(after) <= TAIL // 2 and not doubtful:
                self._ask(part, after, f"stands under the {self._label(row)} of row {row + 1}")
                break
        return data

    def _is_for(self, part: Part, row: int) -> bool:
        """Whether a row's label may speak of this side, and not of a panel of its own to the right."""
        right = self.labels[row] + 1
        panel = right > max(self.used) + 1 and any(map(is_number, self.table.row(row)[right : right + 1]))
        return not panel and not self.table.is_kept(row, part.column)

    def _label(self, row: int) -> str:
        return quoted(self.table.columns[self.labels[row]][row])

    def _ask(self, part: Part, rows: list[int] | Rows, problem: str) -> None:
        self.table.refuse(
            rows, part.column, problem, f"If it is data, use {self.table.flag_for('keep', rows, part.column)}"
        )

    def _splits(self, part: Part, rows: Rows, least: int) -> Iterator[tuple[Rows, list[int]]]:
        """Each way to part the rows into data and a footer, the longest footer first."""
        for start in range(max(least, len(rows) - TAIL), len(rows)):
            foot = [row for row in rows[start:].tolist() if not self.table.is_kept(row, part.column)]
            if foot[:1] == [rows[start]]:
                yield rows[:start], foot

    def _labelled_footer(self, part: Part, rows: Rows, values: Values, known: list[int]) -> list[int]:
        """Last rows that are labelled unlike the data and are statistics of them. `known` summaries vouch for them."""
        table = self.table
        for above, foot in self._splits(part, rows, least=2):
            column, numbered = self._labels_apart(part, above, foot)
            if column is None:
                continue
            names = self._matches(part, foot, above, values, loosely=True)
            hits = len({*names} - {None}) + sum(row > above[-1] for row in known)
            if hits > 1:
                sure = numbered or self._chance(part, foot, names, above, values) < _SURE
            else:
                sure = numbered and names[0] in _USUAL
            if sure and 2 * hits >= len(foot):
                self.labels |= dict.fromkeys(foot, column)
                if unknown := [row for row, name in zip(foot, names, strict=True) if not name]:
                    table.warn(
                        "unclear-row",
                        f"{table.name}: {row_list(unknown)} ({self._label(unknown[0])}) went with the summaries, but "
                        f"matches no statistic. Confirm with {table.flag_for('skip', unknown)}, or read it with "
                        f"{table.flag_for('keep', unknown)}.",
                    )
                return foot
            if numbered and column < min(self.used):
                self._ask(part, foot, f"is labelled {quoted(table.columns[column][foot[0]])}, unlike the rows above")
                return foot
        return []

    def _bare_footer(self, part: Part, rows: Rows, values: Values) -> list[int]:
        """Last rows that only their arithmetic sets apart, which is enough to ask but not to skip."""
        for above, foot in self._splits(part, rows, least=3):
            apart = part.group is None and foot[0] > above[-1] + 1 and above[-1] - above[0] == len(above) - 1
            if not apart and len(rows) > _PATTERN and not _is_near_mean_or_sum(values[above], values[foot[0]]):
                continue
            names = self._matches(part, foot, above, values)
            chance = self._chances.get((foot[0], names[0]), 1.0) * self._chance(part, foot, names, above, values)
            self._chances[foot[0], names[0]] = chance
            few = len(foot) <= max(min(6, len(above) // 2), 2 * len({*names} - {None}) - 2)
            problem = f"equals the {names[0]} of the {len(above):,} values above it"
            if names[0] and few and ((apart and np.ptp(values[above]) > 0) or chance * len(foot) ** 2 < _COINCIDENCE):
                self._ask(part, foot, f"{problem}, so it may be a summary")
                return foot
            if len(foot) == 1 and chance < 1:
                self.table.notes.append(
                    f"The last {part.side} value (row {foot[0] + 1}) {problem}; it was read as data."
                )
        return []

    def _labels_apart(self, part: Part, above: Rows, foot: list[int]) -> tuple[int | None, bool]:
        """A column in which each last row has a label of a new form, and whether the rows above are just numbered."""
        found = None
        for column, name in enumerate(self.header.names):
            labels = [self.table.columns[column][row] for row in foot]
            first = shape_of(labels[0])
            if column in self.used or not first or is_number(labels[0]) or len(set(labels)) < len(foot):
                continue
            shapes = Counter(map(shape_of, self.header.at(column, above[-_PATTERN:])))
            usual = max(shapes, key=shapes.__getitem__)
            # S9b, X 9 and "9 retest" still name a specimen.
            variant = "0" in first and (first[0] == usual[:1] or len(re.findall(r"[^\W\d]", first)) <= 3)
            if not variant and shapes.keys().isdisjoint(map(shape_of, labels)):
                plain = "0" in usual or (not usual and not name and column < part.column)
                if plain and all(usual in shape and len(shape) <= len(usual) + 2 for shape in shapes):
                    return column, True
                found = column if found is None else found
        return found, False

    def _matches(
        self, part: Part, foot: list[int], above: Rows, values: Values, loosely: bool = False
    ) -> list[str | None]:
        """The statistic that each row equals, to the digits that it shows; `loosely`, to those of the data too."""
        cells = self.table.columns[part.column]
        statistics = _statistics(values[above]) if len(above) > 1 else {}
        slack = min(_resolution(cells[row]) for row in above[-TAIL:].tolist()) if loosely else 0.0
        names = []
        for row in foot:
            tolerance = max(0.5001 * (_resolution(cells[row]) + slack), 1e-12 * abs(values[row]))
            near = [name for name, value in statistics.items() if abs(value - values[row]) <= tolerance]
            names.append(next((name for name in near if name not in names), next(iter(near), None)))
        return names

    @np.errstate(all="ignore")
    def _chance(self, part: Part, foot: list[int], names: list[str | None], above: Rows, values: Values) -> float:
        """How often honest values would match so closely. Ties at either end are common, and show nothing."""
        hits = {name: row for row, name in zip(foot, names, strict=True) if name and name not in ("minimum", "maximum")}
        if not names[0] or (len(hits) < 2 and names[0] not in _USUAL):
            return 1.0
        data, chance = values[above], 1.0
        for name, row in hits.items():
            grain = _grain(np.append(data, values[row]), _resolution(self.table.columns[part.column][row]))
            own = grain / (2.5 * np.std(data)) * (1 if name in _USUAL else _CHOICES)
            if len(data) >= 5 and abs(values[row] - data.mean()) > 1.5 * np.ptp(data):
                own = min(own, _COINCIDENCE / 2)  # Far from all the values, as a sum or an SD is.
            chance *= own if 0 < own < 1 else 1.0
        return chance


def _stands_alone(cells: list[Cell], row: int, found: set[Cell]) -> bool:
    """A label that recurs at once, such as a load case "Max", names a group; and N may be "no"."""
    if cells[row] in (cells[row - 1], *cells[row + 1 : row + 2]):
        return False
    rare = row >= len(cells) - TAIL and cells.count(cells[row]) == 1 and (len(found) > 1 or "Y" not in cells)
    return len(text_of(cells[row])) > 1 or rare


@np.errstate(all="ignore")
def _is_near_mean_or_sum(data: Values, value: float) -> bool:
    """A quick way past the last values of a long column."""
    return bool(abs(value - data.mean()) < 0.1 * data.std() or value > 2 * data.max())


@np.errstate(all="ignore")  # Statistics of huge values overflow, and then match nothing.
def _statistics(data: Values) -> dict[str, float]:
    mean, sd = data.mean(), data.std(ddof=1)
    return {
        "mean": mean, "sum": data.sum(), "standard deviation": sd, "population standard deviation": data.std(),
        "median": np.median(data), "minimum": data.min(), "maximum": data.max(), "count": len(data),
        "range": np.ptp(data), "variance": sd**2, "standard error": sd / math.sqrt(len(data)),
        "coefficient of variation": sd / mean, "coefficient of variation in per cent": 100 * sd / mean,
        **{f"mean {times:+} SD": mean + times * sd for times in (-3, -2, -1, 1, 2, 3)},
    }  # fmt: skip


def _grain(values: Values, resolution: float) -> float:
    """The step to which values were rounded: 2950 and 3100 show units, but may have been read to the nearest 50."""
    steps = values / resolution
    if not (np.abs(steps) < 1e15).all() or not np.allclose(steps, np.rint(steps), rtol=0, atol=1e-6):
        return resolution
    return resolution * max(1, int(np.gcd.reduce(np.rint(steps).astype(np.int64))))


def _resolution(cell: Cell) -> float:
    found = numeral(text_of(cell))
    if not found:
        return 0.0
    decimals = re.search(rf"[{found.marks}](\d*)$", found.digits)
    return float(f"1e{int(found.exponent) - (len(decimals[1]) if decimals else 0)}")


def is_footnote(table: Table, row: int, column: int, last_number: int) -> bool:
    """Whether text under the last number of a table is a remark, and not a mistyped value."""
    text = text_of(table.columns[column][row])
    if row <= last_number or is_error(text) or re.match(r"\W*\d", text):
        return False
    marked = re.match(r"(?i)[*†‡¹²³]|(?:notes?|source|remarks?|comments?|nb|end)\b", text)
    words = len(re.findall(r"[^\W\d]{2,}", text))
    apart = any(map(table.is_empty, range(last_number + 1, min(row, last_number + 50))))
    return bool(marked) or words >= 4 or (apart and (words >= 2 or not re.search(r"\d", text)))
