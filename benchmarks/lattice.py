"""Finds the multiplier of the Korobov lattices in withstand/intervals/pivotal.py.

The criterion is the worst-case error P2 (Sloan and Joe 1994) on four axes and on eight, each over the least that any
candidate has at that size. The multiplier with the smallest worst ratio wins.
"""

import numpy as np

from withstand.intervals.generalised_pivot import PILOT, SIZES

# How much an axis counts. Below 1, pairs of axes matter more than larger sets do.
WEIGHT = 0.1


def error(multiplier: int, size: int, axes: int) -> float:
    x = np.outer([pow(multiplier, k, size) for k in range(axes)], np.arange(size)) % size / size
    return float(np.prod(1 + WEIGHT * 2 * np.pi**2 * (x**2 - x + 1 / 6), axis=0).mean() - 1)


def ranked(candidates: np.ndarray, sizes: tuple[int, ...]) -> np.ndarray:
    errors = np.array([[error(int(each), size, axes) for size in sizes for axes in (4, 8)] for each in candidates])
    return candidates[(errors / errors.min(axis=0)).max(axis=1).argsort(kind="stable")]


if __name__ == "__main__":
    shortlist = ranked(np.arange(3, SIZES[0] // 2, 2), (PILOT, SIZES[0]))[:20]
    print(ranked(shortlist, (PILOT, *SIZES))[0])
