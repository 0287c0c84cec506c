"""What the run time knows of a family. Generated wrappers fill these records in."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Literal

Domain = Literal["positive", "real", "unit"] | Any  # or any other open interval, as (low, high)
# At an end that moves, the density stays positive, goes as a power of the distance, or vanishes faster than any power.
EndKind = Literal["positive", "power", "flat"]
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
    is_copula: bool = False  # the conditional law of one: see copula.py
    # Gives the `const ws_kernel *` of a Form.kernel. None: the engine's own library holds it.
    find_kernel: Callable[[str], Any] | None = field(default=None, repr=False)
    # What a defined family was made from, as JSON: with it another process makes the family again.
    declaration: str | None = field(default=None, repr=False)

    @property
    def meetings(self) -> tuple[EndKind | None, EndKind | None]:
        """The name of `end_kinds` in release 0.2."""
        return self.end_kinds
