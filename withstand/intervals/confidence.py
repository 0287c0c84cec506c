"""What every method is asked for, and the form in which it answers."""

import math
from dataclasses import dataclass, field, replace
from statistics import NormalDist
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from withstand.common.arguments import as_count, as_probability
from withstand.engine.library import Array
from withstand.estimation.outcome import Bounds, Flagged, Missing, as_side
from withstand.model.targets import Target

Seed: TypeAlias = "int | np.random.Generator | None"


@dataclass(frozen=True)
class Confidence:
    level: float
    side: str
    seed: Seed = None
    replications: int | None = None

    @property
    def tail(self) -> float:
        """The chance that the truth lies beyond one end."""
        return (1 - self.level) / (2 if self.side == "two-sided" else 1)

    @property
    def signs(self) -> tuple[int, ...]:
        """The ends that are wanted: -1 for the lower, 1 for the upper."""
        return {"lower": (-1,), "upper": (1,)}.get(self.side, (-1, 1))

    @property
    def log_odds(self) -> float:
        """Of the truth lying on the inner side of one end."""
        return math.log(1 - self.tail if self.side == "two-sided" else self.level) - math.log(self.tail)

    @property
    def z(self) -> float:
        """The normal deviate with `tail` beyond it."""
        return -NormalDist().inv_cdf(self.tail) if self.tail <= 0.5 else NormalDist().inv_cdf(self.level)

    def ordered(self, first: Array, second: Array) -> list[Array]:
        """The wanted ends, from a monotone function's values at both tails' quantiles of its argument."""
        return [(np.maximum if sign * self.log_odds > 0 else np.minimum)(first, second) for sign in self.signs]


def as_confidence(level: float, side: str, seed: Seed = None, replications: int | None = None) -> Confidence:
    count = None if replications is None else as_count(replications, "replications")
    return Confidence(as_probability(level, "level"), as_side(side), seed, count)


@dataclass(frozen=True)
class Ends:
    """Values of psi, one array for each of the `signs` that were asked for."""

    psi: list[Array]
    missing: Missing = field(default_factory=dict)
    warnings: Flagged = field(default_factory=dict)

    @classmethod
    def unknown(cls, confidence: Confidence, rows: int) -> "Ends":
        return cls(list(np.full((len(confidence.signs), rows), np.nan)))

    def fill(self, rows: NDArray[np.intp], part: "Ends") -> None:
        """Takes in the ends of some of the rows."""
        for own, found in zip(self.psi, part.psi, strict=True):
            own[rows] = found
        size = len(self.psi[0])
        for cause, marked in part.missing.items():
            self.missing.setdefault(cause, np.zeros(size, dtype=bool))[rows] |= marked
        for check, marked in part.warnings.items():
            self.warnings.setdefault(check, np.zeros(size, dtype=bool))[rows] |= marked

    def bounds(self, target: Target, confidence: Confidence, method: str) -> Bounds:
        found, lost = dict(zip(confidence.signs, self.psi, strict=True)), np.isnan(self.psi).any(axis=0)
        low, high = (np.where(lost, np.nan, found.get(sign, sign * np.inf)) for sign in (-1, 1))
        missing = {why: rows for why, rows in self.missing.items() if rows.any()}
        return replace(Bounds.from_psi(target, method, low, high, missing), warnings=self.warnings)
