"""The value of a constant or a covariate at which R reaches a target.

An end of its interval is the value at which a bound on R does. So it has every method that R has, and a part that is
made to that value shows the target by the same bound.
"""

import math
from collections.abc import Callable
from functools import partial
from typing import Any, Protocol

import numpy as np

from withstand.analysis.conditions import at_condition, condition_of, covariates_of
from withstand.common.checks import gathering, warn
from withstand.common.errors import Error, EstimationError, InputError, unknown_name
from withstand.estimation.estimate import Estimate, Limits
from withstand.estimation.fits import Fits
from withstand.estimation.outcome import Interval
from withstand.intervals.confidence import as_confidence
from withstand.model.crossing import nearest_crossing

# Of the search for the estimate, as a share of the starting value.
FIRST_STEP = 0.02
# The slope of logit R is taken over a distance that moves it by about this much, which is well above its noise.
LOGIT_STEP = 0.3


class Bounder(Protocol):
    """Gives an interval for R at a value."""

    def __call__(
        self, value: float, level: float, method: str, side: str, seed: Any, replications: int | None
    ) -> Interval: ...


class SolvedEstimate(Estimate):
    __slots__ = ("_bounder", "_fits", "_goal", "_logit", "_slope", "_value", "_vary")

    def __init__(self, fits: Fits, vary: str, logit: float, goal: str, bounder: Bounder) -> None:
        """`logit` is that of the wanted R, and `goal` says it in words."""
        self._vary, self._logit, self._goal, self._bounder = vary, logit, goal, bounder
        start = _start(fits, vary)

        def excess(value: float) -> float:
            try:
                with gathering():
                    return float(at_condition(fits, {vary: value}).psi[0]) - logit
            except InputError:
                return math.nan

        with gathering():
            at_condition(fits, {vary: start}).model.require_reliability("Solving")
        step = FIRST_STEP * (abs(start) or 1)
        self._value = nearest_crossing(excess, start, step)
        if math.isnan(self._value):
            raise EstimationError(f"Under the fitted model, no value of {vary} gives {goal}. Vary something else.")
        self._fits = at_condition(fits, {vary: self._value})
        step = FIRST_STEP * (abs(self._value) or 1)
        while not abs(
            rise := excess(self._value + step) - excess(self._value - step)
        ) < 4 * LOGIT_STEP and step > 1e-12 * abs(self._value):
            step /= 4
        self._slope = rise / (2 * step)

    @property
    def quantity(self) -> str:
        return f"the {self._vary} for {self._goal}"

    @property
    def value(self) -> float:
        return self._value

    @property
    def standard_error(self) -> float:
        return float(self._fits.psi_error[0]) / abs(self._slope)

    @property
    def safe_side(self) -> str:
        """The end of an interval from which on the target is shown."""
        return "upper" if self._slope > 0 else "lower"

    def interval(
        self,
        level: float = 0.95,
        method: str = "auto",
        side: str = "two-sided",
        *,
        seed: int | None = 1,
        replications: int | None = None,
    ) -> Limits:
        confidence, ends, used = as_confidence(level, side, seed, replications), {-1: -math.inf, 1: math.inf}, method
        # Every value must see the same resamples.
        seed = int(np.random.default_rng().integers(2**53)) if seed is None else seed
        for sign in confidence.signs:
            of_r = "lower" if sign * self._slope > 0 else "upper"
            bound_at = partial(
                self._bounder, level=1 - confidence.tail, method=method, side=of_r, seed=seed, replications=replications
            )
            ends[sign], used = self._end(sign, bound_at)
        return Limits(self.quantity, ends[-1], ends[1], confidence.level, used, side)

    def _end(self, sign: int, bound_at: Callable[[float], Interval]) -> tuple[float, str]:
        def excess_of(bound: Interval) -> float:
            holds, fails = (bound.low, bound.failure_high) if bound.side == "lower" else (bound.high, bound.failure_low)
            with np.errstate(divide="ignore"):
                return float(np.log(max(holds, 0)) - np.log(max(fails, 0))) - self._logit

        def excess(value: float) -> float:
            try:
                with gathering():
                    return excess_of(bound_at(value))
            except Error:
                return math.nan

        with gathering():
            first = bound_at(self._value)  # which raises if the method does not apply
        way = -int(math.copysign(1, excess_of(first) * self._slope))
        step = min(abs(excess_of(first)), 10) / abs(self._slope)
        end = nearest_crossing(excess, self._value, step, (way,)) if step else self._value
        if math.isnan(end):
            warn(
                "open-end",
                f"At this level the data do not bound {self.quantity} from {'above' if sign > 0 else 'below'}.",
            )
            return sign * math.inf, first.method
        return end, bound_at(end).method


def _start(fits: Fits, vary: str) -> float:
    """Its present value; or for a regression that has no condition yet, the middle of the tested ones."""
    condition, covariates = condition_of(fits.model), covariates_of(fits)
    if not isinstance(vary, str) or vary not in {*condition, *covariates}:
        if not condition and not covariates:
            raise InputError("`vary` names a constant or a covariate, and this fit has neither. Try load_factor.")
        raise InputError(unknown_name("constant or covariate to vary:", vary, sorted({*condition, *covariates})))
    tested = [rows.covariates[vary] for rows in fits.samples if rows.covariates and vary in rows.covariates]
    if any(column.dtype.kind == "U" for column in tested):
        raise InputError(f"{vary} holds labels, so it cannot be solved for.")
    return float(condition[vary] if vary in condition else np.median(tested[0]))
