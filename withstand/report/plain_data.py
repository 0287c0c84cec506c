"""The findings as the command's JSON."""

from typing import Any

from withstand import __version__
from withstand.assessment.candidates import Candidates
from withstand.assessment.findings import AnyFindings, Findings
from withstand.common.display import FORMAT_VERSION, plain
from withstand.report.account import assumptions
from withstand.report.checks import shown_checks, warning_texts


def plain_data(result: AnyFindings) -> dict[str, Any]:
    question = result.question
    if isinstance(result, Findings):
        own = _of_one(result)
    else:
        groups = [{"label": each.label, "error": each.error} | plain_data(each) for each in result.groups]
        own = {"by": result.by, "groups": groups}
    return {
        "format_version": FORMAT_VERSION,
        **own,
        "requirement": _requirement(result),
        "fit_to_sign": result.is_fit_to_sign,
        "warnings": warning_texts(result),
        "checks": plain(shown_checks(result)),
        "title": question.title,
        "part": question.part,
        "seed": question.seed,
        "version": __version__,
    }


def _requirement(result: AnyFindings) -> dict[str, Any] | None:
    if (requirement := result.question.requirement) is None:
        return None
    return {
        "target": requirement.reliability,
        "failure_probability": requirement.failure_probability,
        "index": requirement.reliability_index,
        "met": result.verdict == "met",
        "verdict": result.verdict,
        "withheld_by": result.unanswered if result.verdict == "withheld" else [],
    }


def _of_one(findings: Findings) -> dict[str, Any]:
    samples, screening, estimators = findings.samples, findings.screening, findings.estimators
    asked = [each.bound for each in findings.design_values if each.is_asked]
    free, lot = findings.distribution_free, findings.answer.lot
    more = {
        "signed_bound": findings.signed_bound or next(iter(asked), None),
        "interval": findings.interval,
        "lower_bound": findings.lower_bound,
        "design_values": findings.design_values,
        "lot": lot and {"accepted": lot.is_accepted, **lot._asdict(), "change": lot.change._asdict()},
        "assumptions": [] if findings.error else [assumptions([findings]), *findings.beyond_data],
        "distribution_free": {
            "bound": free.bound,
            "design_values": {each.name: each.bound for each in free.design_values},
        },
        "family_chosen_by": "aicc" if findings.chose_family else "user",
        "unit": findings.problem.unit,
        "read": findings.problem.read,
        "n": {side: sample.n for side, sample in samples.items()},
        "failures": {side: sample.failures for side, sample in samples.items()},
        "censored": {side: sample.n - sample.failures for side, sample in samples.items()},
        "estimates": {
            each.name: {name: value for name, value in vars(each).items() if name not in ("name", "title", "is_asked")}
            for each in (estimators.estimates if estimators else ())
        },
        "prior": {name: repr(prior) for name, prior in findings.question.prior.items()},
        "prior_bound": estimators and estimators.prior_bound,
        "goodness_of_fit": screening.goodness,
        "batch_test": screening.batches,
        "outliers": {side: findings.outlying(side) for side in screening.outliers},
        "survivors_needed": findings.shortfall and findings.shortfall._asdict(),
        "shared_test": screening.sharing,
        "comparison": findings.candidates and _comparison(findings, findings.candidates),
    }
    return dict(plain(findings.fit or {}) | plain(more))


def _comparison(findings: Findings, candidates: Candidates) -> dict[str, Any]:
    comparison, bounds = candidates.comparison, candidates.bounds
    lowest = max(bounds.values(), key=lambda bound: bound.failure_high, default=None)
    return {
        "compared": len(comparison),
        "plausible": [plain(each) | {"lower_bound": bounds.get(each)} for each in candidates.plausible],
        "failure_range": comparison.failure_range if candidates.choice.has_reliability else None,
        "lowest_bound": findings.signed_bound if findings.chose_family else lowest,
        "left_out": comparison.left_out,
        "notes": comparison.notes,
    }
