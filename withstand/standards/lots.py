"""A new lot against the tests that qualified the material, as in CMH-17-1G, section 8.4.1."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from withstand.common.arguments import as_count, as_number, as_probability
from withstand.common.display import Result
from withstand.common.errors import InputError
from withstand.standards import specimens
from withstand.standards.specimens import Specimens

# Vangel's tables, against which the factors were checked, span these risks.
LEAST_ALPHA, MOST_ALPHA = 1e-5, 0.5


@dataclass(frozen=True, repr=False)
class AcceptanceLimits(Result):
    """A lot is rejected if its least value or its mean is below its limit. Made by `acceptance_limits`.

    Attributes
    ----------
    least, mean : float
    n : int
    alpha : float
    sd : float
        The standard deviation that was used, after any modified CV.

    Examples
    --------
    >>> limits = ws.acceptance_limits(mean=100, sd=4, n=5, alpha=0.01, modified_cv=True)
    >>> round(limits.mean, 1), round(limits.sd, 1)
    (93.1, 6.0)
    """

    least: float
    mean: float
    n: int
    alpha: float
    sd: float

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        rows = [("least value", f"at least {self.least:.5g}"), ("mean", f"at least {self.mean:.5g}")]
        return f"Limits for a lot of {self.n}, which reject {100 * self.alpha:g}% of sound lots", rows

    def _data(self) -> dict[str, Any]:
        return dict(vars(self))


def acceptance_limits(
    *, mean: float, sd: float, n: int, alpha: float = 0.05, modified_cv: bool = False
) -> AcceptanceLimits:
    """CMH-17's limits on the least value and the mean of a new lot.

    The qualified material is taken as normal, with this very mean and standard deviation. Each limit is as likely as
    the other to reject a sound lot.

    Parameters
    ----------
    mean, sd : float
        Of the tests that qualified the material.
    n : int
        The specimens that are tested from the new lot.
    alpha : float, default 0.05
        The chance that a sound lot is rejected. It is usually 0.05 to show equivalence, and 0.01 to accept lots.
    modified_cv : bool, default False
        Raises a CV below 8%, to 6% at least.

    Returns
    -------
    AcceptanceLimits
        With `least` and `mean`.

    Examples
    --------
    >>> limits = ws.acceptance_limits(mean=100, sd=4, n=5, alpha=0.01)
    >>> round(limits.least, 2), round(limits.mean, 2)
    (87.71, 95.43)

    References
    ----------
    Vangel (2002), Lot acceptance and compliance testing using the sample mean and an extremum, Technometrics 44,
    242-249.
    """
    mean, sd, n, alpha = (
        as_number(mean, "mean"),
        as_number(sd, "sd"),
        as_count(n, "n", 2),
        as_probability(alpha, "alpha"),
    )
    if sd <= 0 or (modified_cv and mean <= 0):
        raise InputError(f"sd must be above 0, and for a modified CV so must the mean; got sd={sd:g}, mean={mean:g}.")
    if not LEAST_ALPHA <= alpha <= MOST_ALPHA:
        raise InputError(
            f"alpha is the chance of rejecting a sound lot, from {LEAST_ALPHA:g} to {MOST_ALPHA:g}; got {alpha:g}."
        )
    if modified_cv:
        sd = mean * specimens.modified_cv(sd / mean)
    of_least, of_mean = _factors(n, alpha)
    return AcceptanceLimits(mean - of_least * sd, mean - of_mean * sd, n, alpha, sd)


@lru_cache(maxsize=64)
def _factors(n: int, alpha: float) -> tuple[float, float]:
    """In standard deviations below the mean."""
    from scipy import optimize, special

    def limits(each: float) -> tuple[float, float]:
        """Of standard normal values, at which each test alone rejects with this chance."""
        return float(special.ndtri(-math.expm1(math.log1p(-each) / n))), float(special.ndtri(each)) / math.sqrt(n)

    each = optimize.brentq(lambda p: 2 * p - _both_below(n, *limits(p)) - alpha, alpha / 2, alpha, xtol=1e-12 * alpha)
    least, mean = limits(each)
    return -least, -mean


def _both_below(n: int, least: float, mean: float) -> float:
    """That the least of n standard normal values and their mean are both below these, by Vangel's saddlepoint.

    The gap between the mean and the least value is independent of the mean. It is `gap` at the saddlepoint t, and t has
    a density in proportion to `weights`.
    """
    from scipy import special

    u = np.linspace(-4, 12, 16001)
    t = np.sinh(u)
    hazard = math.sqrt(2 / math.pi) / special.erfcx(t / math.sqrt(2))
    # Far out both differences cancel, and the first terms of their series serve.
    excess = np.where(t < 100, hazard - t, 1 / np.maximum(t, 100))
    variance = np.where(t < 100, 1 - hazard * excess, excess**2)
    log_hazard = np.where(t < 0, -(t**2) / 2 - math.log(2 * math.pi) / 2 - special.log_ndtr(-t), np.log(hazard))
    gap = (n - 1) / n * excess
    log_weights = n * gap**2 / 2 + (n - 1) * (t * excess - log_hazard)
    weights = np.exp(log_weights - log_weights.max()) * np.sqrt(variance) * np.cosh(u)
    return float(weights @ special.ndtr(math.sqrt(n) * np.minimum(mean, least + gap)) / weights.sum())


class MeanChange(NamedTuple):
    """The two-sided t test of a change in the mean, as for a modulus."""

    low: float  # the range in which the lot's mean passes
    high: float
    p_value: float


def change_in_mean(qualified: Specimens, lot: Specimens, alpha: float, *, modified_cv: bool) -> MeanChange:
    """The modified CV widens the qualified tests alone."""
    from scipy import special

    cv, freedom = specimens.modified_cv(qualified.cv) if modified_cv else qualified.cv, qualified.n + lot.n - 2
    squares = (qualified.n - 1) * (cv * qualified.mean) ** 2 + (lot.n - 1) * (lot.cv * lot.mean) ** 2
    error = math.sqrt(squares / freedom * (1 / qualified.n + 1 / lot.n))
    margin = -error * float(special.stdtrit(freedom, alpha / 2))
    p_value = 2 * float(special.stdtr(freedom, -abs(lot.mean - qualified.mean) / error))
    return MeanChange(qualified.mean - margin, qualified.mean + margin, p_value)
