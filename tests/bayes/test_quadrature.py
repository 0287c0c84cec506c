"""The exact posterior against closed forms and brute force."""

import mpmath
import numpy as np
import pytest
from posteriors import PRIOR, X, Y, exponential_posterior, on_a_grid, weibull_fit
from scipy import optimize, special, stats

import withstand as ws
from withstand.bayes.posterior import logit_density

pytestmark = pytest.mark.filterwarnings("error::withstand.EstimateWarning")


def close(value, rel=1e-8):
    return pytest.approx(value, rel=rel, abs=0)


@pytest.mark.parametrize("counts", [(1, 1), (2, 7), (30, 3), (4000, 9000)])
def test_equal_totals_give_a_beta_law(counts):
    post, law = exponential_posterior(counts, (1, 1)), stats.beta(counts[1], counts[0])
    assert post.mean() == close(law.mean(), 1e-10)
    assert post.variance() == close(law.var(), 1e-9)
    for level in (0.5, 0.95, 1 - 1e-12):
        found, tail = post.interval(level, "equal-tailed"), (1 - level) / 2
        assert (found.low, found.failure_low) == close((law.ppf(tail), stats.beta(*counts).ppf(tail)), 1e-7)
    assert post.interval(0.9, side="lower").low == close(law.ppf(0.1))
    assert post.interval(0.9, side="lower").high == 1
    low, high = law.ppf([1e-40, 0.3])
    assert (post.probability(0, low), post.probability(low, high)) == close((law.cdf(low), 0.3), 1e-6)
    assert post.probability(0, 1) == 1


@pytest.mark.parametrize("a", [1e-9, -0.3, 4, -60, 700, -5000])
def test_linex(a):
    with mpmath.workdps(40):
        expected = -mpmath.log(mpmath.hyp1f1(7, 12, -a)) / a
    assert exponential_posterior((5, 7), (1, 1)).estimate("linex", a) == close(float(expected))


@pytest.mark.parametrize("a", [1e-3, -1, -40, 2, 6.9])
def test_entropy(a):
    expected = np.exp(-(special.betaln(7 - a, 5) - special.betaln(7, 5)) / a)
    assert exponential_posterior((5, 7), (1, 1)).estimate("entropy", a) == close(expected)


@pytest.mark.parametrize("a", [7, 7.5, 100])
def test_entropy_that_diverges_is_an_error(a):
    with pytest.raises(ws.EstimationError, match="diverges"):
        exponential_posterior((5, 7), (1, 1)).estimate("entropy", a)


@pytest.mark.parametrize("tiny", [1e-12, 1e-100])
def test_a_tiny_failure_probability_keeps_its_digits(tiny):
    # 1 - R is then the ratio of the rates itself.
    post, law = exponential_posterior((6, 8), (1 / tiny, 1)), stats.betaprime(6, 8)
    assert post.failure_probability() == close(tiny * law.mean(), 1e-9)
    assert post.variance() == close(tiny**2 * law.var(), 1e-9)
    found = post.interval(0.9, "hpd")
    low, high = found.failure_low / tiny, found.failure_high / tiny
    assert (law.cdf(high) - law.cdf(low), law.pdf(low)) == close((0.9, law.pdf(high)), 1e-7)


@pytest.mark.parametrize("counts", [(3, 9), (2, 200), (500, 400)])
def test_hpd_has_equal_densities_at_its_ends(counts):
    found, law = exponential_posterior(counts, (1, 1)).interval(0.99), stats.beta(counts[1], counts[0])
    assert law.cdf(found.high) - law.cdf(found.low) == close(0.99)
    assert law.pdf(found.low) == close(law.pdf(found.high), 1e-6)


def test_hpd_of_a_monotone_density_reaches_the_end():
    found = exponential_posterior((1, 5), (1, 1)).interval(0.9)
    assert (found.low, found.high, found.failure_low) == (close(0.1 ** (1 / 5)), 1, 0)
    found = exponential_posterior((5, 1), (1, 1)).interval(0.9)
    assert (found.low, found.failure_low) == (0, close(0.1 ** (1 / 5)))


