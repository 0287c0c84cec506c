"""The figures that are to be signed, and nothing else. Pricing a doubt computes them again under another reading."""

from dataclasses import dataclass

from withstand.assessment.design import DesignFigure, design_values
from withstand.assessment.problem import Problem
from withstand.assessment.proof import proof_bound
from withstand.assessment.selection import Selection, select
from withstand.estimation.outcome import Interval


@dataclass(frozen=True)
class Answer:
    selection: Selection | None  # None where no law is fitted
    bound: Interval | None  # on R
    design_values: tuple[DesignFigure, ...] = ()

    @property
    def rests_on_family(self) -> bool:
        """Some figure does. An ANOVA value takes each batch as normal, whatever was fitted."""
        return bool(self.bound or not self.design_values or not all(each.pooled for each in self.design_values))


def answer_to(problem: Problem) -> Answer:
    if problem.question.proof_test:
        return Answer(None, proof_bound(problem))
    selection = select(problem)
    bound = problem.question.interval(selection.bounder, "lower") if selection.fits.model.target else None
    return Answer(selection, bound, tuple(design_values(problem, selection)))
