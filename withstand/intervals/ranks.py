"""An order statistic of a random subset of a sample, compared with one of another sample."""

from dataclasses import dataclass

import numpy as np

from withstand.engine.library import Array

# Entries of a table of binomial chances that are held at once.
BLOCK = 2_000_000


@dataclass(frozen=True)
class OrderStatistic:
    """The `rank`-th smallest of `draws` values taken from the sorted `values` without replacement."""

    values: Array
    rank: int
    draws: int

    def mirrored(self) -> "OrderStatistic":
        return OrderStatistic(-self.values[::-1], self.draws - self.rank + 1, self.draws)

    def chances(self, extra: int = 0) -> Array:
        """That it is the smallest value, the next, and so on, in a sample with `extra` more values."""
        size, higher = len(self.values) + extra, self.draws - self.rank
        place = np.arange(self.rank, size - higher, dtype=np.float64)
        rises = place / (place - self.rank + 1) * ((size - place - higher) / (size - place))
        # Outward from the mode nothing overflows, and the terms that matter have had the fewest roundings.
        mode = np.count_nonzero(rises > 1)
        terms = np.concatenate([np.cumprod(1 / rises[:mode][::-1])[::-1], [1], np.cumprod(rises[mode:])])
        return np.pad(terms / terms.sum(), (self.rank - 1, higher))


def chances_below(own: OrderStatistic, other: OrderStatistic) -> Array:
    """For each of own's values, the chance that other's statistic is lower, with ties in random order.

    Within a tie only sums weighted by own's `chances` are exact, which is all that is ever taken.
    """
    weights = other.chances()
    start, end = (np.searchsorted(other.values, own.values, side=side) for side in ("left", "right"))
    below = np.concatenate([[0], np.cumsum(weights)])[start]
    if (start == end).all():
        return below
    if other.draws == 1:
        return np.asarray(below + (end - start) / len(weights) * _share_of_tie(own.values))
    if own.draws == 1:
        within = np.bincount(np.searchsorted(other.values, other.values), weights * (1 - _share_of_tie(other.values)))
        return np.asarray(below + np.where(end > start, within[np.minimum(start, len(within) - 1)], 0))
    _, first, sizes = np.unique(own.values, return_index=True, return_counts=True)
    shapes = np.column_stack([sizes, (end - start)[first]])
    for size, others in np.unique(shapes[shapes[:, 1] > 0], axis=0):
        ties = first[(shapes[:, 0] == size) & (shapes[:, 1] == others)]
        degree = min(own.draws, size) + min(other.draws, others)
        below[ties[:, None] + np.arange(size)] += _shuffled(
            weights[start[ties, None] + np.arange(others)], size, degree
        )
    return below


def _share_of_tie(values: Array) -> Array:
    """The chance that one more value in each one's tie would be put before it."""
    start, end = (np.searchsorted(values, values, side=side) for side in ("left", "right"))
    return np.asarray((np.arange(len(values)) - start + 1) / (end - start + 1))


def _shuffled(weights: Array, size: int, degree: int) -> Array:
    """For ties of `size` own values, with a row of the other's weights each: the mean weight before each own value.

    A random order is that of independent uniform marks. Given one own mark, the counts of lower marks are binomial,
    and the integrand is a polynomial of this degree, which Gauss's rule takes exactly.
    """
    from scipy import special, stats

    nodes, node_weights = special.roots_sh_legendre(degree // 2 + 1)
    before, total = np.cumsum(weights, axis=1), np.zeros((len(weights), size))
    others = weights.shape[1]
    step = max(BLOCK // max(size, others, len(weights)), 1)
    for first in range(0, len(nodes), step):
        mark, weight = nodes[first : first + step, None], node_weights[first : first + step]
        lower = before @ np.transpose(stats.binom.pmf(np.arange(1, others + 1), others, mark))
        total += (lower * weight) @ (size * stats.binom.pmf(np.arange(size), size - 1, mark))
    return total
