"""R of laws whose ends move, that come in pieces, or that have no closed cdf.

Their declared formulas are too slow, or not smooth enough, for the quadrature of their neighbours. So R alone is held
against an integral of the kernel's own tails over its own quantiles, each of which is held against the declared law.
"""

import math

import numpy as np

from .compiled import LOG_SF, CompiledProperties, SystemCounts
from .findings import errors
from .kernels import describe
from .line import Array
from .reliability import ReliabilityCheck

# The tanh-sinh rule, which takes any power at the ends of a segment.
SPACING, REACH = 1 / 64, 3.5


def check_by_segments(check: ReliabilityCheck, properties: CompiledProperties, system: SystemCounts) -> None:
    case, kernel = check.draw(system), check.kernel

    def sf(phi: Array, x: Array) -> Array:
        return np.asarray(np.exp(properties.evaluate(LOG_SF, phi, x)))

    marks = properties.landmarks(np.array([case.strength, case.stress]))
    kinks = np.r_[marks.ends.ravel(), marks.breaks.ravel()]
    cuts = np.unique(np.r_[0, sf(case.stress, kinks), 1])
    u = np.arange(-REACH, REACH, SPACING)
    share = 1 / (1 + np.exp(-math.pi * np.sinh(u)))
    weights = np.outer(np.diff(cuts), SPACING * math.pi * np.cosh(u) * share * (1 - share)).ravel()
    exceeded = (cuts[:-1, None] + np.outer(np.diff(cuts), share)).ravel()
    works = sf(case.strength, kernel.quantiles(case.stress, np.log(exceeded)))
    s, k = system[:2]
    true = weights @ sum(math.comb(k, i) * works**i * (1 - works) ** (k - i) for i in range(s, k + 1))
    found = 1 / (1 + np.exp(-check.compiled(case, case.strength[None], 0)[0]))
    strength, stress = (describe(check.law, list(phi)) for phi in (case.strength, case.stress))
    place = f"R = {true:.3g}, system {s}/{k}, strength {strength}, stress {stress}"
    check.tally.add(f"{kernel.name} R (integral)", errors(found, np.array([true]), np.ones(1)), lambda _: place)
