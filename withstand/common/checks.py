"""What a check has found, as a record with a code, and how it reaches the user: as a warning, or in an assessment."""

import sys
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from types import FrameType
from typing import Any, Literal

from withstand.common.display import Result
from withstand.common.errors import EstimateWarning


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
    warning.code = check.code
    warnings.warn(warning, stacklevel=level)
