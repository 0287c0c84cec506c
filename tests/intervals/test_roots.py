"""The profile and r* intervals, against SciPy's optimiser, numerical derivatives and exact intervals."""

import warnings

import numpy as np
import pytest
from references import FAMILIES, jacobian
from scipy import optimize, special, stats

import withstand as ws
from withstand.intervals.profile import signed_roots

Z = stats.norm.isf(0.025)
RNG = np.random.default_rng(11)
X, Y = np.sort(2 * RNG.weibull(4, 12)), np.sort(RNG.weibull(4, 10))


def logits(interval):
    with np.errstate(divide="ignore"):
        return np.log([interval.low, interval.high]) - np.log([interval.failure_high, interval.failure_low])


def weibull_log_sf(x, psi, nuisance):
    """A shared shape, in coordinates of which logit R is one. `x` holds the strengths and then the stresses."""
    return -np.exp(nuisance[1] - psi * (np.arange(len(x)) < len(X))) * x ** np.exp(nuisance[0])


def weibull_terms(x, theta, failed, survived, entry):
    log_sf = weibull_log_sf(x, theta[0], theta[1:])
    log_pdf = theta[1] + np.log(-log_sf / x) + log_sf
    return failed * log_pdf + survived * log_sf - (failed + survived) * weibull_log_sf(entry, theta[0], theta[1:])


def reference_roots(psi, x, failed, survived, entry, *, moving):
    """r and r* by the textbook formula, with numerical derivatives."""

    def terms(theta, at=x):
        return weibull_terms(at, theta, failed, survived, entry)

    def maximum(function, start):
        rough = optimize.minimize(lambda point: -function(point), start).x
        return optimize.root(lambda point: jacobian(function, point), rough).x

    def pivot(theta, at=x):
        return weibull_log_sf(at, theta[0], theta[1:]) - weibull_log_sf(entry, theta[0], theta[1:])

    def canonical(theta):
        if not moving:
            return jacobian(terms, best) / (failed + survived) @ terms(theta)
        velocity = -jacobian(pivot, best) / jacobian(lambda h: pivot(best, x + h), [0], 1e-4)
        return velocity @ jacobian(lambda h: terms(theta, x + h), [0], 1e-4)[0]

    def information(theta):
        return -jacobian(lambda point: jacobian(lambda inner: terms(inner).sum(), point), theta)

    best = maximum(lambda theta: terms(theta).sum(), [2, 1, 0])
    held = np.array([psi, *maximum(lambda rest: terms([psi, *rest]).sum(), best[1:])])
    r = np.sign(best[0] - psi) * np.sqrt(2 * (terms(best).sum() - terms(held).sum()))
    departure = np.vstack([canonical(best) - canonical(held), jacobian(canonical, held)[1:]])
    q = np.linalg.det(departure) / np.linalg.det(jacobian(canonical, best))
    q *= np.sqrt(np.linalg.det(information(best)) / np.linalg.det(information(held)[1:, 1:]))
    return r, r + np.log(q / r) / r


ONES, NONE = np.ones(12), np.zeros(12)
REMOVED = np.array([2, 0, 0, 1, 0, 0, 0, 3, 0, 0, 0, 1.0])
ENTRY = np.where(np.arange(12) % 2, 0.5, 0)
# strength, then its values, weights and entry, and whether values move with their pivots
SCHEMES = {
    "complete": (X, X, ONES, NONE, NONE, True),
    "type2": (ws.Sample.type2(X, n=20), X, ONES, 8 * np.eye(12)[-1], NONE, True),
    "progressive": (ws.Sample.progressive(X, REMOVED), X, ONES, REMOVED, NONE, True),
    "records": (ws.Sample.records(X), X, ONES, np.eye(12)[-1] - 1, NONE, True),
    "entry": (ws.Sample(X, entry=ENTRY), X, ONES, NONE, ENTRY, True),
}


def check_against_reference(strength, stress, x, failed, survived, entry, moving):
    fit = ws.fit(strength=strength, stress=stress, shared="shape")
    for index, method in enumerate(["profile", "rstar"]):
        ends = logits(fit.interval(method=method))
        found = [reference_roots(end, x, failed, survived, entry, moving=moving)[index] for end in ends]
        assert found == pytest.approx([Z, -Z], abs=2e-6)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_ends_have_the_textbook_roots(scheme):
    strength, x, failed, survived, entry, moving = SCHEMES[scheme]
    both = [np.concatenate(parts) for parts in ((x, Y), (failed, ONES[:10]), (survived, NONE[:10]), (entry, NONE[:10]))]
    check_against_reference(strength, Y, *both, moving)


