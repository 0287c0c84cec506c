# Generated from templates/wrapper.py.jinja. Do not edit: change the declaration or the template, and run build.py.
"""The generalized inverted exponential family."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Never

from withstand.families.distribution import Distribution
from withstand.families.family import Family, Form

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from withstand.families.values import Values


class GeneralizedInvertedExponential(Distribution):
    """The generalized inverted exponential distribution.

    S = (1 - exp(-scale/x))**shape

    x lies in (0, inf). Parameters are given by keyword, and may be arrays.

    Parameters
    ----------
    shape : array_like
        Positive.
    scale : array_like
        Positive.

    Examples
    --------
    >>> law = ws.GeneralizedInvertedExponential(shape=10.15, scale=50.05)
    >>> round(law.sf(law.quantile(0.1)), 9)
    0.9
    """

    family = Family(
        name="generalized_inverted_exponential",
        title="generalized inverted exponential",
        law="S = (1 - exp(-scale/x))**shape",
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
                kernel="generalized_inverted_exponential",
                parameters=("shape", "scale"),
                domains=("positive", "positive"),
                unit_speeds=((0.0, 0.0, 0.0), (1.0, 0.0, 0.0)),
                axis_roles=(("shape", 0.0), ("other", 0.0)),
                power="sf",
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
                    (-1.0, 0.0, 0.0),
                    (-1.0, 0.0, 0.0),
                ),
            ),
        ),
    )

    shape: Values
    scale: Values

    def __init__(
        self,
        *,
        shape: ArrayLike | None = None,
        scale: ArrayLike | None = None,
        **misspelt: Never,
    ) -> None:
        super().__init__(shape=shape, scale=scale, **misspelt)
