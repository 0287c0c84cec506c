# Generated from templates/wrapper.py.jinja. Do not edit: change the declaration or the template, and run build.py.
"""The Weibull3 family."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Never

from withstand.families.distribution import Distribution
from withstand.families.family import Family, Form

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from withstand.families.values import Values


class Weibull3(Distribution):
    """The Weibull3 distribution.

    S = exp(-((x - loc)/scale)**shape)

    x lies in (loc, inf). Parameters are given by keyword, and may be arrays.

    Parameters
    ----------
    shape : array_like
        Positive.
    scale : array_like
        Positive.
    loc : array_like
        Real.

    Examples
    --------
    >>> law = ws.Weibull3(shape=5.25, scale=10.25, loc=0)
    >>> round(law.sf(law.quantile(0.1)), 9)
    0.9
    """

    family = Family(
        name="weibull3",
        title="Weibull3",
        law="S = exp(-((x - loc)/scale)**shape)",
        support=(-math.inf, math.inf),
        has_scale=True,
        location_scale="x",
        stretches=True,
        moving_ends=True,
        end_kinds=("power", None),
        ends=("loc", "inf"),
        is_log_quadratic=False,
        forms=(
            Form(
                kernel="weibull3",
                parameters=("shape", "scale", "loc"),
                domains=("positive", "positive", "real"),
                unit_speeds=((0.0, 0.0, 0.0, 0.0), (1.0, 0.0, 0.0, 0.0), (1.0, 0.0, 0.0, 1.0)),
                axis_roles=(("shape", 0.0), ("spread", 0.0), ("location", 1.0)),
            ),
        ),
    )

    shape: Values
    scale: Values
    loc: Values

    def __init__(
        self,
        *,
        shape: ArrayLike | None = None,
        scale: ArrayLike | None = None,
        loc: ArrayLike | None = None,
        **misspelt: Never,
    ) -> None:
        super().__init__(shape=shape, scale=scale, loc=loc, **misspelt)
