"""Holds R, u_i and u_ij against quadrature, on each route to R: the power sum, a closed form and the integral."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import mpmath
import numpy as np

from .compiled import CompiledKernel, SystemCounts
from .differences import Differences, Index, indices
from .findings import WorstErrors, errors, sibling_sizes
from .kernels import FARTHEST, describe
from .law import Law, Member, Unreachable, typical_coordinates
from .line import Array, LineMap
from .quadrature import Overlap

STEP_BITS = 64
SINGLE = SystemCounts(1, 1)
UNTRUNCATED = (-math.inf, -math.inf)


@dataclass(frozen=True)
class LawPair:
    strength: Array
    stress: Array
    system: SystemCounts = SINGLE
    thresholds: tuple[float, float] = UNTRUNCATED
    common_h: bool = False


class ReliabilityCheck:
    def __init__(self, law: Law, kernel: CompiledKernel, tally: WorstErrors, rng: np.random.Generator) -> None:
        self.law, self.kernel, self.tally, self.rng = law, kernel, tally, rng
        self.size = len(law.parameters)

    def draw(self, system: SystemCounts = SINGLE, *, common_h: bool = False) -> LawPair:
        """Two typical laws that are near enough to overlap."""
        shares = self.rng.uniform(0.15, 0.85, self.size) + self.rng.uniform(-0.12, 0.12, (2, self.size))
        strength, stress = self.kernel.from_declared(typical_coordinates(self.law.declaration.parameters, shares))
        if common_h:
            stress = strength.copy()
            stress[self.kernel.multiplier] += self.rng.uniform(-1, 1)
        return LawPair(strength, stress, system, common_h=common_h)

    def truncated(self, case: LawPair, higher: int) -> LawPair:
        """With both thresholds, that of the side `higher` the larger."""
        phi = np.array([case.strength, case.stress])
        top = float(self.kernel.quantiles(phi, np.log([0.6, 0.6])).min())
        bottom = float(self.kernel.quantiles(phi, np.log([0.9, 0.9])).min())
        low, high = map(float, self.law.declaration.support)
        return (
            replace(case, thresholds=(bottom, top) if higher else (top, bottom)) if low < bottom < top < high else case
        )

    def far(self, case: LawPair, target: float) -> LawPair:
        """With one of the strength's coordinates moved, as gently as will bring logit R near the target."""
        moves = np.sinh(np.linspace(-7.3, 7.3, 293))
        movable = [self.kernel.multiplier] if self.kernel.power else range(self.size)
        strengths = np.vstack([case.strength + np.outer(moves, np.eye(self.size)[i]) for i in movable])
        misses = np.nan_to_num(np.abs(self.compiled(case, strengths, 0)[:, 0] / target - 1), nan=math.inf)
        near = strengths[misses <= max(misses.min(), 0.03)]
        harshness = np.nan_to_num(np.abs(self.compiled(case, near, 1)[:, 1:]).sum(axis=1), nan=math.inf)
        return replace(case, strength=near[np.argmin(harshness)])

    def stress_variables(self, case: LawPair) -> list[int]:
        """Which of the model's variables each coordinate of the stress is."""
        if case.common_h:
            return [self.size if i == self.kernel.multiplier else i for i in range(self.size)]
        return list(range(self.size, 2 * self.size))

    def compiled(self, case: LawPair, strengths: Array, order: int) -> Array:
        own = case.stress[np.array(self.stress_variables(case)) >= self.size]
        phi = np.hstack([strengths, np.tile(own, (len(strengths), 1))])
        return self.kernel.logit_jets(phi, order, case.system, case.thresholds, common_h=case.common_h)

    def peak(self, case: LawPair, line: LineMap, *, works: bool) -> tuple[float, float]:
        s, k, n, rank = case.system
        factors = [("log_sf", s, case.strength) if works else ("log_cdf", k - s + 1, case.strength)]
        factors += [("log_pdf", 1, case.stress), ("log_cdf", rank - 1, case.stress), ("log_sf", n - rank, case.stress)]

        def height(t: Array) -> Array:
            points = line.points(t)
            total = points[:, 1] + points[:, 2]
            if line != self.law.line:
                points = self.law.line.points(self.law.line.position(points[:, 0]))
            for function, power, phi in factors:
                if power:
                    total += power * self.kernel.jets(function, 0, np.tile(phi, (len(t), 1)), points[:, None])[:, 0]  # type: ignore[arg-type]
            return np.nan_to_num(total, nan=-math.inf)

        return peak_of(height, line)

    def true(self, case: LawPair, logit: float) -> tuple[mpmath.mpf, Array]:
        """The smaller of R and 1 - R, and its jet over its value."""
        strength, stress = (Member(self.law, list(phi), 3, STEP_BITS) for phi in (case.strength, case.stress))
        overlap = Overlap(strength, stress, case.thresholds, mpmath.exp(-abs(logit)))
        variables = self.stress_variables(case)
        entries = indices(max(variables) + 1, 2)

        def split(offset: Index) -> tuple[Index, Index]:
            own = sorted(variables.index(i) for i in offset if i in variables)
            return tuple(i for i in offset if i < self.size), tuple(own)

        def jet_of(chances: list[Any]) -> list[Any]:
            by_offset = dict(zip(entries, chances, strict=True))
            return list(
                map(Differences(by_offset.__getitem__, [strength.step] * 2 * self.size, strength.bits), entries)
            )

        peak = self.peak(case, overlap.line, works=logit < 0)
        jet = overlap.chances(case.system, list(map(split, entries)), peak, jet_of, works=logit < 0)
        return jet[0], np.array([float(each / jet[0]) for each in jet])

    def compare_far(self, case: LawPair, target: float) -> None:
        """Between two far exponential tails the integrand is a plateau, which may be too long for the reference."""
        self.compare(self.far(case, target), instead=lambda: self.far(case, target / 10))

    def compare(self, case: LawPair, instead: Callable[[], LawPair] | None = None) -> None:
        jet = self.compiled(case, case.strength[None], 2)[0]
        logit, variables = float(jet[0]), self.stress_variables(case)
        entries = indices(max(variables) + 1, 2)
        try:
            if not abs(logit) < 2 * FARTHEST:
                raise Unreachable
            small, true = self.true(case, logit)
        except Unreachable:
            if instead and abs(logit) < 2 * FARTHEST:
                self.compare(instead())
            else:
                self.record(case, np.full(len(entries), math.inf), entries, "the quadrature does not settle near it")
            return
        alone = self.compiled(case, case.strength[None], 0)[0, 0]
        phi = dict(enumerate(case.strength)) | dict(zip(variables, case.stress, strict=True))
        found = logit_errors(jet, alone, small, true, [phi[i] for i in range(len(phi))])
        self.record(case, found, entries, described_size(logit, small))

    def record(self, case: LawPair, found: Array, entries: list[Index], size: str) -> None:
        plain = case.system == SINGLE and case.thresholds == UNTRUNCATED
        is_power_sum = case.common_h or (self.size == 1 and self.kernel.power and case.thresholds == UNTRUNCATED)
        if is_power_sum:
            route = "power_sum"
        elif plain and self.kernel.has_pair_logit:
            route = "pair_logit"
        else:
            route = "integral"
        s, k, n, rank = case.system
        place = f"{size}, system {s}/{k},{rank}/{n}, strength {describe(self.law, list(case.strength))}"
        place += f", stress {describe(self.law, list(case.stress))}"
        if case.thresholds != UNTRUNCATED:
            place += ", thresholds {:.6g} and {:.6g}".format(*case.thresholds)
        record_orders(self.tally, f"{self.kernel.name} {{}} ({route})", found, entries, place)


