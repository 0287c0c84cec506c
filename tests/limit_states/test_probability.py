import pickle
import subprocess
import sys

import numpy as np
import pytest
from limit_problems import ABOVE, alike, awkward, normal, published
from scipy import stats

import withstand as ws

pytestmark = pytest.mark.filterwarnings("error::withstand.EstimateWarning")
PROBLEMS = published() | awkward()
SHAFT = "S > 32*sqrt(M**2 + 0.75*T**2)/(pi*d**3)"
LAWS = {
    "S": ws.Weibull(shape=14, scale=520),
    "M": ws.Gumbel.from_moments(mean=4e5, sd=6e4),
    "T": ws.Lognormal.from_moments(mean=3e5, sd=4.5e4),
    "d": 28,
}


def chance(text, **variables):
    return ws.failure_probability(limit_state=text, variables=variables)


@pytest.mark.parametrize("name", PROBLEMS)
def test_known_probabilities_lie_within_the_stated_error(name):
    problem = PROBLEMS[name]
    found = chance(problem.text, **problem.variables)
    assert found.error < 0.003
    assert found == pytest.approx(problem.probability or problem.published, rel=max(found.error, 0.001), abs=0)


def test_it_agrees_with_the_integral_of_two_laws():
    strength, stress = ws.Weibull(shape=3, scale=5).truncated(2).shifted(1), ws.Gamma(shape=30, rate=15)
    assert chance("S > L", S=strength, L=stress) == pytest.approx(
        ws.failure_probability(strength=strength, stress=stress), 5e-4
    )


def test_a_small_reliability_keeps_its_digits():
    found = ws.reliability(limit_state="x1 > 5 and x2 > 4", variables=alike(2))
    assert found == pytest.approx(ABOVE(5) * ABOVE(4), rel=2e-3, abs=0)


def test_correlated_scores():
    laws = {"S": normal(12, 1), "a": ws.Lognormal(mu=2, sigma=1), "b": normal(2, 2)}
    arguments = {"limit_state": "S > log(a) + b", "variables": laws, "correlation": {("b", "a"): 0.5}}
    point = ws.design_point(**arguments)
    assert ws.failure_probability(**arguments) == pytest.approx(ABOVE(8 / 8**0.5), 1e-4)
    assert point.index == pytest.approx(8 / 8**0.5)
    assert point.values["b"] == pytest.approx(2 - 2 * point.alpha["b"] * point.index)
    assert point.shares == pytest.approx({"S": 1 / 8, "a": 2 / 8, "b": 5 / 8})


def test_arrays_broadcast():
    found = chance("S > L", S=ws.Normal(mu=[5, 6], sigma=1), L=ws.Constant([[1], [2]]))
    assert found == pytest.approx(ABOVE([[4, 5], [3, 4]]), 1e-6)


def test_the_result_is_the_same_in_another_process_and_needs_no_sympy():
    code = (
        "import sys, withstand as ws; x = ws.Normal(mu=0, sigma=1); laws = {'x': x, 'y': x};"
        "print(float(ws.failure_probability(limit_state='3 > x*y', variables=laws)), 'sympy' in sys.modules)"
    )
    found = chance("3 > x*y", x=normal(), y=normal())
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == [repr(float(found)), "False"]
    assert pickle.loads(pickle.dumps(found)).error == found.error


@pytest.mark.parametrize(
    ("text", "variables", "wanted"),
    [
        ("lambda > in + e*E²", {"lambda": normal(9), "in": 1, "e": 1, "E": 2}, ABOVE(4)),
        ("wall thickness ≥ 2×σ", {"wall thickness": normal(9), "σ": 2}, ABOVE(5)),
        ("stress < strength - copula", {"stress": 1, "strength": normal(6), "copula": 1}, ABOVE(4)),
        ("1 < a < 3", {"a": normal(2)}, 2 * ABOVE(1)),
        ("not (a > 3 or a < -4)", {"a": normal()}, ABOVE(3) + ABOVE(4)),
        ("9 - -a^2\n  > 2*a^2", {"a": normal()}, 2 * ABOVE(3)),
        ("log10(a) < 2 AND sin < 3", {"a": ws.Lognormal(mu=0, sigma=np.log(10)), "sin": 1}, ABOVE(2)),
        ("a > b", {"a": 2, "b": 2}, 1),
        ("a >= b", {"a": 2, "b": 2}, 0),
    ],
)
def test_ways_of_writing(text, variables, wanted):
    assert chance(text, **variables) == pytest.approx(wanted, 1e-4)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("S > M/Zp", "'Zp'"),
        ("S > 2 M", "every product with"),
        ("S > 2", "does not use M"),
        ("S > M*e", r"exp\(1\)"),
        ("S > M(1 + 2)", "For a product"),
        ("S == M", "compares with"),
        ("(S > M) & (M > 0)", "`and` or `or`"),
        ("S > M.real", "cannot hold"),
        ("S > M + __import__('os')", "Unknown function"),
        ("S > M # or so", "Cannot read"),
        ("S > M*9**9**9", "too large"),
        ("S > M/0", "divides by 0"),
        ("S > sqrt(M, 2)", "1 argument"),
        ("S > " + "+".join(["M"] * 4000), "nested too deeply"),
    ],
)
def test_bad_formulas_are_refused_with_the_cause(text, cause):
    with pytest.raises(ws.InputError, match=cause):
        chance(text, S=normal(5), M=normal())


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"correlation": {("M", "d"): 0.5}}, "d is a constant"),
        ({"correlation": {("M", "T"): 1}}, "strictly between"),
        ({"correlation": {("M", "T"): 0.5, ("T", "M"): 0.6}}, "twice"),
        ({"correlation": {("M", "T"): 0.9, ("M", "S"): 0.9}}, "positive definite"),
        ({"variables": LAWS | {"S": [400, 450, 500]}}, "use ws.fit"),
        ({"variables": None}, "needs `variables`"),
        ({"system": (2, 3)}, "does not go with `system`"),
        ({"stress": LAWS["M"]}, "does not go with `stress`"),
    ],
)
def test_bad_arguments(changes, cause):
    with pytest.raises(ws.InputError, match=cause):
        ws.reliability(**{"limit_state": SHAFT, "variables": LAWS} | changes)


