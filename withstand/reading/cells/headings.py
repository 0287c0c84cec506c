"""What a header says of its column, and a label of its row."""

import re
from functools import lru_cache
from typing import NamedTuple

from withstand.reading.cells import vocabulary as known
from withstand.reading.cells.text import Cell, folded, text_of, words_of
from withstand.reading.cells.units import is_load, known_unit
from withstand.reading.cells.vocabulary import has_word

# Where a language writes a name as one word, the parts that tell the side.
_COMPOUND = re.compile(
    r"(bruch|berst|betriebs)(last|kraft|druck|moment|spannung)|"
    + folded("(.*)(festigkeit|sterkte|强度|強度|強さ|강도|应力|応力|응력)")
)
# The symbols of the testing standards, as a test machine writes them.
_ULTIMATE_SYMBOL = re.compile(r"r ?m|(?:σ|τ|sigma) ?(?:m|b|u|ult|fm|max)|f ?(?:c|u|max|m|b|ult)|p ?(?:max|u|ult)")
_YIELD_SYMBOL = re.compile(r"r ?[pt] ?\d[\d ]*|r ?e[hl]?|(?:σ|sigma) ?(?:y|0 2)|ys")
_NUMBERED = re.compile(r"[^(\[\d]*\d[^(\[]*").fullmatch  # Digits and no brackets: a quick way past specimen numbers.
_SIDE_WORDS = known.STRENGTH | known.STRESS | known.CAPACITY | known.LOAD


class Heading(NamedTuple):
    """What a header says of its column."""

    role: str | None = None  # value, low, high, group, unit, label, censored, failed, below, or a key of FURTHER
    side: str | None = None
    plain: bool = False  # The side is called by its own name, not by a synonym.
    unit: str | None = None


@lru_cache(maxsize=4096)
def heading(cell: Cell) -> Heading:
    text = text_of(cell)[:200]
    name, unit = split_unit(text)
    phrase, words = " ".join(words_of(name)), _terms(name, unit)
    for role, names in known.ENDS.items():
        if len(words & names) == 1 and words - names <= known.BESIDE_END:
            return Heading(role, unit=unit)
    side, plain = _side(words)
    if not side:
        side, plain = _side(set(words_of(text)))
    if side and words_of(name)[1:] in (["failure"], ["failures"]):
        return Heading("failed", side)
    if _is_reached_in_a_test(phrase, words, unit):
        return Heading("label") if words & known.NOT_A_VALUE else Heading("value", "strength", False, unit)
    if further := _further_role(phrase, words, side):
        return Heading(further, side, unit=unit if further in known.FURTHER else None)
    rest = words - _SIDE_WORDS
    is_label = rest and rest <= known.LABEL | {"number"} and (not side or phrase.endswith("specimen"))
    if is_label or words & known.NOT_A_VALUE:
        return Heading("label", side)
    if rest and rest <= known.GROUP:
        return Heading("group")
    return Heading("value" if side or words & known.VALUE else None, side, plain, unit)


def _terms(name: str, unit: str | None) -> set[str]:
    """The words, with compounds taken apart and with one word for what is said in several ways."""
    words = set[str]()
    for word in words_of(name):
        compound = _COMPOUND.fullmatch(word)
        words |= set(filter(None, compound.groups())) if compound else {word}
    # Without a unit of force, "Last" may be English, and "Charge" a batch.
    is_bare_load = words in ({"last"}, {"charge"}) and is_load(unit)
    if is_bare_load or (words & known.QUANTITY and words & (known.AT_FAILURE | known.IN_SERVICE)):
        words = words - known.QUANTITY | {"load"}
    for first, second in (("run", "out"), ("non", "detect")):
        if words >= {first, second}:
            words = words - {first, second} | {first + second}
    return words


def _side(words: set[str]) -> tuple[str | None, bool]:
    if words & known.CAPACITY and not words & {"demand", "demands", "to", "vs", "or", "and"}:
        words = words - known.LOAD  # A load capacity is a capacity.
    for strength, stress in ((known.STRENGTH, known.STRESS), (known.CAPACITY, known.LOAD)):
        if bool(words & strength) != bool(words & stress):
            return "strength" if words & strength else "stress", strength is known.STRENGTH
        if words & strength:
            break
    return None, False


