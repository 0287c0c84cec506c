"""What an estimator or an interval method gives for a batch of fits, and the public interval of a single one."""

import math
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from withstand.common.checks import Check
from withstand.common.display import SMALLEST_SHOWN, Result, format_probability, format_span, span_text
from withstand.common.errors import InputError, unknown_name
from withstand.engine.library import Array
from withstand.families.coordinates import expit
from withstand.model.targets import Target

# A few words of cause, and the rows that hold NaN for it. Rows that had no fit to begin with are not listed.
Missing = dict[str, NDArray[np.bool_]]
# What a single fit would warn of, and the rows to which it applies.
Flagged = dict[Check, NDArray[np.bool_]]
SIDES_OF_INTERVAL = ("two-sided", "lower", "upper")
OPPOSITE_SIDE = {"two-sided": "two-sided", "lower": "upper", "upper": "lower"}


def as_side(side: str) -> str:
    if not isinstance(side, str) or side not in SIDES_OF_INTERVAL:
        raise InputError(unknown_name("side of an interval:", side, SIDES_OF_INTERVAL))
    return side


@dataclass(frozen=True)
class Points:
    """An estimate for each row."""

    values: Array
    missing: Missing = field(default_factory=dict)


@dataclass(frozen=True)
class Bounds:
    """An interval for each row. For R, the failure probability's ends are held apart, to keep their digits."""

    method: str
    low: Array
    high: Array
    failure_low: Array
    failure_high: Array
    missing: Missing = field(default_factory=dict)
    warnings: Flagged = field(default_factory=dict)

    @classmethod
    def from_psi(cls, target: Target, method: str, low: Array, high: Array, missing: Missing | None = None) -> Self:
        return cls(method, target.value(low), target.value(high), expit(-high), expit(-low), missing or {})

    def single(self, level: float, side: str = "two-sided") -> "Interval":
        ends = (self.low, self.high, self.failure_low, self.failure_high)
        low, high, failure_low, failure_high = (float(end[0]) for end in ends)
        return Interval(low, high, level, self.method, side, failure_low, failure_high)


def interval_title(level: float, side: str, method: str) -> str:
    kind = f"{'interval' if side == 'two-sided' else f'{side} bound'} ({method})"
    return f"{100 * level:.10g}% {kind}" if level > 0 else kind.capitalize()  # a prediction bound has no level


def reliability_index(works: float, fails: float) -> float:
    """-Phi^-1 of the failure probability, from whichever of the two has the digits."""
    from statistics import NormalDist  # a plain fit should not pay for this import

    small = min(works, fails)
    size = math.nan if math.isnan(small) else math.inf if small <= 0 else -NormalDist().inv_cdf(small)
    return size if works >= fails else -size


@dataclass(frozen=True, repr=False)
class Interval(Result):
    """Bounds on R.

    Attributes
    ----------
    low, high : float
        A lower bound has `high` = 1, and an upper one `low` = 0.
    failure_low, failure_high : float
        Bounds on the failure probability, at full relative accuracy.
    index_low, index_high : float
        Bounds on the reliability index.
    level, side
        As asked.
    method : str
        The method that was used; never "auto".

    Examples
    --------
    >>> fit = ws.fit(strength=[212, 251, 267, 290, 300], stress=ws.Constant(150))
    >>> round(fit.interval(method="profile", side="lower").index_low, 2)
    1.69
    """

    low: float
    high: float
    level: float
    method: str
    side: str
    failure_low: float
    failure_high: float

    @property
    def index_low(self) -> float:
        return reliability_index(self.low, self.failure_high)

    @property
    def index_high(self) -> float:
        return reliability_index(self.high, self.failure_low)

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        ends = rounded_ends(self)
        return interval_title(self.level, self.side, self.method), [
            ("reliability", span_text(ends.low, ends.high, self.side)),
            ("failure probability", span_text(ends.failure_low, ends.failure_high, OPPOSITE_SIDE[self.side])),
            ("reliability index", format_span(self.index_low, self.index_high, self.side, 3)),
        ]

    def _data(self) -> dict[str, Any]:
        return vars(self) | {"index_low": self.index_low, "index_high": self.index_high}


class RoundedEnds(NamedTuple):
    low: str
    high: str
    failure_low: str
    failure_high: str


def rounded_ends(interval: Interval) -> RoundedEnds:
    """As text, each rounded outward."""
    failure_high = interval.failure_high or SMALLEST_SHOWN
    return RoundedEnds(
        format_probability(interval.low, failure_high, toward=-1),
        format_probability(interval.high, interval.failure_low, toward=1),
        format_probability(interval.failure_low, interval.high, toward=-1),
        format_probability(failure_high, interval.low, toward=1),
    )


def reliability_span(interval: Interval) -> str:
    ends = rounded_ends(interval)
    return span_text(ends.low, ends.high, interval.side)
