"""A law as the engine sees it. These functions stay off the classes, whose members are the public interface."""

import math
from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np

from withstand.engine.library import Array
from withstand.families.distribution import Distribution
from withstand.families.given import Constant, Given
from withstand.families.kernel import Kernel
from withstand.families.values import Values, unwrap


class Placement(NamedTuple):
    """What is done to a kernel's law: it is truncated, and then shifted. A constant is a shift without a kernel."""

    truncation: Array | None
    shift: Values


def kernel_of(law: Distribution) -> Kernel:
    """That of the parametrisation in which the law was given."""
    return law._kernel


def coordinates_of(law: Distribution, kernel: Kernel | None = None) -> Array:
    """Its working coordinates along a last axis: in its own kernel, or in another of its family."""
    return law._phi if kernel is None else law._kernel.convert(law._phi, kernel)


def given_parameters(law: Distribution) -> dict[str, Values]:
    """The parameters of its kernel, with the very values that were given."""
    return law._given


def stated_moments(law: Distribution) -> dict[str, Values] | None:
    """The arguments of `from_moments`, if that made it. They are of the law before any truncation or shift."""
    return law._stated


def parameter_of(law: Distribution, name: str) -> Values:
    """A declared parameter or an alternate, even one that bears the name of a method."""
    return law._value(name)


def placement_of(law: Given) -> Placement:
    return Placement(law._above, law._shift)


def is_shifted(law: Distribution) -> bool:
    return law._is_shifted


def shape_of(law: Given) -> tuple[int, ...]:
    """That of the array of laws which it stands for."""
    return law._shape


def at_log_sf(law: Given, log_sf: Array, out: Array | None = None) -> Array:
    """Quantiles by log S, which keeps its digits in both tails. A distribution may write them into `out`."""
    return law._at_log_sf(log_sf) if isinstance(law, Constant) else law._at_log_sf(log_sf, out)


def law_at(
    family: type[Distribution],
    kernel: Kernel,
    phi: Array,
    truncation: float = -math.inf,
    exact: Mapping[str, float] | None = None,
) -> Distribution:
    """The law with these coordinates. Parameters in `exact` keep their values, and do not go through a log and back."""
    law = family._from_coordinates(kernel, phi, truncation)
    for name, value in (exact or {}).items():
        law._given[name] = unwrap(np.full(phi.shape[:-1], value))
    return law


def plain_row(laws: Iterable[Given]) -> list[float] | None:
    """The row of api/reliability.h, if no law is an array or truncated and their coordinates are at hand as numbers."""
    row: list[float] = []
    for law in laws:
        coordinates = () if isinstance(law, Constant) else law._coordinates
        if type(coordinates) is not tuple or law._above is not None or type(law._shift) is not float:
            return None
        row += (*coordinates, -math.inf, law._shift)
    return row


def element_of(law: Given, shape: tuple[int, ...], index: tuple[int, ...]) -> Given:
    """One of an array of laws, once that is broadcast to this shape."""
    if not shape_of(law):
        return law
    truncation, shift = (
        None if each is None else float(np.broadcast_to(each, shape)[index]) for each in placement_of(law)
    )
    if isinstance(law, Constant):
        return Constant(shift or 0)
    phi = np.broadcast_to(law._phi, (*shape, law._kernel.size))[index]
    above = -math.inf if truncation is None else truncation
    return law_at(type(law), law._kernel, np.array(phi), above).shifted(shift or 0)
