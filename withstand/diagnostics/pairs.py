"""Whether two columns are pairs, and whether a copula could be fitted to them."""

import math

import numpy as np

from withstand.common.checks import Check, Remedy, warn
from withstand.engine.library import Array, lib
from withstand.estimation.fits import Fits

# Independent columns pass this normal score of their rank correlation in about 1 of 1,000 files,
CLEAR_SCORE = 3.29
# and one this weak is not worth a word, however many rows show it.
WEAKEST = 0.1
# A column of this many values is in order by chance once in 360, and two of them once in 130,000.
LEAST_SORTED = 6


def _is_sorted(values: Array) -> bool:
    steps = np.diff(values)
    return len(np.unique(values)) >= LEAST_SORTED and bool((steps >= 0).all() or (steps <= 0).all())


def _ranks(values: Array) -> Array:
    _, which, counts = np.unique(values, return_inverse=True, return_counts=True)
    return np.asarray((np.cumsum(counts) - counts / 2)[which])


def pairs_warning(x: Array, y: Array) -> Check | None:
    """Says so when two columns of equal length, not both sorted, are clearly correlated."""
    if len(x) != len(y) or len(x) <= LEAST_SORTED or (_is_sorted(x) and _is_sorted(y)) or not np.ptp(x) * np.ptp(y):
        return None
    rho = float(np.corrcoef(_ranks(x), _ranks(y))[0, 1])
    # Fisher's transform of Spearman's correlation has a variance of about 1.06 / (n - 3).
    if abs(rho) < max(math.tanh(CLEAR_SCORE * math.sqrt(1.06 / (len(x) - 3))), WEAKEST):
        return None
    return Check(
        "pairs",
        f"The strengths and the stresses may be pairs: row by row, their rank correlation is {rho:.2f}. They were "
        "taken as independent, which can move the failure probability by orders of magnitude. If each row is one unit, "
        "name a copula, as in --copula gaussian.",
        (Remedy("Each row is one unit", {"copula": "gaussian"}, is_priced=True),),
    )


def warn_of_copula(fits: Fits) -> None:
    """For a single fit with a copula."""
    if len(fits.samples) == 2 and all(_is_sorted(rows.values[0]) for rows in fits.samples):
        warn(
            "sorted-pairs",
            "Both columns are sorted, so their rows are unlikely to be pairs, and the dependence that the copula finds "
            "comes from the sorting. Give each unit's two values in one row, or leave out the copula.",
        )
    for name, value in edge_parameters(fits).items():
        warn(
            "copula-edge",
            f"The likelihood is highest on the edge of its range, at {name} = {value:.6g}, where likelihood intervals "
            "are only approximate. This copula may be unable to show the data's dependence: try 'gaussian' or 'frank', "
            "which take any sign and strength.",
        )


def edge_parameters(fits: Fits) -> dict[str, float]:
    model, phi = fits.model, fits.phi[0]
    slots = {model.names[slot]: slot for slot in model.copula_slots}
    natural = model.natural(phi)
    return {name: round(float(natural[name]), 6) for name, slot in slots.items() if abs(phi[slot]) >= lib.WS_EDGE}
