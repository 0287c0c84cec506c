"""All that an assessment has found. What it does not have, such as R with strengths alone, is None or empty."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from withstand.analysis.cautious import Explained
from withstand.analysis.fit import Fit
from withstand.assessment.answer import Answer
from withstand.assessment.candidates import Candidates
from withstand.assessment.design import DesignFigure
from withstand.assessment.problem import Problem
from withstand.assessment.proof import Shortfall
from withstand.assessment.question import Question
from withstand.assessment.request import Request
from withstand.assessment.screening import Screening
from withstand.assessment.selection import Selection
from withstand.common.checks import Check, Remedy
from withstand.estimation.outcome import Interval
from withstand.samples.sample import Sample

if TYPE_CHECKING:
    from withstand.assessment.estimators import Estimators

Verdict = Literal["met", "not met", "withheld"]
NO_ANSWER = Answer(None, None)


@dataclass(frozen=True, eq=False, repr=False)
class Findings:
    """Of one set of samples: the whole file, or one group of it."""

    request: Request
    problem: Problem
    answer: Answer = NO_ANSWER
    checks: tuple[Check, ...] = ()
    distribution_free: Answer = NO_ANSWER
    beyond_data: tuple[str, ...] = ()  # where the figures reach past the values that were seen
    lower_bound: Interval | None = None  # the fit's own, which takes its family as given
    interval: Interval | None = None
    screening: Screening = field(default_factory=Screening)
    shortfall: Shortfall | None = None
    candidates: Candidates | None = None
    estimators: "Estimators | None" = None
    label: str | None = None  # of a group
    error: str | None = None  # why a group has no answer
    remedies: tuple[Remedy, ...] = ()  # for that

    @property
    def question(self) -> Question:
        return self.problem.question

    @property
    def samples(self) -> Mapping[str, Sample]:
        return self.problem.samples

    @property
    def selection(self) -> Selection | None:
        return self.answer.selection

    @property
    def fit(self) -> Fit | None:
        return self.selection.fit if self.selection else None

    @property
    def signed_bound(self) -> Interval | None:
        return self.answer.bound

    @property
    def design_values(self) -> tuple[DesignFigure, ...]:
        return self.answer.design_values

    @property
    def chose_family(self) -> bool:
        return bool(self.selection and self.selection.choice)

    @property
    def allowance(self) -> Explained | None:
        """The leading bound among those that allow for the choice of family, which says for what families."""
        bounds: list[object] = [self.signed_bound, *(each.bound for each in self.design_values)]
        return next((each for each in bounds if isinstance(each, Explained)), None)

    @property
    def unanswered(self) -> list[str]:
        """The codes of the warnings that stand against signing."""
        return [*dict.fromkeys(check.code for check in self.checks if check.withholds and check.accepted is None)]

    @property
    def is_fit_to_sign(self) -> bool:
        return not self.error and not self.unanswered

    @property
    def verdict(self) -> Verdict | None:
        """On the requirement, and on a lot's limits. Only a MET is withheld."""
        requirement, holds_lot = self.question.requirement, "qualified" in self.request.files
        if requirement is None and not holds_lot:
            return None
        if requirement and not (self.signed_bound and requirement.is_reached_by(self.signed_bound)):
            return "not met"
        if holds_lot and not (self.answer.lot and self.answer.lot.is_accepted):
            return "not met"
        return "withheld" if self.unanswered else "met"

    def outlying(self, side: str) -> list[float]:
        screen = self.screening.outliers.get(side)
        return self.samples[side].values[screen.indexes].tolist() if screen else []


@dataclass(frozen=True, eq=False, repr=False)
class GroupedFindings:
    """Those for each label of the column `by`."""

    request: Request
    by: str
    groups: tuple[Findings, ...]

    @property
    def answered(self) -> list[Findings]:
        return [group for group in self.groups if not group.error]

    @property
    def question(self) -> Question:
        return self.answered[0].question

    @property
    def checks(self) -> tuple[Check, ...]:
        return tuple(dict.fromkeys(check for group in self.groups for check in group.checks))

    @property
    def unanswered(self) -> list[str]:
        return [*dict.fromkeys(code for group in self.groups for code in group.unanswered)]

    @property
    def is_fit_to_sign(self) -> bool:
        return all(group.is_fit_to_sign for group in self.groups)

    @property
    def verdict(self) -> Verdict | None:
        """The worst of the groups'. One without an answer has not met the requirement."""
        worst_first: tuple[Verdict, ...] = ("not met", "withheld", "met")
        return next((each for each in worst_first if any(group.verdict == each for group in self.groups)), None)


AnyFindings = Findings | GroupedFindings
