"""A cell as text, and the forms in which two cells are compared."""

import re
import unicodedata
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Cell = str | float | None  # None lies beyond the end of its line, and "" is an empty cell.
Rows = NDArray[np.intp]
Values = NDArray[np.float64]
Mask = NDArray[np.bool_]

_MISSING = frozenset(["na", "n/a", "n.a.", "n.a", "nan", "null", "none", "nil", "missing", "<na>", "n.d.", "nd"])


def text_of(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell.strip()
    return "" if cell is None else f"{cell:.15g}"


def quoted(cell: Cell) -> str:
    """A cell for a message: short, and with control characters escaped."""
    text = text_of(cell)
    return repr(text if len(text) <= 60 else text[:57] + "...")


def is_missing(cell: Cell) -> bool:
    """Whether the cell says that there is no value."""
    text = text_of(cell).casefold()
    return text in _MISSING or (text != "" and not text.strip("-–—−:")) or text in (".", "*")


def words_of(cell: Cell) -> list[str]:
    """The words and numbers of a cell, without accents, case or punctuation."""
    text = text_of(cell)[:200]
    if text.isalpha() and text[1:].islower():  # The usual case, which needs no pattern compiled.
        return [folded(text)]
    text = re.sub(r"\x1b\[[\d;]*m|</?[a-z]+>|&nbsp;|(?<=[a-z]{2})(?=[A-Z][a-z]{2})", " ", text)
    return re.findall(r"[^\W\d_]+|\d+", folded(text))


def folded(text: str) -> str:
    if not text.isascii():
        text = "".join(letter for letter in unicodedata.normalize("NFKD", text) if not unicodedata.combining(letter))
    return text.casefold()


def label_key(cell: Cell) -> str:
    """What is equal for two spellings of one label, such as 1 and 1.0, or RTD and rtd."""
    text = " ".join(text_of(cell).casefold().split())
    return re.sub(r"^(-?\d+)[.,]0*(?:e[-+]?0+)?$", r"\1", text)


def levels(cells: Sequence[Cell]) -> tuple[list[str], Rows]:
    """The distinct labels as they are first written, and each cell's index among them."""
    first: dict[str, tuple[int, str]] = {}
    index = {cell: first.setdefault(label_key(cell), (len(first), text_of(cell)))[0] for cell in dict.fromkeys(cells)}
    return [text for _, text in first.values()], np.fromiter(map(index.__getitem__, cells), np.intp, len(cells))


def shape_of(cell: Cell) -> str:
    """A label without its numbering: S9 and S10 have one shape."""
    return re.sub(r"\d+", "0", text_of(cell))
