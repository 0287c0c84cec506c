import json

import numpy as np
import pytest

import withstand as ws
from withstand.audit.limit_state import verify_operations

COUPONS = ws.Weibull(shape=14, scale=520).sample(12, rng=1)
LOADS = ws.Gumbel(loc=240, scale=15).sample(10, rng=2)
FAMILIES = {"S": "weibull", "L": "gumbel"}


@pytest.fixture(scope="module")
def pair():
    """One model, as a limit state and as a strength against a stress."""
    formula = ws.fit(limit_state="S > 2*L/A", variables={"A": 2, "S": COUPONS, "L": LOADS}, family=FAMILIES)
    return formula, ws.fit(strength=COUPONS, stress=LOADS, family=("weibull", "gumbel"))


@pytest.mark.parametrize("method", ["auto", "profile", "logit", "pivotal"])
def test_intervals_agree_with_those_of_two_sides(pair, method):
    found, wanted = (fit.interval(method=method) for fit in pair)
    assert (found.failure_low, found.failure_high) == pytest.approx((wanted.failure_low, wanted.failure_high), 3e-3)


def test_so_do_the_load_factor_and_the_posterior(pair):
    found, wanted = (fit.load_factor(0.999) for fit in pair)
    assert (found.value, found.interval().low) == pytest.approx((wanted.value, wanted.interval().low), 1e-3)
    found, wanted = (fit.posterior() for fit in pair)
    assert found.failure_probability() == pytest.approx(wanted.failure_probability(), 0.03)
    assert 1 - found.mean("lindley") == pytest.approx(1 - wanted.mean("lindley"), 0.01)
    assert list(pair[0].sample_shares().values()) == pytest.approx(list(pair[1].sample_shares().values()), abs=2e-3)


def test_a_solved_constant_is_the_load_factor_by_another_name(pair):
    area, factor = pair[0].solve(0.999, "A"), pair[1].load_factor(0.999)
    found, wanted = area.interval(), factor.interval()
    assert (area.value, found.low, found.high) == pytest.approx(
        2 / np.array([factor.value, wanted.high, wanted.low]), 1e-3
    )
    assert area.standard_error / area.value == pytest.approx(factor.standard_error / factor.value, 0.01)
    assert pair[0].at(A=found.high).interval(0.975, side="lower").failure_high == pytest.approx(0.001, 2e-3)


def test_three_samples_agree_with_the_closed_form_of_lognormals():
    rng = np.random.default_rng(4)
    a, b, c = rng.lognormal(2, 0.1, 12), rng.lognormal(0.5, 0.15, 9), rng.lognormal(0.2, 0.1, 20)
    fit = ws.fit(limit_state="a > b*c^2", variables={"a": a, "b": b, "c": c}, family="lognormal")
    logs = [np.log(a), -np.log(b), -2 * np.log(c)]
    index = sum(map(np.mean, logs)) / np.sqrt(sum(map(np.var, logs)))
    variance = sum(map(np.var, logs))
    error = np.sqrt(sum(np.var(x) / len(x) / variance * (1 + index**2 * np.var(x) / variance / 2) for x in logs))
    assert fit.reliability_index == pytest.approx(index, 1e-5)
    assert fit.standard_error == pytest.approx(error * ws.Normal(mu=0, sigma=1).pdf(index), 5e-3)
    assert fit.importance() == pytest.approx({name: np.var(x) / variance for name, x in zip("abc", logs, strict=True)})


def test_censoring_known_parameters_and_many_constants():
    sample = ws.Sample(np.minimum(COUPONS, 510), censored=COUPONS > 510)
    parts = {f"w{i}": 5 for i in range(60)}
    fit = ws.fit(limit_state="S > " + " + ".join(parts), variables=parts | {"S": sample}, known={"S.shape": 14})
    plain = ws.fit(strength=sample, stress=ws.Constant(300), known={"shape": 14})
    assert fit.interval().failure_high == pytest.approx(plain.interval(method="rstar").failure_high, 1e-3)
    assert fit.quantile(0.1, of="S").value == pytest.approx(plain.quantile(0.1).value)
    assert json.dumps(fit.to_dict()) and "S.scale" in repr(fit)


