"""The integral for R in closed form, where one is found and quadrature confirms it."""

from collections.abc import Callable
from typing import NamedTuple

import mpmath
import numpy as np
import sympy
from sympy import Expr, Integral, S

from ..verify.law import Unreachable, natural_value, typical_coordinates
from ..verify.line import LineMap
from .evaluation import Scope, integrate
from .integration import by_gamma_integrals, by_search, tidied
from .model import SymbolicModel
from .notation import BetaI, GammaP, Tail
from .pieces import spread

# Beyond these a closed form says less than its integral: a system's parts and stresses, and a formula's operations.
LARGEST_SYSTEM, MOST_OPERATIONS = 6, 600
# The most operations in a sum of fractions that is put over one denominator.
SHORT_SUM = 60
# A closed form may hold for only some of the parameters, so it is tried at points all over their typical ranges.
POINTS, DIGITS, AGREEMENT = 6, 40, 1e-12
_PRINTABLE = (
    sympy.exp,
    sympy.log,
    sympy.gamma,
    sympy.uppergamma,
    sympy.expint,
    sympy.erfc,
    sympy.atan,
    sympy.sin,
    sympy.cos,
)


class Way(NamedTuple):
    """R is `outside` plus the integral over the overlap of the two supports."""

    outside: Expr
    integral: Integral


def closed_form(model: SymbolicModel, *, search: bool) -> Expr | None:
    """For the system's own numbers. `search` allows SymPy's general methods, which may just miss their limit."""
    if (
        any(side.truncation or side.has_breaks for side in model.sides)
        or model.system.k + model.system.stresses > LARGEST_SYSTEM
    ):
        return None
    if not (ways := _ways(model)) or ways[0].integral.has(Tail):
        return None
    methods: list[Callable[[Integral], Expr | None]] = (
        [by_gamma_integrals, by_search] if search else [by_gamma_integrals]
    )
    for method in methods:
        for way in ways:
            if way.integral.has(GammaP, BetaI, Tail) or (found := method(way.integral)) is None:
                continue
            found += way.outside
            found = tidied(found) if found.has(sympy.erf, sympy.erfc) else sympy.powsimp(found)
            if found.is_rational_function() and sympy.count_ops(found) <= SHORT_SUM and not found.has(sympy.Float):
                found = sympy.factor(found)
            if _is_printable(found) and _agrees(model, found, ways[0]):
                return found
    return None


def _ways(model: SymbolicModel) -> list[Way]:
    """Over the stress's density, and by parts over the strength's. Either can be the simpler."""
    (strength, stress), (s, k, stresses, rank) = model.sides, model.system
    y = stress.variable
    low, high = max(strength.support[0], stress.support[0]), min(strength.support[1], stress.support[1])
    if not low < high:
        return []
    sf, density = (each.xreplace({strength.variable: y}) for each in (strength.sf, strength.pdf))
    (holds, breaks), (below, decides) = _at_least(s, k, sf), _at_least(rank, stresses, stress.cdf)
    return [
        Way(
            below.subs(y, low) if low > stress.support[0] else S.Zero,
            Integral(holds * decides * stress.pdf, (y, low, high)),
        ),
        Way(
            holds.subs(y, high) if high < strength.support[1] else S.Zero,
            Integral(below * breaks * density, (y, low, high)),
        ),
    ]


def _at_least(count: int, among: int, chance: Expr) -> tuple[Expr, Expr]:
    """The chance of so many successes, and its slope, as polynomials in the chance of one."""
    p = sympy.Dummy()
    tail = sympy.expand(sum(sympy.binomial(among, i) * p**i * (1 - p) ** (among - i) for i in range(count, among + 1)))
    return tail.xreplace({p: chance}), tail.diff(p).xreplace({p: chance})


def _is_printable(formula: Expr) -> bool:
    is_plain = all(isinstance(each, _PRINTABLE) for each in formula.atoms(sympy.Function))
    return is_plain and not formula.has(S.ImaginaryUnit) and bool(sympy.count_ops(formula) <= MOST_OPERATIONS)


def _agrees(model: SymbolicModel, formula: Expr, way: Way) -> bool:
    """At every point where the quadrature settles, which must be most of them."""
    shares = spread(POINTS, model.size)
    landmarks = list(LineMap(*way.integral.limits[0][1:]).points(np.arange(-12.0, 13))[:, 0])
    agreed = 0
    points = typical_coordinates(model.declared, shares) if model.size else shares
    with mpmath.workdps(DIGITS):
        for phi in points:
            values = map(natural_value, model.declared, map(mpmath.mpf, phi))
            scope = Scope(dict(zip(model.parameters, values, strict=True)), {}, {})
            try:
                true = scope(way.outside) + integrate(way.integral, [scope], landmarks, list)[0]
            except Unreachable:
                continue
            if not abs(scope(formula) - true) <= AGREEMENT:
                return False
            agreed += 1
    return agreed > POINTS // 2
