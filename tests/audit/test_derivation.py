import itertools
import json
import re
import shutil
import string
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
import sympy
from scipy import stats
from sympy import Symbol

import withstand as ws
from withstand.audit.plans import NAMED
from withstand.audit.probe import ModelProbe
from withstand.cli.main import main
from withstand.derive.codegen.generate import FAMILIES
from withstand.derive.derivation import derive
from withstand.derive.document import closed_form, schemes
from withstand.derive.document.alphabet import GREEK, OWN_LETTERS, letters_in
from withstand.derive.document.check import check_formulas
from withstand.derive.document.evaluation import Scope
from withstand.derive.document.formulas import Formulas
from withstand.derive.document.layout import lines
from withstand.derive.document.model import SYSTEM, SymbolicModel
from withstand.derive.document.outline import outline
from withstand.derive.document.side import SideSpec
from withstand.derive.parse.budget import within
from withstand.derive.parse.declaration import declare
from withstand.derive.verify.compiled import SystemCounts
from withstand.engine.compiler import ENGINE
from withstand.intervals.information import expected_information

GENERATED = FAMILIES.parent.parent / "generated"
LETTERS = {*string.ascii_letters, *(f"\\{name}" for name in GREEK)}


@pytest.fixture(scope="module")
def mixed():
    return ws.derivation(("lomax", "kumaraswamy"), system=ws.System(2, 3, 4, 3), truncated={"strength": 0.25})


@pytest.mark.parametrize(
    ("family", "options"),
    [
        ("burr_x", {"shared": "rate", "system": ws.System(2, 3, 4, 3)}),
        ("inverse_weibull", {"shared": "shape", "system": ws.System(1, 1, 3)}),
        ("weibull", {"shared": "shape", "system": ws.System(400, 1000, 1000, 7)}),
        ("gompertz", {"shared": "rate", "truncated": {"strength": 1e9, "stress": 1e9}}),
        (("weibull", "rayleigh"), {"known": {"shape": 2}, "system": (1, 3)}),
        ("weibull", {"known": {"shape": 2.5, "scale": 3}}),
        ("lognormal", {"shared": "sigma"}),
        (("exponential", "gamma"), {"known": {"stress.rate": 2}, "truncated": {"stress": 1}}),
    ],
)
def test_the_printed_formulas_equal_the_compiled_ones(family, options):
    differences = ws.derivation(family, **options).to_dict()["differences"]
    assert set(differences) == {"law", "likelihood", "R"} and max(differences.values()) < 1e-10


@pytest.mark.parametrize(("part", "index"), [("likelihood", (0, 2, 2)), ("R", (0, 1))])
def test_a_wrong_formula_would_be_refused(part, index):
    derived = ws.derivation("lomax", shared="scale", system=(2, 3))
    jet = derived._formulas.likelihood if part == "likelihood" else derived._formulas.reliability.jet
    jet[index] *= 1 + sympy.Rational(1, 10**7)
    findings = check_formulas(derived._formulas, ModelProbe(derived._model))
    assert [name for name, finding in findings.items() if not finding.passed] == [part]


def evaluated(derived, fit, data, **numbers):
    """A scope at the fit, with the scheme's numbers."""
    symbolic = derived._symbolic
    values = {
        symbol: fit.parameters[label if "." in label else f"stress.{label}"]
        for label, symbol in derived.parameters.items()
    }
    values |= dict(zip(SYSTEM, symbolic.system, strict=True)) | {Symbol(name): value for name, value in numbers.items()}
    for side, sampling in symbolic.sampled.items():
        values |= {symbol: numbers.get(symbol.name, len(data[side.name])) for symbol in sampling.symbols.values()}
        values |= {sampling.symbols["last"]: max(data[side.name])} if "last" in sampling.symbols else {}
    columns = {side.variable: data[side.name] for side in symbolic.sides}
    scope = Scope(values, columns, symbolic.abbreviations.meanings)
    return Scope(values | {each.name: scope(each.total) for each in derived._formulas.reduced}, columns, scope.meanings)


DATA = {"strength": [0.7, 0.9, 1.3, 1.6, 2.1], "stress": [0.6, 0.8, 1.2]}


