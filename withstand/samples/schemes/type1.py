"""Censoring by time: each unit is watched up to a value that was set without regard to the failures."""

from dataclasses import dataclass, field, replace

import numpy as np

from withstand.engine.library import Array
from withstand.families.distribution import Distribution
from withstand.model.sides import Side
from withstand.samples.censoring import censored_at, censoring_times, each_unit
from withstand.samples.rows import Holds, Plan, RiskSet, Rows, checked_units
from withstand.samples.schemes.complete import Complete


@dataclass(frozen=True)
class Type1(Plan):
    name = "type1"
    suits_any_size = True
    time: float
    limits: Array | None = field(default=None, repr=False, compare=False)  # each unit's own, in the place of `time`
    entry: Array | None = field(default=None, repr=False, compare=False)

    @property
    def title(self) -> str:
        return "censored by time"

    def holds(self, rows: Rows) -> Holds:
        # A replaced unit has no likelihood of its own, so no score.
        return Holds.CONTINUOUS if (rows.weights()[1] < 0).any() else Holds.NOTHING

    def observe(self, law: Distribution, log_uniforms: Array) -> Rows:
        rows = Complete(self.entry).observe(law, log_uniforms)
        return censored_at(self, rows, self.time if self.limits is None else self.limits)

    def adopt(self, rows: Rows) -> Rows:
        """A sample in which every unit failed stays complete."""
        return replace(rows, plan=self) if rows.plan.name in ("type1", "type2") else rows

    def conflict(self, rows: Rows) -> str:
        return f"it has a value of {rows.values.max():g}" if rows.values.max() > self.time else ""

    def recovered(self, rows: Rows, side: Side) -> Plan:
        size, (origin, intact) = checked_units(rows.units, side.name), each_unit(rows)
        entry = None if rows.entry is None else rows.entry[origin]
        if not intact.any():
            return Complete(entry, size=size, origin=origin)
        limits = censoring_times(rows.values[0, origin], intact, entry)
        return Type1(self.time, limits, entry, size=size, origin=origin)

    @property
    def thins(self) -> bool:
        return True

    def risk_set(self) -> RiskSet:
        entry = -np.inf if self.entry is None else self.entry
        return RiskSet(self.size, entry, self.time if self.limits is None else self.limits)


# For data whose units show their own limits.
BY_TIME = Type1(np.inf)
