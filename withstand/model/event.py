"""What R is the chance of: which sides there are, and how the system makes an outcome of them."""

from collections.abc import Mapping, Sequence
from dataclasses import astuple
from functools import lru_cache
from typing import Any

from withstand.common.checks import warn
from withstand.common.errors import EstimationError, InputError, unknown_name
from withstand.engine.library import ffi, lib
from withstand.model.gates import gates_of
from withstand.model.keys import Role, role_of
from withstand.model.limit_event import LimitEvent
from withstand.model.limit_state import LimitArguments, LimitState, limit_sides
from withstand.model.structure import Structure, check_kind
from withstand.model.system import SINGLE, AnySystem, System, SystemLike, as_system, simplest

# This many products of a structure's chances cost about what an evaluation of a kernel does.
STEPS_A_VALUE = 16
# Estimated relative errors of an integral above which it is doubted, and refused.
DOUBTFUL_INTEGRAL, USELESS_INTEGRAL = 1e-8, 1e-4


def named_sides(strength: Any, stress: Any, ceiling: Any = None) -> dict[str, Any]:
    """Those that are there, in the engine's order. A dict of strengths gives a side for each kind."""
    if type(strength) is dict or isinstance(strength, Mapping):
        if not strength or any(side is None for side in strength.values()):
            raise InputError("A dict of strengths needs a sample, a law or a ws.Constant for each kind.")
        sides = {check_kind(kind): side for kind, side in strength.items()}
    else:
        sides = {} if strength is None else {"strength": strength}
    if stress is not None:
        sides["stress"] = stress
    if ceiling is not None:
        if not sides:
            raise InputError("A ceiling needs both a strength and a stress. To fit one sample, give it as strength=.")
        sides["ceiling"] = ceiling
    return sides


class Event:
    """Checks that the system and the named sides, among which may be "copula", go together."""

    useless_error = USELESS_INTEGRAL

    def __init__(self, system: System | Structure, names: tuple[str, ...]) -> None:
        self.roles = {name: role_of(name) for name in names}
        self.kinds = tuple(name for name, role in self.roles.items() if role is Role.STRENGTH)
        self.system = simplest(system)
        self.is_whole = bool(self.kinds) and "stress" in names
        self.kind, self._gates = lib.WS_S_OUT_OF_K, []
        _check(system, self.kinds, names)
        if isinstance(self.system, Structure):
            self.kind, self._gates = lib.WS_STRUCTURE, gates_of(self.system, self.kinds)
        elif "ceiling" in names or "copula" in names:
            self.kind = lib.WS_CEILING if "ceiling" in names else lib.WS_COPULA
        # About how many evaluations of a kernel the chance at one stress takes.
        self.cost = len(names) - 1 + sum(gate.steps for gate in self._gates) // STEPS_A_VALUE
        self._lists = [[ffi.new("int[]", each) for each in (gate.inputs, gate.copies)] for gate in self._gates]
        fields = zip(self._gates, self._lists, strict=True)
        self._c = ffi.new("ws_gate[]", [(gate.kind, gate.number, len(gate.inputs), *own) for gate, own in fields])

    @property
    def is_s_out_of_k(self) -> bool:
        """Like strengths against a stress, all independent."""
        return self.is_whole and self.kind == lib.WS_S_OUT_OF_K

    @property
    def stresses(self) -> System:
        """A single part under the stress that decides."""
        return System(1, 1, self.system.stresses, self.system.rank)

    def check_error(self, error: float) -> None:
        check_integral(error)

    def engine_model(self, sides: Any, size: int) -> Any:
        """A `ws_model *`, valid while this object and the `ws_side[]` live. A copula is the last of the sides."""
        count = len(sides) - (self.kind == lib.WS_COPULA)
        system = self.system if isinstance(self.system, System) else self.stresses
        copula = sides + count if count < len(sides) else ffi.NULL
        return ffi.new("ws_model *", (count, size, sides, astuple(system), self.kind, len(self._c), self._c, copula))


def check_integral(error: float) -> None:
    if error > DOUBTFUL_INTEGRAL:
        cause = "A distribution may be too narrow, or truncated too far out, for double precision."
        if error > USELESS_INTEGRAL:
            raise EstimationError(f"The integral for R did not converge. {cause}")
        warn("integral-accuracy", f"The integral for R may have a relative error of {error:.0e}. {cause}")


@lru_cache(maxsize=256)
def event_of(system: AnySystem, names: tuple[str, ...]) -> Event | LimitEvent:
    return LimitEvent(system, names) if isinstance(system, LimitState) else Event(system, names)


def _check(system: System | Structure, kinds: Sequence[str], names: Sequence[str]) -> None:
    further = [name for name in ("ceiling", "copula") if name in names]
    if len(names) > lib.WS_MOST_SIDES:
        raise InputError(f"A system may have {lib.WS_MOST_SIDES - 1} kinds of part, and this one has {len(kinds)}.")
    if not kinds or "stress" not in names:
        if further and len(names) > 1:
            advice = " For no lower limit, give a ws.Constant below every strength." if "ceiling" in further else ""
            raise InputError(f"A {further[0]} needs both a strength and a stress.{advice}")
        if system != SINGLE:
            raise InputError("A system needs both a strength and a stress. Give the other, or leave out `system`.")
        return
    if len(further) > 1:
        raise InputError("A copula joins the strength and the stress, and says nothing of a ceiling. Leave one out.")
    if further and (simplest(system) != SINGLE or len(kinds) > 1):
        why = "how several would depend on each other" if "copula" in names else "how it would bear on a system"
        raise InputError(f"A {further[0]} serves one part under one stress: it does not say {why}.")
    if isinstance(system, Structure):
        _check_kinds(system, kinds)
    elif len(kinds) > 1:
        example = ", ".join(map(repr, kinds))
        raise InputError(f"With several kinds of part, say how they stand, as in system=ws.series({example}).")


def _check_kinds(structure: Structure, kinds: Sequence[str]) -> None:
    for kind in structure.kinds:
        if kind not in kinds:
            each = ", ".join(f"{own!r}: ..." for own in structure.kinds)
            raise InputError(f"{unknown_name('kind in the system:', kind, kinds)} Give strength={{{each}}}.")
    if idle := [kind for kind in kinds if kind not in structure.kinds]:
        raise InputError(f"The system has no {idle[0]}. Add that kind to it, or leave out its strength.")


def sides_and_system(
    strength: Any, stress: Any, ceiling: Any, system: SystemLike, copula: Any, limit: LimitArguments
) -> tuple[dict[str, Any], SystemLike]:
    """From either way of saying what must hold: a strength against a stress, or a limit state."""
    if not limit.are_given:
        return named_sides(strength, stress, ceiling), system
    others = {"strength": strength, "stress": stress, "ceiling": ceiling, "copula": copula}
    named = [name for name, each in others.items() if each is not None]
    if named := named if as_system(system) == SINGLE else [*named, "system"]:
        raise InputError(
            f"A limit state says all that must hold, so it does not go with `{named[0]}`. Give every quantity in "
            "`variables`, join ways of failing with `and` and `or`, and give dependence as `correlation`."
        )
    return limit_sides(*limit)
