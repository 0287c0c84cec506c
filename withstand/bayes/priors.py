"""The prior of one parameter, as the engine takes it."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from withstand.common.arguments import as_number
from withstand.common.errors import InputError
from withstand.engine.library import Array, doubles, lib, pointer
from withstand.families.coordinates import bounds, to_working
from withstand.families.distribution import Distribution
from withstand.families.engine_view import coordinates_of, is_shifted, kernel_of, shape_of
from withstand.families.family import Domain
from withstand.families.given import ByValue, Constant, as_law, is_given

# A prior with less of its mass than this outside the parameter's range is cut to that range, as a half-normal is.
MOST_OUTSIDE = 0.75
# The step of the differences of a prior's slope, as a share of its interquartile range.
STEP = 0.005


@dataclass(frozen=True, init=False)
class Vague:
    """The improper prior density θ^-a.

    Parameters
    ----------
    a : float, default 1
        Vague(1) is flat in log θ, and Vague(0) in θ.

    Examples
    --------
    >>> fit = ws.fit(strength=[3.1, 4.6, 9.2], stress=ws.Constant(0.2), family="exponential")
    >>> round(fit.posterior({"rate": ws.Vague(0)}).mean(), 4)
    0.954
    """

    a: float

    def __init__(self, a: float = 1) -> None:
        object.__setattr__(self, "a", as_number(a, "The exponent of a vague prior"))

    def __repr__(self) -> str:
        return f"Vague({self.a:.10g})"


Prior = Distribution | Vague


def by_value(given: object, name: str) -> ByValue | Vague:
    if isinstance(given, Vague):
        return given
    if isinstance(given, Constant) or not is_given(given):
        value = given.value if isinstance(given, Constant) else given
        hint = (
            f" To fix it at that value, fit with known={{{name!r}: {value}}}." if isinstance(value, int | float) else ""
        )
        raise InputError(
            f"The prior of {name} must be a distribution of this library with its parameters, or ws.Vague(a); "
            f"got {given!r}.{hint}"
        )
    law = as_law(given, f"prior of {name}")
    if shape_of(law):
        raise InputError(f"The prior of {name} must have single numbers as parameters, not arrays; got {given!r}.")
    if is_shifted(law):
        raise InputError(f"The prior of {name} cannot be a shifted law. Use a family with a location, or truncate it.")
    return ByValue(law)


def default_prior(domain: Domain) -> Vague:
    return Vague(1 if domain == "positive" else 0)


def engine_prior(prior: ByValue | Vague, domain: Domain, name: str, unit: float = 1) -> dict[str, Any]:
    """The fields of a `ws_prior`, without its conjugate form."""
    start, end = bounds(domain)
    fields = {"from": start, "to": end, "unit": unit, "low": -np.inf, "high": np.inf, "step": STEP}
    if isinstance(prior, Vague):
        if start != 0 and prior.a:
            raise InputError(
                f"{name} {'may be negative' if start < 0 else 'stays above 0'}, so it cannot have the prior {prior!r}. "
                "Leave it out for a flat prior."
            )
        return fields | {"vagueness": prior.a}
    law = as_law(prior.law, name)
    _check_support(law, domain, name)
    low, first, median, third, high = (_coordinates(law.quantile([0, 0.25, 0.5, 0.75, 1]), domain) / unit).tolist()
    step = STEP * (third - first) if 0 < third - first < (np.inf if domain == "real" else 1) else STEP
    fields |= {"low": low, "high": high, "median": median, "step": step}
    return fields | {"kernel": kernel_of(law).c, "phi": coordinates_of(law).tolist()}


def _check_support(law: Distribution, domain: Domain, name: str) -> None:
    low, high = bounds(domain)
    if (outside := law.cdf(low) + law.sf(high)) > MOST_OUTSIDE:
        allowed = "is positive" if domain == "positive" else f"lies between {low:g} and {high:g}"
        hint = f", or write {law!r}.truncated(0)" if domain == "positive" else ""
        raise InputError(
            f"{name} {allowed}, but its prior {law!r} has {outside:.0%} of its mass elsewhere. "
            f"Choose a prior with that support{hint}."
        )


def _coordinates(values: Array, domain: Domain) -> Array:
    """Infinite at and beyond the ends of the domain."""
    low, high = bounds(domain)
    coordinates, inside = np.where(values <= low, -np.inf, np.inf), (values > low) & (values < high)
    coordinates[inside] = to_working(values[inside], domain, "A prior's quantile")
    return coordinates


def conjugate_form(prior: ByValue | Vague, c: Any, domain: Domain, slope: float | None) -> tuple[float, float] | None:
    """(A, log B) if the log density of the coordinate m is A m - B exp(slope m); `slope` is None when it varies.

    The form is measured, not looked up, so any law that has it counts: an exponential prior on a rate, an inverted
    gamma one on a scale, or a defined family.
    """
    if domain not in ("positive", "real") or math.isfinite(c.low) or math.isfinite(c.high):
        return None
    if isinstance(prior, Vague):
        return (domain == "positive") - prior.a, -np.inf
    if slope is None:
        return None
    # Far in the tail that B governs, B exp(slope m) is at least of order 1.
    origin = _coordinates(np.array(prior.law.quantile(1 - 1e-9 if slope > 0 else 1e-9)), domain)
    steps = np.array([-120.0, -60, 0, -20, -6, -2, -0.5, 1, 3])
    logs = np.empty(steps.size)
    lib.ws_log_priors(c, steps.size, pointer(doubles(origin + steps / slope)), pointer(logs))
    if not np.isfinite(logs).all():
        return None
    linear = (logs[1] - logs[0]) / (steps[1] - steps[0])
    drop = logs[1] + linear * (steps - steps[1]) - logs
    if not (drop[2] > 0 and np.allclose(drop, drop[2] * np.exp(steps), rtol=0, atol=1e-11 * np.abs(logs).max())):
        return None
    return float(linear * slope), float(np.log(drop[2]) - slope * origin)
