"""The models that fit about as well as the best, each with its own lower bound."""

import math
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from withstand.analysis.candidate import Candidate
from withstand.analysis.cautious import FamilyChoice
from withstand.analysis.comparison import Comparison
from withstand.assessment.question import Question
from withstand.common.checks import gathering
from withstand.common.errors import EstimationError
from withstand.estimation.outcome import Interval

# The best models that get a bound, beside the selected one and the two extreme ones.
BEST_BOUNDED = 8


@dataclass(frozen=True, eq=False, repr=False)
class Candidates:
    """Each figure costs fits or integrals, so it is computed when it is first asked for."""

    choice: FamilyChoice
    question: Question

    @cached_property
    def comparison(self) -> Comparison:
        return Comparison(self.choice)

    @cached_property
    def selected(self) -> Candidate | None:
        """The one that gives the estimates, if it is among those that the comparison lists."""
        families = tuple(self.choice.ranked().families.values())
        return next((each for each in self.comparison if each.family == families), None)

    def failure_probability(self, candidate: Candidate) -> float:
        with gathering():  # the warnings of another model's fit are not the assessment's
            return candidate.failure_probability

    @cached_property
    def plausible(self) -> list[Candidate]:
        """Without those whose integral for R failed."""
        if not self.choice.has_reliability:
            return list(self.comparison.plausible)
        return [each for each in self.comparison.plausible if not math.isnan(self.failure_probability(each))]

    @cached_property
    def shown(self) -> list[Candidate]:
        """The best, the selected, and those with the least and the largest failure probability."""
        by_chance = sorted(self.plausible, key=self.failure_probability) if self.choice.has_reliability else []
        wanted = {*self.plausible[:BEST_BOUNDED], self.selected, *by_chance[:1], *by_chance[-1:]}
        return [each for each in self.comparison if each in wanted]

    @cached_property
    def bounds(self) -> dict[Candidate, Interval]:
        bounds: dict[Candidate, Interval] = {}
        if self.choice.has_reliability:
            for candidate in self.shown:
                with suppress(EstimationError), gathering():  # the method need not apply to every family
                    bounds[candidate] = self.question.interval(candidate.fit, "lower")
        return bounds
