"""The measure of an error, and the worst one of each function.

An error is relative to the true value. That is all, unless the value is a hundred times smaller than its *context*:
how far it moves when each input changes by its own size, plus, for a derivative, the largest derivative of the same or
a lower order. Arithmetic on logs as large as 700 leaves errors near 1e-13 of the context, so a hundredth of it is added
to the denominator.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from .differences import Index
from .line import Array

TOLERANCE = 1e-10
CONTEXT_SHARE = 1e-2
# Doubles below this have lost digits.
LEAST_NORMAL = float(np.finfo(float).tiny)


@dataclass(frozen=True)
class Finding:
    function: str
    error: float  # the worst; infinite for a NaN
    where: str
    values: int  # how many were compared

    @property
    def passed(self) -> bool:
        return self.error <= TOLERANCE


def sibling_sizes(jet: Array, entries: Sequence[Index]) -> Array:
    """For each derivative, the largest of the same or a lower order; 0 for the value."""
    orders = np.array([len(index) for index in entries])
    return np.array([np.abs(jet[(orders > 0) & (orders <= order)]).max(initial=0) for order in orders])


def errors(computed: Array, true: Array, context: Array) -> Array:
    with np.errstate(invalid="ignore", over="ignore"):
        relative = np.abs(computed - true) / (np.abs(true) + CONTEXT_SHARE * context + LEAST_NORMAL)
    return np.where(computed == true, 0, np.where(np.isnan(relative), math.inf, relative))


class WorstErrors:
    """Errors below `resolution` are left as upper bounds, which saves working out their context."""

    def __init__(self, resolution: float = 0.0) -> None:
        self.resolution = resolution
        self.findings: dict[str, Finding] = {}

    def worst(self, function: str) -> float:
        return self.findings[function].error if function in self.findings else 0.0

    def matters(self, function: str, error: float) -> bool:
        return error > max(self.resolution, self.worst(function))

    def add(self, function: str, found: Array, where: Callable[[int], str]) -> None:
        at = int(np.argmax(found))
        old = self.findings.get(function, Finding(function, -1.0, "", 0))
        error, place = (float(found[at]), where(at)) if found[at] > old.error else (old.error, old.where)
        self.findings[function] = Finding(function, error, place, old.values + len(found))
