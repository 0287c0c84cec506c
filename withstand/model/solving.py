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
from withstand.families.given import Given, as_given
from withstand.model.crossing import nearest_crossing
from withstand.model.event import DOUBTFUL_INTEGRAL, event_of, sides_and_system
from withstand.model.keys import Key, Role
from withstand.model.limit_probability import checked_logit, given_sides, limit_logit
from withstand.model.limit_state import Correlations, LimitArguments, LimitState, Variables
from withstand.model.paths import Path, path_of, quantities_of
from withstand.model.probability import Laws, Strengths, laws_of, logit_under, logit_with_error
from withstand.model.system import LARGEST, System, SystemLike, as_system

if TYPE_CHECKING:
    from withstand.families.copula import Copula

# Distances from the starting point at which R is looked at: in a log or a logit, and as multiples of a real value.
LOG_STEPS = np.geomspace(1e-3, 700, 120)
REAL_STEPS = np.geomspace(1e-24, 1e24, 400)
# For a limit state, whose R costs more and has fewer digits, the steps double from this one.
FIRST_STEP = 0.02


def solve(
    *,
    target: float,
    vary: str,
    strength: Strengths | None = None,
    stress: Given | None = None,
    system: SystemLike = (1, 1),
    ceiling: Given | None = None,
    copula: "Copula | None" = None,
    limit_state: str | None = None,
    variables: Variables = None,
    correlation: Correlations = None,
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
        In a limit state it is a constant's name, or the like of "M.mean".
    strength, stress, system, ceiling, copula, limit_state, variables, correlation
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
    target = as_probability(target, "target")
    sides, system = sides_and_system(
        strength, stress, ceiling, system, copula, LimitArguments(limit_state, variables, correlation)
    )
    if isinstance(system := as_system(system), LimitState):
        return _solve_limit_state(target, vary, given_sides(sides), system)
    given = dict(laws_of(strength, stress, ceiling, copula, scalar=True))
    event = event_of(system, tuple(given))
    names = [f"{side}.{name}" for side, law in given.items() for name in quantities_of(event.roles[side], law)]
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


def _solve_limit_state(target: float, vary: str, laws: dict[str, Given], state: LimitState) -> float:
    laws = {name: as_given(law, f"variable {name}", scalar=True) for name, law in laws.items()}
    keys = [Key(side, name) for side, law in laws.items() for name in quantities_of(Role.STRENGTH, law)]
    choices = {key.side if key.name == "value" else str(key): key for key in keys}
    if not (key := choices.get(vary) or {str(each): each for each in keys}.get(vary)):
        advice = f" {vary} is a law, so say what of it varies, as in '{vary}.mean'." if vary in laws else ""
        raise InputError(unknown_name("quantity to vary:", vary, choices) + advice)
    path, goal, logits = path_of(laws[key.side], key.name), math.log(target) - math.log1p(-target), []

    def excess(coordinate: float) -> float:
        try:
            logits.append(limit_logit(laws | {key.side: path.distribution(coordinate)}, state)[0])
        except InputError:
            return math.nan
        return logits[-1] - goal

    root = nearest_crossing(excess, path.start, FIRST_STEP * (abs(path.start) or 1) if path.is_real else FIRST_STEP)
    if math.isnan(root):
        _out_of_reach(target, vary, logits)
    checked_logit(laws | {key.side: path.distribution(root)}, state)
    return path.value(root)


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
