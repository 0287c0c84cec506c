"""A model's copula in symbols, as functions of the two distribution functions."""

from collections.abc import Sequence

import sympy
from sympy import Expr, S, Symbol

from withstand.derive.parse.copula import MARGINS, U, V
from withstand.derive.parse.declaration import Parameter

from .abbreviations import Abbreviations
from .pieces import SmoothPiece
from .side import SideSpec

# What the copula's formulas are written in.
LEVELS = sympy.symbols("F G", positive=True)


class SymbolicCopula:
    def __init__(self, spec: SideSpec, values: Sequence[Expr], names: Abbreviations) -> None:
        self.spec, self.form, self.declaration = spec, spec.form, spec.derivation.declaration
        self._names, joint, own = names, self.declaration.joint, spec.form.parameters[len(MARGINS) :]
        assert joint
        self.values = dict(zip((each.symbol for each in own), values[len(MARGINS) :], strict=True))
        self.known = {each.name: spec.known[each.name] for each in own if each.name in spec.known}
        self.levels: list[Symbol] = []  # the names that have been put in for LEVELS
        density = SmoothPiece(
            S.Zero, S.One, _tidy(joint.conditional.diff(U)), U, (Parameter("v", "unit", (0.1, 0.9)), *own)
        )
        letters = self.values | dict(zip((U, V), LEVELS, strict=True))
        self.cdf = None if joint.cdf is None else joint.cdf.xreplace(letters)
        self.conditional, self.density, self.log_density = (
            each.xreplace(letters) for each in (_tidy(joint.conditional), density.formula, density.log())
        )

    def at(self, name: str, latex: str, formula: Expr, cdfs: Sequence[Expr]) -> Symbol:
        """A name for one of its formulas at these values of the two distribution functions."""
        names = self._names
        levels = [
            names.define(f"{level}_{name}", level.name, names.shorten(cdf))
            for level, cdf in zip(LEVELS, cdfs, strict=True)
        ]
        self.levels += levels
        inner = names.within([*levels, *(each for each in self.values.values() if each.is_Symbol)])
        return inner.define(name, latex, inner.shorten(formula.xreplace(dict(zip(LEVELS, levels, strict=True)))))


def _tidy(derivative: Expr) -> Expr:
    """The shortest of a few ways to write it."""
    hidden = {
        part: sympy.Dummy()
        for part in derivative.atoms(sympy.Function, sympy.Pow)
        if not (part.is_Pow and part.exp.is_Integer)
    }
    factored = sympy.factor(derivative.xreplace(hidden)).xreplace({dummy: part for part, dummy in hidden.items()})
    forms = [sympy.powsimp(each, combine="exp") for each in (sympy.factor_terms(derivative), factored)]
    if derivative.is_polynomial():
        forms.append(
            sympy.collect(sympy.expand(derivative), list(sympy.ordered(derivative.free_symbols - {U, V})), sympy.factor)
        )
    return min(forms, key=sympy.count_ops)
