import math
import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import withstand as ws
from withstand.generated import CATALOGUE


@pytest.mark.parametrize(
    ("d", "reference"),
    [
        (ws.Weibull(shape=0.3, scale=1e100), stats.weibull_min(0.3, scale=1e100)),
        (ws.Lognormal(mu=1, sigma=3), stats.lognorm(3, scale=math.e)),
        (ws.Gumbel(loc=-5, scale=2), stats.gumbel_r(-5, 2)),
        (ws.Gamma(shape=0.05, scale=2).shifted(7), stats.gamma(0.05, 7, 2)),
        (ws.Normal(mu=1, sigma=2).truncated(2), stats.truncnorm(0.5, np.inf, 1, 2)),
        *((ws.Lomax(shape=shape, scale=3), stats.lomax(shape, scale=3)) for shape in (2.001, 2, 1.01)),
    ],
)
def test_moments_match_scipy(d, reference):
    assert_allclose(d.moments(), [reference.mean(), reference.std()], rtol=1e-9)


def test_moments_broadcast_and_may_be_infinite():
    assert_allclose(ws.Lomax(shape=[0.01, 1, 3], scale=2).moments(), [[np.inf, np.inf, 1], [np.inf, np.inf, 3**0.5]])


@pytest.mark.parametrize("law", [law for law in CATALOGUE.values() if len(law.family.forms[0].domains) == 2])
def test_any_family_of_two_parameters_is_found_from_its_moments(law):
    means = [0.3, 0.3] if law.family.support[1] == 1 else [1e-3, 4.8e8] if law.family.has_scale else [1.2, 1.5]
    cv = np.array([1.1, 3] if law is ws.Lomax else [0.3 if law is ws.BurrXII else 0.1, 0.8])
    assert_allclose(law.from_moments(mean=means, cv=cv).moments(), [means, cv * means], rtol=1e-9)


@pytest.mark.parametrize(
    ("law", "moments", "words"),
    [
        (ws.Exponential, {"mean": 1, "sd": 1}, "has 1"),
        (ws.Lomax, {"mean": 1, "cv": 0.5}, "No Lomax law"),
        (ws.Weibull, {"mean": -1, "sd": 1}, "between 0 and inf"),
        (ws.Normal, {"mean": 1}, "exactly one"),
        (ws.Normal, {"mean": 0, "cv": 0.1}, "positive"),
    ],
)
def test_impossible_moments_are_refused(law, moments, words):
    with pytest.raises(ws.InputError, match=words):
        law.from_moments(**moments)


def test_a_shift_moves_every_method_and_the_threshold():
    first, x = ws.Normal(mu=1, sigma=2), np.array([[3.0], [5.5], [9]])
    reference = stats.truncnorm(0.5, np.inf, [4, 4], 2)
    for d in (first.truncated(2).shifted([1, 1]).shifted(2), first.shifted([3, 3]).truncated(5)):
        for name in ("pdf", "cdf", "sf"):
            assert_allclose(getattr(pickle.loads(pickle.dumps(d)), name)(x), getattr(reference, name)(x), rtol=1e-11)
        assert_allclose(d.quantile(0.3), reference.ppf(0.3))
        assert_allclose(d.support, reference.support())
        assert d.sample((200, 2), rng=1).min() > 5
    assert repr(first.shifted(3).truncated(5)) == "Normal(mu=1, sigma=2).truncated(2).shifted(3)"


def test_a_distribution_cannot_be_changed():
    with pytest.raises(AttributeError, match=r"Make a new one: Weibull\(shape="):
        ws.Weibull(shape=2, scale=1).scale = 3


def test_a_mean_in_place_of_a_log_location_is_warned_of(recwarn):
    ws.Lognormal(mu=[math.log(2e11), 16, -400], sigma=[0.3, 2, 1])
    ws.Lognormal.from_moments(mean=1e30, cv=0.1)
    assert not recwarn.list
    for mu, sigma in ((480, 45), (40, 2), ([1, 300], 0.1)):
        with pytest.warns(ws.EstimateWarning, match="from_moments"):
            ws.Lognormal(mu=mu, sigma=sigma)


def test_a_cv_is_of_the_size_of_the_mean():
    assert ws.Normal.from_moments(mean=-2, cv=0.25).moments() == pytest.approx((-2, 0.5))
