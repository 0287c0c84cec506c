"""Draws from a posterior, with their diagnostics."""

from typing import Any

import numpy as np

from withstand.bayes.answers import MEAN, Functional
from withstand.bayes.bayes_model import BayesModel
from withstand.bayes.diagnostics import Diagnosis, diagnose
from withstand.bayes.sampling import summarise_draws, tail_index
from withstand.bayes.summaries import PosteriorSummaries
from withstand.common.checks import warn
from withstand.common.display import format_probability
from withstand.common.errors import Error, EstimationError
from withstand.engine.library import Array, lib
from withstand.families.coordinates import expit
from withstand.model.targets import RELIABILITY, Target

HIGHEST_R_HAT, LEAST_ESS = 1.01, 400
# An end of an interval, or a probability, that rests on fewer draws than this is mostly noise.
FEWEST_DRAWS = 10
# The relative Monte Carlo error above which an average is doubted.
MOST_NOISE = 0.1


class Draws(PosteriorSummaries):
    """Draws from a posterior, made by `Posterior.sample`. Arrays are (chains, draws).

    A summary warns when it rests on a few draws. `to_dict()` has the arrays, `r_hat`, `ess`, and `diagnostics` for R
    and each parameter that Metropolis moves.

    Examples
    --------
    >>> post = ws.posterior(strength=[3.1, 4.6, 9.2, 7.5], stress=[0.2, 0.9, 0.4], family="exponential")
    >>> draws = post.sample()
    >>> draws.r_hat < 1.01, draws.parameters["strength.rate"].shape
    (True, (3, 10000))
    """

    __slots__ = ("_diagnoses", "_model", "_phi", "_psi")

    def __init__(self, bayes: BayesModel, phi: Array) -> None:
        model = bayes.model
        if np.isnan(phi).any():
            raise EstimationError("The sampler found no point that both the prior and the data allow. Widen the prior.")
        self._model, self._phi = model, phi
        self._psi: dict[Target, Array] = {}
        self._diagnoses = {"reliability": diagnose(self._rarer())} if model.target else {}
        # A conjugate multiplier is drawn afresh each time, so it mixes at least as well as the rest.
        moved = [(i, name) for i, name in enumerate(model.names) if name not in bayes.conjugate or not model.target]
        self._diagnoses |= {name: diagnose(phi[..., i]) for i, name in moved}
        poor = {name: d for name, d in self._diagnoses.items() if d.r_hat > HIGHEST_R_HAT or d.ess < LEAST_ESS}
        if poor:
            found = "; ".join(f"{name} has R-hat {d.r_hat:.3f} and ESS {d.ess:.0f}" for name, d in poor.items())
            warn(
                "chains",
                f"The chains may not have converged: {found}. R-hat should be at most {HIGHEST_R_HAT} and ESS at least "
                f"{LEAST_ESS}. Take more draws with sample(draws=...), or give more informative priors.",
            )

    def _of(self, target: Target) -> Array:
        if target.is_reliability:
            self._model.require_reliability()
        if target in self._psi:
            return self._psi[target]
        if self._model.event.kind == lib.WS_LIMIT_STATE:  # each value's own error averages out over the draws
            self._psi[target] = self._model.roughly.jets(target, self._phi, 0)[0][..., 0]
        else:
            self._psi[target] = self._model.psi(target, self._phi)
        return self._psi[target]

    @property
    def _logits(self) -> Array:
        return self._of(RELIABILITY)

    @property
    def _diagnosis(self) -> Diagnosis:
        every = self._diagnoses.values()
        return self._diagnoses.get("reliability") or Diagnosis(max(d.r_hat for d in every), min(d.ess for d in every))

    @property
    def reliability(self) -> Array:
        """R in each draw."""
        return expit(self._logits)

    @property
    def failure_probability(self) -> Array:
        """1 - R, at full relative accuracy."""
        return expit(-self._logits)

    @property
    def parameters(self) -> dict[str, Array]:
        """By "strength.shape" and the like, as a fit's are, and any alternate that has a prior."""
        return self._model.parameters(self._phi)

    @property
    def r_hat(self) -> float:
        """The rank-normalised split R-hat of R; with one side alone, the largest of its parameters'."""
        return self._diagnosis.r_hat

    @property
    def ess(self) -> float:
        """The bulk effective sample size of R, over all chains; likewise the least."""
        return self._diagnosis.ess

    def mean(self) -> float:
        """The mean of the draws of R.

        Returns
        -------
        float

        Examples
        --------
        >>> post = ws.posterior(strength=[3.1, 4.6, 9.2, 7.5], stress=[0.2, 0.9, 0.4], family="exponential")
        >>> round(post.sample().mean(), 2)
        0.9
        """
        return float(self._checked(MEAN)[0])

    def to_arviz(self) -> Any:
        """The draws of R, of the failure probability and of the free parameters, for ArviZ, which must be installed.

        Returns
        -------
        object
            What `arviz.from_dict` gives, ready for `arviz.summary` and its plots.

        Examples
        --------
        >>> post = ws.posterior(strength=[3.1, 4.6, 9.2, 7.5], stress=[0.2, 0.9, 0.4], family="exponential")
        >>> post.sample().to_arviz().posterior["reliability"].shape
        (3, 10000)
        """
        try:
            import arviz
        except ImportError:
            raise Error("to_arviz needs ArviZ: run `pip install arviz`.") from None
        posterior = self._chances() | self._model.natural(self._phi)
        convert: Any = arviz.from_dict
        return convert(posterior=posterior) if arviz.__version__.startswith("0.") else convert({"posterior": posterior})

    def _chances(self) -> dict[str, Array]:
        if not self._model.target:
            return {}
        return {"reliability": self.reliability, "failure_probability": self.failure_probability}

    def _rarer(self) -> Array:
        """R or 1 - R, whichever is small: near 1, the digits that tell draws apart are lost."""
        return self.failure_probability if np.mean(self._logits > 0) > 0.5 else self.reliability

    def _noise(self, terms: Array) -> float:
        """The relative Monte Carlo error of their average."""
        if not (largest := terms.max()) > 0:
            return 0.0
        scaled = terms / largest
        return float(scaled.std() / scaled.mean() / self.ess**0.5)

    def _warn_of_noise(self, terms: Array, what: str) -> None:
        """When the failure probability ranges over decades, a few draws make up its moments."""
        warn_of_noise(self._noise(terms), what)

    def _answer(self, summary: Functional, source: str = "auto") -> Array:
        psi = self._of(summary.target)
        answer, count = summarise_draws(psi, summary), psi.size
        if summary.kind <= lib.WS_VARIANCE and not summary.target.is_reliability:
            values, is_mean = summary.target.value(psi), summary.kind == lib.WS_MEAN
            if not np.isfinite(values).all():
                raise EstimationError(f"In some draws {summary.target.name} is infinite, so it has no posterior mean.")
            terms = np.abs(values - np.median(values)) ** (1 if is_mean else 2)
            self._warn_of_noise(terms, f"posterior {'mean' if is_mean else 'variance'}")
        elif summary.kind in (lib.WS_LINEX, lib.WS_ENTROPY):
            exponent = self.reliability if summary.kind == lib.WS_LINEX else -np.logaddexp(0, -self._logits)
            index = tail_index(-summary.first * exponent)
            if index >= 1:
                answer[0] = lib.WS_TAIL_TOO_HEAVY
            elif index > 0.5:
                warn(
                    "posterior-accuracy",
                    f"With a = {summary.first:g} a few draws decide this estimate, so it may be inaccurate.",
                )
        elif summary.kind == lib.WS_VARIANCE and answer[1]:
            self._warn_of_noise((self._rarer() - self._rarer().mean()) ** 2, "variance")
        elif summary.kind > lib.WS_ODDS:
            whole = summary.kind == lib.WS_PROBABILITY
            if (rare := count * (answer[1] if whole else summary.first)) < FEWEST_DRAWS:
                warn(
                    "posterior-accuracy",
                    f"This result rests on {rare:.0f} of the {count:,} draws. Take more, with sample(draws=...).",
                )
        return answer

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        rows = [("mean reliability", format_probability(*self._checked(MEAN)))] if self._model.target else []
        rows += [(name, f"R-hat {d.r_hat:.3f}, ESS {d.ess:,.0f}") for name, d in self._diagnoses.items()]
        return "Posterior draws: {} chains of {:,}".format(*self._phi.shape[:2]), rows

    def _data(self) -> dict[str, Any]:
        return {
            "r_hat": self.r_hat,
            "ess": self.ess,
            "diagnostics": {name: diagnosis._asdict() for name, diagnosis in self._diagnoses.items()},
            **self._chances(),
            "parameters": self.parameters,
        }


def warn_of_noise(noise: float, what: str) -> None:
    if noise > MOST_NOISE:
        warn(
            "posterior-accuracy",
            f"The {what} rests on a few draws from a long tail, and may be off by {noise:.0%} or much more. "
            "An interval describes such a posterior better.",
        )
