"""Holds a kernel's shifts and stretches, its ends and its first guess against the declared law."""

import math
from collections.abc import Sequence

import mpmath
import numpy as np

from withstand.derive.parse.declaration import SUMMARY
from withstand.derive.parse.plain import in_mpmath
from withstand.derive.rewrite.ends import power_between

from .compiled import CompiledKernel, CompiledProperties, Function
from .density import DensitySite
from .differences import Differences, indices
from .findings import WorstErrors, errors, sibling_sizes
from .kernels import STEP_BITS, KernelCheck, ReferenceJets, describe, locate
from .law import Law, Member, Site, Unreachable, coordinate_value, natural_value, typical_coordinates
from .line import Array

LOG_ODDS = np.array([-2.0, 0.3, 2.5])  # where two laws are compared
# Between these logs of the distance from an end, a typical law's tail is a power to all the digits of a double.
NEAR_END = (100, 130)
JUST_INSIDE = 1e-14  # a one-sided limit is taken this far inside, relative to the distance from the median
LAWS = 4  # enough for an end that comes and goes to be there in one of them


class PropertyCheck(KernelCheck):
    def __init__(
        self,
        law: Law,
        kernel: CompiledKernel,
        properties: CompiledProperties,
        tally: WorstErrors,
        rng: np.random.Generator,
    ) -> None:
        super().__init__(law, kernel, tally, rng)
        self.properties = properties

    def run_all(self) -> None:
        declaration = self.law.declaration
        # Each parameter takes one value in each part of its range.
        parts = self.rng.permuted(np.tile(np.arange(LAWS), (self.size, 1)), axis=1).T
        shares = (parts + self.rng.uniform(0.2, 0.8, parts.shape)) / LAWS
        laws = self.kernel.from_declared(typical_coordinates(declaration.parameters, shares))
        self.start()
        if self.properties.family.location_scale:
            self.relocation(laws[0])
        if declaration.moving_ends or declaration.breaks:
            for phi in laws:
                self.edges(self.member(phi))

    def relocation(self, phi: Array) -> None:
        """The moved law must have the same density of T at the moved points, but for the stretch."""
        shift, log_shrink = self.rng.uniform(0.2, 1, 2)
        log_stretch = -log_shrink if self.properties.family.stretches else 0.0
        moved = self.properties.relocate(phi, np.asarray(shift), np.asarray(log_stretch))
        t = locate(self.law, self.kernel, np.tile(phi, (len(LOG_ODDS), 1)), LOG_ODDS)  # which is T itself

        def densities(coordinates: Array, at: Array) -> Array:
            member = Member(self.law, list(coordinates), 1, STEP_BITS)
            site = DensitySite if self.law.is_density else Site
            try:
                return np.array([float(site(member, self.law.line, each).mass(())) for each in at])
            except Unreachable:
                return np.full(len(at), math.nan)

        found = densities(moved, shift + math.exp(log_stretch) * t) * math.exp(log_stretch)
        place = f"a shift of {shift:.3g} and a log stretch of {log_stretch:.3g} from {describe(self.law, list(phi))}"
        self.record("relocate", errors(found, densities(phi, t), np.zeros(len(t))), place)

    def edges(self, member: Member) -> None:
        phi, place = np.array(member.phi), describe(self.law, member.phi)
        landmarks = self.properties.landmarks(phi)
        with mpmath.workprec(member.bits):
            low, *breaks, high = map(float, self.law.edges(member.values(())))
        if breaks:
            self.record("break_points", errors(landmarks.breaks, np.array(breaks), np.ones(len(breaks))), place)
        if not self.law.declaration.moving_ends:
            return
        for side in (0, 1):
            self.end_jet(member, side)
            if self.properties.family.end_kinds[side] and math.isfinite((low, high)[side]):
                self.outside(member, side, float(landmarks.ends[side]))
                self.alpha(member, side, float(landmarks.alphas[side]))
                if self.properties.family.end_kinds[side] == "positive":
                    self.limit(member, side, float(landmarks.ends[side]))

    def end_jet(self, member: Member, side: int) -> None:
        entries = indices(self.size, 3)
        end = Differences(lambda at: self.law.edges(member.values(at))[-side], [member.step] * self.size, member.bits)
        is_finite = mpmath.isfinite(end(()))
        true = np.array([float(end(index)) if is_finite or not index else 0 for index in entries])
        found = self.properties.end_jets(np.array(member.phi))[side]
        context = np.maximum(sibling_sizes(true, entries), np.abs(true[1 : 1 + self.size]).max())
        self.record("ends", errors(found, true, context), describe(self.law, member.phi), entries)

    def _jets_at(self, function: Function, order: int, member: Member, x: float) -> Array:
        points = self.law.line.points(self.law.line.position(np.array([[x]])))
        points[..., 0] = x
        return np.asarray(self.kernel.jets(function, order, np.array([member.phi]), points)[0])

    def outside(self, member: Member, side: int, end: float) -> None:
        """Past the end each sum is 0 or -inf, and has no derivative."""
        far = float(self.law.declaration.support[side])
        x = (end + far) / 2 if math.isfinite(far) else end + math.copysign(0.1 + 0.1 * abs(end), far)
        sure: dict[Function, bool] = {"log_pdf": False, "log_sf": not side, "log_cdf": bool(side)}
        for function, is_sure in sure.items():
            for order in (0, 2, 3):
                found = self._jets_at(function, order, member, x)
                true = np.r_[0 if is_sure else -math.inf, np.zeros(len(found) - 1)]
                place = f"x = {x:.6g}, outside the support of {describe(self.law, member.phi)}"
                self.record(f"{function}_{order}", errors(found, true, np.zeros(len(found))), place)

    def alpha(self, member: Member, side: int, found: float) -> None:
        if self.properties.family.end_kinds[side] != "flat":
            true = float(power_between(self.law.evaluation, member.values(()), side, *NEAR_END))
            if math.isfinite(true):  # else the tail is so high a power that the declared formula cancels it away
                error = errors(np.array([found]), np.array([true]), np.ones(1))
                self.record(f"{('low', 'high')[side]}_alpha", error, describe(self.law, member.phi))

    def limit(self, member: Member, side: int, end: float) -> None:
        """At an end where the density stays positive, log f and its derivatives are their limits from inside."""
        median = float(self.kernel.quantiles(np.array([member.phi]), np.log([0.5]))[0])
        inside = end + math.copysign(JUST_INSIDE * (abs(median - end) + abs(end)), median - end)
        reference = ReferenceJets(member, float(self.law.line.position(np.array(inside))), 0, None)
        for order in (0, 2, 3):
            # A density with a root of the distance in it has no finite derivatives there.
            true, context = reference.jet("log_pdf", order), 1e3 * (1 + reference.context("log_pdf", order))
            found = np.where(np.abs(true) < JUST_INSIDE**-0.3, self._jets_at("log_pdf", order, member, end), true)
            place = f"the end x = {end:.6g} of {describe(self.law, member.phi)}"
            self.record(f"log_pdf_{order}", errors(found, true, context), place, indices(self.size, order))

    def start(self) -> None:
        """A guess must be finite and hold the sample, and follow its declared rule wherever that does so."""
        line = self.law.line
        for mean, deviation in zip(self.rng.uniform(-1, 1, 4), self.rng.uniform(0.2, 1.5, 4), strict=True):
            summary = [mean, deviation, *line.points(mean + deviation * np.array([-1.7, 2.1]))[:, 0]]
            phi = self.properties.start(np.array(summary))
            found = self.declared_coordinates(phi)
            true = self._by_rule(np.nan_to_num(found, posinf=0, neginf=0), summary)
            if not self._holds(found, summary):
                error = np.full(self.size, math.inf)
            elif self._holds(true, summary):
                error = errors(found, true, np.full(self.size, 1 + np.abs(phi).sum()))
            else:
                error = np.zeros(self.size)
            self.record("start", error, "mean = {:.6g}, deviation = {:.6g}, x from {:.6g} to {:.6g}".format(*summary))

    def _by_rule(self, declared: Array, summary: Sequence[float]) -> Array:
        for i, parameter in enumerate(self.law.declaration.parameters):
            if (rule := self.law.declaration.start.get(parameter.name)) is not None:
                with mpmath.workprec(128):
                    value = in_mpmath(rule, SUMMARY)(*map(mpmath.mpf, summary))
                    declared[i] = float(mpmath.re(coordinate_value(parameter, value)))
        return declared

    def _holds(self, declared: Array, summary: Sequence[float]) -> bool:
        values = map(natural_value, self.law.declaration.parameters, map(mpmath.mpf, declared))
        low, *_, high = self.law.edges(list(values))
        return bool(low < summary[2] and summary[3] < high)


def check_properties(
    law: Law, kernel: CompiledKernel, properties: CompiledProperties, tally: WorstErrors, rng: np.random.Generator
) -> None:
    with np.errstate(all="ignore"):
        PropertyCheck(law, kernel, properties, tally, rng).run_all()
