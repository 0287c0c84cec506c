"""What may stand for a side without being estimated: a distribution, a constant, or a frozen law of SciPy."""

from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from withstand.common.arguments import as_floats, first_where
from withstand.common.errors import InputError
from withstand.engine.library import Array
from withstand.families.distribution import Distribution, as_distribution
from withstand.families.values import Values, unwrap


@dataclass(frozen=True, init=False, eq=False)
class Constant:
    """A fixed load or rating, wherever a distribution may stand.

    A strength that only equals the stress counts as a failure.

    Parameters
    ----------
    value : array_like
        In the units of the data. An array broadcasts, as a distribution's parameters do.

    Examples
    --------
    >>> round(ws.failure_probability(strength=ws.Weibull(shape=2, scale=100), stress=ws.Constant(10)), 5)
    0.00995
    """

    value: Values
    _above: ClassVar[None] = None

    def __init__(self, value: ArrayLike) -> None:
        values = as_floats(value, "A constant")
        if (wrong := ~np.isfinite(values)).any():
            raise InputError(f"A constant must be a finite number; got {first_where(values, np.asarray(wrong))}.")
        values.flags.writeable = False
        object.__setattr__(self, "value", unwrap(values))

    def cdf(self, x: ArrayLike) -> Values:
        """1 from the value on, and 0 below it.

        Parameters
        ----------
        x : array_like

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> ws.Constant(300).cdf([299, 300])
        array([0., 1.])
        """
        return unwrap(np.asarray(as_floats(x, "x") >= self.value, dtype=float))

    def sf(self, x: ArrayLike) -> Values:
        """1 below the value, and 0 from it on.

        Parameters
        ----------
        x : array_like

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> ws.Constant(300).sf(299)
        1.0
        """
        return 1 - self.cdf(x)

    def quantile(self, p: ArrayLike) -> Values:
        """The value, whatever p is.

        Parameters
        ----------
        p : array_like

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> ws.Constant(300).quantile(0.1)
        300.0
        """
        return unwrap(self._at_log_sf(as_floats(p, "p")))

    def shifted(self, by: ArrayLike) -> "Constant":
        """The value plus `by`.

        Parameters
        ----------
        by : array_like

        Returns
        -------
        Constant

        Examples
        --------
        >>> ws.Constant(300).shifted(20)
        Constant(320)
        """
        return Constant(self.value + as_floats(by, "A shift"))

    def moments(self) -> tuple[Values, Values]:
        """The mean and the standard deviation.

        Returns
        -------
        mean, sd : float or ndarray
            The value, and 0.

        Examples
        --------
        >>> ws.Constant(300).moments()
        (300.0, 0.0)
        """
        return self.value, 0 * self.value

    def _at_log_sf(self, log_sf: Array) -> Array:
        return np.asarray(self.value + np.zeros(log_sf.shape))

    @property
    def _shape(self) -> tuple[int, ...]:
        return np.shape(self.value)

    @property
    def _shift(self) -> Values:
        """To the engine, a constant is a shift without a kernel."""
        return self.value

    def __repr__(self) -> str:
        return f"Constant({self.value.tolist() if self._shape else format(self.value, '.10g')})"


Given = Distribution | Constant


def is_given(side: object) -> bool:
    """Whether an argument is a law or a constant, and not data."""
    return isinstance(side, Given) or _is_scipy_law(side)


def _is_scipy_law(given: Any) -> bool:
    return hasattr(given, "cdf") and any(cls.__module__.startswith("scipy.stats") for cls in type(given).__mro__)


def as_given(given: object, name: str, *, scalar: bool = False) -> Given:
    """Checks an argument. With `scalar`, it must be one law and not an array of them."""
    if isinstance(given, Constant):
        if scalar and given._shape:
            raise InputError(f"The {name} must be a single number here, not an array.")
        return given
    if isinstance(given, int | float) and not isinstance(given, bool):
        raise InputError(f"The {name} must be a distribution. For a fixed value, write ws.Constant({given!r}).")
    return as_law(given, name, scalar=scalar)


def as_law(given: object, name: str, *, scalar: bool = False) -> Distribution:
    """Likewise, where a constant will not do."""
    if not isinstance(given, Distribution) and _is_scipy_law(given):
        from withstand.families.scipy_laws import matching_law

        return matching_law(given, name)
    return as_distribution(given, name, scalar=scalar)


class ByValue:
    """One law or constant that compares and hashes by its numbers, so that what is worked out from it can be cached."""

    __slots__ = ("_key", "law")

    def __init__(self, law: Given) -> None:
        self.law = law
        own = () if isinstance(law, Constant) else (*law._given, *law._phi.tolist())
        self._key = type(law), own, None if law._above is None else float(law._above), float(law._shift)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ByValue) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def __reduce__(self) -> tuple[Any, ...]:
        return ByValue, (self.law,)

    def __repr__(self) -> str:
        return repr(self.law)
