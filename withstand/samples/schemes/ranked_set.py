"""Ranked set sampling: each value is one order statistic of a set of its own, which was ranked without error."""

import math
from dataclasses import dataclass, field
from typing import Self

import numpy as np

from withstand.common.errors import InputError
from withstand.engine.library import Array
from withstand.families.distribution import Distribution
from withstand.families.engine_view import at_log_sf
from withstand.model.sides import Side
from withstand.samples.censoring import other_tail
from withstand.samples.rows import Holds, Listing, Plan, Residuals, Rows, checked_units, measured_only


@dataclass(frozen=True)
class RankedSet(Plan):
    name = "ranked_set"
    set_size: int
    ranks: Array | None = field(default=None, repr=False, compare=False)  # None for whole cycles

    @property
    def title(self) -> str:
        return "a ranked set sample"

    def holds(self, rows: Rows) -> Holds:
        return Holds.CONTINUOUS | Holds.EQUIVARIANT

    def sized(self, size: int) -> Self:
        if size % self.set_size:
            raise InputError(f"{self.call} measures whole cycles of {self.set_size} values, but the size is {size}.")
        return super().sized(size)

    @property
    def steps(self) -> int:
        return self.size * self.set_size

    def observe(self, law: Distribution, log_uniforms: Array) -> Rows:
        ranks = np.arange(self.size, dtype=np.float64) % self.set_size + 1 if self.ranks is None else self.ranks
        sets = np.sort(log_uniforms.reshape(-1, self.size, self.set_size))
        return self.of_values(at_log_sf(law, sets[:, np.arange(self.size), -ranks.astype(np.intp)]), ranks)

    def of_values(self, values: Array, ranks: Array) -> Rows:
        return Rows(self, values, survived=self.set_size - ranks, below=ranks - 1)

    def adopt(self, rows: Rows) -> Rows:
        if isinstance(rows.plan, RankedSet) and rows.plan.set_size == self.set_size:
            return rows
        raise InputError("A ranked set sample needs each value's rank: use Sample.ranked_set(values, ranks, set_size).")

    def recovered(self, rows: Rows, side: Side) -> Plan:
        checked_units(rows.units * self.set_size, side.name)
        return RankedSet(self.set_size, self.set_size - rows.weights()[1], size=rows.units)

    def listing(self, rows: Rows) -> Listing:
        return measured_only(rows)

    def units_in(self, rows: Rows) -> int:
        return int(rows.values.shape[1])

    def shows_the_law(self, rows: Rows) -> bool:
        return False

    def residuals(self, rows: Rows, fitted: Distribution) -> Residuals:
        """The chance that an order statistic exceeds its value is that of fewer than its rank lying below."""
        log_sf, size = np.minimum(fitted.logsf(rows.values), -np.finfo(float).tiny), self.set_size
        log_cdf, log_chance = other_tail(log_sf), np.full(log_sf.shape, -np.inf)
        for count in range(size):
            term = math.log(math.comb(size, count)) + count * log_cdf + (size - count) * log_sf
            log_chance = np.logaddexp(log_chance, np.where(count < size - rows.weights()[1], term, -np.inf))
        return Residuals(-log_chance)