def test_time_censoring_weights_each_unit_by_its_score():
    x, limits, entry = np.concatenate([X, Y]), np.repeat([1.9, 1.0], [12, 10]), np.concatenate([ENTRY, NONE[:10]])
    intact, x = x > limits, np.minimum(x, limits)
    strength, stress = ws.Sample(x[:12], intact[:12], entry=ENTRY), ws.Sample(x[12:], intact[12:])
    assert (strength.scheme, stress.scheme) == ("type1", "type1")
    check_against_reference(strength, stress, x, 1.0 * ~intact, 1.0 * intact, entry, False)


def test_narrow_intervals_give_what_their_exact_values_give():
    def ends(width):
        strength = ws.Sample.intervals(X - width, X + width)
        return logits(ws.fit(strength=strength, stress=Y, truncated={"strength": 0.3}).interval(method="rstar"))

    assert ends(1e-4) == pytest.approx(ends(0), rel=1e-5)


@pytest.mark.parametrize("level", [1e-6, 0.02, 0.5, 0.95, 0.999999])
@pytest.mark.parametrize("factor", [1, 1e4])
def test_rstar_is_nearly_exact_at_any_level_and_far_out(level, factor):
    strength = ws.Sample.type2(factor * X, n=20, replaced=3)
    fit = ws.fit(strength=strength, stress=ws.Sample.records(Y), known={"shape": 4}, system=(2, 4))
    assert logits(fit.interval(level, "rstar")) == pytest.approx(logits(fit.interval(level, "exact")), abs=6e-3)


def test_rstar_is_smooth_through_the_estimate():
    fit = ws.fit(strength=X, stress=Y)
    ends = [logits(fit.interval(stats.norm.cdf(z), "rstar", "lower"))[0] for z in np.linspace(-0.2, 0.7, 46)]
    assert ends[0] > special.logit(fit.reliability) > ends[-1]
    assert np.abs(np.diff(ends, 3)).max() < 1e-3 * np.abs(np.diff(ends)).min()


def widest_by_search(fit, z, sign, starts):
    """The extreme logit of R among parameters whose likelihood is within z^2 / 2 of the fit's."""
    fits = fit._fits
    root = np.linalg.cholesky(fits.covariance[0])

    def margin(u):
        jet = fits.batch.log_likelihood_jets(fits.model, fits.phi + root @ u, 1)[0]
        return jet[0] - fit.log_likelihood + z * z / 2, jet[1:] @ root

    def objective(u):
        jet = -sign * fits.model.jets(fits.target, fits.phi + root @ u, 1)[0][0] / fits.psi_error[0]
        return jet[0], jet[1:] @ root

    inside = {"type": "ineq", "fun": lambda u: margin(u)[0], "jac": lambda u: margin(u)[1]}
    found = [
        optimize.minimize(objective, start, jac=True, constraints=inside, options={"ftol": 1e-11})
        for start in np.random.default_rng(0).normal(size=(starts, len(root)))
    ]
    return -sign * fits.psi_error[0] * min(result.fun for result in found if margin(result.x)[0] > -1e-7)


def check_against_search(fit, level=0.95, starts=2, tolerance=1e-6):
    wanted = [widest_by_search(fit, stats.norm.isf((1 - level) / 2), sign, starts) for sign in (-1, 1)]
    assert logits(fit.interval(level, "profile")) == pytest.approx(wanted, rel=tolerance, abs=tolerance)


@pytest.mark.parametrize("name", FAMILIES)
def test_every_family_against_a_general_optimiser(name):
    strength, stress = FAMILIES[name][0].sample(60, rng=3), ws.Lognormal(mu=-1, sigma=0.5).sample(12, rng=4)
    fit = ws.fit(strength=strength, stress=stress, family=(name, "lognormal"), system=ws.System(2, 3, stresses=2))
    check_against_search(fit)
    modified, plain = logits(fit.interval()), logits(fit.interval(method="profile"))
    assert 0 < np.abs(modified - plain).max() < 0.2 * np.ptp(plain)


@pytest.mark.parametrize("shift", [5, 12])
def test_symmetric_samples_far_apart_put_the_blame_on_one_side(shift):
    fit = ws.fit(strength=Y[::2] + shift * Y.std(), stress=Y[::2], family="normal")
    check_against_search(fit, 0.999, starts=6)


def test_the_higher_of_two_branches_is_found():
    strength, stress = [3.1, 3.4, 3.9], [0.2, 0.45, 0.7, 0.95]
    for level in (0.9, 0.99, 0.999):
        check_against_search(ws.fit(strength=strength, stress=stress, family="normal"), level, starts=8)


def test_a_path_that_runs_to_the_edge_meets_the_limiting_family():
    data = {
        "strength": ws.Lomax(shape=2, scale=9).quantile((np.arange(15) + 0.5) / 15),
        "stress": Y,
        "known": {"stress.rate": 1},
    }
    fit = ws.fit(family=("lomax", "exponential"), **data)
    limit = ws.fit(family="exponential", **data)
    upper = logits(fit.interval(0.9999, "profile"))[1]
    loss = signed_roots(limit._fits, np.array([upper]))[0] ** 2 + 2 * (fit.log_likelihood - limit.log_likelihood)
    assert loss == pytest.approx(stats.chi2.isf(1e-4, 1), abs=1e-4)
    with pytest.warns(ws.EstimateWarning, match="upper end is less accurate"):
        assert logits(fit.interval(0.9999))[1] == pytest.approx(upper, abs=0.3)


