"""The answer in a few lines: the signed bound, the verdict, the design values and what they rest on; then estimates."""

import math
from collections.abc import Iterable
from dataclasses import replace

from withstand.analysis.fit import Fit, fits_of
from withstand.assessment.design import DesignFigure, end_text
from withstand.assessment.findings import AnyFindings, Findings, Verdict
from withstand.assessment.requirement import Requirement
from withstand.common.display import format_bound, format_chances, format_span, listed
from withstand.estimation.outcome import Interval, reliability_span, rounded_ends
from withstand.families.catalogue import find_family
from withstand.intervals.pooling import p_text
from withstand.model.keys import Role, role_of
from withstand.model.structure import Structure
from withstand.model.system import has_several_parts, stresses_text
from withstand.report.standards import lot_lines, prescribed_line
from withstand.report.words import Line, failure_text, measure, odds, percent, sentences, some_numbers
from withstand.samples.sample import rows_of
from withstand.samples.schemes.summary import Summary

STYLES = {"met": "good", "not met": "bad", "withheld": "open"}
# A structure with a longer text is left to its diagram and to the record of the command.
LONGEST_STRUCTURE = 50


def headline(findings: Findings) -> list[Line]:
    lines = not_yet_lines(findings)
    if bound := findings.signed_bound:
        lines.append(_signed(bound))
    if requirement := findings.question.requirement:
        lines.append(_verdict(findings, requirement))
    lines += lot_lines(findings)
    lines += [(prescribed_line if value.source else _design_value)(findings, value) for value in findings.design_values]
    if lines and not lines[0].style:
        lines[0] = lines[0]._replace(style="lead")
    return [*lines, *_under_prior(findings), *_basis_of_answer(findings), *accepted_lines(findings)]


def verdict_line(verdict: Verdict, meaning: str) -> Line:
    return Line("Requirement", verdict.upper(), meaning, STYLES[verdict])


def not_yet_lines(result: AnyFindings) -> list[Line]:
    """With a requirement, the verdict says this."""
    if result.question.requirement or not result.unanswered or result.verdict == "not met":
        return []
    return [Line("Status", "NOT YET FIT TO SIGN", f"as {standing_against(result)}", STYLES["withheld"])]


def standing_against(result: AnyFindings) -> str:
    codes = result.unanswered
    if len(codes) == 1:
        return f"the warning {codes[0]} stands against it. Answer that, or override it with --accept {codes[0]}=REASON"
    return f"the warnings {listed(codes)} stand against it. Answer each, or override it with --accept CODE=REASON"


def accepted_lines(result: AnyFindings) -> list[Line]:
    reasons = {check.code: check.accepted for check in result.checks if check.accepted is not None}
    return [
        Line("Accepted", f"the warning {code}", f"for this reason: {reason}" if reason else "with no reason given")
        for code, reason in reasons.items()
    ]


def _signed(bound: Interval) -> Line:
    ends = rounded_ends(bound)
    meaning = f"with {percent(bound.level)} confidence: the failure probability is at most {ends.failure_high}"
    if often := odds(bound.failure_high, at_most=True):
        meaning += f", or {often}"
    if math.isfinite(bound.index_low):
        meaning += f", and the reliability index at least {format_bound(bound.index_low, -1, 3)}"
    return Line("Signed bound", f"R is at least {ends.low}", meaning)


def _verdict(findings: Findings, requirement: Requirement) -> Line:
    verdict, fit = findings.verdict, findings.fit
    assert verdict
    if verdict == "not met" and findings.signed_bound and requirement.is_reached_by(findings.signed_bound):
        return verdict_line(
            verdict, f"the signed bound reaches the required {requirement.text}, but the lot is rejected"
        )
    meaning = (
        f"the signed bound {'falls short of' if verdict == 'not met' else 'reaches'} the required {requirement.text}"
    )
    if verdict == "withheld":
        meaning += f", but {standing_against(findings)}"
    elif verdict == "not met" and fit:
        is_close = fit.failure_probability <= requirement.failure_probability
        meaning += (
            "; the estimate reaches it, so more tests might show it" if is_close else ", and so does the estimate"
        )
    if needed := findings.shortfall:
        load = measure(f"{needed.load:.10g}", findings.problem.unit)
        meaning += f"; {needed.survivors:,} survivors in all at {load}, with no further failure, would show it"
    return verdict_line(verdict, meaning)


