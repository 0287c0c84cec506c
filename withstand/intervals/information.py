"""The expected information under a sample's own scheme.

With u = -log S as the clock, failures arrive at a rate equal to the number of units at risk. So the information is the
integral over u of that number's mean times g g', where g is the gradient of the log hazard, log f - log S.
"""

from functools import lru_cache

import numpy as np

from withstand.common.errors import EstimationError
from withstand.engine.library import Array
from withstand.estimation.fits import Fits
from withstand.families.kernel import LOG_PDF, LOG_SF
from withstand.model.sides import Side
from withstand.samples.rows import Holds, RiskSet, Rows

# Points evaluated at once, which bounds the memory.
BLOCK = 200_000
# With replacements or withdrawals along the way, the numbers at risk take one differential equation a failure.
MOST_STAGES = 5000
# The share of the failures that may fall where x rounds to an end of the support.
NEGLIGIBLE = 1e-7


def expected_information(fits: Fits) -> Array:
    """(rows, free coordinates, free coordinates), at the estimates; NaN where it cannot be computed."""
    model = fits.model
    if model.is_paired:
        raise EstimationError("There is no expected information for pairs. Use method='wald', or the default.")
    information = np.zeros((len(fits.table), model.size, model.size))
    for side, rows in fits.sampled:
        free = [i for i, slot in enumerate(side.slots) if slot >= 0]
        if free:
            slots = np.array(side.slots)[free]
            own = _side_information(side, rows, side.coordinates(fits.phi))
            information[:, slots[:, None], slots] += own[:, free][:, :, free]
    return information


def _side_information(side: Side, rows: Rows, own: Array) -> Array:
    if side.slopes:
        raise EstimationError("There is no expected information for a regression. Use method='wald', or the default.")

    def under_plan(chosen: slice, at: Array) -> Array:
        return _of_risk_set(side, rows.plan.recovered(rows.take(chosen), side).risk_set(), at)

    if rows.holds(Holds.FIXED_FAILURES):
        return under_plan(slice(1), own)
    # Each row's censoring times are read from that row.
    return np.concatenate([under_plan(slice(row, row + 1), own[row : row + 1]) for row in range(len(own))])


def _of_risk_set(side: Side, risk: RiskSet, own: Array) -> Array:
    if risk.withdrawn is None:
        clock, weights = _exponential_rule(0.2, 45)
        weights = weights * np.exp(-clock)
    else:
        clock, weights = _ordered_rule(risk.withdrawn.tobytes())
    spans = np.column_stack(np.broadcast_arrays(np.maximum(risk.entry, side.truncation), risk.limits))
    cohorts, sizes = np.unique(spans, axis=0, return_counts=True)
    units = sizes * (risk.units / sizes.sum() if risk.withdrawn is None else 1.0)
    information = np.zeros((len(own), own.shape[1], own.shape[1]))
    step = max(BLOCK // len(clock), 1)
    for row in range(0, len(own), step):
        for first in range(0, len(units), width := max(step // min(len(own), step), 1)):
            part = slice(first, first + width)
            information[row : row + step] += _integral(
                side, own[row : row + step], cohorts[part], clock, units[part, None] * weights
            )
    return information


def _integral(side: Side, own: Array, cohorts: Array, clock: Array, weights: Array) -> Array:
    """Sums over cohorts, each of units with one entry and one censoring time. Axes are row, cohort and node."""
    kernel, at = side.kernel, own[:, None, None, :]
    entry, limit = (kernel.evaluate(LOG_SF, at, cohorts[:, end, None]) for end in (0, 1))
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        failing = -np.expm1(limit - entry)
        if np.isfinite(cohorts[:, 1]).any():  # squeezes the rule into the time before the limit
            clock = np.where(failing < 1, -np.log1p(failing * np.expm1(-clock)), clock)
        x = kernel.quantiles(at, entry - clock)
        gradient = (kernel.jets(LOG_PDF, 1, at, x) - kernel.jets(LOG_SF, 1, at, x))[..., 1:]
    lost = ~np.isfinite(gradient).all(axis=-1)
    gradient[lost] = 0
    weights = weights * failing
    gradient = (gradient * np.sqrt(weights)[..., None]).reshape(len(own), -1, own.shape[1])
    information = gradient.transpose(0, 2, 1) @ gradient
    information[~((weights * lost).sum(axis=(1, 2)) <= NEGLIGIBLE * weights.sum(axis=(1, 2)))] = np.nan
    return information


def _exponential_rule(step: float, reach: float) -> tuple[Array, Array]:
    """Nodes and weights on (0, reach), crowded toward 0, where g may grow like log u."""
    t = np.arange(-3.4, np.log(reach) + step, step)
    nodes = np.exp(t - np.exp(-t))
    return nodes, step * nodes * (1 + np.exp(-t))


@lru_cache(maxsize=16)
def _ordered_rule(survived_bytes: bytes) -> tuple[Array, Array]:
    """For a test that is steered by its failures. The weights hold the mean number at risk."""
    from scipy import integrate, special

    survived = np.frombuffer(survived_bytes)
    at_risk, stages = np.cumsum((1 + survived)[::-1])[::-1], len(survived)
    units = at_risk[0]
    end = (1 / at_risk).sum() + 9 * np.sqrt((at_risk**-2.0).sum()) + 36 / at_risk[-1]
    clock, weights = (part / units for part in _exponential_rule(min(0.15, 0.5 / np.sqrt(stages)), end * units))
    if not survived[:-1].any():
        running = 1.0 if stages == units else special.betainc(units - stages, stages, np.exp(-clock))
        return clock, weights * units * np.exp(-clock) * running
    if stages > MOST_STAGES:
        raise EstimationError(
            f"The expected information of this scheme is computed for up to {MOST_STAGES:,} failures; there are "
            f"{stages:,}. Use method='wald': with so many, the observed information is all but the same."
        )

    def flow(chances: Array, _: float) -> Array:
        return -np.diff(at_risk * chances, prepend=0)

    start, times = np.eye(1, stages)[0], np.concatenate([[0], clock])
    chances = integrate.odeint(flow, start, times, ml=min(1, stages - 1), mu=0, rtol=1e-11, atol=1e-14, mxstep=100_000)
    return clock, weights * np.maximum(chances[1:] @ at_risk, 0)
