import json
import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose
from references import BEARINGS, FAMILIES, jacobian, scipy_law
from scipy import optimize

import withstand as ws
from withstand.model.model import split_jets


def observed(d, scheme, rng):
    """A sample under a scheme, and its log-likelihood as a function of one of SciPy's laws."""
    x = np.sort(d.sample(120, rng=rng))
    if scheme == "complete":
        return x, lambda law: law.logpdf(x).sum()
    if scheme == "censored":
        entry = np.where(np.arange(120) % 3 == 2, x[0], d.quantile(1e-9))
        sample = ws.Sample(np.minimum(x, x[100]), censored=x > x[100], entry=entry)
        return sample, lambda law: law.logpdf(x[:101]).sum() + 19 * law.logsf(x[100]) - law.logsf(entry).sum()
    edges = d.quantile([0.1, 0.3, 0.5, 0.7, 0.9, 0.97])
    counts = np.bincount(np.searchsorted(edges, x), minlength=7)
    sample = ws.Sample.intervals([-np.inf, *edges], [*edges, np.inf], counts)
    return sample, lambda law: counts @ np.log(np.diff(np.exp(law.logcdf(edges)), prepend=0, append=1))


@pytest.mark.parametrize("scheme", ["complete", "censored", "intervals"])
@pytest.mark.parametrize("name", FAMILIES)
def test_the_fit_is_the_maximum_of_scipys_likelihood_with_its_curvature(name, scheme):
    d, make = FAMILIES[name]
    sample, likelihood = observed(d, scheme, rng=3)
    known = {f"stress.{key}": value for key, value in d.parameters.items()}
    fit = ws.fit(strength=sample, stress=[d.quantile(0.5)], family=name, known=known)
    rest = scipy_law(d).logpdf(d.quantile(0.5))
    assert fit.log_likelihood == pytest.approx(likelihood(scipy_law(fit.strength)) + rest, rel=1e-11)
    # In units of the covariance's own root, the score is 0 and the Hessian is minus the identity.
    centre, root = np.array(list(fit.strength.parameters.values())), np.linalg.cholesky(fit.covariance)

    def score(z):
        return jacobian(lambda at: likelihood(make(*(centre + root @ at))), z, step=2e-3)

    assert_allclose(score(np.zeros(len(centre))), 0, atol=1e-7)
    ahead, behind = (np.array([score(sign * 1e-4 * axis) for axis in np.eye(len(centre))]) for sign in (1, -1))
    assert_allclose((ahead - behind) / 2e-4, -np.eye(len(centre)), atol=2e-5)


@pytest.mark.parametrize("scheme", ["censored", "intervals"])
@pytest.mark.parametrize(
    "model", [{"family": "weibull", "shared": "shape"}, {"family": ("gamma", "lognormal")}], ids=str
)
def test_third_derivatives_of_the_likelihood_match_differences(model, scheme):
    d = ws.Weibull(shape=2, scale=3)
    fits = ws.fit(strength=observed(d, scheme, 1)[0], stress=d.sample(9, rng=2), **model)._fits

    def jets(phi, order):
        return split_jets(fits.batch.log_likelihood_jets(fits.model, phi, order)[0], fits.model.size, order)[order]

    for order in (1, 2, 3):
        want = jacobian(lambda phi, order=order: jets(phi, order - 1), fits.phi[0] + 0.05)
        assert_allclose(jets(fits.phi[0] + 0.05, order), want, rtol=1e-7, atol=1e-7)


def test_the_bearings():
    fit = ws.fit(**BEARINGS, family="generalized_exponential", shared="rate", system=(1, 3))
    assert fit.reliability == pytest.approx(0.893253, abs=1e-6)
    assert fit.parameters == pytest.approx(
        {
            "strength.shape": 2.808090157,
            "strength.rate": 0.020982092,
            "stress.shape": 1.006733005,
            "stress.rate": 0.020982092,
        }
    )
    assert fit.free_parameters == ("strength.shape", "rate", "stress.shape")
    assert fit.reliability == pytest.approx(ws.reliability(strength=fit.strength, stress=fit.stress, system=(1, 3)))
    assert json.loads(json.dumps(fit.to_dict()))["n"] == {"strength": 23, "stress": 30}
    assert pickle.loads(pickle.dumps(fit)).to_dict() == fit.to_dict()


