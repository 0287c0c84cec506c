"""A strength and a stress from each unit, joined by a copula."""

from collections.abc import Mapping, Sequence

import numpy as np

from withstand.common.errors import InputError
from withstand.families.distribution import Distribution
from withstand.families.engine_view import at_log_sf, coordinates_of, kernel_of
from withstand.families.family import MARGINS
from withstand.model.probability import Laws
from withstand.samples.rows import Rows
from withstand.samples.schemes.complete import COMPLETE


def check_pairs(samples: Mapping[str, Rows]) -> None:
    for name, rows in samples.items():
        if rows.plan != COMPLETE or rows.entry is not None:
            what = "has delayed entries" if rows.entry is not None else f"is {rows.plan.title}"
            raise InputError(f"A copula needs both values of every pair exactly, and the {name} {what}.")
    (first, one), (second, other) = samples.items()
    if one.values.shape[1] != other.values.shape[1]:
        raise InputError(
            f"With a copula the i-th {first} and the i-th {second} are a pair, so there must be as many of each. "
            f"There are {one.values.shape[1]} and {other.values.shape[1]}."
        )
    if not np.array_equal(one.weights()[0], other.weights()[0]):
        raise InputError(f"With a copula a count is of pairs, so the {first} and the {second} need the same counts.")


def draw_pairs(laws: Laws, size: int, count: int, rngs: Sequence["np.random.Generator"]) -> list[Rows]:
    """`count` samples of `size` pairs: a stress, and then a strength given it. Each side has a generator."""
    strength, stress, copula = laws.values()
    assert isinstance(copula, Distribution)
    given, log_sf = (np.log(rng.random((count, size))) for rng in rngs)
    own = np.tile(coordinates_of(copula), (count, size, 1))
    own[..., MARGINS.index("logit_v")] = np.log(-np.expm1(log_sf)) - log_sf
    logits = kernel_of(copula).quantiles(own, given)
    return [Rows(COMPLETE, at_log_sf(strength, -np.logaddexp(0, logits))), Rows(COMPLETE, at_log_sf(stress, log_sf))]
