"""One side's test data, with the scheme under which it was gathered."""

from collections.abc import Mapping
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from withstand.common.arguments import as_count, as_floats, as_number, first_where
from withstand.common.checks import warn
from withstand.common.errors import InputError
from withstand.engine.library import Array
from withstand.model.sides import Side
from withstand.samples.columns import Columns, finite_values, flattened
from withstand.samples.rows import Rows
from withstand.samples.scheme import Scheme, with_scheme
from withstand.samples.schemes.complete import COMPLETE
from withstand.samples.schemes.intervals import Intervals, Rounded
from withstand.samples.schemes.ranked_set import RankedSet
from withstand.samples.schemes.summary import Summary
from withstand.samples.schemes.type1 import BY_TIME
from withstand.samples.schemes.type2 import BY_COUNT, ByFailures
from withstand.samples.terms import idle_columns


class Sample:
    """Measured strengths or stresses.

    Wherever a sample is asked for, anything array-like serves as a complete one, pandas and Polars columns included. So
    does `scipy.stats.CensoredData`. A missing value is an error, and is never dropped.

    Parameters
    ----------
    values : array_like
        A table of systems by components is flattened.
    censored : array_like of bool, optional
        True where the unit was still intact at its value.
    counts : array_like of int, optional
        How many units share each value.
    entry : array_like, optional
        Each unit's own left truncation.
    scheme : str or Scheme, optional
        The plan that made the data. Without it, a censored sample counts as Type II when every censored value equals
        the last failure, and otherwise as censored by time; "type1" or "type2" overrides that. It changes no estimate
        of the parameters, but decides which exact methods and intervals apply.
    batches : array_like, optional
        Each value's batch of material.
    covariates : dict of array_like, optional
        Numbers or labels for a regression, by name.
    resolution : float, optional
        Each failure was rounded to the nearest multiple of this, and is fitted as an interval.

    Examples
    --------
    >>> ws.Sample([212, 251, 267, 290, 300], censored=[0, 0, 0, 0, 1])
    <Sample of 5, 1 censored: censored by time>
    """

    _rows: Rows

    def __init__(
        self,
        values: ArrayLike,
        censored: ArrayLike | None = None,
        counts: ArrayLike | None = None,
        entry: ArrayLike | None = None,
        *,
        scheme: str | Scheme | None = None,
        batches: ArrayLike | None = None,
        covariates: Mapping[str, ArrayLike] | None = None,
        resolution: float | None = None,
    ) -> None:
        x = finite_values(values, "The sample")
        columns = Columns(values, x.size)
        intact, units = columns.flags(censored), columns.counts(counts, "counts")
        rows = Rows(COMPLETE, x[None], units * ~intact, units * intact)
        rows = _inferred(_described(rows, x, columns, entry, batches, covariates))
        self._rows = with_scheme(rows, scheme) if resolution is None else _rounded(rows, resolution, scheme)

    @classmethod
    def _of(cls, rows: Rows) -> Self:
        self = object.__new__(cls)
        self._rows = rows
        return self

    @classmethod
    def _planned(cls, failures: Array, scheme: Scheme, size: int) -> Self:
        plan = scheme._plan.sized(size)
        assert isinstance(plan, ByFailures)
        return cls._of(plan.of_failures(failures))

    @classmethod
    def type2(cls, failures: ArrayLike, n: int, replaced: int = 0) -> Self:
        """A test of `n` units that stopped at the last of these failures (Type II censoring).

        Parameters
        ----------
        failures : array_like
        n : int
            The units that were put on test at the start.
        replaced : int, default 0
            So many of the first to fail were replaced by units that carry on at the test's own age. If you put in new
            units, pass each unit's own age to `Sample` with `censored`. The two agree only for a constant hazard.

        Returns
        -------
        Sample

        Examples
        --------
        >>> ws.Sample.type2([212, 251, 267], n=10)
        <Sample of 10, 7 censored: Type II censored>
        """
        x = np.sort(finite_values(failures, "failures"))
        return cls._planned(x, Scheme.type2(x.size, replaced), as_count(n, "n"))

    @classmethod
    def progressive(cls, failures: ArrayLike, removed: ArrayLike, group_size: int = 1) -> Self:
        """A progressively censored test, in which survivors were withdrawn at each failure.

        Parameters
        ----------
        failures : array_like
            In rising order.
        removed : array_like of int
            How many were withdrawn at each.
        group_size : int, default 1
            Above 1, each failure is the first in its group, and `removed` counts groups.

        Returns
        -------
        Sample

        Examples
        --------
        >>> ws.Sample.progressive([212, 251, 267], removed=[2, 0, 3]).n
        8

        References
        ----------
        Balakrishnan and Aggarwala (2000), Progressive Censoring: Theory, Methods, and Applications, Birkhäuser.
        """
        x = finite_values(failures, "failures")
        if (falls := np.diff(x, prepend=x[0]) < 0).any():
            raise InputError(
                f"Progressive failures must be in rising order, to match `removed`; got {first_where(x, falls)}."
            )
        withdrawn = Columns(failures, x.size).counts(removed, "removed")
        return cls._planned(x, Scheme.progressive(withdrawn, group_size), x.size + int(withdrawn.sum()))

    @classmethod
    def records(cls, values: ArrayLike, lower: bool = False) -> Self:
        """Record values, each the first to pass the one before.

        Parameters
        ----------
        values : array_like
            In the order in which they were set.
        lower : bool, default False
            Whether they are lower records.

        Returns
        -------
        Sample

        Examples
        --------
        >>> ws.Sample.records([96, 131, 175])
        <Sample of 3: upper records>

        References
        ----------
        Arnold, Balakrishnan and Nagaraja (1998), Records, Wiley.
        """
        x = finite_values(values, "Records")
        return cls._planned(x, Scheme.records(lower), x.size)

    @classmethod
    def ranked_set(cls, values: ArrayLike, ranks: ArrayLike, set_size: int) -> Self:
        """A ranked set sample: each value was picked by its rank from a set of its own.

        Parameters
        ----------
        values : array_like
        ranks : array_like of int
            Each value's rank in its set, from 1 for the smallest.
        set_size : int

        Returns
        -------
        Sample

        Examples
        --------
        >>> ws.Sample.ranked_set([98, 131, 160], ranks=[1, 2, 3], set_size=3)
        <Sample of 3: a ranked set sample>

        References
        ----------
        McIntyre (1952), A method for unbiased selective sampling, using ranked sets, Australian Journal of Agricultural
        Research 3, 385-390.
        """
        x, size = finite_values(values, "The sample"), as_count(set_size, "set_size")
        places = Columns(values, x.size).counts(ranks, "ranks")
        if (wrong := (places < 1) | (places > size)).any():
            raise InputError(f"A rank runs from 1 to the set's size, {size}; got {first_where(places, wrong)}.")
        return cls._of(RankedSet(size).of_values(x[None], places))

    @classmethod
    def intervals(
        cls,
        low: ArrayLike,
        high: ArrayLike,
        counts: ArrayLike | None = None,
        *,
        entry: ArrayLike | None = None,
        batches: ArrayLike | None = None,
        covariates: Mapping[str, ArrayLike] | None = None,
    ) -> Self:
        """Values known only to lie between two ends (interval censoring).

        Parameters
        ----------
        low, high : array_like
            An end may be infinite. Equal ends are an exact value.
        counts, entry, batches, covariates : optional
            As for `Sample`.

        Returns
        -------
        Sample

        Examples
        --------
        >>> ws.Sample.intervals([200, 250, 300], [250, 300, np.inf], counts=[3, 5, 2]).failures
        8
        """
        lower = as_floats(low, "low").ravel()
        columns = Columns(low, lower.size)
        upper, units = columns.numbers(high, "high"), columns.counts(counts, "counts")
        if (wrong := ~((lower < upper) | ((lower == upper) & np.isfinite(lower)))).any():
            raise InputError(f"An interval needs two numbers with low <= high; got low = {first_where(lower, wrong)}.")
        rows = Rows(Intervals(), lower[None], units, upper=upper[None])
        last_entry = np.where(lower < upper, np.nextafter(upper, -np.inf), upper)
        return cls._of(_described(rows, last_entry, columns, entry, batches, covariates))

    @classmethod
    def summary(cls, mean: float, sd: float, n: int) -> Self:
        """A complete sample known only by its summary. It serves the families for which that is sufficient.

        Parameters
        ----------
        mean : float
        sd : float
            The standard deviation, with n - 1 as its divisor.
        n : int

        Returns
        -------
        Sample

        Examples
        --------
        >>> round(ws.fit(strength=ws.Sample.summary(mean=480, sd=45, n=12), family="normal").basis("B"), 1)
        380.5
        """
        if (sd := as_number(sd, "sd")) < 0:
            raise InputError(f"sd cannot be negative; got {sd:g}.")
        return cls._of(Summary(as_number(mean, "mean"), sd, size=as_count(n, "n", 2)).rows())

    @property
    def scheme(self) -> str:
        """One of "complete", "type1" (censored by time), "type2", "progressive", "hybrid", "records", "ranked_set",
        "intervals" and "summary"."""
        return self._rows.plan.name

    @property
    def values(self) -> Array:
        """The values, censored ones too; of intervals, the lower ends."""
        return self._rows.plan.listing(self._rows).values

    @property
    def censored(self) -> NDArray[np.bool_]:
        """True where a value is that of units still intact."""
        return self._rows.plan.listing(self._rows).censored

    @property
    def counts(self) -> NDArray[np.int64]:
        """How many units have each value."""
        return self._rows.plan.listing(self._rows).counts.astype(np.int64)

    @property
    def entry(self) -> Array | None:
        """Each value's own left truncation, if any was given."""
        return None if self._rows.entry is None else self._rows.entry.copy()

    @property
    def batches(self) -> NDArray[Any] | None:
        """Each value's batch, if they were given."""
        return None if self._rows.batches is None else self._rows.batches.copy()

    @property
    def covariates(self) -> dict[str, NDArray[Any]]:
        """Each value's covariates, by name."""
        return {name: column.copy() for name, column in (self._rows.covariates or {}).items()}

    @property
    def n(self) -> int:
        """The number of units, replacements included; or of records, or of a ranked set sample's values."""
        return self._rows.units

    @property
    def failures(self) -> int:
        """The number of units that are not right-censored."""
        upper = self._rows.upper
        return round(float(self._rows.weights()[0][slice(None) if upper is None else upper[0] < np.inf].sum()))

    def __len__(self) -> int:
        return self.n

    def __repr__(self) -> str:
        censored = f", {self.n - self.failures} censored" if self.n > self.failures else ""
        return f"<Sample of {self.n}{censored}: {self._rows.plan.title}>"


