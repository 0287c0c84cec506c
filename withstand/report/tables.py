"""The tables behind the answer: the model, the other estimates, the checks and the families."""

import math
from typing import TYPE_CHECKING

import numpy as np

from withstand.analysis.candidate import family_flag
from withstand.analysis.fit import Fit, fits_of
from withstand.assessment.candidates import Candidates
from withstand.assessment.design import DesignFigure, end_text
from withstand.assessment.findings import Findings
from withstand.assessment.screening import AD_LEVEL, KS_LEVEL, TAIL_LEVEL, failing_tail_p_value
from withstand.common.display import format_chances, format_probability, listed
from withstand.diagnostics.goodness import simulated_p_text, statistic_texts
from withstand.diagnostics.ranking import PLAUSIBLE
from withstand.estimation.fits import FIT_METHODS
from withstand.estimation.outcome import reliability_span, rounded_ends
from withstand.intervals.table import METHODS
from withstand.model.keys import Key
from withstand.report.headline import screen_lines
from withstand.report.words import TextTable, percent, sentences

if TYPE_CHECKING:
    from withstand.assessment.estimators import Estimators, OtherEstimate

# The models that the terminal lists.
BEST_LISTED = 3


def details(findings: Findings, in_report: bool) -> list[TextTable]:
    if not (fit := findings.fit):
        return []
    tables, estimators = [_model_table(findings, fit), _checks_table(findings, fit)], findings.estimators
    if estimators and (
        findings.question.estimators or (in_report and any(x.applies for x in estimators.estimates[1:]))
    ):
        tables.insert(2 if in_report else 0, _estimates_table(findings, estimators))
    if findings.candidates and (in_report or findings.chose_family):
        tables.append(_families_table(findings, fit, findings.candidates, in_report))
    return tables


def _model_table(findings: Findings, fit: Fit) -> TextTable:
    model, values = fits_of(fit).model, fit.parameters
    with np.errstate(invalid="ignore"):
        errors = [f"{error:.3g}" if error >= 0 else "" for error in np.sqrt(np.diag(fit.covariance))]
    rows: list[tuple[str, ...]] = []
    for side in model.estimated:
        lines = []
        slopes = [(model.keys[slope.slot], slope.slot) for slope in side.slopes]
        for key, slot in (*zip(side.keys, side.slots, strict=True), *slopes):
            label = f"{key.name} (shared)" if key.name in model.shared else key.without_side
            if key in model.floating:  # without a condition, a parameter that has a regression has no one value
                lines.append((label, "varies", ""))
            else:
                lines.append((label, f"{values[str(key)]:.6g}", "known" if slot < 0 else errors[slot]))
        if side.truncation > -np.inf:
            lines.append(("never below", f"{side.truncation:.10g}", "given"))
        rows += _under((side.name, side.title), lines)
    if copula := fit.copula:
        by_key = dict(zip(model.keys, errors, strict=True))
        lines = [(name, f"{x:.6g}", by_key.get(Key("copula", name), "given")) for name, x in copula.parameters.items()]
        rows += _under(("copula", copula.name), lines)
    note = f"By {FIT_METHODS[fits_of(fit).method]}: log-likelihood {fit.log_likelihood:.3f}"
    note += f", standard error of R {fit.standard_error:.3g}." if findings.signed_bound else "."
    bounds = (
        findings.signed_bound,
        findings.interval,
        *(each.own if each.source else each.bound for each in findings.design_values),
    )
    if methods := [*dict.fromkeys(METHODS[each.method].title for each in bounds if each)]:
        note += f" Bounds by {listed(methods)}."
    notes = [note]
    if any(side.slopes for side in model.estimated):
        notes.append("After a colon stands a term, with its slope. That of a positive parameter is of its log.")
    title = "Model, chosen by AICc" if findings.chose_family else "Model"
    return TextTable(title, ("side", "family", "parameter", "estimate", "standard error"), rows, notes)


def _under(names: tuple[str, str], lines: list[tuple[str, str, str]]) -> list[tuple[str, ...]]:
    """The names stand on the first line alone."""
    return [(*(("", "") if index else names), *line) for index, line in enumerate(lines)]


def chance_texts(estimate: "OtherEstimate") -> tuple[str, str]:
    assert estimate.reliability is not None
    if estimate.is_unresolved:
        return f"{estimate.reliability:g}", f"{estimate.failure_probability:g}"
    return format_chances(estimate.reliability, estimate.failure_probability)


def design_text(estimate: "OtherEstimate", value: DesignFigure) -> str:
    """An estimator's own figure for a design value: the estimate and its bound, or of a basis value the bound alone."""
    bound = estimate.limits.get(value.name)
    if value.is_basis or value.name not in estimate.values:
        return end_text(bound) if bound else ""
    text = f"{estimate.values[value.name]:.4g}"
    return f"{text} ({'<' if bound.side == 'upper' else '>'} {end_text(bound)})" if bound else text


