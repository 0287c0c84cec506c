"""A document as steps of paragraphs and equations, in no format yet."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from sympy import Expr, Symbol

from .pair import Pair


class Span(NamedTuple):
    kind: Literal["text", "code", "math"]
    content: str  # LaTeX for math; otherwise plain text, which every format escapes


@dataclass(frozen=True)
class Paragraph:
    spans: tuple[Span, ...]
    kind: Literal["paragraph", "item"] = "paragraph"


@dataclass(frozen=True)
class Equation:
    name: str
    number: int  # 0 for the meaning of an abbreviation
    pieces: tuple[str, ...]  # LaTeX. A line may break between two.
    expression: Expr | None
    kind: Literal["equation"] = "equation"


@dataclass
class Step:
    title: str
    functions: list[str]  # the C functions that compute it
    blocks: list[Paragraph | Equation] = field(default_factory=list)


@dataclass(frozen=True)
class Page:
    title: str
    steps: list[Step]


class Writer:
    def __init__(self, pair: Pair) -> None:
        self.pair, self.latex = pair, pair.latex
        self.steps: list[Step] = []
        self._count = 0
        self._unexplained: list[Expr] = []
        self._explained: set[Symbol] = set()

    def step(self, title: str, functions: Iterable[str] = ()) -> None:
        self.explain()
        self.steps.append(Step(title, list(dict.fromkeys(functions))))

    def say(self, *parts: str | Span, kind: Literal["paragraph", "item"] = "paragraph") -> None:
        """A string may hold $mathematics$ and `code`. What comes from a user must be passed as a Span."""
        spans: list[Span] = []
        for part in parts:
            spans += [part] if isinstance(part, Span) else map(_span, filter(None, re.split(r"(\$.+?\$|`.+?`)", part)))
        self.steps[-1].blocks.append(Paragraph(tuple(spans), kind))

    def math(self, expression: Expr) -> str:
        return f"${self.latex(expression)}$"

    def show(self, name: str, left: str, expression: Expr | None, pieces: list[str] | None = None) -> int:
        """A numbered equation: `left`, and then the expression, or `pieces` where those lay it out better."""
        self._count += 1
        self._unexplained += [] if expression is None else [expression]
        self._add(name, self._count, left, expression, pieces)
        return self._count

    def define(self, symbol: Symbol) -> None:
        """An abbreviation that is important enough for a number."""
        self._explained.add(symbol)
        self.show(symbol.name, f"{self.latex(symbol)} =", self.pair.abbreviations.meanings[symbol])

    def _add(self, name: str, number: int, left: str, expression: Expr | None, pieces: list[str] | None = None) -> None:
        first, *rest = self.latex.pieces(expression) if pieces is None else pieces
        self.steps[-1].blocks.append(Equation(name, number, (f"{left} {first}", *rest), expression))

    def explain(self) -> None:
        """Writes out the abbreviations that have been used and not yet explained."""
        names = self.pair.abbreviations
        new = [symbol for symbol in names.used_by(self._unexplained) if symbol not in self._explained]
        if new:
            note = " (an index after a name or a semicolon marks a derivative in that parameter)"
            first = any(map(names.is_derivative, new)) and not any(map(names.is_derivative, self._explained))
            self.say("where" + note * first)
        for symbol in new:
            self._add(symbol.name, 0, f"{self.latex(symbol)} =", names.meanings[symbol])
        self._explained.update(new)
        self._unexplained.clear()


def _span(text: str) -> Span:
    if text[0] in "$`":
        return Span("math" if text[0] == "$" else "code", text[1:-1])
    return Span("text", text)
