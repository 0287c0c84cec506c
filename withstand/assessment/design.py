"""The figures that one designs to: basis values, quantiles and load factors, each with its bound on the safe side."""

import math
from dataclasses import dataclass, fields, replace
from typing import Any

from withstand.assessment.problem import Problem
from withstand.assessment.requirement import Requirement
from withstand.assessment.selection import Selection
from withstand.common.checks import Check, gathering, warn
from withstand.common.display import Result, format_bound, format_span
from withstand.common.errors import Error, InputError, unknown_name
from withstand.estimation.estimate import Limits
from withstand.estimation.tolerance import BASIS_CONTENT, BASIS_LEVEL
from withstand.intervals.anova import why_not_anova
from withstand.model.keys import Role, role_of

# A sample that stands alone, with nothing asked, gets the quantiles with these shares on their unsafe side.
USUAL_TAILS = (0.1, 0.01)


@dataclass(frozen=True, repr=False)
class DesignValue(Result):
    """A basis value, a quantile or a load factor of an `Assessment`.

    Attributes
    ----------
    name : str
    side : str or None
        None for a load factor.
    p : float
        The quantile's share, or the R that a load factor keeps.
    value : float
        The end of `bound` that is to be signed.
    estimate : float
    bound : Limits
    interval : Limits or None
        The two-sided one of a quantile.
    pooled : Limits or None
        Where batches differ and `bound` allows for that, the bound that does not.
    source : str or None
        For a standard's figure, its edition, clause and method.
    own : Limits or None
        Beside that, our own confidence bound on the same quantile.

    Examples
    --------
    >>> [basis] = ws.assess([61, 58, 66, 55, 63, 60], family="normal", basis="B").design_values
    >>> basis.name, round(basis.value, 1)
    ('B-basis', 49.0)
    """

    name: str
    side: str | None
    p: float
    estimate: float
    bound: Limits
    interval: Limits | None = None
    pooled: Limits | None = None
    source: str | None = None
    own: Limits | None = None

    @property
    def value(self) -> float:
        return signed_end(self.bound)

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        if self.source:
            return self.name, [("value", f"{self.value:.5g}"), ("by", self.source)]
        return self.name, [("bound", end_text(self.bound)), ("estimate", f"{self.estimate:.5g}")]

    def _data(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(DesignValue)}


@dataclass(frozen=True, repr=False)
class DesignFigure(DesignValue):
    """With what the assessment itself needs to know of it."""

    is_asked: bool = True
    is_basis: bool = False
    route: tuple[Check, ...] = ()  # the steps by which a standard came to it


def signed_end(bound: Limits) -> float:
    return bound.high if bound.side == "upper" else bound.low


def end_text(bound: Limits, factor: float = 1) -> str:
    """Rounded to the safe side."""
    return format_bound(factor * signed_end(bound), 1 if bound.side == "upper" else -1, 4)


def design_values(problem: Problem, selection: Selection) -> list[DesignFigure]:
    """Those that were asked for; or, where nothing else would be answered, the usual quantiles."""
    question, model = problem.question, selection.fits.model
    kinds = () if question.standard else question.basis
    values = [_basis(problem, selection, side, kind) for kind in kinds for side in _strengths(problem)]
    for named, p in question.quantiles:
        values += [_quantile(problem, selection, side, p) for side in _sides_meant(problem, named)]
    if question.load_factor:
        values.append(load_factor(problem, selection, question.load_factor))
    if values or model.target or model.floating or question.standard:
        return values
    for side in problem.samples:
        shares = [1 - tail if role_of(side) is Role.STRESS else tail for tail in USUAL_TAILS]
        values += [replace(_quantile(problem, selection, side, p), is_asked=False) for p in shares]
    return values


def load_factor(problem: Problem, selection: Selection, goal: Requirement) -> DesignFigure:
    estimate = selection.load_factor(goal)
    bound = problem.question.interval(estimate, "lower")
    return DesignFigure(f"Load factor for {goal.text}", None, goal.reliability, estimate.value, bound)


