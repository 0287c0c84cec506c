"""Numerical differentiation: forward differences so short that they are exact to double precision."""

import math
from collections.abc import Callable, Sequence
from functools import cache
from itertools import combinations, combinations_with_replacement
from typing import Any

import mpmath

# Variables by number, in rising order: (0, 0, 2) is two steps in the first and one in the third, or that derivative.
Index = tuple[int, ...]


def indices(variables: int, order: int) -> list[Index]:
    """The entries of a jet, in the order that kernel.h packs them."""
    return [index for n in range(order + 1) for index in combinations_with_replacement(range(variables), n)]


def extended(index: Index, variable: int) -> Index:
    return tuple(sorted((*index, variable)))


def bits_for(order: int, step_bits: int) -> int:
    """The precision at which differences of this order are as accurate as their step allows."""
    return (order + 1) * step_bits + 30


class Differences:
    """The derivatives of a function of the steps taken. It is called only where a derivative needs it, and once."""

    def __init__(self, function: Callable[[Index], Any], steps: Sequence[Any], bits: int) -> None:
        self.at, self.steps, self.bits = cache(function), steps, bits

    def __call__(self, index: Index) -> Any:
        with mpmath.workprec(self.bits):
            layers = [mpmath.fsum(map(self.at, combinations(index, n))) for n in range(len(index), -1, -1)]
            return (mpmath.fsum(layers[::2]) - mpmath.fsum(layers[1::2])) / math.prod(self.steps[i] for i in index)