def _is_reached_in_a_test(phrase: str, words: set[str], unit: str | None) -> bool:
    """Whether a header without the word strength means one: "Breaking load", "Stress at maximum load" or "Rm"."""
    if words & known.STRENGTH:
        return False
    if _ULTIMATE_SYMBOL.fullmatch(phrase) or _YIELD_SYMBOL.fullmatch(phrase):
        return unit is None or is_load(unit)
    if words & known.STRESS and (words & known.YIELD or ("at" in words and words & known.PEAK)):
        return True
    return bool(words & known.AT_FAILURE and words & (known.STRESS | known.LOAD))


def _further_role(phrase: str, words: set[str], side: str | None) -> str | None:
    rest = words - _SIDE_WORDS
    core, is_negated = rest - known.FILLER, bool(words & {"not", "non"})
    if rest & known.BELOW:
        return "below"
    if rest & known.CENSORED:
        if is_negated:
            return "failed"
        return "below" if words & {"left", "right"} == {"left"} else "censored"
    if core and core <= known.FAILED | known.STATUS and not (side and core == {"observed"}):
        return "censored" if is_negated else "failed"
    if re.fullmatch(r"(?:number|num|no|n) (?:of|in) (?:state|specimens|samples|items|pieces)", phrase):
        return "count"
    if core & {"number", "count"} and core & known.FAILED:
        return "perhaps count"
    for role, names in known.FURTHER.items():
        if core & names and core <= names | {"number", "time", "age", "specimens"} and "specimen" not in words:
            return role
    return "unit" if rest and rest <= known.UNIT else None


def split_unit(text: str) -> tuple[str, str | None]:
    """The name and the unit in "Strength (MPa)", "strength_mpa" or "Strength / MPa"."""
    if text.isalpha() and text[1:].islower():
        return text, None
    text = text.replace("（", "(").replace("）", ")")
    inside = [inner.strip() for inner in re.findall(r"[(\[{]([^)\]}]*)[)\]}]", text)]
    name = re.sub(r"[(\[{][^)\]}]*[)\]}]", " ", text).strip()
    brackets = [_unit_among(re.sub(r"^in\s+(?=\w)", "", part)) for part in inside if not _is_remark(part)]
    if has_word(name, known.LIFE):  # N is then the symbol for a number of cycles.
        brackets = [part for part in brackets if part != "N"]
    # A multiplier belongs to the unit, so that "x1000 psi" is never taken for psi.
    scaled = re.search(r"(?i)(?:[x×*/]\s*10|\b10\^|\b1e\d|\b1,?000\b|\b(?:thousand|million)s?\b).*", name)
    if scaled:
        return name[: scaled.start()], " ".join([scaled[0], *brackets])
    if units := [part for part in brackets if known_unit(part)]:
        multipliers = [part for part in brackets if re.match(r"(?i)[x×*]\s*10|10\^|thousand|million", part)]
        return name, " ".join([*multipliers, units[-1]])
    for gap in re.finditer(r"[\s_,/:.-]+(?:in[\s_]+)?|(?<=[a-z]{4})(?=[A-Z]|k[A-Z])", name):
        head, tail = name[: gap.start()], name[gap.end() :]
        tail = "N" if (gap[0], tail) == ("_", "n") else tail
        if head and not (inside and len(tail) == 1) and _is_unit_after(head, gap[0], tail):
            return head, tail
    inner = [word for word in re.split(r"[\s_,]+", name) if len(word) > 1 and is_load(word)]
    return name, inner[0] if inner else brackets[-1] if brackets else None


def _is_unit_after(head: str, gap: str, tail: str) -> bool:
    """ "Strength 10 mm" names a condition of the test, "Strength A" a batch, and "Lifetime N" a symbol."""
    if not known_unit(tail.partition("/")[0]) or (head[-1].isdigit() and not is_load(tail)):
        return False
    if tail.lower().rstrip(".") == "min":  # After a strength or a load, it is a minimum.
        return not _terms(head, None) & _SIDE_WORDS
    if tail == "N":
        return bool(_terms(head, tail) & (_SIDE_WORDS | known.QUANTITY | known.VALUE)) or _is_symbol(head)
    return len(tail) > 1 or not tail.isalpha() or (tail != "A" and not gap.isspace())