def test_the_standard_error_is_the_delta_method():
    fit = ws.fit(**BEARINGS, family=("weibull", "lognormal"), system=(2, 4))

    def reliability(at):
        pair = {"strength": ws.Weibull(shape=at[0], scale=at[1]), "stress": ws.Lognormal(mu=at[2], sigma=at[3])}
        return ws.reliability(**pair, system=(2, 4))

    gradient = jacobian(reliability, [fit.parameters[name] for name in fit.free_parameters])
    assert fit.standard_error == pytest.approx(np.sqrt(gradient @ fit.covariance @ gradient), rel=1e-7)


@pytest.mark.parametrize("name", [name for name, (d, _) in FAMILIES.items() if d.family.has_scale])
def test_units_do_not_matter(name):
    d = FAMILIES[name][0]
    data = 1.5 * d.sample(60, rng=1), d.sample(40, rng=2)
    fits = [ws.fit(strength=data[0] * unit, stress=data[1] * unit, family=name) for unit in (1, 1e-30, 1e-9, 1e9, 1e30)]
    assert_allclose([fit.failure_probability for fit in fits], fits[0].failure_probability, rtol=1e-9)
    assert_allclose([fit.standard_error for fit in fits], fits[0].standard_error, rtol=1e-6)


@pytest.mark.parametrize(
    "model",
    [
        {"shared": "scale"},
        {"shared": "rate"},
        {"shared": ["shape", "scale"]},
        {"known": {"strength.rate": 1e-4}},
        {"known": {"scale": 5}},
    ],
    ids=str,
)
def test_any_parameter_may_be_shared_or_known(model):
    fit = ws.fit(**BEARINGS, **model)
    names = fit.free_parameters

    def cost(logs):
        values = model.get("known", {}) | dict(zip(names, np.exp(logs), strict=True))
        own = {side: {n.split(".")[-1]: v for n, v in values.items() if side in n or "." not in n} for side in BEARINGS}
        return -sum(scipy_law(ws.Weibull(**own[side])).logpdf(x).sum() for side, x in BEARINGS.items())

    found = np.log([fit.parameters.get(name) or fit.parameters[f"stress.{name}"] for name in names])
    assert -cost(found) == pytest.approx(fit.log_likelihood, rel=1e-12)
    assert optimize.minimize(cost, found + 0.05, method="Nelder-Mead").fun >= cost(found) - 1e-9


def test_extreme_shapes():
    tight, wide = [1000.1, 1000.4, 999.7, 1000.9, 1000.2, 999.9], [1e-12, 1e-05, 0.3, 200, 6000, 4e6, 3e9]
    fit = ws.fit(strength=np.array(tight) * 1e6, stress=wide)
    assert (fit.strength.shape, fit.stress.shape) == pytest.approx((2494.812406406434, 0.08117570213593889), rel=1e-9)


def test_what_a_float_cannot_hold_is_said():
    fit = ws.fit(strength=[1000, 1001, 1002.5], stress=[998, 999, 1000.5], family="gompertz")
    with pytest.warns(ws.EstimateWarning, match=r"shape is exp\(-10"):
        assert fit.parameters["strength.shape"] == 0
    shifted = ws.fit(strength=[100, 101, 102.5], stress=[98, 99, 100.5], family="gompertz")
    assert fit.reliability == pytest.approx(shifted.reliability, rel=1e-9)
    with pytest.raises(ws.EstimationError, match="other units"):
        ws.fit(strength=[3e200, 5e200, 9e200], stress=[1, 2, 4], family="normal")


def test_a_long_sample_equals_its_counted_form():
    x = np.round(ws.Weibull(shape=3, scale=5).sample(10_003, rng=1), 1) + 0.1
    values, counts = np.unique(x, return_counts=True)
    long, counted = (ws.fit(strength=s, stress=[1, 2, 4]) for s in (x, ws.Sample(values, counts=counts)))
    assert long.parameters == pytest.approx(counted.parameters, rel=1e-10)
    assert long.log_likelihood == pytest.approx(counted.log_likelihood, rel=1e-12)


@pytest.mark.parametrize("name", [name for name, (d, _) in FAMILIES.items() if len(d.parameters) > 1])
@pytest.mark.parametrize(
    "hopeless",
    [
        [0.7, 0.7, 0.7],
        [0.3],
        ws.Sample([0.2, 0.4], censored=[1, 1]),
        ws.Sample([0.9, 0.5], censored=[0, 1]),
        ws.Sample.intervals([0.2, 0.3], [0.5, 0.6]),
    ],
    ids=repr,
)
def test_without_a_finite_maximum_it_raises(name, hopeless):
    with pytest.raises(ws.EstimationError, match="stress") as error:
        ws.fit(strength=FAMILIES[name][0].sample(200, rng=1), stress=hopeless, family=name)
    assert "strength" not in str(error.value)


