"""Whether shifting or stretching T, which is x or log x, does to a law what some change of its parameters does.

A small move of T changes the law along a combination of the derivatives in the coordinates, or it does not: that is
tested in 60 digits. The combination is the velocity of the coordinates, and where it is one of a few simple formulas,
its flow gives the move itself. `verify` then holds the compiled move against the declared law.
"""

import random
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

import mpmath
import sympy
from sympy import Expr, Symbol, exp

from withstand.derive.parse.declaration import Declaration
from withstand.derive.parse.evaluation import Evaluation, typical_values
from withstand.derive.parse.plain import in_mpmath

SHIFT, LOG_STRETCH = sympy.symbols("shift log_stretch", real=True)
DIGITS = 60
ROUNDING = 1e-35  # what differences in that many digits leave of an exact zero
APART = 1e-5  # keeps the points distinct, and off a break
DRAWS = 2  # a formula with one free constant that fits at two random laws is no accident

Velocities = list[list[Any]]  # by draw and by coordinate


@dataclass(frozen=True)
class Symmetry:
    has_scale: bool = False  # a change of units stays within the family
    location_scale: Literal["x", "log"] | None = None  # T, when the family is closed under its shifts
    stretches: bool = False
    moved: tuple[Expr, ...] = ()  # the coordinates of SHIFT + exp(LOG_STRETCH) T
    # With a scale, how fast each coordinate moves with the log of a factor on x; None where no simple formula says.
    unit_speeds: tuple[Expr | None, ...] = ()


def find_symmetry(declaration: Declaration, coordinates: Sequence[Symbol]) -> Symmetry:
    low, high = declaration.support
    if not all(end == 0 or end.is_infinite for end in (low, high)):
        return Symmetry()
    in_x, chance = bool(low.is_infinite and high.is_infinite), random.Random(0)
    law = Evaluation(declaration)
    with mpmath.workdps(DIGITS):
        draws = [typical_values(declaration, chance) for _ in range(DRAWS)]
        shifts, stretches = zip(*(_velocities(law, values, in_x=in_x) for values in draws), strict=True)
        has_scale = all(stretches if in_x else shifts)
        shifting, stretching = (_speeds(declaration, coordinates, draws, list(each)) for each in (shifts, stretches))
    unit_speeds = tuple(stretching if in_x else shifting)
    shifted, stretched = _flow(coordinates, shifting, SHIFT), _flow(coordinates, stretching, LOG_STRETCH)
    if not shifted or high == 0:
        return Symmetry(has_scale, unit_speeds=unit_speeds)
    first = dict(zip(coordinates, stretched or coordinates, strict=True))
    moved = tuple(each.xreplace(first) for each in shifted)
    return Symmetry(has_scale, "x" if in_x else "log", bool(stretched), moved, unit_speeds)


def _velocities(law: Evaluation, values: list[Any], *, in_x: bool) -> tuple[list[Any], list[Any]]:
    """How fast each parameter moves under a shift of T, and under a stretch; empty where none will do."""

    def of_t(x: Any, *values: Any) -> Any:
        """A tail, or the log of the density of T, which a stretch also lowers."""
        value = law.formula(x, values)
        return mpmath.log(abs(value * (1 if in_x else x))) if law.is_density else value

    places = mpmath.linspace(*law.bulk(values), len(values) + 4)
    points = [law.point(t + APART * index, values)[0] for index, t in enumerate(places, start=1)]
    along, *columns = (
        [mpmath.diff(of_t, (x, *values), [int(i == j) for j in range(len(values) + 1)]) for x in points]
        for i in range(len(values) + 1)
    )
    shift = [-slope * (1 if in_x else x) for slope, x in zip(along, points, strict=True)]
    stretch = [each * (x if in_x else mpmath.log(abs(x))) for each, x in zip(shift, points, strict=True)]
    if law.is_density:
        stretch = [each - 1 for each in stretch]
    # A uniform density does not change inside its support when it is shifted, so the ends have to be compared too.
    for side, end in ((0, law.edges(values)[0]), (-1, law.edges(values)[-1])):
        if law.declaration.ends[side].free_symbols and mpmath.isfinite(end):
            for i, column in enumerate(columns):
                order = [int(i == j) for j in range(len(values))]
                column.append(mpmath.diff(lambda *at, side=side: law.edges(at)[side], values, order))
            shift.append(1 if in_x else end)
            stretch.append(end * (1 if in_x else mpmath.log(abs(end))))
    return _combination(columns, shift), _combination(columns, stretch)


def _combination(columns: list[list[Any]], wanted: list[Any]) -> list[Any]:
    """The weights of the columns that add up to `wanted`, by Gram and Schmidt's method; empty if there are none."""
    basis: list[tuple[Any, Any]] = []  # unit vectors, each with the weights that give it
    for index, column in enumerate(map(mpmath.matrix, [*columns, wanted])):
        rest, weights = column, mpmath.matrix(mpmath.unitvector(len(columns) + 1, index + 1))
        for unit, own in basis:
            share = mpmath.fdot(unit, rest)
            rest, weights = rest - unit * share, weights - own * share
        size = mpmath.norm(rest)
        spanned = size <= ROUNDING * mpmath.norm(column)
        if not spanned:
            basis.append((rest / size, weights / size))
    return list(-weights)[:-1] if spanned else []


def _speeds(
    declaration: Declaration, coordinates: Sequence[Symbol], draws: Velocities, velocities: Velocities
) -> list[Expr | None]:
    """Each coordinate's velocity as one of a few simple formulas, or None; empty if the move leaves the family."""
    if not all(velocities):
        return []
    parameters = declaration.parameters
    symbols = [each.symbol for each in parameters]
    at_rest = [all(abs(row[i]) < ROUNDING**0.5 for row in velocities) for i in range(len(symbols))]
    # What a constant speed may be a multiple of: log(rate) moves at -shape in exp(-rate*x**shape).
    speeds = {sympy.S.One: sympy.S.One}
    for parameter, coordinate, rests in zip(parameters, coordinates, at_rest, strict=True):
        if rests:
            speeds |= {parameter.symbol**n: parameter.natural(coordinate) ** n for n in (1, -1)}
    found: list[Expr | None] = []
    for index, (parameter, coordinate) in enumerate(zip(parameters, coordinates, strict=True)):
        own = parameter.coordinate(parameter.symbol)
        for plain, working in [*speeds.items(), (own, coordinate)]:
            speed = in_mpmath(plain / own.diff(parameter.symbol), symbols)
            factor = _fraction([row[index] / speed(*values) for row, values in zip(velocities, draws, strict=True)])
            if factor is not None:
                found.append(factor * working)
                break
        else:
            found.append(None)
    return found


def _flow(coordinates: Sequence[Symbol], speeds: Sequence[Expr | None], amount: Symbol) -> list[Expr]:
    """The coordinates after a move by `amount`; empty unless every speed is known."""
    moved = []
    for coordinate, speed in zip(coordinates, speeds, strict=False):
        if speed is None:
            return []
        grows = speed.has(coordinate)
        moved.append(coordinate * exp(speed / coordinate * amount) if grows else coordinate + speed * amount)
    return moved


def _fraction(ratios: list[Any]) -> Expr | None:
    """The simple fraction that all these are, if they are one."""
    fraction = sympy.Rational(float(ratios[0])).limit_denominator(1000)
    return fraction if all(abs(each * fraction.q - fraction.p) < ROUNDING**0.5 for each in ratios) else None
