"""The derivation of a limit state, and the check of the engine's gradient."""

from typing import Any

import numpy as np
from sympy import Expr, Symbol

from withstand.audit.document import DerivationDocument
from withstand.common.errors import DefinitionError
from withstand.derive.document.page import Style
from withstand.derive.document.render import as_data
from withstand.derive.document.sections.limit_state import limit_state_page
from withstand.derive.limit_state.logic import comparisons_in
from withstand.derive.limit_state.parse import Tree
from withstand.derive.limit_state.symbolic import gradient_of, margin_of
from withstand.derive.verify.findings import Finding, WorstErrors
from withstand.derive.verify.limit_state import check_margin
from withstand.engine.library import Array, doubles, ffi, lib, pointer
from withstand.generated import Uniform
from withstand.model.limit_event import lay_out
from withstand.model.limit_probability import NO_COORDINATES, given_model, limit_state_of
from withstand.model.limit_state import LimitState
from withstand.model.model import Model
from withstand.model.sides import Side

POINTS = 12
# It has every operation, so that checking it checks the engine's whole table of primitives.
EVERY_OPERATION = (
    "sqrt(a)*exp(b) - log(c)/a^3 + a^b + sin(a)*cos(b)*tan(c) + asin(a)*acos(b)*atan(c) + sinh(a)*cosh(b)*tanh(c) "
    "> -abs(a - b) + min(a, c)*max(b, c) + where(a >= c, b^-2, c)"
)


class LimitDerivation(DerivationDocument):
    """A limit state's formulas, as SymPy objects and as a document. Made by `derivation`.

    Attributes
    ----------
    symbols : dict
        By variable.
    margins : list
        For each comparison in order, its greater side less its lesser.
    gradients : list of dict
        For each of those, its derivative by variable.

    Examples
    --------
    >>> laws = {"S": ws.Normal(mu=500, sigma=30), "F": ws.Gumbel(loc=6e4, scale=5e3), "d": 16}
    >>> ws.derivation(limit_state="S > 4*F/(pi*d^2)", variables=laws).gradients[0]["d"]
    8*F/(pi*d**3)
    """

    symbols: dict[str, Symbol]
    margins: list[Expr]
    gradients: list[dict[str, Expr]]

    def __init__(self, model: Model, phi: Array, style: Style = "audit") -> None:
        state = limit_state_of(model)
        self.symbols, self.margins, self.gradients = _formulas(state)
        self._findings = {each.function: each for each in verify_limit_state(model, phi)}
        for finding in self._findings.values():
            if not finding.passed:
                raise DefinitionError(
                    f"The limit state's {finding.function} is out by {finding.error:.0e} at {finding.where}. Write the "
                    "formula without a difference of nearly equal terms."
                )
        sides = {side.name: side for side in model.sides}
        laws = {
            name: f"{sides[name].title}, estimated from its sample"
            if isinstance(sides[name], Side)
            else sides[name].title
            for name in state.names
        }
        pairs = list(zip(self.margins, self.gradients, strict=True))
        self._page = limit_state_page(state.condition, laws, self.symbols, pairs, self._findings, style)

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        rows = [("margin", str(margin)) for margin in self.margins]
        return self._page.title, [*rows, ("read it with", "markdown(), latex(), html() or to_dict()")]

    def _data(self) -> dict[str, Any]:
        differences = {name: finding.error for name, finding in self._findings.items()}
        return {"title": self._page.title, "differences": differences, "steps": as_data(self._page)}


def _formulas(state: LimitState) -> tuple[dict[str, Symbol], list[Expr], list[dict[str, Expr]]]:
    symbols = {name: Symbol(name, real=True) for name in state.names}
    margins = [margin_of(comparison, symbols) for comparison in comparisons_in(state.condition)]
    return symbols, margins, [gradient_of(margin, symbols) for margin in margins]


def verify_limit_state(model: Model, phi: Array, seed: int = 1) -> list[Finding]:
    """At points that are drawn from the variables' laws."""
    state = limit_state_of(model)
    rng, laws, tally = np.random.default_rng(seed), model.laws(phi), WorstErrors()
    points = doubles(np.column_stack([laws[name].quantile(rng.random(POINTS)) for name in state.names]))
    symbols, margins, gradients = _formulas(state)
    for comparison, margin, gradient in zip(comparisons_in(state.condition), margins, gradients, strict=True):
        check_margin(margin, gradient, symbols, points, _compiled(comparison, state.names, points), tally)
    return list(tally.findings.values())


def verify_operations(seed: int) -> list[Finding]:
    laws = {name: Uniform(loc=0.05, scale=0.9) for name in "abc"}
    return verify_limit_state(given_model(laws, LimitState(EVERY_OPERATION, tuple(laws))), NO_COORDINATES, seed)


def _compiled(comparison: Tree, names: tuple[str, ...], points: Array) -> Array:
    laid_out, jets = lay_out([comparison], names, None), np.empty((len(points), 1 + len(names)))
    model = ffi.new("ws_model *", {"sides": len(names), "limit_state": laid_out.c})
    if lib.ws_margin_gradients(model, 0, len(points), pointer(points), pointer(jets)):
        raise MemoryError
    return jets
