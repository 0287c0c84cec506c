# Generated from templates/wrapper.py.jinja. Do not edit: change the declaration or the template, and run build.py.
"""The uniform family."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Never

from withstand.families.distribution import Distribution
from withstand.families.family import Family, Form

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from withstand.families.values import Values


class Uniform(Distribution):
    """The uniform distribution.

    F = (x - loc)/scale

    x lies in (loc, loc + scale). Parameters are given by keyword, and may be arrays.

    Parameters
    ----------
    loc : array_like
        Real.
    scale : array_like
        Positive.

    Examples
    --------
    >>> law = ws.Uniform(loc=0, scale=5.1)
    >>> round(law.sf(law.quantile(0.1)), 9)
    0.9
    """

    family = Family(
        name="uniform",
        title="uniform",
        law="F = (x - loc)/scale",
        support=(-math.inf, math.inf),
        has_scale=True,
        location_scale="x",
        stretches=True,
        moving_ends=True,
        end_kinds=("positive", "positive"),
        ends=("loc", "loc + scale"),
        is_log_quadratic=False,
        forms=(
            Form(
                kernel="uniform",
                parameters=("loc", "scale"),
                domains=("real", "positive"),
                unit_speeds=((1.0, 1.0, 0.0), (1.0, 0.0, 0.0)),
                axis_roles=(("location", 1.0), ("spread", 0.0)),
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
