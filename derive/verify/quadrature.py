"""R or 1 - R of two members of a family, and of their neighbours, by quadrature of the declared law."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import mpmath
import sympy

from .compiled import System
from .differences import Index
from .law import Member, Site, Unreachable
from .line import Line

# Halving the step of the trapezoid rule about squares its error, so the last sum is far better than this.
SETTLED = 1e-9
NEGLIGIBLE = 1e-18
FIRST_STEP, MOST_HALVINGS, MOST_STEPS = 0.5, 8, 120


def at_least(count: int, among: int, chance: Any, rest: Any) -> Any:
    """The chance of `count` or more successes, as a sum of positive terms."""
    return mpmath.fsum(math.comb(among, i) * chance**i * rest ** (among - i) for i in range(count, among + 1))


def trapezoid(integrand: Callable[[Any], list[Any]], centre: float, width: float) -> list[Any]:
    """Several integrals over the whole line, in u with t = centre + width sinh(u). The first steers the rule."""

    @cache
    def term(u: float) -> list[Any]:
        weight = width * mpmath.cosh(u)
        return [weight * each for each in integrand(centre + width * mpmath.sinh(u))]

    def end(direction: int) -> int:
        largest = term(0.0)[0]
        for n in range(direction, direction * MOST_STEPS, direction):
            largest = max(largest, here := term(n * FIRST_STEP)[0])
            if abs(here) < NEGLIGIBLE * largest:
                return n
        raise Unreachable

    first, last, previous = end(-1), end(1), mpmath.inf
    for halvings in range(MOST_HALVINGS):
        step = FIRST_STEP / 2**halvings
        terms = [term(n * step) for n in range(first, last + 1)]
        total = step * mpmath.fsum(each[0] for each in terms)
        if abs(total - previous) < SETTLED * total:
            return [step * mpmath.fsum(column) for column in zip(*terms, strict=True)]
        counting = [n for n, each in enumerate(terms, first) if each[0] > NEGLIGIBLE * total] or [0]
        first, last, previous = 2 * max(first, counting[0] - 1), 2 * min(last, counting[-1] + 1), total
    raise Unreachable


@dataclass
class Overlap:
    """A strength and a stress, each perhaps truncated. `least` is about the size of the smallest integral wanted."""

    strength: Member
    stress: Member
    thresholds: tuple[float, float]
    least: Any

    def __post_init__(self) -> None:
        support, start = self.strength.law.line, max(self.thresholds)
        self.line = Line(sympy.Rational(start), support.high) if start > -math.inf else support
        self._lost = [0, 0]
        # A point of the line that has no ends is given by x itself.
        self.cuts = [
            Site(member, Line(-sympy.oo, sympy.oo), threshold) if threshold > -math.inf else None
            for member, threshold in zip((self.strength, self.stress), self.thresholds, strict=True)
        ]

    def _sites(self, t: Any) -> tuple[Site, Site]:
        members = self.strength, self.stress
        strength, stress = (Site(each, self.line, t, self.least, n) for each, n in zip(members, self._lost, strict=True))
        self._lost = [site.precision - site.member.bits for site in (strength, stress)]  # about as many at the next node
        return strength, stress

    def _truncated(self, side: int, site: Site, offset: Index) -> tuple[Any, Any, Any]:
        """S and F given that the threshold is passed, and the chance of that."""
        sf, cdf = site.tails(offset)
        if (cut := self.cuts[side]) is None:
            return sf, cdf, 1
        kept, lost = cut.tails(offset)
        return sf / kept, (cdf - lost) / kept, kept

    def chances(
        self, system: System, offsets: Sequence[tuple[Index, Index]], peak: tuple[float, float], *, works: bool
    ) -> list[Any]:
        """The chance that the system works, or else fails, for each pair of a strength's and a stress's offset."""
        s, k, n, rank = system

        def integrand(t: Any) -> list[Any]:
            strength, stress = self._sites(t)

            @cache
            def outcome(offset: Index) -> Any:
                sf, cdf, _ = self._truncated(0, strength, offset)
                return at_least(s, k, sf, cdf) if works else at_least(k - s + 1, k, cdf, sf)

            @cache
            def density(offset: Index) -> Any:
                sf, cdf, kept = self._truncated(1, stress, offset)
                return rank * math.comb(n, rank) * cdf ** (rank - 1) * sf ** (n - rank) * stress.mass(offset) / kept

            return [outcome(first) * density(second) for first, second in offsets]

        with mpmath.workprec(self.strength.bits):
            totals = trapezoid(integrand, *peak)
            if works and self.thresholds[0] > self.thresholds[1]:
                guarantee = Site(self.stress, Line(-sympy.oo, sympy.oo), self.thresholds[0])
                for i, (_, offset) in enumerate(offsets):
                    sf, cdf, _ = self._truncated(1, guarantee, offset)
                    totals[i] += at_least(rank, n, cdf, sf)
        return totals
