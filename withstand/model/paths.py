"""What `solve` can vary in a law, and what stays as it was given meanwhile."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from withstand.common.errors import InputError
from withstand.families.coordinates import expit, to_natural
from withstand.families.distribution import Distribution
from withstand.families.engine_view import (
    coordinates_of,
    given_parameters,
    kernel_of,
    law_at,
    parameter_of,
    placement_of,
    stated_moments,
)
from withstand.families.family import MARGINS
from withstand.families.given import Constant, Given
from withstand.families.kernel import kernel_with, parameter_names
from withstand.model.keys import Role

MOMENTS = ("mean", "sd", "cv")
# In a working coordinate: small enough to tell how a parameter moves the moments.
NUDGE = 1e-4


@dataclass(frozen=True)
class Path:
    """What is varied, as a function of a coordinate that runs over the whole line."""

    start: float
    is_real: bool
    value: Callable[[float], float]
    distribution: Callable[[float], Given]


def quantities_of(role: Role, given: Given) -> list[str]:
    if isinstance(given, Constant):
        return ["value"]
    names = parameter_names(given.family)
    if role is Role.COPULA:
        return [name for name in names if name not in MARGINS]
    moments = MOMENTS if kernel_of(given).size == 2 else ()
    return [*dict.fromkeys([*names, *moments, "truncated"])]


def kept_moments(given: Given, name: str) -> dict[str, float] | None:
    """The one of the mean and the spread that stays while `name` varies; None if the other parameters stay.

    A law that was given by its moments keeps one of them, whichever of its parameters is asked for.
    """
    if isinstance(given, Constant) or name == "truncated":
        return None
    stated = stated_moments(given)
    if stated is None and name in parameter_names(given.family):
        return None
    mean, sd = _whole(given).moments()
    if name == "mean" or (name not in MOMENTS and _sets_size(given, name)):
        return {moment: value for moment, value in (stated or {"sd": sd}).items() if moment != "mean"}
    return {"mean": stated["mean"] if stated else mean}


def _whole(given: Distribution) -> Distribution:
    """Without its truncation and its shift."""
    return law_at(type(given), kernel_of(given), coordinates_of(given))


def _sets_size(given: Distribution, name: str) -> bool:
    """Whether a parameter moves the mean at least as fast as the sd, as a location or a scale on its own does."""
    path = _parameter_path(_whole(given), name)
    step = NUDGE * (abs(path.start) or 1) if path.is_real else NUDGE
    (mean, sd), (new_mean, new_sd) = (path.distribution(at).moments() for at in (path.start, path.start + step))
    return bool(abs(new_mean - mean) * sd >= 0.99 * abs(new_sd - sd) * max(abs(mean), sd))


def path_of(given: Given, name: str) -> Path:
    if isinstance(given, Constant):
        return Path(given.value, True, float, Constant)
    shift = float(placement_of(given).shift)
    unshifted = given.shifted(-shift)
    if kept := kept_moments(given, name):
        path = _moment_path(unshifted, name, kept)
    else:
        path = _truncation_path(unshifted) if name == "truncated" else _parameter_path(unshifted, name)
    offset = shift if name == "truncated" else 0
    return Path(
        path.start, path.is_real, lambda at: path.value(at) + offset, lambda at: path.distribution(at).shifted(shift)
    )


def _parameter_path(given: Distribution, name: str) -> Path:
    kernel = kernel_of(given) if name in given_parameters(given) else kernel_with(given.family, name)
    phi, i = coordinates_of(given, kernel), kernel.form.parameters.index(name)
    truncation = placement_of(given).truncation
    above = -np.inf if truncation is None else float(truncation)
    domain = kernel.form.domains[i]
    return Path(
        float(phi[i]),
        domain == "real",
        lambda at: float(to_natural(np.array(at), domain)),
        lambda at: law_at(type(given), kernel, np.where(np.arange(kernel.size) == i, at, phi), above),
    )


def _moment_path(given: Distribution, name: str, kept: dict[str, float]) -> Path:
    (mean, sd), truncation = _whole(given).moments(), placement_of(given).truncation
    moving = "mean" if "mean" not in kept else "cv" if name == "cv" else "sd"
    start = {"mean": mean, "sd": sd, "cv": sd / abs(mean) if mean else math.inf}[moving]
    if not math.isfinite(start + sd):
        raise InputError(f"{given!r} has no finite {moving if math.isfinite(sd) else 'sd'}. Vary a parameter instead.")
    is_real = moving == "mean" and "sd" in kept and given.family.support[0] < 0

    def moment(at: float) -> float:
        return at if is_real else start * float(to_natural(np.array(at), "positive"))

    def distribution(at: float) -> Distribution:
        law = given.from_moments(**kept, **{moving: moment(at)})
        return law if truncation is None else law.truncated(truncation)

    def value(at: float) -> float:
        return moment(at) if name == moving else float(parameter_of(distribution(at), name))

    return Path(start if is_real else 0.0, is_real, value, distribution)


def _truncation_path(given: Distribution) -> Path:
    whole = _whole(given)
    (low, high), median = given.family.support, whole.quantile(0.5)

    def value(at: float) -> float:
        if low == -np.inf:
            return at
        with np.errstate(over="ignore"):
            return float(low + ((median - low) * np.exp(at) if high == np.inf else (high - low) * expit(at)))

    return Path(median if low == -np.inf else 0.0, low == -np.inf, value, lambda at: whole.truncated(value(at)))
