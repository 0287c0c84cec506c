"""The variables of a model: those whose laws are estimated from a sample, and those that are given."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from withstand.engine.library import Array, ffi
from withstand.families.coordinates import to_working
from withstand.families.distribution import Distribution
from withstand.families.engine_view import coordinates_of, kernel_of, law_at, placement_of
from withstand.families.given import ByValue, Constant, Given
from withstand.families.kernel import Kernel, kernel_with
from withstand.model.keys import Key, Role

SIDES = ("strength", "stress")


class Slope(NamedTuple):
    """A regression's term. The coordinate `slot` is the slope over `unit`, so that all have a like size."""

    parameter: int
    slot: int
    unit: float


@dataclass(frozen=True)
class Side:
    """An estimated side. `slots`, `known` and `slopes` map the model's free coordinates onto its kernel's."""

    name: str
    role: Role
    law: type[Distribution]
    parameters: tuple[str, ...]  # of the parametrisation in use
    slots: tuple[int, ...]  # each parameter's place among the free coordinates, or -1 when it is known
    known: tuple[tuple[str, float], ...]
    truncation: float  # on the left; -inf for none
    slopes: tuple[Slope, ...] = ()

    @property
    def kernel(self) -> Kernel:
        return kernel_with(self.law.family, *self.parameters)

    @property
    def title(self) -> str:
        return self.law.family.title

    @cached_property
    def known_coordinates(self) -> Array:
        """0 in the place of a free parameter."""
        own = np.zeros(len(self.slots))
        for name, value in self.known:
            i = self.parameters.index(name)
            own[i] = to_working(np.array(value), self.kernel.form.domains[i], f"The known {self.name}.{name}")
        return own

    @property
    def keys(self) -> tuple[Key, ...]:
        return tuple(Key(self.name, name) for name in self.parameters)

    @property
    def free_slots(self) -> set[int]:
        return {*self.slots, *(slope.slot for slope in self.slopes)} - {-1}

    @property
    def h_is_known(self) -> bool:
        """A power family with no free parameter but its multiplier."""
        return bool(self.kernel.power) and self.free_slots <= {self.slots[self.kernel.multiplier]}

    def coordinates(self, phi: Array, regressors: Array | None = None) -> Array:
        """Its own coordinates from rows of the model's: at the service condition, or for each column of regressors."""
        own = np.empty((*phi.shape[:-1], len(self.slots)))
        for i, slot in enumerate(self.slots):
            own[..., i] = self.known_coordinates[i] if slot < 0 else phi[..., slot]
        if regressors is None:
            return own
        own = own + np.zeros((regressors.shape[1], 1))
        for slope, row in zip(self.slopes, regressors, strict=True):
            own[..., slope.parameter] += phi[..., slope.slot] * row
        return own

    def distribution(self, phi: Array, regressors: Array | None = None) -> Distribution:
        return law_at(self.law, self.kernel, self.coordinates(phi, regressors), self.truncation, dict(self.known))

    def fields(self) -> dict[str, Any]:
        """Those of a `ws_side`."""
        slopes = ffi.new("ws_slope[]", [slope[:2] for slope in self.slopes])
        return {
            "kernel": self.kernel.c,
            "slot": self.slots,
            "known": list(self.known_coordinates),
            "truncation": self.truncation,
            "stretch": 1,
            "slopes": len(slopes),
            "slope": slopes,
        }


@dataclass(frozen=True)
class GivenSide:
    """A law or a constant. It has no sample and no free coordinate."""

    name: str
    role: Role
    given: ByValue

    @property
    def kernel(self) -> Kernel | None:
        law = self.given.law
        return None if isinstance(law, Constant) else kernel_of(law)

    @property
    def title(self) -> str:
        return repr(self.given)

    def coordinates(self, phi: Array) -> Array:
        law = self.given.law
        assert isinstance(law, Distribution)
        own = coordinates_of(law)
        return np.broadcast_to(own, (*phi.shape[:-1], own.size))

    def distribution(self, phi: Array) -> Given:
        return self.given.law

    def fields(self) -> dict[str, Any]:
        law = self.given.law
        truncation, shift = placement_of(law)
        placed = {"truncation": -np.inf, "shift": float(shift), "stretch": 1}
        if isinstance(law, Constant):
            return placed
        if truncation is not None and truncation > law.family.support[0]:
            placed["truncation"] = float(truncation)
        known = coordinates_of(law).tolist()
        return placed | {"kernel": kernel_of(law).c, "slot": [-1] * len(known), "known": known}


def copula_title(copula: Side | GivenSide) -> str:
    from withstand.families.copula import copula_from

    if isinstance(copula, Side):
        return f"{copula.title} copula"
    return repr(copula_from(copula.given.law))
