"""The strengths of one test condition as CMH-17 takes them, and its modified coefficient of variation."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from withstand.common.errors import InputError
from withstand.engine.library import Array
from withstand.samples.rows import checked_units
from withstand.samples.sample import Sample, rows_of
from withstand.samples.schemes.complete import Complete


@dataclass(frozen=True)
class Specimens:
    values: Array
    labels: np.ndarray | None  # of each one's batch

    @classmethod
    def of(cls, given: Any, name: str) -> "Specimens":
        """From a Sample or from values. `name` is for messages."""
        rows = rows_of(given if isinstance(given, Sample) else Sample(given))
        if not isinstance(rows.plan, Complete) or rows.entry is not None:
            cause = "has delayed entries" if isinstance(rows.plan, Complete) else f"is {rows.plan.title}"
            raise InputError(f"CMH-17's methods need the breaking value of every specimen, and {name} {cause}.")
        checked_units(rows.units, name)
        listing = rows.plan.listing(rows)
        counts = listing.counts.astype(np.intp)
        if listing.values.min() <= 0:
            raise InputError(
                f"CMH-17's methods take strengths above 0, and {name} holds {listing.values.min():g}. Give a strength "
                "in compression by its magnitude."
            )
        return cls(np.repeat(listing.values, counts), None if rows.batches is None else np.repeat(rows.batches, counts))

    @property
    def n(self) -> int:
        return len(self.values)

    @property
    def mean(self) -> float:
        return float(self.values.mean())

    @property
    def cv(self) -> float:
        return float((self.values / self.mean).std(ddof=1))

    @property
    def batches(self) -> list[Array]:
        """The values of each. Without labels, all are of one."""
        return [self.values[members] for members in self._members()]

    def sample(self) -> Sample:
        return Sample(self.values, batches=self.labels)

    def with_modified_cv(self) -> "Specimens":
        """For the tests. Each batch is spread about its mean to its own modified CV, and then all by one factor, so
        that the whole has its modified CV and the batches keep their means."""
        means, residuals = np.empty(self.n), np.zeros(self.n)
        for members in self._members():
            batch = Specimens(self.values[members], None)
            means[members] = batch.mean
            if np.ptp(batch.values):
                residuals[members] = (batch.values - batch.mean) * modified_cv(batch.cv) / batch.cv
        if not residuals.any():  # no batch has a scatter of its own
            return replace(self, values=self.mean + (self.values - self.mean) * modified_cv(self.cv) / self.cv)
        within = (self.n - 1) * (modified_cv(self.cv) * self.mean) ** 2 - ((means - self.mean) ** 2).sum()
        return replace(self, values=means + residuals * math.sqrt(within / (residuals @ residuals)))

    def _members(self) -> list[np.ndarray]:
        if self.labels is None:
            return [np.arange(self.n)]
        return [np.flatnonzero(self.labels == label) for label in np.unique(self.labels)]


def modified_cv(cv: float) -> float:
    """A few batches made at one time scatter less than production will, so a CV below 8% is raised, to 6% at least."""
    return max(0.06, cv / 2 + 0.04, cv)
