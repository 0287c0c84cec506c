"""The posterior of one fit."""

import math
from typing import Any

import numpy as np

from withstand.bayes.answers import APPROXIMATIONS, CAUSES, MEAN, SCANT, Functional, approximate, integrate
from withstand.bayes.bayes_model import Priors, bayes_model_of
from withstand.bayes.draws import Draws, warn_of_noise
from withstand.bayes.estimators import check_mean_method
from withstand.bayes.importance_sampling import COSTLY_THINNING, posterior_mean
from withstand.bayes.priors import Vague
from withstand.bayes.sampling import run_chains
from withstand.bayes.summaries import PosteriorSummaries
from withstand.common.arguments import as_count, as_generator
from withstand.common.checks import warn
from withstand.common.display import format_probability
from withstand.common.errors import EstimationError, InputError
from withstand.engine.library import Array, doubles, lib, pointer
from withstand.estimation.estimate import Estimate, Limits, limits_of
from withstand.estimation.fits import Fits
from withstand.families.coordinates import expit
from withstand.model import quantities
from withstand.model.system import System
from withstand.model.targets import RELIABILITY, Target

# Of all chains together: beyond it the draws and their diagnostics need gigabytes.
MOST_DRAWS = 50_000_000
DRAWS, CHAINS, WARMUP = 10_000, 3, 1000
PLOTTED_POINTS = 200
# In standard errors. Lindley's correction is of order 1/n, so one of several is no small term of an expansion.
LARGEST_CORRECTION = 3
# Up to this relative Monte Carlo error, the draws' own mean of a small chance stands.
GOOD_ENOUGH = 0.003


