# Generated from templates/wrapper.py.jinja. Do not edit: change the declaration or the template, and run build.py.
"""The lognormal family."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Never

from withstand.families.distribution import Distribution
from withstand.families.family import Family, Form

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from withstand.families.values import Values


class Lognormal(Distribution):
    """The lognormal distribution.

    F = (1 + erf((log(x) - mu)/(sigma*sqrt(2))))/2

    x lies in (0, inf). Parameters are given by keyword, and may be arrays.

    Parameters
    ----------
    mu : array_like
        Real.
    sigma : array_like
        Positive.

    Examples
    --------
    >>> law = ws.Lognormal(mu=1, sigma=1.05)
    >>> round(law.sf(law.quantile(0.1)), 9)
    0.9
    """

    family = Family(
        name="lognormal",
        title="lognormal",
        law="F = (1 + erf((log(x) - mu)/(sigma*sqrt(2))))/2",
        support=(0.0, math.inf),
        has_scale=True,
        location_scale="log",
        stretches=True,
        moving_ends=False,
        end_kinds=(None, None),
        ends=("0", "inf"),
        is_log_quadratic=False,
        forms=(
            Form(
                kernel="lognormal",
                parameters=("mu", "sigma"),
                domains=("real", "positive"),
                unit_speeds=((1.0, 0.0, 0.0), (0.0, 0.0, 0.0)),
                axis_roles=(("location", 1.0), ("spread", 0.0)),
            ),
        ),
    )

    mu: Values
    sigma: Values

    def __init__(
        self,
        *,
        mu: ArrayLike | None = None,
        sigma: ArrayLike | None = None,
        **misspelt: Never,
    ) -> None:
        super().__init__(mu=mu, sigma=sigma, **misspelt)
