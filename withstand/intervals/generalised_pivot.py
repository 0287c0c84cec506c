"""The generalised pivotal interval (Weerahandi 1993) for independent samples of location-scale families.

Each side's pivots follow their conditional law, and the ends are quantiles of the target under those laws. They are
taken over a lattice of normal scores, one for each pivot, so a fit always gives the same interval.
"""

import math
from functools import lru_cache
from statistics import NormalDist
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from withstand.common.errors import EstimationError
from withstand.engine.library import Array, lib
from withstand.estimation.fits import Fits
from withstand.intervals import exact, location_scale
from withstand.intervals.confidence import Confidence, Ends
from withstand.intervals.location_scale import Pivots

# Korobov's lattices of these sizes. benchmarks/lattice.py finds the multiplier, which also suits the pilot's points.
SIZES, PILOT, MULTIPLIER = (2**12, 2**15, 2**18), 2**7, 1521
# The smallest lattice is taken that puts this many points beyond an end.
LEAST_IN_TAIL = 100
# A pivot is a smooth function of its score, and a polynomial through this many quantiles holds it to 1e-4.
NODES = 10
# Points held at once, which bounds the memory.
BLOCK = 2**19


class Lattice(NamedTuple):
    log_odds: list[float]  # of the nodes at which the engine gives quantiles
    weights: Array  # (axes, nodes, points): from values at the nodes to values at the points
    trend: Array  # (pilot's points, terms): from values at the pilot to a quadratic in the scores
    terms: Array  # (terms, points)


def why_not(fits: Fits) -> str | None:
    """Why there is no generalised pivot; None if there is."""
    model = fits.model
    if model.shared:
        return f"the samples share {model.shared[0]}, and it needs each to have parameters of its own"
    for side, rows in fits.sampled:
        if side.free_slots and (cause := location_scale.why_not_side(side, rows)):
            return cause
    if model.is_paired:
        return "it needs independent samples"
    return None if model.size else "every parameter is known"


def resolves(confidence: Confidence) -> bool:
    """Whether the largest lattice reaches as far into the tails as the level asks."""
    return min(confidence.tail, 1 - confidence.tail) * SIZES[-1] >= LEAST_IN_TAIL


def pivotal_ends(fits: Fits, confidence: Confidence) -> Ends:
    if not exact.why_not(fits):  # the same interval, without the lattice's error
        return exact.exact_ends(fits, confidence)
    tail = min(confidence.tail, 1 - confidence.tail)
    if not resolves(confidence):
        raise EstimationError(
            f"The pivotal interval reaches tails of {LEAST_IN_TAIL / SIZES[-1]:.2%}, and this level leaves {tail:.2g}. "
            "Use method='rstar'."
        )
    size = next(size for size in SIZES if tail * size >= LEAST_IN_TAIL)
    psi, step = np.full((len(confidence.signs), len(fits.table)), np.nan), BLOCK // size
    fitted = np.flatnonzero(fits.converged)
    for rows in (fitted[first : first + step] for first in range(0, len(fitted), step)):
        draws = _Draws(fits if len(rows) == len(fits.table) else fits.take(rows), _lattice(size, fits.model.size))
        psi[:, rows] = [draws.end(sign if confidence.tail <= 0.5 else -sign, tail) for sign in confidence.signs]
    return Ends(list(psi), {location_scale.UNRESOLVED: np.isnan(psi).any(axis=0) & fits.converged})


def _normal_scores(count: int) -> Array:
    return np.array([NormalDist().inv_cdf((i + 0.5) / count) for i in range(count)])