def peak_of(height: Callable[[Array], Array], line: LineMap) -> tuple[float, float]:
    """About where an integrand with this log peaks, and how wide it is. This only places the reference's nodes."""
    grid = np.sinh(np.linspace(-1, 1, 4001) * math.asinh(line.reach))
    for _ in range(4):
        best = int(np.clip(np.argmax(height(grid)), 1, len(grid) - 2))
        centre, grid = grid[best], np.linspace(grid[best - 1], grid[best + 1], 101)
    widths = np.geomspace(1e-9, 1e3, 100) * line.length(centre)
    fallen = np.minimum(height(centre - widths), height(centre + widths)) < height(np.array([centre]))[0] - 3
    return float(centre), float(widths[np.argmax(fallen)])


def logit_errors(jet: Array, alone: float, small: Any, true: Array, phi: Sequence[float]) -> Array:
    """Of a compiled jet of logit R, and of that logit computed `alone`, against what `ReliabilityCheck.true` gives."""
    logit, entries = float(jet[0]), indices(len(phi), 2)
    found = relative_jet(jet, entries)
    ratios = [float(1 / (1 + mpmath.exp(math.copysign(1, logit) * each)) / small) for each in (logit, alone)]
    found[0] = max(ratios, key=lambda ratio: math.inf if math.isnan(ratio) else abs(ratio - 1))
    context = sibling_sizes(true, entries)
    context[0] = sum(abs(true[1 + i]) * max(1, abs(value)) for i, value in enumerate(phi))
    return errors(found, true, context)


