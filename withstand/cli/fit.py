"""From a file of test results to a bound that can be signed: on R, or on the strength that a share of parts reach."""

import argparse
import atexit
import gc
import sys
from typing import Any

from withstand.assessment.case_file import case_text, inputs_of, is_case_file, request_for
from withstand.assessment.findings import AnyFindings, Findings
from withstand.assessment.options import EVERYDAY, SECTIONS
from withstand.assessment.pipeline import assess_request, comparison_table, for_a_report
from withstand.assessment.request import Request
from withstand.cli.flags import add_data_arguments, add_json_option, add_options, given_options, print_json
from withstand.common.checks import flag_of, gathering
from withstand.common.display import listed
from withstand.common.errors import InputError
from withstand.common.escaping import printable
from withstand.common.files import check_output, write_whole
from withstand.report.checks import warning_texts
from withstand.report.plain_data import plain_data
from withstand.report.spreadsheet import csv_text, table_text
from withstand.report.terminal import summary

# Checks of the command line go into the findings, and are not printed apart.
KEEPS_CHECKS = True
EXAMPLE = """withstand fit strengths.csv --family weibull --load 300 --require 0.9999 --report report.html
  withstand fit coupons.csv --where test=tension --by condition --batch batch --basis B
  withstand fit shackle.toml --load 26"""
NOT_MET_OR_WITHHELD = 1
ENDINGS = {
    "report": (".html", ".htm"),
    "save": (".toml",),
    "table": (".csv",),
    "csv": (".csv",),
    "comparison_table": (".tex", ".md"),
}

# Python's last search for cycles frees nothing that matters, and takes a tenth of the time of a plain run.
atexit.register(gc.freeze)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_data_arguments(parser)
    for section in SECTIONS:
        group = parser.add_argument_group(section.title, section.description)
        add_options(group.add_argument, [option.name for option in section.options])
        if section is EVERYDAY:
            _add_outputs(parser)


def _add_outputs(parser: argparse.ArgumentParser) -> None:
    flag = parser.add_argument_group("what is written").add_argument
    flag("--report", metavar="OUT.html", help="a report to sign, with plots, as one HTML file")
    flag("--derivation", action="store_true", help="add the model's derivation to it")
    flag("--save", metavar="CASE.toml", help="a case file, which holds this request and can be run again")
    flag("--inline", action="store_true", help="put the data into it, in place of their path")
    flag("--table", metavar="OUT.csv", help="the results for a spreadsheet, with a line for each group")
    flag("--comparison-table", metavar="OUT.tex|OUT.md", help="every family's fit to each sample, for a paper")
    flag("--csv", metavar="OUT.csv", help="every value of the JSON, as lines of a name and a value")
    add_json_option(flag)


def run(args: argparse.Namespace) -> int:
    request = request_for(args.data, given_options(args))
    _check_outputs(args, request)
    result = assess_request(request, args.checks)
    if args.report is not None:
        result = for_a_report(result)
    with gathering():  # the findings hold every check already
        texts, gaps = _texts(result, args)
        shown: Any = plain_data(result) if args.json else summary(result)
    for path, text in texts.items():
        write_whole(path, text)
    if args.json:
        for warning in (*warning_texts(result), *gaps):
            print(f"warning: {printable(warning)}", file=sys.stderr)
        print_json(shown)
    else:
        print(shown)
        if texts:
            print(f"\nWrote {listed([*texts])}.", *gaps)
    return 0 if result.verdict in (None, "met") else NOT_MET_OR_WITHHELD


def _check_outputs(args: argparse.Namespace, request: Request) -> None:
    taken = inputs_of(request)
    if "-" in (args.data, args.stress_data):
        taken.append("/dev/stdin")
    if is_case_file(args.data):
        taken.append(args.data)
    for name, endings in ENDINGS.items():
        if (path := getattr(args, name)) is not None:
            check_output(path, flag_of(name), endings, taken)
            taken.append(path)
    if (path := args.comparison_table) and not path.lower().endswith(ENDINGS["comparison_table"]):
        raise InputError(f"--comparison-table writes LaTeX or Markdown, so {path} must end in .tex or .md.")
    if args.comparison_table and "by" in request.options:
        raise InputError("--comparison-table is of one set of samples, so it cannot go with --by. Use --where.")
    if args.comparison_table and "proof_test" in request.options:
        raise InputError("A proof test fits no law, so --comparison-table cannot go with --proof-test.")
    if args.derivation and args.report is None:
        raise InputError("--derivation is an appendix to the report. Add --report OUT.html, or use `withstand derive`.")
    if args.inline and args.save is None:
        raise InputError("--inline puts the data into a case file. Add --save CASE.toml.")


def _texts(result: AnyFindings, args: argparse.Namespace) -> tuple[dict[str, str], list[str]]:
    """By path, and what the report lacks. Every text is made before any file is touched."""
    texts, gaps = {}, list[str]()
    if args.report is not None:
        from withstand.report.page import report_html  # loads Jinja

        texts[args.report], gaps = report_html(result, args.command_line, derivation=args.derivation)
    if args.save is not None:
        texts[args.save] = case_text(result.request, args.save, inline=args.inline)
    if args.table is not None:
        texts[args.table] = table_text(result)
    if (path := args.comparison_table) is not None:
        assert isinstance(result, Findings)
        table = comparison_table(result)
        texts[path] = table.to_latex() if path.lower().endswith(".tex") else table.to_markdown()
    if args.csv is not None:
        texts[args.csv] = csv_text(plain_data(result))
    return texts, gaps