def _is_symbol(name: str) -> bool:
    return bool(_ULTIMATE_SYMBOL.fullmatch(" ".join(words_of(name)))) or name in ("F", "P")


def _unit_among(text: str) -> str:
    """The unit in "MPa, megapascals" or "dry; MPa". A piece with a number in it may be a multiplier, and stays."""
    pieces = [piece.strip() for piece in re.split(r"[,;=]| (?:or|[-–]|/(?= [a-z]{4})) ", text)]
    units = [piece for piece in pieces if known_unit(piece)]
    others = " ".join(piece for piece in pieces if piece not in units)
    return units[0] if units and not re.search(r"(?i)10|thousand|million", others) else text


def _is_remark(text: str) -> bool:
    """Whether what a header has in brackets is plainly no unit. Anything else is taken for one, to be safe."""
    words = set(words_of(text))
    if any(map(is_load, re.split(r"[\s,;]+", text))):
        return False
    if re.fullmatch(r"(?i)n\s*=\s*\d+|[xyστ]|(?:19\d\d|20(?!00)\d\d)|-*|[-+]?\d+ ?(?:°[CF]|d|days)", text):
        return True
    remarks = known.LABEL | known.MEASURED - {"in", "of"} | known.IN_SERVICE | {"dry", "wet", "new", "old"}
    return bool(words & remarks or _side(words)[0])


def is_called(name: str, text: str) -> bool:
    """Whether a user's text means this header, which it may give without its unit."""
    words = _spellings(text)[0]
    return bool(words) and words in _spellings(name)


@lru_cache(maxsize=4096)
def _spellings(name: str) -> tuple[list[str], list[str]]:
    return words_of(name), words_of(split_unit(name[:200])[0])


def mentions(text: str, name: str) -> bool:
    """Whether a header or a label has a name among its words, in the singular or the plural."""
    own, words = " ".join(words_of(name)), " ".join(words_of(text))
    return bool(own) and bool(re.search(rf"\b{re.escape(own)}(?:e?s)?\b", words))


def stem_of(name: str) -> str:
    """What the headers of a series share: "lot" for "Lot A" and "Lot 23-B", and nothing for "20 °C" and "S2"."""
    words = words_of(re.sub(r"(?<=[^\W\d_]{4})(?=\d)|_", " ", split_unit(name[:200])[0]))
    if lots := known.LOT.intersection(words):
        return min(lots)
    return " ".join(word for word in words if len(word) > 1 and not re.fullmatch(r"\d+|[ivx]+", word))


def says_only_load(header: str) -> bool:
    """Whether all of a header goes to say that this is a stress or a load, as "Peak load" and "Stress at 1%" do not."""
    words = _terms(*split_unit(header))
    return bool(words & known.IN_SERVICE) or words <= known.STRESS | known.LOAD | known.MEASURED | known.VALUE


def is_in_service(header: str) -> bool:
    """Whether a load's header leaves no doubt that it is one in service, as a bare "Load" does."""
    words = _terms(*split_unit(header))
    return words <= known.STRESS or bool(words & known.IN_SERVICE)


def is_yield(header: str) -> bool:
    return has_word(header, known.YIELD) or bool(_YIELD_SYMBOL.fullmatch(" ".join(words_of(split_unit(header)[0]))))


def names_modes(header: str) -> bool:
    """Whether a header says that its labels are the ways in which specimens broke. A "Test mode" is none."""
    words = set(words_of(header))
    of_failure = bool(words & (known.FAILED | known.AT_FAILURE))
    return bool(words & known.MODE and (of_failure or words <= known.MODE | known.KIND_OF)) or (
        of_failure and bool(words & known.KIND_OF)
    )


def is_summary(cell: Cell) -> bool:
    """Whether the cell labels a statistic, as "Mean" and "Std. dev. (MPa)" do."""
    if not isinstance(cell, str) or (_NUMBERED(cell) and "/" not in cell):
        return False
    name = split_unit(cell.strip()[:200])[0]
    words = set(words_of(name.replace(".", "")))  # S.D. is one word, and Std.Dev. two.
    allowed = known.SUMMARY | known.BESIDE_SUMMARY | known.STRENGTH | known.STRESS
    return any(found & known.SUMMARY and found <= allowed for found in (words, set(words_of(name))))
