# Generated from templates/wrapper.py.jinja. Do not edit: change the declaration or the template, and run build.py.
"""The exponential2 family."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Never

from withstand.families.distribution import Distribution
from withstand.families.family import Family, Form

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from withstand.families.values import Values


class Exponential2(Distribution):
    """The exponential2 distribution.

    S = exp(-rate*(x - loc))

    x lies in (loc, inf). Parameters are given by keyword, and may be arrays.

    Parameters
    ----------
    rate : array_like
        Positive.
    loc : array_like
        Real.
    scale : array_like
        In place of rate, which is then 1/scale.

    Examples
    --------
    >>> law = ws.Exponential2(rate=5.025, loc=0)
    >>> round(law.sf(law.quantile(0.1)), 9)
    0.9
    """

    family = Family(
        name="exponential2",
        title="exponential2",
        law="S = exp(-rate*(x - loc))",
        support=(-math.inf, math.inf),
        has_scale=True,
        location_scale="x",
        stretches=True,
        moving_ends=True,
        end_kinds=("positive", None),
        ends=("loc", "inf"),
        is_log_quadratic=False,
        forms=(
            Form(
                kernel="exponential2",
                parameters=("rate", "loc"),
                domains=("positive", "real"),
                unit_speeds=((-1.0, 0.0, 0.0), (1.0, 0.0, 1.0)),
                axis_roles=(("spread", 0.0), ("location", 1.0)),
            ),
            Form(
                kernel="exponential2_by_scale",
                parameters=("scale", "loc"),
                domains=("positive", "real"),
                unit_speeds=((1.0, 0.0, 0.0), (1.0, 0.0, 1.0)),
                axis_roles=(("spread", 0.0), ("location", 1.0)),
            ),
        ),
    )

    rate: Values
    loc: Values
    scale: Values

    def __init__(
        self,
        *,
        rate: ArrayLike | None = None,
        loc: ArrayLike | None = None,
        scale: ArrayLike | None = None,
        **misspelt: Never,
    ) -> None:
        super().__init__(rate=rate, loc=loc, scale=scale, **misspelt)
