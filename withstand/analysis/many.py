"""`fit_many`: one fit a row, in compiled batches."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from withstand.analysis.arguments import check_sharing, sorted_sides
from withstand.common.arguments import as_floats
from withstand.common.checks import warn
from withstand.common.display import Result
from withstand.common.errors import InputError
from withstand.engine.library import Array, lib
from withstand.estimation.batch import Batch
from withstand.estimation.diagnosis import blamed, cause
from withstand.estimation.fits import STATUS, Estimates
from withstand.families.given import Given
from withstand.model import quantities
from withstand.model.event import named_sides
from withstand.model.model import Model
from withstand.model.sides import Side
from withstand.model.specify import Families, Names, Numbers, specify
from withstand.model.system import SystemLike
from withstand.model.targets import Target
from withstand.samples.pairs import check_pairs
from withstand.samples.rows import Rows
from withstand.samples.sample import Sample, as_rows
from withstand.samples.schemes.complete import COMPLETE
from withstand.samples.terms import check_values, stacked, terms_of

ManySamples = ArrayLike | Sample | Sequence[Sample | ArrayLike] | Given | None


def fit_many(
    *,
    strength: ManySamples | Mapping[str, ManySamples] = None,
    stress: ManySamples = None,
    family: Families = "weibull",
    system: SystemLike = (1, 1),
    shared: Names = None,
    known: Numbers = None,
    truncated: Numbers = None,
    ceiling: ManySamples = None,
    copula: Any = None,
    method: str = "mle",
    threads: int | None = None,
) -> "FitMany":
    """Makes one fit a row, in compiled batches.

    Parameters
    ----------
    strength, stress, ceiling : array_like, list of Sample, Sample, Distribution or Constant
        A two-dimensional array with a sample in each row, a list of samples of any sizes and schemes, one sample that
        serves every row, or a law or a constant that is given.
    family, system, shared, known, truncated, copula, method
        As for `fit`.
    threads : int, optional
        By default it runs on all cores.

    Returns
    -------
    FitMany
        A row without a finite maximum holds NaN, with a warning, and False in `converged`.

    Examples
    --------
    >>> fits = ws.fit_many(strength=[[212, 251, 267, 290], [230, 244, 281, 305]], stress=ws.Constant(150))
    >>> fits.reliability.round(4)
    array([0.9983, 0.998 ])
    """
    givens, data = sorted_sides(**named_sides(strength, stress, ceiling))
    model = specify(family, system, shared, known, truncated, givens, copula)
    check_sharing(model)
    samples = list(map(_side_rows, data.values(), model.estimated))
    heights = {side: sum(len(rows.values) for rows in parts) for side, parts in zip(data, samples, strict=True)}
    if len({*heights.values()} - {1}) > 1:
        (first, count), *others = heights.items()
        rest = " and ".join(f"the {side} {height}" for side, height in others)
        raise InputError(f"The {first} has {count} rows and {rest}. Each fit takes one of each.")
    if model.is_paired:
        for row in range(max(map(len, samples))):
            check_pairs({side: parts[row % len(parts)] for side, parts in zip(data, samples, strict=True)})
    estimates = _estimates(model, samples, max(heights.values()), method, threads)
    if estimates.table[:, STATUS].any():
        statuses = estimates.status[~estimates.converged].tolist()
        for index in {index for status in {*statuses} for index in blamed(model, status, lib.WS_BAD_VALUE)}:
            side, parts = model.estimated[index], samples[index]
            for row, rows in enumerate(parts):
                check_values(rows, side, f"{side.name} in row {row}" if len(parts) > 1 else None)
        causes = Counter(cause(model, status) for status in statuses)
        counted = "; ".join(f"{count} with {words}" for words, count in causes.items())
        warn(
            "failed-replications",
            f"{causes.total()} of {len(estimates.table)} rows have no fit and hold NaN: {counted}. See `converged`.",
        )
    return FitMany(estimates)


def _estimates(model: Model, samples: list[list[Rows]], rows: int, method: str, threads: int | None) -> Estimates:
    if method != "mle":
        from withstand.estimation.criteria import fit_each

        return fit_each(model, samples, model.target, method, threads)
    terms = [
        terms_of(parts[0], side) if len(parts) == 1 else stacked([terms_of(rows, side) for rows in parts])
        for parts, side in zip(samples, model.estimated, strict=True)
    ]
    batch = Batch(model, rows, terms)
    return Estimates(model, batch, batch.maximise(model, model.target, threads), model.target)


def _side_rows(given: Any, side: Side) -> list[Rows]:
    """One Rows for a rectangular array, else one for each sample."""
    if isinstance(given, list | tuple):
        sizes = {
            -1 if isinstance(row, Sample) or hasattr(row, "_uncensored") else len(row) if hasattr(row, "__len__") else 0
            for row in given
        }
        if len(sizes) > 1 or -1 in sizes:
            return [as_rows(row, f"{side.name} in row {index}") for index, row in enumerate(given)]
    if not isinstance(given, Sample) and not hasattr(given, "_uncensored"):
        given = as_floats(given, f"The {side.name}", copy=None)
        if given.ndim > 1 and given.size:
            return [Rows(COMPLETE, given.reshape(len(given), -1))]
    return [as_rows(given, side.name)]


@dataclass(frozen=True, repr=False)
class ManyEstimates(Result):
    """A quantity's estimate and its standard error, with one entry a row.

    Attributes
    ----------
    quantity : str
    value, standard_error : ndarray

    Examples
    --------
    >>> fits = ws.fit_many(strength=[[212, 251, 267, 290], [230, 244, 281, 305]], stress=ws.Constant(150))
    >>> fits.quantile(0.1).standard_error.round(1)
    array([23.6, 26.1])
    """

    quantity: str
    value: Array
    standard_error: Array

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        return f"{len(self.value):,} estimates of {self.quantity}", [("median", f"{np.nanmedian(self.value):.6g}")]

    def _data(self) -> dict[str, Any]:
        return dict(vars(self))


class FitMany(Result):
    """Arrays with one entry a row, made by `fit_many`. Each member means what it does in a `Fit`.

    Attributes
    ----------
    reliability, failure_probability, standard_error, log_likelihood : ndarray
    converged : ndarray of bool
        False where a row has no fit.

    Examples
    --------
    >>> fits = ws.fit_many(strength=[[212, 251, 267, 290], [230, 244, 281, 305]], stress=ws.Constant(150))
    >>> len(fits), fits.parameters["strength.scale"].round(1)
    (2, array([267.4, 278.5]))
    """

    def __init__(self, estimates: Estimates) -> None:
        self._model = estimates.model
        self._estimates = replace(estimates, batch=Batch(self._model, len(estimates.table), ()))  # frees the data
        self.log_likelihood: Array = estimates.log_likelihood
        self.converged: NDArray[np.bool_] = estimates.converged

    @property
    def reliability(self) -> Array:
        return self._estimates.value

    @property
    def failure_probability(self) -> Array:
        self._model.require_reliability()
        return self._estimates.failure_probability

    @cached_property
    def standard_error(self) -> Array:
        return self._estimates.standard_error

    @cached_property
    def parameters(self) -> dict[str, Array]:
        """By "strength.shape" and the like. A shared one stands under both sides."""
        return self._model.parameters(self._estimates.phi)

    def quantile(self, p: float, of: str | None = None) -> ManyEstimates:
        """A side's quantile in each fit.

        Parameters
        ----------
        p, of
            As for `Fit.quantile`.

        Returns
        -------
        ManyEstimates

        Examples
        --------
        >>> fits = ws.fit_many(strength=[[212, 251, 267, 290], [230, 244, 281, 305]], stress=ws.Constant(150))
        >>> fits.quantile(0.1).value.round(1)
        array([218. , 222.7])
        """
        return self._about(quantities.quantile(self._model, p, of))

    def parameter(self, name: str) -> ManyEstimates:
        """A parameter in each fit.

        Parameters
        ----------
        name : str
            As for `Fit.parameter`.

        Returns
        -------
        ManyEstimates

        Examples
        --------
        >>> fits = ws.fit_many(strength=[[212, 251, 267, 290], [230, 244, 281, 305]], stress=ws.Constant(150))
        >>> fits.parameter("shape").value.round(1)
        array([11. , 10.1])
        """
        return self._about(quantities.parameter(self._model, name))

    def load_factor(self, target: float) -> ManyEstimates:
        """In each fit, the factor on every stress at which R equals `target`.

        Parameters
        ----------
        target : float

        Returns
        -------
        ManyEstimates

        Examples
        --------
        >>> fits = ws.fit_many(strength=[[212, 251, 267, 290], [230, 244, 281, 305]], stress=ws.Constant(150))
        >>> fits.load_factor(0.99).value.round(2)
        array([1.17, 1.18])
        """
        return self._about(quantities.load_factor(self._model, target))

    def _about(self, target: Target) -> ManyEstimates:
        found = self._estimates.about(target)
        return ManyEstimates(target.name, found.value, found.standard_error)

    def __len__(self) -> int:
        return len(self.converged)

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        rows = [("converged", f"{np.count_nonzero(self.converged):,} of {len(self):,}")]
        if self.converged.any() and self._model.target:
            rows.append(("median failure probability", f"{np.nanmedian(self.failure_probability):.4g}"))
        return f"Fits: {self._model}; {self._model.system}", rows

    def _data(self) -> dict[str, Any]:
        of_r = ("reliability", "failure_probability", "standard_error") if self._model.target else ()
        return {name: getattr(self, name) for name in (*of_r, "log_likelihood", "converged", "parameters")}
