import numpy as np
import pytest
from scipy import stats

import withstand as ws

pytestmark = pytest.mark.filterwarnings("ignore::withstand.EstimateWarning")


@pytest.mark.parametrize("n", [2, 5, 3000])
@pytest.mark.parametrize("p", [1e-6, 0.05, 0.5, 0.999])
def test_the_normal_has_students_bound(n, p):
    x = np.random.default_rng(n).normal(1e4, 10, n)
    wanted = stats.t.ppf(p, n - 1) * x.std(ddof=1) * (1 + 1 / n) ** 0.5
    assert ws.fit(strength=x, family="normal").prediction_bound(p) - x.mean() == pytest.approx(wanted, 1e-9, 1e-9)


def test_a_scale_alone_and_ends_that_move():
    x, p = np.array([11.2, 10.4, 15.9, 12.3, 13.0, 10.9]), 0.01
    n, growth = len(x), (p * (len(x) + 1)) ** (-1 / (len(x) - 1)) - 1
    wanted = {
        "exponential": x.sum() * ((1 - p) ** (-1 / n) - 1),
        "exponential2": x.min() - (x.mean() - x.min()) * growth,
        "uniform": x.min() - np.ptp(x) * growth,
    }
    assert {name: ws.fit(strength=x, family=name).prediction_bound(p) for name in wanted} == pytest.approx(wanted, 1e-9)
    from_zero = ws.fit(strength=x, family="uniform", known={"loc": 0})
    assert from_zero.prediction_bound(p) == pytest.approx(p * (n + 1) / n * x.max(), 1e-9)


def test_the_weibull_with_survivors_matches_lawlesss_integral():
    from scipy import integrate

    x, failed = np.array([0.61, 0.83, 0.97, 1.08, 1.08, 1.08]), 4
    bound = ws.fit(strength=ws.Sample(x, censored=np.arange(6) >= failed)).prediction_bound(0.05)

    def weight(shape, further):
        return shape ** (failed - 2) * np.prod(x[:failed]) ** shape / ((x**shape).sum() + further**shape) ** failed

    survives, total = (integrate.quad(weight, 0, 80, (further,), epsrel=1e-11, epsabs=0)[0] for further in (bound, 0))
    assert 1 - survives / total == pytest.approx(0.05, 1e-7)


def test_it_is_of_one_side_and_ignores_the_method_of_fitting():
    x, y = [212, 251, 267, 290, 300], [96, 131, 148, 175, 220]
    alone = ws.fit(stress=y).prediction_bound(0.9)
    assert ws.fit(strength=x, stress=y, method="mps").prediction_bound(0.9, of="stress") == pytest.approx(alone)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"family": "gamma"}, "location and a scale alone|no location-scale"),
        ({"truncated": {"strength": 100}}, "truncated"),
        ({"stress": [96, 131, 148], "shared": "shape"}, "shares a parameter"),
        ({"strength": ws.Sample([5, 7, 7], censored=[False, True, True])}, "too few failures"),
    ],
)
def test_refusals(options, cause):
    fit = ws.fit(**{"strength": [212, 251, 267, 290, 300]} | options)
    with pytest.raises(ws.EstimationError, match=cause):
        fit.prediction_bound(0.05, "strength")
