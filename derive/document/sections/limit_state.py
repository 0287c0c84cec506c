"""The derivation of a limit state: its margins, their gradients, and how R and its bounds follow."""

from collections.abc import Mapping, Sequence
from typing import Literal

import sympy
from sympy import Expr, Symbol
from sympy.printing.latex import LatexPrinter

from withstand.derive.limit_state.parse import Tree
from withstand.derive.limit_state.typeset import letters_of, typeset

from ...verify.findings import Finding
from ..page import Equation, Page, PageStep, Span, Style, paragraph

FUNCTIONS = {"margin": ["ws_run_steps"], "gradient": ["ws_run_back"], "R": ["ws_find_design_points", "ws_sample_logit"]}


class _Printer(LatexPrinter):  # type: ignore[misc]
    def _print_Piecewise(self, choice: sympy.Piecewise) -> str:
        """On one line, which the page's layout can break."""
        *branches, (last, _) = choice.args
        texts = [rf"{self._print(value)} \;\text{{if}}\; {self._print(where)},\; " for value, where in branches]
        return rf"\left({''.join(texts)}\text{{else}}\; {self._print(last)}\right)"


class _Steps:
    def __init__(self, style: Style) -> None:
        self.steps: list[PageStep] = []
        self._style, self._count = style, 0

    def step(self, title: str, functions: str = "") -> None:
        self.steps.append(PageStep(title, FUNCTIONS.get(functions, []) if self._style == "audit" else []))

    def say(self, *parts: str | Span, kind: Literal["paragraph", "item"] = "paragraph") -> None:
        self.steps[-1].blocks.append(paragraph(*parts, kind=kind))

    def show(self, name: str, latex: str, expression: Expr | None = None) -> None:
        self._count += 1
        self.steps[-1].blocks.append(Equation(name, self._count, latex, expression))


def limit_state_page(
    condition: Tree, laws: Mapping[str, str], symbols: Mapping[str, Symbol],
    margins: Sequence[tuple[Expr, Mapping[str, Expr]]], findings: Mapping[str, Finding], style: Style,
) -> Page:  # fmt: skip
    """`laws` says in words what each variable is."""
    out, letters = _Steps(style), letters_of(tuple(laws))
    latex = _Printer({"symbol_names": {symbols[name]: letter for name, letter in letters.items()}}).doprint
    out.step("The limit state", "margin")
    out.say("The part holds while")
    out.show("limit_state", typeset(condition, letters))
    out.say("The variables are these.")
    for name, law in laws.items():
        out.say(f"${letters[name]}$ (", Span("code", name), "): ", Span("text", f"{law}."), kind="item")
    out.step("The gradient", "gradient")
    out.say(
        "The margin of a comparison is its greater side less its lesser, and is positive where the comparison holds."
    )
    for place, (margin, gradient) in enumerate(margins, 1):
        g = rf"\mathcal{{G}}_{{{place}}}" if len(margins) > 1 else r"\mathcal{G}"
        out.show(f"margin_{place}", f"{g} = {latex(margin)}", margin)
        for number, (name, slope) in enumerate(gradient.items(), 1):
            if slope != 0:
                left = rf"\frac{{\partial {g}}}{{\partial {letters[name]}}}"
                out.show(f"margin_{place}_{number}", f"{left} = {latex(slope)}", slope)
    _reliability(out)
    if style == "audit":
        out.step("The check")
        out.say("At points drawn from the variables' distributions, against central differences in 50 digits:")
        for finding in findings.values():
            out.say(f"The {finding.function} has a relative error of at most {finding.error:.0e}.", kind="item")
    return Page("Reliability of a limit state", out.steps, style)


def _reliability(out: _Steps) -> None:
    out.step("The reliability", "R")
    out.say(
        "Each random variable is written as its quantile function $Q_i$ at the probability of a normal score $z_i$. "
        r"The scores are $\mathbf{z} = \mathbf{L}\mathbf{u}$, where $\mathbf{u}$ is standard normal and $\mathbf{L}$ "
        "is the Cholesky factor of any correlations. By the chain rule,"
    )
    in_score = r"\frac{\partial \mathcal{G}}{\partial x_i} \frac{d}{d z_i} Q_i(\Phi(z_i))"
    out.show("chain", rf"\nabla_{{\mathbf{{u}}}} \mathcal{{G}} = \mathbf{{L}}^{{\top}} \left( {in_score} \right)_i")
    out.say(
        "This gradient leads to each design point, where the failure surface is locally nearest to the origin. Along "
        r"the direction $\mathbf{a}$ of such a point, let the part fail on the line $\mathbf{v} + t\mathbf{a}$ for $t$ "
        r"in the intervals $(l_j, h_j)$. With $\mathbf{v}$ standard normal and perpendicular to $\mathbf{a}$,"
    )
    out.show("lines", r"1 - R = \operatorname{E}_{\mathbf{v}} \sum_j \left( \Phi(h_j) - \Phi(l_j) \right)")
    out.say(
        "Where there are several design points, each takes its own part of the space. The expectation is computed by "
        "a sparse Gauss-Hermite grid or by scrambled Sobol points. The derivatives of $R$ in the estimated parameters, "
        "which its confidence bounds need, are central differences on fixed lines."
    )
