"""Estimates of the failure probability, for an R so near 1 that a double cannot hold an estimate's error.

A system fails just when the one with the sides' roles exchanged works. An estimator that is linear in R, as the UMVUE
and the posterior mean are, therefore gives 1 less its estimate when applied to that mirror image, with all the digits.
"""

from dataclasses import replace

import numpy as np

from withstand.errors import EstimationError
from withstand.estimation.fits import Fits, fit_rows
from withstand.estimation.outcome import Points
from withstand.model.model import SIDES
from withstand.model.system import System
from withstand.specifying.specify import specify
from withstand.studies.methods import Estimator

# Above the first of these failure probabilities, 1 less an estimate has digits to spare; below the second, too few.
AMPLE, SCANT = 1e-6, 1e-11
OTHER_SIDE = dict(zip(SIDES, SIDES[::-1], strict=True))


def failure_estimates(estimator: Estimator, fits: Fits, truth: float, rng: np.random.Generator) -> Points:
    """1 less each estimate of R, where the true failure probability is `truth`."""
    if estimator.name == "mle":
        return Points(fits.failure_probability)
    if truth < AMPLE and estimator.name != "tierney-kadane":
        prior = {_mirrored_name(name): law for name, law in estimator.prior.items()}
        return replace(estimator, prior=prior)(_mirrored(fits), rng)
    if truth < SCANT:
        raise EstimationError(
            f"Tierney-Kadane expands R itself, and its error is lost in rounding when 1 - R is {truth:.1e}. "
            "Use 'bayes' or 'lindley'."
        )
    points = estimator(fits, rng)
    return Points(1 - points.values, points.missing)


def _mirrored_name(name: str) -> str:
    side, dot, parameter = name.partition(".")
    return f"{OTHER_SIDE[side]}.{parameter}" if dot else name


def _mirrored(fits: Fits) -> Fits:
    sides, system = fits.model.sides, fits.model.system
    model = specify(
        (sides[1].law, sides[0].law),
        System(system.stresses - system.rank + 1, system.stresses, stresses=system.k, rank=system.k - system.s + 1),
        fits.model.shared,
        {f"{OTHER_SIDE[side.name]}.{name}": value for side in sides for name, value in side.known},
        {OTHER_SIDE[side.name]: side.threshold for side in sides if side.threshold > -np.inf},
    )
    return fit_rows(model, (fits.samples[1], fits.samples[0]))
