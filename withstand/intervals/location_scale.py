"""The pivots a and log b of a location-scale sample, and their law given its configuration (see api/pivotal.h)."""

import math
from collections.abc import Sequence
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


def moves_of(side: Side) -> Moves | None:
    """None unless the free parameters are a location, a scale or both, and nothing else."""
    # The known parameters that a shift or a stretch would move. Each rules that move out.
    roles = side.kernel.form.axis_roles
    held = {i: roles[i] for i, slot in enumerate(side.slots) if slot < 0 and roles[i][0] != "shape"}
    free, stretches = len(side.free_slots), side.law.family.stretches
    if all(role == "spread" for role, _ in held.values()):
        stretches = stretches and not held
        return Moves(True, stretches) if free == (2 if stretches else 1) else None
    if free != 1 or not stretches or any(role not in ("tail", "location") for role, _ in held.values()):
        return None
    anchors = {number if role == "tail" else number * side.known_coordinates[i] for i, (role, number) in held.items()}
    return Moves(False, True, anchors.pop()) if len(anchors) == 1 else None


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