def described_size(logit: float, small: Any) -> str:
    return f"{'R' if logit < 0 else '1 - R'} = {mpmath.nstr(small, 2)}"


def record_orders(tally: WorstErrors, title: str, found: Array, entries: list[Index], place: str) -> None:
    """`title` has a gap for R, u_i or u_ij."""
    for order, name in enumerate(("R", "u_i", "u_ij")):
        tally.add(title.format(name), found[[len(index) == order for index in entries]], lambda _: place)


def relative_jet(jet: Array, entries: list[Index]) -> Array:
    """From the jet of logit R, that of the smaller of R and 1 - R, over its value."""
    logit = dict(zip(entries, jet * -math.copysign(1, jet[0]), strict=True))
    rest = 1 / (1 + math.exp(logit[()]))
    products = [logit[index[:1]] * logit[index[1:]] * (2 * rest - 1) if len(index) == 2 else 0 for index in entries]
    return np.array([rest * (logit[index] + product) for index, product in zip(entries, products, strict=True)])


def check_closed_form(law: Law, kernel: CompiledKernel, tally: WorstErrors, rng: np.random.Generator) -> None:
    """The one route to R that is generated. The others are the engine's, over the functions of the table."""
    if kernel.has_pair_logit:
        check = ReliabilityCheck(law, kernel, tally, rng)
        with np.errstate(all="ignore"):
            check.compare(check.draw())


def check_reliability(
    law: Law, kernel: CompiledKernel, tally: WorstErrors, rng: np.random.Generator, *, far: bool
) -> None:
    check = ReliabilityCheck(law, kernel, tally, rng)
    with np.errstate(all="ignore"):
        cases = [
            check.draw(SystemCounts(2, 4, 3, 2)),
            check.truncated(check.draw(SystemCounts(2, 3)), int(rng.integers(2))),
        ]
        if kernel.power:
            cases.append(check.draw(SystemCounts(3, 5, 4, 3), common_h=True))
        if kernel.has_pair_logit:
            cases.append(check.draw())
        for case in cases:
            check.compare(case)
        if not far:
            return
        for target in (-FARTHEST, FARTHEST):
            check.compare_far(check.draw(SystemCounts(2, 3) if target < 0 else SINGLE), target)
            if kernel.power and check.size > 1:
                check.compare_far(check.draw(SystemCounts(2, 3, 2, 1), common_h=True), target)
            if kernel.has_pair_logit:
                check.compare_far(check.draw(SINGLE if target < 0 else SystemCounts(2, 3)), target)
