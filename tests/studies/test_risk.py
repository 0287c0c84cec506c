import json
import math

import numpy as np
import pytest
from scipy import integrate, special, stats

import withstand as ws

STRENGTH, STRESS = ws.Exponential(rate=0.5), ws.Exponential(rate=1)


def over_the_ratio(estimate, sizes, truth):
    """Bias and MSE of a function of the estimated ratio of the rates, whose true value is 0.5."""
    law = stats.f(2 * sizes[1], 2 * sizes[0], scale=0.5)
    return [
        integrate.quad(lambda u, n=n: (estimate(law.ppf(u)) - truth) ** n, 0, 1, epsabs=1e-11, epsrel=1e-10)[0]
        for n in (1, 2)
    ]


def test_mle_of_a_system():
    risk = ws.exact_risk(strength=STRENGTH, stress=STRESS, system=(1, 2), sizes=(7, 3))
    wanted = over_the_ratio(lambda nu: 1 - 2 * nu**2 / (1 + nu) / (1 + 2 * nu), (7, 3), 5 / 6)
    assert [risk.bias, risk.mse] == pytest.approx(wanted, rel=1e-8)
    assert json.loads(json.dumps(risk.to_dict()))["mean"] == pytest.approx(5 / 6 + wanted[0])


def test_a_power_of_the_cdf_is_the_mirror_image():
    laws = ws.GeneralizedExponential(shape=0.5, rate=7), ws.GeneralizedExponential(shape=1, rate=7)
    risk = ws.exact_risk(strength=laws[0], stress=laws[1], system=(2, 2), sizes=(7, 3))
    mirror = ws.exact_risk(strength=STRENGTH, stress=STRESS, system=(1, 2), sizes=(7, 3))
    assert [risk.bias, risk.mse] == pytest.approx([-mirror.bias, mirror.mse], rel=1e-10)


def test_the_umvue_of_single_values_is_a_coin():
    risk = ws.exact_risk(strength=STRENGTH, stress=STRESS, sizes=1, estimator="umvue")
    assert [risk.bias, risk.mse] == pytest.approx([0, 2 / 9], abs=1e-9)


@pytest.mark.parametrize("system", [ws.System(3, 9), ws.System(6, 14, 12, 7), ws.System(990, 1000)], ids=str)
def test_the_umvue_has_no_bias(system):
    assert abs(ws.exact_risk(strength=STRENGTH, stress=STRESS, system=system, sizes=12, estimator="umvue").bias) < 1e-9


def test_a_tiny_failure_probability_keeps_its_digits():
    risk = ws.exact_risk(strength=ws.Exponential(rate=1e-30), stress=STRESS, sizes=(5, 4))
    law = stats.f(8, 10)
    assert [risk.bias * 1e30, risk.mse * 1e60] == pytest.approx([1 - law.mean(), law.var() + (law.mean() - 1) ** 2])


@pytest.mark.parametrize(("ratio", "k"), [(1e-20, 1), (1e-6, 2)])
def test_a_tiny_risk_of_the_posterior_mean(ratio, k):
    # Under vague priors, the log of the ratio less its estimate has one law before the data and after them.
    t = np.arange(-50, 50, 0.25)
    weights = special.softmax(5 * t - 9 * np.logaddexp(0, t))

    def fails(shift):
        return special.expit(np.add.outer(shift, np.log(ratio * np.arange(1, k + 1)))).prod(axis=-1)

    errors = fails(0) - fails(t - t[:, None]) @ weights
    setting = {"strength": ws.Exponential(rate=ratio), "stress": STRESS, "system": (1, k), "sizes": (5, 4)}
    risk = ws.exact_risk(**setting, estimator="bayes")
    assert [risk.bias, risk.mse] == pytest.approx([weights @ errors, weights @ errors**2], rel=1e-7, abs=0)


