# Generated from templates/copulas.py.jinja. Do not edit: change a declaration or the template, and run build.py.
"""The built-in copulas, each as the conditional law that derive/parse/copula.py describes."""

import math

from withstand.families.distribution import Distribution
from withstand.families.family import Family, Form


class Clayton(Distribution):
    family = Family(
        name="clayton",
        title="Clayton",
        law="C = (u**(-theta) + v**(-theta) - 1)**(-1/theta)",
        support=(-math.inf, math.inf),
        has_scale=False,
        location_scale=None,
        stretches=False,
        moving_ends=False,
        end_kinds=(None, None),
        ends=("-inf", "inf"),
        is_copula=True,
        is_log_quadratic=False,
        forms=(
            Form(
                kernel="clayton_copula",
                parameters=("logit_u", "logit_v", "theta"),
                domains=("real", "real", "positive"),
            ),
        ),
    )


class FGM(Distribution):
    family = Family(
        name="fgm",
        title="FGM",
        law="C = u*v*(1 + theta*(1 - u)*(1 - v))",
        support=(-math.inf, math.inf),
        has_scale=False,
        location_scale=None,
        stretches=False,
        moving_ends=False,
        end_kinds=(None, None),
        ends=("-inf", "inf"),
        is_copula=True,
        is_log_quadratic=False,
        forms=(
            Form(
                kernel="fgm_copula",
                parameters=("logit_u", "logit_v", "theta"),
                domains=("real", "real", (-1.0, 1.0)),
            ),
        ),
    )


class Frank(Distribution):
    family = Family(
        name="frank",
        title="Frank",
        law="C = -log(1 + expm1(-theta*u)*expm1(-theta*v)/expm1(-theta))/theta",
        support=(-math.inf, math.inf),
        has_scale=False,
        location_scale=None,
        stretches=False,
        moving_ends=False,
        end_kinds=(None, None),
        ends=("-inf", "inf"),
        is_copula=True,
        is_log_quadratic=False,
        forms=(
            Form(
                kernel="frank_copula",
                parameters=("logit_u", "logit_v", "theta"),
                domains=("real", "real", "real"),
            ),
        ),
    )


class Gaussian(Distribution):
    family = Family(
        name="gaussian",
        title="Gaussian",
        law="dC/dv = Phi((probit(u) - theta*probit(v))/sqrt(1 - theta**2))",
        support=(-math.inf, math.inf),
        has_scale=False,
        location_scale=None,
        stretches=False,
        moving_ends=False,
        end_kinds=(None, None),
        ends=("-inf", "inf"),
        is_copula=True,
        is_log_quadratic=False,
        forms=(
            Form(
                kernel="gaussian_copula",
                parameters=("logit_u", "logit_v", "theta"),
                domains=("real", "real", (-1.0, 1.0)),
            ),
        ),
    )


class Gumbel(Distribution):
    family = Family(
        name="gumbel",
        title="Gumbel",
        law="C = exp(-((-log(u))**theta + (-log(v))**theta)**(1/theta))",
        support=(-math.inf, math.inf),
        has_scale=False,
        location_scale=None,
        stretches=False,
        moving_ends=False,
        end_kinds=(None, None),
        ends=("-inf", "inf"),
        is_copula=True,
        is_log_quadratic=False,
        forms=(
            Form(
                kernel="gumbel_copula",
                parameters=("logit_u", "logit_v", "theta"),
                domains=("real", "real", (1.0, math.inf)),
            ),
        ),
    )


COPULAS: dict[str, type[Distribution]] = {
    "clayton": Clayton,
    "fgm": FGM,
    "frank": Frank,
    "gaussian": Gaussian,
    "gumbel": Gumbel,
}
