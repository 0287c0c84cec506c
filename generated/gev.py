# Generated from templates/wrapper.py.jinja. Do not edit: change the declaration or the template, and run build.py.
"""The GEV family."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Never

from withstand.families.distribution import Distribution
from withstand.families.family import Family, Form

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from withstand.families.values import Values


class GEV(Distribution):
    """The GEV distribution.

    F = exp(-(1 + shape*(x - loc)/scale)**(-1/shape))

    x lies in (where(shape > 0, loc - scale/shape, -inf), where(shape < 0, loc - scale/shape, inf)). Parameters are
    given by keyword, and may be arrays.

    Parameters
    ----------
    loc : array_like
        Real.
    scale : array_like
        Positive.
    shape : array_like
        Real.

    Examples
    --------
    >>> law = ws.GEV(loc=0, scale=5.1, shape=0)
    >>> round(law.sf(law.quantile(0.1)), 9)
    0.9
    """

    family = Family(
        name="gev",
        title="GEV",
        law="F = exp(-(1 + shape*(x - loc)/scale)**(-1/shape))",
        support=(-math.inf, math.inf),
        has_scale=True,
        location_scale="x",
        stretches=True,
        moving_ends=True,
        end_kinds=("flat", "power"),
        ends=("where(shape > 0, loc - scale/shape, -inf)", "where(shape < 0, loc - scale/shape, inf)"),
        is_log_quadratic=False,
        forms=(
            Form(
                kernel="gev",
                parameters=("loc", "scale", "shape"),
                domains=("real", "positive", "real"),
                unit_speeds=((1.0, 1.0, 0.0, 0.0), (1.0, 0.0, 0.0, 0.0), (0.0, 0.0, 0.0, 0.0)),
                axis_roles=(("location", 1.0), ("spread", 0.0), ("shape", 0.0)),
            ),
        ),
    )

    loc: Values
    scale: Values
    shape: Values

    def __init__(
        self,
        *,
        loc: ArrayLike | None = None,
        scale: ArrayLike | None = None,
        shape: ArrayLike | None = None,
        **misspelt: Never,
    ) -> None:
        super().__init__(loc=loc, scale=scale, shape=shape, **misspelt)
