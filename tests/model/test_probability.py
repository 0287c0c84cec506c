import itertools
from fractions import Fraction
from functools import cache

import mpmath as mp
import numpy as np
import pytest
from numpy.testing import assert_allclose
from references import FAMILIES, jacobian, scipy_law
from scipy import integrate, special

import withstand as ws
from withstand.model.model import split_jets
from withstand.model.specify import specify

SYSTEMS = [ws.System(1, 1), ws.System(2, 4), ws.System(3, 5, 4, 2), ws.System(30, 30, 30), ws.System(20, 60, 25, 12)]
LARGE_SYSTEMS = [
    ws.System(1, 1000),
    ws.System(500, 1000),
    ws.System(1000, 1000, 1000, 150),
    ws.System(400, 1000, 1000, 500),
]


def both(strength, stress, system=(1, 1)):
    arguments = {"strength": strength, "stress": stress, "system": system}
    return np.array([ws.reliability(**arguments), ws.failure_probability(**arguments)])


def exact_race(system, ratio):
    """R of two exponentials, in rational arithmetic."""

    @cache
    def works(stresses, strengths):
        if stresses == system.rank or strengths == system.k - system.s + 1:
            return Fraction(stresses == system.rank)
        next_is_stress = Fraction(system.stresses - stresses) / (
            system.stresses - stresses + (system.k - strengths) * ratio
        )
        return next_is_stress * works(stresses + 1, strengths) + (1 - next_is_stress) * works(stresses, strengths + 1)

    return works(0, 0)


def by_quadrature(strength, stress, system):
    """The failure probability from SciPy's laws, over the stress's own quantiles."""
    ends = stress.quantile([1e-15, 1e-6, 0.01, 0.2, 0.5, 0.8, 0.99, 1 - 1e-6, 1 - 1e-15])
    ends = np.unique([*ends, *np.clip([0, 1, *strength.quantile([1e-6, 0.5, 1 - 1e-6])], ends[0], ends[-1])])
    own, other, (low, high) = scipy_law(strength), scipy_law(stress), strength.family.support
    a, b = system.rank, system.stresses - system.rank + 1

    def integrand(x):
        with np.errstate(all="ignore"):
            below = np.where(x <= low, 0, np.where(x >= high, 1, np.exp(own.logcdf(x))))
            density = np.exp(other.logpdf(x)) * np.exp(other.logcdf(x)) ** (a - 1) * np.exp(other.logsf(x)) ** (b - 1)
        return special.betainc(system.k - system.s + 1, system.s, below) * density / special.beta(a, b)

    return integrate.tanhsinh(integrand, ends[:-1], ends[1:], rtol=1e-12, atol=1e-16).integral.sum()


@pytest.mark.parametrize("system", SYSTEMS, ids=str)
@pytest.mark.parametrize("ratio", [Fraction(2, 3), Fraction(1, 10**7), Fraction(10**5)])
def test_the_race_and_the_integral_match_rational_arithmetic(system, ratio):
    works = exact_race(system, ratio)
    want, strength = [float(works), float(1 - works)], ws.Exponential(rate=float(ratio))
    assert_allclose(both(strength, ws.Exponential(rate=1), system), want, rtol=1e-12)
    assert_allclose(both(strength, ws.Weibull(shape=1, scale=1), system), want, rtol=1e-10)
    # 1 / X turns a power of S into a power of F, and the system upside down.
    mirror = ws.System(system.k - system.s + 1, system.k, system.stresses, system.stresses - system.rank + 1)
    pair = ws.InverseWeibull(shape=1, scale=float(ratio)), ws.InverseWeibull(shape=1, scale=1)
    assert_allclose(both(*pair, mirror), want[::-1], rtol=1e-12)


@pytest.mark.parametrize("system", LARGE_SYSTEMS, ids=str)
def test_the_race_and_the_integral_agree_on_the_largest_systems(system):
    for rate in (0.01, 0.3, 1.0, 2.5, 9.0):
        race = both(ws.Exponential(rate=rate), ws.Exponential(rate=1), system)
        integral = both(ws.Weibull(shape=1, rate=rate), ws.Gamma(shape=1, rate=1), system)
        assert_allclose(integral, race, rtol=1e-10, atol=1e-305)


