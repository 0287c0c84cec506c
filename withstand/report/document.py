"""An analysis, or those of all groups, as the parts that the terminal and the report both show."""

from collections.abc import Sequence
from typing import NamedTuple

from withstand.analysis.fit import fits_of
from withstand.assessment.findings import AnyFindings, Findings
from withstand.common.checks import Check
from withstand.model.importance import has_importance
from withstand.model.structure import Structure
from withstand.report.checks import shown_checks
from withstand.report.data import assumed, data_table
from withstand.report.diagram import Node, diagram_of, importance_table
from withstand.report.groups import groups_headline, groups_table
from withstand.report.headline import estimate_lines, headline
from withstand.report.standards import route_tables
from withstand.report.tables import details
from withstand.report.words import Line, TextTable


class Document(NamedTuple):
    headline: list[Line]
    answers: list[TextTable]  # what belongs with the headline
    checks: list[Check]
    estimates: list[Line]
    data: TextTable
    read: Sequence[str]
    details: list[TextTable]
    structure: TextTable | None = None  # the importance of its kinds of part
    diagram: Node | None = None


def document_of(result: AnyFindings, in_report: bool = False) -> Document:
    analyses = [result] if isinstance(result, Findings) else result.answered
    steps = {check.code for each in analyses for value in each.design_values for check in value.route}
    checks = [check for check in shown_checks(result) if check.severity == "warning" or check.code not in steps]
    if isinstance(result, Findings):
        document = Document(
            headline(result), [], checks, estimate_lines(result), data_table(result), result.problem.read,
            [*route_tables(analyses), *details(result, in_report)],
        )  # fmt: skip
        return _with_structure(document, result)
    data = TextTable("Data", (), [], _common([assumed(each) for each in result.answered]))
    read = _common([each.problem.read for each in result.answered])
    return Document(groups_headline(result), [groups_table(result)], checks, [], data, read, route_tables(analyses))


def _common(notes: Sequence[Sequence[str]]) -> list[str]:
    """Those that every group has."""
    common = set(notes[0]).intersection(*notes[1:])
    return [note for note in notes[0] if note in common]


def _with_structure(document: Document, findings: Findings) -> Document:
    if not (fit := findings.fit) or not isinstance(structure := fit.system, Structure):
        return document
    table = TextTable("Structure", (), [], [])
    if has_importance(fits_of(fit).model, fit.failure_probability):
        table = importance_table(structure, fit.importance())
    return document._replace(structure=table, diagram=diagram_of(structure))
