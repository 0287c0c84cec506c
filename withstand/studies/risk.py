"""`exact_risk`: an estimator's bias and mean squared error by integration.

With H known, an estimate depends on the data only through each side's total, and a total times its multiplier is a
gamma variable. The points of integration are logs of those variables over their means.
"""

import math
from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import partial
from typing import Any

import numpy as np

from withstand.bayes.bayes_model import Priors
from withstand.common.checks import warn
from withstand.common.display import Result, format_probability
from withstand.common.errors import EstimationError, InputError
from withstand.engine.library import Array
from withstand.estimation import f_pivot
from withstand.estimation.fits import fit_rows
from withstand.estimation.umvue import umvue_at, umvue_knots
from withstand.families.coordinates import expit
from withstand.families.engine_view import at_log_sf, parameter_of
from withstand.families.given import Constant, Given, as_given
from withstand.families.kernel import LOG_SF
from withstand.model.system import SystemLike
from withstand.samples.censoring import other_tail
from withstand.samples.rows import Rows
from withstand.samples.schemes.complete import COMPLETE
from withstand.studies.expectation import Integrals, edges_about_zero, integrate
from withstand.studies.experiment import Experiment, prepare
from withstand.studies.methods import Estimator

# The columns that are integrated: the density, it times the error, its magnitude and its square, and the density
# where there is no estimate.
MASS, BIAS, MAGNITUDE, SQUARE, UNDEFINED = range(5)
# Bounds on the coarser of two rules; the finer, which is used, does far better wherever the estimate is smooth.
LINE_TOLERANCE, PLANE_TOLERANCE = 1e-9, 1e-7
# How far the log density is followed down. A tiny risk can come wholly from far out in a tail.
LINE_DEPTH, PLANE_DEPTH = 700.0, 45.0
# The relative rounding of an estimate, below which no refinement helps.
NOISE = 1e-11
NEGLIGIBLE_CHANCE, MOST_KNOTS = 1e-10, 500
INSTEAD = "`simulate` measures bias and MSE for any model and estimator."


@dataclass(frozen=True, repr=False)
class Risk(Result):
    """The result of `exact_risk`.

    Attributes
    ----------
    estimator : str
    mean, bias, mse : float
        Of the estimator.
    reliability, failure_probability : float
        The true values.

    Examples
    --------
    >>> laws = {"strength": ws.Exponential(rate=1), "stress": ws.Exponential(rate=9)}
    >>> round(ws.exact_risk(**laws, sizes=10).mean, 4)
    0.8925
    """

    estimator: str
    reliability: float
    failure_probability: float
    mean: float
    bias: float
    mse: float

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        rows = [("true R", format_probability(self.reliability, self.failure_probability))]
        return f"Exact risk: {self.estimator}", [*rows, ("bias", f"{self.bias:.6g}"), ("mse", f"{self.mse:.6g}")]

    def _data(self) -> dict[str, Any]:
        return asdict(self)


