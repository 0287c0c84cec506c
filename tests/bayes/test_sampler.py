"""The chains against the exact posterior, by simulation-based calibration, and their diagnostics against ArviZ's."""

import warnings

import numpy as np
import pytest
from posteriors import PRIOR, X, Y, exponential_posterior, weibull_fit
from scipy import signal, stats

import withstand as ws
from withstand.bayes.diagnostics import diagnose

pytestmark = pytest.mark.filterwarnings("error::withstand.EstimateWarning")


@pytest.fixture(scope="module")
def arviz():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return pytest.importorskip("arviz")


POSTERIORS = {
    "no Metropolis step": lambda: exponential_posterior((1, 4), (3, 2)),
    "conjugate": lambda: weibull_fit().posterior(PRIOR),
    "default": lambda: weibull_fit().posterior(),
    "a count that moves with the shape": lambda: weibull_fit().posterior({"scale": ws.Vague(0)}),
    "general": lambda: weibull_fit().posterior({"scale": ws.Lognormal(mu=0, sigma=0.3)}),
    "truncated": lambda: weibull_fit().posterior({"shape": ws.Gamma(shape=3, rate=1).truncated(4)}),
    "a power of the cdf": lambda: ws.fit(strength=X, stress=Y, family="gumbel", shared="scale").posterior(),
    "long samples": lambda: weibull_fit(np.tile(X, 150), np.tile(Y, 5)).posterior(PRIOR),
}


@pytest.mark.parametrize("name", POSTERIORS)
def test_draws_agree_with_the_exact_posterior(name):
    post = POSTERIORS[name]()
    draws = post.sample(5000, 4)
    assert draws.ess > 5000
    assert abs(draws.mean() - post.mean("quadrature")) < 4 * np.sqrt(post.variance() / draws.ess)
    for value in np.quantile(draws.reliability, [0.02, 0.5, 0.98]):
        exact = post.probability(0, value)
        assert abs(draws.probability(0, value) - exact) < 5 * np.sqrt(exact * (1 - exact) / draws.ess)


def test_every_summary_comes_from_draws_on_request():
    post = weibull_fit().posterior(PRIOR)
    draws = post.sample()
    assert post.mean("mcmc") == pytest.approx(draws.reliability.mean(), 1e-12)
    assert draws.variance() == pytest.approx(draws.reliability.var(), 1e-10)
    assert draws.estimate("linex", 3) == pytest.approx(-np.log(np.exp(-3 * draws.reliability).mean()) / 3, 1e-10)
    assert draws.estimate("entropy", 2) == pytest.approx(np.mean(draws.reliability**-2) ** -0.5, 1e-10)
    for method in ("hpd", "equal-tailed"):
        sampled, exact = post.interval(0.9, f"{method}-mcmc"), post.interval(0.9, method)
        assert sampled.low == draws.interval(0.9, method).low != exact.low
        assert (sampled.low, sampled.high) == pytest.approx((exact.low, exact.high), abs=0.01)


def test_a_normal_pair_against_its_known_posterior():
    draws = ws.fit(strength=1e8 * X, stress=1e8 * Y, family="normal").posterior().sample(6000)
    mu, sigma = (draws.parameters[f"stress.{name}"][:, ::10].ravel() / 1e8 for name in ("mu", "sigma"))
    assert stats.kstest(mu, stats.t(8, Y.mean(), stats.sem(Y)).cdf).pvalue > 0.001
    assert stats.kstest(9 * Y.var() / sigma**2, stats.chi2(8).cdf).pvalue > 0.001


def test_simulation_based_calibration():
    """A truth drawn from the prior has a uniform rank among draws from the posterior of its own data."""
    prior = {
        "strength.shape": ws.Gamma(shape=6, rate=2),
        "strength.scale": ws.Weibull(shape=3, scale=2),
        "stress.mu": ws.Normal(mu=0, sigma=0.7),
        "stress.sigma": ws.Lognormal(mu=-0.5, sigma=0.4),
    }
    rng, ranks = np.random.default_rng(3), []
    for _ in range(250):
        shape, scale, mu, sigma = truth = [law.sample(rng=rng) for law in prior.values()]
        laws = {"strength": ws.LogLogistic(shape=shape, scale=scale), "stress": ws.Lognormal(mu=mu, sigma=sigma)}
        strength = ws.Sample.type2(np.sort(laws["strength"].sample(10, rng))[:6], n=10)
        fit = ws.fit(strength=strength, stress=laws["stress"].sample(6, rng), family=("log_logistic", "lognormal"))
        with pytest.warns(ws.EstimateWarning, match="ESS"):  # so few draws
            draws = fit.posterior(prior).sample(100, 2, rng, warmup=300)
        drawn = [*(draws.parameters[name] for name in prior), draws.reliability]
        pairs = zip(drawn, [*truth, ws.reliability(**laws)], strict=True)
        ranks.append([np.sum(values.ravel()[::4][:49] < true) for values, true in pairs])
    for column in np.transpose(ranks):
        assert stats.chisquare(np.bincount(column // 5, minlength=10)).pvalue > 0.001
        assert np.std(column) == pytest.approx(np.std(np.arange(50)), rel=0.1)


def test_a_seed_fixes_the_draws():
    post = weibull_fit().posterior(PRIOR)
    first, again, other = (post.sample(1000, 5, seed).reliability for seed in (7, 7, 8))
    assert first.shape == (5, 1000)
    assert np.array_equal(first, again)
    assert not np.isin(first, other).any()
    assert len(np.unique(first[:, 0])) == 5


def test_doubtful_results_warn():
    post = weibull_fit().posterior(PRIOR)
    with pytest.warns(ws.EstimateWarning, match="may not have converged"):
        post.sample(20, warmup=0)
    with pytest.warns(ws.EstimateWarning, match="rests on 0 of the 3,000 draws"):
        post.sample(1000).probability(0, 1e-6)
    with pytest.warns(ws.EstimateWarning, match="long tail"):
        weibull_fit(1e4 * X).posterior().failure_probability("mcmc")
    with pytest.raises(ws.EstimationError, match="diverges"):
        exponential_posterior((5, 3), (1, 1)).sample().estimate("entropy", 5)


@pytest.mark.parametrize(
    "chains, length, memory", [(4, 1000, 0), (3, 501, 0.9), (2, 40, 0.99), (4, 300, -0.6), (2, 9, 0)]
)
def test_diagnostics_match_arviz(arviz, chains, length, memory):
    draws = signal.lfilter([1], [1, -memory], np.random.default_rng(length).standard_t(3, (chains, length)))
    for values in (draws, draws.round(), draws * np.arange(1, chains + 1)[:, None], draws + np.arange(chains)[:, None]):
        assert diagnose(values) == pytest.approx((arviz.rhat(values), arviz.ess(values)), 1e-9)


def test_draws_go_into_arviz(arviz):
    draws = weibull_fit().posterior(PRIOR).sample(1000)
    data = draws.to_arviz()
    assert set(data.posterior.data_vars) == {"reliability", "failure_probability", *PRIOR}
    assert float(arviz.ess(data)["reliability"]) == pytest.approx(draws.ess)
    # The two middle draws tie in their distance from the median, and R and 1 - R may round that tie differently.
    rarer = "failure_probability" if draws.reliability.mean() > 0.5 else "reliability"
    assert float(arviz.rhat(data)[rarer]) == pytest.approx(draws.r_hat)