def test_huge_samples_reach_the_delta_method():
    risk = ws.exact_risk(strength=STRENGTH, stress=STRESS, sizes=10**7)
    assert risk.mse == pytest.approx((2 / 9) ** 2 * 2e-7, rel=1e-5)


def test_unlike_thresholds_against_gauss_laguerre():
    laws = ws.Weibull(shape=2, rate=0.5).truncated(1.0), ws.Weibull(shape=2, rate=1).truncated(0.5)
    risk = ws.exact_risk(strength=laws[0], stress=laws[1], sizes=(9, 12))
    (x, v), (y, w) = special.roots_genlaguerre(80, 8), special.roots_genlaguerre(80, 11)
    strength, stress = 0.5 * 9 / x[:, None], 12 / y
    errors = math.exp(-0.75) / 3 - strength / (strength + stress) * np.exp(-0.75 * stress)
    wanted = [v @ errors**n @ w / v.sum() / w.sum() for n in (1, 2)]
    assert [risk.bias, risk.mse] == pytest.approx(wanted, rel=1e-7)


def test_the_posterior_mean_under_gamma_priors():
    prior = {"strength.rate": ws.Gamma(shape=2, rate=3), "stress.rate": ws.Gamma(shape=3, rate=2)}
    laws = ws.Weibull(shape=3, rate=0.5), ws.Weibull(shape=3, scale=1)
    risk = ws.exact_risk(strength=laws[0], stress=laws[1], sizes=(6, 4), estimator="bayes", prior=prior)
    (x, v), (y, w) = special.roots_genlaguerre(60, 5), special.roots_genlaguerre(60, 3)
    means = 7 / 15 * special.hyp2f1(1, 8, 16, 1 - (y + 2) / (2 * x[:, None] + 3))
    wanted = [v @ (means - 2 / 3) ** n @ w / v.sum() / w.sum() for n in (1, 2)]
    assert [risk.bias, risk.mse] == pytest.approx(wanted, rel=1e-7)


@pytest.mark.parametrize("estimator", ["lindley", "lindley-mode", "tierney-kadane"])
def test_approximations_agree_with_a_simulation(estimator):
    laws = ws.BurrX(shape=3, rate=2), ws.BurrX(shape=1, rate=2)
    prior = {"strength.shape": ws.Gamma(shape=4, rate=2)}
    setting = {"strength": laws[0], "stress": laws[1], "system": (2, 3), "sizes": (9, 6), "prior": prior}
    risk = ws.exact_risk(**setting, estimator=estimator)
    study = ws.simulate(**setting, known={"rate": 2}, estimators=estimator, replications=20_000).estimators[estimator]
    assert abs(risk.bias - study.bias) < 4 * study.bias_error
    assert abs(risk.mse - study.mse) < 4 * study.mse_error


@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"strength": ws.Lognormal(mu=1, sigma=1)}, ws.EstimationError, "power family"),
        ({"stress": ws.InverseRayleigh(scale=1).truncated(1)}, ws.EstimationError, "truncation"),
        ({"estimator": "umvue", "system": (1, 1000)}, ws.EstimationError, "range of a double"),
        ({"estimator": "lindley-mode", "sizes": 1}, ws.EstimationError, "no lindley-mode estimate"),
        (
            {"estimator": "lindley", "sizes": 1, "prior": {"stress.rate": ws.Gamma(shape=2, rate=1)}},
            ws.EstimationError,
            "infinite",
        ),
        ({"estimator": "mcmc"}, ws.EstimationError, "random"),
        ({"estimator": "umvu"}, ws.InputError, "umvue"),
        ({"estimator": ["mle"]}, ws.InputError, "one name"),
        ({"sizes": (0, 5)}, ws.InputError, "strength"),
        ({"strength": ws.Exponential(rate=[1, 2])}, ws.InputError, "strength"),
    ],
)
def test_refusals(options, error, words):
    with pytest.raises(error, match=words):
        ws.exact_risk(**{"strength": STRENGTH, "stress": STRESS, "sizes": (5, 5)} | options)
