"""Rank-normalised R-hat and effective sample size (Vehtari, Gelman, Simpson, Carpenter and Bürkner, 2021)."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from withstand.engine.library import Array


class Diagnosis(NamedTuple):
    r_hat: float  # the larger of those of the draws and of their distances from the median
    ess: float  # of the bulk


def diagnose(draws: Array) -> Diagnosis:
    """For (chains, draws), with at least four draws a chain. Each chain is split in two, so that a drift shows."""
    half = draws.shape[1] // 2
    halves = np.concatenate([draws[:, :half], draws[:, -half:]])
    order = np.argsort(halves, axis=None)
    ordered = halves.ravel()[order]
    if ordered[0] == ordered[-1]:
        return Diagnosis(1.0, float(halves.size))
    distances = np.abs(ordered - (ordered[halves.size // 2 - 1] + ordered[halves.size // 2]) / 2)
    outward = np.argsort(distances, kind="stable")  # two sorted runs, so this only merges
    scores = _normal_scores(ordered, order).reshape(halves.shape)
    folded = _normal_scores(distances[outward], order[outward]).reshape(halves.shape)
    return Diagnosis(max(_r_hat(scores), _r_hat(folded)), _effective_size(scores))


def _normal_scores(ordered: Array, places: NDArray[np.intp]) -> Array:
    """Blom's scores of sorted values, put back in their places. Ties, from rejections, share their mean rank."""
    from scipy.special import ndtri

    ends = np.flatnonzero(np.concatenate([[True], ordered[1:] != ordered[:-1], [True]]))
    ranks, scores = (ends[:-1] + ends[1:] + 1) / 2, np.empty(ordered.size)
    scores[places] = ndtri((ranks - 3 / 8) / (ordered.size + 1 / 4)).repeat(np.diff(ends))
    return scores


def _variances(chains: Array) -> tuple[float, float]:
    """Within a chain, and of the whole posterior."""
    within = float(chains.var(axis=1, ddof=1).mean())
    return within, within * (1 - 1 / chains.shape[1]) + float(chains.mean(axis=1).var(ddof=1))


def _r_hat(chains: Array) -> float:
    within, pooled = _variances(chains)
    return math.sqrt(pooled / within) if within else math.inf if pooled else 1.0


def _effective_size(chains: Array) -> float:
    """Autocorrelations are summed in pairs while those stay positive, and no pair may exceed an earlier one."""
    length = chains.shape[1]
    spectra = np.fft.rfft(chains - chains.mean(axis=1, keepdims=True), 2 * length)
    covariances = np.fft.irfft((spectra.real**2 + spectra.imag**2).mean(axis=0), 2 * length)[:length] / length
    within, pooled = _variances(chains)
    correlations = 1 - (within - covariances) / pooled
    correlations[0] = 1
    pairs = correlations[: 2 * max((length - 1) // 2, 1)].reshape(-1, 2).sum(axis=1)
    kept = int(np.argmax(np.append(pairs[:-1], 0) <= 0))
    time = 2 * np.minimum.accumulate(pairs[:kept]).sum() - 1 + max(correlations[2 * kept], 0)
    return float(chains.size / max(time, 1 / math.log10(chains.size)))
