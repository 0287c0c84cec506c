"""Runs the engine's chains, and summarises their draws as quadrature summarises a density."""

import math

import numpy as np

from withstand.bayes.answers import Functional
from withstand.bayes.bayes_model import BayesModel
from withstand.engine.library import Array, doubles, ffi, lib, pointer
from withstand.estimation.fits import Fits
from withstand.families.coordinates import expit


def run_chains(
    bayes: BayesModel, fits: Fits, row: int, chains: int, warmup: int, draws: int, rng: "np.random.Generator"
) -> Array:
    """One row's coordinates as (chains, draws, coordinates); NaN if no chain could start."""
    phi, table, source = np.empty((chains, draws, bayes.model.size)), pointer(doubles(fits.table)), rng.bit_generator
    arguments = row, chains, warmup, draws, ffi.cast("ws_uniforms *", source.ctypes.bit_generator.value), pointer(phi)
    with source.lock:
        cost = chains * (warmup + draws) * fits.batch.values
        fits.batch.run(lambda *_: lib.ws_sample_posterior(bayes.c, fits.batch.c, table, *arguments), cost, 1)
    return phi


def summarise_draws(psi: Array, summary: Functional) -> Array:
    """An answer, as the engine's, from draws of psi."""
    flat = doubles(psi.ravel())
    if summary.kind <= lib.WS_ODDS:
        answer = np.empty(3)
        lib.ws_average(summary.target.c, flat.size, pointer(flat), summary.kind, summary.first, pointer(answer))
        return answer
    if summary.kind == lib.WS_PROBABILITY:
        return np.array([lib.WS_ANSWERED, np.mean((flat >= summary.first) & (flat <= summary.second)), 0])
    ordered = np.sort(flat)
    if summary.kind == lib.WS_SHORTEST:
        return np.array([lib.WS_ANSWERED, *_shortest(ordered, summary)])
    below, above = (min(math.floor(tail * flat.size), flat.size - 1) for tail in summary[1:3])
    return np.array([lib.WS_ANSWERED, ordered[below], ordered[-1 - above] if summary.second else np.inf])


def _shortest(ordered: Array, summary: Functional) -> tuple[float, float]:
    """Chen and Shao's: the shortest of the intervals that leave out this share of the draws."""
    count = min(math.floor(summary.first * ordered.size) + 1, ordered.size)
    low, high = ordered[:count], ordered[-count:]
    lengths = summary.target.value(high) - summary.target.value(low)
    if summary.target.is_reliability:
        lengths = np.where(low > 0, expit(-low) - expit(-high), lengths)
    return low[lengths.argmin()], high[lengths.argmin()]


def tail_index(log_terms: Array) -> float:
    """Hill's estimate for the terms of an average. From 1/2 on they have no variance, and from 1 on no mean."""
    largest = np.sort(log_terms.ravel())[-1 - min(math.ceil(3 * math.sqrt(log_terms.size)), log_terms.size // 4) :]
    return float(np.mean(largest[1:] - largest[0])) if np.isfinite(largest).all() else math.inf
