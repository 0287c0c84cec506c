"""The table that sets the groups of `--by` side by side."""

from withstand.assessment.findings import GroupedFindings
from withstand.common.display import listed
from withstand.estimation.tolerance import BASIS_CONTENT, BASIS_LEVEL
from withstand.intervals.pooling import POOLING_LEVEL
from withstand.model.system import has_several_parts
from withstand.report.checks import MOST_NAMED, groups_named
from withstand.report.data import NONE
from withstand.report.headline import (
    accepted_lines,
    allowed_families,
    event,
    not_yet_lines,
    standing_against,
    verdict_line,
)
from withstand.report.results import entries, headings
from withstand.report.standards import standard_notes
from withstand.report.words import Line, TextTable, percent, some_numbers


def groups_headline(result: GroupedFindings) -> list[Line]:
    lines, verdict, requirement = not_yet_lines(result), result.verdict, result.question.requirement
    if verdict and requirement:
        labels = [group.label or "" for group in result.groups if group.verdict == verdict]
        meaning = {
            "met": f"is shown for every {result.by}",
            "not met": f"is not shown for {groups_named(result, labels, 'any')}",
            "withheld": f"is reached everywhere, but for {groups_named(result, labels)} {standing_against(result)}",
        }[verdict]
        lines.append(verdict_line(verdict, f"the required {requirement.text} {meaning}"))
    elif verdict == "not met":
        labels = [group.label or "" for group in result.groups if group.verdict == verdict]
        lines.append(Line("Lot", "REJECTED", f"for {groups_named(result, labels)}", "bad"))
    elif verdict == "met":
        lines.append(Line("Lot", "WITHIN ITS LIMITS", f"for every {result.by}", "good"))
    return [*lines, *accepted_lines(result)]


def groups_table(result: GroupedFindings) -> TextTable:
    lines = [entries(group) for group in result.groups]
    header = headings([line for line, group in zip(lines, result.groups, strict=True) if not group.error], brief=True)
    rows, has_stars = [], False
    for group, line in zip(result.groups, lines, strict=True):
        texts = {entry.heading: entry.text for entry in line} | ({header[0]: "no result"} if group.error else {})
        label = group.label or "(blank)"
        if group.error or any(check.severity == "warning" for check in group.checks):
            label, has_stars = f"{label} *", True
        rows.append((label, *(texts.get(heading, NONE) for heading in header)))
    notes = [_legend(result), "A star marks a line with a warning."] if has_stars else [_legend(result)]
    unit = result.answered[0].problem.unit
    title = f"Results by {result.by}" + (f", in {unit}" if unit else "")
    return TextTable(
        title,
        (result.by, *header),
        rows,
        [*filter(None, notes), *standard_notes(result.answered), *_screen_notes(result)],
    )


def _legend(result: GroupedFindings) -> str:
    first, question = result.answered[0], result.question
    notes = [f"R is the chance that {event(first)}."] if first.signed_bound else []
    for kind in question.basis:
        share, level = percent(BASIS_CONTENT[kind]), percent(BASIS_LEVEL)
        notes.append(f"{share} of the material exceeds its {kind}-basis value, with {level} confidence.")
    if question.asks_design_values and has_several_parts(question.system):
        notes.append("A design value is of a single part, and not of the system.")
    if first.signed_bound or not all(value.is_basis or value.source for value in first.design_values):
        notes.append(f"Bounds hold with {percent(question.level)} confidence, each for its own line.")
    if names := allowed_families(result.answered):
        notes.append(f"No family was named, so a bound allows for any of several, among {listed(names)}.")
    if reaching := [each.label or "" for each in result.answered if each.beyond_data and each.answer.rests_on_family]:
        notes.append(f"For {groups_named(result, reaching)}, the family is assumed to hold beyond the data.")
    return " ".join(notes)


def _screen_notes(result: GroupedFindings) -> list[str]:
    notes = []
    if tests := [test for each in result.answered for test in each.screening.batches.values() if not test.note]:
        names = listed([*dict.fromkeys(test.method.title() for test in tests)])
        notes.append(
            f"Batch p is that of the k-sample {names} test; batches are pooled unless it is below {POOLING_LEVEL}."
        )
    if apart := [each.label or "" for each in result.answered if any(value.pooled for value in each.design_values)]:
        notes.append(f"The value for {groups_named(result, apart)} is by ANOVA, which allows for unlike batches.")
    others = [other for each in result.answered if each.estimators for other in each.estimators.estimates]
    refusals = {(other.title, *other.notes) for other in others if not other.applies}
    notes += [f"{title}, where it has no figure: {note}" for title, note in sorted(refusals)[:MOST_NAMED]]
    return [*notes, *_outlier_notes(result)]


def _outlier_notes(result: GroupedFindings) -> list[str]:
    by_test: dict[str, list[str]] = {}
    for group in result.answered:
        for side, screen in group.screening.outliers.items():
            if screen.indexes:
                test = "the maximum normed residual" if screen.normed_residual else "their place in the fitted law"
                by_test.setdefault(test, []).append(f"{some_numbers(group.outlying(side))} in {group.label}")
    notes = []
    for test, flagged in by_test.items():
        if len(flagged) > MOST_NAMED:
            flagged[MOST_NAMED:] = [f"those of {len(flagged) - MOST_NAMED} more groups"]
        notes.append(f"Outliers by {test} at 5%, in a group or its batch, all kept in the fit: {'; '.join(flagged)}.")
    return notes
