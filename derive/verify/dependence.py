"""Holds R, u_i and u_ij under a copula against quadrature of the declared dC/dv between two declared margins."""

import math
from typing import Any

import mpmath
import numpy as np

from withstand.derive.parse.copula import MARGINS, U, V
from withstand.derive.parse.plain import in_mpmath

from .compiled import CompiledKernel, CompiledPairs
from .differences import Differences, Index, indices
from .findings import WorstErrors
from .functions import with_quick_functions
from .kernels import describe
from .law import BITS_APART, Law, Member, Site, Unreachable, natural_value, rounded_up, typical_coordinates
from .line import Array
from .quadrature import trapezoid
from .reliability import STEP_BITS, described_size, logit_errors, peak_of, record_orders

# The engine takes a margin's logit as 700 at most. Strong dependence needs such margins long before R is 1e-300.
FAR_LOGIT = math.log(1e30)
CENTRAL_CASES = 2


class DependenceCheck:
    """The variables are the strength's coordinates, the stress's, and the copula's own."""

    def __init__(
        self, copula: Law, kernel: CompiledKernel, margin: Law, margin_kernel: CompiledKernel, compiled: CompiledPairs
    ) -> None:
        joint = copula.declaration.joint
        assert joint
        self.kernel, self.margin, self.margin_kernel, self.compiled = kernel, margin, margin_kernel, compiled
        self.own = copula.parameters[len(MARGINS) :]
        arguments = [U, V, *(each.symbol for each in self.own)]
        self.conditional = in_mpmath(with_quick_functions(joint.conditional), arguments)

    def run(self, tally: WorstErrors, rng: np.random.Generator, *, far: bool) -> None:
        """With `far`, also where R nears 0 and 1."""
        with np.errstate(all="ignore"):
            for _ in range(CENTRAL_CASES):
                self.compare(self.draw(rng), tally)
            if far:
                self.compare(self.moved_out(self.draw(rng), -FAR_LOGIT), tally)
                self.compare(self.moved_out(self.draw(rng), FAR_LOGIT), tally)

    def draw(self, rng: np.random.Generator) -> Array:
        margins = typical_coordinates(self.margin.parameters, rng.uniform(0.4, 0.6, (2, self.margin.size)))
        return np.append(margins, typical_coordinates(self.own, rng.uniform(size=len(self.own))))

    def moved_out(self, phi: Array, logit: float) -> Array:
        """With the strength's first coordinate moved until logit R is near this."""
        rows = phi + np.outer(np.sinh(np.linspace(-5.3, 5.3, 107)), np.eye(len(phi))[0])
        misses = np.abs(self.compiled.logit_jets(rows, 0)[:, 0] - logit)
        return np.asarray(rows[np.argmin(np.nan_to_num(misses, nan=math.inf))])

    def parts(self, phi: Array) -> list[Array]:
        return np.split(phi, [self.margin.size, 2 * self.margin.size])

    def peak(self, phi: Array, *, works: bool) -> tuple[float, float]:
        strength, stress, own = self.parts(phi)

        def height(t: Array) -> Array:
            points = self.margin.line.points(t)[:, None]

            def log(function: Any, side: Array) -> Array:
                return self.margin_kernel.jets(function, 0, np.tile(side, (len(t), 1)), points)[:, 0]

            logits = [np.clip(log("log_cdf", side) - log("log_sf", side), -700, 700) for side in (strength, stress)]
            given = np.column_stack([*logits, np.tile(own, (len(t), 1))])
            chance = self.kernel.jets("log_sf" if works else "log_cdf", 0, given, np.zeros(points.shape))[:, 0]
            total: Array = chance + log("log_pdf", stress) + points[:, 0, 1:].sum(axis=1)
            return np.nan_to_num(total, nan=-math.inf)

        return peak_of(height, self.margin.line)

    def true(self, phi: Array, logit: float) -> tuple[Any, Array]:
        """The smaller of R and 1 - R, and its jet over its value."""
        *margins, own = self.parts(phi)
        strength, stress = (Member(self.margin, list(each), 3, STEP_BITS) for each in margins)
        entries, size = indices(len(phi), 2), self.margin.size
        # A probability nearer than `edge` to 0 or 1 changes nothing that shows, and dC/dv may have no value there.
        bits = rounded_up(strength.bits + int(abs(logit) / math.log(2)) + BITS_APART)
        edge = mpmath.ldexp(1, -bits)

        def level(site: Site, offset: Index) -> Any:
            sf, cdf = site.tails(offset)
            return max(cdf, edge) if cdf < sf else 1 - max(sf, edge)

        def term(sites: list[Site], offset: Index) -> Any:
            first, second = (tuple(i - start for i in offset if start <= i < start + size) for start in (0, size))
            moved = [each + offset.count(2 * size + i) * strength.step for i, each in enumerate(map(float, own))]
            fails = self.conditional(
                level(sites[0], first), level(sites[1], second), *map(natural_value, self.own, moved)
            )
            return (1 - fails if logit < 0 else fails) * sites[1].mass(second)

        def integrand(t: Any) -> list[Any]:
            sites = [Site(member, self.margin.line, t, edge) for member in (strength, stress)]
            with mpmath.workprec(2 * bits):
                return [term(sites, offset) for offset in entries]

        def jet_of(chances: list[Any]) -> list[Any]:
            by_offset = dict(zip(entries, chances, strict=True))
            return list(map(Differences(by_offset.__getitem__, [strength.step] * len(phi), strength.bits), entries))

        with mpmath.workprec(strength.bits):
            jet = trapezoid(integrand, *self.peak(phi, works=logit < 0), jet_of)
        return jet[0], np.array([float(each / jet[0]) for each in jet])

    def compare(self, phi: Array, tally: WorstErrors) -> None:
        jet, entries = self.compiled.logit_jets(phi[None], 2)[0], indices(len(phi), 2)
        try:
            if not math.isfinite(jet[0]):
                raise Unreachable
            small, true = self.true(phi, float(jet[0]))
            found = logit_errors(jet, self.compiled.logit_jets(phi[None], 0)[0, 0], small, true, list(phi))
            size = described_size(jet[0], small)
        except Unreachable:
            found, size = np.full(len(entries), math.inf), "the quadrature does not settle near it"
        strength, stress, own = self.parts(phi)
        values = (f"{a.name} = {mpmath.nstr(natural_value(a, b), 6)}" for a, b in zip(self.own, own, strict=True))
        place = f"{size}, {', '.join(values)}, {self.margin.declaration.name} margins with "
        place += f"{describe(self.margin, list(strength))} and {describe(self.margin, list(stress))}"
        record_orders(tally, f"{self.kernel.name} {{}} (integral)", found, entries, place)
