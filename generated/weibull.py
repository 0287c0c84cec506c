# Generated from templates/wrapper.py.jinja. Do not edit: change the declaration or the template, and run build.py.
"""The Weibull family."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Never

from withstand.families.distribution import Distribution
from withstand.families.family import Family, Form

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from withstand.families.values import Values


class Weibull(Distribution):
    """The Weibull distribution.

    S = exp(-(x/scale)**shape)

    x lies in (0, inf). Parameters are given by keyword, and may be arrays.

    Parameters
    ----------
    shape : array_like
        Positive.
    scale : array_like
        Positive.
    rate : array_like
        In place of scale, which is then rate**(-1/shape).

    Examples
    --------
    >>> law = ws.Weibull(shape=5.25, scale=50.05)
    >>> round(law.sf(law.quantile(0.1)), 9)
    0.9
    """

    family = Family(
        name="weibull",
        title="Weibull",
        law="S = exp(-(x/scale)**shape)",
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
                kernel="weibull",
                parameters=("shape", "scale"),
                domains=("positive", "positive"),
                unit_speeds=((0.0, 0.0, 0.0), (1.0, 0.0, 0.0)),
                axis_roles=(("spread", 0.0), ("location", 1.0)),
                power="sf",
                multiplier="scale",
                multiplier_slope=(-1.0, 1.0, 0.0),
                h_pattern="log #1 + #2 log_above",
                h_gaps=((1.0, 0.0, 0.0), (1.0, 0.0, 0.0), (1.0, 1.0, 0.0)),
            ),
            Form(
                kernel="weibull_by_rate",
                parameters=("shape", "rate"),
                domains=("positive", "positive"),
                unit_speeds=((0.0, 0.0, 0.0), (-1.0, 1.0, 0.0)),
                axis_roles=(("spread", 0.0), ("tail", 0.0)),
                power="sf",
                multiplier="rate",
                multiplier_slope=(1.0, 0.0, 0.0),
                h_pattern="log #1 + #2 log_above",
                h_gaps=((1.0, 0.0, 0.0), (1.0, 0.0, 0.0), (1.0, 1.0, 0.0)),
            ),
        ),
    )

    shape: Values
    scale: Values
    rate: Values

    def __init__(
        self,
        *,
        shape: ArrayLike | None = None,
        scale: ArrayLike | None = None,
        rate: ArrayLike | None = None,
        **misspelt: Never,
    ) -> None:
        super().__init__(shape=shape, scale=scale, rate=rate, **misspelt)
