"""The guarantee, parameter or number of components at which R reaches a target."""

import bisect
import math
from collections.abc import Callable
from typing import TYPE_CHECKING, NoReturn

import numpy as np

from withstand.common.arguments import as_probability
from withstand.common.display import format_probability
from withstand.common.errors import EstimationError, InputError, unknown_name
from withstand.families.coordinates import expit
from withstand.families.given import Given
from withstand.model.event import event_of
from withstand.model.keys import Key
from withstand.model.model import DOUBTFUL_INTEGRAL
from withstand.model.paths import Path, path_of, variables
from withstand.model.probability import Laws, Strengths, laws_of, logit_under, logit_with_error
from withstand.model.system import LARGEST, System, SystemLike, as_system

if TYPE_CHECKING:
    from withstand.families.copula import Copula

# Distances from the starting point at which R is looked at: in a log or a logit, and as multiples of a real value.
LOG_STEPS = np.geomspace(1e-3, 700, 120)
REAL_STEPS = np.geomspace(1e-24, 1e24, 400)


def solve(
    *,
    target: float,
    vary: str,
    strength: Strengths,
    stress: Given,
    system: SystemLike = (1, 1),
    ceiling: Given | None = None,
    copula: "Copula | None" = None,
) -> float:
    """The value of `vary` at which R equals `target`.

    Parameters
    ----------
    target : float
    vary : str
        A parameter such as "strength.scale", "bolt.mu" or "copula.theta": the others stay as given, and the nearest
        root is returned. Or a "mean", which keeps the sd, or an "sd" or a "cv", which keep the mean. A law from
        `from_moments` keeps its mean or its spread as it was given, whatever is varied. Or a truncation such as
        "strength.truncated", a constant's "stress.value", or "k": the least number of like components, with s fixed.
    strength, stress, system, ceiling, copula
        As for `reliability`.

    Returns
    -------
    float

    Raises
    ------
    EstimationError
        If no value reaches the target. The message gives the range of R that can be reached.

    Examples
    --------
    >>> strength, stress = ws.Exponential(rate=1), ws.Exponential(rate=2)
    >>> round(ws.solve(target=0.9, vary="stress.rate", strength=strength, stress=stress), 6)
    9.0
    """
    target, system = as_probability(target, "target"), as_system(system)
    given = dict(laws_of(strength, stress, ceiling, copula, scalar=True))
    event = event_of(system, tuple(given))
    names = [f"{side}.{name}" for side, law in given.items() for name in variables(event.roles[side], law)]
    if vary == "k":
        if not event.is_s_out_of_k or not isinstance(event.system, System):
            raise InputError(f"k counts like, independent parts. Here vary one of {', '.join(names)}.")
        return _least_components(target, given, event.system)
    if vary not in names:
        raise InputError(unknown_name("quantity to vary:", vary, [*names, "k"]))
    side, name, _ = Key.parse(vary)
    path = path_of(given[side], name)

    def logit(coordinate: float) -> float:
        """NaN where the law or its integral is beyond double precision."""
        try:
            laws = given | {side: path.distribution(coordinate)}
        except InputError:
            return math.nan
        value, error = logit_with_error(laws, system)
        return float(np.clip(value, -1e300, 1e300)) if error < DOUBTFUL_INTEGRAL else math.nan

    return _nearest_root(logit, target, path, vary)


def _nearest_root(logit: Callable[[float], float], target: float, path: Path, vary: str) -> float:
    from scipy.optimize import brentq, minimize_scalar

    goal = math.log(target) - math.log1p(-target)
    steps = REAL_STEPS * (abs(path.start) or 1) if path.is_real else LOG_STEPS
    seen = {path.start: logit(path.start)}
    for direction in (-1, 1):
        for at in path.start + direction * steps:
            seen[at] = logit(at)
            if math.isnan(seen[at]) or (seen[at] - goal) * (seen[path.start] - goal) < 0:
                break
    # R may turn round between two steps, having passed the target there.
    grid = sorted(at for at in seen if not math.isnan(seen[at]))
    for left, middle, right in zip(grid, grid[1:], grid[2:], strict=False):
        sign = 1 if seen[middle] > goal else -1
        if min(sign * (seen[left] - seen[middle]), sign * (seen[right] - seen[middle])) > 1e-9:
            turn = minimize_scalar(lambda at, sign=sign: sign * logit(at), bracket=(left, middle, right))
            seen[float(turn.x)] = sign * float(turn.fun)
    grid = sorted(at for at in seen if not math.isnan(seen[at]))
    roots = [
        path.value(
            brentq(lambda at: logit(at) - goal, left, right, xtol=1e-15 * (right - left), rtol=1e-15, maxiter=500)
        )
        for left, right in zip(grid, grid[1:], strict=False)  # noqa: RUF007
        if min(seen[left], seen[right]) <= goal <= max(seen[left], seen[right])
    ]
    if not roots:
        _out_of_reach(target, vary, [seen[at] for at in grid] or [math.nan])
    return min(roots, key=lambda root: abs(root - path.value(path.start)))


def _least_components(target: float, laws: Laws, system: System) -> int:
    def logit(k: int) -> float:
        return float(logit_under(laws, System(system.s, k, system.stresses, system.rank)))

    # An R that equals the target but for rounding reaches it.
    goal, most = math.log(target) - math.log1p(-target) - 1e-12, LARGEST + system.s - 1
    k = bisect.bisect_left(range(most + 1), goal, lo=system.s, key=logit)
    if k > most:
        _out_of_reach(target, f"k up to {most:,}", [logit(system.s), logit(most)])
    return k


def _out_of_reach(target: float, vary: str, logits: list[float]) -> NoReturn:
    ends = [end if abs(end) < 100 else math.copysign(math.inf, end) for end in (min(logits), max(logits))]
    low, high = (format_probability(float(expit(end)), float(expit(-end)), digits=6) for end in ends)
    raise EstimationError(
        f"No value of {vary} gives R = {target}. The attainable range of R is {low} to {high}. "
        "Choose a target in that range, or vary something else."
    )
