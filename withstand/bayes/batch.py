"""Summaries of the posteriors of a batch, which share each row's nodes and draws."""

from functools import cached_property

import numpy as np

from withstand.bayes.answers import CAUSES, Functional, approximate, integrate, quadrature_refusal
from withstand.bayes.bayes_model import BayesModel, Priors, bayes_model_of
from withstand.bayes.sampling import run_chains, summarise_draws
from withstand.bayes.surrogate import psi_of_draws
from withstand.common.arguments import as_generator
from withstand.engine.library import Array, lib
from withstand.estimation.fits import Fits
from withstand.estimation.outcome import Missing
from withstand.model.targets import Target

# A row's chains fill the widest lanes. Their error, about 2% of the posterior's deviation, averages out over rows.
CHAINS, WARMUP, DRAWS = 8, 256, 500


class Posteriors:
    """No answer depends on what was asked before. With `rough`, quadrature gives about six digits."""

    def __init__(
        self, fits: Fits, prior: Priors | None, rng: "np.random.Generator | None" = None, *, rough: bool = False
    ) -> None:
        self.fits, self._prior, self._rough = fits, prior, rough
        self._rng = as_generator(1 if rng is None else rng)
        self._start = self._rng.bit_generator.state
        self._draws: dict[tuple[int, ...], list[tuple[Array, float]]] = {}

    @cached_property
    def bayes(self) -> BayesModel:
        return bayes_model_of(self.fits, self._prior)

    @cached_property
    def target(self) -> Target:
        return self.bayes.target_of(self.fits)

    @cached_property
    def _propriety(self) -> Array:
        return approximate(self.bayes, self.fits, lib.WS_PROPRIETY)

    @cached_property
    def _densities(self) -> Array:
        return np.zeros((len(self.fits.table), lib.WS_KEPT_SIZE))

    def answers(self, summary: Functional, source: str) -> Array:
        """A status and two numbers a row. The source is "auto", "quadrature" or "mcmc"."""
        reason = self.bayes.why_not(summary.kind, summary.target)
        if source == "quadrature" and reason:
            raise quadrature_refusal(reason)
        answers = self._propriety.copy()
        rows = np.flatnonzero(answers[:, 0] == lib.WS_ANSWERED).tolist()
        if source != "mcmc" and not reason:
            integrate(self.bayes, self.fits, summary, answers, self._densities if self._rough else None)
            rows = [row for row in rows if source != "quadrature" and answers[row, 0] in CAUSES]
        for row, (psi, error) in zip(rows, self._sampled(tuple(rows)), strict=True):
            if error > self.fits.model.event.useless_error or np.isnan(psi).any():
                answers[row] = lib.WS_ROUGH_INTEGRAL if error else lib.WS_UNRESOLVED, np.nan, np.nan
            else:
                answers[row] = summarise_draws(psi, summary)
        return answers

    def missing(self, answers: Array) -> Missing:
        status = np.where(self.fits.status % lib.WS_BLAME == lib.WS_BAD_VALUE, 0, answers[:, 0])
        if not status.any():
            return {}
        return {cause: rows for code, cause in CAUSES.items() if (rows := status == code).any()}

    def _sampled(self, rows: tuple[int, ...]) -> list[tuple[Array, float]]:
        """For each of these rows, the target's draws and the error of their integrals."""
        if rows and rows not in self._draws:
            self._rng.bit_generator.state = self._start
            chains = (run_chains(self.bayes, self.fits, row, CHAINS, WARMUP, DRAWS, self._rng) for row in rows)
            self._draws[rows] = [psi_of_draws(self.bayes.model, self.target, draws) for draws in chains]
        return self._draws.get(rows, [])
