"""Fits of a batch: what every other estimator and interval starts from."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

from withstand.common.errors import EstimationError
from withstand.engine.library import Array, lib, pointer
from withstand.estimation.batch import Batch
from withstand.model.model import Model
from withstand.model.sides import Side
from withstand.model.targets import Target
from withstand.samples.rows import Rows
from withstand.samples.terms import terms_of

STATUS, RELIABILITY, FAILURE = lib.WS_FIT_STATUS, lib.WS_FIT_RELIABILITY, lib.WS_FIT_FAILURE
PSI, PSI_ERROR, LOG_LIKELIHOOD = lib.WS_FIT_PSI, lib.WS_FIT_PSI_ERROR, lib.WS_FIT_LOG_LIKELIHOOD
COLUMNS = lib.WS_FIT_COLUMNS
# By name, as in "a fit by ...". criteria.py has all but the first.
FIT_METHODS = {
    "mle": "maximum likelihood",
    "mps": "maximum product of spacings",
    "ls": "least squares",
    "wls": "weighted least squares",
    "cvm": "Cramer-von Mises distance",
    "ad": "Anderson-Darling distance",
    "rank-regression": "rank regression",
}


@dataclass(slots=True)
class Estimates:
    """Arrays with one entry a row. A row without a fit holds NaN."""

    model: Model
    batch: Batch
    table: Array
    target_if_any: Target | None

    @property
    def target(self) -> Target:
        """What psi is of."""
        if self.target_if_any is None:
            self.model.require_reliability()
        assert self.target_if_any
        return self.target_if_any

    def about(self, target: Target, threads: int | None = 1) -> Self:
        """The same fits with another target."""
        table, model = self.table.copy(), self.model
        out, cost = pointer(table), model.cost_of(target)
        self.batch.run(lambda *rows: lib.ws_retarget(model.c, target.c, *rows, out), cost, None, threads)
        return replace(self, table=table, target_if_any=target)

    @property
    def status(self) -> NDArray[np.int64]:
        """0, or the engine's code for why there is no fit."""
        return self.table[:, STATUS].astype(np.int64)

    @property
    def converged(self) -> NDArray[np.bool_]:
        return np.equal(self.table[:, STATUS], 0)

    @property
    def reliability(self) -> Array:
        return self.table[:, RELIABILITY]

    @property
    def failure_probability(self) -> Array:
        return self.table[:, FAILURE]

    @property
    def psi(self) -> Array:
        return self.table[:, PSI]

    @property
    def psi_error(self) -> Array:
        """By the delta method, with `covariance`."""
        return self.table[:, PSI_ERROR]

    @property
    def value(self) -> Array:
        return self.reliability if self.target.is_reliability else self.target.value(self.psi)

    @property
    def slope(self) -> Array:
        """Of the value in psi."""
        return (
            self.reliability * self.failure_probability if self.target.is_reliability else self.target.slope(self.psi)
        )

    @property
    def standard_error(self) -> Array:
        return self.psi_error * self.slope

    @property
    def log_likelihood(self) -> Array:
        return self.table[:, LOG_LIKELIHOOD]

    @property
    def phi(self) -> Array:
        """(rows, free coordinates)"""
        return self.table[:, COLUMNS : COLUMNS + self.model.size]

    @property
    def covariance(self) -> Array:
        """In the free coordinates. That of the MLE is the inverse observed information."""
        size = self.model.size
        return self.table[:, COLUMNS + size :].reshape(len(self.table), size, size)


@dataclass(slots=True)
class Fits(Estimates):
    """Estimates whose samples share a scheme on each side."""

    samples: tuple[Rows, ...]  # of the estimated sides
    method: str = "mle"

    @property
    def sampled(self) -> list[tuple[Side, Rows]]:
        return list(zip(self.model.estimated, self.samples, strict=True))

    def take(self, rows: slice | np.ndarray) -> "Fits":
        """Some of the rows, without fitting again."""
        samples = tuple(each.take(rows) for each in self.samples)
        table = np.ascontiguousarray(self.table[rows])
        return replace(self, batch=batch_of(self.model, samples), table=table, samples=samples)

    def require_mle(self, what: str, advice: str = "Fit with method='mle'.") -> None:
        if self.method != "mle":
            raise EstimationError(f"{what} needs the MLE, and this fit is by {FIT_METHODS[self.method]}. {advice}")


def batch_of(model: Model, samples: Sequence[Rows]) -> Batch:
    return Batch(model, len(samples[0].values), list(map(terms_of, samples, model.estimated)))


def fit_rows(model: Model, samples: Sequence[Rows], target: Target | None = None, *, errors: bool = True) -> Fits:
    """Fits every row, and estimates the target there. It raises for no row: see `status`, and `diagnosis`."""
    batch = batch_of(model, samples)
    return Fits(model, batch, batch.maximise(model, target, 1, errors), target, tuple(samples))
