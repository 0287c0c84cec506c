"""Holds every function of a kernel's table against the declared law, at points from one far tail to the other."""

import math
from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any

import mpmath
import numpy as np

from .compiled import CompiledKernel, Function
from .density import DensitySite
from .differences import Differences, Index, extended, indices
from .findings import WorstErrors, errors, sibling_sizes
from .law import Law, Member, Site, Unreachable, coordinate_value, natural_value, typical_coordinates
from .line import Array

STEP_BITS, FEWEST_STEP_BITS = 72, 56
# Points are placed by log(F/S).
CENTRAL, FARTHEST = 3.0, math.log(1e300)
NEAREST = 1e-9  # to a moving end, relative to that end's size and its distance from the median
LARGEST = 1e150  # beyond this the square of a distance overflows, or a quadrature's nodes do
# The slots of the table, each with the order that the generated function behind it is named after.
ORDERS: dict[Function, dict[int, int]] = {
    **{function: {0: 0, 1: 2, 2: 2, 3: 3} for function in ("log_pdf", "log_sf", "log_cdf")},
    "slope": {1: 1},
    **{function: {0: 0, 1: 2, 2: 2} for function in ("hazard", "cumulative")},
}


def locate(law: Law, kernel: CompiledKernel, phi: Array, log_odds: Array) -> Array:
    """The t at which log(F/S) has each value, for a row of `phi` each.

    The search uses the kernel under test. That hides no fault: if the kernel gives NaN on the way, it ends there.
    """
    outward = np.sign(log_odds)
    inner, outer = (side * outward * math.asinh(law.line.reach) for side in (-1, 1))
    for _ in range(56):
        middle = (inner + outer) / 2
        points = law.line.points(np.sinh(middle))[:, None]
        here = kernel.jets("log_cdf", 0, phi, points)[:, 0] - kernel.jets("log_sf", 0, phi, points)[:, 0]
        beyond = np.where(np.isnan(here), middle * outward > 0, (here - log_odds) * outward > 0)
        inner, outer = np.where(beyond, inner, middle), np.where(beyond, middle, outer)
    return np.asarray(np.sinh(outer))


def describe(law: Law, phi: Sequence[float]) -> str:
    values = (mpmath.nstr(natural_value(*each), 6) for each in zip(law.parameters, map(mpmath.mpf, phi), strict=True))
    return ", ".join(f"{each.name} = {value}" for each, value in zip(law.parameters, values, strict=True))


