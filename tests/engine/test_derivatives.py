"""The engine's jets against differences of its own values. docs/audit.md says which derivatives each test holds."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from references import jacobian
from scipy import special

import withstand as ws
from withstand.model import quantities
from withstand.model.model import split_jets
from withstand.model.specify import specify

STRENGTH = ws.Weibull(shape=6, scale=3).sample(25, rng=1)
STRESS = ws.Weibull(shape=3, scale=1.5).sample(25, rng=2)


def assert_jets_are_differences(jets, phi, tolerance, order=2):
    def part(at, n):
        return split_jets(np.ravel(jets(at, n)), len(phi), n)[n]

    largest = 0
    for n in range(1, order + 1):
        want = jacobian(lambda at, n=n: part(at, n - 1), phi)
        largest = max(largest, np.abs(want).max())
        assert_allclose(part(phi, n), want, rtol=0, atol=tolerance * largest)


def assert_target(model, target, phi, tolerance=1e-8):
    assert_jets_are_differences(lambda at, order: model.jets(target, at, order)[0], np.asarray(phi, float), tolerance)


@pytest.mark.parametrize(
    "options",
    [
        {"family": "gamma", "system": ws.System(2, 4, 3, 2)},
        {"family": "weibull", "shared": "shape", "system": ws.System(2, 4, 3, 2)},
        {"family": "weibull", "shared": "shape", "system": (2, 4)},
        {"strength": {"a": STRENGTH, "b": 1.1 * STRENGTH}, "system": ws.series(ws.at_least(2, a=3), b=1)},
        {"ceiling": 2 * STRENGTH},
        {"copula": "clayton"},
    ],
    ids=["order statistics", "lattice", "one stress", "structure", "ceiling", "copula"],
)
def test_reliability(options):
    fits = ws.fit(**{"strength": STRENGTH, "stress": STRESS + 0.3 * STRENGTH - 0.6} | options)._fits
    assert_target(fits.model, fits.target, fits.phi[0])


def test_reliability_where_a_margins_logit_passes_the_copulas_last():
    """The inverse Rayleigh law's logit is -1e200 well within the range of the integral."""
    model = specify(("weibull", "inverse_rayleigh"), copula=ws.Copula("gaussian", theta=0.5))
    assert_target(model, model.target, [2.6, -0.7, -1.5])


@pytest.mark.parametrize("p", [1e-3, 0.6, 1 - 1e-9])
@pytest.mark.parametrize(
    "options",
    [{"family": "gamma"}, {"family": "gumbel"}, {"family": "beta"}, {"family": "weibull", "truncated": {"stress": 1}}],
    ids=str,
)
def test_a_quantile(options, p):
    model = specify(**options)
    assert_target(model, quantities.quantile(model, p, "stress"), [0.5, 0.2, 0.9, 0.4])


@pytest.mark.parametrize(("family", "name"), [("weibull", "stress.rate"), ("gamma", "strength.scale")])
def test_another_parametrisation(family, name):
    model = specify(family, shared="shape")
    assert_target(model, quantities.parameter(model, name), [0.5, 0.2, 0.9], 1e-10)


@pytest.mark.parametrize("family", ["weibull", ("normal", "gumbel")], ids=str)
def test_a_load_factor(family):
    fits = ws.fit(strength=STRENGTH, stress=STRESS, family=family, system=(2, 3))._fits
    assert_target(fits.model, quantities.load_factor(fits.model, 0.999), fits.phi[0], 1e-6)


def test_the_likelihood_of_pairs():
    fits = ws.fit(strength=STRENGTH, stress=STRESS + 0.3 * STRENGTH, copula="frank")._fits
    assert_jets_are_differences(
        lambda at, order: fits.batch.log_likelihood_jets(fits.model, at, order), fits.phi[0] + 0.02, 1e-8, order=3
    )


def test_reliability_where_a_gentle_end_moves():
    model = specify(("weibull3", "normal"))
    phi = model.coordinates_of({"strength": ws.Weibull3(shape=6, scale=2, loc=1), "stress": ws.Normal(mu=1, sigma=0.4)})
    assert_target(model, model.target, phi, 1e-7)


def test_differences_where_a_steep_end_moves_have_the_closed_forms_derivatives():
    def closed(phi):
        laws = model.parameters(phi)
        rate, stress_rate = laws["strength.rate"], laws["stress.rate"]
        return -special.logit(rate / (rate + stress_rate) * np.exp(-stress_rate * laws["strength.loc"]))

    model = specify(("exponential2", "exponential"))
    phi = model.coordinates_of({"strength": ws.Exponential2(rate=0.5, loc=2), "stress": ws.Exponential(rate=1.5)})
    value, gradient, hessian = split_jets(model.jets(model.target, phi, 2)[0], 3, 2)
    assert value == pytest.approx(closed(phi), rel=1e-12)
    assert_allclose(gradient, jacobian(closed, phi), rtol=1e-6)
    assert_allclose(hessian, jacobian(lambda at: jacobian(closed, at), phi), rtol=0, atol=1e-4 * np.abs(hessian).max())
