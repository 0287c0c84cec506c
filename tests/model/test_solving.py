import numpy as np
import pytest
from scipy import special

import withstand as ws

PAIR = {"strength": ws.Exponential(rate=2), "stress": ws.Exponential(rate=3)}


def test_a_parameter_or_its_alternate():
    assert ws.solve(target=0.999, vary="strength.rate", **PAIR) == pytest.approx(3 / 999, rel=1e-11)
    assert ws.solve(target=0.999, vary="strength.scale", **PAIR) == pytest.approx(333, rel=1e-11)


@pytest.mark.parametrize("unit", [1e-9, 1, 1e9])
def test_a_real_parameter_in_any_units(unit):
    pair = {"strength": ws.Normal(mu=0, sigma=3 * unit), "stress": ws.Normal(mu=unit, sigma=4 * unit)}
    want = unit * (1 + 5 * special.ndtri(0.9999))
    assert ws.solve(target=0.9999, vary="strength.mu", **pair) == pytest.approx(want, rel=1e-10, abs=0)


def test_either_threshold():
    assert ws.solve(target=0.99, vary="strength.truncated", **PAIR) == pytest.approx(np.log(40) / 3, rel=1e-10)
    assert ws.solve(target=0.3, vary="stress.truncated", **PAIR) == pytest.approx(np.log(2) / 2, rel=1e-10)


def test_the_least_number_of_components():
    alike = {"strength": ws.Exponential(rate=1), "stress": ws.Exponential(rate=1)}  # R = 1 - s / (k + 1)
    assert ws.solve(target=0.9, vary="k", system=(2, 2), **alike) == 19
    assert ws.solve(target=0.901, vary="k", system=(2, 50), **alike) == 20


def test_of_two_roots_the_nearer_is_taken():
    def root(sigma):
        pair = {"strength": ws.Normal(mu=1, sigma=sigma), "stress": ws.Normal(mu=0, sigma=1), "system": (1, 4)}
        found = ws.solve(target=0.95, vary="strength.sigma", **pair)
        assert ws.reliability(**pair | {"strength": ws.Normal(mu=1, sigma=found)}) == pytest.approx(0.95, rel=1e-10)
        return found

    assert root(0.1) < 1.5 < root(200)


@pytest.mark.parametrize(
    ("vary", "target", "words"),
    [
        ("strength.truncated", 0.5, "0.600000 to 1"),
        ("stress.truncated", 0.7, "0 to 0.600000"),
        ("k", 1 - 1e-9, "1,000"),
    ],
)
def test_a_target_out_of_reach_gets_the_range(vary, target, words):
    with pytest.raises(ws.EstimationError, match=words):
        ws.solve(target=target, vary=vary, **PAIR)


def test_mistakes_are_named():
    with pytest.raises(ws.InputError, match=r"Did you mean 'strength\.rate'"):
        ws.solve(target=0.9, vary="strength.rat", **PAIR)
    with pytest.raises(ws.InputError, match=r"write 0\.95"):
        ws.solve(target=95, vary="k", **PAIR)


@pytest.mark.parametrize(
    ("spread", "vary", "equation"),
    [
        ({"cv": 0.082}, "stress.mean", lambda x: (x, 0.082 * x)),
        ({"cv": 0.082}, "stress.mu", lambda x: (x, 0.082 * x)),
        ({"sd": 4.1}, "stress.mean", lambda x: (x, 4.1)),
        ({"cv": 0.082}, "stress.cv", lambda x: (50, 50 * x)),
        ({"cv": 0.082}, "stress.sigma", lambda x: (50, x)),
        ({"cv": 0.082}, "stress.sd", lambda x: (50, x)),
    ],
)
def test_a_law_given_by_moments_keeps_the_one_that_is_not_varied(spread, vary, equation):
    stress = ws.Normal.from_moments(mean=50, **spread)
    mean, sd = equation(ws.solve(target=0.999, vary=vary, strength=ws.Normal(mu=78.4, sigma=5.9), stress=stress))
    assert (78.4 - mean) / (5.9**2 + sd**2) ** 0.5 == pytest.approx(3.090232306167813, rel=1e-8)


def test_a_shape_keeps_the_mean_and_a_scale_the_spread():
    strength, sides = ws.Weibull.from_moments(mean=100, sd=10), {"target": 0.999, "stress": ws.Constant(70)}
    for name, kept in (("shape", 0), ("scale", 1)):
        value = ws.solve(vary=f"strength.{name}", strength=strength, **sides)
        other = "scale" if name == "shape" else "shape"
        law = lambda x: ws.Weibull(**{name: value, other: x})  # noqa: B023, E731
        rest = ws.solve(vary=f"strength.{other}", strength=law(getattr(strength, other)), **sides)
        assert law(rest).moments()[kept] == pytest.approx((100, 10)[kept], rel=1e-7)