@lru_cache(maxsize=4)
def _lattice(size: int, axes: int) -> Lattice:
    from numpy.polynomial import chebyshev  # other intervals should not pay for this import

    scores = _normal_scores(size)[np.outer([pow(MULTIPLIER, k, size) for k in range(axes)], np.arange(size)) % size]
    nodes, reach = chebyshev.chebpts1(NODES), scores.max()
    weights = chebyshev.chebvander(scores / reach, NODES - 1) @ np.linalg.inv(chebyshev.chebvander(nodes, NODES - 1))
    log_odds = [math.log(math.erfc(-x) / math.erfc(x)) for x in reach * nodes / math.sqrt(2)]
    first, second = np.triu_indices(axes)
    # With many axes the pilot is too small for the products, and the squares alone are kept.
    kept = (first == second) | (len(first) < PILOT / 4)
    terms = np.vstack([np.ones(size), scores, scores[first[kept]] * scores[second[kept]]])
    return Lattice(log_odds, weights.transpose(0, 2, 1), np.linalg.pinv(terms[:, :: size // PILOT]), terms)


def _pivots_on(lattice: Lattice, found: Pivots) -> tuple[Array, Array]:
    """a and log b, as (rows, points). The score of a is that given log b."""
    first = lattice.weights[found.slots[0]]
    if len(found.slots) == 1:
        kind = lib.WS_PIVOT_LOCATION if found.moves.shifts else lib.WS_PIVOT_STRETCH
        only = found.quantiles(kind, lattice.log_odds) @ first
        return (only, np.zeros(only.shape)) if found.moves.shifts else (np.zeros(only.shape), only)
    scales, second = found.quantiles(lib.WS_PIVOT_SCALE, lattice.log_odds), lattice.weights[found.slots[1]]
    locations = np.hstack([found.quantiles(lib.WS_PIVOT_LOCATION, lattice.log_odds, log_b) for log_b in scales.T])
    return locations @ (first[:, None] * second).reshape(NODES**2, -1), scales @ first


class _Draws:
    """The target over a lattice. Each value may cost an integral, and only those in a tail matter. So a pilot shows
    where the tail lies, and points are taken from its far end until a whole round of them falls short of it."""

    def __init__(self, fits: Fits, lattice: Lattice) -> None:
        self._fits, self._rows, size = fits, np.arange(len(fits.table)), lattice.terms.shape[1]
        sides = [Pivots(fits, side) for side in fits.model.estimated if side.free_slots]
        self._sides = [(found, *_pivots_on(lattice, found)) for found in sides]
        pilot = self._psi(self._rows, np.arange(0, size, size // PILOT)[None])
        ranks = pilot.argsort(axis=1, kind="stable").argsort(axis=1)
        self._rising = (_normal_scores(PILOT)[ranks] @ lattice.trend @ lattice.terms).argsort(axis=1)

    def _psi(self, rows: NDArray[np.intp], points: NDArray[np.intp]) -> Array:
        phi = np.empty((len(rows), points.shape[1], self._fits.model.size))
        for found, a, log_b in self._sides:
            phi[..., found.slots] = found.coordinates(a[rows[:, None], points], log_b[rows[:, None], points], rows)
        return self._fits.model.jets(self._fits.target, phi, 0)[0][..., 0]

    def end(self, sign: int, tail: float) -> Array:
        """The value with this share of the points below it, or for a positive sign above it."""
        order, size = self._rising[:, ::-sign], self._rising.shape[1]
        inner, part = divmod(tail * size + 0.5, 1)
        count, rows = int(inner) + 1, self._rows
        farthest = np.full((len(rows), count), np.inf)  # of -sign psi, rising
        for first in range(0, size, count):
            found = -sign * self._psi(rows, order[rows, first : first + count])
            found[np.isnan(found)] = -np.inf  # a value that cannot be computed counts against the interval
            going = (found < farthest[rows, -1:]).any(axis=1)
            farthest[rows] = np.sort(np.hstack([farthest[rows], found]), axis=1)[:, :count]
            if not (rows := rows[going]).size:
                break
        with np.errstate(invalid="ignore"):
            ends = np.where(np.isinf(farthest[:, -2]), farthest[:, -2], farthest[:, -2:] @ [1 - part, part])
        lost = np.any([np.isnan(a[:, 0] + log_b[:, 0]) for _, a, log_b in self._sides], axis=0)
        return np.asarray(np.where(lost, np.nan, -sign * ends))
