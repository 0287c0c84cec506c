"""Numbers as people type them: either decimal mark, grouped digits, censoring signs and units."""

import math
import re
from typing import NamedTuple

from withstand.reading.cells.outcomes import state_of
from withstand.reading.cells.text import Cell, text_of
from withstand.reading.cells.units import known_unit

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
_USUAL = re.compile(r"-?\d+(?:[.,]\d+)?", re.ASCII).fullmatch  # A quick way past most numbers.
_FOOTNOTE = "[*†‡§¹²³⁰⁴-⁹⁽⁾ᵃᵇᶜᵈᵉ]"
_IN_BRACKETS, _AFTER_A_BLANK = r"[(\[][^\W\d][^()]*[)\]]", r"(?<= )(?:[a-z\d]\)|[^\W\d][^\d()]*)"
_REMARK = rf"(?P<number>.*?[\w+]) ?(?P<remark>{_FOOTNOTE}+\)?|{_IN_BRACKETS}|{_AFTER_A_BLANK}|→)"


class Numeral(NamedTuple):
    """A typed number before its decimal mark is known."""

    sign: str
    digits: str
    exponent: str
    bound: str  # "<", ">", "+" or ""
    unit: str
    marks: str  # The decimal marks under which it is well formed.

    def value(self, mark: str) -> float:
        digits = re.sub(rf"[^\d{mark}]", "", self.digits).replace(",", ".")
        return float(f"{self.sign}{digits}e{self.exponent}")


def numeral(cell: Cell, unit: str | None = None) -> Numeral | None:
    """The parts of a typed number, or None. What follows it must be a known unit, or else `unit`."""
    if not isinstance(cell, str) or len(cell) > 400:
        return None
    text = " ".join((cell if cell.isascii() else cell.translate(_TO_ASCII)).split())
    match = _NUMERAL.fullmatch(re.sub(r"^([<>]?)(?=10[\^⁻⁰¹²³⁴-⁹])", r"\g<1>1x", text) if "10" in text[:3] else text)
    # 12K is more often twelve thousand than a temperature.
    if not match or (match["unit"] not in ("", unit) and known_unit(match["unit"]) in (None, "K")):
        return None
    exponent = match["exponent"] or (match["power"] or "0").lstrip("^").translate(_SUPERSCRIPTS)
    marks = "".join(mark for mark in ".," if _WELL_FORMED[mark](match["digits"]))
    bound = match["bound"] or ("+" if match["plus"] or match["last_plus"] else "")
    if marks == ".," and (match["exponent"] or match["power"]):
        marks = "," if "," in match["digits"] else "." if "." in match["digits"] else marks
    return Numeral(match["sign"], match["digits"], exponent, bound, match["unit"], marks) if marks else None


def with_remark(cell: Cell, unit: str | None = None) -> tuple[Numeral, str] | None:
    """A number and what was added to it, as in "520 (run-out)", "520 kN no break" and "298¹"."""
    if not isinstance(cell, str) or len(cell) > 400 or not (match := re.fullmatch(_REMARK, cell.strip())):
        return None
    number, remark = match["number"], match["remark"]
    first, _, rest = remark.partition(" ")
    if rest and (found := numeral(f"{number} {first}", unit)):
        return found, rest
    found = numeral(number, unit)
    return (found, remark) if found else None


def is_footnote_sign(remark: str) -> bool:
    return bool(re.fullmatch(rf"{_FOOTNOTE}+\)?|[a-z\d]\)", remark))


def rough_numeral(cell: Cell) -> Numeral | None:
    """The number in a cell, whatever was added to it."""
    text = text_of(cell)
    if (found := numeral(text)) or not text[:2].lstrip("<>≤≥-−.,")[:1].isdigit():
        return found
    remarked = with_remark(text)
    return remarked[0] if remarked else None


def holds_number(cell: Cell) -> bool:
    """Whether it is a number, perhaps with a footnote's sign or the word for an outcome after it."""
    if is_number(cell):
        return True
    found = with_remark(cell) if isinstance(cell, str) and cell.lstrip()[:1].isdigit() else None
    return bool(found and (is_footnote_sign(found[1]) or state_of(found[1])))


def rough_value(cell: Cell) -> float:
    """A cell's number or NaN, before the table's decimal mark is settled."""
    found = rough_numeral(cell) if holds_number(cell) else None
    return found.value(found.marks[0]) if found else math.nan


def resolution_of(cell: Cell) -> float:
    """The step of the last digit that a number shows."""
    if not (found := numeral(text_of(cell))):
        return 0.0
    decimals = re.search(rf"[{found.marks}](\d*)$", found.digits)
    return float(f"1e{int(found.exponent) - (len(decimals[1]) if decimals else 0)}")


def is_number(cell: Cell) -> bool:
    if isinstance(cell, str):
        return bool(cell) and bool(_USUAL(cell) or numeral(cell))
    return cell is not None and math.isfinite(cell)
