"""One combination of families in a comparison."""

import math
from functools import cached_property
from typing import Any

from withstand.analysis.cautious import FamilyChoice
from withstand.analysis.fit import Fit
from withstand.common.display import Result, format_probability
from withstand.common.errors import EstimationError
from withstand.diagnostics.ranking import Ranked
from withstand.families.coordinates import expit
from withstand.model.event import USELESS_INTEGRAL
from withstand.model.probability import logit_with_error
from withstand.model.sides import SIDES
from withstand.model.system import as_system


class Candidate(Result):
    """One line of a `Comparison`.

    Attributes
    ----------
    family : tuple of str
        The family of each estimated side, the strength's first.
    log_likelihood, aicc : float
    delta, weight : float
        Its AICc above the best, and its Akaike weight.
    reliability, failure_probability : float
        NaN where they cannot be computed.

    Examples
    --------
    >>> second = ws.compare(strength=[212, 251, 267, 290, 300], families=["weibull", "lognormal"])[1]
    >>> second.family, round(second.delta, 2)
    (('lognormal',), 0.89)
    """

    def __init__(self, ranked: Ranked, delta: float, weight: float, choice: FamilyChoice) -> None:
        self._ranked, self._choice = ranked, choice
        self.family = tuple(ranked.families.values())
        self.log_likelihood, self.aicc, self.delta, self.weight = ranked.log_likelihood, ranked.aicc, delta, weight

    @cached_property
    def fit(self) -> Fit:
        """The whole fit, made when it is first asked for."""
        return self._choice.fit(self._ranked)

    @cached_property
    def _chances(self) -> tuple[float, float]:
        """NaN if the integral for R fails. It takes the sides as they were scored, which is quicker than `fit`."""
        choice = self._choice
        if tuple(choice.sides) != SIDES or choice.options.copula is not None or not choice.has_reliability:
            return self._fitted_chances()
        strength, stress = (
            self._ranked.distribution(side) if side in self._ranked.scores else choice.sides[side] for side in SIDES
        )
        logit, error = logit_with_error({"strength": strength, "stress": stress}, as_system(choice.options.system))
        works, fails = expit([logit, -logit]).tolist() if error < USELESS_INTEGRAL else (math.nan, math.nan)
        return works, fails

    def _fitted_chances(self) -> tuple[float, float]:
        try:
            return self.fit.reliability, self.fit.failure_probability
        except EstimationError:
            return math.nan, math.nan

    @property
    def reliability(self) -> float:
        return self._chances[0]

    @property
    def failure_probability(self) -> float:
        return self._chances[1]

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        rows = [
            ("AICc", f"{self.aicc:.2f}, {self.delta:.2f} above the best"),
            ("weight", f"{self.weight:.3f}"),
        ]
        if self._choice.has_reliability:
            rows.append(("failure probability", format_probability(self.failure_probability, self.reliability)))
        return f"Candidate: {family_flag(self.family)}", rows

    def _data(self) -> dict[str, Any]:
        of_r = ("reliability", "failure_probability") if self._choice.has_reliability else ()
        names = ("log_likelihood", "aicc", "delta", "weight", *of_r)
        return {"family": self._ranked.families} | {name: getattr(self, name) for name in names}


def family_flag(families: tuple[str, ...]) -> str:
    """As the command's --family takes them."""
    return ",".join(families if len(set(families)) > 1 else families[:1])
