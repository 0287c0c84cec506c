from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numpy.testing import assert_allclose
from references import FAMILIES

import withstand as ws

rng = np.random.default_rng(0)
X, Y = 1.3 * rng.weibull(3, (101, 24)), rng.weibull(3, (101, 7))


def assert_like_single_fits(many, strengths, stresses, **model):
    singles = [ws.fit(strength=x, stress=y, **model) for x, y in zip(strengths, stresses, strict=True)]
    assert many.converged.all()
    for name, tolerance in {"reliability": 1e-9, "log_likelihood": 1e-11, "standard_error": 1e-6}.items():
        assert_allclose(getattr(many, name), [getattr(fit, name) for fit in singles], rtol=tolerance)
    for name, values in many.parameters.items():
        assert_allclose(values, [fit.parameters[name] for fit in singles], rtol=1e-9)


@pytest.mark.parametrize("name", FAMILIES)
def test_rows_equal_single_fits(name):
    x, y = (FAMILIES[name][0].sample((11, size), rng=size) for size in (150, 90))
    assert_like_single_fits(
        ws.fit_many(strength=x, stress=y, family=name, system=(2, 4)), x, y, family=name, system=(2, 4)
    )


def test_rows_may_differ_in_size_and_scheme():
    strengths = [
        X[0],
        X[1, :5],
        ws.Sample.type2(X[2, :9], n=12),
        ws.Sample.intervals([0, 1, 1.4], [1, 1.4, 3], [4, 5, 2]),
    ]
    model = {"shared": "shape", "truncated": {"stress": 0.01}}
    assert_like_single_fits(ws.fit_many(strength=strengths, stress=Y[0], **model), strengths, [Y[0]] * 4, **model)


def test_threads_and_neighbours_change_no_bit():
    alone = ws.fit_many(strength=X, stress=Y, threads=1).reliability
    assert np.array_equal(ws.fit_many(strength=X, stress=Y, threads=3).reliability, alone)
    assert np.array_equal(ws.fit_many(strength=X[::-1], stress=Y[::-1]).reliability[::-1], alone)


def test_a_row_without_a_maximum_is_marked_and_warned_of():
    x = X.copy()
    x[5] = 2.0
    with pytest.warns(ws.EstimateWarning, match=r"1 of 101 rows.*no finite maximum \(strength\)"):
        many = ws.fit_many(strength=x, stress=Y)
    assert np.flatnonzero(~many.converged).tolist() == np.flatnonzero(np.isnan(many.reliability)).tolist() == [5]
    assert np.isnan(many.parameters["strength.shape"][5])


def test_mistakes_are_named():
    with pytest.raises(ws.InputError, match=r"stress holds -1 at index \(3, 2\)"):
        ws.fit_many(strength=X, stress=np.where(Y[3, 2] == Y, -1, Y))
    with pytest.raises(ws.InputError, match="101 rows and the stress 4"):
        ws.fit_many(strength=X, stress=Y[:4])
    with pytest.raises(ws.InputError, match="threads"):
        ws.fit_many(strength=X, stress=Y, threads=0)


def read_only(array):
    array.flags.writeable = False
    return array


@pytest.mark.parametrize(
    "recast",
    [
        np.asfortranarray,
        lambda a: a.repeat(2, axis=1)[:, ::2],
        np.int32,
        np.float32,
        read_only,
        lambda a: a.astype(">f8"),
        np.ndarray.tolist,
    ],
)
def test_any_kind_of_array_serves_and_is_left_alone(recast):
    x, y = np.ceil(100 * X), np.ceil(100 * Y)
    given = recast(x.copy())
    assert np.array_equal(
        ws.fit_many(strength=given, stress=y).reliability, ws.fit_many(strength=x, stress=y).reliability
    )
    assert ws.fit(strength=given[0], stress=y[0]).reliability == ws.fit(strength=x[0], stress=y[0]).reliability
    assert np.array_equal(given, x)


def test_a_fit_keeps_its_own_copy_of_the_data():
    x = X[0].copy()
    fit = ws.fit(strength=x, stress=Y[0])
    x[:] = 1
    assert np.array_equal(fit.samples["strength"].values, X[0])


def test_calls_from_several_threads_at_once():
    def work(row):
        fit = ws.fit(strength=X[row], stress=Y[row], family=list(FAMILIES)[row % 5], system=(1, 1 + row % 3))
        return fit.reliability, fit.interval().low, ws.failure_probability(strength=fit.strength, stress=fit.stress)

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(work, range(101))) == list(map(work, range(101)))
