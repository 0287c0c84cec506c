"""Records: each value is the first to pass the one before. The size is their number."""

from dataclasses import dataclass

import numpy as np

from withstand.common.arguments import first_where
from withstand.common.errors import InputError
from withstand.engine.library import Array
from withstand.families.distribution import Distribution
from withstand.families.engine_view import at_log_sf
from withstand.model.sides import Side
from withstand.samples.censoring import other_tail
from withstand.samples.rows import Plan, Residuals, RiskSet, Rows, is_bare
from withstand.samples.schemes.type2 import ByFailures


@dataclass(frozen=True)
class Records(ByFailures):
    """An upper record is a failure that is replaced, with one unit on test. A lower one is that with F for S."""

    name = "records"
    suits_any_size = True
    lower: bool = False

    @property
    def title(self) -> str:
        return "lower records" if self.lower else "upper records"

    @property
    def withdrawn(self) -> Array:
        return np.append(np.full(self.size - 1, -1.0), 0)

    def observe(self, law: Distribution, log_uniforms: Array) -> Rows:
        if not self.lower:
            return super().observe(law, log_uniforms)
        return Rows(self, at_log_sf(law, other_tail(np.cumsum(log_uniforms, axis=1))), below=self.withdrawn)

    def of_failures(self, failures: Array) -> Rows:
        steps = np.diff(-failures if self.lower else failures, prepend=-np.inf)
        if (wrong := steps <= 0).any():
            rule = "lower record must be below" if self.lower else "upper record must exceed"
            raise InputError(f"Each {rule} the one before; got {first_where(failures, wrong)}.")
        return Rows(self, failures[None], below=self.withdrawn) if self.lower else super().of_failures(failures)

    def adopt(self, rows: Rows) -> Rows:
        if isinstance(rows.plan, Records) and rows.plan.lower == self.lower:
            return rows
        if rows.plan.name != "complete" or rows.units != rows.values.size or not is_bare(rows):
            raise InputError(f"A sample with censoring, counts, entries, batches or covariates cannot be {self.title}.")
        return self.sized(rows.units).of_failures(rows.values[0])

    def recovered(self, rows: Rows, side: Side) -> Plan:
        return self.sized(rows.values.shape[1])

    def shows_the_law(self, rows: Rows) -> bool:
        return False

    def residuals(self, rows: Rows, fitted: Distribution) -> Residuals:
        return Residuals(np.diff(-(fitted.logcdf if self.lower else fitted.logsf)(rows.values), prepend=0))

    @property
    def thins(self) -> bool:
        return False

    def risk_set(self) -> RiskSet:
        return Plan.risk_set(self) if self.lower else super().risk_set()
