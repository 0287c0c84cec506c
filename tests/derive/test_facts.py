"""What a family's record states, against what its compiled kernels do."""

import ast
import math
from collections import Counter
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

import withstand as ws
from withstand.derive.codegen.generate import describe
from withstand.derive.derivation import derive
from withstand.derive.parse.declaration import declare
from withstand.families.kernel import LOG_PDF, LOG_SF, kernel_with
from withstand.generated import CATALOGUE

KERNELS = [kernel_with(law.family, *form.parameters) for law in CATALOGUE.values() for form in law.family.forms]
STEP = 1e-6


def each_kernel(condition):
    return pytest.mark.parametrize("kernel", list(filter(condition, KERNELS)), ids=lambda kernel: kernel.form.kernel)


def some_law(kernel):
    phi = np.random.default_rng(1).uniform(0.2, 0.9, kernel.size)
    return phi, kernel.quantiles(phi, np.log([0.8, 0.5, 0.1]))


def value_of(kernel, monomial, phi):
    return kernel.product(monomial, [-1] * kernel.size, phi).coefficient


@each_kernel(lambda kernel: kernel.family.has_scale)
def test_moving_at_the_unit_speeds_changes_the_units(kernel):
    phi, x = some_law(kernel)
    moved = phi + STEP * np.array([value_of(kernel, speed, phi) for speed in kernel.form.unit_speeds])
    assert_allclose(kernel.evaluate(LOG_SF, moved, x * math.exp(STEP)), kernel.evaluate(LOG_SF, phi, x), atol=1e-10)


@each_kernel(lambda kernel: kernel.family.stretches)
def test_each_parameter_is_left_alone_by_the_moves_that_its_role_names(kernel):
    phi, _ = some_law(kernel)
    for i, (role, number) in enumerate(kernel.form.axis_roles):
        about = number * phi[i] if role == "location" else number
        kept = [kernel.relocate(phi, *move)[i] == pytest.approx(phi[i]) for move in ((1, 0), (-about, math.log(2)))]
        assert kept == [role in ("shape", "spread"), role != "spread"]


@each_kernel(lambda kernel: kernel.power)
def test_log_theta_is_linear_in_the_multiplier_with_the_stated_slope(kernel):
    phi, _ = some_law(kernel)
    rise = kernel.log_multiplier(phi + 3 * np.eye(kernel.size)[kernel.multiplier]) - kernel.log_multiplier(phi)
    assert rise == pytest.approx(3 * value_of(kernel, kernel.form.multiplier_slope, phi))


@each_kernel(lambda kernel: not kernel.family.moving_ends)
def test_a_log_quadratic_density_is_known_as_one(kernel):
    phi, x = some_law(kernel)
    third = np.diff(kernel.evaluate(LOG_PDF, phi, np.linspace(x[0], x[2], 4)), 3)[0]
    assert (abs(third) < 1e-12) == kernel.family.is_log_quadratic


@pytest.mark.parametrize(
    ("family", "known", "stress"),
    [
        ("rayleigh", {}, ws.Weibull(shape=2, scale=0.7)),
        ("burr_xii", {"c": 1}, ws.Lomax(shape=3, scale=1)),
        ("burr_x", {"rate": 1}, ws.BurrX(shape=0.4, rate=1)),
        ("inverse_weibull", {"shape": 2}, ws.InverseRayleigh(scale=0.6)),
    ],
)
def test_two_families_with_one_h_get_the_exact_interval_and_the_right_r(family, known, stress):
    fit = ws.fit(strength=[0.9, 1.4, 2.2, 1.1, 3.0], stress=stress, family=family, known=known)
    interval = fit.interval(method="exact")
    assert interval.low < fit.reliability < interval.high
    assert fit.reliability == pytest.approx(ws.reliability(strength=fit.strength, stress=stress), rel=1e-10)


def test_h_has_one_pattern_however_it_is_declared_and_another_for_another_law():
    def pattern(formula):
        keys = {"name": "law", "sf": formula, "parameters": {"k": "positive", "s": "positive"}}
        return describe(derive(declare(keys)))["forms"][0]["h_pattern"]

    assert pattern("(s/(s + x))**k") == pattern("exp(-k*log(1 + s*x**2))") != pattern("exp(-k*x**s)")


def test_the_parameters_that_move_a_break_are_named():
    keys = {"cdf": "where(x < m, (x/m)**a/2, 1 - (m/x)**a/2)", "parameters": {"a": "positive", "m": "positive"}}
    assert describe(derive(declare({"name": "law", **keys})))["forms"][0]["moves_breaks"] == (False, True)


def test_no_class_of_the_generator_has_a_namesake():
    def classes(folder):
        trees = (ast.parse(path.read_text(encoding="utf-8")) for path in Path(folder).rglob("*.py"))
        return Counter(node.name for tree in trees for node in tree.body if isinstance(node, ast.ClassDef))

    root = Path(__file__).parents[2]
    own, others = classes(root / "derive"), classes(root / "withstand") + classes(root / "generated")
    assert own and not [name for name in own if own[name] + others[name] > 1]
