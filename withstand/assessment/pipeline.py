"""An assessment from end to end. Each stage is a module of its own, and takes what those above it made.

    Request      request.py    plain values: the flags, a case file or the keywords of `assess`
    Question     question.py   those values, checked and typed
    Problem      problem.py    the question with its samples, for the whole file or for each group
    Answer       answer.py     the one model (selection.py), and the figures to sign (design.py, prescribed.py)
    Doubt        doubts.py     what the reader, the library, independence.py and screening.py have noticed
    Check        pricing.py    each doubt as a note or a warning, by what its other reading does to the figures
    Findings     findings.py   all of that, frozen, with the verdict

Nothing here prints, writes a file or changes a setting of the process, so assessments can run on threads.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from withstand.assessment.answer import Answer, answer_to
from withstand.assessment.candidates import Candidates
from withstand.assessment.design import load_factor, with_interval
from withstand.assessment.distribution_free import distribution_free
from withstand.assessment.doubts import doubt_of, model_doubts
from withstand.assessment.findings import NO_ANSWER, AnyFindings, Findings, GroupedFindings
from withstand.assessment.independence import independence_checks
from withstand.assessment.options import REPEATED
from withstand.assessment.pricing import Pricing
from withstand.assessment.problem import GroupData, Problem, read_groups
from withstand.assessment.proof import shortfall
from withstand.assessment.request import Request
from withstand.assessment.requirement import requirement_warning
from withstand.assessment.screening import Screening, screen
from withstand.assessment.selection import Selection, open_choice
from withstand.common.checks import Check, gathering, raise_check, warn, with_earlier
from withstand.common.errors import Error, InputError
from withstand.diagnostics.extrapolation import gap_to, reach_beyond_data

if TYPE_CHECKING:
    from withstand.analysis.fit_table import FitTable


def assess_request(request: Request, earlier: Sequence[Check] = ()) -> AnyFindings:
    """`earlier` are checks of how the request was made. A group that fails stops no other, unless all do."""
    of_file = list(earlier)
    try:
        with gathering(of_file):
            groups = list(read_groups(request))
        rereader = _Rereader(request)
        found = [_assess_group(request, group, of_file, partial(rereader.problem, group.label)) for group in groups]
        if "by" not in request.options:
            return found[0]
        if all(each.error for each in found):
            reasons = {each.error: f"{request.options['by']} {each.label}: {each.error}" for each in reversed(found)}
            message = found[0].error if len(reasons) == 1 else "\n".join(reversed(reasons.values()))
            raise InputError(message, remedies=found[0].remedies)
        return GroupedFindings(request, str(request.options["by"]), tuple(found))
    except Error as error:
        for check in of_file:  # a doubt about the file may be the very cause
            raise_check(request.completed(check))
        if isinstance(error, InputError):
            error.remedies = with_earlier(error.remedies, request.options, REPEATED)
        raise


class _Rereader:
    """Reads the files under a remedy's options, once for all the groups."""

    def __init__(self, request: Request) -> None:
        self._request = request
        self._read: dict[str, dict[str | None, GroupData]] = {}

    def problem(self, label: str | None, options: Mapping[str, Any]) -> Problem:
        if (key := repr(options)) not in self._read:
            self._read[key] = {group.label: group for group in read_groups(self._request.changed(options))}
        group = self._read[key].get(label)
        if group is None or group.error:
            raise InputError("Under that reading the group has no data.")
        return group.problem


def _assess_group(
    request: Request, group: GroupData, of_file: Sequence[Check], reread: Callable[[Mapping[str, Any]], Problem]
) -> Findings:
    unanswered = Findings(request, group.problem, checks=group.checks, label=group.label)
    if group.error:
        remedies = with_earlier(group.error.remedies, request.options, REPEATED)
        return replace(unanswered, error=str(group.error), remedies=remedies)
    try:
        return replace(_assess(request, group.problem, [*of_file, *group.checks], reread), label=group.label)
    except Error as error:
        if group.label is None:
            raise
        return replace(unanswered, error=str(error))


def _assess(
    request: Request, problem: Problem, raised: list[Check], reread: Callable[[Mapping[str, Any]], Problem]
) -> Findings:
    with gathering(raised):
        raise_check(requirement_warning(problem.question.requirement, request.options))
        for check in independence_checks(problem):
            raise_check(check)
        answer = answer_to(problem)
    doubts = [doubt_of(check, problem) for check in raised]
    screening, is_family_free = Screening(), not answer.selection and problem.question.family is None
    if answer.selection:
        with gathering():  # of the refits, which repeat the fit's own
            screening = screen(problem, answer.selection)
            doubts += model_doubts(problem, answer, answer.selection, screening)
    free = NO_ANSWER if is_family_free else distribution_free(problem, answer)
    pricing = Pricing(problem, answer, free, reread)
    checks = [pricing.priced(doubt._replace(check=request.completed(doubt.check))) for doubt in doubts]
    findings = Findings(request, problem, answer, tuple(checks), free, screening=screening)
    if answer.selection:
        findings = _with_side_figures(findings, answer.selection)
    elif answer.bound:
        findings = replace(findings, lower_bound=answer.bound, shortfall=shortfall(problem, answer.bound))
    return replace(findings, checks=_with_acceptances(findings.checks, request))


