"""R and the failure probability of given laws or constants."""

import math
from collections.abc import Mapping
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

from withstand.common.errors import InputError
from withstand.engine.calls import for_rows
from withstand.engine.library import Array, doubles, ffi, lib, pointer
from withstand.families.coordinates import expit
from withstand.families.distribution import Distribution
from withstand.families.engine_view import (
    coordinates_of,
    given_parameters,
    kernel_of,
    placement_of,
    plain_row,
    shape_of,
)
from withstand.families.given import Constant, Given, as_given
from withstand.families.kernel import kernel_with
from withstand.families.values import Values, unwrap
from withstand.model.event import check_integral, event_of, named_sides, sides_and_system
from withstand.model.limit_probability import given_sides, limit_logit, limit_probability
from withstand.model.limit_state import Correlations, LimitArguments, LimitState, Variables
from withstand.model.model import INTEGRAL_COST
from withstand.model.system import SINGLE, AnySystem, SystemLike, as_system

if TYPE_CHECKING:
    from withstand.families.copula import Copula
    from withstand.families.family import Family

Strengths = Given | Mapping[str, Given]
# By side, in the engine's order. A copula's law comes last.
Laws = Mapping[str, Given]

_ONE_DOUBLE = ffi.typeof("double *")


def reliability(
    *,
    strength: Strengths | None = None,
    stress: Given | None = None,
    system: SystemLike = (1, 1),
    ceiling: Given | None = None,
    copula: "Copula | None" = None,
    limit_state: str | None = None,
    variables: Variables = None,
    correlation: Correlations = None,
) -> Values:
    """R, the chance that the system withstands the stress: P(stress < strength), or P(X < Y), for a single part.

    This is stress-strength interference. With a `system` it is the multicomponent reliability.

    Parameters
    ----------
    strength, stress : Distribution or Constant
        Array parameters and truncations broadcast. For unlike parts, `strength` is a dict by kind.
    system : System, (s, k) or a structure, default (1, 1)
    ceiling : Distribution or Constant, optional
        R is then P(stress < strength < ceiling).
    copula : Copula, optional
        How the strength depends on the stress.
    limit_state : str, optional
        In place of all those, a formula that is true while the part holds, such as "S > 32*M/(pi*d^3)". A bare formula
        g means g > 0, and `and` and `or` join ways of failing.
    variables : dict, optional
        By name, each of the formula's variables: a number, a law, or a `Constant` of an array to sweep.
    correlation : dict, optional
        Between the normal scores of given laws, by pair: {("M", "T"): 0.6}.

    Returns
    -------
    float or ndarray
        A limit state's float also has `error`, the estimated relative error of the smaller of R and 1 - R.

    Examples
    --------
    >>> round(ws.reliability(strength=ws.Exponential(rate=1), stress=ws.Exponential(rate=9)), 6)
    0.9

    References
    ----------
    Bhattacharyya and Johnson (1974), Estimation of reliability in a multicomponent stress-strength model, JASA 69,
    966-970.
    """
    if limit_state is None and variables is None and correlation is None:
        return _probability(_logit(strength, stress, system, ceiling, copula))
    return _of_limit_state(
        1, strength, stress, ceiling, system, copula, LimitArguments(limit_state, variables, correlation)
    )


def failure_probability(
    *,
    strength: Strengths | None = None,
    stress: Given | None = None,
    system: SystemLike = (1, 1),
    ceiling: Given | None = None,
    copula: "Copula | None" = None,
    limit_state: str | None = None,
    variables: Variables = None,
    correlation: Correlations = None,
) -> Values:
    """1 - R, computed directly, so that it keeps its digits however small it is.

    Parameters
    ----------
    strength, stress, system, ceiling, copula, limit_state, variables, correlation
        As for `reliability`.

    Returns
    -------
    float or ndarray

    Examples
    --------
    >>> print(f"{ws.failure_probability(strength=ws.Normal(mu=50, sigma=3), stress=ws.Normal(mu=0, sigma=4)):.3e}")
    7.620e-24
    >>> laws = {"S": ws.Normal(mu=500, sigma=30), "F": ws.Gumbel(loc=6e4, scale=5e3), "d": 16}
    >>> print(f"{ws.failure_probability(limit_state='S > 4*F/(pi*d^2)', variables=laws):.1e}")
    6.2e-04
    """
    if limit_state is None and variables is None and correlation is None:
        return _probability(-_logit(strength, stress, system, ceiling, copula))
    return _of_limit_state(
        -1, strength, stress, ceiling, system, copula, LimitArguments(limit_state, variables, correlation)
    )


def _of_limit_state(sign: int, *arguments: Any) -> Values:
    sides, state = sides_and_system(*arguments)
    assert isinstance(state, LimitState)
    return limit_probability(given_sides(sides), state, sign)