def test_hpd_of_a_u_shaped_density_is_the_shorter_end_and_warns():
    prior = {"strength.rate": ws.Vague(1.6), "stress.rate": ws.Vague(1.3)}
    post = ws.fit(strength=[1], stress=[1], family="exponential").posterior(prior)
    with pytest.warns(ws.EstimateWarning, match="pieces"):
        found = post.interval(0.8)
    assert (found.low, found.high) == (close(stats.beta(0.7, 0.4).ppf(0.2)), 1)


def test_jensens_bounds():
    post = exponential_posterior((5, 7), (3, 2))
    low, high = post.bounds()
    assert (low, high) == close((1 / (1 + 5 / 3 * 2 / 6), 1 / (1 + 2 / 7 * 4 / 3)), 1e-11)
    assert low < post.mean() < high
    assert exponential_posterior((1, 1), (3, 2)).bounds() == (0, 1)
    for other in (exponential_posterior((5, 7), (3, 2), (1, 3)), weibull_fit(system=(1, 1)).posterior()):
        with pytest.raises(ws.EstimationError, match="one component with a common known H"):
            other.bounds()
    guaranteed = ws.fit(strength=[3, 5, 9], stress=[1, 2, 4], family="exponential", truncated={"strength": 2})
    with pytest.raises(ws.EstimationError, match="truncation"):
        guaranteed.posterior().bounds()


def test_a_large_system_is_resolved():
    # R is nearly a step in the ratio, far narrower than the posterior.
    system, ratios = ws.System(150, 300, stresses=300, rank=150), np.geomspace(1e-4, 1e4, 1201)
    works = ws.reliability(strength=ws.Exponential(rate=ratios), stress=ws.Exponential(rate=1), system=system)
    weights = stats.betaprime(4, 5).pdf(ratios) * ratios
    assert exponential_posterior((4, 5), (1, 1), system).mean() == close(np.average(works, weights=weights))


def _gammas(shape, first, second):
    return 2 * np.log(shape) - shape + np.log(first) - 4 * first + 2 * np.log(second) - 2 * second


def _on_scale(log_density, shape, rate):
    scale = rate ** (-1 / shape)
    return log_density(scale) + np.log(scale / (shape * rate))


SHARED_SHAPE = {
    "gamma": (PRIOR, _gammas),
    "default, as declared": ({}, lambda shape, first, second: -np.log(shape**3 * first * second)),
    "vague on the rates": ({"rate": ws.Vague(1)}, lambda shape, first, second: -np.log(shape * first * second)),
    "a power of the scale": (
        {"strength.scale": ws.Vague(1.5)},
        lambda shape, first, second: _on_scale(lambda s: -1.5 * np.log(s), shape, first) - np.log(shape**2 * second),
    ),
    "not conjugate": (
        {
            "shape": ws.Lognormal(mu=1, sigma=0.5),
            "strength.scale": ws.Gamma(shape=4, rate=3),
            "stress.rate": ws.LogLogistic(shape=2, scale=1),
        },
        lambda shape, first, second: (
            stats.lognorm(0.5, scale=np.e).logpdf(shape)
            + _on_scale(stats.gamma(4, scale=1 / 3).logpdf, shape, first)
            + stats.fisk(2).logpdf(second)
        ),
    ),
}


def _assert_moments(post, weights, failure, rel=1e-8):
    mean = np.sum(weights * failure)
    assert post.failure_probability("quadrature") == close(mean, rel)
    assert post.variance() == close(np.sum(weights * (failure - mean) ** 2), rel)


@pytest.mark.parametrize("name", SHARED_SHAPE)
def test_a_shared_shape_against_a_grid(name):
    prior, log_prior = SHARED_SHAPE[name]
    _assert_moments(weibull_fit().posterior(prior), *on_a_grid(log_prior))


def test_a_truncated_prior_that_excludes_the_mle():
    nodes, weights = special.roots_legendre(60)
    post = weibull_fit().posterior(PRIOR | {"shape": PRIOR["shape"].truncated(3.5)})
    _assert_moments(post, *on_a_grid(_gammas, (3.5 + 3 * (nodes + 1), weights)))