def rows_of(sample: Sample) -> Rows:
    return sample._rows


def as_sample(rows: Rows) -> Sample:
    return Sample._of(rows)


def _described(rows: Rows, last_entry: Array, columns: Columns, entry: Any, batches: Any, covariates: Any) -> Rows:
    """With what else is known of each unit, and without the columns that have no unit."""
    rows.entry = None if entry is None else columns.numbers(entry, "entry")
    if rows.entry is not None and (late := ~(rows.entry <= last_entry)).any():
        raise InputError(
            f"A unit's entry must be a number no greater than its value; got {first_where(rows.entry, late)}."
        )
    rows.batches = None if batches is None else columns.labels(batches, "batches")
    rows.covariates = columns.covariates(covariates)
    occupied = rows.entrants() > 0
    if not (count := np.count_nonzero(occupied)):
        raise InputError("The sample is empty: it has no value with a count above 0.")
    return rows if count == occupied.size else rows.at_columns(np.flatnonzero(occupied))


def _inferred(rows: Rows) -> Rows:
    """Gives new rows the scheme that their failures and survivors suggest by themselves."""
    x, (failed, survived) = rows.values[0], rows.weights()
    if not np.count_nonzero(survived):
        rows.plan, rows.failed, rows.survived = COMPLETE, failed if np.count_nonzero(failed != 1) else None, None
        return rows
    failures = x[failed > 0]
    by_count = failures.size and not np.count_nonzero(x[survived > 0] != failures[failures.argmax()])
    rows.plan = BY_COUNT if by_count else BY_TIME
    return rows