def _design_value(findings: Findings, value: DesignFigure) -> Line:
    sure, unit = f"with {percent(value.bound.level)} confidence", findings.problem.unit
    if value.side is None:
        load, goal = findings.question.fixed_load, findings.question.load_factor if value.is_asked else None
        goal = goal or findings.question.requirement
        assert goal
        if load and load > 0:
            meaning = f"a load of up to {measure(end_text(value.bound, load), unit)} keeps {goal.text}"
        else:
            meaning = f"every load may be multiplied by this, and still keep {goal.text}"
        return Line(
            "Load factor", f"at least {end_text(value.bound)}", f"{sure}: {meaning} (estimate {value.estimate:.4g})"
        )
    is_upper = value.bound.side == "upper"
    meaning = (
        f"{sure}: at most {percent(1 - value.p if is_upper else value.p)} lie {'above' if is_upper else 'below'} it"
    )
    if role_of(value.side) is Role.STRENGTH and has_several_parts(findings.question.system):
        meaning += ". It is of a single part, and not of the system"
    notes = [] if value.is_basis else [f"estimate {value.estimate:.4g}"]
    if span := value.interval:
        notes.append(f"{percent(span.level)} interval {format_span(span.low, span.high, span.side, 4)}")
    if pooled := value.pooled:
        notes.append(
            f"by ANOVA, which allows for the batches; pooled, {format_span(pooled.low, pooled.high, pooled.side, 4)}"
        )
    figure = measure(end_text(value.bound), unit)
    if not value.is_basis:
        figure = f"at most {figure}" if is_upper else f"at least {figure}"
    return Line(value.name, figure, f"{meaning} ({'; '.join(notes)})" if notes else meaning)


def _under_prior(findings: Findings) -> list[Line]:
    if not (estimators := findings.estimators):
        return []
    figures = [f"{name} {end_text(bound)}" for name, bound in estimators.prior_limits.items()]
    if estimators.prior_bound:
        figures.insert(0, f"R is at least {rounded_ends(estimators.prior_bound).low}")
    if not figures:
        return []
    level = percent(estimators.prior_bound.level if estimators.prior_bound else findings.design_values[0].bound.level)
    meaning = f"with {level} posterior probability. The figures above rest on the tests alone"
    return [Line("With the prior", "; ".join(figures), meaning)]


def _basis_of_answer(findings: Findings) -> list[Line]:
    """What the figures rest on."""
    fit, lines = findings.fit, []
    if not fit:
        lines.append(_proof(findings))
    elif findings.answer.rests_on_family:
        lines.append(_family(findings, fit))
    if fit and (copula := fit.copula):
        lines.append(Line("Dependence", f"{copula.name} copula", f"with Kendall's tau {copula.kendall_tau():.2f}"))
    if regression := findings.question.model.regression:
        terms = listed([f"{name} depends on {formula}" for name, formula in regression.items()])
        lines.append(Line("Condition", _condition(findings) or "none given with --at", f"where {terms}"))
    if findings.answer.rests_on_family and findings.beyond_data:
        assumed = "the family holds beyond the data"
        lines.append(Line("Assumption", assumed, sentences("which no test can confirm.", *findings.beyond_data[:2])))
    is_prescribed = not findings.signed_bound and all(value.source for value in findings.design_values)
    if findings.answer.rests_on_family and (fit or findings.question.family) and not is_prescribed:
        lines += _without_family(findings)
    return lines


def _without_family(findings: Findings) -> list[Line]:
    free, unit = findings.distribution_free, findings.problem.unit
    shown = [f"{value.name} {measure(end_text(value.bound), unit)}" for value in free.design_values]
    if free.bound:
        shown.insert(0, f"R is at least {rounded_ends(free.bound).low}")
    if shown:
        return [Line("With no family", "; ".join(shown), "which is what the tests show by themselves")]
    return [Line("With no family", "no bound", "as these tests show none by themselves")]


def _family(findings: Findings, fit: Fit) -> Line:
    if names := allowed_families([findings]):
        return Line(
            "Family", "not named", f"so the bound allows for {listed(names)}; the estimates take {families(fit)}"
        )
    if "family" not in findings.request.options and not findings.chose_family:
        return Line("Family", families(fit), "as the standard has it unless --family lognormal is given")
    return Line("Family", families(fit), "chosen by AICc" if findings.chose_family else "as named")