def test_quantiles_with_a_shared_shape_and_far_apart_sides():
    shapes = np.geomspace(0.02, 12, 3000)
    totals = [np.sum(values ** shapes[:, None], axis=1) for values in (1e4 * X, Y)]
    logs = 21 * np.log(shapes) + shapes * np.log([*1e4 * X, *Y]).sum() - 14 * np.log(totals[0]) - 9 * np.log(totals[1])
    weights, ratio = special.softmax(logs), stats.betaprime(14, 9)

    def excess(log_ratio, mass):
        return weights @ ratio.cdf(np.exp(log_ratio) * totals[0] / totals[1]) - mass

    ends = special.expit([optimize.brentq(excess, -80, 0, args=mass) for mass in (0.025, 0.975)])
    post = weibull_fit(1e4 * X, system=(1, 1)).posterior()
    found = post.interval(0.95, "equal-tailed")
    assert (found.failure_low, found.failure_high) == close(tuple(ends), 1e-7)
    # The mean comes from shapes far below the mode.
    standard = np.geomspace(1e-3, 1e4, 300)
    failure = 1 / (1 + (totals[0] / totals[1])[:, None] / standard)
    assert post.failure_probability() == close(weights @ np.average(failure, 1, ratio.pdf(standard) * standard))


@pytest.mark.parametrize("shapes, truncated", [((2, 3), None), ((2, 2), {"strength": 0.3, "stress": 0.1})])
def test_pairs_whose_r_is_an_integral(shapes, truncated):
    known = {"strength.shape": shapes[0], "stress.shape": shapes[1]}
    post = weibull_fit(shared=None, known=known, truncated=truncated).posterior({"rate": ws.Gamma(shape=2, rate=1)})
    laws, weights = {}, 1
    for side, values, shape in zip(("strength", "stress"), (X, Y), shapes, strict=True):
        least, (nodes, own) = (truncated or {}).get(side, 0), special.roots_genlaguerre(36, len(values) + 1)
        rates = nodes / (1 + np.sum(values**shape - least**shape))
        laws[side] = ws.Weibull(shape=shape, rate=rates[:, None] if side == "strength" else rates).truncated(least)
        weights = np.multiply.outer(weights, own / own.sum())
    _assert_moments(post, weights, ws.failure_probability(**laws, system=(2, 4)), 1e-7)


def test_a_known_multiplier():
    post = ws.fit(strength=X, stress=Y, family="exponential", known={"stress.rate": 2}).posterior()
    rate = stats.gamma(len(X), scale=1 / X.sum())
    assert post.mean() == close(rate.expect(lambda r: 2 / (2 + r)))
    assert post.interval(0.9, "equal-tailed").low == close(2 / (2 + rate.ppf(0.95)))


@pytest.mark.parametrize("prior", [{}, {"rate": ws.Vague(1)}])
def test_units_do_not_matter(prior):
    # With a shape of 40, a rate in pascals is far below the least double.
    x, y = X ** (1 / 16), Y ** (1 / 16)
    plain, pascals = (weibull_fit(unit * x, unit * y).posterior(prior) for unit in (1, 3e8))
    for method in ("quadrature", "lindley", "tierney-kadane"):
        assert pascals.mean(method) == close(plain.mean(method), 1e-6)
    assert pascals.interval().low == close(plain.interval().low)
    assert pascals.sample(500).mean() == pytest.approx(plain.mean(), abs=0.01)


def test_the_refusal_says_why():
    censored = ws.Sample(np.minimum(X, 1.5), censored=X > 1.5)
    for fit, cause in [
        (weibull_fit(shared=None), "strength.shape and stress.shape"),
        (ws.fit(strength=X, stress=Y, family="lognormal"), "not a power family"),
        (ws.fit(strength=censored, stress=Y, family="generalized_exponential", shared="rate"), "does not reduce"),
    ]:
        with pytest.raises(ws.EstimationError, match=f"{cause}.*mcmc"):
            fit.posterior().mean("quadrature")


@pytest.mark.parametrize("shared", ["shape", None])
def test_the_plotted_density_is_that_of_the_logit(shared):
    post = weibull_fit(shared=shared).posterior()
    logits, densities = logit_density(post)
    assert np.trapezoid(densities, logits) == pytest.approx(1, abs=2e-3)
    assert np.trapezoid(densities * special.expit(logits), logits) == pytest.approx(post.mean(), abs=3e-3)
