"""The exact conditional prediction bound of a location-scale family, in x or in log x (Lawless 1982).

Given the sample's configuration, a further value has the law that averages the family over the likelihood, with a flat
weight on the location and on the log of the scale. The trapezoid rule takes that average, and its step is halved until
the bound stands still.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from withstand.common.checks import warn
from withstand.common.errors import EstimationError
from withstand.engine.library import Array
from withstand.estimation.batch import Batch
from withstand.estimation.fits import Fits
from withstand.families.kernel import LOG_CDF, LOG_SF
from withstand.intervals.location_scale import moves_of, on_axis, quartiles, why_not_location_scale

# The nodes are evenly spaced in u, and lie at BEND sinh(u / BEND) standard errors, so that a few reach far out.
BEND, REACH, FIRST_STEP = 3.0, 36.0, 0.5
# A node is left out if its weight is this many factors of e below the chance that was asked for.
NEGLIGIBLE = 25.0
# Halving stops when the bound moves by this share of its distance from the sample. Only a density with a kink runs out
# of nodes first, and then a move of more than ROUGH is worth a warning.
SETTLED, ROUGH = 1e-10, 1e-4
MOST_NODES = 100_000
# If laws so much wider than the fitted one still have weight, the sample says nothing of the scale.
MOST_LOG_STRETCH = 150


class _Nodes(NamedTuple):
    own: Array  # the law at each node, by stretch and offset
    log_weights: Array
    log_stretch: Array


def prediction_bound(fits: Fits, chance: float) -> float:
    """For a fit of one sample: the value that a further one falls below with this chance."""
    ((side, rows),) = fits.sampled
    if cause := why_not_location_scale(side, rows):
        raise EstimationError(f"There is no prediction bound, because {cause}. A tolerance bound takes any model.")
    average = _Average(fits)
    ranges, step, before = average.ranges(min(chance, 1 - chance)), FIRST_STEP, math.nan
    while True:
        axes = [np.arange(low, high + step / 2, step) for low, high in ranges]
        bound = average.quantile(axes, chance)
        change = abs(bound - before) / (abs(bound - average.middle) + average.spread)
        if change < SETTLED or (4 * math.prod(map(len, axes)) > MOST_NODES and step < FIRST_STEP):
            break
        step, before = step / 2, bound
    if change > ROUGH:
        warn("integral-accuracy", f"The prediction bound has an accuracy of only about {change:.0e} of its margin.")
    return average.value_at(bound)


class _Average:
    """The laws of centre + (T - centre - offset) exp(log_stretch), where T has the fitted law on its axis."""

    def __init__(self, fits: Fits) -> None:
        ((self._side, rows),) = fits.sampled
        moves, self._kernel = moves_of(self._side), self._side.kernel
        assert moves
        self._fits, self._moves, self._own = fits, moves, self._side.coordinates(fits.phi)
        median, self.spread = (float(each[0]) for each in quartiles(self._kernel, self._own))
        listing = rows.plan.listing(rows)
        failures = on_axis(self._kernel, listing.values[~listing.censored])
        self._failures = failures[np.isfinite(failures)] if np.isfinite(failures).any() else np.array([median])
        self.middle = float(np.median(self._failures))
        # About the middle of the failures, the location and the scale are nearly independent.
        self._centre = self.middle if moves.shifts else moves.anchor
        self._error = 1 / math.sqrt(max(float(rows.failures()[0]), 1))
        self._ends = on_axis(self._kernel, self._kernel.landmarks(self._own).ends[0]) - self._centre

    def ranges(self, tail: float) -> list[tuple[float, float]]:
        """Those of u, for the stretch and the offset, outside which the weight is negligible."""
        wide = np.arange(-REACH, REACH + FIRST_STEP / 2, FIRST_STEP)
        axes = [wide if is_free else np.zeros(1) for is_free in (self._moves.stretches, self._moves.shifts)]
        nodes = self._nodes(axes, self.middle)
        kept = np.nonzero(nodes.log_weights > nodes.log_weights.max() + math.log(tail) - NEGLIGIBLE)
        if not kept[0].size or nodes.log_stretch[kept[0]].max() > MOST_LOG_STRETCH:
            raise EstimationError(f"The {self._side.name} has too few failures to predict a further value.")
        margins = [FIRST_STEP if len(u) > 1 else 0 for u in axes]
        return [(u[i.min()] - margin, u[i.max()] + margin) for u, i, margin in zip(axes, kept, margins, strict=True)]

    def quantile(self, axes: Sequence[Array], chance: float) -> float:
        """Of the average law, on the axis."""
        from scipy import optimize, special

        whole = self._nodes(axes, self.middle)
        log_total = special.logsumexp(whole.log_weights)

        def excess(u: float) -> float:
            at = self.middle + self.spread * math.sinh(u)
            # A law that ends short of `at` adds nothing to the tail, and leaving it out keeps the integrand smooth.
            nodes = self._nodes(axes, at) if np.isfinite(self._ends).any() else whole
            counts = nodes.log_weights > -np.inf
            log_tails = self._kernel.evaluate(
                LOG_CDF if u < 0 else LOG_SF, nodes.own[counts], np.array(self.value_at(at))
            )
            tail = float(np.exp(nodes.log_weights[counts] + log_tails - log_total).sum())
            return tail - chance if u < 0 else 1 - chance - tail

        reach = 4.0
        while not excess(-reach) <= 0 <= excess(reach):
            if (reach := 2 * reach) > 2 * REACH:
                raise EstimationError(f"The {self._side.name} has too few failures to predict so rare a value.")
        return self.middle + self.spread * math.sinh(optimize.brentq(excess, -reach, reach, xtol=1e-13))

    def value_at(self, on_axis: float) -> float:
        with np.errstate(over="ignore"):
            return float(np.exp(on_axis)) if self._kernel.family.location_scale == "log" else on_axis

    def _nodes(self, axes: Sequence[Array], also: float) -> _Nodes:
        """Over the laws whose support holds the failures, and this further point."""
        extremes = np.array([min(self._failures.min(), also), max(self._failures.max(), also)]) - self._centre
        log_stretch = offset = log_weights = np.zeros((1, 1))
        with np.errstate(all="ignore"):
            if self._moves.stretches:
                log_stretch, log_weights = _between(
                    axes[0][:, None], self._least_stretch(extremes), np.inf, self._error
                )
            if self._moves.shifts:
                low, high = (
                    end - extreme * np.exp(-log_stretch) if np.isfinite(end) else end
                    for end, extreme in zip(self._ends, extremes, strict=True)
                )
                offset, log_spacing = _between(axes[1][None], low, high, self.spread * self._error)
                log_weights = log_weights + log_spacing + log_stretch
            shift = self._centre - (self._centre + offset) * np.exp(log_stretch)
            own = self._kernel.relocate(self._own[0], shift, log_stretch)
            log_weights = log_weights + self._log_likelihoods(own)
        is_sound = np.isfinite(log_weights) & np.isfinite(own).all(axis=-1)  # the furthest nodes overflow
        return _Nodes(own, np.where(is_sound, log_weights, -np.inf), log_stretch)

    def _least_stretch(self, extremes: Array) -> float:
        """The log of that which lets a bounded support hold these points."""
        if self._moves.shifts:
            return float(np.log(np.ptp(extremes) / np.ptp(self._ends)))
        is_outward = self._ends * [-1, 1] > 0
        return float(np.log((extremes / self._ends)[is_outward].max(initial=0)))

    def _log_likelihoods(self, own: Array) -> Array:
        model = self._fits.model
        phi = own[..., [self._side.slots.index(slot) for slot in range(model.size)]].reshape(-1, model.size)
        batch = Batch(model, len(phi), self._fits.batch.terms)
        return batch.log_likelihood_jets(model, phi, 0)[:, 0].reshape(own.shape[:-1])


def _between(u: Array, low: Array | float, high: Array | float, unit: float) -> tuple[Array, Array]:
    """Spreads the line of u over an interval, which may be open. Gives the points, and the log of their spacing."""
    z, log_spacing = BEND * np.sinh(u / BEND), np.log(np.cosh(u / BEND))
    has_low, has_high = np.any(np.greater(low, -np.inf)), np.any(np.less(high, np.inf))
    if has_low and has_high:
        log_share, log_rest = -np.logaddexp(0, -z), -np.logaddexp(0, z)
        return low + (high - low) * np.exp(log_share), log_spacing + np.log(high - low) + log_share + log_rest
    if has_low or has_high:
        return (low + unit * np.exp(z) if has_low else high - unit * np.exp(z)), log_spacing + z + math.log(unit)
    return unit * z, log_spacing + math.log(unit)