def _rounded(rows: Rows, resolution: float, scheme: object) -> Rows:
    if not (width := as_number(resolution, "resolution")) > 0:
        raise InputError(f"resolution is the step to which values were rounded, and must be above 0; got {width:g}.")
    if scheme is not None:
        raise InputError("Rounded values are fitted as intervals, which no `scheme` describes. Give only one of them.")
    return Rounded(resolution=width).of_points(rows)


def as_rows(given: Any, side: str) -> Rows:
    """A Sample's rows, or one row from anything array-like. The engine or `check_values` finds NaN in the latter."""
    if type(given) is np.ndarray and given.ndim == 1 and given.size and given.dtype.char == "d":
        return Rows(COMPLETE, np.array(given, np.float64, ndmin=2))
    if isinstance(given, Sample):
        return given._rows
    if hasattr(given, "_uncensored"):
        return _censored_data(given)._rows
    values = flattened(given, f"The {side}")
    if not values.size:
        raise InputError(f"The {side} is empty. It needs at least one value.")
    if np.isscalar(given):
        warn(
            "bare-number",
            f"The {side} is a bare number, and is taken as a sample of one. For a fixed value, use "
            f"ws.Constant({values[0]:.15g}).",
        )
    return Rows(COMPLETE, values[None])


def _censored_data(data: Any) -> Sample:
    """From scipy.stats.CensoredData, which has no public way to its values."""
    exact, left, right, closed = data._uncensored, data._left, data._right, data._interval
    if not left.size and not closed.size:
        return Sample(np.append(exact, right), censored=np.arange(exact.size + right.size) >= exact.size)
    low = np.concatenate([exact, np.full(left.size, -np.inf), right, closed[:, 0]])
    return Sample.intervals(low, np.concatenate([exact, left, np.full(right.size, np.inf), closed[:, 1]]))


def informative(rows: Rows, side: Side) -> Rows:
    """Without the units that were intact where the support begins, which must not make a sample count as censored."""
    if rows.plan is not BY_TIME or np.count_nonzero(idle := idle_columns(rows, side)) in (0, idle.size):
        return rows
    return _inferred(rows.at_columns(np.flatnonzero(~idle)))
