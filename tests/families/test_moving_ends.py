"""The built-in families whose ends move, and the others that have no row in references.py."""

import mpmath
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import withstand as ws
from withstand.families.kernel import LOG_CDF, LOG_PDF, LOG_SF

PAIRS = [
    (ws.Weibull3(shape=2.5, scale=150, loc=300), stats.weibull_min(2.5, 300, 150)),
    (ws.Exponential2(scale=3, loc=-1), stats.expon(-1, 3)),
    (ws.Pareto(shape=3, scale=17.88), stats.pareto(3, scale=17.88)),
    (ws.Uniform(loc=1, scale=4), stats.uniform(1, 4)),
    *((ws.GEV(loc=2, scale=3, shape=k), stats.genextreme(-k, 2, 3)) for k in (-0.4, 0, 0.3)),
    *((ws.GeneralizedPareto(scale=2, shape=k), stats.genpareto(k, scale=2)) for k in (-0.4, 0, 0.3)),
    (ws.GumbelMin(loc=5, scale=2), stats.gumbel_l(5, 2)),
    (ws.Logistic(loc=9, scale=0.5), stats.logistic(9, 0.5)),
    *((ws.Beta(a=a, b=b), stats.beta(a, b)) for a, b in ((9, 2), (0.05, 300), (2e4, 5e4))),
    (ws.InverseGaussian(mu=10, shape=80), stats.invgauss(10 / 80, scale=80)),
]


@pytest.mark.parametrize(("law", "reference"), PAIRS, ids=[repr(law) for law, _ in PAIRS])
def test_it_is_the_law_that_scipy_has(law, reference):
    p = np.array([1e-5, 0.2, 0.5, 0.9, 1 - 1e-5])
    x = np.r_[reference.ppf(p), -1e3, 1e7]
    with np.errstate(over="ignore"):
        for method in ("pdf", "cdf", "sf"):
            assert_allclose(getattr(law, method)(x), getattr(reference, method)(x), rtol=1e-9)
    assert_allclose(law.quantile(p), x[:-2], rtol=1e-9)
    assert_allclose(law.support, reference.support(), rtol=1e-15)
    assert_allclose(law.moments(), [reference.mean(), reference.std()], rtol=1e-9)


def test_how_each_density_meets_its_ends():
    laws = [law for law, _ in PAIRS[:5]]
    alphas = [law._kernel.landmarks(law._phi).alphas for law in laws]
    assert_allclose(alphas, [[2.5, np.nan], [1, np.nan], [1, np.nan], [1, 1], [np.inf, 2.5]], rtol=1e-12)
    assert [law.family.end_kinds for law in laws[2:]] == [("positive", None), ("positive",) * 2, ("flat", "power")]


def test_the_density_at_an_end_that_was_rounded_is_its_limit():
    scale = np.geomspace(1e-3, 1e9, 200)
    assert_allclose(ws.Pareto(shape=3, scale=scale).pdf(scale), 3 / scale, rtol=1e-13)
    assert_allclose(ws.Uniform(loc=17.88, scale=scale).pdf(17.88 + scale), 1 / scale, rtol=1e-13)


@pytest.mark.parametrize("shape", [0, 1e-300, -1e-12, 1e-6])
def test_the_extreme_value_law_keeps_its_digits_at_a_shape_of_zero(shape):
    def logs(k):
        log_t = -mpmath.log1p(k * 1.5) / k if k else mpmath.mpf(-1.5)
        t = mpmath.exp(log_t)
        return {LOG_PDF: (1 + k) * log_t - t, LOG_SF: mpmath.log(-mpmath.expm1(-t)), LOG_CDF: -t}

    law = ws.GEV(loc=0, scale=1, shape=shape)
    for kind in (LOG_PDF, LOG_SF, LOG_CDF):
        with mpmath.workdps(60):
            want = [float(each) for each in mpmath.diffs(lambda k, kind=kind: logs(k)[kind], shape, 3)]
        assert_allclose(law._kernel.jets(kind, 3, law._phi, np.array(1.5))[[0, 3, 9, 19]], want, rtol=1e-13)


@pytest.mark.parametrize("law", [ws.Weibull3, ws.Exponential2, ws.Pareto, ws.Uniform, ws.GEV, ws.GeneralizedPareto])
def test_the_first_guess_holds_the_sample_in_any_units(law):
    kernel = next(each for each, _ in PAIRS if type(each) is law)._kernel
    for x in (np.array([1.0, 2, 9]) * unit for unit in (1e-9, 1, 1e12)):
        t = np.log(x) if law.family.support[0] == 0 else x
        low, high = kernel.landmarks(kernel.start(np.array([t.mean(), t.std(), x[0], x[-1]]))).ends
        assert low < x[0] and x[-1] < high
