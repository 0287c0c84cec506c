"""The checks of an assessment as they are shown. Those that several groups have are given once."""

from collections import Counter
from dataclasses import replace

from withstand.assessment.findings import AnyFindings, Findings, GroupedFindings
from withstand.common.checks import Check
from withstand.report.words import some_of

# More labels than this are counted, and not named, in a sentence.
MOST_NAMED = 12


def shown_checks(result: AnyFindings) -> list[Check]:
    """A check that several groups have, each with its own figures, is given in the words of the first."""
    if isinstance(result, Findings):
        return list(result.checks)
    alike: dict[tuple[object, ...], dict[Check, list[str]]] = {}
    for group in result.groups:
        if group.error:
            check = Check("no-result", f"No result. {group.error}", group.remedies)
            alike.setdefault((group.error,), {}).setdefault(check, []).append(group.label or "")
        seen = Counter[str]()
        for check in group.checks:
            seen[check.code] += 1
            kind = check.code, seen[check.code], check.severity, check.withholds
            alike.setdefault(kind, {}).setdefault(check, []).append(group.label or "")
    checks = []
    for (check, labels), *others in (each.items() for each in alike.values()):
        text = f"{groups_named(result, labels)}: {check.text}"
        if others:
            text += f" Likewise for {groups_named(result, [label for _, more in others for label in more])}."
        checks.append(replace(check, text=text))
    return checks


def warning_texts(result: AnyFindings) -> list[str]:
    return [check.text for check in shown_checks(result) if check.severity == "warning"]


def groups_named(result: GroupedFindings, labels: list[str], every: str = "every") -> str:
    if len(labels) == len(result.groups) > 1:
        return f"{every} {result.by}"
    return f"{result.by} {some_of([label or '(blank)' for label in labels], MOST_NAMED)}"
