"""Formulas as a user of SymPy wants them: abbreviations written out, SymPy's own sums, and the model's numbers."""

from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

import sympy
from sympy import Expr, IndexedBase, Symbol

from ..verify.differences import Index
from .model import SYSTEM, SymbolicModel
from .notation import INSIDE, Between, Tail, Total

_I = Symbol("i", integer=True)


class SympyExport:
    """Turns the formulas of one model into expressions that need nothing of this package."""

    def __init__(self, model: SymbolicModel) -> None:
        self.model = model
        self.symbols: dict[str, Any] = {side.variable.name: side.variable for side in model.sides}
        self.numbers = dict(zip(SYSTEM, map(sympy.Integer, model.system), strict=True))
        self.numbers |= {each.symbol: sympy.Float(each.value) for each in model.constants}
        self.numbers |= {side.truncation: sympy.Float(side.spec.truncation) for side in model.sides if side.truncation}
        self.indexed: dict[Symbol, Expr] = {}  # what each symbol stands for inside a sum
        for side, sampling in model.sampled.items():
            sample = self.symbols[side.name] = IndexedBase(side.name, **side.variable.assumptions0)
            self.indexed[side.variable] = sample[_I]
            for name, symbol in sampling.symbols.items():
                if name == "last":
                    self.numbers[symbol] = sample[sampling.failures]
                elif symbol in sampling.columns:
                    self.symbols[symbol.name] = IndexedBase(symbol.name, real=True)
                    self.indexed[symbol] = self.symbols[symbol.name][_I]
                else:
                    self.symbols[symbol.name] = symbol

    def formulas(self, expressions: Sequence[Expr]) -> list[Expr]:
        written_out = self.model.abbreviations.written_out
        totals = [total for each in expressions for total in each.atoms(Total)]
        sums = {
            total: sympy.Sum(term.xreplace(self.indexed), (_I, *total.args[2:]))
            for total, term in zip(totals, written_out([each.args[0] for each in totals]), strict=True)
        }
        written = written_out([each.xreplace(sums) for each in expressions])
        return [self._in_sympy(each.xreplace(self.numbers)) for each in written]

    def _in_sympy(self, expression: Expr) -> Expr:
        is_rough = any(side.has_breaks or side.has_moving_end or side.sf.has(Tail) for side in self.model.sides)
        if self.model.is_s_out_of_k and not is_rough:
            return expression  # the search costs time, since the written-out formula is long
        expression = expression.replace(
            Tail, lambda log, factor, *ends: sympy.Integral(factor * sympy.exp(log), (INSIDE, *ends))
        )
        return expression.replace(
            Between, lambda low, x, high: sympy.Piecewise((1, (low <= x) & (x < high)), (0, True))
        )

    def formula(self, expression: Expr) -> Expr:
        return self.formulas([expression])[0]

    def array(self, jet: Mapping[Index, Expr], order: int) -> Any:
        entries = [index for index in jet if len(index) == order]
        values = dict(zip(entries, self.formulas([jet[index] for index in entries]), strict=True))
        flat = [values[tuple(sorted(index))] for index in product(range(self.model.size), repeat=order)]
        return sympy.ImmutableDenseNDimArray(flat, (self.model.size,) * order)