class ReferenceJets:
    """The true jets of a kernel's functions at one point."""

    def __init__(self, member: Member, t: float, log_odds: float, power: str | None) -> None:
        self.member, self.t, self.along = member, t, member.size
        line, spare = member.law.line, int(abs(log_odds) / math.log(2))
        site = self.site = DensitySite(member, line, t) if member.law.is_density else Site(member, line, t, spare=spare)
        site.tails(())  # which may be unreachable
        logs = {"pdf": site.log_pdf, "sf": partial(site.log_tail, 0), "cdf": partial(site.log_tail, 1)}
        self.of: dict[str, Differences] = {f"log_{name}": site.differences(log) for name, log in logs.items()}
        pdf, tail = self.of["log_pdf"].at, self.of[f"log_{power or 'sf'}"].at
        self.of["slope"] = site.differences(self._slope)
        self.of["hazard"] = site.differences(lambda offset: pdf(offset) - tail(offset))
        self.of["cumulative"] = site.differences(lambda offset: -tail(offset))
        self.of["log_cumulative"] = site.differences(lambda offset: mpmath.log(-tail(offset)))
        self.entry = cache(lambda function, index: float(self.of[function](index)))
        real = [each.domain == "real" for each in member.law.parameters]
        # Rounding a parameter moves its log by 1e-16 however small that log is.
        self.sizes = [abs(each) if own else max(abs(each), 1) for each, own in zip(member.phi, real, strict=True)]
        self.sizes.append(member.law.line.length(t))

    def _slope(self, offset: Index) -> Any:
        rise = self.of["log_pdf"].at(extended(offset, self.along)) - self.of["log_pdf"].at(offset)
        return rise / (self.site.steps[-1] * self.site.place(offset.count(self.along))[1])

    def jet(self, function: str, order: int) -> Array:
        return np.array([self.entry(function, index) for index in indices(self.along, order)])

    def context(self, function: str, order: int) -> Array:
        """The part of the context that is at hand. An absolute error in a density's log is a relative one in it."""
        context = sibling_sizes(self.jet(function, order), indices(self.along, order))
        context[0] = 1 if function in ("log_pdf", "hazard") else 0
        if function == "slope":  # it counts only over the distance in which the tail changes
            context += float(self.site.mass(()) / self.site.place(0)[1] / min(self.site.tails(())))
        if function in ("log_sf", "log_cdf") and order > 1:
            context += self._over_the_gap(function, order)
        return context

    def _over_the_gap(self, function: str, order: int) -> Array:
        """Near a moving end a higher derivative counts only over the distance to it, as do those of a power."""
        entries, member, x = indices(self.along, order), self.member, self.site.place(0)[0]
        context = np.zeros(len(entries))
        for side, formula in enumerate(member.law.declaration.ends):
            end = self.site.differences(lambda offset, side=side: member.law.edges(member.values(offset))[-side])
            if formula.free_symbols and mpmath.isfinite(end(())):
                speeds = [abs(float(end((i,)) / (x - end(())))) for i in range(self.along)]
                first = max(abs(self.entry(function, (i,))) for i in range(self.along))
                for position, index in enumerate(entries):
                    if len(index) > 1:
                        context[position] += first * math.prod(sorted(speeds[i] for i in index)[1:])
        return context

    def sensitivity(self, function: str, index: Index) -> float:
        return float(sum(abs(self.entry(function, extended(index, i))) * size for i, size in enumerate(self.sizes)))

    def __str__(self) -> str:
        sf, cdf = self.site.tails(())
        tail = f"{'S' if sf < cdf else 'F'} = {mpmath.nstr(min(sf, cdf), 2)}"
        return f"x = {mpmath.nstr(self.site.place(0)[0], 6)} ({tail}), {describe(self.member.law, self.member.phi)}"


