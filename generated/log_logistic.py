# Generated from templates/wrapper.py.jinja. Do not edit: change the declaration or the template, and run build.py.
"""The log-logistic family."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Never

from withstand.families.distribution import Distribution
from withstand.families.family import Family, Form

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from withstand.families.values import Values


class LogLogistic(Distribution):
    """The log-logistic distribution.

    S = 1/(1 + (x/scale)**shape)

    x lies in (0, inf). Parameters are given by keyword, and may be arrays.

    Parameters
    ----------
    shape : array_like
        Positive.
    scale : array_like
        Positive.

    Examples
    --------
    >>> law = ws.LogLogistic(shape=5.35, scale=50.05)
    >>> round(law.sf(law.quantile(0.1)), 9)
    0.9
    """

    family = Family(
        name="log_logistic",
        title="log-logistic",
        law="S = 1/(1 + (x/scale)**shape)",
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
                kernel="log_logistic",
                parameters=("shape", "scale"),
                domains=("positive", "positive"),
                unit_speeds=((0.0, 0.0, 0.0), (1.0, 0.0, 0.0)),
                axis_roles=(("spread", 0.0), ("location", 1.0)),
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
