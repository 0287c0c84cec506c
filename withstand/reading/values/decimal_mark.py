"""Whether a table's decimal mark is a point or a comma."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from withstand.common.errors import InputError
from withstand.reading.cells.numerals import Numeral, numeral, rough_numeral
from withstand.reading.cells.text import quoted
from withstand.reading.options import priced, unpriced
from withstand.reading.shape.table import Table, TableColumn

NAMES = {".": "point", ",": "comma"}


class DecimalMark(NamedTuple):
    sign: str
    reason: str

    def __str__(self) -> str:
        return f"decimal mark is a {NAMES[self.sign]}, {self.reason}"


def decimal_mark(
    table: Table, used: Sequence[TableColumn], others: Sequence[TableColumn], given: str | None
) -> DecimalMark:
    """Settle what 1,234 and 1.234 mean: from the columns in use, or failing that from the others."""
    if given is not None:
        sign = {"point": ".", "dot": ".", "comma": ","}.get(given, given)
        if sign not in NAMES:
            raise InputError(f"The decimal mark is 'point' or 'comma', not {given!r}.")
        return DecimalMark(sign, "as asked")
    doubtful: dict[str, tuple[int, TableColumn]] = {}
    for row, column, found in _with_marks(used):
        if len(found.marks) == 1:
            return _shown_by(row, column, found.marks, worth_noting=found.marks == "," or "," in doubtful)
        doubtful.setdefault("," if "," in found.digits else ".", (row, column))
    if not doubtful or ("," not in doubtful and table.grid.delimiter == ","):
        return DecimalMark(".", "as usual")
    shown = {found.marks: (row, column) for row, column, found in _with_marks(others) if len(found.marks) == 1}
    if len(shown) == 1:
        ((sign, (row, column)),) = shown.items()
        return _shown_by(row, column, sign, worth_noting=True)
    row, column = doubtful.get(",") or doubtful["."]
    _ask(row, column, used, has_comma="," in doubtful)
    return DecimalMark(".", "as usual")


def _ask(row: int, column: TableColumn, used: Sequence[TableColumn], *, has_comma: bool) -> None:
    """987 beside 1.234 suggests grouped thousands; so does any whole number where semicolons hint at decimal commas."""
    table = column.table
    has_semicolons, place = table.grid.delimiter == ";", table.cells_in_sheet([row], column)
    is_whole = re.compile(r"\s*>?\d+\+?\s*" if has_semicolons else r"\s*>?\d{3}\+?\s*").fullmatch
    cells = (cell for each in used for cell in each.cells)
    problem = table.about([row], column, "may have a decimal mark or a thousands separator")
    point, comma = "The decimal mark is a point", "The decimal mark is a comma"
    if has_comma or any(is_whole(cell) if isinstance(cell, str) else cell and cell >= 100 for cell in cells):
        remedies = unpriced(point, decimal="point"), unpriced(comma, decimal="comma")
        table.log.refuse(f"{problem} Nothing else in the file tells.", *remedies, cells=place)
    elif has_semicolons:
        remedies = unpriced(point, decimal="point"), priced(comma, decimal="comma")
        table.log.doubt("decimal-mark", f"{problem} It was taken for a decimal mark.", *remedies, cells=place)


def _with_marks(columns: Iterable[TableColumn]) -> Iterator[tuple[int, TableColumn, Numeral]]:
    """The numbers that hold a point or a comma, but only the first in a column of those like 1.234."""
    is_like_the_first = re.compile(r"[1-9]\d{0,2}\.\d{3}").fullmatch
    for column in columns:
        is_seen = False
        for row, cell in enumerate(column.cells):
            if not isinstance(cell, str) or not cell or cell.isdigit() or (is_seen and is_like_the_first(cell)):
                continue
            # Whatever follows the digits is judged later.
            found = rough_numeral(cell) or numeral(cell.rstrip().rpartition(" ")[0])
            if found and ("." in found.digits or "," in found.digits):
                is_seen = is_seen or bool(is_like_the_first(cell))
                yield row, column, found


def _shown_by(row: int, column: TableColumn, sign: str, worth_noting: bool) -> DecimalMark:
    mark = DecimalMark(sign, f"as {quoted(column.cells[row])} in {column.table.at.cell(row, column.position)} shows")
    if worth_noting:
        column.table.log.notes.append(f"The {mark}.")
    return mark
