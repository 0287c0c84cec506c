"""Hybrid censoring: the test stops at the earlier, or the later, of a given failure and a given time."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from withstand.common.errors import InputError
from withstand.engine.library import Array
from withstand.families.distribution import Distribution
from withstand.samples.censoring import censored_at
from withstand.samples.rows import Holds, Plan, Rows
from withstand.samples.schemes.complete import COMPLETE


@dataclass(frozen=True)
class Hybrid(Plan):
    name = "hybrid"
    failures: int
    time: float
    stop: str = "first"

    @property
    def title(self) -> str:
        return f"Type {'I' if self.stop == 'first' else 'II'} hybrid censored"

    def holds(self, rows: Rows) -> Holds:
        return Holds.NOTHING

    def sized(self, size: int) -> Self:
        if size < self.failures:
            raise InputError(f"{size} units cannot give {self.failures} failures.")
        return super().sized(size)

    def _end(self, lives: Array) -> Array:
        last = np.partition(lives, self.failures - 1, axis=-1)[..., self.failures - 1, None]
        return np.asarray((np.minimum if self.stop == "first" else np.maximum)(last, self.time))

    def observe(self, law: Distribution, log_uniforms: Array) -> Rows:
        rows = COMPLETE.observe(law, log_uniforms)
        return censored_at(self, rows, self._end(rows.values))

    def adopt(self, rows: Rows) -> Rows:
        """The sample lists every unit, with those still intact censored where the test stopped."""
        if rows.plan.name not in ("complete", "type1", "type2") or rows.entry is not None or rows.covariates:
            return super().adopt(rows)
        x, censored, counts = rows.plan.listing(rows)
        self.sized(rows.units)
        end = self._end(np.repeat(np.where(censored, np.inf, x), np.minimum(counts, self.failures).astype(int))).item()
        if (x[~censored] > end).any() or (x[censored] != end).any():
            raise InputError(
                f"{self.call} would have stopped this test at {end:g}, so no failure can lie beyond that, and every "
                "unit still intact must be censored there."
            )
        return replace(rows, plan=self)
