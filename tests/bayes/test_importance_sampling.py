import pytest
from scipy import stats

import withstand as ws
from withstand.analysis.fit import fits_of


@pytest.mark.parametrize(("n", "load"), [(4, 60), (10, 60), (100, 40), (10, -1000), (10, 140)])
@pytest.mark.parametrize("seed", [1, 2])
def test_a_small_posterior_chance_is_students_tail_whatever_the_seed(n, load, seed):
    fit = ws.fit(strength=ws.Sample.summary(mean=100, sd=5, n=n), stress=ws.Constant(load), family="normal")
    posterior = ws.Posterior(fits_of(fit), {}, seed)
    small = posterior.failure_probability() if load < 100 else posterior.mean()
    assert small == pytest.approx(stats.t.sf(abs(100 - load) / 5 / (1 + 1 / n) ** 0.5, n - 1), rel=2e-3, abs=0)
