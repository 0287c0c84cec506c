"""Each sampling scheme against a test that is run unit by unit, and against its likelihood as textbooks write it."""

from functools import partial

import numpy as np
import pytest
from references import FAMILIES, scipy_law
from scipy import stats

import withstand as ws
from withstand.estimation.criteria import refit
from withstand.samples.resampling import Resampler
from withstand.studies.grid import load_grid

REMOVED = (2, 0, 1, 0, 2, 1)
# Lives are standard exponential, and reach another law through its quantile function. So does this time.
TIME = 0.55


def hybrid(rng, stop):
    lives = np.sort(rng.exponential(size=12))
    end = (min if stop == "first" else max)(lives[5], TIME)
    return [(life, 1, 0, 0) if life <= end else (end, 0, 1, 0) for life in lives]


def progressive(rng, group_size=1, time=np.inf, adaptive=False):
    groups, seen = list(rng.exponential(size=(12, group_size)).min(axis=1)), []
    for stage, removed in enumerate(REMOVED):
        failure = min(groups)
        if failure > time and not adaptive:
            return [*seen, (time, 0, group_size * len(groups), 0)]
        groups.remove(failure)
        removed = len(groups) if stage == len(REMOVED) - 1 else removed * (failure <= time)
        groups = groups[removed:]  # their order is random
        seen.append((failure, 1, group_size * (removed + 1) - 1, 0))
    return seen


def ranked_set(rng):
    return [(np.sort(rng.exponential(size=3))[rank - 1], 1, 3 - rank, rank - 1) for rank in (1, 2, 3) * 4]


def records(rng, lower):
    """The next value to pass a record is one that is drawn on that condition."""
    shares = np.cumprod(rng.random(6))
    lives, weights = -np.log1p(-shares) if lower else -np.log(shares), [-1] * 5 + [0]
    return [(life, 1, weight * (not lower), weight * lower) for life, weight in zip(lives, weights, strict=True)]


# By name: the plan from its time, its size, and a run of it as values with the powers of their f, S and F.
PLANS = {
    "hybrid": (lambda time: ws.Scheme.hybrid(6, time), 12, partial(hybrid, stop="first")),
    "hybrid, last": (lambda time: ws.Scheme.hybrid(6, time, stop="last"), 12, partial(hybrid, stop="last")),
    "progressive": (lambda time: ws.Scheme.progressive(REMOVED), 12, progressive),
    "first failure": (lambda time: ws.Scheme.progressive(REMOVED, 3), 12, partial(progressive, group_size=3)),
    "time limit": (lambda time: ws.Scheme.progressive(REMOVED, time=time), 12, partial(progressive, time=TIME)),
    "adaptive": (
        lambda time: ws.Scheme.progressive(REMOVED, time=time, adaptive=True),
        12,
        partial(progressive, time=TIME, adaptive=True),
    ),
    "adaptive groups": (
        lambda time: ws.Scheme.progressive(REMOVED, 2, time, adaptive=True),
        12,
        partial(progressive, group_size=2, time=TIME, adaptive=True),
    ),
    "groups with a limit": (
        lambda time: ws.Scheme.progressive(REMOVED, 2, time),
        12,
        partial(progressive, group_size=2, time=TIME),
    ),
    "ranked set": (lambda time: ws.Scheme.ranked_set(3), 12, ranked_set),
    "upper records": (lambda time: ws.Scheme.records(), 6, partial(records, lower=False)),
    "lower records": (lambda time: ws.Scheme.records(lower=True), 6, partial(records, lower=True)),
}
each_plan = pytest.mark.parametrize("name", PLANS)


def at(law, life):
    return law.quantile(-np.expm1(-np.asarray(life)))


