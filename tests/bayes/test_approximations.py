"""Lindley and Tierney-Kadane against the textbook formulas, differentiated numerically in the papers' coordinates."""

import itertools

import mpmath
import numpy as np
import pytest
from posteriors import GAMMAS, PRIOR, X, Y, weibull_fit

import withstand as ws


def log_likelihood(shape, first, second):
    return sum(
        mpmath.log(shape * rate) + (shape - 1) * mpmath.log(value) - rate * value**shape
        for values, rate in ((X, first), (Y, second))
        for value in map(mpmath.mpf, values)
    )


def log_prior(*theta):
    return sum((a - 1) * mpmath.log(value) - b * value for (a, b), value in zip(GAMMAS.values(), theta, strict=True))


def reliability(_, first, second):
    return 1 - mpmath.fprod(j * first / (j * first + second) for j in (2, 3, 4))


def derivatives(function, at, order):
    found = np.empty((3,) * order)
    for index in itertools.combinations_with_replacement(range(3), order):
        value = mpmath.diff(function, [mpmath.mpf(v) for v in at], np.bincount(index, minlength=3).tolist())
        for place in itertools.permutations(index):
            found[place] = value
    return found


def peak(function, at):
    for _ in range(6):
        at = at - np.linalg.solve(derivatives(function, at, 2), derivatives(function, at, 1))
    return at


def lindley(expanded, rest, at):
    sigma, slope = np.linalg.inv(-derivatives(expanded, at, 2)), derivatives(reliability, at, 1)
    rho = derivatives(rest, at, 1) + np.einsum("ijk,ij", derivatives(expanded, at, 3), sigma) / 2
    return float(reliability(*at)) + np.sum(derivatives(reliability, at, 2) * sigma) / 2 + rho @ sigma @ slope


@pytest.fixture(scope="module")
def mle():
    fit = weibull_fit()
    return np.array([fit.strength.shape, fit.strength.rate, fit.stress.rate])


def test_lindley_at_the_mle(mle):
    assert weibull_fit().posterior(PRIOR).mean("lindley") == pytest.approx(
        lindley(log_likelihood, log_prior, mle), 1e-9
    )


def test_lindley_with_the_default_prior_on_the_scale(mle):
    expected = lindley(log_likelihood, lambda shape, first, second: -mpmath.log(shape**3 * first * second), mle)
    assert weibull_fit().posterior().mean("lindley") == pytest.approx(expected, 1e-9)


def test_lindley_at_the_mode(mle):
    def log_posterior(*theta):
        return log_likelihood(*theta) + log_prior(*theta)

    expected = lindley(log_posterior, lambda *_: 0, peak(log_posterior, mle))
    assert weibull_fit().posterior(PRIOR).mean("lindley-mode") == pytest.approx(expected, 1e-9)


def test_tierney_kadane(mle):
    def laplace(power):
        def in_logs(*logs):
            theta = [mpmath.exp(value) for value in logs]
            return log_likelihood(*theta) + log_prior(*theta) + sum(logs) + power * mpmath.log(reliability(*theta))

        at = peak(in_logs, np.log(mle))
        return float(in_logs(*at)) - np.linalg.slogdet(-derivatives(in_logs, at, 2))[1] / 2

    post = weibull_fit().posterior(PRIOR)
    assert post.mean("tierney-kadane") == pytest.approx(np.exp(laplace(1) - laplace(0)), 1e-9)
    assert post.failure_probability("tierney-kadane") == pytest.approx(1 - post.mean("tierney-kadane"))


@pytest.mark.parametrize("method", ["lindley", "lindley-mode", "tierney-kadane"])
def test_real_parameters_in_any_units(method):
    means = []
    for unit in (1, 1e9):
        prior = {"strength.mu": ws.Normal(mu=1.5 * unit, sigma=unit), "stress.mu": ws.Gumbel(loc=unit, scale=unit)}
        fit = ws.fit(strength=X * unit, stress=Y * unit, family="normal", system=(1, 2))
        means.append(fit.posterior(prior).mean(method))
    assert means[0] == pytest.approx(means[1], 1e-8)
    assert means[0] == pytest.approx(fit.posterior(prior).sample(1000).mean(), abs=0.01)


def test_leaving_the_unit_interval_warns():
    post = weibull_fit().posterior({"strength.rate": ws.Gamma(shape=2, rate=400)})
    with pytest.warns(ws.EstimateWarning, match=r"leaves \[0, 1\]"):
        assert post.mean("lindley") > 1


def test_a_prior_that_excludes_the_point_of_expansion():
    post = weibull_fit().posterior({"shape": ws.Gamma(shape=3, rate=1).truncated(5)})
    for method, cause in [("lindley", "outside"), ("lindley-mode", "no mode"), ("tierney-kadane", "no mode")]:
        with pytest.raises(ws.EstimationError, match=cause):
            post.mean(method)


def test_tierney_kadane_warns_of_a_failure_probability_lost_in_rounding():
    post = ws.fit(strength=[3e20, 5e20, 9e20], stress=[1, 2, 4], family="exponential").posterior()
    with pytest.warns(ws.EstimateWarning, match="lost in rounding"):
        post.failure_probability("tierney-kadane")