def load_curve(problem: Problem, selection: Selection, chance: float) -> tuple[float, float]:
    """For a plot: the load factor, or with no load the strength, at which this share fails. With its bound, by the very
    method of the signed one."""
    try:
        if selection.fits.model.target:
            estimate = selection.load_factor(Requirement.of_reliability(1 - chance))
        else:
            estimate = selection.quantile(chance, next(iter(problem.samples)))
        return estimate.value, problem.question.interval(estimate, "lower").low
    except Error:
        return math.nan, math.nan


def with_interval(problem: Problem, selection: Selection, value: DesignFigure) -> DesignFigure:
    """A quantile that was asked for also gets its two-sided interval."""
    if (
        value.side is None
        or value.is_basis
        or value.pooled
        or value.source
        or not (value.is_asked and problem.question.is_two_sided)
    ):
        return value
    return replace(value, interval=problem.question.interval(selection.quantile(value.p, value.side), "two-sided"))


def _sides_meant(problem: Problem, named: str) -> list[str]:
    """The side that was named; or else the strengths, or failing those the samples that there are."""
    if named and named not in problem.samples:
        raise InputError(unknown_name("sampled side in --quantile:", named, problem.samples))
    return [named] if named else problem.sampled(Role.STRENGTH) or [*problem.samples]


def _strengths(problem: Problem) -> list[str]:
    if not (sides := problem.sampled(Role.STRENGTH)):
        raise InputError(
            "--basis needs a sample of strengths, and there is none. If the loads are those at which specimens broke, "
            "name their column with --strength. For a stress, use --quantile."
        )
    return sides


def _of_side(problem: Problem, name: str, side: str) -> str:
    return name if [*problem.samples] == ["strength"] else f"{name} of the {side}"


def _basis(problem: Problem, selection: Selection, side: str, kind: str) -> DesignFigure:
    name, p = _of_side(problem, f"{kind}-basis", side), round(1 - BASIS_CONTENT[kind], 15)
    return replace(own_bound(problem, selection, name, side, p, BASIS_LEVEL), is_basis=True)


def _quantile(problem: Problem, selection: Selection, side: str, p: float) -> DesignFigure:
    name = _of_side(problem, f"{100 * p:.10g}% quantile", side)
    return own_bound(problem, selection, name, side, p, problem.question.level)


def own_bound(problem: Problem, selection: Selection, name: str, side: str, p: float, level: float) -> DesignFigure:
    """The bound on a quantile. Where batches differ it is the ANOVA value, if there is one."""
    question, end = problem.question, "upper" if role_of(side) is Role.STRESS else "lower"
    estimate = selection.quantile(p, side)
    if not _takes_anova(problem, selection, side):
        return DesignFigure(name, side, p, estimate.value, question.interval(estimate, end, level))
    with gathering():  # it warns of the batches, which the ANOVA value allows for
        pooled = replace(question, interval_method="auto").interval(estimate, end, level)
    bound = selection.fit.quantile(p, side).interval(level, "anova", end)
    if question.family is not None and (pooled.low < bound.low or pooled.high > bound.high):
        warn(
            "anova-family",
            f"The {name} takes each batch as normal. The named family gives a more cautious one even with the batches "
            f"pooled: {format_span(pooled.low, pooled.high, pooled.side)}.",
        )
    return DesignFigure(name, side, p, estimate.value, bound, pooled=pooled)


def _takes_anova(problem: Problem, selection: Selection, side: str) -> bool:
    if problem.question.interval_method != "auto":
        return problem.question.interval_method == "anova"
    own, rows = next((own, rows) for own, rows in selection.fits.sampled if own.name == side)
    if rows.batches is None or why_not_anova(selection.fits, own, rows):
        return False
    return selection.fit.batch_test(side).differ