@pytest.mark.parametrize("family", ["inverse_weibull", "rayleigh"])
def test_the_closed_expected_information_and_multipliers_are_the_programs(family):
    shared = "shape" if family == "inverse_weibull" else None
    fit, derived = ws.fit(**DATA, family=family, shared=shared), ws.derivation(family, shared=shared)
    symbolic, scope = derived._symbolic, evaluated(derived, fit, DATA)
    point = [float(scope(each)) for each in symbolic.parameters]
    compiled = expected_information(fit._fits)[0][np.ix_(symbolic.slots, symbolic.slots)] / np.outer(point, point)
    assert derived._formulas.expected
    for index, formula in derived._formulas.expected.items():
        assert float(scope(formula)) == pytest.approx(compiled[index], rel=1e-6, abs=1e-9)
    for side in symbolic.sides:
        printed = derived._page.equations[f"{side.name}.multiplier"].expression
        assert float(scope(printed)) == pytest.approx(float(scope(side.theta)), rel=1e-8)


@pytest.mark.parametrize(
    ("family", "options", "units"),
    [
        ("exponential", {"system": ws.System(2, 3, 2)}, 9),
        ("inverse_rayleigh", {"system": (2, 3)}, None),
        (("weibull", "rayleigh"), {"known": {"shape": 2}}, 7),
    ],
)
def test_the_umvue_and_the_exact_interval_are_the_programs(family, options, units):
    strength = ws.Sample.type2(DATA["strength"], units) if units else DATA["strength"]
    fit = ws.fit(strength=strength, stress=DATA["stress"], family=family, **options)
    derived = ws.derivation(family, scheme={"strength": "type2" if units else None}, **options)
    scope, printed = evaluated(derived, fit, DATA, n_x=units or 5), derived._page.equations
    at_totals = scope.at(derived._formulas.unbiased.ratio, scope(printed["umvue.ratio"].expression))
    assert float(at_totals(printed["umvue"].expression)) == pytest.approx(fit.umvue(), rel=1e-9)
    ratio, exact = derived._formulas.reliability.power_sum.ratio, fit.interval(method="exact")
    assert r"\mathrm{F}_{\varepsilon/2}(2 " + ("m" if units else "n") + "_{x}, 2 n_{y})" in printed["exact"].latex
    if printed["R"].expression.has(ratio):
        ends = [
            scope.at(ratio, scope(ratio) * each)(printed["R"].expression) for each in stats.f.ppf([0.025, 0.975], 10, 6)
        ]
        assert sorted(map(float, ends)) == pytest.approx([exact.low, exact.high], rel=1e-8)


@pytest.mark.parametrize(("family", "scheme"), [("exponential", "hybrid"), ("inverse_rayleigh", "type2")])
def test_there_is_no_umvue_without_a_pivot(family, scheme):
    assert not {"umvue", "exact"} & set(ws.derivation(family, scheme=scheme)._page.equations)


@pytest.mark.parametrize("scheme", [*NAMED, ws.Scheme.type2(5, replaced=2)], ids=str)
def test_each_schemes_likelihood_is_the_compiled_one(scheme):
    truncated = {"strength": 0.5, "stress": 0.5}
    derived = ws.derivation("rayleigh", scheme={"strength": scheme}, truncated=truncated)
    assert derived.to_dict()["differences"]["likelihood"] < 1e-10
    assert set(letters_in(outline(derived._formulas, "paper").drafts())[1]) & LETTERS <= set(OWN_LETTERS)


@pytest.mark.parametrize(
    ("scheme", "words"),
    [
        (ws.Scheme.progressive([5, *[0] * 9], 2, 1.5, adaptive=True), r"$K_x = 2$, $\mathcal{R}_x = (5,\ 0^{*9})$"),
        (ws.Scheme.hybrid(4, 2.5, stop="last"), r"\max(x_{m_x}, T_x)"),
        (ws.Sample([1, 2, 3, 4], [0, 1, 0, 1])._rows.plan, "right-censored"),
    ],
)
def test_a_plans_numbers_are_stated(scheme, words):
    assert words in ws.derivation("lomax", known={"scale": 2}, stress=False, scheme=scheme).markdown()


