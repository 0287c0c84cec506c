"""The probability of a limit state under given laws, with the checks that go with it."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any, Self

import numpy as np

from withstand.common.checks import gathering, raise_check, warn
from withstand.common.display import listed
from withstand.common.errors import InputError
from withstand.derive.limit_state import logic
from withstand.derive.limit_state.parse import Tree
from withstand.engine.library import Array
from withstand.families.coordinates import expit
from withstand.families.engine_view import element_of, shape_of
from withstand.families.given import ByValue, Given, is_given
from withstand.model.limit_event import never_negative
from withstand.model.limit_state import LimitState
from withstand.model.model import Model, Specification
from withstand.model.specify import model_of
from withstand.model.targets import RELIABILITY

# Where a formula is undefined matters if it is this share of the failure probability, which is the accuracy aimed at.
UNDEFINED_SHARE = 1e-3
NO_COORDINATES = np.empty(0)


class Probability(float):
    """A float that also has `error`, the estimated relative error of the smaller of it and 1 less it."""

    error: float

    def __new__(cls, value: float, error: float = 0.0) -> Self:
        self = super().__new__(cls, value)
        self.error = error
        return self


def given_sides(sides: dict[str, Any]) -> dict[str, Given]:
    if sampled := [name for name, side in sides.items() if not is_given(side)]:
        raise InputError(
            f"{listed(sampled)} must be a law or a number here. For test data, use ws.fit with the same arguments. To "
            "sweep a constant, write ws.Constant([...])."
        )
    return sides


def given_model(laws: Mapping[str, Given], state: LimitState) -> Model:
    return model_of(Specification(tuple((name, ByValue(law)) for name, law in laws.items()), state))


def limit_logit(laws: Mapping[str, Given], state: LimitState) -> tuple[float, float]:
    """logit R and its estimated error, with no check."""
    jets, error = given_model(laws, state).jets(RELIABILITY, NO_COORDINATES, 0)
    return float(jets[0]), error


def limit_probability(laws: Mapping[str, Given], state: LimitState, sign: int) -> Probability | Array:
    """R, or for a sign of -1 the failure probability. Arrays among the laws broadcast."""
    try:
        shape = np.broadcast_shapes(*map(shape_of, laws.values()))
    except ValueError:
        shapes = listed([f"{name} has {shape_of(law)}" for name, law in laws.items() if shape_of(law)])
        raise InputError(f"The variables' arrays do not broadcast: {shapes}.") from None
    if not shape:
        logit, error = checked_logit(laws, state)
        return Probability(float(expit(sign * logit)), error)
    logits = np.empty(shape)
    with gathering() as raised:
        for index in np.ndindex(shape):
            logits[index] = checked_logit({name: element_of(law, shape, index) for name, law in laws.items()}, state)[0]
    for check in {check.code: check for check in raised}.values():
        raise_check(check)
    return np.asarray(expit(sign * logits))


def checked_logit(laws: Mapping[str, Given], state: LimitState) -> tuple[float, float]:
    logit, error = limit_logit(laws, state)
    check_limit_state(given_model(laws, state), NO_COORDINATES, logit, error)
    return logit, error


def check_limit_state(model: Model, phi: Array, logit: float, error: float) -> None:
    """Of a probability that has been found."""
    assert isinstance(model.system, LimitState)
    model.event.check_error(error)
    if math.isinf(logit) and any(side.kernel for side in model.sides):
        outcome, chance = ("fails", "failure probability") if logit > 0 else ("holds", "reliability")
        warn(
            "no-overlap",
            f"No values of the variables were found at which the part {outcome}, so the {chance} is given as 0. That "
            "is right if the laws' ranges rule it out, or if it is below 1e-300. Check the formula and its units.",
        )
    positive = never_negative({side.name: model.c.side[place] for place, side in enumerate(model.sides)})
    if _is_always_defined(model.system, positive):
        return
    laws = model.laws(phi)
    undefined, failing = (
        float(expit(-each)) for each in (limit_logit(laws, replace(model.system, is_domain=True))[0], logit)
    )
    if undefined > UNDEFINED_SHARE * failing > 0:
        where, share = _worst_need(laws, model.system, positive), min(undefined / failing, 1)
        warn(
            "undefined-formula",
            f"The limit state is undefined with a probability of {undefined:.2g}, where {where}. That is counted as "
            f"failure, and is {share:.1%} of the failure probability. Give a law that cannot take such values, or a "
            "truncated one, or say what holds there with where(condition, a, b).",
        )


@lru_cache(maxsize=64)
def _is_always_defined(state: LimitState, positive: frozenset[str]) -> bool:
    return logic.defined(state.condition, positive) == logic.ALWAYS


def _restricted(node: Tree, positive: frozenset[str]) -> Iterator[Tree]:
    """The operations that are not defined for every argument."""
    if logic.domain_conditions(node, positive):
        yield node
    for part in node.parts:
        yield from _restricted(part, positive)


def _worst_need(laws: Mapping[str, Given], state: LimitState, positive: frozenset[str]) -> str:
    """Names the operation that is likeliest to be undefined, and its argument."""

    def logit_of(node: Tree) -> float:
        return limit_logit(laws, replace(state, text=node.text, is_domain=True))[0]

    worst = min(dict.fromkeys(_restricted(state.condition, positive)), key=logit_of)
    fault = "is outside -1 to 1" if worst.operation in ("asin", "acos") else "is below 0"
    return f"{worst.parts[0].text} {fault} in {worst.text}"


def limit_state_of(model: Model) -> LimitState:
    assert isinstance(model.system, LimitState)
    return model.system
