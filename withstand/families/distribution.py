"""A family with values for its parameters. Generated wrappers and defined families derive from this class."""

from typing import TYPE_CHECKING, Any, ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike

from withstand.common.arguments import as_count, as_floats, as_generator, first_where
from withstand.common.errors import InputError
from withstand.engine.library import Array
from withstand.families.coordinates import to_natural, to_working
from withstand.families.family import Family
from withstand.families.kernel import LOG_CDF, LOG_PDF, LOG_SF, Kernel, kernel_with, parameter_names
from withstand.families.moments import coordinates_with, moments
from withstand.families.values import (
    LEAST_MEAN,
    Values,
    from_arrays,
    from_plain_numbers,
    named_values,
    require_broadcast,
    unwrap,
    warn_of_a_mean,
)


class Distribution:
    """A law of strength or stress. Parameters are given by keyword, and may be arrays that broadcast.

    A distribution cannot be changed: `truncated` and `shifted` give new ones. Each parameter, and each that can stand
    in its place, is an attribute.

    Attributes
    ----------
    family
        The family's `name`, `title`, `law`, `support`, `moving_ends`, `has_scale`, `location_scale` and `stretches`.
        Its other fields are private.

    Warns
    -----
    EstimateWarning
        If a location in log x, such as the lognormal's `mu`, exceeds 10 and gives values beyond 1e20 a chance above
        1e-9. A mean was probably meant.

    Examples
    --------
    >>> strength = ws.Weibull(shape=2, scale=100)
    >>> round(strength.sf(50), 4), strength.shape
    (0.7788, 2.0)
    """

    family: ClassVar[Family]
    _given: dict[str, Values]
    _coordinates: tuple[float, ...] | Array  # a tuple when every parameter was given as a plain number
    _above: Array | None = None  # the threshold, before the shift
    _shift: Array | float = 0.0
    _stated: dict[str, Values] | None = None  # the mean, and the sd or the cv, if it was given by them

    def __init__(self, /, **parameters: ArrayLike | None) -> None:
        given = {name: value for name, value in parameters.items() if value is not None}
        family = self.family
        form = kernel_with(family, *given).form
        own = self.__dict__  # which spares each a call of __setattr__
        plain = from_plain_numbers(form, given)
        own["_given"], own["_coordinates"] = plain or from_arrays(form, given, family.name)
        if family.location_scale == "log" and "real" in form.domains and (not plain or max(plain[1]) > LEAST_MEAN):
            warn_of_a_mean(self._kernel, self._phi, family.name, type(self).__name__)

    @classmethod
    def from_moments(cls, *, mean: ArrayLike, sd: ArrayLike | None = None, cv: ArrayLike | None = None) -> Self:
        """The law of a family of two parameters that has this mean and spread.

        Parameters
        ----------
        mean : array_like
        sd, cv : array_like
            One of the standard deviation and the coefficient of variation, sd/|mean|.

        Returns
        -------
        Distribution

        Examples
        --------
        >>> round(ws.Lognormal.from_moments(mean=480, sd=45).mu, 4)
        6.1694
        """
        kernel, name = kernel_with(cls.family), cls.family.name
        if kernel.size != 2:
            raise InputError(f"A mean and a spread settle two parameters, and {name} has {kernel.size}.")
        if (sd is None) == (cv is None):
            raise InputError("Give the spread by exactly one of sd and cv.")
        means, spreads = as_floats(mean, "The mean"), as_floats(cv if sd is None else sd, "The spread")
        require_broadcast("The mean and the spread", means.shape, spreads.shape)
        means, sds = np.broadcast_arrays(means, spreads * np.abs(means) if sd is None else spreads)
        to_working(sds, "positive", "The sd, which is cv times the size of the mean," if sd is None else "The sd")
        phi = [coordinates_with(kernel, *each) for each in zip(means.flat, sds.flat, strict=True)]
        law = cls._from_coordinates(kernel, np.reshape(phi, (*means.shape, 2)))
        law._stated = {"mean": unwrap(means), "cv" if sd is None else "sd": unwrap(spreads)}
        return law

    @property
    def _phi(self) -> Array:
        return np.asarray(self._coordinates)

    @classmethod
    def _from_coordinates(cls, kernel: Kernel, phi: Array, above: float = -np.inf) -> Self:
        """Keeps the coordinates as they are, so a parameter too large or small for a double still works."""
        self = object.__new__(cls)
        self.__dict__.update(_coordinates=phi, _given=named_values(kernel, phi))
        if above > -np.inf:
            self._above = np.array(above)
        return self

    @property
    def _kernel(self) -> Kernel:
        return kernel_with(self.family, *self._given)

    def _value(self, name: str) -> Values:
        if name in self._given:
            return self._given[name]
        other = kernel_with(self.family, name)
        return named_values(other, self._kernel.convert(self._phi, other))[name]

    if not TYPE_CHECKING:  # or every misspelt attribute would pass a type check

        def __getattr__(self, name):
            if name.startswith("_") or name == "family" or name not in parameter_names(self.family):
                raise AttributeError(f"{type(self).__name__} has no attribute {name!r}")
            return self._value(name)

    def __setattr__(self, name: str, value: object) -> None:
        if not name.startswith("_"):
            values = ", ".join(f"{each}=..." for each in self._given)
            raise AttributeError(
                f"A distribution cannot be changed, so {name} cannot be set. Make a new one: "
                f"{type(self).__name__}({values})."
            )
        self.__dict__[name] = value

    @property
    def parameters(self) -> dict[str, Values]:
        """The declared parameters, whichever were given."""
        return {name: self._value(name) for name in self.family.forms[0].parameters}

    def truncated(self, above: ArrayLike) -> Self:
        """This law given that it exceeds `above`: a guaranteed strength, or a least stress.

        Parameters
        ----------
        above : array_like

        Returns
        -------
        Distribution

        Examples
        --------
        >>> round(ws.Weibull(shape=2, scale=100).truncated(50).sf(100), 4)
        0.4724
        """
        given = as_floats(above, "A threshold")
        require_broadcast("The parameters and the threshold", self._shape, given.shape)
        threshold = np.asarray(given - self._shift)
        if (hopeless := ~(self._kernel.evaluate(LOG_SF, self._phi, threshold) > -np.inf)).any():
            at = first_where(np.broadcast_to(given, hopeless.shape), hopeless)
            raise InputError(f"{self!r} never exceeds {at}, so it cannot be truncated there.")
        return self._with(_above=threshold if self._above is None else np.asarray(np.maximum(threshold, self._above)))

    def shifted(self, by: ArrayLike) -> Self:
        """The law of the value plus `by`.

        Parameters
        ----------
        by : array_like
            A known amount, which is not estimated. A truncation moves with the law.

        Returns
        -------
        Distribution

        Examples
        --------
        >>> ws.Exponential(rate=1).shifted(3).support
        (3.0, inf)
        """
        shift = to_working(as_floats(by, "A shift"), "real", "A shift")
        require_broadcast("The parameters and the shift", self._shape, shift.shape)
        return self._with(_shift=unwrap(np.asarray(self._shift + shift)))

    def _with(self, **changes: Any) -> Self:
        other = object.__new__(type(self))
        other.__dict__.update(self.__dict__, **changes)
        return other

    @property
    def _shape(self) -> tuple[int, ...]:
        """That of the array of laws which this stands for."""
        above = () if self._above is None else self._above.shape
        return np.broadcast_shapes(self._phi.shape[:-1], above, np.shape(self._shift))

    @property
    def support(self) -> tuple[Values, Values]:
        """The least and the largest value that this law can take."""
        return self.quantile(0), self.quantile(1)

    def moments(self) -> tuple[Values, Values]:
        """The mean and the standard deviation.

        Returns
        -------
        mean, sd : float or ndarray
            Infinite where a tail is too heavy. The mean is NaN where both tails are.

        Examples
        --------
        >>> [round(each, 6) for each in ws.Gamma(shape=4, scale=3).moments()]
        [12.0, 6.0]
        >>> ws.Lomax(shape=1.5, scale=1).moments()[1]
        inf
        """
        mean, sd = moments(self._with(_shift=0.0)._at_log_sf, len(self._shape))
        return unwrap(np.asarray(mean + self._shift)), unwrap(np.asarray(sd + np.zeros(self._shape)))

    @property
    def _is_shifted(self) -> bool:
        return not isinstance(self._shift, float) or self._shift != 0

    def _log_kept(self) -> Array | float:
        return 0.0 if self._above is None else self._kernel.evaluate(LOG_SF, self._phi, self._above)

    def _log(self, kind: int, x: ArrayLike) -> Array:
        points = as_floats(x, "x", copy=None)
        if self._is_shifted:
            require_broadcast("The parameters and x", self._shape, points.shape)
            return self._with(_shift=0.0)._log(kind, points - self._shift)
        if self._above is None:
            return self._kernel.evaluate(kind, self._phi, points)
        if kind == LOG_CDF:
            log_sf = self._log(LOG_SF, points)
            with np.errstate(divide="ignore"):
                return np.where(log_sf > -0.7, np.log(-np.expm1(log_sf)), np.log1p(-np.exp(log_sf)))
        value = self._kernel.evaluate(kind, self._phi, points) - self._log_kept()
        return np.asarray(np.minimum(value, 0) if kind == LOG_SF else np.where(points < self._above, -np.inf, value))

    def logpdf(self, x: ArrayLike) -> Values:
        """The log of the density.

        Parameters
        ----------
        x : array_like

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> round(ws.Exponential(rate=1).logpdf(1000), 6)
        -1000.0
        """
        return unwrap(self._log(LOG_PDF, x))

    def logcdf(self, x: ArrayLike) -> Values:
        """The log of the chance of x or less.

        Parameters
        ----------
        x : array_like

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> round(ws.Normal(mu=0, sigma=1).logcdf(-50), 2)
        -1254.83
        """
        return unwrap(self._log(LOG_CDF, x))

    def logsf(self, x: ArrayLike) -> Values:
        """The log of the chance of more than x.

        Parameters
        ----------
        x : array_like

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> round(ws.Weibull(shape=2, scale=1).logsf(100), 6)
        -10000.0
        """
        return unwrap(self._log(LOG_SF, x))

    def pdf(self, x: ArrayLike) -> Values:
        """The density.

        Parameters
        ----------
        x : array_like

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> round(ws.Normal(mu=0, sigma=1).pdf(0), 4)
        0.3989
        """
        return unwrap(to_natural(self._log(LOG_PDF, x), "positive"))

    def cdf(self, x: ArrayLike) -> Values:
        """The chance of x or less.

        Parameters
        ----------
        x : array_like

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> ws.Weibull(shape=2, scale=100).cdf([50, 100]).round(4)
        array([0.2212, 0.6321])
        """
        return unwrap(np.exp(self._log(LOG_CDF, x)))

    def sf(self, x: ArrayLike) -> Values:
        """The chance of more than x, computed directly.

        Parameters
        ----------
        x : array_like

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> print(f"{ws.Normal(mu=0, sigma=1).sf(10):.3e}")
        7.620e-24
        """
        return unwrap(np.exp(self._log(LOG_SF, x)))

    def _at_log_sf(self, log_sf: Array, out: Array | None = None) -> Array:
        if self._is_shifted:
            require_broadcast("The parameters and p", self._shape, log_sf.shape)
            return np.asarray(np.add(self._with(_shift=0.0)._at_log_sf(log_sf, out), self._shift, out=out))
        if self._above is None:
            return self._kernel.quantiles(self._phi, log_sf, out)
        x = self._kernel.quantiles(self._phi, np.asarray(log_sf + self._log_kept()), out)
        return np.asarray(np.maximum(x, self._above, out=out))

    def quantile(self, p: ArrayLike) -> Values:
        """The x whose cdf is p.

        Parameters
        ----------
        p : array_like
            From 0 to 1.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> round(ws.Normal(mu=0, sigma=1).quantile(0.975), 4)
        1.96
        """
        chance = as_floats(p, "p")
        if (wrong := ~((chance >= 0) & (chance <= 1))).any():
            raise InputError(f"A quantile's p must lie between 0 and 1; got {first_where(chance, np.asarray(wrong))}.")
        with np.errstate(divide="ignore"):
            return unwrap(self._at_log_sf(np.asarray(np.log1p(-chance))))

    def sample(self, size: int | tuple[int, ...] | None = None, rng: Any = None) -> Values:
        """Random values.

        Parameters
        ----------
        size : int or tuple of int, optional
            Array parameters must broadcast to it. By default there is one value for each law.
        rng : int or numpy.random.Generator, optional
            A seed, or the generator to draw from.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> ws.Weibull(shape=2, scale=100).sample((4, 25), rng=1).shape
        (4, 25)
        """
        own = self._shape
        generator = as_generator(rng, "rng")
        if isinstance(size, float | tuple | list):
            size = tuple(as_count(each, "size", 0) for each in np.atleast_1d(size).tolist())
        try:
            exponentials = generator.standard_exponential(own if size is None else size)
            np.broadcast_to(np.empty(own), exponentials.shape)
        except (TypeError, ValueError):
            raise InputError(f"Cannot draw a sample of size {size!r} with parameters of shape {own}.") from None
        return unwrap(self._at_log_sf(np.asarray(-exponentials)))

    def __repr__(self) -> str:
        def show(value: Values) -> str:
            return repr(value.tolist()) if np.ndim(value) else f"{value:.10g}"

        values = ", ".join(f"{name}={show(value)}" for name, value in self._given.items())
        text = f"{type(self).__name__}({values})" + ("" if self._above is None else f".truncated({show(self._above)})")
        return text + (f".shifted({show(self._shift)})" if self._is_shifted else "")


def as_distribution(given: object, side: str, *, scalar: bool = False) -> Distribution:
    """Checks an argument. With `scalar`, its parameters, threshold and shift must be single numbers."""
    if not isinstance(given, Distribution):
        raise InputError(f"The {side} must be a distribution of this library, with its parameters; got {given!r}.")
    if scalar and given._shape:
        raise InputError(f"The {side} must have single numbers as parameters here, not arrays.")
    return given