def exact_risk(
    *,
    strength: Given,
    stress: Given,
    sizes: tuple[int, int] | int,
    system: SystemLike = (1, 1),
    estimator: str = "mle",
    prior: Priors | None = None,
) -> Risk:
    """The bias and mean squared error of an estimator of R, by integration and not by simulation.

    Parameters
    ----------
    strength, stress : Distribution or Constant
        The true laws, of power families. Every parameter but their multipliers counts as known.
    sizes : int or pair of int
        The strengths and the stresses. Under Type II or progressive censoring, give the numbers of failures.
    system : System or (s, k), default (1, 1)
    estimator : str, default "mle"
        Or "umvue", "bayes" (the exact posterior mean), "lindley", "lindley-mode" or "tierney-kadane".
    prior : dict, optional
        As for `Fit.posterior`, on the multipliers.

    Returns
    -------
    Risk

    Examples
    --------
    >>> laws = {"strength": ws.Exponential(rate=1), "stress": ws.Exponential(rate=9)}
    >>> round(ws.exact_risk(**laws, sizes=10).bias, 4), ws.exact_risk(**laws, sizes=10, estimator="umvue").bias
    (-0.0075, 0.0)
    """
    if not isinstance(estimator, str):
        raise InputError(f"estimator takes one name, such as 'mle'; got {estimator!r}.")
    known = _all_but_multiplier(strength, "strength") | _all_but_multiplier(stress, "stress")
    experiment = prepare(
        strength=strength, stress=stress, sizes=sizes, system=system, known=known, prior=prior, estimators=estimator
    )
    for side in experiment.model.estimated:
        spoilt = side.kernel.power != LOG_SF and side.truncation > -np.inf
        truncation = f"the {side.name}'s {side.law.family.name} is a power of its cdf, which truncation spoils"
        f_pivot.refuse("The exact risk", f_pivot.why_not_side(side) or (truncation if spoilt else None), INSTEAD)
    if estimator == "mcmc":
        f_pivot.refuse("The exact risk", "a sampler's estimate is itself random. 'bayes' is what it aims at", INSTEAD)
    if estimator in ("mle", "umvue") and experiment.model.power:
        integrals = _along_the_ratio(experiment, estimator)
    else:
        method = Estimator("quadrature" if estimator in ("bayes", "auto") else estimator, dict(prior or {}))
        integrals = _over_the_totals(experiment, method)
    value, error = (part[0] / integrals.value[0, MASS] for part in integrals)
    if not math.isfinite(value[SQUARE]):
        raise EstimationError(
            f"At these sizes {estimator} can fall so far outside [0, 1] that its mean squared error is beyond the "
            "range of a double. Try sizes as large as the system, or another estimator."
        )
    if value[UNDEFINED] > NEGLIGIBLE_CHANCE:
        raise EstimationError(
            f"A share of {value[UNDEFINED]:.2g} of the samples of these sizes has no {estimator} estimate, so there is "
            "no exact risk. Try larger sizes, or `simulate`, which counts such samples by cause."
        )
    if error[SQUARE] > 1e-5 * value[SQUARE]:
        warn("integral-accuracy", f"The mean squared error, {value[SQUARE]:.3g}, may be off by {error[SQUARE]:.0e}.")
    # A bias within the error of integration has no digit, and no sign, to report.
    bias = float(value[BIAS]) if abs(value[BIAS]) > error[BIAS] + NOISE * value[MAGNITUDE] else 0.0
    truth = experiment.truth.value
    return Risk(estimator, truth, experiment.truth.failure, truth + bias, bias, float(value[SQUARE]))


def _all_but_multiplier(given: Given, side: str) -> dict[str, float]:
    if isinstance(law := as_given(given, side, scalar=True), Constant):
        return {}
    form = next((form for form in law.family.forms if form.power), None)
    return (
        {f"{side}.{name}": parameter_of(law, name) for name in form.parameters if name != form.multiplier}
        if form
        else {}
    )


def _columns(error: Array, log_density: Array) -> Array:
    density, defined = np.exp(log_density), ~np.isnan(error)
    error = np.where(defined, error, 0)
    with np.errstate(over="ignore", invalid="ignore"):
        weighted = density * error
        return np.stack([density, weighted, np.abs(weighted), weighted * error, density * ~defined], axis=1)


def _allowance(totals: Array, tolerance: float, noise: float) -> Array:
    """`noise` is the absolute rounding of an estimate."""
    allowed = np.full(totals.shape, np.inf)
    allowed[:, MASS] = tolerance * totals[:, MASS]
    allowed[:, BIAS] = tolerance * totals[:, MAGNITUDE] + noise * totals[:, MASS]
    allowed[:, SQUARE] = tolerance * totals[:, SQUARE] + noise * totals[:, MAGNITUDE]
    return allowed.clip(min=1e-305)


