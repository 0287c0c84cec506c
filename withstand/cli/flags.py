"""Flags that several subcommands have, most of them from the table of an assessment's options."""

import argparse
import json
from collections.abc import Callable, Iterable
from typing import Any

from withstand.assessment.options import OPTIONS
from withstand.common.checks import warn


class Once(argparse.Action):
    """Stores a flag's value. A second one takes its place, but not in silence."""

    def __call__(self, parser: Any, namespace: argparse.Namespace, value: Any, flag: str | None = None) -> None:
        given = vars(namespace).setdefault("given_flags", {})
        if (before := given.get(self.dest, value)) != value:
            warn("repeated-flag", f"{flag} was given twice, as {before} and as {value}. Only the last counts.")
        given[self.dest] = value
        setattr(namespace, self.dest, value)


def add_options(add_argument: Callable[..., Any], names: Iterable[str], *, is_shown: bool = True) -> None:
    """A flag that is not given is None, so that it leaves a case file's key as it is."""
    for option in (OPTIONS[name] for name in names):
        flags = [option.flag, f"--{option.alias}"] if option.alias else [option.flag]
        text = option.help.replace("%", "%%") if is_shown else argparse.SUPPRESS
        if option.kind == "switch":
            add_argument(*flags, action="store_true", default=None, help=text)
        else:
            action = "append" if option.kind == "repeated" else Once
            add_argument(*flags, action=action, metavar=option.metavar, choices=option.choices, help=text)


def add_data_arguments(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s DATA [STRESS_DATA] [options]"
    parser.add_argument(
        "data", metavar="DATA", nargs="?",
        help="a CSV, TSV, text, xlsx, xls or ods file, or - for standard input; or a case file, which flags override",
    )  # fmt: skip
    parser.add_argument(
        "stress_data", metavar="STRESS_DATA", nargs="?",
        help="a second file with the stresses, if DATA has the strengths alone",
    )  # fmt: skip


def given_options(args: argparse.Namespace) -> dict[str, Any]:
    return {name: value for name in (*OPTIONS, "stress_data") if (value := getattr(args, name)) is not None}


def add_json_option(add_argument: Callable[..., Any]) -> None:
    add_argument("--json", action="store_true", help="print one JSON object and nothing else")


def print_json(data: dict[str, Any]) -> None:
    print(json.dumps(data, indent=2, allow_nan=False))
