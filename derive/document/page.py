"""A document as steps of paragraphs and equations, in no format yet."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

import sympy
from sympy import Expr, Symbol

from withstand.derive.parse.plain import probit

from ..verify.differences import Index
from .alphabet import speller
from .formulas import Formulas
from .notation import BetaI, Between, GammaP, subscript
from .side import SymbolicSide

# "audit" ties each step to the compiled code. "paper" is the mathematics alone.
Style = Literal["audit", "paper"]
# More vanishing derivatives than this are counted, not listed.
MOST_LISTED = 8
# Signs that are explained where they first stand.
GLOSSARY = {
    GammaP: r"$P$ is the regularised lower incomplete gamma function, and $P^{(j)}$ its $j$th derivative in the shape",
    BetaI: r"$\operatorname{I}$ is the regularised incomplete beta function, and $\operatorname{I}^{(i,j)}$ its "
    r"derivative of orders $i$ and $j$ in the two shapes",
    Between: r"$\mathbf{1}[\cdot]$ is 1 where its condition holds, and else its term is left out",
    sympy.polygamma: r"$\psi$ is the digamma function, and $\psi^{(j)}$ its $j$th derivative",
    probit: r"$\Phi^{-1}$ is the standard normal quantile function",
    sympy.EulerGamma: r"$\gamma$ is Euler's constant",
    sympy.uppergamma: r"$\Gamma$ with two arguments is the upper incomplete gamma function",
    sympy.expint: r"$\operatorname{E}_{j}$ is the generalised exponential integral",
}


class Span(NamedTuple):
    kind: Literal["text", "code", "math", "reference"]
    content: str  # LaTeX for math, and an equation's name for a reference; else plain text, which every format escapes


@dataclass(frozen=True)
class Paragraph:
    spans: tuple[Span, ...]
    kind: Literal["paragraph", "item"] = "paragraph"


@dataclass(frozen=True)
class Equation:
    name: str
    number: int  # 0 for the meaning of an abbreviation
    latex: str
    expression: Expr | None
    kind: Literal["equation"] = "equation"
    stop: str = ""  # the comma or full stop that it has as a part of its sentence


@dataclass
class PageStep:
    title: str
    functions: list[str]  # the C functions that compute it
    blocks: list[Paragraph | Equation] = field(default_factory=list)


@dataclass(frozen=True)
class Page:
    title: str
    steps: list[PageStep]
    style: Style

    @property
    def equations(self) -> dict[str, Equation]:
        return {block.name: block for step in self.steps for block in step.blocks if isinstance(block, Equation)}


def paragraph(*parts: str | Span, kind: Literal["paragraph", "item"] = "paragraph") -> Paragraph:
    """A string may hold $mathematics$, `code` and [[an equation's name]]. A user's text must come as a Span."""
    spans: list[Span] = []
    for part in parts:
        if isinstance(part, Span):
            spans.append(part)
        else:
            spans += [_span(text) for text in _MARKUP.split(part) if text]
    return Paragraph(tuple(spans), kind)


class Writer:
    """Its LaTeX has the derivation's own letters as alphabet.py lists them, until `page` moves those that are taken."""

    def __init__(self, formulas: Formulas, style: Style) -> None:
        self.formulas, self.model, self.latex, self.style = formulas, formulas.model, formulas.model.latex, style
        self.steps: list[PageStep] = []
        self._count = 0
        self._unexplained: list[Expr] = []
        self._explained: set[Symbol] = set()
        self._glossary = dict(GLOSSARY)

    def step(self, title: str, functions: Iterable[str] = ()) -> None:
        self.explain()
        self.steps.append(PageStep(title, list(dict.fromkeys(functions)) if self.style == "audit" else []))

    def routines(self, *roles: str) -> list[str]:
        forms = [each.form for each in (self.model.copula, *self.model.sides) if each]
        return [form.routines[role].name for form in forms for role in roles if role in form.routines]

    def say(self, *parts: str | Span, kind: Literal["paragraph", "item"] = "paragraph") -> None:
        self.steps[-1].blocks.append(paragraph(*parts, kind=kind))

    def remark(self, *parts: str | Span) -> None:
        """A paragraph about the program, which a paper has no use for."""
        if self.style == "audit":
            self.say(*parts)

    def math(self, expression: Expr) -> str:
        return f"${self.latex(expression)}$"

    def number(self, value: float) -> str:
        return self.latex(sympy.Float(value))

    def theta(self, side: SymbolicSide) -> str:
        """A side's multiplier, which needs a letter only if it is not a parameter itself."""
        return self.latex(side.theta) if side.theta in self.model.parameters else rf"\theta_{{{side.role.index}}}"

    def show(self, name: str, left: str, expression: Expr | None = None, right: str | None = None) -> None:
        """A numbered equation: `left`, and then the expression, or `right` where that lays it out better."""
        self._count += 1
        if expression is not None:
            self._unexplained.append(expression)
        right = right or ("" if expression is None else self.latex(expression))
        self.steps[-1].blocks.append(Equation(name, self._count, f"{left} {right}".strip(), expression))

    def define(self, symbol: Symbol, name: str) -> None:
        """An abbreviation that is important enough for a number."""
        self.introduced(symbol)
        self.show(name, f"{self.latex(symbol)} =", self.model.abbreviations.meanings[symbol])

    def introduced(self, symbol: Symbol) -> None:
        self._explained.add(symbol)

    def entries(self, letter: str, jet: Mapping[Index, Expr], wanted: Iterable[Index]) -> None:
        """An equation for each entry that does not vanish, and one line for those that do."""
        labels = {index: f"{letter}_{{{subscript(index, self.model.size)}}}" for index in wanted}
        vanishing = [label for index, label in labels.items() if jet[index] == 0]
        for index, label in labels.items():
            if jet[index] != 0:
                self.show("_".join([letter, *(str(i + 1) for i in index)]), f"{label} =", jet[index])
        self.explain()
        if len(vanishing) > MOST_LISTED:
            self.say(f"The other {len(vanishing)} are 0." if len(vanishing) < len(labels) else "These are all 0.")
        elif vanishing:
            self.say(f"{'Also' if len(vanishing) < len(labels) else 'In this model'} ${' = '.join(vanishing)} = 0$.")

    def explain(self) -> None:
        """Writes out the abbreviations and the signs that have been used and not yet explained."""
        names = self.model.abbreviations
        new = [symbol for symbol in names.used_by(self._unexplained) if symbol not in self._explained]
        if new:
            note = ", with an index after a name or a semicolon for the derivative in the parameter of that number,"
            first = any(map(names.is_derivative, new)) and not any(map(names.is_derivative, self._explained))
            self.say("where" + note if first else "where")
        for symbol in new:
            meaning = names.meanings[symbol]
            self.steps[-1].blocks.append(
                Equation(symbol.name, 0, f"{self.latex(symbol)} = {self.latex(meaning)}", meaning)
            )
        shown = sympy.Tuple(*self._unexplained, *(names.meanings[symbol] for symbol in new))
        if signs := [self._glossary.pop(sign) for sign in list(self._glossary) if shown.has(sign)]:
            self.say(f"Here {'; '.join(signs)}.")
        self._explained.update(new)
        self._unexplained.clear()

    def drafts(self) -> list[str]:
        """All the LaTeX so far."""
        blocks = [block for step in self.steps for block in step.blocks]
        spans = [span for block in blocks if isinstance(block, Paragraph) for span in block.spans]
        equations = [block.latex for block in blocks if isinstance(block, Equation)]
        return [*equations, *(span.content for span in spans if span.kind == "math")]

    def page(self, title: str) -> Page:
        self.explain()
        spell = speller(self.drafts())

        def finished(block: Paragraph | Equation, following: Paragraph | Equation | None) -> Paragraph | Equation:
            if isinstance(block, Equation):
                return replace(block, latex=spell(block.latex), stop=_stop(following))
            spans = (Span("math", spell(each.content)) if each.kind == "math" else each for each in block.spans)
            return replace(block, spans=tuple(spans))

        steps = [
            replace(step, blocks=list(map(finished, step.blocks, [*step.blocks[1:], None]))) for step in self.steps
        ]
        return Page(title, steps, self.style)


_MARKUP = re.compile(r"(\$.+?\$|`.+?`|\[\[.+?\]\])")


def _span(text: str) -> Span:
    if text.startswith("[["):
        return Span("reference", text[2:-2])
    if text[0] in "$`":
        return Span("math" if text[0] == "$" else "code", text[1:-1])
    return Span("text", text)


def _stop(following: Paragraph | Equation | None) -> str:
    if isinstance(following, Paragraph):
        return "," if following.spans[0].content[0].islower() else "."
    return "," if following else "."
