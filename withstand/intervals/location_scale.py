"""The pivots a and log b of a location-scale sample, and their law given its configuration (see api/pivotal.h)."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from withstand.engine.library import Array, doubles, ffi, lib, pointer
from withstand.estimation.fits import Fits
from withstand.families.kernel import Kernel
from withstand.model.sides import Side
from withstand.samples.rows import Holds, Rows

# About how many evaluations of the likelihood a law takes: of one pivot alone, and with the other integrated out.
SINGLE_PASSES, DOUBLE_PASSES = 100, 2000
# The frame only places the nodes, so differences with this step are ample.
STEP = 1e-4
# A parameter is mostly linear in a shift, and the secant method then arrives at once.
SECANT_STEPS = 30
# Coordinates that agree to this are the same but for rounding.
ROUNDING = 1e-9
LOG_SF_OF_QUARTILES = np.log([0.75, 0.5, 0.25])
UNRESOLVED = "the integrals over the location and the scale did not converge"


class Moves(NamedTuple):
    """What the free parameters of a side can do to T, which is x or log x."""

    shifts: bool
    stretches: bool
    anchor: float = math.nan  # of stretches without shifts: the T that the known location keeps in place


def on_axis(kernel: Kernel, x: ArrayLike) -> Array:
    """T at x."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.asarray(np.log(x) if kernel.family.location_scale == "log" else x, dtype=float)


def quartiles(kernel: Kernel, own: Array) -> tuple[Array, Array]:
    """The median of T for each row of coordinates, and the distance between its quartiles."""
    low, median, high = on_axis(kernel, kernel.quantiles(own[:, None], LOG_SF_OF_QUARTILES)).T
    return median, high - low


def trial_laws(side: Side) -> Array:
    """Coordinates of a few unremarkable laws with the side's known parameters, on which to try an identity."""
    size = max(side.slots) + 1
    return side.coordinates(0.8 * np.sin(np.arange(1.0, 1 + 3 * size)).reshape(3, size))


def agree(first: ArrayLike, second: ArrayLike) -> bool:
    return bool(np.allclose(first, second, rtol=ROUNDING, atol=ROUNDING))


def anchors(kernel: Kernel, own: Array, function: Callable[[Array], Array]) -> Array | None:
    """For each law, the T about which it can be stretched without changing a function of it; None if there is none."""

    def change(about: Array, factor: float = 2) -> Array:
        return function(kernel.relocate(own, (1 - factor) * about, math.log(factor))) - function(own)

    last, spread = quartiles(kernel, own)
    at, last_change = last + spread, change(last)
    with np.errstate(invalid="ignore", divide="ignore"):
        for _ in range(SECANT_STEPS):
            now = change(at)
            last, at, last_change = (
                at,
                np.where(now == last_change, at, at - now * (at - last) / (now - last_change)),
                now,
            )
        return at if agree(function(own) + change(at, 0.3), function(own)) else None


@lru_cache(maxsize=256)
def moves_of(side: Side) -> Moves | None:
    """None unless the free parameters are a location, a scale or both, and nothing else."""
    kernel, family = side.kernel, side.law.family
    known = [i for i, slot in enumerate(side.slots) if slot < 0]
    free, own = kernel.size - len(known), trial_laws(side)

    def keeps_known(shift: ArrayLike, log_stretch: float) -> bool:
        return agree(kernel.relocate(own, shift, log_stretch)[:, known], own[:, known])

    # The shift is as large as any known value, or it could be lost in that value's rounding.
    if keeps_known(1 + np.abs(own).max(), 0):
        stretches = family.stretches and keeps_known(0, 1)
        return Moves(True, stretches) if free == 1 + stretches else None
    if free == 1 and family.stretches:
        for i in known:
            about = anchors(kernel, own, lambda moved: moved[:, i])  # noqa: B023
            if about is not None and agree(about, about[0]) and keeps_known(-about, math.log(2)):
                return Moves(False, True, float(about[0]))
    return None


