# Generated from templates/wrapper.py.jinja. Do not edit: change the declaration or the template, and run build.py.
"""The exponential family."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Never

from withstand.families.distribution import Distribution
from withstand.families.family import Family, Form

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from withstand.families.values import Values


class Exponential(Distribution):
    """The exponential distribution.

    S = exp(-rate*x)

    x lies in (0, inf). Parameters are given by keyword, and may be arrays.

    Parameters
    ----------
    rate : array_like
        Positive.
    scale : array_like
        In place of rate, which is then 1/scale.

    Examples
    --------
    >>> law = ws.Exponential(rate=5.005)
    >>> round(law.sf(law.quantile(0.1)), 9)
    0.9
    """

    family = Family(
        name="exponential",
        title="exponential",
        law="S = exp(-rate*x)",
        support=(0.0, math.inf),
        has_scale=True,
        location_scale="log",
        stretches=False,
        moving_ends=False,
        end_kinds=(None, None),
        ends=("0", "inf"),
        is_log_quadratic=True,
        forms=(
            Form(
                kernel="exponential",
                parameters=("rate",),
                domains=("positive",),
                unit_speeds=((-1.0, 0.0),),
                axis_roles=(("other", 0.0),),
                power="sf",
                multiplier="rate",
                multiplier_slope=(1.0, 0.0),
                h_pattern="log #1 + #2 log_above",
                h_gaps=((1.0, 0.0), (1.0, 0.0), (1.0, 0.0)),
            ),
            Form(
                kernel="exponential_by_scale",
                parameters=("scale",),
                domains=("positive",),
                unit_speeds=((1.0, 0.0),),
                axis_roles=(("other", 0.0),),
                power="sf",
                multiplier="scale",
                multiplier_slope=(-1.0, 0.0),
                h_pattern="log #1 + #2 log_above",
                h_gaps=((1.0, 0.0), (1.0, 0.0), (1.0, 0.0)),
            ),
        ),
    )

    rate: Values
    scale: Values

    def __init__(
        self,
        *,
        rate: ArrayLike | None = None,
        scale: ArrayLike | None = None,
        **misspelt: Never,
    ) -> None:
        super().__init__(rate=rate, scale=scale, **misspelt)
