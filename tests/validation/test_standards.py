"""The figures of docs/validation.md for the standards' own routes. Samples are rebuilt from published summaries."""

import numpy as np
import pytest
from scipy import stats

import withstand as ws
from withstand.standards import handbook
from withstand.standards.lots import change_in_mean
from withstand.standards.specimens import Specimens

# CMH-17-1G, section 8.3.11.1.2: each condition's size, mean and standard deviation.
CONDITIONS = [(20, 104.8453, 9.7774), (19, 98.5635, 5.7214), (26, 65.2684, 4.7185), (18, 58.4072, 4.8848)]
POOLED = {
    ("sd", False, "B"): [93.64, 87.30, 54.33, 47.12],
    ("sd", False, "A"): [86.19, 79.86, 46.84, 39.69],
    ("sd", True, "B"): [92.25, 85.91, 52.97],
    ("sd", True, "A"): [83.81, 77.48, 44.47],
    ("cv", False, "B"): [90.89, 85.37, 56.79, 50.55],
    ("cv", False, "A"): [81.62, 76.67, 50.98, 45.40],
    ("cv", True, "B"): [90.31, 84.83, 56.43],
    ("cv", True, "A"): [80.57, 75.69, 50.33],
}
VANGEL = {  # by n and alpha, the factors of the least value and of the mean
    (3, 0.01): (2.9027, 1.4666),
    (5, 0.25): (1.8106, 0.4382),
    (5, 0.01): (3.0715, 1.1425),
    (8, 0.05): (2.7000, 0.6790),
    (10, 0.5): (1.7258, 0.1217),
    (10, 1e-5): (4.8915, 1.3968),
}
TESTS = (1, 2, 3, 4, 5, 6, 8, 10, 20, 30)
ANNEX_D = {  # tables D1 and D2, by the chance and whether the scatter is known
    (0.05, True): (2.31, 2.01, 1.89, 1.83, 1.80, 1.77, 1.74, 1.72, 1.68, 1.67),
    (0.05, False): (None, None, 3.37, 2.63, 2.33, 2.18, 2.00, 1.92, 1.76, 1.73),
    (0.001, True): (4.36, 3.77, 3.56, 3.44, 3.37, 3.33, 3.27, 3.23, 3.16, 3.13),
    (0.001, False): (None, None, None, 11.40, 7.85, 6.36, 5.07, 4.51, 3.64, 3.44),
}


def with_moments(n, mean, sd):
    scores = stats.norm.ppf((np.arange(n) + 0.5) / n)
    return mean + sd * scores / scores.std(ddof=1) if n > 1 else np.array([mean])


@pytest.mark.parametrize(("pooling", "modified", "kind"), POOLED)
def test_pooled_values(pooling, modified, kind):
    published = POOLED[pooling, modified, kind]
    conditions = {i: with_moments(*figures) for i, figures in enumerate(CONDITIONS[: len(published)])}
    found = [each.value for each in ws.handbook_basis(conditions, kind, pooling, modified).values()]
    assert found[:3] == pytest.approx(published[:3], abs=0.015)
    assert found[3:] == pytest.approx(published[3:], abs=0.05)


def test_the_hot_wet_example_takes_hanson_and_koopmans():
    """Its values rest on the least, the tenth and the largest of the 22. The others only keep its long lower tail."""
    values = [
        44.3218,
        61,
        80,
        80.5,
        83,
        85,
        88,
        89,
        99,
        103.9017,
        *np.linspace(104, 109, 8),
        115.8,
        116,
        116.1,
        117.3281,
    ]
    b, a = (ws.handbook_basis({"ETW": values}, kind)["ETW"] for kind in "BA")
    assert (b.method, round(b.value, 1), round(a.value, 1)) == ("hanson-koopmans", 37.9, 13.0)


def test_stat17s_weibull_values():
    """They rest on the size and the estimates alone."""
    x = with_moments(18, 100, 5)
    shape, scale = ws.fit(strength=x).parameters.values()
    specimens = Specimens.of(144.88721 * (x / scale) ** (shape / 24.810647), "x")
    found = [handbook._by_family(specimens, kind, "weibull", []).value for kind in "BA"]
    assert found == pytest.approx([125.441, 109.150], abs=0.001)


def test_vangels_factors():
    for (n, alpha), factors in VANGEL.items():
        limits = ws.acceptance_limits(mean=0, sd=1, n=n, alpha=alpha)
        assert (-limits.least, -limits.mean) == pytest.approx(factors, abs=1e-4)


@pytest.mark.parametrize(("modified", "published"), [(False, (123.725, 137.197)), (True, (117.024, 135.630))])
def test_hyteqs_limits(modified, published):
    limits = ws.acceptance_limits(mean=141.31, sd=6.415, n=9, alpha=0.05, modified_cv=modified)
    assert (limits.least, limits.mean) == pytest.approx(published, abs=0.002)


@pytest.mark.parametrize(("modified", "published"), [(False, (9.115, 9.365)), (True, (8.857, 9.623))])
def test_hyteqs_change_in_the_mean(modified, published):
    qualified, lot = (Specimens.of(with_moments(*each), "x") for each in [(28, 9.24, 0.162), (9, 9.02, 0.15785)])
    assert change_in_mean(qualified, lot, 0.05, modified_cv=modified)[:2] == pytest.approx(published, abs=0.0005)


@pytest.mark.parametrize(("chance", "is_known"), ANNEX_D)
def test_annex_ds_tables(chance, is_known):
    for n, factor in zip(TESTS, ANNEX_D[chance, is_known], strict=True):
        if factor:
            fit = ws.fit(strength=with_moments(n, 0, 1), family="normal", known={"sigma": 1} if is_known else None)
            assert -0.005 < -fit.prediction_bound(chance) - factor < 0.03
