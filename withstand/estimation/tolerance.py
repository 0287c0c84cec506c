"""Tolerance bounds and basis values, for any result that estimates quantiles."""

from abc import abstractmethod
from typing import TYPE_CHECKING, Any

from withstand.common.arguments import as_probability
from withstand.common.display import Result
from withstand.common.errors import InputError, unknown_name

if TYPE_CHECKING:
    from withstand.estimation.estimate import Estimate, Limits

# CMH-17's definitions: the share of the material that exceeds a basis value, and the confidence in that.
BASIS_CONTENT, BASIS_LEVEL = {"A": 0.99, "B": 0.9}, 0.95


class Tolerances(Result):
    __slots__ = ()

    @abstractmethod
    def quantile(self, p: float, of: str | None = None) -> "Estimate": ...

    def tolerance_bound(
        self,
        content: float,
        level: float = 0.95,
        method: str = "auto",
        side: str = "lower",
        *,
        of: str | None = None,
        **settings: Any,
    ) -> "Limits":
        """A value that the share `content` of the population exceeds, or stays below, with confidence `level`.

        Parameters
        ----------
        content, level : float
        method : str, default "auto"
            Any that the interval of a `quantile` takes.
        side : {"lower", "upper"}, default "lower"
        of : str, optional
            Which sample, if there are several.
        **settings
            `seed` and `replications`, for a method that simulates.

        Returns
        -------
        Limits
            The bound is its `low`, or its `high`. Its `method` is the one that was used.

        Examples
        --------
        >>> round(ws.nonparametric(strength=np.arange(1, 101)).tolerance_bound(0.8, 0.99).low)
        11
        """
        content = as_probability(content, "content")
        if side not in ("lower", "upper"):
            raise InputError(f"A tolerance bound has one end: side is 'lower' or 'upper'; got {side!r}.")
        quantile = self.quantile(1 - content if side == "lower" else content, of)
        limits = quantile.interval(level, method, side, **settings)
        self._screen(of)
        return limits

    def _screen(self, of: str | None) -> None:
        """Warns of whatever in that sample casts doubt on a design value."""

    def basis(self, kind: str, method: str = "auto", *, of: str = "strength", **settings: Any) -> float:
        """The 95% lower bound on the strength's 10% quantile (B-basis), or on its 1% quantile (A-basis).

        Parameters
        ----------
        kind : {"A", "B"}
        method : str, default "auto"
            Any that the interval of a `quantile` takes. Of a fit whose sample has batches, "anova" gives CMH-17's
            one-way random-effects value, which takes the values as normal whatever family was fitted.
        of : str, default "strength"
            Another side, or a kind of part.
        **settings
            `seed` and `replications`, for a method that simulates.

        Returns
        -------
        float

        Examples
        --------
        >>> round(ws.nonparametric(strength=np.arange(1, 101)).basis("B"))
        5

        References
        ----------
        Composite Materials Handbook, volume 1 (CMH-17-1G), SAE International, 2012, chapter 8.
        """
        return self.tolerance_bound(BASIS_CONTENT[basis_kind(kind)], BASIS_LEVEL, method, of=of, **settings).low


def basis_kind(given: Any) -> str:
    if not isinstance(given, str) or given.upper() not in BASIS_CONTENT:
        raise InputError(unknown_name("basis", given, BASIS_CONTENT) + " For another share, use tolerance_bound.")
    return given.upper()
