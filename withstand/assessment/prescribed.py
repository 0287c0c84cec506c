"""The figures that a standard prescribes: its design values, and the test of a new lot."""

import math
from dataclasses import replace
from typing import NamedTuple

from withstand.assessment.design import DesignFigure, own_bound
from withstand.assessment.problem import Problem
from withstand.assessment.selection import Selection
from withstand.common.checks import gathering, raise_check
from withstand.common.errors import Error, InputError
from withstand.estimation.estimate import Limits
from withstand.estimation.tolerance import BASIS_CONTENT, BASIS_LEVEL
from withstand.standards import en1990, handbook
from withstand.standards.lots import AcceptanceLimits, MeanChange, acceptance_limits, change_in_mean
from withstand.standards.specimens import Specimens

SIDE = "strength"


class LotTest(NamedTuple):
    limits: AcceptanceLimits
    least: float  # of the lot
    mean: float
    change: MeanChange
    source: str = f"{handbook.EDITION}, section 8.4.1"

    @property
    def is_accepted(self) -> bool:
        """A strength is judged by the two limits. The test of a change is for a modulus, which may not rise either."""
        return self.least >= self.limits.least and self.mean >= self.limits.mean


def prescribed_values(problem: Problem, selection: Selection) -> list[DesignFigure]:
    if not (standard := problem.question.standard):
        return []
    if SIDE not in problem.samples:
        raise InputError(f"--standard {standard.name} is for the test results of one kind of part, and there are none.")
    if standard.name == "cmh17":
        return [_basis(problem, selection, kind) for kind in problem.question.basis]
    figures = []
    for clause, value in en1990.annex_d_values(selection.fit, SIDE).items():
        # A prediction bound has no confidence level.
        bound = Limits(f"a further value of the {SIDE}", value, math.inf, math.nan, "prediction", "lower")
        source = f"{en1990.EDITION}, clause {clause.number}"
        figures.append(DesignFigure(clause.name, SIDE, clause.chance, value, bound, source=source))
    return figures


def _basis(problem: Problem, selection: Selection, kind: str) -> DesignFigure:
    standard, label, p = problem.question.standard, problem.label or "that was read", round(1 - BASIS_CONTENT[kind], 15)
    assert standard
    conditions = {**problem.conditions, label: problem.samples[SIDE]}
    found = handbook.handbook_basis(conditions, kind, standard.pooling, standard.modified_cv)[label]
    for check in found.checks:
        raise_check(check)
    estimate = selection.quantile(p, SIDE)
    bound = Limits(estimate.quantity, found.value, math.inf, BASIS_LEVEL, found.method, "lower")
    source = f"{handbook.EDITION}, section 8.3, {handbook.METHOD_TITLES[found.method]}"
    return DesignFigure(
        f"{kind}-basis", SIDE, p, estimate.value, bound, source=source, is_basis=True, route=found.checks
    )


def with_own_bound(problem: Problem, selection: Selection, value: DesignFigure) -> DesignFigure:
    """Our confidence bound on the same quantile, to stand beside a standard's figure. It is not signed."""
    if not value.source:
        return value
    try:
        with gathering():
            level = BASIS_LEVEL if value.is_basis else problem.question.level
            return replace(value, own=own_bound(problem, selection, value.name, SIDE, value.p, level).bound)
    except Error:
        return value


def lot_test(problem: Problem) -> LotTest | None:
    if problem.qualified is None or not (standard := problem.question.standard):
        return None
    qualified, lot = (
        Specimens.of(problem.qualified, "the qualified sample"),
        Specimens.of(problem.samples[SIDE], "the lot"),
    )
    if min(qualified.n, lot.n) < 2:
        raise InputError("The test of a lot needs at least two values of it, and two of the qualified material.")
    alpha, modified = round(1 - problem.question.level, 15), standard.modified_cv
    limits = acceptance_limits(
        mean=qualified.mean, sd=qualified.cv * qualified.mean, n=lot.n, alpha=alpha, modified_cv=modified
    )
    return LotTest(
        limits, float(lot.values.min()), lot.mean, change_in_mean(qualified, lot, alpha, modified_cv=modified)
    )
