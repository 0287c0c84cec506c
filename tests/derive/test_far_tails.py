"""Laws that defeat a direct evaluation, compiled and held against the declared formula in hundreds of digits."""

import functools
import itertools
import math

import mpmath
import numpy as np
import pytest
import sympy

import withstand as ws
from withstand.derive.codegen.generate import describe, render_kernel, render_lookup
from withstand.derive.derivation import derive
from withstand.derive.parse.declaration import declare
from withstand.engine import compiler
from withstand.engine.library import ffi, instruction_set
from withstand.families.defining.classes import new_class
from withstand.families.kernel import LOG_CDF, LOG_PDF, LOG_SF

# The cdf, the logs of its parameters, points, and the support.
LAWS = {
    "lindley": ("1 - (1 + a*x/(1 + a))*exp(-a*x)", [-25], [1e-200, 1e3, 1e11, 4e13]),
    "marshall_olkin": ("1 - a*exp(-x)/(1 - (1 - a)*exp(-x))", [-30], [1e-280, 600]),
    "alpha_power": ("(a**(1 - exp(-x)) - 1)/(a - 1)", [1e-9], [1e-250, 1, 650]),
    "cauchy": ("1/2 + atan(x/a)/pi", [0.3], [-1e250, -3, 0, 1e200], (-math.inf, math.inf)),
    "fatigue": ("(1 + erf((sqrt(x/3) - sqrt(3/x))/(a*sqrt(2))))/2", [math.log(0.5)], [0.1, 3.1, 100]),
    "integrated": ("1 - 2*exp(-a*x) + exp(-2*a*x)", [0.5], [1e-120, 1e-9, 0.08, 0.1, 400]),
}


@pytest.fixture(scope="module")
def families(tmp_path_factory):
    """All in one library and lightly optimised, which is quicker than defining each."""
    folder, derivations = tmp_path_factory.mktemp("laws"), []
    for name, (cdf, _, _, *support) in LAWS.items():
        keys = {"name": name, "cdf": cdf, "parameters": {"a": "positive"}, "support": (*support, (0, math.inf))[0]}
        derivations.append(derive(declare(keys)))
    (folder / "laws.c").write_text("".join(map(render_kernel, derivations)) + render_lookup(derivations))
    compiler.link(
        [*compiler.compile_command(instruction_set), "-Og", "-Werror"], [folder / "laws.c"], folder / "laws.so"
    )
    library = ffi.dlopen(str(folder / "laws.so"))

    def find(name):
        return library.ws_find_kernel(name.encode())

    return {each.declaration.name: new_class(describe(each) | {"class_name": "Law"}, find, "") for each in derivations}


def assert_jets(law, exact, points, tolerance, digits):
    """`exact` gives log f, log S and log F from x and the parameters."""
    size, step = law._phi.size, mpmath.mpf(2) ** -70
    entries = [each for order in range(4) for each in itertools.combinations_with_replacement(range(size), order)]

    @functools.cache
    def difference(x, entry, shifts=()):
        if entry:
            return (
                difference(x, entry[1:], tuple(sorted((*shifts, entry[0])))) - difference(x, entry[1:], shifts)
            ) / step
        values = [mpmath.exp(float(phi) + step * shifts.count(i)) for i, phi in enumerate(law._phi)]
        return mpmath.matrix(exact(mpmath.mpf(x), *values))

    for kind, x in itertools.product((LOG_PDF, LOG_SF, LOG_CDF), points):
        with mpmath.workdps(digits):
            want = np.array([float(difference(x, entry)[kind]) for entry in entries])
        for order in (0, 2, 3):
            got = law._kernel.jets(kind, order, law._phi, np.array([float(x)]))[0]
            floor = 1 if kind == LOG_PDF else 1e-305
            assert abs(got[0] - want[0]) <= tolerance * max(abs(want[0]), floor), (kind, x)
            assert np.all(abs(got - want[: got.size])[1:] <= tolerance * max(*abs(want[1:]), floor)), (kind, x)


