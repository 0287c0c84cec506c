"""A limit state in LaTeX, with its terms in the order in which they were written."""

import math
import re
import unicodedata
from collections.abc import Mapping

from withstand.derive.limit_state.parse import Tree

GREEK = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "epsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "pi",
    "rho",
    "sigma",
    "tau",
    "upsilon",
    "phi",
    "chi",
    "psi",
    "omega",
    "Gamma",
    "Delta",
    "Theta",
    "Lambda",
    "Xi",
    "Pi",
    "Sigma",
    "Phi",
    "Psi",
    "Omega",
]
# How tightly each operation binds. Any other is whole in itself.
BINDING = {
    "or": 0,
    "and": 1,
    "above": 2,
    "at_least": 2,
    "add": 3,
    "subtract": 3,
    "negate": 3,
    "multiply": 4,
    "divide": 4,
    "power": 5,
}
WHOLE = 6
BETWEEN = {
    "or": r"\quad\text{or}\quad", "and": r"\quad\text{and}\quad", "above": ">", "at_least": r"\geq", "add": "+",
    "subtract": "-",
}  # fmt: skip


def letters_of(names: tuple[str, ...]) -> dict[str, str]:
    """Each variable's symbol. An unusual name gets a numbered v, so that no user's text reaches LaTeX."""
    letters = {name: _letters(name) or rf"v_{{[{place}]}}" for place, name in enumerate(names, 1)}
    return (
        letters
        if len({*letters.values()}) == len(names)
        else {name: rf"v_{{[{i}]}}" for i, name in enumerate(names, 1)}
    )


def _letters(name: str) -> str:
    if not (match := re.fullmatch(r"([^\W\d_]+?)(?:_?(\d+)|[_ ]([^\W_]+))?", name)):
        return ""
    stem, index = _word(match[1]), _word(match[2] or match[3] or "")
    if " " in name and name.isascii():
        return r"\mathrm{" + name.replace(" ", r"\ ") + "}"
    if not stem or (not index and match.lastindex != 1):
        return ""
    return f"{stem}_{{{index}}}" if index else stem


def _word(word: str) -> str:
    if len(word) == 1 and (greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(word, ""))):
        word = greek[2].replace("LAMDA", "LAMBDA").lower()
        word = word if greek[1] == "SMALL" else word.capitalize()
    if word in GREEK:
        return f"\\{word}"
    if not word.isascii():
        return ""
    return word if len(word) < 2 or word.isdigit() else rf"\mathrm{{{word}}}"


def typeset(node: Tree, letters: Mapping[str, str], binding: int = 0) -> str:
    """In brackets if it binds less tightly than this."""
    node = node.written or node
    text = _typeset(node, letters)
    is_product = node.operation == "number" and "times" in text
    return (
        rf"\left({text}\right)" if BINDING.get("multiply" if is_product else node.operation, WHOLE) < binding else text
    )


def _typeset(node: Tree, letters: Mapping[str, str]) -> str:
    operation, own = node.operation, BINDING.get(node.operation, 0)
    if operation == "name":
        return letters[str(node.leaf)]
    if operation == "number":
        return _number(float(node.leaf))
    if operation in BETWEEN:
        parts = [typeset(part, letters, own + 1 if place else own) for place, part in enumerate(node.parts)]
        return f" {BETWEEN[operation]} ".join(parts)
    if operation == "multiply":
        first, second = (typeset(part, letters, own) for part in node.parts)
        return rf"{{{first} \cdot {second}}}" if second[0].isdigit() else rf"{first} \, {second}"
    if operation == "negate":
        return "-" + typeset(node.parts[0], letters, own + 1)
    parts = [typeset(part, letters) for part in node.parts]
    if operation == "power":
        return f"{{{typeset(node.parts[0], letters, WHOLE)}}}^{{{parts[1]}}}"
    forms = {
        "divide": r"\frac{{{}}}{{{}}}",
        "sqrt": r"\sqrt{{{}}}",
        "abs": r"\left|{}\right|",
        "where": r"\left({1} \;\text{{if}}\; {0},\; \text{{else}}\; {2}\right)",
    }
    name = {"log": "ln", "asin": "arcsin", "acos": "arccos", "atan": "arctan"}.get(operation, operation)
    return forms[operation].format(*parts) if operation in forms else rf"\{name}\left({', '.join(parts)}\right)"


def _number(value: float) -> str:
    if value == math.pi:
        return r"\pi"
    digits, _, exponent = f"{value:.12g}".partition("e")
    return rf"{digits} \times 10^{{{int(exponent)}}}" if exponent else digits
