"""Derivations of laws with moving ends, in pieces, or without a closed cdf."""

import mpmath
import pytest
import sympy
from scipy import stats

import withstand as ws
from withstand.audit.probe import ModelProbe
from withstand.derive.derivation import derive
from withstand.derive.document.check import check_formulas
from withstand.derive.document.evaluation import Scope
from withstand.derive.document.formulas import Formulas
from withstand.derive.document.model import SymbolicModel
from withstand.derive.document.outline import outline
from withstand.derive.document.schemes import SchemeForm
from withstand.derive.document.side import SideSpec
from withstand.derive.parse.declaration import declare
from withstand.derive.verify.compiled import SystemCounts

X = [0.4, 1.1, 2.3]
LINE = ("-inf", "inf")


def one_sample(scheme="complete", **keys):
    """The formulas and the page of a family that is declared and never compiled."""
    record = derive(declare({"name": "law", **keys}))
    choice = SideSpec(
        "strength", record, record.forms[0], tuple(range(len(keys["parameters"]))), plan=SchemeForm(scheme)
    )
    formulas = Formulas(SymbolicModel([choice], SystemCounts(1, 1), common_h=False), search=False)
    return formulas, outline(formulas, "paper").page("").equations


def test_an_estimate_on_the_extreme_value_has_no_score_equation():
    domains = {"shape": "positive", "scale": "positive"}
    law = ws.define("power_tail", sf="(scale/x)**shape", parameters=domains, support=("scale", "inf"))
    derived = ws.derivation(law, known={"stress.shape": 2})
    printed = derived._page.equations
    assert printed["strength.low"].latex == r"\alpha_{2} = x_{\min}" and "constrained_1" in printed
    assert not {"L_2", "constrained_2", "L_2_2", "variance", "wald", "rstar", "lindley"} & set(printed)
    with pytest.raises(ws.InputError, match="no second derivatives"):
        derived.hessian  # noqa: B018
    derived._formulas.reliability.jet[2,] = derived._formulas.reliability.jet[1,]
    assert not check_formulas(derived._formulas, ModelProbe(derived._model))["R"].passed


def test_censoring_takes_the_estimate_off_an_upper_end():
    keys = {"cdf": "(x - a)/w", "parameters": {"a": "real", "w": "positive"}, "support": ("a", "a + w")}
    assert {"strength.low", "strength.high"} <= set(one_sample(**keys)[1])
    formulas, printed = one_sample("type2", **keys)
    (a, w), (sampling,) = formulas.model.parameters, formulas.model.sampled.values()
    # Three failures of five: the width is their range times 5/3.
    values = {a: X[0], w: (X[2] - X[0]) * 5 / 3} | dict(zip(sampling.symbols.values(), (5, 3, X[2]), strict=True))
    scope = Scope(values, {sampling.variable: X}, formulas.model.abbreviations.meanings)
    assert "strength.high" not in printed and abs(scope(printed["constrained_2"].expression)) < 1e-14


@pytest.mark.parametrize(
    ("pdf", "point", "law"),
    [
        ("exp(-abs(x - m)/s)/(2*s)", {"m": 0.8, "s": 1.5}, lambda m, s: stats.laplace(m, s)),
        (
            "gamma((n + 1)/2)/(gamma(n/2)*sqrt(n*pi))*(1 + (x - m)^2/n)^(-(n + 1)/2)",
            {"m": 0.8, "n": 4},
            lambda m, n: stats.t(n, m),
        ),
    ],
)
def test_a_density_alone_gives_the_censored_likelihood_and_its_score(pdf, point, law):
    domains = dict(zip(point, ("real", "positive"), strict=True))
    formulas, _ = one_sample("type2", pdf=pdf, parameters=domains, support=LINE)
    (sampling,), (m, other) = formulas.model.sampled.values(), point.values()
    values = dict(zip([*formulas.model.parameters, *sampling.symbols.values()], (m, other, 5, 3, X[2]), strict=True))
    scope = Scope(values, {sampling.variable: X}, formulas.model.abbreviations.meanings)

    def true(*at):
        return law(*at).logpdf(X).sum() + 2 * law(*at).logsf(X[2])

    step = 1e-5
    slopes = [true(m + step, other) - true(m - step, other), true(m, other + step) - true(m, other - step)]
    with mpmath.workdps(20):
        assert float(scope(formulas.likelihood[()])) == pytest.approx(true(m, other), rel=1e-12)
        assert [float(2 * step * scope(formulas.likelihood[i,])) for i in (0, 1)] == pytest.approx(slopes, rel=1e-7)


def test_the_incomplete_beta_function_is_differentiated_in_its_shapes():
    derived = ws.derivation("beta", shared="b", scheme={"strength": "type2"})
    assert derived.score[0].has(sympy.polygamma) and "incomplete beta function" in derived.markdown()
    assert max(derived.to_dict()["differences"].values()) < 1e-10
