import numpy as np
import pytest
from scipy import optimize, stats

import withstand as ws
from withstand.diagnostics.pairs import pairs_warning

STRENGTH, STRESS = ws.Weibull(shape=5, scale=3), ws.Weibull(shape=3, scale=1.8)
COPULAS = {"gaussian": 0.6, "clayton": 2, "frank": -4, "gumbel": 1.8, "fgm": 0.3}


def pairs(copula, size, seed=1):
    u, v = copula.sample(size, seed)
    return {"strength": STRENGTH.quantile(u), "stress": STRESS.quantile(v)}


@pytest.mark.parametrize("name", COPULAS)
def test_r_and_the_joint_fit_agree_with_simulated_pairs(name):
    copula = ws.Copula(name, theta=COPULAS[name])
    data, failure = pairs(copula, 20_000), ws.failure_probability(strength=STRENGTH, stress=STRESS, copula=copula)
    assert np.mean(data["strength"] < data["stress"]) == pytest.approx(failure, abs=4 * np.sqrt(failure / 20_000))
    fit = ws.fit(**data, copula=name)
    assert fit.failure_probability == pytest.approx(failure, abs=4 * fit.standard_error)
    assert fit.copula.theta == pytest.approx(copula.theta, abs=4 * fit.parameter("copula.theta").standard_error)


def test_rstar_is_nearly_the_exact_interval_of_normal_differences():
    x, y = np.random.default_rng(2).multivariate_normal([3, 0], [[1, 0.8], [0.8, 1.7]], 20).T
    t = (x - y).mean() / (x - y).std(ddof=1) * 20**0.5
    exact = [optimize.brentq(lambda k, p=p: stats.nct.cdf(t, 19, k * 20**0.5) - p, 1, 5.5) for p in (0.975, 0.025)]
    found = ws.fit(strength=x, stress=y, family="normal", copula="gaussian").interval()
    assert [found.index_low, found.index_high] == pytest.approx(exact, abs=0.004)


def test_bootstraps_and_studies_draw_pairs():
    copula = ws.Copula("gaussian", theta=0.8)
    fit = ws.fit(**pairs(copula, 150), copula="gaussian")
    drawn, likelihood = fit.interval(method="bootstrap", replications=399), fit.interval()
    assert np.log(drawn.failure_high) == pytest.approx(np.log(likelihood.failure_high), abs=0.3)
    study = ws.simulate(
        strength=STRENGTH, stress=STRESS, copula=copula, sizes=100, quantity="parameter(copula.theta)", replications=50
    )
    assert abs(study.estimators["mle"].bias) < 0.02


def test_the_posterior_needs_no_prior_for_the_copula():
    fit = ws.fit(**pairs(ws.Copula("clayton", theta=2), 200), copula="clayton")
    theta = fit.posterior().parameter("copula.theta")
    assert theta.mean("lindley") == pytest.approx(fit.copula.theta, abs=fit.parameter("copula.theta").standard_error)


def test_a_maximum_on_the_edge_is_returned_with_a_warning_and_has_an_interval():
    data = pairs(ws.Copula("frank", theta=-2), 25)
    with pytest.warns(ws.EstimateWarning, match="edge"):
        fit = ws.fit(**data, copula="clayton")
    assert fit.failure_probability == pytest.approx(ws.fit(**data).failure_probability, rel=1e-5)
    limits = fit.parameter("copula.theta").interval(method="profile")
    held = ws.fit(**data, copula="clayton", known={"copula.theta": limits.high})
    assert (limits.low, 2 * (fit.log_likelihood - held.log_likelihood)) == pytest.approx((0, 3.8415), abs=1e-3)


def test_sorted_columns_are_no_pairs():
    data = pairs(ws.Copula("gaussian", theta=0.8), 30)
    assert "--copula" in pairs_warning(*data.values()).text
    ordered = {side: np.sort(x) for side, x in data.items()}
    assert pairs_warning(*ordered.values()) is None
    with pytest.warns(ws.EstimateWarning, match="sorted"):
        ws.fit(**ordered, copula="gaussian")
    independent = np.random.default_rng(0).random((1000, 2, 15))
    assert sum(bool(pairs_warning(x, y)) for x, y in independent) <= 5


@pytest.mark.parametrize(
    "changes, words",
    [
        ({"stress": [1.0, 2, 3]}, "pair"),
        ({"stress": ws.Sample(np.arange(1.0, 11), censored=np.arange(10) > 8)}, "both values"),
        ({"stress": ws.Constant(1)}, "constant"),
        ({"stress": STRESS}, "estimated from pairs"),
        ({"system": (2, 3)}, "one part"),
        ({"ceiling": ws.Constant(9)}, "ceiling"),
        ({"truncated": {"strength": 0.1}}, "truncation"),
        ({"method": "mps"}, "copula"),
        ({"known": {"copula.rho": 1}}, "theta"),
    ],
)
def test_what_pairs_cannot_have_is_refused(changes, words):
    with pytest.raises(ws.InputError, match=words):
        ws.fit(**pairs(ws.Copula("frank", theta=3), 10) | {"copula": "frank"} | changes)


def test_a_margin_whose_start_is_far_out_in_the_copula_still_finds_the_maximum():
    strength = [383, 566, 322, 538, 431, 461, 613, 529, 528, 624]
    stress = [203, 177, 186, 219, 196, 206, 214, 218, 195, 214]
    fit = ws.fit(strength=strength, stress=stress, family=("gompertz", "normal"), copula="gaussian")

    def loss(at):
        x, y = stats.gompertz(np.exp(at[0]), scale=100 * at[1]), stats.norm(200 * at[2], 10 * at[3])
        scores = stats.norm.ppf([x.cdf(strength), y.cdf(stress)]).T
        joint = stats.multivariate_normal(cov=[[1, np.tanh(at[4])], [np.tanh(at[4]), 1]]).logpdf(scores).sum()
        return stats.norm.logpdf(scores).sum() - joint - x.logpdf(strength).sum() - y.logpdf(stress).sum()

    best = optimize.minimize(loss, [-6, 0.8, 1, 1.3, 0.3], bounds=[(-9, -3), (0.5, 2), (0.9, 1.1), (1, 2), (-1, 1)])
    assert (fit.log_likelihood, fit.copula.theta) == pytest.approx((-best.fun, np.tanh(best.x[4])), abs=1e-3)
