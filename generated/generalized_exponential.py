# Generated from templates/wrapper.py.jinja. Do not edit: change the declaration or the template, and run build.py.
"""The generalized exponential family."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Never

from withstand.families.distribution import Distribution
from withstand.families.family import Family, Form

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from withstand.families.values import Values


class GeneralizedExponential(Distribution):
    """The generalized exponential distribution.

    F = (1 - exp(-rate*x))**shape

    x lies in (0, inf). Parameters are given by keyword, and may be arrays.

    Parameters
    ----------
    shape : array_like
        Positive.
    rate : array_like
        Positive.

    Examples
    --------
    >>> law = ws.GeneralizedExponential(shape=10.15, rate=5.005)
    >>> round(law.sf(law.quantile(0.1)), 9)
    0.9
    """

    family = Family(
        name="generalized_exponential",
        title="generalized exponential",
        law="F = (1 - exp(-rate*x))**shape",
        support=(0.0, math.inf),
        has_scale=True,
        location_scale="log",
        stretches=False,
        moving_ends=False,
        end_kinds=(None, None),
        ends=("0", "inf"),
        is_log_quadratic=False,
        forms=(
            Form(
                kernel="generalized_exponential",
                parameters=("shape", "rate"),
                domains=("positive", "positive"),
                unit_speeds=((0.0, 0.0, 0.0), (-1.0, 0.0, 0.0)),
                axis_roles=(("shape", 0.0), ("other", 0.0)),
                power="cdf",
                multiplier="shape",
                multiplier_slope=(1.0, 0.0, 0.0),
                h_pattern=(
                    "log #1 + #2 LogSoftplus(0, log #3 + #4 LogOnset(0, log #5 + #6 log_above) + #7 exp(log #5 + #6"
                    " log_above))"
                ),
                h_gaps=(
                    (1.0, 0.0, 0.0),
                    (1.0, 0.0, 0.0),
                    (1.0, 0.0, 0.0),
                    (1.0, 0.0, 0.0),
                    (-1.0, 0.0, 0.0),
                    (1.0, 0.0, 1.0),
                    (1.0, 0.0, 0.0),
                    (-1.0, 0.0, 0.0),
                ),
            ),
        ),
    )

    shape: Values
    rate: Values

    def __init__(
        self,
        *,
        shape: ArrayLike | None = None,
        rate: ArrayLike | None = None,
        **misspelt: Never,
    ) -> None:
        super().__init__(shape=shape, rate=rate, **misspelt)
