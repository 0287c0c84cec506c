"""Values known only to lie between two ends: from inspections, or from coarse rounding."""

from dataclasses import dataclass, field, replace

import numpy as np

from withstand.common.errors import EstimationError
from withstand.engine.library import Array
from withstand.families.distribution import Distribution
from withstand.model.sides import Side
from withstand.samples.censoring import censoring_times, each_unit
from withstand.samples.rows import Holds, Listing, Plan, Residuals, RiskSet, Rows, checked_units
from withstand.samples.schemes.complete import Complete


@dataclass(frozen=True)
class Intervals(Plan):
    """Each unit is watched from its floor to its limit. In between, a value is recorded as the nearest one in the
    sample was: exactly, or in a cell of the same width and alignment."""

    name = "intervals"
    floors: Array = field(default_factory=lambda: np.empty(0), repr=False, compare=False)
    limits: Array = field(default_factory=lambda: np.empty(0), repr=False, compare=False)
    # The sample's exact values and closed intervals, as sorted pairs of ends.
    cells: Array = field(default_factory=lambda: np.empty(0), repr=False, compare=False)
    entry: Array | None = field(default=None, repr=False, compare=False)

    @property
    def title(self) -> str:
        return "interval-censored"

    def holds(self, rows: Rows) -> Holds:
        return Holds.NOTHING

    def observe(self, law: Distribution, log_uniforms: Array) -> Rows:
        x = Complete(self.entry).observe(law, log_uniforms).values
        lower, upper = self._recorded(x) if len(self.cells) else (x, x)
        early, late = x <= self.floors, x > self.limits
        lower = np.where(early, -np.inf, np.where(late, self.limits, np.maximum(lower, self.floors)))
        upper = np.where(late, np.inf, np.where(early, self.floors, np.minimum(upper, self.limits)))
        return Rows(self, lower, np.ones(self.size), entry=self.entry, upper=upper)

    def _recorded(self, x: Array) -> tuple[Array, Array]:
        starts, ends = self.cells.T
        nearest = np.searchsorted(np.maximum.accumulate(ends[:-1] + starts[1:]) / 2, x)
        start, width = starts[nearest], (ends - starts)[nearest]
        cell = np.floor((x - start) / np.where(width > 0, width, np.inf))
        return np.where(width > 0, start + cell * width, x), np.where(width > 0, start + (cell + 1) * width, x)

    def recovered(self, rows: Rows, side: Side) -> Plan:
        assert rows.upper is not None
        checked_units(rows.units, side.name)
        low, high = side.law.family.support
        start = np.maximum(max(low, side.truncation), -np.inf if rows.entry is None else rows.entry)
        early, late = (rows.values[0] <= start) & (rows.values[0] < rows.upper[0]), rows.upper[0] >= high
        origin = each_unit(rows)[0]
        origin = origin[~(early & late)[origin]]
        lower, upper, early, late = rows.values[0, origin], rows.upper[0, origin], early[origin], late[origin]
        cells = np.unique(np.column_stack([lower, upper])[~early & ~late], axis=0)
        if len(cells):
            limits = censoring_times(np.where(late, lower, upper), late)
            floors = -censoring_times(-np.where(early, upper, lower), early)
        else:  # each unit was looked at once
            floors = limits = np.where(late, lower, upper)
        entry = None if rows.entry is None else rows.entry[origin]
        return replace(self, floors=floors, limits=limits, cells=cells, entry=entry, size=len(origin), origin=origin)

    @property
    def untestable(self) -> str:
        return "The tests do not apply to interval-censored values."

    @property
    def thins(self) -> bool:
        return True

    def risk_set(self) -> RiskSet:
        raise EstimationError(
            "The expected information needs every inspection time, which intervals do not give. "
            "Use method='wald', which takes the observed information, or the default."
        )


@dataclass(frozen=True)
class Rounded(Intervals):
    """Each failure was rounded to the nearest `resolution`. A unit still intact keeps its value."""

    resolution: float = field(kw_only=True)

    @property
    def title(self) -> str:
        return f"rounded to the nearest {self.resolution:g}"

    def of_points(self, rows: Rows) -> Rows:
        x, (failed, survived) = rows.values, rows.weights()
        half = np.where(failed > 0, self.resolution / 2, 0)
        upper = np.where(failed > 0, x + half, np.inf)
        return replace(rows, plan=self, values=x - half, failed=failed + survived, survived=None, upper=upper)

    def _points(self, rows: Rows) -> tuple[Array, np.ndarray]:
        """The values as they were written, and where the unit was intact."""
        assert rows.upper is not None
        intact = rows.upper == np.inf
        return np.where(intact, rows.values, rows.upper - self.resolution / 2), intact

    def listing(self, rows: Rows) -> Listing:
        x, intact = self._points(rows)
        return Listing(x[0], intact[0], rows.weights()[0])

    @property
    def untestable(self) -> str:
        return ""

    def residuals(self, rows: Rows, fitted: Distribution) -> Residuals:
        (x, intact), counts = self._points(rows), rows.weights()[0]
        return super().residuals(Rows(self, x, counts * ~intact, counts * intact, rows.entry), fitted)
