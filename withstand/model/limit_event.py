"""A limit state as the event of which R is the chance, laid out for the engine."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from withstand.common.checks import warn
from withstand.common.errors import EstimationError
from withstand.derive.limit_state import logic
from withstand.derive.limit_state.parse import ZERO, Tree
from withstand.derive.limit_state.steps import Program
from withstand.engine.library import Array, doubles, ffi, lib, pointer
from withstand.model.keys import Role
from withstand.model.limit_state import LimitState

# Estimated relative errors of the probability above which it is doubted, and refused.
DOUBTFUL_ERROR, USELESS_ERROR = 0.01, 0.5
# In units of one of the other events' integrals.
COST = 100


class LimitEvent:
    """Has the members of an Event. `names` are the variables in the engine's order."""

    kind, is_whole, is_s_out_of_k, cost = lib.WS_LIMIT_STATE, True, False, COST
    useless_error = USELESS_ERROR

    def __init__(self, system: LimitState, names: tuple[str, ...]) -> None:
        self.system, self._names = system, names
        effects = logic.effects(system.condition)
        self.roles = {name: Role.STRENGTH if (name, 1) in effects else Role.STRESS for name in names}
        self.kinds = tuple(name for name, role in self.roles.items() if role is Role.STRENGTH)
        self._laid_out: dict[tuple[frozenset[str], tuple[str, ...]], LaidOut] = {}

    @property
    def has_load(self) -> bool:
        """Some comparison has a lesser side, which a load factor can scale."""
        return any(logic.sides_of(each)[1] != ZERO for each in logic.comparisons_in(self.system.condition))

    def engine_model(self, sides: Any, size: int) -> Any:
        """A `ws_model *`, valid while this object and the `ws_side[]` live."""
        by_name = dict(zip(self._names, sides, strict=True))
        positive, random = never_negative(by_name), tuple(name for name, side in by_name.items() if side.kernel)
        if not (laid_out := self._laid_out.get((positive, random))):
            state, whole = self.system, logic.defined if self.system.is_domain else logic.holding
            mixing = doubles(np.linalg.cholesky(state.correlations(list(random)))) if state.correlation else None
            new = lay_out(logic.ways_of(whole(state.condition, positive)), self._names, mixing)
            laid_out = self._laid_out.setdefault((positive, random), new)
        fields = {"sides": len(sides), "size": size, "side": sides, "event": self.kind, "limit_state": laid_out.c}
        return ffi.new("ws_model *", fields)

    def check_error(self, error: float) -> None:
        cause = "The formula may have very many ways of failing, or a narrow or ragged region of failure."
        if error > USELESS_ERROR:
            raise EstimationError(f"The limit state's probability could not be found to any accuracy. {cause}")
        if error > DOUBTFUL_ERROR:
            warn("integral-accuracy", f"The failure probability has an accuracy of only about {error:.1%}. {cause}")


def never_negative(sides: Mapping[str, Any]) -> frozenset[str]:
    """Among the engine's sides. A constant of 0 is left out, since solving for it may take it below."""
    return frozenset(
        name
        for name, side in sides.items()
        if (side.shift > 0 if not side.kernel else lib.ws_least_value(ffi.addressof(side)) >= 0)
    )


class LaidOut(NamedTuple):
    c: Any  # a `ws_limit_state *`
    arrays: tuple[Any, ...]  # that it points into


def lay_out(ways: list[Tree], names: tuple[str, ...], mixing: Array | None) -> LaidOut:
    program = Program(names)
    margins = ffi.new("int[]", [program.register_of(way) for way in ways])
    registers = {program.register_of(each) for way in ways for each in logic.comparisons_in(way)}
    comparisons = ffi.new("int[]", sorted(registers))
    uses = ffi.new("int[]", [name in used for used in (way.names for way in ways) for name in names])
    steps = ffi.new("ws_step[]", [(getattr(lib, f"WS_{step.operation.upper()}"), *step[1:]) for step in program.steps])
    has_edges = ffi.new("int[]", [logic.has_edges(way) for way in ways])
    fields = len(steps), len(ways), steps, margins, uses, has_edges, len(comparisons), comparisons, pointer(mixing)
    return LaidOut(ffi.new("ws_limit_state *", fields), (*fields, mixing))
