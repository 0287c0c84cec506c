"""A limit on how long SymPy may search, counted in its function calls.

Unlike a clock it does not depend on the machine or its load, and unlike a signal it works on Windows and in any thread.
"""

import inspect
import sys
from collections.abc import Callable
from types import FrameType
from typing import Any, TypeVar

T = TypeVar("T")


class _Spent(BaseException):
    """Not an Exception, which SymPy would catch in order to try something else."""


def within(calls: int, search: Callable[[], T]) -> T | None:
    """The result, or None if the search needs more calls than this."""

    def count(frame: FrameType, event: str, argument: Any) -> None:
        nonlocal calls
        calls -= 1
        # Python drops what is raised while a generator is being closed, and the count with it.
        if calls < 0 and not frame.f_code.co_flags & inspect.CO_GENERATOR and "sympy" in frame.f_code.co_filename:
            raise _Spent

    previous = sys.gettrace()
    sys.settrace(count)
    try:
        return search()
    except _Spent:
        return None
    finally:
        sys.settrace(previous)