def run(name, law, seed=4):
    """A sample as its user would enter it, and the values with their powers."""
    plan, _, test = PLANS[name]
    lives, *powers = np.array(test(np.random.default_rng(seed))).T
    x, (failed, _, below), scheme = at(law, lives), powers, plan(float(at(law, TIME)))
    if name == "ranked set":
        return ws.Sample.ranked_set(x, below + 1, 3), x, powers
    if name.startswith("hybrid"):
        return ws.Sample(x, failed == 0, scheme=scheme), x, powers
    return ws.Sample(x[failed > 0], scheme=scheme), x, powers


def statistics(x, failed, survived, below):
    """Of exponential lives: the failures, the time on test, the weighted log F and the mean failure."""
    sums = [failed + 0 * x, (failed + survived) * x, below * np.log(-np.expm1(-x)), failed * x]
    return np.stack([part.sum(axis=-1) for part in sums], axis=-1).round(9)


@each_plan
def test_the_sampler_and_the_resampler_draw_as_the_test_runs(name):
    plan, size, test = PLANS[name]
    law, rng = ws.Exponential(rate=1), np.random.default_rng(1)
    wanted = np.array([statistics(*np.array(test(rng)).T) for _ in range(1500)])
    ((side, rows),) = ws.fit(strength=run(name, law)[0], family="exponential")._fits.sampled
    for drawn in plan(TIME)._plan.sized(size).draw(law, 6000, rng), Resampler(rows, side, np.zeros(1)).draw(6000, rng):
        found = statistics(drawn.values, *drawn.weights(), 0 if drawn.below is None else drawn.below)
        assert stats.ks_2samp(found, wanted, method="asymp").pvalue.min() > 1e-3


@each_plan
@pytest.mark.parametrize("family", ["weibull", "inverse_weibull", "normal", "gamma"])
@pytest.mark.parametrize("truncated", [False, True])
def test_the_fit_is_the_maximum_of_the_textbook_likelihood(name, family, truncated):
    law = FAMILIES[family][0]
    start = float(law.quantile(1e-5)) if truncated else -np.inf
    sample, x, (failed, survived, below) = run(name, law.truncated(start) if truncated else law)
    fit = ws.fit(strength=sample, family=family, truncated={"strength": start} if truncated else None)

    def log_likelihood(phi):
        own = scipy_law(fit._fits.model.laws(phi)["strength"])
        terms = failed * own.logpdf(x) + survived * own.logsf(x) + below * np.log(own.cdf(x) - own.cdf(start))
        return terms.sum() - (failed + survived + below).sum() * own.logsf(start)

    phi = fit._fits.phi[0]
    assert fit.log_likelihood == pytest.approx(log_likelihood(phi), abs=1e-8)
    assert all(log_likelihood(phi + step) < fit.log_likelihood for step in 1e-3 * np.vstack([np.eye(2), -np.eye(2)]))


@each_plan
@pytest.mark.filterwarnings("ignore:.*bootstrap samples had no fit")
def test_intervals_tests_and_batches(name):
    strength, stress = (run(name, ws.Weibull(shape=3, scale=scale), seed)[0] for scale, seed in ((1.3, 2), (1, 5)))
    fit = ws.fit(strength=strength, stress=stress, known={"shape": 3})
    rstar, rng = fit.interval(0.9, "rstar"), np.random.default_rng(6)
    assert rstar.low < fit.reliability < rstar.high
    plan, size, _ = PLANS[name]
    drawn = [
        plan(float(at(ws.Weibull(shape=3, scale=scale), TIME)))._plan.sized(size).draw(law, 8000, rng)
        for scale, law in ((1.3, fit.strength), (1, fit.stress))
    ]
    found = fit.interval(0.9, "bootstrap", replications=8000)
    wanted = np.nanquantile(refit(fit._fits, drawn).reliability, [0.05, 0.95])
    assert [found.low, found.high] == pytest.approx(wanted, abs=0.015)
    for method in ("bootstrap-t", "bca"):
        found = fit.interval(0.9, method)
        assert found.low < fit.reliability < found.high
        if np.ndim(drawn[0].failed) < 2:  # a random count of failures is too coarse for theory of the second order
            assert [found.low, found.high] == pytest.approx([rstar.low, rstar.high], abs=(rstar.high - rstar.low) / 10)
    assert all(test.ks_p_value > 0.01 for test in fit.goodness_of_fit(replications=199).values())
    many = ws.fit_many(strength=[strength, stress, [1.0, 2, 3]], stress=stress, known={"shape": 3})
    assert many.reliability[:2] == pytest.approx([fit.reliability, 0.5])


