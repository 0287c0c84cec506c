"""How a density behaves at an end that depends on a parameter, and which parameter moves that end."""

import random
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any, Literal

import mpmath
import sympy
from sympy import Expr

from withstand.derive.parse.declaration import Declaration
from withstand.derive.parse.evaluation import Evaluation, Values, typical_values

from .frame import comes_and_goes
from .law import WorkingLaw
from .logspace import LOG_ABOVE, LOG_BELOW, X, point_at
from .special import Log1pOver

Kind = Literal["positive", "power", "flat"]
DRAWS, MOST_DRAWS = 4, 60
# A tail's power is measured between these logs of the distance from the end. One that keeps growing is no power.
NEAR, NEARER, NEAREST, GROWTH = 8, 16, 32, 1.5
AGREEMENT = 1e-3  # so near the end, a term in the root of the distance still shows by this much
MOST_BITS = 2048  # in which a tail may cancel at the depth NEAREST; more are allowed for a greater depth
# The compiled power is measured so near the end that nothing but the power is left, for any power above 1e-4.
LOG_DISTANCE = -(2**20)


@dataclass(frozen=True)
class EndBehaviour:
    """The tail goes as the distance to the power alpha, which is 1 for a density that stays positive."""

    kind: Kind
    alpha: Expr | None  # where it is the same for all laws


def laws_with_end(law: Evaluation, side: int) -> Iterator[Values]:
    """Typical laws whose low end (0) or high end (1) is finite."""
    chance = random.Random(0)
    draws = (typical_values(law.declaration, chance) for _ in range(MOST_DRAWS))
    return (values for values in draws if mpmath.isfinite(law.edges(values)[-side]))


def power_between(law: Evaluation, values: Values, side: int, near: float, nearer: float) -> Any:
    """The slope of the log of the tail against that of the distance; infinite where the tail is lost."""

    def log_tail(depth: float) -> Any:
        bits, rough = 128 + 2 * int(depth), mpmath.inf
        while bits <= MOST_BITS * max(1, depth / NEAREST):
            with mpmath.workprec(bits):
                gap = mpmath.exp(-depth)
                value = mpmath.re(law.formula(law.edges(values)[-side] + (-gap if side else gap), values))
                is_own = (law.declaration.tail == "sf") == bool(side)
                tail = value if is_own else 1 - value
                fine = value * gap if law.is_density else tail
                if fine > 0 and abs(rough / fine - 1) < 1e-20:
                    return mpmath.log(fine)
            bits, rough = 2 * bits, fine
        return -mpmath.inf

    first, second = log_tail(near), log_tail(nearer)
    return (first - second) / (nearer - near) if mpmath.isfinite(second) else mpmath.inf


def end_behaviour(declaration: Declaration, side: int) -> EndBehaviour | None:
    if not declaration.ends[side].free_symbols:
        return None
    law, powers = Evaluation(declaration), []
    for values in islice(laws_with_end(law, side), DRAWS):
        power = power_between(law, values, side, NEARER, NEAREST)
        if power < GROWTH * power_between(law, values, side, NEAR, NEARER):
            powers.append(float(power))
    if not powers:
        return EndBehaviour("flat", None)
    constant = sympy.Rational(powers[0]).limit_denominator(12)
    if len(powers) < DRAWS or any(abs(each - constant) > AGREEMENT for each in powers):
        return EndBehaviour("power", None)
    return EndBehaviour("positive" if constant == 1 else "power", constant)


def finite_part(end: Expr) -> Expr:
    """An end's formula where it has one."""
    if not comes_and_goes(end):
        return end
    return next(value for value, _ in sympy.piecewise_fold(end).args if value.free_symbols)


def alpha(law: WorkingLaw, side: int) -> Expr:
    """The power as a working expression: the density's log is a straight line in the distance's."""
    frame, log_density = law.frame, law.pieces[-side].pdf

    def at(log_distance: int) -> Expr:
        if not comes_and_goes(law.ends[side]):
            return log_density.xreplace(point_at(frame.support, sympy.S(-log_distance if side else log_distance)))
        # Such an end is where 1 + k z is 0.
        y, (low, high) = (finite_part(law.ends[side]) - frame.origin) / frame.unit, frame.support
        gaps = {LOG_ABOVE: y - low, LOG_BELOW: high - y}
        fields = {key: law.algebra.log_size(law.algebra.read(gap)) for key, gap in gaps.items() if log_density.has(key)}
        near = {each: log_distance / each.args[0] for each in log_density.atoms(Log1pOver)}
        return log_density.xreplace(near).xreplace({X: frame.value(y), **fields})

    return 1 + sympy.expand_mul((at(2 * LOG_DISTANCE) - at(LOG_DISTANCE)) / LOG_DISTANCE)


def sole_parameter(law: WorkingLaw, side: int) -> int:
    """The index of the parameter on which alone the end depends, or -1."""
    held = [index for index, each in enumerate(law.parameters) if law.ends[side].has(each.symbol)]
    return held[0] if len(held) == 1 else -1


def moved_by(law: WorkingLaw, side: int) -> int:
    """The index of the parameter that best moves an end: for the high one, a parameter that leaves the low alone."""
    end = finite_part(law.ends[side])

    def awkwardness(index: int) -> tuple[bool, ...]:
        symbol = law.parameters[index].symbol
        moves_low = bool(side and not comes_and_goes(law.ends[0]) and law.ends[0].has(symbol))
        is_taken = moves_low and index == moved_by(law, 0)
        return moves_low, is_taken, end.diff(symbol).has(symbol), law.parameters[index].domain != "real"

    return min((index for index, each in enumerate(law.parameters) if end.has(each.symbol)), key=awkwardness)
