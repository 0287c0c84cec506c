"""What the run time hands in to be checked. Nothing on this side imports it."""

from typing import Any, Literal, NamedTuple, Protocol

from .line import Array

LOG_SF = 1
Function = Literal[
    "log_pdf", "log_sf", "log_cdf", "slope",
    "hazard", "cumulative", "log_multiplier",  # of a power family: log(f / tail), -log(tail) and log theta
    "to_declared", "from_declared",  # of an alternate: the one coordinate that differs
]  # fmt: skip


class SystemCounts(NamedTuple):
    s: int
    k: int
    stresses: int = 1
    rank: int = 1


class CompiledProperties(Protocol):
    """The same kernel, called as the run time calls it."""

    family: Any  # with location_scale, stretches and end_kinds

    def evaluate(self, kind: int, phi: Array, x: Array) -> Array: ...

    def start(self, summary: Array) -> Array: ...

    def landmarks(self, phi: Array) -> Any:
        """With the arrays `ends`, `alphas` and `breaks`."""

    def end_jets(self, phi: Array) -> Array: ...

    def relocate(self, phi: Array, shift: Array, log_stretch: Array) -> Array: ...


class CompiledPairs(Protocol):
    """A model with one family on both sides, joined by a copula."""

    def logit_jets(self, phi: Array, order: int) -> Array:
        """A packed jet of logit R. A row of `phi` holds the strength's coordinates, the stress's and the copula's."""


class CompiledKernel(Protocol):
    """One kernel of kernel.h. Every array has a row for each law."""

    name: str
    power: Literal["sf", "cdf"] | None
    multiplier: int
    has_quantile: bool
    has_pair_logit: bool

    def jets(self, function: Function, order: int, phi: Array, points: Array, weights: Array | None = None) -> Array:
        """A packed jet of the sum over each row of points, which are as `Line.points` gives them."""

    def quantiles(self, phi: Array, log_sf: Array) -> Array: ...

    def to_declared(self, phi: Array) -> Array: ...

    def from_declared(self, declared: Array) -> Array: ...

    def logit_jets(
        self, phi: Array, order: int, system: SystemCounts, thresholds: tuple[float, float], *, common_h: bool
    ) -> Array:
        """A packed jet of logit R with this kernel on both sides.

        A row of `phi` holds the strength's coordinates and then the stress's; with `common_h`, only its multiplier.
        """
