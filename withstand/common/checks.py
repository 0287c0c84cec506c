"""What a check has found, as a record with a code, and how it reaches the user: as a warning, or in an assessment."""

import re
import sys
import warnings
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from types import FrameType
from typing import Any, Literal

from withstand.common.display import Result
from withstand.common.errors import EstimateWarning, InputError


@dataclass(frozen=True, repr=False)
class Remedy(Result):
    """One way to answer a `Check`.

    Attributes
    ----------
    text : str
        What it takes to be true, or what it does.
    options : dict
        The keywords of `assess` that carry it out. Each takes the place of any that was given, and None unsets one.
    is_priced : bool
        It is another way to read the same tests, so the assessment computes the bound under it too.

    Examples
    --------
    >>> [check] = ws.assess([61, 58, 66, 55, 63, 60], family="normal", load=40, require=1e-6).checks
    >>> check.remedies[0].options
    {'require': None, 'require_failure': 1e-06}
    """

    text: str
    options: Mapping[str, Any] = field(hash=False)
    is_priced: bool = False

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        return self.text, [(name, repr(value)) for name, value in self.options.items()]

    def _data(self) -> dict[str, Any]:
        return vars(self) | {"options": dict(self.options)}


@dataclass(frozen=True, repr=False)
class Check(Result):
    """Something that an assessment has noticed.

    Attributes
    ----------
    code : str
        Its name, by which it can be accepted.
    text : str
    remedies : tuple of Remedy
    severity : {"warning", "note"}
        A note does not bear on the signed figures, or moves them little.
    withholds : bool
        Until it is answered or accepted, it stands against a MET, or without a requirement against signing.
    accepted : str or None
        If it was accepted, the reason, which may be empty.

    Examples
    --------
    >>> [check] = ws.assess([61, 58, 66, 55, 63, 60], family="normal", load=40, require=1e-6).checks
    >>> check.code, check.severity, check.withholds
    ('low-requirement', 'warning', True)
    """

    code: str
    text: str
    remedies: tuple[Remedy, ...] = ()
    severity: Literal["warning", "note"] = "warning"
    withholds: bool = False
    accepted: str | None = None

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        rows = [("text", self.text), *(("remedy", remedy.text) for remedy in self.remedies)]
        if self.accepted is not None:
            rows.append(("accepted", self.accepted or "with no reason given"))
        return f"{self.severity.capitalize()}: {self.code}", rows

    def _data(self) -> dict[str, Any]:
        return dict(vars(self))


def with_advice(problem: str, remedies: Sequence[Remedy]) -> str:
    """The problem, and then each remedy's flags with its text. No stop follows a flag, so that it can be copied."""
    advice = "; ".join(f"{_instruction(remedy.options)} if {lower_first(remedy.text)}" for remedy in remedies)
    return f"{problem} {advice[0].upper()}{advice[1:]}." if advice else problem


def advised(code: str, problem: str, *remedies: Remedy) -> Check:
    """A check whose advice is made from its remedies, so that the two cannot disagree."""
    return Check(code, with_advice(problem, remedies), remedies)


def refusal(problem: str, *remedies: Remedy) -> InputError:
    """The same for an error."""
    return InputError(with_advice(problem, remedies), remedies=remedies)


def lower_first(text: str) -> str:
    return text[:1].lower() + text[1:]


def flag_of(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def _instruction(options: Mapping[str, Any]) -> str:
    typed = [_typed(name, value) for name, setting in options.items() for value in _items(setting)]
    unset = [flag_of(name) for name, setting in options.items() if setting is None]
    clauses = {"use": " ".join(typed), "leave out": " and ".join(unset)}
    return " and ".join(f"{verb} {flags}" for verb, flags in clauses.items() if flags)


def _typed(name: str, value: Any) -> str:
    """A flag as it is typed in a shell."""
    text = " ".join(str(value).split())
    flag = flag_of(name) + ("=" if text.startswith("-") else " ")
    if re.fullmatch(r"[\w.,:=+-]+", text):
        return flag + text
    if re.search(r'["$`\\!]', text):
        return flag + "'" + text.replace("'", "'\"'\"'") + "'"
    return f'{flag}"{text}"'  # Windows knows only double quotes.


def _items(setting: Any) -> list[Any]:
    """What a flag would be given each time."""
    if isinstance(setting, Mapping):
        return [f"{name}={item}" for name, each in setting.items() for item in _items(each)]
    if isinstance(setting, list | tuple):
        return list(setting)
    return [] if setting is None else [setting]


def with_earlier(remedies: Sequence[Remedy], given: Mapping[str, Any], repeated: Collection[str]) -> tuple[Remedy, ...]:
    """A repeated flag adds to those before it, but a keyword takes their place. So a remedy's options must also hold
    what was `given` for the names that may be `repeated`."""
    whole = []
    for remedy in remedies:
        options = dict(remedy.options)
        for name, setting in remedy.options.items():
            if name in repeated and setting is not None and (before := _items(given.get(name))):
                options[name] = before + [item for item in _items(setting) if item not in before]
        whole.append(replace(remedy, options=options))
    return tuple(whole)


# Each thread has its own. The settings of `warnings` are shared by all threads, and so cannot serve.
_gathered: ContextVar[list[Check] | None] = ContextVar("gathered", default=None)


@contextmanager
def gathering(checks: list[Check] | None = None) -> Iterator[list[Check]]:
    """Within it, checks are added to the list and not raised as warnings."""
    found = [] if checks is None else checks
    token = _gathered.set(found)
    try:
        yield found
    finally:
        _gathered.reset(token)


def warn(code: str, text: str, *remedies: Remedy) -> None:
    """assessment/codes.py lists the codes."""
    raise_check(Check(code, text, remedies))


def raise_check(check: Check | None) -> None:
    """If there is one, gathers it, or else warns at the user's own line, however deep the call."""
    if check is None:
        return
    if (gathered := _gathered.get()) is not None:
        if check not in gathered:
            gathered.append(check)
        return
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] == "withstand":
        frame, level = frame.f_back, level + 1
    warning = EstimateWarning(check.text)
    warning.code, warning.remedies = check.code, check.remedies
    warnings.warn(warning, stacklevel=level)
