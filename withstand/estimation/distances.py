"""Estimators that bring a fitted law close to the order statistics of complete samples."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import product

import numpy as np

from withstand.engine.library import Array, doubles, ffi, lib, pointer
from withstand.estimation.batch import FIT_PASSES, Batch
from withstand.estimation.fits import COLUMNS, STATUS
from withstand.estimation.regularity import free_ends
from withstand.families.kernel import LOG_PDF, LOG_SF
from withstand.model.model import Model
from withstand.model.sides import Side
from withstand.samples.rows import Rows, checked_units
from withstand.samples.schemes.complete import COMPLETE
from withstand.samples.terms import Term, check_truncation, terms_of

# A normal law's interquartile range, in standard deviations.
NORMAL_QUARTILES = 1.349
# For a row in which the usual starts found nothing: further ones for each coordinate, and how far they reach in a log.
FURTHER_STARTS, REACH = 12, 4.0
# F rises from an end as the distance to the power alpha. From this alpha on, it passes a value without a jolt.
SMOOTH_END = 2
# The most starts past one extreme of a sample.
MOST_TRIMS = 8


def mean_ranks(n: int) -> Array:
    return np.arange(1.0, n + 1) / (n + 1)


def midpoints(n: int) -> Array:
    return (np.arange(n) + 0.5) / n


@lru_cache(maxsize=16)
def median_ranks(n: int) -> Array:
    """The medians of the uniform order statistics."""
    from withstand.generated import CATALOGUE

    i = np.arange(1.0, n + 1)
    return doubles(CATALOGUE["beta"](a=i, b=n + 1 - i).quantile(0.5))


@dataclass(frozen=True)
class Distance:
    """The weighted sum of the squares of F(x_(i)) less its plotting position; or of x_(i) less the quantile there."""

    positions: Callable[[int], Array]
    weights: Callable[[Array], Array] = np.ones_like  # from the positions
    in_quantiles: bool = False

    def minimise(self, model: Model, ordered: Sequence[Array], threads: int | None) -> Array:
        """The engine's table, with the status and the coordinates."""
        guess = _robust_guess(model, ordered)
        near = ANDERSON_DARLING.minimise(model, ordered, threads)[:, COLUMNS : COLUMNS + model.size]
        beyond = [] if self.in_quantiles else _past_extremes(model, ordered, near, threads)
        table = self._from(np.stack([near, guess, *beyond], axis=1), model, ordered, threads)
        if (lost := table[:, STATUS] % lib.WS_BLAME == lib.WS_NO_MAXIMUM).any():
            starts = np.concatenate([near[lost, None], _scattered(model, guess[lost])], axis=1)
            table[lost] = self._from(starts, model, [x[lost] for x in ordered], threads)
        return table

    def _from(self, starts: Array, model: Model, ordered: Sequence[Array], threads: int | None) -> Array:
        positions = {place: self.positions(x.shape[1]) for place, x in zip(model.places, ordered, strict=True)}
        terms = [{LOG_PDF: Term(x, self.weights(at)[None])} for x, at in zip(ordered, positions.values(), strict=True)]
        batch, table = Batch(model, len(starts), terms), empty_table(model, len(starts))
        by_side = ffi.new("double *[]", [pointer(positions.get(place)) for place in range(len(model.sides))])
        residual = lib.WS_IN_QUANTILE if self.in_quantiles else lib.WS_IN_PROBABILITY
        squares, out = ffi.new("ws_squares *", (residual, by_side, starts.shape[1], pointer(starts))), pointer(table)
        cost = FIT_PASSES * starts.shape[1] * batch.values
        batch.run(lambda *rows: lib.ws_least_squares(model.c, squares, batch.c, *rows, out), cost, None, threads)
        return table

    def covariance(self, model: Model, phi: Array, sizes: Sequence[int]) -> Array:
        """By the delta method: to first order the estimate is linear in the uniform order statistics F(x_(i)), which
        are running sums of n + 1 exchangeable spacings."""
        curvature, spacings = np.zeros((len(phi), model.size, model.size)), []
        for side, n in zip(model.estimated, sizes, strict=True):
            slopes, weights = self._linearised(side, phi, self.positions(n))
            pulls = np.concatenate([np.zeros((len(phi), 1, model.size)), weights[..., None] * slopes], axis=1)
            curvature += pulls[:, 1:].transpose(0, 2, 1) @ slopes
            sums = np.cumsum(pulls, axis=1)
            spacings.append((sums - sums.mean(axis=1, keepdims=True)) / ((n + 1) * (n + 2)) ** 0.5)
        usable = np.isfinite(np.linalg.slogdet(curvature)[1])[:, None, None]
        effects = np.concatenate(spacings, axis=1) @ np.linalg.inv(np.where(usable, curvature, np.eye(model.size)))
        return np.where(usable, effects.transpose(0, 2, 1) @ effects, np.nan)

    def _linearised(self, side: Side, phi: Array, positions: Array) -> tuple[Array, Array]:
        """At the fitted quantiles, the slopes of S in the free coordinates, and the weights of its squared errors."""
        own, law = side.coordinates(phi)[:, None], side.distribution(phi[:, None])
        x = np.broadcast_to(law.quantile(positions), (len(phi), positions.size))
        jets = side.kernel.jets(LOG_SF, 1, own, x)
        if side.truncation > side.law.family.support[0]:
            jets -= side.kernel.jets(LOG_SF, 1, own, np.array([side.truncation]))
        slopes = (1 - positions)[:, None] * jets[..., 1:] @ np.equal.outer(side.slots, np.arange(phi.shape[1]))
        if not self.in_quantiles:
            return slopes, self.weights(positions)
        return slopes, (law.pdf(x) * (x if side.law.family.location_scale == "log" else 1)) ** -2.0


