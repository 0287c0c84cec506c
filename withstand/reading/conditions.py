"""The conditions on rows that `where` states."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from withstand.common.errors import InputError
from withstand.reading.options import Name, ReadOptions, each_of

_CONDITION = re.compile(r"\s*((?:\([^)]*\)|[^<>=!])+?)\s*(==?|!=|[<>]=?)\s*(.*?)\s*").fullmatch


class Condition(NamedTuple):
    column: Name
    relation: str
    wanted: list[Any]  # Any one of them will do.


def conditions(options: ReadOptions) -> list[Condition]:
    """From a mapping, or from texts such as "test=WT,voltage>=30"."""
    if isinstance(options.where, Mapping):
        return [Condition(column, "=", each_of(wanted) or [""]) for column, wanted in options.where.items()]
    found: dict[tuple[str, str], list[str]] = {}
    for text in each_of(options.where):
        for item in re.split(r"(?<=[^,]),(?=[^,]*[<>=])", str(text)):
            if not (match := _CONDITION(item)):
                raise InputError(f"{item!r} is not a condition on rows. Write one as in --where COLUMN=LABEL.")
            found.setdefault((match[1], match[2].replace("==", "=")), []).append(match[3])
    return [Condition(*key, wanted) for key, wanted in found.items()]
