"""Picks the subcommand, loads that one alone, and turns mistakes into messages."""

import argparse
import errno
import importlib
import io
import os
import sys
import traceback
import warnings
from collections.abc import Sequence

import withstand
from withstand.cli.flags import Once
from withstand.common.checks import gathering, raise_check
from withstand.common.errors import Error
from withstand.common.escaping import printable

COMMANDS = {
    "fit": "estimate R and its lower bound from a file of test results",
    "read": "show what each cell of a data file is taken for",
    "reliability": "R and the failure probability of two given distributions",
    "solve": "the guarantee, parameter or number of components that reaches a target R",
    "families": "list the built-in families",
    "derive": "write the derivation of a model",
    "verify": "hold the compiled functions against high-precision quadrature",
    "simulate": "run a simulation study from a file",
    "reproduce": "re-run the tables and figures of the source papers",
}
WINDOWS = sys.platform == "win32"
# Python itself would give a crash the status 1, which means that a requirement is not met.
USER_MISTAKE, CRASHED, INTERRUPTED, PIPE_CLOSED = 2, 70, 130, 141


def build_parser(chosen: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="withstand",
        description="Stress-strength reliability: how likely is it that strength exceeds stress?",
        epilog="example:\n  withstand fit results.xlsx --report report.html",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"withstand {withstand.__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        # An abbreviated flag would stop working when a later release adds one like it.
        command = commands.add_parser(name, help=summary, formatter_class=parser.formatter_class, allow_abbrev=False)
        if name == chosen:
            module = importlib.import_module(f"withstand.cli.{name}")
            command.description, command.epilog = module.__doc__, f"example:\n  {module.EXAMPLE}"
            command.register("action", None, Once)
            module.add_arguments(command)
            command.set_defaults(run=module.run, keeps_checks=getattr(module, "KEEPS_CHECKS", False))
    return parser


def prepare_output() -> None:
    """No character stops the output, and none is lost in a file or a pipe."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows writes Unicode to a console, but to anything else a code page without Greek or mathematics.
            is_legacy = WINDOWS and not os.environ.get("PYTHONIOENCODING")
            stream.reconfigure(encoding="utf-8" if is_legacy else None, errors="backslashreplace")


def is_pipe_closed(error: Exception) -> bool:
    """Windows reports a write to a closed pipe as an invalid argument."""
    is_invalid = isinstance(error, OSError) and error.errno == errno.EINVAL and error.filename is None
    return isinstance(error, BrokenPipeError) or (WINDOWS and is_invalid and not sys.stdout.isatty())


def _drop_output() -> None:
    """Or Python would try to write it again at its exit, and complain."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _print_warning(message: Warning | str, *_: object, **__: object) -> None:
    print(f"warning: {printable(str(message))}", file=sys.stderr)


def main(argv: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if argv is None else argv)
    prepare_output()
    try:
        with warnings.catch_warnings():
            warnings.showwarning = _print_warning
            with gathering() as checks:
                args = build_parser(arguments[0] if arguments else None).parse_args(arguments or ["--help"])
            args.command_line, args.checks = ["withstand", *arguments], checks
            if not args.keeps_checks:
                for check in checks:
                    raise_check(check)
            status = int(args.run(args))
            sys.stdout.flush()
            return status
    except (Error, OSError) as error:
        if is_pipe_closed(error):
            _drop_output()
            return PIPE_CLOSED
        if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT):
            _drop_output()
            print(f"error: The disk is full, so {error.filename or 'the output'} is incomplete.", file=sys.stderr)
            return USER_MISTAKE
        print(f"error: {error}", file=sys.stderr)
        return USER_MISTAKE
    except KeyboardInterrupt:
        print("interrupted", file=sys.stderr)
        return INTERRUPTED
    except MemoryError:
        print(
            "error: There is too little memory for this. Ask for fewer replications, or use less data.", file=sys.stderr
        )
        return USER_MISTAKE
    except Exception:
        traceback.print_exc()
        print("This is a fault of withstand, and no result was given. Please report it.", file=sys.stderr)
        return CRASHED
