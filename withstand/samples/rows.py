"""Samples of one side as estimators see them, one a row, and the plan under which they were taken."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import MISSING, dataclass, field, fields, replace
from enum import Flag, auto
from typing import Any, ClassVar, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from withstand.common.errors import EstimationError, InputError
from withstand.engine.library import Array
from withstand.families.distribution import Distribution
from withstand.model.sides import Side

# A plan lists its units one by one, which counts in the billions would not allow.
MOST_UNITS = 20_000_000


class Holds(Flag):
    """What a scheme's samples allow."""

    NOTHING = 0
    # The values are a smooth function of pivots, so r* can move them. Otherwise it weights the units by their scores.
    CONTINUOUS = auto()
    # The number of failures was set beforehand, so a power family's theta T is a gamma variable.
    FIXED_FAILURES = auto()
    # The plan names no value, so a location-scale family has its conditional interval.
    EQUIVARIANT = auto()
    ALL = CONTINUOUS | FIXED_FAILURES | EQUIVARIANT


@dataclass(slots=True)
class Rows:
    """A value adds `failed` log f + `survived` log S + `below` log F to its row's log-likelihood.

    The weights have one entry a column, or are (rows, columns) where they differ between rows. They are negative where
    a value is conditioned on, as at a record. For intervals, `values` and `upper` are the ends, and `failed` the
    counts.
    """

    plan: "Plan"
    values: Array  # (rows, columns)
    failed: Array | None = None  # None for all ones
    survived: Array | None = None  # None for all zeros
    entry: Array | None = None  # each column's own left truncation
    upper: Array | None = None
    below: Array | None = None  # None for all zeros
    batches: NDArray[Any] | None = None  # a label for each column
    covariates: Mapping[str, NDArray[Any]] | None = None  # numbers or labels for each column
    regressors: Array | None = None  # (slopes, columns), for the model that is being fitted

    def weights(self) -> tuple[Array, Array]:
        """`failed` and `survived` as arrays."""
        columns = self.values.shape[1]
        failed = np.ones(columns) if self.failed is None else self.failed
        return failed, np.zeros(columns) if self.survived is None else self.survived

    def entrants(self) -> Array:
        """How many units each column adds to those at risk at the start. Their sum is the same in every row."""
        failed, survived = self.weights()
        total = _first_row(failed) + _first_row(survived)
        return total if self.below is None else total + _first_row(self.below)

    def failures(self) -> Array:
        """The count d of each row."""
        return np.broadcast_to(self.weights()[0].sum(axis=-1), len(self.values))

    @property
    def units(self) -> int:
        """Of a single sample, replacements included."""
        return self.plan.units_in(self)

    def holds(self, wanted: Holds) -> bool:
        return wanted in self.plan.holds(self)

    def with_regressors(self, regressors: Array | None) -> "Rows":
        weights = self.failed, self.survived, self.entry, self.upper, self.below
        return Rows(self.plan, self.values, *weights, self.batches, self.covariates, regressors)

    def take(self, rows: slice | np.ndarray) -> "Rows":
        """Some of the rows."""
        parts = {name: getattr(self, name) for name in ("values", "failed", "survived", "upper", "below")}
        return replace(self, **{name: part[rows] for name, part in parts.items() if np.ndim(part) == 2})

    def at_columns(self, columns: np.ndarray) -> "Rows":
        """Some of the columns."""
        names = ("values", "failed", "survived", "entry", "upper", "below", "batches", "regressors")
        parts: dict[str, Any] = {
            name: np.ascontiguousarray(part[..., columns])
            for name in names
            if (part := getattr(self, name)) is not None
        }
        covariates = self.covariates and {name: column[columns] for name, column in self.covariates.items()}
        return replace(self, covariates=covariates, **parts)


def _first_row(weight: Array) -> Array:
    return weight[0] if weight.ndim == 2 else weight


class Listing(NamedTuple):
    """A sample as its user sees it."""

    values: Array
    censored: NDArray[np.bool_]
    counts: Array


class Residuals(NamedTuple):
    """Values that are standard exponential if the model is right, with the units that failed and left at each."""

    hazard: Array
    failed: Array | None = None
    survived: Array | None = None


class RiskSet(NamedTuple):
    """Who is at risk when: `units` that are each watched from an entry to a limit, or that leave at the failures."""

    units: int
    entry: Array | float = -np.inf
    limits: Array | float = np.inf
    withdrawn: Array | None = None