def _with_side_figures(findings: Findings, selection: Selection) -> Findings:
    """Intervals and estimates beside those to sign. Their own checks cannot bear on the verdict."""
    problem, question, answer = findings.problem, findings.question, findings.answer
    with gathering() as beside:
        values = [with_interval(problem, selection, value) for value in answer.design_values]
        if question.standard:
            from withstand.assessment.prescribed import with_own_bound  # a plain run should not pay for this import

            values = [with_own_bound(problem, selection, value) for value in values]
        interval, lower_bound = None, answer.bound
        _ = selection.fit.parameters  # which warns of one that no float can hold
        if answer.bound:
            lower_bound = question.interval(selection.fit, "lower") if selection.choice else answer.bound
            interval = question.interval(selection.fit, "two-sided") if question.is_two_sided else lower_bound
        if question.requirement and question.requirement != question.load_factor:
            try:
                values.append(replace(load_factor(problem, selection, question.requirement), is_asked=False))
            except Error as error:
                warn("no-load-factor", f"There is no load factor for the requirement. {error}")
    findings = replace(
        findings,
        answer=replace(answer, design_values=tuple(values)),
        checks=_joined(findings.checks, [replace(check, severity="note") for check in beside]),
        beyond_data=_beyond_data(answer, selection),
        lower_bound=lower_bound,
        interval=interval,
        candidates=Candidates(selection.choice, question) if selection.choice else None,
    )
    return _with_estimators(findings, selection, offered=False) if question.estimators else findings


def _with_estimators(findings: Findings, selection: Selection, *, offered: bool) -> Findings:
    from withstand.assessment.estimators import side_by_side  # a plain run should not pay for this import

    with gathering() as raised:
        estimators = side_by_side(findings.problem, findings.answer, selection, findings.interval, offered=offered)
    return replace(findings, estimators=estimators, checks=_joined(findings.checks, raised))


def _joined(checks: Sequence[Check], more: Iterable[Check]) -> tuple[Check, ...]:
    """Without those that have been said for another figure, where they also got their price."""
    said = {(check.code, check.remedies) for check in checks if check.remedies}
    new = [each for each in more if (each.code, each.remedies) not in said]
    return (*checks, *(each for each in new if not any(check.text.startswith(each.text) for check in checks)))


def _beyond_data(answer: Answer, selection: Selection) -> tuple[str, ...]:
    fits = selection.fits
    found = [reach_beyond_data(fits) if answer.bound else None]
    for side, rows in fits.sampled:
        for value in answer.design_values:
            if value.side == side.name and (gap := gap_to(value.estimate, side, rows, fits.phi[0])):
                found.append(f"The {value.name} lies beyond the data: {gap}.")
    return tuple(filter(None, found))


def _with_acceptances(checks: Sequence[Check], request: Request) -> tuple[Check, ...]:
    reasons = {each.code: each.reason for each in request.acceptances if not request.has_lapsed(each)}
    warned = {check.code for check in checks if check.severity == "warning"}
    found = [
        replace(check, accepted=reasons.get(check.code)) if check.severity == "warning" else check for check in checks
    ]
    for lapsed in request.acceptances:
        if lapsed.code in warned and lapsed.code not in reasons:
            text = (
                f"The case file accepts {lapsed.code}, but the data or the way in which they are read have changed "
                f"since, so that has lapsed. If the reason still holds, give --accept {lapsed.code} again."
            )
            found.append(Check("lapsed-acceptance", text, severity="note"))
    return tuple(sorted(dict.fromkeys(found), key=lambda check: (check.severity == "note", not check.withholds)))


def for_a_report(findings: AnyFindings) -> AnyFindings:
    """With more estimators and families beside the answer. It changes no figure to sign, and no check."""
    if not isinstance(findings, Findings) or not findings.selection:
        return findings
    checks, selection, model = findings.checks, findings.selection, findings.question.model
    if not findings.candidates and model.method == "mle" and not model.regression:
        with suppress(Error), gathering():  # a family that was named stands even where no comparison can be made
            findings = replace(findings, candidates=Candidates(open_choice(findings.problem), findings.question))
    return replace(_with_estimators(findings, selection, offered=True), checks=checks)


def comparison_table(findings: Findings) -> "FitTable":
    """Every family's fit to each sample."""
    question = findings.question
    candidates = findings.candidates or Candidates(open_choice(findings.problem), question)
    return candidates.comparison.table(seed=question.seed, replications=question.replications)
