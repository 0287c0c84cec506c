"""What a fit has found, as properties."""

from typing import TYPE_CHECKING, Any

import numpy as np

from withstand.analysis.screens import Screens
from withstand.common.checks import warn
from withstand.common.errors import InputError
from withstand.engine.library import Array
from withstand.estimation.fits import FAILURE, LOG_LIKELIHOOD, RELIABILITY
from withstand.families.coordinates import natural_slope
from withstand.families.given import Given
from withstand.model.limit_state import LimitState
from withstand.model.system import AnySystem
from withstand.samples.sample import Sample, as_sample

if TYPE_CHECKING:
    from withstand.families.copula import Copula

LOG_LARGEST = 709


class Fitted(Screens):
    __slots__ = ()

    def _of_r(self, column: int) -> float:
        if self._fits.target_if_any is None:
            self._fits.model.require_reliability()
        return self._fits.table.item(column)

    @property
    def reliability(self) -> float:
        """The maximum-likelihood estimate of R."""
        return self._of_r(RELIABILITY)

    @property
    def failure_probability(self) -> float:
        """1 - R, at full relative accuracy."""
        return self._of_r(FAILURE)

    @property
    def reliability_index(self) -> float:
        """beta = -Phi^-1(failure probability)."""
        from withstand.estimation.outcome import reliability_index

        return reliability_index(self.reliability, self.failure_probability)

    @property
    def standard_error(self) -> float:
        """Of R and of the failure probability: the delta method, with the observed information."""
        return self._fits.standard_error.item()

    @property
    def integration_error(self) -> float:
        """The estimated relative error with which the smaller of R and 1 - R was computed from the fitted laws."""
        self._fits.model.require_reliability()
        return self._fits.model.jets(self._fits.target, self._fits.phi[0], 0)[1]

    @property
    def log_likelihood(self) -> float:
        """The sum of the log f, log S and log F terms, without combinatorial constants."""
        return self._fits.table.item(LOG_LIKELIHOOD)

    @property
    def parameters(self) -> dict[str, float]:
        """By "strength.shape" and the like. A shared one stands under both sides."""
        model, phi = self._fits.model, self._fits.phi[0]
        for name, domain, coordinate in zip(model.names, model.domains, phi, strict=True):
            if domain == "positive" and abs(coordinate) > LOG_LARGEST:
                warn(
                    "parameter-overflow",
                    f"{name} is exp({coordinate:.6g}), beyond the range of a float. R and its bounds are not affected.",
                )
        return {name: float(value) for name, value in model.parameters(phi).items()}

    @property
    def free_parameters(self) -> tuple[str, ...]:
        """The estimated parameters, in the order of `covariance`. A shared one has no side."""
        return self._fits.model.names

    @property
    def covariance(self) -> Array:
        """The inverse of the observed Fisher information of `free_parameters`."""
        phi, domains = self._fits.phi[0], self._fits.model.domains
        slopes = np.array([natural_slope(phi[i], domain) for i, domain in enumerate(domains)]) * self._fits.model.units
        with np.errstate(over="ignore", invalid="ignore"):
            return np.asarray(self._fits.covariance[0] * np.outer(slopes, slopes))

    @property
    def strength(self) -> Any:
        """The fitted strength, with its truncation; or the one that was given. For unlike parts, a dict by kind."""
        kinds = () if isinstance(self.system, LimitState) else self._fits.model.kinds
        return self._law("strength") if kinds in ((), ("strength",)) else {kind: self._law(kind) for kind in kinds}

    @property
    def ceiling(self) -> Given:
        """The fitted ceiling, or the one that was given."""
        return self._law("ceiling")

    @property
    def stress(self) -> Given:
        """The fitted stress, with its truncation; or the one that was given."""
        return self._law("stress")

    @property
    def variables(self) -> dict[str, Given]:
        """By name, the fitted or the given law of each side, or of each of a limit state's variables."""
        return {side.name: self._law(side.name) for side in self._fits.model.sides}

    @property
    def copula(self) -> "Copula | None":
        """The fitted copula, or the one that was given."""
        from withstand.families.copula import copula_from

        side = self._fits.model.copula
        return copula_from(side.distribution(self._fits.phi[0])) if side else None

    def _law(self, side: str) -> Given:
        laws = self._fits.model.laws(self._fits.phi[0])
        self._fits.model.require_condition(f"The {side}'s law", side)
        if side not in laws:
            if isinstance(self.system, LimitState):
                raise InputError(f"This fit is of a limit state, and has no {side}. Its laws are in `variables`.")
            raise InputError(f"This fit has no {side}: it is of the {' and the '.join(laws)} alone.")
        return laws[side]

    @property
    def system(self) -> AnySystem:
        """The system whose R is estimated."""
        return self._fits.model.specification.system

    @property
    def samples(self) -> dict[str, Sample]:
        """The data, by side."""
        return {side.name: as_sample(rows) for side, rows in self._fits.sampled}

    @property
    def n(self) -> dict[str, int]:
        """The number of units, by side."""
        return {side: sample.n for side, sample in self.samples.items()}

    @property
    def schemes(self) -> dict[str, str]:
        """What each side's sampling scheme was taken to be."""
        return {side: sample.scheme for side, sample in self.samples.items()}
