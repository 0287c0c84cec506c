import json
import math
from dataclasses import replace

import mpmath
import numpy as np
import pytest

import withstand as ws
from withstand.audit.declarations import declaration_of
from withstand.audit.probe import PairsProbe, Probe
from withstand.audit.verification import require_verified, verify
from withstand.cli import verify as command
from withstand.cli.main import main
from withstand.derive.codegen.generate import FAMILIES
from withstand.derive.parse.declaration import declare
from withstand.derive.verify.compiled import SystemCounts
from withstand.derive.verify.copula import check_copula_kernel
from withstand.derive.verify.findings import WorstErrors
from withstand.derive.verify.functions import series_erf, series_gammainc
from withstand.derive.verify.kernels import check_kernel, spread
from withstand.derive.verify.law import Law, Member, Unreachable
from withstand.derive.verify.properties import check_properties
from withstand.derive.verify.reliability import LawPair, ReliabilityCheck
from withstand.engine import compiler
from withstand.engine.library import ffi, instruction_set
from withstand.generated import CATALOGUE
from withstand.generated.copulas import COPULAS


def failures(findings):
    return {each.function: each.where for each in findings if not each.passed}


@pytest.mark.parametrize("name", CATALOGUE)
def test_every_function_of_every_kernel_agrees_with_the_declared_law(name):
    law, tally, rng = CATALOGUE[name], WorstErrors(resolution=1e-11), np.random.default_rng(7)
    for index, form in enumerate(law.family.forms):
        declared, probe = Law(declaration_of(law.family), index), Probe(law, form.parameters)
        check_kernel(declared, probe, tally, rng, spread(1, rng))
        check_properties(declared, probe, probe.kernel, tally, rng)
        assert {f"{form.kernel}_{role}" for role in ("log_pdf_3", "log_cdf_0", "slope", "start")} <= set(tally.findings)
    assert not failures(tally.findings.values())


@pytest.mark.parametrize("name", COPULAS)
def test_every_function_of_every_copula_agrees_with_its_declaration(name):
    law, tally = COPULAS[name], WorstErrors(resolution=1e-11)
    probe = Probe(law, law.family.forms[0].parameters)
    check_copula_kernel(declaration_of(law.family), probe, tally, np.random.default_rng(7), np.array([[-60, 60, 0.4]]))
    assert f"{name}_copula_log_sf_3" in tally.findings and not failures(tally.findings.values())


def test_a_copulas_kernel_that_is_not_its_declaration_is_caught():
    frank = declaration_of(COPULAS["frank"].family)
    with pytest.raises(ws.DefinitionError, match="compiled copula 'frank' does not agree"):
        require_verified(COPULAS["fgm"], frank)


def test_r_under_a_copula_is_held_against_quadrature(monkeypatch):
    findings = {each.function: each for each in verify(COPULAS["fgm"], laws=1, far=False)}
    assert all(findings[f"fgm_copula {name} (integral)"].passed for name in ("R", "u_i", "u_ij"))
    right = PairsProbe.logit_jets
    monkeypatch.setattr(PairsProbe, "logit_jets", lambda *arguments: right(*arguments) * (1 + 1e-7))
    assert len(failures(verify(COPULAS["fgm"], laws=1, far=False))) == 3


def test_the_command_takes_a_copula(capsys):
    assert main(["verify", "fgm", "--json"]) == 0
    assert {row["family"] for row in json.loads(capsys.readouterr().out)["functions"]} == {"fgm copula"}
    assert main(["verify", "--copula", "gumbal"]) != 0 and "Did you mean 'gumbel'" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("law", "strength", "stress", "options", "route"),
    [
        (ws.Weibull, [1.45, 0.28], [1.26, 0.48], {"system": SystemCounts(2, 4, 3, 2)}, "integral"),
        (
            ws.BurrX,
            [0.942, 0.393],
            [1.187, 0.341],
            {"system": SystemCounts(2, 3), "thresholds": (0.488, 0.74)},
            "integral",
        ),
        (ws.GeneralizedExponential, [0, -1.5], [-0.3, -1.3], {"thresholds": (1.3, 0.2)}, "integral"),
        (
            ws.GeneralizedExponential,
            [1, 0],
            [0, 0],
            {"system": SystemCounts(3, 5, 4, 3), "common_h": True},
            "power_sum",
        ),
        # Next to the higher threshold, the bound on the last panel is rounding noise.
        (
            ws.Weibull,
            [-0.12007458, -0.75261632],
            [0.27678694, 0.356267],
            {"system": SystemCounts(2, 3), "thresholds": (0.22090050618150542, 0.03725058477549143)},
            "integral",
        ),
        # Beyond the lattice, at a failure probability of 1e-304.
        (ws.BurrX, [350, -3], [0.85, -3], {"system": SystemCounts(2, 3, 2, 1), "common_h": True}, "power_sum"),
        (ws.Gamma, [-330, -0.3], [2.2, -1.4], {"system": SystemCounts(2, 3)}, "integral"),
        (ws.Lognormal, [1, -1], [0.5, -0.5], {}, "pair_logit"),
    ],
)
def test_r_and_its_derivatives_agree_with_quadrature(law, strength, stress, options, route):
    tally, form = WorstErrors(), law.family.forms[0]
    check = ReliabilityCheck(Law(declaration_of(law.family), 0), Probe(law, form.parameters), tally, None)
    with np.errstate(all="ignore"):
        check.compare(LawPair(np.array(strength, float), np.array(stress, float), **options))
    assert list(tally.findings) == [f"{form.kernel} {name} ({route})" for name in ("R", "u_i", "u_ij")]
    assert not failures(tally.findings.values())


