"""Distribution-free estimates of R, and their bounds: from two samples, or from one and a given side."""

import math
from typing import NamedTuple

import numpy as np

from withstand.engine.library import Array
from withstand.families.coordinates import expit
from withstand.families.engine_view import at_log_sf
from withstand.families.given import Constant, Given
from withstand.generated import Beta, Exponential, Gamma
from withstand.intervals.ranks import OrderStatistic, chances_below
from withstand.model.probability import logit_of
from withstand.model.system import System, SystemLike

# A chance and 1 less it, each with all its digits.
Chance = tuple[float, float]
# With one shape below this share of the other, a beta law is a gamma law to all digits.
GAMMA_LIMIT = 1e-12


class _Share(NamedTuple):
    """The share of systems that work, or that fail."""

    value: float
    error: float  # the jackknife's; inf when no value can be left out
    rise: float  # the most by which one more value could raise it
    fall: float  # and lower it
    extremes: list[tuple[int, int, int]]  # by sample: its size, and how many extreme values decide, of how many draws


class TwoSamples:
    def __init__(self, strength: OrderStatistic, stress: OrderStatistic) -> None:
        self.works, self.fails = _below(stress, strength), _below(strength, stress)
        self.method = "jackknife-beta"

    def most(self, tail: float, *, failing: bool) -> Chance:
        """An upper bound on the chance of failing, or of working. It allows for half of one more value."""
        share, rest = (self.fails, self.works) if failing else (self.works, self.fails)
        leap = share.rise if share.value < rest.value else rest.fall  # the smaller share has the digits
        deviation = math.hypot(min(share, rest).error, leap / math.sqrt(2))
        return _upper_bound(share, rest, (share.value + leap / 2, rest.value - leap / 2), deviation, tail)


class OneSample:
    """The `side` that was sampled, against a law or a constant."""

    def __init__(self, side: str, own: OrderStatistic, given: Given, system: System) -> None:
        self._is_strength = side == "strength"
        if self._is_strength:
            logits = logit_of(Constant(own.values), given, System(1, 1, system.stresses, system.rank))
        else:
            logits = -logit_of(given, Constant(own.values), System(system.s, system.k))
        # The chance that each value wins, and of the values mirrored that each loses. Both rise.
        self._wins, self._loses = (own, expit(logits)), (own.mirrored(), expit(-logits)[::-1])
        self.works, self.fails = (_share([self._of(failing)]) for failing in (False, True))
        self.method = "clopper-pearson" if isinstance(given, Constant) else "jackknife-beta"

    def _of(self, failing: bool) -> tuple[OrderStatistic, Array]:
        return self._wins if failing != self._is_strength else self._loses

    def most(self, tail: float, *, failing: bool) -> Chance:
        """Against a law it allows for a whole further value, so a narrow law gives Clopper and Pearson's bound."""
        (own, given), (opposite, others) = self._of(failing), self._of(not failing)
        size = len(given)
        if self.method == "clopper-pearson":
            one = clopper_pearson(int(given.sum()), size, tail)
            return chance_of_enough(one, System(own.draws - own.rank + 1, own.draws))
        share, rest = (self.fails, self.works) if failing else (self.works, self.fails)
        larger = OrderStatistic(np.append(own.values, np.inf), own.rank, own.draws)
        mean = float(larger.chances() @ np.append(given, 1)), float(opposite.chances(1)[1:] @ others)
        deviation = _jackknife_error(larger, np.append(given, 1)) * math.sqrt(size / (size + 2))
        return _upper_bound(share, rest, mean, deviation, tail)


def clopper_pearson(count: float, trials: float, tail: float) -> Chance:
    """The exact upper bound on a binomial chance."""
    return _beta_quantile(count + 1, trials - count, tail) if count < trials else (1.0, 0.0)


def chance_of_enough(one: Chance, system: SystemLike) -> Chance:
    """That a system works, if each part does so independently with the chance `one`."""
    if not all(one):
        return one
    hazard = -math.log(one[0]) if one[0] < one[1] else -math.log1p(-one[1])
    logit = logit_of(Exponential(rate=1), Constant(hazard), system)
    return float(expit(logit)), float(expit(-logit))


def _below(lower: OrderStatistic, higher: OrderStatistic) -> _Share:
    """That `lower`'s statistic is below `higher`'s. Mirroring lets one formula serve both samples."""
    pairs = (higher, lower), (lower.mirrored(), higher.mirrored())
    return _share([(own, chances_below(own, other)) for own, other in pairs])


def _share(samples: list[tuple[OrderStatistic, Array]]) -> _Share:
    """From each sample, with the share `given` that each of its values decides."""
    errors, rises, falls, extremes = [], [], [], []
    for own, given in samples:
        value = float(own.chances() @ given)
        errors.append(_jackknife_error(own, given))
        rises.append(float(own.chances(1) @ np.append(given, 1)) - value)
        falls.append(value - float(own.chances(1)[1:] @ given))
        extremes.append((len(given), own.draws - own.rank + 1, own.draws))
    return _Share(value, math.hypot(*errors), max(*rises, 0), max(*falls, 0), extremes)


def _upper_bound(share: _Share, rest: _Share, mean: Chance, deviation: float, tail: float) -> Chance:
    """A quantile of the beta law with this mean and deviation, or what the unseen part of a law could bring."""
    if rest.value == 0:
        return 1.0, 0.0
    bounds = [_unseen(*extremes, tail) for extremes in share.extremes]
    if deviation:
        # The estimate is at least as precise as a count over disjoint systems.
        disjoint = min(size // draws for size, _, draws in share.extremes)
        trials = max(mean[0] / deviation * (mean[1] / deviation) - 1, disjoint)
        bounds.append(_beta_quantile(trials * mean[0], trials * mean[1], tail) if mean[1] > 0 else (1.0, 0.0))
    if tail < 0.5:
        bounds.append((share.value, rest.value))
    return max(bounds, key=lambda pair: (pair[0], -pair[1]))


def _jackknife_error(own: OrderStatistic, given: Array) -> float:
    size = len(given)
    if size == own.draws:
        return math.inf
    # Leaving out the next value instead changes one term. Tied values share the mean over their places.
    changes = np.concatenate([[0], np.cumsum(own.chances(-1) * np.diff(given))])
    _, tie, counts = np.unique(own.values, return_inverse=True, return_counts=True)
    changes = (np.bincount(tie, changes) / counts)[tie]
    unit = np.abs(changes).max()  # their squares could underflow
    return float(unit * np.std(changes / unit) * math.sqrt(size - 1)) if unit else 0.0


def _unseen(size: int, deciding: int, draws: int, tail: float) -> Chance:
    """The chance of `deciding` or more draws from the part of a law that a sample could miss, and 1 less that."""
    log_seen, others = math.log(tail) / size, draws - deciding + 1
    return Beta(a=deciding, b=others).cdf(-math.expm1(log_seen)), Beta(a=others, b=deciding).cdf(math.exp(log_seen))


def _beta_quantile(a: float, b: float, tail: float) -> Chance:
    """The point with `tail` above it, and 1 less that point. Every assessment takes one, and importing SciPy for it
    would double the time of a command."""
    if b < GAMMA_LIMIT * a:
        small = Gamma(shape=b, rate=1).quantile(tail) / a
        return 1 - small, small
    if a < GAMMA_LIMIT * b:
        small = float(at_log_sf(Gamma(shape=a, rate=1), np.array(math.log(tail)))) / b
        return small, 1 - small
    return float(at_log_sf(Beta(a=a, b=b), np.array(math.log(tail)))), Beta(a=b, b=a).quantile(tail)
