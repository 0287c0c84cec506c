"""The figures that are to be signed, and nothing else. Pricing a doubt computes them again under another reading."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from withstand.assessment.design import DesignFigure, design_values
from withstand.assessment.problem import Problem
from withstand.assessment.proof import proof_bound
from withstand.assessment.selection import Selection, select
from withstand.estimation.outcome import Interval

if TYPE_CHECKING:
    from withstand.assessment.prescribed import LotTest


@dataclass(frozen=True)
class Answer:
    selection: Selection | None  # None where no law is fitted
    bound: Interval | None  # on R
    design_values: tuple[DesignFigure, ...] = ()
    lot: "LotTest | None" = None

    @property
    def rests_on_family(self) -> bool:
        """Some figure does. An ANOVA value, and each of CMH-17's, has a model of its own, whatever was fitted."""
        if self.bound or not (self.design_values or self.lot):
            return True
        return not all(each.pooled or each.route for each in self.design_values)


def answer_to(problem: Problem) -> Answer:
    if problem.question.proof_test:
        return Answer(None, proof_bound(problem))
    selection = select(problem)
    bound = problem.question.interval(selection.bounder, "lower") if selection.fits.model.target else None
    values = design_values(problem, selection)
    if not problem.question.standard:
        return Answer(selection, bound, tuple(values))
    from withstand.assessment.prescribed import (  # a plain run should not pay for this import
        lot_test,
        prescribed_values,
    )

    return Answer(selection, bound, (*prescribed_values(problem, selection), *values), lot_test(problem))
