"""The tests that every fitted model is put to, and the levels at which they reject."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from withstand.assessment.problem import Problem
from withstand.assessment.selection import Selection
from withstand.common.errors import EstimationError
from withstand.diagnostics.goodness import GoodnessOfFit, goodness_of_fit
from withstand.diagnostics.outliers import NormedResidual, maximum_normed_residual
from withstand.diagnostics.sharing import SharedTest
from withstand.intervals.pooling import BatchTest
from withstand.model.keys import Role
from withstand.model.model import Model
from withstand.model.sides import Side

# Anderson-Darling weighs the tails, where R is decided. A second test at its level would add false alarms.
AD_LEVEL, KS_LEVEL = 0.05, 0.01
# The test of the failing tail rejects at the first by itself, and at the second where the whole fit is rejected.
TAIL_LEVEL, SUPPORTED_TAIL_LEVEL = 0.01, 0.05
OUTLIER_LEVEL = 0.05
# The simulated samples and values a side for the goodness of fit: at first, and where that is too rough to decide.
FIRST_LOOK, CLOSER_LOOK = (199, 15_000), (1999, 150_000)
# A p-value from 199 samples is seldom off by more than this factor near those levels.
BORDER = 2.5


class OutlierScreen(NamedTuple):
    indexes: list[int]
    normed_residual: NormedResidual | None  # None where the values were judged by their place in the fitted law


@dataclass(frozen=True)
class Screening:
    """Each by side."""

    goodness: Mapping[str, GoodnessOfFit] = field(default_factory=dict)
    outliers: Mapping[str, OutlierScreen] = field(default_factory=dict)
    batches: Mapping[str, BatchTest] = field(default_factory=dict)
    sharing: SharedTest | None = None
    why_no_sharing_test: str | None = None


def screen(problem: Problem, selection: Selection) -> Screening:
    fit, fits = selection.fit, selection.fits
    for count, work in (FIRST_LOOK, CLOSER_LOOK):
        goodness = goodness_of_fit(fits, problem.question.seed, count, work=work)
        if not any(_is_borderline(goodness[side.name], side, fits.model) for side in fits.model.estimated):
            break
    outliers = {side: OutlierScreen(indexes, None) for side, indexes in fit.outliers(OUTLIER_LEVEL).items()}
    batches = {}
    for side, rows in fits.sampled:
        # Whoever checks a basis value expects the named test, though it suits only a nearly normal sample.
        if problem.question.basis and (residual := maximum_normed_residual(rows, OUTLIER_LEVEL)):
            outliers[side.name] = OutlierScreen(residual.flagged, residual)
        if rows.batches is not None:
            batches[side.name] = fit.batch_test(side.name)
    try:
        return Screening(goodness, outliers, batches, fit.shared_test() if fits.model.shared else None)
    except EstimationError as error:
        return Screening(goodness, outliers, batches, why_no_sharing_test=str(error))


def failing_tail_p_value(test: GoodnessOfFit, side: Side, model: Model) -> float:
    """Under a ceiling a strength fails in both tails, and each has half of the level."""
    if side.role is Role.STRENGTH and Role.CEILING in model.event.roles.values():
        return 2 * min(test.lower_tail_p_value, test.upper_tail_p_value)
    return test.upper_tail_p_value if side.role is Role.STRESS else test.lower_tail_p_value


def is_rejected(test: GoodnessOfFit) -> bool:
    return test.ad_p_value <= AD_LEVEL or test.ks_p_value <= KS_LEVEL


def is_rejected_in_tail(test: GoodnessOfFit, side: Side, model: Model) -> bool:
    return failing_tail_p_value(test, side, model) <= (SUPPORTED_TAIL_LEVEL if is_rejected(test) else TAIL_LEVEL)


def _is_borderline(test: GoodnessOfFit, side: Side, model: Model) -> bool:
    """More simulated samples could well decide the other way."""
    overall = min(test.ad_p_value / AD_LEVEL, test.ks_p_value / KS_LEVEL)
    tail = failing_tail_p_value(test, side, model) / (SUPPORTED_TAIL_LEVEL if is_rejected(test) else TAIL_LEVEL)
    return any(1 / BORDER <= ratio <= BORDER for ratio in (overall, tail))
