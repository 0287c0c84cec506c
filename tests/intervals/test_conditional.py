"""The exact conditional interval, against the textbook pivots and Lawless's integral for the Weibull."""

import numpy as np
import pytest
from scipy import integrate, special, stats

import withstand as ws
from withstand.estimation.fits import fit_rows
from withstand.intervals.automatic import MANY_VALUES
from withstand.intervals.methods import bounds
from withstand.model.specify import specify
from withstand.samples.rows import Rows
from withstand.samples.schemes.complete import COMPLETE

X = np.array([212.0, 233, 251, 267, 274, 290, 300])
TAILS = [0.025, 0.975]


def ends(interval):
    assert interval.method == "exact"
    return np.array([interval.low, interval.high])


def normal_sample(n, mean=50):
    x = np.random.default_rng(n).normal(mean, 3, n)
    return x, x.mean(), x.std(ddof=1)


@pytest.mark.parametrize("n", [2, 3, 12, 3000])
@pytest.mark.parametrize(("p", "level"), [(0.5, 0.95), (0.1, 0.95), (0.99, 0.2), (1e-9, 0.999999)])
def test_a_normal_quantile_has_the_noncentral_t_factors(n, p, level):
    x, mean, sd = normal_sample(n)
    factors = stats.nct.ppf([(1 + level) / 2, (1 - level) / 2], n - 1, -stats.norm.ppf(p) * n**0.5) / n**0.5
    found = ends(ws.fit(strength=x, family="normal").quantile(p).interval(level))
    assert (mean - found) / sd == pytest.approx(factors, rel=1e-7)


@pytest.mark.parametrize("n", [2, 9])
def test_the_parameters_of_a_lognormal_have_students_and_the_chi_square_intervals(n):
    logs, mean, sd = normal_sample(n)
    fit = ws.fit(strength=np.exp(logs), family="lognormal")
    assert ends(fit.parameter("mu").interval()) == pytest.approx(stats.t.ppf(TAILS, n - 1, mean, sd / n**0.5), 1e-8)
    wanted = sd * np.sqrt((n - 1) / stats.chi2.isf(TAILS, n - 1))
    assert ends(fit.parameter("sigma").interval()) == pytest.approx(wanted, 1e-8)


@pytest.mark.parametrize("mean", [50, 1e7])
def test_a_known_location_or_scale_leaves_the_other_its_pivot(mean):
    x, centre, _ = normal_sample(4, mean)
    sigma = ends(ws.fit(strength=x, family="normal", known={"mu": mean}).parameter("sigma").interval())
    assert sigma == pytest.approx(np.sqrt(((x - mean) ** 2).sum() / stats.chi2.isf(TAILS, 4)), 1e-7)
    fit = ws.fit(strength=x, stress=ws.Normal(mu=mean - 10, sigma=4), family="normal", known={"sigma": 3})
    assert ends(fit.interval()) == pytest.approx(stats.norm.cdf((stats.norm.ppf(TAILS, centre - mean, 1.5) + 10) / 5))


def test_a_gamma_of_known_shape_has_the_chi_square_interval():
    found = ends(ws.fit(strength=X, family="gamma", known={"shape": 3.5}).parameter("rate").interval())
    assert found == pytest.approx(stats.gamma.ppf(TAILS, 3.5 * X.size) / X.sum(), 1e-8)


def lawless(failures, removed, x, log_hazard):
    """The chance that a Weibull's cumulative hazard at x exceeds this, with the scale integrated out by hand."""
    logs, d = np.log(np.divide(failures, x)), len(failures)

    def density(log_shape, beyond):
        total = special.logsumexp(np.exp(log_shape) * logs, b=1 + np.array(removed))
        share = special.gammaincc(d, np.exp(min(log_hazard + total, 50))) if beyond else 1
        return share * np.exp((d - 1) * log_shape + np.exp(log_shape) * logs.sum() - d * total)

    part, whole = (
        integrate.quad(density, -25, 8, (beyond,), epsabs=0, epsrel=1e-10, points=range(-3, 6), limit=200)[0]
        for beyond in (True, False)
    )
    return part / whole


