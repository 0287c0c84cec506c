"""Progressive Type II censoring: of units or of first-failure groups, and with a time limit or adaptive removals."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from withstand.common.errors import InputError
from withstand.engine.library import Array
from withstand.families.distribution import Distribution
from withstand.families.engine_view import at_log_sf
from withstand.model.sides import Side
from withstand.samples.rows import Holds, Listing, Plan, RiskSet, Rows, is_bare
from withstand.samples.schemes.type2 import BY_COUNT, ByFailures


@dataclass(frozen=True)
class Progressive(ByFailures):
    name = "progressive"
    removed: tuple[int, ...]
    group_size: int = 1
    time: float | None = None
    adaptive: bool = False

    @property
    def title(self) -> str:
        kind = "progressive Type II" if self.group_size == 1 else "progressive first-failure"
        return kind if self.time is None else f"adaptive {kind}" if self.adaptive else f"{kind} with a time limit"

    @property
    def groups(self) -> int:
        return sum(self.removed) + len(self.removed)

    @property
    def withdrawn(self) -> Array:
        """As planned. The rest of a failed unit's group leaves with it."""
        return self.group_size * (np.array(self.removed, dtype=np.float64) + 1) - 1

    def holds(self, rows: Rows) -> Holds:
        if self.time is None:
            return super().holds(rows)
        return Holds.CONTINUOUS | Holds.FIXED_FAILURES if self.adaptive else Holds.NOTHING

    def sized(self, size: int) -> Self:
        if size not in (self.groups, self.groups * self.group_size):
            what = "units" if self.group_size == 1 else "groups"
            raise InputError(f"{self.call} accounts for {self.groups} {what}, but the size is {size}.")
        return super().sized(size)

    def observe(self, law: Distribution, log_uniforms: Array) -> Rows:
        if self.time is None or not self.adaptive:
            return self._stopped(super().observe(law, log_uniforms))
        at_risk, log_sf = np.full(len(log_uniforms), float(self.groups * self.group_size)), 0.0
        deadline = law.logsf(self.time)
        for column, planned in enumerate(self.withdrawn):
            log_sf = log_uniforms[:, column] = log_sf + log_uniforms[:, column] / at_risk
            at_risk -= np.where(log_sf >= deadline, 1 + planned, self.group_size)
        in_time = log_uniforms >= deadline
        return self._adapted(at_log_sf(law, log_uniforms, out=log_uniforms), in_time)

    def _adapted(self, failures: Array, in_time: np.ndarray) -> Rows:
        """Removals after the time wait for the last failure."""
        survived = np.where(in_time, self.withdrawn, self.group_size - 1.0)
        survived[:, -1] += self.withdrawn.sum() - survived.sum(axis=1)
        return Rows(self, failures, survived=survived)

    def _stopped(self, rows: Rows) -> Rows:
        """The first failure that would come too late gives way to all that are still at risk at the time."""
        if self.time is None:
            return rows
        late, withdrawn = rows.values > self.time, self.withdrawn
        first = np.diff(late, axis=1, prepend=False)
        survived = np.where(late, first * np.cumsum((1 + withdrawn)[::-1])[::-1], withdrawn)
        return Rows(self, np.minimum(rows.values, self.time), np.where(late, 0.0, 1.0), survived)

    def of_failures(self, failures: Array) -> Rows:
        """From the failures in rising order. With a time limit there may be fewer than were planned."""
        stops = self.time is not None and not self.adaptive
        if failures.size > len(self.removed) or (failures.size < len(self.removed) and not stops):
            raise InputError(f"{self.call} plans {len(self.removed)} failures, but there are {failures.size}.")
        if self.time is None:
            return super().of_failures(failures)
        if stops and (failures > self.time).any():
            raise InputError(f"{self.call} stops at {self.time:g}, but there is a failure at {failures.max():g}.")
        planned = np.append(failures, np.full(len(self.removed) - failures.size, np.inf))[None]
        rows = self._stopped(Rows(self, planned)) if stops else self._adapted(planned, planned <= self.time)
        failed, survived = (np.atleast_2d(weight)[0] for weight in rows.weights())
        return replace(rows, failed=failed, survived=survived).at_columns(failed + survived > 0)

    def adopt(self, rows: Rows) -> Rows:
        """The sample may list the failures alone, or the withdrawn units too."""
        given = rows.plan.listing(rows)
        if self == Progressive(self.removed) and given.censored.any():
            return BY_COUNT.adopt(rows)
        if rows.plan.name not in ("complete", "type1", "type2"):
            return super().adopt(rows)
        if not is_bare(rows):
            raise InputError(f"{self.call} cannot be combined with entries, batches or covariates.")
        adopted = self.of_failures(_units(given, censored=False))
        listed = _units(given, censored=True)
        if listed.size and not np.array_equal(listed, _units(self.listing(adopted), censored=True)):
            raise InputError(
                f"The censored values are not those that {self.call} withdraws. List the failures alone, or correct it."
            )
        return adopted

    def conflict(self, rows: Rows) -> str:
        if rows.plan is self:
            return ""
        given = rows.plan.listing(rows)
        if (failures := _units(given, censored=False)).size != len(self.removed):
            return f"it has {failures.size} failures"
        planned = np.repeat(failures, self.removed)
        return "" if np.array_equal(_units(given, censored=True), planned) else "other units of it are censored"

    def recovered(self, rows: Rows, side: Side) -> Plan:
        return super().recovered(rows, side) if self.time is None else self.sized(self.groups)

    @property
    def thins(self) -> bool:
        return self.time is None

    def risk_set(self) -> RiskSet:
        return super().risk_set() if self.time is None else Plan.risk_set(self)


def _units(listing: Listing, *, censored: bool) -> Array:
    """The value of each unit that was censored, or that failed, in rising order."""
    return np.sort(np.repeat(listing.values, (listing.counts * (listing.censored == censored)).astype(np.int64)))