def allowed_families(analyses: Iterable[Findings]) -> list[str]:
    """Those for which some bound allows, on any side."""
    sides = [side for each in analyses if each.allowance for side in each.allowance.families.values()]
    return sorted({find_family(name).family.title for side in sides for name in side}, key=str.lower)


def _proof(findings: Findings) -> Line:
    sample, question = findings.samples["strength"], findings.question
    law = "no family is assumed" if question.family is None else f"under {find_family(question.family).family.name}"  # type: ignore[arg-type]
    if known := question.model.known:
        law += f" with {listed([f'{name} = {value:g}' for name, value in known.items()])}"
    return Line(
        "Proof test", f"{sample.failures:,} of {sample.n:,} failed", f"{law}; R is the chance that {event(findings)}"
    )


def estimate_lines(findings: Findings) -> list[Line]:
    lines, fit = [], findings.fit
    if fit and findings.signed_bound:
        works, fails = format_chances(fit.reliability, fit.failure_probability)[0], fit.failure_probability
        remarks = [f"about {odds(fails)}"] if odds(fails) else []
        if math.isfinite(fit.reliability_index):
            remarks.append(f"reliability index {fit.reliability_index:.3f}")
        figure = f"R = {works}" if works[0].isdigit() else f"R {works}"
        lines.append(Line("Reliability", figure, f"the estimated chance that {event(findings)}"))
        lines.append(Line("Failure probability", failure_text(fit.reliability, fails), "; ".join(remarks)))
    if (interval := findings.interval) and interval.side != "lower":
        meaning = "two-sided, if the chosen family is right" if findings.chose_family else "two-sided"
        lines.append(Line(f"{percent(interval.level)} interval", reliability_span(interval), meaning))
    if findings.question.basis and not findings.question.standard:
        lines += [line for side in findings.samples for line in screen_lines(findings, side)]
    return lines


def screen_lines(findings: Findings, side: str) -> list[Line]:
    """The batch test and the outlier screen of a sample."""
    whose, lines = f" of the {side}" if len(findings.samples) > 1 else "", []
    if test := findings.screening.batches.get(side):
        outcome = "not tested" if test.note else "differ" if test.differ else "may be pooled"
        how = test.note or f"by the k-sample {test.method.title()} test of {test.batches:,} ({p_text(test)})"
        lines.append(Line(f"Batches{whose}", outcome, how))
    if isinstance(rows_of(findings.samples[side]).plan, Summary):
        return lines
    how = "by their place in the fitted law, at 5%"
    if residual := findings.screening.outliers[side].normed_residual:
        how = f"by the maximum normed residual at 5%: {residual.statistic:.3g}, against {residual.critical:.3g}"
        how += ", and again within each batch" if test else ""
    values = findings.outlying(side)
    return [
        *lines,
        Line(f"Outliers{whose}", some_numbers(values) or "none", f"{how}; kept in the fit" if values else how),
    ]


def families(fit: Fit) -> str:
    sides = fits_of(fit).model.estimated
    if len({side.title for side in sides}) == 1:
        return sides[0].title
    return listed([f"{side.title} {side.name}" for side in sides])


def _condition(findings: Findings) -> str:
    """Where a regression is taken."""
    at = findings.question.model.at or {}
    return ", ".join(f"{name} = {value if isinstance(value, str) else f'{value:.10g}'}" for name, value in at.items())


def event(findings: Findings) -> str:
    """What R is the chance of."""
    system, load = findings.question.system, findings.question.fixed_load
    stress = stresses_text(system) if load is None else f"the load of {measure(f'{load:.10g}', findings.problem.unit)}"
    if findings.problem.has(Role.CEILING):
        return f"the strength lies between {stress} and the ceiling"
    if isinstance(system, Structure):
        text = str(replace(system, stresses=1))
        return f"{text if len(text) <= LONGEST_STRUCTURE else 'the structure'} holds {stress}"
    if system.k == 1:
        return f"the strength exceeds {stress}"
    if system.s == system.k:
        return f"all {system.k:,} strengths exceed {stress}"
    return f"at least {system.s:,} of {system.k:,} strengths {'exceeds' if system.s == 1 else 'exceed'} {stress}"
