"""`nonparametric`: R and quantiles from the order of the values alone."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from withstand.common.arguments import as_probability
from withstand.common.checks import raise_check
from withstand.common.display import format_probability
from withstand.common.errors import EstimationError, InputError, unknown_name
from withstand.engine.library import Array
from withstand.estimation.estimate import Estimate
from withstand.estimation.outcome import Interval
from withstand.estimation.tolerance import Tolerances
from withstand.families.given import Given, as_given, is_given
from withstand.intervals.confidence import as_confidence
from withstand.intervals.order_statistics import SampleQuantile
from withstand.intervals.pooling import anderson_darling, pooling_warning
from withstand.intervals.ranks import OrderStatistic
from withstand.intervals.shares import OneSample, TwoSamples
from withstand.model.system import System, SystemLike, as_system, system_data
from withstand.samples.columns import finite_values
from withstand.samples.rows import Rows, checked_units
from withstand.samples.sample import Sample, as_rows
from withstand.samples.schemes.complete import Complete


def nonparametric(
    *,
    strength: Sample | ArrayLike | Given | None = None,
    stress: Sample | ArrayLike | Given | None = None,
    system: SystemLike = (1, 1),
) -> "Nonparametric":
    """Estimates R, quantiles and basis values without assuming a family.

    The estimate of R is unbiased: it is the share of all the systems and stresses that can be made up from the samples
    in which the system works. Values that tie between two samples are averaged over their orders.

    Parameters
    ----------
    strength, stress : Sample, array_like, Distribution or Constant
        At least one is a complete sample. With the other left out, there are quantiles but no R.
    system : System or (s, k), default (1, 1)
        The samples must hold at least as many strengths and stresses as it has.

    Returns
    -------
    Nonparametric

    Examples
    --------
    >>> result = ws.nonparametric(strength=np.arange(301, 330), stress=ws.Constant(300))
    >>> round(result.interval(side="lower").low, 3), result.basis("B")
    (0.902, 301.0)

    References
    ----------
    Birnbaum (1956), On a use of the Mann-Whitney statistic, Proceedings of the Third Berkeley Symposium 1, 13-17.

    Vangel (1994), One-sided nonparametric tolerance limits, Communications in Statistics - Simulation and Computation
    23, 1137-1154.
    """
    sides = {name: side for name, side in (("strength", strength), ("stress", stress)) if side is not None}
    given = {name: as_given(side, name, scalar=True) for name, side in sides.items() if is_given(side)}
    if len(given) == len(sides):
        raise InputError("There are no data. Give strength= or stress= a sample, or use ws.reliability for two laws.")
    if not isinstance(system := as_system(system), System):
        raise InputError("The nonparametric estimate is for s out of k like parts. For any other structure, use `fit`.")
    if len(sides) == 1 and system != System(1, 1):
        raise InputError("A system needs both a strength and a stress. Give the other, or leave out `system`.")
    return Nonparametric({name: as_rows(sides[name], name) for name in sides if name not in given}, given, system)


def _sorted_values(rows: Rows, side: str, needed: int) -> Array:
    failed = rows.weights()[0]
    if not isinstance(rows.plan, Complete) or rows.entry is not None:
        how = rows.plan.title + ("" if rows.entry is None else ", with delayed entry")
        raise EstimationError(
            f"The nonparametric estimate needs plain, complete samples, and the {side}'s is {how}. Use `fit`"
            + (", or `proof_test` with family=None." if side == "strength" and rows.survived is not None else ".")
        )
    checked_units(failed.sum(), side)
    values = np.sort(np.repeat(finite_values(rows.values, f"The {side}"), failed.astype(np.int64)))
    if len(values) < needed:
        raise EstimationError(
            f"An unbiased estimate for this system needs at least {needed} values of the {side}; got {len(values)}. "
            "Add data, or assume a family and use `fit`."
        )
    return values


class Nonparametric(Tolerances):
    """The result of `nonparametric`. For one part, its R is the Mann-Whitney statistic, or the AUC.

    Attributes
    ----------
    n : dict
        The samples' sizes, by side.
    system : System

    Examples
    --------
    >>> result = ws.nonparametric(strength=[5.1, 6.3, 4.5, 7.0, 5.8], stress=[3.2, 4.6, 2.9, 4.4])
    >>> round(result.reliability, 2), result.interval().method
    (0.95, 'jackknife-beta')
    """

    def __init__(self, samples: dict[str, Rows], given: dict[str, Given], system: System) -> None:
        deciding = {"strength": (system.k - system.s + 1, system.k), "stress": (system.rank, system.stresses)}
        self._ranked = {
            side: OrderStatistic(_sorted_values(rows, side, deciding[side][1]), *deciding[side])
            for side, rows in samples.items()
        }
        self._samples, self._given, self.system = samples, given, system
        self.n = {side: len(ranked.values) for side, ranked in self._ranked.items()}
        self._found: TwoSamples | OneSample | None = None
        if len(samples) == 2:
            self._found = TwoSamples(**self._ranked)
        elif given:
            [(side, ranked)], [other] = self._ranked.items(), given.values()
            self._found = OneSample(side, ranked, other, system)

    @property
    def _shares(self) -> TwoSamples | OneSample:
        if self._found is None:
            other = "stress" if "strength" in self.n else "strength"
            raise InputError(f"R needs a {other} too. Give {other}= a sample, a law or a ws.Constant.")
        return self._found

    @property
    def reliability(self) -> float:
        """The unbiased estimate of R."""
        return self._shares.works.value / (self._shares.works.value + self._shares.fails.value)

    @property
    def failure_probability(self) -> float:
        """1 - R, at full relative accuracy."""
        return self._shares.fails.value / (self._shares.works.value + self._shares.fails.value)

    @property
    def standard_error(self) -> float:
        """The jackknife's. It is infinite when no value can be left out."""
        return min(self._shares.works, self._shares.fails).error

    def interval(self, level: float = 0.95, side: str = "two-sided") -> Interval:
        """A confidence interval for R, or a bound.

        Against a constant it is Clopper and Pearson's, which is exact. Otherwise each end is a quantile of the beta law
        that has the estimate's mean and variance, once those allow for one more value, as adverse as a value can be. It
        also allows for the part of each law that may lie beyond its whole sample, so the interval has a width even when
        the samples do not overlap.

        Parameters
        ----------
        level : float, default 0.95
        side : {"two-sided", "lower", "upper"}

        Returns
        -------
        Interval

        Examples
        --------
        >>> round(ws.nonparametric(strength=np.arange(101, 201), stress=np.arange(100)).interval().low, 4)
        0.9638

        References
        ----------
        Clopper and Pearson (1934), The use of confidence or fiducial limits illustrated in the case of the binomial,
        Biometrika 26, 404-413.
        """
        shares, tail = self._shares, as_confidence(level, side).tail
        failure_high, low = (1.0, 0.0) if side == "upper" else shares.most(tail, failing=True)
        high, failure_low = (1.0, 0.0) if side == "lower" else shares.most(tail, failing=False)
        for name in self._samples:
            self._check_batches(name)
        return Interval(low, high, float(level), shares.method, side, failure_low, failure_high)

    def quantile(self, p: float, of: str | None = None) -> Estimate:
        """The value below which the share `p` of a sampled side lies.

        Each end of its interval is an order statistic. Where there are too few values for that, it is Hanson and
        Koopmans's extrapolation, which assumes that the log of that tail's probability is concave in log x;
        method="order-statistic" refuses that.

        Parameters
        ----------
        p : float
        of : str, optional
            Which sample, if there are two.

        Returns
        -------
        Estimate

        Examples
        --------
        >>> median = ws.nonparametric(strength=np.arange(1, 101)).quantile(0.5).interval()
        >>> median.low, median.high
        (40.0, 61.0)

        References
        ----------
        Hanson and Koopmans (1964), Tolerance limits for the class of distributions with increasing hazard rates, Annals
        of Mathematical Statistics 35, 1561-1570.
        """
        if of is None and len(self.n) > 1:
            raise InputError("Say which side is meant, as in of='strength'. There are samples of both.")
        if (side := of or next(iter(self.n))) not in self.n:
            raise InputError(unknown_name("sampled side in `of`:", side, self.n))
        p = as_probability(p, "A quantile's p")
        return SampleQuantile(self._ranked[side].values, p, side, lambda: self._check_batches(side))

    def _check_batches(self, side: str) -> None:
        rows = self._samples[side]
        if rows.batches is not None:
            test = anderson_darling(side, rows.values[0], rows.weights()[0], rows.batches)
            if test.differ:
                raise_check(
                    pooling_warning(test, "For a basis value, ws.fit(...).basis(kind, method='anova') allows for that.")
                )

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        rows = [(f"{side} sample", f"{size:,}") for side, size in self.n.items()]
        if self._found is None:
            return "Nonparametric estimate", rows
        return f"Nonparametric estimate: {self.system}", [
            ("reliability", format_probability(self.reliability, self.failure_probability)),
            ("failure probability", format_probability(self.failure_probability, self.reliability)),
            ("standard error", f"{self.standard_error:.3g}"),
            *rows,
            *((side, repr(law)) for side, law in self._given.items()),
        ]

    def _data(self) -> dict[str, Any]:
        of_r = ("reliability", "failure_probability", "standard_error") if self._found else ()
        given = {"given": {side: repr(law) for side, law in self._given.items()}} if self._given else {}
        return {name: getattr(self, name) for name in (*of_r, "n")} | {"system": system_data(self.system)} | given
