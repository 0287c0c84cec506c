"""`read`, and the samples that it returns."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from withstand.common.checks import Check, Remedy, gathering, raise_check, with_earlier
from withstand.common.errors import InputError
from withstand.reading.cells.text import Values
from withstand.reading.files.sources import Source
from withstand.reading.options import REPEATED, Name, Names, PerSide, Places, ReadOptions
from withstand.reading.origins import Origins
from withstand.reading.reader import Reader, Reading, raise_objections
from withstand.samples.sample import Sample, rows_of

_FIELDS = ("strength", "stress", "ceiling")


@dataclass(frozen=True, repr=False, eq=False)
class Data:
    """The samples in a file, as `read` returns them. It unpacks into a fit: `fit(**data, family="weibull")`.

    Attributes
    ----------
    strength, stress, ceiling : Sample or None
        None where the file has no such side. With `kinds`, the strength is a dict of samples by kind.
    unit : str or None
        The unit that the file states, or that was asked for.
    notes : tuple of str
        Sentences that say what was read and what was skipped.

    Examples
    --------
    >>> import io
    >>> data = ws.read(io.StringIO("Strength (MPa)\\n310.5\\n298\\n350+\\n"))
    >>> data.keys(), data.stress, data.unit
    (('strength',), None, 'MPa')
    """

    strength: Sample | Any  # Any stands for None and a dict, which most callers need not rule out.
    stress: Sample | Any
    unit: str | None
    notes: tuple[str, ...]
    ceiling: Sample | None = None
    _paired: bool = field(default=False, kw_only=True)
    _origins: Mapping[str, Origins] = field(default_factory=dict, kw_only=True)

    def keys(self) -> tuple[str, ...]:
        """The sides that were read.

        Returns
        -------
        tuple of str

        Examples
        --------
        >>> import io
        >>> ws.read(io.StringIO("strength,stress\\n310,120\\n298,141\\n")).keys()
        ('strength', 'stress')
        """
        return tuple(side for side in _FIELDS if getattr(self, side) is not None)

    def __getitem__(self, side: str) -> Any:
        return {name: getattr(self, name) for name in self.keys()}[side]

    def to_dict(self) -> dict[str, Any]:
        """Plain values for JSON.

        Returns
        -------
        dict
            `format_version`, `unit`, `notes`, and each side, which is None if it was not read. A side has `values`,
            `high`, `censored`, `counts` and `entry`. `high` is None unless the side holds intervals, and `values` then
            has their low ends. In a list, None is an open end or an entry at the start.

        Examples
        --------
        >>> import io
        >>> ws.read(io.StringIO("strength\\n310\\n298\\n350+\\n")).to_dict()["strength"]["censored"]
        [False, False, True]
        """
        sides = {side: _plain(getattr(self, side)) for side in _FIELDS}
        return {"format_version": 1, **sides, "unit": self.unit, "notes": list(self.notes)}

    def __repr__(self) -> str:
        return "\n  ".join(["Data" + (f" in {self.unit}" if self.unit else "") + ":", *self.notes])


def _plain(sample: Sample | dict[str, Sample] | None) -> dict[str, Any] | None:
    def listed(array: Values | None) -> list[float | None] | None:
        return None if array is None else [None if math.isinf(x) else x for x in array.tolist()]

    if not isinstance(sample, Sample):
        return sample and {kind: _plain(each) for kind, each in sample.items()}
    high = None if (upper := rows_of(sample).upper) is None else upper[0]
    return {
        "values": listed(sample.values),
        "high": listed(high),
        "censored": (sample.censored if high is None else high == np.inf).tolist(),
        "counts": sample.counts.tolist(),
        "entry": listed(sample.entry),
    }


def read(
    path: Source,
    stress_path: Source | None = None,
    *,
    sheet: Names | None = None,
    stress_sheet: Name | None = None,
    strength: PerSide | None = None,
    stress: Names | None = None,
    ceiling: Names | None = None,
    kinds: Sequence[str] | None = None,
    group: Name | None = None,
    value: Names | None = None,
    where: str | Sequence[str] | Mapping[Any, Any] | None = None,
    batch: PerSide | None = None,
    covariates: Names | Mapping[str, Name] | None = None,
    censored: PerSide | None = None,
    failed: PerSide | None = None,
    passed: PerSide | None = None,
    below: PerSide | None = None,
    count: PerSide | None = None,
    entry: PerSide | None = None,
    low: PerSide | None = None,
    high: PerSide | None = None,
    rank: PerSide | None = None,
    set_size: int | None = None,
    removed: PerSide | None = None,
    ignore: Names | None = None,
    unit: str | None = None,
    signs: str | None = None,
    decimal: str | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    skip: Places | None = None,
    keep: Places | None = None,
    intact: Places | None = None,
) -> Data:
    """Read strengths, stresses or both from text (CSV, TSV, plain columns) or a workbook (xlsx, xls, ods).

    What the file leaves ambiguous raises an InputError, and a doubt that could move the answer an EstimateWarning.
    The `remedies` of each hold the keywords that settle it. A column is given by its header, its letter or its number
    from 1. The names "column", "row", "table" and "sheet" stand for where each value was, unless a header has them.

    Parameters
    ----------
    path, stress_path : path, open file or "-" for standard input
        With `stress_path`, `path` holds no stresses.
    sheet, stress_sheet : str or int
        The sheet, by name or number from 1, and the stress's if it has its own. `sheet` may be a list, or "all".
    strength, stress, ceiling : column, label, or a list of them
        Each side's columns or, where a `group` column says which side each `value` is, its label there. "none" leaves
        the strength or the stress out. A ceiling is read only if it is named.
    kinds : sequence of str
        Kinds of part, each with a column or a label that bears its name; or say which, as in `strength={"weld": "B"}`.
    group, value : column
        The two columns of a file with a row for each value.
    where : dict or str
        Picks rows: `{"test": "WT", "condition": ["RTD", "CTD"]}`, or `"test=WT,voltage>=30"`.
    batch, count, entry, rank, removed : column, dict by side, or "none"
        Each row's batch, number of units, left truncation, rank in its set, or the units withdrawn at its failure.
    covariates : sequence of columns, or dict of columns by name
        Numbers or labels for a regression.
    censored, failed, passed, below : column, dict by side, or "none"
        The column in which 1 or yes means still intact; a failure; a pass in a test that shows only pass or fail; or
        that the value is somewhere below. "COLUMN=LABEL" names another mark.
    low, high : column or dict by side
        The ends of values known only as intervals.
    set_size : int
        The size of the ranked sets; by default the largest rank.
    ignore : column or sequence of columns
        Columns that do not matter, whatever they look like.
    unit : str
        Convert to this unit, or "as-written" to take the numbers as they are.
    signs : {"magnitude", "as-written"}
        Whether a minus sign only gives a direction, as for compression, or belongs to the value.
    decimal, delimiter, encoding : str
        "point" or "comma"; a character, "tab", "space" or "none"; a Python codec.
    skip, keep, intact : str
        Rows and cells ("12,15-17,B20") to leave out; to read though they look like a summary or seem excluded; or to
        read as units that were still intact.

    Returns
    -------
    Data

    Examples
    --------
    >>> import io
    >>> text = "Condition;Strength;Result\\nwet;291,5;heel\\ndry;310,5;kapot\\ndry;350;heel\\n"
    >>> sample = ws.read(io.StringIO(text), where={"Condition": "dry"}, censored="Result=heel").strength
    >>> sample.values.tolist(), sample.failures
    ([310.5, 350.0], 1)
    """
    keywords = {name: setting for name, setting in locals().items() if not name.endswith("path")}
    try:
        with gathering() as checks:
            data = read_with(path, stress_path, ReadOptions(**keywords))
    except InputError as error:
        remedies = with_earlier(error.remedies, keywords, REPEATED)
        raise InputError(f"{error}{_as_keywords(remedies)}", remedies=remedies) from None
    for check in checks:
        remedies = with_earlier(check.remedies, keywords, REPEATED)
        raise_check(Check(check.code, check.text + _as_keywords(remedies), remedies))
    return data


def _as_keywords(remedies: Sequence[Remedy]) -> str:
    """Advice is written as flags, so one example shows Python's form."""
    usable = (remedy.options for remedy in remedies if remedy.options.keys() <= read.__annotations__.keys())
    example = ", ".join(f"{name}={value!r}" for name, value in next(usable, {}).items())
    return f" In Python each flag is a keyword, as in {example}." if example else ""


