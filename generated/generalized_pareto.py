# Generated from templates/wrapper.py.jinja. Do not edit: change the declaration or the template, and run build.py.
"""The generalized Pareto family."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Never

from withstand.families.distribution import Distribution
from withstand.families.family import Family, Form

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from withstand.families.values import Values


class GeneralizedPareto(Distribution):
    """The generalized Pareto distribution.

    S = (1 + shape*x/scale)**(-1/shape)

    x lies in (0, where(shape < 0, -scale/shape, inf)). Parameters are given by keyword, and may be arrays.

    Parameters
    ----------
    scale : array_like
        Positive.
    shape : array_like
        Real.

    Examples
    --------
    >>> law = ws.GeneralizedPareto(scale=50.05, shape=0)
    >>> round(law.sf(law.quantile(0.1)), 9)
    0.9
    """

    family = Family(
        name="generalized_pareto",
        title="generalized Pareto",
        law="S = (1 + shape*x/scale)**(-1/shape)",
        support=(0.0, math.inf),
        has_scale=True,
        location_scale="log",
        stretches=False,
        moving_ends=True,
        end_kinds=(None, "power"),
        ends=("0", "where(shape < 0, -scale/shape, inf)"),
        is_log_quadratic=False,
        forms=(
            Form(
                kernel="generalized_pareto",
                parameters=("scale", "shape"),
                domains=("positive", "real"),
                unit_speeds=((1.0, 0.0, 0.0), (0.0, 0.0, 0.0)),
                axis_roles=(("other", 0.0), ("shape", 0.0)),
            ),
        ),
    )

    scale: Values
    shape: Values

    def __init__(
        self,
        *,
        scale: ArrayLike | None = None,
        shape: ArrayLike | None = None,
        **misspelt: Never,
    ) -> None:
        super().__init__(scale=scale, shape=shape, **misspelt)