def test_a_truncated_weibull_is_followed_to_its_pareto_limit():
    strength, threshold = np.array([2.289, 2.538, 1.254]), 1.2
    known = {"stress.shape": 2, "stress.scale": 1}
    fit = ws.fit(strength=strength, stress=Y, truncated={"strength": threshold}, known=known)
    low = fit.interval(0.99, "profile").low

    def excess(index):
        law = stats.pareto(index, scale=threshold)
        return law.expect(stats.weibull_min(2).cdf) - low

    pareto = stats.pareto(optimize.brentq(excess, 0.5, 50), scale=threshold).logpdf(strength).sum()
    loss = 2 * (fit.log_likelihood - pareto - stats.weibull_min(2).logpdf(Y).sum())
    assert loss == pytest.approx(stats.chi2.isf(0.01, 1), abs=1e-3)


def test_an_end_that_does_not_exist_is_1_with_a_warning():
    fit = ws.fit(strength=[20, 21, 22], stress=[0, 0.5, 1], family="normal")
    with pytest.warns(ws.EstimateWarning, match="upper end is given as 1"):
        interval = fit.interval(0.999, "profile")
    assert (interval.high, interval.failure_low) == (1, 0)
    assert interval.failure_high > 0


@pytest.mark.parametrize("family", ["weibull", "normal", "gumbel", "gamma"])
def test_units_do_not_matter(family):
    ends = [logits(ws.fit(strength=X * unit, stress=Y * unit, family=family).interval()) for unit in (1, 1e-9, 1e12)]
    assert np.array(ends[1:]) == pytest.approx(np.array([ends[0]] * 2), rel=1e-6)


def test_signed_roots_agree_with_the_interval():
    fit = ws.fit(strength=X, stress=Y)
    low, high = logits(fit.interval(method="profile"))
    at = np.array([high, low, special.logit(fit.reliability), np.inf])
    assert signed_roots(fit._fits, at) == pytest.approx([-Z, Z, 0, np.nan], abs=1e-5, nan_ok=True)


def test_auto_falls_back_and_says_so():
    fit = ws.fit(strength=ws.Sample([1.5, 2], [False, True], [1, 9]), stress=Y)
    with pytest.raises(ws.EstimationError, match="too little information"):
        fit.interval(method="rstar")
    with pytest.warns(ws.EstimateWarning, match="stands in for rstar"):
        interval = fit.interval()
    with warnings.catch_warnings(action="ignore"):
        assert interval == fit.interval(method="profile")


def test_a_branch_on_which_a_censored_side_moves_far_is_found():
    """A general optimiser, from starts about the fit, finds only the lower branch."""
    strength = ws.Sample([1669.473, 1697.0355, 1627.5736], censored=[0, 1, 1])
    values = [444.7348, 449.31546, 452.3986, 456.73635, 464.31534, 464.94506, 469.3694, 477.11419]
    stress = ws.Sample.progressive(values, [2, 0, 1, 0, 2, 0, 1, 1])
    fit = ws.fit(strength=strength, stress=stress, family=("normal", "gumbel"), system=(1, 3))
    assert fit.interval(method="profile").failure_high == pytest.approx(6.0343e-20, rel=1e-4, abs=0)


def test_a_bound_under_a_copula_whose_margin_has_a_steep_tail():
    copula = ws.Copula("gaussian", theta=0.5)
    u, v = copula.sample(80, 1)
    data = {
        "strength": ws.Weibull(shape=13, scale=0.5).quantile(u),
        "stress": ws.InverseRayleigh(scale=0.22).quantile(v),
    }
    check_against_search(ws.fit(**data, family=("weibull", "inverse_rayleigh"), copula=copula))


@pytest.mark.filterwarnings("ignore::withstand.EstimateWarning")
@pytest.mark.parametrize("seed", [0, 5])
def test_a_three_parameter_weibull_is_followed_to_its_gumbel_limit(seed):
    data = {
        "strength": ws.Weibull3(shape=3, scale=2, loc=1).sample(20, rng=seed),
        "stress": ws.Normal(mu=1, sigma=0.3).sample(20, rng=100 + seed),
    }
    fit, limit = (ws.fit(**data, family=(name, "normal")) for name in ("weibull3", "gumbel_min"))
    lower = logits(fit.interval(0.975, "profile", "lower"))[0]
    loss = signed_roots(limit._fits, np.array([lower]))[0] ** 2 + 2 * (fit.log_likelihood - limit.log_likelihood)
    assert np.sqrt(loss) == pytest.approx(Z, abs=2e-3)