def is_paired(data: Data) -> bool:
    """Strength i and stress i stood in one row, and no row had one alone."""
    return data._paired


def origins_of(data: Data) -> Mapping[str, Origins]:
    """By side."""
    return data._origins


def read_with(path: Source, stress_path: Source | None, options: ReadOptions) -> Data:
    return _data(Reader(path, stress_path, options).read(), options)


def read_by(path: Source, stress_path: Source | None, options: ReadOptions) -> Iterator[tuple[str, Data | InputError]]:
    """Each label of the column `options.by` in the file's order, with its data or the reason that it has none.

    Refusals and doubts of the whole file are raised at once. A group's doubts are raised just before it is yielded.
    """
    reader = Reader(path, stress_path, options)
    raise_objections(reader.objections)
    return ((label, _data_or_error(reading, options)) for label, reading in reader.groups())


def _data_or_error(reading: Reading, options: ReadOptions) -> Data | InputError:
    try:
        return _data(reading, options)
    except InputError as error:
        return error


def _data(reading: Reading, options: ReadOptions) -> Data:
    raise_objections(reading.objections)
    samples = reading.samples
    strength = {kind: samples[kind] for kind in options.kinds} if options.kinds else samples.get("strength")
    sides = strength, samples.get("stress"), reading.unit, reading.notes, samples.get("ceiling")
    return Data(*sides, _paired=reading.is_paired, _origins=reading.origins)
