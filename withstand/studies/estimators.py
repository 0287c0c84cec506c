"""The estimators that a study can name."""

import math
import re
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from withstand.bayes.answers import SCANT, Functional
from withstand.bayes.batch import Posteriors
from withstand.bayes.bayes_model import Priors
from withstand.bayes.estimators import MEAN_METHODS, posterior_means
from withstand.bayes.summaries import LOSSES
from withstand.common.errors import EstimationError, InputError, unknown_name
from withstand.engine.library import lib
from withstand.estimation.criteria import fit_by
from withstand.estimation.diagnosis import cause
from withstand.estimation.fits import FIT_METHODS, Fits
from withstand.estimation.outcome import Missing, Points
from withstand.estimation.umvue import umvues
from withstand.intervals.distribution_free import nonparametric
from withstand.intervals.ranks import OrderStatistic
from withstand.model.sides import SIDES
from withstand.model.system import System
from withstand.samples.sample import as_sample

ESTIMATORS = (*FIT_METHODS, "umvue", "nonparametric", "bayes", *MEAN_METHODS, "linex(1)", "entropy(1)")
LOSS = re.compile(r"(linex|entropy)(?:\((?:a=)?([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\))?")


class Truth(NamedTuple):
    """The true value of a target. For R, `failure` is 1 less that, with all its digits; else it is NaN."""

    value: float
    failure: float = math.nan

    @property
    def by_failure(self) -> bool:
        """The failure probability is the side of the scale that has the digits."""
        return self.failure < 0.5


@dataclass(frozen=True)
class Estimator:
    name: str
    prior: Priors

    @property
    def label(self) -> str:
        """An estimator and an interval may have one name, as "auto" does."""
        return f"{self.name} estimate"

    @property
    def needs_mle(self) -> bool:
        """Otherwise a replication whose likelihood has no maximum can still have an estimate."""
        return self.name in ("mle", "umvue", "lindley")

    def __call__(self, fits: Fits, posteriors: Posteriors | None = None, *, of_failure: bool = False) -> Points:
        """From the maximum-likelihood fits, or their posteriors. With `of_failure`, 1 less the estimates of R."""
        if self.name in FIT_METHODS:
            own, missing = refitted(fits, self.name, errors=False)
            return Points(own.failure_probability if of_failure else own.value, missing)
        if self.name == "umvue":
            return umvues(fits, of_failure=of_failure)
        if self.name == "nonparametric":
            return _distribution_free(fits, of_failure)
        posteriors = posteriors or Posteriors(fits, self.prior)
        if loss := as_loss(self.name):
            points = _under_loss(posteriors, *loss)
            return Points(1 - points.values, points.missing) if of_failure else points
        method = "auto" if self.name == "bayes" else self.name
        return posterior_means(posteriors, method, of_failure=of_failure)

    def errors(self, fits: Fits, truth: Truth, posteriors: Posteriors | None = None) -> Points:
        """Each estimate less the truth, on the side of the scale that has the digits."""
        if truth.failure < SCANT and (self.name == "tierney-kadane" or as_loss(self.name)):
            raise EstimationError(
                f"The {self.label} is worked out on R itself, and its error is lost in rounding when 1 - R is "
                f"{truth.failure:.1e}. Use 'bayes' or 'lindley'."
            )
        points = self(fits, posteriors, of_failure=truth.by_failure)
        return Points(
            truth.failure - points.values if truth.by_failure else points.values - truth.value, points.missing
        )


def _require_reliability(fits: Fits) -> None:
    if not fits.target.is_reliability:
        raise EstimationError(f"It estimates R alone, and not {fits.target.name}.")


def _distribution_free(fits: Fits, of_failure: bool) -> Points:
    """As `nonparametric`, for all rows at once. Drawn values have no ties."""
    _require_reliability(fits)
    model, system = fits.model, fits.model.system
    if tuple(side.name for side in model.estimated) != SIDES or len(model.sides) > len(SIDES):
        raise EstimationError("It needs a sample of one kind of strength and a sample of the stress, and no more.")
    if type(system) is not System or model.copula:
        raise EstimationError("It needs independent samples, and an s-out-of-k system.")
    strength, stress = (as_sample(rows.take(slice(1))) for rows in fits.samples)
    nonparametric(strength=strength, stress=stress, system=system)  # for its refusals
    x, y = (rows.values for rows in fits.samples)
    strengths = OrderStatistic(x[0], system.k - system.s + 1, system.k).chances()
    stresses = OrderStatistic(y[0], system.rank, system.stresses).chances()
    places = np.nonzero(np.argsort(np.hstack([x, y])) < x.shape[1])[1].reshape(x.shape)
    beyond = np.append(np.cumsum(stresses[::-1])[::-1], 0) if of_failure else np.append(0, np.cumsum(stresses))
    return Points((beyond[places - np.arange(x.shape[1])] * strengths).sum(axis=1))


def _under_loss(posteriors: Posteriors, loss: str, a: float) -> Points:
    """As `Posterior.estimate`."""
    _require_reliability(posteriors.fits)
    answers = posteriors.answers(Functional(LOSSES[loss], a), "auto")
    diverges = (answers[:, 0] == lib.WS_TAIL_TOO_HEAVY) & (loss == "entropy" and a > 0)
    missing = posteriors.missing(answers) | {"the expected loss diverges": diverges}
    return Points(np.where(diverges, np.nan, answers[:, 1]), missing)


def refitted(fits: Fits, method: str, *, errors: bool = True) -> tuple[Fits, Missing]:
    """The same samples fitted by one of FIT_METHODS, and why rows have no such fit, unless it is the MLE."""
    if method == fits.method:
        return fits, {}
    own = fit_by(fits.model, fits.samples, fits.target, method, errors=errors)
    missing: Missing = {}
    for status in np.unique(own.status[~own.converged]).tolist():
        words = cause(own.model, status).replace("maximum", "optimum")
        missing[words] = (own.status == status) | missing.get(words, False)
    return own, missing


def as_loss(name: str) -> tuple[str, float] | None:
    """The loss and its a, from "linex(2)", "entropy(a=-1)" or the bare name, for which a is 1."""
    found = LOSS.fullmatch(name.lower().replace(" ", ""))
    return (found[1], float(found[2] or 1)) if found else None


def as_estimator(name: object, prior: Priors) -> Estimator:
    if isinstance(name, str) and (loss := as_loss(name)):
        if not 0 < abs(loss[1]) < math.inf:
            raise InputError(f"{name!r} needs a finite a other than 0: above 0 it is worse to overestimate R.")
        return Estimator(name, prior)
    if isinstance(name, str) and name.lower().startswith(("linex", "entropy")):
        raise InputError(f"Cannot read the estimator {name!r}. Give its a as a number, as in 'linex(2)'.")
    if not isinstance(name, str) or name not in ESTIMATORS:
        raise InputError(unknown_name("estimator", name, ESTIMATORS))
    return Estimator(name, prior)
