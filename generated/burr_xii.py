# Generated from templates/wrapper.py.jinja. Do not edit: change the declaration or the template, and run build.py.
"""The Burr XII family."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Never

from withstand.families.distribution import Distribution
from withstand.families.family import Family, Form

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from withstand.families.values import Values


class BurrXII(Distribution):
    """The Burr XII distribution.

    S = (1 + x**c)**-k

    x lies in (0, inf). Parameters are given by keyword, and may be arrays.

    Parameters
    ----------
    c : array_like
        Positive.
    k : array_like
        Positive.

    Examples
    --------
    >>> law = ws.BurrXII(c=4.25, k=4.15)
    >>> round(law.sf(law.quantile(0.1)), 9)
    0.9
    """

    family = Family(
        name="burr_xii",
        title="Burr XII",
        law="S = (1 + x**c)**-k",
        support=(0.0, math.inf),
        has_scale=False,
        location_scale=None,
        stretches=False,
        moving_ends=False,
        end_kinds=(None, None),
        ends=("0", "inf"),
        is_log_quadratic=False,
        forms=(
            Form(
                kernel="burr_xii",
                parameters=("c", "k"),
                domains=("positive", "positive"),
                power="sf",
                multiplier="k",
                multiplier_slope=(1.0, 0.0, 0.0),
                h_pattern="log #1 + #2 LogSoftplus(0, log #3 + #4 log_above)",
                h_gaps=((1.0, 0.0, 0.0), (1.0, 0.0, 0.0), (1.0, 0.0, 0.0), (1.0, 0.0, 0.0), (1.0, 1.0, 0.0)),
            ),
        ),
    )

    c: Values
    k: Values

    def __init__(
        self,
        *,
        c: ArrayLike | None = None,
        k: ArrayLike | None = None,
        **misspelt: Never,
    ) -> None:
        super().__init__(c=c, k=k, **misspelt)
