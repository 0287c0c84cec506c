"""The data of a request, loaded once: every reading of them, and their checksum, is of the same bytes."""

import csv
import hashlib
import io
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Any

import numpy as np

from withstand.common.arguments import as_floats
from withstand.common.errors import InputError
from withstand.reading.files.sources import load
from withstand.reading.options import ReadOptions


@dataclass(frozen=True)
class DataFile:
    name: str  # as messages call it
    content: bytes = field(repr=False)
    path: str | None = None  # absolute, if it is a file on disk
    is_of_arrays: bool = False  # it was written from a list or a data frame, whose owner knows no cells

    @property
    def sha256(self) -> str:
        return hashlib.sha256(self.content).hexdigest()

    def opened(self) -> io.BytesIO:
        stream = io.BytesIO(self.content)
        stream.name = self.name
        return stream


def data_file(source: Any, side: str, options: Mapping[str, Any]) -> DataFile:
    """From a path, "-" or an open file; from a dict of columns or a data frame; or from a side's numbers."""
    if isinstance(source, DataFile):
        return source
    if isinstance(source, str | os.PathLike) or hasattr(source, "read"):
        name, content = load(source, ReadOptions(encoding=options.get("encoding"), delimiter=options.get("delimiter")))
        is_on_disk = not hasattr(source, "read") and source != "-" and os.path.isfile(source)
        content = content.encode(errors="replace") if isinstance(content, str) else content
        return DataFile(name, content, os.path.abspath(source) if is_on_disk else None)
    if isinstance(source, Mapping) or hasattr(source, "columns"):
        names = source if isinstance(source, Mapping) else source.columns
        return _table({str(name): source[name] for name in names})
    if hasattr(source, "censored") or (hasattr(source, "keys") and not hasattr(source, "dtype")):
        raise InputError(
            f"An assessment reads a file, a table or a list of numbers, and not a {type(source).__name__}. Give the "
            "file's path, or columns such as {'strength': values, 'censored': flags}."
        )
    return _table({side: as_floats(source, f"The {side}").ravel()})


def _table(columns: Mapping[str, Any]) -> DataFile:
    text = io.StringIO()
    cells = []
    for name, column in columns.items():
        if np.ndim(column) != 1:
            raise InputError(f"The column {name!r} must be a list of values.")
        cells.append([name, *map(_cell, column)])
    csv.writer(text, lineterminator="\n").writerows(zip_longest(*cells, fillvalue=""))
    return DataFile("the table", text.getvalue().encode(errors="replace"), is_of_arrays=True)


def _cell(value: Any) -> str:
    """A number gets an exponent, or one such as 1.234 could be read as having a mark between its thousands."""
    if isinstance(value, float | np.floating) and np.isfinite(value):
        text = repr(float(value))
        return f"{text}e0" if len(text.partition(".")[2]) == 3 and "e" not in text else text.removesuffix(".0")
    return "" if value is None else str(value)
