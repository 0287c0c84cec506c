"""Writes one data set as labs do, in a layout, a language and a dress that are all drawn at random."""

import io
import warnings
from itertools import zip_longest
from typing import NamedTuple

import numpy as np
import openpyxl

import withstand as ws


class Words(NamedTuple):
    specimen: str
    value: str
    lot: str
    width: str
    mean: str
    sd: str
    temperature: str
    outcome: str
    failed: str
    intact: str


# The reader knows no word of the last three.
LANGUAGES = [
    Words(*text.split("|"))
    for text in (
        "Specimen|Tensile strength|Lot|Width|Mean|SD|Temperature|Status|failed|run-out",
        "No.|Breaking stress|Batch|Thickness|Average|Std. dev.|Test temperature|Result|Failure|Suspension",
        "Nr|Rm|Charge|Breite|Mittelwert|Standardabweichung|Temperatur|Ergebnis|gebrochen|Durchläufer",
        "Koe|Lujuus|Erä|Leveys|Keskiarvo|Hajonta|Lämpötila|Tulos|murtui|ehjä",
        "Minta|Szilárdság|Tétel|Szélesség|Átlag|Szórás|Hőmérséklet|Eredmény|eltört|ép",
        "試料|測定値|ロット|幅|相加平均|標準偏差|温度|結果|破断|未破断",
    )
]


class LabSheet:
    """Lots of one product, which do not differ. `is_plain` says that a person could tell all from the sheet alone
    without knowing its language, so that any doubt is needless."""

    def __init__(self, seed):
        self.rng = rng = np.random.default_rng(seed)
        self.words, self.is_plain, self.options = self.pick(*LANGUAGES), True, {}
        scale, size = self.pick(48, 490, 870), rng.integers(5, 13)
        sizes = size - rng.integers(0, self.pick(1, 3), rng.integers(3, 6))
        self.lots = [(scale * rng.weibull(self.pick(18), each)).round(1 if scale > 100 else 2) for each in sizes]
        share = self.pick(0, 0, 0.15)
        self.intact = [rng.random(len(lot)) < share for lot in self.lots]
        self.names = [f"{self.words.lot} {name}" for name in self.pick("ABCDE", "12345")[: len(self.lots)]]
        self.title = self.words.value + self.pick("", " (MPa)", " [N/mm²]")
        self.sign = self.pick("{}+", ">{}", "{} (run-out)")
        self.has_statistics = not share and rng.random() < 0.5
        self.layout = self.pick(self.long, self.long, self.wide, self.stacked, self.across, self.wrapped, self.sheets)
        self.content = self.layout()

    def pick(self, *choices):
        return choices[self.rng.integers(len(choices))]

    def cells(self, lot):
        pairs = zip(self.lots[lot].tolist(), self.intact[lot], strict=True)
        return [self.sign.format(value) if is_intact else value for value, is_intact in pairs]

    def statistics(self, values):
        both = [(self.words.mean, round(values.mean(), 2)), (self.words.sd, round(values.std(ddof=1), 3))]
        return both if self.has_statistics else []

    def widths(self, size):
        return self.rng.normal(12.5, 0.05, size).round(2).tolist()

    def long(self):
        """A row for each specimen, perhaps with subtotals, labels written once, marks, and a header on each page."""
        words, is_once, has_marks, numbering = (
            self.words,
            self.pick(False, True),
            self.pick(False, True),
            self.pick("{}", "S-{:02}"),
        )
        header = [words.lot, words.specimen, f"{words.width} (mm)", self.title, words.outcome]
        rows, number = [], 0
        for lot, values in enumerate(self.lots):
            cells = values.tolist() if has_marks else self.cells(lot)
            for index, (cell, width) in enumerate(zip(cells, self.widths(len(cells)), strict=True)):
                label, number = "" if is_once and index else self.names[lot], number + 1
                rows.append(
                    [
                        label,
                        numbering.format(number),
                        width,
                        cell,
                        words.intact if self.intact[lot][index] else words.failed,
                    ]
                )
            rows += [["", label, "", value, ""] for label, value in self.statistics(values)]
        if has_marks and any(map(np.any, self.intact)) and words in LANGUAGES[3:]:
            self.is_plain = False
        for place in range(25, len(rows), 26) if self.pick(False, True) else ():
            rows.insert(place, header)
        kept = [0, 1, *self.pick([], [2]), 3, *([4] if has_marks else [])]
        return self.saved([[row[column] for column in kept] for row in [header, *rows]])

    def wide(self):
        """A column for each lot, perhaps under one header."""
        columns = [self.cells(lot) for lot in range(len(self.lots))]
        rows = [[index, *row] for index, row in enumerate(zip_longest(*columns, fillvalue=""), 1)]
        for pairs in zip(*map(self.statistics, self.lots), strict=True):
            rows.append([pairs[0][0], *(value for _, value in pairs)])
        above = [[self.words.specimen, self.title], ["", *self.names]]
        return self.saved([*self.pick(above, [[self.words.specimen, *self.names]]), *rows])

    def table(self, lot):
        return [
            [self.words.specimen, self.title],
            *map(list, enumerate(self.cells(lot), 1)),
            *map(list, self.statistics(self.lots[lot])),
        ]

    def stacked(self):
        """A table for each lot, one under another."""
        gap = self.pick([], [[]])
        return self.saved([row for lot, name in enumerate(self.names) for row in [[name], *self.table(lot), *gap]])

    def across(self):
        """All values in one row, or a row for each lot."""
        rows = [[name, *self.cells(lot)] for lot, name in enumerate(self.names)]
        cells = [cell for row in rows for cell in row[1:]]
        numbers, widths = (
            [self.words.specimen, *range(1, len(cells) + 1)],
            [f"{self.words.width} (mm)", *self.widths(len(cells))],
        )
        return self.saved(self.pick(rows, [numbers, [self.title, *cells]], [numbers, widths, [self.title, *cells]]))

    def wrapped(self):
        columns = [self.cells(lot) for lot in range(len(self.lots))]
        return self.saved([[self.title], *map(list, zip_longest(*columns, fillvalue=""))])

    def sheets(self):
        self.options = {"sheet": "all"}
        return workbook({name: self.table(lot) for lot, name in enumerate(self.names)})

    def saved(self, rows):
        details = [["ACME 4711"], [self.words.temperature, 23], ["v", 5], []]
        rows = [*self.pick([], [], [["ACME 4711"], []], details), *rows]
        if self.rng.random() < 0.1:
            return workbook({"Sheet1": rows})
        separator, width = self.pick(",", ";", "\t"), max(map(len, rows))
        mark = "." if separator == "," else self.pick(".", ",")
        lines = (separator.join(_written(cell, mark) for cell in [*row, *[""] * (width - len(row))]) for row in rows)
        return "".join(f"{line}\n" for line in lines).encode()

    def outcome(self):
        """Whether it is read as its data set, and whether it draws a doubt or is refused."""
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            try:
                data = ws.read(io.BytesIO(self.content), **self.options)
            except ws.InputError as error:
                return False, str(error)
        truth = sorted(zip(np.concatenate(self.lots).tolist(), np.concatenate(self.intact).tolist(), strict=True))
        found = data.strength and sorted(
            zip(data.strength.values.tolist(), data.strength.censored.tolist(), strict=True)
        )
        return found == truth and data.stress is None, " ".join(str(each.message) for each in caught)


def _written(cell, mark):
    is_number = not isinstance(cell, str) or cell[:1] in list(">0123456789")
    return str(cell).replace(".", mark) if is_number else cell


def workbook(sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()
