"""Reads files as `withstand fit` does for its parsed arguments, and fits nothing."""

from withstand.assessment.options import OPTIONS
from withstand.assessment.problem import reading_options
from withstand.assessment.question import parse_question
from withstand.reading.data import read_by, read_with


def _arguments(args, **more):
    options = {name: value for name in OPTIONS if (value := getattr(args, name)) is not None} | more
    return args.data, args.stress_data, reading_options(options, parse_question(options))


def read_data(args, **more):
    return read_with(*_arguments(args, **more))


def read_groups(args, by):
    return read_by(*_arguments(args, by=by))
