"""The order of a derivation's steps, and which of them a model has."""

from collections.abc import Mapping

from ..verify.findings import Finding
from .formulas import Formulas
from .page import Style, Writer
from .sections import bayes, evidence, intervals, law, likelihood, reliability


def outline(formulas: Formulas, style: Style, findings: Mapping[str, Finding] | None = None) -> Writer:
    out, model = Writer(formulas, style), formulas.model
    law.law(out)
    law.density(out)
    if model.sampled:
        likelihood.samples(out)
    if model.size:
        likelihood.score(out)
    if model.size and formulas.is_normal:
        likelihood.information(out)
    if formulas.reliability:
        reliability.reliability(out, formulas.reliability)
    if model.size:
        _inference(out)
    if style == "audit":
        evidence.evidence(out, findings)
    return out


def _inference(out: Writer) -> None:
    formulas = out.formulas
    if formulas.reliability:
        reliability.gradient(out, formulas.reliability)
    if formulas.unbiased:
        intervals.umvue(out, formulas.unbiased)
    intervals.intervals(out)
    bayes.posterior(out)
    if formulas.reliability and formulas.expansion and out.model.is_regular:
        reliability.hessian(out, formulas.reliability)
        likelihood.third_derivatives(out)
        bayes.lindley(out, formulas.expansion)
    bayes.sampler(out)
