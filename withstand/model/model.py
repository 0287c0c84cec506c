"""The sides, the system, and the free coordinates that are mapped onto the sides' kernels."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from withstand.common.errors import InputError
from withstand.engine.calls import for_rows
from withstand.engine.library import Array, doubles, ffi, lib, pointer
from withstand.families.coordinates import to_natural
from withstand.families.distribution import Distribution
from withstand.families.engine_view import coordinates_of, given_parameters, shape_of
from withstand.families.family import MARGINS, Domain
from withstand.families.given import ByValue, Given
from withstand.model.event import Event, event_of
from withstand.model.keys import Key
from withstand.model.limit_event import LimitEvent
from withstand.model.sides import GivenSide, Side, copula_title
from withstand.model.system import AnySystem, System
from withstand.model.targets import RELIABILITY, Target

# About how many evaluations of a kernel an integral takes, and how many values of R a load factor does.
INTEGRAL_COST, ROOT_COST = 1000, 15

BySide = tuple[tuple[str, float], ...]
ByKey = tuple[tuple[Key, float], ...]


class Specification(NamedTuple):
    """What a model is made from, checked and hashable."""

    # By name, the family to fit or what is given. The last may be "copula", with the law of families/copula.py.
    sides: tuple[tuple[str, type[Distribution] | ByValue], ...]
    system: AnySystem
    shared: tuple[str, ...] = ()
    known: ByKey = ()
    truncated: BySide = ()
    using: tuple[Key, ...] = ()  # parameters that choose among a family's parametrisations
    slopes: ByKey = ()  # a regression's, each with its unit
    at: tuple[tuple[str, float | str], ...] = ()  # its service condition, if one was given
    regression: tuple[tuple[Key, str], ...] = ()  # and its formulas


@dataclass(frozen=True)
class Model:
    """Made by `specify`. `phi` is always rows of the free coordinates, in the order of `keys`."""

    specification: Specification
    sides: tuple[Side | GivenSide, ...]
    keys: tuple[Key, ...]  # a shared parameter has no side
    domains: tuple[Domain, ...]
    copula: Side | GivenSide | None = None
    rough: bool = False

    def __reduce__(self) -> tuple[Any, ...]:
        return Model, (self.specification, self.sides, self.keys, self.domains, self.copula, self.rough)

    @cached_property
    def roughly(self) -> "Model":
        """The same with integrals to about six digits, which is ample for a draw or a resample."""
        return replace(self, rough=True)

    @cached_property
    def event(self) -> Event | LimitEvent:
        return event_of(self.specification.system, tuple(name for name, _ in self.specification.sides))

    @property
    def system(self) -> AnySystem:
        """In its simplest form."""
        return self.event.system

    @cached_property
    def size(self) -> int:
        return len(self.keys)

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The keys as users write them."""
        return tuple(map(str, self.keys))

    @cached_property
    def estimated(self) -> tuple[Side, ...]:
        """The sides that have a sample. Samples are always listed in this order."""
        return tuple(side for side in self.sides if isinstance(side, Side))

    @cached_property
    def places(self) -> tuple[int, ...]:
        """Where each of those stands among all the sides."""
        return tuple(place for place, side in enumerate(self.sides) if isinstance(side, Side))

    @cached_property
    def units(self) -> tuple[float, ...]:
        """What each coordinate is multiplied by: 1 but for a slope."""
        units = {slope.slot: slope.unit for side in self.estimated for slope in side.slopes}
        return tuple(units.get(slot, 1.0) for slot in range(self.size))

    @cached_property
    def shared(self) -> tuple[str, ...]:
        return tuple(key.name for key in self.keys if not key.side)

    @property
    def is_coupled(self) -> bool:
        """One side's sample bears on another's parameters."""
        return bool(self.shared) or self.is_paired

    @cached_property
    def is_paired(self) -> bool:
        return self.copula is not None and len(self.estimated) == 2

    @property
    def copula_slots(self) -> list[int]:
        return sorted(self.copula.free_slots) if isinstance(self.copula, Side) else []

    @property
    def kinds(self) -> tuple[str, ...]:
        """The names of the sides that are strengths."""
        return self.event.kinds

    @cached_property
    def sharing_depends_on_units(self) -> bool:
        """A shared parameter's unit holds one that is not shared, so in other units the sides would not agree on it."""
        if not self.shared or not all(side.law.family.has_scale for side in self.estimated):
            return False
        for name in self.shared:
            speeds = []
            for side in self.estimated:
                speed = side.kernel.form.unit_speeds[side.parameters.index(name)]
                if speed is None:
                    return True
                speeds.append(side.kernel.product(speed, side.slots, side.known_coordinates))
            if not all(speed.equals(speeds[0]) for speed in speeds):
                return True
        return False

    @cached_property
    def target(self) -> Target | None:
        """R, if there is both a strength and a stress, and a condition at which to take a regression."""
        return RELIABILITY if self.event.is_whole and not self.floating else None

    @cached_property
    def floating(self) -> set[Key]:
        """The parameters that have a regression but no `at`. Their coordinates are those at the mean of the terms."""
        return set() if self.specification.at else {key.parameter for key, _ in self.specification.slopes}

    def require_condition(self, what: str, side: str = "") -> None:
        if any(side in ("", key.side) for key in self.floating):
            raise InputError(f"{what} depends on the covariates. Give their values in service with at={{...}}.")

    def require_reliability(self, what: str = "R") -> None:
        self.require_condition(what)
        if self.target is None:
            other, own = "stress" if self.kinds else "strength", " and the ".join(side.name for side in self.sides)
            raise InputError(
                f"{what} needs a {other} too, and this fit has the {own} alone. Give {other}= a sample, "
                "a law or a ws.Constant."
            )

    @cached_property
    def h_offset(self) -> float | None:
        """log(strength's H / stress's H) when two sides are powers of one tail and that is constant; else None."""
        kernels = [side.kernel for side in self.sides]
        if not self.event.is_s_out_of_k or not (kernels[0] and kernels[1] and kernels[0].power):
            return None
        strength, stress = self._engine_sides[0] + 0, self._engine_sides[0] + 1
        if lib.ws_same_h(strength, stress):
            return 0.0
        alike = kernels[0].power == kernels[1].power and kernels[0].family.support == kernels[1].family.support
        if not alike or strength.shift != stress.shift or (kernels[0] is kernels[1] and len(self.estimated) == 2):
            return None
        # Two kernels can have one H, as an exponential has with a Weibull of shape 1.
        if kernels[0].form.h_pattern != kernels[1].form.h_pattern:
            return None
        (first, *first_gaps), (second, *second_gaps) = (
            [kernel.product(gap, side.slot, side.known) for gap in kernel.form.h_gaps]
            for kernel, side in ((kernels[0], strength), (kernels[1], stress))
        )
        if first.powers != second.powers or not all(a.equals(b) for a, b in zip(first_gaps, second_gaps, strict=True)):
            return None
        return math.log(first.coefficient / second.coefficient)

    @property
    def power(self) -> int:
        """LOG_SF or LOG_CDF when R is a short sum in the ratio of the multipliers; else 0. This is the power route."""
        return int(self.c.power)

    @cached_property
    def _engine_sides(self) -> tuple[Any, list[dict[str, Any]]]:
        """A `ws_side[]`, and what it points into."""
        fields = [side.fields() for side in (*self.sides, self.copula) if side]
        return ffi.new("ws_side[]", fields), fields

    @cached_property
    def c(self) -> Any:
        """The engine's `ws_model *`."""
        c = self.event.engine_model(self._engine_sides[0], self.size)
        c.accuracy = lib.WS_ROUGH if self.rough else lib.WS_FULL
        if self.h_offset is not None:
            c.power, c.log_ratio_offset = lib.ws_power_route(c), self.h_offset
        return c

    def cost_of(self, target: Target | None) -> int:
        """About how many evaluations of a kernel one value of a target takes."""
        if target is None or not target.is_of_r:
            return 1
        once = self.event.cost * (INTEGRAL_COST if sum(bool(side.kernel) for side in self.sides) > 1 else 1)
        if not target.is_reliability:
            return ROOT_COST * once
        return self.system._sum_cost() if self.power and isinstance(self.system, System) else once

    def jets(self, target: Target, phi: Array, order: int) -> tuple[Array, float]:
        """Dense jets (see `split_jets`) of psi, and the largest estimated relative error of an integral."""
        width = sum(self.size**n for n in range(order + 1))
        jets, errors = np.empty((*phi.shape[:-1], width)), [0.0]
        at, out = pointer(doubles(phi)), pointer(jets)

        def work(first: int, last: int) -> int:
            rows = last - first, at + first * self.size, out + first * width
            errors.append(lib.ws_target_jets(self.c, target.c, order, *rows))
            return 0

        for_rows(work, jets.size // width, cost=self.cost_of(target), size=self.size)
        return jets, max(errors)

    def psi(self, target: Target, phi: Array) -> Array:
        """With a warning or an error if an integral fell short."""
        jets, error = self.jets(target, phi, 0)
        self.event.check_error(error)
        return jets[..., 0]

    def logit_at_ratio(self, log_ratio: Array, order: int = 0) -> Array:
        """On the power route, logit R at log(strength's theta / stress's), with its derivatives along a last axis."""
        at = doubles(log_ratio + self.c.log_ratio_offset)
        out = np.empty((*at.shape, order + 1))
        lib.ws_power_logits(ffi.addressof(self.c, "system"), self.power, order, at.size, pointer(at), pointer(out))
        return out

    def natural(self, phi: Array) -> dict[str, Array]:
        """The free parameters by name."""
        return {name: self.units[i] * to_natural(phi[..., i], self.domains[i]) for i, name in enumerate(self.names)}

    def parameters(self, phi: Array) -> dict[str, Any]:
        """Every parameter of the estimated sides under "side.name": the declared ones, an alternate if the model uses
        it, and the slopes."""
        found: dict[Key, Any] = {}
        for side in self.estimated:
            law = side.distribution(phi)
            own = given_parameters(law) if side.slopes and self.floating else law.parameters | given_parameters(law)
            found |= {Key(side.name, name): value for name, value in own.items()}
            found |= {self.keys[slot]: (unit * phi[..., slot])[()] for _, slot, unit in side.slopes}
        if isinstance(self.copula, Side):
            own = self.copula.distribution(phi).parameters
            found |= {Key(self.copula.name, name): value for name, value in own.items() if name not in MARGINS}
        return {str(key): value for key, value in found.items() if key not in self.floating}

    def laws(self, phi: Array) -> dict[str, Given]:
        """Every side's, by name."""
        return {side.name: side.distribution(phi) for side in self.sides}

    def joint_laws(self, phi: Array) -> dict[str, Given]:
        """Those and any copula's: all that R depends on."""
        return {side.name: side.distribution(phi) for side in (*self.sides, self.copula) if side}

    def coordinates_of(self, laws: Mapping[str, Given]) -> Array:
        """The free coordinates of distributions of this model's families. A shared one is the last side's."""
        phi = np.zeros((*np.broadcast_shapes(*(shape_of(law) for law in laws.values())), self.size))
        for side in (*self.sides, self.copula):
            if not isinstance(side, Side) or not side.free_slots:
                continue
            law = laws[side.name]
            assert isinstance(law, Distribution)
            own = coordinates_of(law, side.kernel)
            for i, slot in enumerate(side.slots):
                if slot >= 0:
                    phi[..., slot] = own[..., i]
        return phi

    def __str__(self) -> str:
        if len(self.estimated) > 1 and len({side.title for side in self.sides}) == 1:
            families = self.sides[0].title
        else:
            families = ", ".join(f"{side.title} {side.name}" for side in self.sides)
        parts = [families]
        if self.copula:
            parts.append(copula_title(self.copula))
        if self.shared:
            parts.append(f"shared {' and '.join(self.shared)}")
        if self.specification.at:
            parts.append("at " + ", ".join(f"{name} = {value}" for name, value in self.specification.at))
        return ", ".join(parts)


def split_jets(jets: Array, size: int, order: int) -> list[Array]:
    """Dense jets as [value, gradient, Hessian, third derivatives], as far as `order`."""
    ends = np.cumsum([0, *(size**n for n in range(order + 1))])
    return [jets[..., ends[n] : ends[n + 1]].reshape((*jets.shape[:-1], *[size] * n)) for n in range(order + 1)]