def test_a_local_maximum_below_the_edge_is_not_a_fit():
    # The Lomax likelihood of these has a peak at a tiny scale, but its exponential limit is higher.
    with pytest.raises(ws.EstimationError, match="strength"):
        ws.fit(strength=[0.02, 1.0, 1.5], stress=[1, 2, 4], family=("lomax", "exponential"))


def test_a_shared_scale_takes_the_higher_of_two_peaks():
    x, y = (
        ws.Weibull(shape=12, scale=1).sample((20, 10), rng=1),
        ws.Weibull(shape=25, scale=0.65).sample((20, 10), rng=2),
    )
    many = ws.fit_many(strength=x, stress=y, shared="scale")
    profile = [ws.fit_many(strength=x, stress=y, known={"scale": s}).log_likelihood for s in np.linspace(0.6, 1.1, 51)]
    assert np.all(many.log_likelihood >= np.max(profile, axis=0) - 1e-9)


def test_a_plateau_is_not_a_maximum():
    """Above a threshold, an inverse Weibull tends to a Pareto law as its scale falls to 0."""
    x = ws.InverseWeibull(shape=6, scale=1).truncated(1).sample((300, 5), rng=1)
    model = {"stress": [1, 2], "family": ("inverse_weibull", "exponential"), "truncated": {"strength": 1}}
    pareto = 5 * np.log(5 / np.log(x).sum(axis=1)) - np.log(x).sum(axis=1) - 5 + 2 * np.log(2 / 3) - 2
    with pytest.warns(ws.EstimateWarning):
        assert np.all(~(ws.fit_many(strength=x, **model).log_likelihood < pareto + 1e-10))


@pytest.mark.parametrize("name", [name for name, (d, _) in FAMILIES.items() if len(d.parameters) == 2])
def test_a_level_ridge_is_not_a_maximum(name):
    """A go/no-go test at one level fixes one chance, and not two parameters."""
    rng = np.random.default_rng(1)
    tests = [ws.Sample.intervals([-np.inf, t], [t, np.inf], rng.integers(1, 200, 2)) for t in rng.uniform(0.1, 0.9, 40)]
    with pytest.warns(ws.EstimateWarning):
        assert not ws.fit_many(strength=tests, stress=[1, 2], family=(name, "exponential")).converged.any()
    with pytest.raises(ws.EstimationError, match="strength"):
        ws.fit(strength=tests[0], stress=[1, 2], family=(name, "exponential"))


def test_equal_values_fit_when_the_other_side_gives_the_shape():
    assert ws.fit(strength=[10, 10, 10], stress=[1, 2, 4], shared="shape").strength.scale == pytest.approx(10)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"stress": [0, 1, 2]}, "stress holds 0 at index 0"),
        ({"strength": [3, -5, 9]}, "strength holds -5"),
        ({"strength": [3, np.nan, 9]}, "strength holds nan"),
        ({"strength": [3, np.inf], "family": "normal"}, "strength holds inf"),
        ({"strength": [3, "x"]}, "strength.*'x'"),
        ({"stress": []}, "stress is empty"),
        ({"family": "kumaraswamy"}, "strength holds 3.*below 1"),
        ({"family": "wiebull"}, "Did you mean 'weibull'"),
        ({"family": ws.Weibull(shape=1, scale=1)}, "without parameters"),
        ({"shared": "shap"}, "Did you mean 'shape'"),
        ({"shared": "shape", "family": ("weibull", "normal")}, r"stress \(normal\)"),
        ({"known": {"strenght.shape": 2}}, r"Did you mean 'strength\.shape'"),
        ({"known": {"shape": -2}}, "shape.*-2"),
        ({"known": {"shape": 2, "stress.shape": 3}}, "known twice"),
        ({"truncated": {"strenght": 1}}, "Did you mean 'strength'"),
        ({"system": "2/4"}, "pair"),
    ],
)
def test_mistakes_are_named(arguments, words):
    with pytest.raises(ws.InputError, match=words):
        ws.fit(**{"strength": [3, 5, 9], "stress": [1, 2, 4]} | arguments)
