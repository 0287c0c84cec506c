"""Keeps users' text as text in a spreadsheet, LaTeX and Markdown. For HTML there is `html.escape`."""

import re
import unicodedata

LATEX = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "<": r"\textless{}"}
LATEX |= {">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "]": "{]}"} | {
    sign: f"\\{sign}" for sign in "&%$#_{}"
}
LATEX |= {
    "ß": r"\ss{}", "æ": r"\ae{}", "Æ": r"\AE{}", "œ": r"\oe{}", "Œ": r"\OE{}", "ø": r"\o{}", "Ø": r"\O{}",
    "ł": r"\l{}", "Ł": r"\L{}", "ı": r"\i{}", "§": r"\S{}", "£": r"\pounds{}", "€": r"\texteuro{}",
    "°": r"\textdegree{}", "‰": r"\textperthousand{}", "©": r"\copyright{}", "®": r"\textregistered{}",
    "–": "--", "—": "---", "‐": "-", "‘": "`", "’": "'", "“": "``", "”": "''", "⁄": "/", "¿": "?`", "¡": "!`",
}  # fmt: skip
MATHEMATICS = {
    "±": r"\pm", "∓": r"\mp", "×": r"\times", "÷": r"\div", "·": r"\cdot", "−": "-", "≤": r"\leq", "≥": r"\geq",
    "≠": r"\neq", "≈": r"\approx", "∞": r"\infty", "√": r"\surd", "→": r"\rightarrow", "←": r"\leftarrow", "′": "'",
    "∂": r"\partial", "∆": r"\Delta", "•": r"\bullet", "⌀": r"\oslash", "∅": r"\emptyset",
}  # fmt: skip
# The commands for Unicode's combining marks.
ACCENTS = {
    "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0306": "u", "\u0307": ".",
    "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v", "\u0323": "d", "\u0326": "c", "\u0327": "c",
    "\u0328": "c",  # the default fonts have no ogonek, and a cedilla is the nearest
}  # fmt: skip
SCRIPTS = {"<super>": "textsuperscript", "<sub>": "textsubscript"}


def spreadsheet_text(text: str) -> str:
    """A cell that would be run as a formula gets the apostrophe that marks text."""
    return f"'{text}" if text[:1] in ("\t", "\r") or text.lstrip()[:1] in ("=", "+", "-", "@") else text


def latex_text(text: str) -> str:
    """Compiles under plain pdflatex: accents and common signs get their commands, and a Greek letter is set as
    mathematics. A sign that its fonts lack is given by its code."""
    return "".join(map(_latex_character, unicodedata.normalize("NFC", " ".join(text.split()))))


def _latex_character(character: str) -> str:
    if character in LATEX or (character.isascii() and character.isprintable()):
        return LATEX.get(character, character)
    if character in MATHEMATICS:
        return f"\\ensuremath{{{MATHEMATICS[character]}}}"
    if (parts := unicodedata.normalize("NFKD", character)) != character:
        if parts[-1] in ACCENTS:
            letter = _latex_character(unicodedata.normalize("NFC", parts[:-1])) if len(parts) > 1 else ""
            return f"\\{ACCENTS[parts[-1]]}{{{letter}}}"
        script = SCRIPTS.get(unicodedata.decomposition(character).partition(" ")[0])
        plain = "".join(map(_latex_character, parts))  # as of a micro sign, a ligature or a raised digit
        return f"\\{script}{{{plain}}}" if script else plain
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
