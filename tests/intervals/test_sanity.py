from unittest.mock import patch

import numpy as np
import pytest

import withstand as ws
from withstand.intervals.confidence import Ends
from withstand.intervals.table import METHODS

FIT = ws.fit(strength=[212, 251, 267, 290, 300, 281], stress=[96, 131, 148, 175, 220, 150], family="gamma")


@pytest.mark.parametrize(
    ("method", "offsets", "cause"),
    [("rstar", (1, -1), "out of order"), ("profile", (1, 2), "wrong side"), ("rstar", (np.inf, np.inf), "certain")],
)
def test_a_search_that_goes_astray_is_refused_and_the_default_takes_another(method, offsets, cause):
    broken = METHODS[method]._replace(ends=lambda fits, _: Ends([fits.psi + offset for offset in offsets]))
    with patch.dict(METHODS, {method: broken}), pytest.raises(ws.EstimationError, match=cause):
        FIT.interval(method=method)
    with (
        patch.dict(METHODS, {"rstar": broken._replace(holds_estimate=True)}),
        pytest.warns(ws.EstimateWarning, match="stands in"),
    ):
        assert FIT.interval().method == "profile"


@pytest.mark.filterwarnings("ignore::withstand.EstimateWarning")
@pytest.mark.parametrize(("family", "method"), [("uniform", "mle"), ("generalized_pareto", "mps")])
def test_an_estimated_end_makes_no_bound_certain(family, method):
    peaks = 30 + ws.Exponential(rate=0.3).quantile((np.arange(25) + 0.5) / 25)
    fit = ws.fit(stress=peaks, strength=ws.Constant(600), family=family, method=method)
    with pytest.warns(ws.EstimateWarning, match="no finite sample"):
        assert fit.interval(side="lower", replications=99).low == pytest.approx(0.05 ** (1 / 25))


@pytest.mark.filterwarnings("ignore::withstand.EstimateWarning")
def test_a_guarantee_above_the_load_does():
    strength = ws.Weibull3(shape=3, scale=20, loc=100).sample(30, rng=1)
    for family in ("weibull", "uniform"):
        fit = ws.fit(strength=strength, stress=ws.Constant(50), family=family, truncated={"strength": 60})
        assert fit.interval(side="lower", replications=99).failure_high == 0
