"""Maximum-likelihood fits of a batch: what every other estimator and interval starts from."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from withstand.engine.library import Array, lib
from withstand.estimation.batch import Batch
from withstand.model.model import Model
from withstand.samples.rows import Rows
from withstand.samples.terms import terms_of

STATUS, RELIABILITY, FAILURE = lib.WS_FIT_STATUS, lib.WS_FIT_RELIABILITY, lib.WS_FIT_FAILURE
LOGIT, LOGIT_ERROR, LOG_LIKELIHOOD = lib.WS_FIT_LOGIT, lib.WS_FIT_LOGIT_ERROR, lib.WS_FIT_LOG_LIKELIHOOD
COLUMNS = lib.WS_FIT_COLUMNS


@dataclass(slots=True)
class Estimates:
    """Arrays with one entry a row. A row without a fit holds NaN."""

    model: Model
    batch: Batch
    table: Array

    @property
    def status(self) -> NDArray[np.int64]:
        """0, or the engine's flags for why there is no fit."""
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
    def logit(self) -> Array:
        return self.table[:, LOGIT]

    @property
    def logit_error(self) -> Array:
        """By the delta method, with the observed information."""
        return self.table[:, LOGIT_ERROR]

    @property
    def standard_error(self) -> Array:
        return self.logit_error * self.reliability * self.failure_probability

    @property
    def log_likelihood(self) -> Array:
        return self.table[:, LOG_LIKELIHOOD]

    @property
    def phi(self) -> Array:
        """(rows, free coordinates)"""
        return self.table[:, COLUMNS : COLUMNS + self.model.size]

    @property
    def covariance(self) -> Array:
        """The inverse observed information, in the free coordinates."""
        size = self.model.size
        return self.table[:, COLUMNS + size :].reshape(len(self.table), size, size)


@dataclass(slots=True)
class Fits(Estimates):
    """Estimates whose samples share a scheme on each side."""

    samples: tuple[Rows, Rows]

    def take(self, rows: slice | np.ndarray) -> "Fits":
        """Some of the rows, without fitting again."""
        samples = self.samples[0].take(rows), self.samples[1].take(rows)
        return Fits(self.model, batch_of(self.model, samples), np.ascontiguousarray(self.table[rows]), samples)


def batch_of(model: Model, samples: tuple[Rows, Rows]) -> Batch:
    strength, stress = samples
    return Batch(len(strength.values), (terms_of(strength, model.sides[0]), terms_of(stress, model.sides[1])))


def fit_rows(model: Model, samples: tuple[Rows, Rows], threads: int | None = 1) -> Fits:
    """Fits every row. It raises for none of them: see `status`, and `diagnosis`."""
    batch = batch_of(model, samples)
    return Fits(model, batch, batch.maximise(model, threads), samples)
