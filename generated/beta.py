# Generated from templates/wrapper.py.jinja. Do not edit: change the declaration or the template, and run build.py.
"""The beta family."""

from __future__ import annotations

from typing import TYPE_CHECKING, Never

from withstand.families.distribution import Distribution
from withstand.families.family import Family, Form

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from withstand.families.values import Values


class Beta(Distribution):
    """The beta distribution.

    F = betainc(a, b, x)

    x lies in (0, 1). Parameters are given by keyword, and may be arrays.

    Parameters
    ----------
    a : array_like
        Positive.
    b : array_like
        Positive.

    Examples
    --------
    >>> law = ws.Beta(a=10.2, b=10.2)
    >>> round(law.sf(law.quantile(0.1)), 9)
    0.9
    """

    family = Family(
        name="beta",
        title="beta",
        law="F = betainc(a, b, x)",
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
                kernel="beta",
                parameters=("a", "b"),
                domains=("positive", "positive"),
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
