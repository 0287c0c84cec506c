"""The public results for a quantity other than R."""

from abc import abstractmethod
from dataclasses import dataclass
from typing import Any

from withstand.common.display import Result, format_span
from withstand.estimation.outcome import Bounds, interval_title


@dataclass(frozen=True, repr=False)
class Limits(Result):
    """An interval for a quantity other than R.

    Attributes
    ----------
    quantity : str
    low, high : float
        A one-sided bound has the end of the quantity's range for its other limit.
    level, side
        As asked.
    method : str
        The method that was used.

    Examples
    --------
    >>> limits = ws.fit(strength=[212, 251, 267, 290, 300]).parameter("shape").interval()
    >>> round(limits.low, 1), round(limits.high, 1), limits.method
    (3.1, 17.6, 'exact')
    """

    quantity: str
    low: float
    high: float
    level: float
    method: str
    side: str

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        return interval_title(self.level, self.side, self.method), [
            (self.quantity, format_span(self.low, self.high, self.side))
        ]

    def _data(self) -> dict[str, Any]:
        return dict(vars(self))


def limits_of(quantity: str, bounds: Bounds, level: float, side: str) -> Limits:
    """Those of a single fit."""
    return Limits(quantity, float(bounds.low[0]), float(bounds.high[0]), float(level), bounds.method, side)


class Estimate(Result):
    """A quantile, a parameter or a load factor, from a fit or from a posterior.

    One from a posterior also has `mean(method)`, which takes the methods of `Posterior.mean`.

    Attributes
    ----------
    quantity : str
        What is estimated, in words.
    value : float
        The fit's estimate, or the posterior mean.
    standard_error : float
        By the delta method, or the posterior standard deviation.

    Examples
    --------
    >>> tenth = ws.fit(strength=[212, 251, 267, 290, 300]).quantile(0.1)
    >>> round(tenth.value), round(tenth.interval(method="profile", side="lower").low)
    (225, 174)
    """

    __slots__ = ()

    @property
    @abstractmethod
    def quantity(self) -> str: ...

    @property
    @abstractmethod
    def value(self) -> float: ...

    @property
    @abstractmethod
    def standard_error(self) -> float: ...

    @abstractmethod
    def interval(self, level: float = 0.95, method: str = "auto", side: str = "two-sided") -> Limits:
        """A confidence or credible interval, or a one-sided bound.

        Parameters
        ----------
        level, method, side
            As for `Fit.interval`, whose `seed` and `replications` it then takes too; or as for `Posterior.interval`,
            with "auto" for "hpd".

        Returns
        -------
        Limits

        Examples
        --------
        >>> round(ws.fit(strength=[212, 251, 267, 290, 300]).quantile(0.5).interval(0.9, side="lower").low)
        243
        """

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        rows = [("value", f"{self.value:.6g}"), ("standard error", f"{self.standard_error:.3g}")]
        return f"Estimate of {self.quantity}", rows

    def _data(self) -> dict[str, Any]:
        return {"quantity": self.quantity, "value": self.value, "standard_error": self.standard_error}
