# Generated from templates/wrapper.py.jinja. Do not edit: change the declaration or the template, and run build.py.
"""The normal family."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Never

from withstand.families.distribution import Distribution
from withstand.families.family import Family, Form

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from withstand.families.values import Values


class Normal(Distribution):
    """The normal distribution.

    F = (1 + erf((x - mu)/(sigma*sqrt(2))))/2

    x lies in (-inf, inf). Parameters are given by keyword, and may be arrays.

    Parameters
    ----------
    mu : array_like
        Real.
    sigma : array_like
        Positive.

    Examples
    --------
    >>> law = ws.Normal(mu=0, sigma=5.1)
    >>> round(law.sf(law.quantile(0.1)), 9)
    0.9
    """

    family = Family(
        name="normal",
        title="normal",
        law="F = (1 + erf((x - mu)/(sigma*sqrt(2))))/2",
        support=(-math.inf, math.inf),
        has_scale=True,
        location_scale="x",
        stretches=True,
        moving_ends=False,
        end_kinds=(None, None),
        ends=("-inf", "inf"),
        is_log_quadratic=True,
        forms=(
            Form(
                kernel="normal",
                parameters=("mu", "sigma"),
                domains=("real", "positive"),
                unit_speeds=((1.0, 1.0, 0.0), (1.0, 0.0, 0.0)),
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
