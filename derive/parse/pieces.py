"""A formula with `where` or `abs`, as smooth formulas between break points."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import mpmath
import sympy
from sympy import Expr, Symbol

from withstand.common.errors import DefinitionError

from .plain import in_mpmath, on_line

MOST_BREAKS = 8  # as in kernel.h
NEARBY = 1e-9  # a point this far from a break, relative to its size, shows which branch holds there


class Piece(NamedTuple):
    start: Expr
    stop: Expr
    formula: Expr


def split(formula: Expr, x: Symbol, ends: Sequence[Expr], draws: Sequence[dict[Symbol, Any]]) -> list[Piece]:
    """The pieces from low to high. Their order, and the branch that each takes, are read off at typical `draws`."""
    tests = {each.lhs - each.rhs for each in formula.atoms(sympy.core.relational.Relational)}
    for test in tests:
        if not test.has(x):
            raise DefinitionError(
                f"A condition in the formula, on {test}, does not hold x. Write the general case alone: the limit at "
                "a removable singularity is found, and a domain can be narrowed to an interval."
            )
    tests |= {each.args[0] for each in formula.atoms(sympy.Abs, sympy.sign) if each.has(x)}
    if not tests:
        return [Piece(ends[0], ends[1], formula)]

    def at(expression: Expr, draw: dict[Symbol, Any]) -> Any:
        return in_mpmath(expression, list(draw))(*draw.values())

    def is_inside(point: Expr, draw: dict[Symbol, Any]) -> bool:
        value = at(point, draw)
        return bool(mpmath.im(value) == 0 and at(ends[0], draw) < value < at(ends[1], draw))

    roots = {root for test in tests for root in _roots(test, x)}
    breaks = [root for root in roots if any(is_inside(root, draw) for draw in draws)]
    if len(breaks) > MOST_BREAKS:
        raise DefinitionError(f"The formula has {len(breaks) + 1} pieces; the limit is {MOST_BREAKS + 1}.")
    orders = {tuple(sorted(breaks, key=lambda root: at(root, draw))) for draw in draws}
    if len(orders) > 1:
        raise DefinitionError(
            f"The points where the formula changes, {' and '.join(sorted(map(str, breaks)))}, can pass one another. "
            "Write the later one as the earlier plus a positive parameter."
        )
    edges, draw = [ends[0], *orders.pop(), ends[1]], draws[0]
    places = [at(edge, draw) for edge in edges[1:-1]]
    inside = [on_line(at(ends[0], draw), at(ends[1], draw), 0)[0]]
    if places:
        sides = [(-1, places[0]), *((1, place) for place in places)]
        inside = [place + side * NEARBY * (abs(place) or 1) for side, place in sides]

    def branch(part: Expr, point: dict[Symbol, Any]) -> Expr:
        if not part.has(x) or not part.args:
            return part
        if isinstance(part, sympy.Piecewise):
            return branch(next(value for value, test in part.args if test is sympy.true or at(test, point)), point)
        if isinstance(part, sympy.Abs | sympy.sign):
            sign = 1 if at(part.args[0], point) > 0 else -1
            return sign * (branch(part.args[0], point) if isinstance(part, sympy.Abs) else sympy.S.One)
        return part.func(*(branch(each, point) for each in part.args))

    return [Piece(edges[i], edges[i + 1], branch(formula, {x: point, **draw})) for i, point in enumerate(inside)]


def _roots(test: Expr, x: Symbol) -> list[Expr]:
    try:
        roots = [] if test.has(sympy.Piecewise) else sympy.solve(test, x, check=False)
    except NotImplementedError:
        roots = []
    if not roots or any(root.has(sympy.Piecewise, sympy.LambertW) for root in roots):
        raise DefinitionError(f"Cannot find the x at which {test} changes sign. Write the condition as in x < m.")
    return list(roots)


def joined(pieces: Sequence[Piece], x: Symbol) -> Expr:
    """One formula again."""
    *earlier, last = pieces
    return sympy.Piecewise(*((each.formula, x < each.stop) for each in earlier), (last.formula, True))