@pytest.mark.parametrize("strength", FAMILIES)
def test_every_pairing_matches_scipy_quadrature(strength):
    for (stress, _), system in zip(FAMILIES.values(), itertools.cycle(SYSTEMS[:3]), strict=False):
        got = ws.failure_probability(strength=FAMILIES[strength][0], stress=stress, system=system)
        assert got == pytest.approx(by_quadrature(FAMILIES[strength][0], stress, system), rel=1e-10, abs=1e-14), stress


@pytest.mark.parametrize("scale", [3.0, 1e3, 1e7, 9e14])
def test_the_far_tail_of_two_weibulls_matches_its_series(scale):
    with mp.workdps(40):
        # E (1 - exp(-(Y / scale)^20)), term by term, with E Y^m = Gamma(1 + m / 25).
        want = -mp.nsum(lambda n: (-(mp.mpf(scale) ** -20)) ** n * mp.gamma(1 + n * 20 / 25) / mp.factorial(n), [1, 9])
    got = ws.failure_probability(strength=ws.Weibull(shape=20, scale=scale), stress=ws.Weibull(shape=25, scale=1))
    assert got == pytest.approx(float(want), rel=1e-10, abs=0)


@pytest.mark.parametrize("unit", [1e-9, 1.0, 1e9])
@pytest.mark.parametrize(("gap", "spread"), [(0.5, 1), (37, 1), (3, 1e-4), (3, 1e4), (-30, 50)])
def test_the_integral_matches_the_normal_closed_form(unit, gap, spread):
    stress = ws.Normal(mu=0, sigma=unit)
    strength = ws.Normal(mu=gap * np.hypot(1, spread) * unit, sigma=spread * unit)
    want = special.ndtr([gap, -gap])
    assert_allclose(both(strength, stress), want, rtol=1e-10)
    # A threshold that cuts off nothing still takes the pair away from its closed form.
    assert_allclose(both(strength, stress.truncated(-1e3 * unit)), want, rtol=1e-10)


def test_mass_beyond_the_range_of_a_double_counts():
    strength, stress = ws.Weibull(shape=0.001, rate=2), ws.Weibull(shape=0.001, scale=1)
    assert_allclose(both(strength, stress), [1 / 3, 2 / 3], rtol=1e-10)
    assert_allclose(
        both(ws.Kumaraswamy(a=1, b=0.001), ws.Kumaraswamy(a=1, b=0.003).truncated(0)), [0.75, 0.25], rtol=1e-10
    )


@pytest.mark.parametrize(("guarantee", "least"), [(2.0, 0.5), (0.5, 2.0), (1.0, 1.0), (200.0, 0.0), (0.0, 300.0)])
def test_thresholds_in_either_order(guarantee, least):
    strength, stress = ws.Exponential(rate=2).truncated(guarantee), ws.Exponential(rate=3).truncated(least)
    smaller = 0.4 * np.exp(-3 * (guarantee - least)) if guarantee >= least else 0.6 * np.exp(-2 * (least - guarantee))
    assert_allclose(both(strength, stress)[:: -1 if guarantee >= least else 1], [smaller, 1 - smaller], rtol=1e-10)


def random_law(rng):
    law = type(list(FAMILIES.values())[rng.integers(len(FAMILIES))][0])
    kinds = zip(law.family.forms[0].parameters, law.family.forms[0].domains, strict=True)
    values = {name: rng.normal(0, 3) if kind == "real" else np.exp(rng.uniform(-3, 3)) for name, kind in kinds}
    d = law(**values)
    threshold = d.quantile(rng.choice([1e-9, 0.01, 0.5, 0.99]))
    return d.truncated(threshold) if rng.random() < 0.25 and d.sf(threshold) > 1e-3 and d.cdf(threshold) > 0 else d


def test_integrating_over_the_strength_gives_the_same():
    """With the roles swapped, the integral runs over the other law, and meets its narrow features otherwise."""
    rng = np.random.default_rng(1)
    for _ in range(1500):
        first, second = random_law(rng), random_law(rng)
        k, n = rng.integers(1, rng.choice([1, 5, 50, 1000]) + 1, 2)
        s, rank = rng.integers(1, [k + 1, n + 1])
        swapped = both(second, first, ws.System(n - rank + 1, n, k, k - s + 1))[::-1]
        got = both(first, second, ws.System(s, k, n, rank))
        assert_allclose(got, swapped, rtol=1e-10, atol=1e-305, err_msg=f"{first} {second} {s, k, n, rank}")


