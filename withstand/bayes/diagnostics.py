"""Rank-normalised R-hat and effective sample size (Vehtari, Gelman, Simpson, Carpenter and Bürkner, 2021)."""

import math
from typing import NamedTuple

import numpy as np

from withstand.engine.library import Array


class Diagnosis(NamedTuple):
    r_hat: float  # the larger of those of the draws and of their distances from the median
    ess: float  # of the bulk


def diagnose(draws: Array) -> Diagnosis:
    """For (chains, draws), with at least four draws a chain. Each chain is split in two, so that a drift shows."""
    half = draws.shape[1] // 2
    halves = np.concatenate([draws[:, :half], draws[:, -half:]])
    if halves.min() == halves.max():
        return Diagnosis(1.0, float(halves.size))
    scores = _normal_scores(halves)
    folded = _normal_scores(np.abs(halves - np.median(halves)))
    return Diagnosis(max(_r_hat(scores), _r_hat(folded)), _effective_size(scores))


def _normal_scores(values: Array) -> Array:
    """Blom's scores of the ranks among all the chains. Ties, which rejections make common, share their mean rank."""
    from scipy.special import ndtri

    _, place, counts = np.unique(values, return_inverse=True, return_counts=True)
    ranks = np.cumsum(counts) - (counts - 1) / 2
    return np.asarray(ndtri((ranks - 3 / 8) / (values.size + 1 / 4))[place].reshape(values.shape))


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