class AndersonDarling(Distance):
    """A weighted sum of log F and log S, which the engine maximises as it does a likelihood. Near its minimum it is a
    sum of squares, as far as the covariance can tell."""

    def minimise(self, model: Model, ordered: Sequence[Array], threads: int | None) -> Array:
        terms = []
        for side, x in zip(model.estimated, ordered, strict=True):
            below = 2 * self.positions(x.shape[1])
            terms.append(terms_of(Rows(COMPLETE, x, 0 * below, 2 - below, below=below), side))
        return Batch(model, len(ordered[0]), terms).maximise(model, None, threads)


ANDERSON_DARLING = AndersonDarling(midpoints, lambda at: 1 / (at * (1 - at)))
DISTANCES = {
    "ls": Distance(mean_ranks),
    "wls": Distance(mean_ranks, lambda at: (at.size + 2) / (at * (1 - at))),
    "cvm": Distance(midpoints),
    "ad": ANDERSON_DARLING,
    "rank-regression": Distance(median_ranks, in_quantiles=True),
}


def order_statistics(rows: Rows, side: Side) -> Array:
    check_truncation(rows, side.name, side.truncation)
    if rows.failed is None:
        return doubles(np.sort(rows.values))
    counts = np.atleast_2d(rows.failed)[0]
    checked_units(counts.sum(), side.name)
    return doubles(np.sort(np.repeat(rows.values, counts.astype(np.int64), axis=1)))


def empty_table(model: Model, rows: int) -> Array:
    return np.full((rows, COLUMNS + model.size * (model.size + 1)), np.nan)


def _robust_guess(model: Model, ordered: Sequence[Array]) -> Array:
    """The kernels' own guess, from the median and the quartiles: an outlier moves these estimators little."""
    total, count = np.zeros((len(ordered[0]), model.size)), np.zeros(model.size)
    for side, x in zip(model.estimated, ordered, strict=True):
        (low, high), quarter, n = side.law.family.support, x.shape[1] // 4, x.shape[1]
        t = x[:, [quarter, n // 2, n - 1 - quarter]]
        with np.errstate(divide="ignore", invalid="ignore"):
            if np.isfinite([low, high]).any():
                t = np.log(t - low if low > -np.inf else 1) - np.log(high - t if high < np.inf else 1)
            summary = np.column_stack([t[:, 1], (t[:, 2] - t[:, 0]) / NORMAL_QUARTILES, x[:, 0], x[:, -1]])
            own = side.kernel.start(summary)
        for i, slot in enumerate(side.slots):
            if slot >= 0:
                total[:, slot] += own[:, i]
                count[slot] += 1
    return total / count


def _past_extremes(model: Model, ordered: Sequence[Array], near: Array, threads: int | None) -> Iterator[Array]:
    """Starts that leave the few least or largest values outside the support, in the rows where an end that moves is
    abrupt. A sum of squares may then have a minimum for each number left outside, up to about the root of the size."""
    for index, side in enumerate(model.estimated):
        if not any(free_ends(side)):
            continue
        marks, n = side.kernel.landmarks(side.coordinates(near)), ordered[index].shape[1]
        abrupt = np.isfinite(marks.ends) & (marks.alphas < SMOOTH_END)
        trims = np.unique(np.linspace(0, min(n**0.5, n // 4), MOST_TRIMS + 1).round().astype(int)).tolist()
        for low, high in product(trims, repeat=2):
            if (low or high) and (rows := (abrupt | [not low, not high]).all(axis=1)).any():
                kept = [doubles(x[rows, low : n - high] if i == index else x[rows]) for i, x in enumerate(ordered)]
                start = np.full(near.shape, np.nan)
                start[rows] = ANDERSON_DARLING.minimise(model, kept, threads)[:, COLUMNS : COLUMNS + model.size]
                yield start


def _scattered(model: Model, guess: Array) -> Array:
    """Starts round the guess in the coordinates that have no units, the same for every row."""
    offsets = np.random.default_rng(0).uniform(-REACH, REACH, (FURTHER_STARTS * model.size, model.size))
    offsets[0] = 0
    return np.asarray(guess[:, None] + offsets * [domain != "real" for domain in model.domains])