@pytest.mark.parametrize(
    ("sf", "domain", "log_x"), [("3**a/(3 + 3*x + x**2)**a", "positive", -700), ("a**x", "unit", 700)]
)
def test_the_reference_holds_at_the_edge_of_a_domain(sf, domain, log_x):
    law = Law(declare({"name": "law", "sf": sf, "parameters": {"a": domain}}), 0)
    values = Member(law, [700], 0, 80).values(())
    with mpmath.workprec(3000):
        assert float(law.tails(mpmath.exp(log_x), values)[0]) == pytest.approx(math.exp(-1))


def test_a_far_case_beyond_the_quadrature_is_checked_nearer(monkeypatch):
    tally, true, logits = WorstErrors(), ReliabilityCheck.true, []

    def shallow(self, case, logit):
        logits.append(logit)
        if logit > 100:
            raise Unreachable
        return true(self, case, logit)

    monkeypatch.setattr(ReliabilityCheck, "true", shallow)
    law, rng = Law(declaration_of(ws.Rayleigh.family), 0), np.random.default_rng(1)
    check = ReliabilityCheck(law, Probe(ws.Rayleigh, ("scale",)), tally, rng)
    with np.errstate(all="ignore"):
        check.compare_far(check.draw(), 690)
    assert logits == pytest.approx([690, 69], rel=0.1) and len(tally.findings) == 3
    assert not failures(tally.findings.values())


def spoilt(folder, function, start, change):
    """The Rayleigh family, compiled again with one statement of one function changed."""
    source = (FAMILIES.parent.parent / "generated" / "kernels" / "rayleigh.c").read_text()
    at = source.index(start, source.index(f" {function}(")) + len(start)
    end = source.index(";", at)
    source = source[:at] + change.format(source[at:end]) + source[end:]
    lookup = '__attribute__((visibility("default"))) const ws_kernel *ws_find_kernel(const char *name) {'
    (folder / "kernel.c").write_text(f"{source}\n{lookup} (void)name; return &ws_kernel_rayleigh; }}")
    flags = [*compiler.compile_command(instruction_set), "-O1", "-fvisibility=hidden"]
    compiler.link(flags, [folder / "kernel.c"], folder / "kernel.so")
    library = ffi.dlopen(str(folder / "kernel.so"))
    family = replace(ws.Rayleigh.family, find_kernel=lambda name: library.ws_find_kernel(name.encode()))
    return type("Spoilt", (ws.Distribution,), {"family": family})


def test_a_wrong_sign_in_the_c_is_caught(tmp_path, monkeypatch, capsys):
    law = spoilt(tmp_path, "rayleigh_log_cdf_3", "jet[3] = ", "-({})")
    with pytest.raises(ws.DefinitionError, match=r"rayleigh_log_cdf_3 .* derivative in scale, scale, scale"):
        require_verified(law, declaration_of(law.family))
    monkeypatch.setattr(command, "find_family", lambda name: law)
    assert main(["verify", "rayleigh", "--json"]) == 1
    printed = json.loads(capsys.readouterr().out)
    assert [row["function"] for row in printed["functions"] if not row["passed"]] == ["rayleigh_log_cdf_3"]
    assert printed["passed"] is False and printed["format_version"] == 1


def test_a_wrong_relocation_is_caught(tmp_path):
    law = spoilt(tmp_path, "rayleigh_relocate", "moved[0] = ", "{} + 1e-8")
    with pytest.raises(ws.DefinitionError, match="rayleigh_relocate"):
        require_verified(law, declaration_of(law.family))


def test_digits_lost_in_a_tail_alone_fail_verify_and_give_define_a_warning(tmp_path):
    law = spoilt(tmp_path, "rayleigh_log_sf_0", "jet[0] = ", "vlog(vexp({}))")
    assert "rayleigh_log_sf_0" in failures(verify(law, laws=1, far=False))
    assert "is verified down to tail probabilities of" in require_verified(law, declaration_of(law.family))


def test_the_command_prints_the_worst_error_of_each_function(capsys):
    assert main(["verify", "inverse_rayleigh", "--seed", "3"]) == 0
    _, *rows, _, verdict = capsys.readouterr().out.splitlines()
    errors = {name.strip(): float(error) for name, error, _ in (row.rsplit(maxsplit=2) for row in rows)}
    assert (
        0 < errors["inverse_rayleigh u_ij (power_sum)"] < 1e-10 and 0 < errors["inverse_rayleigh_power_sums_2"] < 1e-10
    )
    assert verdict.startswith(f"Passed: all {len(rows)} ")


@pytest.mark.parametrize(("a", "u"), [(0.3, 1e-200), (0.3, 2), (7.5, 7), (50.5, 80), (2.5, 200), (1e-30, 3), (3, 400)])
def test_the_quick_special_functions_are_mpmaths(a, u):
    with mpmath.workprec(400):
        true = mpmath.gammainc(a, 0, u, regularized=True)
        assert abs(series_gammainc._imp_(a, u) / true - 1) < 2**-390
        z = mpmath.mpf(-math.sqrt(u))
        assert abs(series_erf._imp_(z) / mpmath.erf(z) - 1) < 2**-390