def test_a_comparison_allows_for_the_family():
    families, load = ["weibull", "lognormal"], ws.Gumbel(loc=240, scale=15)
    found = ws.compare(limit_state="S > L", variables={"S": COUPONS, "L": load}, families=families)
    wanted = ws.compare(strength=COUPONS, stress=load, families=families)
    assert found.interval(side="lower").failure_high == pytest.approx(wanted.interval(side="lower").failure_high, 3e-3)
    factor = wanted.load_factor(0.99).interval(side="lower").low
    scaled = ws.compare(limit_state="S > c*L", variables={"S": COUPONS, "L": load, "c": 1}, families=families)
    assert scaled.solve(0.99, "c").interval(side="lower").low == pytest.approx(factor, 1e-3)


def test_a_study_samples_the_variables_in_sizes():
    strength, load = ws.Weibull(shape=14, scale=520), ws.Gumbel(loc=240, scale=15)
    settings = {"replications": 40, "intervals": ["profile"]}
    found = ws.simulate(
        limit_state="strength > L", variables={"L": load, "strength": strength}, sizes={"strength": 10}, **settings
    )
    wanted = ws.simulate(strength=strength, stress=load, given="stress", sizes=10, **settings)
    assert found.estimators["mle"].bias == pytest.approx(wanted.estimators["mle"].bias, 5e-3)
    assert found.intervals["profile"].length == pytest.approx(wanted.intervals["profile"].length, 5e-3)


def test_what_does_not_apply_is_refused(pair):
    with pytest.raises(ws.EstimationError, match="limit state"):
        pair[0].interval(method="exact")
    with pytest.raises(ws.InputError, match="S is a sample"):
        ws.fit(
            limit_state="S > L", variables={"S": COUPONS, "L": ws.Normal(mu=1, sigma=1)}, correlation={("S", "L"): 0.5}
        )
    with pytest.raises(ws.InputError, match="has none"):
        ws.fit(limit_state="cos(S/400)", variables={"S": COUPONS}).load_factor(0.99)
    with pytest.raises(ws.InputError, match="Choose from: A"):
        pair[0].solve(0.99, "S")
    with pytest.raises(ws.InputError, match="limit state"):
        pair[1].design_point()


def test_a_regression_at_another_condition_is_the_one_that_would_be_fitted_there():
    level, lot = np.repeat([300.0, 260, 230, 210], 5), np.tile(["A", "B"], 10)
    life = np.exp(40 - 5 * np.log(level) + 0.25 * np.random.default_rng(1).normal(size=20))
    model = {"strength": ws.Sample(life, covariates={"S": level, "lot": lot}), "stress": ws.Constant(2e5)}
    model |= {"family": "lognormal", "regression": {"mu": "log(S) + lot"}}
    wanted = ws.fit(**model, at={"S": 220, "lot": "B"})
    for fit in (ws.fit(**model), ws.fit(**model, at={"S": 250, "lot": "A"})):
        moved = fit.at({"lot": "B"}, S=220)
        assert moved.covariance == pytest.approx(wanted.covariance, 1e-6)
        assert moved.interval().failure_high == pytest.approx(wanted.interval().failure_high, 1e-6)
    highest = wanted.solve(0.99, "S").interval(side="lower").low
    assert ws.fit(**model, at={"S": highest, "lot": "B"}).interval(side="lower").low == pytest.approx(0.99, 1e-6)
    with pytest.warns(ws.EstimateWarning, match="outside the tested range"):
        wanted.at(S=100)


def test_every_operations_gradient_holds_against_mpmath():
    findings = verify_operations(seed=2)
    assert [(each.passed, each.values) for each in findings] == [(True, 12), (True, 36), (True, 36)]


def test_the_derivation_keeps_names_as_text():
    import sympy

    laws = {"f_y": ws.Normal(mu=500, sigma=30), "a<b>&$": ws.Normal(mu=100, sigma=10), "d": 2}
    derived = ws.derivation(limit_state="f_y > where(d > 1, a<b>&$ * d^2, 0)", variables=laws)
    d, load = derived.symbols["d"], derived.symbols["a<b>&$"]
    assert derived.gradients[0]["d"].subs({d: 3, load: 5}) == sympy.Integer(-30)
    assert "a<b>" not in derived.html() and "&$" not in derived.latex().replace(r"\&\$", "")