def _logit(strength: Any, stress: Any, system: SystemLike, ceiling: Any, copula: Any) -> Values:
    """Two plain laws need none of the checks, which would take longer than their integral."""
    are_two = ceiling is None and copula is None and isinstance(strength, Distribution)
    if not (are_two and isinstance(stress, Distribution) and (row := plain_row((strength, stress)))):
        return logit_under(laws_of(strength, stress, ceiling, copula), as_system(system))
    first, second = tuple(given_parameters(strength)), tuple(given_parameters(stress))
    model = _pair_model(as_system(system), strength.family, first, stress.family, second)[0]
    logit = ffi.new(_ONE_DOUBLE)
    check_integral(lib.ws_given_logits(model, row, 1, logit))
    return float(logit[0])


def _probability(logit: Values) -> Values:
    if type(logit) is not float:
        return expit(logit)
    odds = math.exp(-abs(logit))
    return (1 if logit > 0 else odds) / (1 + odds)


def laws_of(strength: Any, stress: Any, ceiling: Any = None, copula: Any = None, *, scalar: bool = False) -> Laws:
    """Checks the arguments."""
    for name, side in (("strength", strength), ("stress", stress)):
        if side is None:
            as_given(side, name)  # which refuses it
    laws = {name: as_given(law, name, scalar=scalar) for name, law in named_sides(strength, stress, ceiling).items()}
    return laws if copula is None else laws | {"copula": law_of_copula(copula)}


def law_of_copula(copula: Any) -> Given:
    from withstand.families.copula import Copula, conditional_law

    if not isinstance(copula, Copula):
        raise InputError(f"The copula needs its parameter here, as in ws.Copula('clayton', theta=2); got {copula!r}.")
    return conditional_law(copula)


def logit_of(strength: Strengths, stress: Given, system: SystemLike) -> Values:
    return logit_under(laws_of(strength, stress), as_system(system))


def logit_under(laws: Laws, system: AnySystem) -> Values:
    logit, error = logit_with_error(laws, system)
    event_of(system, tuple(laws)).check_error(error)
    return logit


def logit_with_error(laws: Laws, system: AnySystem = SINGLE) -> tuple[Values, float]:
    """logit R, and the largest estimated relative error of an integral."""
    if isinstance(system, LimitState):
        return limit_logit(laws, system)
    kernels = tuple([None if isinstance(law, Constant) else kernel_of(law) for law in laws.values()])
    model, event, _ = _engine_model(system, tuple(laws), kernels)
    if (row := plain_row(laws.values())) is not None:  # making arrays would cost more than the integral does
        one = ffi.new(_ONE_DOUBLE)
        error = lib.ws_given_logits(model, row, 1, one)
        return one[0], error
    logits, rows = _rows(laws)
    errors, out = [0.0], pointer(logits)

    def work(start: int, stop: int) -> int:
        errors.append(lib.ws_given_logits(model, pointer(rows[start:stop]), stop - start, out + start))
        return 0

    for_rows(work, logits.size, cost=INTEGRAL_COST * event.cost)
    return unwrap(logits), max(errors)


def _rows(laws: Laws) -> tuple[Array, Array]:
    """Room for the result, and the rows of api/reliability.h."""
    shapes = [shape_of(law) for law in laws.values()]
    try:
        shape = np.broadcast_shapes(*shapes)
    except ValueError:
        owners = " and ".join(f"{name}'s" for name in laws)
        raise InputError(f"The {owners} arrays have shapes {shapes}, which do not broadcast.") from None
    columns: list[Any] = []
    for law in laws.values():
        own = () if isinstance(law, Constant) else np.moveaxis(coordinates_of(law), -1, 0)
        truncation, shift = placement_of(law)
        columns += *own, -np.inf if truncation is None else truncation, shift
    rows = np.stack([np.broadcast_to(column, shape) for column in columns], axis=-1)
    return np.empty(shape), doubles(rows.reshape(-1, len(columns)))


@lru_cache(maxsize=256)
def _engine_model(system: AnySystem, names: tuple[str, ...], kernels: tuple[Any, ...]) -> tuple[Any, Any, Any]:
    """A `ws_model *` that lacks only the laws' numbers, and what it points into."""
    event = event_of(system, names)
    sides = ffi.new("ws_side[]", [{"kernel": kernel.c if kernel else ffi.NULL, "stretch": 1} for kernel in kernels])
    return event.engine_model(sides, 0), event, sides


@lru_cache(maxsize=256)
def _pair_model(
    system: AnySystem, strength: "Family", first: tuple[str, ...], stress: "Family", second: tuple[str, ...]
) -> tuple[Any, Any, Any]:
    """The same for two families, each with the names of its parameters."""
    return _engine_model(system, ("strength", "stress"), (kernel_with(strength, *first), kernel_with(stress, *second)))