def _estimates_table(findings: Findings, estimators: "Estimators") -> TextTable:
    values = [value for value in findings.design_values if value.name in estimators.estimates[0].values]
    of_r = (
        ("R", "failure probability", f"{percent(findings.question.level)} interval for R") if findings.interval else ()
    )
    rows, notes = [], []
    if estimators.posterior:
        given = [f"{name} ~ {prior!r}" for name, prior in findings.question.prior.items()]
        notes.append(f"Priors: {'; '.join([*given, 'vague on any other parameter']) if given else 'vague'}.")
    if any(value.pooled for value in findings.design_values):
        notes.append("All of these pool the batches.")
    for each in estimators.estimates:
        cells = []
        if each.reliability is not None:
            interval = f"{reliability_span(each.interval)} ({each.interval.method})" if each.interval else ""
            cells = [*chance_texts(each), interval]
            if each.is_unresolved:
                notes.append(f"{each.title}: the data cannot resolve so small a chance; it is not truly 0.")
        if cells or each.values:
            rows.append((each.title, *cells, *(design_text(each, value) for value in values)))
        if each.parameters and each is not estimators.estimates[0]:
            notes.append(f"{each.title}: {', '.join(f'{name} {x:.6g}' for name, x in each.parameters.items())}.")
        notes += [f"{each.title}: {note}" for note in each.notes if each.is_asked or each.applies]
    return TextTable("Estimates", ("estimator", *of_r, *(value.name for value in values)), rows, notes)


def _checks_table(findings: Findings, fit: Fit) -> TextTable:
    screening, model, rows, notes = findings.screening, fits_of(fit).model, [], []
    if count := max(test.replications for test in screening.goodness.values()):
        notes.append(
            f"A small p speaks against the family: from the left, at {KS_LEVEL}, {AD_LEVEL} and {TAIL_LEVEL} or less. "
            f"It comes from {count:,} simulated and refitted samples."
        )
    for side in model.estimated:
        test = screening.goodness[side.name]
        tail = failing_tail_p_value(test, side, model)
        rows.append(
            (side.name, *statistic_texts(test), "not tested" if math.isnan(tail) else simulated_p_text(test, tail))
        )
        if test.note:
            notes.append(f"{side.name.capitalize()}: {test.note}")
    if not findings.question.basis:  # a basis value has these on its first page
        lines = [line for side in findings.samples for line in screen_lines(findings, side)]
        notes += [f"{line.label}: {line.figure}, {line.meaning.rstrip('.')}." for line in lines]
    if sharing := screening.sharing:
        note = f"Shared {listed(sharing.shared)}: likelihood ratio {sharing.statistic:.3g} (p = {sharing.p_value:.2g})."
        if findings.signed_bound:
            apart = format_probability(sharing.separate_failure_probability)
            note += f" Without sharing, the failure probability is {apart}."
        notes.append(note)
    return TextTable("Checks", ("fit of the", "Kolmogorov-Smirnov", "Anderson-Darling", "failing tail"), rows, notes)


def _families_table(findings: Findings, fit: Fit, candidates: Candidates, in_report: bool) -> TextTable:
    """A terminal does not wait for the R of every plausible model, nor for their bounds."""
    comparison, has_r = candidates.comparison, candidates.choice.has_reliability
    header = [*findings.samples, "+AICc", "weight"]
    if has_r:
        header += ["P(failure)", "R at least"] if in_report else ["P(failure)"]
    brief = [*comparison.plausible[:BEST_LISTED], candidates.selected if findings.chose_family else None]
    rows = []
    for each in candidates.shown if in_report else filter(None, dict.fromkeys(brief)):
        row = [*each.family, f"{each.delta:.1f}", f"{each.weight:.2f}"]
        if has_r:
            failure = candidates.failure_probability(each)
            row.append(format_chances(each.reliability, failure)[1])
        if has_r and in_report:
            row.append(rounded_ends(bound).low if (bound := candidates.bounds.get(each)) else "")
        rows.append(tuple(row))
    notes = [f"Within {PLAUSIBLE:g} of the best AICc: {len(comparison.plausible)} of {len(comparison):,} models."]
    own = tuple(side.law.family.name for side in fits_of(fit).model.estimated)
    if findings.chose_family and own != comparison[0].family:
        rarer = family_flag(comparison[0].family)
        notes.append(f"The estimates take {family_flag(own)}: the rarer {rarer} leads by too little.")
    if has_r and in_report and len(rows) > 1:
        low, high = (format_chances(1 - chance, chance)[1] for chance in comparison.failure_range)
        notes.append(f"Their failure probabilities run from {low} to {high}.")
        notes.append("Each bound here takes its family as given, and is not the one to sign.")
    if findings.chose_family:
        allows = f"As for the signed bound: {findings.allowance.explanation}" if findings.allowance else None
        notes.append(sentences(allows, "If a standard or earlier tests give the family, name it with --family."))
    elif named := next((each for each in comparison if each.family == own), None):
        notes.append(f"The model that was asked for has an AICc {named.delta:.1f} above the best.")
    else:
        notes.append("The model that was asked for is not among those compared.")
    return TextTable("Plausible families", tuple(header), rows, [*notes, *comparison.notes])
