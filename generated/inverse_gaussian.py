# Generated from templates/wrapper.py.jinja. Do not edit: change the declaration or the template, and run build.py.
"""The inverse Gaussian family."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Never

from withstand.families.distribution import Distribution
from withstand.families.family import Family, Form

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from withstand.families.values import Values


class InverseGaussian(Distribution):
    """The inverse Gaussian distribution.

    F = Phi(sqrt(shape/x)*(x/mu - 1)) + exp(2*shape/mu)*Phi(-sqrt(shape/x)*(x/mu + 1))

    x lies in (0, inf). Parameters are given by keyword, and may be arrays.

    Parameters
    ----------
    mu : array_like
        Positive.
    shape : array_like
        Positive.

    Examples
    --------
    >>> law = ws.InverseGaussian(mu=5.25, shape=25.25)
    >>> round(law.sf(law.quantile(0.1)), 9)
    0.9
    """

    family = Family(
        name="inverse_gaussian",
        title="inverse Gaussian",
        law="F = Phi(sqrt(shape/x)*(x/mu - 1)) + exp(2*shape/mu)*Phi(-sqrt(shape/x)*(x/mu + 1))",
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
                kernel="inverse_gaussian",
                parameters=("mu", "shape"),
                domains=("positive", "positive"),
                unit_speeds=((1.0, 0.0, 0.0), (1.0, 0.0, 0.0)),
                axis_roles=(("other", 0.0), ("other", 0.0)),
            ),
        ),
    )

    mu: Values
    shape: Values

    def __init__(
        self,
        *,
        mu: ArrayLike | None = None,
        shape: ArrayLike | None = None,
        **misspelt: Never,
    ) -> None:
        super().__init__(mu=mu, shape=shape, **misspelt)
