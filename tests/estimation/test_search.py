import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose

import withstand as ws
from withstand.engine.library import lib
from withstand.estimation.diagnosis import cause, raise_failure
from withstand.estimation.fits import fit_rows
from withstand.model.specify import specify
from withstand.samples.sample import rows_of


def assert_batch_is_as_single_fits(x, y, **model):
    def single(strength, stress):
        try:
            return ws.fit(strength=strength, stress=stress, **model).log_likelihood
        except ws.EstimationError:
            return np.nan

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ws.EstimateWarning)
        many = ws.fit_many(strength=x, stress=y, **model).log_likelihood
        assert_allclose(many, list(map(single, x, y)), rtol=1e-9)
        assert_allclose(ws.fit_many(strength=x[:0:-1], stress=y[:0:-1], **model).log_likelihood, many[:0:-1], rtol=1e-9)
    assert np.isfinite(many).any()


@pytest.mark.parametrize(
    ("law", "shared"),
    [
        (ws.Weibull(shape=3, scale=2), "scale"),
        (ws.Lomax(shape=3, scale=2), None),
        (ws.BurrXII(c=3, k=0.8), "k"),
        (ws.Weibull3(shape=2, scale=1, loc=2), None),
        (ws.GEV(loc=3, scale=0.5, shape=-0.3), "shape"),
        (ws.Uniform(loc=1, scale=2), None),
    ],
    ids=str,
)
def test_a_row_fits_in_a_batch_as_it_does_alone(law, shared):
    x, y = law.sample((2, 40, 15), rng=1)
    assert_batch_is_as_single_fits(x, 0.7 * y, family=type(law), shared=shared)


def test_rounding_far_out_does_not_cost_a_batch_its_fits():
    family = ws.define("exp_weibull", cdf="(1-exp(-(x/s)^b))^a", parameters=dict.fromkeys("abs", "positive"))
    x = family(a=3, b=1.5, s=2).sample((300, 30), rng=1)[[*range(140, 150), *range(260, 290)]]
    assert_batch_is_as_single_fits(x, x, family=family)


def test_a_law_in_pieces_has_its_maximum_at_a_kink():
    keys = {"parameters": {"m": "real", "s": "positive"}, "support": (-np.inf, np.inf)}
    family = ws.define("laplace", pdf="exp(-abs(x - m)/s)/(2*s)", **keys)
    x = family(m=3, s=0.5).sample((6, 31), rng=1)
    middle, many = np.median(x, axis=1), ws.fit_many(strength=x, family=family)
    spread = np.abs(x - middle[:, None]).mean(axis=1)
    assert_allclose(list(many.parameters.values()), [middle, spread], rtol=1e-6)
    location = ws.fit(strength=x[0], family=family).parameter("m")
    assert location.standard_error == pytest.approx(spread[0] / np.sqrt(31), rel=0.1)
    for unit, shift in [(1e-6, 0), (1e6, 0), (1, 1e3)]:
        moved = ws.fit_many(strength=unit * x + shift, family=family).parameters
        assert_allclose([(moved["strength.m"] - shift) / unit, moved["strength.s"] / unit], [middle, spread], rtol=1e-6)


def test_a_maximum_hundreds_of_logs_from_the_first_guess_is_reached():
    """So far from 0 the law is Gumbel's."""
    sample = ws.Sample.type2(np.sort(ws.Gumbel(loc=600, scale=1.2).sample(24, rng=1))[:9], 24)
    fits = [ws.fit(strength=sample, family=family) for family in ("generalized_exponential", "gumbel")]
    assert fits[0].log_likelihood == pytest.approx(fits[1].log_likelihood, rel=1e-9)


def test_a_label_without_failures_is_named():
    lots = {"lot": list("AAABBBCCC")}
    sample = ws.Sample([1, 2, 3, 4, 5, 6, 7, 7, 7], censored=[False] * 6 + [True] * 3, covariates=lots)
    with pytest.raises(ws.EstimationError, match="no unit failed where lot is 'C'"):
        ws.fit(strength=sample, regression={"scale": "lot"})


@pytest.mark.parametrize("name", ["exponential", "weibull", "normal", "gamma", "weibull3"])
def test_a_sample_without_failures_is_known_to_have_no_maximum(name):
    model = specify((name, "normal"))
    samples = ws.Sample([0.3, 0.4, 0.5, 0.6], censored=[1, 1, 1, 1]), ws.Sample([1, 1.1, 1.3, 0.8])
    status = int(fit_rows(model, list(map(rows_of, samples))).status[0])
    assert cause(model, status) == "no finite maximum (strength)"


def test_a_search_that_failed_does_not_say_that_there_is_no_maximum():
    model = specify("gamma")
    fits = fit_rows(model, [rows_of(ws.Sample([1, 1.1, 1.3, 0.8]))] * 2)
    fits.table[0, lib.WS_FIT_STATUS] = lib.WS_SEARCH_FAILED + (lib.WS_BLAME << lib.WS_STRESS)
    assert cause(model, int(fits.status[0])) == "the search for a maximum failed (stress)"
    with pytest.raises(ws.EstimationError, match=r"stress \(gamma\) failed, though there may be one"):
        raise_failure(fits)