@each_plan
def test_the_residuals_that_goodness_of_fit_sees_are_standard_exponential(name):
    """Up to any point, the failures are as many as the time on test."""
    plan, size, _ = PLANS[name]
    law = ws.Gamma(shape=3, rate=2)
    rows = plan(float(at(law, TIME)))._plan.sized(size).draw(law, 4000, np.random.default_rng(3))
    hazard, failed, survived = rows.plan.residuals(rows, law)
    failed, survived = 1 if failed is None else failed, 0 if survived is None else survived
    for limit in (0.2, np.inf):
        exposure = ((failed + survived) * np.minimum(hazard, limit)).sum()
        assert (failed * (hazard < limit)).sum() == pytest.approx(exposure, abs=4 * exposure**0.5)


@pytest.mark.parametrize(
    ("text", "scheme"),
    [
        ('"progressive", removed = "(5, 0*9)"', ws.Scheme.progressive([5] + [0] * 9)),
        ('"progressive", removed = "(0*(m - 1), 15 - m)", group_size = 2', ws.Scheme.progressive([0] * 9 + [5], 2)),
        (
            '"progressive", removed = "1*5, 0*5", time = 0.5, adaptive = true',
            ws.Scheme.progressive([1] * 5 + [0] * 5, time=0.5, adaptive=True),
        ),
        ('"hybrid", failures = "m", time = 1, stop = "last"', ws.Scheme.hybrid(10, 1, "last")),
        ('"ranked_set", set_size = 5', ws.Scheme.ranked_set(5)),
        ('"records", lower = true', ws.Scheme.records(lower=True)),
    ],
)
def test_a_study_file(tmp_path, text, scheme):
    (tmp_path / "study.toml").write_text(
        'strength = {family = "rayleigh", scale = 1}\nstress = {family = "constant", value = 0.5}\n'
        f'sizes = "m + 5"\nschemes = {{scheme = {text}}}\n[grid]\nm = [10]'
    )
    assert load_grid(tmp_path / "study.toml").cells[0].experiment.schemes == {"strength": scheme}


@pytest.mark.parametrize(
    ("right", "wrong", "words"),
    [
        (ws.Scheme.type1(3), ws.Scheme.type1(2), "value of 3"),
        (ws.Scheme.type2(3), ws.Scheme.type2(4), "3 failures"),
        (ws.Scheme.type2(3), ws.Scheme.type2(3, replaced=1), "replaced"),
        (ws.Scheme.progressive([0, 0, 2]), ws.Scheme.progressive([2, 0, 0]), "other units"),
        (ws.Scheme.progressive([0, 0, 2]), ws.Scheme.progressive([0, 3]), "3 failures"),
    ],
)
@pytest.mark.filterwarnings("error")
def test_a_plan_that_cannot_have_given_the_data_is_doubted(right, wrong, words):
    data = [1, 2, 3, 3, 3], [0, 0, 0, 1, 1]
    assert ws.Sample(*data, scheme=right).n == 5
    with pytest.warns(ws.EstimateWarning, match=words):
        assert ws.Sample(*data, scheme=wrong).n == 5


@pytest.mark.parametrize("scheme", [ws.Scheme.records(), ws.Scheme.progressive([1, 0, 2], time=2, adaptive=True)])
def test_batches_are_not_dropped_in_silence(scheme):
    with pytest.raises(ws.InputError, match="batches"):
        ws.Sample([1, 2, 3], batches=["a", "b", "a"], scheme=scheme)