def _along_the_ratio(experiment: Experiment, estimator: str) -> Integrals:
    """The estimate depends on the ratio of the totals alone, which has an F law."""
    model, (m, n) = experiment.model, experiment.sizes.values()
    true_ratio = float(f_pivot.log_ratio(model, model.coordinates_of(experiment.laws)))
    # Of R and the failure probability, the smaller has the digits.
    sign = 1 if experiment.truth.value <= 0.5 else -1
    truth = min(experiment.truth.value, experiment.truth.failure)

    def log_density(at: Array) -> Array:
        return np.asarray(m * at - (m + n) * np.log1p(m / (m + n) * np.expm1(at)))

    def integrand(at: Array, _: object) -> Array:
        if estimator == "mle":
            estimates = expit(sign * model.logit_at_ratio(true_ratio - at)[:, 0])
        else:
            estimates = umvue_at(model, (m, n), true_ratio - at, of_failure=sign < 0)
        return _columns(sign * (estimates - truth), log_density(at))

    edges = edges_about_zero(log_density, math.sqrt(1 / m + 1 / n), LINE_DEPTH)
    if estimator == "umvue" and len(knots := true_ratio - umvue_knots(model, (m, n))) <= MOST_KNOTS:
        edges = np.union1d(edges, knots.clip(edges[0], edges[-1]))
    return integrate(integrand, edges, partial(_allowance, tolerance=LINE_TOLERANCE, noise=1e-15 * truth))


def _sample_with_total(law: Given, power: int, count: int, at: Array) -> Rows:
    """One value, counted `count` times, stands for every sample with that total."""
    log_tail = -np.exp(at)
    if power != LOG_SF:
        log_tail = other_tail(log_tail)
    return Rows(COMPLETE, at_log_sf(law, log_tail)[:, None], np.array([float(count)]))


def _over_the_totals(experiment: Experiment, method: Estimator) -> Integrals:
    model, sizes = experiment.model, list(experiment.sizes.values())
    log_densities: list[Callable[[Array], Array]] = [partial(_log_gamma_density, size) for size in sizes]
    works, fails = experiment.truth.value, experiment.truth.failure
    # Samples count if they are not far rarer than the square of the smaller chance, since their error may be near 1.
    depth = min(max(PLANE_DEPTH, PLANE_DEPTH / 2 - 2 * math.log(max(min(works, fails), 1e-300))), LINE_DEPTH / 2)
    outer, *inner = (edges_about_zero(f, size**-0.5, depth) for f, size in zip(log_densities, sizes, strict=True))
    noise = NOISE * (works if method.name == "tierney-kadane" else min(works, fails))
    allowance = partial(_allowance, tolerance=PLANE_TOLERANCE, noise=noise)

    def errors(*points: Array) -> Array:
        places = zip(model.estimated, sizes, points, strict=True)
        samples = [_sample_with_total(experiment.laws[s.name], s.kernel.power, size, at) for s, size, at in places]
        return method.errors(fit_rows(model, samples, model.target), experiment.truth).values

    def across(first: Array, _: object) -> Array:
        if not inner:
            return _columns(errors(first), log_densities[0](first))
        weight = np.exp(log_densities[0](first))[:, None]

        def shared_allowance(totals: Array) -> Array:
            """An inner integral that counts for little need not be accurate."""
            return np.maximum(allowance(totals), allowance((totals * weight).mean(axis=0)[None]) / weight) / 4

        def integrand(second: Array, owner: Any) -> Array:
            return _columns(errors(first[owner], second), log_densities[1](second))

        return integrate(integrand, inner[0], shared_allowance, len(first)).value * weight

    integrals = integrate(across, outer, allowance)
    if across(outer[[0, -1]], None)[:, SQUARE].sum() > 1e-6 * integrals.value[0, SQUARE] + noise**2:
        raise EstimationError(
            f"The mean squared error of {method.name} is infinite at these sizes, or comes from samples too rare to "
            "integrate over. Try larger sizes."
        )
    return integrals


def _log_gamma_density(count: int, at: Array) -> Array:
    return count * (at - np.expm1(at))
