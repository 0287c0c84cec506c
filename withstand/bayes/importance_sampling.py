"""A posterior mean that lies far out in the posterior, such as that of a small failure probability.

Such a mean is made by parameters that a chain seldom visits. So the posterior times the function is integrated by
adaptive importance sampling, with a multivariate t law that is moved there in steps: each step raises the function to a
higher power, as far as the weights stay even enough (tempering; Neal 2001). The posterior's own integral is taken in
the same way. The points are a fixed Sobol set, so the chains' seed bears only on where the steps start.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from withstand.bayes.bayes_model import BayesModel
from withstand.engine.library import Array, doubles, lib, pointer
from withstand.estimation.batch import Batch
from withstand.estimation.fits import Fits

# A t law with so few degrees of freedom has heavier tails than what is integrated, which keeps the weights bounded.
FREEDOM = 3
STEP_POINTS, FINAL_POINTS, SCRAMBLINGS = 2**11, 2**12, 8
# A limit state's R costs hundreds of times as much, so it gets this many times fewer points.
COSTLY_THINNING, LEAST_POINTS = 8, 2**9
# A step keeps this share of the effective number of points. The last steps refine the t law at the full power.
KEPT, MOST_STEPS, REFINEMENTS = 0.5, 100, 2

LogFunction = Callable[[Array], Array]  # of rows of coordinates


class Integral(NamedTuple):
    log_value: float
    relative_error: float


class _Proposal(NamedTuple):
    centre: Array
    root: Array  # of its scale matrix

    @classmethod
    def about(cls, points: Array, weights: Array) -> "_Proposal":
        centre = weights @ points
        deviations = (points - centre) * np.sqrt(weights)[:, None]
        return cls(centre, np.asarray(np.linalg.qr(deviations, mode="r")))

    def draw(self, count: int, scrambling: int) -> tuple[Array, Array]:
        """Points, and their log density up to a constant."""
        standard, log_density = _standard_t(len(self.centre), count, scrambling)
        return self.centre + standard @ self.root, log_density - np.log(np.abs(self.root.diagonal())).sum()


@lru_cache(maxsize=64)
def _standard_t(size: int, count: int, scrambling: int) -> tuple[Array, Array]:
    from scipy import special, stats

    uniform = (
        stats.qmc.Sobol(size + 1, seed=scrambling).random(count) + 2.0**-31
    )  # off the edge, where they are infinite
    points = special.ndtri(uniform[:, 1:]) / np.sqrt(special.chdtri(FREEDOM, uniform[:, :1]) / FREEDOM)
    return points, -(FREEDOM + size) / 2 * np.log1p((points**2).sum(axis=1) / FREEDOM)


def posterior_mean(bayes: BayesModel, fits: Fits, draws: Array, log_function: LogFunction) -> Integral:
    """Of a positive function of R, for a single fit. `draws` are rows of coordinates from its posterior."""
    thinning = COSTLY_THINNING if bayes.model.event.kind == lib.WS_LIMIT_STATE else 1

    def log_posterior(phi: Array) -> Array:
        total = Batch(bayes.model, len(phi), fits.batch.terms).log_likelihood_jets(bayes.model, phi, 0)[:, 0]
        log_prior = np.empty(len(phi))
        for i in range(bayes.model.size):
            lib.ws_log_priors(bayes.c.prior + i, len(phi), pointer(doubles(phi[:, i])), pointer(log_prior))
            total = total + log_prior
        return np.asarray(total)

    with np.errstate(all="ignore"):
        start = _Proposal.about(draws, np.full(len(draws), 1 / len(draws)))
        whole = _integral(start, log_posterior, lambda phi: np.zeros(len(phi)), FINAL_POINTS)
        moved = _moved(start, log_posterior, log_function, max(STEP_POINTS // thinning, LEAST_POINTS))
        part = _integral(moved, log_posterior, log_function, FINAL_POINTS // thinning)
    return Integral(part.log_value - whole.log_value, float(np.hypot(whole.relative_error, part.relative_error)))


def _logs(
    proposal: _Proposal, log_posterior: LogFunction, log_function: LogFunction, count: int, scrambling: int
) -> tuple[Array, Array, Array]:
    """The points that the posterior allows, the logs of their weights, and the function's log at each."""
    points, log_density = proposal.draw(count, scrambling)
    log_weights = log_posterior(points) - log_density
    allowed = np.isfinite(log_weights)
    logs = log_function(points[allowed])
    return points[allowed], log_weights[allowed], np.where(np.isnan(logs), -np.inf, logs)


def _moved(proposal: _Proposal, log_posterior: LogFunction, log_function: LogFunction, count: int) -> _Proposal:
    power, refinements = 0.0, 0
    for _ in range(MOST_STEPS):
        points, log_weights, logs = _logs(proposal, log_posterior, log_function, count, 0)
        if not (seen := np.isfinite(logs)).sum() > 2 * points.shape[1]:
            break
        points, log_weights, logs = points[seen], log_weights[seen], logs[seen]
        wanted, step = KEPT * _effective(log_weights + power * logs), 1 - power
        while _effective(log_weights + (power + step) * logs) < wanted:
            step *= 0.7
        power += step
        proposal = _Proposal.about(points, _shares(log_weights + power * logs))
        if power >= 1 and (refinements := refinements + 1) > REFINEMENTS:
            break
    return proposal


def _shares(log_weights: Array) -> Array:
    weights = np.exp(log_weights - log_weights.max())
    return np.asarray(weights / weights.sum())


def _effective(log_weights: Array) -> float:
    """Kish's effective number of points."""
    return float(1 / (_shares(log_weights) ** 2).sum())


def _integral(proposal: _Proposal, log_posterior: LogFunction, log_function: LogFunction, count: int) -> Integral:
    """Up to a constant. The scramblings are independent, so their scatter gives the error."""
    sums = []
    for scrambling in range(1, SCRAMBLINGS + 1):
        _, log_weights, logs = _logs(proposal, log_posterior, log_function, count, scrambling)
        sums.append(np.logaddexp.reduce(log_weights + logs, initial=-np.inf) - np.log(count))
    scaled = np.exp(np.array(sums) - max(sums))
    return Integral(
        float(max(sums) + np.log(scaled.mean())), float(scaled.std(ddof=1) / scaled.mean() / SCRAMBLINGS**0.5)
    )
