"""One law of each kind beyond a smooth tail on a fixed support: compiled, verified as `define` does, and used."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from withstand.audit.verification import require_verified
from withstand.derive.codegen.generate import describe, render_kernel, render_lookup
from withstand.derive.derivation import derive
from withstand.derive.parse import antiderivative
from withstand.derive.parse.declaration import declare
from withstand.engine import compiler
from withstand.engine.library import ffi, instruction_set
from withstand.families.coordinates import natural_slope, to_natural, to_working
from withstand.families.defining.classes import new_class
from withstand.families.kernel import LOG_CDF, LOG_PDF, LOG_SF

LINE = (-math.inf, math.inf)
LAWS = {
    "student": {
        "pdf": "gamma((n + 1)/2)/(gamma(n/2)*sqrt(n*pi))*(1 + x**2/n)**(-(n + 1)/2)",
        "parameters": {"n": (1, math.inf)},
        "support": LINE,
    },
    "triangle": {
        "cdf": "where(x < w/4, 4*(x/w)**2, 1 - 4/3*(1 - x/w)**2)",
        "parameters": {"w": "positive"},
        "support": (0, "w"),
    },
    "power": {"cdf": "[(x - m)/3]**a", "parameters": {"m": "real", "a": "positive"}, "support": ("m", "m + 3")},
    "tilted": {"cdf": "(1 - exp(-r*x))/(1 - exp(-r))", "parameters": {"r": (-5, 5)}, "support": (0, 1)},
}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """All in one library and not optimised, which is quicker than defining each."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(antiderivative, "MOST_CALLS", 0)
        derivations = [derive(declare({"name": name, **keys})) for name, keys in LAWS.items()]
    folder = tmp_path_factory.mktemp("kinds")
    (folder / "laws.c").write_text("".join(map(render_kernel, derivations)) + render_lookup(derivations))
    command = [*compiler.compile_command(instruction_set), "-O0", "-Werror"]
    compiler.link(command, [folder / "laws.c"], folder / "laws.so", ["ws_find_kernel"])
    library = ffi.dlopen(str(folder / "laws.so"))

    def family(derivation):
        description = describe(derivation) | {"class_name": "Law"}
        return new_class(description, lambda name: library.ws_find_kernel(name.encode()), "")

    return {each.declaration.name: (family(each), each.declaration) for each in derivations}


@pytest.mark.parametrize("name", LAWS)
def test_every_function_is_verified(built, name):
    assert require_verified(*built[name]) is None


@pytest.mark.parametrize(
    ("name", "values", "reference"),
    [
        ("student", {"n": 1.5}, stats.t(1.5)),
        ("student", {"n": 1e14}, stats.norm()),
        ("triangle", {"w": 8}, stats.triang(0.25, 0, 8)),
        ("power", {"m": -1, "a": 2.5}, stats.powerlaw(2.5, -1, 3)),
        ("tilted", {"r": 2}, stats.truncexpon(2, scale=0.5)),
        ("tilted", {"r": 0}, stats.uniform()),
    ],
)
def test_it_is_the_law_that_scipy_has(built, name, values, reference):
    law, p = built[name][0](**values), np.array([1e-6, 0.1, 0.25, 0.6, 0.999])
    x = np.r_[reference.ppf(p), -5, 9]
    for method in ("pdf", "cdf", "sf"):
        assert_allclose(getattr(law, method)(x), getattr(reference, method)(x), rtol=1e-9)
    assert_allclose(law.quantile(p), x[:-2], rtol=1e-9)
    assert_allclose(law.support, reference.support(), rtol=1e-15)


def test_a_table_of_guesses_finds_the_same_quantiles(built):
    for law in (built["student"][0](n=4), built["triangle"][0](w=8)):
        p = np.r_[np.geomspace(1e-30, 0.4, 300), 1 - np.geomspace(1e-14, 0.45, 300)]
        assert_allclose(law.quantile(p)[::20], law.quantile(p[::20]), rtol=1e-12)


def test_the_ends_are_described(built):
    family = built["power"][0].family
    assert (family.moving_ends, family.end_kinds, family.support) == (True, ("power", "positive"), LINE)
    marks = built["triangle"][0](w=[8, 2])._kernel.landmarks(np.log([[8], [2]]))
    assert_allclose(np.hstack(marks), [[0, 8, np.nan, 2, 2], [0, 2, np.nan, 2, 0.5]])


def test_a_sum_with_points_outside(built):
    law = built["power"][0](m=0, a=2)
    jets = [law._kernel.jets(kind, 3, law._phi, np.array([-1.0, 4.0])) for kind in (LOG_PDF, LOG_SF, LOG_CDF)]
    assert np.array(jets)[..., 0].tolist() == [[-np.inf, -np.inf], [0, -np.inf], [-np.inf, 0]]
    assert not np.array(jets)[..., 1:].any()
    assert law.pdf(3) == pytest.approx(2 / 3)


def test_a_lane_does_not_depend_on_its_neighbours(built):
    law = built["student"][0](n=np.geomspace(1.1, 1e4, 9))
    x = np.sinh(np.linspace(-30, 12, 9))
    together = law._kernel.jets(LOG_CDF, 3, law._phi, x)
    assert all(np.array_equal(together[i], law._kernel.jets(LOG_CDF, 3, law._phi[i], x[i])[()]) for i in range(9))


@pytest.mark.parametrize("domain", [(-1, 1), (2, math.inf), (-math.inf, 3), "unit", "positive", "real"])
def test_a_coordinate_maps_onto_any_interval(domain):
    phi = np.array([-3.0, 0.2, 4])
    assert_allclose(to_working(to_natural(phi, domain), domain, "It"), phi)
    rise = to_natural(phi + 1e-6, domain) - to_natural(phi - 1e-6, domain)
    assert_allclose(natural_slope(phi, domain), rise / 2e-6, rtol=1e-7)