@pytest.mark.parametrize("removed", [[0, 0], [0] * 7, [0, 0, 0, 40], [3, 0, 1, 0, 2]])
def test_weibull_quantiles_and_reliability_agree_with_lawless(removed):
    failures = X[: len(removed)]
    fit = ws.fit(strength=ws.Sample.progressive(failures, removed), stress=ws.Constant(90))
    chances = [lawless(failures, removed, x, np.log(-np.log(0.99))) for x in ends(fit.quantile(0.01).interval())]
    assert chances == pytest.approx(TAILS, 1e-7)
    interval = fit.interval()
    hazards = -np.log1p(-np.array([interval.failure_high, interval.failure_low]))
    assert [lawless(failures, removed, 90, np.log(each)) for each in hazards] == pytest.approx(TAILS, 1e-7)


def test_a_weibulls_rate_is_its_hazard_at_one_and_its_scale_a_quantile():
    fit = ws.fit(strength=X / 200, stress=ws.Constant(1))
    assert ends(fit.parameter("rate").interval()) == pytest.approx(-np.log(ends(fit.interval()))[::-1], 1e-8)
    assert ends(fit.parameter("scale").interval()) == pytest.approx(ends(fit.quantile(-np.expm1(-1)).interval()), 1e-8)


@pytest.mark.parametrize("family", ["weibull", "gumbel", "log_logistic"])
@pytest.mark.parametrize("sampled", ["strength", "stress"])
def test_the_bound_on_r_at_the_bound_on_the_load_factor_is_its_target(family, sampled):
    def fit(factor):
        if sampled == "strength":
            return ws.fit(strength=X, stress=ws.Constant(100 * factor), family=family, system=system)
        return ws.fit(strength=ws.Constant(500 / factor), stress=X, family=family, system=system)

    system = ws.System(2, 3, stresses=1000)
    factor = ends(fit(1).load_factor(0.999).interval(side="lower"))[0]
    assert fit(factor).interval(side="lower").failure_high == pytest.approx(0.001, 1e-6)


def test_a_summary_gives_what_its_sample_gives():
    summary = ws.Sample.summary(mean=X.mean(), sd=X.std(ddof=1), n=X.size)
    first, second = (ends(ws.fit(strength=each, family="normal").quantile(0.1).interval()) for each in (X, summary))
    assert first == pytest.approx(second, 1e-9)


def test_a_constant_outside_the_support_leaves_no_doubt():
    assert ends(ws.fit(strength=X, stress=ws.Constant(-1)).interval()).tolist() == [1, 1]


@pytest.mark.parametrize("scheme", [ws.Scheme.records(lower=True), ws.Scheme.ranked_set(3)])
def test_it_is_exact_for_records_and_ranked_sets(scheme):
    study = ws.simulate(
        strength=ws.Gumbel(loc=9, scale=1), stress=ws.Constant(8), sizes=3, schemes={"strength": scheme},
        intervals=["exact"], level=0.6, replications=1500, seed=1,
    ).intervals["exact"]  # fmt: skip
    assert [study.below, study.above] == pytest.approx([0.2, 0.2], abs=0.031)


def test_a_row_gives_what_its_single_fit_gives_and_a_bad_row_nothing():
    model = specify("weibull", (1, 1), None, None, None, {"strength": None, "stress": ws.Constant(150)})
    values = np.array([X, np.full(7, 200.0), X**1.1])
    found = bounds(fit_rows(model, [Rows(COMPLETE, values)], model.target), "exact", 0.95)
    assert np.isnan(found.low[1])
    assert not found.missing
    assert found.failure_high[2] == pytest.approx(
        ws.fit(strength=X**1.1, stress=ws.Constant(150)).interval().failure_high
    )


def test_on_many_values_the_default_is_rstar_which_then_agrees():
    tenth = ws.fit(strength=ws.Weibull(shape=5, scale=1).sample(MANY_VALUES + 1, rng=1)).quantile(0.1)
    default, exact = tenth.interval(), ends(tenth.interval(method="exact"))
    assert default.method == "rstar"
    assert [default.low, default.high] == pytest.approx(exact, abs=1e-5 * np.ptp(exact))


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ({"family": "gamma"}, "Give every other shape in `known`"),
        ({"stress": ws.Normal(mu=100, sigma=9)}, "only against a ws.Constant"),
        ({"truncated": {"strength": 200}}, "truncated"),
        ({"strength": ws.Sample(np.minimum(X, 280), censored=X > 280)}, "must name no value"),
    ],
)
def test_it_says_why_it_does_not_apply(arguments, reason):
    fit = ws.fit(**{"strength": X, "stress": ws.Constant(205)} | arguments)
    with pytest.raises(ws.EstimationError, match=reason):
        fit.interval(method="exact")
    assert fit.interval().method == "rstar"
