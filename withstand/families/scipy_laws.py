"""The law of ours that a frozen SciPy distribution is. It is found by its values, so no family is named."""

import warnings
from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from scipy import optimize, special

from withstand.common.errors import InputError
from withstand.engine.library import Array
from withstand.families.distribution import Distribution
from withstand.families.kernel import LOG_CDF, LOG_SF, Kernel, kernel_with
from withstand.generated import CATALOGUE

# The logits of the cdf at which the two are held together: in the bulk to find the parameters, and out to 1e-9 to
# check.
BULK, TAILS = np.linspace(-4, 4, 9), np.array([-21.0, -14, -8, 8, 14, 21])
# In those logits. Two different laws agree this well only where the difference cannot matter.
TOLERANCE = 1e-8
# Nearer to an end of the support than this share of its size, a value has too few digits to be checked.
ROUNDED = 1e-6


class _Frozen(NamedTuple):
    """What is needed of either of SciPy's two kinds of law."""

    title: str
    quantile: Callable[[Any], Any]
    upper_quantile: Callable[[Any], Any]
    logit: Callable[[Any], Any]


def _as_frozen(law: Any, name: str) -> _Frozen:
    if hasattr(law, "dist") and hasattr(law, "pdf"):
        return _Frozen(law.dist.name, law.ppf, law.isf, lambda x: law.logcdf(x) - law.logsf(x))
    if hasattr(law, "iccdf") and "Discrete" not in str(type(law).__mro__):
        return _Frozen(type(law).__name__, law.icdf, law.iccdf, lambda x: law.logcdf(x) - law.logccdf(x))
    raise InputError(
        f"The {name} must be a continuous SciPy law that is frozen with its parameters, such as stats.norm(5, 2)."
    )


def matching_law(law: Any, name: str) -> Distribution:
    frozen, (low, high) = _as_frozen(law, name), law.support()
    if np.ndim(law.median()) or np.isnan(low):
        raise InputError(f"The {name} is a SciPy law whose parameters are not valid single numbers.")
    asked = np.append(BULK, TAILS)
    with np.errstate(all="ignore"):
        x = np.where(asked < 0, frozen.quantile(special.expit(asked)), frozen.upper_quantile(special.expit(-asked)))
        kept = (np.arange(x.size) < BULK.size) | ((x - low > ROUNDED * abs(x)) & (high - x > ROUNDED * abs(x)))
        logits = frozen.logit(x[kept])
    if (found := _match(float(low), float(high), tuple(x[kept]), tuple(logits), tuple(asked[kept]))) is None:
        raise InputError(
            f"The {name} is SciPy's {frozen.title}, which with these parameters matches no family of this library. "
            "Give its formula to ws.define."
        )
    return found


@lru_cache(maxsize=256)
def _match(
    low: float, high: float, x: tuple[float, ...], logits: tuple[float, ...], asked: tuple[float, ...]
) -> Distribution | None:
    """The simplest family comes first, since a larger one may hold it as a special case."""
    for law in sorted(CATALOGUE.values(), key=lambda law: len(law.family.forms[0].parameters)):
        start, end = law.family.support
        shift = low - start if np.isfinite([low, start]).all() else 0.0
        if low < start + shift or high > end + shift:
            continue
        kernel = kernel_with(law.family)
        with warnings.catch_warnings(), np.errstate(all="ignore"):
            warnings.simplefilter("ignore")
            phi = _coordinates(kernel, np.array(x) - shift, np.array(logits), np.array(asked))
        if phi is not None:
            found = law._from_coordinates(kernel, phi)
            return found.shifted(shift) if shift else found
    return None


def _coordinates(kernel: Kernel, x: Array, logits: Array, asked: Array) -> Array | None:
    """Far out, SciPy loses digits in a law's quantiles or in its tails, so a point may agree with either."""
    bulk = slice(BULK.size)

    def jets(phi: Array) -> Array:
        return kernel.jets(LOG_CDF, 1, phi, x[bulk]) - kernel.jets(LOG_SF, 1, phi, x[bulk])

    solve: Any = optimize.least_squares
    try:
        phi = solve(
            lambda phi: jets(phi)[:, 0] - logits[bulk], _first_guess(kernel, x[bulk]),
            lambda phi: jets(phi)[:, 1:], x_scale="jac", xtol=1e-15, ftol=1e-15, gtol=None, max_nfev=200,
        ).x  # fmt: skip
    except (ValueError, np.linalg.LinAlgError):  # the start gives one of the values no chance
        return None
    ours = kernel.evaluate(LOG_CDF, phi, x) - kernel.evaluate(LOG_SF, phi, x)
    return phi if (np.fmin(abs(ours - logits), abs(ours - asked)) < TOLERANCE).all() else None


def _first_guess(kernel: Kernel, x: Array) -> Array:
    low, high = kernel.family.support
    line = x if low == -np.inf and high == np.inf else np.zeros(x.shape)
    line = line + (np.log(x - low) if low > -np.inf else 0) - (np.log(high - x) if high < np.inf else 0)
    weights = special.expit(BULK) * special.expit(-BULK)
    mean = np.average(line, weights=weights)
    return kernel.start(np.array([mean, np.sqrt(np.average((line - mean) ** 2, weights=weights))]))
