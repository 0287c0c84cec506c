"""Every unit is tested to failure."""

from dataclasses import dataclass, field

import numpy as np

from withstand.engine.library import Array
from withstand.families.distribution import Distribution
from withstand.families.engine_view import at_log_sf
from withstand.model.sides import Side
from withstand.samples.censoring import each_unit
from withstand.samples.rows import Holds, Plan, RiskSet, Rows, checked_units


@dataclass(frozen=True)
class Complete(Plan):
    name = "complete"
    suits_any_size = True
    entry: Array | None = field(default=None, repr=False, compare=False)

    @property
    def title(self) -> str:
        return "complete"

    def holds(self, rows: Rows) -> Holds:
        return Holds.ALL if rows.entry is None else Holds.CONTINUOUS | Holds.FIXED_FAILURES

    def observe(self, law: Distribution, log_uniforms: Array) -> Rows:
        if self.entry is not None:
            log_uniforms += law.logsf(self.entry)
        # A second large array would cost more than the quantiles.
        return Rows(self, at_log_sf(law, log_uniforms, out=log_uniforms), entry=self.entry)

    def adopt(self, rows: Rows) -> Rows:
        return rows if isinstance(rows.plan, Complete) else super().adopt(rows)

    def recovered(self, rows: Rows, side: Side) -> Plan:
        size, (origin, _) = checked_units(rows.units, side.name), each_unit(rows)
        return Complete(None if rows.entry is None else rows.entry[origin], size=size, origin=origin)

    @property
    def thins(self) -> bool:
        return True

    def risk_set(self) -> RiskSet:
        return RiskSet(self.size, -np.inf if self.entry is None else self.entry)


COMPLETE = Complete()
