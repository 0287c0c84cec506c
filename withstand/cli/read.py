"""Shows a data file with what each cell is taken for, and fits nothing. It takes the flags of `fit` but its outputs."""

import argparse

from withstand.assessment.case_file import request_for
from withstand.assessment.options import OPTIONS, READING
from withstand.assessment.reading_plan import reading_plan
from withstand.cli.flags import add_data_arguments, add_json_option, add_options, given_options, print_json
from withstand.common.errors import InputError
from withstand.report.sheets import plan_data, plan_text

EXAMPLE = "withstand read coupons.xlsx --sheet all --batch sheet"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_data_arguments(parser)
    add_json_option(parser.add_argument)
    own = ["by", *(option.name for option in READING.options)]
    add_options(parser.add_argument_group(READING.title, READING.description).add_argument, own)
    # Some of the others bear on the reading, as --load does. Taking them all lets one word turn a fit into this.
    add_options(parser.add_argument, [name for name in OPTIONS if name not in own], is_shown=False)


def run(args: argparse.Namespace) -> int:
    plan = reading_plan(request_for(args.data, given_options(args)))
    if args.json:
        print_json(plan_data(plan))
    elif text := plan_text(plan):
        print(text, flush=True)
    if plan.is_refused:
        raise InputError("\n".join(each.check.text for each in plan.objections if each.is_refusal))
    return 0
