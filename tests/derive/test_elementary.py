"""The quick functions of the reference are mpmath's own, to the working precision."""

import mpmath
import pytest

from withstand.derive.parse import elementary


def assert_same(quick, plain, *arguments):
    for bits in (100, 1500):  # the second would show a result that was remembered from the first
        with mpmath.workprec(bits):
            numbers = [each() for each in arguments]
            found = quick(*numbers)
        with mpmath.workprec(2 * bits):
            assert abs(found / plain(*numbers) - 1) < mpmath.ldexp(1, 3 - bits)


@pytest.mark.parametrize("z", ["-2", "0.51", "3.3", "26.7", "999.9", "1200"])
def test_erfc(z):
    assert_same(elementary.erfc, mpmath.erfc, lambda: mpmath.mpf(z))


@pytest.mark.parametrize("y", ["0", "1e-400", "-1e-20", "0.3", "-700.1", "1e12", "-3e15"])
def test_exp(y):
    assert_same(elementary.bounded_exp, mpmath.exp, lambda: mpmath.mpf(y))


@pytest.mark.parametrize("excess", [3, -0.5, 2.0**-90, -(2.0**-90)])
def test_log(excess):
    assert_same(elementary.log, mpmath.log, lambda: 1 + mpmath.mpf(excess))


@pytest.mark.parametrize("excess", ["1e-70", "-3e-200"])
def test_log_next_to_one(excess):
    with mpmath.workprec(1500):
        y = 1 + mpmath.mpf(excess)
        assert abs(elementary.log(y) / mpmath.log(y) - 1) < mpmath.ldexp(1, -1497)


@pytest.mark.parametrize(("base", "exponent"), [(0.3, 2.5), (7.0, -1e5), (-2.0, 3.0)])
def test_power(base, exponent):
    assert_same(elementary.power, mpmath.power, lambda: mpmath.mpf(base), lambda: mpmath.mpf(exponent))