@pytest.mark.parametrize(
    ("given", "system"),
    [
        ({"stress": ws.Constant(1.2)}, (2, 3)),
        ({"strength": ws.Constant(1)}, ws.System(1, 1, 4, 3)),
        ({"stress": ws.Exponential(rate=2).truncated(0.25).shifted(0.5)}, (1, 1)),
    ],
)
def test_a_given_side_has_no_sample_and_gives_the_fits_reliability(given, system):
    (side,) = set(DATA) - set(given)
    fit = ws.fit(**{side: DATA[side]}, **given, family="weibull", system=system)
    derived = ws.derivation("weibull", **given, system=system)
    assert list(derived.parameters) == [f"{side}.shape", f"{side}.scale"] and not set(given) & set(derived.symbols)
    at_fit = derived.reliability.subs({each: fit.parameters[label] for label, each in derived.parameters.items()})
    assert float(at_fit.evalf()) == pytest.approx(fit.reliability, rel=1e-9)


def test_one_sample_has_no_reliability(capsys):
    assert main(["derive", "rayleigh", "--no-stress", "--style", "paper"]) == 0
    assert "reliability" not in capsys.readouterr().out
    with pytest.raises(ws.InputError, match="no reliability"):
        ws.derivation("rayleigh", stress=False).gradient  # noqa: B018


def test_a_wrong_weight_would_be_refused(monkeypatch):
    right = schemes.SCHEMES["type2"]

    def wrong(new, n):
        right(new, n)
        new.terms[-1] = replace(new.terms[-1], weight=new.terms[-1].weight + 1)

    monkeypatch.setitem(schemes.SCHEMES, "type2", wrong)
    with pytest.raises(ws.DefinitionError, match="likelihood"):
        ws.derivation("exponential", scheme="type2")


def test_a_schemes_public_likelihood_is_the_fits():
    failures, removed = DATA["strength"], [2, 0, 1, 0, 3]
    fit = ws.fit(
        strength=ws.Sample.progressive(failures, removed),
        stress=ws.Sample.type2(DATA["stress"], 8),
        family="gompertz",
        shared="rate",
    )
    derived = ws.derivation(
        "gompertz", shared="rate", scheme={"strength": ws.Scheme.progressive(removed), "stress": "type2"}
    )
    symbols = derived.symbols
    columns = {symbols[side]: values for side, values in DATA.items()} | {symbols["removed_x"]: removed}
    values = {column[i]: value for column, values in columns.items() for i, value in enumerate(values, start=1)}
    values |= dict(
        zip(derived.parameters.values(), (fit.strength.shape, fit.stress.shape, fit.stress.rate), strict=True)
    )
    sized = derived.log_likelihood.subs({symbols["m_x"]: 5, symbols["m_y"]: 3, symbols["n_y"]: 8}).doit()
    assert float(sized.subs(values)) == pytest.approx(fit.log_likelihood, rel=1e-12)


def test_a_bad_scheme_or_style_is_named():
    for options, advice in [
        ({"scheme": "type3"}, "type2"),
        ({"scheme": {"strenght": "type2"}}, "'strength'"),
        ({"style": "papr"}, "'paper'"),
    ]:
        with pytest.raises(ws.InputError, match=advice):
            ws.derivation("exponential", **options)


def declared(sf, *names, **keys):
    """The formulas of a family that is declared and never compiled, with all but its first parameter shared."""
    record = derive(declare({"name": "law", "sf": sf, "parameters": dict.fromkeys(names, "positive"), **keys}))
    slots = [(own, *range(2, len(names) + 1)) for own in (0, 1)]
    choices = [SideSpec(side, record, record.forms[0], each) for side, each in zip(DATA, slots, strict=True)]
    return Formulas(SymbolicModel(choices, SystemCounts(1, 1), common_h=bool(record.forms[0].power)), search=False)


@pytest.mark.parametrize(
    ("sf", "names", "support"),
    [
        ("(1 + t*x/(1 + t))*exp(-t*x)", "t", (0, "inf")),
        ("(1 + t*x**c/(1 + t))*exp(-t*x**c)", "tc", (0, "inf")),
        ("(1 + t*x/((1 + t)*(1 - x)))*exp(-t*x/(1 - x))", "t", (0, 1)),
    ],
)
def test_lindleys_law_and_its_relatives_have_a_closed_reliability(sf, names, support):
    formulas = declared(sf, *names, support=support)
    a, b = formulas.model.parameters[:2]
    # By hand: the integral of (1 + a v/(1 + a)) exp(-a v) b^2 (1 + v) exp(-b v)/(1 + b).
    true = b**2 / (1 + b) * (1 / (a + b) + (1 + 2 * a) / (1 + a) / (a + b) ** 2 + 2 * a / (1 + a) / (a + b) ** 3)
    assert sympy.cancel(formulas.reliability.closed - true) == 0


