"""What an assessment is asked, as plain values: the data, the options, and the warnings that were accepted."""

import copy
import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from types import MappingProxyType
from typing import Any, NamedTuple

from withstand.assessment.codes import CODES
from withstand.assessment.data_file import DataFile, data_file
from withstand.assessment.options import ALTERNATIVES, OPTIONS, READING, REPEATED
from withstand.assessment.syntax import as_list, written
from withstand.common.checks import Check, with_earlier
from withstand.common.errors import InputError, unknown_name

# With the side that a bare list of numbers is of.
FILES = {"data": "strength", "stress_data": "stress", "qualified": "strength"}
# These decide which values are fitted.
OF_THE_DATA = (*(option.name for option in READING.options), "by", "runout", "strength_summary", "stress_summary")
ALIASES = {option.alias: option.name for option in OPTIONS.values() if option.alias}
OUTPUTS = ("report", "table", "csv", "json", "save", "inline", "derivation", "comparison_table")


class Acceptance(NamedTuple):
    code: str
    reason: str = ""
    data_sha256: str | None = None  # the `fingerprint` of the data that it was given for; None for those at hand


@dataclass(frozen=True)
class Request:
    """Made by `changed`, which checks the names. question.py checks the values."""

    options: Mapping[str, Any] = field(default_factory=dict)  # those that were given, but for `accept`
    files: Mapping[str, DataFile] = field(default_factory=dict)  # by the keys of FILES
    acceptances: tuple[Acceptance, ...] = ()

    def changed(self, changes: Mapping[str, Any]) -> "Request":
        """Each option takes the place of any that was given, and None unsets it. Acceptances are added."""
        changes = {_option_name(name): _own_copy(value) for name, value in changes.items()}
        accepted = _acceptances(changes.pop("accept", None))
        sources = {name: changes.pop(name) for name in FILES if name in changes}
        if [source for source in sources.values() if isinstance(source, str)].count("-") > 1:
            raise InputError("Standard input can stand for only one of the files.")
        given = {name for name, value in changes.items() if value is not None}
        displaced = {name for names in ALTERNATIVES if given & set(names) for name in names}
        options = {name: value for name, value in self.options.items() if name not in displaced} | changes
        options = {name: _checked(name, value) for name, value in options.items() if _is_given(name, value)}
        files = {name: file for name, file in self.files.items() if name not in sources}
        files |= {
            name: data_file(source, FILES[name], options) for name, source in sources.items() if source is not None
        }
        kept = [old for old in self.acceptances if old.code not in {new.code for new in accepted}]
        return Request(MappingProxyType(options), MappingProxyType(files), (*kept, *accepted))

    def completed(self, check: Check) -> Check:
        """With remedies that also hold what was given before, for the options that may be repeated."""
        return replace(check, remedies=with_earlier(check.remedies, self.options, REPEATED))

    @cached_property
    def fingerprint(self) -> str:
        """Of the files and of how they are read. Line ends do not count, as version control changes them."""
        digest = hashlib.sha256()
        for name in FILES:
            content = self.files[name].content if name in self.files else b""
            digest.update(hashlib.sha256(content.replace(b"\r\n", b"\n")).digest())
        reading = {name: as_list(written(self.options[name])) for name in OF_THE_DATA if name in self.options}
        digest.update(json.dumps(reading, sort_keys=True).encode())
        return digest.hexdigest()

    def has_lapsed(self, acceptance: Acceptance) -> bool:
        return acceptance.data_sha256 is not None and acceptance.data_sha256 != self.fingerprint

    def __reduce__(self) -> tuple[Any, ...]:
        return Request, (dict(self.options), dict(self.files), self.acceptances)


def _option_name(name: str) -> str:
    name = ALIASES.get(name, name)
    if name in OUTPUTS:
        raise InputError(
            f"{name} is an output, and a request names none. Give it to the command as a flag, or in Python use the "
            "result's report(), save() or to_dict()."
        )
    if name not in OPTIONS and name not in FILES:
        raise InputError(unknown_name("option", name, {**FILES, **OPTIONS}))
    return name


def _own_copy(value: Any) -> Any:
    """So that a later change to the caller's list or dict cannot change a finished assessment."""
    if isinstance(value, list | dict):
        items = value.items() if isinstance(value, dict) else enumerate(value)
        value = copy.copy(value)
        for key, item in items:
            value[key] = _own_copy(item)
    return value


def _is_given(name: str, value: Any) -> bool:
    is_empty = isinstance(value, list | tuple | dict) and not value
    return not (value is None or is_empty or (value is False and OPTIONS[name].kind == "switch"))


def _checked(name: str, value: Any) -> Any:
    option = OPTIONS[name]
    if (option.kind == "switch") != isinstance(value, bool):
        wanted = "true or false" if option.kind == "switch" else option.metavar
        raise InputError(f"{name} takes {wanted}; got {value!r}.")
    if option.choices and not (isinstance(value, str) and value in option.choices):
        raise InputError(unknown_name(f"choice for {option.flag}:", value, option.choices))
    return value.tolist() if hasattr(value, "tolist") else value


def _acceptances(given: Any) -> list[Acceptance]:
    """From "CODE", "CODE=REASON", "CODE,CODE", a dict of reasons by code, or a case file's tables."""
    found = []
    for item in as_list(given):
        if isinstance(item, str):
            codes, _, reason = item.partition("=")
            found += [Acceptance(code.strip(), reason.strip()) for code in codes.split(",")]
        elif isinstance(item, Mapping) and "code" not in item:
            found += [Acceptance(code, str(reason or "")) for code, reason in item.items()]
        elif isinstance(item, Mapping) and set(item) <= set(Acceptance._fields):
            found.append(Acceptance(**{name: str(value) for name, value in item.items()}))
        else:
            raise InputError(f'accept takes a code, or "CODE=REASON"; got {item!r}.')
    for acceptance in found:
        if acceptance.code not in CODES:
            raise InputError(unknown_name("code in --accept:", acceptance.code, CODES))
    return found
