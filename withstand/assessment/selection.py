"""The one model of an assessment. Every estimate comes from it. If the data chose it, the bounds allow for that."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from withstand.analysis.arguments import fitted
from withstand.analysis.cautious import CautiousEstimate, FamilyChoice
from withstand.analysis.compare import family_choice
from withstand.analysis.estimates import FittedEstimate
from withstand.analysis.fit import Fit, fits_of
from withstand.assessment.problem import Problem
from withstand.assessment.requirement import Requirement
from withstand.common.errors import EstimationError, InputError
from withstand.diagnostics.ranking import PLAUSIBLE
from withstand.estimation.diagnosis import PROOF_TEST_ADVICE
from withstand.estimation.estimate import Estimate
from withstand.estimation.fits import Fits
from withstand.model.keys import Role
from withstand.model.quantities import load_factor_at
from withstand.model.system import SINGLE

# With fewer failures than this, no test can tell one family from another.
FEW_FAILURES = 5


@dataclass(frozen=True)
class Selection:
    fit: Fit
    choice: FamilyChoice | None = None  # None if the family was named

    @property
    def fits(self) -> Fits:
        return fits_of(self.fit)

    @property
    def bounder(self) -> Fit | FamilyChoice:
        """That whose `interval` is the bound on R to sign."""
        return self.choice or self.fit

    def quantile(self, p: float, side: str) -> Estimate:
        return self._estimate(lambda fit: fit.quantile(p, side), self.choice and self.choice.of(side))

    def load_factor(self, goal: Requirement) -> Estimate:
        def ask(fit: Fit) -> Estimate:
            return FittedEstimate(fits_of(fit), load_factor_at(fits_of(fit).model, goal.logit, goal.text))

        return self._estimate(ask, self.choice)

    def _estimate(self, ask: Callable[[Fit], Estimate], choice: FamilyChoice | None) -> Estimate:
        return CautiousEstimate(choice, ask) if choice else ask(self.fit)


def select(problem: Problem) -> Selection:
    _check_sides(problem)
    question = problem.question
    try:
        if question.family is not None:
            return Selection(Fit(fitted(problem.sides, question.family, question.model)))
        choice = open_choice(problem)
        return Selection(choice.fit(choice.ranked()), choice)
    except EstimationError as error:
        sample = problem.samples.get("strength")
        if sample is None or sample.failures >= min(FEW_FAILURES, sample.n):
            raise
        cause = str(error).removesuffix(PROOF_TEST_ADVICE).rstrip()  # which is in the words of Python
        raise EstimationError(
            f"{cause} For a bound on R from few or no failures, use --proof-test with --load or --stress-law. "
            "Without --family it assumes no law; with one it needs the scatter from experience, as in --family weibull "
            "--known shape=8."
        ) from None


def open_choice(problem: Problem) -> FamilyChoice:
    """Each side takes the best of the customary families, which an engineer can defend, unless the data clearly prefer
    another. Among twenty families, a rare one often leads by chance."""
    choice = family_choice(problem.sides, None, problem.question.model, screened=True)
    selected = []
    for ranking in choice.rankings:
        plausible = [i for i, each in enumerate(ranking) if each.aicc - ranking[0].aicc <= PLAUSIBLE]
        selected.append(next((i for i in plausible if ranking[i].laws <= set(choice.trusted)), 0))
    return replace(choice, selected=tuple(selected))


def _check_sides(problem: Problem) -> None:
    """In the words of the options, what the library would refuse in its own."""
    question = problem.question
    needing_r = {
        "--require": question.requirement,
        "--load-factor": question.load_factor,
        "--system or --load-count": question.system != SINGLE,
        "--copula": question.model.copula,
        "A ceiling": problem.has(Role.CEILING),
    }
    for flag in filter(needing_r.get, needing_r):
        if not problem.has(Role.STRESS):
            raise InputError(
                f"{flag} needs a load, and the data hold strengths alone. Give it with --load or --stress-law, or "
                "ask for a design value with --quantile or --basis."
            )
        if not problem.has(Role.STRENGTH):
            raise InputError(f"{flag} needs a strength, and the data hold stresses alone. Give it with --strength-law.")
    if question.model.regression and not question.model.at and (len(problem.sides) > 1 or question.asks_design_values):
        raise InputError("With --regression, the answer depends on the covariates. Give those in service with --at.")
