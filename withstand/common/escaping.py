"""Keeps users' text as text in a spreadsheet, LaTeX and Markdown. For HTML there is `html.escape`."""

import re

LATEX = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "<": r"\textless{}"}
LATEX |= {">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "]": "{]}"} | {
    sign: f"\\{sign}" for sign in "&%$#_{}"
}


def spreadsheet_text(text: str) -> str:
    """A cell that would be run as a formula gets the apostrophe that marks text."""
    return f"'{text}" if text[:1] in ("\t", "\r") or text.lstrip()[:1] in ("=", "+", "-", "@") else text


def latex_text(text: str) -> str:
    """Compiles under plain pdflatex: a Greek letter is set as mathematics, and any other rare sign as its code."""
    return "".join(map(_latex_character, " ".join(text.split())))


def _latex_character(character: str) -> str:
    import unicodedata

    if character.isprintable() and (character.isascii() or character in "ßàáâäåæçèéêëìíîïñòóôöøùúûüÄÅÉÖØÜ°"):
        return LATEX.get(character, character)
    greek = re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(character, ""))
    name = greek[2].lower().replace("lamda", "lambda") if greek else ""
    if greek and greek[1] == "SMALL" and "α" <= character <= "ω" and name != "omicron":
        return f"\\ensuremath{{\\{name}}}"
    if character in "ΓΔΘΛΞΠΣΥΦΨΩ":
        return f"\\ensuremath{{\\{name.capitalize()}}}"
    return f"U+{ord(character):04X}"


def markdown_text(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|$&~#])", r"\\\1", " ".join(text.split()))


def printable(text: str) -> str:
    """Text from a file must not move the cursor or recolour the terminal."""
    return "".join(sign if sign.isprintable() else repr(sign)[1:-1] for sign in " ".join(text.split()))
