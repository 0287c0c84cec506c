"""A law whose ends move, as that of a variable y whose ends do not: x = origin + unit y."""

import sympy
from sympy import Add, Expr, S, Symbol, exp, oo

from withstand.derive.parse.plain import tidied
from withstand.derive.parse.support import Interval

from .logspace import LOG_ABOVE, LOG_BELOW, X
from .operations import Below, Log1p
from .primitives import Gap, LogGap, LogOnset, LogSum, ScaledSoftplus, Softplus
from .special import LogExprel
from .translation import Translation


def comes_and_goes(end: Expr) -> bool:
    """Whether an end has a condition, as the extreme-value law's do. No variable can hold such an end still."""
    return bool(end.has(sympy.Piecewise))


class Frame:
    """Working expressions are found in the fields of a point in y. `in_x` turns them into those of a point in x."""

    def __init__(self, x: Symbol, ends: Interval, hull: Interval, algebra: Translation) -> None:
        self.x, self.algebra = x, algebra
        low, high = self.ends = [far if comes_and_goes(end) else end for end, far in zip(ends, hull, strict=True)]
        self.moves = bool(low.free_symbols or high.free_symbols)
        self.y, self.origin, self.unit, self.support = x, S.Zero, S.One, (low, high)
        if self.moves and low == -oo:
            self.y, self.origin, self.support = sympy.Dummy("y", negative=True), high, (-oo, S.Zero)
        elif self.moves:
            self.y, self.origin, self.support = sympy.Dummy("y", positive=True), low, (S.Zero, oo)
            if high != oo:
                self.unit, self.support = sympy.factor(high - low), (S.Zero, S.One)
        algebra.bind_variable(self.y, *self.support)
        self.log_unit = algebra.log_size(algebra.read(self.unit))

    def in_y(self, formula: Expr) -> Expr:
        return tidied(formula.xreplace({self.x: self.origin + self.unit * self.y}), self.y) if self.moves else formula

    def plain(self, formula: Expr) -> Expr:
        return formula.xreplace({self.y: (self.x - self.origin) / self.unit})

    def value(self, formula: Expr) -> Expr:
        """A formula in the parameters as a working expression. It may have conditions and infinities."""
        if isinstance(formula, sympy.Piecewise):
            (first, test), *rest = formula.args
            yes, no = self.value(first), self.value(sympy.Piecewise(*rest))
            if test.rel_op in ("<", ">"):
                return Below(self.value(test.lts - test.gts), 0, yes, no)
            return Below(self.value(test.gts - test.lts), 0, no, yes)
        if comes_and_goes(formula):
            return self.value(sympy.piecewise_fold(formula))
        return formula if formula in (oo, -oo) else self.algebra.value(self.algebra.read(formula))

    def _log_gaps(self) -> tuple[Expr, Expr]:
        low, high = self.ends
        return (
            LogGap(X - self.value(low)) if low.free_symbols else LOG_ABOVE,
            LogGap(self.value(high) - X) if high.free_symbols else LOG_BELOW,
        )

    def in_x(self, working: Expr) -> Expr:
        if not self.moves:
            return working
        above, below = self._log_gaps()
        if self.support == (0, 1):  # each share keeps its digits where it is nearly 1
            above, below = -Softplus(below - above), -Softplus(above - below)
        return working.xreplace({LOG_ABOVE: above, LOG_BELOW: below})

    def in_x_to_the_ends(self, log_density: Expr, sides: list[int]) -> Expr:
        """The same, for a density that is smooth at these ends: there its derivatives must not pass through a log."""
        logs = self._log_gaps()
        working = log_density.xreplace({LOG_ABOVE: logs[0] - self.log_unit, LOG_BELOW: logs[1] - self.log_unit})
        for log_gap in (logs[side] for side in sides if isinstance(logs[side], LogGap)):
            working = sympy.bottom_up(working, lambda part, log_gap=log_gap: _without_log(part, log_gap))
        return working


def _without_log(part: Expr, log_gap: Expr) -> Expr:
    """One function of n log(gap) + c, for a whole n, as a function of the gap itself."""

    def power(argument: Expr) -> int:
        times = Add(*(term / log_gap for term in Add.make_args(argument) if term.as_coeff_Mul()[1] == log_gap))
        return int(times) if times.is_Integer else 0

    def product(argument: Expr) -> Expr:
        return exp(argument - power(argument) * log_gap) * Gap(log_gap.args[0]) ** power(argument)

    if isinstance(part, exp) and power(part.args[0]) > 0:
        return product(part.args[0])
    if isinstance(part, Softplus) and power(part.args[0]):
        t = part.args[0]
        return Log1p(product(t)) if power(t) > 0 else t + Log1p(product(-t))
    if isinstance(part, LogSum) and power(part.args[0] - part.args[1]):
        return part.args[1] + _without_log(Softplus(part.args[0] - part.args[1]), log_gap)
    if isinstance(part, LogOnset) and power(part.args[1]) > 0:
        return part.args[1] + LogExprel(0, -product(part.args[1]))
    if isinstance(part, ScaledSoftplus) and power(part.args[1]):
        return _without_log(exp(part.args[0]), log_gap) * part.args[2]
    return part
