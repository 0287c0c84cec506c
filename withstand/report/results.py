"""An analysis as one line of a table: for each group of `--by`, and for `--table`."""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from withstand.analysis.fit import Fit, fits_of
from withstand.assessment.design import end_text
from withstand.assessment.findings import Findings
from withstand.common.display import format_bound, format_chances
from withstand.estimation.outcome import rounded_ends
from withstand.model.importance import has_importance
from withstand.model.keys import Role, role_of
from withstand.report.data import figures
from withstand.report.headline import families
from withstand.report.standards import own_differs, prescribed_text
from withstand.report.tables import chance_texts, design_text
from withstand.report.words import failure_text, percent

# Of a sample's figures, those that a page has no room for.
IN_FULL_ONLY = ("largest", "std. dev.")


class Entry(NamedTuple):
    heading: str
    text: str
    brief: bool = True  # False if only a spreadsheet has room for it


def entries(findings: Findings) -> list[Entry]:
    """The answer first. Findings that hold only data give only those."""
    found = [*_of_reliability(findings), *_of_design(findings), *_of_other_estimators(findings)]
    if not findings.error:
        found.append(Entry("fit to sign", "yes" if findings.is_fit_to_sign else "not yet", False))
    if fit := findings.fit:
        is_ours = findings.answer.rests_on_family or not findings.question.standard
        found += [Entry("model", _model(findings, fit), is_ours), Entry("fitted family", families(fit), False)]
        if findings.signed_bound and has_importance(fits_of(fit).model, fit.failure_probability):
            found += [Entry(f"{kind} importance", f"{share:.3g}") for kind, share in fit.importance().items()]
    found += [*_of_data(findings), *_of_screens(findings)]
    if fit:
        found += [Entry(name, f"{value:.6g}", False) for name, value in fit.parameters.items()]
    for side, test in findings.screening.goodness.items():
        if test.ad_p_value > 0:
            found.append(Entry(f"{side}: Anderson-Darling p", f"{test.ad_p_value:.2g}", False))
    return found


def _model(findings: Findings, fit: Fit) -> str:
    """What the bounds rest on."""
    if not findings.answer.rests_on_family:
        return "the standard's" if findings.question.standard else "ANOVA"
    count = math.prod(map(len, findings.allowance.families.values())) if findings.allowance else 1
    fitted = f"any of {count}" if count > 1 else families(fit)
    return f"{fitted}, ANOVA" if any(value.pooled for value in findings.design_values) else fitted


def _of_reliability(findings: Findings) -> Iterator[Entry]:
    if not (bound := findings.signed_bound):
        return
    ends = rounded_ends(bound)
    yield Entry("R at least", ends.low)
    if (requirement := findings.question.requirement) and findings.verdict:
        yield Entry("required R", f"{requirement.reliability:.15g}", False)
        yield Entry("required failure probability", f"{requirement.failure_probability:.6g}", False)
        yield Entry("verdict", findings.verdict.upper())
    yield Entry("failure probability at most", ends.failure_high, False)
    yield Entry("reliability index at least", format_bound(bound.index_low, -1, 3), False)
    yield Entry("confidence", percent(bound.level), False)
    if free := findings.distribution_free.bound:
        yield Entry("R at least, with no family", rounded_ends(free).low, False)
    if (load := findings.question.fixed_load) is not None:
        yield Entry("load", f"{load:.10g}", False)
    if fit := findings.fit:
        yield Entry("R estimate", format_chances(fit.reliability, fit.failure_probability)[0])
        yield Entry("failure probability estimate", failure_text(fit.reliability, fit.failure_probability), False)
        yield Entry("reliability index estimate", f"{fit.reliability_index:.3f}", False)


def _of_design(findings: Findings) -> Iterator[Entry]:
    if lot := findings.answer.lot:
        yield Entry("lot", "within limits" if lot.is_accepted else "REJECTED")
        yield Entry("limit of the least", f"{lot.limits.least:.5g}")
        yield Entry("limit of the mean", f"{lot.limits.mean:.5g}")
        yield Entry("change in the mean, p", f"{lot.change.p_value:.2g}")
    for value in findings.design_values:
        if value.source:
            yield Entry(value.name, prescribed_text(value))
            yield Entry(f"{value.name} method", value.bound.method, value.is_basis)
            yield Entry(f"our {value.name}", end_text(value.own) if value.own and own_differs(value) else "")
            yield Entry(f"{value.name} source", value.source, False)
            continue
        end = "" if value.is_basis else " at most" if value.bound.side == "upper" else " at least"
        yield Entry((value.name if value.side or value.is_asked else "load factor") + end, end_text(value.bound))
        yield Entry(f"{value.name} method", value.bound.method, False)
        if not value.is_basis:
            yield Entry(f"{value.name} estimate", f"{value.estimate:.5g}", False)
            yield Entry("confidence", percent(value.bound.level), False)


def _of_other_estimators(findings: Findings) -> Iterator[Entry]:
    if not (estimators := findings.estimators):
        return
    if estimators.prior_bound:
        yield Entry("R at least, with the prior", rounded_ends(estimators.prior_bound).low)
    for each in filter(lambda each: each.is_asked, estimators.estimates[1:]):
        if each.reliability is not None:
            yield Entry(f"R by {each.name}", chance_texts(each)[0])
        for value in findings.design_values:
            if value.name in each.values:
                yield Entry(f"{value.name} by {each.name}", design_text(each, value))


def _of_screens(findings: Findings) -> Iterator[Entry]:
    for side, screen in findings.screening.outliers.items():
        whose = f"{side} " if len(findings.samples) > 1 else ""
        if (test := findings.screening.batches.get(side)) and not test.note:
            yield Entry(f"{whose}batch p", f"{test.p_value:.2g}")
        yield Entry(f"{whose}outliers", f"{len(screen.indexes)}", findings.question.asks_design_values)
        yield Entry(f"{whose}outlying values", "; ".join(f"{x:.10g}" for x in findings.outlying(side)), False)


def _of_data(findings: Findings) -> Iterator[Entry]:
    are_several = len(findings.samples) > 1
    has_room = not are_several and not findings.signed_bound
    for side, sample in findings.samples.items():
        for heading, text in figures(sample).items():
            brief = heading in ("failed", "censored") or (has_room and heading not in IN_FULL_ONLY)
            word = "measured" if heading == "failed" and role_of(side) is not Role.STRENGTH else heading
            yield Entry(f"{side} {word}" if are_several else word, text, brief)
    yield Entry("unit", findings.problem.unit or "", False)


def headings(lines: Iterable[list[Entry]], *, brief: bool) -> list[str]:
    """Those of every line. One that only some lines have stands after its neighbour there."""
    order: list[str] = []
    for own in dict.fromkeys(tuple(entry.heading for entry in line if entry.brief or not brief) for line in lines):
        place = 0
        for heading in own:
            if heading not in order:
                order.insert(place, heading)
            place = order.index(heading) + 1
    return order
