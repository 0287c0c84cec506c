"""Tests that are steered by their failures alone. At each, some units are withdrawn, or the failed one is replaced."""

from abc import abstractmethod
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np

from withstand.common.errors import InputError
from withstand.engine.library import Array
from withstand.families.distribution import Distribution
from withstand.families.engine_view import at_log_sf
from withstand.model.sides import Side
from withstand.samples.rows import Holds, Plan, RiskSet, Rows, checked_units
from withstand.samples.schemes.type1 import BY_TIME


@dataclass(frozen=True)
class ByFailures(Plan):
    @property
    @abstractmethod
    def withdrawn(self) -> Array:
        """The units that leave at each failure in turn, or -1 where the failed one is replaced."""

    def holds(self, rows: Rows) -> Holds:
        return Holds.ALL if rows.entry is None else Holds.CONTINUOUS

    @property
    def steps(self) -> int:
        return len(self.withdrawn)

    def observe(self, law: Distribution, log_uniforms: Array) -> Rows:
        """On the scale of -log S, the gap before each failure is exponential with the number at risk as its rate."""
        withdrawn = self.withdrawn
        log_uniforms /= np.cumsum((1 + withdrawn)[::-1])[::-1]
        np.cumsum(log_uniforms, axis=1, out=log_uniforms)
        return Rows(self, at_log_sf(law, log_uniforms, out=log_uniforms), survived=withdrawn)

    def of_failures(self, failures: Array) -> Rows:
        return Rows(self, failures[None], survived=self.withdrawn)

    def recovered(self, rows: Rows, side: Side) -> Plan:
        if rows.entry is not None or rows.regressors is not None:  # units differ, so each keeps a limit of its own
            return BY_TIME.recovered(rows, side)
        x, (failed, survived) = rows.values[0], (np.atleast_2d(weight)[0] for weight in rows.weights())
        checked_units(failed.sum(), side.name)
        if (failed != 1).any() or (np.diff(x) < 0).any():  # else tied failures keep their own withdrawals
            failures = np.sort(np.repeat(x, failed.astype(np.int64)))
            survived = np.bincount(np.searchsorted(failures, x, side="right") - 1, survived, len(failures))
        return Withdrawals(survived.astype(np.float64))

    @property
    def thins(self) -> bool:
        return True

    def risk_set(self) -> RiskSet:
        return RiskSet(self.steps, withdrawn=self.withdrawn)


@dataclass(frozen=True)
class Withdrawals(ByFailures):
    """Any such test, known by what happened in it."""

    name = "progressive"
    counts: Array = field(default_factory=lambda: np.empty(0), repr=False, compare=False)

    @property
    def title(self) -> str:
        return "progressive Type II"

    @property
    def withdrawn(self) -> Array:
        return self.counts


@dataclass(frozen=True)
class Type2(ByFailures):
    name = "type2"
    failures: int
    replaced: int

    @property
    def title(self) -> str:
        return "Type II censored"

    @property
    def withdrawn(self) -> Array:
        withdrawn = np.where(np.arange(self.failures) < self.replaced, -1.0, 0.0)
        withdrawn[-1] += self.size + self.replaced - self.failures
        return withdrawn

    def sized(self, size: int) -> Self:
        if size + self.replaced < self.failures + (self.replaced == self.failures):
            raise InputError(f"{size} units with {self.replaced} replaced cannot give {self.failures} failures.")
        return super().sized(size)

    def adopt(self, rows: Rows) -> Rows:
        """With units censored before the last failure, the test was a progressive one."""
        if rows.plan.name not in ("type1", "type2"):
            return rows
        x, (failed, survived) = rows.values[0], rows.weights()
        earliest = x[survived > 0].min(initial=np.inf)
        if not failed.any() or earliest < x[failed > 0].min():
            raise InputError("A sample with a unit censored before any failure cannot be Type II. Use scheme='type1'.")
        return replace(rows, plan=Withdrawals() if earliest < x[failed > 0].max() else self)

    def conflict(self, rows: Rows) -> str:
        failures, survived = rows.failures()[0], rows.weights()[1]
        if self.failures and failures != self.failures:
            return f"it has {failures:g} failures"
        return "no unit of it was replaced (see Sample.type2)" if self.replaced and (survived >= 0).all() else ""


# For data that show their own number of failures.
BY_COUNT = Type2(0, 0)
