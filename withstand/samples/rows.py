"""Samples of one side that share a scheme, one a row: the form in which estimators see data."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from withstand.engine.library import Array

SchemeName = Literal["complete", "type1", "type2", "progressive", "records", "intervals"]
SCHEME_TITLES: dict[SchemeName, str] = {
    "complete": "complete",
    "type1": "censored by time",
    "type2": "Type II censored",
    "progressive": "progressive Type II",
    "records": "upper records",
    "intervals": "interval-censored",
}


@dataclass(slots=True)
class Rows:
    """A value adds `failed` log f + `survived` log S to its row's log-likelihood.

    The weights have one entry a column, or are (rows, columns) where they differ between rows. `survived` is -1 at a
    record or a replaced failure. For intervals, `values` and `upper` are the ends, and `failed` the counts.
    """

    scheme: SchemeName
    values: Array  # (rows, columns)
    failed: Array | None = None  # None for all ones
    survived: Array | None = None  # None for all zeros
    entry: Array | None = None  # each column's own left truncation
    upper: Array | None = None

    def weights(self) -> tuple[Array, Array]:
        """`failed` and `survived` as arrays."""
        columns = self.values.shape[1]
        failed = np.ones(columns) if self.failed is None else self.failed
        return failed, np.zeros(columns) if self.survived is None else self.survived

    def entrants(self) -> Array:
        """How many units each column adds to those at risk at the start. It is the same in every row."""
        failed, survived = (weight[0] if weight.ndim == 2 else weight for weight in self.weights())
        return failed + survived

    def failures(self) -> Array:
        """The count d of each row."""
        return np.broadcast_to(self.weights()[0].sum(axis=-1), len(self.values))

    @property
    def failures_are_fixed(self) -> bool:
        """The number of failures was set beforehand, which the exact methods need."""
        ordered = self.scheme in ("type2", "progressive", "records") and self.entry is None
        return ordered or self.scheme == "complete"

    def take(self, rows: slice | np.ndarray) -> "Rows":
        """Some of the rows."""
        failed, survived, upper = (
            part if part is None or part.ndim == 1 else part[rows] for part in (self.failed, self.survived, self.upper)
        )
        return Rows(self.scheme, self.values[rows], failed, survived, self.entry, upper)
