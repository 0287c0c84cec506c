import numpy as np
import pytest
from scipy import stats

import withstand as ws
from withstand.studies.planning import _least

EXPONENTIAL = {"strength": ws.Exponential(rate=1), "stress": ws.Exponential(rate=19)}  # R = 0.95
WEIBULL = {"strength": ws.Weibull(shape=3, scale=3), "stress": ws.Weibull(shape=3, scale=1), "shared": "shape"}


def f_power(strengths, stresses, level=0.95):
    """R >= 0.9 is a ratio of the rates of at most 1/9, and the assumed one is 1/19."""
    law = stats.f(2 * strengths, 2 * stresses)
    return law.sf(law.ppf(level) * 9 / 19)


@pytest.mark.parametrize("level, power", [(0.95, 0.8), (0.9, 0.5), (0.99, 0.99), (0.6, 0.3)])
def test_the_exact_size_is_the_least_with_enough_power(level, power):
    plan = ws.sample_size(**EXPONENTIAL, target=0.9, level=level, power=power)
    n = next(n for n in range(1, 500) if f_power(n, n, level) >= power)
    assert plan.sizes == (n, n)
    assert plan.power == pytest.approx(f_power(n, n, level), rel=1e-10)
    assert plan.power_error == plan.replications == 0


def test_a_fixed_side_and_a_ratio():
    plan = ws.sample_size(**EXPONENTIAL, target=0.9, sizes=(None, 40))
    n = plan.sizes[0]
    assert plan.sizes[1] == 40 and f_power(n - 1, 40) < 0.8 <= f_power(n, 40)
    for ratio in (3, 1 / 3):
        sizes = ws.sample_size(**EXPONENTIAL, target=0.9, ratio=ratio).sizes
        assert min(sizes) == -(-max(sizes) // 3) and (sizes[0] > sizes[1]) == (ratio > 1)
        assert 0.8 <= f_power(*sizes) < 0.83


def test_a_fixed_type_two_side_counts_its_failures():
    plan = ws.sample_size(**EXPONENTIAL, target=0.9, sizes=(None, 90), schemes={"stress": ws.Scheme.type2(40)})
    assert plan.sizes[0] == ws.sample_size(**EXPONENTIAL, target=0.9, sizes=(None, 40)).sizes[0]


@pytest.mark.parametrize(
    "setting",
    [
        WEIBULL | {"target": 0.85},
        WEIBULL | {"target": 0.98, "known": {"shape": 3}, "system": (2, 3), "ratio": 2},
        {
            "strength": ws.GeneralizedExponential(shape=8, rate=1),
            "stress": ws.GeneralizedExponential(shape=1, rate=1),
            "known": {"rate": 1},
            "system": (2, 4),
            "target": 0.85,
            "ratio": 0.25,
        },
    ],
)
def test_real_tests_of_that_size_succeed_as_often_as_promised(setting):
    plan, rng, tests = ws.sample_size(**setting), np.random.default_rng(5), 1000
    model = {key: setting[key] for key in ("shared", "known", "system") if key in setting}
    strength, stress = setting["strength"], setting["stress"]
    fits = (
        ws.fit(strength=x, stress=y, family=type(strength), **model)
        for x, y in zip(
            strength.sample((tests, plan.sizes[0]), rng), stress.sample((tests, plan.sizes[1]), rng), strict=True
        )
    )
    share = np.mean([fit.interval(side="lower").low >= setting["target"] for fit in fits])
    assert 0.8 <= plan.power < 0.86
    assert abs(share - plan.power) < 3.5 * np.hypot(plan.power_error, np.sqrt(0.16 / tests))
    assert (plan.power_error > 0) == ("known" not in setting)


def test_simulation_agrees_with_the_exact_power():
    plan = ws.sample_size(**EXPONENTIAL, target=0.9, method="rstar")
    assert abs(plan.power - f_power(*plan.sizes)) < 3.5 * plan.power_error
    assert "simulated" in repr(plan) and plan.to_dict()["replications"] == 4000


def test_a_target_next_to_one():
    far = {"strength": ws.Exponential(rate=1), "stress": ws.Exponential(rate=19 / 9 * 2**40)}
    assert ws.sample_size(**far, target=1 - 2**-40).sizes == ws.sample_size(**EXPONENTIAL, target=0.9).sizes


@pytest.mark.parametrize(
    "setting, error, words",
    [
        (EXPONENTIAL | {"target": 0.95}, ws.InputError, "does not exceed the target"),
        (EXPONENTIAL | {"target": 0.99}, ws.InputError, "does not exceed the target"),
        (EXPONENTIAL | {"target": 90}, ws.InputError, "write 0.9"),
        (EXPONENTIAL | {"target": 0.9, "sizes": (None, 3)}, ws.EstimationError, "enlarge the fixed size"),
        (EXPONENTIAL | {"target": 0.9, "sizes": (5, 3)}, ws.InputError, "None for a size to find"),
        (EXPONENTIAL | {"target": 0.9, "schemes": ws.Scheme.type2(5)}, ws.InputError, "number of failures"),
        (WEIBULL | {"target": 0.9, "known": {"shape": 2}}, ws.InputError, "shape = 3"),
        (WEIBULL | {"target": 0.9642}, ws.EstimationError, "more than 20,000"),
    ],
)
def test_refusals(setting, error, words):
    with pytest.raises(error, match=words):
        ws.sample_size(**setting)


def test_the_search_finds_the_edge_from_any_guess():
    for edge in (1, 2, 3, 17, 99, 100, 101):
        for guess in (0, 1, 16, 17, 60, 150):
            assert _least(lambda n, edge=edge: n >= edge, guess, 100, 0) == (edge if edge <= 100 else None)
