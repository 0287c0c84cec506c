"""The engine's answers about a batch of posteriors: for each row a status and two numbers."""

from typing import NamedTuple

import numpy as np

from withstand.bayes.bayes_model import BayesModel
from withstand.common.errors import EstimationError
from withstand.engine.library import Array, doubles, ffi, lib, pointer
from withstand.estimation import regularity
from withstand.estimation.fits import Fits
from withstand.model.targets import RELIABILITY, Target

APPROXIMATIONS = {
    "lindley": lib.WS_LINDLEY,
    "lindley-mode": lib.WS_LINDLEY_MODE,
    "tierney-kadane": lib.WS_TIERNEY_KADANE,
}
# Tierney-Kadane expands R itself, so a smaller failure probability is lost in rounding.
SCANT = 1e-11
# About how many passes over the data, and values of the target, an approximation and a quadrature take.
APPROXIMATION_PASSES, QUADRATURE_PASSES = 20, 300
# The statuses that come without numbers.
CAUSES = {
    lib.WS_NOT_FITTED: "the likelihood has no maximum to expand about, or the posterior no mode",
    lib.WS_IMPROPER: "the posterior is improper",
    lib.WS_NO_MODE: "the posterior has no mode inside the priors' support",
    lib.WS_OUTSIDE_PRIOR: "the MLE lies outside a prior's support",
    lib.WS_ROUGH_INTEGRAL: "an integral for R did not converge",
    lib.WS_UNRESOLVED: "the posterior could not be resolved",
}


class Functional(NamedTuple):
    """One of the summaries of api/bayes.h, with its arguments."""

    kind: int
    first: float = 0
    second: float = 0
    target: Target = RELIABILITY


MEAN = Functional(lib.WS_MEAN)


def approximate(bayes: BayesModel, fits: Fits, method: int, target: Target = RELIABILITY) -> Array:
    """The means, as for MEAN. Every method begins with the test that the posterior is proper."""
    if method == lib.WS_TIERNEY_KADANE and target.low != 0:
        raise EstimationError(
            f"Tierney-Kadane needs a positive quantity, and {target.name} need not be. Use 'lindley'."
        )
    if method == lib.WS_TIERNEY_KADANE and fits.model.event.kind == lib.WS_LIMIT_STATE and target.is_of_r:
        raise EstimationError("Tierney-Kadane needs more digits of R than a limit state has. Use method='auto'.")
    if method in APPROXIMATIONS.values() and (cause := regularity.why_not(fits.model)):
        raise EstimationError(f"An expansion of the posterior needs a smooth peak, and {cause}. Use method='auto'.")
    answers = np.empty((len(fits.table), 3))
    problem, out = (bayes.c, target.c, fits.batch.c, pointer(doubles(fits.table))), pointer(answers)
    cost = APPROXIMATION_PASSES * fits.batch.values + bayes.model.cost_of(target)
    fits.batch.run(lambda *rows: lib.ws_approximate_means(*problem, *rows, method, out), cost)
    return answers


def integrate(bayes: BayesModel, fits: Fits, summary: Functional, answers: Array, kept: Array | None = None) -> Array:
    """Fills in, by quadrature, the answers of the rows whose status is WS_ANSWERED: their posteriors must be proper.

    A study passes `kept`, which api/bayes.h explains, and gets about six digits.
    """
    if reason := bayes.why_not(summary.kind, summary.target):
        raise quadrature_refusal(reason)
    question = ffi.new("ws_question *", (*summary[:3], ffi.NULL if kept is None else pointer(kept)))
    problem, out = (bayes.c, summary.target.c, fits.batch.c, pointer(doubles(fits.table))), pointer(answers)
    cost = QUADRATURE_PASSES * (fits.batch.values + 100 * bayes.model.cost_of(summary.target))
    fits.batch.run(lambda *rows: lib.ws_exact_summaries(*problem, *rows, question, out), cost)
    return answers


def quadrature_refusal(reason: str) -> EstimationError:
    return EstimationError(f"Quadrature does not apply to this posterior: {reason}. Use method='mcmc' or 'auto'.")
