"""A limit state: a formula in named variables that is true while the part holds. It stands where a system would."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, ClassVar, NamedTuple

import numpy as np

from withstand.common.arguments import as_number
from withstand.common.display import listed
from withstand.common.errors import InputError, unknown_name
from withstand.derive.limit_state.parse import Tree, parse
from withstand.engine.library import Array, lib
from withstand.families.given import Constant, as_given, is_given

Variables = Mapping[str, Any] | None
Correlations = Mapping[tuple[str, str], float] | None

_parsed = lru_cache(maxsize=64)(parse)


@dataclass(frozen=True)
class LimitState:
    text: str
    names: tuple[str, ...]  # of the variables, in the user's order
    correlation: tuple[tuple[str, str, float], ...] = ()
    is_domain: bool = False  # it stands for the condition that the formula is defined, and not that it is true
    stresses: ClassVar[int] = 1  # as a system has
    rank: ClassVar[int] = 1

    @property
    def condition(self) -> Tree:
        return _parsed(self.text, self.names)

    def correlations(self, names: list[str]) -> Array:
        """The matrix of these variables."""
        matrix = np.eye(len(names))
        for first, second, value in self.correlation:
            matrix[names.index(first), names.index(second)] = matrix[names.index(second), names.index(first)] = value
        return matrix

    def __str__(self) -> str:
        return self.text


class LimitArguments(NamedTuple):
    """As the user gave them."""

    limit_state: str | None
    variables: Variables
    correlation: Correlations

    @property
    def are_given(self) -> bool:
        return not (self.limit_state is None and self.variables is None and self.correlation is None)


def limit_sides(text: Any, variables: Any, correlation: Correlations) -> tuple[dict[str, Any], LimitState]:
    """Checks the arguments. The sides are laws, constants and data, with the data first, as the engine needs."""
    if not isinstance(text, str) or not text.strip():
        raise InputError(
            f"`variables` and `correlation` go with limit_state, a formula such as 'S > M/Z'; got {text!r}."
        )
    if not isinstance(variables, Mapping) or not variables:
        raise InputError("A limit state needs `variables`: a dict that gives each a number, a law or a sample.")
    if len(variables) > lib.WS_MOST_VARIABLES:
        raise InputError(
            f"A limit state may have {lib.WS_MOST_VARIABLES} variables, and this one has {len(variables)}."
        )
    sides = {_checked_name(name): _side(given, name) for name, given in variables.items()}
    state = LimitState(" ".join(text.split()), tuple(sides), _checked_correlation(correlation, sides))
    if idle := _idle(state):
        raise InputError(f"The limit state does not use {listed(idle)}. Add what is missing, or leave that out.")
    sampled = {name: side for name, side in sides.items() if not is_given(side)}
    if len(sampled) > lib.WS_MOST_SIDES:
        raise InputError(f"At most {lib.WS_MOST_SIDES} variables may be samples, and {len(sampled)} are.")
    return sampled | sides, state


@lru_cache(maxsize=64)
def _idle(state: LimitState) -> list[str]:
    used = state.condition.names
    return [name for name in state.names if name not in used]


def _checked_name(name: Any) -> str:
    if (
        not isinstance(name, str)
        or not name[:1].isidentifier()
        or name != " ".join(name.split())
        or name in ("and", "or", "not")
    ):
        raise InputError(f"A variable's name must start with a letter, and cannot be and, or, or not; got {name!r}.")
    return name


def _side(given: Any, name: str) -> Any:
    if is_given(given):
        return as_given(given, f"variable {name}")
    if given is None or isinstance(given, str | bool):
        raise InputError(f"The variable {name} must be a number, a law or a sample; got {given!r}.")
    return Constant(as_number(given, f"The variable {name}")) if np.isscalar(given) else given


def _checked_correlation(given: Correlations, sides: Mapping[str, Any]) -> tuple[tuple[str, str, float], ...]:
    if given is None:
        return ()
    if not isinstance(given, Mapping) or not all(isinstance(pair, tuple) and len(pair) == 2 for pair in given):
        raise InputError(f"correlation takes a dict by pair of names, such as {{('M', 'T'): 0.6}}; got {given!r}.")
    found: dict[frozenset[str], tuple[str, str, float]] = {}
    for (first, second), stated in given.items():
        for name in (first, second):
            if name not in sides:
                raise InputError(unknown_name("variable in correlation:", name, sides))
            if isinstance(sides[name], Constant) or not is_given(sides[name]):
                kind = "a constant" if is_given(sides[name]) else "a sample, which is fitted by itself"
                raise InputError(f"Only given laws can be correlated, and {name} is {kind}.")
        value = as_number(stated, f"The correlation of {first} and {second}")
        if first == second or not -1 < value < 1:
            raise InputError(
                f"A correlation is of two variables, and lies strictly between -1 and 1; got {value:g} for {first} and "
                f"{second}. Write a variable that follows another wholly in terms of that one."
            )
        if found.setdefault(frozenset((first, second)), (first, second, value))[2] != value:
            raise InputError(f"The correlation of {first} and {second} is given twice, with different values.")
    pairs = tuple(found.values())
    if np.linalg.eigvalsh(LimitState("", (), pairs).correlations(list(sides)))[0] < 1e-10:
        raise InputError(
            "These correlations cannot all hold at once: their matrix is not positive definite. A pair that is not "
            "named has a correlation of 0."
        )
    return pairs
