"""Breaks a formula in LaTeX into lines that fit a page, which neither amsmath nor Markdown does by itself."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

# Lengths are in points of 10 pt type. The article class has lines of 329 of those or more, in each of its sizes, and an
# equation's number needs the rest.
LINE, INDENT = 295.0, 20.0
SCRIPT = 0.75  # the size of an index
_SIGNS = {"+": 7.8, "-": 7.8, "=": 7.8, "<": 7.8, ">": 7.8, ",": 4.5, "'": 3.0, "!": 2.8, "i": 3.5, "l": 3.3, "j": 4.7}
_SIGNS |= {
    "m": 8.8,
    "w": 7.5,
    "M": 10.8,
    "W": 10.8,
    "N": 9.2,
    "H": 9.2,
    "K": 9.3,
    "(": 3.9,
    ")": 3.9,
    "[": 2.8,
    "]": 2.8,
}
_SIGNS |= {r"\log": 16.0, r"\exp": 18.5, r"\sum": 16.2, r"\prod": 14.5, r"\int": 12.0, r"\infty": 10.0, r"\,": 1.7}
_SIGNS |= {r"\quad": 10.0, r"\qquad": 20.0, r"\;": 2.8, r"\cdot": 7.3, r"\mid": 8.4, r"\ldots": 14.0}
_SIGNS |= dict.fromkeys((rf"\{name}" for name in ["sin", "cos", "tan", "cot", "sec", "csc", "min", "max", "det"]), 22.0)
_SIGNS |= dict.fromkeys((rf"\{name}" for name in ["sinh", "cosh", "tanh", "coth", "arcsin", "arccos", "arctan"]), 32.0)
_RELATIONS = ("=", "<", ">", r"\le", r"\ge", r"\propto", r"\sim", r"\approx")
_SIGNS |= dict.fromkeys(_RELATIONS, 7.8)
_SMALL_LETTER, _CAPITAL, _GREEK = 5.3, 8.0, 6.6
_BRACKET, _SPACE = 6.5, 5.0  # a bracket that grows; the room round a sign such as + or =
_ARGUMENTS = dict.fromkeys((r"\frac", r"\binom"), 2)
_ARGUMENTS |= dict.fromkeys((r"\sqrt", r"\hat", r"\tilde", r"\bar", r"\mathrm", r"\mathcal", r"\mathbf"), 1)
_ARGUMENTS |= dict.fromkeys((r"\operatorname", r"\text"), 1)
_TOKEN = re.compile(r"\s*(\\[a-zA-Z]+|\\.|[0-9.]+|\S)")


@dataclass
class Box:
    """A sign, a group in braces or brackets, or a command with its arguments; with any indices that follow it."""

    head: str
    latex: str = ""
    parts: list[list["Box"]] = field(default_factory=list)
    brackets: tuple[str, str] = ("", "")
    scripts: list["Box"] = field(default_factory=list)
    tail: str = ""  # the LaTeX of the scripts

    def width(self, *, small: bool = False) -> float:
        parts = [_width(part, small=small) for part in self.parts]
        lower = SCRIPT * max((each.width(small=True) for each in self.scripts), default=0)
        if self.head in (r"\sum", r"\prod") and not small:
            return max(_SIGNS[self.head], lower + 2)
        if parts:
            extra = {r"\left": 2 * _BRACKET + 2, r"\frac": 2.4, r"\binom": 15, r"\sqrt": 10}.get(self.head, 0)
            return max(parts) + extra + lower
        if self.head[0].isdigit():
            return 5 * len(self.head) + lower
        is_spaced = self.head in ("+", "-", *_RELATIONS) and not small
        return _sign_width(self.head) + lower + (_SPACE if is_spaced else 0)


def _sign_width(sign: str) -> float:
    if sign in _SIGNS:
        return _SIGNS[sign]
    if sign.startswith("\\"):
        return _GREEK
    return _CAPITAL if sign.isupper() else _SMALL_LETTER


def _width(boxes: list[Box], *, small: bool = False) -> float:
    return sum(box.width(small=small) for box in boxes)


class _Reader:
    def __init__(self, latex: str) -> None:
        self.latex, self.at = latex, 0

    def peek(self) -> str:
        match = _TOKEN.match(self.latex, self.at)
        return match[1] if match else ""

    def take(self) -> str:
        token = self.peek()
        self.at = self.latex.index(token, self.at) + len(token)
        return token

    def boxes(self) -> list[Box]:
        found = []
        while self.peek() not in ("", "}", r"\right"):
            start, box = self.at, self.bare()
            end = self.at
            while self.peek() in ("^", "_"):
                self.take()
                box.scripts.append(self.bare())
            box.latex, box.tail = self.latex[start : self.at], self.latex[end : self.at]
            found.append(box)
        return found

    def argument(self) -> list[Box]:
        box = self.bare()
        return box.parts[0] if box.head == "{" else [box]

    def bare(self) -> Box:
        head = self.take()
        if head == "{":
            inside = self.boxes()
            self.take()
            return Box(head, parts=[inside])
        if head == r"\left":
            opening, inside, _, closing = self.take(), self.boxes(), self.take(), self.take()
            return Box(head, parts=[inside], brackets=(opening, closing))
        if head == r"\sqrt" and self.peek() == "[":
            return Box("(")  # a higher root is left whole
        return Box(head, parts=[self.argument() for _ in range(_ARGUMENTS.get(head, 0))])


@dataclass
class Fragment:
    latex: str
    width: float
    is_factor: bool = False  # it multiplies the piece before


def _fragment(boxes: list[Box], *, is_factor: bool = False) -> Fragment:
    return Fragment("".join(box.latex for box in boxes).strip(), _width(boxes), is_factor)


def _runs(boxes: list[Box], *, factors: bool) -> Iterator[list[Box]]:
    """The terms of a sum, each with its sign; or the factors of a term, each with any function's name before it."""
    run: list[Box] = []
    for box in boxes:
        last = run[-1].head if run else "="
        if factors:
            starts = box.head in (r"\left", r"\frac", r"\sum", r"\prod", r"\int", r"\log", r"\exp", r"\binom")
            # A bracket that follows with no space between is a function's argument, and stays with its name.
            is_attached = bool(run) and not run[-1].latex.endswith(" ") and not box.latex.startswith(" ")
            is_argument = box.head == r"\left" and is_attached
            starts = (starts or last in (r"\left", r"\frac")) and not is_argument and last not in "+-"
        else:
            starts = box.head in ("+", "-", r"\quad", r"\qquad")
        if starts and last not in _RELATIONS:
            yield run
            run = []
        run.append(box)
    yield run