def test_a_wrong_closed_form_is_not_printed(monkeypatch):
    right = closed_form.by_gamma_integrals
    monkeypatch.setattr(closed_form, "by_gamma_integrals", lambda integral: right(integral) * (1 + sympy.S(10) ** -9))
    assert declared("(1 + t*x/(1 + t))*exp(-t*x)", "t").reliability.closed is None


def test_the_search_finds_a_closed_form_and_stops_in_any_thread():
    derived = ws.derivation(("rayleigh", "exponential"))
    assert derived.reliability.has(sympy.erfc) and not derived.reliability.has(sympy.Integral)

    def endless():
        for n in itertools.count():
            sympy.expand((Symbol("y") + n) ** 3)

    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(lambda: (within(10_000, endless), within(10_000, int))).result(60) == (None, 0)


def test_declared_letters_stay_and_the_derivations_own_make_way():
    chen = declared("exp(lam*(1 - exp(x**beta)))", "lam", "beta")
    assert [each.name for each in chen.model.parameters] == ["lambda_x", "lambda_y", "beta"]
    page = outline(chen, "paper").page("")
    assert page.equations["strength.multiplier"].latex == r"\hat{\lambda}_{x} = \frac{n_{x}}{V_{x}}"
    assert page.equations["strength.cumulative"].latex == r"H_x(x) = \exp\left(x^{\beta}\right) - 1"
    assert r"R(\Theta)" in page.equations["posterior_mean"].latex
    burr = ws.derivation("burr_xii", shared="c", system=(2, 3))
    assert [each.name for each in burr.parameters.values()] == ["alpha", "beta", "sigma"]
    assert r"\sum_{i=s}^{\kappa}" in burr._page.equations["R"].latex and "k_{x}" in burr._page.equations["R"].latex
    assert "C_{3}" in burr._page.equations["rho_3"].latex


def test_every_letter_of_a_page_has_its_one_meaning_listed(mixed):
    for derived in (mixed, ws.derivation("normal"), ws.derivation("exponential", system=(2, 3))):
        assert letters_in(outline(derived._formulas, "audit").drafts())[1] & LETTERS <= set(OWN_LETTERS)
        assert not re.search(r"\\sum_\{?[xy]", derived.latex())


def test_a_wrong_integrand_would_be_refused():
    derived = ws.derivation(("inverse_rayleigh", "rayleigh"))
    wrong = derived._formulas.reliability.jet[0, 1]
    derived._formulas.reliability.jet[0, 1] = sympy.Integral(wrong.function * 1.000001, *wrong.limits)
    assert not check_formulas(derived._formulas, ModelProbe(derived._model))["R"].passed


def test_a_familys_page_has_the_equations_that_are_checked():
    def equations(text):
        return re.findall(r"^\$\$\n(.*?)\n\$\$$", text, re.MULTILINE | re.DOTALL)

    for name in ("rayleigh", "normal"):
        checked = equations(ws.derivation(name).markdown())
        assert len(checked) > 20 and equations((GENERATED / f"{name}.md").read_text()) == checked


def test_each_step_names_c_functions_that_exist(mixed):
    sources = "".join(path.read_text() for folder in (GENERATED, ENGINE) for path in folder.rglob("*.c"))
    defined = set(re.findall(r"^\w[\w ]* (\w+)\(", sources, re.MULTILINE))
    for derived in (mixed, ws.derivation("exponential")):
        for step in derived.to_dict()["steps"][:-1]:
            assert set(step["functions"]) <= defined
            assert step["functions"] or re.search("interval|posterior|unbiased", step["title"])


def test_public_expressions_have_their_abbreviations_written_out(mixed):
    assert mixed._symbolic.abbreviations.meanings
    assert mixed.hessian[0, 3].free_symbols == set(mixed.parameters.values())
    names = {each.name for each in mixed.third_derivatives[1, 1, 1].atoms(sympy.Symbol)}
    assert names == {"alpha_1", "alpha_2", "n_x", "i", "strength"}


