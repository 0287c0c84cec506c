"""A complete sample that is known only by its mean, its standard deviation and its size."""

import math
from dataclasses import dataclass

import numpy as np

from withstand.common.errors import InputError
from withstand.engine.library import Array
from withstand.families.distribution import Distribution
from withstand.generated import CATALOGUE
from withstand.model.sides import Side
from withstand.samples.rows import Holds, Listing, Plan, Rows, checked_units
from withstand.samples.schemes.complete import COMPLETE


@dataclass(frozen=True)
class Summary(Plan):
    """Where log f is quadratic in x, every sample with these figures has one likelihood. Two weighted values stand for
    them all."""

    name = "summary"
    mean: float
    sd: float

    @property
    def title(self) -> str:
        return f"known by its mean, {self.mean:g}, and standard deviation, {self.sd:g}"

    def holds(self, rows: Rows) -> Holds:
        return Holds.ALL

    def observe(self, law: Distribution, log_uniforms: Array) -> Rows:
        return COMPLETE.observe(law, log_uniforms)

    def rows(self) -> Rows:
        """The lower value stays above 0 if the mean does."""
        spread = self.sd * math.sqrt(1 - 1 / self.size)
        tilt = min(1, self.mean / spread / 2) if self.mean > 0 and spread else 1
        values = np.array([[self.mean - spread * tilt, self.mean + spread / tilt]])
        return Rows(self, values, self.size * np.array([1, tilt**2]) / (1 + tilt**2))

    def recovered(self, rows: Rows, side: Side) -> Plan:
        return COMPLETE.sized(checked_units(self.size, side.name))

    def check_family(self, side: Side) -> None:
        if not side.law.family.is_log_quadratic:
            served = [name for name, law in CATALOGUE.items() if law.family.is_log_quadratic]
            raise InputError(
                f"A mean and a standard deviation do not settle the {side.name}'s {side.law.family.name} fit. They "
                f"serve {' and '.join(served)}. To take a law with those moments as certain, give the {side.name} as "
                f"ws.{side.law.__name__}.from_moments(mean=..., sd=...)."
            )

    def listing(self, rows: Rows) -> Listing:
        return Listing(np.array([self.mean]), np.array([False]), np.array([float(self.size)]))

    @property
    def untestable(self) -> str:
        return "The tests need the values themselves."
