"""The nonparametric estimate, against counting and exact fractions."""

from fractions import Fraction
from itertools import combinations
from math import comb

import numpy as np
import pytest

import withstand as ws

SYSTEMS = [ws.System(1, 1), ws.System(2, 3), ws.System(1, 1, 3, 2), ws.System(2, 3, 2), ws.System(4, 4, 3, 1)]


def counted(strength, stress, system):
    """The mean over all subsets, and over all orders of the values that tie with the deciding ones."""

    def works(own, other):
        weakest, largest = sorted(own)[system.k - system.s], sorted(other)[system.rank - 1]
        if weakest != largest:
            return weakest > largest
        mine, theirs = own.count(weakest), other.count(weakest)
        place = system.k - system.s - sum(x < weakest for x in own)
        needed = system.rank - sum(y < weakest for y in other)
        return np.mean([order[place] - place >= needed for order in combinations(range(mine + theirs), mine)])

    subsets = list(combinations(stress, system.stresses))
    return np.mean([works(own, other) for own in combinations(strength, system.k) for other in subsets])


@pytest.mark.parametrize("system", SYSTEMS, ids=str)
@pytest.mark.parametrize("values", [3, 1000])
def test_estimate_and_jackknife_match_counting(system, values):
    rng = np.random.default_rng(2)
    strength, stress = rng.integers(values, size=7).tolist(), rng.integers(values, size=5).tolist()
    result = ws.nonparametric(strength=strength, stress=stress, system=system)
    wanted = counted(strength, stress, system)
    assert (result.reliability, result.failure_probability) == pytest.approx((wanted, 1 - wanted), rel=1e-12)
    without_strength = [counted(strength[:i] + strength[i + 1 :], stress, system) for i in range(7)]
    without_stress = [counted(strength, stress[:i] + stress[i + 1 :], system) for i in range(5)]
    assert result.standard_error**2 == pytest.approx(6 * np.var(without_strength) + 4 * np.var(without_stress))


def test_a_large_system_keeps_the_digits_of_a_tiny_failure_probability():
    n, k, s, weaker = 20_000, 1000, 400, 6000
    failing = sum(comb(n - weaker, j) * comb(weaker, k - j) for j in range(s))
    result = ws.nonparametric(strength=np.arange(n), stress=[-1, weaker - 0.5], system=(s, k))
    assert 0 < result.failure_probability < 1e-80
    assert result.failure_probability == pytest.approx(float(Fraction(failing, 2 * comb(n, k))), rel=1e-11, abs=0)
    interval = result.interval()
    assert 0 <= interval.failure_low < result.failure_probability < interval.failure_high < 1


@pytest.mark.parametrize("system", SYSTEMS, ids=str)
def test_samples_that_do_not_overlap_still_have_an_interval(system):
    lows = []
    for n in (5, 20, 100):
        interval = ws.nonparametric(strength=np.arange(n) + n, stress=np.arange(n), system=system).interval()
        swapped = ws.nonparametric(strength=np.arange(n), stress=np.arange(n) + n, system=system).interval()
        assert 0 < interval.low < interval.high == 1
        assert 0 == swapped.low < swapped.high < 1
        lows.append(interval.low)
    assert lows == sorted(lows)
    if system == ws.System(1, 1):  # 100 successes in 100 trials
        assert lows[-1] == pytest.approx(0.025 ** (1 / 100))


def test_the_interval_covers():
    rng = np.random.default_rng(8)
    pair = {"strength": ws.Normal(mu=4, sigma=3), "stress": ws.Normal(mu=0, sigma=1)}
    truth = ws.reliability(**pair)
    found = [ws.nonparametric(**{side: law.sample(40, rng) for side, law in pair.items()}) for _ in range(600)]
    missed = np.mean([not (interval := result.interval(0.8)).low <= truth <= interval.high for result in found])
    assert 0.08 < missed < 0.22


def test_counts_and_lower_bounds():
    result = ws.nonparametric(strength=ws.Sample([2, 3, 5], counts=[2, 1, 4]), stress=[1, 3, 4])
    assert result.to_dict() == ws.nonparametric(strength=[2, 2, 3, 5, 5, 5, 5], stress=[1, 3, 4]).to_dict()
    assert result.interval(0.95, "lower").low == pytest.approx(result.interval(0.9).low)


def test_refusals():
    with pytest.raises(ws.EstimationError, match="at least 4 values of the strength"):
        ws.nonparametric(strength=[1, 2, 3], stress=[1], system=(2, 4))
    with pytest.raises(ws.EstimationError, match="stress's is censored"):
        ws.nonparametric(strength=[1, 2], stress=ws.Sample([1, 2], [False, True]))
    with pytest.raises(ws.InputError, match="stress holds nan"):
        ws.nonparametric(strength=[1, 2], stress=[1, np.nan])
