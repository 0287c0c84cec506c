"""Laws, numbers and labels as SciPy, R and pandas hand them over."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import withstand as ws
from withstand.common.escaping import latex_text


def newer_laws():
    return (
        [3 * stats.Normal(mu=5, sigma=2) + 1, stats.exp(stats.Normal(mu=1, sigma=0.5))]
        if hasattr(stats, "Normal")
        else []
    )


@pytest.mark.parametrize("law", [stats.burr12(3, 2), stats.burr12(5, 0.5), *newer_laws()])
def test_a_law_of_scipy_is_matched(law):
    assert ws.failure_probability(strength=law, stress=ws.Constant(0.4)) == pytest.approx(law.cdf(0.4), rel=1e-8, abs=0)


@pytest.mark.parametrize(("name", "theta"), [("gumbel", 1), ("clayton", 0)])
def test_a_copula_may_be_given_at_independence(name, theta):
    laws = {"strength": ws.Normal(mu=3, sigma=0.8), "stress": ws.Normal(mu=0, sigma=0.6)}
    assert ws.failure_probability(**laws, copula=ws.Copula(name, theta=theta)) == pytest.approx(
        stats.norm.sf(3), rel=1e-9
    )


def test_an_edge_serves_only_where_the_copula_has_a_density():
    assert ws.Copula("fgm", theta=1).kendall_tau() == pytest.approx(2 / 9)
    with pytest.raises(ws.InputError, match="strictly between"):
        ws.Copula("gaussian", theta=1)


def test_the_missing_whole_number_of_r_is_no_value():
    with pytest.raises(ws.InputError, match="missing"):
        ws.fit(strength=np.array([512, 498, 530, -(2**31)], "int32"), family="normal")


@pytest.mark.parametrize(
    "labels",
    [
        ["A", "A", "B", np.nan],
        ["A", "A", "B", " "],
        np.array(["2024-01-01", "2024-01-01", "2024-02-01", "NaT"], "datetime64[D]"),
        pd.Series(pd.to_datetime(["2024-01-01", "2024-01-01", "2024-02-01", None])),
        pd.Categorical(["A", "A", "B", None]),
        np.ma.array(["A", "A", "B", "B"], mask=[0, 0, 0, 1]),
        [1, 1, 2, -(2**31)],
    ],
)
def test_a_missing_label_is_no_batch(labels):
    with pytest.raises(ws.InputError, match="one for each value"):
        ws.Sample([3, 4, 5, 6], batches=labels)


def test_whole_numbers_may_be_floats():
    law = ws.Exponential(rate=1)
    assert (law.sample(3.0, rng=2.0) == law.sample(3, rng=2)).all()
    floats, whole = (
        ws.simulate(
            strength=law,
            stress=law,
            sizes=kind(5),
            system=(kind(1), kind(2)),
            replications=kind(50),
            seed=kind(2),
        )
        for kind in (float, int)
    )
    assert floats.to_dict() == whole.to_dict()


def test_latex_keeps_accents_and_signs():
    assert (
        latex_text("São ±5 µm² Łódź")
        == r"S\~{a}o \ensuremath{\pm}5 \ensuremath{\mu}m\textsuperscript{2} \L{}\'{o}d\'{z}"
    )