@pytest.mark.parametrize("name", LAWS)
def test_a_law_keeps_its_digits(families, name):
    text, phi, points, *_ = LAWS[name]
    cdf, symbols = sympy.sympify(text), sympy.symbols("x a")
    exact = sympy.lambdify(symbols, [sympy.log(each) for each in (cdf.diff(symbols[0]), 1 - cdf, cdf)], "mpmath")
    assert_jets(families[name](a=math.exp(phi[0])), exact, points, 1e-11, 420)


def test_a_removable_singularity_is_removed(families):
    assert families["alpha_power"](a=1).logsf([1e-200, 2, 600]) == pytest.approx([-1e-200, -2, -600], rel=1e-13, abs=0)


def test_a_quantile_search_that_overshoots_comes_back(families):
    law, log_sf = families["fatigue"](a=0.5), np.linspace(-700, -100, 25)
    assert law.logsf(law._kernel.quantiles(law._phi, log_sf)) == pytest.approx(log_sf, rel=1e-12)


def gamma_logs(x, a, rate):
    """By Kummer's series, which mpmath sums at any shape."""
    u = rate * x
    log_density = a * mpmath.log(u) - u - mpmath.loggamma(a)
    lower = mpmath.exp(log_density) / a * mpmath.hyp1f1(1, a + 1, u, maxterms=10**6)
    return [log_density - mpmath.log(x), mpmath.log1p(-lower), mpmath.log(lower)]


@pytest.mark.parametrize(
    ("shape", "points"),
    [(1e-3, [1e-300, 1.4, 1.6, 40]), (2.1, [1e-20, 1.95, 2.05, 2.2]), (60, [5, 59, 130]), (1e6, [0.97e6, 1.002e6])],
)
def test_the_incomplete_gamma_function_at_any_shape(shape, points):
    # At a shape of a million, the rounding of log x alone moves a tail in its tenth digit.
    assert_jets(ws.Gamma(shape=shape, rate=1), gamma_logs, points, 2e-12 if shape < 1e3 else 2e-10, 110)


def test_a_multiplier_beyond_the_range_of_a_double():
    """For a huge shape, the generalized exponential law is Gumbel's about the log of the shape."""
    law = ws.GeneralizedExponential._from_coordinates(
        ws.GeneralizedExponential(shape=1, rate=1)._kernel, np.r_[900.0, 0]
    )
    x, gumbel = np.array([895.0, 900, 1500]), ws.Gumbel(loc=900, scale=1)
    for method in ("logpdf", "logsf", "logcdf"):
        assert getattr(law, method)(x) == pytest.approx(getattr(gumbel, method)(x), rel=1e-11, abs=0)


def test_the_normal_quantile_in_both_tails():
    p = np.array([1e-300, 1e-20, 0.01, 0.4999, 0.5, 0.8])
    assert ws.Normal(mu=0, sigma=1).cdf(ws.Normal(mu=0, sigma=1).quantile(p)) == pytest.approx(p, rel=1e-12, abs=0)


def inverse_gaussian_logs(x, mean, shape):
    root = mpmath.sqrt(shape / x)
    log_density = mpmath.log(root / x / mpmath.sqrt(2 * mpmath.pi)) - shape * (x / mean - 1) ** 2 / (2 * x)
    sf = mpmath.ncdf(root * (1 - x / mean)) - mpmath.exp(2 * shape / mean) * mpmath.ncdf(-root * (1 + x / mean))
    return [log_density, mpmath.log(sf), mpmath.log1p(-sf)]


def test_the_inverse_gaussian_far_above_its_mean():
    """Its density is the slope of a sum whose terms cancel there."""
    assert_jets(ws.InverseGaussian(mu=1, shape=1e-6), inverse_gaussian_logs, [1e6, 1e8], 1e-12, 160)


def test_third_derivatives_whose_factors_would_overflow():
    def logs(x, shape, scale):
        log_sf = shape * mpmath.log(scale / x)
        return [log_sf + mpmath.log(shape / x), log_sf, mpmath.log1p(-mpmath.exp(log_sf))]

    assert_jets(ws.Pareto(shape=0.5, scale=2), logs, [3, 1e120, 1e250], 1e-12, 220)
