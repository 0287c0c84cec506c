"""An interval laid along the whole line, so that a point can lie nearer to an end than a double can tell."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import mpmath
import numpy as np
from numpy.typing import NDArray
from sympy import Expr

Array = NDArray[np.float64]


@dataclass(frozen=True)
class LineMap:
    """t is log(x - low) - log(high - x), without the term of an infinite end; or x, when both ends are infinite."""

    low: Expr
    high: Expr

    @cached_property
    def bounded(self) -> tuple[bool, bool]:
        return bool(self.low.is_finite), bool(self.high.is_finite)

    @property
    def reach(self) -> float:
        """How far points are sought. Some tails never fall to 1e-300, and the reference's cost grows with t."""
        return 2400.0 if any(self.bounded) else 1e299

    def length(self, t: float) -> float:
        """The size of t, as far as its rounding and a step in it are concerned."""
        return max(abs(t), 1.0)

    def exactly(self, t: Any) -> tuple[Any, Any]:
        """x and dx/dt at the working precision."""
        if not any(self.bounded):
            return t, mpmath.mpf(1)
        low, high = (end._to_mpmath(mpmath.mp.prec, allow_ints=False) for end in (self.low, self.high))
        if all(self.bounded):
            odds = mpmath.exp(t)
            return (low + high * odds) / (1 + odds), (high - low) * odds / (1 + odds) ** 2
        gap = mpmath.exp(t if self.bounded[0] else -t)
        return low + gap if self.bounded[0] else high - gap, gap

    def points(self, t: Array) -> Array:
        """x, log(x - low) and log(high - x) along a last axis. The log at an infinite end is 0."""
        low, high, nothing = float(self.low), float(self.high), np.zeros_like(t)
        if not any(self.bounded):
            return np.stack([t, nothing, nothing], axis=-1)
        above, below = (t, nothing) if self.bounded[0] else (nothing, -t)
        if all(self.bounded):
            above, below = (np.log(high - low) - np.logaddexp(0, each) for each in (-t, t))
        from_low = t < 0 if all(self.bounded) else self.bounded[0]
        return np.stack([np.where(from_low, low + np.exp(above), high - np.exp(below)), above, below], axis=-1)

    def position(self, x: Array) -> Array:
        """t from x."""
        above = np.log(x - float(self.low)) if self.bounded[0] else 0
        below = np.log(float(self.high) - x) if self.bounded[1] else 0
        return np.asarray(above - below) if any(self.bounded) else x
