"""The summaries that a posterior and its draws have in common."""

import math
from abc import abstractmethod

from withstand.bayes.answers import MEAN, Functional
from withstand.bayes.estimators import as_bounds, interval_summary
from withstand.common.arguments import as_number
from withstand.common.checks import warn
from withstand.common.display import Result
from withstand.common.errors import EstimationError, InputError, unknown_name
from withstand.engine.library import Array, lib
from withstand.estimation.outcome import Bounds, Interval
from withstand.model.targets import RELIABILITY, Target

LOSSES = {"squared": lib.WS_MEAN, "linex": lib.WS_LINEX, "entropy": lib.WS_ENTROPY}


class PosteriorSummaries(Result):
    __slots__ = ()

    @abstractmethod
    def _answer(self, summary: Functional, source: str = "auto") -> Array:
        """A status and two numbers, as in api/bayes.h. A status that has no numbers raises."""

    def _checked(self, summary: Functional, source: str = "auto") -> Array:
        answer = self._answer(summary, source)
        if answer[0] == lib.WS_TWO_PIECES:
            warn(
                "posterior-peaks",
                "The posterior density has more than one peak, so the region of highest density may be in pieces. "
                "This is the shortest single interval; the equal-tailed one may describe the posterior better.",
            )
        if answer[0] == lib.WS_TAIL_TOO_HEAVY and summary.kind == lib.WS_ENTROPY and summary.first > 0:
            raise EstimationError(
                f"There is no estimate under entropy loss with a = {summary.first:g}: the posterior has so much "
                "weight near R = 0 that E R^-a diverges, or cannot be told from a sum that does. Try a smaller a."
            )
        if answer[0] == lib.WS_TAIL_TOO_HEAVY:
            warn(
                "posterior-accuracy",
                "This result rests on a tail of the posterior beyond what was explored, and may be inaccurate.",
            )
        return answer[1:]

    def variance(self) -> float:
        """The posterior variance of R.

        Returns
        -------
        float

        Examples
        --------
        >>> post = ws.posterior(strength=[3.1, 4.6, 9.2, 7.5], stress=[0.2, 0.9, 0.4], family="exponential")
        >>> round(post.variance(), 5)
        0.00626
        """
        return float(self._checked(Functional(lib.WS_VARIANCE))[0])

    def probability(self, low: float = 0, high: float = 1) -> float:
        """The posterior probability that R lies between `low` and `high`.

        Parameters
        ----------
        low, high : float, default 0 and 1

        Returns
        -------
        float

        Examples
        --------
        >>> post = ws.posterior(strength=[3.1, 4.6, 9.2, 7.5], stress=[0.2, 0.9, 0.4], family="exponential")
        >>> round(post.probability(0.9, 1), 3)
        0.635
        """
        low, high = as_number(low, "low"), as_number(high, "high")
        if not 0 <= low <= high <= 1:
            raise InputError(f"The limits on R must satisfy 0 <= low <= high <= 1; got {low:g} and {high:g}.")
        return float(self._checked(Functional(lib.WS_PROBABILITY, _logit(low), _logit(high)))[0])

    def interval(self, level: float = 0.95, method: str = "hpd", side: str = "two-sided") -> Interval:
        """A credible interval for R, or a one-sided bound.

        Parameters
        ----------
        level : float, default 0.95
        method : str, default "hpd"
            "hpd", the shortest, or "equal-tailed". "hpd-mcmc" and "equal-tailed-mcmc" take it from draws even where
            quadrature applies.
        side : {"two-sided", "lower", "upper"}, default "two-sided"

        Returns
        -------
        Interval

        Examples
        --------
        >>> post = ws.posterior(strength=[3.1, 4.6, 9.2, 7.5], stress=[0.2, 0.9, 0.4], family="exponential")
        >>> round(post.interval(side="lower").low, 3)
        0.746

        References
        ----------
        Chen and Shao (1999), Monte Carlo estimation of Bayesian credible and HPD intervals, Journal of Computational
        and Graphical Statistics 8, 69-92.
        """
        return self._bounds(RELIABILITY, level, method, side).single(float(level), side)

    def _bounds(self, target: Target, level: float, method: str, side: str) -> Bounds:
        summary, source = interval_summary(method, level, side, target)
        name = method if side == "two-sided" else "credible"
        return as_bounds(self._checked(summary, source)[None], summary, name, side)

    def estimate(self, loss: str = "squared", a: float = 1) -> float:
        """The Bayes estimate of R under a loss function.

        Parameters
        ----------
        loss : {"squared", "linex", "entropy"}, default "squared"
            These give the mean, -log(E exp(-a R)) / a, and (E R^-a)^(-1/a).
        a : float, default 1
            Above 0, it is worse to overestimate R.

        Returns
        -------
        float

        Examples
        --------
        >>> post = ws.posterior(strength=[3.1, 4.6, 9.2, 7.5], stress=[0.2, 0.9, 0.4], family="exponential")
        >>> round(post.estimate("linex", a=2), 4)
        0.8929

        References
        ----------
        Zellner (1986), Bayesian estimation and prediction using asymmetric loss functions, JASA 81, 446-451.
        """
        if not isinstance(loss, str) or loss not in LOSSES:
            raise InputError(unknown_name("loss", loss, LOSSES))
        if loss == "squared":
            return float(self._checked(MEAN)[0])
        if not (a := as_number(a, "a")):
            raise InputError(f"The {loss} loss needs an a other than 0: above 0 it is worse to overestimate R.")
        return float(self._checked(Functional(LOSSES[loss], a))[0])


def _logit(probability: float) -> float:
    if probability in (0, 1):
        return math.inf if probability else -math.inf
    return math.log(probability) - math.log1p(-probability)
