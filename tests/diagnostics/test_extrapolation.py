import numpy as np
import pytest

import withstand as ws
from withstand.diagnostics.extrapolation import failure_level, overload_warning, reach_beyond_data

SPREAD = ws.Normal(mu=0, sigma=1).quantile((np.arange(30) + 0.5) / 30)


def normal_fits(gap, **model):
    return ws.fit(strength=100 + gap + SPREAD, stress=100 + SPREAD, family="normal", **model)._fits


@pytest.mark.parametrize("system", [ws.System(1, 1), ws.System(2, 4), ws.System(3, 5, stresses=4, rank=2)])
def test_the_failure_level_is_the_median_stress_among_simulated_failures(system):
    strength, stress = ws.Weibull(shape=3, scale=2), ws.Lognormal(mu=0.2, sigma=0.4)
    holds = np.sort(strength.sample((200_000, system.k), rng=1))[:, -system.s]
    loads = np.sort(stress.sample((200_000, system.stresses), rng=2))[:, system.rank - 1]
    assert failure_level({"strength": strength, "stress": stress}, system) == pytest.approx(
        np.median(loads[loads > holds]), rel=0.01
    )


def test_far_out_failures_lie_midway_between_like_normals():
    level = failure_level({"strength": ws.Normal(mu=30, sigma=1), "stress": ws.Normal(mu=0, sigma=1)}, ws.System(1, 1))
    assert level == pytest.approx(15, abs=0.1)


def test_tails_are_doubted_only_far_beyond_the_data():
    assert reach_beyond_data(normal_fits(3)) is None
    assert "weakest of 30 strengths" in reach_beyond_data(normal_fits(7))
    assert "largest of 30 stresses" in reach_beyond_data(normal_fits(7))


def test_a_stress_test_that_stopped_short_is_named():
    stress = ws.Sample.type2(100 + SPREAD[:15], 30)
    assert "stress test stopped" in reach_beyond_data(
        ws.fit(strength=102 + SPREAD, stress=stress, family="normal")._fits
    )


def test_swapped_columns_are_seen_whatever_the_system():
    assert "swapped" in overload_warning(normal_fits(-1, system=(1, 50))).text
    assert overload_warning(normal_fits(1, system=(50, 50))) is None