@pytest.fixture(scope="module")
def awkward():
    """Built on the exponential's kernel, since only the names matter here."""
    title, built = r"<b>&_#% \input{x} 漢", ws.Exponential.family
    keys = {"name": "exponential", "title": title, "sf": "exp(-α_b*x)", "parameters": {"α_b": "positive"}}
    form = replace(built.forms[0], parameters=("α_b",), multiplier="α_b")
    family = replace(built, title=title, forms=(form,), declaration=json.dumps(keys))
    return ws.derivation(type("Awkward", (ws.Distribution,), {"family": family}), system=(2, 3))


def test_html_is_mathml_needs_no_network_and_keeps_text_as_text(mixed, awkward):
    for page in (mixed.html(), awkward.html()):
        assert not re.search(r"https?:|<script|<link|src=|<b>", page)
        formulas = re.findall(r"<math.*?</math>", page)
        assert len(formulas) > 100
        assert not any("\\" in "".join(ElementTree.fromstring(each).itertext()) for each in formulas)
    assert "&lt;b&gt;&amp;" in awkward.html_fragment() and "<html" not in awkward.html_fragment()
    assert r"\<b\>\&\_\#" in awkward.markdown() and "$$" not in re.sub(r"(?m)^\$\$$", "", mixed.markdown())


@pytest.fixture(scope="module")
def paper():
    return ws.derivation("burr_x", shared="rate", system=(2, 3), scheme="adaptive", style="paper")


def test_the_paper_style_is_the_mathematics_alone_with_labels(paper):
    text = paper.latex_fragment()
    assert not re.search(r"ws_|texttt|ompiled|program|newcommand|newenvironment|declared|documentclass", text)
    labels = re.findall(r"\\label\{(.*?)\}", text)
    assert len(labels) == len(set(labels)) == max(each.number for each in paper._page.equations.values())
    assert set() < set(re.findall(r"\\eqref\{(.*?)\}", text)) <= set(labels)
    assert "`" not in paper.markdown() and text.split("\n", 1)[1] in paper.latex()


@pytest.mark.parametrize(
    "wrap", [r"\frac{%s}{b}", r"\exp\left(%s\right)", r"\sqrt{%s}", r"\frac{1}{c \left(%s\right)^{2}}"]
)
def test_a_long_formula_is_broken_inside_whatever_holds_it(wrap):
    terms = [f"a_{{{n}}}" for n in range(60)]
    rows = lines("R = " + wrap % " + ".join(terms))
    assert len(rows) > 3 and re.findall(r"a_\{\d+\}", "".join(rows)) == terms
    assert all(row.count("{") == row.count("}") and row.count(r"\left") == row.count(r"\right") for row in rows)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_latex_compiles_and_stays_on_the_page(mixed, awkward, paper, tmp_path):
    article = r"\documentclass[12pt]{article}\usepackage{amsmath}\begin{document}\sloppy %s \end{document}"
    for text in (mixed.latex(), awkward.latex(), article % paper.latex_fragment()):
        (tmp_path / "page.tex").write_text(text, encoding="utf-8")
        command = ["pdflatex", "-halt-on-error", "-no-shell-escape", "-draftmode", "page.tex"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, stdin=subprocess.DEVNULL)
        assert done.returncode == 0 and rb"Overfull \hbox" not in done.stdout, done.stdout[-1500:]


def test_the_command(tmp_path, capsys):
    model = ["derive", "weibull", "--shared", "shape", "--system", "2/4", "--parametrisation", "rate"]
    assert main([*model, "--format", "json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert printed["format_version"] == 1
    assert printed["parameters"] == {"strength.rate": "alpha", "stress.rate": "beta", "shape": "sigma"}
    assert main(["derive", "normal,normal", "--output", str(tmp_path / "out.tex")]) == 0
    assert (tmp_path / "out.tex").read_text().startswith(r"\documentclass")
    assert (
        main(["derive", "exponential", "--scheme", "stress=type1", "--style", "paper", "--format", "latex-fragment"])
        == 0
    )
    assert "The stresses are under Type I censoring" in capsys.readouterr().out
    assert main(["derive", "exponential", "--scheme", "type1,stress=type2"]) == 2
    assert main(["derive", "weibull", "--parametrisation", "rat"]) == 2
    assert "Did you mean 'rate'" in capsys.readouterr().err
