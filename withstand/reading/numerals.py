"""Numbers as people type them: either decimal mark, grouped digits, censoring signs and units."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from withstand.common.errors import InputError
from withstand.reading.options import column_letters, flag
from withstand.reading.table import Cell, Table, quoted, text_of
from withstand.reading.units import known_unit

# Not NFKC, which would turn 12.5 with a superscript footnote 1 into 12.51.
_TO_ASCII = str.maketrans(
    {chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}
    | dict.fromkeys("−–‒‐‑", "-")
    | dict.fromkeys("\u00a0\u2007\u2009\u202f\u3000", " ")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff", "")
    | {"’": "'", "≥": ">", "≤": "<"}
)
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_NUMERAL = re.compile(
    r"'?(?:(?P<bound>[<>])=? ?)?(?P<sign>[-+]?) ?(?P<digits>[.,]?\d(?:[\d.,' ]*\d)?\.?)"
    r"(?:[eED](?P<exponent>[-+]?\d+)| ?[x×*·] ?10(?P<power>\^[-+]?\d+|[⁻⁺]?[⁰¹²³⁴-⁹]+))?"
    r" ?(?P<plus>\+)? ?(?P<unit>[^+]*?) ?(?P<last_plus>\+)?",
    re.ASCII,
)
_WELL_FORMED = {
    mark: re.compile(
        rf"(?:\d*|[1-9]\d{{0,2}}([{other}' ])\d{{3}}(?:\1\d{{3}})*|[1-9]\d?(?:,\d\d)+,\d{{3}})(?:[{mark}]\d*)?"
    ).fullmatch
    for mark, other in (".,", ",.")
}
PLAIN = {mark: re.compile(rf" *-?\d+(?:[{mark}]\d*)?(?:[eE][-+]?\d\d?)? *", re.ASCII).fullmatch for mark in ".,"}
_MARK_NAMES = {".": "point", ",": "comma"}


class Numeral(NamedTuple):
    """A typed number before its decimal mark is known."""

    sign: str
    digits: str
    exponent: str
    bound: str  # "<", ">" or ""
    unit: str
    marks: str  # The decimal marks under which it is well formed.

    def value(self, mark: str) -> float:
        digits = re.sub(rf"[^\d{mark}]", "", self.digits).replace(",", ".")
        return float(f"{self.sign}{digits}e{self.exponent}")


def numeral(cell: Cell, unit: str | None = None) -> Numeral | None:
    """The parts of a typed number, or None. What follows it must be a known unit, or else `unit`."""
    if not isinstance(cell, str) or len(cell) > 400:
        return None
    match = _NUMERAL.fullmatch(" ".join((cell if cell.isascii() else cell.translate(_TO_ASCII)).split()))
    # 12K is more often twelve thousand than a temperature.
    if not match or (match["unit"] not in ("", unit) and known_unit(match["unit"]) in (None, "K")):
        return None
    exponent = match["exponent"] or (match["power"] or "0").lstrip("^").translate(_SUPERSCRIPTS)
    marks = "".join(mark for mark in ".," if _WELL_FORMED[mark](match["digits"]))
    bound = match["bound"] or (">" if match["plus"] or match["last_plus"] else "")
    if marks == ".," and (match["exponent"] or match["power"]):
        marks = "," if "," in match["digits"] else "." if "." in match["digits"] else marks
    return Numeral(match["sign"], match["digits"], exponent, bound, match["unit"], marks) if marks else None


def rough_value(cell: Cell) -> float:
    """A cell's number or NaN, before the table's decimal mark is settled."""
    found = numeral(text_of(cell))
    return found.value(found.marks[0]) if found else math.nan


def is_number(cell: Cell) -> bool:
    if isinstance(cell, str):
        return bool(cell) and bool(PLAIN["."](cell) or numeral(cell))
    return cell is not None and math.isfinite(cell)


class Mark(NamedTuple):
    """A table's decimal mark, and how it is known."""

    sign: str
    reason: str

    def __str__(self) -> str:
        return f"the decimal mark is a {_MARK_NAMES[self.sign]}, {self.reason}"


def decimal_mark(table: Table, start: int, used: Sequence[int], others: Sequence[int], given: str | None) -> Mark:
    """Settle what 1,234 and 1.234 mean: from the columns in use, or failing that from the others."""
    if given is not None:
        sign = {"point": ".", "dot": ".", "comma": ","}.get(given, given)
        if sign not in _MARK_NAMES:
            raise InputError(f"The decimal mark is 'point' or 'comma', not {given!r}.")
        return Mark(sign, "as asked")
    doubtful: dict[str, tuple[int, int]] = {}
    for row, column, found in _with_marks(table, start, used):
        if len(found.marks) == 1:
            return _shown_by(table, row, column, found.marks, worth_noting=found.marks == "," or "," in doubtful)
        doubtful.setdefault("," if "," in found.digits else ".", (row, column))
    if not doubtful or ("," not in doubtful and table.delimiter == ","):
        return Mark(".", "as usual")
    shown = {
        found.marks: (row, column) for row, column, found in _with_marks(table, start, others) if len(found.marks) == 1
    }
    if len(shown) == 1:
        ((sign, (row, column)),) = shown.items()
        return _shown_by(table, row, column, sign, worth_noting=True)
    row, column = doubtful.get(",") or doubtful["."]
    cell = table.columns[column][row]
    # 987 beside 1.234 suggests grouped thousands; so does any whole number where semicolons hint at a decimal comma.
    whole = re.compile(r"\s*>?\d+\+?\s*" if table.delimiter == ";" else r"\s*>?\d{3}\+?\s*").fullmatch
    cells = (cell for column in used for cell in table.columns[column][start:])
    if "," in doubtful or any(whole(cell) if isinstance(cell, str) else cell and cell >= 100 for cell in cells):
        table.faults.append(
            f"{table.where(row, column)}: {quoted(cell)} may have a decimal mark or a thousands separator, and "
            f"nothing else in the file tells. Name the decimal mark: {flag(decimal='point')} or "
            f"{flag(decimal='comma')}."
        )
    elif table.delimiter == ";":
        table.warn(
            "decimal-mark",
            f"{table.where(row, column)}: the point in {quoted(cell)} was taken for a decimal mark. Confirm it with "
            f"{flag(decimal='point')}; if it groups thousands, use {flag(decimal='comma')}.",
        )
    return Mark(".", "as usual")


def _with_marks(table: Table, start: int, columns: Iterable[int]) -> Iterator[tuple[int, int, Numeral]]:
    """The numbers that hold a point or a comma, but only the first in a column of those like 1.234."""
    like_the_first = re.compile(r"[1-9]\d{0,2}\.\d{3}").fullmatch
    for column in columns:
        cells, seen = table.columns[column], False
        for row in range(start, table.height):
            cell = cells[row]
            if not isinstance(cell, str) or not cell or cell.isdigit() or (seen and like_the_first(cell)):
                continue
            # Whatever follows the digits is judged later.
            found = numeral(cell) or numeral(cell.rstrip().rpartition(" ")[0])
            if found and ("." in found.digits or "," in found.digits):
                seen = seen or bool(like_the_first(cell))
                yield row, column, found


def _shown_by(table: Table, row: int, column: int, sign: str, worth_noting: bool) -> Mark:
    mark = Mark(sign, f"as {quoted(table.columns[column][row])} in {column_letters(column)}{row + 1} shows")
    if worth_noting:
        table.notes.append(f"T{str(mark)[1:]}.")
    return mark