class Posterior(PosteriorSummaries):
    """A posterior, made by `Fit.posterior` or `posterior`.

    Its summaries are of R. They come from quadrature where that applies, and otherwise from the draws that `sample()`
    gives. `quantile`, `parameter` and `load_factor` give those of other quantities. `to_dict()` has `mean`,
    `failure_probability`, `variance`, `method` and `prior`.

    Examples
    --------
    >>> fit = ws.fit(strength=[3.1, 4.6, 9.2], stress=ws.Constant(0.2), family="exponential")
    >>> post = fit.posterior({"rate": ws.Gamma(shape=2, rate=10)})
    >>> round(post.mean(), 4), round(post.parameter("rate").value, 4)
    (0.9636, 0.1859)
    """

    __slots__ = ("_bayes", "_default_draws", "_fits", "_mean", "_prior", "_seed")

    def __init__(self, fits: Fits, prior: Priors, seed: int = 1) -> None:
        self._fits, self._bayes, self._prior = fits, bayes_model_of(fits, prior), dict(prior)
        self._seed = seed  # of the draws that stand in where quadrature does not apply
        self._default_draws: Draws | None = None
        self._mean: tuple[Array, float] | None = None  # with its relative error
        if not (self._bayes.is_proper and fits.converged[0]) and approximate(self._bayes, fits, lib.WS_PROPRIETY)[0, 0]:
            vague = [name for name, given in self._bayes.priors.items() if isinstance(given, Vague)]
            if not vague:
                raise EstimationError(
                    "The posterior has no peak: the likelihood grows without bound faster than the priors fall. Give "
                    "narrower priors, or a parameter as `known`."
                )
            raise EstimationError(
                "The posterior is improper: in some direction its log density does not fall 20 below its peak, because "
                f"these data do not make up for the vague prior of {', '.join(vague)}. Give a proper prior, or choose "
                "a family with fewer parameters."
            )

    def __reduce__(self) -> tuple[Any, ...]:
        return Posterior, (self._fits, self._prior, self._seed)

    def mean(self, method: str = "auto") -> float:
        """The posterior mean of R.

        Parameters
        ----------
        method : str, default "auto"
            "auto", "quadrature", "mcmc", or an approximation: "lindley", "lindley-mode" or "tierney-kadane". An
            approximation outside [0, 1] warns.

        Returns
        -------
        float

        Examples
        --------
        >>> post = ws.posterior(strength=[3.1, 4.6, 9.2, 7.5], stress=[0.2, 0.9, 0.4], family="exponential")
        >>> round(post.mean(), 4), round(post.mean("lindley"), 4)
        (0.9, 0.904)

        References
        ----------
        Lindley (1980), Approximate Bayesian methods, Trabajos de Estadística y de Investigación Operativa 31, 223-245.

        Tierney and Kadane (1986), Accurate approximations for posterior moments and marginal densities, JASA 81, 82-86.
        """
        return float(self._means(method)[0])

    def failure_probability(self, method: str = "auto") -> float:
        """The posterior mean of 1 - R, computed directly.

        Where quadrature does not apply and a few draws would make up the mean, "auto" takes importance sampling.

        Parameters
        ----------
        method : str, default "auto"
            As for `mean`.

        Returns
        -------
        float

        Examples
        --------
        >>> post = ws.posterior(strength=[3.1, 4.6, 9.2, 7.5], stress=[0.2, 0.9, 0.4], family="exponential")
        >>> round(post.failure_probability(), 4)
        0.1
        """
        value = float(self._means(method)[1])
        if method == "mcmc":
            self._draws()._warn_of_noise(self._draws().failure_probability, "mean failure probability")
        if method == "tierney-kadane" and abs(value) < SCANT:
            warn(
                "approximation",
                f"Tierney-Kadane expands R itself, so a failure probability below {SCANT:g} is lost in rounding. "
                "Use method='auto' or 'lindley'.",
            )
        return value

    def quantile(self, p: float, of: str | None = None) -> Estimate:
        """The posterior of the value below which the share `p` of a side lies.

        Parameters
        ----------
        p, of
            As for `Fit.quantile`.

        Returns
        -------
        Estimate
            Its `value` is the posterior mean.

        Examples
        --------
        >>> post = ws.posterior(strength=[3.1, 4.6, 9.2, 7.5], stress=[0.2, 0.9, 0.4], family="exponential")
        >>> round(post.quantile(0.1, of="strength").value, 2)
        0.86
        """
        return PosteriorEstimate(self, quantities.quantile(self._bayes.model, p, of))

    def parameter(self, name: str) -> Estimate:
        """The posterior of a parameter.

        Parameters
        ----------
        name : str
            As for `Fit.parameter`.

        Returns
        -------
        Estimate

        Examples
        --------
        >>> post = ws.posterior(strength=[3.1, 4.6, 9.2, 7.5], stress=[0.2, 0.9, 0.4], family="exponential")
        >>> round(post.parameter("strength.rate").value, 2)
        0.16
        """
        return PosteriorEstimate(self, quantities.parameter(self._bayes.model, name))

    def load_factor(self, target: float) -> Estimate:
        """The posterior of the factor on every stress at which R equals `target`.

        Parameters
        ----------
        target : float

        Returns
        -------
        Estimate

        Examples
        --------
        >>> post = ws.posterior(strength=[3.1, 4.6, 9.2, 7.5], stress=ws.Constant(0.2), family="exponential")
        >>> round(post.load_factor(0.99).value, 1)
        0.4
        """
        return PosteriorEstimate(self, quantities.load_factor(self._bayes.model, target))

    def bounds(self) -> tuple[float, float]:
        """Jensen's bounds on the mean, for a single component whose sides have a common known H.

        Returns
        -------
        low, high : float

        Examples
        --------
        >>> post = ws.posterior(strength=[3.1, 4.6, 9.2, 7.5], stress=[0.2, 0.9, 0.4], family="exponential")
        >>> [round(end, 4) for end in post.bounds()]
        [0.8905, 0.9421]

        References
        ----------
        Yum, Kim, Cho and Park, Bayes estimation of reliability in the strength-stress models.
        """
        model = self._bayes.model
        model.require_reliability()
        if model.system != System(1, 1):
            reason: str | None = f"the system is {model.system}"
        elif model.h_offset is None or not all(side.h_is_known for side in model.estimated):
            reason = "the sides are not powers of one known H (give the shape with known=)"
        elif not model.power:
            reason = "with this truncation R depends on both multipliers, not on their ratio"
        else:
            reason = self._bayes.why_not(lib.WS_ODDS, RELIABILITY)
        if reason:
            raise EstimationError(
                f"Jensen's bounds hold for one component with a common known H, but {reason}. Use mean() instead."
            )
        # R is convex in the odds against it and concave in the odds for it. Odds without a mean give no bound.
        answers = [self._answer(Functional(lib.WS_ODDS, a), "quadrature") for a in (-1, 1)]
        against, favour = (np.inf if status else log_odds for status, log_odds, _ in answers)
        return float(expit(-against)), float(expit(favour))

    def sample(self, draws: int = DRAWS, chains: int = CHAINS, seed: Any = 1, *, warmup: int = WARMUP) -> Draws:
        """Draws from Markov chains (MCMC), which start apart and tune themselves during a warm-up.

        Parameters
        ----------
        draws : int, default 10000
            From each chain. There may be 50 million in all.
        chains : int, default 3
        seed : int, numpy.random.Generator or None, default 1
        warmup : int, default 1000

        Returns
        -------
        Draws

        Warns
        -----
        EstimateWarning
            If an R-hat exceeds 1.01, or an effective sample size is below 400.

        Examples
        --------
        >>> post = ws.posterior(strength=[3.1, 4.6, 9.2, 7.5], stress=[0.2, 0.9, 0.4], family="exponential")
        >>> post.sample(draws=2000, chains=4).reliability.shape
        (4, 2000)

        References
        ----------
        Tierney (1994), Markov chains for exploring posterior distributions, Annals of Statistics 22, 1701-1728.

        Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021), Rank-normalization, folding, and localization, Bayesian
        Analysis 16, 667-718.
        """
        draws, chains, warmup = as_count(draws, "draws", 4), as_count(chains, "chains"), as_count(warmup, "warmup", 0)
        if chains * max(draws, warmup) > MOST_DRAWS:
            raise InputError(
                f"The chains may take at most {MOST_DRAWS:,} draws in all; got {chains:,} of {max(draws, warmup):,}."
            )
        phi = run_chains(self._bayes, self._fits, 0, chains, warmup, draws, as_generator(seed))
        return Draws(self._bayes, phi)

    def _draws(self) -> Draws:
        if not self._default_draws:
            thinning = COSTLY_THINNING if self._bayes.model.event.kind == lib.WS_LIMIT_STATE else 1
            phi = run_chains(self._bayes, self._fits, 0, CHAINS, WARMUP, DRAWS, as_generator(self._seed))
            self._default_draws = Draws(self._bayes, phi[:, ::thinning])
        return self._default_draws

    def _means(self, method: str, target: Target = RELIABILITY) -> Array:
        check_mean_method(method)
        if method not in APPROXIMATIONS:
            return target.unit * self._checked(MEAN._replace(target=target), method)
        if target.is_reliability:
            self._bayes.model.require_reliability()
        answer = approximate(self._bayes, self._fits, APPROXIMATIONS[method], target)[0]
        if answer[0]:
            raise EstimationError(f"There is no {method} approximation: {CAUSES[answer[0]]}. Use method='auto'.")
        answer[1:] *= target.unit
        beyond = max(target.low - answer[1], -answer[2] if target.high < np.inf else 0)
        moved = self._correction(answer[1:], target) if method == "lindley" else 0
        if beyond > 0 or moved > LARGEST_CORRECTION:
            fault = f"leaves [{target.low:g}, {target.high:g}] (by {beyond:.3g})"
            warn(
                "approximation",
                f"The {method} approximation {fault if beyond > 0 else f'moves the MLE by {moved:.2g} standard errors'}"
                ": the samples are too small for it, or the prior too far from them. Use method='auto'.",
            )
        return np.asarray(answer[1:])

    def _correction(self, means: Array, target: Target) -> float:
        """How many standard errors an approximate mean lies from the MLE."""
        fits = self._fits.about(quantities.restated(target, self._bayes.model, self._fits.model))
        by_failure = target.is_reliability and means[0] > 0.5
        change = means[1] - fits.failure_probability[0] if by_failure else means[0] - fits.value[0]
        return float(abs(change) / error) if (error := fits.standard_error[0]) > 0 else 0

    def _answer(self, summary: Functional, source: str = "auto") -> Array:
        if summary.target.is_reliability:
            self._bayes.model.require_reliability()
        if source == "quadrature" or (source == "auto" and not self._bayes.why_not(summary.kind, summary.target)):
            answer: Array = integrate(self._bayes, self._fits, summary, np.zeros((1, 3)))[0]
            if answer[0] not in CAUSES:
                return answer
            if source == "quadrature":
                raise EstimationError(f"Quadrature failed: {CAUSES[answer[0]]}. Use method='mcmc'.")
        if summary == MEAN and source == "auto":
            return self._sampled_mean()
        return self._draws()._answer(summary)

    def _sampled_mean(self) -> Array:
        """The draws' own mean of R, unless a few of them make up the smaller of R and 1 - R."""
        if self._mean is None:
            draws, model = self._draws(), self._bayes.model.roughly
            answer, rarer = draws._answer(MEAN), draws._rarer()
            noise, sign = draws._noise(rarer) if rarer.any() else math.inf, 1 if answer[2] < answer[1] else -1
            if noise > GOOD_ENOUGH:
                found = posterior_mean(
                    self._bayes, self._fits, draws._phi.reshape(-1, model.size),
                    lambda phi: -np.logaddexp(0, sign * model.jets(RELIABILITY, phi, 0)[0][:, 0]),
                )  # fmt: skip
                if found.relative_error < noise:
                    small, noise = math.exp(min(found.log_value, 0)), found.relative_error
                    answer[1:] = [1 - small, small][::sign]
            self._mean = answer, noise if answer[1:].all() else 0
        warn_of_noise(self._mean[1], "mean failure probability")
        return self._mean[0].copy()

    def _source(self) -> str:
        return "mcmc" if self._bayes.why_not(lib.WS_MEAN, RELIABILITY) else "quadrature"

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        model, rows = self._fits.model, [(f"prior of {name}", repr(each)) for name, each in self._bayes.priors.items()]
        if not model.target:
            means = [(f"mean of {name}", f"{self.parameter(name).value:.6g}") for name in self._bayes.model.names]
            return f"Posterior ({self._source()}): {model}", means + rows
        works, fails = self._means("auto")
        rows[:0] = [
            ("mean reliability", format_probability(works, fails)),
            ("mean failure probability", format_probability(fails, works)),
            ("standard deviation", f"{self.variance() ** 0.5:.3g}"),
        ]
        return f"Posterior ({self._source()}): {model}; {model.system}", rows

    def _data(self) -> dict[str, Any]:
        data = {"method": self._source(), "prior": {name: repr(prior) for name, prior in self._bayes.priors.items()}}
        if not self._fits.model.target:
            return {"parameters": {name: self.parameter(name).value for name in self._bayes.model.names}, **data}
        works, fails = self._means("auto")
        return {"mean": works, "failure_probability": fails, "variance": self.variance(), **data}


