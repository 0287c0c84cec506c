"""What can be estimated. A target is a scalar psi of the free coordinates that runs over the whole line."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from withstand.engine.library import Array, ffi, lib
from withstand.families.coordinates import expit
from withstand.families.kernel import Kernel
from withstand.model.keys import Key


@dataclass(frozen=True)
class Target:
    """The quantity is `unit` times the point of the range from `low` to `high` at psi: psi is the logit of its share of
    a bounded range, the log of its distance from a single end, or the quantity itself. The rest is as in api/target.h.
    """

    name: str
    kind: int
    low: float
    high: float
    side: int = 0
    index: int = 0
    level: float = 0
    kernel: Kernel | None = None
    unit: float = 1
    key: Key | None = None  # of a parameter

    def __reduce__(self) -> tuple[Any, ...]:
        fields = self.name, self.kind, self.low, self.high, self.side, self.index, self.level
        return _unpickled, (*fields, self.kernel and (self.kernel.family, self.kernel.index), self.unit, self.key)

    @cached_property
    def c(self) -> Any:
        """The engine's `ws_target *`."""
        kernel = self.kernel.c if self.kernel else ffi.NULL
        return ffi.new("ws_target *", (self.kind, self.low, self.high, self.side, self.index, self.level, kernel))

    @property
    def is_reliability(self) -> bool:
        return bool(self.kind == lib.WS_RELIABILITY)

    @property
    def is_of_r(self) -> bool:
        """It depends on the system, and not on one side alone."""
        return self.kind in (lib.WS_RELIABILITY, lib.WS_LOAD_FACTOR)

    @property
    def has_units(self) -> bool:
        """psi is no log or logit, so no value of it is large or small in itself."""
        return self.low == -math.inf and self.high == math.inf

    def value(self, psi: ArrayLike) -> Array:
        if self.has_units:
            return np.asarray(np.multiply(self.unit, psi))
        if self.high - self.low < math.inf:
            return np.asarray(self.low + (self.high - self.low) * expit(psi))
        with np.errstate(over="ignore"):
            return np.asarray(self.low + np.exp(psi) if self.high == math.inf else self.high - np.exp(np.negative(psi)))

    def slope(self, psi: ArrayLike) -> Array:
        """How fast the quantity moves with psi."""
        if self.has_units:
            return np.full(np.shape(psi), self.unit)
        if self.high - self.low < math.inf:
            return np.asarray((self.high - self.low) * expit(psi) * expit(np.negative(psi)))
        with np.errstate(over="ignore"):
            return np.asarray(np.exp(psi if self.high == math.inf else np.negative(psi)))


def _unpickled(*fields: Any) -> Target:
    *plain, kernel, unit, key = fields
    return Target(*plain, kernel=kernel and Kernel(*kernel), unit=unit, key=key)  # type: ignore[misc]


RELIABILITY = Target("R", lib.WS_RELIABILITY, 0, 1)