def test_an_undefined_formula_says_where_and_counts_as_failing():
    with pytest.warns(ws.EstimateWarning, match=r"probability of 0.0013, where a - 1 is below 0 in log\(a - 1\)"):
        found = chance("S > sqrt(b) + log(a - 1)", S=normal(50), a=normal(4), b=normal(9))
    assert found == pytest.approx(ABOVE(3), 1e-3)


@pytest.mark.parametrize("text", ["S > where(a > 0, sqrt(a), 0)", "a < 0 or S > sqrt(a)", "S > sqrt(a + 9)"])
def test_what_is_guarded_or_remote_raises_no_warning(text):
    assert 0 < chance(text, S=normal(5), a=normal()) < 0.05


def test_a_probability_of_nothing_is_not_given_quietly():
    with pytest.warns(ws.EstimateWarning, match="No values"):
        assert chance("S > L", S=ws.Uniform(loc=5, scale=1), L=ws.Uniform(loc=1, scale=1)) == 0


def test_a_poor_accuracy_warns():
    with pytest.warns(ws.EstimateWarning, match="accuracy"):
        found = chance(" or ".join(f"x{i} < 1" for i in range(1, 21)), **alike(20))
    assert found == pytest.approx(ABOVE(1) ** 20, rel=found.error, abs=0)


def test_the_design_point_is_the_nearest_point_of_the_surface():
    from scipy import optimize

    def values(u):
        return [LAWS[name].quantile(stats.norm.cdf(each)) for name, each in zip("SMT", u, strict=True)]

    def margin(u):
        s, m, t = values(u)
        return s - 32 * np.sqrt(m**2 + 0.75 * t**2) / (np.pi * 28**3)

    nearest = optimize.minimize(lambda u: u @ u, [-3, 2, 0], constraints={"type": "eq", "fun": margin}, tol=1e-12).x
    point = ws.design_point(limit_state=SHAFT, variables=LAWS)
    assert list(point.values.values()) == pytest.approx([*values(nearest), 28], 1e-5)
    assert [*point.alpha.values()] == pytest.approx([*(-nearest / point.index), 0], abs=1e-5)
    assert point.partial_factors["S"] == pytest.approx(LAWS["S"].quantile(0.05) / point.values["S"])


def test_design_points_at_a_corner_below_zero_and_in_pairs():
    corner = ws.design_point(limit_state="x1 < 3 or x1 + 2*x2 < 11", variables=alike(2))
    assert (corner.values["x1"], corner.values["x2"]) == pytest.approx((3, 4), abs=2e-3)
    assert ws.design_point(limit_state="S > L", variables={"S": normal(3), "L": 5}).index == pytest.approx(-2)
    with pytest.warns(ws.EstimateWarning, match="2 design points"):
        assert ws.design_point(limit_state="3 > x1*x2", variables=alike(2)).index == pytest.approx(6**0.5)


@pytest.mark.parametrize(("vary", "wanted"), [("c", 8 / 3 - 1), ("S.mean", 12), ("S.sigma", 2 / 3)])
def test_solve(vary, wanted):
    arguments = {"limit_state": "S > 3*c + 3", "variables": {"S": normal(11), "c": 2}}
    assert ws.solve(target=1 - ABOVE(3), vary=vary, **arguments) == pytest.approx(wanted, 1e-5)


def test_solve_passes_zero_and_says_what_is_out_of_reach():
    variables = {"S": normal(2), "c": 5}
    assert ws.solve(target=1 - ABOVE(3), vary="c", limit_state="S > c", variables=variables) == pytest.approx(-1, 1e-5)
    with pytest.raises(ws.EstimationError, match="attainable range"):
        ws.solve(target=0.999, vary="c", limit_state="S > 1/c^2", variables=variables)
