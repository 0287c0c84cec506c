"""A comparison's bounds: the most cautious among its candidates', each at the level that diagnostics/choice.py sets."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import Any

from withstand.analysis.arguments import ModelOptions, fitted
from withstand.analysis.estimates import FittedEstimate, checked_bounds
from withstand.analysis.fit import Fit, fits_of
from withstand.analysis.solved import SolvedEstimate
from withstand.common.checks import Check, gathering, raise_check, warn
from withstand.common.display import listed
from withstand.common.errors import EstimationError
from withstand.diagnostics.choice import Allowance, Pick
from withstand.diagnostics.ranking import Contest, Ranked, joined
from withstand.engine.library import lib
from withstand.estimation.estimate import Estimate, Limits, limits_of
from withstand.estimation.fits import Fits
from withstand.estimation.outcome import Bounds, Interval
from withstand.families.catalogue import Law
from withstand.families.given import Constant
from withstand.families.kernel import parameter_names
from withstand.intervals.confidence import Confidence, as_confidence
from withstand.model.event import event_of
from withstand.model.system import as_system

END_NAMES = {-1: "low", 1: "high"}


@dataclass(frozen=True, repr=False, kw_only=True)
class Explained:
    """What a bound allows for."""

    families: dict[str, tuple[str, ...]]  # by side
    set_by: dict[str, dict[str, str]]  # by end, then by side
    explanation: str

    def __hash__(self) -> int:
        return hash(self.explanation)


@dataclass(frozen=True, repr=False)
class CautiousInterval(Explained, Interval):
    """An `Interval` that allows for the choice of family, made by `Comparison.interval`.

    The interval of a comparison's quantile or load factor is a `Limits` with the same three further attributes.

    Attributes
    ----------
    families : dict
        By side, those that it allows for.
    set_by : dict
        By end, and then by side, the families whose own bound that end is.
    explanation : str
        Both, in words.

    Examples
    --------
    >>> ranking = ws.compare(strength=[212, 251, 267, 290], stress=ws.Constant(100), families=["weibull", "normal"])
    >>> sorted(ranking.interval().families["strength"])
    ['normal', 'weibull']
    """

    __hash__ = Explained.__hash__

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        title, rows = super()._summary()
        return title, [*rows, ("families", self.explanation)]


@dataclass(frozen=True, repr=False)
class CautiousLimits(Explained, Limits):
    __hash__ = Explained.__hash__

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        title, rows = super()._summary()
        return title, [*rows, ("families", self.explanation)]


@dataclass(frozen=True)
class FamilyChoice:
    """The families that the data leave open, and all else that it takes to fit any of them."""

    sides: Mapping[str, Any]  # by name, a sample or what is given
    options: ModelOptions
    contest: Contest
    rankings: Sequence[Sequence[Ranked]]  # one for each choice that is made
    trusted: Collection[Law]  # those that may be true though others fit better
    selected: Pick  # the one that gives the estimates
    settled: tuple[Ranked, ...] = ()  # the sides whose family does not matter

    @property
    def has_reliability(self) -> bool:
        is_whole = event_of(as_system(self.options.system), tuple(self.sides)).is_whole
        return is_whole and bool(self.options.at or not self.options.regression)

    def of(self, side: str) -> "FamilyChoice":
        """For a quantity of one side. Unless the sides are fitted jointly, the others' families do not bear on it."""
        if self.options.copula is not None:
            return self
        places = list(zip(self.rankings, self.selected, strict=True))
        rankings, selected = zip(*((ranking, i) for ranking, i in places if side in ranking[0].scores), strict=True)
        settled = tuple(ranking[i] for ranking, i in places if side not in ranking[0].scores)
        return replace(self, rankings=rankings, selected=selected, settled=settled)

    def ranked(self, pick: Pick | None = None) -> Ranked:
        """By default the selected one."""
        parts = [ranking[i] for ranking, i in zip(self.rankings, pick or self.selected, strict=True)]
        return joined([*self.settled, *parts])

    def fit(self, ranked: Ranked) -> Fit:
        return Fit(fitted(self.sides, {side: score.law for side, score in ranked.scores.items()}, self.options))

    def at(self, values: Mapping[str, Any]) -> "FamilyChoice":
        """At other values of constants or of covariates, which change no family's rank."""
        constants = {
            name: Constant(value) for name, value in values.items() if isinstance(self.sides.get(name), Constant)
        }
        covariates = {
            name: value for name, value in values.items() if name not in constants or name in (self.options.at or ())
        }
        at = {**(self.options.at or {}), **covariates} or None
        return replace(self, sides={**self.sides, **constants}, options=self.options._replace(at=at))

    def solve(self, vary: str, logit: float, goal: str) -> SolvedEstimate:
        def bounder(
            value: float, level: float, method: str, side: str, seed: Any, replications: int | None
        ) -> Interval:
            return self.at({vary: value}).interval(level, method, side, seed, replications)

        return SolvedEstimate(fits_of(self.fit(self.ranked())), vary, logit, goal, bounder)

    def interval(
        self, level: float, method: str, side: str, seed: int | None, replications: int | None
    ) -> CautiousInterval:
        found, account = _Search(self, fits_of, as_confidence(level, side, seed, replications), method).result()
        return CautiousInterval(**vars(found.single(float(level), side)), **vars(account))