def test_a_bump_at_the_end_of_a_wide_panel_is_found():
    pair = ws.Kumaraswamy(a=5.800098129, b=0.01158387663), ws.Lognormal(mu=1.012170394, sigma=106.1566921)
    assert_allclose(both(*pair, ws.System(1, 3, 3, 2)), both(*pair[::-1], ws.System(2, 3, 3, 3))[::-1], rtol=1e-11)


def test_sides_that_cannot_meet():
    assert both(ws.Exponential(rate=1).truncated(2), ws.Kumaraswamy(a=2, b=2)).tolist() == [1, 0]
    assert both(ws.Kumaraswamy(a=2, b=2), ws.Exponential(rate=1).truncated(2)).tolist() == [0, 1]


def test_parameters_and_thresholds_broadcast():
    stress, scales, thresholds = ws.Lognormal(mu=0, sigma=1), [1, 2, 3], [[0.5], [1.5]]
    got = ws.reliability(strength=ws.Weibull(shape=2, scale=scales).truncated(thresholds), stress=stress)
    each = [[both(ws.Weibull(shape=2, scale=s).truncated(t), stress)[0] for s in scales] for (t,) in thresholds]
    assert np.array_equal(got, each)


@pytest.mark.parametrize(
    "model",
    [
        {"family": "weibull", "shared": "shape", "system": (2, 4)},
        {"family": "generalized_exponential", "shared": "rate", "system": ws.System(3, 5, 4, 2)},
        {"family": "lognormal"},
        {"family": "weibull", "system": ws.System(3, 5, 4, 2)},
        {"family": ("gamma", "normal"), "system": (2, 4)},
        {"family": ("kumaraswamy", "gumbel"), "known": {"a": 2}},
        {
            "family": "weibull",
            "shared": "shape",
            "truncated": {"strength": 1.2, "stress": 0.4},
            "system": ws.System(2, 3, 3, 2),
        },
        {"family": "burr_xii", "truncated": {"strength": 0.3, "stress": 0.9}},
    ],
    ids=str,
)
def test_derivatives_of_the_logit_match_differences(model):
    model = specify(**model)
    phi = 0.4 + 0.3 * np.cos(np.arange(model.size))
    _, gradient, hessian = split_jets(model.jets(model.target, phi, 2)[0], model.size, 2)
    assert_allclose(gradient, jacobian(lambda at: model.psi(model.target, at), phi), rtol=1e-8, atol=1e-9)
    assert_allclose(hessian, jacobian(lambda at: model.jets(model.target, at, 1)[0][1:], phi), rtol=1e-8, atol=1e-9)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((5, 4), "s = 5"),
        ((0, 4), "at least 1"),
        ((1001, 2002), "1,000"),
        ((1, 1, 10**12 + 1), "1e.12"),
        ((1, 2, 3, 4), "rank 4"),
        ((1.5, 2), "1.5"),
    ],
)
def test_impossible_systems_are_refused(arguments, words):
    with pytest.raises(ws.InputError, match=words):
        ws.System(*arguments)


@pytest.mark.parametrize("shape", [1e-300, 3e-10, -1e-11, -1e-7, 1e-5, -1e-3])
def test_the_extreme_value_law_near_shape_zero(shape):
    """One end of its support is then at 1 / shape, far from all its mass."""

    def integrand(x):
        return mp.npdf(x, 55, 3) * -mp.expm1(-mp.exp(-mp.log1p(shape * (x - 20) / 2) / shape))

    with mp.workdps(25):
        want = float(mp.quad(integrand, np.arange(20.0, 90, 5), method="gauss-legendre"))
    law, mirrored = ws.GEV(loc=20, scale=2, shape=shape), ws.Normal(mu=55, sigma=3)
    assert ws.failure_probability(strength=mirrored, stress=law) == pytest.approx(want, rel=1e-11, abs=0)
    assert ws.reliability(strength=law, stress=mirrored) == pytest.approx(want, rel=1e-11, abs=0)
