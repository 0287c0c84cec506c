# Generated from templates/wrapper.py.jinja. Do not edit: change the declaration or the template, and run build.py.
"""The Gumbel min family."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Never

from withstand.families.distribution import Distribution
from withstand.families.family import Family, Form

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from withstand.families.values import Values


class GumbelMin(Distribution):
    """The Gumbel min distribution.

    S = exp(-exp((x - loc)/scale))

    x lies in (-inf, inf). Parameters are given by keyword, and may be arrays.

    Parameters
    ----------
    loc : array_like
        Real.
    scale : array_like
        Positive.

    Examples
    --------
    >>> law = ws.GumbelMin(loc=0, scale=5.1)
    >>> round(law.sf(law.quantile(0.1)), 9)
    0.9
    """

    family = Family(
        name="gumbel_min",
        title="Gumbel min",
        law="S = exp(-exp((x - loc)/scale))",
        support=(-math.inf, math.inf),
        has_scale=True,
        location_scale="x",
        stretches=True,
        moving_ends=False,
        end_kinds=(None, None),
        ends=("-inf", "inf"),
        is_log_quadratic=False,
        forms=(
            Form(
                kernel="gumbel_min",
                parameters=("loc", "scale"),
                domains=("real", "positive"),
                unit_speeds=((1.0, 1.0, 0.0), (1.0, 0.0, 0.0)),
                axis_roles=(("location", 1.0), ("spread", 0.0)),
                power="sf",
                multiplier="loc",
                multiplier_slope=(-1.0, 0.0, -1.0),
                h_pattern="log #1 + #2 x",
                h_gaps=((1.0, 0.0, 0.0), (1.0, 0.0, 0.0), (1.0, 0.0, -1.0)),
            ),
        ),
    )

    loc: Values
    scale: Values

    def __init__(
        self,
        *,
        loc: ArrayLike | None = None,
        scale: ArrayLike | None = None,
        **misspelt: Never,
    ) -> None:
        super().__init__(loc=loc, scale=scale, **misspelt)