def why_not_location_scale(side: Side, rows: Rows) -> str | None:
    """Why the side's free parameters do more than shift and stretch one law; None if they do just that."""
    family = side.law.family
    if not family.location_scale:
        return f"the {side.name}'s {family.name} is no location-scale family, in x or in log x"
    if side.slopes:
        return f"the {side.name} has a regression"
    if side.truncation > family.support[0] or rows.entry is not None:
        return f"the {side.name} is truncated"
    if not moves_of(side):
        return (
            f"the free parameters of the {side.name}'s {family.name} are not a location and a scale alone. Give every "
            "other shape in `known`"
        )
    return None


def why_not_side(side: Side, rows: Rows) -> str | None:
    """Why the side's sample has no such pivots; None if it has."""
    if side.law.family.location_scale and side.law.family.moving_ends:
        return f"an end of the {side.name}'s {side.law.family.name} depends on its parameters"
    if cause := why_not_location_scale(side, rows):
        return cause
    if not rows.holds(Holds.EQUIVARIANT):
        return (
            f"the plan of the {side.name}'s test must name no value, such as one at which to stop. Complete, Type II, "
            "progressive, record and ranked set samples serve"
        )
    return None


class Pivots:
    """Of one estimated side, for each row of a batch. The side must have no reason."""

    def __init__(self, fits: Fits, side: Side) -> None:
        moves = moves_of(side)
        assert moves
        self._fits, self._side, self.moves = fits, side, moves
        self._free = [i for i, slot in enumerate(side.slots) if slot >= 0]
        self.slots = [side.slots[i] for i in self._free]
        self.own = side.coordinates(fits.phi)
        self.centre, self.unit = quartiles(side.kernel, self.own)
        if not moves.shifts:
            self.centre = np.full(len(self.own), moves.anchor)
        self._scale_error = self._orthogonalise()

    def _orthogonalise(self) -> Array:
        """Moves to the engine's frame, and gives the standard error of log b."""
        steps = STEP * np.eye(2)[[self.moves.shifts, self.moves.stretches]].T[:, None]
        slopes = (self.coordinates(*steps) - self.coordinates(*-steps)) / (2 * STEP)  # by row, pivot and coordinate
        covariance = self._fits.covariance[:, self.slots][:, :, self.slots]
        with np.errstate(invalid="ignore", divide="ignore"):
            if len(self.slots) == 1:
                error = np.sqrt(covariance[:, 0, 0]) / np.abs(slopes[:, 0, 0])
                self.unit = self.unit * (error if self.moves.shifts else 1)
                return np.asarray(error)
            (p, q), (r, s) = slopes.transpose(1, 2, 0)
            inverse = np.array([[s, -r], [-q, p]]) / (p * s - q * r)
            (of_a, mixed), (_, of_log_b) = np.einsum("aip,pij,bjp->abp", inverse, covariance, inverse)
            self.centre = self.centre - self.unit * mixed / of_log_b
            self.unit = self.unit * np.sqrt(of_a - mixed**2 / of_log_b)
            return np.asarray(np.sqrt(of_log_b))

    def coordinates(self, a: Array, log_b: Array, rows: slice | np.ndarray = slice(None)) -> Array:
        """The side's free coordinates at pivots that are (rows, points), along a third axis."""
        centre, unit = self.centre[rows, None], self.unit[rows, None]
        shift = centre - (centre + unit * a) * np.exp(-log_b)
        return self._side.kernel.relocate(self.own[rows, None], shift, -log_b)[..., self._free]

    def quantiles(self, kind: int, log_odds: Sequence[float], at: ArrayLike = 0) -> Array:
        """(rows, quantiles) of the law of a WS_PIVOT_ quantity."""
        fits, wanted = self._fits, doubles(log_odds)
        found = np.empty((len(self.own), len(wanted)))
        place, odds = fits.model.sides.index(self._side), pointer(wanted)
        request = ffi.new("ws_pivot_request *", (place, kind, len(wanted), odds))
        frames = np.column_stack([self.centre, self.unit, self._scale_error])
        arrays = [pointer(doubles(each)) for each in (fits.phi, frames, np.broadcast_to(at, len(found)))]
        passes = SINGLE_PASSES if kind in (lib.WS_PIVOT_LOCATION, lib.WS_PIVOT_STRETCH) else DOUBLE_PASSES
        fits.batch.run(
            lambda *rows: lib.ws_pivot_quantiles(fits.model.c, fits.batch.c, request, *arrays, *rows, pointer(found)),
            passes * fits.batch.values,
        )
        return found
