"""What the run time knows of a family. Generated wrappers fill these records in."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Literal

Domain = Literal["positive", "real", "unit"] | Any  # or any other open interval, as (low, high)
# At an end that moves, the density stays positive, goes as a power of the distance, or vanishes faster than any power.
EndKind = Literal["positive", "power", "flat"]
# A coefficient, and then the power of each parameter: (-1, 1, 0) is minus the first of two.
Monomial = tuple[float, ...]
# What a parameter is to T, the x or log x of a location-scale family. Neither shifts nor stretches of T move a "shape",
# and only stretches move a "spread". A stretch about one point leaves a "tail" or a "location" alone. For a tail the
# number is that point, whose tail probability the parameter settles; for a location, the point over its coordinate.
AxisRole = tuple[Literal["shape", "spread", "tail", "location", "other"], float]
# The first parameters of a copula's conditional law: see copula.py.
MARGINS = ("logit_u", "logit_v")


@dataclass(frozen=True)
class Form:
    """One parametrisation, with a kernel of its own. An alternate takes the place of one declared parameter."""

    kernel: str
    parameters: tuple[str, ...]
    domains: tuple[Domain, ...]
    power: Literal["sf", "cdf"] | None = None  # the tail that is exp(-theta H(x))
    multiplier: str | None = None  # the parameter that occurs in theta alone
    multiplier_slope: Monomial | None = None  # of log theta in that parameter's coordinate, if it is linear there
    # log H as a text with numbered gaps, and what fills each. Gap 0 is a constant factor of H, and is not in the text.
    h_pattern: str = ""
    h_gaps: tuple[Monomial, ...] = ()
    # The rest have an entry for each parameter, or are empty: without a scale, a location and scale, or breaks.
    unit_speeds: tuple[Monomial | None, ...] = ()  # of its coordinate, in the log of a factor on x; None if not simple
    axis_roles: tuple[AxisRole, ...] = ()
    moves_breaks: tuple[bool, ...] = ()  # a point at which the law changes its formula depends on it


@dataclass(frozen=True, eq=False)
class Family:
    """A law and its parametrisations, the declared one first."""

    name: str
    title: str
    law: str
    support: tuple[float, float]  # where an end moves, the hull of all the supports
    has_scale: bool  # a change of units stays within the family
    forms: tuple[Form, ...]
    # The family is closed under shifts of x, or of log x; and, if `stretches`, under stretches of the same.
    location_scale: Literal["x", "log"] | None = None
    stretches: bool = False
    moving_ends: bool = False  # an end of the support depends on a parameter
    end_kinds: tuple[EndKind | None, EndKind | None] = (None, None)  # None for a fixed end
    ends: tuple[str, str] = ("", "")  # their formulas, for display
    is_log_quadratic: bool = False  # log f is quadratic in x, so a sample's mean and deviation settle its likelihood
    is_copula: bool = False  # the conditional law of one: see copula.py
    # Gives the `const ws_kernel *` of a Form.kernel. None: the engine's own library holds it.
    find_kernel: Callable[[str], Any] | None = field(default=None, repr=False)
    # What a defined family was made from, as JSON: with it another process makes the family again.
    declaration: str | None = field(default=None, repr=False)