def _bracketed(boxes: list[Box], room: float, brackets: tuple[str, str] = ("(", ")"), tail: str = "") -> list[Fragment]:
    """Brackets of a fixed size, since those that grow cannot span lines."""
    inside = _fragments(boxes, room - 2 * _BRACKET)
    inside[0].latex, inside[0].width = rf"\Bigl{brackets[0]} {inside[0].latex}", inside[0].width + _BRACKET
    inside[-1].latex += rf" \Bigr{brackets[1]}{tail}"
    inside[-1].width += _BRACKET + SCRIPT * _width(_Reader(tail.lstrip("^_")).boxes(), small=True)
    return inside


def _opened(box: Box, room: float) -> list[Fragment]:
    if box.head == r"\left":
        return _bracketed(box.parts[0], room, box.brackets, box.tail)
    if box.head == r"\frac":
        top, bottom = box.parts
        is_sum = len(list(_runs(top, factors=False))) > 1
        below = _bracketed(bottom, room, ("[", "]"), "^{-1}")
        below[0].is_factor = True
        return [*(_bracketed(top, room) if is_sum else _fragments(top, room)), *below]
    if box.head == r"\sqrt":
        return _bracketed(box.parts[0], room, tail="^{1/2}")
    return _fragments(box.parts[0], room) if box.head == "{" and not box.tail else [_fragment([box])]


def _fragments(boxes: list[Box], room: float) -> list[Fragment]:
    fragments = []
    for term in _runs(boxes, factors=False):
        if _width(term) <= room:
            fragments.append(_fragment(term))
            continue
        for n, factor in enumerate(_runs(term, factors=True)):
            if _width(factor) <= room:
                fragments.append(_fragment(factor, is_factor=n > 0))
                continue
            *front, last = factor
            head, inside = _fragment(front), _opened(last, room - min(_width(front), room / 3))
            if head.width + inside[0].width > room:
                fragments += [_fragment([box], is_factor=n + m > 0) for m, box in enumerate(front)]
                inside[0].is_factor = True
            else:
                inside[0] = Fragment(f"{head.latex} {inside[0].latex}".strip(), head.width + inside[0].width, n > 0)
            fragments += inside
    return fragments


def fragments(latex: str) -> list[Fragment]:
    """Parts that a line may break between: the terms, and within a term only where it is too long for one line."""
    boxes = _Reader(latex).boxes()
    return _fragments(boxes, LINE - INDENT)


def lines(latex: str) -> list[str]:
    if _width(_Reader(latex).boxes()) <= LINE:
        return [latex]
    rows: list[str] = []
    room = 0.0
    for fragment in fragments(latex):
        if rows and fragment.width <= room:
            rows[-1] += f" {fragment.latex}"
            room -= fragment.width
        else:
            room = LINE - fragment.width - (INDENT if rows else 0)
            if fragment.is_factor:
                room -= _SIGNS["+"] + _SPACE
            rows.append(rf"\times {fragment.latex}" if fragment.is_factor else fragment.latex)
    return rows
