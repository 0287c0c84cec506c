"""The generalised pivot, against draws from its textbook form, and the default at two or three values."""

import numpy as np
import pytest
from scipy import stats

import withstand as ws
from withstand.estimation.criteria import refit
from withstand.intervals import generalised_pivot
from withstand.intervals.methods import bounds
from withstand.samples.rows import Rows
from withstand.samples.schemes.complete import COMPLETE

RNG = np.random.default_rng(2)
X, Y = RNG.normal(17, 1, 50), RNG.normal(10, 2, 50)


def normal_draws(x, rng):
    sigma = x.std(ddof=1) * np.sqrt((x.size - 1) / rng.chisquare(x.size - 1, 300_000))
    return rng.normal(x.mean(), sigma / x.size**0.5), sigma


@pytest.mark.parametrize(("n", "m", "level"), [(50, 2, 0.95), (3, 50, 0.8), (5, 5, 0.99)])
def test_normal_pairs_have_the_textbook_pivot(n, m, level):
    rng = np.random.default_rng(1)
    (strength, spread), (stress, other) = normal_draws(X[:n], rng), normal_draws(Y[:m], rng)
    index = (strength - stress) / np.hypot(spread, other)
    found = ws.fit(strength=X[:n], stress=Y[:m], family="normal").interval(level, "pivotal")
    assert [np.mean(index < found.index_low), np.mean(index > found.index_high)] == pytest.approx(
        [(1 - level) / 2] * 2, rel=0.07
    )


def test_known_scales_leave_the_normal_interval_for_the_difference():
    found = ws.fit(strength=X[:4], stress=Y[:4], family="normal", known={"sigma": 2}).interval(method="pivotal")
    wanted = stats.norm.ppf([0.025, 0.975], (X[:4] - Y[:4]).mean() / 8**0.5, 0.5)
    assert [found.index_low, found.index_high] == pytest.approx(wanted, abs=0.01)


def test_a_narrow_law_gives_what_a_constant_gives_exactly():
    fits = [ws.fit(strength=X[:3], stress=side) for side in (ws.Normal(mu=12, sigma=1e-4), ws.Constant(12))]
    near, exact = (fit.interval(method="pivotal").index_low for fit in fits)
    assert near == pytest.approx(exact, abs=0.01)


def test_the_search_of_the_tail_finds_what_every_point_would():
    fit = ws.fit(strength=X[:4], stress=Y[:3], family=("weibull", "gumbel"))
    draws = generalised_pivot._Draws(fit._fits, generalised_pivot._lattice(4096, 4))
    every = draws._psi(np.arange(1), np.arange(4096)[None])[0]
    found = [draws.end(sign, 0.025)[0] for sign in (-1, 1)]
    assert found == pytest.approx(np.quantile(every, [0.025, 0.975], method="hazen"))


def test_it_is_the_same_in_any_batch_and_any_units():
    fit = ws.fit(strength=X[:9], stress=Y[:2], family=("weibull", "lognormal"))
    strengths, stresses = np.array([X[9:18], [17] * 9, 1e6 * X[:9]]), np.array([Y[2:4], Y[4:6], 1e6 * Y[:2]])
    found = bounds(refit(fit._fits, [Rows(COMPLETE, strengths), Rows(COMPLETE, stresses)]), "pivotal", 0.95)
    assert np.isnan(found.low[1])
    assert found.failure_high[2] == pytest.approx(fit.interval(method="pivotal").failure_high, 1e-5)


@pytest.mark.parametrize(
    ("n", "m", "method"), [(50, 2, "pivotal"), (3, 3, "pivotal"), (4, 50, "pivotal"), (4, 4, "rstar"), (50, 5, "rstar")]
)
def test_the_default_takes_it_only_where_rstar_misses_too_often(n, m, method):
    assert ws.fit(strength=X[:n], stress=Y[:m], family="normal").interval().method == method


def test_the_default_then_takes_each_end_from_the_more_cautious():
    fit = ws.fit(strength=X[:3], stress=Y[:3], family="normal")
    default, pivot, rstar = (fit.interval(method=method) for method in ("auto", "pivotal", "rstar"))
    assert default.index_low == pivot.index_low < rstar.index_low
    assert default.index_high == rstar.index_high > pivot.index_high


def test_the_default_keeps_its_promise_with_two_stresses():
    pair = {"strength": ws.Normal(mu=6.9, sigma=1), "stress": ws.Normal(mu=0, sigma=2), "sizes": (50, 2)}
    found = ws.simulate(**pair, intervals=["auto", "rstar"], side="lower", level=0.975, replications=600, seed=1)
    assert found.intervals["auto"].below < 0.04 < found.intervals["rstar"].below


def test_elsewhere_the_default_warns_of_so_few():
    with pytest.warns(ws.EstimateWarning, match="stress has too few failures"):
        assert ws.fit(strength=X, stress=Y[:3], family="gamma").interval().method == "rstar"
    assert ws.fit(strength=X, stress=Y[:3], family="gamma", shared="shape").interval().method == "rstar"


@pytest.mark.parametrize(
    ("arguments", "level", "reason"),
    [({"shared": "shape"}, 0.95, "share shape"), ({"family": "gamma"}, 0.95, "location and a"), ({}, 0.99999, "tails")],
)
def test_it_says_why_it_does_not_apply(arguments, level, reason):
    with pytest.raises(ws.EstimationError, match=reason):
        ws.fit(strength=X, stress=Y, **arguments).interval(level, "pivotal")


def test_a_timed_test_that_ended_at_a_failure_is_worked_as_type_2():
    plan, law = ws.Scheme.hybrid(6, 1.0)._plan.sized(10), ws.Weibull(shape=3, scale=1)
    rows = plan.draw(law, 12, np.random.default_rng(1))
    found = bounds(refit(ws.fit(strength=X, stress=ws.Constant(0.4))._fits, [rows]), "rstar", 0.95)
    assert {*(rows.failures() == 6)} == {True, False}
    for low, x, intact in zip(found.low, rows.values, rows.survived > 0, strict=True):
        alone = ws.fit(strength=ws.Sample(x, censored=intact), stress=ws.Constant(0.4))
        assert low == pytest.approx(alone.interval(method="rstar").low, 1e-5)
