"""A tail as the integral of a density along the line: a primitive whose jet comes from tails.h."""

from dataclasses import dataclass
from itertools import combinations_with_replacement
from typing import ClassVar

import sympy
from sympy import Expr, S, Symbol, exp

from withstand.common.errors import DefinitionError
from withstand.derive.parse.declaration import MOST_PARAMETERS

from .operations import Below, Operation
from .primitives import Primitive, Softplus
from .special import ArrayEntry, Stirling

PLACE = Symbol("place", real=True)  # where on the line the tail starts
BELOW, ABOVE = 1, 2  # the sides that may be integrated, as tails.h has them
NO_FORMULA = S.One  # in place of the log of a tail, which is never 1
BASE = 4  # of the digits that count the derivatives in each variable


@dataclass(frozen=True)
class Integrand:
    """The log of a density of PLACE on the whole line."""

    name: str
    log_density: Expr
    variables: tuple[Symbol, ...]  # what its tails are differentiated in

    @property
    def inputs(self) -> tuple[Symbol, ...]:
        return tuple(dict.fromkeys((*self.variables, PLACE)))


class LogTail(Primitive):
    """LogTail(upper, sides, derivatives, unless, formula, *inputs), in a subclass for each integrand.

    It is the log of the mass above PLACE or below it. See vlog_tail in tails.h for `sides`, `unless` and `formula`.
    """

    sign, grows, indices = -1, True, 3
    integrand: ClassVar[Integrand]
    jet: ClassVar[type[Operation]]

    def _counts(self) -> list[int]:
        return [int(self.args[2]) // BASE**i % BASE for i in range(len(self.integrand.variables))]

    def meaning(self) -> Expr:
        integrand, t = self.integrand, sympy.Dummy("t")
        limits = (t, PLACE, sympy.oo) if self.args[0] else (t, -sympy.oo, PLACE)
        tail = sympy.log(sympy.Integral(exp(integrand.log_density.xreplace({PLACE: t})), limits))
        tail = sympy.Derivative(tail, *zip(integrand.variables, self._counts(), strict=True)) if self.args[2] else tail
        return sympy.Subs(tail, integrand.inputs, self.args[5:])

    def fdiff(self, argindex: int) -> Expr:
        if not 0 <= (variable := argindex - 6) < len(self.integrand.variables):
            return S.Zero
        return self.func(*self.args[:2], self.args[2] + BASE**variable, *self.args[3:])

    def computed(self) -> Expr:
        counts = self._counts()
        entries = [each for n in range(BASE) for each in combinations_with_replacement(range(len(counts)), n)]
        position = entries.index(tuple(i for i, count in enumerate(counts) for _ in range(count)))
        return ArrayEntry(position, self.jet(*self.args[:2], *self.args[3:]))


def tail_function(integrand: Integrand) -> type[LogTail]:
    if len(integrand.variables) > MOST_PARAMETERS:
        raise DefinitionError(f"A tail that has to be integrated takes at most {MOST_PARAMETERS - 1} shapes.")
    inputs = ", ".join(f"{{{4 + i}}}" for i in range(len(integrand.inputs)))
    c = f"vlog_tail({{order}}, &{integrand.name}, {{0}}, {{1}}, {{2}}, {{3}}, (const vec[]){{{{{inputs}}}}})"
    fields = {"c": c, "c_type": "ws_tail_jet", "cost": "integral", "indices": 2}
    jet = type(f"{integrand.name}_jet", (Operation,), fields)
    return type(f"{integrand.name}_tail", (LogTail,), {"integrand": integrand, "jet": jet})


def mended(tail: Expr, formula: Expr) -> Expr:
    """The integral where tails.h has taken it, which it marks by a log below 1; elsewhere the formula."""
    return Below(tail, S.Half, tail, formula)


def beta_integrand(name: str) -> Integrand:
    """The density of the logit of a beta variable. Stirling's terms keep its constant from cancelling."""
    log_a, log_b = sympy.symbols("log_a log_b", real=True)
    sides = [(log_a, log_b, -PLACE), (log_b, log_a, PLACE)]
    terms = [exp(own) * (Softplus(other - own) - Softplus(t)) + Stirling(0, own) for own, other, t in sides]
    return Integrand(name, sum(terms) - Stirling(0, log_a + Softplus(log_b - log_a)), (log_a, log_b, PLACE))
