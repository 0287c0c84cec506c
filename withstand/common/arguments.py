"""Turns users' arguments into numbers, or says what is wrong with them."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from withstand.common.errors import InputError

# R hands over a missing whole number as this.
R_MISSING = -(2**31)


def as_floats(given: Any, what: str, *, copy: bool | None = True) -> NDArray[np.float64]:
    """An array of real numbers from anything array-like. A missing or masked value becomes NaN."""
    if type(given) is np.ndarray and given.dtype.char == "d":
        return np.array(given, dtype=np.float64, order="C", copy=copy)
    if isinstance(given, dict | set | frozenset) or given is None:
        raise InputError(f"{what} must be numbers; got {'None' if given is None else f'a {type(given).__name__}'}.")
    try:
        array = np.asarray(given := list(given) if hasattr(given, "__next__") else given)
        if array.dtype.kind in "bcmM":
            raise TypeError(f"its values are of type {array.dtype}")
        numbers = np.array(array, dtype=np.float64, order="C")
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{what} must be real numbers, but {error}.") from None
    _blank_masked(given, numbers)
    if array.dtype.kind == "i":
        numbers[array == R_MISSING] = np.nan
    return numbers


def _blank_masked(given: Any, numbers: NDArray[np.float64]) -> None:
    """NumPy drops the mask of an array, and of each row in a list."""
    if hasattr(given, "filled") and hasattr(given, "mask"):
        numbers[np.ma.getmaskarray(given)] = np.nan
    elif isinstance(given, list | tuple) and numbers.ndim > 1:
        for row, own in zip(given, numbers, strict=True):
            _blank_masked(row, own)


def as_number(given: Any, what: str) -> float:
    """One finite number."""
    if (type(given) is float and math.isfinite(given)) or (type(given) is int and abs(given) < 2**53):
        return float(given)
    value = as_floats(given, what)
    if value.ndim or not math.isfinite(value):
        raise InputError(f"{what} must be one finite number; got {given!r}.")
    return float(value)


def as_probability(given: Any, what: str) -> float:
    """A number strictly between 0 and 1, such as a confidence level."""
    value = as_number(given, what)
    if not 0 < value < 1:
        hint = f" For {value:g}%, write {value / 100:g}." if 1 < value < 100 else ""
        raise InputError(f"{what} must lie strictly between 0 and 1; got {given!r}.{hint}")
    return value


def as_count(given: Any, what: str, least: int = 1) -> int:
    """A whole number of at least `least`."""
    if (
        isinstance(given, bool)
        or not (hasattr(given, "__index__") or _is_whole_float(given))
        or np.ndim(given)
        or given < least
    ):
        raise InputError(f"{what} must be a whole number of at least {least}; got {given!r}.")
    return int(given)


def _is_whole_float(given: Any) -> bool:
    """R and spreadsheets give every number as a float."""
    return isinstance(given, float | np.floating) and float(given).is_integer()


def as_generator(seed: Any, what: str = "seed") -> "np.random.Generator":
    """A NumPy generator from a seed, a generator or None."""
    try:
        return np.random.default_rng(int(seed) if _is_whole_float(seed) else seed)
    except (TypeError, ValueError):
        raise InputError(f"{what} must be a whole number of at least 0 or a NumPy Generator; got {seed!r}.") from None


def first_where(values: NDArray[np.float64], wrong: NDArray[np.bool_]) -> str:
    """Names the first wrong value and its place, for a message."""
    index = tuple(int(i) for i in np.argwhere(wrong)[0])
    place = f" at index {index[0] if len(index) == 1 else index}" if index else ""
    others = int(np.count_nonzero(wrong)) - 1
    return f"{np.broadcast_to(values, wrong.shape)[index]:.15g}{place}" + (f" (and {others} more)" if others else "")
