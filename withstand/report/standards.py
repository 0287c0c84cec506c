"""A standard's figures in words: its design values, the route to each, and the test of a lot."""

from collections.abc import Sequence

from withstand.assessment.design import DesignFigure, end_text
from withstand.assessment.findings import Findings
from withstand.common.display import listed
from withstand.report.words import Line, TextTable, measure, percent

# Bounds that agree to this share need not both be shown.
ALIKE = 5e-4


def prescribed_text(value: DesignFigure) -> str:
    """To the nearest, as a checker will have it: three digits, and at least one decimal below 1,000."""
    return (
        f"{value.value:.1f}"
        if 100 <= abs(value.value) < 1000
        else f"{value.value:#.{3 if abs(value.value) < 100 else 5}g}".rstrip(".")
    )


def own_differs(value: DesignFigure) -> bool:
    return bool(value.own and abs(value.own.low - value.value) > ALIKE * abs(value.value))


def prescribed_line(findings: Findings, value: DesignFigure) -> Line:
    unit, meaning = findings.problem.unit, f"by {value.source}"
    if not value.is_basis:
        meaning += f": a further test falls below it with a chance of {percent(value.p)}"
        meaning += ". It has no partial or conversion factor"
    if value.own and own_differs(value):
        own = measure(end_text(value.own), unit)
        meaning += f". Our own {percent(value.own.level)} confidence bound on the {percent(value.p)} quantile is {own}"
    return Line(value.name, measure(prescribed_text(value), unit), meaning)


def lot_lines(findings: Findings) -> list[Line]:
    if not (lot := findings.answer.lot):
        return []
    unit, limits, change = findings.problem.unit, lot.limits, lot.change

    def against(found: float, limit: float) -> str:
        return f"{measure(f'{found:.5g}', unit)} {'reaches' if found >= limit else 'is below'} the limit of {limit:.5g}"

    meaning = (
        f"its least value {against(lot.least, limits.least)}, and its mean {against(lot.mean, limits.mean)}. These "
        f"limits of {lot.source}, reject {percent(limits.alpha)} of sound lots"
    )
    has_changed = not change.low <= lot.mean <= change.high
    of_change = (
        f"by the t test (p = {change.p_value:.2g}), which passes {change.low:.5g} to {change.high:.5g}. That is the "
        "test for a modulus, and does not decide on a strength"
    )
    figure, style = ("WITHIN ITS LIMITS", "good") if lot.is_accepted else ("REJECTED", "bad")
    if lot.is_accepted and findings.verdict == "withheld":
        figure, style = "WITHHELD", "open"
    return [
        Line("Lot", figure, meaning, style),
        Line("Mean", "has changed" if has_changed else "is unchanged", of_change),
    ]


def route_tables(analyses: Sequence[Findings]) -> list[TextTable]:
    tables = []
    for findings in analyses:
        for value in filter(lambda each: each.route, findings.design_values):
            whose = f" of {findings.label}" if findings.label else ""
            steps = [
                f"{place}. {'FAILED. ' if check.severity == 'warning' else ''}{check.text}"
                for place, check in enumerate(value.route, 1)
            ]
            tables.append(
                TextTable(
                    f"Route to the {value.name}{whose}",
                    (),
                    [],
                    [*steps, f"So it is {value.value:.5g}, by {value.source}."],
                )
            )
    return tables


def standard_notes(analyses: Sequence[Findings]) -> list[str]:
    """For a table of groups."""
    notes = []
    if sources := [*dict.fromkeys(value.source for each in analyses for value in each.design_values if value.source)]:
        editions = listed([*dict.fromkeys(source.rpartition(", the ")[0] or source for source in sources)])
        notes.append(f"The values are by {editions}. Our own confidence bound stands beside each that differs from it.")
    if lots := [each.answer.lot for each in analyses if each.answer.lot]:
        notes.append(
            f"The limits are those of {lots[0].source}, and reject {percent(lots[0].limits.alpha)} of sound lots."
        )
    return notes
