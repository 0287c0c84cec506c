"""A single fit's estimate of a target, and its intervals with their warnings."""

from withstand.common.arguments import as_probability
from withstand.common.checks import raise_check
from withstand.common.errors import EstimationError
from withstand.diagnostics.batches import batch_warnings
from withstand.diagnostics.rounding import rounding_warning
from withstand.estimation.diagnosis import raise_failure
from withstand.estimation.estimate import Estimate, Limits, limits_of
from withstand.estimation.fits import Fits, fit_rows
from withstand.estimation.outcome import Bounds
from withstand.intervals.confidence import Seed
from withstand.intervals.methods import single_bounds
from withstand.intervals.table import METHODS
from withstand.model.quantities import estimated_side
from withstand.model.specify import alone
from withstand.model.targets import Target


def checked_bounds(fits: Fits, level: float, method: str, side: str, seed: Seed, replications: int | None) -> Bounds:
    """Any bound of a single fit, with a warning for whatever in the data undermines it."""
    bounds = single_bounds(fits, level, method, side, seed, replications)
    if METHODS[bounds.method].pools_batches:
        _warn_of_data(fits)
    return bounds


def checked_prediction(fits: Fits, p: float, of: str | None) -> float:
    from withstand.intervals.prediction import prediction_bound

    model, p = fits.model, as_probability(p, "A prediction bound's p")
    side = estimated_side(model, of)
    if model.shared:
        raise EstimationError("A prediction bound rests on one sample, and this fit shares a parameter. Fit it alone.")
    if not side.free_slots:
        return float(side.distribution(fits.phi[0]).quantile(p))
    own = fit_rows(alone(model, side), [fits.samples[model.estimated.index(side)]])
    if not own.converged[0]:
        raise_failure(own)
    bound = prediction_bound(own, p)
    _warn_of_data(own)
    return bound


def _warn_of_data(fits: Fits) -> None:
    raise_check(rounding_warning(fits))
    for check in batch_warnings(fits):
        raise_check(check)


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
