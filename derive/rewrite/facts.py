"""What the run time needs to know of a law's form, stated in plain numbers so that it needs no SymPy.

families/family.py describes each fact. `natural` is as in codegen/record.py.
"""

import random
from collections.abc import Mapping, Sequence
from functools import cache

import mpmath
import sympy
from sympy import Add, Expr, Symbol, exp

from withstand.derive.parse.declaration import Declaration, Parameter
from withstand.derive.parse.evaluation import Evaluation, typical_values
from withstand.derive.parse.plain import in_mpmath

from .closed_forms import multiplied_out
from .logspace import POINT, split_fixed, varies
from .operations import ordinary
from .primitives import LogSoftplus, ScaledSoftplus
from .symmetry import DIGITS, DRAWS, LOG_STRETCH, ROUNDING, SHIFT

Monomial = tuple[float, ...]  # a coefficient, and then the power of each parameter


def as_monomial(working: Expr, natural: Mapping[Symbol, Expr], parameters: Sequence[Parameter]) -> Monomial | None:
    """None unless the expression is a number times powers of the parameters."""
    rest, powers = sympy.factor_terms(sympy.expand(ordinary(working).xreplace(natural))), []
    for parameter in parameters:
        rest, power = rest.as_coeff_exponent(parameter.symbol) if rest.has(parameter.symbol) else (rest, 0)
        powers.append(sympy.S(power))
    return (float(rest), *map(float, powers)) if all(each.is_number for each in (rest, *powers)) else None


def axis_role(moved: Expr, coordinate: Symbol, *, stretches: bool) -> tuple[str, float]:
    """What a parameter is to T, from its coordinate after a shift and a stretch of T."""
    at_rest = {SHIFT: sympy.S.Zero, LOG_STRETCH: sympy.S.Zero}
    shift, stretch = (sympy.expand(moved.diff(move).xreplace(at_rest)) for move in at_rest)
    if shift == 0:
        return "shape" if stretch == 0 else "spread", 0.0
    # A stretch about the point T0 is one about 0 and a shift of -T0, so it leaves the coordinate alone at this T0.
    anchor = sympy.cancel(stretch / shift)
    if stretches and anchor.is_number:
        return "tail", float(anchor)
    factor = sympy.cancel(anchor / coordinate)
    return ("location", float(factor)) if stretches and factor.is_number else ("other", 0.0)


def is_log_quadratic(declaration: Declaration, density: Expr) -> bool:
    """Whether the log of the plain density has no third differences in x, for typical laws on a fixed support."""
    if declaration.moving_ends or declaration.breaks or declaration.joint:
        return False
    law, chance = Evaluation(declaration), random.Random(0)
    function = in_mpmath(density, [declaration.x, *(each.symbol for each in declaration.parameters)])
    with mpmath.workdps(DIGITS):
        for values in (typical_values(declaration, chance) for _ in range(DRAWS)):
            first, last = (law.point(mpmath.mpf(t), values)[0] for t in (-0.7, 0.4))
            logs = [mpmath.log(function(x, *values)) for x in mpmath.linspace(first, last, 4)]
            if not abs(mpmath.difference(logs, 3)) < ROUNDING:
                return False
    return True


class HPattern:
    """The log of a power family's H as a `text` with numbered gaps, and the monomial that fills each of the `gaps`.

    Every sum gets a gap for its constant, and every term one for its factor, whether or not it has them. So the logs of
    x, x**2 and (x/scale)**shape have one text, and two laws have one H if their gaps are filled alike. The working
    expression is used because equal laws have one, however they were declared. Gap 0 is a constant factor of H.
    """

    def __init__(self, log_h: Expr, natural: Mapping[Symbol, Expr], parameters: Sequence[Parameter]) -> None:
        self._natural, self._parameters = natural, parameters
        self._sum = cache(self._new_sum)
        self.gaps: list[Monomial] = []
        constant, rest = split_fixed(Add(*multiplied_out(log_h)))
        if not self._gap(exp(constant)):
            self._gap(sympy.S.One)
            rest += constant
        self.text = self._sum(rest)

    def _gap(self, working: Expr) -> str:
        """Empty if it is no monomial."""
        monomial = as_monomial(working, self._natural, self._parameters)
        if monomial is None:
            return ""
        self.gaps.append(monomial)
        return f"#{len(self.gaps) - 1}"

    def _factor(self, fixed: Expr) -> str:
        return self._gap(fixed) or f"{fixed.func.__name__}({', '.join(map(self._constant, fixed.args))})"

    def _constant(self, fixed: Expr) -> str:
        gap = self._gap(exp(fixed))
        return f"log {gap}" if gap else self._factor(fixed)

    def _new_sum(self, total: Expr) -> str:
        constant, rest = split_fixed(Add(*multiplied_out(total)))
        terms = [term.as_independent(*POINT, as_Add=False) for term in Add.make_args(rest)]
        terms.sort(key=lambda term: str(term[1].func if term[1].args else term[1]))
        return " + ".join([self._constant(constant), *(f"{self._factor(a)} {self._function(b)}" for a, b in terms)])

    def _argument(self, argument: Expr) -> str:
        if argument.is_Integer:
            return str(argument)
        return self._sum(argument) if varies(argument) else self._constant(argument)

    def _function(self, varying: Expr) -> str:
        if varying.is_Symbol:
            return str(varying)
        # The last argument of these two follows from the one before it.
        arguments = varying.args[:-1] if isinstance(varying, LogSoftplus | ScaledSoftplus) else varying.args
        texts = [self._argument(each) for each in arguments]
        return f"{varying.func.__name__}({', '.join(texts)})"
