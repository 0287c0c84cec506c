"""What a word or a sign in a cell says of a unit's outcome."""

import re

from withstand.reading.cells.text import Cell, text_of, words_of
from withstand.reading.cells.vocabulary import BELOW, CENSORED, FAILED, STATUS

YES = frozenset(["1", "yes", "y", "true", "t", "x", "✓", "✔", "ja", "j", "oui", "si", "wahr", "vrai", "да"])
NO = frozenset(["0", "no", "n", "false", "nein", "non", "falsch", "faux", "нет"])
PASSED = frozenset(["pass", "passed", "ok", "held"])
POSITIONS = frozenset(["left", "right"])  # These may also say just where a specimen lay.
_SIGNS = dict.fromkeys([">", ">=", "≥", "＞", "→"], "censored") | dict.fromkeys(["<", "<=", "≤", "＜"], "below")
_SAYS_CENSORED = re.compile(
    r"(?i)\b(?:censored|suspen[ds]|run[ -]?out|survived|intact|unbroken|(?:no|not) (?:fail|br[eo]))"
)
_SAYS_EXCLUDED = re.compile(r"(?i)\b(?:exclu[ds]|invalid|not valid|discard|reject|void\b|outlier|omit|do not use)")


def state_of(cell: Cell) -> str | None:
    """What a word says of a unit: "failed" at its value, "censored" and so above it, or "below" it."""
    text = text_of(cell)
    if text in _SIGNS or text == "=":
        return _SIGNS.get(text, "failed")
    word = "".join(words_of(text)).replace("rightcensored", "right").replace("leftcensored", "left")
    if word == "left" or word in BELOW or re.fullmatch(r"(?i)< ?(?:lo[dq]|m?dl)", text):
        return "below"
    if word == "right":
        return "censored"
    name = re.sub(r"^(?:didnot|not|non|no)", "", word)
    if name not in CENSORED and name not in FAILED and name not in ("break", "exact", "interval", "intervalcensored"):
        return None
    return "censored" if (name in CENSORED) == (name == word) else "failed"


def remark_state(cell: Cell) -> str | None:
    """What free text says: "censored" if the specimen held, and "below" for a sign that stands alone."""
    if not isinstance(cell, str):
        return None
    if _SAYS_CENSORED.search(cell) and state_of(cell) != "failed":
        return state_of(cell) or "censored"
    return _SIGNS.get(cell.strip())


def says_excluded(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_SAYS_EXCLUDED.search(cell))


def is_two_faced(header: str) -> bool:
    """Whether a header leaves open what its 1 means. Under a bare "Censor", Minitab's 1 is a failure."""
    words = set(words_of(header))
    both = words & CENSORED and words & (FAILED | STATUS)
    return bool(both or words & {"censor", "censoring", "cens"}) and not re.search(r"\d\s*[=:]", header)