@dataclass(frozen=True)
class Plan(ABC):
    """A scheme with its arguments, and once it is `sized` with the units on test. The defaults suit one that records
    failures and survivors; what has no safe default is abstract, or refuses."""

    name: ClassVar[str]
    suits_any_size: ClassVar[bool] = False  # its arguments do not tie down the number of values
    size: int = field(default=0, kw_only=True, repr=False)
    # Of a plan recovered from a sample: the column of that sample whose unit each of ours stands for.
    origin: NDArray[np.intp] | None = field(default=None, kw_only=True, repr=False, compare=False)

    @property
    @abstractmethod
    def title(self) -> str:
        """As in "the sample is complete"."""

    @abstractmethod
    def holds(self, rows: Rows) -> Holds:
        """The methods that are valid for these data."""

    @abstractmethod
    def observe(self, law: Distribution, log_uniforms: Array) -> Rows:
        """The samples that the test gives, from `steps` logs of uniform variables a row. It may overwrite them."""

    def sized(self, size: int) -> Self:
        """The plan for this many units, if it can be carried out with them."""
        return replace(self, size=size)

    @property
    def steps(self) -> int:
        """The random numbers that a sample takes. A study jumps ahead by them to any replication."""
        return self.size

    def draw(self, law: Distribution, rows: int, rng: "np.random.Generator") -> Rows:
        uniforms = rng.random((rows, self.steps))
        return self.observe(law, np.log(uniforms, out=uniforms))

    def adopt(self, rows: Rows) -> Rows:
        """A user's complete or censored sample as this plan's, if the plan can have given it."""
        raise InputError(f"{self.call} does not describe a sample that is {rows.plan.title}.")

    def conflict(self, rows: Rows) -> str:
        """How a sample that was adopted all the same differs from what this plan gives, if it does."""
        return ""

    def recovered(self, rows: Rows, side: Side) -> "Plan":
        """A sized plan that could have given this single sample, so that more like it can be drawn."""
        return self.sized(checked_units(rows.units, side.name))

    def check_family(self, side: Side) -> None:  # noqa: B027
        """Raises if the side's family cannot be fitted to such a sample. Any can, by default."""

    def listing(self, rows: Rows) -> Listing:
        """Failures and survivors, one line each. A scheme's withdrawals follow its failures."""
        x, (failed, survived) = rows.values[0], (np.atleast_2d(weight)[0] for weight in rows.weights())
        both = (failed > 0) & (survived > 0)
        counts = np.append(np.where(failed > 0, failed, survived), survived[both])
        return Listing(np.append(x, x[both]), np.append(failed == 0, both[both]), counts)

    def units_in(self, rows: Rows) -> int:
        failed, survived = (np.atleast_2d(weight)[0] for weight in rows.weights())
        return round(float(failed.sum() + np.maximum(survived, 0).sum()))

    @property
    def untestable(self) -> str:
        """Why goodness of fit cannot be tested, if it cannot."""
        return ""

    def shows_the_law(self, rows: Rows) -> bool:
        """The values themselves, and not only their residuals, can be set against one fitted law."""
        return rows.entry is None and rows.regressors is None

    def residuals(self, rows: Rows, fitted: Distribution) -> Residuals:
        """A unit with delayed entry counts by the hazard past its entry."""
        hazard = -fitted.logsf(rows.values)
        if rows.entry is not None:
            hazard += fitted.logsf(rows.entry)
        return Residuals(hazard, rows.failed, rows.survived)

    @property
    def thins(self) -> bool:
        """An evenly spaced share of the columns is a smaller sample of the same kind."""
        return False

    def risk_set(self) -> RiskSet:
        """For the expected information."""
        raise EstimationError(
            f"There is no expected information for a sample that is {self.title}. Use method='wald', which takes the "
            "observed information, or the default."
        )

    @property
    def call(self) -> str:
        """The call that makes it, without the arguments that have their defaults."""
        own = [(each, getattr(self, each.name)) for each in fields(self) if each.repr]
        texts = [
            repr(list(value) if isinstance(value, tuple) else value)
            if each.default is MISSING
            else f"{each.name}={value!r}"
            for each, value in own
            if value != each.default
        ]
        return f"Scheme.{self.name}({', '.join(texts)})"


def checked_units(units: float, side: str) -> int:
    if units > MOST_UNITS:
        raise EstimationError(
            f"The {side} has {units:,.0f} units, and this method takes at most {MOST_UNITS:,}. "
            "The default interval of a fit takes any number."
        )
    return round(units)


def is_bare(rows: Rows) -> bool:
    """Nothing is known of a unit but its value, so a plan may arrange the columns anew."""
    return rows.entry is None and rows.batches is None and not rows.covariates


def measured_only(rows: Rows) -> Listing:
    """For a scheme whose weights on the tails stand for no units that were seen."""
    return Listing(rows.values[0].copy(), np.zeros(rows.values.shape[1], dtype=bool), np.ones(rows.values.shape[1]))
