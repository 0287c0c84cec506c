"""The derivatives that the engine needs of functions that belong to no family, for generated/slopes.h.

The engine has already worked out such quantities as a chance and its complement, each to full relative accuracy. So
every derivative is restated in those, and costs a few products.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import sympy
from sympy import Expr, Symbol, exp, log

from withstand.derive.verify.differences import Index, indices

t, log_a, z = sympy.symbols("t log_a z", real=True)
p, q, odds, y, count, others, a, u, d, gap = sympy.symbols("p q odds y count others a u d gap", real=True)


@dataclass(frozen=True)
class SlopeRule:
    name: str
    purpose: str
    formula: Expr
    variables: tuple[Symbol, ...]
    order: int
    inputs: tuple[Symbol, ...]
    # Ways to write the variables in the inputs, each put in from first to last. The first of the shortest is taken.
    ways: Sequence[Mapping[Expr, Expr]]
    is_relative: bool = False  # each derivative is divided by the function itself

    def derivatives(self) -> dict[Index, Expr]:
        """In the order of a packed jet, without the value."""
        found = {}
        for index in indices(len(self.variables), self.order)[1:]:
            derivative = self.formula.diff(*(self.variables[i] for i in index))
            derivative = sympy.expand(derivative / self.formula) if self.is_relative else derivative
            forms = [sympy.factor(derivative.subs(list(way.items()))).subs(p + q, 1) for way in self.ways]
            found[index] = min(forms, key=sympy.count_ops)
            assert found[index].free_symbols <= set(self.inputs)
        return found


_CHANCE = exp(t) / (1 + exp(t))
_BY_CHANCES, _BY_ODDS = [{exp(t): p / q}], [{exp(t): odds / (1 + odds)}]
RULES = (
    SlopeRule("chance_in_logit", "A chance p = 1 - q, in its logit t", _CHANCE, (t,), 3, (p, q), _BY_CHANCES),
    SlopeRule("log_chance_in_logit", "log p, in the logit t of p = 1 - q", log(_CHANCE), (t,), 2, (p, q), _BY_CHANCES),
    SlopeRule("logit_in_log", "The logit of a chance, in its log t", t - log(1 - exp(t)), (t,), 2, (odds,), _BY_ODDS),
    SlopeRule(
        "log_binomial_in_log",
        "The log of p^count (1 - p)^others, in t = log p",
        count * t + others * log(1 - exp(t)),
        (t,),
        1,
        (count, others, odds),
        _BY_ODDS,
    ),
    SlopeRule(
        "exp_in_log",
        "exp(y) in the log t of the size of y, each over exp(y) itself",
        exp(exp(t)),
        (t,),
        3,
        (y,),
        [{exp(t): y}],
        is_relative=True,
    ),
    SlopeRule(
        "gamma_front",
        "a d - gap in log a and z = log u, where d = z - log a and gap = u - a",
        exp(log_a) * (z - log_a) - (exp(z) - exp(log_a)),
        (log_a, z),
        3,
        (a, u, d, gap),
        [{exp(z): point, exp(log_a): a, z: d + log_a} for point in (a + gap, u)],
    ),
)
