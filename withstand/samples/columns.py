"""The arrays that make up a sample, checked: its values, and the columns that go with them."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from withstand.common.arguments import as_floats, first_where
from withstand.common.checks import warn
from withstand.common.errors import InputError
from withstand.engine.library import Array

# Whole numbers in a row pass for running numbers from this many on, or from fewer if they start at 0 or 1.
LONG_RUN, SHORT_RUN = 5, 3
# How NumPy and pandas write what is missing, once it has become text.
MISSING_LABELS = {"", "nan", "NaN", "<NA>", "NaT"}


def flattened(given: ArrayLike, what: str) -> Array:
    """A table of systems by components is one sample, but one with a column of ids or flags is not."""
    table = as_floats(given, what)
    if table.ndim == 2 and min(table.shape) > 1:
        for line, lines in (("column", table.T), ("row", table)):
            odd = _is_bookkeeping(lines)
            if odd.any() and not odd.all():
                labels = getattr(given, "columns" if line == "column" else "index", None)
                place = int(odd.argmax())
                name = repr(list(labels)[place]) if hasattr(labels, "__len__") else str(place)  # type: ignore[arg-type]
                warn(
                    "table-as-sample",
                    f"{what} is a table whose {line} {name} holds only flags or running numbers, and all of it is "
                    f"taken as values. Pass the {line} of values alone, with any flags as "
                    "Sample(values, censored=...).",
                )
                break
    return table.ravel()


def _is_bookkeeping(lines: Array) -> NDArray[np.bool_]:
    ordered, length = np.sort(lines), lines.shape[1]
    flags = ((lines == 0) | (lines == 1)).all(axis=1)
    running = (np.diff(ordered) == 1).all(axis=1) & (ordered[:, 0] == np.floor(ordered[:, 0]))
    return np.asarray((length >= SHORT_RUN) & (flags | (running & ((length >= LONG_RUN) | (abs(ordered[:, 0]) <= 1)))))


def finite_values(given: ArrayLike, what: str) -> Array:
    x = flattened(given, what)
    if not x.size:
        raise InputError(f"{what} is empty. A strength or stress sample needs at least one value.")
    if np.count_nonzero(finite := np.isfinite(x)) < x.size:
        raise InputError(
            f"{what} holds {first_where(x, ~finite)}. Every strength or stress must be a finite number: "
            "drop missing values first."
        )
    return x


def _check_labels(given: Any, array: NDArray[Any], what: str) -> None:
    """Or all the values that lack a label would count as one batch, or as one condition."""
    distinct = set(array.ravel().tolist()) if array.dtype.kind == "O" else set(np.unique(array.astype(str)).tolist())
    texts = {str(each).strip() for each in distinct}
    if None in distinct or texts & MISSING_LABELS or np.ma.is_masked(given):
        raise InputError(f"{what} has a missing entry. Give one for each value, or drop that value.")
    if "NA" in texts:
        warn(
            "missing-label",
            f"{what} has the label NA, which was taken as one like any other. If "
            "it means that the label is missing, drop those values.",
        )


class Columns:
    """Reads what is given for each of some values. Entries are paired with them by position, so anything that says
    otherwise, a shape or a pandas index, is refused or warned of."""

    def __init__(self, values: Any, size: int) -> None:
        self._values, self._size = values, size

    def _paired(self, given: Any, column: NDArray[Any], what: str) -> NDArray[Any]:
        if type(self._values) is np.ndarray and column.shape == self._values.shape == (self._size,):
            return column
        if not column.ndim:
            return np.full(self._size, column)
        if column.size != self._size:
            raise InputError(f"{what} has {column.size} entries for {self._size} values. Give one for each value.")
        own = () if hasattr(self._values, "__next__") else np.shape(self._values)
        shapes = [tuple(length for length in shape if length > 1) for shape in (column.shape, own)]
        if own and shapes[0] != shapes[1]:
            text = f"{what} has the shape {column.shape}, and the values {own}."
            if min(map(len, shapes)) > 1:
                raise InputError(f"{text} Give both in one shape.")
            warn("column-pairing", f"{text} They are paired row by row; give both in one shape to be sure of that.")
        self._check_index(given, what)
        return column.ravel()

    def _check_index(self, given: Any, what: str) -> None:
        first, second = (getattr(each, "index", None) for each in (self._values, given))
        if first is None or second is None or callable(first) or callable(second) or first.equals(second):
            return
        advice = "To pair them by position, pass each as .to_numpy()"
        if set(first) == set(second):
            raise InputError(
                f"{what} has the index of the values in another order. {advice}; to pair them by label, use "
                ".reindex(values.index)."
            )
        warn(
            "column-pairing",
            f"{what} has another index than the values, and is paired with them by position. {advice}.",
        )

    def numbers(self, given: ArrayLike, what: str) -> Array:
        return self._paired(given, as_floats(given, what), what)

    def flags(self, censored: ArrayLike | None) -> NDArray[np.bool_]:
        if censored is None:
            return np.zeros(self._size, dtype=bool)
        array = np.asanyarray(censored)
        if type(array) is np.ndarray and array.dtype.kind == "b":
            return self._paired(censored, array, "censored")
        numbers = as_floats(array.astype(np.float64) if array.dtype == bool else censored, "censored")
        flags = self._paired(censored, numbers, "censored")
        if (wrong := (flags != 0) & (flags != 1)).any():
            raise InputError(
                f"censored takes True (still intact) or False for each value; got {first_where(flags, wrong)}."
            )
        return np.asarray(flags == 1)

    def counts(self, given: ArrayLike | None, what: str) -> Array:
        if given is None:
            return np.ones(self._size)
        counts = self.numbers(given, what)
        if (wrong := ~((counts >= 0) & (counts < np.inf) & (counts == np.floor(counts)))).any():
            raise InputError(f"{what} must be whole numbers of at least 0; got {first_where(counts, wrong)}.")
        return counts

    def labels(self, given: Any, what: str) -> NDArray[Any]:
        """Numbers if every entry is one, and otherwise text."""
        array = np.asarray(given)
        if array.dtype.kind not in "fiub":
            _check_labels(given, array, what)
        if array.dtype.kind == "O":
            array = np.asarray(array.tolist())
        is_number = array.dtype.kind in "fiu" and (
            array is given or str(getattr(given, "dtype", "")).lower() != "category"
        )
        column = self._paired(given, as_floats(given, what) if is_number else array.astype(str), what)
        if is_number and np.count_nonzero(finite := np.isfinite(column)) < column.size:
            raise InputError(
                f"{what} holds {first_where(column, ~finite)}. Give one for each value, or drop that value."
            )
        return column

    def covariates(self, given: Any) -> dict[str, NDArray[Any]] | None:
        if given is None:
            return None
        if not isinstance(given, Mapping) and not hasattr(given, "columns"):
            raise InputError(f"covariates takes a dict of columns, such as {{'voltage': v}}; got {given!r}.")
        names = given if isinstance(given, Mapping) else given.columns
        return {str(name): self.labels(given[name], f"The covariate {name}") for name in names} or None