class PosteriorEstimate(Estimate):
    __slots__ = ("_posterior", "_target")

    def __init__(self, posterior: Posterior, target: Target) -> None:
        self._posterior, self._target = posterior, target

    @property
    def quantity(self) -> str:
        return self._target.name

    @property
    def value(self) -> float:
        return self.mean()

    @property
    def standard_error(self) -> float:
        variance = self._posterior._checked(Functional(lib.WS_VARIANCE, target=self._target))[0]
        return float(self._target.unit * variance**0.5)

    def mean(self, method: str = "auto") -> float:
        """The posterior mean, by a method of `Posterior.mean`."""
        return float(self._posterior._means(method, self._target)[0])

    def interval(self, level: float = 0.95, method: str = "auto", side: str = "two-sided") -> Limits:
        bounds = self._posterior._bounds(self._target, level, "hpd" if method == "auto" else method, side)
        return limits_of(self.quantity, bounds, level, side)


def logit_density(posterior: Posterior) -> tuple[Array, Array]:
    """Rising logits of R, and the density of the logit at each: exact, or smoothed from the draws."""
    logits, densities = np.full((2, PLOTTED_POINTS), np.nan)
    if not posterior._bayes.why_not(lib.WS_QUANTILES, RELIABILITY):
        table, out = pointer(doubles(posterior._fits.table)), (pointer(logits), pointer(densities))
        lib.ws_exact_density(posterior._bayes.c, posterior._fits.batch.c, table, PLOTTED_POINTS, *out)
    if np.isfinite(logits + densities).all():
        return logits, densities
    return _smoothed(posterior._draws()._logits.ravel())


def _smoothed(draws: Array) -> tuple[Array, Array]:
    finite = draws[np.isfinite(draws)]
    if finite.size == 0 or finite.min() == finite.max():
        raise EstimationError("R is the same in every draw, so it has no density.")
    low, first, third, high = np.quantile(finite, [0.0005, 0.25, 0.75, 0.9995])
    width = max(third - first, (high - low) / 20) * finite.size**-0.2
    counts, edges = np.histogram(finite, PLOTTED_POINTS, (low - 3 * width, high + 3 * width))
    centres = (edges[1:] + edges[:-1]) / 2
    bumps = np.exp(-0.5 * ((centres[:, None] - centres) / width) ** 2)
    return centres, bumps @ (counts / bumps.sum(axis=0)) / (draws.size * (edges[1] - edges[0]))