class CautiousEstimate(Estimate):
    """The selected fit's estimate, with intervals that allow for the other families."""

    __slots__ = ("_ask", "_choice", "_selected")

    def __init__(self, choice: FamilyChoice, ask: Callable[[Fit], Any]) -> None:
        self._choice, self._ask = choice, ask
        self._selected: FittedEstimate = ask(choice.fit(choice.ranked()))

    @property
    def quantity(self) -> str:
        return self._selected.quantity

    @property
    def value(self) -> float:
        return self._selected.value

    @property
    def standard_error(self) -> float:
        return self._selected.standard_error

    def interval(
        self,
        level: float = 0.95,
        method: str = "auto",
        side: str = "two-sided",
        *,
        seed: int | None = 1,
        replications: int | None = None,
    ) -> CautiousLimits:
        confidence = as_confidence(level, side, seed, replications)
        found, account = _Search(self._choice, self._targeted, confidence, method).result()
        return CautiousLimits(**vars(limits_of(self.quantity, found, level, side)), **vars(account))

    def _targeted(self, fit: Fit) -> Fits:
        """A family under which no load factor reaches the target must count too, though it has no estimate."""
        target = self._selected._fits.target
        return fits_of(fit).about(target) if target.kind == lib.WS_LOAD_FACTOR else self._ask(fit)._fits


class _Search:
    """Finds the candidate whose own bound is the most cautious, for each end."""

    def __init__(
        self, choice: FamilyChoice, targeted: Callable[[Fit], Fits], confidence: Confidence, method: str
    ) -> None:
        self._choice, self._confidence, self._method = choice, confidence, method
        self._allowance = Allowance(choice.rankings, choice.trusted, choice.selected, confidence.tail)
        self._fits = cache(lambda pick: targeted(choice.fit(choice.ranked(pick))))
        self._selected = self._bounds(choice.selected, method)
        self._found: dict[Pick, Bounds | None] = {choice.selected: self._selected}
        self._checks: dict[Pick, list[Check]] = {}

    def result(self) -> tuple[Bounds, Explained]:
        """Of the candidates, only the selected one and those that set an end raise their warnings."""
        allowance, signs = self._allowance, self._confidence.signs
        picks = {sign: allowance.most_cautious(partial(self._caution, sign)) for sign in signs}
        for pick in picks.values():
            for check in self._checks.get(pick, ()):
                raise_check(check)
        self._warn_of_lost_families()
        low, high = (self._found[picks.get(sign, self._choice.selected)] or self._selected for sign in END_NAMES)
        method = low.method if -1 in signs else high.method
        merged = Bounds(method, low.low, high.high, high.failure_low, low.failure_high)
        set_by = {END_NAMES[sign]: allowance.ranked(pick).families for sign, pick in picks.items()}
        families = allowance.families()
        return merged, Explained(families=families, set_by=set_by, explanation=self._explanation(families, set_by))

    def _bounds(self, pick: Pick, method: str) -> Bounds:
        confidence, tail = self._confidence, self._allowance.tail_of(pick) or 0
        level = 1 - len(confidence.signs) * tail
        return checked_bounds(
            self._fits(pick), level, method, confidence.side, confidence.seed, confidence.replications
        )

    def _bounds_if_any(self, pick: Pick) -> Bounds | None:
        """By the default method where the one that was asked for does not apply."""
        for method in dict.fromkeys([self._method, "auto"]):
            with suppress(EstimationError), gathering() as self._checks[pick]:
                fits = self._fits(pick)
                if fits.target.kind == lib.WS_LOAD_FACTOR and math.isinf(fits.psi[0]):
                    # No load, or every load, reaches the target, and there is no root to bound.
                    return Bounds.from_psi(fits.target, self._selected.method, fits.psi, fits.psi)
                return self._bounds(pick, method)
        return None

    def _caution(self, sign: int, pick: Pick) -> tuple[float, ...]:
        """Near 1, R has lost the digits that the failure probability keeps, so both are compared."""
        if pick not in self._found:
            self._found[pick] = self._bounds_if_any(pick)
        if not (found := self._found[pick]):
            return (-math.inf,)
        return (-found.low[0], found.failure_high[0]) if sign < 0 else (found.high[0], -found.failure_low[0])

    def _warn_of_lost_families(self) -> None:
        if lost := [_title(self._allowance.ranked(pick).families) for pick, found in self._found.items() if not found]:
            warn("lost-family", f"The bound does not allow for {'; '.join(lost)}, for which none could be computed.")
        sides = {side for ranking in self._choice.rankings for side in ranking[0].scores}
        for key in dict.fromkeys(key.parameter for key, _ in self._choice.contest.design.slopes if key.side in sides):
            lacking = [law.family.name for law in self._choice.trusted if key.name not in parameter_names(law.family)]
            if lacking:
                warn(
                    "lost-family",
                    f"The bound does not allow for the {key.side} being {listed(sorted(lacking), 'or')}: the "
                    f"regression is on {key.name}, and there is no such parameter. Fit each with the regression on its "
                    "own location or scale, and take the most cautious bound.",
                )

    def _explanation(self, families: dict[str, tuple[str, ...]], set_by: dict[str, dict[str, str]]) -> str:
        by_side = {side: listed(sorted(names), "or") for side, names in families.items()}
        if len(by_side) > 1 and len(set(by_side.values())) == 1:
            sentences = [f"It allows for each sample being {next(iter(by_side.values()))}."]
        else:
            sentences = [
                f"It allows for {' and '.join(f'the {side} being {names}' for side, names in by_side.items())}."
            ]
        if self._allowance.is_widened:
            sentences.append("The data speak against the customary families, so every plausible one counts.")
        for end, by in set_by.items():
            sentences.append(f"{f'The {end} end' if len(set_by) > 1 else 'The bound'} is that of {_title(by)}.")
        return " ".join(sentences)


def _title(families: dict[str, str]) -> str:
    return " with ".join(f"the {name} {side}" for side, name in families.items())
