"""The report: one HTML file that needs no network, and whose first page is enough to sign."""

import datetime
import os
import re
import shlex
from collections.abc import Sequence
from contextlib import suppress
from importlib import resources

import jinja2
from markupsafe import Markup

from withstand import __version__
from withstand.analysis.fit import fits_of
from withstand.assessment.findings import AnyFindings, Findings, GroupedFindings
from withstand.assessment.request import Request
from withstand.assessment.syntax import written
from withstand.common.display import FORMAT_VERSION
from withstand.common.errors import Error, InputError
from withstand.plots.overview import MissingMatplotlibError
from withstand.report.account import account, assumptions
from withstand.report.checks import groups_named
from withstand.report.data import listing
from withstand.report.document import document_of
from withstand.report.pictures import MOST_GROUPS_PLOTTED, pictures
from withstand.report.words import NUMBER, TextTable, glued

# In letters: what a table can take across A4 with a wide font, and the longest word that is never broken.
PAGE_WIDTH, LONGEST_WORD = 104, 34


def report_html(result: AnyFindings, command: Sequence[str] = (), *, derivation: bool = False) -> tuple[str, list[str]]:
    """The page, and a sentence for each part of it that could not be made."""
    if derivation and isinstance(result, GroupedFindings) and result.question.family is None:
        raise InputError("With --by, --derivation needs --family: the groups may choose different ones.")
    if derivation and result.question.proof_test:
        raise InputError("A proof test fits no law, so --derivation cannot go with --proof-test.")
    analyses = result.answered if isinstance(result, GroupedFindings) else [result]
    files = list(result.request.files.values())
    drawn, derived, gaps = [], "", {}
    try:
        drawn = pictures(result)
    except MissingMatplotlibError as error:
        gaps["plots"] = f"The report has no plots. {error}"
    try:
        derived = _derivation(analyses[0]) if derivation else ""
    except Error as error:
        gaps["derivation"] = f"The report has no derivation. {error}"
    page = _template().render(
        question=result.question,
        names=" and ".join(os.path.basename(file.name) for file in files),
        has_r=bool(analyses[0].signed_bound),
        document=document_of(result, in_report=True),
        assumptions=assumptions(analyses),
        account=account(analyses),
        pictures=drawn,
        unplotted=MOST_GROUPS_PLOTTED if len(getattr(result, "groups", ())) > MOST_GROUPS_PLOTTED else 0,
        values=_values(result),
        unit=analyses[0].problem.unit,
        derivation=derived,
        gaps=gaps,
        version=__version__,
        format_version=FORMAT_VERSION,
        command=[*map(shlex.quote, command)],
        made=datetime.datetime.now().astimezone().strftime("%Y-%m-%d %H:%M %Z"),
        files=files,
        options=_option_texts(result.request),
    )
    return page, [*gaps.values()]


def _template() -> jinja2.Template:
    loader = jinja2.FunctionLoader(
        lambda name: resources.files("withstand.templates").joinpath(name).read_text("utf-8")
    )
    environment = jinja2.Environment(
        loader=loader, autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters |= {"prose": _prose, "fitting": _fitting}
    environment.globals["zip"] = zip
    return environment.get_template("report.html.jinja")


def _prose(text: str) -> Markup:
    """Escaped, with each number that a browser could break kept whole, and each very long word free to break."""
    marked = []
    for place, piece in enumerate(re.split(rf"{NUMBER.pattern}|([^\s\d]{{{LONGEST_WORD},}})", text)):
        is_breakable_number, is_long_word = place % 3 == 1 and re.search("[ +-]", piece or ""), place % 3 == 2 and piece
        if is_breakable_number or is_long_word:
            piece = Markup('<span class="{}">{}</span>').format("long-word" if is_long_word else "whole", piece)
        marked.append(piece or "")
    return Markup("").join(marked)


def _fitting(table: TextTable) -> list[TextTable]:
    """In as many pieces as it takes to fit across a page. Each repeats the first column."""
    if not table.rows:
        return []
    widths = [2 + max(map(_least_width, column)) for column in zip(table.header, *table.rows, strict=True)]
    pieces = [[0]]
    for column in range(1, len(widths)):
        if sum(widths[each] for each in (*pieces[-1], column)) > PAGE_WIDTH:
            pieces.append([0])
        pieces[-1].append(column)
    picked = ([tuple(row[each] for each in piece) for row in (table.header, *table.rows)] for piece in pieces)
    return [table._replace(header=header, rows=rows) for header, *rows in picked]


def _least_width(cell: str) -> int:
    return min(max(map(len, glued(cell).split()), default=0), LONGEST_WORD)


def _derivation(findings: Findings) -> str:
    from withstand.audit.derivation import model_derivation  # loads SymPy, which takes longer than all the rest

    assert findings.fit
    fits = fits_of(findings.fit)
    return model_derivation(fits.model, {side.name: rows.plan for side, rows in fits.sampled}).html_fragment()


def _values(result: AnyFindings) -> list[tuple[str, list[str] | str]]:
    if isinstance(result, Findings):
        return [(side.capitalize(), listing(sample)) for side, sample in result.samples.items()]
    return [
        (f"{groups_named(result, [group.label or ''])}, {side}", listing(sample))
        for group in result.groups
        for side, sample in group.samples.items()
    ]


def _option_texts(request: Request) -> list[str]:
    """With a case file or from Python, no command line shows them."""
    texts = []
    for name, value in request.options.items():
        with suppress(Error):  # a family that was defined in Python has no text of its own
            value = written(value)
        texts.append(f"{name} = {value!r}")
    return texts
