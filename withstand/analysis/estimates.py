"""A single fit's estimate of a target, and its intervals with their warnings."""

from withstand.common.checks import raise_check
from withstand.common.errors import EstimationError
from withstand.diagnostics.batches import batch_warnings
from withstand.diagnostics.rounding import rounding_warning
from withstand.estimation.estimate import Estimate, Limits, limits_of
from withstand.estimation.fits import Fits
from withstand.estimation.outcome import Bounds
from withstand.intervals.confidence import Seed
from withstand.intervals.methods import single_bounds
from withstand.intervals.table import METHODS
from withstand.model.targets import Target


def checked_bounds(fits: Fits, level: float, method: str, side: str, seed: Seed, replications: int | None) -> Bounds:
    """Any bound of a single fit, with a warning for whatever in the data undermines it."""
    bounds = single_bounds(fits, level, method, side, seed, replications)
    if METHODS[bounds.method].pools_batches:
        raise_check(rounding_warning(fits))
        for check in batch_warnings(fits):
            raise_check(check)
    return bounds


class FittedEstimate(Estimate):
    __slots__ = ("_fits",)

    def __init__(self, fits: Fits, target: Target) -> None:
        self._fits = fits.about(target)
        if not abs(self._fits.psi[0]) < float("inf"):
            raise EstimationError(
                f"Under the fitted model, {target.name} has no value between {target.low:g} and {target.high:g} that "
                "double precision can state."
            )

    @property
    def quantity(self) -> str:
        return self._fits.target.name

    @property
    def value(self) -> float:
        return float(self._fits.value[0])

    @property
    def standard_error(self) -> float:
        return float(self._fits.standard_error[0])

    def interval(
        self,
        level: float = 0.95,
        method: str = "auto",
        side: str = "two-sided",
        *,
        seed: int | None = 1,
        replications: int | None = None,
    ) -> Limits:
        return limits_of(
            self.quantity, checked_bounds(self._fits, level, method, side, seed, replications), level, side
        )
