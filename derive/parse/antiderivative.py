"""The cdf of a declared density, where it has a closed form that is quickly found."""

from collections.abc import Callable, Iterator, Sequence
from itertools import permutations
from typing import Any

import mpmath
import sympy
from sympy import Expr, Mul, Symbol, exp

from .budget import within
from .formula import FUNCTIONS, in_our_functions
from .pieces import Piece
from .plain import betainc, gammainc, in_mpmath, on_line, tidied

# About a second of SymPy's time. A count, unlike a clock, gives the same answer on a busy machine.
MOST_CALLS = 600_000
DIGITS, AGREEMENT = 50, 1e-20
FAR, AT_END = 60, 1e-3  # so far out on the line, a typical law is this near to 0 or 1

Draw = dict[Symbol, Any]


def closed_cdf(pieces: Sequence[Piece], x: Symbol, draws: Sequence[Draw]) -> list[Piece] | None:
    """The pieces of the cdf from those of the density."""
    if len(pieces) == 1:
        for tail in _guesses(pieces[0].formula, x):
            for cdf in (tail, 1 - tail):
                guess = [pieces[0]._replace(formula=cdf)]
                if _agrees(guess, pieces, x, draws):
                    return guess
    try:
        found = within(MOST_CALLS, lambda: _integrated(pieces, x))
    except Exception:  # SymPy gives up in many ways, and each leaves the quadrature
        return None
    if found is None:
        return None
    is_usable = all(_is_usable(new.formula, old.formula, x) for new, old in zip(found, pieces, strict=True))
    return found if is_usable and _agrees(found, pieces, x, draws) else None


def _guesses(density: Expr, x: Symbol) -> Iterator[Expr]:
    """Most printed densities are the derivative of one of their own factors."""
    factors = [factor.as_base_exp() for factor in Mul.make_args(density) if factor.has(x)]
    for base, power in factors:
        if base == sympy.E:
            yield exp(power)
            for shape in sorted(density.atoms(sympy.gamma), key=sympy.default_sort_key):
                yield gammainc(shape.args[0], -power)
            if power.is_Add:
                yield from map(exp, power.args)
        elif base.has(x):
            yield base ** (power + 1)
    for (first, a), (second, b) in permutations([each for each in factors if each[0] != sympy.E], 2):
        # Two powers of what are linear in one another make a beta law of the first kind, or of the second.
        if not (slope := sympy.cancel(second.diff(x) / first.diff(x))).has(x):
            constant = sympy.expand(second - slope * first)
            yield betainc(a + 1, b + 1, -slope * first / constant)
            yield betainc(a + 1, sympy.expand(-a - b - 1), slope * first / second)


def _integrated(pieces: Sequence[Piece], x: Symbol) -> list[Piece]:
    found, before = [], sympy.S.Zero
    for piece in pieces[:-1]:
        primitive, at = _primitive(piece, x)
        offset = before - at(piece.start)
        found.append(piece._replace(formula=primitive + offset))
        before = sympy.factor(at(piece.stop) + offset)
    # The last piece is measured from the top, so that its small tail is no difference.
    primitive, at = _primitive(pieces[-1], x)
    found.append(pieces[-1]._replace(formula=1 - at(pieces[-1].stop) + primitive))
    return [piece._replace(formula=in_our_functions(piece.formula)) for piece in found]


def _primitive(piece: Piece, x: Symbol) -> tuple[Expr, Callable[[Expr], Expr]]:
    """An antiderivative, and its limit at either end. It is found in the distance from an end, whose sign is known."""
    start, stop, density = piece
    if start != -sympy.oo:
        origin, side = start, 1
    else:
        origin, side = (0, 1) if stop == sympy.oo else (stop, -1)
    y = sympy.Dummy(real=True) if (start, stop) == (-sympy.oo, sympy.oo) else sympy.Dummy(positive=True)
    primitive = side * sympy.integrate(tidied(density.xreplace({x: origin + side * y}), y), y, conds="none")

    def at(end: Expr) -> Expr:
        place = side * (end if end.is_infinite else end - origin)
        return sympy.limit(primitive, y, place, "+" if end == origin else "-")

    return primitive.xreplace({y: side * (x - origin)}), at


def _is_usable(cdf: Expr, density: Expr, x: Symbol) -> bool:
    """Whether it is in our functions, and divides by nothing new that can be 0."""
    if cdf.has(sympy.Integral, sympy.Limit, sympy.Piecewise, sympy.Abs, sympy.sign, sympy.I, sympy.oo, -sympy.oo):
        return False
    is_safe = all(each.is_nonzero for each in _divisors(cdf, x) - _divisors(density, x))
    return is_safe and all(each.func.__name__ in FUNCTIONS for each in cdf.atoms(sympy.Function))


def _divisors(formula: Expr, x: Symbol) -> set[Expr]:
    bases = {part.base for part in formula.atoms(sympy.Pow) if part.exp.is_negative and not part.has(x)}
    return {part.as_base_exp()[0] for base in bases for part in Mul.make_args(sympy.factor(base))}


def _agrees(cdf: Sequence[Piece], density: Sequence[Piece], x: Symbol, draws: Sequence[Draw]) -> bool:
    """Whether it has that derivative, and runs from 0 to 1."""
    symbols = list(draws[0])
    for index, (piece, wanted) in enumerate(zip(cdf, density, strict=True)):
        own, slope = (in_mpmath(each.formula, [x, *symbols]) for each in (piece, wanted))
        ends = in_mpmath(sympy.Tuple(piece.start, piece.stop), symbols)
        for values in (list(draw.values()) for draw in draws[:3]):
            try:
                with mpmath.workdps(DIGITS):
                    start, stop = ends(*values)
                    first, *middle, last = (on_line(start, stop, t)[0] for t in (-FAR, -0.4, 0.3, FAR))
                    for at in middle:
                        found = mpmath.diff(own, (at, *values), [1] + [0] * len(values))
                        if not abs(found / slope(at, *values) - 1) < AGREEMENT:
                            return False
                    if index == 0 and not abs(own(first, *values)) < AT_END:
                        return False
                    if index == len(cdf) - 1 and not abs(own(last, *values) - 1) < AT_END:
                        return False
            except (ArithmeticError, ValueError, TypeError, mpmath.libmp.NoConvergence):
                return False
    return True