class KernelCheck:
    def __init__(self, law: Law, kernel: CompiledKernel, tally: WorstErrors, rng: np.random.Generator) -> None:
        self.law, self.kernel, self.tally, self.rng = law, kernel, tally, rng
        self.size = len(law.parameters)

    def run(self, shares: Array, log_odds: Array) -> None:
        """A law for each row of `shares` of the typical ranges, at the points of its row of `log_odds`."""
        declared = typical_coordinates(self.law.declaration.parameters, shares)
        phi = self.kernel.from_declared(declared)
        if self.law.parameters != self.law.declaration.parameters:
            self.conversions(declared, phi)
        if not np.isfinite(phi).all():
            return
        t = locate(self.law, self.kernel, np.repeat(phi, log_odds.shape[1], axis=0), log_odds.ravel())
        members = [self.member(row) for row in phi]
        rows = zip(members, map(self.clear_of_ends, members, t.reshape(log_odds.shape)), log_odds, strict=True)
        references = [
            [self.reference(member, *point) for point in zip(*points, strict=True)] for member, *points in rows
        ]
        everywhere = [each for row in references for each in row if each]
        middle = np.flatnonzero(np.abs(log_odds).max(axis=0) <= CENTRAL)  # a far point would swamp a sum
        central = [[each for i in middle if (each := row[i])] for row in references]
        central = [row for row in central if 0 < len(row) == len(middle)]
        for function in ORDERS:
            if self.kernel.power or function not in ("hazard", "cumulative"):
                self.sums(function, [[each] for each in everywhere], weighted=False)
                self.sums(function, central, weighted=False)
                self.sums(function, central, weighted=True)
        for reference in everywhere:
            self.quantile(reference)
        if self.kernel.power:
            for row in central:
                self.log_multiplier(row[0])

    def member(self, phi: Array) -> Member:
        """From a tail the density is one more difference. A quadrature is slow, and gets the least that will do."""
        if not self.law.is_density:
            return Member(self.law, list(phi), 4, STEP_BITS)
        return Member(self.law, list(phi), 3, STEP_BITS if self.law.declaration.moving_ends else FEWEST_STEP_BITS)

    def clear_of_ends(self, member: Member, t: Array) -> Array:
        """An end that moves is measured from x, a double, which cannot come very near to it nor go very far."""
        line = self.law.line
        if self.law.declaration.moving_ends or (self.law.is_density and not any(line.bounded)):
            t = np.clip(t, *line.position(np.clip([float(line.low), float(line.high)], -LARGEST, LARGEST)))
        for side, end in enumerate(self.law.declaration.ends):
            if end.free_symbols and math.isfinite(at := float(self.law.edges(member.values(()))[-side])):
                median = float(self.kernel.quantiles(np.array([member.phi]), np.log([0.5]))[0])
                nearest = at + math.copysign(NEAREST * (abs(median - at) + abs(at)), median - at)
                t = (np.minimum if side else np.maximum)(t, self.law.line.position(np.array(nearest)))
        return t

    def reference(self, member: Member, t: float, log_odds: float) -> ReferenceJets | None:
        try:
            return ReferenceJets(member, float(t), log_odds, self.kernel.power)
        except Unreachable:
            x = self.law.line.points(np.array(t))[0]
            place = f"x = {x:.6g}, {describe(self.law, member.phi)}, where the declared law gives no probability"
            self.record("log_sf_0" if log_odds > 0 else "log_cdf_0", np.array([math.inf]), place)
            return None

    def record(self, role: str, found: Array, place: object, entries: Sequence[Index] = ()) -> None:
        def where(at: int) -> str:
            names = [self.law.parameters[i].name for i in entries[at]] if entries else []
            return f"the derivative in {', '.join(names)} at {place}" if names else str(place)

        self.tally.add(f"{self.kernel.name}_{role}", found, where)

    def sums(self, function: Function, rows: list[list[ReferenceJets]], *, weighted: bool) -> None:
        if function == "slope":  # it is of the size of 1/x, so it exists only where that does
            rows = [row for row in rows if all(abs(mpmath.mag(each.site.place(0)[1])) < 950 for each in row)]
        if not rows:
            return
        phi = np.array([row[0].member.phi for row in rows])
        points = self.law.line.points(np.array([[each.t for each in row] for row in rows]))
        weights = self.rng.uniform(0.5, 3, points.shape[:2]) if weighted else np.ones(points.shape[:2])
        if weighted:
            weights[:, 0] *= -1
            weights[1::2, -1] = 0
        for order, named in ORDERS[function].items():
            role = "slope" if function == "slope" else f"{function if 'log' in function else 'power_sums'}_{named}"
            jets = self.kernel.jets(function, order, phi, points, weights if weighted else None)
            for jet, row, weight in zip(jets, rows, weights, strict=True):
                self.compare(role, function, order, jet, row, weight)

    def compare(
        self, role: str, function: str, order: int, jet: Array, row: list[ReferenceJets], weights: Array
    ) -> None:
        entries = indices(self.size, order)
        terms = np.array([each.jet(function, order) for each in row])
        true, context = weights @ terms, np.abs(weights) @ np.array([each.context(function, order) for each in row])
        if len(row) > 1:
            context += np.abs(weights) @ np.abs(terms)
        for at, error in enumerate(errors(jet, true, context)):
            if math.isfinite(error) and self.tally.matters(f"{self.kernel.name}_{role}", error):
                context[at] += np.abs(weights) @ [each.sensitivity(function, entries[at]) for each in row]
        place = row[0] if len(row) == 1 else f"a sum of {len(row)} points from {row[0]}"
        self.record(role, errors(jet, true, context), place, entries)

    def quantile(self, reference: ReferenceJets) -> None:
        log_sf, (x, stretch) = reference.entry("log_sf", ()), reference.site.place(0)
        found = self.kernel.quantiles(np.array([reference.member.phi]), np.array([log_sf]))
        moves = (abs(log_sf) + reference.sensitivity("log_sf", ())) * abs(
            stretch / reference.of["log_sf"]((self.size,))
        )
        role = "quantile" if self.kernel.has_quantile else "quantile (by search)"
        self.record(role, errors(found, np.array([float(x)]), np.array([float(moves)])), reference)

    def log_multiplier(self, reference: ReferenceJets) -> None:
        """theta is fixed up to a factor that belongs to H, so what is checked is its change with the multiplier."""
        multiplier, entries = self.kernel.multiplier, indices(self.size, 2)
        phi = np.array([reference.member.phi] * 2)
        phi[1, multiplier] += 2**-6
        other = self.reference(self.member(phi[1]), reference.t, 0)
        if other:
            held = np.array([multiplier not in index for index in entries])
            jets = self.kernel.jets("log_multiplier", 2, phi, np.zeros((2, 1, 3)))
            first, second = (each.jet("log_cumulative", 2) for each in (reference, other))
            context = sibling_sizes(first, entries) + np.abs(first) + np.abs(jets[0]) + 1
            found = errors(jets[0] - held * jets[1], first - held * second, context)
            self.record("log_multiplier", found, describe(self.law, reference.member.phi), entries)

    def declared_coordinates(self, phi: Array) -> Array:
        with mpmath.workprec(128):
            values = self.law.declared_values(list(phi))
            return np.array([float(each) for each in map(coordinate_value, self.law.declaration.parameters, values)])

    def conversions(self, declared: Array, phi: Array) -> None:
        for given, own, back in zip(declared, phi, self.kernel.to_declared(phi), strict=True):
            true, context = self.declared_coordinates(own), np.full(self.size, 1 + np.abs(own).sum())
            self.record("from_declared", errors(true, given, context), describe(self.law, list(own)))
            self.record("to_declared", errors(back, true, context), describe(self.law, list(own)))
            if np.isfinite(own).all():
                self.conversion_jets(own, true)

    def conversion_jets(self, phi: Array, declared: Array) -> None:
        """The way back has no formula of its own. Its Taylor polynomial must undo the way there, to second order."""
        member, entries, parameters = self.member(phi), indices(self.size, 2), self.law.declaration.parameters
        (alternate,) = (i for i, each in enumerate(self.law.parameters) if each not in parameters)
        forth = self.kernel.jets("to_declared", 2, phi[None], np.zeros((1, 1, 3)))[0]
        back = self.kernel.jets("from_declared", 2, declared[None], np.zeros((1, 1, 3)))[0]

        def there(offset: Index) -> list[Any]:
            return list(map(coordinate_value, parameters, member.values(offset)))

        def returned(offset: Index) -> Any:
            moves = [new - old for new, old in zip(there(offset), there(()), strict=True)]
            terms = (math.prod(moves[i] for i in index) / index.count(index[0]) for index in entries[1:])
            return mpmath.fdot(back[1:], terms)

        def jet_of(function: Callable[[Index], Any]) -> Array:
            return np.array(list(map(Differences(function, [member.step] * self.size, member.bits), entries)), float)

        true, identity = jet_of(lambda offset: there(offset)[alternate]), [index == (alternate,) for index in entries]
        context, place = np.full(len(entries), 1 + np.abs(true).max()), describe(self.law, list(phi))
        self.record("to_declared_jet", errors(forth, true, context), place, entries)
        found = errors(jet_of(returned), np.array(identity, float), context * (1 + np.abs(back).max()))
        self.record("from_declared_jet", found, place, entries)


def check_kernel(
    law: Law, kernel: CompiledKernel, tally: WorstErrors, rng: np.random.Generator, log_odds: Array
) -> None:
    """A law for each row of `log_odds`, every other one at a corner of the typical ranges."""
    shares = rng.uniform(size=(len(log_odds), len(law.parameters)))
    shares[1::2] = shares[1::2].round()
    with np.errstate(all="ignore"):
        KernelCheck(law, kernel, tally, rng).run(shares, log_odds)


def spread(laws: int, rng: np.random.Generator) -> Array:
    """Nine points a law: both far tails, two more in each tail, and three in the bulk."""
    between = np.exp(rng.uniform(math.log(CENTRAL), math.log(FARTHEST), (laws, 4))) * [-1, 1, -1, 1]
    return np.hstack([np.tile([-FARTHEST, FARTHEST], (laws, 1)), between, rng.uniform(-CENTRAL, CENTRAL, (laws, 3))])
