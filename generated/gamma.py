# Generated from templates/wrapper.py.jinja. Do not edit: change the declaration or the template, and run build.py.
"""The gamma family."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Never

from withstand.families.distribution import Distribution
from withstand.families.family import Family, Form

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from withstand.families.values import Values


class Gamma(Distribution):
    """The gamma distribution.

    F = gammainc(shape, rate*x)

    x lies in (0, inf). Parameters are given by keyword, and may be arrays.

    Parameters
    ----------
    shape : array_like
        Positive.
    rate : array_like
        Positive.
    scale : array_like
        In place of rate, which is then 1/scale.

    Examples
    --------
    >>> law = ws.Gamma(shape=25.15, rate=5.005)
    >>> round(law.sf(law.quantile(0.1)), 9)
    0.9
    """

    family = Family(
        name="gamma",
        title="gamma",
        law="F = gammainc(shape, rate*x)",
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
                kernel="gamma",
                parameters=("shape", "rate"),
                domains=("positive", "positive"),
                unit_speeds=((0.0, 0.0, 0.0), (-1.0, 0.0, 0.0)),
                axis_roles=(("shape", 0.0), ("other", 0.0)),
            ),
            Form(
                kernel="gamma_by_scale",
                parameters=("shape", "scale"),
                domains=("positive", "positive"),
                unit_speeds=((0.0, 0.0, 0.0), (1.0, 0.0, 0.0)),
                axis_roles=(("shape", 0.0), ("other", 0.0)),
            ),
        ),
    )

    shape: Values
    rate: Values
    scale: Values

    def __init__(
        self,
        *,
        shape: ArrayLike | None = None,
        rate: ArrayLike | None = None,
        scale: ArrayLike | None = None,
        **misspelt: Never,
    ) -> None:
        super().__init__(shape=shape, rate=rate, scale=scale, **misspelt)
