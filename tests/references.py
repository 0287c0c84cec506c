"""The catalogue again in SciPy's terms, and numerical tools: a route that shares nothing with the kernels."""

from pathlib import Path

import numpy as np
from scipy import stats

import withstand as ws

ROOT = Path(__file__).resolve().parent.parent
_table = np.genfromtxt(ROOT / "examples" / "bearings.csv", delimiter=",", skip_header=1)
BEARINGS = {"strength": _table[:23, 0], "stress": _table[:, 1]}


class _Reciprocal:
    """The law of 1 / X."""

    def __init__(self, law):
        self.law = law

    def logpdf(self, x):
        return self.law.logpdf(1 / x) - 2 * np.log(x)

    def logsf(self, x):
        return self.law.logcdf(1 / x)

    def logcdf(self, x):
        return self.law.logsf(1 / x)


class _Kumaraswamy:
    def __init__(self, a, b):
        self.a, self.power = a, stats.beta(1, b)

    def logpdf(self, x):
        return self.power.logpdf(x**self.a) + np.log(self.a * x ** (self.a - 1))

    def logsf(self, x):
        return self.power.logsf(x**self.a)

    def logcdf(self, x):
        return self.power.logcdf(x**self.a)


# name: (a typical member, SciPy's law from the declared parameters)
FAMILIES = {
    "exponential": (ws.Exponential(rate=0.4), lambda rate: stats.expon(scale=1 / rate)),
    "weibull": (ws.Weibull(shape=2.5, scale=3), lambda shape, scale: stats.weibull_min(shape, scale=scale)),
    "generalized_exponential": (
        ws.GeneralizedExponential(shape=3, rate=0.7),
        lambda shape, rate: stats.exponweib(shape, 1, scale=1 / rate),
    ),
    "rayleigh": (ws.Rayleigh(scale=2), lambda scale: stats.rayleigh(scale=scale)),
    "inverse_rayleigh": (ws.InverseRayleigh(scale=2), lambda scale: stats.invweibull(2, scale=scale)),
    "inverse_weibull": (ws.InverseWeibull(shape=3, scale=2), lambda shape, scale: stats.invweibull(shape, scale=scale)),
    "generalized_inverted_exponential": (
        ws.GeneralizedInvertedExponential(shape=4, scale=5),
        lambda shape, scale: _Reciprocal(stats.exponweib(shape, 1, scale=1 / scale)),
    ),
    "burr_x": (ws.BurrX(shape=2, rate=0.5), lambda shape, rate: stats.exponweib(shape, 2, scale=1 / rate)),
    "burr_xii": (ws.BurrXII(c=3, k=0.8), lambda c, k: stats.burr12(c, k)),
    "lomax": (ws.Lomax(shape=1.5, scale=3), lambda shape, scale: stats.lomax(shape, scale=scale)),
    "gompertz": (ws.Gompertz(shape=0.05, rate=1.2), lambda shape, rate: stats.gompertz(shape, scale=1 / rate)),
    "kumaraswamy": (ws.Kumaraswamy(a=2, b=3), _Kumaraswamy),
    "log_logistic": (ws.LogLogistic(shape=4, scale=2), lambda shape, scale: stats.fisk(shape, scale=scale)),
    "normal": (ws.Normal(mu=3, sigma=0.8), lambda mu, sigma: stats.norm(mu, sigma)),
    "lognormal": (ws.Lognormal(mu=0.8, sigma=0.5), lambda mu, sigma: stats.lognorm(sigma, scale=np.exp(mu))),
    "gumbel": (ws.Gumbel(loc=2, scale=0.6), lambda loc, scale: stats.gumbel_r(loc, scale)),
    "gamma": (ws.Gamma(shape=4, rate=1.5), lambda shape, rate: stats.gamma(shape, scale=1 / rate)),
}


def scipy_law(distribution):
    return FAMILIES[distribution.family.name][1](**distribution.parameters)


def jacobian(function, point, step=1e-3):
    """Fourth-order central differences, with the direction along a new first axis."""
    point = np.asarray(point, dtype=float)
    weights = {-2: 1 / 12, -1: -8 / 12, 1: 8 / 12, 2: -1 / 12}
    return np.array(
        [sum(w * function(point + n * step * axis) for n, w in weights.items()) / step for axis in np.eye(len(point))]
    )
