# Generated from templates/wrapper.py.jinja. Do not edit: change the declaration or the template, and run build.py.
"""The Kumaraswamy family."""

from __future__ import annotations

from typing import TYPE_CHECKING, Never

from withstand.families.distribution import Distribution
from withstand.families.family import Family, Form

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from withstand.families.values import Values


class Kumaraswamy(Distribution):
    """The Kumaraswamy distribution.

    S = (1 - x**a)**b

    x lies in (0, 1). Parameters are given by keyword, and may be arrays.

    Parameters
    ----------
    a : array_like
        Positive.
    b : array_like
        Positive.

    Examples
    --------
    >>> law = ws.Kumaraswamy(a=4.2, b=4.2)
    >>> round(law.sf(law.quantile(0.1)), 9)
    0.9
    """

    family = Family(
        name="kumaraswamy",
        title="Kumaraswamy",
        law="S = (1 - x**a)**b",
        support=(0.0, 1.0),
        has_scale=False,
        location_scale=None,
        stretches=False,
        moving_ends=False,
        end_kinds=(None, None),
        ends=("0", "1"),
        is_log_quadratic=False,
        forms=(
            Form(
                kernel="kumaraswamy",
                parameters=("a", "b"),
                domains=("positive", "positive"),
                power="sf",
                multiplier="b",
                multiplier_slope=(1.0, 0.0, 0.0),
                h_pattern=(
                    "log #1 + #2 LogSoftplus(0, log #3 + #4 LogOnset(0, log #5 + #6 LogSoftplus(0, log #7 + #8 "
                    "log_above + #9 log_below)) + #10 ScaledSoftplus(log #11, log #7 + #8 log_above + #9 "
                    "log_below))"
                ),
                h_gaps=(
                    (1.0, 0.0, 0.0),
                    (1.0, 0.0, 0.0),
                    (1.0, 0.0, 0.0),
                    (1.0, 0.0, 0.0),
                    (-1.0, 0.0, 0.0),
                    (1.0, 1.0, 0.0),
                    (1.0, 0.0, 0.0),
                    (1.0, 0.0, 0.0),
                    (-1.0, 0.0, 0.0),
                    (1.0, 0.0, 0.0),
                    (-1.0, 0.0, 0.0),
                    (1.0, 1.0, 0.0),
                ),
            ),
        ),
    )

    a: Values
    b: Values

    def __init__(
        self,
        *,
        a: ArrayLike | None = None,
        b: ArrayLike | None = None,
        **misspelt: Never,
    ) -> None:
        super().__init__(a=a, b=b, **misspelt)
