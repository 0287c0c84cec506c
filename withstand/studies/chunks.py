"""Divides an experiment into chunks of work, and does one.

The chunks depend on the experiment alone, never on the workers or the clock, and a method's chunks do not depend on the
other methods. So a method's figures are the same, bit for bit, however and in whatever company it runs.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from withstand.bayes.batch import Posteriors
from withstand.common.errors import EstimationError, InputError
from withstand.engine.library import Array
from withstand.estimation.diagnosis import cause
from withstand.estimation.fits import FIT_METHODS, Fits
from withstand.estimation.outcome import Bounds, Missing
from withstand.intervals.table import METHODS
from withstand.model.model import INTEGRAL_COST
from withstand.studies.experiment import Experiment
from withstand.studies.methods import Estimator, IntervalMethod, Method
from withstand.studies.tally import Tally

# The most replications, and sampled values, in a chunk: enough to make Python's share small, and few enough that
# Ctrl-C is prompt and a small study still spreads over the cores.
QUICK, ITERATIVE, SIMULATING = (8192, 2**19), (256, 2**16), (8, 2**11)
# Without a common H each R is an integral, and chunks are shorter.
WITH_INTEGRALS = {QUICK: ITERATIVE, ITERATIVE: (64, 2**14), SIMULATING: (2, 2**11)}
# An estimate that passes the end of its range by no more than this share of the way there has only been rounded.
ROUNDING = 1e-12
# These cost about as much as the fit does.
QUICK_METHODS = {*FIT_METHODS, "nonparametric", "lindley", *(name for name in METHODS if METHODS[name].is_quick)}
# How many replications are searched for one with a fit, on which to try the methods.
TRIAL = 16


@dataclass(frozen=True)
class Chunk:
    """Calling it applies some methods to the replications from `first` up to `last`."""

    experiment: Experiment
    methods: tuple[Method, ...]
    first: int
    last: int
    counts_fits: bool  # of the chunks that hold a replication, only one counts its failure to fit

    def __call__(self) -> Tally:
        errors = any(isinstance(method, IntervalMethod) for method in self.methods)
        tally, fits = Tally(), self.experiment.fits(self.first, self.last, errors=errors)
        fitted = fits.converged
        if self.counts_fits and any(method.needs_mle for method in self.experiment.methods):
            tally.failed.update(cause(fits.model, status) for status in fits.status[~fitted].tolist())
        prior = next((method.prior for method in self.methods if method.prior is not None), None)
        chains = np.random.Generator(self.experiment.stream("posterior", self.first))
        posteriors = Posteriors(fits, prior, chains, rough=True)
        for method in self.methods:
            if isinstance(method, Estimator):
                points = method.errors(fits, self.experiment.truth, posteriors)
                usable, missing = self._tally_errors(tally, method, points.values), points.missing
            else:
                rng = np.random.Generator(self.experiment.stream(method.label, self.first))
                bounds = method(fits, posteriors, rng)
                usable, missing = self._tally_bounds(tally, method, bounds), bounds.missing
            tally.failed.update(_causes(method, missing, (fitted | (not method.needs_mle)) & ~usable))
        return tally

    def _tally_errors(self, tally: Tally, method: Method, errors: Array) -> NDArray[np.bool_]:
        usable, truth, target = np.isfinite(errors), self.experiment.truth, self.experiment.target
        tally.observe(method.label, error=errors[usable], square=errors[usable] ** 2)
        room = truth.failure if target.is_reliability else target.high - truth.value
        outside = (errors < (target.low - truth.value) * (1 + ROUNDING)) | (errors > room * (1 + ROUNDING))
        tally.counts[f"{method.label}: outside"] = int(np.count_nonzero(outside))
        return usable

    def _tally_bounds(self, tally: Tally, method: Method, bounds: Bounds) -> NDArray[np.bool_]:
        usable, truth = ~np.isnan(bounds.low) & ~np.isnan(bounds.high), self.experiment.truth
        low, high = bounds.low[usable], bounds.high[usable]
        # The ends less the truth, on the side of the scale that has the digits.
        if truth.by_failure:
            least, most = bounds.failure_low[usable], bounds.failure_high[usable]
            under, over, length = truth.failure - most, truth.failure - least, most - least
        else:
            under, over, length = low - truth.value, high - truth.value, high - low
        tally.observe(method.label, length=length, low=low, high=high)
        tally.counts[f"{method.label}: below"] = int(np.count_nonzero(under > 0))
        tally.counts[f"{method.label}: above"] = int(np.count_nonzero(over < 0))
        return usable


def _causes(method: Method, missing: Missing, lost: NDArray[np.bool_]) -> Counter[str]:
    """Counts each lost replication once, even where the method gave no cause."""
    causes: Counter[str] = Counter()
    for words, rows in [*missing.items(), ("no finite value", lost)]:
        if count := int(np.count_nonzero(rows & lost)):
            causes[f"{method.label}: {words}"] += count
            lost = lost & ~rows
    return causes


class Chunks:
    """An experiment's chunks, in order. Making it tries each method, so one that does not apply raises at once."""

    def __init__(self, experiment: Experiment) -> None:
        self.experiment = experiment
        cost = experiment.model.cost_of(experiment.target)
        self._has_integrals = cost >= INTEGRAL_COST and not experiment.model.power
        self._values = sum(plan.steps for plan in experiment.plans.values()) + (0 if self._has_integrals else cost - 1)
        fits = experiment.fits(0, min(TRIAL, self._rows(ITERATIVE)))
        trial = fits.take(np.array([fits.converged.argmax()]))
        self._groups: dict[int, tuple[Method, ...]] = {}
        for method in experiment.methods:
            rows = self._rows(self._pace(method, trial))
            self._groups[rows] = (*self._groups.get(rows, ()), method)

    def _rows(self, pace: tuple[int, int]) -> int:
        most_rows, most_values = WITH_INTEGRALS[pace] if self._has_integrals else pace
        rows = min(most_rows, most_values // self._values)
        return rows - rows % 8 or max(rows, 1)  # whole vectors of lanes

    def _pace(self, method: Method, trial: Fits) -> tuple[int, int]:
        stream = self.experiment.stream("trial")
        before, rng = stream.state, np.random.Generator(stream)
        posteriors = Posteriors(trial, method.prior, rng)
        try:
            if isinstance(method, Estimator):
                method(trial, posteriors)
            else:
                method(trial, posteriors, rng)
        except (EstimationError, InputError) as error:
            raise type(error)(f"The {method.label} does not apply to this study. {error}") from None
        if stream.state != before:
            return SIMULATING
        return QUICK if method.name in QUICK_METHODS else ITERATIVE

    def __len__(self) -> int:
        return sum(-(-self.experiment.replications // rows) for rows in self._groups)

    def __iter__(self) -> Iterator[Chunk]:
        total = self.experiment.replications
        for group, (rows, methods) in enumerate(self._groups.items()):
            for first in range(0, total, rows):
                yield Chunk(self.experiment, methods, first, min(first + rows, total), group == 0)
