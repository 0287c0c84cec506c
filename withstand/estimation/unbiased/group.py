"""One side of the race, and the pieces of its partial fractions.

The chance that the first group wins is the sum of c_i c_j / (1 + j nu / i) over the two groups' paces and weights,
where nu is the second's multiplier over the first's. With t the first's total over the second's and x = j t / i,
such a term has the UMVUE 2F1(1 - d_second, 1; d_first; x) up to x = 1, and past it 1 less the mirrored form.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from withstand.engine.library import Array

# The relative error that a route in double precision must be able to promise.
TOLERANCE = 1e-11
EPSILON = 2.0**-52


@dataclass(frozen=True)
class Group:
    """`size` exponential runners, in when `needed` of them are. Their multiplier is estimated from `count` failures."""

    size: int
    needed: int
    count: int

    @property
    def paces(self) -> range:
        return range(self.size - self.needed + 1, self.size + 1)

    @cached_property
    def weights(self) -> list[int]:
        """The chance that the group is still out at x is the sum of weight * exp(-pace * theta * x)."""
        least = self.paces[0]
        return [(-1) ** (j - least) * math.comb(j - 1, least - 1) * math.comb(self.size, j) for j in self.paces]

    @cached_property
    def log_weight(self) -> float:
        """Of the sum of the weights' magnitudes."""
        return math.log(sum(map(abs, self.weights)))


def term_ratios(top: Group, bottom: Group) -> Array:
    """How each coefficient of 2F1(1 - d_top, 1; d_bottom; -x) follows from the one before."""
    steps = np.arange(top.count - 1.0)
    return (top.count - 1 - steps) / (bottom.count + steps)
