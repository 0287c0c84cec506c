"""One parametrisation of a family, called on arrays. `phi` has working coordinates along its last axis."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from withstand.common.errors import InputError, unknown_name
from withstand.engine.library import Array, doubles, lib, pointer
from withstand.families.coordinates import to_natural
from withstand.families.family import Family, Monomial

LOG_PDF, LOG_SF, LOG_CDF = range(3)


class Landmarks(NamedTuple):
    """Of each law, along a last axis. See "Ends that depend on a parameter" in kernel.h."""

    ends: Array  # low and high
    alphas: Array  # NaN at a fixed end, and inf where the density vanishes faster than any power
    breaks: Array


class Product(NamedTuple):
    """A coefficient times powers of a model's free parameters, which are given by their slots."""

    coefficient: float
    powers: dict[int, float]

    def equals(self, other: "Product") -> bool:
        return self.powers == other.powers and math.isclose(self.coefficient, other.coefficient, rel_tol=1e-12)


class Kernel:
    def __init__(self, family: Family, index: int) -> None:
        self.family, self.index, self.form = family, index, family.forms[index]
        self.size = len(self.form.parameters)
        name = self.form.kernel
        self.c: Any = family.find_kernel(name) if family.find_kernel else lib.ws_find_kernel(name.encode())
        if not self.c:
            raise ImportError(f"The engine was compiled without {name}. Run `python build.py --compile`.")
        self.power = {None: 0, "sf": LOG_SF, "cdf": LOG_CDF}[self.form.power]
        self.multiplier = self.form.parameters.index(self.form.multiplier) if self.form.multiplier else -1

    def product(self, monomial: Monomial, slots: Sequence[int], known: Array) -> Product:
        """A monomial of the form, on a side of a model. Where a slot is -1, `known` has the parameter's coordinate."""
        coefficient, powers = monomial[0], {}
        for i, power in enumerate(monomial[1:]):
            if power and slots[i] >= 0:
                powers[slots[i]] = power
            elif power:
                with np.errstate(all="ignore"):
                    coefficient *= float(to_natural(np.asarray(known[i]), self.form.domains[i]) ** power)
        return Product(coefficient, powers if coefficient else {})

    def _broadcast(self, phi: Array, points: Array) -> tuple[Array, int, Array]:
        if phi.ndim == 1:
            return doubles(phi), 0, doubles(points)
        try:
            shape = np.broadcast_shapes(phi.shape[:-1], points.shape)
        except ValueError:
            raise InputError(f"Parameters of shape {phi.shape[:-1]} do not broadcast with {points.shape}.") from None
        return doubles(np.broadcast_to(phi, (*shape, self.size))), self.size, doubles(np.broadcast_to(points, shape))

    def evaluate(self, kind: int, phi: Array, x: Array) -> Array:
        """log f, log S or log F."""
        phi, stride, x = self._broadcast(phi, x)
        out = np.empty(x.shape)
        lib.ws_evaluate(self.c, kind, pointer(phi), stride, x.size, pointer(x), pointer(out))
        return out

    def jets(self, kind: int, order: int, phi: Array, x: Array) -> Array:
        """The same inside the support, with a packed jet (see kernel.h) along a last axis."""
        phi, stride, x = self._broadcast(phi, x)
        out = np.empty((*x.shape, math.comb(self.size + order, order)))
        lib.ws_evaluate_jets(self.c, kind, order, pointer(phi), stride, x.size, pointer(x), pointer(out))
        return out

    def quantiles(self, phi: Array, log_sf: Array, out: Array | None = None) -> Array:
        """The x at which log S has these values. `out` may be `log_sf` itself."""
        phi, stride, log_sf = self._broadcast(phi, log_sf)
        out = np.empty(log_sf.shape) if out is None else out
        lib.ws_quantiles(self.c, pointer(phi), stride, out.size, pointer(log_sf), pointer(out))
        return out

    def log_multiplier(self, phi: Array) -> Array:
        """log theta of a power family."""
        assert self.power
        out = np.empty(phi.shape[:-1])
        lib.ws_log_multipliers(self.c, out.size, pointer(doubles(phi)), pointer(out))
        return out

    def relocate(self, phi: Array, shift: ArrayLike, log_stretch: ArrayLike) -> Array:
        """The laws of shift + exp(log_stretch) T, where T is x or log x as `Family.location_scale` says."""
        assert self.family.location_scale and (self.family.stretches or not np.any(log_stretch))
        shape = np.broadcast_shapes(phi.shape[:-1], np.shape(shift), np.shape(log_stretch))
        moved = np.array(np.broadcast_to(phi, (*shape, self.size)), dtype=float, order="C")
        moves = (pointer(doubles(np.broadcast_to(each, shape))) for each in (shift, log_stretch))
        lib.ws_relocate(self.c, math.prod(shape), pointer(moved), *moves, pointer(moved))
        return moved

    def start(self, summary: Array) -> Array:
        """The first guesses from rows of a mean and a deviation on the line, and perhaps the least and largest x."""
        phi = np.empty((*summary.shape[:-1], self.size))
        function = lib.ws_probe_start if summary.shape[-1] == 2 else lib.ws_first_guesses
        function(self.c, phi.size // self.size, pointer(doubles(summary)), pointer(phi))
        return phi

    def landmarks(self, phi: Array) -> Landmarks:
        out = np.empty((*phi.shape[:-1], lib.WS_LANDMARKS))
        breaks = lib.ws_landmarks(self.c, phi.size // self.size, pointer(doubles(phi)), pointer(out))
        return Landmarks(out[..., :2], out[..., 2:4], out[..., 4 : 4 + breaks])

    def end_jets(self, phi: Array) -> Array:
        """The packed jets to order 3 of the low end and the high, along the last axis but one."""
        assert self.family.moving_ends
        out = np.empty((*phi.shape[:-1], 2, math.comb(self.size + 3, 3)))
        lib.ws_end_jets(self.c, phi.size // self.size, pointer(doubles(phi)), pointer(out))
        return out

    def convert(self, phi: Array, target: "Kernel") -> Array:
        """The same laws in another parametrisation of the family."""
        if target.index == self.index:
            return phi
        out = np.empty(phi.shape)
        lib.ws_convert(self.c, target.c, phi.size // self.size, pointer(doubles(phi)), pointer(out))
        return out


def parameter_names(family: Family) -> list[str]:
    """The declared parameters, then the alternates."""
    return list(dict.fromkeys(name for form in family.forms for name in form.parameters))


@lru_cache(maxsize=1024)
def kernel_with(family: Family, *names: str) -> Kernel:
    """The first parametrisation that has all these parameters."""
    for index, form in enumerate(family.forms):
        if set(names) <= set(form.parameters):
            return _kernel(family, index)
    for name in names:
        if name not in parameter_names(family):
            raise InputError(unknown_name(f"parameter of {family.name}", name, parameter_names(family)))
    raise InputError(
        f"{family.name} has no parametrisation with {' and '.join(dict.fromkeys(names))} together. It takes "
        + " or ".join(f"({', '.join(form.parameters)})" for form in family.forms)
        + "."
    )


_kernel = lru_cache(maxsize=None)(Kernel)
