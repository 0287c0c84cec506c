# Generated from templates/wrapper.py.jinja. Do not edit: change the declaration or the template, and run build.py.
"""The Rayleigh family."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Never

from withstand.families.distribution import Distribution
from withstand.families.family import Family, Form

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from withstand.families.values import Values


class Rayleigh(Distribution):
    """The Rayleigh distribution.

    S = exp(-(x/scale)**2/2)

    x lies in (0, inf). Parameters are given by keyword, and may be arrays.

    Parameters
    ----------
    scale : array_like
        Positive.

    Examples
    --------
    >>> law = ws.Rayleigh(scale=50.05)
    >>> round(law.sf(law.quantile(0.1)), 9)
    0.9
    """

    family = Family(
        name="rayleigh",
        title="Rayleigh",
        law="S = exp(-(x/scale)**2/2)",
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
                kernel="rayleigh",
                parameters=("scale",),
                domains=("positive",),
                unit_speeds=((1.0, 0.0),),
                axis_roles=(("other", 0.0),),
                power="sf",
                multiplier="scale",
                multiplier_slope=(-2.0, 0.0),
                h_pattern="log #1 + #2 log_above",
                h_gaps=((0.5, 0.0), (1.0, 0.0), (2.0, 0.0)),
            ),
        ),
    )

    scale: Values

    def __init__(
        self,
        *,
        scale: ArrayLike | None = None,
        **misspelt: Never,
    ) -> None:
        super().__init__(scale=scale, **misspelt)
