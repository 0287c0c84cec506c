"""`assess`: what `withstand fit` does, for Python. It joins an assessment's findings to their renderings."""

import os
from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

from withstand.analysis.fit import Fit
from withstand.assessment.case_file import case_text, inputs_of, request_for
from withstand.assessment.design import DesignValue
from withstand.assessment.findings import AnyFindings, Findings
from withstand.assessment.pipeline import assess_request, for_a_report
from withstand.common.checks import Check, gathering, warn
from withstand.common.display import Result
from withstand.common.errors import InputError
from withstand.common.files import check_output, write_whole
from withstand.estimation.outcome import Interval
from withstand.report.checks import shown_checks
from withstand.report.document import document_of
from withstand.report.plain_data import plain_data
from withstand.report.terminal import summary


def assess(source: Any = None, /, **options: Any) -> "Assessment":
    """From test results to a bound that can be signed, with its checks and its verdict, as `withstand fit` gives them.

    It raises no warnings: they are in the result's `checks`. It is safe to call on several threads.

    Parameters
    ----------
    source : path, open file, table or array_like, optional
        A data file, or a case file (.toml); a dict of columns or a data frame, read as a file would be; or strengths.
        With summaries alone there is none.
    **options
        The flags of `withstand fit`, with underscores, and `stress_data` for a second file. A value is the flag's text,
        or the number, list, dict, law or system that it stands for. Each overrides a case file's key, `data` too, and
        None unsets one.

    Returns
    -------
    Assessment

    Examples
    --------
    >>> result = ws.assess([61, 58, 66, 55, 63, 60, 57, 64], family="weibull", load=30, require=0.999)
    >>> result.verdict, round(result.signed_bound.low, 4)
    ('met', 0.9991)
    """
    return Assessment(assess_request(request_for(source, options)))


class Assessment(Result):
    """The result of `assess`, which cannot be changed. It prints as the command does, and `to_dict()` is its JSON.

    With `by`, the figures are in `groups`, and the verdict is the worst of theirs.

    Examples
    --------
    >>> result = ws.assess([61, 58, 66, 5.5, 63, 60, 57, 64], family="normal", load=3, require=0.8)
    >>> result.verdict, [check.code for check in result.checks if check.withholds]
    ('withheld', ['tail-misfit', 'outlier'])
    """

    __slots__ = ("_findings",)

    def __init__(self, findings: AnyFindings) -> None:
        self._findings = findings

    @property
    def verdict(self) -> str | None:
        """One of "met", "not met" and "withheld"; or None with no requirement."""
        return self._findings.verdict

    @property
    def fit_to_sign(self) -> bool:
        """No warning that withholds is left without being accepted."""
        return self._findings.is_fit_to_sign

    @property
    def checks(self) -> tuple[Check, ...]:
        """The warnings, and then the notes."""
        return tuple(shown_checks(self._findings))

    @property
    def signed_bound(self) -> Interval | None:
        """The lower bound on R, which allows for the choice of family if none was named. None without a load."""
        return self._single.signed_bound

    @property
    def design_values(self) -> tuple[DesignValue, ...]:
        """The basis values, the quantiles and the load factors."""
        return self._single.design_values

    @property
    def fit(self) -> Fit | None:
        """The one model that every estimate comes from. None for a proof test."""
        return self._single.fit

    @property
    def groups(self) -> Mapping[str, "Assessment"]:
        """With `by`, the assessment of each label. That of a group without a result has no figures."""
        groups = () if isinstance(self._findings, Findings) else self._findings.groups
        return MappingProxyType({group.label or "": Assessment(group) for group in groups})

    @property
    def _single(self) -> Findings:
        if not isinstance(self._findings, Findings):
            raise InputError(f"Each {self._findings.by} has its own figures. Take them from `groups`, by its label.")
        return self._findings

    def save(self, path: str | os.PathLike[str], *, inline: bool = False) -> None:
        """Writes the request as a case file, which `assess` and the command run again.

        Parameters
        ----------
        path : path
            It ends in .toml.
        inline : bool, default False
            Put the data into the file, in place of their path. Data that are in no file always go there.

        Returns
        -------
        None

        Examples
        --------
        >>> ws.assess([61, 58, 66, 55, 63, 60], family="weibull", load=30, require=0.99).save("hook.toml")
        >>> ws.assess("hook.toml").verdict, ws.assess("hook.toml", load=50).verdict
        ('met', 'not met')
        """
        request = self._findings.request
        check_output(os.fspath(path), "save", (".toml",), inputs_of(request))
        write_whole(path, case_text(request, path, inline=inline))

    def report(self, path: str | os.PathLike[str], *, derivation: bool = False) -> None:
        """Writes the report to sign, as one HTML file. Its plots need the extra `plot`.

        Parameters
        ----------
        path : path
        derivation : bool, default False
            Add the model's derivation.

        Returns
        -------
        None

        Examples
        --------
        >>> ws.assess([61, 58, 66, 55, 63, 60], family="weibull", basis="B").report("report.html")
        """
        from withstand.report.page import report_html  # loads Jinja

        check_output(os.fspath(path), "report", (".html", ".htm"), inputs_of(self._findings.request))
        with gathering():
            page, gaps = report_html(for_a_report(self._findings), derivation=derivation)
        write_whole(path, page)
        for gap in gaps:
            warn("incomplete-report", gap)

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        document = document_of(self._findings)
        rows = [(line.label, ", ".join(filter(None, (line.figure, line.meaning)))) for line in document.headline]
        for table in document.answers:
            rows += [
                (label, "; ".join(f"{heading} {cell}" for heading, cell in zip(table.header[1:], cells, strict=True)))
                for label, *cells in table.rows
            ]
        rows += [(f"{check.severity.capitalize()} {check.code}", check.text) for check in document.checks]
        return self._findings.question.title or "Assessment", rows

    def _data(self) -> dict[str, Any]:
        with gathering():
            return plain_data(self._findings)

    def __repr__(self) -> str:
        with gathering():
            return summary(self._findings)
